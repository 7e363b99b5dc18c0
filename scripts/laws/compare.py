#!/usr/bin/env python3
"""Shows each law of the library beside a few figures of its sources.

    scripts/laws/compare.py [--operation drilling] [--group 6] [--tool carbide]

figures.csv has the slowest and the fastest source of each law, and some small and large drills.
Each is set beside the program's least-cost answer for the same cut, at the example prices.
"""
import argparse
import csv
import json
import statistics
import subprocess
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from pathlib import Path

HERE = Path(__file__).resolve().parent
NO_MACHINE_LIMITS = ["--set=machine.spindle_speed.max=1e6", "--set=machine.power=1000",
                     "--set=machine.torque=1e5"]


@dataclass(frozen=True)
class Cut:
    operation: str
    group: int
    tool: str
    diameter: float
    depth: float | None


@dataclass(frozen=True)
class Figure:
    cut: Cut
    speed: float
    feed: float | None  # A tooth's, in milling.
    source: str


def read_figures() -> list[Figure]:
    def optional(text: str) -> float | None:
        return float(text) if text else None

    with open(HERE / "figures.csv", encoding="utf-8", newline="") as file:
        return [Figure(Cut(row["operation"], int(row["group"]), row["tool"], float(row["diameter"]),
                           optional(row["depth"])),
                       float(row["cutting_speed"]), optional(row["feed"]), row["source"])
                for row in csv.DictReader(file)]


@cache
def answer(program: Path, cut: Cut) -> tuple[float, float]:
    """The least-cost speed and feed."""
    command = [str(program), "solve", cut.operation, "--json", f"--material=VDI {cut.group}",
               f"--tool={cut.tool}", f"--diameter={cut.diameter}", *NO_MACHINE_LIMITS]
    if cut.depth is not None:
        command.append(f"--depth={cut.depth}")
    if cut.operation == "tapping":
        command.append(f"--pitch={0.15 * cut.diameter}")
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise SystemExit(f"{cut} has no answer: {done.stderr or done.stdout}")
    best = json.loads(done.stdout)
    return best["cutting_speed"], best.get("feed_per_tooth", best["feed"])


def spread(ratios: list[float]) -> str:
    if not ratios:
        return ""
    return f"{statistics.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"


def show(program: Path, figures: list[Figure]) -> None:
    speeds: dict[str, list[float]] = defaultdict(list)
    feeds: dict[str, list[float]] = defaultdict(list)
    print(f"{'':36}{'m/min':>16}{'mm/rev':>16}")
    print(f"{'operation':13}{'VDI':>3} {'tool':9}{'diameter':>10}" + "    ours  source" * 2)
    for figure in figures:
        cut = figure.cut
        speed, feed = answer(program, cut)
        law = f"{cut.operation}, {cut.tool}"
        speeds[law].append(speed / figure.speed)
        if figure.feed:
            feeds[law].append(feed / figure.feed)
        print(f"{cut.operation:13}{cut.group:3} {cut.tool:9}{cut.diameter:10g}{speed:8.3g}"
              f"{figure.speed:8g}{feed:8.3f}{figure.feed or '':>8}  {figure.source}")
    print(f"\n{'ours / source':24}{'speed: median (span)':24}feed")
    for law, ratios in speeds.items():
        print(f"{law:24}{spread(ratios):24}{spread(feeds[law])}".rstrip())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--operation")
    parser.add_argument("--group", type=int, help="the VDI 3323 number")
    parser.add_argument("--tool")
    parser.add_argument("--program", type=Path, default=HERE.parents[1] / "build" / "cutatlas")
    options = parser.parse_args()
    if not options.program.is_file():
        parser.error(f"there is no program at {options.program}; scripts/run builds it")
    figures = [figure for figure in read_figures()
               if all(getattr(options, key) in (None, getattr(figure.cut, key))
                      for key in ("operation", "group", "tool"))]
    if not figures:
        parser.error("no figure is kept for that operation, group and tool")
    show(options.program, figures)


if __name__ == "__main__":
    main()

"""Prints rows as a Markdown table, and names the hardware."""
import os
import platform
import subprocess
from collections.abc import Sequence
from pathlib import Path

from harness import Row

PREFIXES = {"s": [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")],
            "B": [(1e9, "GB"), (1e6, "MB"), (1e3, "kB"), (1.0, "B")]}


def three_digits(value: float) -> str:
    return f"{value:.0f}" if value >= 99.95 else f"{value:#.3g}"


def amount(value: float, unit: str) -> str:
    scales = PREFIXES.get(unit, [(1.0, unit)])
    size, name = next((scale for scale in scales if abs(value) >= scale[0]), scales[-1])
    return f"{three_digits(value / size)} {name}"


def is_met(row: Row) -> bool | None:
    """None for a row with no target."""
    if row.faster is not None:
        return row.theirs >= row.faster * row.ours
    if row.at_most is not None:
        return row.ours <= row.at_most * row.theirs
    return None if row.plus is None else row.ours <= row.theirs + row.plus


def cells_of(row: Row) -> list[str]:
    if row.plus is not None:
        ratio = f"{amount(row.ours - row.theirs, row.unit)} more"
        target = f"at most {amount(row.plus, row.unit)} more"
    elif row.at_most is not None or row.unit != "s" or row.theirs < row.ours and not row.faster:
        ratio = f"{three_digits(row.ours / row.theirs)} of theirs"
        target = "" if row.at_most is None else f"at most {row.at_most:g}"
    else:
        ratio = f"{three_digits(row.theirs / row.ours)} times as fast"
        target = "" if row.faster is None else f"at least {row.faster:g}"
    return [row.work, row.peer, amount(row.ours, row.unit), amount(row.theirs, row.unit), ratio,
            target, {True: "yes", False: "NO", None: ""}[is_met(row)]]


def table(rows: Sequence[Row]) -> str:
    lines = [["Work", "Beside", "Ours", "Theirs", "Ratio", "Target", "Met"], *map(cells_of, rows)]
    widths = [max(map(len, column)) for column in zip(*lines)]
    lines.insert(1, ["-" * width for width in widths])
    return "\n".join("| " + " | ".join(map(str.ljust, line, widths)) + " |" for line in lines)


def hardware(build: Path, scratch: Path) -> str:
    def output(*command: str | Path) -> str:
        return subprocess.run(command, capture_output=True, encoding="utf-8").stdout.strip()

    processor = next((line.split(":")[1].strip()
                      for line in Path("/proc/cpuinfo").read_text().splitlines()
                      if line.startswith("model name")), platform.machine())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    file_system = output("df", "--output=fstype", scratch).split()[-1]
    version = "; ".join(output(build / "cutatlas", "--version").splitlines())
    return (f"{processor}, {len(os.sched_getaffinity(0))} cores, {memory / 2**30:.0f} GiB, "
            f"{file_system}, Linux {platform.release()}\n{version}")

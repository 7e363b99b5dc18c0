"""What a row of the benchmark table is made with.

Each module in rows/ has a docstring and a function `measure(bench: Bench) -> Iterator[Row]`, which
times both sides, passes their results to `check`, and yields a `Row` for each comparison. One that
sets ONLY_BY_NAME is left out of a run that names no rows.
"""
import os
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CASES = ROOT / "tests" / "data" / "cases"

Command = Sequence[object]


class BenchError(Exception):
    """A program failed, or the two sides of a row disagree."""


def check(holds: object, claim: str) -> None:
    if not holds:
        raise BenchError(f"this does not hold: {claim}")


@dataclass(frozen=True)
class Row:
    """One comparison. It has at most one of the three targets."""
    work: str
    peer: str
    ours: float
    theirs: float
    unit: str = "s"  # Or "B", for a size.
    faster: float | None = None  # theirs / ours is at least this.
    at_most: float | None = None  # ours / theirs is at most this.
    plus: float | None = None  # ours - theirs is at most this.


@dataclass(frozen=True)
class Timing:
    """A whole process. Times are in seconds."""
    wall: float
    cpu: float
    peak_bytes: int
    stdout: str


def python(script: str, *arguments: object) -> Command:
    """The command that runs a script of peers/."""
    return [sys.executable, "-B", "-m", f"peers.{script}", *arguments]


def _children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass(frozen=True)
class Bench:
    build: Path
    scratch: Path  # An empty folder on the disk, which is removed after the module's rows.

    def cutatlas(self, *arguments: object) -> Command:
        return [self.build / "cutatlas", *arguments]

    def program(self, name: str) -> Path:
        """What CMake builds from bench/NAME.cpp."""
        return self.build / "bench" / name

    def run(self, command: Command, output: Path | None = None,
            environment: Mapping[str, str] | None = None, replace: bool = False) -> Timing:
        """Times one run on a disk at rest. Its `output` is first removed, unless to `replace`."""
        if output:
            if replace:
                time.sleep(1)  # The run before may still be freeing the file that it replaced.
            else:
                output.unlink(missing_ok=True)
            os.sync()
        # A child of this process would count our memory in its peak; a child of `time` does not.
        words = ["/usr/bin/time", "--quiet", "--format=%M", *map(str, command)]
        variables = {**os.environ, "PYTHONPATH": str(ROOT / "bench"), **(environment or {})}
        cpu, start = _children_cpu(), time.perf_counter()
        done = subprocess.run(words, capture_output=True, encoding="utf-8", env=variables)
        wall, cpu = time.perf_counter() - start, _children_cpu() - cpu
        if done.returncode != 0:
            raise BenchError(f"{' '.join(words[3:])} failed:\n{done.stderr}")
        return Timing(wall, cpu, int(done.stderr.split()[-1]) * 1024, done.stdout)

    def median(self, command: Command, output: Path | None = None, repeats: int = 3,
               environment: Mapping[str, str] | None = None) -> Timing:
        """The median of several runs."""
        return in_turns(repeats, lambda: self.run(command, output, environment))[0]


def in_turns(repeats: int, *sides: Callable[[], Timing]) -> list[Timing]:
    """The median run of each side. They take turns, so a slow spell of the machine hits all."""
    rounds = [[side() for side in sides] for _ in range(repeats)]
    return [sorted(timings, key=attrgetter("wall"))[repeats // 2] for timings in zip(*rounds)]

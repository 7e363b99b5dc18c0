"""bench-surfaces.toml on two threads and on one, written to memory so that no disk is the limit."""
import filecmp
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from harness import Bench, Row, check, in_turns
from surface_runs import SURFACES_JOB, our_run

MEMORY_DISK = Path("/dev/shm")
ROOM = 1e9


def measure(bench: Bench) -> Iterator[Row]:
    in_memory = MEMORY_DISK.is_dir() and shutil.disk_usage(MEMORY_DISK).free > ROOM
    with tempfile.TemporaryDirectory(dir=MEMORY_DISK if in_memory else bench.scratch) as folder:
        atlases = {threads: Path(folder) / f"{threads}.h5" for threads in (2, 1)}
        two, one = in_turns(5, *(our_run(bench, SURFACES_JOB, atlas, "--threads", threads)
                                 for threads, atlas in atlases.items()))
        check(filecmp.cmp(atlases[1], atlases[2], shallow=False), "both write the same bytes")
    place = "memory" if in_memory else f"disk, as {MEMORY_DISK} has no room"
    yield Row(f"bench-surfaces, two threads, to {place}", "one thread", two.wall, one.wall,
              faster=1.7)

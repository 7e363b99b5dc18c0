"""Makes atlases for the rows about surfaces, and checks them against those of the peers."""
import itertools
from collections.abc import Callable
from pathlib import Path

import h5py
import numpy as np

from harness import CASES, Bench, Timing, check, python
from peers.grid import AXES, Array

SURFACES_JOB = CASES / "bench-surfaces.toml"
MOST_MEMORY = 256e6
ACCURACY = 1e-5  # Of a single-precision surface.


def our_run(bench: Bench, job: Path, atlas: Path, *options: object) -> Callable[[], Timing]:
    command = bench.cutatlas("run", job, "-o", atlas, *options)
    return lambda: bench.run(command, atlas, replace="--force" in options)


def numpy_run(bench: Bench, law: str, job: Path, atlas: Path, output: Path,
              blosc_threads: int = 0, replace: bool = False) -> Callable[[], Timing]:
    """The peer takes the chunk shape of `atlas`, so that the two files are read alike."""
    def run() -> Timing:
        with h5py.File(atlas) as file:
            chunk = file["cost"].chunks
        command = python("numpy_surfaces", law, job, output, *chunk,
                         *(["--blosc"] if blosc_threads else []))
        return bench.run(command, output, {"BLOSC_NTHREADS": str(blosc_threads or 1)}, replace)
    return run


def size_of(path: Path) -> int:
    return path.stat().st_size


def cells_agree(ours: dict[str, Array], theirs: dict[str, Array], tolerance: float) -> bool:
    """Rounding may put a life of just 1 mm on either side of death. Nothing else is excused."""
    lives = ours["tool_life"], theirs["tool_life"]
    excused = (np.minimum(*lives) == 0) & (abs(np.maximum(*lives) - 1) <= ACCURACY)
    for name, cells in theirs.items():
        same = ours[name] == cells
        if cells.dtype.kind == "f":
            with np.errstate(invalid="ignore"):
                same |= (abs(ours[name] - cells) <= tolerance * abs(cells)) & np.isfinite(cells)
        if not np.all(same | excused):
            return False
    return True


def check_same_surfaces(ours: Path, theirs: Path, *, tolerance: float = ACCURACY,
                        every: int = 1) -> None:
    """Compares the axes, and every cell of one chunk in `every`."""
    with h5py.File(ours) as our_file, h5py.File(theirs) as their_file:
        for axis in set(AXES) & set(their_file):
            check(np.allclose(our_file[axis], their_file[axis], rtol=1e-12, atol=0),
                  f"{ours.name} and {theirs.name} have the same {axis} axis")
        names = [name for name in ("tool_life", "cost", "violations") if name in our_file]
        pairs = {name: (our_file[name], their_file[name]) for name in names}
        for block in itertools.islice(our_file["cost"].iter_chunks(), 0, None, every):
            check(cells_agree({name: pair[0][block] for name, pair in pairs.items()},
                              {name: pair[1][block] for name, pair in pairs.items()}, tolerance),
                  f"{ours.name} and {theirs.name} agree to {tolerance:g} in {block}")

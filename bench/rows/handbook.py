"""The drilling handbook job, with its limits and mask, beside parallel Numba with h5py."""
from collections.abc import Iterator

from harness import CASES, Bench, Row, in_turns, python
from surface_runs import check_same_surfaces, our_run


def measure(bench: Bench) -> Iterator[Row]:
    job = CASES / "drilling-handbook.toml"
    atlas, output = bench.scratch / "handbook.h5", bench.scratch / "numba.h5"
    cache = {"NUMBA_CACHE_DIR": str(bench.scratch)}  # Only the first run compiles.
    ours, theirs = in_turns(
        3, our_run(bench, job, atlas),
        lambda: bench.run(python("numba_handbook", job, output), output, cache))
    check_same_surfaces(atlas, output)
    yield Row("drilling-handbook", "Numba, parallel, h5py, shuffle, gzip 1", ours.wall,
              theirs.wall, faster=10)

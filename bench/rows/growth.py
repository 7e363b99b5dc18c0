"""Time and memory on ten times the grid of bench-surfaces.toml: more slices, or larger ones."""
from collections.abc import Iterator

import h5py
import numpy as np

from harness import Bench, Row, check, in_turns
from peers.grid import AXES
from peers.numpy_laws import bell
from surface_runs import ACCURACY, MOST_MEMORY, SURFACES_JOB, cells_agree, our_run

LARGER_GRIDS = {
    "ten times the slices": ["grid.diameter={ from = 3, to = 40, points = 1280 }"],
    "ten times the cells, in one slice": [
        "grid.machinability=1", "grid.diameter=10",
        "grid.spindle_speed={ from = 8, to = 4000, points = 43520, spacing = 'log' }",
        "grid.feed={ from = 0.005, to = 2, points = 32768, spacing = 'log' }"]}


def check_sample(atlas: h5py.File) -> None:
    """Random chunks, against NumPy."""
    random = np.random.default_rng(1)
    shape, chunk = np.array(atlas["cost"].shape), np.array(atlas["cost"].chunks)
    axes = [atlas[name][:] for name in AXES if name in atlas]
    for origin in random.integers(0, shape, (100, len(shape))) // chunk * chunk:
        block = tuple(map(slice, origin, origin + chunk))
        with np.errstate(divide="ignore"):
            theirs = bell(*np.ix_(*(axis[part] for axis, part in zip(axes, block))))
        check(cells_agree({name: atlas[name][block] for name in theirs}, theirs, ACCURACY),
              f"the large atlas agrees with NumPy in {block}")


def measure(bench: Bench) -> Iterator[Row]:
    path = bench.scratch / "atlas.h5"
    for name, overrides in LARGER_GRIDS.items():
        options = [word for override in overrides for word in ("--set", override)]
        usual, larger = in_turns(2, our_run(bench, SURFACES_JOB, path),
                                 our_run(bench, SURFACES_JOB, path, *options))
        with h5py.File(path) as atlas:
            check_sample(atlas)
        yield Row(name, "bench-surfaces", larger.wall, usual.wall, at_most=10)
        yield Row(f"{name}: memory", "the bound", larger.peak_bytes, MOST_MEMORY, "B", at_most=1)

"""Reading bench-surfaces.toml's atlas with h5py: balanced chunks beside a chunk for each slice."""
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from harness import Bench, Row, check, in_turns
from peers.grid import Array
from surface_runs import SURFACES_JOB, our_run, size_of

PLANES = {"read a plane across materials and diameters": np.s_[:, :, 150, 130],
          "read a slice of speeds and feeds": np.s_[12, 20]}


def timed_read(atlas: Path, plane: Any) -> tuple[float, Array]:
    """The quickest of a few reads from the system's cache, each with HDF5's own cache empty."""
    seconds = []
    for _ in range(3):
        with h5py.File(atlas) as file:
            cost = file["cost"]
            start = time.perf_counter()
            cells = cost[plane]
            seconds.append(time.perf_counter() - start)
    return min(seconds), cells


def measure(bench: Bench) -> Iterator[Row]:
    balanced, slices = bench.scratch / "balanced.h5", bench.scratch / "slices.h5"
    ours, theirs = in_turns(
        3, our_run(bench, SURFACES_JOB, balanced, "--set", "output.chunks='balanced'"),
        our_run(bench, SURFACES_JOB, slices))
    peer = "a chunk for each slice"
    yield Row("balanced chunks: write", peer, ours.wall, theirs.wall)
    yield Row("balanced chunks: file", peer, size_of(balanced), size_of(slices), "B")
    for work, plane in PLANES.items():
        our_time, our_cells = timed_read(balanced, plane)
        their_time, their_cells = timed_read(slices, plane)
        check(np.array_equal(our_cells, their_cells), "both layouts hold the same cells")
        yield Row(f"balanced chunks: {work}", peer, our_time, their_time)

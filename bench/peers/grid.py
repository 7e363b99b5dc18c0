"""The axes of a job, and the HDF5 file in which a peer stores its surfaces."""
import os
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

AXES = ("machinability", "diameter", "depth", "spindle_speed", "feed")
GZIP: dict[str, Any] = {"shuffle": True, "compression": "gzip", "compression_opts": 1}
# Blosc's registered filter, at its default level 5, with its own shuffle and with LZ4.
BLOSC: dict[str, Any] = {"compression": 32001, "compression_opts": (0, 0, 0, 0, 5, 1, 1)}


def axis_values(axis: float | dict[str, Any]) -> Array:
    if not isinstance(axis, dict):
        return np.array([axis], float)
    first, last = axis["from"], axis["to"]
    points = axis.get("points") or round((last - first) / axis["step"]) + 1
    if axis.get("spacing") == "log":
        return np.geomspace(first, last, points)
    return np.linspace(first, last, points)


def read_axes(job: Path) -> dict[str, Array]:
    grid = tomllib.loads(job.read_text(encoding="utf-8"))["grid"]
    return {name: axis_values(grid[name]) for name in AXES if name in grid}


@contextmanager
def synced_file(path: Path, axes: dict[str, Array]) -> Iterator[Any]:
    with h5py.File(path, "w") as file:
        file.update(axes)
        yield file
    with path.open("rb") as written:
        os.fsync(written.fileno())

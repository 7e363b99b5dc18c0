"""Writes a job's surfaces with NumPy and h5py, a chunk at a time so that it stays in the cache."""
import argparse
import itertools
from pathlib import Path

import numpy as np

from peers.grid import BLOSC, GZIP, read_axes, synced_file
from peers.numpy_laws import LAWS


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("law", choices=LAWS)
    parser.add_argument("job", type=Path)
    parser.add_argument("output", type=Path)
    parser.add_argument("chunk", type=int, nargs="+")
    parser.add_argument("--blosc", action="store_true", help="BLOSC_NTHREADS sets its threads")
    arguments = parser.parse_args()

    axes = read_axes(arguments.job)
    shape = tuple(map(len, axes.values()))
    storage = {"chunks": tuple(arguments.chunk), **(BLOSC if arguments.blosc else GZIP)}
    parts = [[slice(first, first + step) for first in range(0, length, step)]
             for length, step in zip(shape, arguments.chunk)]
    with synced_file(arguments.output, axes) as file, np.errstate(divide="ignore"):
        datasets = {}
        for block in itertools.product(*parts):
            values = np.ix_(*(axis[part] for axis, part in zip(axes.values(), block)))
            for name, cells in LAWS[arguments.law](*values).items():
                if name not in datasets:
                    datasets[name] = file.create_dataset(name, shape, cells.dtype, **storage)
                datasets[name][block] = cells


if __name__ == "__main__":
    main()

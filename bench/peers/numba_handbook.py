"""The surfaces and the mask of drilling-handbook.toml in parallel Numba, written with h5py.

It finds no optima, and its machine code comes from Numba's cache after the first run.
"""
import sys
from pathlib import Path

import numba
import numpy as np

from peers.grid import GZIP, Array, read_axes, synced_file
from peers.numpy_laws import DRILLED_LENGTH, DRILLING_RATE, bell_factors


def fill_material(diameters: Array, speeds: Array, feeds: Array, of_speed: Array, of_feed: Array,
                  life: Array, cost: Array, mask: Array) -> None:
    sine = np.sin(np.radians(59))
    force = 1.6 * 2150 * (feeds / 2 * sine)**-0.2 * feeds
    per_feed = 1 / feeds
    for place in numba.prange(len(diameters)):
        d = diameters[place]
        per_wear = DRILLED_LENGTH * (DRILLING_RATE * (3 + 5) + 50 * (d / 4.2)**1.5 / 6)
        torque = force * d**2 / 8000
        feed_bits = ((feeds > 0.75 * 0.063 * d**0.6) * 1 + (torque > 250) * 16
                     + (force * d * sine / 4 > 9000) * 32)
        for i, n in enumerate(speeds):
            speed_bits = (n < 10) * 2 + (n > 2500) * 4
            most_torque = 4 * 0.8 * 30000 / (np.pi * n)
            per_time = DRILLED_LENGTH * DRILLING_RATE / n
            for j in range(len(feeds)):
                length = of_speed[place, i] * of_feed[place, j]
                dead = length < 1
                life[place, i, j] = 0 if dead else length
                cost[place, i, j] = np.inf if dead else per_wear / length + per_time * per_feed[j]
                mask[place, i, j] = (speed_bits | feed_bits[j] | (torque[j] > most_torque) * 8
                                     | dead * 64)


def main(job: Path, output: Path) -> None:
    fill = numba.njit(fill_material, parallel=True, cache=True, error_model="numpy")
    axes = read_axes(job)
    materials, diameters, speeds, feeds = axes.values()
    shape = tuple(map(len, axes.values()))
    with synced_file(output, axes) as file:
        datasets = [file.create_dataset(name, shape, kind, chunks=(1, 1, *shape[2:]), **GZIP)
                    for name, kind in (("tool_life", "f4"), ("cost", "f4"), ("violations", "u1"))]
        buffers = [np.empty(shape[1:], dataset.dtype) for dataset in datasets]
        for index, k in enumerate(materials):
            factors = bell_factors(k, diameters[:, None], speeds, feeds)
            fill(diameters, speeds, feeds, *factors, *buffers)
            for dataset, cells in zip(datasets, buffers):
                dataset[index] = cells


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))

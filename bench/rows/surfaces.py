"""bench-surfaces.toml beside NumPy with gzip and with Blosc, and with four digits kept.

Each time is the median of whole processes, up to the end of the sync.
"""
import os
from collections.abc import Iterator
from operator import attrgetter

from harness import Bench, Row, in_turns
from surface_runs import (MOST_MEMORY, SURFACES_JOB, check_same_surfaces, numpy_run, our_run,
                          size_of)

WORK = "bench-surfaces, lossless"


def blosc_thread_counts() -> list[int]:
    cores = len(os.sched_getaffinity(0))
    return sorted({min(cores, count) for count in (1, 2, 4, 8)})


def measure(bench: Bench) -> Iterator[Row]:
    atlas, rounded, gzip, blosc = (bench.scratch / f"{name}.h5"
                                   for name in ("lossless", "rounded", "gzip", "blosc"))
    thread_counts = blosc_thread_counts()
    ours, four_digits, *blosc_runs = in_turns(
        5, our_run(bench, SURFACES_JOB, atlas),
        our_run(bench, SURFACES_JOB, rounded, "--set", "output.digits=4"),
        *(numpy_run(bench, "bell", SURFACES_JOB, atlas, blosc, count) for count in thread_counts))
    [gzip_run] = in_turns(3, numpy_run(bench, "bell", SURFACES_JOB, atlas, gzip))
    [gzip_again] = in_turns(3, numpy_run(bench, "bell", SURFACES_JOB, atlas, gzip, replace=True))
    [again] = in_turns(5, our_run(bench, SURFACES_JOB, atlas, "--force"))

    check_same_surfaces(atlas, gzip)
    peer = "NumPy, h5py, shuffle, gzip 1"
    yield Row(WORK, peer, ours.wall, gzip_run.wall, faster=20)
    yield Row(f"{WORK}, replacing an old file", peer, again.wall, gzip_again.wall, faster=20)
    yield Row(f"{WORK}: file", peer, size_of(atlas), size_of(gzip), "B", at_most=1.15)
    yield Row(f"{WORK}: memory", "the bound", ours.peak_bytes, MOST_MEMORY, "B", at_most=1)

    check_same_surfaces(atlas, blosc, every=7)
    best = min(blosc_runs, key=attrgetter("wall"))
    peer = f"NumPy, h5py, Blosc LZ4, threads: {thread_counts[blosc_runs.index(best)]}"
    yield Row(WORK, peer, ours.wall, best.wall, faster=5)

    check_same_surfaces(rounded, atlas, tolerance=0.5e-4)
    work, peer = "bench-surfaces, digits = 4", "the lossless run"
    yield Row(work, peer, four_digits.wall, ours.wall, at_most=1)
    yield Row(f"{work}: file", peer, size_of(rounded), size_of(atlas), "B", at_most=0.6)

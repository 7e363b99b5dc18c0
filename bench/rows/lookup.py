"""A million lookups between the points of the main job, and a stored point through the C library.

The lookups are whole processes, CSV to CSV. Ours are solved exactly, have every quantity and are
synced to the disk; the peer's are interpolated, have four quantities and are not synced.
"""
import json
import math
from collections.abc import Iterator
from pathlib import Path

import h5py
import numpy
import pandas

from harness import CASES, Bench, Row, check, in_turns, python

QUERIES = 1_000_000
PEER = "pandas and SciPy's RegularGridInterpolator"


def check_lookups(bench: Bench, atlas: Path, ours: Path, theirs: Path) -> None:
    exact = pandas.read_csv(ours, usecols=["machinability", "diameter", "status",
                                           "spindle_speed [rev/min]"])
    speeds = exact["spindle_speed [rev/min]"]
    rough = pandas.read_csv(theirs, usecols=["spindle_speed"])["spindle_speed"]
    check(len(speeds) == len(rough) == QUERIES, "both sides answer every row")
    check((rough / speeds - 1).abs().median() < 0.01, "interpolation comes near our speeds")
    for index, row in exact[exact["status"] == "optimal"].sample(20, random_state=1).iterrows():
        solved = bench.run(bench.cutatlas("solve", atlas, "--json", "--diameter", row["diameter"],
                                          "--machinability", row["machinability"]))
        speed = json.loads(solved.stdout)["spindle_speed"]
        check(math.isclose(speeds[index], speed, rel_tol=1e-12), "lookup gives what solve gives")


def between_points(bench: Bench, atlas: Path) -> Iterator[Row]:
    queries, ours, theirs = (bench.scratch / f"{name}.csv" for name in ("in", "ours", "theirs"))
    random = numpy.random.default_rng(1)
    pandas.DataFrame({"machinability": random.uniform(0.2, 1, QUERIES).round(4),
                      "diameter": random.uniform(3, 40, QUERIES).round(4)}
                     ).to_csv(queries, index=False)
    exact, rough = in_turns(
        2, lambda: bench.run(bench.cutatlas("lookup", atlas, queries, "-o", ours), ours),
        lambda: bench.run(python("interpolate", atlas, queries, theirs), theirs))
    check_lookups(bench, atlas, ours, theirs)
    yield Row("a million lookups between grid points", PEER, exact.wall, rough.wall, faster=1)
    yield Row("the same, CPU time", PEER, exact.cpu, rough.cpu, faster=1)
    yield Row("the same, peak memory", PEER, exact.peak_bytes, rough.peak_bytes, unit="B")


def stored_point(bench: Bench, atlas: Path) -> Row:
    with h5py.File(atlas) as file:
        speeds = file["optimum_spindle_speed"][:]
        k, d = numpy.random.default_rng(1).integers(speeds.shape, size=(200_000, 2)).T
        points = numpy.column_stack([file["machinability"][:][k], file["diameter"][:][d]])
    numpy.savetxt(path := bench.scratch / "points.txt", points)
    times = json.loads(bench.run([bench.program("stored_point_bench"), atlas, path]).stdout)
    check(math.isclose(times["sum"], numpy.nansum(speeds[k, d])), "h5py reads the same speeds")
    return Row("a stored point through the C library", "an empty call", times["ours"],
               times["empty"], plus=1e-6 - times["empty"])


def measure(bench: Bench) -> Iterator[Row]:
    atlas = bench.scratch / "atlas.h5"
    bench.run(bench.cutatlas("run", CASES / "drilling-handbook.toml", "-o", atlas,
                             "--set", "output.surfaces=[]"))
    yield from between_points(bench, atlas)
    yield stored_point(bench, atlas)

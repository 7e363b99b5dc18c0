"""An atlas of every material, tool and five machines, and `solve` by name."""
import json
from collections.abc import Iterator
from statistics import mean

import h5py

from harness import CASES, ROOT, Bench, Row, check, in_turns

JOB = ROOT / "bench" / "jobs" / "every-drill.toml"
MOST_BYTES = 256_000_000


def atlases(bench: Bench) -> Iterator[Row]:
    every, one = bench.scratch / "every.h5", bench.scratch / "one.h5"
    run_every = bench.cutatlas("run", JOB, "-o", every)
    bench.run(run_every, every)
    with h5py.File(every) as atlas:
        statuses = atlas["optimum_status"][...]
    optima = int((statuses != 3).sum())
    check(statuses.shape == (5, 3, 39, 1, 300), "the atlas has every combination")

    # The same machines and tools, so that the two differ only in how many models they compile.
    sizes = optima // 15
    run_one = bench.cutatlas("run", JOB, "--set=grid.material=4140", "-o", one,
                             f"--set=grid.diameter.points={sizes}")
    ours, theirs = in_turns(5, lambda: bench.run(run_every, every), lambda: bench.run(run_one, one))
    work = "585 combinations of 300 sizes"
    yield Row(f"{work}, each optimum", "one material, as many points", ours.wall / optima,
              theirs.wall / (15 * sizes), at_most=1.5)
    yield Row(f"{work}, memory", "256 MB", ours.peak_bytes, MOST_BYTES, "B", at_most=1)

    peers = []
    for material in ("1018", "4140", "304", "GG25", "6061"):
        for tool in ("hss", "carbide"):
            times = json.loads(bench.run([
                bench.program("limited_optima_bench"), JOB, f"grid.material={material}",
                f"grid.tool={tool}", "grid.machine=example-mill"]).stdout)
            check(times["agreeing"] == times["count"], "SLSQP finds the same regimes")
            peers.append(times["peer"])
    yield Row(f"{work}, whole run", "NLopt's SLSQP, CPU time each", ours.cpu / optima, mean(peers),
              faster=30)


def measure(bench: Bench) -> Iterator[Row]:
    yield from atlases(bench)

    by_name = bench.cutatlas("solve", "drilling", "--material=4140", "--tool=carbide",
                             "--diameter=8.5", "--machine=haas-vf2", "--json")
    from_file = bench.cutatlas("solve", CASES / "drilling-paper.toml", "--json")
    ours, theirs = in_turns(20, lambda: bench.run(by_name), lambda: bench.run(from_file))
    check(json.loads(ours.stdout)["material_group"] == 6, "solve finds the grade")
    yield Row("solve by name, whole process", "solve from a file", ours.wall, theirs.wall,
              plus=0.010)

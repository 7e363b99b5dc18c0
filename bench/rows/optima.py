"""Optima at which limits bind, the simplex kernel, and one whole `solve`."""
import json
from collections.abc import Iterator

from harness import CASES, Bench, Row, check, in_turns

SLSQP = "NLopt's SLSQP, CPU time each"
DRILLS = "grid.diameter={from=3, to=40, points=2000}"
SHAFTS = [
    "responses.roughness='1000 * S^2 / (32 * 0.8)'",
    "grid.machinability={from=0.6, to=1, points=20}",
    "grid.diameter={from=30, to=80, points=50}",
    "grid.depth={from=0.3, to=3, points=40}",
]


def limited(bench: Bench, work: str, case: str, *overrides: str, faster: int = 100) -> Row:
    program = bench.program("limited_optima_bench")
    times = json.loads(bench.run([program, CASES / f"{case}.toml", *overrides]).stdout)
    check(times["agreeing"] == times["count"], "SLSQP finds the same regimes")
    return Row(work, SLSQP, times["ours"], times["peer"], faster=faster)


def measure(bench: Bench) -> Iterator[Row]:
    yield limited(bench, "power-law life, binding power-law limits", "turning-shaft", *SHAFTS)
    yield limited(bench, "bell law, binding limits on speed or feed", "drilling-handbook", DRILLS)
    yield limited(bench, "bell law, binding limit on power", "drilling-handbook", DRILLS,
                  "machine.power=0.5", faster=50)

    times = json.loads(bench.run([bench.program("simplex_bench")]).stdout)
    check(times["disagreements"] == 0, "GLPK finds the same statuses and values")
    yield Row("simplex kernel, nine rows", "GLPK, CPU time each", times["ours"], times["peer"],
              faster=100)

    solve = bench.cutatlas("solve", CASES / "drilling-paper.toml", "--json")
    ours, empty = in_turns(20, lambda: bench.run(solve), lambda: bench.run(["/bin/true"]))
    check(round(json.loads(ours.stdout)["spindle_speed"], 2) == 1660.79, "solve is right")
    yield Row("solve, whole process", "an empty program", ours.wall, empty.wall, plus=0.020)

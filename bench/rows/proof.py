"""Proved optima on jobs with bands, tables and lobes beside SCIP, and on a smooth job."""
import json
import os
import statistics
from collections.abc import Iterator

from harness import ROOT, Bench, Row, check


def measure(bench: Bench) -> Iterator[Row]:
    if baseline := os.environ.get("CUTATLAS_BASELINE"):
        atlas = bench.scratch / "smooth.h5"
        words = ("run", ROOT / "bench/jobs/curved-limits.toml", "--set", "output.surfaces=[]",
                 "-o", atlas)
        ours, theirs = (statistics.median(bench.run(command, atlas).cpu for _ in range(5))
                        for command in (bench.cutatlas(*words), [baseline, *words]))
        yield Row("curved-limits.toml: optima on the general path, CPU time",
                  "release 1.0, unproved", ours, theirs, faster=1)

    python = bench.build / "scip/bin/python"
    check(python.is_file(), "scripts/bench has installed SCIP")
    rows = []
    peers = json.loads(bench.run([python, "-B", "-m", "peers.scip_jobs"]).stdout)
    for name, (seconds, cost) in peers.items():
        job = ROOT / "tests/data/search" / f"{name}.toml"
        proved = json.loads(bench.run([bench.program("proof_bench"), job]).stdout)
        check(proved["gap"] <= 1e-6, f"{name} is proved")
        check(abs(proved["objective"] / cost - 1) < 1e-5, f"SCIP finds the same cost on {name}")
        rows.append(Row(f"{name}.toml: a proved optimum, set-up included", "SCIP, CPU time",
                        proved["seconds"], seconds))
    yield from rows
    yield Row("a proved optimum on those jobs, median", "SCIP to the same gap",
              statistics.median(row.ours for row in rows),
              statistics.median(row.theirs for row in rows), faster=100)

"""Plans of passes for 100 diameters and 100 stocks, beside the same programme over NLopt."""
import json
from collections.abc import Iterator

from harness import ROOT, Bench, Row, check

JOB = ROOT / "bench" / "jobs" / "shaft-passes.toml"


def measure(bench: Bench) -> Iterator[Row]:
    times = json.loads(
        bench.run([bench.program("passes_bench"), JOB]).stdout)
    check(times["agreeing"] == times["count"], "the peer finds the same costs")
    for peer, table in (("unshared", "a table for each diameter"), ("peer", "one table for all")):
        yield Row("10,000 plans of passes, CPU time", f"the same programme over SLSQP, {table}",
                  times["ours"], times[peer], faster=50)

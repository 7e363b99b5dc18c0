"""The jobs of tests/data/search as a user of SCIP would write them, solved to a gap of 1e-6.

Prints, for each, the cost and the median CPU time of `optimize`. Bands and tables take a binary
for each choice, and SCIP gets bounds on the decisions that the jobs lack.
"""
import json
import math
import statistics
import time
from collections.abc import Callable, Sequence
from typing import Any

import pyscipopt as scip


class Turning:
    def __init__(self, diameter: float, depth: float, most_feed: float) -> None:
        self.model = scip.Model()
        self.diameter, self.depth = diameter, depth
        self.thousands = self.model.addVar(lb=0.01, ub=5)  # SCIP needs figures of order 1.
        self.n = 1000 * self.thousands
        self.feed = self.model.addVar(lb=0.01, ub=most_feed)
        self.per_rev = math.pi * diameter / 1000

    def choose(self, value: Any, ranges: Sequence[tuple[float, float]]) -> list[Any]:
        picks = [self.model.addVar(vtype="B") for _ in ranges]
        self.model.addCons(scip.quicksum(picks) == 1)
        self.model.addCons(value >= weighted(picks, [low for low, _ in ranges]))
        self.model.addCons(value <= weighted(picks, [high for _, high in ranges]))
        return picks

    def steps(self, value: Any, borders: Sequence[float]) -> list[Any]:
        return self.choose(value, list(zip(borders, borders[1:])))

    def limit_heat(self, most: float) -> None:
        self.model.addCons(20 + 85 * (1000 * self.per_rev)**0.4 * self.thousands**0.4
                           * self.feed**0.2 <= most)

    def solve(self, wear_factor: Any = 1) -> tuple[float, float]:
        cost = self.model.addVar(ub=100)
        wear = 300 * 8.4 * (self.per_rev * 1000 * self.depth**0.15 / 320)**5 / 1000
        self.model.addCons(cost >= wear * wear_factor * self.thousands**4 * self.feed**0.75
                           + 0.36 * self.thousands**-1 * self.feed**-1)
        self.model.setObjective(cost)
        self.model.setParams({"limits/gap": 1e-6, "limits/time": 60, "display/verblevel": 0})
        start = time.process_time()
        self.model.optimize()
        return time.process_time() - start, self.model.getObjVal()


def weighted(picks: Sequence[Any], values: Sequence[float]) -> Any:
    return scip.quicksum(pick * value for pick, value in zip(picks, values))


def quiet_speeds(job: Turning, spacing: float, room: float, shift: float,
                 torques: tuple[float, float], power: float, rate: float, heat: float) -> Turning:
    job.choose(job.n, [(i * spacing - room, i * spacing + room) for i in range(1, 13)])
    torque = 1900 * job.depth * job.diameter / 2000 * job.feed**0.75
    job.model.addCons(torque <= weighted(job.steps(job.n, [0, shift, 5000]), torques))
    job.model.addCons(torque * job.n <= 9550 * power)
    job.model.addCons(job.n * job.feed >= rate)
    job.limit_heat(heat)
    return job


def step_tables() -> tuple[float, float]:
    lives = [[0.7, 1, 1.4, 1.2], [1.5, 0.6, 1.1, 1.3], [1.1, 1, 0.6, 0.8], [1.5, 1, 0.6, 1.1],
             [0.6, 0.6, 0.7, 0.6], [0.7, 0.7, 1, 0.8], [1.4, 0.9, 1, 1.2], [0.9, 1.3, 1, 0.7]]
    job = Turning(100, 2.2, 0.5)
    rows = job.steps(job.per_rev * job.n, [0, 130, 160, 180, 200, 250, 270, 280, 1600])
    columns = job.steps(job.feed, [0, 0.15, 0.2, 0.35, 0.5])
    wear = job.model.addVar(lb=1 / 1.5, ub=1 / 0.6)
    for row, factors in zip(rows, lives):
        job.model.addCons(wear >= weighted(columns, [1 / life for life in factors]) - (1 - row))
    forces = job.steps(job.feed, [0, 0.1, 0.16, 0.25, 0.32, 0.4, 0.5])
    job.model.addCons(job.feed * job.depth <= weighted(
        forces, [1400 / force for force in (3000, 2700, 2400, 2250, 2100, 2000)]))
    return job.solve(wear)


def chatter_lobes() -> tuple[float, float]:
    job = Turning(80, 2.9, 0.5)  # Even its least feed needs the sine's side of the job's min().
    lobe = 0.1 + abs(scip.sin(math.pi * 60 * 0.26 * job.thousands**-1))
    job.model.addCons(job.depth * lobe * job.feed**0.25 <= 0.4 * 0.3**0.25)
    job.limit_heat(550)
    return job.solve()


JOBS: dict[str, Callable[[], tuple[float, float]]] = {
    "quiet-speeds-one-band":
        lambda: quiet_speeds(Turning(76, 1.9, 0.4), 250, 2, 520, (180, 60), 6.7, 290, 630).solve(),
    "quiet-speeds-dearer":
        lambda: quiet_speeds(Turning(38, 3.1, 0.4), 170, 3, 1600, (59, 20), 6.6, 390, 530).solve(),
    "step-tables": step_tables,
    "chatter-lobes": chatter_lobes,
}

print(json.dumps({name: statistics.median_low(solve() for _ in range(3))
                  for name, solve in JOBS.items()}))

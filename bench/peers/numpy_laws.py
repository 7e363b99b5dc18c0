"""The benchmark jobs' formulas in NumPy, as a careful user would write them.

Each takes its axes shaped for broadcasting, so a factor of one decision is computed once for a row
or a column, and the cells are outer products in single precision.
"""
from collections.abc import Callable

import numpy as np

from peers.grid import Array

Surfaces = dict[str, Array]

DRILLED_LENGTH = 16760
DRILLING_RATE = 1.893939


def single(values: Array) -> Array:
    return values.astype(np.float32)


def bell_factors(k: Array, d: Array, n: Array, feed: Array) -> tuple[Array, Array]:
    """The life is their product."""
    of_speed = np.exp(-((n - 7758 * k * d**-1.36) / (6049 * k * d**-1.4))**2)
    of_feed = np.exp(-((feed - 0.0052 * k * d**1.59) / (0.0017 * k * d**1.81))**2)
    return 4112 * k * d**0.43 * of_speed, of_feed


def life_and_cost(life: Array, n: Array, feed: Array, *, per_wear: float, per_time: float,
                  fixed: float = 0) -> Surfaces:
    life[life < 1] = 0
    cost = np.float32(per_wear) / life
    cost += single(per_time / n) * single(1 / feed)
    if fixed:
        cost += fixed
    return {"tool_life": life, "cost": cost}


def bell(k: Array, d: Array, n: Array, feed: Array) -> Surfaces:
    of_speed, of_feed = bell_factors(k, d, n, feed)
    # A factor this small leaves no life. Subnormal floats would slow the product down.
    of_speed[of_speed < 1e-9], of_feed[of_feed < 1e-9] = 0, 0
    return life_and_cost(single(of_speed) * single(of_feed), n, feed,
                         per_wear=DRILLED_LENGTH * (DRILLING_RATE * (3 + 5) + 50 / 6),
                         per_time=DRILLED_LENGTH * DRILLING_RATE)


def turned(life: Array, n: Array, feed: Array) -> Surfaces:
    return life_and_cost(life, n, feed, per_wear=300 * (2 + 12 / 4), per_time=300, fixed=0.5)


def coupled(k: Array, d: Array, t: Array, n: Array, feed: Array) -> Surfaces:
    v = np.pi * d * n / 1000
    life = np.exp(single(-0.3 * np.log(v / 200)) * single(np.log(feed / 0.2)))
    life *= single(5.48e9 * (k / v)**3.46 / t**0.46 * n)
    life *= single(feed**(1 - 0.696))
    return turned(life, n, feed)


def shaft(k: Array, d: Array, t: Array, n: Array, feed: Array) -> Surfaces:
    v = np.pi * d * n / 1000
    life = single(5.48e9 * (k / v)**3.46 / t**0.46 * n) * single(feed**(1 - 0.696))
    force = 6560 * t**1.1 / v**0.286 * feed**0.917
    compliance = 0.25 / 40000 + 0.25 / 25000 + 1 / 30000 + 4e6 / (3 * 210000 * np.pi * d**4 / 64)
    broken = [9 * feed > 3.2 - 0.9 + 0.002 * v - 0.15 * t, force > 0.05 / (0.8 * compliance),
              n < 50, n > 3000, feed < 0.05, feed > 0.55, force > 6 * 60000 / v, life < 1]
    mask = np.zeros(life.shape, np.uint8)
    for bit, cells in enumerate(broken):
        mask |= cells.view(np.uint8) << bit
    return turned(life, n, feed) | {"violations": mask}


LAWS: dict[str, Callable[..., Surfaces]] = {"bell": bell, "coupled": coupled, "shaft": shaft}

"""A job's quantities and limits at every cell, straight from the mathematics, in NumPy.

It shares nothing with the program: Python parses the formulas, and nothing is factored.
"""
import re

import numpy as np

AXES = ("machinability", "diameter", "depth", "spindle_speed", "feed")
SYMBOLS = {"k": "machinability", "d": "diameter", "t": "depth", "n": "spindle_speed", "S": "feed",
           "v": "cutting_speed"}

FUNCTIONS = {
    "pi": np.pi, "sqrt": np.sqrt, "exp": np.exp, "ln": np.log, "abs": np.abs, "min": np.minimum,
    "max": np.maximum, "where": np.where, "ceil": np.ceil, "floor": np.floor,
    "interp": lambda x, *table: np.interp(x, table[::2], table[1::2]),
    "sind": lambda x: np.sin(np.radians(x)), "cosd": lambda x: np.cos(np.radians(x)),
    "tand": lambda x: np.tan(np.radians(x)), "atand": lambda x: np.degrees(np.arctan(x))}

DEFAULTS = {
    "cut_length": 1000, "edges": 1, "efficiency": 1, "KV": 1, "KS": 1,
    **dict.fromkeys(("machine_rate", "grinder_rate", "tool_change_time", "handling_time",
                     "regrind_time", "tool_price", "regrinds", "material_cost", "machine_power",
                     "grinder_power", "energy_price"), 0),
    "cutting_speed": "pi * d * n / 1000",
    "feed_rate": "n * S",
    "tool_life_time": "tool_life / feed_rate",
    "power": "torque * n * pi / 30000",
    "_cutting": "cut_length / feed_rate",
    "_wear": "cut_length / tool_life",
    "_edge": "grinder_rate * regrind_time + tool_price / (edges * (regrinds + 1))",
    "part_time": "_cutting + _wear * tool_change_time + handling_time",
    "energy": "(machine_power * _cutting + grinder_power * regrind_time * _wear) / 60",
    "cost": "machine_rate * part_time + _wear * _edge + energy_price * energy + material_cost"}

LIFE_LAWS = {
    "bell": "peak_life * exp(-((n - peak_speed) / speed_width)^2"
            " - ((S - peak_feed) / feed_width)^2)",
    "formula": "minutes * feed_rate"}

WHEN_DEAD = {"tool_life": 0, "tool_life_time": 0, "cost": np.inf, "part_time": np.inf,
             "energy": np.inf}


class NumpyModel(dict):
    """Maps a name to its values, which it computes when first asked. It takes no corrections."""

    def __init__(self, job, axes):
        super().__init__(FUNCTIONS, **dict(zip(axes, np.ix_(*axes.values()))))
        self.job = job
        self.shape = tuple(map(len, axes.values()))
        self.formulas = {**DEFAULTS, **SYMBOLS, "tool_life": LIFE_LAWS[job["life"]["law"]],
                         "efficiency": job.get("machine", {}).get("efficiency", 1)}
        for table in ("life", "economics", "parameters", "responses"):
            self.formulas.update(job.get(table, {}))

    def __missing__(self, name):
        formula = self.formulas[name]
        self[name] = self.evaluate(formula["formula"] if isinstance(formula, dict) else formula)
        return self[name]

    def evaluate(self, formula):
        text = re.sub(r"\bif\(", "where(", str(formula).replace("^", "**"))
        with np.errstate(all="ignore"):
            return eval(f"({text})", {"__builtins__": {}}, self)

    def surface(self, name):
        cells = np.broadcast_to(self[name], self.shape)
        if name in WHEN_DEAD:
            return np.where(self["tool_life"] < 1, WHEN_DEAD[name], cells)
        return cells

    def limits(self):
        limits = {**self.job.get("limits", {}), "tool_survives": "tool_life >= 1"}
        for key, value in self.job.get("machine", {}).items():
            if key in ("spindle_speed", "feed"):
                ends = {"min": min(value), "max": max(value)} if isinstance(value, list) else value
                for end, bound in ends.items():
                    sign = "<=" if end == "max" else ">="
                    limits[f"machine_{key}_{end}"] = f"{key} {sign} {bound}"
            elif key != "efficiency":
                limits[f"machine_{key}"] = f"{key} <= {value}" + " * efficiency" * (key == "power")
        return limits

    def breaks(self, inequality):
        """By more than the stated tolerance, or by having no value."""
        sides = [self.evaluate(side) for side in re.split("<=|>=", inequality)]
        lesser, greater = sides if "<=" in inequality else reversed(sides)
        holds = lesser <= greater + 1e-9 * np.abs(greater)
        return np.broadcast_to(np.logical_not(holds), self.shape)

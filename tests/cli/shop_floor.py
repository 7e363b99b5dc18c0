"""Stands in for a shop in the tests of `plan` and `fit`: it writes tables and wears out tools."""
import csv
import json
import math

from harness import cutatlas


def fit(table, *arguments):
    """The first fit of `fit --json`."""
    return json.loads(cutatlas("fit", table, "--json", *arguments).stdout)["fits"][0]


def values(found, key="value"):
    return {name: entry[key] for name, entry in found["parameters"].items()}


def write_table(path, headers, rows):
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([headers, *rows])
    return path


def read_rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def published_life(d, n, S, k=1):
    """In mm."""
    return 4112 * k * d**0.43 * math.exp(-((n - 7758 * k * d**-1.36) / (6049 * k * d**-1.4))**2
                                         - ((S - 0.0052 * k * d**1.59) / (0.0017 * k * d**1.81))**2)


def regime_of(row):
    return [float(row[header])
            for header in ("diameter [mm]", "spindle_speed [rev/min]", "feed [mm/rev]")]


def fill_in(plan, life=lambda row: published_life(*regime_of(row))):
    """Fills in the last column of a plan."""
    rows = read_rows(plan)
    return write_table(plan, list(rows[0]), [[*row.values()][:-1] + [life(row)] for row in rows])

"""A process sheet of 100,000 rows, beside one of 10,000: time for a row, and peak memory.

The rows are those of the two examples, with sizes drawn at random, in six materials.
"""
import csv
import random
from collections.abc import Iterator
from pathlib import Path

from harness import ROOT, Bench, Row, check

ROWS, FEWER = 100_000, 10_000
MATERIALS = ["1045", "4140", "304", "6061-T6", "GG25", "C36000"]
SCALED = ["diameter", "final_diameter", "hole_depth", "length", "width"]


def write_operations(path: Path, count: int) -> None:
    examples = [row for name in ("flange", "shaft")
                for row in csv.DictReader((ROOT / "inputs" / f"{name}.csv").open())]
    draw = random.Random(1)
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in examples for key in row)))
        writer.writeheader()
        for index in range(count):
            row, scale = examples[index % len(examples)], draw.uniform(0.8, 1.2)
            sizes = {key: round(float(row[key].removesuffix("H7")) * scale, 1)
                     for key in SCALED if row.get(key)}
            writer.writerow({**row, **sizes, "part": f"part {index // 100}",
                             "material": MATERIALS[index // 100 % len(MATERIALS)]})


def measure(bench: Bench) -> Iterator[Row]:
    for count in (ROWS, FEWER):
        write_operations(bench.scratch / f"{count}.csv", count)
    for ending in ("csv", "xlsx"):
        output = bench.scratch / f"sheet.{ending}"
        many, few = (bench.run(bench.cutatlas("sheet", bench.scratch / f"{count}.csv",
                                              "-o", output), output) for count in (ROWS, FEWER))
        check(f"{ROWS:,} of {ROWS:,} rows" in many.stdout, "every row is answered")
        yield Row(f"a process sheet of 100,000 rows, as {ending.upper()}", "ten of 10,000 rows",
                  many.wall, few.wall * ROWS / FEWER, at_most=1.2)
        yield Row("the same, peak memory", "10,000 rows", many.peak_bytes, few.peak_bytes,
                  unit="B", at_most=1.2)

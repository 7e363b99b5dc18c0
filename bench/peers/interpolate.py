"""Lookups as a script would do them: interpolate.py ATLAS QUERIES OUTPUT.

It writes only the four figures that matter most, which is a third of what `lookup` writes.
"""
import sys

import h5py
import numpy
import pandas
from scipy.interpolate import RegularGridInterpolator

AXES = ["machinability", "diameter"]
QUANTITIES = ["spindle_speed", "feed", "tool_life", "cost"]


def main(atlas_path: str, queries_path: str, output_path: str) -> None:
    with h5py.File(atlas_path) as atlas:
        axes = [atlas[name][:] for name in AXES]
        values = numpy.stack([atlas[f"optimum_{name}"][:] for name in QUANTITIES], axis=-1)
    table = pandas.read_csv(queries_path)
    interpolate = RegularGridInterpolator(axes, values, bounds_error=False)
    table[QUANTITIES] = interpolate(table[AXES].to_numpy())
    table.to_csv(output_path, index=False)


if __name__ == "__main__":
    main(*sys.argv[1:])

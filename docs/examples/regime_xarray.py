"""The stored regimes for some drills, with xarray alone: an atlas is a netCDF-4 file.

    python3 regime_xarray.py drilling.h5 0.8 8.5 10

Only points of the grid can be had this way. Do not interpolate or take the nearest point: either
can break a limit. For points between, use the C library or `cutatlas lookup`.
"""
import sys

import numpy
import xarray


def binding_limits(point: xarray.Dataset) -> list[str]:
    flags = point.optimum_binding
    masks = numpy.atleast_1d(flags.flag_masks)
    return [name for name, mask in zip(flags.flag_meanings.split(), masks) if flags.values & mask]


def describe(point: xarray.Dataset) -> str:
    if point.optimum_status != 0:
        return str(point.optimum_status.flag_meanings.split()[int(point.optimum_status)])
    limits = binding_limits(point)
    if "tool_survives" in limits:  # A backstop, and no advice: the job needs a life limit.
        return "no_life_limit"
    return (f"{float(point.optimum_spindle_speed):.6g} rev/min, "
            f"{float(point.optimum_feed):.6g} mm/rev"
            + "".join(f" [{name}]" for name in limits)
            + (" (extrapolated)" if point.optimum_extrapolated else ""))


def main(path: str, machinability: str, *sizes: str) -> None:
    with xarray.open_dataset(path) as atlas:
        for size in sizes:
            try:
                point = atlas.sel(machinability=float(machinability), diameter=float(size))
            except KeyError:
                print(f"{size}: not on the grid")
            else:
                print(f"{size}: {describe(point)}")


if __name__ == "__main__":
    main(*sys.argv[1:])

"""An atlas opens whole in other people's tools, and holds just what docs/atlas.md says."""
import re
import subprocess

import h5py
import numpy as np
import pytest
import xarray as xr

from atlases import HANDBOOK, changed
from harness import CASES, DATA, ROOT, cutatlas

REFERENCE = (ROOT / "docs/atlas.md").read_text("utf-8")

FEW_CELLS = ["grid.spindle_speed=[300, 600, 1200]", "grid.feed=[0.05, 0.1]"]

EVERYTHING = """format = 1
title = "Сверление, Ø 4 to 20"
include = ["examples/drilling-handbook"]
materials = { "Сталь 45" = 1 }
corrections.deep = { speed = 0.85, feed = 0.9 }
grid = { machinability = [0.6, 1], diameter = ["#7", "1/2 in", 20] }

[study]
samples = 64
scenarios = "scenarios.csv"
axes.economics.machine_rate = [1, 2, 12]
uncertain.parameters.kc1 = { distribution = "normal", sd = 150 }
"""


@pytest.fixture(scope="module")
def atlases(tmp_path_factory):
    folder = tmp_path_factory.mktemp("atlases")
    (folder / "job.toml").write_text(EVERYTHING, "utf-8")
    (folder / "scenarios.csv").write_text("scenario,economics.tool_price\ncheap,10\ndear,400\n")
    # A job longer than the 64 kB of a compact attribute, with masks of more than 32 bits.
    limits = [f'limits.cap{i}="S <= {i + 1}{" " * 2500}+ 1"' for i in range(30)]
    jobs = {"study": changed(folder / "job.toml", *FEW_CELLS),
            "turning": changed(CASES / "turning-shaft.toml", *FEW_CELLS,
                               'output.compression="none"', 'output.precision="double"'),
            "passes": [CASES / "milling-passes.toml"],
            "long": changed(HANDBOOK, *FEW_CELLS, "grid.diameter=8", "output.digits=3", *limits)}
    for name, job in jobs.items():
        cutatlas("run", *job, "-o", folder / f"{name}.h5")
    return [folder / f"{name}.h5" for name in jobs]


def check_opens_whole(path):
    with (h5py.File(path) as file, xr.open_dataset(path, engine="netcdf4") as first,
          xr.open_dataset(path, engine="h5netcdf") as second):
        assert file.attrs["format"] == b"cutatlas" and file.attrs["complete"] == 1
        assert list(file.attrs["format_version"]) == [1, int("stock" in file)]
        bare = {name for name in file if b"not a netCDF" in file[name].attrs.get("NAME", b"")}
        assert set(first.variables) == set(second.variables) == set(file) - bare
        assert first.attrs["job"] == second.attrs["job"] == file.attrs["job"].decode()
        for name, variable in first.variables.items():
            assert variable.equals(second[name].variable), name
            assert variable.attrs["long_name"]
            if name.endswith("_name"):
                continue
            assert variable.dtype == file[name].dtype and np.prod(file[name].chunks) < 2**17
            np.testing.assert_array_equal(variable, file[name])
            if name not in first.dims:
                assert tuple(axis[0].name[1:] for axis in file[name].dims) == variable.dims
        assert first.optimum_feed.units == "mm/rev" and first.diameter.units == "mm"
    for tool in ("h5dump", "ncdump"):
        done = subprocess.run([tool, path], capture_output=True, check=True)
        assert b"optimum_feed" in done.stdout and not done.stderr


def test_other_tools_read_everything(atlases):
    for path in atlases:
        check_opens_whole(path)
    with xr.open_dataset(atlases[0]) as atlas:
        assert list(atlas.diameter_name.values) == ["#7", "1/2 in", ""]
        assert atlas.machinability_name.values[1] == "Сталь 45"
        assert atlas.title == "Сверление, Ø 4 to 20"


@pytest.mark.parametrize("name", ["drilling-1.0.h5", "turning-1.0.h5"])
def test_an_atlas_of_the_first_release_is_still_read(name, tmp_path):
    """These files stand for those that users keep. Never write them anew."""
    path = DATA / "atlases" / name
    check_opens_whole(path)
    assert "is whole" in cutatlas("verify", path, "--all").stdout
    cutatlas("tables", path, "-o", tmp_path / "table.csv")
    cutatlas("report", path, "-o", tmp_path / "report.html")


def rows_under(heading):
    """The names in the first column of each such table, each with the second column."""
    for table in re.findall(rf"^\| {heading} \|.*\n.*\n((?:\|.*\n)+)", REFERENCE, re.M):
        for row in table.splitlines():
            names, second = row.split(" | ")[:2]
            yield from ((name, second) for name in re.findall("`(.*?)`", names))


def test_the_reference_has_every_variable_and_no_other(atlases):
    rows, used = list(rows_under("Variable")), set()
    for path in atlases:
        with xr.open_dataset(path) as atlas:
            quantities = [name[8:] for name, variable in atlas.items()
                          if name.startswith("optimum_") and variable.dtype == float]
            words = {"<quantity>": f"({'|'.join(quantities)})", "<objective>": "cost",
                     "<input>": r"(economics|parameters|machine)_\w+",
                     "*outer*": ", ".join(atlas.optimum_status.dims),
                     "*scenarios*": "scenario, economics_machine_rate"}
            for name, variable in atlas.variables.items():
                words |= {"its own": name, "its axis": name.removesuffix("_name")}

                def spelled(text):
                    return re.sub("|".join(map(re.escape, words)), lambda hit: words[hit[0]], text)
                found = {row for row in rows if re.fullmatch(spelled(row[0]), name)
                         and spelled(row[1]) == ", ".join(variable.dims)}
                assert found, f"docs/atlas.md lacks {name}{variable.dims}"
                used |= found
    assert used == set(rows)


def test_the_reference_has_every_root_attribute(atlases, tmp_path):
    cutatlas("run", atlases[0], "--shard=0/2", "-o", tmp_path / "shard.h5")
    with h5py.File(tmp_path / "shard.h5") as file:
        assert set(file.attrs) == {name for name, _ in rows_under("Root attribute")}

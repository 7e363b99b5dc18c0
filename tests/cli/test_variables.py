"""A variable, and an operation, each added by a fragment alone."""
import csv
import ctypes
import io
import sqlite3

import h5py
import pytest

from harness import BUILD, CASES, cutatlas, solve

FRAGMENT = """
[variables]
overhang = { unit = "mm", about = "the length out of the holder", default = "5 * d", max = 400 }
tilt = { unit = "deg", default = 0, min = -10, max = 10 }

[limits]
stiff = "S <= 3 / overhang * (1 + tilt / 100)"
"""

BROACHING = """
operation = "broaching"

[variables]
rise = { unit = "in", about = "the rise of a tooth", above = 0 }
finish_ra = { unit = "µm", option = "roughness", optional = true, default = 100 }

[checks]
fits = { that = "25.4 * rise < d", message = "the tooth is larger than the hole" }

[life]
law = "formula"
minutes = "(20 / (v * S^0.3 * rise^0.1))^4"

[responses]
roughness = "30 * S"

[limits]
finish = "roughness <= finish_ra"
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("variables")
    (folder / "overhang.toml").write_text(FRAGMENT)
    (folder / "broaching.toml").write_text(BROACHING, encoding="utf-8")
    (folder / "drill.toml").write_text(f"""
format = 1
include = ['{CASES / "drilling-handbook.toml"}', "overhang.toml"]
[grid]
machinability = [0.8, 1]
diameter = [8, 10]
tilt = [-5, 0]
overhang = [30, "2 in", 60]
spindle_speed = {{ from = 100, to = 900, points = 9 }}
feed = [0.02, 0.04, 0.08]
""")
    (folder / "broach.toml").write_text("""
format = 1
include = ["broaching.toml"]
grid.diameter = 20
machine.feed = { min = 0.01, max = 0.5 }
economics = { machine_rate = 1, tool_price = 5 }
""")
    return folder


@pytest.fixture(scope="module")
def atlas(folder):
    cutatlas("run", folder / "drill.toml", "-o", folder / "drill.h5",
             "--set", "study.axes.economics.tool_price=[50, 100]")
    return folder / "drill.h5"


def at(job, *options, status=0):
    return solve(job, "--machinability", 1, "--diameter", 8, *options, status=status)


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text.lstrip("\ufeff"))))


def test_a_variable_is_an_option_with_a_default(folder):
    job = folder / "drill.toml"
    usual, given = at(job), at(job, "--overhang", "2 in", "--tilt", -5)
    assert (usual["overhang"], usual["tilt"], usual["feed"]) == (40, 0, pytest.approx(3 / 40))
    assert (given["overhang"], given["feed"]) == (50.8, pytest.approx(3 / 50.8 * 0.95))
    listed = " ".join(cutatlas("solve", job, "--help").stdout.split())
    assert "--overhang X the length out of the holder, in mm" in listed
    assert "(default: 5 * d)" in listed


@pytest.mark.parametrize("options, cause", [
    (["--overhang", 500], "it must be at most 400"),
    (["--overhang", "3 kW"], "--overhang"),
    (["--overhng", 50], "did you mean '--overhang'?"),
    (["--overhang", 40, "--overhang", 50], "more than once"),
    (["--set", "grid.tilt=[0, 20]"], "tilt is 20"),
    (["--set", "variables.tilt.default=n"], "depends on the spindle speed"),
    (["--set", "variables.tilt.default=tilt"], "a circle"),
    (["--set", "variables.cost={}"], "cannot be named 'cost'"),
    (["--set", "parameters.tilt=1"], "also a variable")])
def test_a_bad_value_or_declaration_says_why(folder, options, cause):
    done = cutatlas("solve", folder / "drill.toml", "--machinability", 1, "--diameter", 8,
                    *options, status=2)
    assert cause in done.stderr


def test_variables_are_dimensions_in_the_order_of_declaration(folder, atlas):
    with h5py.File(atlas) as file:
        assert list(file.attrs["format_version"]) == [1, 1]
        outer = ["/machinability", "/diameter", "/overhang", "/tilt"]
        assert [axis[0].name for axis in file["optimum_feed"].dims] == outer
        assert [axis[0].name for axis in file["cost"].dims][:4] == outer
        assert [axis[0].name for axis in file["study_feed"].dims][-4:] == outer
        exact = at(folder / "drill.toml", "--overhang", 50.8, "--tilt", -5)
        assert file["optimum_cost"][1, 0, 1, 0] == pytest.approx(exact["cost"], rel=1e-9)
        bit = 1 << file["violations"].attrs["flag_meanings"].decode().split().index("stiff")
        assert list(file["violations"][1, 0, :, 1, 0, 2] & bit) == [0, bit, bit]
    cutatlas("verify", atlas)


def test_lookups_take_a_column_or_the_default(folder, atlas):
    (folder / "rows.csv").write_text(
        "diameter,k,Overhang (in),tilt\n8,1,2,-5\n9,1,,\n8,1,3,0\n8,1,x,0\n")
    stored, usual, beyond, bad = rows_of(cutatlas("lookup", atlas, folder / "rows.csv").stdout)
    assert float(stored["feed [mm/rev]"]) == pytest.approx(3 / 50.8 * 0.95)
    assert (usual["used_overhang [mm]"], float(usual["feed [mm/rev]"])) == (
        "45", pytest.approx(3 / 45))
    assert beyond["status"] == "out_of_range" and "overhang 76.2" in beyond["message"]
    assert bad["status"] == "invalid"


def test_every_output_names_the_variable(folder, atlas):
    cutatlas("tables", atlas, "-o", folder / "book.csv")
    rungs = rows_of((folder / "book.csv").read_text(encoding="utf-8"))
    assert {row["overhang [mm]"] for row in rungs} == {"30", "50.8", "60"}
    for row in rungs:
        most = 3 / float(row["overhang [mm]"]) * (1 + float(row["tilt [deg]"]) / 100)
        assert float(row["feed [mm/rev]"]) <= most * (1 + 1e-9)
    cutatlas("tables", atlas, "-o", folder / "book.html")
    assert "Overhang" in (folder / "book.html").read_text(encoding="utf-8")
    assert "8 points" in cutatlas("report", atlas, "-o", folder / "page.html", "--overhang", 30,
                                  "--cells", 12).stdout
    cutatlas("export", atlas, "--to", "sqlite", "-o", folder / "regimes.db")
    feeds = sqlite3.connect(folder / "regimes.db").execute(
        "SELECT feed FROM regimes WHERE overhang = 60 AND tilt = 0").fetchall()
    assert [feed for feed, in feeds] == pytest.approx([0.05] * 4)


def test_the_c_library_takes_values_by_name(atlas):
    library = ctypes.CDLL(BUILD / "libcutatlas.so")
    handle = ctypes.c_void_p()
    assert library.cutatlas_open(bytes(atlas), None, ctypes.byref(handle)) == 0

    def feeds(**columns):
        names = (ctypes.c_char_p * (len(columns) + 1))(*map(str.encode, columns))
        arrays = [(ctypes.c_double * 2)(*values) for values in columns.values()]
        pointers = (ctypes.c_void_p * len(arrays))(*map(ctypes.addressof, arrays))
        regimes = (ctypes.c_double * 24)()
        result = library.cutatlas_lookup_named(handle, ctypes.c_size_t(2), names, pointers,
                                               regimes, ctypes.c_size_t(96))
        return [regimes[4], regimes[16]] if result == 0 else result

    point = {"machinability": [1, 1], "diameter": [8, 9]}
    assert feeds(**point, overhang=[60, 45]) == pytest.approx([3 / 60, 3 / 45])
    assert feeds(**point) == pytest.approx([3 / 40, 3 / 45])
    assert feeds(**point, overhng=[60, 45]) == feeds(diameter=[8, 9]) == 2
    library.cutatlas_close(handle)


def test_a_fragment_is_a_new_operation(folder):
    job = folder / "broach.toml"
    assert "give one with --rise" in cutatlas("solve", job, status=2).stderr
    assert "rise has no value" in cutatlas("run", job, "-o", folder / "no.h5", status=2).stderr
    assert "larger than the hole" in cutatlas("solve", job, "--rise", 1, status=2).stderr
    free = solve(job, "--rise", "2.54 mm")
    assert (free["rise"], free["feed"], "finish_ra" in free) == (0.1, pytest.approx(0.5), False)
    fine = solve(job, "--rise", 0.1, "--roughness", 3)
    assert (fine["finish_ra"], fine["roughness"]) == (3, pytest.approx(3))
    cutatlas("run", job, "-o", folder / "broach.h5", "--set", "grid.rise=[0.1, 0.2]")
    assert solve(folder / "broach.h5", "--rise", 0.1) == free
    assert "did you mean 'drilling'?" in cutatlas("check", job, "--set", "operation=driling",
                                                  status=2).stderr


def test_a_parameter_wins_over_a_fragments_variable(folder):
    answer = at(CASES / "drilling-handbook.toml", "--set", f"include=['{folder}/overhang.toml']",
                "--set", "parameters.overhang=50")
    assert "overhang" not in answer and answer["feed"] == pytest.approx(3 / 50)

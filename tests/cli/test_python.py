"""The Python package gives what the program gives.

CUTATLAS_TEST_PIP=1 adds a pip install from a git URL, which compiles the whole tree.
CUTATLAS_OTHER_PYTHON names a Python whose h5py and netCDF4 have an HDF5 of their own.
"""
import csv
import importlib
import io
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
import zipfile

import h5py
import numpy as np
import pytest

import harness
from harness import BUILD, CASES, ROOT

sys.path.insert(0, str(BUILD / "python"))
cutatlas = importlib.import_module("cutatlas")
pytestmark = pytest.mark.filterwarnings("ignore::cutatlas.CutatlasWarning")

JOB = CASES / "drilling-handbook.toml"
IN_BUILD = {**os.environ, "PYTHONPATH": str(BUILD / "python"), "PYTHONDONTWRITEBYTECODE": "1"}
ONE_ANSWER = "import cutatlas as c; print(c.solve('examples/drilling-steel', diameter=9)['status'])"


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def atlas(tmp_path_factory):
    path = tmp_path_factory.mktemp("сверла") / "atlas.h5"
    assert "Regimes of least cost" in cutatlas.run(JOB, path, set={"output.surfaces": []})
    return path


@pytest.mark.parametrize("job, values", [
    (JOB, {"diameter": "3/8 in", "machinability": 0.8}),
    (JOB, {"diameter": np.float32(8), "machinability": 1, "spindle_speed": 400, "feed": 0.1}),
    ("examples/drilling-gearbox", {"diameter": 4.2, "machinability": "Heat-resistant"}),
    ("drilling", {"material": 4140, "tool": "best", "diameter": 8.5, "hole_depth": 30}),
    ("tapping", {"material": "40Х", "tool": "hss", "thread": "M10"})])
def test_solve_gives_the_json_of_the_program(job, values):
    options = [word for name, value in values.items()
               for word in ("--" + name.replace("_", "-"), value)]
    assert cutatlas.solve(job, **values) == harness.solve(job, *options, status=None)


def test_overrides_are_python_values_or_text():
    point = {"diameter": 8, "machinability": 1, "elasticities": True, "polygon": True}
    typed = ["economics.machine_rate=90 /h", "machine.feed=[0.1, 0.2]",
             "machine.spindle_speed={max=500}"]
    values = {"economics.machine_rate": "90 /h", "machine.feed": np.array([0.1, 0.2]),
              "machine.spindle_speed": {"max": 500}}
    answer = cutatlas.solve(JOB, set=values, **point)
    assert answer == cutatlas.solve(JOB, set=typed, **point) != cutatlas.solve(JOB, **point)
    assert answer["spindle_speed"] <= 500 and {"polygon", "elasticities"} <= set(answer)


@pytest.mark.parametrize("job, values", [
    ("no-such.toml", {}), (JOB, {"diameter": 8}), (JOB, {"diameter": -1, "machinability": 1}),
    (JOB, {"diameter": 8, "machinability": 66}), ("drilling", {"material": "4141", "diameter": 8})])
def test_bad_input_raises_the_message_of_the_program(job, values):
    options = [word for name, value in values.items() for word in (f"--{name}", value)]
    with pytest.raises(ValueError) as raised:
        cutatlas.solve(job, **values)
    assert raised.type is cutatlas.InputError
    assert str(raised.value) + "\n" == harness.cutatlas("solve", job, *options, status=2).stderr


def test_what_only_python_can_get_wrong(atlas):
    for values in ({"diameter": [4, 5]}, {"diameter": True}, {"diameter": "\ud800"},
                   {"diametre": 8}, {"diameter": float("nan")}):
        with pytest.raises(cutatlas.InputError):
            cutatlas.solve(JOB, machinability=1, **values)
    for values in ({"diameter": [4, 5], "machinability": [1, 1, 1]}, {"diameter": [4, 5]},
                   {"diameter": [1j], "machinability": 1}, {"diametre": [4], "machinability": 1},
                   {"diameter": [4], "machinability": 1, "threads": 0}):
        with pytest.raises(cutatlas.InputError):
            cutatlas.lookup(atlas, **values)


def test_warnings_point_at_the_caller():
    with pytest.warns(cutatlas.CutatlasWarning, match="under 3 minutes") as caught:
        cutatlas.solve("examples/drilling-gearbox", diameter=4.2, machinability=1)
    assert caught[0].filename == __file__


def test_run_writes_the_atlas_of_the_program_and_replaces_nothing(atlas, tmp_path):
    harness.cutatlas("run", JOB, "--set", "output.surfaces=[]", "-o", tmp_path / "program.h5")
    with h5py.File(atlas) as ours, h5py.File(tmp_path / "program.h5") as theirs:
        assert set(ours) == set(theirs)
        np.testing.assert_array_equal(ours["optimum_feed"], theirs["optimum_feed"])
    with pytest.raises(cutatlas.InputError, match="force"):
        cutatlas.run(JOB, atlas)
    (tmp_path / "part.toml").write_text("economics.tool_price = 40")
    (tmp_path / "job.toml").write_text('include = ["examples/drilling-steel", "part.toml"]')
    with pytest.raises(cutatlas.InputError):
        cutatlas.run(tmp_path / "job.toml", tmp_path / "part.toml", force=True)


def test_lookup_gives_the_rows_of_the_program(atlas):
    sizes = np.array([3, 4.25, 8.5, 39.9, 41, np.nan, 10])[:, None]
    factors = np.array([0.2, 0.83, 1], np.float64)
    found = cutatlas.lookup(atlas, diameter=sizes[::-1], machinability=factors)
    table = "".join(f"{d},{k}\n" for d in sizes[::-1, 0] for k in factors)
    done = harness.cutatlas("lookup", atlas, "-", input="diameter,machinability\n" + table)
    rows = list(csv.DictReader(io.StringIO(done.stdout)))
    assert {array.shape for array in found.values()} == {(7, 3)}
    assert {"optimal", "out_of_range", "invalid"} <= set(found["status"].flat)
    for name in ("status", "binding", "conflict"):
        assert list(found[name].flat) == [row[name] for row in rows]
    for name, header in (("feed", "feed [mm/rev]"), ("torque", "torque [N·m]")):
        np.testing.assert_array_equal(found[name].flat, [float(r[header] or "nan") for r in rows])
    np.testing.assert_array_equal(found["usable"], found["status"] == "optimal")
    assert list(found["extrapolated"].flat) == [row["extrapolated"] == "1" for row in rows]


def test_lookup_takes_any_shape_and_text(atlas):
    assert cutatlas.lookup(atlas, diameter=[], machinability=1)["feed"].shape == (0,)
    one = cutatlas.lookup(atlas, diameter=9.525, machinability=1)["feed"]
    many = cutatlas.lookup(atlas, diameter=["3/8 in", "#7", 9.525], machinability="100%")["feed"]
    assert one.shape == () and many[0] == many[2] == one != many[1]
    masked = cutatlas.lookup(atlas, diameter=np.ma.array([8, 9], mask=[0, 1]), machinability=1)
    assert list(masked["status"]) == ["optimal", "invalid"]


def test_lookup_takes_an_array_of_materials():
    materials, tools, sizes = ["4140", "6061-T6", "VDI 41"], ["hss", "carbide"], [6, 8.5]
    found = cutatlas.lookup("drilling", material=np.array(materials)[:, None, None],
                            tool=np.array(tools)[:, None], diameter=sizes)
    assert {"optimal", "no_data"} <= set(found["status"].flat)
    for i, j, k in np.ndindex(3, 2, 2):
        answer = cutatlas.solve("drilling", material=materials[i], tool=tools[j], diameter=sizes[k])
        assert found["status"][i, j, k] == answer["status"]
        assert found["cost"][i, j, k] == pytest.approx(answer["cost"] or np.nan, nan_ok=True)


def test_an_operation_answers_beyond_its_grid_but_takes_no_grade_for_a_number():
    found = cutatlas.lookup("drilling", material="1045", tool="hss", diameter=42,
                            machinability=[1, 4140])
    assert list(found["status"]) == ["optimal", "out_of_range"]


def test_lookup_gives_every_pass_of_a_plan():
    point = {"material": "1045", "tool": "carbide", "diameter": 60}
    found = cutatlas.lookup("turning", stock=[1, 9], **point)
    for row, stock in enumerate((1, 9)):
        plan = cutatlas.solve("turning", stock=stock, **point)
        count = len(plan["passes"])
        assert (found["passes"][row], found["cost"][row]) == (count, pytest.approx(plan["cost"]))
        assert found["pass_feed"][row, :count] == pytest.approx([p["feed"] for p in plan["passes"]])
        assert np.nansum(found["pass_depth"][row]) == pytest.approx(stock)


def test_other_threads_run_during_a_lookup(atlas, tmp_path):
    """The job comes through a pipe, which only another Python thread can feed."""
    pipe = tmp_path / "job.toml"
    os.mkfifo(pipe)
    threading.Thread(target=pipe.write_bytes, args=[JOB.read_bytes()], daemon=True).start()
    assert cutatlas.lookup(pipe, diameter=np.linspace(4, 9, 5000), machinability=1)["usable"].all()


def test_ctrl_c_stops_a_run_and_keeps_its_work(tmp_path):
    script = """import cutatlas, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
cutatlas.run(sys.argv[1], "atlas.h5", threads=1, set={"grid.diameter.step": 0.05})"""
    with subprocess.Popen([sys.executable, "-c", script, JOB], cwd=tmp_path, env=IN_BUILD,
                          stderr=subprocess.PIPE, encoding="utf-8") as child:
        while child.poll() is None and not os.listdir(tmp_path):
            time.sleep(0.01)
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60)[1].endswith("KeyboardInterrupt\n")
    assert not (tmp_path / "atlas.h5").exists()


@pytest.mark.parametrize("order", ["cutatlas, h5py, netCDF4", "netCDF4, h5py, cutatlas"])
def test_it_works_beside_h5py_and_netcdf4(order, tmp_path):
    script = f"""import {order}
cutatlas.run("examples/drilling-gearbox", "atlas.h5")
with h5py.File("atlas.h5") as one:
    found = cutatlas.lookup("atlas.h5", diameter=one["diameter"][2:6], machinability=1)
    assert (found["feed"] == one["optimum_feed"][-1, 2:6]).all()
with netCDF4.Dataset("atlas.h5") as other:
    assert cutatlas.lookup("atlas.h5", diameter=8.5, machinability=1)["usable"]
    assert (found["feed"] == other["optimum_feed"][-1, 2:6]).all()
left_open = h5py.File("own.h5", "w")
left_open["feed"] = found["feed"]"""
    python = os.environ.get("CUTATLAS_OTHER_PYTHON", sys.executable)
    run(python, "-c", script, cwd=tmp_path, env=IN_BUILD)
    with h5py.File(tmp_path / "own.h5") as own:
        assert own["feed"][0] >= 0.1
    exported = run("nm", "-D", "--defined-only", BUILD / "python/cutatlas/libcutatlas_python.so")
    assert all(" cutatlas_python_" in line for line in exported.splitlines())


def test_it_imports_with_the_first_python_on_the_path():
    assert run("python3", "-c", ONE_ANSWER, env=IN_BUILD) == "optimal\n"


def test_a_missing_library_is_named_with_its_package(tmp_path):
    shutil.copytree(BUILD / "python/cutatlas", tmp_path / "cutatlas")
    bridge = tmp_path / "cutatlas/libcutatlas_python.so"
    bridge.write_bytes(bridge.read_bytes().replace(b"libtbb.so.12\0", b"libtbb.so.99\0"))
    done = subprocess.run([sys.executable, "-c", "import cutatlas"], cwd=tmp_path,
                          capture_output=True, encoding="utf-8")
    assert "ImportError" in done.stderr and "apt-get install libtbb99" in done.stderr


@pytest.fixture
def venv(tmp_path):
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    return tmp_path / "venv/bin"


def test_a_wheel_installs_in_a_fresh_environment(venv, tmp_path):
    run(venv / "pip", "wheel", "--no-index", "-w", tmp_path, ROOT,
        env={**os.environ, "CUTATLAS_BUILD": str(BUILD), "PYTHONDONTWRITEBYTECODE": "1"})
    wheel, = tmp_path.glob(f"cutatlas-{cutatlas.__version__}-py3-none-linux*.whl")
    names = {name.rpartition("/")[2] for name in zipfile.ZipFile(wheel).namelist()}
    assert {"LICENSE", "py.typed"} <= names
    run(venv / "pip", "install", "--no-index", wheel)
    assert run(venv / "python", "-c", ONE_ANSWER, cwd=tmp_path) == "optimal\n"


@pytest.mark.skipif("CUTATLAS_TEST_PIP" not in os.environ, reason="set CUTATLAS_TEST_PIP=1 to run")
def test_pip_builds_it_from_a_git_url(venv, tmp_path):
    environment = {name: value for name, value in os.environ.items() if name != "CUTATLAS_BUILD"}
    run(venv / "pip", "install", "--no-index", f"git+{ROOT.as_uri()}", env=environment)
    assert run(venv / "python", "-c", ONE_ANSWER, cwd=tmp_path) == "optimal\n"

"""The C library as it is installed, and the examples of docs/examples."""
import ctypes
import math
import os
import re
import shlex
import shutil
import sys
from ctypes import byref, c_char_p, c_double, c_size_t, c_void_p

import h5py
import pytest

from harness import BUILD, CASES, ROOT, solve
from shop import atlas_of, run, stored

pytest_plugins = ["shop"]

EXAMPLES = ROOT / "docs" / "examples"
STRICT = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]
OK, FAILED, BAD_INPUT = range(3)
OUT_OF_RANGE, INVALID = 4, 5


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Installed in one place, then moved to another."""
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", BUILD / "drivers" / "capi", "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


@pytest.fixture(scope="module")
def installed(prefix):
    """The variables that lead to the installed library."""
    folder = next(prefix.rglob("libcutatlas.so")).parent
    return {"LD_LIBRARY_PATH": str(folder), "PKG_CONFIG_PATH": str(folder / "pkgconfig")}


def flags(installed, *options):
    return shlex.split(run("pkg-config", *options, "cutatlas", env=os.environ | installed).stdout)


def assert_prints_regimes(command, atlas, sizes, variables=None):
    """Returns what the example printed after the regimes, for a size beyond the grid."""
    done = run(*command, atlas, 0.8, *sizes, 50, env=os.environ | (variables or {}))
    *lines, beyond = done.stdout.splitlines()
    for line, size in zip(lines, sizes, strict=True):
        exact = solve(atlas, "--machinability", 0.8, "--diameter", size)
        assert line.startswith(
            f"{size}: {exact['spindle_speed']:.6g} rev/min, {exact['feed']:.6g} mm/rev")
        assert line.endswith("(extrapolated)") == exact["extrapolated"]
    return beyond


def test_the_c_example_by_pkg_config(installed, drilling, tmp_path):
    source = ["cc", *STRICT, EXAMPLES / "regime.c", "-o"]
    run(*source, tmp_path / "shared", *flags(installed, "--cflags", "--libs"))
    run(*source, tmp_path / "static", "-Wl,--as-needed", "-l:libcutatlas.a",
        *flags(installed, "--static", "--cflags", "--libs"))
    beyond = assert_prints_regimes([tmp_path / "shared"], drilling, [20, "3/8 in", "#7"], installed)
    assert beyond == "50: out_of_range"
    assert_prints_regimes([tmp_path / "static"], drilling, [8.3])
    assert "libcutatlas" not in run("ldd", tmp_path / "static").stdout


def test_the_c_example_by_cmake(prefix, drilling, tmp_path):
    run("cmake", "-S", EXAMPLES, "-B", tmp_path, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path)
    for name in ("regime", "regime_static"):
        assert_prints_regimes([tmp_path / name], drilling, [8.3])
        assert ("libcutatlas" in run("ldd", tmp_path / name).stdout) == (name == "regime")


def test_the_ctypes_example(installed, drilling):
    command = [sys.executable, EXAMPLES / "regime_ctypes.py"]
    assert assert_prints_regimes(command, drilling, [20, 8.3], installed) == "50: out_of_range"


def test_the_xarray_example(drilling):
    command = [sys.executable, EXAMPLES / "regime_xarray.py"]
    assert assert_prints_regimes(command, drilling, [20, 8.5]) == "50: not on the grid"


def test_it_exports_the_header_and_nothing_else(prefix):
    header = prefix / "include" / "cutatlas.h"
    declared = re.findall(r"^CUTATLAS_API [^(]*\b(\w+)\(", header.read_text(), re.MULTILINE)
    symbols = run("nm", "-D", "--defined-only", BUILD / "libcutatlas.so").stdout
    assert set(re.findall(r" [^A] ([^@\n]+)", symbols)) == set(declared)
    run("c++", "-fsyntax-only", "-Wall", "-Werror", "-x", "c++", header)
    manual = (ROOT / "docs" / "c-api.md").read_text("utf-8")
    assert [name for name in declared if name not in manual] == []


@pytest.fixture(scope="module")
def host(installed, tmp_path_factory):
    """The program, and an atlas too large to be read in one go."""
    folder = tmp_path_factory.mktemp("host")
    run("cc", *STRICT, ROOT / "tests/cli/demanding_host.c", "-o", folder / "host", "-pthread",
        *flags(installed, "--cflags", "--libs"), "-lm")
    return folder / "host", atlas_of(CASES / "drilling-handbook.toml", folder,
                                     "grid.diameter={from=3, to=39, step=0.04}")


def test_threads_traps_and_locales_change_nothing(host, installed, foreign):
    done = run(*host, env=foreign | installed)
    exact = solve(host[1], "--machinability", 1, "--diameter", 8.3125)
    assert [float.fromhex(word) for word in done.stdout.split()] == pytest.approx(
        [exact["spindle_speed"], exact["feed"]], rel=1e-12)
    assert done.stderr == ""


class Regime(ctypes.Structure):
    _fields_ = [("status", ctypes.c_int32), ("extrapolated", ctypes.c_int32),
                ("binding", ctypes.c_uint64), ("conflict", ctypes.c_uint64),
                ("values", c_double * 9), ("gap", c_double), ("from_a_later_header", c_double)]


@pytest.fixture(scope="module")
def library():
    loaded = ctypes.CDLL(str(BUILD / "libcutatlas.so"))
    for name in ("error", "limit_name", "status_name", "version", "warnings"):
        getattr(loaded, "cutatlas_" + name).restype = c_char_p
    return loaded


def opened(library, path, *overrides, result=OK):
    handle = c_void_p(1)
    settings = (c_char_p * (len(overrides) + 1))(*overrides)
    assert library.cutatlas_open(bytes(path), settings, byref(handle)) == result
    assert bool(handle) == (result == OK)
    return handle


def ask(library, handle, *point, result=OK):
    regime = Regime(from_a_later_header=1)
    numbers = map(c_double, (*point, 0)[:3])
    size = c_size_t(ctypes.sizeof(regime))
    assert library.cutatlas_lookup(handle, *numbers, byref(regime), size) == result
    assert regime.from_a_later_header == 0
    return regime


@pytest.mark.parametrize("name", ["named", "turning"])
def test_every_field_is_the_atlass(name, library, request):
    handle = opened(library, atlas := request.getfixturevalue(name))
    names = ("spindle_speed feed cutting_speed feed_rate tool_life tool_life_time cost part_time "
             "energy torque").split()
    for point, optimum in stored(atlas).items():
        regime, torque = ask(library, handle, *point), c_double()
        for field in ("status", "extrapolated", "binding", "conflict", "gap"):
            assert getattr(regime, field) == optimum[field]
        library.cutatlas_quantity(handle, *map(c_double, (*point, 0)[:3]), b"torque", byref(torque))
        assert [*regime.values, torque.value] == pytest.approx(
            [optimum[name] for name in names], rel=0, abs=0, nan_ok=True)
    library.cutatlas_close(handle)


def test_names_ranges_and_overrides(library, named):
    handle = opened(library, named, b"machine.spindle_speed=[100]")
    least, most = c_double(), c_double()
    assert library.cutatlas_range(handle, b"diameter", byref(least), byref(most)) == OK
    assert (least.value, most.value) == (1, 40)
    assert library.cutatlas_material(handle, b"=1+1", byref(least)) == OK and least.value == 0.2
    assert library.cutatlas_material(handle, b"brass", byref(least)) == BAD_INPUT
    assert b"'brass'" in library.cutatlas_error() and math.isnan(least.value)
    assert library.cutatlas_limit_name(handle, 0) == b"feed_ceiling"
    assert library.cutatlas_limit_name(handle, 64) is None
    assert ask(library, handle, 1, 20).values[0] == 100
    assert [ask(library, handle, 1, d).status for d in (41, -1, math.inf, math.nan)] == [
        OUT_OF_RANGE, OUT_OF_RANGE, OUT_OF_RANGE, INVALID]
    library.cutatlas_close(handle)


def test_failures_are_returned_in_silence(library, drilling, tmp_path, capfd):
    (tmp_path / "job.toml").write_text("format = 1\nopration = 'drilling'\n")
    opened(library, tmp_path / "job.toml", result=BAD_INPUT)
    assert b"job.toml:2:1" in library.cutatlas_error()
    os.truncate(shutil.copy(drilling, tmp_path / "cut.h5"), 5000)
    opened(library, tmp_path / "cut.h5", result=FAILED)
    assert b"truncated" in library.cutatlas_error()
    opened(library, tmp_path, result=BAD_INPUT)
    assert library.cutatlas_open(None, None, None) == BAD_INPUT
    regime = ask(library, None, 1, 8, result=BAD_INPUT)
    assert regime.status == INVALID and all(map(math.isnan, regime.values))
    library.cutatlas_close(None)
    assert capfd.readouterr() == ("", "")


def test_it_opens_what_h5py_has_open_and_the_reverse(library, drilling):
    with h5py.File(drilling):
        handle = opened(library, drilling)
    with h5py.File(drilling) as atlas:
        assert ask(library, handle, 1, 10, 0).status == 0 and "optimum_feed" in atlas
    library.cutatlas_close(handle)

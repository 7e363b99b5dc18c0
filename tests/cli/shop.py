"""The jobs and atlases that the tests of lookups, exports and the C library share.

The tests load it as a plug-in for its fixtures, after they import it: PYTEST_DONT_REWRITE
"""
import csv
import io
import itertools
import os
import subprocess

import h5py
import pytest

from harness import CASES, cutatlas

TITLE = '=HYPERLINK("x") <b>&amp; (abort, no) \'); DROP TABLE regimes; ]]>\nM3 S9999 ' + "я" * 200
MATERIALS = {"=1+1": 0.2, 'Steel "45" (hot) <a>; 5%': 0.6, "12Х18Н10Т": 1.0}
MILLIMETRES = {"mm": 1, "in": 25.4, "millimeters": 1, "inches": 25.4}
STATUSES = ["optimal", "infeasible", "unbounded"]


def run(*command, status=0, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8",
                          errors="replace", timeout=600, **options)
    assert status is None or done.returncode == status, done.stdout + done.stderr
    return done


def atlas_of(job, folder, *overrides):
    path = folder / f"{job.stem}.h5"
    settings = [word for text in ("output.surfaces=[]", *overrides) for word in ("--set", text)]
    cutatlas("run", job, "-o", path, *settings)
    return path


@pytest.fixture(scope="session")
def drilling(tmp_path_factory):
    """The main job: 1,275 points."""
    return atlas_of(CASES / "drilling-handbook.toml", tmp_path_factory.mktemp("drilling"))


@pytest.fixture(scope="session")
def turning(tmp_path_factory):
    return atlas_of(CASES / "turning-shaft.toml", tmp_path_factory.mktemp("turning"))


@pytest.fixture(scope="session")
def named(tmp_path_factory):
    """A gearbox job with infeasible points, a size with no regime at all, and awkward names."""
    text = (CASES / "drilling-stepped.toml").read_text()
    text = text.replace("machinability = [0.2, 0.6, 1]\n", "")
    text = text.replace("[3, 6, 10, 20, 40]", '[1, "#7", "F", "3/8 in", 10, 20, 40]')
    text += "[materials]\n" + "".join(f"'{name}' = {k}\n" for name, k in MATERIALS.items())
    job = tmp_path_factory.mktemp("named") / "named.toml"
    job.write_text(f"title = '''{TITLE}'''\n{text}", "utf-8")
    return atlas_of(job, job.parent)


@pytest.fixture(scope="session")
def overhung(tmp_path_factory):
    """A job with a variable of its own, which sets the feed."""
    job = tmp_path_factory.mktemp("overhung") / "overhung.toml"
    job.write_text("""format = 1
include = ["drilling/hss-stainless"]
variables.overhang = { unit = "mm", about = "the tool's length out of the holder" }
grid = { diameter = 10, overhang = [40, 80] }
limits.stiffness = "S <= 4 / overhang"
economics = { cut_length = 20, machine_rate = "45 /h", tool_price = 12 }
""")
    return job


def stored(path):
    """The atlas as h5py reads it: (machinability, diameter[, depth]) -> its optimum_ values."""
    with h5py.File(path) as atlas:
        axes = [atlas[name][:].tolist() for name in ("machinability", "diameter", "depth")
                if name in atlas]
        columns = {name.removeprefix("optimum_"): atlas[name][...].ravel().tolist()
                   for name in atlas if name.startswith("optimum_")}
    return {point: {name: values[index] for name, values in columns.items()}
            for index, point in enumerate(itertools.product(*axes))}


def offered(path):
    return {point: optimum for point, optimum in stored(path).items() if optimum["status"] == 0}


def export(atlas, kind, path, *options, **keywords):
    cutatlas("export", atlas, "--to", kind, "-o", path, *options, **keywords)
    return path


def assert_recovered(found, atlas):
    """`found` has a row (point..., spindle speed, feed) for each regime, in mm."""
    expected = [(*point, optimum["spindle_speed"], optimum["feed"])
                for point, optimum in offered(atlas).items()]
    assert expected
    for ours, theirs in zip(sorted(found), expected, strict=True):
        assert ours == pytest.approx(theirs, rel=1e-14)


def rows_of(text, **dialect):
    return list(csv.DictReader(io.StringIO(text), **dialect))


@pytest.fixture(scope="session", params=["de_DE", "ru_RU"])
def foreign(request, tmp_path_factory):
    """An environment whose locale has a decimal comma, in a legacy code page."""
    folder = tmp_path_factory.mktemp("locales")
    charset = {"de_DE": "CP1252", "ru_RU": "CP1251"}[request.param]
    name = f"{request.param}.{charset}"
    run("localedef", "-i", request.param, "-f", charset, folder / name)
    environment = {**os.environ, "LOCPATH": str(folder), "LC_ALL": name, "LANG": name}
    assert run("locale", "decimal_point", env=environment).stdout == ",\n"
    return environment

"""The surfaces of real atlases, read with h5py and judged by NumPy."""
import tomllib

import h5py
import numpy as np
import pytest

from harness import CASES, cutatlas
from numpy_model import AXES, NumpyModel

COMMON = ["tool_life", "tool_life_time", "cost", "part_time", "energy", "cutting_speed",
          "feed_rate", "violations"]
RESPONSES = {
    "drilling-handbook": ["torque", "thrust", "power"],
    "drilling-polynomials": ["torque", "thrust", "temperature"],
    "drilling-energy": [],
    "drilling-stepped": ["torque"],
    "turning-shaft": ["cutting_force", "roughness", "compliance", "power"],
    "turning-chip": ["radial_force", "shear_strain", "rz"],
    "turning-high-speed": []}


def log_axis(first, last, points):
    if points == 1:
        return str((first * last)**0.5)
    return f"{{ from = {first}, to = {last}, points = {points}, spacing = 'log' }}"


def grid(diameters, speeds, feeds):
    return {"grid.diameter": log_axis(6, 38, diameters),
            "grid.spindle_speed": log_axis(9, 3900, speeds),
            "grid.feed": log_axis(0.006, 0.9, feeds)}


@pytest.fixture
def run(tmp_path):
    """Runs a case with overrides. Gives the atlas, and NumPy's model of the same job."""
    def run_case(case, overrides):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.h5"
        job = tomllib.loads((CASES / f"{case}.toml").read_text(encoding="utf-8"))
        options = []
        for key, value in overrides.items():
            table, name = key.split(".")
            job.setdefault(table, {}).update(tomllib.loads(f"{name} = {value}"))
            options += ["--set", f"{key}={value}"]
        cutatlas("run", CASES / f"{case}.toml", "-o", path, *options)
        atlas = h5py.File(path)
        return atlas, NumpyModel(job, {name: atlas[name][:] for name in AXES if name in atlas})
    return run_case


def check_mask(mask, model):
    meanings = mask.attrs["flag_meanings"].decode().split()
    limits = model.limits()
    assert sorted(meanings) == sorted(limits)
    expected = sum(model.breaks(limits[name]) * int(bit)
                   for name, bit in zip(meanings, np.atleast_1d(mask.attrs["flag_masks"])))
    np.testing.assert_array_equal(mask[:], expected)


def check_surfaces(atlas, model, names=("tool_life", "cost", "violations"), tolerance=1e-5):
    for name in names:
        if name == "violations":
            check_mask(atlas[name], model)
        else:
            np.testing.assert_allclose(atlas[name][:], model.surface(name), rtol=tolerance,
                                       err_msg=name)


@pytest.mark.parametrize("precision, kind, tolerance", [("single", "f4", 1e-5),
                                                        ("double", "f8", 1e-9)])
@pytest.mark.parametrize("case", RESPONSES)
def test_every_quantity_is_the_formula_of_the_job(run, case, precision, kind, tolerance):
    names = COMMON + RESPONSES[case]
    atlas, model = run(case, {**grid(3, 37, 53), "output.surfaces": names,
                              "output.precision": repr(precision)})
    assert atlas["cost"].dtype == kind
    assert np.isfinite(atlas["cost"]).any()
    check_surfaces(atlas, model, names, tolerance)


@pytest.mark.parametrize("output", [{}, {"output.compression": "'none'"},
                                    {"output.chunks": "'balanced'"}], ids=str)
@pytest.mark.parametrize("shape", [(1, 1, 1), (2999, 5, 3), (1, 301, 1031), (2, 1500, 1),
                                   (13, 67, 71)], ids=str)
def test_grids_of_every_shape_are_whole_to_their_edges(run, shape, output):
    atlas, model = run("drilling-handbook",
                       {**grid(*shape), "grid.machinability": [0.55, 1], **output})
    check_surfaces(atlas, model)
    assert np.prod(atlas["cost"].chunks) * atlas["cost"].dtype.itemsize < 2**20


@pytest.mark.parametrize("minutes", [
    "k * exp(14 - 0.3 * ln(v) * ln(S) - 2.9 * ln(v))",
    "k * if(S <= 0.2, 9e6 / v^3 / S, 2e5 / (v * S)^3)",
    "k * 1e7 / (v^3 + (400 * S)^2.5 + v * S)",
    "k * sqrt((150 - v) * (0.4 - S))"])
def test_a_life_that_does_not_separate(run, minutes):
    check_surfaces(*run("turning-shaft", {**grid(1, 45, 43), "life.minutes": repr(minutes),
                                          "limits.curved": "'v * S^2 + sqrt(n * S) <= 30 - S'"}))


@pytest.mark.parametrize("digits, precision", [(1, "single"), (4, "single"), (6, "single"),
                                               (9, "double")])
def test_digits_err_by_at_most_half_of_the_last_and_move_no_limit(run, digits, precision):
    check_surfaces(*run("drilling-handbook", {**grid(3, 64, 70), "output.digits": digits,
                                              "output.precision": repr(precision)}),
                   tolerance=0.5 * 10**-digits)


def test_four_digits_save_two_fifths_of_the_surfaces(run):
    def stored_bytes(output):
        atlas, _ = run("bench-surfaces", {"grid.machinability": [0.2, 0.6, 1],
                                          "grid.diameter": [3, 12, 21, 31, 40], **output})
        return sum(atlas[name].id.get_storage_size() for name in ("tool_life", "cost"))
    assert stored_bytes({"output.digits": 4}) <= 0.6 * stored_bytes({})


def test_balanced_chunks_spare_most_of_the_file_either_way(run):
    atlas, _ = run("bench-surfaces", {"grid.diameter": log_axis(3, 40, 16),
                                      "output.chunks": "'balanced'"})
    share = np.array(atlas["cost"].chunks) / atlas["cost"].shape
    assert share[:2].prod() < 0.1 and share[2:].prod() < 0.1

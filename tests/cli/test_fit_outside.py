"""`fit` on other people's files, as they are. The right answers are those of NumPy."""
import json

import numpy as np
import pytest

from harness import cutatlas, outside
from shop_floor import fit, read_rows, values


def test_the_lathe_power_law():
    found = fit(outside("lathe-life.csv"))
    assert found["law"] == "power" and "no peak" in found["reason"]
    assert list(values(found).values()) == pytest.approx([25.0546, -4.5412, -1.5958], abs=5e-5)
    errors = list(values(found, "standard_error").values())
    assert errors == pytest.approx([1.420, 0.2516, 0.1690], rel=4e-4)
    assert found["r_squared"] == pytest.approx(0.961, abs=5e-4)


def test_the_lathe_has_no_bell(tmp_path):
    done = cutatlas("fit", outside("lathe-life.csv"), "--law=bell", "-o", tmp_path / "m.toml",
                    status=2)
    assert "no peak" in done.stderr and "--law power" in done.stderr
    assert not list(tmp_path.iterdir())


def test_the_roughness_fit_explains_almost_nothing():
    table = outside("turning-roughness.csv")
    assert "--column 'd=depth'" in cutatlas("fit", table, status=2).stderr
    found = fit(table, "--column", "d=depth")
    assert (found["quantity"], found["law"], found["tests"]) == ("roughness", "linear", 2448)
    assert list(values(found).values()) == pytest.approx([0.71726, 0.0013127, 0.92097, 0.84991],
                                                         rel=4e-5)
    assert found["r_squared"] == pytest.approx(0.025, abs=5e-4)
    assert any("explains almost nothing" in warning for warning in found["warnings"])


@pytest.mark.parametrize("limit", [0.3, 0.6])
def test_lives_from_the_milling_wear_curves(limit):
    table = outside("milling-wear.csv")
    assert "no unit" in cutatlas("fit", table, "--wear-limit", limit, status=2).stderr
    done = cutatlas("fit", table, "--wear-limit", limit, "--column", "time=time [min]", "--json")
    assert "21 blank wear readings" in done.stderr and "2 materials" in done.stderr
    curves = json.loads(done.stdout)["wear_curves"]
    assert len(curves) == 16
    for curve in curves:
        readings = [(0, 0)] + [(float(row["time"]), float(row["VB"])) for row in read_rows(table)
                               if row["case"] == curve["name"] and row["VB"]]
        age, wear = np.array(readings).T
        assert curve["censored"] == (wear.max() < limit)
        last = np.argmax(wear >= limit)
        life = age[-1] if curve["censored"] else np.interp(limit, wear[last - 1:last + 1],
                                                           age[last - 1:last + 1])
        assert (curve["life"] or 0) == pytest.approx(life)

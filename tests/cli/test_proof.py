"""The proof of an optimum, as each output gives it."""
import csv

import h5py
import pytest
from harness import CASES, DATA, cutatlas, solve

JOBS = DATA / "search"
UNPROVABLE = JOBS / "unprovable.toml"


def test_solve_names_the_method_and_the_gap():
    paper = CASES / "drilling-paper.toml"
    assert solve(paper)["proof"] == {"method": "structure", "gap": 0}
    proof = solve(JOBS / "step-tables.toml")["proof"]
    assert proof["method"] == "branch_and_bound" and 0 < proof["gap"] <= 1e-6


def test_an_answer_that_is_not_proved_says_so(tmp_path):
    answer = solve(UNPROVABLE)
    assert answer["spindle_speed"] == pytest.approx(300, rel=1e-3)
    assert answer["proof"]["gap"] > 0.1 and "not proved" in answer["proof"]["note"]
    assert "not proved" in cutatlas("solve", UNPROVABLE).stdout

    atlas = tmp_path / "atlas.h5"
    assert "not proved" in cutatlas("run", UNPROVABLE, "-o", atlas).stderr
    with h5py.File(atlas) as stored:
        assert stored["optimum_gap"][...].item() == answer["proof"]["gap"]
    (tmp_path / "asked.csv").write_text("diameter,depth\n80,2\n")
    found = cutatlas("lookup", atlas, tmp_path / "asked.csv")
    assert "not proved" in found.stdout and "not proved" in found.stderr


def test_a_jobs_own_gap_and_proof_keep_their_names(tmp_path):
    own = (JOBS / "chatter-lobes.toml", "--set", "responses.gap='2 * S'",
           "--set", "responses.proof='4 * S'")
    answer = solve(*own)
    assert (answer["gap"], answer["proof"]) == (1, 2)
    assert "not proved" not in cutatlas("run", *own, "-o", tmp_path / "own.h5").stderr
    with h5py.File(tmp_path / "own.h5") as stored:
        assert stored["optimum_gap"][...].item() == 1
        assert stored["optimum_gap_of_proof"][...].item() <= 1e-6


def test_the_robust_regime_is_proved(tmp_path):
    cutatlas("run", JOBS / "robust-bands.toml", "-o", tmp_path / "r.h5")
    cutatlas("tables", tmp_path / "r.h5", "--table", "robust", "-o", tmp_path / "r.csv")
    row, = csv.DictReader((tmp_path / "r.csv").read_text(encoding="utf-8-sig").splitlines())
    assert float(row["spindle_speed [rev/min]"]) == pytest.approx(420)
    assert row["proof"] == "proved"

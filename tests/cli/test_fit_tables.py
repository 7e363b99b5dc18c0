"""How `fit` reads a shop's table: every measure of speed and life, stopped tests, and bad cells."""
import json
import math

import pytest

from harness import cutatlas
from shop_floor import fit, published_life, values, write_table

TESTS = [(n, S, published_life(6, n, S)) for n in (400, 700, 1100) for S in (0.06, 0.1, 0.14)]
LIVES = [[100, 0.1, 90], [100, 0.2, 41], [150, 0.1, 22], [150, 0.2, 9.5], [200, 0.1, 7],
         [200, 0.2, 3]]
HEADERS = ["cutting_speed", "feed", "tool_life_time"]


@pytest.fixture
def table(tmp_path):
    return lambda headers, rows: write_table(tmp_path / "tests.csv", headers, rows)


@pytest.mark.parametrize("headers, cells, options", [
    (["D", "n", "S", "tool_life"], lambda n, S, L: [6, n, S, L], []),
    (["Speed (rpm)", "Feed (ipr)", "Life (in)"], lambda n, S, L: [n, S / 25.4, L / 25.4],
     ["--diameter=6"]),
    (["D", "vc", "f", "T [min]"], lambda n, S, L: [6, math.pi * 6 * n / 1000, S, L / n / S], []),
    (["D", "n", "feed_rate", "life [s]"], lambda n, S, L: [6, n, n * S, 60 * L / n / S], []),
    (["D", "n", "f", "holes", "hole depth"], lambda n, S, L: [6, n, S, L / 12, 12], []),
    (["D", "n", "f", "holes", "depth"], lambda n, S, L: [6, n, S, L / 12, 12], []),
    (["D", "n", "f", "holes"], lambda n, S, L: [6, n, S, L / 12.7], ["--hole-depth=1/2 in"]),
    (["Диаметр, мм", "n, об/мин", "Подача, мм/об", "Стойкость, м"], lambda n, S,
     L: [6, n, S, L / 1000], [])])
def test_every_measure_gives_the_same_bell(table, headers, cells, options):
    found = values(fit(table(headers, [cells(*test) for test in TESTS]), *options))
    assert found["peak_speed"] == pytest.approx(7758 * 6**-1.36)
    assert found["peak_life"] == pytest.approx(4112 * 6**0.43)


@pytest.mark.parametrize("header, stopped, worn, life", [
    ("note", "", "", "≥ 90"), ("note", "", "", "90+"), ("stopped", "yes", "", 90),
    ("censored", "TRUE", "FALSE", 90), ("failed", 0, 1, 90), ("status", "not worn", "Worn out", 90),
    ("Worn out?", "N", "Y", 90), ("Tool failed", "FALSE", "TRUE", 90),
    ("Test stopped (Y/N)?", "Y", "N", 90)])
def test_every_way_to_say_stopped(table, header, stopped, worn, life):
    wanted = fit(table(HEADERS, [[100, 0.1, ">90"], *LIVES[1:]]))
    found = fit(table([*HEADERS, header],
                      [[100, 0.1, life, stopped]] + [[*row, worn] for row in LIVES[1:]]))
    assert found["censored"] == 1 and values(found) == values(wanted)


def test_an_unknown_column_that_may_mark_stopped_tests_is_mentioned(table):
    rows = [[*row, int(i > 0), "yes"] for i, row in enumerate(LIVES)]
    said = cutatlas("fit", table([*HEADERS, "Ran to failure", "Coolant"], rows)).stderr
    assert "'Ran to failure=worn'" in said and "Coolant=" not in said


def test_a_column_of_minutes_is_a_life(table):
    assert values(fit(table(["v", "f", "Minutes"], LIVES))) == values(fit(table(HEADERS, LIVES)))


def test_a_spreadsheets_file_gives_what_a_clean_one_does(table, tmp_path):
    rows = [*LIVES, [125, 0.15, ">20.5"]]
    lines = ["Опыты", "", ";".join(HEADERS)] + [";".join(map(str, row)).replace(".", ",")
                                                for row in rows]
    (tmp_path / "saved.csv").write_bytes("\r\n".join(lines).encode("utf-16"))
    assert values(fit(tmp_path / "saved.csv")) == values(fit(table(HEADERS, rows)))


def test_every_bad_life_is_refused_with_its_row_and_column(table):
    done = cutatlas("fit", table(
        HEADERS, [*LIVES, [120, 0.1, 0], [120, 0.1, -4], [120, 0.1, "broke"]]), status=2)
    for row in (8, 9, 10):
        assert f"row {row}, column 3 ('tool_life_time')" in done.stderr


def test_blank_lives_are_counted_aloud(table):
    done = cutatlas("fit", table(HEADERS, [[120, 0.1, ""], *LIVES, [130, 0.1, " "]]), "--json")
    assert "2 blank lives are left out: rows 2 and 9" in done.stderr
    assert json.loads(done.stdout)["fits"][0]["tests"] == 6


@pytest.mark.parametrize("headers, answer", [
    (["speed", "feed", "tool_life_time"], "speed=cutting_speed [m/min]"),
    (["v", "feed", "life"], "life=tool_life_time [min]"),
    (["v", "feed", "T"], "T=tool_life_time [min]"),
    (["v", "feed", "time"], "time=tool_life_time [min]")])
def test_an_unclear_unit_is_asked_about(table, headers, answer):
    wanted = values(fit(table(HEADERS, LIVES)))
    assert "--column" in cutatlas("fit", table(headers, LIVES), status=2).stderr
    assert values(fit(table(headers, LIVES), "--column", answer)) == wanted


@pytest.mark.parametrize("named", [True, False])
def test_wear_curves_with_gaps_become_lives(table, named):
    rows = [[i] * named + [v, S, age, "" if step == 2 else 300 * age / life]
            for i, (v, S, life) in enumerate(LIVES)
            for step, age in enumerate(
                [0.3 * life, 0.6 * life, 0.9 * life, 1.2 * life][:2 if i == 0 else 4])]
    path = table(["test"] * named + ["v", "f", "time [min]", "VB [µm]"], rows)
    assert "--wear-limit" in cutatlas("fit", path, status=2).stderr
    done = cutatlas("fit", path, "--wear-limit=0.3 mm", "--json")
    curves = json.loads(done.stdout)["wear_curves"]
    assert [curve["life"] for curve in curves] == pytest.approx([54, 41, 22, 9.5, 7, 3])
    assert [curve["censored"] for curve in curves] == [True] + [False] * 5
    assert "5 blank wear readings" in done.stderr


def test_a_d_that_can_hardly_be_a_diameter_is_asked_about(table):
    rows = [[v, S, t, "Live centre", 1 + v / 1000 + S + t] for v in (200, 300) for S in (0.1, 0.2)
            for t in (1, 2)]
    path = table(["Vc", "f", "d", "P", "Ra"], rows)
    assert "--column 'd=depth'" in cutatlas("fit", path, status=2).stderr
    assert list(values(fit(path, "--column=d=depth")).values()) == pytest.approx([1, 0.001, 1, 1])


def test_the_tests_are_never_overwritten(table):
    path = table(HEADERS, LIVES)
    before = path.read_bytes()
    for option in ("-o", "--plots"):
        cutatlas("fit", path, option, path, "--force", status=2)
    assert path.read_bytes() == before

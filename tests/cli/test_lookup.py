"""`cutatlas lookup`, against the atlas as h5py reads it and against `solve`."""
import datetime
import math
import random
import re
import shutil

import h5py
import openpyxl
import pytest

from harness import CASES, cutatlas, solve
from shop import MATERIALS, STATUSES, atlas_of, rows_of, stored

pytest_plugins = ["shop"]

SPEED, FEED, COST = "spindle_speed [rev/min]", "feed [mm/rev]", "cost [RUB]"


def lookup(atlas, text, *options):
    return rows_of(cutatlas("lookup", atlas, "-", *options, input=text).stdout)


def table_of(points):
    names = ["machinability", "diameter", "depth"][:len(points[0])]
    return "".join(",".join(map(str, row)) + "\n" for row in [names, *points])


@pytest.mark.parametrize("name", ["drilling", "turning", "named"])
def test_the_grid_gives_the_stored_optima(name, request):
    optima = stored(atlas := request.getfixturevalue(name))
    rows = lookup(atlas, table_of(list(optima)))
    for row, optimum in zip(rows, optima.values(), strict=True):
        assert row["status"] == STATUSES[optimum["status"]]
        if optimum["status"] == 0:
            assert float(row[SPEED]) == optimum["spindle_speed"]
            assert float(row[FEED]) == optimum["feed"]
            assert float(row["tool_life [mm]"]) == optimum["tool_life"]
            assert int(row["extrapolated"]) == optimum["extrapolated"]
        else:
            assert row[SPEED] == row[FEED] == "" and row["conflict"]


def test_a_stored_point_is_read_and_not_solved(drilling, tmp_path):
    with h5py.File(shutil.copy(drilling, tmp_path / "marked.h5"), "r+") as atlas:
        atlas["optimum_spindle_speed"][-1, 0] = 1234.5
    query = "k,d\n1,3\n"
    assert lookup(tmp_path / "marked.h5", query)[0][SPEED] == "1234.5"
    changed = lookup(tmp_path / "marked.h5", query, "--set", "machine.spindle_speed.max=900")
    assert float(changed[0][SPEED]) == pytest.approx(900)


@pytest.mark.parametrize("name", ["drilling", "turning", "named"])
def test_points_between_are_solved_exactly(name, request):
    axes = list(zip(*stored(atlas := request.getfixturevalue(name))))
    generator = random.Random(1)
    points = [[generator.uniform(min(axis), max(axis)) for axis in axes] for _ in range(8)]
    for point, row in zip(points, lookup(atlas, table_of(points)), strict=True):
        flags = zip(["--machinability", "--diameter", "--depth"], point)
        exact = solve(atlas, *[word for pair in flags for word in pair], status=None)
        assert row["status"] == exact["status"]
        if exact["status"] == "optimal":
            assert float(row[SPEED]) == pytest.approx(exact["spindle_speed"], rel=1e-12)
            assert float(row[FEED]) == pytest.approx(exact["feed"], rel=1e-12)
            assert row["binding"].split() == exact["binding"]
        else:
            assert row["conflict"].split() == exact["conflict"]


def test_a_large_atlas_answers_in_any_order_on_any_threads(tmp_path):
    atlas = atlas_of(CASES / "drilling-handbook.toml", tmp_path,
                     "grid.diameter={from=3, to=20, points=1100}")
    optima = stored(atlas)
    points = random.Random(2).sample(list(optima), 3000)
    text = table_of([*points, *((k, d * 0.999) for k, d in points)])
    rows = lookup(atlas, text, "--threads", 2)
    assert rows == lookup(atlas, text, "--threads", 1)
    assert [float(row[FEED] or "nan") for row in rows[:3000]] == pytest.approx(
        [optima[point]["feed"] for point in points], rel=0, abs=0, nan_ok=True)


def test_sizes_and_materials_go_by_name(named):
    rows = lookup(named, 'Size,Material\n8.5,12Х18Н10Т\n3/8 in,12х18н10т\n#7,12X18H10T\n'
                         'F,12Х18Н10Т\n'
                         '"1/2""","Steel ""45"" (hot) <a>; 5%"\nØ12,=1+1\n')
    sizes = [float(row["used_diameter [mm]"]) for row in rows]
    assert sizes == [8.5, 9.525, 5.1054, 6.5278, 12.7, 12]
    assert [float(row["used_machinability"]) for row in rows] == [1, 1, 1, 1, 0.6, 0.2]
    assert [row["Material"] for row in rows[4:]] == [list(MATERIALS)[1], "'=1+1"]


def test_a_bad_row_gets_a_status_and_stops_no_other(named):
    cases = [("10,1", "optimal", ""), ("41,1", "out_of_range", "diameter 41"),
             ("10,0.1", "out_of_range", "machinability 0.1"), ("1,0.2", "infeasible", "conflict"),
             ("ten,1", "invalid", "'ten'"), (",1", "invalid", "blank"),
             ("-5,1", "invalid", "above 0"), ("12,5,1", "invalid", "comma"),
             ("nan,1", "invalid", "'nan'"), ("1e999,1", "invalid", "finite"),
             ("3/8,1", "invalid", "3/8 in"), ("10,12Х18Н1Т", "invalid", "did you mean"),
             ("20,1", "optimal", "")]
    done = cutatlas("lookup", named, "-", input="d,k\n" + "".join(c[0] + "\n" for c in cases))
    for row, (_, status, words) in zip(rows_of(done.stdout), cases, strict=True):
        assert row["status"] == status and words in row["message"]
        assert (row[SPEED] != "") == (row[FEED] != "") == (status == "optimal")
    assert "row 6, column 1 ('d')" in done.stderr


def test_a_blank_is_not_the_jobs_only_value():
    job = CASES / "drilling-paper.toml"
    rows = lookup(job, "part,d\na,4.2\nb,\n")
    assert [row["status"] for row in rows] == ["optimal", "invalid"]
    assert float(rows[0][SPEED]) == pytest.approx(1660.79, abs=0.01)
    assert lookup(job, "part,d\nb,\n", "--diameter", 4.2)[0]["status"] == "optimal"


def test_no_regime_where_only_the_backstop_or_nothing_binds():
    unbounded, = lookup(CASES / "turning-unbounded.toml", "d\n60\n")
    backstop, = lookup(CASES / "drilling-paper.toml", "d\n4.2\n", "--set", 'objective="feed_rate"')
    assert (unbounded["status"], backstop["status"]) == ("unbounded", "no_life_limit")
    assert unbounded[SPEED] == backstop[SPEED] == "" and "life limit" in backstop["message"]


def test_the_users_columns_are_kept(drilling):
    row, = lookup(drilling, 'Part,status,d,k,Note\n007,open,8,1,"a, ""b""\nc"\n')
    assert list(row.items())[:5] == [("Part", "007"), ("input_status", "open"), ("d", "8"),
                                     ("k", "1"), ("Note", 'a, "b"\nc')]


def test_todays_regime_is_judged_and_the_savings_totalled(drilling, tmp_path):
    today = [(8, 400, 0.1), (10, 300, 0.15), (6, 700, 0.2)]
    text = "d,n,S\n" + "".join(f"{d},{n},{s}\n" for d, n, s in today) + "8,,\n"
    done = cutatlas("lookup", drilling, "-", "--machinability", 1, "-o", tmp_path / "a.csv",
                    input=text)
    *rows, blank = rows_of((tmp_path / "a.csv").read_text("utf-8"))
    for row, (d, n, s) in zip(rows, today, strict=True):
        given = solve(drilling, "--machinability", 1, "--diameter", d, "--spindle-speed", n,
                      "--feed", s, status=None)
        assert float(row["given_cost [RUB]"]) == pytest.approx(given["cost"])
        assert float(row["saving [RUB]"]) == pytest.approx(given["cost"] - float(row[COST]))
    assert [row["violations"] for row in rows] == ["", "", "feed_ceiling"]
    assert (blank["status"], blank["saving [RUB]"]) == ("optimal", "")
    total = float(re.search(r"total saving: (\S+) RUB", done.stdout)[1])
    assert total == pytest.approx(sum(float(row["saving [RUB]"]) for row in rows), rel=1e-6)


def test_a_regime_off_the_gearbox_is_flagged(named):
    on, off = lookup(named, "d,k,n,S\n10,1,355,0.14\n10,1,350,0.14\n")
    assert (on["violations"], off["violations"]) == ("", "machine_spindle_speed_steps")


def test_two_figures_for_one_speed_must_agree(drilling):
    near, far = lookup(drilling, "d,k,vc,n,f\n8,1,10,400,0.1\n8,1,20,400,0.1\n")
    assert near["message"] == "" and "does not agree with 'n'" in far["message"]
    assert near["saving [RUB]"] == far["saving [RUB]"]


def test_inches_in_and_out(drilling):
    metric, = lookup(drilling, "d,k,n,S\n12.7,1,240,0.127\n")
    sfm = math.pi * 0.5 * 240 / 12
    inch, = lookup(drilling, f"Dia (in),k,Speed (sfm),Feed (ipr)\n1/2,1,{sfm},0.005\n",
                   "--units", "inch")
    assert float(inch["used_diameter [in]"]) == 0.5
    assert float(inch["feed [in/rev]"]) * 25.4 == pytest.approx(float(metric[FEED]), rel=1e-12)
    assert float(inch["saving [RUB]"]) == pytest.approx(float(metric["saving [RUB]"]), rel=1e-9)


CLEAN = "diameter,machinability,spindle_speed,feed\n12.5,0.8,200,0.15\n8,1,450,0.1\n"
RUSSIAN = ("Операции цеха;;;\r\n\r\nДиаметр, мм;Обрабатываемость;n, об/мин;S, мм/об\r\n"
           " 12,5 ;0,8;200;0,15\r\n;;;\r\n8;1;450;0,1\r\n")
SAVED = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "windows-1251": RUSSIAN.encode("cp1251"),
    "windows-1252": "Ø (mm);K;RPM;Feed [µm/rev]\n12,5;0,8;200;150\n8;1;450;100\n".encode("cp1252"),
    "quoted commas": b'DIAMETER,k,n,f\r"12,5","0,8",200,"0,15"\r8,1,450,"0,1"',
    "row of units": b"D,k,Speed,Feed\ncm,-,rpm,mm/min\n1.25,0.8,200,30\n0.8,1,450,45\n",
}


def answers(atlas, path, *options):
    rows = rows_of(cutatlas("lookup", atlas, path, *options).stdout)
    return [(row[SPEED], row[FEED], round(float(row["saving [RUB]"]), 9)) for row in rows]


@pytest.fixture(scope="module")
def clean(drilling, tmp_path_factory):
    (path := tmp_path_factory.mktemp("clean") / "clean.csv").write_text(CLEAN)
    return answers(drilling, path)


@pytest.mark.parametrize("way", SAVED)
def test_any_way_of_saving_gives_the_same_answers(way, drilling, clean, tmp_path):
    (tmp_path / "saved.csv").write_bytes(SAVED[way])
    assert answers(drilling, tmp_path / "saved.csv") == clean


def test_a_workbook_gives_the_same_answers(drilling, clean, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Операции")
    for row in (["Week 12"], [], [None, "Диаметр, мм", "k", "RPM", "S, мм/об", "Due"],
                [None, "12,5", 0.8, 200, 0.15, datetime.date(2024, 3, 1)], [],
                [None, 8, 1, 450, 0.1]):
        sheet.append(row)
    book.save(path := tmp_path / "operations.xlsx")
    assert answers(drilling, path) == answers(drilling, path, "--sheet", 2) == clean
    assert rows_of(cutatlas("lookup", drilling, path).stdout)[0]["Due"] == "2024-03-01"
    path.write_bytes(path.read_bytes()[:2000])
    assert "operations.xlsx" in cutatlas("lookup", drilling, path, status=2).stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_any_way_of_saving_a_job_gives_the_same_answers(encoding, clean, tmp_path):
    text = "# Свёрла для нержавеющей стали\n" + (CASES / "drilling-handbook.toml").read_text()
    (tmp_path / "job.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    (tmp_path / "clean.csv").write_text(CLEAN)
    assert answers(tmp_path / "job.toml", tmp_path / "clean.csv") == clean


def test_the_output_has_its_own_decimal_mark(drilling):
    text = "d;k;weight\n12,5;0,8;1,5\n"
    points, = lookup(drilling, text)
    done = cutatlas("lookup", drilling, "-", "--semicolons", input=text)
    commas, = rows_of(done.stdout.lstrip("\ufeff"), delimiter=";")
    assert (points["d"], points["weight"], commas["d"]) == ("12.5", "1.5", "12,5")
    assert commas[FEED] == points[FEED].replace(".", ",")


def test_it_says_how_it_read_and_takes_correction(drilling):
    text = "Bore,k,speed,feed\n0.5,1,30,0.1\n"
    assert "--column 'speed=" in cutatlas("lookup", drilling, "-", input=text, status=2).stderr
    done = cutatlas("lookup", drilling, "-", "--column", "Bore=diameter [in]",
                    "--column", "speed=cutting_speed [sfm]", input=text)
    assert "'Bore': diameter in inches" in done.stderr and "cutting_speed in ft/min" in done.stderr
    assert rows_of(done.stdout)[0]["used_diameter [mm]"] == "12.7"


def test_refusals_leave_files_alone(drilling, tmp_path):
    (queries := tmp_path / "q.csv").write_text("d\n8\n")
    assert "--machinability" in cutatlas("lookup", drilling, queries, status=2).stderr
    for options in (["-o", queries], ["-o", queries, "--force"], ["-o", tmp_path / "a.xlsx"]):
        cutatlas("lookup", drilling, queries, "--machinability", 1, *options, status=2)
    assert list(tmp_path.iterdir()) == [queries] and queries.read_text() == "d\n8\n"

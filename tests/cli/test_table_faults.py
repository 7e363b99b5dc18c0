"""Tables as shops really keep them: each is read rightly, or the program asks."""
import datetime
import json
import zipfile

import openpyxl
import pytest

from harness import DATA, cutatlas
from shop import rows_of

FAULTS = DATA / "faults"
JOB = FAULTS / "job.toml"
STEEL = "examples/drilling-steel"
SPEED = "spindle_speed [rev/min]"
TESTS = [[1, 150, 0.1, 120], [2, 150, 0.3, 64], [3, 250, 0.1, 16], [4, 250, 0.3, 8],
         [5, 200, 0.2, 25], [6, 300, 0.2, 5]]
CLEAN = "".join(",".join(map(str, row)) + "\n" for row in TESTS)


def run(*words, table, status=0):
    """`table` is a file among the faults, a path, or the text itself; None marks its place."""
    typed = isinstance(table, str) and "\n" in table
    words = [("-" if typed else FAULTS / table) if word is None else word for word in words]
    return cutatlas(*words, status=status, input=table if typed else None)


def lookup(table, *options, job=JOB, status=0):
    return run("lookup", job, None, "--machinability", 1, *options, table=table, status=status)


def rows(table, *options, job=JOB):
    return rows_of(lookup(table, *options, job=job).stdout)


def sizes(table, *options):
    return [float(row["used_diameter [mm]"] or "nan") for row in rows(table, *options)]


def fit(table, *options):
    found, = json.loads(run("fit", None, "--json", *options, table=table).stdout)["fits"]
    return found


def figures(found):
    return [parameter["value"] for parameter in found["parameters"].values()]


def workbook(folder, lines, formats=None, merges=()):
    book = openpyxl.Workbook()
    for line in lines:
        book.active.append(line)
    for column, code in (formats or {}).items():
        for cell in book.active[column][1:]:
            cell.number_format = code
    for merge in merges:
        book.active.merge_cells(merge)
    book.save(path := folder / "table.xlsx")
    return path


@pytest.mark.parametrize("table", [
    "tests-clean.csv", "life-as-time.xlsx", "two-tier-header.xlsx", "cover-sheet.xlsx",
    "tests-column-numbers.csv", "tests-statistics.csv", "numbered-tests.csv",
    "No,Regime,,Life (min)\n,v,S,\n" + CLEAN, ",m/min,mm/rev,min\nNo,Speed,Feed,Life\n" + CLEAN,
    "Test,v,S,T [min]\n" + CLEAN + ",,,39.7\n",
    "Test,v,S,T [min]\n" + CLEAN + "Maximum,300,0.3,120\nStd dev,60,0.09,45\n",
    "Test,v,S,T [min]\n" + CLEAN.replace("4,250", "Subtotal,,,200\nTest,v,S,T [min]\n4,250"),
    "Test,v,S,tool_life_time,Unit\n" + CLEAN.replace("\n", ",min\n").replace("120,min", "2,h"),
    "Test,v,S,Life (h:mm)\n1,150,0.1,2:00\n2,150,0.3,1:04\n3,250,0.1,0:16\n4,250,0.3,0:08:00\n"
    "5,200,0.2,12:25:00 AM\n6,300,0.2,0:05\n"])
def test_the_clean_fit(table):
    assert figures(fit(table))[:3] == pytest.approx([23.4823, -4.00527, -0.602749], rel=2e-6)


@pytest.mark.parametrize("code", ["[h]:mm", "mm:ss", "h:mm:ss.0", "[m]"])
def test_any_time_format_gives_minutes(code, tmp_path):
    lines = [["Test", "v", "S", "Life (min)"]] + [[*row[:3], row[3] / 1440] for row in TESTS]
    found = fit(workbook(tmp_path, lines, {"D": code}))
    assert figures(found) == pytest.approx(figures(fit("tests-clean.csv")))


def test_rows_that_are_left_out_are_named(tmp_path):
    assert "rows 8, 9 and 10 left out" in run("fit", None, table="tests-statistics.csv").stderr
    assert sizes("Operator,d\nAnn,8\nBob,10\nMax,9\n") == [8, 10, 9]
    assert sizes("Description,d\nHole for tap,8\nSTD,10\nTotal station,7\n") == [8, 10, 7]
    assert "second table" in lookup("Part,Drill (mm)\na,8\nPart,Drill (in)\nb,1\n", status=2).stderr
    (tmp_path / "s.csv").write_text(
        "scenario,tool_price\na,$12\nb,30 €\nTotal,42\n", "utf-8")
    for path, count, said in [(FAULTS / "scenario-average.csv", 3, False),
                              (tmp_path / "s.csv", 2, True)]:
        done = cutatlas("check", JOB, "--set", f"study.scenarios='{path}'")
        assert f"{count} scenarios" in done.stdout and ("row 4 left out" in done.stderr) == said


@pytest.mark.parametrize("table, options, wanted", [
    ("unit-column.csv", [], [31.75]), ("units-above.csv", [], [31.75]),
    ("no-header.csv", ["--column", "1=diameter"], [8.5, 10, 12]),
    ("a,F\nb,8.5\n", ["--column", "2=diameter", "--header-row", 0], [6.5278, 8.5]),
    ("letter-drills.csv", ["--column", "Letter=diameter"], [6.0452, 6.1468, 6.2484, 6.35, 6.5278]),
    ("gauge-drills.csv", ["--column", "2=diameter [gauge]"], [3.4544, 5.1054, 6.5278, 9.3472]),
    ("part-and-drill.csv", [], [8.5]),
    ("Drill\n8.5\n10\nF\n3/8 in\n", [], [8.5, 10, 6.5278, 9.525]),
    ("Unit (tool_unit),Diameter (tool_diameter)\ninches,0.5\nmillimeters,8\n", [], [12.7, 8]),
    ("Part,Tool,\n,Diameter,Unit\na,0.5,in\n", [], [12.7]),
    ("Drill\n1/4-20 tap\ntap M8×1\nØ 12 h6\nd=6\nX\nС\n", [], [5.1054, 7, 12, 6, 10.0838, 6.1468])])
def test_sizes(table, options, wanted):
    assert sizes(table, *options) == wanted


def test_sizes_and_grades_as_they_are_typed():
    found = rows("size-spellings.csv")
    assert [row["used_diameter [mm]"] for row in found] == [
        "8.5", "8.5", "10", "8.5", "8.5", "31.75", "", "8.5"]
    assert "is a date" in found[6]["message"] and found[7]["used_machinability"] == "0.9"
    assert all("is a date" in row["message"] for row in rows("size-as-date.xlsx"))
    found = rows('Drill\n8\n1.1/4"\nx\nX\n')
    assert [row["status"] for row in found] == ["optimal"] + 3 * ["invalid"]


def test_a_cell_means_what_the_workbook_shows(tmp_path):
    for name in ("merged-down.xlsx", "percent-cell.xlsx"):
        assert {row["used_machinability"] for row in rows(name)} == {"0.8"}
    for code, value, size in [('0.000\\"', 0.375, 9.525), ('# ?/?" in"', 1.25, 31.75),
                              ('"#"0', 7, 5.1054), ('"Ø"0.0', 8.5, 8.5), ("0.0 mm", 8.5, 8.5)]:
        assert sizes(workbook(tmp_path, [["Drill"], [value]], {"A": code})) == [size]
    lines = [["Material", "d", "Due"], [1.441, 8, datetime.date(2026, 5, 8)]]
    assert rows(workbook(tmp_path, lines))[0]["used_machinability"] == "0.5"


def test_a_workbook_of_another_make(tmp_path):
    with zipfile.ZipFile(workbook(tmp_path, [["Part", "d"], ["a@b", 8]])) as plain, \
            zipfile.ZipFile(other := tmp_path / "other.xlsx", "w") as moved:
        for name in plain.namelist():
            text = plain.read(name).replace(b"a@b", b"a_x000A_b_x005F_x0041_")
            moved.writestr(name.replace("workbook.xml", "workbook2.xml"),
                           text.replace(b"workbook.xml", b"workbook2.xml"))
    assert rows(other)[0]["Part"] == "a\nb_x0041_"


@pytest.mark.parametrize("table, option", [
    ("inch-feed.csv", "Feed=feed [in/rev]"), ("letter-drills.csv", "--column"),
    ("All sizes in inches\n\nPart,Drill\na,1.25\n", "Drill=diameter [in]"),
    ("Diameter,Drill\n40,8.5\n", "Diameter=ignore"), ("Part diameter\n40\n", "=diameter"),
    ("Drill (mm),Unit\n1.25,in\n", "Unit=ignore"),
    ("Drill,SFM,IPR\n1.25,60,0.01\n", "Drill=diameter [in]")])
def test_it_asks(table, option):
    assert option in lookup(table, status=2).stderr


def test_doubts_in_other_tables():
    assert all("[gauge]" in row["message"] for row in rows("gauge-drills.csv")[:2])
    assert "=depth" in run("fit", None, table="d-is-depth.csv", status=2).stderr
    assert "not Ra" in run("geometry", None, "--roughness", 5, table="rz-not-ra.csv",
                           status=2).stderr
    assert "not column 1 ('size')" in lookup("size,diameter\n1,8\n").stderr
    assert "--flutes" in run("fit", None, table="Test,v,fz,T [min]\n" + CLEAN, status=2).stderr


@pytest.mark.parametrize("table, options, today", [
    ("feed-per-tooth.csv", [], "12,600,0.16"), ("key-in-brackets.csv", [], "12,600,0.15"),
    ("Drill,RPM,Chip load (in),Flutes\n12,600,0.002,3\n", [], "12,600,0.1524"),
    ("bare-unit.csv", ["--column", "Infeed IPR=feed"], "8,500,0.1016"),
    ("d,n,Vorschub mm/U\n12,600,0.2\n", ["--column", "3=feed"], "12,600,0.2")])
def test_todays_regime(table, options, today):
    life = "given_tool_life [mm]"
    job = STEEL if today.startswith("12,") else JOB
    found, = rows(table, *options, job=job)
    clean, = rows(f"d,n,S\n{today}\n", job=job)
    assert float(found[life]) == pytest.approx(float(clean[life]), rel=1e-9)


def test_a_unit_in_a_header_outlives_the_option():
    hours = fit("bare-unit-lives.csv", "--column", "Standzeit h=tool_life_time")
    minutes = fit("v,f,T [min]\n100,0.1,120\n150,0.1,36\n100,0.2,66\n150,0.2,18\n")
    assert figures(hours) == pytest.approx(figures(minutes))
    lookup("d,n,Infeed IPM\n8,500,4\n", "--column", "3=feed", status=2)


@pytest.mark.parametrize("table", ["other-material.csv", "Drill,Alloy\n12,Aluminium\n12,Titanium\n",
                                   "d,Part material\n12,Aluminium\n12,Titanium\n"])
def test_a_material_that_is_not_checked_is_said_to_be(table):
    done = lookup(table, job="examples/drilling-aluminium")
    assert "'Aluminium' and 'Titanium'" in done.stderr
    assert all("not checked" in row["message"] and row[SPEED] for row in rows_of(done.stdout))


def test_a_grade_is_never_a_machinability():
    done = run("lookup", FAULTS / "grade-as-number.toml", None, table="grade-as-number.csv")
    known, unknown = rows_of(done.stdout)
    assert known["used_machinability"] == "0.45" and unknown["status"] == "invalid"
    assert rows("Material,d\n304.0,8\n")[0]["used_machinability"] == "0.75"
    assert "not a material of the job" in unknown["message"] and "1.4301" in unknown["message"]


@pytest.mark.parametrize("table, answered, words", [
    ("mixed-tools.csv", [True, False, False, False], "another kind of tool"),
    ("Инструмент;Диаметр\nСверло под метчик;12\nРазвёртка;12\n", [True, False], "another kind"),
    ("tool-material.csv", [True, False], "the law is for hss"),
    ("Tool,d\nHSS jobber drill,12\nSolid carbide drill,12\n", [True, False], "the law is for hss")])
def test_another_tool_gets_no_regime(table, answered, words):
    found = rows_of(run("lookup", STEEL, None, table=table).stdout)
    assert [bool(row[SPEED]) for row in found] == answered and words in found[-1]["message"]


@pytest.mark.parametrize("table", ["deep-holes.csv", "d,Depth\n12,2xD\n12,12xD\n",
                                   "d,L/D\n12,2\n12,12\n"])
def test_a_deep_hole_is_marked(table):
    shallow, deep = rows(table, job=STEEL)
    assert (shallow["extrapolated"], deep["extrapolated"]) == ("0", "1")
    assert "12 diameters" in deep["message"]


def test_a_shops_log_needs_no_editing():
    options = ["--diameter", 80, "--cut-length", 40, "--stopped-at", 3000, "--law", "power"]
    assert "--skip-bad-rows" in run("fit", None, *options, table="shop-log.csv", status=2).stderr
    done = run("fit", None, *options, "--skip-bad-rows", "--json", table="shop-log.csv")
    found, = json.loads(done.stdout)["fits"]
    assert (found["tests"], found["censored"]) == (4, 1) and "row 4, column 2" in done.stderr
    edited = fit("v,f,tool_life\n90,1.4,>120000\n90,2,96000\n140,1.4,106000\n140,2,84000\n",
                 "--diameter", 80, "--law", "power")
    assert figures(found) == pytest.approx(figures(edited))

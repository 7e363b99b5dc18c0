"""`cutatlas sheet`, and lookups by material and tool, against `solve`."""
import html
import re

import openpyxl
import pytest

from harness import INPUTS, cutatlas, solve
from shop import rows_of

HEAD = "Part,Operation,Material,Tool,Diameter,Thread,Depth,Stock,Qty\n"
GOOD = ("A,Drill,4140,HSS,8.5,,20,,4\nA,tapping,4140,hss,,1/4-28,10,,2\n"
        "B,Rough turning,304,Solid carbide,60,,,5,\n,Точение,,carbide,50,,1,,\n")
SOLVES = [("drilling", "4140", "hss", "--diameter=8.5", "--hole-depth=20"),
          ("tapping", "4140", "hss", "--thread=1/4-28", "--hole-depth=10"),
          ("turning", "304", "carbide", "--diameter=60", "--stock=5"),
          ("turning", "304", "carbide", "--diameter=50", "--depth=1")]


def sheet(text, *options):
    return rows_of(cutatlas("sheet", "-", *options, input=text).stdout)


@pytest.fixture(scope="module")
def answers():
    return [solve(job, "--material", material, "--tool", tool, *sizes)
            for job, material, tool, *sizes in SOLVES]


def test_each_row_or_pass_is_what_solve_gives(answers):
    cuts = [cut for answer in answers for cut in answer.get("passes") or [answer]]
    assert len(cuts) > len(answers)
    for row, cut in zip(sheet(HEAD + GOOD), cuts, strict=True):
        assert row["status"] == "optimal" and row["pass_kind"] == cut.get("kind", "")
        for name in ("spindle_speed", "feed", "feed_rate", "part_time", "cost"):
            assert float(row[name]) == pytest.approx(cut[name], rel=1e-9)
    assert "assumed: length of cut" in row["message"]
    assert answers[1]["feed"] == pytest.approx(25.4 / 28) and answers[1]["tap_drill_size"] == "#3"


def test_a_column_of_conditions_counts():
    cells = ["4140,hardened,", "4140,Quenched and tempered,", "4140,закалка,", "4140,annealed,",
             "4140,dry,", "4140,hardened,32 HRC", "17-4PH,H900,", "6061,T6,"]
    rows = sheet("Material,Condition,Hardness,Operation,Tool,Diameter\n"
                 + "".join(f"{row},drilling,hss,10\n" for row in cells))
    assert all(row["status"] == "invalid" and "how hard" in row["message"] for row in rows[:3])
    assert "'dry' is not known" in rows[4]["message"]
    for row, name in zip(rows[3:], ["4140", "4140", "4140 32 HRC", "17-4PH H900", "6061-T6"],
                         strict=True):
        answer = solve("drilling", "--material", name, "--tool=hss", "--diameter=10")
        assert float(row["spindle_speed"]) == pytest.approx(answer["spindle_speed"], rel=1e-9)


def test_a_hardened_part_does_not_take_the_soft_material_from_above():
    rows = sheet("Part,Material,Hardness,Operation,Tool,Diameter\n" + "".join(
        f"{row},drilling,hss,10\n" for row in ("A,4140,", ",,", ",,45 HRC", ",,")))
    assert [row["status"] for row in rows] == ["optimal", "optimal", "invalid", "invalid"]


def test_a_cutter_has_a_whole_and_likely_number_of_teeth():
    rows = sheet("Teeth,Operation,Material,Tool,Diameter,Depth\n" + "".join(
        f"{teeth},face-milling,4140,carbide,50,2\n" for teeth in (4, 4.5, 400)))
    assert [row["status"] for row in rows] == ["optimal", "invalid", "invalid"]


def test_a_bad_row_says_why_and_spoils_no_other():
    cases = [("C,weld,4140,hss,8,,,,", "not an operation"), ("C,drill,4l40x,hss,8,,,,", "4140"),
             ("C,drill,4140,,8,,,,", "--tool"), ("C,drill,4140,hss,,,,,", "blank"),
             ("C,tap,4140,hss,,M10x7,,,", "thread"), ("C,tap,4140,hss,12,M8,,,", "does not fit"),
             ("C,tap,4140,carbide,,M8,,,", "no data"), ("C,drill,4140,hss,8,,,,1.5", "whole"),
             ("C,turn,4140,carbide,60,,1,5,", "in place of"), ("C,drill,4140,hss,8,5,,,,", "comma"),
             ("C,turn,4140,carbide,90000,,,40000,", "stock"),
             ("C,drill and tap,4140,hss,8,,,,", "its own row")]
    rows = sheet(HEAD + "".join(row + "\n" for row, _ in cases) + GOOD)
    for row, (_, words) in zip(rows, cases):
        assert row["status"] != "optimal" and words in row["message"] and not row["spindle_speed"]
    assert rows[len(cases):] == sheet(HEAD + GOOD)


def test_totals_are_for_whole_parts_only(answers, tmp_path):
    text = HEAD + GOOD + "=1+1<b>,drill,nothing,hss,8,,,,\nA,drill,4140,hss,8.5,,20,,1\n"
    for name in ("s.xlsx", "s.html"):
        cutatlas("sheet", "-", "-o", tmp_path / name, input=text)
    book = openpyxl.load_workbook(tmp_path / "s.xlsx")
    totals = {row[0]: row[1:3] for row in book["Totals"].values}
    page = (tmp_path / "s.html").read_text("utf-8")
    for part, counts in (("A", [5, 2, 0, 0]), ("B", [0, 0, 1, 1])):
        wanted = [sum(n * answer[key] for n, answer in zip(counts, answers))
                  for key in ("part_time", "cost")]
        assert totals[part] == pytest.approx(wanted) and f">{wanted[1]:.2f}<" in page
    assert totals["=1+1<b>"] == (None, None) and html.escape("=1+1<b>") in page
    speed, feed, rate = map(float, re.findall(r'<td class="dial">([\d.]+)', page)[3:6])
    assert feed == pytest.approx(25.4 / 28, rel=1e-6)
    assert rate == pytest.approx(speed * feed, rel=1e-5)


def test_your_own_job_answers_its_operation(tmp_path):
    (job := tmp_path / "ours.toml").write_text(
        'format = 1\ninclude = ["drilling"]\n[limits]\nslow = "n <= 500"\n')
    rows = sheet(HEAD + GOOD, "--job", job)
    assert float(rows[0]["spindle_speed"]) == pytest.approx(500)
    assert rows[1:] == sheet(HEAD + GOOD)[1:]
    cutatlas("sheet", "-", "--machine", "no-such", input=HEAD + GOOD, status=2)


@pytest.mark.parametrize("name, machine", [("flange", "haas-vf2"), ("shaft", "haas-st10")])
def test_the_examples(name, machine):
    rows = sheet((INPUTS / f"{name}.csv").read_text(), "--machine", machine)
    assert {(row["status"], row["extrapolated"]) for row in rows} == {("optimal", "0")}


def test_a_long_file_is_read_in_pieces_to_the_same_end(tmp_path):
    text = HEAD[:-1] + ",Note\n" + "".join(
        f"P{i // 7},drill,4140,hss,{3 + i % 20},,9,,1,{'n' * 500}\n" for i in range(600))
    (tmp_path / "long.csv").write_text(text, "utf-16")
    assert rows_of(cutatlas("sheet", tmp_path / "long.csv").stdout) == sheet(text)


def test_a_lookups_columns_choose_the_law():
    names = [("4140", "hss", ""), ("AISI 304", "carbide", "haas-vf2"), ("4140", "best", ""),
             ("4140", "hss", "")]
    text = "material,tool,machine,d\n" + "".join(",".join(row) + ",0.8\n" for row in names)
    done = cutatlas("lookup", "drilling", "-", input=text + "zz9,hss,,8\n")
    *rows, unknown = rows_of(done.stdout)
    for row, (material, tool, machine) in zip(rows, names, strict=True):
        answer = solve("drilling", "--material", material, "--tool", tool, "--diameter", 0.8,
                       *["--machine", machine] * bool(machine))
        assert float(row["cost [EUR]"]) == pytest.approx(answer["cost"], rel=1e-9)
        assert row["used_tool"] == answer["tool"]
    assert unknown["status"] == "invalid" and "zz9" in unknown["message"]
    assert "--tool" in cutatlas("lookup", "drilling", "-", input="material,d\n4140,8\n",
                                status=2).stderr


@pytest.mark.parametrize("kind", ["material", "tool"])
def test_a_shops_tests_replace_the_catalogue(kind, tmp_path):
    tests = "v,f,d [mm],T [min]\n" + "".join(
        f"{v},{f},{d},{1e9 * v**-4 * f**-1 * d**0.5}\n"
        for v in (40, 60) for f in (0.25, 0.3) for d in (8, 12))
    cutatlas("fit", "-", "--as", kind, "--material", "4140", "--tool", "hss", "--law", "power",
             "-o", ours := tmp_path / "ours.toml", input=tests)
    names = {"material": "4140", "tool": "hss", kind: ours}
    options = [f"--{key}={value}" for key, value in names.items()] + ["--diameter=10"]
    done = cutatlas("solve", "drilling", *options)
    answer = solve("drilling", *options)
    assert answer["evidence"] == "measured" and not answer["extrapolated"] and not done.stderr
    assert (answer["cutting_speed"], answer["feed"]) == pytest.approx((60, 0.3))
    assert answer["tool_life_time"] == pytest.approx(1e9 * 60**-4 / 0.3 * 10**0.5)
    cutatlas("run", "drilling", "-o", atlas := tmp_path / "a.h5", "--set=grid.diameter=[10]",
             f"--set=grid.material=['{names['material']}', '304']",
             f"--set=grid.tool=['{names['tool']}', 'cobalt']")
    row, = rows_of(cutatlas("lookup", atlas, "-", *options[:2], input="d\n10\n").stdout)
    assert row["evidence"] == "measured"
    assert float(row["cost [EUR]"]) == pytest.approx(answer["cost"])
    options[kind == "material"] = "--tool=carbide" if kind == "material" else "--material=304"
    assert solve("drilling", *options, status=3)["status"] == "no_data"

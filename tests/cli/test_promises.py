"""What was written for release 1.0, or by it, works as it did."""
import csv
import io
import json
import re
import shutil

import h5py
import numpy as np
import pytest

from harness import DATA, cutatlas

RELEASE = DATA / "release-1.0"
ANSWERS = [json.loads(line) for line in (RELEASE / "answers.jsonl").read_text("utf-8").splitlines()]
JOBS = sorted({row["job"] for row in ANSWERS})

NEW_NAMES = """tool machine hole_depth stock width teeth pitch passes peck pecks gap ceil floor
    interp usable evidence proof material_group parts_per_edge alternatives clearance length_of_cut
    feed_per_tooth air_length pass_time rapid top_speed thread tap_drill pass_cost""".split()


@pytest.fixture(scope="module")
def own_library(tmp_path_factory):
    """The released inputs, each including the released fragments and not today's."""
    folder = tmp_path_factory.mktemp("release") / "inputs"
    shutil.copytree(RELEASE / "inputs", folder)

    def as_path(name):
        inside = name[1].removeprefix("examples/")
        return f'"{folder / ("library" if inside == name[1] else "") / inside}.toml"'

    def with_paths(includes):
        return re.sub('"(.*?)"', as_path, includes[0])

    for path in folder.rglob("*.toml"):
        text = re.sub(r"(?ms)^include = \[.*?\]", with_paths, path.read_text("utf-8"))
        path.write_text(text, "utf-8")
    return folder


def solve_at(job, point):
    options = [word for name, value in point.items() for word in (f"--{name}", value)]
    done = cutatlas("solve", job, "--json", *options, status=None)
    assert done.returncode in (0, 3), done.stderr
    return json.loads(done.stdout)


def check_holds(answer, released):
    for key, value in released.items():
        exact = not isinstance(value, (float, dict))
        assert answer[key] == (value if exact else pytest.approx(value, rel=2e-4, abs=1e-6)), key


@pytest.mark.parametrize("job", JOBS)
def test_a_released_job_with_its_own_laws_gives_the_released_answers(job, own_library):
    for row in (row for row in ANSWERS if row["job"] == job):
        check_holds(solve_at(own_library / job, row["point"]), row["answer"])


@pytest.mark.parametrize("job", [job for job in JOBS if '["examples/turning-'
                                 not in (RELEASE / "inputs" / job).read_text("utf-8")])
def test_so_it_does_with_the_library_of_today(job):
    """Corrected are the handbook laws' feeds below 10 mm, the ranges and the turning examples."""
    path = RELEASE / "inputs" / job
    for row in (row for row in ANSWERS if row["job"] == job):
        answer, released = solve_at(path, row["point"]), dict(row["answer"])
        assert set(released) <= set(answer)
        assert answer["extrapolated"] >= released.pop("extrapolated")
        if row["point"]["diameter"] >= 10 or '"drilling/handbook-' not in path.read_text("utf-8"):
            check_holds(answer, released)
        else:
            assert answer["feed"] <= released["feed"] * (1 + 1e-9)


def test_a_released_atlas_verifies_and_answers_from_what_it_stores():
    atlas = RELEASE / "gearbox.h5"
    assert "is whole" in cutatlas("verify", atlas, "--all").stdout
    done = cutatlas("lookup", atlas, "-", input="diameter,machinability\n10,1\n4.2,0.6\n12,1\n")
    stored, none, between = csv.DictReader(io.StringIO(done.stdout))
    assert (stored["spindle_speed [rev/min]"], stored["feed [mm/rev]"]) == ("500", "0.14")
    assert (none["status"], between["status"]) == ("infeasible", "optimal")


def old_job(path, table, names):
    """Each name is a figure of its own, and all of them together scale the life by 1."""
    figures = "".join(f"{name} = {number}\n" for number, name in enumerate(names, 1))
    total = len(names) * (len(names) + 1) // 2
    path.write_text(f"""format = 1
        operation = "drilling"
        grid.diameter = [8, 12]
        life.law = "formula"
        life.minutes = "(9 / (v * S^0.5))^5 * ({'+'.join(names)}) / {total}"
        economics = {{ machine_rate = 1, tool_price = 20 }}
        limits.feed = "S <= 0.2"
        [{table}]\n{figures}""")
    return path


@pytest.mark.parametrize("table", ["parameters", "responses"])
def test_an_old_job_keeps_the_new_names_for_itself(table, tmp_path):
    names = NEW_NAMES + ["material"] * (table == "parameters")  # Never free as a response.
    job = old_job(tmp_path / "old.toml", table, names)
    plain = old_job(tmp_path / "plain.toml", table, [f"own_{name}" for name in names])
    own = {name: number for number, name in enumerate(names, 1) if table == "responses"}

    answer, expected = (solve_at(path, {"diameter": 8}) for path in (job, plain))
    assert answer["status"] == "optimal"
    assert all(answer[key] == expected[key] for key in ("spindle_speed", "feed", "cost"))
    assert {name: answer[name] for name in own} == own

    atlas = tmp_path / "old.h5"
    cutatlas("run", job, "-o", atlas)
    cutatlas("verify", atlas)
    with h5py.File(atlas) as file:
        assert file["optimum_cost"][0, 0] == pytest.approx(answer["cost"])
        assert all(np.all(file[f"optimum_{name}"][:] == value) for name, value in own.items())

    row, = csv.DictReader(io.StringIO(cutatlas("lookup", atlas, "-", input="diameter\n9\n").stdout))
    assert {name: float(row[name]) for name in own} == own
    cutatlas("export", atlas, "--to", "sqlite", "-o", tmp_path / "old.db")
    for command, name in (("tables", "old.csv"), ("tables", "old.html"), ("report", "page.html")):
        cutatlas(command, atlas, "-o", tmp_path / name)

"""`solve` for a grade, a tool and a machine, and `library --find`."""
import pytest

from families import write_family
from harness import cutatlas, solve

HOLE = ["--diameter=8.5"]
STEEL = ["--material=4140", "--tool=carbide", *HOLE]
OWN_LAW = 'life = { law = "formula", minutes = "20 * (70 / v)^4 * (0.15 / S)^2" }\n'


def test_the_answer_says_what_it_is_for_and_what_it_rests_on():
    answer = solve("drilling", *STEEL, "--machine=Haas VF-2")
    keys = ("material", "material_group", "tool", "evidence", "usable")
    assert [answer[key] for key in keys] == ["4140", 6, "carbide", "catalogue", True]
    assert answer["parts_per_edge"] == answer["tool_life"] / answer["prices"]["cut_length"]
    assert "life" in answer["assumed"] and "softest" in answer["material_condition"]
    text = cutatlas("solve", "drilling", *STEEL).stdout
    for words in ("VDI 6", "VDI 8", "machine example", "Evidence:", "Assumed:", "tool_price"):
        assert words in text


def test_harder_work_is_never_cut_faster():
    speeds = [solve("drilling", f"--material=4140 {hardness} HB", "--tool=carbide", *HOLE,
                    status=None)["cutting_speed"] or 0 for hardness in range(180, 600, 35)]
    assert speeds == sorted(speeds, reverse=True) and speeds[0] > 1.5 * speeds[-1]


def test_another_machine_keeps_the_hourly_rate_of_the_one_that_it_replaces():
    own = solve("examples/drilling-steel", "--diameter=10")
    other = solve("examples/drilling-steel", "--diameter=10", "--machine=haas-vf2")
    for name in ("spindle_speed", "feed", "cost"):
        assert other[name] == pytest.approx(own[name], rel=1e-9)


def test_best_is_the_best_of_the_tools():
    best = solve("drilling", "--material=304", "--tool=best", *HOLE)
    ranked = [best, *best["alternatives"]]
    assert {answer["tool"] for answer in ranked} == {"hss", "cobalt", "carbide"}
    assert [answer["cost"] for answer in ranked] == sorted(
        solve("drilling", "--material=304", f"--tool={answer['tool']}", *HOLE)["cost"]
        for answer in ranked)


def test_no_data_is_an_answer_with_its_reason():
    answer = solve("drilling", "--material=D2 60 HRC", "--tool=hss", *HOLE, status=3)
    assert (answer["status"], answer["usable"], answer["feed"]) == ("no_data", False, None)
    assert answer["material_group"] == 39 and answer["reason"]


@pytest.mark.parametrize("options, cause", [
    (["--material=4140"], "choose one with --tool"),
    (["--tool=hss"], "choose one with --material"),
    (["--material=4141", "--tool=hss"], "the nearest names are 4140"),
    (["--material=4140 QT", "--tool=hss"], "does not say how hard"),
    (["--material=4140", "--tool=carbid"], "did you mean 'carbide'?"),
    (["--material=carbide", "--tool=hss"], "is a tool, not a material"),
    (["--material=gone.toml", "--tool=hss"], "cannot find 'gone.toml'"),
    ([*STEEL[:2], "--machine=haas-vf22"], "did you mean 'haas-vf2'?"),
    (["--set=grid.material=['4140', 'X99']", "--tool=hss"], "--set:1:24: error: unknown material"),
    (["--set=grid.tool=[]"], "grid.tool names no tool"),
])
def test_a_bad_choice_is_refused(options, cause):
    assert cause in cutatlas("solve", "drilling", *HOLE, *options, status=2).stderr


def test_a_chosen_or_included_machine_takes_the_place_of_the_example(tmp_path):
    job = tmp_path / "job.toml"
    job.write_text('include = ["drilling", "machines/2n135", "materials/vdi-6", "tools/hss"]\n')
    chosen = solve("drilling", "--material=VDI 6", "--tool=hss", "--machine=2n135", *HOLE)
    included = solve(job, *HOLE)
    assert (included["machine"], included["cost"]) == ("2n135", chosen["cost"])
    others = [*STEEL, "--machine=haas-vf2"]
    assert solve(job, *others) == solve("drilling", *others)


def test_a_file_named_as_an_operation_wins_and_a_folder_does_not(tmp_path):
    (tmp_path / "turning").mkdir()
    (tmp_path / "drilling").write_text('include = ["drilling"]\ngrid.tool = "hss"\n')
    assert "tool hss" in cutatlas("solve", "drilling", "--material=304", *HOLE, cwd=tmp_path).stdout
    cutatlas("solve", "turning", *STEEL[:2], "--diameter=50", "--depth=1", cwd=tmp_path)


@pytest.mark.parametrize("category, head", [("tool", 'tool.material = "carbide"\n'),
                                            ("material", 'include = ["materials/vdi-6"]\n')])
def test_a_shops_own_law_replaces_the_catalogue_and_its_evidence(tmp_path, category, head):
    ours = tmp_path / "ours.toml"
    options = [word for word in STEEL if not word.startswith(f"--{category}")]
    options += [f"--{category}={ours}", "--machine=haas-vf2"]
    ours.write_text(head + OWN_LAW)
    answer = solve("drilling", *options)
    assert answer["evidence"] == "example"
    assert answer["tool_life_time"] == pytest.approx(
        20 * (70 / answer["cutting_speed"]) ** 4 * (0.15 / answer["feed"]) ** 2)
    ours.write_text(head + OWN_LAW + 'sources.life = { text = "Ours.", evidence = "measured" }')
    answer = solve("drilling", *options)
    assert answer["sources"]["life"] == "Ours." and answer["evidence"] != "example"


def test_a_law_for_one_tool_is_not_given_for_another():
    answer = solve("examples/turning-carbide", "--tool=hss", "--diameter=50", "--depth=1",
                   "--machinability=1", status=3)
    assert answer["status"] == "no_data"


def test_a_jobs_own_law_does_not_pass_for_a_grades_in_silence():
    options = ["examples/drilling-handbook", "--tool=hss", "--diameter=8", "--machinability=1"]
    assert "this law is used for 6061" in cutatlas("solve", *options, "--material=6061").stderr
    assert "names a machinability" in cutatlas("solve", *options, "--material=321",
                                               "--set=materials.321=1", status=2).stderr


def test_the_only_tool_with_data_needs_no_name(tmp_path):
    answer = solve(write_family(tmp_path), "--material=stainless.toml", "--machine=mill.toml",
                   "--diameter=6", "--machinability=1")
    assert answer["tool"] == "steel-drill.toml"


def test_find_shows_the_conditions_and_the_other_names():
    found = cutatlas("library", "--find", "42CrMo4").stdout
    assert all(words in found for words in ("* VDI 6", "VDI 9", "4140", "SCM440", "1.7225"))
    assert "AlMg1SiCu" in cutatlas("library", "--find", "VDI 22").stdout
    assert "42CrMo4" in cutatlas("library", "--find", "42CrMo5", status=2).stderr

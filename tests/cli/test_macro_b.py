"""The subprogram for Fanuc and Haas controls, run by the tests' own interpreter."""
import math

import pytest

from harness import CASES, cutatlas
from macro_b import LATHE, MILL, Alarm, Subprogram
from shop import export, offered, rows_of, stored

pytest_plugins = ["shop"]

both_units = pytest.mark.parametrize("units, mm, code", [("metric", 1, 21), ("inch", 25.4, 20)])


def subprogram(source, folder, *options):
    return Subprogram(export(source, "macro-b", folder / "a.nc", "--force", *options).read_bytes())


@both_units
@pytest.mark.parametrize("name, modes", [("drilling", MILL), ("turning", LATHE), ("named", MILL)])
def test_every_regime_is_near_the_optimum_and_feasible(name, modes, units, mm, code, request,
                                                       tmp_path):
    atlas = request.getfixturevalue(name)
    program = subprogram(atlas, tmp_path, "--units", units)
    rows = ["machinability,diameter [mm],spindle_speed [rev/min],feed [mm/rev]"
            + (",depth [mm]" if name == "turning" else "")]
    for (k, d, *depth), optimum in offered(atlas).items():
        lengths = {key: round(value / mm, 4) for key, value in zip("DA", (d, *depth))}
        got = program.call({**modes, 4006: code}, M=k, **lengths)
        speed, feed = got[100], got[101] * mm
        assert speed % 1 == 0 and abs(speed - optimum["spindle_speed"]) <= 1
        assert feed == pytest.approx(optimum["feed"], rel=0.011)
        assert got[102] == pytest.approx(speed * got[101], rel=1e-7)
        assert got[103] == optimum["extrapolated"]
        assert got[104] == pytest.approx(math.pi * d * speed / (1000 if mm == 1 else 304.8), 2e-3)
        rows.append(",".join(map(str, (k, d, speed, feed, *depth))))
    judged = rows_of(cutatlas("lookup", atlas, "-", input="\n".join(rows)).stdout)
    assert len(judged) == len(rows) - 1
    for row in judged:  # A step of 31.5 rev/min is asked for as a whole number.
        assert set(row["violations"].split()) <= (
            {"machine_spindle_speed_steps", "machine_feed_steps"} if name == "named" else set())


@pytest.mark.parametrize("modes, arguments, words", [
    ({}, dict(D=10.006, M=1), "NO SUCH DIAMETER"), ({}, dict(D=0.010, M=1), "NO SUCH DIAMETER"),
    ({}, dict(D=41, M=1), "NO SUCH DIAMETER"), ({}, dict(M=1), "NO SUCH DIAMETER"),
    ({}, dict(D=10, M=0.998), "NO SUCH MACHINABILITY"), ({}, dict(D=10), "NO SUCH MACHINABILITY"),
    ({}, dict(D=1, M=0.2), "NO SAFE REGIME"), ({}, dict(D=10, M=1, H=80), "LACKS AN ARGUMENT"),
    ({4006: 20}, dict(D=10, M=1), "SET G21"), ({4005: 95}, dict(D=10, M=1), "SET G94"),
    ({4005: 93}, dict(D=10, M=1), "SET G94"), ({4013: 96}, dict(D=10, M=1), "SET G97"),
    ({**LATHE, 4005: 99}, dict(D=10, M=1), "G98"), ({**LATHE, 4002: 96}, dict(D=10, M=1), "G97")])
def test_alarms(modes, arguments, words, named, tmp_path):
    program = subprogram(named, tmp_path)
    assert stored(named)[0.2, 1]["status"] == 1 and program.call(D=10.004, M=1)[100] > 0
    with pytest.raises(Alarm, match=words):
        program.call({**MILL, **modes}, **arguments)
    assert [program.common[n] for n in (100, 101, 102)] == [0, 0, 0]


def test_names_reach_the_comments_in_letters_that_a_control_has(named, tmp_path):
    program = subprogram(named, tmp_path, "--program", 42)
    assert program.number == 42 and "MACHINABILITY 1 = 12KH18N10T" in program.comments


def test_a_variable_of_the_job_is_an_argument(overhung, tmp_path):
    program = subprogram(overhung, tmp_path)
    assert "E = OVERHANG, MM" in program.comments
    assert [program.call(D=10, E=overhang)[101] for overhang in (40, 80)] == [0.1, 0.05]
    with pytest.raises(Alarm, match="NO SUCH OVERHANG"):
        program.call(D=10)


def test_the_size_is_told(tmp_path):
    done = cutatlas("export", CASES / "drilling-handbook.toml", "--to", "macro-b",
                    "-o", path := tmp_path / "a.nc")
    assert f"{path.stat().st_size / 1000:.3g} kB" in done.stdout and "old control" in done.stderr

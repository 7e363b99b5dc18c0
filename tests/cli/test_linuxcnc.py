"""The exported subroutine, run by LinuxCNC's own interpreter. It moves no machine."""
import os
import re
import shutil

import pytest

from harness import ROOT, cutatlas
from shop import offered, run, stored

pytest_plugins = ["shop"]
pytestmark = pytest.mark.skipif(not shutil.which("rs274"), reason="needs linuxcnc-uspace")

both_units = pytest.mark.parametrize("code, mm", [("G21", 1), ("G20", 25.4)])


def interpreter(atlas, folder):
    """A function from G-code to the interpreter's run and the (speed, feed rate) that it set."""
    cutatlas("export", atlas, "--to", "linuxcnc", "-o", folder)
    assert max(map(len, (folder / "regime.ngc").read_bytes().splitlines())) < 255
    (folder / "test.ini").write_text(
        f"[RS274NGC]\nSUBROUTINE_PATH = {folder}\n[TRAJ]\nLINEAR_UNITS = mm\n")
    (folder / "tool.tbl").write_text("T1 P1 D10\n")

    def interpret(program, status=0):
        (folder / "test.ngc").write_text(program + "M2\n")
        done = run("rs274", "-g", "-i", "test.ini", "-t", "tool.tbl", "test.ngc", cwd=folder,
                   env={**os.environ, "HOME": str(folder)}, status=status)
        pairs = re.findall(r"SET_FEED_RATE\((\S+)\)\n.*SET_SPINDLE_SPEED\(0, (\S+)\)", done.stdout)
        return done, [(float(speed), float(rate)) for rate, speed in pairs]

    return interpret


def call(machinability, *lengths):
    arguments = " ".join(f"[{value}]" for value in (lengths[0], machinability, *lengths[1:]))
    return f"o<regime> call {arguments}\nS#<_regime_rpm> F#<_regime_feed_rate> M3\n"


@both_units
@pytest.mark.parametrize("name, every", [("drilling", 13), ("turning", 1), ("named", 1)])
def test_it_commands_the_atlass_regimes(name, every, code, mm, request, tmp_path):
    atlas = request.getfixturevalue(name)
    optima = list(offered(atlas).items())[::1 if os.environ.get("CUTATLAS_THOROUGH") else every]
    calls = [call(k, *(f"{length / mm:.4f}" for length in lengths)) for (k, *lengths), _ in optima]
    _, commanded = interpreter(atlas, tmp_path)(f"{code}\n{''.join(calls)}")
    for regime, (_, optimum) in zip(commanded, optima, strict=True):
        expected = optimum["spindle_speed"], optimum["feed_rate"] / mm
        assert regime == pytest.approx(expected, abs=6e-5)  # It prints four decimals.


@both_units
def test_the_loaded_tool_and_the_feed_a_revolution(code, mm, drilling, tmp_path):
    """#5410 is in the machine's units, here mm, whichever are active."""
    done, _ = interpreter(drilling, tmp_path)(
        f"{code}\nT1 M6\no<regime> call [#5410 / {mm}] [0.8]\n"
        "(debug, feed #<_regime_feed> extrapolated #<_regime_extrapolated>)\n")
    feed, extrapolated = re.search(r"feed (\S+) extrapolated ([\d.]+)", done.stdout).groups()
    assert float(feed) == pytest.approx(stored(drilling)[0.8, 10]["feed"] / mm, abs=1e-6)
    assert float(extrapolated) == 0


@both_units
def test_it_aborts_on_what_the_table_lacks(code, mm, named, tmp_path):
    interpret = interpreter(named, tmp_path)
    assert len(interpret(f"{code}\n" + call(0.9991, 10.0049 / mm))[1]) == 1
    assert stored(named)[0.2, 1]["status"] == 1
    for k, d, words in [(1, 10.006, "lacks this diameter"), (1, 0, "lacks this diameter"),
                        (1, 41, "lacks this diameter"), (0.998, 10, "lacks this machinability"),
                        (0.2, 1, "no safe regime")]:
        done, commanded = interpret(f"{code}\n" + call(k, d / mm), status=1)
        assert words in done.stdout + done.stderr and not commanded


def test_turning_needs_the_depth(turning, tmp_path):
    done, commanded = interpreter(turning, tmp_path)("G21\n" + call(1, 45), status=1)
    assert "lacks this depth" in done.stdout + done.stderr and not commanded


@pytest.mark.parametrize("modes, words", [("G95", "set G94"), ("G93", "set G94"),
                                          ("G96 S100 D2000", "set G97")])
def test_it_aborts_in_a_mode_that_would_misread_it(modes, words, named, tmp_path):
    done, commanded = interpreter(named, tmp_path)(f"G21\n{modes}\n" + call(1, 10), status=1)
    assert words in done.stdout + done.stderr and not commanded


@pytest.mark.parametrize("mode, x", [("G7", 45), ("G8", 22.5)])
def test_the_guides_lathe_call(mode, x, turning, tmp_path):
    """#<_x> is a radius in either mode."""
    guide = (ROOT / "docs/guide/export.md").read_text("utf-8")
    program, = (text for text in re.findall(r"```gcode\n(.*?)```", guide, re.S) if "#<_x>" in text)
    program = program.replace("G7", mode).replace("X45", f"X{x}")
    done, _ = interpreter(turning, tmp_path)(program)
    speed = re.findall(r"SET_SPINDLE_SPEED\(0, (\S+)\)", done.stdout)[-1]
    assert float(speed) == pytest.approx(stored(turning)[1, 45, 3]["cutting_speed"], abs=1e-4)


def test_a_variable_of_the_job_is_an_argument(overhung, tmp_path):
    _, commanded = interpreter(overhung, tmp_path)("G21\n" + call(1, 10, 40) + call(1, 10, 80))
    assert [rate / speed for speed, rate in commanded] == pytest.approx([0.1, 0.05], rel=1e-4)

"""What every command that writes has in common: it loses no file, and leaves none behind."""
import os
import shutil
import signal
import sqlite3
import subprocess
import time

import pytest

from harness import CASES, PROGRAM, cutatlas

JOB = CASES / "drilling-stepped.toml"
EXPORT = ["export", JOB, "--to", "csv"]
WRITERS = [(["run"], ".h5"), (["check"], ".h5"), (["tables"], ".csv"), (["report"], ".html"),
           (["lookup", "sizes.csv"], ".csv"), (["export", "--to", "csv"], ".csv"),
           (["plan"], ".csv")]


def grid(side, diameters=None):
    return ["--set", f"grid.diameter={{from=3, to=40, points={diameters or side}}}",
            "--set", f"grid.machinability={{from=0.2, to=1, points={side}}}"]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("victim", ["inner.toml", "cases.csv"])
@pytest.mark.parametrize("command, ending", WRITERS, ids=[c[0] for c, _ in WRITERS])
def test_nothing_that_a_job_reads_is_replaced(command, ending, victim, tmp_path):
    shutil.copy(JOB, tmp_path / "inner.toml")
    (tmp_path / "outer.toml").write_text('include = ["inner.toml"]\n')
    (tmp_path / "job.toml").write_text(
        'format = 1\ninclude = ["outer.toml"]\nstudy.scenarios = "cases.csv"\n')
    (tmp_path / "cases.csv").write_text("name,economics.tool_price\nlow,20\nhigh,90\n")
    (tmp_path / "sizes.csv").write_text("diameter,machinability\n10,1\n")
    (tmp_path / f"out{ending}").symlink_to(victim)
    before = contents(tmp_path)
    force = [] if command == ["check"] else ["--force"]
    done = cutatlas(command[0], "job.toml", *command[1:], "-o", f"out{ending}", *force,
                    cwd=tmp_path, status=2)
    assert "would replace the input" in done.stderr and contents(tmp_path) == before


def test_a_fit_keeps_what_its_base_includes(tmp_path):
    (tmp_path / "law.toml").write_text('include = ["drilling/hss-stainless"]\n')
    (tmp_path / "base.toml").write_text('include = ["law.toml"]\n')
    (tmp_path / "tests.csv").write_text(
        "diameter [mm],spindle_speed [rev/min],feed [mm/rev],tool_life [mm]\n"
        "8,400,0.12,5000\n8,600,0.12,3500\n8,400,0.16,4200\n8,600,0.16,3000\n8,500,0.1,3800\n")
    before = contents(tmp_path)
    done = cutatlas("fit", "tests.csv", "--base", "base.toml", "-o", "law.toml", "--force",
                    cwd=tmp_path, status=2)
    assert "would replace the input" in done.stderr and contents(tmp_path) == before


def test_the_file_on_standard_input_is_an_input(tmp_path):
    (sizes := tmp_path / "sizes.csv").write_text(text := "diameter,machinability\n10,1\n")
    with sizes.open() as source:
        cutatlas("lookup", JOB, "-", "-o", sizes, "--force", stdin=source, status=2)
    assert sizes.read_text() == text


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
def test_standard_output_is_written_through(name, tmp_path):
    cutatlas(*EXPORT, "-o", tmp_path / "plain")
    (tmp_path / "link").symlink_to("/dev/stdout")
    (tmp_path / "log").write_bytes(b"earlier\n")
    with (tmp_path / "log").open("ab") as log:
        subprocess.run([PROGRAM, *EXPORT, "-o", name, "--force"], stdout=log, cwd=tmp_path,
                       check=True)
        refused = subprocess.run([PROGRAM, "run", JOB, "-o", name, "--force"], stdout=log,
                                 cwd=tmp_path)
    assert refused.returncode == 2
    assert (tmp_path / "log").read_bytes() == b"earlier\n" + (tmp_path / "plain").read_bytes()


def test_a_database_goes_through_a_named_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with subprocess.Popen([PROGRAM, "export", JOB, "--to", "sqlite", "-o", pipe],
                          env={**os.environ, "TMPDIR": str(tmp_path)}) as writer:
        (tmp_path / "a.db").write_bytes(pipe.read_bytes())
    assert writer.returncode == 0 and pipe.is_fifo() and len(list(tmp_path.iterdir())) == 2
    database = sqlite3.connect(tmp_path / "a.db")
    assert database.execute("SELECT count(*) FROM regimes").fetchone() == (15,)


@pytest.mark.parametrize("command", [EXPORT, ["run", JOB], ["export", JOB, "--to", "freecad"]])
def test_a_dangling_link_is_followed(command, tmp_path):
    (tmp_path / "far").mkdir()
    (tmp_path / "far" / "next").symlink_to("real")
    (tmp_path / "link").symlink_to("far/next")
    cutatlas(*command, "-o", tmp_path / "link", "--force")
    assert (tmp_path / "link").is_symlink() and (tmp_path / "far" / "real").stat().st_size


@pytest.mark.parametrize("name", ["a.h5.partial", "a.h5.checkpoint"])
def test_a_file_with_the_name_of_a_runs_own_stays(name, tmp_path):
    (tmp_path / name).write_text("mine")
    cutatlas("run", JOB, "-o", tmp_path / "a.h5", "--force", status=2)
    assert contents(tmp_path) == {tmp_path / name: b"mine"}


def test_check_refuses_a_folder_that_takes_no_file():
    assert "cannot create" in cutatlas("check", JOB, "-o", "/proc/a.h5", status=2).stderr


@pytest.mark.parametrize("stop, command", [
    (signal.SIGINT, ["tables", "-o", "a.csv"]), (signal.SIGTERM, ["tables", "-o", "a.xlsx"]),
    (signal.SIGHUP, ["export", "--to", "sqlite", "-o", "a"]),
    (signal.SIGTERM, ["export", "--to", "freecad", "-o", "a"])])
def test_an_interrupt_leaves_nothing(stop, command, tmp_path):
    with subprocess.Popen([PROGRAM, *command, JOB, *grid(100, 1000)], cwd=tmp_path,
                          preexec_fn=lambda: signal.signal(stop, signal.SIG_DFL)) as work:
        while work.poll() is None and not list(tmp_path.iterdir()):
            time.sleep(0.002)
        work.send_signal(stop)
    assert work.returncode == -stop and not list(tmp_path.iterdir())


@pytest.mark.parametrize("command, points, bound", [
    (["tables"], grid(20_000), "100,000,000"),
    (["export", "--to", "csv"], grid(20_000), "100,000,000"),
    (["export", "--to", "linuxcnc"], grid(2000), "1,000,000"),
    (["export", "--to", "fusion"], grid(1000), "500,000")])
def test_too_many_points_are_refused_by_a_stated_bound(command, points, bound, tmp_path):
    done = cutatlas(*command, JOB, *points, "-o", tmp_path / "a.csv", status=2)
    assert f"at most {bound}" in done.stderr and not list(tmp_path.iterdir())

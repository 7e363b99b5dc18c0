"""Kills, signals and failing disks: nothing is lost, and the resumed atlas is a clean run's.

CUTATLAS_KILLS=200 asks for the long form of the test of kills.
"""
import errno
import functools
import os
import random
import re
import resource
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import pytest

from atlases import HANDBOOK, SMALL, STUDY, failing_disk, flip_bit, limit, names_in, ordinary_user
from harness import CASES, PROGRAM, cutatlas

POWER_CUT = 0
MIDWAY = "bulk 20"
STREAMED = [HANDBOOK, "--set=grid.machinability=[0.6, 1]"]  # Large enough for direct writes.


@functools.cache
def clean_run(*job):
    """The atlas's bytes, and the seconds that it took."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        cutatlas("run", *job, "-o", Path(folder, "a.h5"))
        return Path(folder, "a.h5").read_bytes(), time.perf_counter() - start


class Site:
    """A folder in which runs of one job, struck by faults, replace an old atlas."""

    def __init__(self, folder, job, shim):
        self.folder, self.shim, self.atlas = folder, shim, folder / "a.h5"
        self.command = ["run", *job, "-o", self.atlas, "--force", "--checkpoint=0"]
        self.clean, self.seconds = clean_run(*job)
        self.old = clean_run(CASES / "turning-textbook.toml")[0]
        self.atlas.write_bytes(self.old)

    def start(self, fault, *options):
        return subprocess.Popen([PROGRAM, *map(str, self.command), *options], encoding="utf-8",
                                stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
                                env={**os.environ, "LD_PRELOAD": str(self.shim), "FAULT": fault})

    def strike(self, fault, *options):
        run = self.start(fault, *options)
        log = run.communicate(timeout=600)[1]
        return run.returncode, log

    def interrupt(self):
        # Many threads would have claimed every tile of a small job by then.
        assert self.strike(f"{MIDWAY} {-signal.SIGTERM}", "--threads=1")[0] == 1

    def check_nothing_passes_for_whole(self):
        assert self.atlas.read_bytes() in (self.old, self.clean)
        if (partial := self.folder / "a.h5.partial").exists():
            assert "incomplete" in cutatlas("verify", partial, status=1).stderr

    def resume(self, *options):
        """Finishes the run, checks the result, and puts the old atlas back."""
        done = cutatlas(*self.command, "--resume", *options)
        assert self.atlas.read_bytes() == self.clean
        assert names_in(self.folder) == ["a.h5"]
        self.atlas.write_bytes(self.old)
        return done


@pytest.fixture(scope="module")
def shim(tmp_path_factory):
    return failing_disk(tmp_path_factory.mktemp("shim"))


@pytest.fixture
def site(tmp_path, shim):
    return Site(tmp_path, SMALL, shim)


@pytest.mark.parametrize("job, bulks", [(STREAMED, 120), (STUDY, 40)], ids=["surfaces", "study"])
def test_kills_at_random_moments(tmp_path, shim, job, bulks):
    site, draw = Site(tmp_path, job, shim), random.Random(1)
    kills = recovered = 0
    while kills < int(os.environ.get("CUTATLAS_KILLS", 8)) / 2:
        for _ in range(draw.choice([1, 1, 2])):  # A resumed run is killed too.
            what = draw.choice([-signal.SIGKILL, POWER_CUT, None])
            call, most = draw.choice([("write", 250), ("bulk", bulks), ("sync", 12), ("sync", 40)])
            call += f" {draw.randint(1, most)}"
            run = site.start("" if what is None else f"{call} {what}", "--resume",
                             f"--threads={draw.randint(1, 4)}")
            if what is None:
                time.sleep(draw.random() * site.seconds)
                run.kill()
            run.communicate(timeout=600)
            assert run.returncode in (0, -signal.SIGKILL)
            kills += run.returncode != 0
            site.check_nothing_passes_for_whole()
        done = site.resume()
        assert "failed the checksum" not in done.stderr  # What was journalled had been synced.
        recovered += "Resumed" in done.stdout
    print(f"{kills} kills; {recovered} of the last resumptions found saved work")


@pytest.mark.parametrize("call", ["resize 1", "rename 1", "unlink 1"])
def test_a_power_cut_at_the_very_end(site, call):
    assert site.strike(f"{call} {POWER_CUT}")[0] == -signal.SIGKILL
    assert site.atlas.read_bytes() == (site.clean if call == "unlink 1" else site.old)
    site.check_nothing_passes_for_whole()
    site.resume()


@pytest.mark.parametrize("call", ["write 1", MIDWAY, "write 200", "sync 1", "resize 1", "rename 1"])
def test_a_full_disk_at_each_stage(site, call):
    status, log = site.strike(f"{call} {errno.ENOSPC}")
    assert status == 1 and "the disk is full" in log and "HDF5" not in log
    assert site.atlas.read_bytes() == site.old
    assert ("--resume" in log) == (names_in(site.folder) != ["a.h5"])
    site.check_nothing_passes_for_whole()
    site.resume()


@pytest.mark.parametrize("short_by", [1, 1_000_000, None])
def test_a_limit_on_the_size_of_files(site, short_by):
    most = len(site.clean) - short_by if short_by else 100
    done = cutatlas(*site.command, status=1, preexec_fn=limit(resource.RLIMIT_FSIZE, most))
    assert "File too large" in done.stderr and site.atlas.read_bytes() == site.old
    site.resume()


def test_faults_past_the_size_from_which_an_atlas_is_streamed(tmp_path, shim):
    site = Site(tmp_path, STREAMED, shim)
    assert len(site.clean) > 20e6
    for most in (15_000_001, len(site.clean) - 1):
        done = cutatlas(*site.command, status=1, preexec_fn=limit(resource.RLIMIT_FSIZE, most))
        assert "File too large" in done.stderr
        site.check_nothing_passes_for_whole()
        assert "failed the checksum" not in site.resume().stderr
    site.strike(f"resize 1 {POWER_CUT}")
    assert "failed the checksum" not in site.resume().stderr


def test_a_read_only_folder():
    with ordinary_user(PROGRAM, HANDBOOK) as (folder, run):
        (folder / "out").mkdir()
        (folder / "out/a.h5").write_text("old")
        (folder / "out").chmod(0o555)
        done = run("./cutatlas", "run", HANDBOOK.name, "-o", "out/a.h5", "--force")
        assert done.returncode == 1 and "'out/a.h5': Permission denied" in done.stderr
        assert (folder / "out/a.h5").read_text() == "old" and names_in(folder / "out") == ["a.h5"]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_saves_every_finished_tile(site, stop):
    status, log = site.strike(f"{MIDWAY} {-stop}", "--threads=1")
    assert status == 1 and "--resume" in log and site.atlas.read_bytes() == site.old
    assert (site.folder / "a.h5.partial").stat().st_size < len(site.clean)
    saved = re.search(r"stopped after (\d+ of \d+) tiles", log)[1]
    assert f"Resumed: {saved} tiles" in site.resume().stdout


def test_an_unfinished_run_is_named_as_such(site):
    site.atlas.unlink()
    site.interrupt()
    assert "--resume" in cutatlas("verify", site.atlas, status=1).stderr


def test_damage_in_the_saved_work_is_mended(site):
    site.interrupt()
    partial = site.folder / "a.h5.partial"
    with open(partial, "r+b") as file:
        file.write(bytes(4096))  # HDF5's own structures are never read.
    flip_bit(partial, partial.stat().st_size - 5000)
    assert "1 tile of the checkpoint failed the checksum" in site.resume().stderr

    for offset in (3, 900):  # In the journal's header, and in a record.
        site.interrupt()
        flip_bit(site.folder / "a.h5.checkpoint", offset)
        site.resume()
    for lost in ("a.h5.partial", "a.h5.checkpoint"):
        site.interrupt()
        (site.folder / lost).unlink()
        assert "Resumed" not in site.resume().stdout


def test_a_checkpoint_of_another_job_is_refused_and_kept(site):
    site.interrupt()
    for other, cause in [("--set=machine.power=3", "another job"), ("--shard=0/2", "--shard")]:
        assert cause in cutatlas(*site.command, other, "--resume", status=2).stderr
    assert "Resumed" in site.resume().stdout


def test_force_alone_starts_afresh(site):
    site.interrupt()
    assert "Resumed" not in cutatlas(*site.command, "--set=machine.power=3").stdout
    assert names_in(site.folder) == ["a.h5"]


def test_with_nothing_to_resume_it_starts_afresh_or_is_done(tmp_path):
    command = ["run", *SMALL, "-o", tmp_path / "a.h5", "--resume"]
    assert "Wrote" in cutatlas(*command).stdout
    assert "Nothing to resume" in cutatlas(*command).stdout
    assert "--force" in cutatlas(*command, "--set=machine.power=3", status=2).stderr
    assert names_in(tmp_path) == ["a.h5"]


def test_two_runs_on_one_output(site):
    first = site.start(f"{MIDWAY} {-signal.SIGSTOP}")
    try:
        os.waitid(os.P_PID, first.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
        for options in ([], ["--resume"], ["--set=machine.power=3"]):
            assert "another run is writing" in cutatlas(*site.command, *options, status=1).stderr
    finally:
        first.send_signal(signal.SIGCONT)
        first.communicate(timeout=600)
    assert first.returncode == 0 and site.atlas.read_bytes() == site.clean
    assert names_in(site.folder) == ["a.h5"]


def test_a_disk_without_locks(site):
    no_locks = f"lock 1 {errno.ENOLCK}"
    site.interrupt()
    status, log = site.strike(no_locks)
    assert status == 1 and "another run may be writing" in log
    assert site.strike(no_locks, "--resume")[0] == 0
    assert site.atlas.read_bytes() == site.clean and names_in(site.folder) == ["a.h5"]

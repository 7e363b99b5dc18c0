"""`cutatlas-mpi`, on this machine alone: over shared memory, and over the loopback interface."""
import contextlib
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from atlases import HANDBOOK, SMALL, STUDY, failing_disk, names_in, ordinary_user
from families import write_family
from harness import BUILD, cutatlas

MPI_PROGRAM = BUILD / "cutatlas-mpi"
pytestmark = pytest.mark.skipif(not MPI_PROGRAM.exists() or not shutil.which("mpirun"),
                                reason="this build found no MPI")

# No scheduler, no search for a network, and no interface but the loopback.
MPIRUN = ("mpirun --allow-run-as-root --oversubscribe --bind-to none --host localhost "
          "--mca plm isolated --mca ras ^slurm --mca pml ob1 --mca oob_tcp_if_include lo "
          "--mca odls_base_sigkill_timeout 0").split()
SHARED_MEMORY = "--mca btl self,vader --mca btl_vader_single_copy_mechanism none".split()
LOOPBACK = "--mca btl self,tcp --mca btl_tcp_if_include lo".split()


def mpirun(*words, transport=SHARED_MEMORY):
    return subprocess.run([*MPIRUN, *transport, *map(str, words)], capture_output=True,
                          stdin=subprocess.DEVNULL, encoding="utf-8", timeout=600)


def one_process(folder, job):
    cutatlas("run", *job, "-o", folder / "one.h5")
    return (folder / "one.h5").read_bytes()


@pytest.mark.parametrize("job, ranks, transport", [
    (SMALL, 4, SHARED_MEMORY), (STUDY, 4, LOOPBACK), (SMALL, 1, SHARED_MEMORY),
    ([HANDBOOK, "--set=output.surfaces=[]", "--set=grid.machinability=1"], 5, SHARED_MEMORY),
], ids=["surfaces", "study", "one rank", "more ranks than tiles"])
def test_ranks_write_the_bytes_of_one_process(tmp_path, job, ranks, transport):
    done = mpirun("-n", ranks, MPI_PROGRAM, "run", *job, "-o", tmp_path / "a.h5",
                  transport=transport)
    assert done.returncode == 0 and done.stdout.count("Wrote") == 1, done.stderr
    assert (tmp_path / "a.h5").read_bytes() == one_process(tmp_path, job)
    assert names_in(tmp_path) == ["a.h5", "one.h5"]


def test_ranks_need_no_file_of_a_family(tmp_path):
    job = [write_family(tmp_path)]
    done = mpirun("-n", 3, MPI_PROGRAM, "run", *job, "-o", tmp_path / "a.h5")
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "a.h5").read_bytes() == one_process(tmp_path, job)


def test_an_ordinary_user(tmp_path):
    with ordinary_user(MPI_PROGRAM, HANDBOOK) as (folder, run):
        done = run(*MPIRUN, *SHARED_MEMORY, "-n", "3", "./cutatlas-mpi", "run", HANDBOOK.name,
                   *SMALL[1:], "--threads=2", "-o", "a.h5")
        assert done.returncode == 0, done.stderr
        assert (folder / "a.h5").read_bytes() == one_process(tmp_path, SMALL)


def test_bad_input_is_reported_once(tmp_path):
    done = mpirun("-n", 3, MPI_PROGRAM, "run", *SMALL, "--set=machine.powr=3", "-o", tmp_path / "a")
    assert done.returncode == 2 and done.stderr.count("did you mean 'power'") == 1
    assert names_in(tmp_path) == []


def is_halted(pid_file):
    pid = pid_file.read_text().strip() if pid_file.exists() else ""
    return pid and Path(f"/proc/{pid}/stat").read_text().rsplit(") ", 1)[1].startswith("T")


@pytest.mark.parametrize("ranks, blow", [([2], signal.SIGKILL), ([0, 1, 2], signal.SIGTERM)],
                         ids=["a lost rank", "a scheduler's warning"])
def test_only_unfinished_work_is_lost(tmp_path, ranks, blow):
    job = [HANDBOOK, "--set=grid.machinability=[0.6, 1]"]
    command = [MPI_PROGRAM, "run", *job, "-o", tmp_path / "a.h5", "--checkpoint=0"]
    # Each rank notes its process, and rank 0 halts once it has saved a checkpoint.
    rank = ["sh", "-c", 'echo $$ > "rank-$OMPI_COMM_WORLD_RANK"; exec "$@"', "sh", "env",
            f"LD_PRELOAD={failing_disk(tmp_path)}", f"FAULT=sync 3 {-signal.SIGSTOP}"]
    run = subprocess.Popen([*MPIRUN, *SHARED_MEMORY, "-n", "3", *rank, *command], cwd=tmp_path,
                           stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8")
    while not is_halted(tmp_path / "rank-0"):
        assert run.poll() is None
        time.sleep(0.02)
    pids = [int((tmp_path / f"rank-{i}").read_text()) for i in range(3)]
    for i in ranks:
        os.kill(pids[i], blow)
    with contextlib.suppress(ProcessLookupError):
        os.kill(pids[0], signal.SIGCONT)
    log = run.communicate(timeout=600)[1]
    assert run.returncode != 0 and not (tmp_path / "a.h5").exists()
    assert blow == signal.SIGKILL or (run.returncode == 1 and "--resume" in log)

    assert "Resumed" in mpirun("-n", 2, *command, "--resume").stdout
    assert (tmp_path / "a.h5").read_bytes() == one_process(tmp_path, job)

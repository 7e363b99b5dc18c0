"""`run --shard`, `merge`, and the Slurm script around them."""
import os
import resource
import shutil
import subprocess

import h5py
import pytest

from atlases import SMALL, STUDY, chunks_of, flip_bit, limit, names_in
from harness import CASES, PROGRAM, ROOT, cutatlas


def make_shards(folder, job, count):
    paths = [folder / f"{index}-of-{count}.h5" for index in range(count)]
    for index, path in enumerate(paths):
        cutatlas("run", *job, f"--shard={index}/{count}", f"--threads={index % 3 + 1}", "-o", path)
    return paths


@pytest.fixture(scope="module")
def shards(tmp_path_factory):
    return make_shards(tmp_path_factory.mktemp("shards"), SMALL, 3)


@pytest.mark.parametrize("job, count", [(SMALL, 3), (STUDY, 3), (SMALL, 1),
                                        ([CASES / "turning-textbook.toml"], 13)],
                         ids=["surfaces", "study", "one", "more shards than tiles or open files"])
def test_merged_shards_are_the_bytes_of_one_run(tmp_path, job, count):
    whole = cutatlas("run", *job, "-o", tmp_path / "whole.h5")
    paths = make_shards(tmp_path, job, count)
    merged = cutatlas("merge", *reversed(paths), "--threads=2", "-o", tmp_path / "merged.h5",
                      preexec_fn=limit(resource.RLIMIT_NOFILE, 12))
    assert (tmp_path / "merged.h5").read_bytes() == (tmp_path / "whole.h5").read_bytes()
    assert merged.stdout.split("\n\n", 1)[1] == whole.stdout.split("\n\n", 1)[1]
    assert len(names_in(tmp_path)) == count + 2


def test_a_shard_is_a_part_and_never_passes_for_an_atlas(shards):
    counts = [len(chunks_of(path, "cost")) for path in shards]
    assert max(counts) - min(counts) <= 1
    for command in ("verify", "solve"):
        assert "is shard 1/3" in cutatlas(command, shards[1], status=2).stderr


def test_the_wrong_shards_are_refused(shards, tmp_path):
    other, half, whole, out = (tmp_path / name for name in ("other", "half", "whole", "out"))
    cutatlas("run", *SMALL, "--set=machine.power=3", "--shard=2/3", "-o", other)
    cutatlas("run", *SMALL, "--shard=1/2", "-o", half)
    cutatlas("run", *SMALL, "-o", whole)
    out.write_text("old")
    for paths, cause in [(shards[:2], "shard 2/3 is missing"),
                         (shards[1:2], "shards 0/3 and 2/3 are missing"),
                         ([*shards, shards[0]], "repeats shard 0/3"),
                         ([*shards[:2], other], "from another job"),
                         ([*shards[:2], half], "is one of 2 shards"),
                         ([whole], "not a shard"),
                         ([*shards, out], "out")]:
        assert cause in cutatlas("merge", *paths, "-o", out, "--force", status=2).stderr
    assert out.read_text() == "old" and names_in(tmp_path) == ["half", "other", "out", "whole"]


def test_a_damaged_shard_is_named_and_the_merge_goes_on_once_it_is_mended(shards, tmp_path):
    damaged = shutil.copy(shards[1], tmp_path / "damaged.h5")
    flip_bit(damaged, chunks_of(damaged, "cost")[-1][0] + 100)
    options = ["-o", tmp_path / "a.h5", "--checkpoint=0"]
    log = cutatlas("merge", shards[0], damaged, shards[2], *options, status=1).stderr
    assert "damaged.h5' is damaged" in log and not (tmp_path / "a.h5").exists()
    cutatlas("merge", *shards, *options, "--resume")
    assert "is whole" in cutatlas("verify", tmp_path / "a.h5", "--all").stdout
    assert names_in(tmp_path) == ["a.h5", "damaged.h5"]


# Runs the job at once, from a copy of its script as Slurm does. The task in $LOST never starts.
SBATCH = r"""#!/bin/bash
tasks=
while [[ $1 == --* ]]; do
  [[ $1 == --array=* ]] && tasks=$(seq 0 "${1#*0-}")
  [[ $1 == --dependency=* ]] && { [[ $1 == *=afterok:41 ]] || exit 1; }
  shift
done
cp "$1" "$0.spool"
shift
for task in $tasks; do
  [[ $task == "$LOST" ]] || SLURM_ARRAY_TASK_ID=$task "$0.spool" "$@" >&2
done
[[ $tasks || $LOST ]] || "$0.spool" "$@" >&2
echo "41;cluster"
"""


def test_the_slurm_script_finishes_after_a_lost_task(tmp_path):
    tools, work = tmp_path / "bin", tmp_path / "my work"
    tools.mkdir()
    work.mkdir()
    (tools / "sbatch").write_text(SBATCH)
    (tools / "sbatch").chmod(0o755)

    def submit(lost):
        return subprocess.run(
            [ROOT / "scripts/slurm-array", SMALL[0], work / "a.h5", "3", *SMALL[1:],
             "--checkpoint", "30", "--resume"],
            env={"PATH": f"{tools}:{os.defpath}", "CUTATLAS": PROGRAM, "LOST": lost,
                 "SLURM_CPUS_PER_TASK": "1"},
            capture_output=True, encoding="utf-8", timeout=600)
    first = submit(lost="1")
    assert first.returncode == 0 and first.stderr.count("on 1 thread") == 2
    assert names_in(work / "a.h5.shards") == ["0.h5", "2.h5"]
    log = submit(lost="").stderr
    assert log.count("Nothing to resume") == 2 and "is whole" in log and names_in(work) == ["a.h5"]
    with h5py.File(work / "a.h5") as atlas:
        assert atlas["diameter"].shape == (12,)
    assert submit(lost="").returncode == 2

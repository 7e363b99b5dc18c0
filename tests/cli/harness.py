"""Paths, and a way to run the program, for the tests that use it as a person would."""
import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CUTATLAS_BUILD", ROOT / "build")).resolve()
PROGRAM = BUILD / "cutatlas"
INPUTS = ROOT / "inputs"
DATA = ROOT / "tests" / "data"
CASES = DATA / "cases"


def cutatlas(*arguments, status=0, **options):
    """Runs the program and checks its exit status, unless `status` is None."""
    done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, encoding="utf-8",
                          timeout=600, **options)
    assert status is None or done.returncode == status, done.stdout + done.stderr
    return done


def solve(job, *arguments, status=0):
    return json.loads(cutatlas("solve", job, "--json", *arguments, status=status).stdout)


def outside(name):
    """Other people's data, which the project may not hold. Skips the test where it is absent."""
    path = Path(os.environ.get("CUTATLAS_OUTSIDE", ROOT.parent / "shared" / "outside")) / name
    if not path.exists():
        pytest.skip(f"{name} is not ours to ship; set CUTATLAS_OUTSIDE to the folder that has it")
    return path

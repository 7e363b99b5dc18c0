"""Measures cutatlas beside its peers and prints one table. Run it through scripts/bench.

The exit status is 1 if a program fails or two sides disagree; a missed target only shows as NO.
"""
import argparse
import importlib
import sys
import tempfile
from pathlib import Path

from harness import Bench, BenchError, Row
from table import hardware, table

NAMES = sorted(path.stem for path in (Path(__file__).parent / "rows").glob("[a-z]*.py"))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of: {', '.join(NAMES)}")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--scratch", type=Path, metavar="DIR",
                        help="a folder on the disk to measure (default: the build folder)")
    parser.add_argument("--list", action="store_true", help="describe the rows and stop")
    arguments = parser.parse_args()
    for name in set(arguments.rows) - set(NAMES):
        parser.error(f"there is no row '{name}'; choose from {', '.join(NAMES)}")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    modules = {name: importlib.import_module(f"rows.{name}") for name in arguments.rows or NAMES}
    if arguments.list:
        for name, module in modules.items():
            print(f"{name:16}{(module.__doc__ or name).splitlines()[0]}")
        return 0

    if not arguments.rows:
        modules = {name: module for name, module in modules.items()
                   if not getattr(module, "ONLY_BY_NAME", False)}
    build = arguments.build.resolve()
    if not (build / "cutatlas").is_file():
        print(f"there is no cutatlas in {build}; unset CUTATLAS_BUILD to build one",
              file=sys.stderr)
        return 1
    disk = (arguments.scratch or build).resolve()
    rows: list[Row] = []
    status = 0
    for name, module in modules.items():
        print(f"measuring {name}", file=sys.stderr, flush=True)
        with tempfile.TemporaryDirectory(prefix="bench-", dir=disk) as scratch:
            try:
                rows.extend(module.measure(Bench(build, Path(scratch))))
            except BenchError as error:
                print(f"{name}: {error}", file=sys.stderr)
                status = 1
    print(table(rows), hardware(build, disk), sep="\n\n")
    return status


if __name__ == "__main__":
    sys.exit(main())

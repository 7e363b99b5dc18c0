"""Follows the README and the docs to the letter.

Every `$ ` command of a page's console blocks is run, in order, in one new folder that holds
`inputs/` and `build/`. It must succeed, unless it shows an error (status 2) or ends in
`# exit status N`. The lines shown under it must be printed, in that order; `…` stands for anything,
and durations may differ. A command that cannot be run here goes in an `sh` block, with no prompt,
and then only its options are checked.
"""
import functools
import os
import re
import shutil
import subprocess
import textwrap

import pytest

from harness import BUILD, INPUTS, ROOT, cutatlas

PAGES = sorted([*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")])
BLOCK = re.compile(r"^ *```(\S*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
DURATION = re.compile(r"\b\d[\d.]* (ms|s)\b")


def name_of(page):
    return str(page.relative_to(ROOT))


def blocks_of(page):
    return [(kind, textwrap.dedent(text)) for kind, text in BLOCK.findall(page.read_text("utf-8"))]


def steps_of(page):
    """Each command of the console blocks, with its continued lines, and the output shown."""
    for lines in (text.splitlines() for kind, text in blocks_of(page) if kind == "console"):
        while lines:
            command = lines.pop(0)
            assert command.startswith("$ "), f"a console block starts with '$ ', not: {command}"
            while command.endswith("\\"):
                command += "\n" + lines.pop(0)
            if mark := re.search(r"<<-? *['\"]?(\w+)", command):
                while not command.endswith("\n" + mark[1]):
                    command += "\n" + lines.pop(0)
            shown = []
            while lines and not lines[0].startswith("$ "):
                shown.append(lines.pop(0))
            yield command[2:], shown


def plain_lines(lines):
    return [DURATION.sub("some time", " ".join(line.split())) for line in lines if line.strip()]


def first_not_printed(shown, printed):
    rest = iter(plain_lines(printed.splitlines()))
    for line in plain_lines(shown):
        pattern = ".*".join(re.escape(part.strip()) for part in re.split(r"…|\.\.\.", line))
        if pattern != ".*" and not any(re.fullmatch(pattern, other) for other in rest):
            return line
    return None


def test_shown_output_is_compared():
    printed = "life   12 min\ncost 3.5\ndone in 0.31 s\n"
    assert first_not_printed(["life 12 min", "…", "cost …", "done in 2 s"], printed) is None
    assert first_not_printed(["life 13 min"], printed) == "life 13 min"
    assert first_not_printed(["cost 3.5", "life 12 min"], printed) == "life 12 min"


@pytest.mark.parametrize("page", [page for page in PAGES if "console" in dict(blocks_of(page))],
                         ids=name_of)
def test_the_commands_work(page, tmp_path):
    shutil.copytree(INPUTS, tmp_path / "inputs")
    (tmp_path / "build").symlink_to(BUILD)
    environment = {**os.environ, "PATH": f"{BUILD}:/usr/bin:{os.environ['PATH']}"}
    for command, shown in steps_of(page):
        done = subprocess.run(["bash", "-eo", "pipefail", "-c", command], cwd=tmp_path,
                              env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, encoding="utf-8", timeout=600)
        stated = re.search(r"# exit status (\d)", command)
        status = int(stated[1]) if stated else 2 if re.search(r"\berror: ", "\n".join(shown)) else 0
        cut_short = done.returncode == 141 and "| head" in command
        assert done.returncode == status or cut_short, f"$ {command}\n{done.stdout}"
        assert first_not_printed(shown, done.stdout) is None, f"$ {command}\n{done.stdout}"


@functools.cache
def options_of(command):
    return {"--help", *re.findall(r"^  (?:-\w, )?(--[a-z-]+)", cutatlas(command, "--help").stdout,
                                  re.MULTILINE)}


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_no_command_goes_unchecked(page):
    def outside_console(block):
        return "" if block[1] == "console" else block[0]

    text = BLOCK.sub(outside_console, page.read_text("utf-8"))
    assert re.findall(r"^ *\$ .*", text, re.MULTILINE) == [], "a prompt outside a console block"
    scripts = "".join(text for kind, text in blocks_of(page) if kind in ("sh", "bash", "shell"))
    for command, rest in re.findall(r"(?:^|[ /])cutatlas ([a-z]+)\b([^|#;&\n]*)",
                                    re.sub(r"\\\n|#.*", "", scripts), re.MULTILINE):
        assert set(re.findall(r" (--[a-z-]+)", rest)) <= options_of(command)


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_the_links_lead_somewhere(page):
    text = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text("utf-8")))
    for path, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]

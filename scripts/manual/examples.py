"""Runs the examples of `census` in the README, the manual and the help.

One that shows its output must print just that, apart from times. Any other must not fail. A long one is stopped at its
forecast or after a few seconds, so only its start is tested.

Usage: CENSUS=path/to/census python3 scripts/manual/examples.py
"""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
CENSUS = Path(os.environ["CENSUS"]).resolve()
PAGES = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]

FORECAST = "census: this should take"
SECONDS_FOR_A_START = 1.5
SECONDS_FOR_OUTPUT = 120
# Its group is known only from TransGrp's download of degree 32.
LEFT_OUT = "census groups 32T75001"

# The files that the examples speak of. TransGrp's file of degree 8 stands in for those of degree 32.
SET_UP = r"""
census groups 12 > mine.g
census graphs 10 > my-graphs.g6
census verify 2..6 --store census-store > /dev/null
printf '0,1\n1,2\n2,0\n' > edges.csv
echo 'Group([[0,1],[2,0]]*Z(3)^0)' > first.g
echo 'MatrixGroup< 2, GF(3) | [1,1, 1,2] >' > second.m
printf '12 1 4 1\n2 3 4 1\n' > first.m1
printf '12 1 4 1\n3 2 1 4\n' > second.m2
for name in diagram first second; do cp focal.json $name.json; done
mkdir -p .zfunc .config/fish/completions gap/pkg/transgrp/dat32
cp /usr/share/gap/pkg/[Tt]rans[Gg]rp/data/trans8.grp* gap/pkg/transgrp/dat32
"""


@dataclass(frozen=True)
class Example:
    command: str
    output: str | None = None


def blocks(page: Path, *languages: str) -> list[str]:
    fenced = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)
    return [text for language, text in fenced if language in languages]


def session(block: str) -> Iterator[Example]:
    for entry in re.split(r"^\$ ", block, flags=re.M)[1:]:
        first_line = entry[: entry.index("\n")]
        end = entry.index("\nEND\n") + len("\nEND") if first_line.endswith("<<END") else len(first_line)
        yield Example(entry[:end], entry[end + 1 :])


def in_pages() -> Iterator[list[Example]]:
    """The examples of one list share a directory."""
    for page in PAGES:
        yield from (list(session(block)) for block in blocks(page, "console"))
        for block in blocks(page, "sh"):
            lines = block.splitlines()
            yield [
                Example(line)
                for line in lines
                if re.match(r"census |for .* do census |source ", line) and "cargo" not in line
            ]
    yield [Example(command) for command in re.findall(r"\| `(census [^`]*)` \|", PAGES[0].read_text(encoding="utf-8"))]


def in_help(*words: str) -> Iterator[list[Example]]:
    text = subprocess.run([CENSUS, *words, "--help"], capture_output=True, text=True, check=True).stdout
    examples = re.findall(r"^  ((?:source <\(|echo .*?)?census .*?)(?:  .*)?$", text.partition("\nExample")[2], re.M)
    yield list(map(Example, examples))
    commands = text.partition("\nCommands:\n")[2].partition("\n\n")[0]
    for command in re.findall(r"^  (\w+)", commands, re.M):
        if command != "help":
            yield from in_help(*words, command)


def run(command: str, directory: Path, seconds: float) -> tuple[int | None, str]:
    """The status, which is None if it was stopped, and all that it printed."""
    environment = {"PATH": f"{directory.parent}:{os.environ['PATH']}", "HOME": str(directory)}
    with tempfile.NamedTemporaryFile() as log:
        call = ["bash", "-o", "pipefail", "-c", command]
        process = subprocess.Popen(
            call,
            cwd=directory,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            start_new_session=True,
        )
        deadline = time.monotonic() + seconds
        while process.poll() is None and time.monotonic() < deadline and FORECAST not in start_of(Path(log.name)):
            time.sleep(0.01)
        if (status := process.poll()) is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        return status, start_of(Path(log.name))


def start_of(path: Path) -> str:
    with path.open(encoding="utf-8", errors="replace") as file:
        return file.read(1 << 14)


def timeless(text: str) -> str:
    return re.sub(r" +\d+\.\d\d(?= )", " TIME", text)


def fault_in(example: Example, directory: Path) -> str | None:
    seconds = SECONDS_FOR_A_START if example.output is None else SECONDS_FOR_OUTPUT
    status, printed = run(example.command, directory, seconds)
    if example.output is not None:
        return None if timeless(printed) == timeless(example.output) else f"it prints\n{printed}"
    # 1 is the answer "no".
    return None if status in (None, 0, 1) else f"its status is {status}\n{printed[:1000]}"


def main() -> int:
    faults, seen = [], set()
    with tempfile.TemporaryDirectory() as name:
        files, directory = Path(name, "files"), Path(name, "home")
        Path(name, "census").symlink_to(CENSUS)
        files.mkdir()
        (files / "focal.json").write_text(blocks(CHECKOUT / "docs/diagrams.md", "json")[0], encoding="utf-8")
        if (outcome := run(f"set -e\n{SET_UP}", files, SECONDS_FOR_OUTPUT))[0] != 0:
            sys.exit(f"the files of the examples cannot be made: {outcome[1]}")
        for examples in [*in_pages(), *in_help()]:
            shutil.copytree(files, directory)
            for example in examples:
                if example not in seen and not example.command.startswith(LEFT_OUT):
                    seen.add(example)
                    if fault := fault_in(example, directory):
                        faults.append(f"$ {example.command}\n{fault}")
            shutil.rmtree(directory)
    for page in PAGES:
        unmarked = [block for block in blocks(page, "") if re.search(r"^census ", block, re.M)]
        faults += [f"{page.name}: mark this block as sh, so that it is run\n{block}" for block in unmarked]
    with_output = sum(example.output is not None for example in seen)
    print(*faults, f"{len(seen)} examples, {with_output} with their output, {len(faults)} faults", sep="\n")
    return 1 if faults or not with_output else 0


if __name__ == "__main__":
    sys.exit(main())

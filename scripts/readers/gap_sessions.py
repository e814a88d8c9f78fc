"""Uses the GAP package at a terminal, where its process is missing, killed or interrupted.

    scripts/readers/python scripts/readers/gap_sessions.py GAP [OPTION...]

CENSUS names the binary, and GAP must be able to find the package. It reads /proc, and so needs Linux.
"""

import os
import pty
import re
import select
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

CENSUS = os.environ["CENSUS"]
# No step should come near this. It only keeps a hang from lasting.
PATIENCE = 30
LONG_JOB = "CensusNrGroups(48);"
QUICK_JOB = "CensusIdentification(Group((1,2,3,4,5), (2,3,5,4)));"


def wait_until(condition: Callable[[], object], what: str, seconds: float = PATIENCE) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.02)


def status(pid: int) -> list[str]:
    """The fields of /proc/PID/stat after the name. There are none once the process has ended."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return []
    # The main thread shows as a zombie while the others are still ending.
    return [] if fields[0] == "Z" and fields[17] == "1" else fields


def cpu_ticks(pid: int) -> int:
    return int(status(pid)[11])


def wait_for_end(pid: int) -> None:
    wait_until(lambda: not status(pid), "the end of the census process", 10)


class Session:
    def __init__(self, *options: str, **variables: str) -> None:
        self.pid, self.terminal = pty.fork()
        if self.pid == 0:
            os.execvpe(sys.argv[1], [*sys.argv[1:], "-b", "-n", "-x", "4000", *options], os.environ | variables)
        self.read()
        self.expect('LoadPackage("TransitiveCensus");', "true")

    def read(self, prompt: str = "gap> ") -> str:
        """What GAP prints up to its next prompt, which must be this one."""
        text = ""
        while not re.search(r"(gap|brk)> $", text):
            assert select.select([self.terminal], [], [], PATIENCE)[0], f"GAP hangs after {text!r}"
            text += os.read(self.terminal, 1 << 16).decode(errors="replace")
            text = re.sub(r"\r|\x1b\[[0-9;]*m", "", text)
        assert text.endswith(prompt), text
        return text.removesuffix(prompt)

    def type(self, line: str) -> None:
        os.write(self.terminal, f"{line}\n".encode())

    def run(self, line: str, prompt: str = "gap> ") -> str:
        self.type(line)
        return self.read(prompt).partition("\n")[2].strip()

    def expect(self, line: str, result: str) -> None:
        printed = self.run(line)
        assert printed == result, f"{line} printed {printed!r}"

    def expect_error(self, line: str, cause: str) -> None:
        printed = self.run(line, "brk> ")
        assert cause in printed, f"{line} printed {printed!r}"
        self.run("quit;")

    def set_variable(self, name: str, value: object) -> None:
        self.run(
            "CensusStop(); GAPInfo.SystemEnvironment := ShallowCopy(GAPInfo.SystemEnvironment);; "
            f'GAPInfo.SystemEnvironment.{name} := "{value}";;'
        )

    def children(self) -> list[int]:
        pids = (int(path.name) for path in Path("/proc").glob("[0-9]*"))
        return [pid for pid in pids if status(pid)[1:2] == [str(self.pid)]]

    def server(self) -> int:
        (pid,) = self.children()
        return pid

    def start_working(self, line: str) -> int:
        """Types a long job, and gives the process once it is at work."""
        self.run(QUICK_JOB)
        server = self.server()
        before = cpu_ticks(server)
        self.type(line)
        wait_until(lambda: cpu_ticks(server) > before + 10, "the work to start")
        return server

    def kill(self) -> None:
        os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)


def wrong_programs_are_named(gap: Session, work: Path) -> None:
    def script(name: str, text: str) -> Path:
        (work / name).write_text(f"#!/bin/sh\n{text}\n")
        (work / name).chmod(0o755)
        return work / name

    gap.run("TRANSITIVE_CENSUS.greetingSeconds := 2;;")
    for program, cause in [
        (work / "absent", "not an executable file"),
        (work, "not an executable file"),
        ("absent-census", "not on the PATH"),
        (script("old", "echo 'unrecognized subcommand' >&2; exit 2"), "must be census 0.2.0 or later"),
        (script("silent", "exec cat"), "did not greet"),
        (script("endless", "exec yes"), "did not greet"),
        (script("newer", "echo census-serve 2 9.0.0; exec cat"), "release 9.0.0 with protocol 2"),
        (script("muddled", "echo census-serve 1 0.2.0; read -r _; echo 0 ok 8 3 1-0; exec cat"), "does not belong"),
    ]:
        gap.set_variable("CENSUS", program)
        gap.expect_error(QUICK_JOB, cause)
        assert not gap.children()
    gap.run("TRANSITIVE_CENSUS.greetingSeconds := 10;;")


def the_program_is_found_without_a_shell(gap: Session, work: Path) -> None:
    folder = work / "a b; $(c) 'd' & *"
    folder.mkdir()
    (folder / "census").symlink_to(CENSUS)
    gap.set_variable("CENSUS", folder / "census")
    gap.expect(QUICK_JOB, "3")
    gap.set_variable("CENSUS", "")
    gap.set_variable("PATH", work)
    gap.expect_error(QUICK_JOB, "census is not on the PATH; install it")
    gap.set_variable("PATH", f"{work}:{folder}")
    gap.expect(QUICK_JOB, "3")
    gap.set_variable("CENSUS", CENSUS)


def one_process_serves_every_call(gap: Session, _: Path) -> None:
    gap.expect(QUICK_JOB, "3")
    server = gap.server()
    threads = int(status(server)[17])
    gap.run(f"for i in [1 .. 70] do NextIterator(CensusGroups(12, Size, [1 .. 10^9 + i])); {QUICK_JOB} od;")
    assert gap.server() == server
    # The pool may have started meanwhile, and each of the eight lists that are kept may have a thread.
    wait_until(lambda: int(status(server)[17]) <= threads + (os.cpu_count() or 1) + 8, "threads to end")


def a_killed_process_is_replaced(gap: Session, _: Path) -> None:
    gap.run("iterator := CensusGroups(8);; for i in [1 .. 10] do NextIterator(iterator); od;")
    server = gap.server()
    os.kill(server, signal.SIGKILL)
    wait_for_end(server)
    printed = gap.run("List(iterator, CensusIdentification) = [11 .. 50];")
    assert "has ended; starting another" in printed and printed.endswith("true"), printed

    gap.run("iterator := CensusGroups(48, rec(sort := true));;")
    for job, how in [("IsDoneIterator(iterator);", signal.SIGKILL), ("List(iterator);", signal.SIGTERM)]:
        os.kill(gap.start_working(job), how)
        assert "the census process ended before it answered" in gap.read("brk> ")
        gap.run("quit;")
        gap.expect(QUICK_JOB, "3")


def ctrl_c_stops_the_work(gap: Session, _: Path) -> None:
    server = gap.start_working(LONG_JOB)
    os.write(gap.terminal, b"\x03")
    assert "user interrupt" in gap.read("brk> ")
    gap.run("quit;")
    wait_for_end(server)
    gap.expect(QUICK_JOB, "3")


def an_interrupt_of_gap_alone_stops_the_work(gap: Session, _: Path) -> None:
    server = gap.start_working(LONG_JOB)
    time.sleep(4)
    assert status(server), "the process gave up while GAP was waiting"
    os.kill(gap.pid, signal.SIGINT)
    gap.read("brk> ")
    wait_for_end(server)
    gap.type("return;")
    wait_until(gap.children, "the request to be made again")
    time.sleep(0.5)
    os.kill(gap.pid, signal.SIGINT)
    gap.read("brk> ")
    gap.run("quit;")
    gap.expect(QUICK_JOB, "3")


def a_late_answer_is_not_taken_for_the_next(gap: Session, _: Path) -> None:
    gap.run(QUICK_JOB)
    server = gap.server()
    os.kill(server, signal.SIGSTOP)
    gap.type("CensusIdentification(SymmetricGroup(5));")
    time.sleep(1.1)
    os.kill(gap.pid, signal.SIGINT)
    gap.read("brk> ")
    os.kill(server, signal.SIGCONT)
    gap.run("quit;")
    gap.expect(QUICK_JOB, "3")


def a_workspace_has_its_own_process(gap: Session, work: Path) -> None:
    gap.run("iterator := CensusGroups(8);; for i in [1 .. 10] do NextIterator(iterator); od;")
    gap.expect(f'SaveWorkspace("{work}/saved");', "true")
    restored = Session("-L", f"{work}/saved")
    try:
        for session in (restored, gap):
            session.expect("List(iterator, CensusIdentification) = [11 .. 50];", "true")
        server = restored.start_working(LONG_JOB)
    finally:
        restored.kill()
    # Nor does a GAP that is killed leave its process behind.
    wait_for_end(server)


def the_store_gives_the_numbers_of_degree_32(_: Session, work: Path) -> None:
    """The numbers are made up: the 51 regular groups in the order of the census."""
    regular = subprocess.check_output([CENSUS, "groups", "32", "--regular"], text=True).splitlines()
    rows = ",\n".join(line.removeprefix("Group(").removesuffix(")") for line in regular)
    (work / "trans32a.grp").write_text(f"TRANSGRP[32]{{[1..51]}}:=\n[{rows}];\n")
    # It complains of all the files that are missing.
    subprocess.run([CENSUS, "numbers", "import", work, "--store", work / "store"], capture_output=True)
    gap = Session(CENSUS_STORE=f"{work}/store")
    try:
        gap.expect(f"CensusIdentification({regular[6]} ^ (1,40));", "7")
        gap.expect(f"CensusConjugator(CensusGroup(32, 9), {regular[8]}) <> fail;", "true")
        gap.expect("List(CensusGroups(32, IsRegular, true), TransitiveIdentification) = [1 .. 51];", "true")
        gap.expect_error("CensusIdentification(SymmetricGroup(32));", "census numbers import")
    finally:
        gap.kill()


def main() -> None:
    gap = Session()
    try:
        for test in (
            wrong_programs_are_named,
            the_program_is_found_without_a_shell,
            one_process_serves_every_call,
            a_killed_process_is_replaced,
            ctrl_c_stops_the_work,
            an_interrupt_of_gap_alone_stops_the_work,
            a_late_answer_is_not_taken_for_the_next,
            a_workspace_has_its_own_process,
            the_store_gives_the_numbers_of_degree_32,
        ):
            with tempfile.TemporaryDirectory() as work:
                test(gap, Path(work))
            print(test.__name__.replace("_", " "), flush=True)
    finally:
        gap.kill()


if __name__ == "__main__":
    main()

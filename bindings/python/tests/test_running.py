"""Long calls: the GIL, progress, Ctrl-C, laziness and forks. No test depends on how fast anything is."""

import itertools
import multiprocessing.pool
import os
import signal
import subprocess
import sys
import threading
import time

import pytest

import transitive_census as tc

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it counts threads in /proc, and sends signals")

# Each takes many minutes at the least.
LONG_CALLS = {
    "verify": lambda **settings: tc.verify(48, **settings),
    "count": lambda **settings: tc.count_transitive_groups(48, elusive=True, **settings),
    "sorted list": lambda **settings: next(tc.transitive_groups(48, sort=True, **settings)),
    "graphs": lambda **settings: tc.count_vertex_transitive_graphs(60, **settings),
    "matrix groups": lambda **settings: tc.irreducible_groups(12, 3, **settings),
}


def threads():
    return set(os.listdir("/proc/self/task"))


def wait_until_only(before):
    deadline = time.monotonic() + 120
    while not threads() <= before:
        assert time.monotonic() < deadline, "the work goes on"
        time.sleep(0.02)


@pytest.mark.parametrize("call", LONG_CALLS.values(), ids=LONG_CALLS)
def test_another_thread_runs_and_its_ctrl_c_stops_the_work(call):
    before, has_reported = threads(), threading.Event()
    threading.Thread(target=lambda: has_reported.wait() and os.kill(os.getpid(), signal.SIGINT), daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        call(progress=lambda _: has_reported.set())
    wait_until_only(before)
    assert tc.identify("(1,2)").label == "2T1"


def test_ctrl_c_leaves_a_search_that_cannot_stop_and_python_can_exit(checkout):
    script = """if True:
        import os, pathlib, signal, sys, threading
        import transitive_census as tc
        group = tc.PermutationGroup(pathlib.Path(sys.argv[1]))
        threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            tc.identify(group)
        except KeyboardInterrupt:
            print(tc.identify("(1,2)").label, "Group" not in group._repr_html_())
    """
    code = checkout / "conjugacy/tests/data/code-hamming-31-26.txt"
    assert subprocess.check_output([sys.executable, "-c", script, code], text=True, timeout=120) == "2T1 True\n"


def test_a_list_that_was_cut_short_never_looks_complete():
    def fail(_):
        raise ZeroDivisionError

    for groups, error in [
        (tc.transitive_groups(48, sort=True, progress=fail), ZeroDivisionError),
        (tc.read_groups("Sym(2)\nSym(3)\n(1,1)"), tc.InputError),
    ]:
        read = []
        with pytest.raises(error):
            read.extend(groups)
        assert len(read) == (2 if error is tc.InputError else 0)
        with pytest.raises(tc.CensusError, match="cut short"):
            next(groups)
    whole = tc.transitive_groups(3)
    assert (len(list(whole)), list(whole)) == (2, [])


def test_lists_are_lazy_independent_and_stop_when_dropped():
    before = threads()
    lists = [tc.diagrams(5, 6, threads=1), tc.vertex_transitive_graphs(47, directed=True, cayley=True, threads=1)]
    lists += [tc.transitive_groups(32, raw=True, threads=1), tc.transitive_groups(32, threads=1)]
    assert threads() == before
    assert [type(next(one)) for one in lists] == [tc.Diagram, tc.Graph, tc.PermutationGroup, tc.PermutationGroup]
    assert tc.count_transitive_groups(6) == 16
    del lists
    wait_until_only(before)


def test_a_list_that_is_not_read_comes_to_rest():
    # Its items are cheap, so that they soon pile up in an unoptimised build too.
    graphs = tc.vertex_transitive_graphs(47, directed=True, cayley=True, threads=2)
    next(graphs)
    deadline = time.monotonic() + 100
    while True:
        used = time.process_time()
        time.sleep(0.5)
        if time.process_time() - used < 0.02:
            break
        assert time.monotonic() < deadline, "the work goes on"
    assert len(set(itertools.islice(graphs, 2000))) == 2000


def test_threads_that_share_a_list_get_each_group_once():
    groups = tc.transitive_groups(10)
    with multiprocessing.pool.ThreadPool(3) as workers:
        labels = [group.label for share in workers.map(list, [groups] * 3) for group in share]
    assert len(labels) == len(set(labels)) == 45


def test_progress_is_a_line_that_is_taken_away_or_else_nothing(capsys):
    for progress in (True, None):
        threading.Timer(1.6, os.kill, [os.getpid(), signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            tc.verify(48, progress=progress)
        shown = capsys.readouterr().err
        assert ("degree 48" in shown and shown.endswith(" \r")) if progress else shown == ""


def label_and_count(group):
    return tc.identify(group).label, tc.count_transitive_groups(6)


@pytest.mark.filterwarnings("ignore:.*multi-threaded")
def test_calls_work_after_a_fork_and_on_several_threads():
    groups = list(tc.transitive_groups(5, sort=True))
    for pool in (multiprocessing.get_context("fork").Pool, multiprocessing.pool.ThreadPool):
        with pool(2) as workers:
            found = workers.map_async(label_and_count, [*groups, "4T3"]).get(120)
        assert found == [(label, 16) for label in ("5T1", "5T2", "5T3", "5T4", "5T5", "4T3")]

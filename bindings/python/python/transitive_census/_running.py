"""The settings of a call, and waiting for the compiled module's jobs in a way that Ctrl-C can end."""

from __future__ import annotations

import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, Literal, TypedDict, TypeVar, overload

from . import _native
from ._arguments import flag, refuse_unknown, whole_or_none
from ._errors import CensusError
from ._progress import Progress, ProgressLine, is_watched

T = TypeVar("T")

TICK_MILLISECONDS = 100
MOST_THREADS = 4096


class Settings(TypedDict, total=False):
    """The keywords that every long call takes."""

    store: str | os.PathLike[str] | None
    """A directory that keeps finished work. By default it is the one that `CENSUS_STORE` names, if any."""
    engine: Literal["a", "b"] | None
    """By default lists come from engine B, and a verification runs both."""
    shard: str | None
    """With a store, "I/N" computes only share I (from 0) of N."""
    threads: int | None
    """By default, all the cores."""
    progress: bool | Callable[[Progress], object] | None
    """Whether to show a line on standard error, or a function to call. By default a terminal or notebook has one."""


def _store_of(settings: Settings) -> str | None:
    store = settings["store"] if "store" in settings else _native.store_of_environment()
    return os.path.abspath(store) if store else None


def runner_for(settings: Settings) -> _native.Runner:
    """It opens the store afresh, and so sees what other processes have added."""
    refuse_unknown(settings, Settings.__annotations__)
    progress = settings.get("progress")
    if progress is not None and not callable(progress):
        flag(progress, "progress")
    threads = whole_or_none(settings.get("threads"), "threads", 1, MOST_THREADS)
    return _native.Runner(_store_of(settings), settings.get("engine"), settings.get("shard"), threads or 0)


@lru_cache(maxsize=8)
def _kept_runner(store: str) -> _native.Runner:
    return _native.Runner(store, None, None, 0)


def naming_runner(store: str | os.PathLike[str] | None = None) -> _native.Runner:
    """For calls on one group. It is kept, so that the T-numbers in a store are read once."""
    store = store or _native.store_of_environment()
    return _kept_runner(os.path.abspath(store)) if store else NO_STORE


forget_stores = _kept_runner.cache_clear
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=forget_stores)

NO_STORE = _native.Runner(None, None, None, 0)


class _Waiter:
    """Takes a job's results, and reports its progress while there are none."""

    def __init__(self, job: _native.Job[Any], settings: Settings) -> None:
        progress = settings.get("progress")
        self._job = job
        self._listener = progress if callable(progress) else None
        self._line = (
            ProgressLine() if not callable(progress) and (is_watched() if progress is None else progress) else None
        )
        self._start = self._last_report = time.monotonic()

    def take(self) -> list[Any] | None:
        """Some results, or None after the last. Any exception, such as that of Ctrl-C, stops the work."""
        try:
            while (batch := self._job.take(TICK_MILLISECONDS)) == []:
                self._report(self._line)
            if batch:
                self._report(None)
            return batch
        except BaseException:
            self._job.cancel()
            raise
        finally:
            if self._line:
                self._line.clear()

    def _report(self, line: ProgressLine | None) -> None:
        now = time.monotonic()
        if now - self._last_report < TICK_MILLISECONDS / 1000 or (stage := self._job.progress()) is None:
            return
        self._last_report = now
        progress = Progress(*stage, now - self._start)
        if self._listener:
            self._listener(progress)
        elif line:
            line.show(progress)


@overload
def result_of(job: _native.Job[T], settings: Settings | None = None) -> T: ...
@overload
def result_of(job: T | _native.Job[T], settings: Settings | None = None) -> T: ...
def result_of(job: T | _native.Job[T], settings: Settings | None = None) -> T:
    """Waits for a job with one result. Short work has given its result already."""
    if not isinstance(job, _native.Job):
        return job
    waited: list[T] | None = _Waiter(job, settings or {}).take()
    if waited is None:
        raise CensusError("internal error, please report it: the work ended with no result")
    return waited[0]


class Listing(Iterator[T]):
    """A list that is computed as it is read. The work starts with the first item, and stops when this is dropped.

    After an error or an interrupt it raises `CensusError`, and never ends as if it were complete.
    """

    def __init__(self, start: Callable[[], _native.Job[Any]], make: Callable[[Any], T], settings: Settings) -> None:
        self._start, self._make, self._settings = start, make, settings
        self._waiter: _Waiter | None = None
        self._process = 0
        self._ready: deque[Any] = deque()
        self._is_broken = False
        self._turn = threading.RLock()

    def __next__(self) -> T:
        with self._turn:
            if not self._ready:
                self._fill()
            # An interrupt while it is being made must not lose it.
            item = self._make(self._ready[0])
            self._ready.popleft()
            return item

    def _fill(self) -> None:
        if self._is_broken:
            raise CensusError("this list was cut short by an error or an interrupt; ask for it again")
        self._is_broken = True
        if self._waiter is None:
            self._waiter, self._process = _Waiter(self._start(), self._settings), os.getpid()
        if self._process != os.getpid():
            raise CensusError("this list was started before a fork, and its work stayed in the other process")
        batch = self._waiter.take()
        self._ready.extend(batch or ())
        self._is_broken = False
        if batch is None:
            raise StopIteration

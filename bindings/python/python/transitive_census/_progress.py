"""How far a long call has come, and the line that shows it."""

from __future__ import annotations

import sys
from dataclasses import dataclass

SHOWN_AFTER_SECONDS = 1.0


@dataclass(frozen=True)
class Progress:
    """What a `progress` function is called with, about ten times a second."""

    stage: str
    """What is being worked on, such as "degree 24"."""
    unit: str
    """What is counted, in the plural."""
    done: int
    total: int | None
    """It may be an estimate."""
    seconds: float
    """Since the call began."""

    def __str__(self) -> str:
        total = f" of {self.total:,}" if self.total else ""
        count = f"{self.done:,}{total} {self.unit}, " if self.done or self.total else ""
        return f"{self.stage}: {count}{self.seconds:.0f} s"


def is_watched() -> bool:
    """Whether standard error is a terminal or a notebook's cell."""
    stream = sys.stderr
    return stream is not None and (type(stream).__module__.startswith("ipykernel") or stream.isatty())


class ProgressLine:
    """One line of standard error, which is written over."""

    def __init__(self) -> None:
        self._width = 0

    def show(self, progress: Progress) -> None:
        if progress.seconds >= SHOWN_AFTER_SECONDS:
            text = str(progress).ljust(self._width)
            self._width = len(text)
            print(f"\r{text}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            print(f"\r{' ' * self._width}\r", end="", file=sys.stderr, flush=True)
            self._width = 0

"""The exceptions and warnings. The compiled module raises them too."""

import sys
import warnings
from types import FrameType


class CensusError(Exception):
    """A call gave no answer. A failed check is no error: it is a verdict."""


class InputError(CensusError, ValueError):
    """A text, a permutation or a request makes no sense. The message names the cause."""


class StoreError(CensusError, OSError):
    """The store cannot be read or written."""


class UndecidedError(CensusError):
    """The method does not decide whether two reducible matrix groups are conjugate."""


class ReadingWarning(UserWarning):
    """A text had a second reading. The message says which was taken, and how to choose the other."""


class StoreWarning(UserWarning):
    """A file of the store was damaged, and its contents were computed again."""


# Tracebacks then show the names that callers can use.
for _class in (CensusError, InputError, StoreError, UndecidedError, ReadingWarning, StoreWarning):
    _class.__module__ = "transitive_census"


def warn(message: str, category: type[Warning]) -> None:
    """Warns at the first line outside this package, so that each of the caller's lines is heard from."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)

"""Checks of what callers pass, with errors that name the argument."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Iterator
from typing import Any, SupportsIndex, TypeAlias

from ._errors import InputError

Text: TypeAlias = "str | os.PathLike[str]"
"""A `str` is the text itself, and a path object names a file."""

LARGEST = 2**32 - 1


def whole(value: SupportsIndex, name: str, least: int = 0, most: int | None = LARGEST) -> int:
    """Sage's, SymPy's and NumPy's integers will do as well."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be a whole number, not {type(value).__name__}")
    number = operator.index(value)
    if number < least or (most is not None and number > most):
        limits = f"the least is {least}" if most is None else f"the range is {least} to {most}"
        raise InputError(f"{name} {number} is not available: {limits}")
    return number


def whole_or_none(value: SupportsIndex | None, name: str, least: int = 0, most: int | None = LARGEST) -> int | None:
    return None if value is None else whole(value, name, least, most)


def numbers(values: SupportsIndex | Iterable[SupportsIndex], name: str) -> Iterator[int]:
    """One number or many. They are checked as they are taken, so there may be no end to them."""
    if isinstance(values, (str, bytes)):
        raise TypeError(f"give a {name} or an iterable of them, such as range(2, 13), not {type(values).__name__}")
    return (whole(value, name) for value in (values if isinstance(values, Iterable) else [values]))


def flag(value: object, name: str) -> bool:
    """Only a truth value will do, since "no" is true."""
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def text_or_path(source: object) -> Any:
    if not isinstance(source, (str, os.PathLike)):
        raise TypeError(f"expected a text or a pathlib.Path, not {type(source).__name__}")
    return source


def refuse_unknown(keywords: Iterable[str], known: Iterable[str]) -> None:
    if unknown := set(keywords).difference(known):
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")

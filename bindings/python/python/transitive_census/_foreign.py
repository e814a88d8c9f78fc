"""Telling the objects of SymPy, Sage and networkx apart, and importing those only to make one."""

from __future__ import annotations

import importlib
import sys
from functools import lru_cache
from typing import Any

# Each kind is known by a base class: its package, and its name.
_KINDS = {
    ("sympy", "PermutationGroup"): "sympy group",
    ("sympy", "Permutation"): "sympy permutation",
    ("sage", "PermutationGroup_generic"): "sage group",
    ("sage", "PermutationGroupElement"): "sage element",
    ("sage", "Permutation"): "sage permutation",
    ("sage", "GapElement"): "gap object",
    ("sage", "GenericGraph"): "sage graph",
    ("sage", "MatrixGroup_base"): "sage matrix group",
    ("networkx", "Graph"): "networkx graph",
}


@lru_cache(maxsize=256)
def _kind_of_class(cls: type) -> str | None:
    bases = ((base.__module__.partition(".")[0], base.__name__) for base in cls.__mro__)
    return next((_KINDS[base] for base in bases if base in _KINDS), None)


def kind_of(value: object) -> str | None:
    cls: type = type(value)
    return _kind_of_class(cls)


def module(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        raise ImportError(f"this conversion needs the package {name.partition('.')[0]}: {error}") from error


def sage(name: str, part: str) -> Any:
    """A module of Sage. It must be started first: whole, or else the `part` of passagemath that has the module."""
    if "sage.all" not in sys.modules:
        try:
            importlib.import_module(f"passagemath_{part}")
        except ModuleNotFoundError:
            module("sage.all")
    return module(f"sage.{name}")


def in_fixed_order(names: Any) -> tuple[Any, ...]:
    """The same set always comes in the same order, so that two groups on it number its points alike."""
    names = list(names)
    names.sort(key=lambda name: (type(name).__name__, repr(name)))
    try:
        return tuple(sorted(names))
    except TypeError:
        return tuple(names)

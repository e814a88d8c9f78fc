"""From whatever a caller gives as a group to the compiled module's."""

from __future__ import annotations

import operator
import os
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from . import _foreign, _native
from ._arguments import Text, whole
from ._errors import InputError, ReadingWarning, warn
from ._permutation import Names, Permutation, cycles_of, names_of
from ._running import naming_runner, result_of

_CYCLES = re.compile(r"\s*(\([0-9,\s]*\)\s*)+")
_KEYWORDS = {"--images": "images=True", "--one-group": "one_group=True", "--degree": "degree="}


def in_python_terms(message: str) -> str:
    """The reader's advice names the command's flags."""
    for option, keyword in _KEYWORDS.items():
        message = message.replace(option, keyword)
    return message


def tell_of_second_reading(group: _native.Group) -> _native.Group:
    if notice := group.notice():
        warn(in_python_terms(notice), ReadingWarning)
    return group


def read(source: Any, degree: int | None, images: bool, one_group: bool) -> tuple[_native.Group, Names]:
    """The group, and the names of its points if they have others than their numbers."""
    if isinstance(source, (str, os.PathLike)):
        return _from_text(source, degree, images, one_group), {}
    match _foreign.kind_of(source):
        case "sympy group":
            return _from_sympy(source.generators, source.degree, degree), {}
        case "sage group":
            return _from_sage(source.gens(), source.domain(), degree)
        case "gap object" if source.IsPermGroup():
            return _from_text(f"Group({source.GeneratorsOfGroup().String()}, ())", degree, False, False), {}
        case None if isinstance(source, (list, tuple, set, frozenset)) or hasattr(source, "__next__"):
            return _from_generators(source if isinstance(source, tuple) else list(source), degree, images)
        case None if hasattr(source, "__array__"):
            return _from_generators(source.tolist(), degree, images)
    expected = "a text, a list of generators, or a permutation group of this package, SymPy or Sage"
    raise TypeError(f"expected {expected}, not {type(source).__name__}")


def _from_text(text: Text, degree: int | None, images: bool, one_group: bool) -> _native.Group:
    try:
        group = result_of(_native.read_group(naming_runner(), text, degree, images, one_group))
    except InputError as error:
        raise InputError(in_python_terms(str(error))) from None
    return tell_of_second_reading(group)


def check_degree(own: int, stated: int | None) -> None:
    if stated is not None and stated != own:
        raise InputError(f"the group has degree {own}, not {stated}")


def _from_sympy(generators: Iterable[Any], size: int, degree: int | None) -> _native.Group:
    check_degree(size, degree)
    return _native.Group(size, [generator.array_form for generator in generators], 0)


@lru_cache(maxsize=64)
def _numbering(domain: Any) -> tuple[Names, bool]:
    """The names of the points of a Sage group, and whether its domain is just 1, 2, … in that order."""
    size = whole(len(domain), "degree", 1, _native.MAX_DEGREE)
    return names_of(_foreign.in_fixed_order(domain)), list(domain) == list(range(1, size + 1))


def _from_sage(generators: Iterable[Any], domain: Any, degree: int | None) -> tuple[_native.Group, Names]:
    (names, is_natural), size = _numbering(domain), len(domain)
    check_degree(size, degree)
    if is_natural:
        # `domain()` of an element is its list of images.
        return _native.Group(size, [generator.domain() for generator in generators], 1), names
    point_of = {names.get(point, point): point for point in range(1, size + 1)}
    return _native.Group(size, [[point_of[one(name)] for name in point_of] for one in generators], 1), names


def _from_generators(generators: Any, degree: int | None, images: bool) -> tuple[_native.Group, Names]:
    kinds = set(map(_foreign.kind_of, generators))
    if kinds == {"sage element"} and all(
        one.parent().domain() == generators[0].parent().domain() for one in generators
    ):
        return _from_sage(generators, generators[0].parent().domain(), degree)
    if kinds == {"sympy permutation"} and degree is None:
        degree = max(generator.size for generator in generators)
    # Lists of numbers may be cycles or images. The reader knows when that is open to doubt.
    return _from_text(_written(generators, 0) if generators else "()", degree, images, True), {}


def _written(value: Any, depth: int) -> str:
    """Nested lists and tuples as Python prints them, with each permutation as its cycles."""
    if isinstance(value, str) and depth == 1:
        if not _CYCLES.fullmatch(value):
            raise InputError(f"{value!r} is no generator: write its cycles, as in '(1,2)(3,4)'")
        # One generator is one product, so a blank between its cycles has no second reading.
        return re.sub(r"\)\s+\(", ")(", " ".join(value.split()))
    if depth == 1 and (isinstance(value, Permutation) or _foreign.kind_of(value)):
        if (cycles := cycles_of(value)) is None:
            raise InputError(f"{value} moves a point that is no positive number; give its whole group instead")
        return str(Permutation(cycles))
    if isinstance(value, (list, tuple)) and depth < 3:
        inner = ",".join(_written(item, depth + 1) for item in value)
        return f"({inner})" if isinstance(value, tuple) else f"[{inner}]"
    if hasattr(value, "__index__") and not isinstance(value, bool):
        return str(operator.index(value))
    raise TypeError(
        f"a generator is a permutation, or its cycles or images as whole numbers, not {type(value).__name__}"
    )

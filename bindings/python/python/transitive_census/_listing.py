"""The transitive groups: by degree with filters, and by T-number."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, SupportsIndex, cast

from . import _native
from ._arguments import flag, numbers, whole, whole_or_none
from ._errors import InputError
from ._group import PermutationGroup, wrapped
from ._running import Listing, Settings, forget_stores, result_of, runner_for

if TYPE_CHECKING:
    from typing_extensions import Unpack

_PROPERTIES = ("primitive", "solvable", "regular", "minimal", "elusive", "two_closed", "even", "abelian", "nilpotent")


class GroupFilters(Settings, total=False):
    """The keywords that select transitive groups. Each property is True, False, or None for either."""

    order: SupportsIndex | range | None
    """One order, or a range of them, which as always in Python leaves out its end."""
    min_order: SupportsIndex | None
    max_order: SupportsIndex | None
    transitivity: SupportsIndex | None
    """At least so many times transitive."""
    block_size: SupportsIndex | None
    """The size of the smallest blocks. For a primitive group it is the degree."""
    top: str | None
    """The action on the blocks of the signature, such as "6T1"."""
    primitive: bool | None
    solvable: bool | None
    regular: bool | None
    minimal: bool | None
    elusive: bool | None
    two_closed: bool | None
    even: bool | None
    abelian: bool | None
    nilpotent: bool | None


def _orders(order: Any, least: Any, most: Any) -> tuple[int | None, int | None]:
    if order is None:
        return whole_or_none(least, "min_order", 0, None), whole_or_none(most, "max_order", 0, None)
    if least is not None or most is not None:
        raise InputError("give either order, or min_order and max_order")
    if not isinstance(order, range):
        return (whole(order, "order", 1, None),) * 2
    if order.step != 1:
        raise InputError("a range of orders has the step 1")
    return max(order.start, 1), max(order.stop - 1, 0)


def _selection(degree: SupportsIndex, filters: GroupFilters) -> tuple[_native.GroupSelection, Settings]:
    rest: dict[str, Any] = dict(filters)
    wanted = ((name, rest.pop(name, None)) for name in _PROPERTIES)
    selection = _native.GroupSelection(
        whole(degree, "degree", 1, _native.MAX_CENSUS_DEGREE),
        _orders(rest.pop("order", None), rest.pop("min_order", None), rest.pop("max_order", None)),
        whole_or_none(rest.pop("transitivity", None), "transitivity") or 0,
        [(name, flag(value, name)) for name, value in wanted if value is not None],
        whole_or_none(rest.pop("block_size", None), "block_size", 1, _native.MAX_CENSUS_DEGREE),
        rest.pop("top", None),
    )
    return selection, cast(Settings, rest)


def _named(found: _native._Named) -> PermutationGroup:
    group, label, fingerprint = found
    return wrapped(group, label=label, fingerprint=fingerprint)


def transitive_groups(
    degree: SupportsIndex, *, sort: bool = False, raw: bool = False, **filters: Unpack[GroupFilters]
) -> Iterator[PermutationGroup]:
    """One group of each selected conjugacy class, computed as the iterator advances.

    They come by part and then by order. `sort` puts them by T-number, and computes them all first. `raw` gives the
    engine's own generators with no canonical form, which is far quicker.
    """
    selection, settings = _selection(degree, filters)
    runner, sort = runner_for(settings), flag(sort, "sort")
    if not flag(raw, "raw"):
        return Listing(lambda: selection.named(runner, sort), _named, settings)
    if sort:
        raise InputError("raw groups have no T-numbers or fingerprints to be sorted by")
    return Listing(lambda: selection.raw(runner), wrapped, settings)


def count_transitive_groups(degree: SupportsIndex, **filters: Unpack[GroupFilters]) -> int:
    """The length of that list. It is far quicker than listing."""
    selection, settings = _selection(degree, filters)
    return result_of(selection.count(runner_for(settings)), settings)


def transitive_group(
    label: str | SupportsIndex, number: SupportsIndex | None = None, **settings: Unpack[Settings]
) -> PermutationGroup:
    """The group "12T46", which may also be given as 12, 46. Only the part of the census that holds it is computed."""
    if isinstance(label, str) != (number is None):
        raise TypeError("give a label such as '12T46', or a degree and a number")
    if not isinstance(label, str):
        label = f"{whole(label, 'degree')}T{whole_or_none(number, 'number')}"
    return _named(result_of(_native.labelled_group(runner_for(settings), label), settings))


@dataclass(frozen=True)
class ImportedNumbers:
    """What a store has of one degree's T-numbers after an import."""

    degree: int
    groups: int
    numbered: int
    is_built_in: bool
    """Whether the package has these anyway. Each imported one has then been held against its own."""
    faults: list[tuple[Path, str]]
    """Each file that is missing or damaged, with what is wrong. Nothing of it was taken."""


def import_numbers(
    directory: str | os.PathLike[str],
    degrees: SupportsIndex | Iterable[SupportsIndex] | None = None,
    **settings: Unpack[Settings],
) -> list[ImportedNumbers]:
    """Reads the data files of GAP's package TransGrp, and keeps their T-numbers in the store."""
    wanted = None if degrees is None else list(numbers(degrees, "degree"))
    try:
        found = result_of(_native.import_numbers(runner_for(settings), directory, wanted), settings)
    finally:
        forget_stores()
    return [ImportedNumbers(**one) for one in found]

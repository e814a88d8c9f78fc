"""Naming groups, and deciding their conjugacy in the symmetric group."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _html, _native
from ._arguments import Text
from ._group import GroupLike, PermutationGroup, as_group, as_groups, wrapped
from ._permutation import Permutation
from ._running import NO_STORE, Settings, naming_runner, result_of, runner_for

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Identification:
    """The conjugacy class of a group in the symmetric group."""

    __slots__ = ("_found", "_group", "_label")

    def __init__(self, group: PermutationGroup, found: _native.Identified) -> None:
        self._group, self._found, self._label = group, found, found.label()

    @property
    def label(self) -> str | None:
        """Such as "4T3". There is none for an intransitive group, above degree 47, or in 32 without an import."""
        return self._label

    @property
    def number(self) -> int | None:
        """The T-number alone, as GAP's `TransitiveIdentification` gives it."""
        return None if self.label is None else int(self.label.partition("T")[2])

    @property
    def fingerprint(self) -> str:
        return self._found.fingerprint()

    @property
    def degree(self) -> int:
        return self._group.degree

    @property
    def order(self) -> int:
        return self._group.order

    @property
    def small_group(self) -> int | None:
        """For a regular group of degree n up to 63, the k such that it is `SmallGroup(n, k)`."""
        return self._found.small_group()

    @property
    def normaliser_order(self) -> int:
        return self._found.normaliser_order()

    @property
    def representative(self) -> PermutationGroup:
        """The canonical conjugate, which is the same for the whole class. It has the given group's `domain` names."""
        return wrapped(self._found.representative(), self._group._names, label=self.label, fingerprint=self.fingerprint)

    @property
    def conjugator(self) -> Permutation:
        """Carries the group to the representative. It has been checked."""
        return _between(self._group, self.representative, self._found.conjugator())

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickled, (self._group, self.label)

    def __repr__(self) -> str:
        values = (f"{name}={getattr(self, name)!r}" for name in ("label", "degree", "order", "fingerprint"))
        return f"Identification({', '.join(values)})"

    def _repr_html_(self) -> str:
        return _html.facts(self.representative._title(), self._facts())

    def _facts(self) -> list[tuple[str, object]]:
        return [
            *self._group._facts(),
            ("fingerprint", self.fingerprint),
            ("SmallGroup", None if self.small_group is None else (self.degree, self.small_group)),
            ("normaliser order", self.normaliser_order),
            ("representative", self.representative.to_text()),
            ("conjugator", self.conjugator),
        ]


def _unpickled(group: PermutationGroup, label: str | None) -> Identification:
    """The label is kept, since it may be from a store."""
    found = identify(group)
    found._label = label
    return found


def _between(first: PermutationGroup, second: PermutationGroup, cycles: Sequence[Sequence[int]]) -> Permutation:
    points = first.points if first.points == second.points else sorted({*first.points, *second.points})
    return Permutation._on(points, first._names if first._names == second._names else None, cycles)


def identify(group: GroupLike, *, store: str | os.PathLike[str] | None = None) -> Identification:
    """Names a group. A store may have the T-numbers of degree 32."""
    group = as_group(group)
    return Identification(group, result_of(_native.identify(naming_runner(store), group._handle)))


def conjugator(first: GroupLike, second: GroupLike) -> Permutation | None:
    """A checked x such that x⁻¹ · first · x = second, or None if there is none or the degrees differ."""
    first, second = as_group(first), as_group(second)
    cycles = result_of(_native.conjugator(NO_STORE, first._handle, second._handle))
    return None if cycles is None else _between(first, second, cycles)


def normaliser(group: GroupLike) -> PermutationGroup:
    """The normaliser in the symmetric group on the group's points."""
    group = as_group(group)
    return wrapped(result_of(_native.normaliser(NO_STORE, group._handle)), group._names)


@dataclass(frozen=True)
class Match:
    """Two conjugate groups by their indices, and a checked permutation that carries the one to the other."""

    source: int
    target: int
    conjugator: Permutation


@dataclass(frozen=True)
class Comparison:
    """How two lists stand to each other. The first group of a class in a list stands for that class."""

    matched: list[Match]
    only_in_first: list[int]
    only_in_second: list[int]
    repeated_in_first: list[Match]
    repeated_in_second: list[Match]

    @property
    def is_one_to_one(self) -> bool:
        """Whether each group of either list is conjugate to exactly one of the other."""
        return not (self.only_in_first or self.only_in_second or self.repeated_in_first or self.repeated_in_second)

    def __bool__(self) -> bool:
        return self.is_one_to_one


def compare(
    first: Text | Iterable[GroupLike], second: Text | Iterable[GroupLike], **settings: Unpack[Settings]
) -> Comparison:
    """Matches two lists by conjugacy, in time linear in their lengths. Either may be a text or a file."""
    runner, one, other = runner_for(settings), as_groups(first, settings), as_groups(second, settings)
    job = _native.compare(runner, [group._handle for group in one], [group._handle for group in other])
    found = result_of(job, settings)

    def matches(key: str, sources: list[PermutationGroup], targets: list[PermutationGroup]) -> list[Match]:
        return [Match(i, j, _between(sources[i], targets[j], cycles)) for i, j, cycles in found[key]]

    return Comparison(
        matched=matches("matched", one, other),
        only_in_first=found["only_in_first"],
        only_in_second=found["only_in_second"],
        repeated_in_first=matches("repeated_in_first", one, one),
        repeated_in_second=matches("repeated_in_second", other, other),
    )

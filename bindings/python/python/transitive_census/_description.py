"""All that `census info` says of one group."""

from __future__ import annotations

import os
from functools import cached_property
from typing import NamedTuple

from . import _html, _native
from ._group import GroupLike, PermutationGroup, as_group, wrapped
from ._naming import Identification
from ._running import naming_runner, result_of


class CompositionFactor(NamedTuple):
    name: str
    """Such as "C2", "A5" or "PSL(2,7)". Isomorphic factors have one name."""
    order: int


class BlockSystem(NamedTuple):
    blocks: list[list[int]]
    top: PermutationGroup
    """The action on the blocks."""
    local: PermutationGroup
    """The action of a block's stabiliser on that block."""


class Description:
    """The invariants of a group, beside those that `group` has itself. It prints as the page of `census info`."""

    def __init__(self, group: PermutationGroup, found: _native.Described) -> None:
        self.group, self._found = group, found

    @cached_property
    def identification(self) -> Identification:
        return Identification(self.group, self._found.identification())

    @property
    def label(self) -> str | None:
        return self.identification.label

    @property
    def order(self) -> int:
        return self.group.order

    @property
    def subdegrees(self) -> list[int] | None:
        """The lengths of the orbits of a point stabiliser. None if the group is intransitive."""
        return self._found.subdegrees()

    @property
    def centraliser_order(self) -> int:
        return self._found.centraliser_order()

    @property
    def centre_order(self) -> int:
        return self._found.centre_order()

    @property
    def abelian_invariants(self) -> list[int]:
        """As prime powers, ascending."""
        return self._found.abelian_invariants()

    @property
    def composition_factors(self) -> list[CompositionFactor]:
        return list(map(CompositionFactor._make, self._found.composition_factors()))

    @cached_property
    def block_systems(self) -> list[BlockSystem]:
        """Every proper one, by rising size of the blocks."""
        return [
            BlockSystem(blocks, wrapped(top, label=top_label), wrapped(local, label=local_label))
            for blocks, (top, top_label), (local, local_label) in self._found.block_systems()
        ]

    @cached_property
    def cycle_types(self) -> dict[tuple[int, ...], int] | None:
        """How many elements have each. None if the group is huge and the types too many."""
        types = self._found.cycle_types()
        return None if types is None else {tuple(lengths): count for lengths, count in types}

    @cached_property
    def two_closure(self) -> PermutationGroup:
        closure, label = self._found.two_closure()
        return wrapped(closure, self.group._names, label=label)

    @property
    def is_minimal_transitive(self) -> bool:
        return self._found.is_minimal_transitive()

    @property
    def is_elusive(self) -> bool:
        return self._found.is_elusive()

    def __reduce__(self) -> tuple[object, ...]:
        return info, (self.group,)

    def __repr__(self) -> str:
        return self._found.page()

    def _repr_html_(self) -> str:
        facts: list[tuple[str, object]] = [
            *self.identification._facts(),
            ("subdegrees", self.subdegrees),
            ("centraliser order", self.centraliser_order),
            ("centre order", self.centre_order),
            ("abelian invariants", self.abelian_invariants),
            ("composition factors", ", ".join(factor.name for factor in self.composition_factors) or None),
            ("block sizes", [len(system.blocks[0]) for system in self.block_systems] or None),
            ("cycle types", None if self.cycle_types is None else len(self.cycle_types)),
            ("2-closure", self.two_closure.label or f"of order {self.two_closure.order}"),
            ("minimal transitive", "yes" if self.is_minimal_transitive else "no"),
            ("elusive", "yes" if self.is_elusive else "no"),
        ]
        return _html.facts(self.group._title(), facts)


def info(group: GroupLike, *, store: str | os.PathLike[str] | None = None) -> Description:
    """Describes a group. A store may have the T-numbers of degree 32."""
    group = as_group(group)
    return Description(group, result_of(_native.describe(naming_runner(store), group._handle)))

"""All that `census info` says of one group."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Any, NamedTuple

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


@dataclass(frozen=True, eq=False, repr=False)
class Description:
    """The invariants of a group, beside those that `group` has itself. It prints as the page of `census info`."""

    group: PermutationGroup
    identification: Identification
    subdegrees: list[int] | None
    """The lengths of the orbits of a point stabiliser. None if the group is intransitive."""
    centraliser_order: int
    centre_order: int
    abelian_invariants: list[int]
    """As prime powers, ascending."""
    composition_factors: list[CompositionFactor]
    block_systems: list[BlockSystem]
    """Every proper one, by rising size of the blocks."""
    cycle_types: dict[tuple[int, ...], int] | None
    """How many elements have each. None if the group is huge and the types too many."""
    two_closure: PermutationGroup
    is_minimal_transitive: bool
    is_elusive: bool
    _page: _native.Page

    @property
    def label(self) -> str | None:
        return self.identification.label

    @property
    def order(self) -> int:
        return self.group.order

    def __repr__(self) -> str:
        return self._page.text()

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
    found: dict[str, Any] = result_of(_native.describe(naming_runner(store), group._handle))
    closure, closure_label = found["two_closure"]
    found.update(
        identification=Identification(group, found["identification"]),
        composition_factors=list(map(CompositionFactor._make, found["composition_factors"])),
        block_systems=[
            BlockSystem(blocks, wrapped(top, label=top_label), wrapped(local, label=local_label))
            for blocks, (top, top_label), (local, local_label) in found["block_systems"]
        ],
        cycle_types=found["cycle_types"] and {tuple(lengths): count for lengths, count in found["cycle_types"]},
        two_closure=wrapped(closure, group._names, label=closure_label),
        _page=found.pop("page"),
    )
    return Description(group, **found)

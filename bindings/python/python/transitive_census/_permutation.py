"""A permutation, and the names that its points have in SymPy and Sage."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, SupportsIndex, TypeAlias

from . import _foreign
from ._arguments import whole
from ._errors import InputError

Cycles: TypeAlias = tuple[tuple[int, ...], ...]
Names: TypeAlias = Mapping[int, Hashable]


class Permutation:
    """Disjoint cycles on points that count from 1. Call it to get a point's image."""

    __slots__ = ("_cycles", "_names", "_points")
    _cycles: Sequence[Sequence[int]]
    _points: Sequence[int]
    # Empty if each point is its own name. None if it joins two groups that name the points differently.
    _names: Names | None

    def __init__(self, cycles: Iterable[Iterable[SupportsIndex]] = ()) -> None:
        given = [[whole(point, "point", 1) for point in cycle] for cycle in cycles]
        points = sorted(point for cycle in given for point in cycle)
        for point, following in zip(points, points[1:], strict=False):
            if point == following:
                raise InputError(f"point {point} occurs twice in one permutation")
        starts = ((cycle, cycle.index(min(cycle))) for cycle in given if len(cycle) > 1)
        self._cycles = sorted(cycle[start:] + cycle[:start] for cycle, start in starts)
        self._points, self._names = range(1, max(points, default=1) + 1), {}

    @classmethod
    def _on(cls, points: Sequence[int], names: Names | None, cycles: Sequence[Sequence[int]]) -> Permutation:
        """From cycles of the compiled module, which are in order already."""
        made = object.__new__(cls)
        made._cycles, made._points, made._names = cycles, points, names
        return made

    @property
    def cycles(self) -> Cycles:
        """Each starts at its least point, and they are in the order of those."""
        return tuple(map(tuple, self._cycles))

    def __call__(self, point: SupportsIndex) -> int:
        point = whole(point, "point", 1)
        cycle = next((cycle for cycle in self._cycles if point in cycle), None)
        return point if cycle is None else cycle[(cycle.index(point) + 1) % len(cycle)]

    def __eq__(self, other: object) -> bool:
        return self.cycles == other.cycles if isinstance(other, Permutation) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.cycles)

    def __str__(self) -> str:
        return "".join(f"({','.join(map(str, cycle))})" for cycle in self._cycles) or "()"

    def __repr__(self) -> str:
        return f"Permutation({list(self.cycles)})"

    def to_sympy(self) -> Any:
        """SymPy counts from 0, so each point is one less there."""
        cycles = [[point - 1 for point in cycle] for cycle in self._cycles]
        return _foreign.module("sympy.combinatorics").Permutation(cycles, size=self._points[-1])

    def to_sage(self) -> Any:
        """An element of the symmetric group on the `domain` of the group that it came from."""
        domain = self._named(self._points)
        symmetric = _foreign.sage("groups.perm_gps.permgroup_named", "groups").SymmetricGroup(list(domain))
        return symmetric([self._named(cycle) for cycle in self._cycles])

    def _named(self, points: Iterable[int]) -> tuple[Hashable, ...]:
        if self._names is None:
            raise InputError("the two groups act on different sets; the point i stands for each one's domain[i - 1]")
        return tuple(self._names.get(point, point) for point in points)


def cycles_of(permutation: Any, names: Names | None = None) -> Cycles | None:
    """The cycles of ours, SymPy's or Sage's, on points with these names. None if it moves a point that has none.

    Raises TypeError for any other object.
    """
    match _foreign.kind_of(permutation):
        case "sympy permutation":
            return tuple(tuple(point + 1 for point in cycle) for cycle in permutation.cyclic_form)
        case "sage element" | "sage permutation":
            cycles = [cycle for cycle in permutation.cycle_tuples() if len(cycle) > 1]
            if not names:
                is_point = all(hasattr(name, "__index__") and name > 0 for cycle in cycles for name in cycle)
                return Permutation(cycles).cycles if is_point else None
            points = {name: point for point, name in names.items()}
            is_named = all(name in points for cycle in cycles for name in cycle)
            return tuple(tuple(points[name] for name in cycle) for cycle in cycles) if is_named else None
    if isinstance(permutation, Permutation):
        return permutation.cycles
    raise TypeError(f"expected a permutation of this package, SymPy or Sage, not {type(permutation).__name__}")


def names_of(domain: Sequence[Hashable]) -> Names:
    """The names of the points 1, 2, …, or none if they are just those numbers."""
    names = dict(enumerate(domain, 1))
    return {} if all(point == name for point, name in names.items()) else names

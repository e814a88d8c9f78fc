"""Local action diagrams, and the subgroup classes that label them. Vertices, arcs and points count from 1."""

from __future__ import annotations

import json
import operator
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, SupportsIndex

from . import _native
from ._arguments import Text, flag, text_or_path, whole
from ._group import PermutationGroup, wrapped
from ._running import NO_STORE, Listing, Settings, result_of, runner_for

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Arc(NamedTuple):
    origin: int
    terminus: int
    reverse: int
    """The number of its reverse, which may be its own."""
    orbit: list[int]


class Scopos(NamedTuple):
    """The strongly confluent partial orientations of a diagram, and what they say of its group."""

    action: Literal["fixed vertex", "inversion", "lineal", "focal", "general"]
    is_geometrically_dense: bool
    listed: list[list[int]]
    """The first scopos, each as its arcs."""
    is_complete: bool
    """Whether those are all."""


class Isomorphism(NamedTuple):
    """Each map is its list of images."""

    vertices: list[int]
    arcs: list[int]
    bijections: list[list[int]]
    """For each vertex, the map of its points."""


class Diagram:
    """A connected graph with a permutation group at each vertex, and one of its orbits on each arc that starts there.

    It is made from a text that `census diagrams check` reads, or from that JSON as a `dict`. Two are equal if they are
    written alike.
    """

    __slots__ = ("_handle",)
    _handle: _native.Diagram

    def __init__(self, source: str | Mapping[str, Any]) -> None:
        if not isinstance(source, (str, Mapping)):
            raise TypeError(f"expected a text or a dict, not {type(source).__name__}")
        self._handle = _native.Diagram(
            source if isinstance(source, str) else json.dumps(source, default=operator.index)
        )

    @property
    def groups(self) -> list[PermutationGroup]:
        return [wrapped(group) for group in self._handle.groups()]

    @property
    def arcs(self) -> list[Arc]:
        return list(map(Arc._make, self._handle.arcs()))

    @property
    def is_discrete(self) -> bool:
        return self._handle.is_discrete()

    @property
    def is_uniscalar(self) -> bool:
        return self._handle.is_uniscalar()

    @property
    def is_unimodular(self) -> bool:
        return self._handle.is_unimodular()

    def scopos(self, most: SupportsIndex = 100) -> Scopos:
        """At most `most` are listed, since there can be exponentially many."""
        return Scopos._make(self._handle.scopos(whole(most, "most", 0, 1_000_000)))

    def isomorphism_to(self, other: Diagram) -> Isomorphism | None:
        """It has been checked against the definition."""
        if not isinstance(other, Diagram):
            raise TypeError(f"expected a Diagram, not {type(other).__name__}")
        found = result_of(self._handle.isomorphism_to(NO_STORE, other._handle))
        return None if found is None else Isomorphism(*found)

    def to_text(self, format: Literal["json", "dot", "tikz"] = "json") -> str:
        return self._handle.to_text(format)

    def __eq__(self, other: object) -> bool:
        return self._handle == other._handle if isinstance(other, Diagram) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple((arc.origin, arc.reverse) for arc in self.arcs))

    def __reduce__(self) -> tuple[object, ...]:
        return Diagram, (self.to_text(),)

    def __repr__(self) -> str:
        return f"Diagram({self.to_text()!r})"


def _wrapped(diagram: _native.Diagram) -> Diagram:
    made = object.__new__(Diagram)
    made._handle = diagram
    return made


def _size(degree: SupportsIndex, vertices: SupportsIndex) -> tuple[int, int]:
    most_degree, most_vertices = _native.MAX_DIAGRAM_DEGREE, _native.MAX_DIAGRAM_VERTICES
    return whole(degree, "degree", 1, most_degree), whole(vertices, "vertex count", 1, most_vertices)


def read_diagrams(source: Text) -> Iterator[Diagram]:
    """The diagrams of a text, or of the file at a `pathlib.Path`, one at a time."""
    source = text_or_path(source)
    return Listing(lambda: _native.read_diagrams(NO_STORE, source), _wrapped, {})


def diagrams(degree: SupportsIndex, vertices: SupportsIndex, **settings: Unpack[Settings]) -> Iterator[Diagram]:
    """The diagrams of the regular tree of a degree, up to isomorphism, computed as the iterator advances."""
    size, runner = _size(degree, vertices), runner_for(settings)
    return Listing(lambda: _native.list_diagrams(runner, *size), _wrapped, settings)


def count_diagrams(
    degree: SupportsIndex, vertices: SupportsIndex, *, force: bool = False, **settings: Unpack[Settings]
) -> int:
    """The length of that list. `force` takes any time and memory that a large count needs."""
    job = _native.count_diagrams(runner_for(settings), *_size(degree, vertices), flag(force, "force"))
    return result_of(job, settings)


class SubgroupClass(NamedTuple):
    group: PermutationGroup
    normaliser_order: int


def subgroup_classes(degree: SupportsIndex, **settings: Unpack[Settings]) -> list[SubgroupClass]:
    """The conjugacy classes of all subgroups of the symmetric group of a degree."""
    found = result_of(_native.subgroup_classes(runner_for(settings), whole(degree, "degree")), settings)
    return [SubgroupClass(wrapped(group), order) for group, order in found]

"""The vertex-transitive graphs of an order, and the CI property."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, SupportsIndex, cast

from . import _native
from ._arguments import flag, whole, whole_or_none
from ._errors import InputError
from ._graph import Graph, wrapped_graph
from ._permutation import Permutation
from ._running import Listing, Settings, result_of, runner_for

if TYPE_CHECKING:
    from typing_extensions import Unpack

_FLAGS = ("directed", "connected", "arc_transitive", "edge_transitive")


class GraphFilters(Settings, total=False):
    """The keywords that select vertex-transitive graphs."""

    valency: SupportsIndex | None
    cayley: bool | None
    """Only the Cayley graphs, or only the others."""
    directed: bool
    """Digraphs without loops, the graphs among them."""
    connected: Literal[True] | None
    arc_transitive: Literal[True] | None
    edge_transitive: Literal[True] | None


def _selection(order: SupportsIndex, filters: GraphFilters) -> tuple[_native.GraphSelection, Settings]:
    rest: dict[str, Any] = dict(filters)
    cayley, valency = rest.pop("cayley", None), whole_or_none(rest.pop("valency", None), "valency")
    given = {name: flag(value, name) for name in _FLAGS if (value := rest.pop(name, None)) is not None}
    for name in _FLAGS[1:]:
        if given.get(name) is False:
            raise InputError(f"{name}=False is no filter: leave it out for all graphs, and sift them for the others")
    selection = _native.GraphSelection(
        whole(order, "order", 1, _native.MAX_GRAPH_ORDER),
        None if cayley is None else flag(cayley, "cayley"),
        valency,
        [name for name, is_set in given.items() if is_set],
    )
    return selection, cast(Settings, rest)


def vertex_transitive_graphs(order: SupportsIndex, **filters: Unpack[GraphFilters]) -> Iterator[Graph]:
    """One graph of each selected isomorphism class, computed as the iterator advances."""
    selection, settings = _selection(order, filters)
    runner = runner_for(settings)
    return Listing(lambda: selection.graphs(runner), wrapped_graph, settings)


def count_vertex_transitive_graphs(order: SupportsIndex, **filters: Unpack[GraphFilters]) -> int:
    """The length of that list. It is far quicker than listing."""
    selection, settings = _selection(order, filters)
    return result_of(selection.count(runner_for(settings)), settings)


class CiWitness(NamedTuple):
    """Two connection sets that give isomorphic graphs, though no automorphism of the group relates them."""

    sets: list[list[int]]
    isomorphism: Permutation


class CiSection(NamedTuple):
    kind: Literal["subgroup", "quotient"]
    order: int
    small_group: int


@dataclass(frozen=True)
class CiVerdict:
    """Whether `SmallGroup(order, small_group)` is CI, or if `directed`, DCI."""

    order: int
    small_group: int
    directed: bool
    is_ci: bool
    is_minimal: bool
    """Whether it is not CI, though all its proper subgroups and quotients are."""
    generators: list[Permutation]
    """Of its regular action. The number x stands for its element that sends 1 to x."""
    witness: CiWitness | None
    section: CiSection | None
    """A smallest proper subgroup or quotient that is not CI either."""
    cayley_sets: list[int]
    """For each valency, the number of connection sets up to automorphisms of the group."""
    theorem: str | None
    """The published theorem that makes it CI, if that was taken in the place of a long search."""


def _verdict(found: dict[str, Any]) -> CiVerdict:
    points, witness, section = range(1, found["order"] + 1), found["witness"], found["section"]
    found.update(
        generators=[Permutation._on(points, {}, cycles) for cycles in found["generators"]],
        witness=witness and CiWitness(witness[0], Permutation._on(points, {}, witness[1])),
        section=section and CiSection(*section),
    )
    return CiVerdict(**found)


def ci_verdicts(order: SupportsIndex, *, directed: bool = False, **settings: Unpack[Settings]) -> Iterator[CiVerdict]:
    """A verdict for each group of an order, by rising SmallGroup number."""
    asked = whole(order, "order", 1, _native.MAX_GRAPH_ORDER), flag(directed, "directed")
    runner = runner_for(settings)
    return Listing(lambda: _native.ci_verdicts(runner, *asked), _verdict, settings)

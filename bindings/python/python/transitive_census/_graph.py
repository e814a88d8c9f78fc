"""A graph or digraph on up to 64 vertices, and its symmetry."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, SupportsIndex, TypeAlias

from . import _foreign, _native
from ._arguments import Text, flag, text_or_path, whole
from ._errors import InputError, ReadingWarning, warn
from ._group import PermutationGroup, wrapped
from ._permutation import names_of
from ._running import NO_STORE, Listing, result_of

GraphLike: TypeAlias = Any
"""A `Graph`, or anything that one is made from."""


class Graph:
    """A graph or digraph, which may have loops.

    It is made from a text in any form that `census graphs check` reads, or from a graph of networkx or Sage, whose
    labels and weights are not looked at. Two are equal if they have the same vertices and the same edges.
    """

    __slots__ = ("_handle", "_vertices")
    _handle: _native.Graph
    _vertices: Sequence[Hashable] | None

    def __init__(self, source: GraphLike) -> None:
        if isinstance(source, str):
            source = _as_read(_native.Graph.parse(source))
        elif _foreign.kind_of(source) == "networkx graph":
            source = _from_named(source.nodes, source.edges(), source.is_directed())
        elif _foreign.kind_of(source) == "sage graph":
            source = _from_named(source.vertex_iterator(), source.edge_iterator(labels=False), source.is_directed())
        if not isinstance(source, Graph):
            raise TypeError(
                f"expected a text, or a graph of this package, networkx or Sage, not {type(source).__name__}"
            )
        self._handle, self._vertices = source._handle, source._vertices

    @classmethod
    def from_edges(
        cls, order: SupportsIndex, edges: Iterable[tuple[SupportsIndex, SupportsIndex]], *, directed: bool = False
    ) -> Graph:
        """On the vertices 1 to `order`. Repeats count once."""
        ends = [[whole(vertex, "vertex") for vertex in edge] for edge in edges]
        if any(len(edge) != 2 for edge in ends):
            raise InputError("an edge is a pair of vertices")
        pairs = [(start, end) for start, end in ends]
        return wrapped_graph(_native.Graph(whole(order, "order"), flag(directed, "directed"), pairs))

    @property
    def order(self) -> int:
        return self._handle.order()

    @property
    def vertices(self) -> tuple[Hashable, ...]:
        """Their names in the source, or else 1 to the order. The point i of a group stands for `vertices[i - 1]`."""
        return tuple(self._vertices or range(1, self.order + 1))

    @property
    def edges(self) -> list[tuple[Hashable, Hashable]]:
        """Each edge once, or each arc of a digraph, by the names of its ends."""
        names = self.vertices
        return [(names[start - 1], names[end - 1]) for start, end in self._handle.edges()]

    @property
    def is_directed(self) -> bool:
        return self._handle.is_directed()

    @property
    def is_connected(self) -> bool:
        """In a digraph, along arcs in either direction."""
        return self._handle.is_connected()

    def to_text(self, format: Literal["graph6", "sparse6", "dot"] = "graph6") -> str:
        """One line. A digraph is written as digraph6, and a graph with loops as sparse6."""
        return self._handle.to_text(format)

    def to_networkx(self) -> Any:
        networkx = _foreign.module("networkx")
        graph = networkx.DiGraph() if self.is_directed else networkx.Graph()
        graph.add_nodes_from(self.vertices)
        graph.add_edges_from(self.edges)
        return graph

    def to_sage(self) -> Any:
        module, name = ("graphs.digraph", "DiGraph") if self.is_directed else ("graphs.graph", "Graph")
        edges = self.edges
        has_loops = any(start == end for start, end in edges)
        make = getattr(_foreign.sage(module, "graphs"), name)
        return make([list(self.vertices), edges], format="vertices_and_edges", loops=has_loops)

    def _key(self) -> tuple[object, ...]:
        return self.vertices, self.is_directed, self.to_text()

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Graph) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickled, (self.order, self.is_directed, self._handle.edges(), self._vertices)

    def __repr__(self) -> str:
        return f"Graph({self.to_text()!r})"


def wrapped_graph(graph: _native.Graph, vertices: Sequence[Hashable] | None = None) -> Graph:
    made = object.__new__(Graph)
    made._handle, made._vertices = graph, vertices
    return made


def _unpickled(order: int, directed: bool, edges: list[tuple[int, int]], vertices: Sequence[Hashable] | None) -> Graph:
    return wrapped_graph(_native.Graph(order, directed, edges), vertices)


def _as_read(graph: _native.Graph) -> Graph:
    if notice := graph.notice():
        warn(notice, ReadingWarning)
    return wrapped_graph(graph, graph.vertex_names())


def _from_named(vertices: Iterable[Hashable], edges: Iterable[tuple[Hashable, Hashable]], directed: bool) -> Graph:
    names = _foreign.in_fixed_order(vertices)
    whole(len(names), "order", 1, _native.MAX_DEGREE)
    number_of = {name: number for number, name in enumerate(names, 1)}
    pairs = [(number_of[start], number_of[end]) for start, end in edges]
    graph = _native.Graph(len(names), directed, pairs)
    if len(graph.edges()) < len(pairs):
        raise InputError("the graph has multiple edges, which change its symmetry and are not covered")
    return wrapped_graph(graph, names)


def read_graphs(source: Text) -> Iterator[Graph]:
    """The graphs of a text in any mixture of forms, or of the file at a `pathlib.Path`, one at a time."""
    source = text_or_path(source)
    return Listing(lambda: _native.read_graphs(NO_STORE, source), _as_read, {})


@dataclass(frozen=True)
class Symmetry:
    """The symmetry of a graph. The `domain` of its groups is the graph's vertices."""

    automorphisms: PermutationGroup
    regular_subgroup: PermutationGroup | None
    """There is one just if it is a Cayley graph."""
    is_arc_transitive: bool
    is_edge_transitive: bool

    @property
    def is_vertex_transitive(self) -> bool:
        return self.automorphisms.is_transitive

    @property
    def is_cayley(self) -> bool:
        return self.regular_subgroup is not None


def symmetry(graph: GraphLike) -> Symmetry:
    """The automorphism group, and a regular subgroup if there is one. Both searches are exponential at worst."""
    graph = graph if isinstance(graph, Graph) else Graph(graph)
    found, names = result_of(graph._handle.symmetry(NO_STORE)), names_of(graph._vertices or ())
    # Where the program has no T-number, a store may have one.
    known = {"label": found["label"]} if found["label"] else {}
    return Symmetry(
        automorphisms=wrapped(found["automorphisms"], names, **known),
        regular_subgroup=found["regular_subgroup"] and wrapped(found["regular_subgroup"], names),
        is_arc_transitive=found["is_arc_transitive"],
        is_edge_transitive=found["is_edge_transitive"],
    )

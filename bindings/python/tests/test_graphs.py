"""Graphs, with networkx and Sage as the judges."""

import itertools
import pickle
import random

import networkx
import pytest

import transitive_census as tc


def test_the_listed_graphs_are_vertex_transitive_and_different(sage):
    listed = [graph.to_sage() for graph in tc.vertex_transitive_graphs(10)]
    assert (
        len({graph.canonical_label().graph6_string() for graph in listed})
        == 22
        == tc.count_vertex_transitive_graphs(10)
    )
    assert all(graph.is_vertex_transitive() for graph in listed)
    for filters, test in [
        ({"connected": True}, lambda graph: graph.is_connected()),
        ({"valency": 3}, lambda graph: graph.is_regular(3)),
        ({"arc_transitive": True}, lambda graph: graph.is_arc_transitive()),
        ({"edge_transitive": True}, lambda graph: graph.is_edge_transitive()),
    ]:
        assert len(list(tc.vertex_transitive_graphs(10, **filters))) == sum(map(test, listed))
    assert [tc.count_vertex_transitive_graphs(10, cayley=cayley) for cayley in (True, False)] == [20, 2]
    assert [graph.to_networkx().is_directed() for graph in tc.vertex_transitive_graphs(3, directed=True)] == [True] * 3


@pytest.mark.parametrize("directed", [False, True])
def test_automorphisms_are_those_of_sage_on_the_same_names(sage, directed):
    rng = random.Random(2)
    for _ in range(25):
        names = rng.sample("abcdefghij", rng.randint(1, 7))
        graph = networkx.DiGraph() if directed else networkx.Graph()
        graph.add_nodes_from(names)
        graph.add_edges_from(pair for pair in itertools.product(names, repeat=2) if rng.random() < 0.15)
        ours = tc.Graph(graph)
        assert networkx.utils.graphs_equal(ours.to_networkx(), graph)
        assert tc.Graph(ours.to_sage()) == ours == pickle.loads(pickle.dumps(ours))
        assert tc.symmetry(graph).automorphisms == tc.PermutationGroup(ours.to_sage().automorphism_group())


def test_symmetry():
    cube, star = tc.symmetry(networkx.hypercube_graph(3)), tc.symmetry(tc.Graph.from_edges(3, [(1, 2), (1, 3)]))
    assert cube.is_cayley and cube.regular_subgroup.is_regular and cube.automorphisms.domain[1] == (0, 0, 1)
    assert (star.is_vertex_transitive, star.is_edge_transitive, star.is_arc_transitive) == (False, True, False)
    assert tc.symmetry(networkx.cycle_graph(40)).automorphisms.order == 80


def test_texts():
    printed = networkx.to_graph6_bytes(networkx.petersen_graph()).decode()
    assert [graph.order for graph in tc.read_graphs(printed + "Bw\n")] == [10, 3]
    assert tc.Graph("Graph({'a': ['b', 'c']})").edges == [("a", "b"), ("a", "c")]
    assert networkx.from_sparse6_bytes(tc.Graph(printed).to_text("sparse6").encode()).size() == 15


def test_a_ci_witness_is_an_isomorphism():
    verdict = list(tc.ci_verdicts(8))[1]
    assert (verdict.small_group, verdict.is_ci, verdict.is_minimal, verdict.section) == (2, False, True, None)
    elements = list(tc.PermutationGroup(verdict.generators).to_sympy().elements)
    first, second = ({(g(0) + 1, g(x - 1) + 1) for g in elements for x in one} for one in verdict.witness.sets)
    assert {tuple(map(verdict.witness.isomorphism, arc)) for arc in first} == second

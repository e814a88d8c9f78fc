"""Bad input raises an exception that names the cause."""

import random

import networkx
import pytest

import transitive_census as tc

CALLS = [
    ("tc.identify('')", tc.InputError, "no group"),
    ("tc.identify('(1,2')", tc.InputError, "line 1, column"),
    ("tc.identify('7T8')", tc.InputError, "7T7"),
    ("tc.identify(f'{tuple(range(1, 66))}')", tc.InputError, "64"),
    ("tc.identify([[1, 2, 3, 4], [1, 3]])", tc.InputError, "ambiguous"),
    ("tc.identify(['(1,2)', 'Sym(5)'])", tc.InputError, "no generator"),
    ("tc.identify(['(1,2', '3)'])", tc.InputError, "no generator"),
    ("tc.identify([(1, 2.5)])", TypeError, "float"),
    ("tc.identify([tc.transitive_group('4T1')])", TypeError, "PermutationGroup"),
    ("tc.identify(None)", TypeError, "NoneType"),
    ("tc.identify(networkx.Graph())", TypeError, "Graph"),
    ("tc.PermutationGroup('(1,5)', 4)", tc.InputError, "5"),
    ("tc.PermutationGroup(tc.transitive_group('4T1'), 5)", tc.InputError, "degree 4, not 5"),
    ("tc.PermutationGroup.from_images(3, [[0, 1, 2]])", tc.InputError, "0 is not one of the points"),
    ("tc.PermutationGroup.from_images(3, [[1, 1, 2]])", tc.InputError, "twice"),
    ("tc.PermutationGroup.from_images(65, [])", tc.InputError, "degree 65"),
    ("tc.Permutation([(1, 2), (2, 3)])", tc.InputError, "twice"),
    ("tc.transitive_group('4T1').to_text('maple')", tc.InputError, "maple"),
    ("tc.transitive_group('32T1')", tc.InputError, "apart from 32"),
    ("tc.transitive_group('T1')", tc.InputError, "T1"),
    ("tc.transitive_group(4)", TypeError, "a degree and a number"),
    ("tc.transitive_groups(64)", tc.InputError, "the range is 1 to 63"),
    ("tc.transitive_groups(-1)", tc.InputError, "degree -1"),
    ("tc.transitive_groups('4')", TypeError, "degree must be a whole number"),
    ("tc.transitive_groups(4, soluble=True)", TypeError, "soluble"),
    ("tc.transitive_groups(4, solvable='no')", TypeError, "True or False"),
    ("tc.transitive_groups(4, order=0)", tc.InputError, "order 0"),
    ("tc.transitive_groups(4, order=range(2, 9, 2))", tc.InputError, "step"),
    ("tc.transitive_groups(4, order=4, max_order=8)", tc.InputError, "either"),
    ("tc.transitive_groups(4, raw=True, sort=True)", tc.InputError, "sorted"),
    ("tc.transitive_groups(12, top='5T1')", tc.InputError, "no group of degree 12 has the top 5T1"),
    ("tc.transitive_groups(12, top='6T17')", tc.InputError, "6T16"),
    ("tc.transitive_groups(12, block_size=5)", tc.InputError, "blocks of size 5"),
    ("tc.transitive_groups(4, engine='c')", tc.InputError, "a, b"),
    ("tc.transitive_groups(4, threads=0)", tc.InputError, "threads 0"),
    ("tc.transitive_groups(4, shard='0/2')", tc.InputError, "needs a store"),
    ("tc.count_transitive_groups(4, store=__file__)", tc.StoreError, "test_bad_input"),
    ("tc.verify([])", tc.InputError, "nothing to verify"),
    ("tc.verify('2..12')", TypeError, "range"),
    ("tc.verify(4, 'sporadic')", tc.InputError, "transitive, minimal"),
    ("tc.verify(4, 'graphs', top='2T1')", tc.InputError, "not from graphs"),
    ("tc.verify([5, 7], block_size=2)", tc.InputError, "those degrees"),
    ("tc.sample(8, time_limit=-1)", tc.InputError, "time limit"),
    ("tc.import_numbers('.')", tc.InputError, "store"),
    ("tc.Graph('not a graph')", tc.InputError, "line 1"),
    ("tc.Graph(networkx.path_graph(65))", tc.InputError, "order 65"),
    ("tc.Graph(networkx.MultiGraph([(0, 1), (1, 0)]))", tc.InputError, "multiple edges"),
    ("tc.Graph.from_edges(3, [(0, 1)])", tc.InputError, "vertex 0"),
    ("tc.vertex_transitive_graphs(8, connected=False)", tc.InputError, "no filter"),
    ("tc.ci_verdicts(64)", tc.InputError, "order 64"),
    ("tc.irreducible_groups(2, 6)", tc.InputError, "6"),
    ("tc.MatrixGroup.from_matrices(2, 3, [[[1, 1], [1, 1]]])", tc.InputError, "singular|invertible"),
    ("tc.Diagram({'vertices': []})", tc.InputError, '"arcs" is missing'),
    ("tc.diagrams(99, 1)", tc.InputError, "degree 99"),
    ("tc.count_diagrams(4, 30)", tc.InputError, "force=True"),
]


@pytest.mark.parametrize(("call", "error", "cause"), CALLS, ids=[call for call, _, _ in CALLS])
def test_the_cause_is_named(call, error, cause):
    with pytest.raises(error, match=cause):
        eval(call, {"tc": tc, "networkx": networkx, "__file__": __file__})


@pytest.mark.filterwarnings("ignore::transitive_census.ReadingWarning")
def test_random_arguments_give_an_answer_or_a_plain_error():
    rng = random.Random(3)
    atoms = [
        0,
        1,
        2,
        3,
        4,
        -1,
        65,
        2**32 - 1,
        2**64,
        1.5,
        None,
        True,
        "",
        "(1,2)",
        "2T1",
        "Bw",
        "\0",
        "\ud800",
        b"x",
        {},
    ]

    def value(depth=0):
        if depth == 3 or rng.random() < 0.6:
            return rng.choice(atoms)
        return rng.choice([list, tuple])(value(depth + 1) for _ in range(rng.randrange(4)))

    functions = [tc.identify, tc.info, tc.normaliser, tc.conjugator, tc.compare, tc.PermutationGroup, tc.Permutation]
    functions += [tc.PermutationGroup.from_images, tc.Graph.from_edges, tc.symmetry, tc.MatrixGroup.from_matrices]
    functions += [
        tc.transitive_group,
        tc.count_transitive_groups,
        tc.irreducible_groups,
        tc.Diagram,
        tc.matrix_conjugacy,
    ]
    answers = 0
    for _ in range(6000):
        try:
            rng.choice(functions)(*(value() for _ in range(rng.choice([1, 1, 2, 2, 3]))))
            answers += 1
        except (tc.InputError, TypeError, UnicodeEncodeError):
            pass
    assert answers > 50

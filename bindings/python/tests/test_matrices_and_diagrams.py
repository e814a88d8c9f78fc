import json
import pickle

import pytest

import transitive_census as tc

FOCAL = {
    "vertices": [{"degree": 3, "generators": [[[1, 2]]]}],
    "arcs": [{"from": 1, "reverse": 2, "orbit": [1, 2]}, {"from": 1, "reverse": 1, "orbit": [3]}],
}


@pytest.mark.parametrize(("n", "q"), [(2, 3), (2, 4), (1, 9)])
def test_sage_confirms_orders_and_conjugators(sage, n, q):
    field = sage.GF(q)
    twist = sage.matrix(field, n, n, lambda i, j: field.multiplicative_generator() if j >= i else 0)
    for one in tc.irreducible_groups(n, q):
        first = one.group.to_sage()
        second = sage.MatrixGroup([~twist * generator.matrix() * twist for generator in first.gens()])
        assert first.order() == one.order == tc.MatrixGroup(second).order == pickle.loads(pickle.dumps(one.group)).order
        x = tc.matrix_conjugacy(one.to_text("magma"), second).conjugator.to_sage()
        assert all(~x * generator.matrix() * x in second for generator in first.gens())


def test_a_field_on_another_polynomial_is_refused(sage):
    with pytest.raises(tc.InputError, match="Conway"):
        tc.MatrixGroup(sage.SL(2, sage.GF(9, "a", modulus=[1, 0, 1])))
    with pytest.raises(tc.InputError, match="finite field"):
        tc.MatrixGroup(sage.SL(2, sage.ZZ))


def test_classes():
    [largest] = tc.irreducible_groups(2, 3, maximal=True)
    assert (largest.order, largest.is_maximal, largest.trace_field) == (48, True, 3)
    assert tc.identify(largest.to_text(affine=True)).label == "9T26"
    assert not tc.matrix_conjugacy(largest, "SL(2,3)")


def test_a_diagram():
    focal = tc.Diagram(FOCAL)
    assert focal == tc.Diagram(json.dumps(FOCAL)) == pickle.loads(pickle.dumps(focal))
    assert focal.scopos() == ("focal", False, [[], [2]], True) and not focal.scopos(1).is_complete
    assert focal.arcs == [(1, 1, 2, [1, 2]), (1, 1, 1, [3])] and focal.groups[0].orbits == [[1, 2], [3]]
    assert (focal.is_discrete, focal.is_uniscalar, focal.is_unimodular) == (False, False, False)
    assert focal.to_text("dot").startswith("digraph") and list(tc.read_diagrams(focal.to_text())) == [focal]
    [same] = filter(None, map(focal.isomorphism_to, tc.diagrams(3, 1)))
    assert same.vertices == [1]


def test_lists_of_diagrams():
    assert len(set(tc.diagrams(3, 2, threads=1))) == 26 == tc.count_diagrams(3, 2)
    assert sum(24 // one.normaliser_order for one in tc.subgroup_classes(4)) == 30

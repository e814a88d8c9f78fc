"""Reading, naming and conjugating groups, with SymPy and with GAP inside Sage as the judges."""

import json
import pickle
import random
import warnings

import pytest
from sympy.combinatorics import Permutation, PermutationGroup

import transitive_census as tc


def disguised(group, rng):
    """A SymPy group that is conjugate to it."""
    images = rng.sample(range(group.degree), group.degree)
    return PermutationGroup([generator ^ Permutation(images) for generator in group.to_sympy().generators])


def is_same(first, second):
    return first.order() == second.order() and all(second.contains(one) for one in first.generators)


@pytest.mark.parametrize(
    "source",
    [
        "(1,2,3,4),(1,3)",
        "4T3",
        "PermutationGroup< 4 | (1,2,3,4), (1,3) >",
        [(1, 2, 3, 4), (1, 3)],
        [[(1, 2), (3, 4)], [(1, 3)]],
        [[2, 3, 4, 1], [3, 2, 1, 4]],
        [[1, 2, 3, 0], [2, 1, 0, 3]],
        ["(1,2)(3,4)", "(1,3)"],
        [tc.Permutation([(10, 20, 30, 40)]), tc.Permutation([(30, 10)])],
        [Permutation(0, 1, 2, 3), Permutation(0, 2)],
        tc.PermutationGroup.from_images(4, [[2, 3, 4, 1], [3, 2, 1, 4]]),
    ],
)
def test_each_source_of_one_group(source):
    assert tc.identify(source).label == "4T3"


def test_a_path_is_a_file_and_a_str_never_is(tmp_path):
    file = tmp_path / "groups.g"
    file.write_text("Group((1,2,3))\n# another\nGroup((1,2,3),(1,2))\n")
    assert [(group.label, group.line) for group in tc.read_groups(file)] == [("3T1", 1), ("3T2", 3)]
    assert tc.compare(file, tc.transitive_groups(3)).is_one_to_one
    with pytest.raises(tc.InputError, match="more than one group"):
        tc.identify(file)
    with pytest.raises(tc.InputError):
        list(tc.read_groups(str(file)))
    with pytest.raises(FileNotFoundError, match="absent"):
        tc.identify(tmp_path / "absent")


def test_a_second_reading_is_a_warning_at_the_callers_line():
    with pytest.warns(tc.ReadingWarning, match="images=True") as caught:
        assert tc.identify([(2, 3, 1), (1, 3, 2)]).label == "3T1"
    assert caught[0].filename == __file__
    with pytest.warns(tc.ReadingWarning, match="one_group=True"):
        list(tc.read_groups("(1,2,3,4,5) (2,3,5,4)"))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert tc.PermutationGroup([(2, 3, 1), (1, 3, 2)], images=True).label == "3T2"
        assert tc.PermutationGroup("(1,2,3,4,5) (2,3,5,4)", one_group=True).label == "5T3"


def test_fixed_points_count_where_the_source_has_a_degree(sage):
    assert tc.identify("(2,3,4)").label == "3T1"
    for source in (
        tc.PermutationGroup("(2,3,4)", 4),
        PermutationGroup(Permutation(1, 2, 3)),
        sage.PermutationGroup([(2, 3, 4)]),
    ):
        assert (tc.identify(source).label, tc.PermutationGroup(source).orbits) == (None, [[1], [2, 3, 4]])
    assert tc.identify(sage.libgap.eval("Group((2,3,4))")).label == "3T1"
    for trivial in ([], sage.SymmetricGroup(1), sage.libgap.eval("Group(())"), PermutationGroup(Permutation(0))):
        assert tc.identify(trivial).label == "1T1"
        assert tc.PermutationGroup(trivial).to_sage().order() == tc.PermutationGroup(trivial).to_sympy().order() == 1


def test_sympy_confirms_conjugators_and_normalisers():
    rng = random.Random(1)
    for group in tc.transitive_groups(8):
        first, second = disguised(group, rng), disguised(group, rng)
        found = tc.identify(first)
        assert (found.label, found.fingerprint, found.order) == (group.label, group.fingerprint, first.order())
        assert found.representative == group
        for x, target in [(found.conjugator, group.to_sympy()), (tc.conjugator(first, second), second)]:
            assert is_same(PermutationGroup([one ^ x.to_sympy() for one in first.generators]), target)
        normaliser = tc.normaliser(first).to_sympy()
        assert first.is_normal(normaliser) and normaliser.order() == found.normaliser_order
    assert tc.conjugator("4T1", "4T2") is None and tc.conjugator("4T1", "5T1") is None


def test_the_numbers_and_properties_are_those_of_the_library_in_sage(sage):
    for degree in (6, 9, 10):
        for number, theirs in enumerate(sage.TransitiveGroups(degree), 1):
            ours, in_gap = tc.PermutationGroup(theirs), sage.libgap(theirs)
            assert tc.identify(theirs).number == tc.identify(in_gap).number == number
            assert ours.to_sage() == theirs
            assert (ours.is_primitive, ours.is_solvable, ours.is_nilpotent, ours.is_abelian, ours.is_regular) == (
                theirs.is_primitive(),
                theirs.is_solvable(),
                theirs.is_nilpotent(),
                theirs.is_abelian(),
                theirs.is_regular(),
            )
            assert (ours.transitivity, ours.is_even) == (in_gap.Transitivity(), in_gap.SignPermGroup() == 1)


@pytest.mark.parametrize(
    "domain", [[0, 1, 2, 3, 4, 5], [6, 2, 4, 1, 3, 5], list("fedcba"), [(0, 1), "x", 7, -1, "y", 0]]
)
def test_a_sage_domain_comes_back(sage, domain):
    a, b, c, d, e, f = domain
    first = sage.PermutationGroup([[(a, b, c, d, e, f)], [(b, f), (c, e)]], domain=domain)
    second = sage.PermutationGroup([[(a, c, b, e, d, f)], [(c, f), (b, d)]], domain=domain[::-1])
    ours = tc.PermutationGroup(first)
    assert ours.label == "6T3" == tc.identify(first.gens()).label and set(ours.domain) == set(domain)

    def maps(elements):
        return {tuple(element(point) for point in domain) for element in elements}

    assert maps(ours.to_sage()) == maps(first) == maps(tc.normaliser(first).to_sage())
    assert all(element in ours for element in first) and second.gen(0) not in ours
    x = tc.conjugator(first, second).to_sage()
    assert maps(lambda point, g=g: x(g((~x)(point))) for g in first) == maps(second)
    assert pickle.loads(pickle.dumps(ours)).domain == ours.domain


def test_a_conjugator_between_two_domains_has_no_reading_in_sage(sage):
    x = tc.conjugator(sage.SymmetricGroup(["a", "b", "c"]), sage.SymmetricGroup(3))
    with pytest.raises(tc.InputError, match="different sets"):
        x.to_sage()


def test_info_has_the_values_of_the_command(census):
    for label in ("4T3", "8T21", "12T46"):
        found, keys = tc.info(label), json.loads(census("info", label, "--json").stdout)
        assert f"{found}\n" == census("info", label).stdout
        assert {
            "subdegrees": found.subdegrees,
            "centraliser_order": str(found.centraliser_order),
            "centre_order": str(found.centre_order),
            "abelian_invariants": found.abelian_invariants,
            "composition_factors": [{"name": name, "order": str(order)} for name, order in found.composition_factors],
            "block_systems": [
                {"blocks": b, "top": t.label, "local": local.label} for b, t, local in found.block_systems
            ],
            "cycle_types": [{"type": list(kind), "count": str(count)} for kind, count in found.cycle_types.items()],
            "two_closure": found.two_closure.label,
            "minimal": found.is_minimal_transitive,
            "elusive": found.is_elusive,
            "small_group": found.identification.small_group,
            "name": found.group.name,
        }.items() <= keys.items()


@pytest.mark.parametrize(
    ("text", "degree"), [("(3,9,27)", None), ("(1,2)", 5), ("()", 3), ("()", None), ("Sym(64)", None)]
)
def test_a_group_survives_pickle_and_repr(text, degree):
    group = tc.PermutationGroup(text, degree)
    assert pickle.loads(pickle.dumps(group)) == group == eval(repr(group), vars(tc).copy())
    assert group != tc.PermutationGroup("(1,3)", degree) and len({group, tc.PermutationGroup(text, degree)}) == 1


def test_answers_survive_pickle():
    for answer in (tc.info("4T3"), tc.verify(4)):
        assert repr(pickle.loads(pickle.dumps(answer))) == repr(answer)
    found = tc.identify("(2,4,6,8),(2,6)")
    copy = pickle.loads(pickle.dumps(found))
    assert (copy.label, copy.conjugator, copy.representative) == (found.label, found.conjugator, found.representative)


def test_a_comparison_names_what_is_missing_and_repeated():
    found = tc.compare(["(1,2,3)", "(1,2)", "(2,3)"], ["(1,2,3,4)", "(4,5,6)"])
    assert not found and (found.only_in_first, found.only_in_second, found.repeated_in_second) == ([1], [0], [])
    [match], [repeat] = found.matched, found.repeated_in_first
    assert (match.source, match.target, sorted(map(match.conjugator, (1, 2, 3)))) == (0, 1, [4, 5, 6])
    assert (repeat.source, repeat.target, sorted(map(repeat.conjugator, (1, 2)))) == (1, 2, [2, 3])

//! The witnesses of the errata in degree 8, checked by listing elements. Nothing else in the workspace is used.

use std::collections::BTreeSet;

type Perm = [usize; 8];
type Elements = BTreeSet<Perm>;

const IDENTITY: Perm = [0, 1, 2, 3, 4, 5, 6, 7];

fn parse(generators: &str) -> Vec<Perm> {
    let parse_one = |text: &str| {
        let mut perm = IDENTITY;
        for cycle in text.trim_matches(['(', ')']).split(")(") {
            let points: Vec<_> = cycle.split(',').map(|point| point.parse::<usize>().unwrap() - 1).collect();
            points.iter().zip(points.iter().cycle().skip(1)).for_each(|(&point, &image)| perm[point] = image);
        }
        perm
    };
    generators.split(", ").map(parse_one).collect()
}

fn product(first: &Perm, second: &Perm) -> Perm {
    first.map(|point| second[point])
}

fn span(generators: &[Perm]) -> Elements {
    let mut elements = Elements::from([IDENTITY]);
    let mut fresh = vec![IDENTITY];
    while let Some(element) = fresh.pop() {
        fresh.extend(
            generators.iter().map(|generator| product(&element, generator)).filter(|&next| elements.insert(next)),
        );
    }
    elements
}

fn subgroups(group: &Elements) -> BTreeSet<Elements> {
    let mut all = BTreeSet::from([span(&[])]);
    let mut fresh = vec![span(&[])];
    while let Some(subgroup) = fresh.pop() {
        let with = |&element: &Perm| span(&subgroup.iter().copied().chain([element]).collect::<Vec<_>>());
        fresh.extend(group.difference(&subgroup).map(with).filter(|larger| all.insert(larger.clone())));
    }
    all
}

fn is_transitive(group: &Elements) -> bool {
    group.iter().map(|element| element[0]).collect::<BTreeSet<_>>().len() == 8
}

#[test]
fn degree_8_has_a_minimal_transitive_group_beside_the_five_regular_ones() {
    let minimal = golden::Sequence::Minimal.at(8).unwrap();
    let erratum = minimal.erratum.unwrap();
    let group = span(&parse(erratum.witness));
    assert_eq!(group.len(), 32);
    let transitive: Vec<_> = subgroups(&group).into_iter().filter(is_transitive).collect();
    assert_eq!(transitive, [group]);

    // A regular group is minimal, since a transitive group has at least as many elements as points.
    let regular = golden::Sequence::Regular.at(8).unwrap().printed;
    assert_eq!((minimal.printed, erratum.corrected), (regular, regular + 1));
}

#[test]
fn the_dihedral_group_of_order_8_is_not_ci() {
    let [rotation, reflection] = parse("(1,2,3,4), (1,3)")[..] else { panic!("there are two generators") };
    let group = span(&[rotation, reflection]);
    let half_turn = product(&rotation, &rotation);
    assert_eq!(group.len(), 8);

    // Each of the two gives a Cayley graph of four disjoint edges, so the graphs are isomorphic.
    for connection in [half_turn, reflection] {
        let edges: BTreeSet<_> = group.iter().map(|&x| Elements::from([x, product(&x, &connection)])).collect();
        assert!(edges.len() == 4 && edges.iter().all(|edge| edge.len() == 2));
    }
    // An automorphism keeps the centre, which holds only one of them.
    let is_central = |element| group.iter().all(|other| product(&element, other) == product(other, &element));
    assert!(is_central(half_turn) && !is_central(reflection));

    let listed = golden::minimal_non_ci(8).unwrap();
    assert!(!listed.printed.contains(&3) && listed.accepted().contains(&3));
}

use algebra::{Group, PointSet};
use diagrams::{Action, Arc, Diagram, LocalGroup};

use crate::{listed, small_diagrams};

/// Chijoff's Algorithm 2: every subset of the candidate arcs is held against Definition 5.3.
fn exhaustive_scopos(diagram: &Diagram) -> Vec<Vec<usize>> {
    let arcs = diagram.arcs();
    let others_arriving =
        |a: usize| (0..arcs.len()).filter(move |&b| diagram.terminus(b) == arcs[a].origin && b != arcs[a].reverse);
    let is_single = |a: usize| arcs[a].orbit.len() == 1;
    let candidates: Vec<usize> =
        (0..arcs.len()).filter(|&a| is_single(a) && others_arriving(a).all(is_single)).collect();
    let subset = |mask: u64| PointSet(mask).iter().map(|index| candidates[index]).collect::<Vec<_>>();
    let is_scopo = |set: &Vec<usize>| {
        set.iter().all(|&a| !set.contains(&arcs[a].reverse) && others_arriving(a).all(|b| set.contains(&b)))
    };
    let mut scopos: Vec<_> = (0..1 << candidates.len()).map(subset).filter(is_scopo).collect();
    scopos.sort();
    scopos
}

#[test]
fn scopos_are_those_of_the_exhaustive_search() {
    for diagram in small_diagrams() {
        let (scopos, expected) = (diagram.scopos(), exhaustive_scopos(&diagram));
        let mut found: Vec<_> = scopos.iter().collect();
        found.sort();
        assert_eq!(found, expected, "{diagram:?}");
        assert_eq!(scopos.is_geometrically_dense(), expected.len() == 1);
        assert!(expected.contains(&scopos.largest()));
        assert_eq!(Some(scopos.largest().len()), expected.iter().map(Vec::len).max(), "{diagram:?}");
    }
}

#[test]
fn a_star_with_sixty_leaves_gives_its_scopos_one_at_a_time() {
    let mut groups = vec![LocalGroup::new(1, Vec::new()); 61];
    groups[0] = LocalGroup::new(60, Vec::new());
    let edge = |leaf: usize| {
        let outwards = Arc { origin: 0, reverse: 2 * leaf + 1, orbit: PointSet::single(leaf) };
        [outwards, Arc { origin: leaf + 1, reverse: 2 * leaf, orbit: PointSet::single(0) }]
    };
    let star = Diagram::new(groups, (0..60).flat_map(edge).collect()).unwrap();
    assert_eq!(star.scopos().iter().take(1000).collect::<std::collections::HashSet<_>>().len(), 1000);
    assert_eq!((star.scopos().largest().len(), star.scopos().action()), (60, Action::FixedVertex));
}

#[test]
fn actions_of_known_groups_have_their_types() {
    let actions = |degree, vertices| listed(degree, vertices).iter().map(|it| it.scopos().action()).collect::<Vec<_>>();
    assert_eq!([actions(1, 1), actions(1, 2)], [[Action::Inversion], [Action::FixedVertex]]);
    // On the line: two infinite dihedral groups, and the translations.
    assert_eq!(actions(2, 1), [Action::General, Action::General, Action::Lineal]);
    // On the cubic tree, only the stabiliser of an end is not dense.
    let not_dense: Vec<_> = listed(3, 1).into_iter().filter(|it| !it.scopos().is_geometrically_dense()).collect();
    assert_eq!(not_dense.iter().map(|it| it.scopos().action()).collect::<Vec<_>>(), [Action::Focal]);
    assert_eq!(not_dense[0].groups().next().unwrap().to_group(), Group::symmetric(3).stabiliser(2));
}

use std::collections::BTreeSet;

use algebra::{BlockSystem, Group, PointSet, Signature, wreath_product};

use crate::samples::{cycles, disguise, elements, large_group, small_group};

#[test]
fn minimal_blocks_are_those_of_the_definition() {
    for seed in 0..400 {
        let (group, _) = small_group(seed);
        let all = elements(group.generators());
        let is_block = |set: PointSet| all.iter().map(|g| g.image_of(set)).all(|b| b == set || (b & set).is_empty());
        let sets = (1..(1 << group.degree()) - 1).map(PointSet).filter(|set| set.contains(0) && set.len() > 1);
        let blocks: Vec<_> = sets.filter(|&set| group.is_transitive() && is_block(set)).collect();
        let is_minimal = |block: &PointSet| blocks.iter().all(|other| other == block || !other.is_subset(*block));
        let expected: BTreeSet<_> = blocks.iter().copied().filter(is_minimal).collect();
        let found: BTreeSet<_> = group.minimal_block_systems().iter().map(|system| system.blocks()[0]).collect();
        assert_eq!(found, expected, "seed {seed}");
    }
}

#[test]
fn a_group_lies_in_the_wreath_product_of_its_actions() {
    let mut systems = 0;
    for seed in 0..200 {
        let (group, mut rng) = large_group(seed);
        for system in group.minimal_block_systems() {
            let (top, kernel) = (system.top_group(&group), system.kernel(&group));
            assert_eq!(top.order() * kernel.order(), group.order(), "seed {seed}");
            assert!(system.local_group(&group).is_primitive(), "seed {seed}");
            let wreath = wreath_product(&Group::symmetric(system.block_size()), &top);
            assert!(wreath.contains_group(&group.conjugated_by(&system.standardiser())), "seed {seed}");
            systems += 1;
        }
        let summary = |group: &Group| Signature::of(group).map(|(signature, systems)| (signature, systems.len()));
        assert_eq!(summary(&group), summary(&disguise(&group, &mut rng)), "seed {seed}");
    }
    assert!(systems > 20);
}

#[test]
fn the_signature_takes_the_top_of_least_order() {
    // In the regular dihedral group of order 8 the centre gives a top of order 4, and each reflection one of order 8.
    let group =
        Group::new(8, &[cycles(&[&[1, 2, 3, 4], &[5, 8, 7, 6]]), cycles(&[&[1, 5], &[2, 6], &[3, 7], &[4, 8]])]);
    let (signature, systems) = Signature::of(&group).unwrap();
    assert_eq!(group.minimal_block_systems().len(), 5);
    assert_eq!((signature.block_size, signature.top.order().to_u64()), (2, Some(4)));
    assert_eq!(systems, [BlockSystem::from_block(&group, [0, 2].into_iter().collect())]);
}

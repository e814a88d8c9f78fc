//! The groups that act faithfully on their blocks.
//!
//! Such a group is the top group itself, in the action induced from a map of its point stabiliser onto the local group.

use algebra::{Group, Perm};

use crate::blocks::Blocks;
use crate::homomorphism::{Homomorphism, epimorphisms};
use crate::primitive::with_few_generators;

/// One group for each class of epimorphisms from the point stabiliser of `top` to `local`, which is insoluble.
pub(super) fn faithful_groups(local: &Group, top: &Group) -> Vec<Group> {
    let blocks = Blocks { size: local.degree(), count: top.degree() };
    let rebased = top.with_base(&[0]);
    let stabiliser = rebased.stabiliser(0);
    if !local.order().divides(stabiliser.order()) || stabiliser.is_solvable() {
        return Vec::new();
    }
    let stabiliser = with_few_generators(&stabiliser);
    let level = rebased.levels().next().expect("the top group is transitive on two points or more");
    let induced = |images: &Vec<Perm>| {
        let map = Homomorphism::new(&stabiliser, images, blocks.size).expect("an epimorphism is a homomorphism");
        let lift = |element: &Perm| {
            blocks.assemble(|block| {
                let target = element.apply(block);
                (target, map.apply(&(level.coset(block).forward * *element * level.coset(target).inverse)))
            })
        };
        Group::with_order(blocks.degree(), &top.generators().iter().map(lift).collect::<Vec<_>>(), top.order())
    };
    epimorphisms(&stabiliser, local).iter().map(induced).collect()
}

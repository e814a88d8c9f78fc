//! Which coset of a normal subgroup of small index an element lies in.

use algebra::{Group, Perm};

use crate::blocks::Blocks;

const LARGEST_TABLE: usize = 1 << 16;

pub(super) enum CosetIndex {
    /// The coset for each tuple of base images, read as digits.
    Table { base: Vec<usize>, cosets: Vec<u8> },
    /// Membership tests, for a group with a long base. That is only met with few blocks.
    Sifting { subgroup: Box<Group>, inverses: Vec<Perm> },
}

impl CosetIndex {
    /// Numbers the cosets of `subgroup` in `group` as `representatives` lists them.
    pub(super) fn new(group: &Group, subgroup: &Group, representatives: &[Perm]) -> Self {
        if representatives.len() == 1 {
            return Self::Table { base: Vec::new(), cosets: vec![0] };
        }
        let base: Vec<_> = group.levels().map(|level| level.base_point()).collect();
        let degree = group.degree();
        let Some(size) = degree.checked_pow(base.len() as u32).filter(|&size| size <= LARGEST_TABLE) else {
            return Self::Sifting {
                subgroup: Box::new(subgroup.clone()),
                inverses: representatives.iter().map(Perm::inverse).collect(),
            };
        };
        assert!(representatives.len() <= 256, "the numbers of {} cosets do not fit a byte", representatives.len());
        let mut cosets = vec![0; size];
        subgroup.for_each_element(|element| {
            for (coset, representative) in representatives.iter().enumerate() {
                cosets[base.iter().fold(0, |key, &point| key * degree + representative.apply(element.apply(point)))] =
                    coset as u8;
            }
        });
        Self::Table { base, cosets }
    }

    /// The coset of the component of `perm` from `block` to `target`.
    #[inline(always)]
    pub(super) fn of_component(&self, blocks: Blocks, perm: &Perm, block: usize, target: usize) -> usize {
        match self {
            Self::Table { base, cosets } => {
                let image = |point: usize| perm.apply(block * blocks.size + point) - target * blocks.size;
                let key = match base[..] {
                    [point] => image(point),
                    _ => base.iter().fold(0, |key, &point| key * blocks.size + image(point)),
                };
                cosets[key].into()
            }
            Self::Sifting { subgroup, inverses } => sift(subgroup, inverses, &blocks.component(perm, block)),
        }
    }
}

#[inline(never)]
fn sift(subgroup: &Group, inverses: &[Perm], element: &Perm) -> usize {
    inverses.iter().position(|inverse| subgroup.contains(&(*element * *inverse))).expect("the element is in the group")
}

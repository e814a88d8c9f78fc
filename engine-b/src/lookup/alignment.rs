//! Relabels a group within its blocks, so that it lies in L wr H for one of the engine's local groups L.
//!
//! Number the points of each block as an element of the group carries the first block there. The components of the
//! generators are then Schreier generators of the local group, and one more relabelling of all blocks makes that L.

use algebra::simd::Simd;
use algebra::{Group, Perm, PointSet, canonical_form, with_simd};
use rustc_hash::FxHashMap;

use crate::part::Part;
use crate::wreath::{Blocks, MAX_SIDE};

/// A thread forgets its subgroups when it knows so many ways to them.
const CAPACITY: usize = 4096;

/// A new subgroup is compared with so many known ones.
const SEARCHED: usize = 256;

/// A group on the points of one block.
struct Subgroup {
    group: Group,
    /// Once it has been found: which local group it is, and a relabelling of all blocks that makes it that.
    recognised: Option<(usize, Perm)>,
}

/// The groups that the components of one thread's questions have generated. Few come again and again.
#[derive(Default)]
pub(super) struct Aligner {
    /// The first is trivial.
    subgroups: Vec<Subgroup>,
    /// The subgroup that another generates with an element outside it.
    extensions: FxHashMap<(usize, Perm), usize>,
}

impl Aligner {
    /// Relabels a group that permutes the blocks transitively. Returns the number of its local group and the
    /// relabelling, unless the local group is not primitive.
    pub(super) fn align(&mut self, part: &Part, generators: &mut [Perm]) -> Option<(usize, Perm)> {
        let blocks = &part.blocks;
        let numbering = transported(blocks, generators).inverse();
        relabel(generators, &numbering);
        if self.subgroups.is_empty() || self.extensions.len() >= CAPACITY {
            self.subgroups = vec![Subgroup { group: Group::trivial(blocks.size), recognised: None }];
            self.extensions.clear();
        }
        let mut reached = 0;
        for generator in generators.iter() {
            for block in 0..blocks.count {
                reached = self.extended(reached, blocks.component(generator, block));
            }
        }
        let Subgroup { group, recognised } = &mut self.subgroups[reached];
        if recognised.is_none() {
            *recognised = recognise(part, group);
        }
        let (local, diagonal) = (*recognised)?;
        relabel(generators, &diagonal);
        Some((local, numbering * diagonal))
    }

    fn extended(&mut self, subgroup: usize, element: Perm) -> usize {
        if self.subgroups[subgroup].group.contains(&element) {
            return subgroup;
        }
        *self.extensions.entry((subgroup, element)).or_insert_with(|| {
            let mut group = self.subgroups[subgroup].group.clone();
            group.extend(&element);
            // Only the latest are searched, since a second copy of a subgroup does no harm.
            let mut latest = (0..self.subgroups.len()).rev().take(SEARCHED);
            latest.find(|&known| self.subgroups[known].group == group).unwrap_or_else(|| {
                self.subgroups.push(Subgroup { group, recognised: None });
                self.subgroups.len() - 1
            })
        })
    }
}

/// The number of the local group that is conjugate to this one, and a relabelling of all blocks that makes it that.
fn recognise(part: &Part, group: &Group) -> Option<(usize, Perm)> {
    let locals = || part.wreath_products.iter().map(|product| product.local).enumerate();
    let (number, conjugator) = match locals().find(|(_, local)| local.group == *group) {
        Some((number, _)) => (number, Perm::IDENTITY),
        None => {
            let form = canonical_form(group);
            let (number, local) = locals().find(|(_, local)| local.canonical == form.canonical)?;
            (number, form.conjugator * local.from_canonical)
        }
    };
    Some((number, part.blocks.assemble(&Perm::IDENTITY, |_| conjugator)))
}

pub(super) fn relabel(generators: &mut [Perm], relabelling: &Perm) {
    let inverse = relabelling.inverse();
    with_simd!(simd => for generator in generators {
        *generator = simd.product(&simd.product(&inverse, generator), relabelling);
    });
}

/// Sends the i-th point of each block to the image of the point i under an element that carries the first block there.
fn transported(blocks: &Blocks, generators: &[Perm]) -> Perm {
    let size = blocks.size;
    let mut images = *Perm::IDENTITY.images();
    let mut queue = [0; MAX_SIDE];
    let mut reached = PointSet::single(0);
    for next in 0..blocks.count {
        let block = queue[next];
        for generator in generators {
            let target = blocks.image(generator, block);
            if !reached.contains(target) {
                queue[reached.len()] = target;
                reached.insert(target);
                for i in 0..size {
                    images[target * size + i] = generator.apply(images[block * size + i].into()) as u8;
                }
            }
        }
    }
    Perm::from_fn(blocks.degree(), |point| images[point].into())
}

//! A group's minimal block systems other than the standard one.

use std::cmp::Ordering;

use algebra::{BlockSystem, CanonicalForm, Group, Perm, PointSet};

use crate::part::Part;

/// The other minimal systems that give the signature, or `None` if one gives less. The cheap tests come first.
pub(crate) fn rival_systems(group: &Group, part: &Part) -> Option<Vec<BlockSystem>> {
    let signature = part.signature;
    let size = signature.block_size;
    let is_standard = |block: PointSet| {
        block.first().is_some_and(|first| block.0 == PointSet::below(size).0 << (first - first % size))
    };
    let mut candidates = Vec::new();
    for block in group.minimal_blocks() {
        if block.len() < size {
            return None;
        }
        if block.len() == size && !is_standard(block) {
            let system = BlockSystem::from_block(group, block);
            let top = system.top_group(group);
            match top.order().cmp(&signature.top.order()) {
                Ordering::Less => return None,
                Ordering::Equal => candidates.push((system, top)),
                Ordering::Greater => {}
            }
        }
    }
    let mut rivals = Vec::new();
    for (system, top) in candidates {
        match part.compare_top(&top) {
            Ordering::Less => return None,
            Ordering::Equal => rivals.push(system),
            Ordering::Greater => {}
        }
    }
    Some(rivals)
}

/// The systems that give a group's signature, the standard one first. The normaliser permutes them.
pub(crate) struct Systems<'a> {
    normaliser: &'a [Perm],
    systems: Vec<BlockSystem>,
    /// Each system's block at the point 0, in the canonical labelling.
    pub(crate) labels: Vec<PointSet>,
}

impl<'a> Systems<'a> {
    pub(crate) fn new(form: &'a CanonicalForm, systems: Vec<BlockSystem>) -> Self {
        let origin = form.conjugator.inverse().apply(0);
        let labels = systems.iter().map(|system| form.conjugator.image_of(block_at(system, origin))).collect();
        Self { normaliser: &form.normaliser_generators, systems, labels }
    }

    fn image(&self, system: usize, perm: &Perm) -> usize {
        let block = perm.image_of(block_at(&self.systems[system], 0));
        let is_image = |other: &BlockSystem| block_at(other, perm.apply(0)) == block;
        self.systems.iter().position(is_image).expect("the normaliser keeps each system's signature")
    }

    /// The least label in the standard system's orbit, and generators of its stabiliser modulo the group.
    pub(crate) fn orbit_and_stabiliser(&self, group: &Group) -> (PointSet, Vec<Perm>) {
        let mut orbit = vec![(0, Perm::IDENTITY)];
        let mut schreier_generators = Vec::new();
        let mut next = 0;
        while let Some(&(system, path)) = orbit.get(next) {
            for generator in self.normaliser {
                let image = self.image(system, generator);
                let product = path * *generator;
                match orbit.iter().find(|(known, _)| *known == image) {
                    Some((_, known_path)) => schreier_generators.push(product * known_path.inverse()),
                    None => orbit.push((image, product)),
                }
            }
            next += 1;
        }
        if orbit.len() > 1 {
            let mut span = group.clone();
            schreier_generators.retain(|generator| span.extend(generator));
        }
        let least = orbit.iter().fold(self.labels[0], |least, &(system, _)| least.min(self.labels[system]));
        (least, schreier_generators)
    }
}

fn block_at(system: &BlockSystem, point: usize) -> PointSet {
    system.blocks()[system.block_of(point)]
}

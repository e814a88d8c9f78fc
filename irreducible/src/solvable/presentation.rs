//! The polycyclic presentation of a solvable matrix group, and the modules among its chief factors.

use super::chain::{Chain, Word};
use super::polycyclic::Polycyclic;
use crate::linear::{Map, Module, Space, intertwiners};

/// What a term does to the earlier ones.
pub(super) struct Relations {
    /// The term to the power of its prime.
    pub power: Word,
    /// Each earlier term, conjugated by this one.
    pub conjugates: Vec<Word>,
}

pub(super) struct Presentation {
    pub chain: Chain,
    pub relations: Vec<Relations>,
}

impl Presentation {
    pub fn of(space: &Space, group: &Polycyclic) -> Self {
        let mut presentation = Self { chain: Chain::of(space, group), relations: Vec::new() };
        for (term, generator) in presentation.chain.generators.iter().enumerate() {
            let power = presentation.chain.word(&space.power(&generator.map, generator.prime));
            let conjugates = presentation.conjugates(space, term, &generator.map);
            presentation.relations.push(Relations { power, conjugates });
        }
        presentation
    }

    /// The first `count` terms conjugated by a map that normalises their group.
    pub fn conjugates(&self, space: &Space, count: usize, by: &Map) -> Vec<Word> {
        let inverse = space.inverse(by);
        self.chain.generators[..count]
            .iter()
            .map(|term| self.chain.word(&space.sandwich(&inverse, &term.map, by)))
            .collect()
    }

    /// The chief factors as modules, one of each isomorphism type.
    pub fn chief_modules(&self) -> Vec<Module> {
        let mut modules: Vec<Module> = Vec::new();
        let mut first = 0;
        for layer in self.chain.generators.chunk_by(|a, b| a.layer == b.layer) {
            for factor in self.layer_module(first, Space::new(layer[0].prime, layer.len())).composition_factors() {
                if !modules.iter().any(|known| are_isomorphic(known, &factor)) {
                    modules.push(factor);
                }
            }
            first += layer.len();
        }
        modules
    }

    /// The action on the layer that begins with the term `first`.
    fn layer_module(&self, first: usize, space: Space) -> Module {
        let end = first + space.dimension();
        let coordinates = |word: &Word| {
            word.iter()
                .filter(|(term, _)| *term >= first)
                .map(|&(term, power)| power as u64 * space.unit(term - first))
                .sum()
        };
        let action = self.relations.iter().enumerate().map(|(term, relations)| {
            // The layer is abelian, so its own terms and those below act trivially.
            if term < end {
                space.identity()
            } else {
                space.map_from(|i| coordinates(&relations.conjugates[first + i]))
            }
        });
        Module { space, action: action.collect() }
    }
}

fn are_isomorphic(left: &Module, right: &Module) -> bool {
    let space = &left.space;
    left == right
        || *space == right.space
            && space.dimension() > 1
            && !intertwiners(space, &left.action, &right.action).is_empty()
}

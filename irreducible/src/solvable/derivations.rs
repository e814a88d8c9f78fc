//! Maximal subgroups and generating sets of a solvable group, from its derivations into its chief factors.
//!
//! A derivation δ into a module S makes the group act on S by v ↦ v·g + δ(g). Every primitive action of a solvable
//! group is of this kind, with S a chief factor and δ not inner. So the classes of maximal subgroups are the
//! stabilisers of 0, one for each non-zero element of H¹(G,S) up to the automorphisms of S; and some elements generate
//! the group just if no derivation but zero vanishes on all of them.

use std::cell::LazyCell;

use algebra::Rng;

use super::chain::Word;
use super::cohomology::{Cohomology, Derivation, act, evaluate};
use super::polycyclic::{Arithmetic, Polycyclic};
use super::presentation::Presentation;
use crate::linear::{Map, Module, Space, Span, restrict};

/// Which maximal subgroups are wanted, by how they meet a central element.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Meeting {
    Containing,
    Avoiding,
}

/// A group with a basis of its derivations into each type of chief factor.
pub(crate) struct Derivations {
    space: Space,
    presentation: Presentation,
    modules: Vec<(Module, Vec<Derivation>)>,
}

impl Derivations {
    pub fn of(space: &Space, group: &Polycyclic) -> Self {
        let presentation = Presentation::of(space, group);
        let with_basis = |module| {
            let basis = solve(&presentation, &module);
            (module, basis)
        };
        let modules = presentation.chief_modules().into_iter().map(with_basis).collect();
        Self { space: *space, presentation, modules }
    }

    /// A generating set of the least possible size, which Gaschütz's formula gives.
    pub fn fewest_generators(&self) -> Vec<Map> {
        let space = &self.space;
        let terms = &self.presentation.chain.generators;
        // Each generator imposes at most dim S linear conditions on the derivations into S, and none may survive.
        let needed = self.modules.iter().map(|(module, basis)| basis.len().div_ceil(module.space.dimension()));
        let count = needed.max().unwrap_or(0);
        let generate = |words: &Vec<Word>| {
            self.modules.iter().all(|(module, basis)| {
                let mut vanishing = basis.clone();
                for word in words {
                    restrict(&module.space, &mut vanishing, |derivation| act(module, derivation, 0, word));
                }
                vanishing.is_empty()
            })
        };
        let mut rng = Rng::new(0);
        let mut random_word = || terms.iter().map(|generator| rng.below(generator.prime)).enumerate().collect();
        let words = std::iter::repeat_with(|| (0..count).map(|_| random_word()).collect()).find(generate);
        let element = |word: &Word| evaluate(space, word, |term| &terms[term].map);
        words.iter().flatten().map(element).collect()
    }

    /// The maximal subgroups that meet a central element in this way: at least a conjugate of each one under the group
    /// and these elements of its normaliser, which must centralise that element.
    pub fn maximal_subgroups(&self, normalising: &[Map], meeting: Meeting, central: &Map) -> Vec<Polycyclic> {
        let terms = self.presentation.chain.generators.len();
        let central = self.presentation.chain.word(central);
        let automorphisms = LazyCell::new(|| {
            Vec::from_iter(normalising.iter().map(|map| self.presentation.conjugates(&self.space, terms, map)))
        });
        let mut subgroups = Vec::new();
        for (module, basis) in &self.modules {
            let is_wanted = |derivation: &Derivation| {
                (act(module, derivation, 0, &central) == 0) == (meeting == Meeting::Containing)
            };
            if meeting == Meeting::Containing || basis.iter().any(is_wanted) {
                let derivations = Cohomology::new(module, basis).representatives(|| &automorphisms);
                subgroups
                    .extend(derivations.iter().filter(|d| is_wanted(d)).map(|d| self.stabiliser_of_zero(module, d)));
            }
        }
        subgroups
    }

    /// The maximal subgroup of a derivation that is not inner.
    ///
    /// The first layer that moves 0 is an abelian normal subgroup in a primitive action, so it acts as the group of
    /// translations. Some of its terms are a basis of those, and each other term is brought back to 0 by them.
    fn stabiliser_of_zero(&self, module: &Module, derivation: &Derivation) -> Polycyclic {
        let vectors = &module.space;
        let (mut shifts, mut translations) = (Span::zero(vectors), Vec::new());
        let mut stabiliser = Vec::with_capacity(derivation.len());
        for (generator, &image) in self.presentation.chain.generators.iter().zip(derivation) {
            if shifts.extend(vectors, image) {
                translations.push(&generator.map);
                continue;
            }
            let back = vectors.image(vectors.sub(0, image), shifts.coordinates());
            let mut fixing = *generator;
            for (axis, translation) in translations.iter().enumerate() {
                self.space.multiply(&mut fixing.map, translation, vectors.entry(back, axis) as usize);
            }
            stabiliser.push(fixing);
        }
        Polycyclic(stabiliser)
    }
}

/// A basis of the derivations, found for each group of the polycyclic series in turn.
fn solve(presentation: &Presentation, module: &Module) -> Vec<Derivation> {
    let space = &module.space;
    let terms = presentation.relations.len();
    let mut basis: Vec<Derivation> = Vec::new();
    for (term, relations) in presentation.relations.iter().enumerate() {
        // The value on the new term t is free, until its relations are imposed.
        let free = |axis| (0..terms).map(|i| if i == term { space.unit(axis) } else { 0 }).collect();
        basis.extend((0..space.dimension()).map(free));
        let prime = presentation.chain.generators[term].prime;
        // δ(t^p) must be δ of the word that t^p equals.
        restrict(space, &mut basis, |d| {
            space.sub(act(module, d, 0, &[(term, prime)]), act(module, d, 0, &relations.power))
        });
        for (earlier, conjugate) in relations.conjugates.iter().enumerate() {
            // For an earlier term s, δ(s·t) must be δ(t·s^t).
            let defect = |d: &Derivation| {
                space.sub(act(module, d, d[earlier], &[(term, 1)]), act(module, d, d[term], conjugate))
            };
            restrict(space, &mut basis, defect);
        }
    }
    basis
}

//! Maximal subgroups and generating sets of a solvable group, from its derivations into its chief factors.
//!
//! A derivation δ into a module S makes the group act on S by v ↦ v·g + δ(g). Every primitive action of a solvable
//! group is of this kind, with S a chief factor and δ not inner. So the classes of maximal subgroups are the
//! stabilisers of 0, one for each non-zero element of H¹(G,S) up to the automorphisms of S; and some elements generate
//! the group just if no derivation but zero vanishes on all of them.

use algebra::Rng;

use super::chain::Word;
use super::polycyclic::Polycyclic;
use super::presentation::Presentation;
use crate::linear::{Map, Module, Space, Vector, intertwiners, restrict};

/// The value of a derivation on each term.
type Derivation = Vec<Vector>;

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

    /// Maximal subgroups, among them a conjugate of each one under the group and these elements of its normaliser.
    pub fn maximal_subgroups(&self, normalising: &[Map]) -> Vec<Polycyclic> {
        let group = Polycyclic(self.presentation.chain.generators.clone());
        let terms = group.0.len();
        let mut automorphisms = vec![(0..terms).map(|term| vec![(term, 1)]).collect()];
        automorphisms.extend(normalising.iter().map(|map| self.presentation.conjugates(&self.space, terms, map)));
        let mut subgroups = Vec::new();
        for (module, basis) in &self.modules {
            for derivation in Cohomology::new(module, basis).representatives(&automorphisms) {
                let affine = |term, vector| act(module, &derivation, vector, &[(term, 1)]);
                subgroups.push(group.stabiliser_under(&self.space, 0, affine).1);
            }
        }
        subgroups
    }
}

fn evaluate<'a>(space: &Space, word: &Word, term: impl Fn(usize) -> &'a Map) -> Map {
    word.iter().fold(space.identity(), |product, &(letter, power)| space.times_power(&product, term(letter), power))
}

/// The image of a vector under a word, in the affine action of a derivation.
fn act(module: &Module, derivation: &[Vector], mut vector: Vector, word: &[(usize, usize)]) -> Vector {
    for &(term, exponent) in word {
        for _ in 0..exponent {
            vector = module.space.add(module.space.image(vector, &module.action[term]), derivation[term]);
        }
    }
    vector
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

/// H¹(G,S): derivations in echelon form, the inner ones first.
struct Cohomology<'a> {
    module: &'a Module,
    rows: Vec<Row>,
    /// The number of rows that span the inner derivations.
    inner: usize,
}

/// A derivation whose leading 1 is on this axis of its value on this term.
struct Row {
    derivation: Derivation,
    term: usize,
    axis: usize,
}

impl<'a> Cohomology<'a> {
    fn new(module: &'a Module, basis: &[Derivation]) -> Self {
        let space = &module.space;
        let mut cohomology = Self { module, rows: Vec::new(), inner: 0 };
        // The inner derivation of a vector v is g ↦ v·g − v.
        for axis in 0..space.dimension() {
            cohomology.include(module.action.iter().map(|map| space.sub(map[axis], space.unit(axis))).collect());
        }
        cohomology.inner = cohomology.rows.len();
        basis.iter().for_each(|derivation| cohomology.include(derivation.clone()));
        cohomology
    }

    /// Subtracts multiples of the rows, and returns those multiples.
    fn reduce(&self, derivation: &mut Derivation) -> Vec<u64> {
        let space = &self.module.space;
        let clear = |row: &Row| {
            let multiple = space.entry(derivation[row.term], row.axis);
            for (value, other) in derivation.iter_mut().zip(&row.derivation) {
                *value = space.sub_multiple(*value, multiple, *other);
            }
            multiple
        };
        self.rows.iter().map(clear).collect()
    }

    fn include(&mut self, mut derivation: Derivation) {
        let space = &self.module.space;
        self.reduce(&mut derivation);
        if let Some(term) = derivation.iter().position(|&value| value != 0) {
            let axis = space.leading_axis(derivation[term]);
            let scalar = space.reciprocal_of(space.entry(derivation[term], axis));
            let derivation = derivation.iter().map(|&value| space.scale(scalar, value)).collect();
            self.rows.push(Row { derivation, term, axis });
        }
    }

    /// Derivations that are not inner: at least one from each orbit under these automorphisms of the group, which are
    /// given on the terms, and those of the module.
    fn representatives(&self, automorphisms: &[Vec<Word>]) -> Vec<Derivation> {
        let module = self.module;
        let space = &module.space;
        let outer = &self.rows[self.inner..];
        if outer.is_empty() {
            return Vec::new();
        }
        let classes = Space::new(space.prime() as usize, outer.len());
        // The maps that the automorphisms induce on H¹. The first is that of the scalars.
        let mut moves = vec![classes.map_from(|axis| classes.scale(classes.primitive_root(), classes.unit(axis)))];
        for images in automorphisms {
            // For an automorphism α, δ∘α is a derivation into the twisted module, and an isomorphism brings it back.
            let twisted: Vec<Map> =
                images.iter().map(|word| evaluate(space, word, |term| &module.action[term])).collect();
            for back in automorphisms_between(space, &twisted, &module.action) {
                moves.push(classes.map_from(|axis| {
                    let value = |word: &Word| space.image(act(module, &outer[axis].derivation, 0, word), &back);
                    let multiples = self.reduce(&mut images.iter().map(value).collect());
                    classes.vector_from(|j| multiples[self.inner + j])
                }));
            }
        }
        let derivation = |class: Vector| {
            let value = |term: usize| {
                let add = |sum, (j, row): (usize, &Row)| {
                    space.add_multiple(sum, classes.entry(class, j), row.derivation[term])
                };
                outer.iter().enumerate().fold(0, add)
            };
            (0..module.action.len()).map(value).collect()
        };
        orbit_representatives(&classes, &moves).into_iter().map(derivation).collect()
    }
}

/// Enough isomorphisms of irreducible modules that, as a rule, their quotients generate all automorphisms.
fn automorphisms_between(space: &Space, from: &[Map], to: &[Map]) -> Vec<Map> {
    let mut maps = intertwiners(space, from, to);
    for i in 1..maps.len() {
        maps.push(space.add_map(&maps[0], 1, &maps[i]));
    }
    maps
}

/// One vector of each orbit on the non-zero vectors.
fn orbit_representatives(space: &Space, maps: &[Map]) -> Vec<Vector> {
    let mut is_seen = vec![false; space.size()];
    let mut representatives = Vec::new();
    for index in 1..space.size() {
        if std::mem::replace(&mut is_seen[index], true) {
            continue;
        }
        let mut pending = vec![space.vector(index)];
        representatives.push(pending[0]);
        while let Some(vector) = pending.pop() {
            let images = maps.iter().map(|map| space.image(vector, map));
            pending.extend(images.filter(|&image| !std::mem::replace(&mut is_seen[space.index(image)], true)));
        }
    }
    representatives
}

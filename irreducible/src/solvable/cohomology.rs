//! The first cohomology of a solvable group with values in an irreducible module, and the orbits of automorphisms on it.

use super::chain::Word;
use crate::linear::{Map, Module, Space, Vector, intertwiners};

/// The value of a derivation on each term.
pub(super) type Derivation = Vec<Vector>;

/// Up to this exponent a term is applied again and again, and above it the term is squared.
const MOST_REPEATS: usize = 16;

pub(super) fn evaluate<'a>(space: &Space, word: &Word, term: impl Fn(usize) -> &'a Map) -> Map {
    word.iter().fold(space.identity(), |product, &(letter, power)| space.times_power(&product, term(letter), power))
}

/// The image of a vector under a word, in the affine action of a derivation.
pub(super) fn act(module: &Module, derivation: &[Vector], vector: Vector, word: &[(usize, usize)]) -> Vector {
    let letter = |vector, &(term, exponent): &(usize, usize)| {
        affine_power(&module.space, vector, &module.action[term], derivation[term], exponent)
    };
    word.iter().fold(vector, letter)
}

/// The image of a vector under a power of v ↦ v · `linear` + `shift`.
#[inline]
fn affine_power(space: &Space, vector: Vector, linear: &Map, shift: Vector, exponent: usize) -> Vector {
    let once = |vector| space.add(space.image(vector, linear), shift);
    if exponent <= MOST_REPEATS {
        (0..exponent).fold(vector, |vector, _| once(vector))
    } else if *linear == space.identity() {
        space.add_multiple(vector, exponent as u64 % space.prime(), shift)
    } else {
        let vector = if exponent % 2 == 1 { once(vector) } else { vector };
        affine_power(space, vector, &space.product(linear, linear), once(shift), exponent / 2)
    }
}

/// H¹(G,S): derivations in echelon form, the inner ones first.
pub(super) struct Cohomology<'a> {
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
    pub fn new(module: &'a Module, basis: &[Derivation]) -> Self {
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
    pub fn representatives<'w>(&self, automorphisms: impl FnOnce() -> &'w Vec<Vec<Word>>) -> Vec<Derivation> {
        let module = self.module;
        let space = &module.space;
        let outer = &self.rows[self.inner..];
        let identity: Vec<Word> = (0..module.action.len()).map(|term| vec![(term, 1)]).collect();
        // H¹ is a space over the field of endomorphisms, whose units are transitive on a line.
        if outer.len() <= 1 || outer.len() == intertwiners(space, &module.action, &module.action).len() {
            return Vec::from_iter(outer.first().map(|row| row.derivation.clone()));
        }
        let classes = Space::new(space.prime() as usize, outer.len());
        // The maps that the automorphisms induce on H¹. The first is that of the scalars.
        let mut moves = vec![classes.map_from(|axis| classes.scale(classes.primitive_root(), classes.unit(axis)))];
        for images in automorphisms().iter().chain([&identity]) {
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

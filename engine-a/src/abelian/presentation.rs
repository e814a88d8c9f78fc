//! A presentation of a permutation group, from a run of Schreier–Sims that records what it multiplies.
//!
//! Each Schreier generator either defines a new generator of the next level, or sifts to the identity and so gives a
//! relator. By Reidemeister–Schreier those relators define the group. They are kept as a straight-line program, which
//! is run on lifts of the generators to an extension by an elementary abelian layer, each moved by any vector.

use algebra::simd::Simd;
use algebra::{Perm, PointSet, with_simd};

/// The index of a value that the program computes.
pub(super) type Slot = u16;

const IDENTITY: Slot = 0;

#[derive(Clone, Copy)]
enum Instruction {
    Generator(usize),
    Product(Slot, Slot),
    Inverse(Slot),
}

/// An element and its inverse.
#[derive(Clone, Copy, Default)]
struct SlotAndInverse {
    forward: Slot,
    inverse: Slot,
}

struct Level {
    base_point: usize,
    orbit: PointSet,
    generators: Vec<SlotAndInverse>,
    transversal: [SlotAndInverse; 64],
}

pub(super) struct Presentation {
    /// Instruction `i` fills slot `i + 1`.
    program: Vec<Instruction>,
    /// The slots' values in the group itself.
    values: Vec<Perm>,
    /// Their values on the lifts that are not moved.
    lifted: Vec<Perm>,
    /// The layer's exponent.
    prime: u8,
    levels: Vec<Level>,
    /// The factors of all relators, one relator after another, and the length of each.
    factors: Vec<Slot>,
    lengths: Vec<u8>,
    generator_count: usize,
}

impl Presentation {
    /// Of the trivial group, on no generators.
    pub(super) fn new(prime: u8) -> Self {
        Self {
            program: Vec::new(),
            values: vec![Perm::IDENTITY],
            lifted: vec![Perm::IDENTITY],
            prime,
            levels: Vec::new(),
            factors: Vec::new(),
            lengths: Vec::new(),
            generator_count: 0,
        }
    }

    /// Adds a generator, with its lift, unless it is in the group already, and says whether it did.
    pub(super) fn extend(&mut self, generator: &Perm, lift: &Perm) -> bool {
        if self.sift(0, *generator, &mut Vec::new()) {
            return false;
        }
        let slot = self.record(Instruction::Generator(self.generator_count), *generator, *lift);
        self.generator_count += 1;
        self.add_generator(0, slot);
        true
    }

    /// Slots whose product is the inverse of an element of the group.
    pub(super) fn word_for_inverse(&self, element: &Perm) -> Vec<Slot> {
        let mut word = Vec::with_capacity(self.levels.len());
        assert!(self.sift(0, *element, &mut word), "the element must be in the group");
        word
    }

    /// Runs the program on moved lifts. The values are right modulo all that lies under the layer.
    pub(super) fn run(&self, generators: &[Perm], values: &mut Vec<Perm>) {
        values.clear();
        values.reserve(self.values.len());
        values.push(Perm::IDENTITY);
        with_simd!(simd => for &instruction in &self.program {
            let value = match instruction {
                Instruction::Generator(i) => generators[i],
                Instruction::Product(a, b) => simd.product(&values[usize::from(a)], &values[usize::from(b)]),
                Instruction::Inverse(a) => {
                    // A value is u·t, with u that on the unmoved lifts and t in the layer. Its inverse t^(p − 1)·u⁻¹
                    // takes a few vector instructions, where an inversion takes one step for each point.
                    let unmoved_inverse = &self.lifted[values.len()];
                    let shift = simd.product(unmoved_inverse, &values[usize::from(a)]);
                    let mut inverse = *unmoved_inverse;
                    for _ in 1..self.prime {
                        inverse = simd.product(&shift, &inverse);
                    }
                    inverse
                }
            };
            values.push(value);
        });
    }

    /// Passes on the value of each relator, given the values from [`Presentation::run`].
    #[inline]
    pub(super) fn for_each_relator(&self, values: &[Perm], mut visit: impl FnMut(&Perm)) {
        let mut rest = &self.factors[..];
        with_simd!(simd => for &length in &self.lengths {
            let (word, later) = rest.split_at(length.into());
            rest = later;
            visit(&product(simd, values, word));
        });
    }

    fn record(&mut self, instruction: Instruction, value: Perm, lifted: Perm) -> Slot {
        self.program.push(instruction);
        self.values.push(value);
        self.lifted.push(lifted);
        Slot::try_from(self.program.len()).expect("a presentation has under 2¹⁶ slots")
    }

    fn multiply(&mut self, a: Slot, b: Slot) -> Slot {
        match (a, b) {
            (IDENTITY, other) | (other, IDENTITY) => other,
            _ => {
                self.record(Instruction::Product(a, b), self.value(a) * self.value(b), self.lifted(a) * self.lifted(b))
            }
        }
    }

    fn value(&self, slot: Slot) -> Perm {
        self.values[usize::from(slot)]
    }

    fn lifted(&self, slot: Slot) -> Perm {
        self.lifted[usize::from(slot)]
    }

    /// Appends to `word` the inverse coset representatives that sift `element`, and says whether it is in the group.
    fn sift(&self, depth: usize, mut element: Perm, word: &mut Vec<Slot>) -> bool {
        with_simd!(simd => {
            for level in &self.levels[depth..] {
                let point = element.apply(level.base_point);
                if !level.orbit.contains(point) {
                    return false;
                }
                if point != level.base_point {
                    let inverse = level.transversal[point].inverse;
                    element = simd.product(&element, &self.values[usize::from(inverse)]);
                    word.push(inverse);
                }
            }
            simd.support(&element).is_empty()
        })
    }

    /// Enlarges the group at `depth` by an element that lies outside it.
    fn add_generator(&mut self, depth: usize, forward: Slot) {
        if depth == self.levels.len() {
            let base_point = self.value(forward).support().first().expect("the identity is never added");
            let transversal = [SlotAndInverse::default(); 64];
            self.levels.push(Level {
                base_point,
                orbit: PointSet::single(base_point),
                generators: Vec::new(),
                transversal,
            });
        }
        let generator = SlotAndInverse {
            forward,
            inverse: self.record(
                Instruction::Inverse(forward),
                self.value(forward).inverse(),
                self.lifted(forward).inverse(),
            ),
        };
        self.levels[depth].generators.push(generator);
        // The edges of the Schreier graph still to be followed. One that reaches a new point defines its coset
        // representative, and any other gives a Schreier generator.
        let mut edges: Vec<_> = self.levels[depth].orbit.iter().map(|point| (point, generator)).collect();
        let mut word = Vec::new();
        let mut next = 0;
        while let Some(&(point, generator)) = edges.get(next) {
            next += 1;
            let path = self.levels[depth].transversal[point];
            let image = self.value(generator.forward).apply(point);
            if self.levels[depth].orbit.contains(image) {
                word.clear();
                let factors = [path.forward, generator.forward, self.levels[depth].transversal[image].inverse];
                word.extend(factors.into_iter().filter(|&slot| slot != IDENTITY));
                self.add_schreier_generator(depth + 1, &mut word);
            } else {
                let forward = self.multiply(path.forward, generator.forward);
                let inverse = self.multiply(generator.inverse, path.inverse);
                let level = &mut self.levels[depth];
                level.transversal[image] = SlotAndInverse { forward, inverse };
                level.orbit.insert(image);
                edges.extend(level.generators.iter().map(|&generator| (image, generator)));
            }
        }
    }

    /// Sifts a word. It becomes a relator if it lies in the group at `depth`, and otherwise its residue enlarges that.
    fn add_schreier_generator(&mut self, depth: usize, word: &mut Vec<Slot>) {
        let element = with_simd!(simd => product(simd, &self.values, word));
        if self.sift(depth, element, word) {
            self.lengths.push(u8::try_from(word.len()).expect("a relator has three factors, and one for each level"));
            self.factors.extend_from_slice(word);
        } else {
            let residue = word.iter().fold(IDENTITY, |product, &slot| self.multiply(product, slot));
            self.add_generator(depth, residue);
        }
    }
}

/// The value of a word.
#[inline(always)]
pub(super) fn product(simd: impl Simd, values: &[Perm], word: &[Slot]) -> Perm {
    let mut product = Perm::IDENTITY;
    for &slot in word {
        product = simd.product(&product, &values[usize::from(slot)]);
    }
    product
}

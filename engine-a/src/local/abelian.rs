//! An elementary abelian layer of a local group: between permutations and vectors, and onto the group above it.

use algebra::{Group, Order, Perm};

use super::cosets::CosetIndex;
use super::pairs;
use super::socle::socle_complement;
use super::translations::Translations;
use crate::blocks::Blocks;
use crate::linear::Field;
use crate::quotient::SmallQuotient;

pub(crate) struct AbelianLayer {
    pub(crate) prime: u8,
    /// The dimension on one block.
    pub(crate) rank: usize,
    /// An element for each vector on one block, whose digits give its number.
    lifts: Vec<Perm>,
    index: CosetIndex,
    above: ActionAbove,
    /// Only if the local group is solvable, and the layer is the socle of a primitive quotient.
    complement: Option<Complement>,
    /// The order of the layer and all under it, on one block.
    pub(crate) order: Order,
}

/// A complement of the layer in the local group.
enum Complement {
    /// The stabiliser of the origin, where [`ActionAbove::Linear`] leads.
    Linear,
    Listed(Box<Group>),
}

/// A faithful action of the local group modulo this layer and all under it.
enum ActionAbove {
    /// The layer is the translations, and the linear part acts on the block.
    Linear(Translations),
    Cosets {
        index: CosetIndex,
        degree: usize,
        images: Vec<Perm>,
    },
}

impl AbelianLayer {
    /// The layer `upper / lower` of `local`. `translations` may be given if they are that layer.
    pub(crate) fn new(
        local: &Group,
        upper: &Group,
        lower: &Group,
        prime: usize,
        translations: Option<Translations>,
    ) -> Self {
        let lifts = coset_representatives(upper, lower, prime);
        let is_solvable = local.is_solvable();
        let (above, complement) = match translations {
            Some(translations) => (ActionAbove::Linear(translations), is_solvable.then_some(Complement::Linear)),
            None => {
                let quotient = SmallQuotient::new(local, upper);
                let cosets = &quotient.representatives;
                let (degree, images) = quotient.faithful_action();
                let may_be_socle = is_solvable && upper.order() != local.order();
                let complement =
                    may_be_socle.then(|| socle_complement(local, [upper, lower], &lifts, cosets)).flatten();
                let above = ActionAbove::Cosets { index: CosetIndex::new(local, upper, cosets), degree, images };
                (above, complement.map(|group| Complement::Listed(Box::new(group))))
            }
        };
        let rank = lifts.len().ilog(prime) as usize;
        Self {
            prime: prime as u8,
            rank,
            index: CosetIndex::new(upper, lower, &lifts),
            lifts,
            above,
            complement,
            order: upper.order(),
        }
    }

    /// An element of the base group with this vector.
    pub(crate) fn lift<F: Field>(&self, field: F, blocks: Blocks, vector: &F::Vector) -> Perm {
        if blocks.size == 2 {
            return pairs::swapping(field.read_digits(vector, 0, blocks.count));
        }
        blocks.assemble(|block| (block, &self.lifts[field.read_digits(vector, block * self.rank, self.rank) as usize]))
    }

    /// The vector of an element that is trivial above the layer.
    #[inline]
    pub(crate) fn vector<F: Field>(&self, field: F, blocks: Blocks, element: &Perm) -> F::Vector {
        let mut vector = F::Vector::default();
        if blocks.size == 2 {
            field.write_digits(&mut vector, 0, blocks.count, pairs::swapped_blocks(element));
            return vector;
        }
        for block in 0..blocks.count {
            let number = self.index.of_component(blocks, element, block, block);
            field.write_digits(&mut vector, block * self.rank, self.rank, number as u32);
        }
        vector
    }

    /// The matrix of conjugation by an element, given the lifts of the unit vectors.
    pub(crate) fn matrix<F: Field>(&self, field: F, blocks: Blocks, units: &[Perm], element: &Perm) -> Vec<F::Vector> {
        let inverse = element.inverse();
        let row = |(position, unit): (usize, &Perm)| {
            let mut row = F::Vector::default();
            let target = blocks.target(element, position / self.rank);
            let number = self.index.of_component(blocks, &(inverse * *unit * *element), target, target);
            field.write_digits(&mut row, target * self.rank, self.rank, number as u32);
            row
        };
        units.iter().enumerate().map(row).collect()
    }

    /// If the layer is the socle of a primitive quotient of a solvable local group: the map that moves each component
    /// of an element, within its coset of the layer, into one fixed complement.
    pub(crate) fn projection_to_complement(&self, blocks: Blocks) -> Option<impl Fn(&Perm) -> Perm> {
        let complement = self.complement.as_ref()?;
        Some(move |element: &Perm| match complement {
            Complement::Linear => self.image_above(blocks, element),
            Complement::Listed(group) => blocks.assemble(|block| {
                let component = blocks.component(element, block);
                let moved = self.lifts.iter().map(|lift| component * *lift).find(|moved| group.contains(moved));
                (blocks.target(element, block), moved.expect("a complement meets each coset of the layer"))
            }),
        })
    }

    /// The image of an element of the wreath product, under a homomorphism whose kernel is the layer and all under it.
    pub(crate) fn image_above(&self, blocks: Blocks, element: &Perm) -> Perm {
        match &self.above {
            _ if blocks.size == 2 => pairs::action(element),
            ActionAbove::Linear(translations) => blocks.assemble(|block| {
                (blocks.target(element, block), translations.linear_part(&blocks.component(element, block)))
            }),
            ActionAbove::Cosets { index, degree, images } => Blocks { size: *degree, ..blocks }.assemble(|block| {
                let target = blocks.target(element, block);
                (target, &images[index.of_component(blocks, element, block, target)])
            }),
        }
    }
}

/// An element for each vector of the elementary abelian group `upper / lower`, at the number with those digits.
fn coset_representatives(upper: &Group, lower: &Group, prime: usize) -> Vec<Perm> {
    let mut span = lower.clone();
    let mut lifts = vec![Perm::IDENTITY];
    for generator in upper.generators() {
        // A generator outside the span is the next basis vector, and its exponent the next digit.
        if span.extend(generator) {
            let powers = (0..prime as u64).map(|digit| generator.pow(digit));
            lifts = powers.flat_map(|power| lifts.iter().map(move |lift| *lift * power)).collect();
        }
    }
    lifts
}

//! An elementary abelian section of a local group, as a vector space.

use algebra::{Group, Perm};

use super::LocalChain;
use crate::wreath::MAX_SIDE;

/// A quotient A/B of order p^rank. Its elements are numbered by their coordinates, as digits in base p.
pub(crate) struct AbelianSection {
    pub(crate) prime: u8,
    /// Elements of A that are a basis modulo B.
    pub(crate) basis: Vec<Perm>,
    /// Generators of all of the local group that lies below the section.
    pub(crate) below: Vec<Perm>,
    /// Whether the prime divides the order of nothing below the section.
    pub(crate) is_last_of_its_prime: bool,
    /// As `chain`, for the product of A and the translations, if those lie below the section.
    chain_with_translations: Option<LocalChain>,
    /// Labelled by the numbers of the representatives.
    chain: LocalChain,
    /// The number of the sum of two elements.
    sums: Vec<Vec<u8>>,
    /// For each number, the position of its first digit that is not zero.
    leading_coordinates: Vec<Option<u8>>,
    /// For each point, the number of an element that sends 0 there.
    translations: [u8; MAX_SIDE],
}

impl AbelianSection {
    /// `floor` generates the part of the local group below the section that `lower` leaves out.
    pub(super) fn new(upper: &Group, lower: &Group, floor: &[Perm]) -> Self {
        let (prime, _) = (upper.order() / lower.order()).factors().next().expect("a proper subgroup");
        let mut reached = lower.clone();
        let basis: Vec<Perm> = upper.generators().iter().filter(|perm| reached.extend(perm)).copied().collect();
        let mut elements = vec![Perm::IDENTITY];
        for vector in &basis {
            let multiples = (0..prime as u64).map(|scalar| vector.pow(scalar));
            elements = multiples.flat_map(|multiple| elements.iter().map(move |&rest| rest * multiple)).collect();
        }
        assert!(elements.len() <= 256, "the {} elements of a section cannot be numbered in a byte", elements.len());
        let below = [lower.generators(), floor].concat();
        let all_below = Group::new(upper.degree(), &below);
        let number = |perm: &Perm| {
            let inverse = perm.inverse();
            elements.iter().position(|&element| all_below.contains(&(element * inverse))).expect("a coset") as u8
        };
        let sums = elements.iter().map(|&a| elements.iter().map(|&b| number(&(a * b))).collect()).collect();
        let chain = LocalChain::labelled(upper, number);
        let chain_with_translations = (!floor.is_empty())
            .then(|| LocalChain::labelled(&Group::new(upper.degree(), &[upper.generators(), floor].concat()), number));
        let is_last_of_its_prime = all_below.order().exponent_of(prime) == 0;
        let mut translations = [0; MAX_SIDE];
        elements.iter().enumerate().for_each(|(number, element)| translations[element.apply(0)] = number as u8);
        let leading =
            |number: usize| (0..basis.len() as u8).find(|&i| !number.is_multiple_of(prime.pow(u32::from(i) + 1)));
        let leading_coordinates = (0..elements.len()).map(leading).collect();
        Self {
            prime: prime as u8,
            basis,
            below,
            is_last_of_its_prime,
            chain_with_translations,
            chain,
            sums,
            leading_coordinates,
            translations,
        }
    }

    /// The first coordinate that is not zero, for the element with this number.
    #[inline]
    pub(crate) fn leading_coordinate(&self, number: u8) -> Option<usize> {
        self.leading_coordinates[usize::from(number)].map(usize::from)
    }

    /// The number of the element that sends 0 to `point`. The section must be the translations of an affine group.
    #[inline]
    pub(crate) fn translation_to(&self, point: usize) -> u8 {
        self.translations[point]
    }

    /// The number of the component of `perm` on the block that starts at `offset`. The component must lie in A.
    #[inline]
    pub(crate) fn number(&self, perm: &Perm, offset: usize) -> u8 {
        self.number_in(&self.chain, perm, offset)
    }

    /// Whether the local group is affine, and its translations lie below the section.
    pub(crate) fn is_above_translations(&self) -> bool {
        self.chain_with_translations.is_some()
    }

    /// As [`Self::number`], for a component that lies in A only modulo the translations below the section.
    #[inline(always)]
    pub(crate) fn number_modulo_translations(&self, perm: &Perm, offset: usize) -> u8 {
        self.number_in(self.chain_with_translations.as_ref().unwrap_or(&self.chain), perm, offset)
    }

    #[inline(always)]
    fn number_in(&self, chain: &LocalChain, perm: &Perm, offset: usize) -> u8 {
        // An element is the product of its representatives, so its number is the sum of theirs.
        let last = chain.varying_levels().last().copied().unwrap_or(0);
        chain.fold_labels(perm, offset, last, |a, b| self.sums[usize::from(a)][usize::from(b)])
    }
}

//! A series of a group whose factors are linear codes, and which its normaliser keeps.
//!
//! Let H act as Kᵢ on its orbit i, and let Vᵢ = Kᵢ/Kᵢ′Kᵢᵖ, for the least prime p that leaves one of these non-trivial.
//! The image of H in ⊕Vᵢ is a code over the field of p elements, and the kernel is the next term. So a subdirect
//! product of copies of Sym(4) gives a binary code, a ternary one, and a binary one with coordinates of dimension 2.

use algebra::{Group, MAX_DEGREE, Perm, PointSet};

use crate::code::{Code, Coordinate, Span, Word};

/// The top factor of a group.
pub(crate) struct Layer {
    pub code: Code,
    pub kernel: Group,
}

/// The top layer, unless the group is perfect on each orbit.
pub(crate) fn top_layer(group: &Group) -> Option<Layer> {
    let constituents: Vec<_> = moved_orbits(group).map(|orbit| Constituent::new(group, orbit)).collect();
    let prime = constituents.iter().filter_map(Constituent::least_prime).min()?;
    let quotients: Vec<_> = constituents.iter().map(|constituent| constituent.quotient(prime)).collect();
    let word_of = |perm: &Perm| {
        let mut word = [0; MAX_DEGREE];
        quotients.iter().for_each(|quotient| quotient.write_digits(perm, &mut word));
        word
    };
    let mut span = Span::new(prime as u8);
    // Gaussian elimination on the generators: each lift has a pivot, at which the later ones are 0.
    let mut lifts: Vec<(usize, Perm)> = Vec::new();
    let mut relators = Vec::new();
    for &generator in group.generators() {
        let mut residue = generator;
        let mut word = word_of(&residue);
        span.insert(&word);
        for &(pivot, lift) in &lifts {
            while word[pivot] != 0 {
                residue *= lift;
                word = word_of(&residue);
            }
        }
        match word.iter().position(|&digit| digit != 0) {
            Some(pivot) => lifts.push((pivot, residue)),
            None => relators.push(residue),
        }
    }
    // Modulo these and the other residues, the independent lifts generate an elementary abelian group: the code.
    relators.extend(powers_and_commutators(&Vec::from_iter(lifts.iter().map(|&(_, lift)| lift)), prime));
    let coordinates = quotients.iter().map(Quotient::coordinate).collect();
    Some(Layer { code: Code { coordinates, span }, kernel: group.normal_closure(&relators) })
}

/// The orbits of two or more points.
pub(crate) fn moved_orbits(group: &Group) -> impl Iterator<Item = PointSet> {
    group.orbits().into_iter().filter(|orbit| orbit.len() > 1)
}

fn powers_and_commutators(perms: &[Perm], prime: usize) -> Vec<Perm> {
    let commutators = perms.iter().enumerate().flat_map(|(i, a)| perms[..i].iter().map(|b| a.commutator(b)));
    perms.iter().map(|perm| perm.pow(prime as u64)).chain(commutators).collect()
}

/// The permutation that acts as `perm` on the orbit and fixes all else.
fn restricted(perm: &Perm, orbit: PointSet) -> Perm {
    let mut images = *Perm::IDENTITY.bytes();
    orbit.iter().for_each(|point| images.0[point] = perm.images()[point]);
    Perm::from_bytes(images)
}

/// The action K on one orbit.
struct Constituent {
    orbit: PointSet,
    group: Group,
    derived: Group,
}

impl Constituent {
    fn new(whole: &Group, orbit: PointSet) -> Self {
        let mut group = Group::trivial(whole.degree());
        for generator in whole.generators() {
            group.extend(&restricted(generator, orbit));
        }
        Self { orbit, derived: group.derived_subgroup(), group }
    }

    fn least_prime(&self) -> Option<usize> {
        (self.group.order() / self.derived.order()).factors().next().map(|(prime, _)| prime)
    }

    fn quotient(&self, prime: usize) -> Quotient {
        let mut below = self.derived.clone();
        for generator in self.group.generators() {
            below.extend(&generator.pow(prime as u64));
        }
        let mut basis = Vec::new();
        for generator in self.group.generators() {
            if !below.contains(generator) {
                basis.push((generator.inverse(), below.clone()));
                below.extend(generator);
            }
        }
        Quotient { orbit: self.orbit, basis }
    }
}

/// The vector space K/K′Kᵖ. Its dimension is less than the length of the orbit, which has room for its digits.
struct Quotient {
    orbit: PointSet,
    /// The inverse of each basis element, and the group that K′Kᵖ and the earlier ones generate.
    basis: Vec<(Perm, Group)>,
}

impl Quotient {
    fn coordinate(&self) -> Coordinate {
        Coordinate { orbit: self.orbit, places: self.orbit.iter().take(self.basis.len()).collect() }
    }

    fn write_digits(&self, perm: &Perm, word: &mut Word) {
        let mut rest = restricted(perm, self.orbit);
        for ((inverse, below), place) in self.basis.iter().rev().zip(self.orbit) {
            while !below.contains(&rest) {
                rest *= *inverse;
                word[place] += 1;
            }
        }
    }
}

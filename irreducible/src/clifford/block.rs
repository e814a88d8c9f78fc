//! A block of imprimitivity with a field on it, made smaller and the field larger for as long as the group says how.
//!
//! The stabiliser H of the block is irreducible on it, and normalises the field K. If H has a characteristic abelian
//! subgroup A that commutes with K and does not lie in it, then H permutes the homogeneous components of K[A]
//! transitively, and K[A] is a field on each. One of them is the next block.

use super::component::Component;
use crate::linear::{Ambient, Map, Space, Subspace};
use crate::solvable::{Chain, Polycyclic};

pub(super) struct Block {
    /// The block as K^e.
    pub ambient: Ambient,
    /// Its axes, as vectors of the whole space.
    pub basis: Map,
    /// The action of H. It is left out if the block is a line.
    pub group: Polycyclic,
}

/// What the search for an abelian subgroup ends with.
enum Characteristic {
    Abelian(Polycyclic),
    /// Commuting subgroups, each of which is abelian modulo K and has its centre in K, as an extraspecial group does.
    /// Nothing else in H commutes with them and K.
    Symplectic(Vec<Polycyclic>),
}

impl Block {
    /// The last block, and its subgroups of symplectic type.
    pub fn smallest(ambient: &Ambient, group: &Polycyclic) -> (Self, Vec<Polycyclic>) {
        let mut block = Self { ambient: ambient.clone(), basis: ambient.space.identity(), group: group.clone() };
        while block.ambient.dimension > 1 {
            let is_semilinear = block.ambient.field != ambient.field;
            match block.characteristic_subgroup(is_semilinear) {
                Characteristic::Abelian(abelian) => block = block.narrowed(&ambient.space, &abelian),
                Characteristic::Symplectic(factors) => return (block, factors),
            }
        }
        (block, Vec::new())
    }

    fn characteristic_subgroup(&self, is_semilinear: bool) -> Characteristic {
        let space = &self.ambient.space;
        let is_scalar = |group: &Polycyclic| group.maps().all(|map| self.ambient.as_scalar(&map).is_some());
        let centraliser =
            |group: Polycyclic, of: &Polycyclic| of.maps().fold(group, |group, map| group.centraliser(space, &map));
        let mut rest =
            if is_semilinear { self.group.centraliser(space, &self.ambient.scalar) } else { self.group.clone() };
        let mut factors = Vec::new();
        while !is_scalar(&rest) {
            // The last term of the derived series that does not lie in K, and the one after it.
            let mut last = Chain::of(space, &rest);
            let mut next = last.derived();
            while !next.generators.iter().all(|term| self.ambient.as_scalar(&term.map).is_some()) {
                (next, last) = (next.derived(), next);
            }
            let last = last.group();
            let centre = if next.generators.is_empty() { last.clone() } else { centraliser(last.clone(), &last) };
            if !is_scalar(&centre) {
                return Characteristic::Abelian(centre);
            }
            rest = centraliser(rest, &last);
            factors.push(last);
        }
        Characteristic::Symplectic(factors)
    }

    fn narrowed(&self, whole: &Space, abelian: &Polycyclic) -> Self {
        let space = &self.ambient.space;
        let Component { field, basis: span } = Component::of(&self.ambient, abelian);
        let vectors = &span.basis()[..span.dimension()];
        let ambient = Ambient::new(field, vectors.len() / field.degree() as usize);
        let mut basis = Space::ZERO;
        basis.iter_mut().zip(vectors).for_each(|(row, &v)| *row = whole.image(whole.adopt(space, v), &self.basis));
        if ambient.dimension == 1 {
            return Self { ambient, basis, group: self.group.image(|_, _| None) };
        }
        let component = Subspace::with_basis(space, vectors.to_vec());
        let (_, stabiliser) = self.group.stabiliser(space, component, |subspace, map| subspace.image(space, map));
        let (small, identity) = (&ambient.space, ambient.space.identity());
        let group = stabiliser.image(|_, map| {
            let row =
                |axis: usize| small.adopt(space, space.image(space.image(vectors[axis], map), span.coordinates()));
            Some(small.map_from(row)).filter(|restricted| *restricted != identity)
        });
        Self { ambient, basis, group }
    }
}

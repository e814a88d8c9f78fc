//! Lines in a block that no abelian subgroup splits: the common eigenvectors of commuting elements of symplectic type.
//!
//! Subspaces are cut down step by step, and each step keeps the shortest orbits. If the group of symplectic type is
//! absolutely irreducible, its eigenspaces end in lines, but for a quaternion factor over a field without √−1. Otherwise
//! they end in a space of at most half the dimension, and all its lines are taken.

use rustc_hash::FxHashSet;

use super::block::Block;
use crate::field::Element;
use crate::linear::{Ambient, Map, Space, Subspace, Vector};
use crate::solvable::Polycyclic;

/// A vector on one line of each orbit that is kept.
pub(super) fn of(block: &Block, symplectic: &[Polycyclic]) -> Vec<Vector> {
    let ambient = &block.ambient;
    let operators = Operators::new(ambient, symplectic);
    let mut family = vec![Subspace::whole(&ambient.space)];
    while family[0].0.len() > ambient.degree() {
        family = shortest_orbits(block, family.iter().flat_map(|subspace| operators.parts(subspace)));
    }
    family.iter().map(|line| line.0[0]).collect()
}

/// One subspace of each of the shortest orbits, and of those the ones of least dimension.
fn shortest_orbits(block: &Block, subspaces: impl Iterator<Item = Subspace>) -> Vec<Subspace> {
    let space = &block.ambient.space;
    let (mut seen, mut orbits) = (FxHashSet::default(), Vec::new());
    for subspace in subspaces {
        if !seen.contains(&subspace) {
            let (orbit, _) =
                block.group.stabiliser(space, subspace.clone(), |subspace, map| subspace.image(space, map));
            orbits.push(((orbit.points.len(), subspace.0.len()), subspace));
            seen.extend(orbit.points);
        }
    }
    let least = orbits.iter().map(|(sizes, _)| *sizes).min();
    orbits.into_iter().filter(|(sizes, _)| Some(*sizes) == least).map(|(_, subspace)| subspace).collect()
}

/// The multiples by scalars of the elements of symplectic type that cut subspaces.
struct Operators<'a> {
    ambient: &'a Ambient,
    /// Those that have the eigenvalue 1.
    fixing: Vec<Map>,
    /// Those whose square is −1.
    quaternions: Vec<Map>,
}

impl<'a> Operators<'a> {
    fn new(ambient: &'a Ambient, symplectic: &[Polycyclic]) -> Self {
        let (space, field) = (&ambient.space, ambient.field);
        let (mut fixing, mut quaternions) = (Vec::new(), Vec::new());
        for element in &modulo_scalars(ambient, symplectic)[1..] {
            let powers = std::iter::successors(Some(*element), |power| Some(space.product(power, element)));
            let scalar_power = (1..).zip(powers).find_map(|(order, power)| Some((order, ambient.as_scalar(&power)?)));
            let (order, scalar) = scalar_power.expect("an element has finite order");
            // The multiples of the element whose power of that order is `target`.
            let multiples = |target: Element| {
                let logarithm = field.log(field.mul(target, field.inverse(scalar))).expect("both are units");
                let lifts = (0..order).map(move |turns| logarithm + turns * (field.order() - 1));
                let roots = lifts.filter(move |lift| lift % order == 0).map(move |lift| field.exp(lift / order));
                roots.map(|root| space.map_from(|axis| ambient.scale(root, element[axis])))
            };
            fixing.extend(multiples(1));
            quaternions.extend(multiples(field.neg(1)).filter(|_| order == 2));
        }
        Self { ambient, fixing, quaternions }
    }

    /// Smaller subspaces over K, none of them zero.
    fn parts(&self, subspace: &Subspace) -> Vec<Subspace> {
        let mut parts = self.fixed_parts(subspace, &self.fixing);
        if parts.is_empty() {
            parts = self.fixed_parts(subspace, &self.reflections(subspace));
        }
        if parts.is_empty() { all_lines(self.ambient, subspace) } else { parts }
    }

    fn fixed_parts(&self, subspace: &Subspace, maps: &[Map]) -> Vec<Subspace> {
        let space = &self.ambient.space;
        let fixed = |map| subspace.kernel(space, |vector| space.sub(space.image(vector, map), vector));
        maps.iter().map(fixed).filter(|part| (1..subspace.0.len()).contains(&part.0.len())).collect()
    }

    /// The maps x·i + y·j, where i and j are anticommuting quaternions that keep the subspace, and x and y are fixed
    /// numbers with x² + y² = −1. Their square is 1.
    fn reflections(&self, subspace: &Subspace) -> Vec<Map> {
        let (space, prime_field) = (&self.ambient.space, self.ambient.space.field());
        let partner = |x: u64| {
            let logarithm = prime_field.log(prime_field.neg(((x * x + 1) % space.prime()) as Element))?;
            (logarithm % 2 == 0).then(|| (x, u64::from(prime_field.exp(logarithm / 2))))
        };
        let Some((x, y)) = (0..space.prime()).find_map(partner) else { return Vec::new() };
        let keeping: Vec<&Map> =
            self.quaternions.iter().filter(|map| subspace.image(space, map) == *subspace).collect();
        let pairs = keeping.iter().flat_map(|i| keeping.iter().map(move |j| (*i, *j)));
        let anticommuting = pairs.filter(|(i, j)| !space.is_product(&space.product(i, j), j, i));
        anticommuting.map(|(i, j)| space.add_map(&space.add_map(&Space::ZERO, x, i), y, j)).collect()
    }
}

/// One element of each coset of the scalars in the product of some commuting groups. The identity comes first.
fn modulo_scalars(ambient: &Ambient, groups: &[Polycyclic]) -> Vec<Map> {
    let space = &ambient.space;
    let mut elements = vec![space.identity()];
    for term in groups.iter().flat_map(Polycyclic::terms) {
        if elements.iter().all(|element| ambient.as_scalar(&space.product(element, &term.map)).is_none()) {
            for position in 0..elements.len() * (term.prime - 1) {
                elements.push(space.product(&elements[position], &term.map));
            }
        }
    }
    elements
}

fn all_lines(ambient: &Ambient, subspace: &Subspace) -> Vec<Subspace> {
    let space = &ambient.space;
    let mut vectors = vec![0];
    for &row in &subspace.0 {
        for position in 0..vectors.len() * (space.prime() as usize - 1) {
            vectors.push(space.add(vectors[position], row));
        }
    }
    let leads_with_one = |&vector: &Vector| ambient.entry(vector, space.leading_axis(vector) / ambient.degree()) == 1;
    let line = |vector| {
        let multiples = std::iter::successors(Some(vector), |&vector| Some(space.image(vector, &ambient.scalar)));
        Subspace::with_basis(space, multiples.take(ambient.degree()).collect())
    };
    vectors.into_iter().skip(1).filter(leads_with_one).map(line).collect()
}

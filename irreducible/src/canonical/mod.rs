//! A canonical form for irreducible solvable subgroups of GL(n,q) under conjugacy. It replaces Eick and Höfling's
//! Algorithms 2 and 3, and needs neither abstract isomorphisms nor automorphism groups.
//!
//! The group singles out some short orbits of lines over an extension field (`clifford`), and is monomial on each
//! (`monomial`). A search chooses a frame among the lines (`search`, `frame`), and linear algebra modulo the order of the
//! field's units scales it to a basis (`leaf`). Generators of the group in the best basis are the certificate. So equal
//! certificates prove conjugacy, and the two bases give the conjugator.

mod cell;
mod certificate;
mod frame;
mod generators;
mod hash;
mod lattice;
mod leaf;
mod monomial;
mod search;

pub(super) use certificate::{Certificate, decode};
use monomial::Lines;
use search::Found;

use super::clifford::{Decomposition, decompose};
use super::linear::{Ambient, Map, Span};
use super::solvable::Polycyclic;

/// What the search finds out about a group.
pub(super) struct CanonicalForm {
    pub certificate: Certificate,
    /// Conjugate groups are equal when each is written in its own such basis.
    pub basis: Span,
    /// With the group and the scalars, these generate its normaliser.
    pub normalising: Vec<Map>,
}

/// The cost grows with q as the square root of q^n at most, through orbits and logarithms. It can be exponential in n.
pub(super) fn canonical_form(ambient: &Ambient, group: &Polycyclic) -> CanonicalForm {
    let (space, decomposition) = (&ambient.space, decompose(ambient, group));
    let mut outcomes: Vec<Outcome> = outcomes(ambient, &decomposition).collect();
    outcomes.sort_by(|a, b| a.certificate.cmp(&b.certificate));
    let Outcome { certificate, basis, lines, found } = outcomes.remove(0);
    let from_basis = |images: &Map| space.product(basis.coordinates(), images);
    let mut normalising: Vec<Map> = found.best.normalising(ambient, &lines).iter().map(from_basis).collect();
    normalising.extend(
        found.equivalent.iter().map(|[from, to]| {
            space.product(from.basis(ambient, &lines).coordinates(), to.basis(ambient, &lines).basis())
        }),
    );
    let equivalent_orbits = outcomes.iter().filter(|other| other.certificate == certificate);
    normalising.extend(equivalent_orbits.map(|other| from_basis(other.basis.basis())));
    CanonicalForm { certificate, basis, normalising }
}

/// The same as [`CanonicalForm::certificate`], for less.
pub(super) fn certificate(ambient: &Ambient, group: &Polycyclic) -> Certificate {
    outcomes(ambient, &decompose(ambient, group)).map(|outcome| outcome.certificate).min().expect("there are lines")
}

/// The best basis for one orbit of lines.
struct Outcome<'a> {
    certificate: Certificate,
    basis: Span,
    lines: Lines<'a>,
    found: Found,
}

fn outcomes<'a>(ambient: &Ambient, decomposition: &'a Decomposition) -> impl Iterator<Item = Outcome<'a>> {
    decomposition.lines.iter().map(|&start| {
        let (lines, group) = Lines::orbit(decomposition, ambient.field.order(), start);
        let found = search::best_leaf(&lines, group);
        let basis = found.best.basis(ambient, &lines);
        let in_basis = |images: Map| ambient.space.product(&images, basis.coordinates());
        let certificate = certificate::encode(ambient, found.best.group(ambient, &lines).into_iter().map(in_basis));
        Outcome { certificate, basis, lines, found }
    })
}

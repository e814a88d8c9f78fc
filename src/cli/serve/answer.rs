//! Puts a request to the library, and writes the words of its answer.

use rayon::prelude::*;
use transitive_census::{Census, Cycles, PermutationGroup};

use super::cursors::Cursors;
use super::request::Request;
use crate::cli::prelude::*;

pub struct Answerer<'a> {
    census: &'a Census,
    cursors: Cursors<'a>,
}

impl<'a> Answerer<'a> {
    pub fn new(census: &'a Census) -> Self {
        Self { census, cursors: Cursors::new(census) }
    }

    pub fn answer(&mut self, request: Request) -> Result<String> {
        let census = self.census;
        Ok(match request {
            Request::Identify(group) => names(census, &group)?,
            Request::Conjugator(first, second) => {
                first.conjugator_to(&second).map_or("-".to_owned(), |conjugator| images(&conjugator, &first))
            }
            Request::Normaliser(group) => {
                let normaliser = group.normaliser();
                format!("{} {}", normaliser.order(), generators(&normaliser))
            }
            Request::Group(label) => named(census, &census.group(label)?)?,
            Request::Groups { skipped, most, list } => {
                let groups = self.cursors.read(list, skipped, most)?;
                groups.par_iter().map(|group| named(census, group)).collect::<Result<Vec<_>>>()?.join(";")
            }
            Request::Count(selection) => census.count_groups(&selection)?.to_string(),
        })
    }
}

/// The order, the T-number or `-`, and the fingerprint.
fn names(census: &Census, group: &PermutationGroup) -> Result<String> {
    let found = census.identify(group)?;
    let number = found.label.map_or("-".to_owned(), |label| label.number.to_string());
    Ok(format!("{} {number} {}", group.order(), found.fingerprint))
}

fn named(census: &Census, group: &PermutationGroup) -> Result<String> {
    Ok(format!("{} {}", names(census, group)?, generators(group)))
}

/// There is always one, so that the words give the degree.
fn generators(group: &PermutationGroup) -> String {
    let mut generators = group.generators();
    if generators.is_empty() {
        generators.push(Cycles(Vec::new()));
    }
    Vec::from_iter(generators.iter().map(|generator| images(generator, group))).join(" ")
}

fn images(permutation: &Cycles, group: &PermutationGroup) -> String {
    Vec::from_iter(group.points().iter().map(|&point| permutation.apply(point).to_string())).join(",")
}

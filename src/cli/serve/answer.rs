//! Puts a request to the library, and writes the words of its answer.

use rayon::prelude::*;
use transitive_census::{Census, Cycles, Fingerprint, Label, PermutationGroup};

use super::cursors::Cursors;
use super::list::Listed;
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
            Request::Identify(group) => identified(census, &group)?,
            Request::Conjugator(first, second) => {
                first.conjugator_to(&second).map_or("-".to_owned(), |conjugator| images(&conjugator, &first))
            }
            Request::Normaliser(group) => {
                let normaliser = group.normaliser();
                format!("{} {}", normaliser.order(), generators(&normaliser))
            }
            Request::Group(label) => names_and_generators(census, &Listed::Unnamed(census.group(label)?))?,
            Request::Groups { skipped, most, list } => {
                let groups = self.cursors.read(list, skipped, most)?;
                let texts = groups.par_iter().map(|group| names_and_generators(census, group));
                texts.collect::<Result<Vec<_>>>()?.join(";")
            }
            Request::Count(selection) => census.count_groups(&selection)?.to_string(),
        })
    }
}

fn identified(census: &Census, group: &PermutationGroup) -> Result<String> {
    let found = census.identify(group)?;
    Ok(names(group, found.label, found.fingerprint))
}

fn names(group: &PermutationGroup, label: Option<Label>, fingerprint: Fingerprint) -> String {
    let number = label.map_or("-".to_owned(), |label| label.number.to_string());
    format!("{} {number} {fingerprint}", group.order())
}

fn names_and_generators(census: &Census, listed: &Listed) -> Result<String> {
    let (names, group) = match listed {
        Listed::Named(found) => (names(&found.group, found.label, found.fingerprint), &found.group),
        Listed::Unnamed(group) => (identified(census, group)?, group),
    };
    Ok(format!("{names} {}", generators(group)))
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

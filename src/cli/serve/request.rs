//! Reads a line as a request.

use std::collections::BTreeSet;
use std::ops::Bound::{Included, Unbounded};
use std::str::FromStr;

use anyhow::{anyhow, ensure};
use transitive_census::{BigUint, GroupSelection, Label, MAX_CENSUS_DEGREE, PermutationGroup, check_label};

use super::list::List;
use crate::cli::prelude::*;
use crate::cli::property_names::property_named;

/// In bytes, with the line's end. It holds 80,000 generators on 64 points.
pub const LONGEST_LINE: usize = 16 << 20;
/// No number in a request is longer: 64! has 90 digits.
const LONGEST_NUMBER: usize = 100;
/// Stands for the tag of a line that has none.
const NO_TAG: &str = "-";

pub enum Request {
    Identify(PermutationGroup),
    Conjugator(PermutationGroup, PermutationGroup),
    Normaliser(PermutationGroup),
    Group(Label),
    Groups { skipped: u64, most: usize, list: List },
    Count(GroupSelection),
}

/// The tag that the answer must have, and the request.
pub fn read(line: &[u8]) -> (String, Result<Request>) {
    let text = String::from_utf8_lossy(line);
    let words = Vec::from_iter(text.split_ascii_whitespace());
    match words.split_first() {
        Some((&tag, _)) if is_digits(tag) && line.len() > LONGEST_LINE => {
            (tag.to_owned(), Err(anyhow!("the request is longer than {LONGEST_LINE} bytes")))
        }
        Some((&tag, words)) if is_digits(tag) => (tag.to_owned(), request(words)),
        _ => (NO_TAG.to_owned(), Err(anyhow!("a request starts with a number, which its answer repeats"))),
    }
}

fn request(words: &[&str]) -> Result<Request> {
    Ok(match words {
        ["identify", generators @ ..] => Request::Identify(group(generators)?),
        ["normaliser", generators @ ..] => Request::Normaliser(group(generators)?),
        ["conjugator", both @ ..] => match Vec::from_iter(both.split(|&word| word == "to"))[..] {
            [first, second] => Request::Conjugator(group(first)?, group(second)?),
            _ => bail!("conjugator takes two groups, with `to` between them"),
        },
        ["group", label] => Request::Group(label.parse()?),
        ["group", ..] => bail!("group takes one label, such as 12T46"),
        ["groups", skipped, most, settings @ ..] => Request::Groups {
            skipped: number(skipped)?,
            most: number(most)?,
            list: List {
                words: settings.join(" "),
                selection: selection(settings)?,
                is_sorted: settings.contains(&"sort=true"),
            },
        },
        ["groups", ..] => bail!("groups takes how many to skip, how many to give at most, and a selection"),
        ["count", settings @ ..] => Request::Count(selection(settings)?),
        _ => bail!("the verbs are identify, conjugator, normaliser, group, groups and count"),
    })
}

/// Each word is a generator's list of images.
fn group(generators: &[&str]) -> Result<PermutationGroup> {
    let images = |word: &&str| word.split(',').map(number).collect::<Result<Vec<u32>>>();
    let generators = generators.iter().map(images).collect::<Result<Vec<_>>>()?;
    let degree = generators.first().context("a group needs a generator, such as 2,3,1")?.len();
    Ok(PermutationGroup::from_images(degree, &generators)?)
}

fn selection(words: &[&str]) -> Result<GroupSelection> {
    let settings = words.iter().map(|word| word.split_once('=').with_context(|| not_a("KEY=VALUE", word)));
    let settings = settings.collect::<Result<Vec<_>>>()?;
    let Some((&("degree", degree), settings)) = settings.split_first() else {
        bail!("a selection starts with degree=N");
    };
    let degree = number(degree)?;
    ensure!(
        (1..=MAX_CENSUS_DEGREE).contains(&degree),
        "degree {degree} is not available: the range is 1 to {MAX_CENSUS_DEGREE}"
    );
    let mut keys = BTreeSet::from(["degree"]);
    settings.iter().try_fold(GroupSelection::new(degree), |selection, &(key, value)| {
        ensure!(keys.insert(key), "{key} is given twice");
        narrowed(selection, key, value)
    })
}

fn narrowed(selection: GroupSelection, key: &str, value: &str) -> Result<GroupSelection> {
    let is_true = || value.parse::<bool>().with_context(|| not_a("truth value", value));
    Ok(match key {
        "order" => {
            let end = |text: &str| if text.is_empty() { Ok(Unbounded) } else { number::<BigUint>(text).map(Included) };
            let (least, most) = value.split_once("..").with_context(|| not_a("range A..B", value))?;
            selection.orders((end(least)?, end(most)?))
        }
        "transitivity" => selection.transitivity(number(value)?),
        "block-size" => selection.block_size(number(value)?),
        "top" => {
            let top = value.parse()?;
            check_label(top)?;
            selection.top(top)
        }
        "sort" if is_true()? => selection.sorted(),
        "sort" => selection,
        _ => match property_named(key) {
            Some(property) if is_true()? => selection.with(property),
            Some(property) => selection.without(property),
            None => bail!(not_a("key of a selection", key)),
        },
    })
}

fn number<T: FromStr>(word: &str) -> Result<T> {
    ensure!(is_digits(word), not_a("number", word));
    word.parse().map_err(|_| anyhow!("{word} is too large"))
}

fn is_digits(word: &str) -> bool {
    (1..=LONGEST_NUMBER).contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn not_a(kind: &str, word: &str) -> String {
    format!("`{word:.40}` is not a {kind}")
}

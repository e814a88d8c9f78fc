//! Permutation groups from text.

use std::path::PathBuf;

use pyo3::prelude::*;
use transitive_census::{Census, Entry, Error, Input, ReadOptions};

use crate::error::{Outcome, bad_input};
use crate::group::Group;
use crate::job::Job;
use crate::runner::{ResultOrJob, Runner};

const SHORT_TEXT_BYTES: usize = 1 << 16;

/// A `str` is always the text itself, and only a path object names a file.
#[derive(FromPyObject)]
pub enum Text {
    Itself(String),
    File(PathBuf),
}

impl Text {
    pub fn open(&self) -> Outcome<Input> {
        match self {
            Self::Itself(text) => Ok(Input::text(text)),
            // The command's name for standard input is a file like any other here.
            Self::File(path) if path.as_os_str() == "-" => Ok(Input::file("./-".as_ref())?),
            Self::File(path) => Ok(Input::file(path)?),
        }
    }

    /// Whether it only spells out permutations. A label or a script may take any time.
    fn is_plain(&self) -> bool {
        let is_plain_word = |word| matches!(word, "" | "Group" | "PermutationGroup");
        matches!(self, Self::Itself(text)
            if text.len() <= SHORT_TEXT_BYTES && text.split(|letter: char| !letter.is_alphabetic()).all(is_plain_word))
    }
}

fn options(degree: Option<usize>, images: bool) -> ReadOptions {
    let mut options = ReadOptions::default();
    (options.degree, options.images) = (degree, images);
    options
}

fn build(entry: Result<Entry, Error>) -> Outcome<Group> {
    Ok(entry?.group()?.into())
}

#[pyfunction]
pub fn read_groups(runner: &Runner, text: Text, degree: Option<usize>, images: bool) -> Outcome<Job> {
    runner.list(move |census, results| {
        results.send_all(census.read_entries_with(text.open()?, options(degree, images)).map(build))
    })
}

/// With `one_group`, each permutation of the text is a generator.
#[pyfunction]
pub fn read_group(
    py: Python,
    runner: &Runner,
    text: Text,
    degree: Option<usize>,
    images: bool,
    one_group: bool,
) -> Outcome<ResultOrJob> {
    let (is_short, options) = (text.is_plain(), options(degree, images));
    runner.serial(py, is_short, move |census: &Census| match one_group {
        true => only_one("group", census.read_one_group([text.open()?], options).transpose().into_iter().map(build)),
        false => only_one("group", census.read_entries_with(text.open()?, options).map(build)),
    })
}

fn only_one<T>(what: &str, mut items: impl Iterator<Item = Outcome<T>>) -> Outcome<T> {
    let first = items.next().ok_or_else(|| bad_input(format!("the text holds no {what}")))??;
    match items.next().transpose()? {
        Some(_) => Err(bad_input(format!("the text holds more than one {what}; read_{what}s gives them all"))),
        None => Ok(first),
    }
}

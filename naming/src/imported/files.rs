//! The data files of GAP's package TransGrp.
//!
//! `trans36.grp` has the number of groups of degree 36 and their orders. `trans36a.grp`, `trans36b.grp` and so on each
//! assign a run of groups, as `TRANSGRP[36]{[1..5000]}:=[…];`. In small degrees the first file has the groups too.

use std::collections::BTreeMap;
use std::io;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use algebra::Perm;
use notation::{Content, Input, Reader};
use num_bigint::BigUint;

/// TransGrp has degree 48 in another format.
pub const LAST_IMPORTED_DEGREE: usize = 47;

/// Many times the largest real file.
const MOST_BYTES: usize = 256 << 20;

/// The data files of one degree in a directory.
#[derive(Debug)]
pub struct DataFiles {
    /// The degree.
    pub degree: usize,
    directory: PathBuf,
    /// By the length and then the text of their letters, which is the order of their groups.
    pub(super) paths: BTreeMap<(usize, String), PathBuf>,
}

/// The groups that a file assigns, from the number `first` on.
pub(super) struct Run {
    pub first: u32,
    pub generators: Vec<Vec<Perm>>,
}

impl DataFiles {
    /// Those in `directory`, by degree. If it has none, those in its `dat32`, or else in its `data`.
    ///
    /// # Errors
    /// If the directory cannot be read, or there is no such file.
    pub fn find(directory: &Path) -> io::Result<Vec<Self>> {
        let inner = ["dat32", "data"].map(|name| directory.join(name)).into_iter().filter(|path| path.is_dir());
        for place in std::iter::once(directory.to_owned()).chain(inner) {
            let named =
                |error: io::Error| io::Error::new(error.kind(), format!("cannot read {}: {error}", place.display()));
            let found = Self::within(&place).map_err(named)?;
            if !found.is_empty() {
                return Ok(found);
            }
        }
        let fault = format!("{} has no data file of TransGrp, such as trans32a.grp.gz", directory.display());
        Err(io::Error::new(io::ErrorKind::NotFound, fault))
    }

    fn within(directory: &Path) -> io::Result<Vec<Self>> {
        let mut paths = std::fs::read_dir(directory)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        paths.sort();
        let mut by_degree = BTreeMap::new();
        for path in paths {
            let Some((degree, letters)) = path.file_name().and_then(|name| parse_name(name.to_str()?)) else {
                continue;
            };
            let empty = || Self { degree, directory: directory.to_owned(), paths: BTreeMap::new() };
            // GAP too prefers the file that is not compressed.
            by_degree.entry(degree).or_insert_with(empty).paths.entry((letters.len(), letters)).or_insert(path);
        }
        Ok(by_degree.into_values().collect())
    }

    /// The path of the file with these letters, be it there or not.
    pub(super) fn path(&self, letters: &str) -> PathBuf {
        let is_packed = self.paths.values().any(|path| path.extension().is_some_and(|end| end == "gz"));
        let expected =
            || self.directory.join(format!("trans{}{letters}.grp{}", self.degree, if is_packed { ".gz" } else { "" }));
        self.paths.get(&(letters.len(), letters.to_owned())).cloned().unwrap_or_else(expected)
    }

    /// The path at which TransGrp has the group with this number.
    pub(super) fn path_of_number(&self, number: u32) -> PathBuf {
        let groups_in_a_file = match self.degree {
            ..=15 | 17 | 19 | 23 | 29 => return self.path(""),
            32 | 36 | 40 => 5000,
            _ => 300,
        };
        // a to z, then aa, ab and so on.
        let (mut place, mut letters) = ((number - 1) / groups_in_a_file + 1, String::new());
        while place > 0 {
            letters.insert(0, char::from(b'a' + ((place - 1) % 26) as u8));
            place = (place - 1) / 26;
        }
        self.path(&letters)
    }
}

fn parse_name(name: &str) -> Option<(usize, String)> {
    let stem = name.strip_suffix(".gz").unwrap_or(name).strip_suffix(".grp")?.strip_prefix("trans")?;
    let digits = stem.trim_end_matches(|letter: char| letter.is_ascii_lowercase());
    let degree = digits.parse().ok().filter(|degree| (1..=LAST_IMPORTED_DEGREE).contains(degree))?;
    Some((degree, stem[digits.len()..].to_owned()))
}

/// The text of one file. Its faults do not name it.
pub(super) struct DataFile {
    degree: usize,
    text: String,
}

impl DataFile {
    pub fn read(path: &Path, degree: usize) -> Result<Self, String> {
        let text = Input::file(path).and_then(|input| input.into_string(MOST_BYTES));
        let text = text.map_err(|error| error.to_string().replace(&format!("cannot read {}: ", path.display()), ""))?;
        let last_line = text.lines().map(str::trim).rfind(|line| !line.is_empty() && !line.starts_with('#'));
        if last_line.is_some_and(|line| line.ends_with(';')) {
            Ok(Self { degree, text })
        } else {
            Err("it does not end with a whole statement".to_owned())
        }
    }

    /// The order of each group of the degree, if the file lists them.
    pub fn orders(&self) -> Result<Option<Vec<BigUint>>, String> {
        let Some(start) = self.statement("TRANSSIZES") else { return Ok(None) };
        let list = String::from_iter(
            self.text[start..].chars().take_while(|&c| c != ';').filter(|&c| !c.is_whitespace() && c != '\\'),
        );
        let items = list.split_once(":=[").and_then(|(_, items)| items.strip_suffix(']'));
        let orders = items.and_then(|items| items.split(',').map(|order| order.parse().ok()).collect());
        orders.map(Some).ok_or_else(|| "its TRANSSIZES is no list of orders".to_owned())
    }

    /// Its groups, if it assigns any. The degree has `count`.
    pub fn run(&self, count: u32) -> Result<Option<Run>, String> {
        let Some(start) = self.statement("TRANSGRP") else { return Ok(None) };
        let (target, rest) = self.text[start..].split_once(":=").ok_or("its TRANSGRP is not assigned")?;
        if rest.trim_start().starts_with("[];") {
            return Ok(None);
        }
        let numbers =
            assigned_numbers(target, count).ok_or_else(|| format!("it assigns no run of the numbers 1 to {count}"))?;
        let list = rest.find("TRANSPROPERTIES").map_or(rest, |end| &rest[..end]);
        // Blank lines stand for what comes before, so that a fault has the line that it has in the file.
        let lines_before = self.text[..start + target.len()].matches('\n').count();
        let entries = Reader::new(Input::text(&("\n".repeat(lines_before) + list)), Some(self.degree));
        let generators = entries.map(|entry| match entry.map_err(|error| error.to_string())? {
            notation::Entry { content: Content::Generators(generators), .. } => Ok(generators.perms().to_vec()),
            entry => Err(entry.position.error("expected generators").to_string()),
        });
        let generators = generators.collect::<Result<Vec<_>, _>>()?;
        let (first, last) = numbers.into_inner();
        if generators.len() != (last - first + 1) as usize {
            return Err(format!("it has {} groups for the numbers {first} to {last}", generators.len()));
        }
        Ok(Some(Run { first, generators }))
    }

    /// Where the last statement starts that assigns to this table's entry for the degree.
    fn statement(&self, table: &str) -> Option<usize> {
        let starts_a_line =
            |&start: &usize| self.text[..start].rsplit('\n').next().is_some_and(|before| before.trim().is_empty());
        self.text.rmatch_indices(&format!("{table}[{}]", self.degree)).map(|(start, _)| start).find(starts_a_line)
    }
}

/// From `TRANSGRP[36]{[1..5000]}`, or from `TRANSGRP[8]` for all.
fn assigned_numbers(target: &str, count: u32) -> Option<RangeInclusive<u32>> {
    let target = String::from_iter(target.split_whitespace());
    let Some((_, range)) = target.split_once("{[") else { return Some(1..=count) };
    let range = range.strip_suffix("]}")?;
    let (first, last) = range.split_once("..").unwrap_or((range, range));
    let (first, last) = (first.parse().ok()?, last.parse().ok()?);
    (1 <= first && first <= last && last <= count).then_some(first..=last)
}

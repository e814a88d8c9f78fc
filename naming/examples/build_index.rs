//! Builds the index of T-numbers from dumps of GAP's libraries. `scripts/build-index` runs it.
//!
//! Usage: `build_index DUMPS OUTPUT [LAST_DEGREE]`. The directory holds `tN.txt` for the transitive groups of degree N
//! and `sN.txt` for the regular representations of the groups of order N, as `scripts/gap/dump.g` prints them.

use std::collections::{HashMap, HashSet};
use std::error::Error;
use std::path::Path;

use algebra::{Fingerprint, Group, Order, Perm, Signature, canonical_form};
use golden::Sequence;
use golden::index::{Entry, Listing, MAX_DEGREE, encode};
use rayon::prelude::*;

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

/// Whether GAP's standard library has the transitive groups of a degree.
fn is_numbered(degree: usize) -> bool {
    degree != 32 && degree < 48
}

/// Applies `work` to each group of a dump, whose lines are `number;images;images…` and numbered from 1.
fn map_dump<T: Send>(path: &Path, degree: usize, work: impl Fn(u32, Group) -> Result<T> + Sync) -> Result<Vec<T>> {
    let text = std::fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let read = |line: &str, number: u32| {
        let mut fields = line.split(';');
        let in_order = fields.next() == Some(&number.to_string());
        let perm = |field: &str| -> Result<Perm> {
            let images = field.split(' ').map(str::parse).collect::<std::result::Result<Vec<u8>, _>>()?;
            if images.len() == degree { Ok(Perm::from_images(&images)?) } else { Err("wrong degree".into()) }
        };
        let group = Group::new(degree, &fields.map(perm).collect::<Result<Vec<_>>>()?);
        if in_order && group.is_transitive() { work(number, group) } else { Err("misplaced or intransitive".into()) }
    };
    let lines: Vec<(&str, u32)> = text.lines().zip(1..).collect();
    let located = |&(line, number): &(&str, u32)| {
        read(line, number).map_err(|error| format!("{}, line {number}: {error}", path.display()).into())
    };
    lines.par_iter().map(located).collect()
}

fn listing(dumps: &Path, degree: usize, numbers: &HashMap<Fingerprint, u32>) -> Result<Listing> {
    let fingerprint = |group: &Group| canonical_form(group).canonical.fingerprint().0;
    let regular = map_dump(&dumps.join(format!("s{degree}.txt")), degree, |number, group| {
        if group.order() == Order::of(degree) {
            Ok((fingerprint(&group), number as u16))
        } else {
            Err("not regular".into())
        }
    })?;
    let distinct: HashSet<_> = regular.iter().map(|(fingerprint, _)| fingerprint).collect();
    check_count(degree, "regular", distinct.len(), Sequence::Regular)?;
    if !is_numbered(degree) {
        return Ok(Listing { transitive: Vec::new(), regular });
    }
    let transitive = map_dump(&dumps.join(format!("t{degree}.txt")), degree, |number, group| {
        let numbered = |(Signature { block_size, top }, _)| {
            numbers.get(&top.fingerprint()).map(|&top| (block_size, top)).ok_or("its top group has no T-number")
        };
        Ok((fingerprint(&group), Entry { number, signature: Signature::of(&group).map(numbered).transpose()? }))
    })?;
    check_count(degree, "transitive", transitive.len(), Sequence::Transitive)?;
    Ok(Listing { transitive, regular })
}

/// Short keys are exact only if a degree is whole.
fn check_count(degree: usize, what: &str, count: usize, sequence: Sequence) -> Result<()> {
    match sequence.at(degree).map(|published| *published.accepted()) {
        Some(published) if published != count as u64 => {
            Err(format!("degree {degree} has {published} {what} groups, but its dump has {count}").into())
        }
        _ => Ok(()),
    }
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (dumps, output, last) = match &arguments[..] {
        [dumps, output] => (dumps, output, MAX_DEGREE),
        [dumps, output, last] => (dumps, output, last.parse()?),
        _ => return Err("usage: build_index DUMPS OUTPUT [LAST_DEGREE]".into()),
    };
    let (mut listings, mut numbers) = (Vec::new(), HashMap::new());
    for degree in 1..=last {
        let listing = listing(Path::new(dumps), degree, &numbers)?;
        eprintln!("degree {degree}: {} T-numbers, {} regular groups", listing.transitive.len(), listing.regular.len());
        numbers.extend(listing.transitive.iter().map(|(fingerprint, entry)| (Fingerprint(*fingerprint), entry.number)));
        listings.push(listing);
    }
    Ok(std::fs::write(output, encode(Fingerprint::VERSION, &listings)?)?)
}

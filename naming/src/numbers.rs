//! T-numbers and SmallGroup numbers, from the index in `golden`.

use std::fmt;

use algebra::{Canonical, Fingerprint, PointSet};
use golden::index::{Degree, Entry, INDEX};
use notation::Label;

/// The most T-numbers or fingerprints that one message lists.
const MOST_SHOWN: usize = 10;

fn indexed(degree: usize) -> Option<Degree<'static>> {
    INDEX.degree(degree, Fingerprint::VERSION)
}

fn numbered(degree: usize) -> Option<Degree<'static>> {
    indexed(degree).filter(|index| index.count() > 0)
}

/// Whether the groups of a degree have T-numbers here.
pub fn has_t_numbers(degree: usize) -> bool {
    numbered(degree).is_some()
}

/// The label of a group, unless it is intransitive or its degree has no T-numbers here.
pub fn label_of(group: &Canonical) -> Option<Label> {
    let is_transitive = PointSet::single(0).closure(&group.generators()).len() == group.degree();
    is_transitive.then(|| label_of_transitive(group.degree(), &group.fingerprint()))?
}

/// As [`label_of`], for a group that the caller knows to be transitive: the index is exact for those alone.
pub fn label_of_transitive(degree: usize, fingerprint: &Fingerprint) -> Option<Label> {
    Some(Label { degree, number: indexed(degree)?.find(&fingerprint.0)?.number })
}

/// The k such that a regular group of degree up to 63 is SmallGroup(degree, k); `None` for any other group.
pub fn small_group_of(group: &Canonical) -> Option<u32> {
    let is_small = group.order().to_u64() == Some(group.degree() as u64);
    is_small.then(|| indexed(group.degree())?.small_group(&group.fingerprint().0))?
}

/// A label that names no group here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LabelError {
    /// The degree has fewer groups.
    #[error("there is no group {label}: degree {degree} has {degree}T1 to {degree}T{count}", degree = label.degree)]
    Number {
        /// The label.
        label: Label,
        /// The last T-number of its degree.
        count: u32,
    },
    /// The index does not cover the degree.
    #[error("{0} is not available: T-numbers are known here in degrees 1 to 47, apart from 32{more}", more = how_to_add(.0))]
    Degree(Label),
}

fn how_to_add(label: &Label) -> &'static str {
    if label.degree == 32 { "; `census numbers import` puts those in a store" } else { "" }
}

/// Checks that a label names a group.
///
/// # Errors
/// If it does not, with the valid range.
pub fn check_label(label: Label) -> Result<(), LabelError> {
    let count = numbered(label.degree).ok_or(LabelError::Degree(label))?.count();
    if (1..=count).contains(&label.number) { Ok(()) } else { Err(LabelError::Number { label, count }) }
}

pub(super) fn entry_of(label: Label) -> Result<Entry, LabelError> {
    let index = numbered(label.degree).ok_or(LabelError::Degree(label))?;
    index.numbered(label.number).ok_or(LabelError::Number { label, count: index.count() })
}

/// How a list of all the groups of a degree fails to hit each T-number exactly once.
#[derive(Clone, Debug, Default, PartialEq, Eq, thiserror::Error)]
pub struct NumberingError {
    missed: Vec<Label>,
    repeated: Vec<Label>,
    unknown: Vec<Fingerprint>,
}

impl fmt::Display for NumberingError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn listed(what: &str, items: &[impl fmt::Display]) -> Option<String> {
            let shown: Vec<String> = items.iter().take(MOST_SHOWN).map(ToString::to_string).collect();
            let rest = if items.len() > MOST_SHOWN { ", …" } else { "" };
            (!items.is_empty()).then(|| format!("{} {what} ({}{rest})", items.len(), shown.join(", ")))
        }
        let faults = [
            listed("missed", &self.missed),
            listed("repeated", &self.repeated),
            listed("not in the index", &self.unknown),
        ];
        match &faults.into_iter().flatten().collect::<Vec<_>>()[..] {
            [] => formatter.write_str("the keys agree with the index, but the whole fingerprints do not"),
            faults => formatter.write_str(&faults.join("; ")),
        }
    }
}

/// Checks that these groups hit every T-number of the degree exactly once, on all 128 bits of their fingerprints.
///
/// Returns `None` if the degree has no T-numbers here.
pub fn check_numbering(
    degree: usize,
    fingerprints: impl IntoIterator<Item = Fingerprint>,
) -> Option<Result<(), NumberingError>> {
    let index = numbered(degree)?;
    let (mut hits, mut digest) = (vec![0u8; index.count() as usize], 0u128);
    let mut faults = NumberingError::default();
    for fingerprint in fingerprints {
        digest = digest.wrapping_add(u128::from_be_bytes(fingerprint.0));
        match index.find(&fingerprint.0).and_then(|entry| hits.get_mut(entry.number as usize - 1)) {
            Some(count) => *count = count.saturating_add(1),
            None => faults.unknown.push(fingerprint),
        }
    }
    for (count, number) in hits.into_iter().zip(1..) {
        match count {
            0 => faults.missed.push(Label { degree, number }),
            1 => {}
            _ => faults.repeated.push(Label { degree, number }),
        }
    }
    faults.unknown.sort_unstable();
    Some(if faults == NumberingError::default() && digest == index.digest() { Ok(()) } else { Err(faults) })
}

#[cfg(test)]
mod tests {
    use algebra::{Group, Perm, canonical_form};
    use golden::Sequence;

    use super::*;

    #[test]
    fn the_index_has_each_published_degree_whole() {
        for degree in (2..=47).filter(|&degree| degree != 32) {
            let count = numbered(degree).unwrap().count();
            assert_eq!(u64::from(count), *Sequence::Transitive.at(degree).unwrap().accepted());
            assert_eq!(entry_of(Label { degree, number: count }).unwrap().signature, None, "Sym({degree})");
            if let Some((block_size, number)) = entry_of(Label { degree, number: 1 }).unwrap().signature {
                check_label(Label { degree: degree / block_size, number }).unwrap();
            }
        }
        assert!([0, 32, 48, 49].iter().all(|&degree| check_numbering(degree, []).is_none()));
    }

    #[test]
    fn a_list_must_hit_each_number_once_with_whole_fingerprints() {
        let cyclic = Group::new(3, &[Perm::cycle(&[0, 1, 2]).unwrap()]);
        let [first, second] = [cyclic, Group::symmetric(3)].map(|group| canonical_form(&group).canonical.fingerprint());
        let fault = |list: &[Fingerprint]| check_numbering(3, list.to_vec()).unwrap().unwrap_err().to_string();
        assert_eq!(check_numbering(3, [second, first]), Some(Ok(())));
        assert_eq!(fault(&[first, first]), "1 missed (3T2); 1 repeated (3T1)");
        assert!(fault(&[first, second, Fingerprint([0; 16])]).starts_with("1 not in the index"));
        let mut same_key = second;
        same_key.0[15] ^= 1;
        assert!(fault(&[first, same_key]).contains("the whole fingerprints do not"));
    }
}

//! Writes an index in the layout that the parent module reads.

use super::{Entry, Fingerprint, KEY, MAX_DEGREE, TOP_BITS};

/// All that is known of one degree.
#[derive(Clone, Default)]
pub struct Listing {
    /// Every transitive group, or none.
    pub transitive: Vec<(Fingerprint, Entry)>,
    /// The regular groups with their SmallGroup numbers.
    pub regular: Vec<(Fingerprint, u16)>,
}

/// The index of the listings of degrees 1, 2, …, whose fingerprints have this `version`.
///
/// # Errors
/// If two groups of a degree share a key, or a number does not fit its field.
pub fn encode(version: u32, listings: &[Listing]) -> Result<Vec<u8>, String> {
    if listings.len() > MAX_DEGREE {
        return Err(format!("the index ends at degree {MAX_DEGREE}"));
    }
    let (mut headings, mut body) = (version.to_be_bytes().to_vec(), Vec::new());
    for degree in 1..=MAX_DEGREE {
        let Listing { mut transitive, regular } = listings.get(degree - 1).cloned().unwrap_or_default();
        transitive.sort_unstable_by_key(|(fingerprint, _)| *fingerprint);
        if let Some(pair) = transitive.windows(2).find(|pair| pair[0].0[..KEY] == pair[1].0[..KEY]) {
            return Err(format!("{degree}T{} and {degree}T{} have the same key", pair[0].1.number, pair[1].1.number));
        }
        let digest = transitive.iter().fold(0u128, |sum, (print, _)| sum.wrapping_add(u128::from_be_bytes(*print)));
        headings.extend((transitive.len() as u32).to_be_bytes());
        headings.extend((regular.len() as u16).to_be_bytes());
        headings.extend(digest.to_be_bytes());
        for (fingerprint, Entry { number, signature }) in transitive {
            let (block_size, top) = signature.unwrap_or_default();
            if number >> 24 != 0 || top >> TOP_BITS != 0 || block_size >> (16 - TOP_BITS) != 0 {
                return Err(format!("{degree}T{number} does not fit in a record"));
            }
            body.extend(&fingerprint[..KEY]);
            body.extend(&number.to_be_bytes()[1..]);
            body.extend(((block_size as u16) << TOP_BITS | top as u16).to_be_bytes());
        }
        for (fingerprint, small_group) in regular {
            body.extend(fingerprint);
            body.extend(small_group.to_be_bytes());
        }
    }
    Ok([headings, body].concat())
}

#[cfg(test)]
mod tests {
    use super::super::Index;
    use super::*;

    #[test]
    fn an_index_is_read_back_under_its_own_version_only() {
        let entries = [Entry { number: 315_842, signature: Some((23, 1954)) }, Entry { number: 1, signature: None }];
        let listing =
            Listing { transitive: vec![([9; 16], entries[0]), ([3; 16], entries[1])], regular: vec![([3; 16], 51)] };
        let bytes = encode(7, &[listing.clone(), Listing::default(), listing]).unwrap();
        let degree = Index(&bytes).degree(3, 7).unwrap();
        assert_eq!([9, 3, 4].map(|byte| degree.find(&[byte; 16])), [Some(entries[0]), Some(entries[1]), None]);
        assert_eq!((degree.numbered(315_842), degree.numbered(2)), (Some(entries[0]), None));
        assert_eq!((degree.small_group(&[3; 16]), degree.small_group(&[9; 16])), (Some(51), None));
        assert_eq!((degree.count(), degree.digest()), (2, u128::from_be_bytes([12; 16])));
        assert_eq!(Index(&bytes).degree(2, 7).unwrap().count(), 0);
        assert!(
            [(3, 8), (0, 7), (64, 7)].iter().all(|&(degree, version)| Index(&bytes).degree(degree, version).is_none())
        );
    }

    #[test]
    fn a_shared_key_is_refused() {
        let mut other = [1; 16];
        other[KEY] = 2;
        let entry = |number| Entry { number, signature: None };
        let listing = Listing { transitive: vec![([1; 16], entry(1)), (other, entry(2))], regular: Vec::new() };
        assert_eq!(encode(1, &[listing]).unwrap_err(), "1T1 and 1T2 have the same key");
    }
}

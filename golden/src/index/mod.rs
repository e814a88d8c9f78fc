//! The index from fingerprints to T-numbers, and to the SmallGroup numbers of regular groups.
//!
//! The numbering of the transitive groups is that of Greg Butler, John McKay, Gordon Royle, Alexander Hulpke, John
//! Cannon and Derek Holt, as GAP's TransGrp package has it. The numbering of the small groups is that of Hans Ulrich
//! Besche, Bettina Eick and Eamonn O'Brien. The index holds no generators; `scripts/build-index` rebuilds it from GAP.
//!
//! Only the first 48 bits of a fingerprint are kept, and that is exact. A degree is indexed whole, with distinct keys,
//! and each transitive group of the degree is conjugate to one of those indexed. So the only key that it can meet is
//! its own. A group that is not transitive must therefore never be looked up. [`Degree::digest`] lets the census
//! confirm the premise on all 128 bits.
//!
//! The file is searched where it lies in the binary. Its layout, with numbers big-endian:
//!
//! | Bytes | |
//! |---|---|
//! | 4 | the version of the canonical form |
//! | 22 for each degree from 1 | the number of T-numbers (4) and of regular groups (2), and the digest (16) |
//! | then for each degree: | |
//! | 11 for each T-number, sorted | the key (6), the T-number (3), the block size (5 bits), the top's T-number (11 bits) |
//! | 18 for each regular group | the fingerprint (16), the SmallGroup number (2) |

mod encode;

pub use encode::{Listing, encode};

const KEY: usize = 6;
const RECORD: usize = 11;
const REGULAR_RECORD: usize = 18;
const HEADING: usize = 22;
const TOP_BITS: u32 = 11;

/// The greatest degree that the index has a place for.
pub const MAX_DEGREE: usize = 63;

/// The bytes of a fingerprint.
pub type Fingerprint = [u8; 16];

/// A transitive group, and the part of the census that holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The T-number.
    pub number: u32,
    /// The block size and the T-number of the top group; `None` for a primitive group.
    pub signature: Option<(usize, u32)>,
}

/// An index, in the bytes that [`encode`] gives.
#[derive(Clone, Copy)]
pub struct Index<'a>(pub &'a [u8]);

/// The index that comes with the program.
pub static INDEX: Index<'static> = Index(include_bytes!("../../data/t-numbers.bin"));

/// What the index holds for one degree.
#[derive(Clone, Copy)]
pub struct Degree<'a> {
    records: &'a [[u8; RECORD]],
    regular: &'a [[u8; REGULAR_RECORD]],
    digest: &'a [u8],
}

fn number(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |number, &byte| number << 8 | u32::from(byte))
}

impl<'a> Index<'a> {
    /// One degree, provided that the index was built with this `version` of the canonical form.
    pub fn degree(self, degree: usize, version: u32) -> Option<Degree<'a>> {
        let (built_with, rest) = self.0.split_at_checked(4)?;
        let (headings, mut rest) = rest.split_at_checked(MAX_DEGREE * HEADING)?;
        let mut found = None;
        for heading in headings.as_chunks::<HEADING>().0.get(..degree)? {
            let records = rest.split_off(..number(&heading[..4]) as usize * RECORD)?.as_chunks().0;
            let regular = rest.split_off(..number(&heading[4..6]) as usize * REGULAR_RECORD)?.as_chunks().0;
            found = Some(Degree { records, regular, digest: &heading[6..] });
        }
        found.filter(|_| number(built_with) == version)
    }
}

impl Degree<'_> {
    /// The last T-number, or 0 if the degree has none.
    pub fn count(&self) -> u32 {
        self.records.len() as u32
    }

    /// The entry of a transitive group of this degree.
    pub fn find(&self, fingerprint: &Fingerprint) -> Option<Entry> {
        let place = self.records.binary_search_by(|record| record[..KEY].cmp(&fingerprint[..KEY])).ok()?;
        Some(entry(&self.records[place]))
    }

    /// The entry with this T-number. It takes a pass over the degree.
    pub fn numbered(&self, number: u32) -> Option<Entry> {
        self.records.iter().map(entry).find(|entry| entry.number == number)
    }

    /// The k such that the regular group with this fingerprint is SmallGroup(degree, k).
    pub fn small_group(&self, fingerprint: &Fingerprint) -> Option<u32> {
        self.regular.iter().find_map(|record| record.strip_prefix(fingerprint)).map(number)
    }

    /// The wrapping sum of the whole fingerprints of all the groups that have a T-number.
    pub fn digest(&self) -> u128 {
        self.digest.iter().fold(0, |digest, &byte| digest << 8 | u128::from(byte))
    }
}

fn entry(record: &[u8; RECORD]) -> Entry {
    let part = number(&record[KEY + 3..]);
    let signature = (part != 0).then_some(((part >> TOP_BITS) as usize, part % (1 << TOP_BITS)));
    Entry { number: number(&record[KEY..KEY + 3]), signature }
}

//! The encoding of this crate's records in the store: numbers in groups of seven bits, lowest first.

pub(crate) fn put(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

/// Takes a number off the front of `bytes`, if a whole one is there.
pub(crate) fn take(bytes: &mut &[u8]) -> Option<u64> {
    let mut number = 0;
    for shift in (0..64).step_by(7) {
        let byte = bytes.split_off_first()?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte & 0x80 == 0 {
            return Some(number);
        }
    }
    None
}

/// Appends the length, then the numbers.
pub(crate) fn put_list(bytes: &mut Vec<u8>, numbers: impl ExactSizeIterator<Item = u64>) {
    put(bytes, numbers.len() as u64);
    numbers.for_each(|number| put(bytes, number));
}

pub(crate) fn take_list(bytes: &mut &[u8]) -> Option<Vec<u64>> {
    (0..take(bytes)?).map(|_| take(bytes)).collect()
}

//! Generators of a group in its canonical basis, as a few bytes.
//!
//! The generators follow each other, each with its n rows. A row is a vector over the prime field, with d entries. If a
//! is the first axis on which it is not zero, and the entries from there on are the digits in base p of k, lowest first,
//! it is the number a + d·(k − 1), in groups of seven bits. Most rows have their entries close together.

use crate::linear::{Ambient, Map, Space};

/// Two irreducible solvable groups have the same one just if they are conjugate in GL(n,q).
pub(crate) type Certificate = Box<[u8]>;

pub(super) fn encode(ambient: &Ambient, generators: impl Iterator<Item = Map>) -> Certificate {
    let (space, mut bytes) = (&ambient.space, Vec::new());
    for map in generators {
        for &row in map[..space.dimension()].iter().step_by(ambient.degree()) {
            let axis = space.leading_axis(row);
            let mut number = axis + space.dimension() * (space.index(space.tail(row, axis)) - 1);
            while number >= 0x80 {
                bytes.push(number as u8 | 0x80);
                number >>= 7;
            }
            bytes.push(number as u8);
        }
    }
    bytes.into()
}

/// The generators, or `None` unless the bytes are rows of whole matrices.
pub(crate) fn decode(ambient: &Ambient, certificate: &[u8]) -> Option<Vec<Map>> {
    let space = &ambient.space;
    let mut rows = Vec::new();
    for bytes in certificate.split_inclusive(|byte| byte & 0x80 == 0) {
        let number = bytes.iter().rev().fold(0, |number: usize, byte| number << 7 | usize::from(byte & 0x7f));
        let (axis, tail) = (number % space.dimension(), number / space.dimension());
        if bytes.len() > 5 || tail + 1 >= (space.prime() as usize).pow((space.dimension() - axis) as u32) {
            return None;
        }
        let row = space.vector(tail + 1) * space.unit(axis);
        rows.extend(
            std::iter::successors(Some(row), |&row| Some(space.image(row, &ambient.scalar))).take(ambient.degree()),
        );
    }
    let map = |rows: &[_]| {
        let mut map = Space::ZERO;
        map[..rows.len()].copy_from_slice(rows);
        (rows.len() == space.dimension()).then_some(map)
    };
    rows.chunks(space.dimension()).map(map).collect()
}

//! The canonical conjugate as a compact key, and its fingerprint.

use std::fmt;
use std::str::FromStr;

use crate::{Group, Order, Perm};

/// The canonical conjugate of a group: an exact key for its conjugacy class.
///
/// Keys are ordered by degree, then by the group's order, then by their generators.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Canonical {
    degree: u8,
    order: Order,
    images: Box<[u8]>,
    colours: Box<[u32]>,
}

impl Canonical {
    pub(super) fn new(group: &Group, generators: &[Perm], colours: &[u32]) -> Self {
        let mut images = Vec::with_capacity(generators.len() * group.degree());
        for generator in generators {
            images.extend_from_slice(&generator.images()[..group.degree()]);
        }
        let mut colours: Box<[u32]> = colours.into();
        colours.sort_unstable();
        Self { degree: group.degree() as u8, order: group.order(), images: images.into(), colours }
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        usize::from(self.degree)
    }

    /// The order of the group.
    pub fn order(&self) -> Order {
        self.order
    }

    /// The canonical generators. They are a strong generating set, so [`Group::few_generators`] gives fewer.
    pub fn generators(&self) -> Vec<Perm> {
        self.images.chunks(self.degree().max(1)).map(Perm::from_checked_images).collect()
    }

    /// The canonical conjugate, on the canonical generators.
    pub fn group(&self) -> Group {
        Group::with_order(self.degree(), &self.generators(), self.order)
    }

    /// A hash of the degree, the canonical generators and any colours.
    pub fn fingerprint(&self) -> Fingerprint {
        let mut hasher = blake3::Hasher::new();
        hasher.update(&[self.degree, self.colours.len() as u8]).update(&self.images);
        for colour in &self.colours {
            hasher.update(&colour.to_le_bytes());
        }
        let mut bytes = [0; 16];
        bytes.copy_from_slice(&hasher.finalize().as_bytes()[..16]);
        Fingerprint(bytes)
    }
}

impl fmt::Debug for Canonical {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Canonical({:?}) of degree {} and order {}", self.generators(), self.degree, self.order)
    }
}

/// The first 128 bits of the BLAKE3 hash of a canonical conjugate. Its text is the version, `-` and 32 hex digits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fingerprint(pub [u8; 16]);

impl Fingerprint {
    /// The version of the canonical form. Fingerprints of different versions cannot be compared.
    pub const VERSION: u32 = 1;
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:032x}", Self::VERSION, u128::from_be_bytes(self.0))
    }
}

impl fmt::Debug for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Fingerprint {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.strip_prefix(&format!("{}-", Self::VERSION))
            .filter(|digits| digits.len() == 32 && digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
            .and_then(|digits| u128::from_str_radix(digits, 16).ok())
            .map(|value| Self(value.to_be_bytes()))
            .ok_or_else(|| format!("`{text}` is not a fingerprint: expected `{}-` and 32 hex digits", Self::VERSION))
    }
}

//! Labels such as 12T46.

use std::fmt;
use std::str::FromStr;

/// The name `nTk` that GAP, Magma and the LMFDB share for transitive group number k of degree n.
///
/// This is the syntax alone: whether the degree has so many groups is for the index of T-numbers to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label {
    /// The number of points.
    pub degree: usize,
    /// The T-number, from 1.
    pub number: u32,
}

/// Text that does not have the form of a [`Label`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not a label: write the degree, T and the number, as in 12T46")]
pub struct NotALabel(String);

impl FromStr for Label {
    type Err = NotALabel;

    fn from_str(text: &str) -> Result<Self, NotALabel> {
        let parse = || {
            let (degree, number) = text.trim().split_once(['T', 't']).filter(|_| !text.contains('+'))?;
            Some(Self { degree: degree.parse().ok()?, number: number.parse().ok()? })
        };
        parse().ok_or_else(|| NotALabel(text.to_owned()))
    }
}

impl fmt::Display for Label {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format!("{}T{}", self.degree, self.number))
    }
}

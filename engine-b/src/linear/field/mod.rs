//! Prime fields and their short vectors.

mod arithmetic;
mod binary;
mod odd;
mod ternary;
mod word;

pub(crate) use arithmetic::Field;
pub(crate) use binary::Binary;
pub(crate) use odd::OddPrime;
pub(crate) use ternary::{NARROW_TERNARY, Ternary, WIDE_TERNARY};

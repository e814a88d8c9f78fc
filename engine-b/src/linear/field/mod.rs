//! Prime fields and their short vectors.

mod arithmetic;
mod binary;
mod bits;
mod odd;
mod ternary;

pub(crate) use arithmetic::Field;
pub(crate) use binary::Binary;
pub(crate) use odd::OddPrime;
pub(crate) use ternary::Ternary;

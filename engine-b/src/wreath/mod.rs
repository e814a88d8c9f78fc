//! The wreath product Sym(k) wr H: its blocks and its top group.

mod blocks;
mod top;

pub(crate) use blocks::{Blocks, MAX_SIDE};
pub(crate) use top::Top;

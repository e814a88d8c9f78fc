//! Groups as text: every notation that is read, and those that are written. Matrix groups are in [`matrix`].

mod decode;
mod input;
mod label;
pub mod matrix;
mod read;
mod write;

pub use input::Input;
pub use label::{Label, NotALabel};
pub use read::{Content, Entry, Generators, Position, ReadError, Reader, read_permutation};
pub use write::{Format, Record, cycle_text, cycles};

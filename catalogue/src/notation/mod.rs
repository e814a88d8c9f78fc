//! Permutation groups as text: every notation that is read, and the four that are written.

mod batches;
mod decode;
mod input;
mod label;
mod read;
mod write;

pub use batches::for_each_in_order;
pub use input::Input;
pub use label::{Label, NotALabel};
pub use read::{Content, Entry, Generators, Position, ReadError, Reader, read_permutation};
pub use write::{Format, Record, cycle_text, cycles};

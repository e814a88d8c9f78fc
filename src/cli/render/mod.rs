//! A verification as text, as JSON or as an HTML page.

pub mod page;
mod printer;
pub mod text;

pub use printer::{Style, print_as_finished};

//! The `census` command.

fn main() {}

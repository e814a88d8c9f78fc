//! Seeded property tests of the crate against brute force. A failure names its seed.

mod blocks;
mod canonical;
mod chains;
mod samples;

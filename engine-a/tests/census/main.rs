//! Tests of the engine alone. It builds its own top groups, and no crate but `algebra` takes part.

mod beyond_48;
mod contract;
mod lists;
mod published;
mod shortcuts;
mod wanted;

//! Runs an engine part by part, through the store.

mod census;
mod cpu;
mod filter;
mod in_order;
mod in_sequence;
mod inventory;
mod lock;
mod matrix_groups;
mod part;
mod sample;
mod setting;
mod shard;
mod sorter;

pub use census::{
    Census, CensusError, EngineChoice, ListedGroup, LookupEngines, Packing, PartGroups, PartSummary, Watch,
    without_shortcuts,
};
pub use cpu::cpu_timed;
pub use filter::{Filter, OrderRange, PartFilter, Property};
pub use in_order::in_order;
pub use in_sequence::{Emit, in_sequence};
pub use inventory::{ShelfReport, StoreReport, inventory};
pub use matrix_groups::{forecast_of_irreducible_classes, irreducible_classes};
pub use part::Part;
pub use sample::{Estimate, Sample};
pub use setting::Setting;
pub use shard::{NotAShard, Shard};
pub use sorter::{Keyed, Sorter};

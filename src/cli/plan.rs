//! What `census verify` and `census report` are asked to check: which tables, how far, and with which engines.

use clap::builder::PossibleValuesParser;
use transitive_census::{Census, Engine, Table, Verification};

use super::prelude::*;

pub const ALL_TABLES: &str = "all";

#[derive(clap::Args)]
pub struct PlanOptions {
    /// The degrees or orders, such as 16, 2..31 or 2..15,17 [default: at most about a minute's work for each table]
    range: Option<Range>,

    /// The engines to run. The match and the double count need both
    #[arg(long, value_enum, default_value = "both", ignore_case = true)]
    engine: Engines,

    /// With a store: reuse its groups, but make again the checks that it records as passed
    #[arg(long)]
    recheck: bool,

    /// With a store: reuse nothing, and replace what is stored with what this build computes
    #[arg(long)]
    recompute: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Engines {
    A,
    B,
    Both,
}

pub fn table_names() -> PossibleValuesParser {
    PossibleValuesParser::new(Table::ALL.iter().map(|table| table.name()).chain([ALL_TABLES]))
}

impl PlanOptions {
    /// `table` is one of the [`table_names`].
    pub fn verification(&self, table: &str) -> Verification {
        let named = Table::ALL.iter().copied().find(|known| known.name() == table);
        let verification = named.map_or_else(Verification::all_tables, Verification::new);
        let verification = verification.recheck(self.recheck).recompute(self.recompute);
        match &self.range {
            Some(range) => verification.range(range.iter()),
            None => verification,
        }
    }

    pub fn census(&self, context: &Context) -> Census {
        context.census_of(match self.engine {
            Engines::A => Some(Engine::A),
            Engines::B => Some(Engine::B),
            Engines::Both => None,
        })
    }
}

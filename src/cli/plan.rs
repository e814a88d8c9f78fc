//! What `census verify` and `census report` are asked to check: which tables, how far, and with which engines.

use catalogue::EngineChoice;
use clap::builder::PossibleValuesParser;

use super::prelude::*;
use super::report::Report;
use super::tables::{Request, TABLES, Table};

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
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Engines {
    A,
    B,
    Both,
}

pub struct Plan {
    /// Each table to verify, with its range.
    pub tables: Vec<(&'static Table, Vec<usize>)>,
    engines: &'static [EngineChoice],
    recheck: bool,
}

impl Plan {
    pub fn table_names() -> PossibleValuesParser {
        PossibleValuesParser::new(TABLES.iter().map(|table| table.name).chain([ALL_TABLES]))
    }

    /// With all tables, each takes what it covers of the range, which must lie within the first one's limits.
    pub fn new(name: &str, options: &PlanOptions) -> Result<Self> {
        let mut tables = Vec::new();
        for table in TABLES.iter().filter(|table| [table.name, ALL_TABLES].contains(&name)) {
            let range = match &options.range {
                None => table.default_range.parse::<Range>().expect("the default is a range").iter().collect(),
                Some(range) if tables.is_empty() => range.within(table.limits.clone(), table.range_of)?,
                Some(range) => table.limits.clone().filter(|&number| range.contains(number)).collect(),
            };
            tables.push((table, range));
        }
        let engines: &[_] = match options.engine {
            Engines::A => &[EngineChoice::A],
            Engines::B => &[EngineChoice::B],
            Engines::Both => &[EngineChoice::A, EngineChoice::B],
        };
        Ok(Self { tables, engines, recheck: options.recheck })
    }

    /// Adds a section to the report for each table, and finishes it.
    pub fn run(&self, context: &Context, report: &mut Report) -> Result<Status> {
        for (table, range) in &self.tables {
            report.begin(table.name, table.title, table.columns);
            let request = Request { range: range.clone(), engines: self.engines, recheck: self.recheck, context };
            (table.verify)(&request, report)?;
        }
        report.finish()
    }
}

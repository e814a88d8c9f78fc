//! `census verify`: recomputes tables, and holds them against each other and against the published ones.

use catalogue::EngineChoice;
use clap::builder::PossibleValuesParser;

use super::prelude::*;
use super::report::{Report, Style};
use super::tables::{Request, TABLES, Table};

const ALL: &str = "all";

const EXAMPLES: &str = "\
Examples:
  census verify 2..16
  census verify 2..47 --store census-store     the whole census; the same command resumes it
  census verify 24 --engine b --json
  census verify --table all";

/// Recompute a published table and check it; for the transitive groups, with two engines matched group by group
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The degrees or orders, such as 16, 2..31 or 2..15,17 [default: about a minute's work]
    range: Option<Range>,

    /// The table to verify
    #[arg(long, value_name = "NAME", default_value = TABLES[0].name, value_parser = table_names())]
    table: String,

    /// The engines to run. The match and the double count need both
    #[arg(long, value_enum, default_value = "both", ignore_case = true)]
    engine: Engines,

    /// With a store: reuse its groups, but make again the checks that it records as passed
    #[arg(long)]
    recheck: bool,

    /// Print one JSON object for each row
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Engines {
    A,
    B,
    Both,
}

fn table_names() -> PossibleValuesParser {
    PossibleValuesParser::new(TABLES.iter().map(|table| table.name).chain([ALL]))
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let engines: &[_] = match arguments.engine {
        Engines::A => &[EngineChoice::A],
        Engines::B => &[EngineChoice::B],
        Engines::Both => &[EngineChoice::A, EngineChoice::B],
    };
    let mut report = Report::new(if arguments.json { Style::Json } else { Style::Text });
    for table in TABLES.iter().filter(|table| [table.name, ALL].contains(&arguments.table.as_str())) {
        let range = arguments.range_for(table)?;
        report.begin(table.name, table.title, table.columns);
        (table.verify)(&Request { range, engines, recheck: arguments.recheck, context }, &mut report)?;
    }
    report.finish()
}

impl Arguments {
    /// With `--table all`, each table takes what it covers of the range, which must lie within the first one's limits.
    fn range_for(&self, table: &Table) -> Result<Vec<usize>> {
        match &self.range {
            None => Ok(table.default_range.parse::<Range>().expect("the default is a range").iter().collect()),
            Some(range) if self.table == ALL && table.name != TABLES[0].name => {
                Ok(table.limits.clone().filter(|&number| range.contains(number)).collect())
            }
            Some(range) => range.within(table.limits.clone(), table.range_of),
        }
    }
}

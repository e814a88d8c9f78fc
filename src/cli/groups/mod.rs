//! `census groups`: lists or counts the transitive groups of some degrees, or prints some by their T-numbers.

mod filters;
mod table;
mod target;

use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::str::FromStr;

use transitive_census::{Census, Delivery, Engine, Forecast, Format, GroupSelection, Label, MAX_CENSUS_DEGREE};

use super::context::engine_parser;
use super::forecast::advise;
use super::parts::Parts;
use super::prelude::*;
use filters::Filters;
use table::Table;
use target::Target;

const EXAMPLES: &str = "\
Examples:
  census groups 8 --sort --format table         8T1 to 8T50, with their properties
  census groups 2..20 --count
  census groups 24 --order 24..96 --even --not nilpotent --json
  census groups 40T1234 --format magma          computes only the part that holds it
  census groups 12T1..12T10,12T46
  census groups 48 --top 6T1 --count            one part of degree 48
  census groups 48 --raw | head                 at the engine's speed";

/// List the transitive groups of some degrees up to conjugacy, one a line
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The degrees, such as 16, 2..31 or 2..15,17, or T-numbers, such as 12T46 or 12T1..12T10,13T2
    #[arg(value_name = "RANGE|LABELS")]
    target: Target,

    /// The engine that constructs the groups. Without --raw both print the same bytes
    #[arg(long, default_value = "b", value_parser = engine_parser(), ignore_case = true)]
    engine: Engine,

    /// Print a line for each degree: the degree, a tab and the number of groups
    #[arg(long)]
    count: bool,

    /// By T-number. Where there is none, by order and fingerprint
    #[arg(long)]
    sort: bool,

    /// The engine's own generators, with no canonical form, fingerprint or label. It is far quicker
    #[arg(long, conflicts_with = "sort")]
    raw: bool,

    /// How to write each group: gap, magma, sage, json or table
    #[arg(long, default_value = "gap")]
    format: Layout,

    /// Print one JSON object a line, for each group or with --count for each degree
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    filters: Filters,

    #[command(flatten)]
    parts: Parts,
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Notation(Format),
    Table,
}

impl FromStr for Layout {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.eq_ignore_ascii_case("table") {
            return Ok(Self::Table);
        }
        let fault = |_| format!("`{text}` is not a format: the formats are gap, magma, sage, json and table");
        text.parse().map(Self::Notation).map_err(fault)
    }
}

pub fn run(mut arguments: Arguments, context: &Context) -> Result<Status> {
    if arguments.json {
        if !matches!(arguments.format, Layout::Notation(Format::Gap | Format::Json)) {
            bail!("--json is a format of its own; leave out --format");
        }
        arguments.format = Layout::Notation(Format::Json);
    }
    if arguments.raw && arguments.format == Layout::Table {
        bail!("--raw gives no labels, which --format table needs");
    }
    let (census, mut out) = (context.census_of(Some(arguments.engine)), Output::listing());
    match &arguments.target {
        Target::Degrees(range) => {
            arguments.by_degree(&range.within(1..=MAX_CENSUS_DEGREE, "degree")?, &census, context, &mut out)
        }
        Target::Labels(_) if arguments.raw => bail!("--raw takes degrees: a label is found by its canonical form"),
        Target::Labels(labels) => arguments.by_label(labels.listed(&census)?, &census, &mut out),
    }?;
    out.flush()?;
    Ok(Status::Yes)
}

impl Arguments {
    fn selection(&self, degree: usize) -> GroupSelection {
        let selection = self.filters.narrow(self.parts.of_degree(degree));
        if self.sort { selection.sorted() } else { selection }
    }

    fn by_degree(&self, degrees: &[usize], census: &Census, context: &Context, out: &mut Output) -> Result<()> {
        self.parts.check(degrees)?;
        let has_numbers = degrees.iter().map(|&degree| census.has_numbers(degree)).collect::<Result<Vec<_>, _>>()?;
        let is_watched = io::stdout().is_terminal() || io::stderr().is_terminal();
        if is_watched && !self.count && !self.sort && has_numbers.contains(&true) {
            let remedy = if self.raw { "" } else { "; --sort puts them so, and --format table shows the labels" };
            warn(format_args!("the lines are not in T-number order{remedy}"));
        }
        self.announce(degrees, census)?;
        let table = self.start_table(degrees, !has_numbers.contains(&false), out)?;
        for &degree in degrees {
            let selection = &self.selection(degree);
            match self.format {
                _ if self.count => self.write_count(degree, census.count_groups(selection)?, out)?,
                Layout::Notation(format) if self.raw => census.write_raw_groups(selection, format, out)?,
                Layout::Notation(format) => census.write_groups(selection, format, out)?,
                Layout::Table => census.write_groups_as(selection, |group| table.row(group), out)?,
            }
            out.flush()?;
            context.tell_of_repairs();
        }
        Ok(())
    }

    fn by_label(&self, mut labels: Vec<Label>, census: &Census, out: &mut Output) -> Result<()> {
        if self.sort {
            labels.sort();
        }
        let mut counts = BTreeMap::from_iter(labels.iter().map(|label| (label.degree, 0)));
        let degrees = Vec::from_iter(counts.keys().copied());
        self.parts.check(&degrees)?;
        Progress.expect(&census.forecast_labels(&labels)?);
        let table = self.start_table(&degrees, true, out)?;
        for found in census.labelled_groups(labels)? {
            let (degree, found) = found.map(|found| (found.group.degree(), found))?;
            match self.format {
                _ if !self.selection(degree).admits(&found.group) => {}
                _ if self.count => *counts.entry(degree).or_default() += 1,
                Layout::Notation(format) => writeln!(out, "{}", found.to_text(format))?,
                Layout::Table => writeln!(out, "{}", table.row(&found))?,
            }
        }
        counts.into_iter().filter(|_| self.count).try_for_each(|(degree, count)| self.write_count(degree, count, out))
    }

    fn announce(&self, degrees: &[usize], census: &Census) -> Result<()> {
        let narrower = "--order, --block-size or --top makes only some of the groups";
        let (delivery, ways) = match (self.count, self.raw) {
            (true, _) => (Delivery::Count, &[narrower][..]),
            (false, true) => (Delivery::Raw, &["--count writes only their number", narrower][..]),
            (false, false) => (
                Delivery::Canonical,
                &["--raw leaves out the canonical forms", "--count writes only their number", narrower][..],
            ),
        };
        advise(ways);
        let forecasts = degrees.iter().map(|&degree| census.forecast_groups(&self.selection(degree), delivery));
        Progress.expect(&forecasts.sum::<Result<Forecast, _>>()?);
        Ok(())
    }

    /// Writes its header, if a table is asked for.
    fn start_table(&self, degrees: &[usize], has_all_numbers: bool, out: &mut Output) -> Result<Table> {
        let table = Table::new(degrees.last().copied().unwrap_or(1), has_all_numbers);
        if self.format == Layout::Table && !self.count {
            writeln!(out, "{}", table.header())?;
        }
        Ok(table)
    }

    fn write_count(&self, degree: usize, count: u64, out: &mut Output) -> Result<()> {
        match self.json {
            true => writeln!(out, r#"{{"degree":{degree},"count":{count}}}"#)?,
            false => writeln!(out, "{degree}\t{count}")?,
        }
        Ok(())
    }
}

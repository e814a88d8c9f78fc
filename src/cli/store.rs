//! `census store check`: tests every checksum in a store, and says what it holds.

use std::path::PathBuf;

use transitive_census::{ShelfReport, check_store};

use super::prelude::*;

const EXAMPLES: &str = "\
Examples:
  census store check census-store";

/// Look after a store of finished parts
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Read the whole store, change nothing, and name each damaged file. The status is 2 if there is one
    #[command(after_help = EXAMPLES)]
    Check {
        /// The store
        #[arg(value_name = "DIR")]
        directory: PathBuf,
    },
}

pub fn run(arguments: Arguments) -> Result<Status> {
    let Action::Check { directory } = arguments.action;
    let report = check_store(&directory)?;
    let mut out = Output::verdict();
    let width = report.shelves.iter().map(|shelf| shelf.name.len()).max();
    if let Some(width) = width {
        writeln!(
            out,
            "{:width$}  {:>5}  {:>7}  {:>10}  {:>11}  release",
            "shelf", "files", "records", "groups", "bytes"
        )?;
        for ShelfReport { name, files, records, groups, bytes, releases, .. } in &report.shelves {
            let groups = groups.map_or("-".to_owned(), |groups| groups.to_string());
            let releases =
                if releases.is_empty() { "-".to_owned() } else { Vec::from_iter(releases.clone()).join(", ") };
            writeln!(out, "{name:width$}  {files:>5}  {records:>7}  {groups:>10}  {bytes:>11}  {releases}")?;
        }
        writeln!(out)?;
    }
    writeln!(out, "{}", totals(&report.shelves))?;
    if report.damage.is_empty() {
        writeln!(out, "No file is damaged.")?;
    }
    out.flush()?;
    if report.damage.is_empty() {
        return Ok(Status::Yes);
    }
    report.damage.iter().for_each(warn);
    warn("what is damaged is not counted, and the next run that needs it computes it again");
    Ok(Status::Failed)
}

fn totals(shelves: &[ShelfReport]) -> String {
    let (files, bytes) =
        shelves.iter().fold((0, 0), |(files, bytes), shelf| (files + shelf.files, bytes + shelf.bytes));
    let lists = shelves.iter().filter_map(|shelf| shelf.groups.map(|groups| (groups, shelf.bytes)));
    let (groups, group_bytes) = lists.fold((0, 0), |sum, list| (sum.0 + list.0, sum.1 + list.1));
    let size = format!("{bytes} bytes in {files} {}", if files == 1 { "file" } else { "files" });
    match groups {
        0 => format!("{size}."),
        _ => format!(
            "{size}. Groups, counted for each engine: {groups}, at {:.1} bytes each.",
            group_bytes as f64 / groups as f64
        ),
    }
}

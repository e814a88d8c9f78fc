//! `census numbers import`: the T-numbers of TransGrp's data files, into the store.

use std::path::PathBuf;

use transitive_census::Imported;

use super::prelude::*;

/// The most files of one degree that are named.
const MOST_FAULTS: usize = 20;

const EXAMPLES: &str = "\
Examples:
  census numbers import ~/gap/pkg/transgrp/dat32 --store census-store
  census identify mine.g --store census-store       now with T-numbers in degree 32
  census groups 32T75001 --store census-store

The program has the T-numbers of degrees 1 to 47 apart from 32, whose files are a download of their own. Those of any
other degree are held against its own.";

/// Add T-numbers to a store
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Read the data files of GAP's package TransGrp. The status is 2 if one is missing or damaged
    #[command(after_help = EXAMPLES)]
    Import {
        /// The directory with files such as trans32a.grp.gz, or that of the package
        #[arg(value_name = "DIR")]
        directory: PathBuf,

        /// Only these degrees [default: all that have a file there]
        #[arg(long, value_name = "RANGE")]
        degree: Option<Range>,
    },
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let Action::Import { directory, degree } = arguments.action;
    let is_wanted = |found| degree.as_ref().is_none_or(|range| range.contains(found));
    let degrees = context.census.import_numbers(&directory, is_wanted)?;
    if let Some(range) = degree.filter(|_| degrees.is_empty()) {
        bail!("{} has no data file of degree {range}", directory.display());
    }
    let mut out = Output::verdict();
    for Imported { degree, groups, numbered, is_built_in, faults, .. } in &degrees {
        let checked = if *is_built_in && *numbered > 0 { ", and they are the program's own" } else { "" };
        writeln!(out, "degree {degree}: the store has {numbered} of the {groups} T-numbers{checked}")?;
        out.flush()?;
        faults.iter().take(MOST_FAULTS).for_each(|(path, fault)| warn(format_args!("{} {fault}", path.display())));
        if let Some((last, _)) = faults.last().filter(|_| faults.len() > MOST_FAULTS) {
            let more = faults.len() - MOST_FAULTS;
            warn(format_args!("so are {more} more files of degree {degree}, up to {}", last.display()));
        }
    }
    Ok(if degrees.iter().all(|degree| degree.faults.is_empty()) { Status::Yes } else { Status::Failed })
}

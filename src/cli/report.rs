//! `census report`: a verification as one self-contained HTML page.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::Instant;

use super::plan::{ALL_TABLES, PlanOptions, table_names};
use super::prelude::*;
use super::render::{Style, page, print_as_finished};

const EXAMPLES: &str = "\
Examples:
  census report --output census.html                  every table, over its default range
  census report 2..16 --output census.html
  census report 2..47 --table transitive --store census-store --output census.html";

/// Verify the tables, and write the result as one HTML page with plots
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The file to write, or - for standard output
    #[arg(long, short, value_name = "FILE.html")]
    output: PathBuf,

    /// The table to verify
    #[arg(long, value_name = "NAME", default_value = ALL_TABLES, value_parser = table_names())]
    table: String,

    #[command(flatten)]
    options: PlanOptions,
}

/// `words` is the whole call, which the page quotes.
pub fn run(arguments: Arguments, words: &[OsString], context: &Context) -> Result<Status> {
    let file = Some(arguments.output.as_path()).filter(|&path| path != Path::new("-"));
    let cannot_write = || format!("cannot write {}", arguments.output.display());
    file.map(check_writable).transpose().with_context(cannot_write)?;

    let start = Instant::now();
    let (census, verification) = (arguments.options.census(context), arguments.options.verification(&arguments.table));
    let style = if file.is_some() { Style::Text } else { Style::Silent };
    let (report, status) = print_as_finished(style, context, |listener| census.verify_with(&verification, listener))?;
    let html = page::html(&report, words, start.elapsed())?;
    match file {
        Some(path) => write_whole(path, &html).with_context(cannot_write)?,
        None => {
            let mut out = Output::verdict();
            out.write_all(html.as_bytes())?;
            out.flush()?;
        }
    }
    Ok(status)
}

/// Finds a bad path before the long run, and leaves an earlier page as it is until there is a new one.
fn check_writable(path: &Path) -> io::Result<()> {
    let is_new = path.symlink_metadata().is_err();
    fs::OpenOptions::new().append(true).create(true).open(path)?;
    if is_new { fs::remove_file(path) } else { Ok(()) }
}

/// Writes beside the file and renames, so that a full disk leaves no part of a page and spoils no earlier one.
fn write_whole(path: &Path, html: &str) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().map_or(path.is_symlink(), |existing| !existing.is_file()) {
        // A pipe, a device or a link to nothing is not to be replaced.
        return fs::write(path, html);
    }
    let path = if existing.is_some() { fs::canonicalize(path)? } else { path.to_owned() };
    let draft = path.with_file_name(format!(".census-report-{}.tmp", std::process::id()));
    let mut file = match File::create_new(&draft) {
        // The page may be ours to write, and its directory not.
        Err(error) if error.kind() == ErrorKind::PermissionDenied => return fs::write(path, html),
        created => created?,
    };
    let written = existing
        .map_or(Ok(()), |existing| file.set_permissions(existing.permissions()))
        .and_then(|()| file.write_all(html.as_bytes()))
        .and_then(|()| file.sync_all())
        .and_then(|()| fs::rename(&draft, path));
    if written.is_err() {
        // The first failure is the one to report.
        let _ = fs::remove_file(draft);
    }
    written
}

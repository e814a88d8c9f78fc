//! `census report`: a verification as one self-contained HTML page.

mod content;
mod machine;
mod plots;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use super::plan::{ALL_TABLES, Plan, PlanOptions};
use super::prelude::*;
use super::report::{Report, Style};
use content::Page;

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
    #[arg(long, value_name = "NAME", default_value = ALL_TABLES, value_parser = Plan::table_names())]
    table: String,

    #[command(flatten)]
    options: PlanOptions,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let plan = Plan::new(&arguments.table, &arguments.options)?;
    let file = Some(arguments.output.as_path()).filter(|&path| path != "-");
    let cannot_write = || format!("cannot write {}", arguments.output.display());
    file.map(check_writable).transpose().with_context(cannot_write)?;

    let start = Instant::now();
    let mut report = Report::new(if file.is_some() { Style::Text } else { Style::Silent });
    let status = plan.run(context, &mut report)?;
    let html = render(&Page::new(&plan.tables, &report.sections, machine::facts(start.elapsed()))?)?;
    match file {
        Some(path) => fs::write(path, html).with_context(cannot_write)?,
        None => {
            let mut out = Output::verdict();
            out.write_all(html.as_bytes())?;
            out.flush()?;
        }
    }
    Ok(status)
}

/// Finds a bad path before the long run, and leaves an earlier page as it is until there is a new one.
fn check_writable(path: &Path) -> std::io::Result<()> {
    let is_new = path.symlink_metadata().is_err();
    fs::OpenOptions::new().append(true).create(true).open(path)?;
    if is_new { fs::remove_file(path) } else { Ok(()) }
}

/// The template's name ends in `.html`, so every value in it is escaped.
fn render(page: &Page) -> Result<String> {
    let mut templates = minijinja::Environment::new();
    templates.set_undefined_behavior(minijinja::UndefinedBehavior::Strict);
    templates.set_trim_blocks(true);
    Ok(templates.render_named_str("page.html", include_str!("page.html"), page)? + "\n")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cli::tables::{Check, Row, TABLES};

    #[test]
    fn a_fault_and_an_unmade_check_are_shown_and_their_text_is_escaped() {
        let table = &TABLES[0];
        let mut report = Report::new(Style::Silent);
        report.begin(table.name, table.title, table.columns);
        let fault = Check::holds("match", vec!["group <script> has no conjugate".to_owned()]);
        report.add(Row::new().cell("degree", 4u32).check(fault)).unwrap();
        report.add(Row::new().cell("degree", 5u32).check(Check::unchecked("match", "only one engine ran"))).unwrap();
        let html = render(&Page::new(&[(table, vec![4, 5])], &report.sections, Vec::new()).unwrap()).unwrap();
        assert!(html.contains("group &lt;script&gt; has no conjugate") && !html.contains("<script>"));
        assert!(html.contains("2 rows: 1 unchecked, 1 DISAGREED") && html.contains("only one engine ran (degree 5)"));
        let verdicts = html.split("<summary class=").skip(1).filter_map(|rest| rest.split(['>', '<']).nth(1));
        assert_eq!(verdicts.collect::<Vec<_>>(), ["DISAGREED", "unchecked"]);
    }
}

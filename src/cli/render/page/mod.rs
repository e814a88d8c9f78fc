//! A verification as one self-contained HTML page.

mod content;
mod errata;
mod machine;
mod plots;
mod rows;

use std::ffi::OsString;
use std::time::Duration;

use anyhow::Result;
use transitive_census::Report;

use content::Page;

/// The page of a run that has just ended. The template's name ends in `.html`, so every value in it is escaped.
pub fn html(report: &Report, words: &[OsString], elapsed: Duration) -> Result<String> {
    let page = Page::new(report, machine::facts(words, elapsed))?;
    let mut templates = minijinja::Environment::new();
    templates.set_undefined_behavior(minijinja::UndefinedBehavior::Strict);
    templates.set_trim_blocks(true);
    Ok(templates.render_named_str("page.html", include_str!("page.html"), page)? + "\n")
}

#[cfg(test)]
mod tests {
    use transitive_census::{Census, Engine, Table, Verdict, Verification};

    use super::*;

    #[test]
    fn a_fault_and_an_unmade_check_are_shown_and_their_text_is_escaped() {
        let verification = Verification::new(Table::Transitive).range([4, 5]);
        let mut report = Census::new().engine(Engine::B).verify(&verification).unwrap();
        let check = &mut report.sections[0].rows[0].checks[0];
        check.verdict = Verdict::Disagreed;
        check.details = vec!["group <script> has no conjugate".to_owned()];
        let html = html(&report, &[], Duration::ZERO).unwrap();
        assert!(html.contains("group &lt;script&gt; has no conjugate") && !html.contains("<script>"));
        assert!(html.contains("2 rows: 1 partly checked, 1 DISAGREED") && html.contains("only one engine ran (degree"));
        let verdicts = html.split("<summary class=").skip(1).filter_map(|rest| rest.split(['>', '<']).nth(1));
        assert_eq!(verdicts.collect::<Vec<_>>(), ["DISAGREED", "partly checked"]);
    }
}

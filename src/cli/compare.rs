//! `census compare`: two lists of groups, matched by conjugacy.

use rayon::prelude::*;
use serde::Serialize;
use transitive_census::{Classified, Finding, Label, ListComparison, PermutationGroup, Place, Side};

use super::prelude::*;
use super::subjects::{Empty, Inputs, Reading, warn_of_counting_from_zero};

const SIDES: [Side; 2] = [Side::First, Side::Second];

const EXAMPLES: &str = "\
Example:
  census groups 12 | census compare mine.g -

Each match is printed with a checked permutation, then what is missing or repeated, then the totals.
The exit status is 0 if each group of either list is conjugate to exactly one of the other, and 1 if not.";

/// Match two lists of permutation groups by conjugacy
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// One list: a file, or - for standard input
    first: String,

    /// The other list
    second: String,

    #[command(flatten)]
    reading: Reading,

    /// Print JSON, one object a line
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let (mut lists, mut counted_from_zero) = (ListComparison::default(), false);
    let place = |group: PermutationGroup| Ok((group.was_counted_from_zero(), Classified::new(group)));
    let add = |input: usize, (from_zero, group): (bool, Classified)| {
        counted_from_zero |= from_zero;
        lists.add(SIDES[input], group);
        Ok(())
    };
    let inputs = [arguments.first, arguments.second];
    let notice = arguments.reading.for_each_group(&inputs, Inputs::Apart(Empty::Allowed), context, place, add)?;
    if SIDES.iter().all(|&side| lists.length(side) == 0) {
        bail!("neither list holds a group");
    }
    if counted_from_zero {
        warn_of_counting_from_zero();
    }
    // A class remembers its fingerprint, so the slow ones are sought on all threads first.
    Vec::from_iter(findings(&lists)).par_iter().for_each(|(_, finding)| _ = finding.quick_fingerprint());
    let mut out = Output::verdict();
    for (kind, finding) in findings(&lists) {
        let label = match (finding.label(), finding.quick_fingerprint()) {
            (None, Some(fingerprint)) => context.census.imported_label(finding.degree(), fingerprint)?,
            (label, _) => label,
        };
        writeln!(out, "{}", if arguments.json { json(kind, finding, label)? } else { text(kind, finding, label) })?;
    }
    let totals = Totals::of(&lists, notice);
    writeln!(out, "{}", if arguments.json { serde_json::to_string(&totals)? } else { totals.text() })?;
    out.flush()?;
    Ok(totals.same.into())
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    Matched,
    Missing,
    Repeated,
    Totals,
}

fn findings(lists: &ListComparison) -> impl Iterator<Item = (Kind, Finding<'_>)> {
    let matched = lists.matched().map(|finding| (Kind::Matched, finding));
    let missing = SIDES.into_iter().flat_map(|side| lists.only_in(side)).map(|finding| (Kind::Missing, finding));
    let repeated = SIDES.into_iter().flat_map(|side| lists.repeated_in(side)).map(|finding| (Kind::Repeated, finding));
    matched.chain(missing).chain(repeated)
}

fn list_name(side: Side) -> &'static str {
    match side {
        Side::First => "first",
        Side::Second => "second",
    }
}

fn text(kind: Kind, group: Finding, label: Option<Label>) -> String {
    let name = label.map(|label| label.to_string()).unwrap_or_else(|| {
        let fingerprint = group.quick_fingerprint().map(|fingerprint| format!(", fingerprint {fingerprint}"));
        format!("degree {}, order {}{}", group.degree(), group.order(), fingerprint.unwrap_or_default())
    });
    let place =
        |place: Place| format!("{} #{} (line {})", list_name(place.side), place.number, place.line.unwrap_or_default());
    let verdict = match (kind, group.place().side) {
        (Kind::Missing, Side::First) => "missing from the second",
        (Kind::Missing, Side::Second) => "missing from the first",
        (Kind::Repeated, Side::First) => "repeated in the first",
        (Kind::Repeated, Side::Second) => "repeated in the second",
        _ => "matched",
    };
    let witness =
        group.partner().map(|(partner, conjugator)| format!(", carried by {conjugator} to {}", place(partner)));
    format!("{verdict}: {name} is {}{}", place(group.place()), witness.unwrap_or_default())
}

fn json(kind: Kind, group: Finding, label: Option<Label>) -> serde_json::Result<String> {
    #[derive(Serialize)]
    struct Where {
        list: &'static str,
        number: u64,
        line: Option<u64>,
    }
    #[derive(Serialize)]
    struct Object {
        kind: Kind,
        degree: usize,
        order: String,
        fingerprint: Option<String>,
        label: Option<String>,
        group: Where,
        conjugate_to: Option<Where>,
        conjugator: Option<Vec<Vec<u32>>>,
    }
    let place = |place: Place| Where { list: list_name(place.side), number: place.number, line: place.line };
    let (partner, conjugator) = group.partner().unzip();
    serde_json::to_string(&Object {
        kind,
        degree: group.degree(),
        order: group.order().to_string(),
        fingerprint: group.quick_fingerprint().map(|fingerprint| fingerprint.to_string()),
        label: label.map(|label| label.to_string()),
        group: place(group.place()),
        conjugate_to: partner.map(place),
        conjugator: conjugator.map(|cycles| cycles.0),
    })
}

#[derive(Serialize)]
struct Totals {
    kind: Kind,
    same: bool,
    first: u64,
    second: u64,
    matched: usize,
    missing_from_first: usize,
    missing_from_second: usize,
    repeated_in_first: usize,
    repeated_in_second: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    notice: Option<String>,
}

impl Totals {
    fn of(lists: &ListComparison, notice: Option<String>) -> Self {
        Self {
            kind: Kind::Totals,
            same: lists.is_one_to_one(),
            first: lists.length(Side::First),
            second: lists.length(Side::Second),
            matched: lists.matched().count(),
            missing_from_first: lists.only_in(Side::Second).count(),
            missing_from_second: lists.only_in(Side::First).count(),
            repeated_in_first: lists.repeated_in(Side::First).count(),
            repeated_in_second: lists.repeated_in(Side::Second).count(),
            notice,
        }
    }

    fn text(&self) -> String {
        let counts = [
            (self.missing_from_first, "missing from the first"),
            (self.missing_from_second, "missing from the second"),
            (self.repeated_in_first, "repeated in the first"),
            (self.repeated_in_second, "repeated in the second"),
        ];
        let faults = counts.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!(", {count} {what}"));
        let verdict = if self.same { "the same" } else { "different" };
        format!(
            "{verdict}: lists of {} and {}, {} matched{}",
            self.first,
            self.second,
            self.matched,
            String::from_iter(faults)
        )
    }
}

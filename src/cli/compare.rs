//! `census compare`: two lists of groups, matched by conjugacy.

use naming::{Class, ListComparison, Member, Placed, Side, Subject};
use serde::Serialize;

use super::prelude::*;
use super::subjects::{Empty, Reading, warn_of_counting_from_zero};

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
    let place = |subject: Subject, line| Ok((subject.counted_from_zero, Placed::new(subject, line)));
    let add = |input: usize, (from_zero, placed): (bool, Placed)| {
        counted_from_zero |= from_zero;
        Ok(lists.add(SIDES[input], placed)?)
    };
    arguments.reading.for_each_group(&[arguments.first, arguments.second], Empty::Allowed, context, place, add)?;
    if SIDES.iter().all(|&side| lists.length(side) == 0) {
        bail!("neither list holds a group");
    }
    if counted_from_zero {
        warn_of_counting_from_zero();
    }
    let mut out = Output::verdict();
    for finding in findings(&lists) {
        writeln!(out, "{}", if arguments.json { finding.json()? } else { finding.text() })?;
    }
    let totals = Totals::of(&lists);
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

/// A group, and unless the other list lacks it, the group that it is conjugate to.
struct Finding<'a> {
    kind: Kind,
    class: &'a Class,
    group: &'a Member,
    partner: Option<&'a Member>,
}

fn findings(lists: &ListComparison) -> impl Iterator<Item = Finding<'_>> {
    let paired = |kind| move |(class, group, partner)| Finding { kind, class, group, partner: Some(partner) };
    let missing = SIDES.into_iter().flat_map(|side| lists.only_in(side));
    let missing = missing.map(|(class, group)| Finding { kind: Kind::Missing, class, group, partner: None });
    let repeated = SIDES.into_iter().flat_map(|side| lists.repeats_in(side));
    lists.pairs().map(paired(Kind::Matched)).chain(missing).chain(repeated.map(paired(Kind::Repeated)))
}

fn list_name(side: Side) -> &'static str {
    match side {
        Side::First => "first",
        Side::Second => "second",
    }
}

impl Finding<'_> {
    fn text(&self) -> String {
        let Self { kind, class, group, partner } = *self;
        let name = match class.label {
            Some(label) => label.to_string(),
            None => format!("degree {}, order {}, fingerprint {}", class.degree, class.order, class.fingerprint),
        };
        let place = |member: &Member| format!("{} #{} (line {})", list_name(member.side), member.number, member.line);
        let verdict = match (kind, group.side) {
            (Kind::Missing, Side::First) => "missing from the second",
            (Kind::Missing, Side::Second) => "missing from the first",
            (Kind::Repeated, Side::First) => "repeated in the first",
            (Kind::Repeated, Side::Second) => "repeated in the second",
            _ => "matched",
        };
        let witness =
            partner.map(|partner| format!(", carried by {} to {}", group.conjugator_to(partner), place(partner)));
        format!("{verdict}: {name} is {}{}", place(group), witness.unwrap_or_default())
    }

    fn json(&self) -> serde_json::Result<String> {
        #[derive(Serialize)]
        struct Place {
            list: &'static str,
            number: u64,
            line: u64,
        }
        #[derive(Serialize)]
        struct Object {
            kind: Kind,
            degree: usize,
            order: String,
            fingerprint: String,
            label: Option<String>,
            group: Place,
            conjugate_to: Option<Place>,
            conjugator: Option<Vec<Vec<u32>>>,
        }
        let place = |member: &Member| Place { list: list_name(member.side), number: member.number, line: member.line };
        serde_json::to_string(&Object {
            kind: self.kind,
            degree: self.class.degree,
            order: self.class.order.to_string(),
            fingerprint: self.class.fingerprint.to_string(),
            label: self.class.label.map(|label| label.to_string()),
            group: place(self.group),
            conjugate_to: self.partner.map(place),
            conjugator: self.partner.map(|partner| self.group.conjugator_to(partner).0),
        })
    }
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
}

impl Totals {
    fn of(lists: &ListComparison) -> Self {
        Self {
            kind: Kind::Totals,
            same: lists.is_one_to_one(),
            first: lists.length(Side::First),
            second: lists.length(Side::Second),
            matched: lists.pairs().count(),
            missing_from_first: lists.only_in(Side::Second).count(),
            missing_from_second: lists.only_in(Side::First).count(),
            repeated_in_first: lists.repeats_in(Side::First).count(),
            repeated_in_second: lists.repeats_in(Side::Second).count(),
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

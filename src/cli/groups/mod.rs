//! `census groups`: lists or counts the transitive groups of some degrees, or prints one by its T-number.

#[path = "../../../catalogue/src/filter.rs"]
mod filter;
#[path = "../../../naming/src/selection.rs"]
mod selection;

use algebra::{Canonical, Fingerprint, Order, canonical_form};
use catalogue::{Census, EngineChoice, ListedGroup, Part, in_order};
use notation::{Format, Label, Record};
use rayon::prelude::*;

use super::context::engine_parser;
use super::prelude::*;
use filter::Filter;
use selection::{Selection, Target};

const EXAMPLES: &str = "\
Examples:
  census groups 12
  census groups 2..20 --count
  census groups 24 --elusive --format json
  census groups 40T1234 --format magma          computes only the part that holds it
  census groups 48 --top 6T1 --count            one part of degree 48";

/// List the transitive groups of some degrees up to conjugacy, one a line
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The degrees, such as 16, 2..31 or 2..15,17, or one group's T-number, such as 12T46
    #[arg(value_name = "RANGE|LABEL")]
    target: Target,

    /// The engine that constructs the groups. Both print the same bytes
    #[arg(long, default_value = "b", value_parser = engine_parser(), ignore_case = true)]
    engine: EngineChoice,

    /// Print a line for each degree: the degree, a tab and the number of groups
    #[arg(long)]
    count: bool,

    /// How to write each group: gap, magma, sage or json
    #[arg(long, default_value = "gap")]
    format: Format,

    #[command(flatten)]
    filter: Filter,

    #[command(flatten)]
    selection: Selection,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let degrees = arguments.target.degrees()?;
    arguments.selection.check(&degrees)?;
    let progress = Progress::new("", "groups", None);
    let census = context.census(arguments.engine, &progress)?;
    let mut out = Output::listing();
    for degree in degrees {
        progress.restart(format!("degree {degree}"), None);
        let count = match arguments.target {
            Target::Label(label) => arguments.one_group(label, &census, &mut out)?,
            Target::Range(_) => {
                let all = arguments.selection.parts(degree, &census)?;
                let mut parts: Vec<_> = all.iter().filter(|part| arguments.filter.may_admit(part)).cloned().collect();
                if let Some(shard) = context.shard() {
                    parts = shard.select(parts);
                }
                let is_whole = arguments.selection.is_everything() && parts.len() == all.len();
                let expected = golden::Sequence::Transitive.at(degree).filter(|_| is_whole);
                progress.restart(format!("degree {degree}"), expected.map(|count| count.printed));
                if arguments.count {
                    arguments.count(&parts, &census, &progress)?
                } else {
                    arguments.list(&parts, &census, &progress, &mut out)?
                }
            }
        };
        if arguments.count {
            writeln!(out, "{degree}\t{count}")?;
        }
        out.flush()?;
        context.finish()?;
    }
    Ok(Status::Yes)
}

impl Arguments {
    fn one_group(&self, label: Label, census: &Census, out: &mut Output) -> Result<u64> {
        let canonical = naming::group_of(label, census)?;
        let listed = ListedGroup { degree: label.degree, generators: canonical.generators(), order: canonical.order() };
        let part = Part::of(&canonical.group()).expect("a group with a T-number is transitive");
        let admitted = self.selection.holds(&part) && self.filter.admits(&part, &listed);
        if admitted && !self.count {
            out.write_all(self.line(&canonical, canonical.fingerprint()).as_bytes())?;
        }
        Ok(admitted.into())
    }

    /// Counts without a canonical form.
    fn count(&self, parts: &[Part], census: &Census, monitor: &Progress) -> Result<u64> {
        if self.filter.is_decided_by_the_part() {
            return Ok(census.count_all(parts)?.groups);
        }
        let mut total = 0;
        let count = |part: &Part| -> Result<u64> {
            let admitted = |group| monitor.check().map(|()| u64::from(self.filter.admits_candidate(&group)));
            Ok(self.filter.candidates(part, census)?.par_iter().map(admitted).sum::<Result<u64, _>>()?)
        };
        in_order(parts, count, size_of_val, |_, count| {
            total += count;
            Ok(())
        })?;
        Ok(total)
    }

    /// Prints part by part, and within a part by order and fingerprint, so that nothing depends on the engine.
    fn list(&self, parts: &[Part], census: &Census, monitor: &Progress, out: &mut Output) -> Result<u64> {
        let lines = |part: &Part| -> Result<Vec<(Order, Fingerprint, Box<str>)>> {
            let line = |group: ListedGroup| {
                let canonical = canonical_form(&group.group()).canonical;
                let fingerprint = canonical.fingerprint();
                (group.order, fingerprint, self.line(&canonical, fingerprint).into())
            };
            let line =
                |group| monitor.check().map(|()| self.filter.admits_candidate(&group).then(|| line(group))).transpose();
            let mut lines =
                self.filter.candidates(part, census)?.par_iter().filter_map(line).collect::<Result<Vec<_>, _>>()?;
            lines.sort_unstable();
            Ok(lines)
        };
        let weight = |lines: &Vec<(_, _, Box<str>)>| lines.iter().map(|line| size_of_val(line) + line.2.len()).sum();
        let mut total = 0;
        in_order(parts, lines, weight, |_, lines| {
            total += lines.len() as u64;
            lines.iter().try_for_each(|(_, _, line)| out.write_all(line.as_bytes()))?;
            Ok(out.flush()?)
        })?;
        Ok(total)
    }

    fn line(&self, canonical: &Canonical, fingerprint: Fingerprint) -> String {
        let record = Record {
            degree: canonical.degree(),
            order: canonical.order(),
            generators: &canonical.group().few_generators(),
            fingerprint: Some(fingerprint),
            label: naming::label_of_transitive(canonical.degree(), &fingerprint),
        };
        let mut line = String::new();
        record.write(self.format, &mut line);
        line + "\n"
    }
}

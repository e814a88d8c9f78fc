//! `census ci`: which groups of some orders are CI, with a witness for each that is not.

use algebra::{PointSet, canonical_form};
use graphs::{CiTester, CiVerdict, MAX_ORDER, MinimalGroup, Section, SectionKind, groups_of_order};
use notation::{cycle_text, cycles};
use serde::Serialize;
use serde_json::{Value, json};

use super::prelude::*;

const EXAMPLES: &str = "\
Examples:
  census ci 8
  census ci 2..47 --json
  census ci 2..31 --directed

In a witness, the number x stands for the element of the printed group that sends 1 to x.";

/// Decide for each group of some orders whether it is a CI group, with a witness if it is not
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The orders of the groups, such as 16, 2..31 or 2..15,17
    range: Range,

    /// The DCI property, for Cayley digraphs. Past order 32 a DCI group can take hours or more
    #[arg(long)]
    directed: bool,

    /// Print one JSON object for each group
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments, context: &Context) -> Result<Status> {
    let orders = arguments.range.within(1..=MAX_ORDER, "order")?;
    let progress = Progress::new("", "connection sets", None);
    let mut tester = CiTester::new(arguments.directed).store(context.store()?).monitor(&progress);
    let mut out = Output::listing();
    for order in orders {
        for (number, group) in numbered_groups(order, context)? {
            progress.restart(name(order, number), None);
            let answer = Answer { number, verdict: tester.test(&group)?, group, directed: arguments.directed };
            writeln!(out, "{}", if arguments.json { answer.json()? } else { answer.text()? })?;
            out.flush()?;
        }
        context.finish()?;
    }
    Ok(Status::Yes)
}

/// The groups of an order, or this shard's share of them, by rising SmallGroup number.
pub fn numbered_groups(order: usize, context: &Context) -> Result<Vec<(u32, MinimalGroup)>> {
    let numbered = groups_of_order(order)?.into_iter().map(|group| Ok((small_group(&group)?, group)));
    let mut groups = numbered.collect::<Result<Vec<_>>>()?;
    groups.sort_by_key(|(number, _)| *number);
    Ok(match context.shard() {
        Some(shard) => shard.select_by_cost(groups, order, |_| 1),
        None => groups,
    })
}

fn small_group(group: &MinimalGroup) -> Result<u32> {
    let number = naming::small_group_of(&canonical_form(&group.group()).canonical);
    number.with_context(|| format!("a group of order {} is not in the index of SmallGroup numbers", group.degree()))
}

fn name(order: usize, number: u32) -> String {
    format!("SmallGroup({order},{number})")
}

fn kind(section: &Section) -> &'static str {
    match section.kind {
        SectionKind::Subgroup => "subgroup",
        SectionKind::Quotient => "quotient",
    }
}

fn points(set: PointSet) -> Vec<usize> {
    set.iter().map(|point| point + 1).collect()
}

pub struct Answer {
    pub number: u32,
    pub group: MinimalGroup,
    pub verdict: CiVerdict,
    pub directed: bool,
}

impl Answer {
    pub fn text(&self) -> Result<String> {
        let (name, property) = (name(self.group.degree(), self.number), if self.directed { "DCI" } else { "CI" });
        let cayley_sets = format!("{} Cayley sets", self.verdict.cayley_sets.iter().sum::<u64>());
        let Some(witness) = &self.verdict.witness else { return Ok(format!("{name}: {property}; {cayley_sets}")) };
        let minimality = match &self.verdict.section {
            None => "minimal".to_owned(),
            Some(section) => {
                let smaller = self::name(section.group.degree(), small_group(&section.group)?);
                format!("not minimal ({} {smaller})", kind(section))
            }
        };
        let listed = |set| points(set).iter().map(usize::to_string).collect::<Vec<_>>().join(",");
        let [first, second] = witness.sets.map(listed);
        let generators: Vec<String> = self.group.group().few_generators().iter().map(cycle_text).collect();
        Ok(format!(
            "{name}: not {property}, {minimality}; {cayley_sets}; witness {{{first}}} and {{{second}}} in Group({})",
            generators.join(", ")
        ))
    }

    fn json(&self) -> Result<String> {
        #[derive(Serialize)]
        struct Line<'a> {
            order: usize,
            small_group: u32,
            ci: bool,
            minimal: bool,
            witness: Option<Value>,
            directed: bool,
            section: Option<Value>,
            cayley_sets: u64,
            cayley_sets_by_valency: &'a [u64],
            generators: Vec<Vec<Vec<u32>>>,
        }

        let verdict = &self.verdict;
        let section = |section: &Section| -> Result<Value> {
            Ok(
                json!({"kind": kind(section), "order": section.group.degree(), "small_group": small_group(&section.group)?}),
            )
        };
        let witness = verdict.witness.as_ref();
        Ok(serde_json::to_string(&Line {
            order: self.group.degree(),
            small_group: self.number,
            ci: verdict.is_ci(),
            minimal: verdict.is_minimal(),
            witness: witness
                .map(|witness| json!({"sets": witness.sets.map(points), "isomorphism": cycles(&witness.isomorphism)})),
            directed: self.directed,
            section: verdict.section.as_ref().map(section).transpose()?,
            cayley_sets: verdict.cayley_sets.iter().sum(),
            cayley_sets_by_valency: &verdict.cayley_sets,
            generators: self.group.group().few_generators().iter().map(cycles).collect(),
        })?)
    }
}

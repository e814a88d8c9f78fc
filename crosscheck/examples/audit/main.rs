//! Looks for groups that both engines have missed, which no match can find. `scripts/outside-checks` runs it.
//!
//! | Call | Does |
//! |---|---|
//! | `audit sample DEGREE COUNT` | Prints listed groups, spread over the block sizes and the local groups |
//! | `audit listed DEGREE` | Finds the given groups and their normalisers in the list |
//! | `audit chance DEGREE COUNT` | Likewise for random transitive subgroups of the given groups and of listed ones |
//! | `audit shortcuts DEGREE [PARTS]` | Holds each engine against itself without shortcuts, on all parts or a sample |
//!
//! The given groups come on standard input, and those of other degrees are passed over. `SEED` changes the random choices.

mod chance;
mod listed;
mod sample;
mod shortcuts;

use std::error::Error;
use std::process::ExitCode;

use algebra::{Group, Rng, canonical_form};
use catalogue::{Census, EngineChoice};
use notation::{Content, Input, Reader, cycle_text};
use rayon::prelude::*;

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

/// The listed groups that start the check by chance.
const STARTING_GROUPS: usize = 1000;

fn main() -> ExitCode {
    match run(&Vec::from_iter(std::env::args().skip(1))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("audit: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[String]) -> Result<()> {
    let (command, numbers) = arguments.split_first().ok_or(USAGE)?;
    let numbers = numbers.iter().map(|number| number.parse().map_err(|_| USAGE.into())).collect::<Result<Vec<_>>>()?;
    let seed = std::env::var("SEED").map_or(Ok(0), |seed| seed.parse()).map_err(|_| "SEED is not a number")?;
    let (census, rng) = (Census::new(EngineChoice::B), &mut Rng::new(seed));
    match (command.as_str(), &numbers[..]) {
        ("sample", &[degree, count]) => {
            sample::draw(&census, degree, count, rng)?.iter().for_each(|group| println!("{}", text(group)));
            Ok(())
        }
        ("listed", &[degree]) => {
            let mut groups = given_groups(degree)?;
            let normalisers: Vec<_> = groups.par_iter().map(|group| canonical_form(group).normaliser(group)).collect();
            let what = format!("{} given groups and their normalisers", groups.len());
            groups.extend(normalisers);
            report(&census, degree, &what, &groups)
        }
        ("chance", &[degree, count]) => {
            let given = given_groups(degree)?;
            let mut groups = chance::subgroups(&sample::draw(&census, degree, STARTING_GROUPS, rng)?, count / 2, rng);
            groups.extend(chance::subgroups(&given, count - groups.len(), rng));
            let what = format!("{} random subgroups and {} given groups", groups.len(), given.len());
            report(&census, degree, &what, &[groups, given].concat())
        }
        ("shortcuts", &[degree]) => shortcuts::compare(degree, None, seed),
        ("shortcuts", &[degree, parts]) => shortcuts::compare(degree, Some(parts), seed),
        _ => Err(USAGE.into()),
    }
}

const USAGE: &str = "usage: audit sample DEGREE COUNT | listed DEGREE | chance DEGREE COUNT | shortcuts DEGREE [PARTS]";

fn given_groups(degree: usize) -> Result<Vec<Group>> {
    let mut groups = Vec::new();
    for entry in Reader::new(Input::open("-")?, None) {
        match entry?.content {
            Content::Generators(generators) if generators.degree() == degree => groups.push(generators.group()?),
            Content::Generators(_) => {}
            Content::Label(label) => return Err(format!("{label} is a label: give its generators").into()),
        }
    }
    if groups.is_empty() { Err(format!("no group of degree {degree} was given").into()) } else { Ok(groups) }
}

fn report(census: &Census, degree: usize, what: &str, groups: &[Group]) -> Result<()> {
    let listed::Search { classes, missing } = listed::search(&census.parts(degree)?, census, groups)?;
    missing.iter().for_each(|group| println!("NOT LISTED: {}", text(group)));
    let met: usize = classes.values().sum();
    println!("degree {degree}: {what}: {} not listed, the others in {met} classes", missing.len());
    let by_block_size = Vec::from_iter(classes.iter().map(|(size, classes)| format!("{size}: {classes}")));
    println!("  classes by block size: {}", by_block_size.join(", "));
    if missing.is_empty() { Ok(()) } else { Err(format!("the list of degree {degree} is not complete").into()) }
}

fn text(group: &Group) -> String {
    format!("Group([ {} ])", Vec::from_iter(group.generators().iter().map(cycle_text)).join(", "))
}

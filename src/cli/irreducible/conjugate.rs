//! `census irreducible conjugate`: a matrix that carries one matrix group to another.

use irreducible::field::{Matrix, MatrixGroup};
use irreducible::{conjugator, solvable_order};
use notation::matrix::{MatrixFormat, StatedGroup, read_matrix_group};

use crate::cli::prelude::*;

/// The most text that one group may take.
const MAX_BYTES: usize = 4 << 20;

const EXAMPLES: &str = "\
Examples:
  census irreducible conjugate 'Group([[0,1],[2,0]]*Z(3)^0)' 'MatrixGroup< 2, GF(3) | [1,1, 1,2] >'
  census irreducible conjugate first.g second.m --format magma

The matrix x that is printed satisfies FIRST^x = SECOND. Without one the exit status is 1.";

/// Find a matrix that carries one solvable irreducible matrix group to another
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// One group, in the notation of GAP or Magma or as JSON: a file, - for standard input, or the text itself
    first: String,

    /// The other group
    second: String,

    /// The notation of the answer
    #[arg(long, default_value = "gap", value_parser = super::format_parser(), ignore_case = true)]
    format: MatrixFormat,

    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
}

pub fn run(arguments: Arguments) -> Result<Status> {
    if arguments.first == "-" && arguments.second == "-" {
        bail!("standard input can give only one of the two groups");
    }
    let (first, second) = (read(&arguments.first, "first")?, read(&arguments.second, "second")?);
    let answer = decide(&first, &second)?;
    let format = if arguments.json { MatrixFormat::Json } else { arguments.format };
    let mut out = Output::verdict();
    match (&answer, format) {
        (Ok(matrix), MatrixFormat::Json) => {
            let (rows, n, q) = (format.matrix(matrix), matrix.dimension(), matrix.field().order());
            writeln!(out, r#"{{"conjugate":true,"conjugator":{rows},"n":{n},"q":{q},"reason":null}}"#)?;
        }
        (Err(reason), MatrixFormat::Json) => {
            let reason = serde_json::to_string(reason)?;
            writeln!(out, r#"{{"conjugate":false,"conjugator":null,"n":null,"q":null,"reason":{reason}}}"#)?;
        }
        (Ok(matrix), _) => writeln!(out, "{}", format.matrix(matrix))?,
        (Err(reason), _) => writeln!(out, "not conjugate: {reason}")?,
    }
    out.flush()?;
    Ok(answer.is_ok().into())
}

/// A group with its true order, if it is solvable.
fn read(argument: &str, which: &str) -> Result<StatedGroup> {
    let input = Input::open(argument)?;
    let name = if input.is_argument() { format!("the {which} group") } else { input.name().to_owned() };
    let StatedGroup { group, order: stated } =
        read_matrix_group(&input.into_string(MAX_BYTES)?).context(name.clone())?;
    let order = solvable_order(&group)?;
    if let Some((stated, order)) = stated.zip(order).filter(|(stated, order)| stated != order) {
        bail!("{name}: the stated order is {stated}, but the generators give {order}");
    }
    Ok(StatedGroup { group, order })
}

/// The matrix, or why there is none.
fn decide(first: &StatedGroup, second: &StatedGroup) -> Result<Result<Matrix, String>> {
    let (from, to) = (&first.group, &second.group);
    let linear = |group: &MatrixGroup| format!("GL({},{})", group.dimension(), group.field().order());
    let places = format!("one lies in {} and the other in {}", linear(from), linear(to));
    if from.dimension() != to.dimension() || from.field().characteristic() != to.field().characteristic() {
        return Ok(Err(places));
    }
    match (first.order, second.order) {
        (Some(a), Some(b)) if a != b => return Ok(Err(format!("the orders are {a} and {b}"))),
        (Some(_), None) | (None, Some(_)) => return Ok(Err("only one of them is solvable".into())),
        _ => {}
    }
    // GAP names no field, so the entries of one group may happen to lie in a subfield.
    let field = from.field().join(to.field());
    let Some((from, to)) = field.and_then(|field| from.over(field).zip(to.over(field))) else {
        bail!("{places}, and no field that holds both is available");
    };
    let matrix = conjugator(&from, &to).with_context(|| format!("in {}", linear(&from)))?;
    Ok(matrix.ok_or_else(|| format!("no matrix of {} carries one to the other", linear(&from))))
}

//! `census irreducible conjugate`: a matrix that carries one matrix group to another.

use transitive_census::Error;
use transitive_census::matrices::{Conjugacy, MatrixError, MatrixFormat, MatrixGroup};

use super::format::format_parser;
use crate::cli::prelude::*;

/// The most text that one group may take.
const MAX_BYTES: usize = 4 << 20;

const EXAMPLES: &str = "\
Examples:
  census irreducible conjugate 'Group([[0,1],[2,0]]*Z(3)^0)' 'MatrixGroup< 2, GF(3) | [1,1, 1,2] >'
  census irreducible conjugate first.g second.m --format magma

The matrix x that is printed satisfies FIRST^x = SECOND. Without one the exit status is 1.
Two irreducible groups are always decided. Two reducible ones may not be, and then it is 2.";

/// Find a matrix that carries one matrix group to another
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// One group, as GAP, Magma, Sage, OSCAR or the MeatAxe writes it, or as JSON: a file, - for standard input, or the text itself
    first: String,

    /// The other group
    second: String,

    /// The notation of the answer
    #[arg(long, default_value = "gap", value_parser = format_parser(), ignore_case = true)]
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
    let answer = first.conjugacy(&second)?;
    let format = if arguments.json { MatrixFormat::Json } else { arguments.format };
    let mut out = Output::verdict();
    match (&answer, format) {
        (Conjugacy::Conjugate(matrix), MatrixFormat::Json) => {
            let (rows, n, q) = (matrix.to_text(format), matrix.dimension(), matrix.field_order());
            writeln!(out, r#"{{"conjugate":true,"conjugator":{rows},"n":{n},"q":{q},"reason":null}}"#)?;
        }
        (Conjugacy::Different(reason), MatrixFormat::Json) => {
            let reason = serde_json::to_string(reason)?;
            writeln!(out, r#"{{"conjugate":false,"conjugator":null,"n":null,"q":null,"reason":{reason}}}"#)?;
        }
        (Conjugacy::Conjugate(matrix), _) => writeln!(out, "{}", matrix.to_text(format))?,
        (Conjugacy::Different(reason), _) => writeln!(out, "not conjugate: {reason}")?,
    }
    out.flush()?;
    Ok(matches!(answer, Conjugacy::Conjugate(_)).into())
}

fn read(argument: &str, which: &str) -> Result<MatrixGroup> {
    let input = Input::open(argument)?;
    let name = if input.is_argument() { format!("the {which} group") } else { input.name().to_owned() };
    match input.into_string(MAX_BYTES)?.parse() {
        // That message names the group already, as GL(n,q).
        Err(error @ Error::Matrix(MatrixError::NotCovered(_))) => Err(error.into()),
        group => group.context(name),
    }
}

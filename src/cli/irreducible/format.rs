//! The `--format` of matrices.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use transitive_census::matrices::MatrixFormat;

pub fn format_parser() -> impl TypedValueParser<Value = MatrixFormat> {
    PossibleValuesParser::new(["gap", "magma", "json"]).map(|name| match name.to_ascii_lowercase().as_str() {
        "gap" => MatrixFormat::Gap,
        "magma" => MatrixFormat::Magma,
        _ => MatrixFormat::Json,
    })
}

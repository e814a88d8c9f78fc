//! A matrix group as `census irreducible list --format json` writes it.

use irreducible::GeneralLinear;
use irreducible::field::{Element, Matrix, MatrixGroup};
use serde::Deserialize;
use serde_json::Value;

use super::shared::{LINE_COMMENTS, Result, SECOND_GROUP, StatedGroup};
use crate::Position;

#[derive(Deserialize)]
struct Object {
    n: usize,
    q: usize,
    order: Option<Value>,
    generators: Vec<Vec<Vec<Element>>>,
}

/// The group, or `None` if the text is no JSON object, alone or in a list.
pub(super) fn read(text: &str) -> Option<Result<StatedGroup>> {
    let is_comment = |line: &str| LINE_COMMENTS.iter().any(|mark| line.trim_start().starts_with(mark));
    let lines: Vec<&str> = text.lines().map(|line| if is_comment(line) { "" } else { line }).collect();
    let text = lines.join("\n");
    let object = text.trim_start_matches(|character: char| character.is_whitespace() || character == '[');
    object.starts_with('{').then(|| first_object(&text, text.len() - object.len()))
}

fn first_object(text: &str, start: usize) -> Result<StatedGroup> {
    let position = position_after(&text[..start]);
    let mut stream = serde_json::Deserializer::from_str(&text[start..]).into_iter::<Object>();
    let object = stream.next().expect("the text goes on with a brace").map_err(|error| {
        let (line, column) = (error.line().max(1) as u64, error.column().max(1) as u64);
        let column = if line == 1 { position.column - 1 + column } else { column };
        let message = error.to_string();
        Position { line: position.line - 1 + line, column }.error(message.split(" at line ").next().unwrap_or_default())
    })?;
    let rest = text[start + stream.byte_offset()..]
        .trim_start_matches(|character: char| character.is_whitespace() || ",]\u{1a}".contains(character));
    if !rest.is_empty() {
        let cause = if rest.starts_with('{') { SECOND_GROUP } else { "expected the end of the text" };
        return Err(position_after(&text[..text.len() - rest.len()]).error(cause));
    }
    object.into_group().map_err(|cause| position.error(cause))
}

fn position_after(text: &str) -> Position {
    let last_line = text.rsplit('\n').next().unwrap_or_default();
    Position { line: 1 + text.matches('\n').count() as u64, column: 1 + last_line.chars().count() as u64 }
}

impl Object {
    fn into_group(self) -> std::result::Result<StatedGroup, String> {
        let Self { n, q, order, generators } = self;
        let field = GeneralLinear::new(n, q).map_err(|cause| cause.to_string())?.field();
        let mut matrices = Vec::new();
        for (number, rows) in (1..).zip(&generators) {
            if rows.len() != n || rows.iter().any(|row| row.len() != n) {
                return Err(format!("generator {number} is ragged or not {n} × {n}"));
            }
            if let Some(entry) = rows.iter().flatten().find(|&&entry| usize::from(entry) >= q) {
                return Err(format!("generator {number} has the entry {entry}, but entries run from 0 to {}", q - 1));
            }
            matrices.push(Matrix::from_fn(field, n, |i, j| rows[i][j]));
        }
        let number = |order: Value| {
            order.as_u64().or_else(|| order.as_str()?.parse().ok()).ok_or("the order is no number of 64 bits")
        };
        let group = MatrixGroup::new(field, n, matrices).map_err(|cause| cause.to_string())?;
        Ok(StatedGroup { group, order: order.map(number).transpose()? })
    }
}

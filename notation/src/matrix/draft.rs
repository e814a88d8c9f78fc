//! From lists of entries to a group: the shapes of the matrices, their field and their invertibility.

use irreducible::GeneralLinear;
use irreducible::field::{Field, Matrix, MatrixGroup, NotAMatrixGroup};

use super::scalar::join;
use super::shared::Result;
use super::value::{Kind, Value};
use crate::Position;

const NO_FIELD: &str = "the entries are integers and no field is named: \
    write [[0,1],[2,0]]*Z(3)^0 or MatrixGroup< 2, GF(3) | [0,1, 2,0] >";

/// The group that these matrices, or lists of matrices, generate: in GL(n,q) if the text names that.
pub(super) fn group(
    position: Position,
    linear: Option<(usize, &'static Field)>,
    values: &[Value],
) -> Result<MatrixGroup> {
    let mut generators = Vec::new();
    values.iter().for_each(|value| gather(value, linear.map(|(dimension, _)| dimension), &mut generators));
    let dimension = match (linear, generators.first()) {
        (Some((dimension, _)), _) => dimension,
        (None, Some(first)) if first.depth() == 2 => first.items().map_or(0, <[Value]>::len),
        (None, Some(first)) => return first.unexpected("a matrix, as a list of rows"),
        (None, None) => return Err(position.error("there is no matrix here")),
    };
    let entries = generators.iter().map(|matrix| entries(matrix, dimension)).collect::<Result<Vec<_>>>()?;
    let field = match linear {
        Some((_, field)) => field,
        None => least_field(entries.iter().flatten().copied())?.ok_or_else(|| position.error(NO_FIELD))?,
    };
    GeneralLinear::new(dimension, field.order()).map_err(|cause| position.error(cause))?;
    let matrix = |entries: &Vec<&Value>| {
        let element = |entry: &&Value| entry.scalar()?.in_field(field).map_err(|cause| entry.position.error(cause));
        let elements = entries.iter().map(element).collect::<Result<Vec<_>>>()?;
        Ok(Matrix::from_fn(field, dimension, |i, j| elements[i * dimension + j]))
    };
    MatrixGroup::new(field, dimension, entries.iter().map(matrix).collect::<Result<_>>()?).map_err(|cause| {
        let (NotAMatrixGroup::Singular(i) | NotAMatrixGroup::Misfit(i)) = cause;
        generators[i].position.error(cause)
    })
}

/// Opens lists of matrices. Where the dimension is known, a matrix may be one flat list of entries, as in Magma.
fn gather<'a>(value: &'a Value, dimension: Option<usize>, generators: &mut Vec<&'a Value>) {
    let is_flat_matrix = |item: &Value| {
        item.items().is_some_and(|entries| dimension.and_then(|n| n.checked_mul(n)) == Some(entries.len()))
    };
    match value.items() {
        Some(items) if value.depth() > 2 || items.iter().all(is_flat_matrix) => {
            items.iter().for_each(|item| gather(item, dimension, generators));
        }
        _ => generators.push(value),
    }
}

/// The entries of a square matrix, row after row.
fn entries(matrix: &Value, dimension: usize) -> Result<Vec<&Value>> {
    let Some(rows) = matrix.items() else { return matrix.unexpected("a matrix") };
    let count = rows.len();
    if matrix.depth() == 1 {
        if dimension.checked_mul(dimension) != Some(count) {
            return Err(matrix
                .position
                .error(format!("a list of length {count} is no {dimension} × {dimension} matrix")));
        }
        return Ok(rows.iter().collect());
    }
    let mut entries = Vec::new();
    for (number, row) in (1..).zip(rows) {
        let Some(items) = row.items() else { return row.unexpected("a row") };
        if items.len() != count {
            let cause =
                format!("the matrix is ragged or not square: row {number} of {count} has length {}", items.len());
            return Err(row.position.error(cause));
        }
        entries.extend(items);
    }
    if count != dimension {
        return Err(matrix
            .position
            .error(format!("this matrix is {count} × {count}, but the group has dimension {dimension}")));
    }
    Ok(entries)
}

fn least_field<'a>(entries: impl Iterator<Item = &'a Value>) -> Result<Option<&'static Field>> {
    let mut least = None;
    for entry in entries {
        if let Some(field) = entry.scalar()?.least_field() {
            least = Some(join(least.unwrap_or(field), field).map_err(|cause| entry.position.error(cause))?);
        }
    }
    Ok(least)
}

/// A matrix of this dimension as a list of rows, which it may be already.
pub(super) fn in_rows(matrix: &Value, dimension: usize) -> Result<Value> {
    let row = |entries: &[&Value]| Value {
        position: entries[0].position,
        kind: Kind::List(entries.iter().copied().cloned().collect()),
    };
    let rows = entries(matrix, dimension)?.chunks(dimension).map(row).collect();
    Ok(Value { position: matrix.position, kind: Kind::List(rows) })
}

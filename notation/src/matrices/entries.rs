//! From lists of entries to a group: the shapes of the matrices, their field and their invertibility.

use irreducible::GeneralLinear;
use irreducible::field::{Field, Matrix, MatrixGroup, NotAMatrixGroup};

use crate::error::{Position, Result};
use crate::value::{Kind, Linear, Listing, Scalar, Value, join};

const NO_FIELD: &str = "the entries are integers and no field is named: \
    write [[0,1],[2,0]]*Z(3)^0, MatrixGroup< 2, GF(3) | [0,1, 2,0] > or matrix(GF(3), [[0,1],[2,0]])";

/// As much of GL(n,q) as the text names.
#[derive(Clone, Copy, Default)]
pub(crate) struct Space {
    pub dimension: Option<usize>,
    pub field: Option<&'static Field>,
}

/// The group that these matrices, or lists of matrices, generate. Without a field it is over the least that will do.
pub(crate) fn group(position: Position, space: Space, values: &[Value]) -> Result<MatrixGroup> {
    let mut generators = Vec::new();
    values.iter().for_each(|value| gather(value, space.dimension, &mut generators));
    let dimension = match (space.dimension, generators.first()) {
        (Some(dimension), _) => dimension,
        (None, Some(first)) => dimension_of(first)?,
        (None, None) => return Err(position.error("there is no matrix here")),
    };
    let entries = generators.iter().map(|matrix| entries(matrix, dimension)).collect::<Result<Vec<_>>>()?;
    let field = match space.field {
        Some(field) => field,
        None => common_field(entries.iter().flatten().copied(), Scalar::least_field)?
            .ok_or_else(|| position.error(NO_FIELD))?,
    };
    GeneralLinear::new(dimension, field.order()).map_err(|cause| position.error(cause))?;
    let matrices = entries.iter().map(|entries| over(field, dimension, entries)).collect::<Result<_>>()?;
    MatrixGroup::new(field, dimension, matrices).map_err(|cause| {
        let (NotAMatrixGroup::Singular(i) | NotAMatrixGroup::Misfit(i)) = cause;
        generators[i].position.error(cause)
    })
}

pub(crate) fn whole_group(linear: Linear, position: Position) -> Result<MatrixGroup> {
    GeneralLinear::new(linear.dimension, linear.field.order()).map_err(|cause| position.error(cause))?;
    MatrixGroup::new(linear.field, linear.dimension, linear.generators()).map_err(|cause| position.error(cause))
}

/// The field that the entries of some matrices were given in, unless they are all integers.
pub(super) fn given_field(values: &[Value]) -> Result<Option<&'static Field>> {
    fn leaves<'a>(values: &'a [Value], found: &mut Vec<&'a Value>) {
        values.iter().for_each(|value| match value.items() {
            Some(items) => leaves(items, found),
            None => found.push(value),
        });
    }
    let mut entries = Vec::new();
    leaves(values, &mut entries);
    common_field(entries.into_iter(), Scalar::field)
}

/// Some matrices over one field, for arithmetic.
pub(crate) fn matrices(values: &[Value]) -> Result<Vec<Matrix>> {
    let (dimension, position) = (dimension_of(&values[0])?, values[0].position);
    let field = given_field(values)?.ok_or_else(|| position.error(NO_FIELD))?;
    GeneralLinear::new(dimension, field.characteristic()).map_err(|cause| position.error(cause))?;
    values.iter().map(|value| over(field, dimension, &entries(value, dimension)?)).collect()
}

pub(crate) fn matrix_value(matrix: &Matrix, position: Position) -> Kind {
    let entry = |&entry: &u32| Kind::Scalar(Scalar::Element(matrix.field(), entry)).at(position);
    Kind::list(matrix.rows().map(|row| Kind::list(row.iter().map(entry).collect()).at(position)).collect())
}

fn dimension_of(matrix: &Value) -> Result<usize> {
    match (&matrix.kind, matrix.depth()) {
        (Kind::List(rows, _), 2) => Ok(rows.len()),
        (Kind::List(_, Listing::Tuple), 1) => {
            Err(matrix.position.error("this is a permutation, and matrices are expected"))
        }
        (Kind::List(items, _), _) => Err(first_unknown(items).unwrap_or(matrix).is_not("a matrix, as a list of rows")),
        _ => Err(matrix.is_not("a matrix, as a list of rows")),
    }
}

fn first_unknown(items: &[Value]) -> Option<&Value> {
    items.iter().find(|item| matches!(item.kind, Kind::Unknown(..)))
}

fn over(field: &'static Field, dimension: usize, entries: &[&Value]) -> Result<Matrix> {
    let element = |entry: &&Value| entry.scalar()?.in_field(field).map_err(|cause| entry.position.error(cause));
    let elements = entries.iter().map(element).collect::<Result<Vec<_>>>()?;
    Ok(Matrix::from_fn(field, dimension, |i, j| elements[i * dimension + j]))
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
    let Some(rows) = matrix.items() else { return Err(matrix.is_not("a matrix")) };
    if let Some(unknown) = first_unknown(rows) {
        return Err(unknown.is_not("an entry"));
    }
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
        let Some(items) = row.items() else { return Err(row.is_not("a row")) };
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

fn common_field<'a>(
    entries: impl Iterator<Item = &'a Value>,
    field_of: fn(Scalar) -> Option<&'static Field>,
) -> Result<Option<&'static Field>> {
    let mut common = None;
    for entry in entries {
        if let Some(field) = field_of(entry.scalar()?) {
            common = Some(join(common.unwrap_or(field), field).map_err(|cause| entry.position.error(cause))?);
        }
    }
    Ok(common)
}

/// A matrix of this dimension as a list of rows, which it may be already.
pub(super) fn in_rows(matrix: &Value, dimension: usize) -> Result<Value> {
    let row = |entries: &[&Value]| Kind::list(entries.iter().copied().cloned().collect()).at(entries[0].position);
    Ok(Kind::list(entries(matrix, dimension)?.chunks(dimension).map(row).collect()).at(matrix.position))
}

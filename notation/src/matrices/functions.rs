//! What each system's way of constructing a field, a matrix or a matrix group means.

use irreducible::field::Field;
use num_bigint::BigUint;

use super::entries::{Space, given_field, group, in_rows};
use crate::error::Result;
use crate::syntax::Bracket;
use crate::value::{Arguments, Doubt, Kind, Linear, Scalar, StatedGroup, Value, field_of_order};

/// The functions that make a field or a whole linear group, by their plain names. Others give `None`.
pub(crate) fn field_call(name: &str, call: &Arguments) -> Result<Option<Kind>> {
    Ok(Some(match (name, &call.values[..]) {
        ("gf" | "finitefield" | "galoisfield", _) => Kind::Field(field(call)?),
        (
            "gl" | "generallineargroup" | "sl" | "speciallineargroup" | "matrixspace" | "matrixalgebra",
            [first, second, ..],
        ) => {
            // The spaces of matrices have the field first.
            let (dimension, field) = if name.starts_with("matrix") { (second, first) } else { (first, second) };
            let is_special = name.starts_with('s');
            Kind::Linear(Linear { dimension: dimension.positive()? as usize, field: field.field()?, is_special })
        }
        _ => return Ok(None),
    }))
}

/// The field of `GF(9)`, `GF(3, 2)` or `GF(9, 'a')`. It is always the one of Conway's polynomial.
fn field(call: &Arguments) -> Result<&'static Field> {
    if let Some((key, value)) = call.settings.iter().find(|(key, _)| !matches!(key.as_str(), "name" | "names")) {
        return Err(value
            .position
            .error(format!("the setting `{key:.40}` is not read: fields have Conway's polynomial")));
    }
    match Vec::from_iter(call.values.iter().filter(|value| !matches!(value.kind, Kind::Text(_))))[..] {
        [field] => field.field(),
        [prime, degree] => {
            field_of_order(prime.positive()?, degree.positive()?).map_err(|cause| call.position.error(cause))
        }
        _ => Err(call.position.error(format!("expected the order of a field, as in {:.40}(9)", call.name))),
    }
}

/// The value of a function, by its plain name. One that is not known with these arguments gives `None`.
pub(crate) fn call(name: &str, call: &mut Arguments) -> Result<Option<Kind>> {
    let element = |pick: fn(&Field) -> u32| field(call).map(|field| Kind::Scalar(Scalar::Element(field, pick(field))));
    let is_space = |value: &Value| matches!(value.kind, Kind::Linear(_) | Kind::MatrixGroup(_));
    Ok(Some(match (name, &call.over[..], &call.values[..]) {
        ("z" | "primitiveroot" | "primitiveelement" | "multiplicativegenerator", [], _) => {
            element(|field| field.exp(1))?
        }
        ("gen", [], [field]) => Kind::Scalar(Scalar::generator_of(field.field()?)),
        ("one", [], _) => element(|_| 1)?,
        ("zero", [], _) => element(|_| 0)?,
        ("summary", ..) if call.bracket == Bracket::Printed => {
            let cause = "this is GAP's summary of a group, without the generators: let GAP `Print` the group";
            Kind::Unknown(call.position.error(cause).into(), Doubt::Question)
        }
        ("", [], _) => Kind::list(std::mem::take(&mut call.values)),
        ("", [over], values) if call.bracket == Bracket::Square => match over.kind {
            Kind::Field(_) => coerced(over, Kind::list(values.to_vec()).at(call.position))?,
            _ => Kind::list(
                values
                    .iter()
                    .map(|value| Ok(coerced(over, value.clone())?.at(value.position)))
                    .collect::<Result<_>>()?,
            ),
        },
        ("matrixgroup" | "sub", over @ [_, ..], generators) => stated(call, space(over)?, generators)?,
        ("subgroup" | "subgroupnc" | "sub", [], [over, generators @ ..]) if is_space(over) => {
            stated(call, space(std::slice::from_ref(over))?, generators)?
        }
        ("group" | "groupwithgenerators" | "groupbygenerators", [], generators) => {
            stated(call, Space::default(), generators)?
        }
        ("matrixgroup", [], [first, second]) if first.is_integer() && matches!(second.kind, Kind::Field(_)) => {
            return Err(call.position.error("Magma's header has no generators after it"));
        }
        ("matrixgroup", [], [field @ Value { kind: Kind::Field(_), .. }, dimension, generators @ ..]) => {
            stated(call, space(&[dimension.clone(), field.clone()])?, generators)?
        }
        ("matrixgroup", [], generators) => {
            stated(call, Space { dimension: None, field: given_field(generators)? }, generators)?
        }
        ("immutablematrix", [], [field, rows]) => {
            coerced(&Kind::Field(field.field()?).at(field.position), rows.clone())?
        }
        // GAP's `NewMatrix` begins with how the matrix is held in memory.
        ("newmatrix", [], [_, field, sizes @ .., entries])
        | ("matrix", [], [field @ Value { kind: Kind::Field(_), .. }, sizes @ .., entries]) => {
            coerced(field, shaped(sizes, entries)?)?
        }
        ("matrix", [], [sizes @ .., entries]) => shaped(sizes, entries)?.kind,
        _ => return Ok(None),
    }))
}

fn space(over: &[Value]) -> Result<Space> {
    let (dimension, field) = match over {
        [Value { kind: Kind::Linear(linear), .. }] => (Some(linear.dimension), linear.field),
        [Value { kind: Kind::MatrixGroup(stated), .. }] => (Some(stated.group.dimension()), stated.group.field()),
        [Value { kind: Kind::Field(field), .. }] => (None, *field),
        [dimension, field] => (Some(dimension.positive()? as usize), field.field()?),
        _ => return Err(over[0].is_not("a dimension and a field, as in GL(2, 3) or MatrixGroup< 2, GF(3) | … >")),
    };
    Ok(Space { dimension, field: Some(field) })
}

fn stated(call: &Arguments, space: Space, generators: &[Value]) -> Result<Kind> {
    let mut order = None;
    for (key, value) in &call.settings {
        match key.as_str() {
            "Order" => order = Some(stated_order(value)?),
            "check" => {}
            _ => return Err(value.position.error(format!("expected the setting `Order`, found `{key:.40}`"))),
        }
    }
    Ok(Kind::MatrixGroup(StatedGroup { group: group(call.position, space, generators)?, order }.into()))
}

pub(super) fn stated_order(value: &Value) -> Result<BigUint> {
    value.whole_number().ok_or_else(|| value.is_not("the order as a whole number"))
}

/// The matrix of `Matrix(2, 2, […])`, where the sizes may be left out.
fn shaped(sizes: &[Value], entries: &Value) -> Result<Value> {
    if let Some(extra) = sizes.get(2) {
        return Err(extra.is_not("the entries of the matrix"));
    }
    sizes.iter().try_fold(entries.clone(), |matrix, size| in_rows(&matrix, size.positive()? as usize))
}

/// Magma's `F ! x` and `GL(n,q) ! x`, and Sage's `F(x)` and `G(x)`.
pub(crate) fn coerced(over: &Value, mut value: Value) -> Result<Kind> {
    let Space { dimension, field: Some(field) } = space(std::slice::from_ref(over))? else { return Ok(value.kind) };
    if let Some(dimension) = dimension {
        value = in_rows(&value, dimension)?;
    }
    map_scalars(&mut value, &|scalar| Ok(Scalar::Element(field, scalar.in_field(field)?))).map(|()| value.kind)
}

pub(crate) fn scaled(mut list: Value, operator: char, factor: Scalar) -> Result<Kind> {
    map_scalars(&mut list, &|entry| entry.apply(operator, factor)).map(|()| list.kind)
}

/// Changes a scalar, or each scalar in a list.
pub(super) fn map_scalars(
    value: &mut Value,
    change: &impl Fn(Scalar) -> std::result::Result<Scalar, String>,
) -> Result<()> {
    if let Kind::List(items, _) = &mut value.kind {
        return items.iter_mut().try_for_each(|item| map_scalars(item, change));
    }
    value.kind = Kind::Scalar(change(value.scalar()?).map_err(|cause| value.position.error(cause))?);
    Ok(())
}

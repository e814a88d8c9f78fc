//! What the statements of a text mean, and which group they come to.

use std::collections::HashMap;

use irreducible::field::Field;

use super::draft;
use super::parser::{Expression, Form, Statement};
use super::scalar::{Scalar, field_of_order};
use super::shared::{Result, SECOND_GROUP, START, StatedGroup};
use super::value::{Kind, Value};
use crate::Position;

/// How many entries names and products may copy, so that a short text cannot stand for a huge one.
const MAX_COPIES: usize = 1 << 22;

/// A list of matrices is a list of lists of rows.
const MAX_LIST_DEPTH: usize = 3;

/// The one group that is constructed. Without a constructor, the matrices that stand alone generate it.
pub(super) fn the_group(statements: &[Statement]) -> Result<StatedGroup> {
    let mut scope = Scope::default();
    let (mut group, mut loose, mut named) = (None, Vec::new(), Vec::new());
    for statement in statements {
        let value = scope.run(statement)?;
        match value.kind {
            // A session repeats the group that it was given.
            Kind::Group(StatedGroup { group: again, .. })
                if group.as_ref().is_some_and(|first: &StatedGroup| first.group == again) => {}
            Kind::Group(_) if group.is_some() => return Err(value.position.error(SECOND_GROUP)),
            Kind::Group(stated) => group = Some(stated),
            _ if statement.name.is_none() => loose.push(value),
            Kind::List(_) => named.push(value),
            _ => {}
        }
    }
    if let Some(group) = group {
        return Ok(group);
    }
    if loose.is_empty() && named.len() > 1 {
        return Err(named[1].position.error("several matrices are named, but no group of them: add Group(…)"));
    }
    let values = if loose.is_empty() { named } else { loose };
    let position = values.first().map_or(START, |value| value.position);
    Ok(StatedGroup { group: draft::group(position, None, &values)?, order: None })
}

#[derive(Default)]
struct Scope<'a> {
    names: HashMap<&'a str, Value>,
    /// The field of the constructor whose generators are being read.
    field: Option<&'static Field>,
    copies: usize,
}

/// Magma's `F.1`, which for a prime field is 1.
fn generator(field: &'static Field) -> Kind {
    Kind::Scalar(Scalar::Element(field, if field.degree() == 1 { 1 } else { field.exp(1) }))
}

fn coerced(mut value: Value, field: &'static Field) -> Result<Kind> {
    value.map_scalars(&|scalar| Ok(Scalar::Element(field, scalar.in_field(field)?))).map(|()| value.kind)
}

fn linear(arguments: &[Value], position: Position) -> Result<(usize, &'static Field)> {
    match arguments {
        [Value { kind: Kind::Linear(dimension, field), .. }] => Ok((*dimension, field)),
        [dimension, field] => Ok((dimension.positive()? as usize, field.field()?)),
        _ => Err(position.error("expected a dimension and a field, as in GL(2, 3) or MatrixGroup< 2, GF(3) | … >")),
    }
}

impl<'a> Scope<'a> {
    fn run(&mut self, statement: &'a Statement) -> Result<Value> {
        // A later `where` serves an earlier one.
        for (name, expression) in statement.locals.iter().rev() {
            let value = self.value(expression)?;
            self.names.insert(name, value);
        }
        let value = self.value(&statement.value)?;
        if let Some(name) = &statement.generator_name {
            let Kind::Field(field) = value.kind else { return value.unexpected("a field") };
            self.names.insert(name, Value { position: value.position, kind: generator(field) });
        }
        if let Some(name) = &statement.name {
            self.names.insert(name, value.clone());
        }
        Ok(value)
    }

    fn charge(&mut self, size: usize, position: Position) -> Result<()> {
        self.copies += size;
        if self.copies > MAX_COPIES {
            Err(position.error(format!("the text stands for more than {MAX_COPIES} entries")))
        } else {
            Ok(())
        }
    }

    fn values(&mut self, expressions: &[Expression]) -> Result<Vec<Value>> {
        expressions.iter().map(|expression| self.value(expression)).collect()
    }

    fn value(&mut self, expression: &Expression) -> Result<Value> {
        let position = expression.position;
        let kind = match &expression.form {
            Form::Integer(integer) => Kind::Scalar(Scalar::Integer(*integer)),
            Form::Name(name) => self.look_up(name, position)?,
            Form::List(items) => self.list(items)?,
            Form::Call(name, arguments) => {
                // GAP's `NewMatrix` begins with how the matrix is held in memory.
                let skipped = usize::from(name == "NewMatrix" && !arguments.is_empty());
                call(name, &self.values(&arguments[skipped..])?, position)?
            }
            Form::FieldGenerator(field) => generator(self.field_named(field.as_deref(), position)?),
            Form::Negation(operand) => {
                let operand = self.value(operand)?;
                self.apply(Value { position, kind: Kind::Scalar(Scalar::Integer(-1)) }, '*', operand)?
            }
            Form::Chain(first, rest) => {
                let mut left = self.value(first)?;
                for (operator, right) in rest {
                    let right = self.value(right)?;
                    left = Value { position, kind: self.apply(left, *operator, right)? };
                }
                left.kind
            }
            Form::Constructor { ambient, generators, order } => {
                let linear = linear(&self.values(ambient)?, position)?;
                self.field = Some(linear.1);
                let group = draft::group(position, Some(linear), &self.values(generators)?)?;
                self.field = None;
                let order = order.as_ref().map(|order| self.value(order)?.positive()).transpose()?;
                Kind::Group(StatedGroup { group, order: order.map(i64::unsigned_abs) })
            }
            Form::Summary => Kind::Summary,
        };
        Ok(Value { position, kind })
    }

    fn look_up(&mut self, name: &str, position: Position) -> Result<Kind> {
        let Some(value) = self.names.get(name).cloned() else {
            let hint = self
                .field
                .map(|field| format!(": to name the field's generator, begin with F<{name:.40}> := {field:?};"));
            return Err(position.error(format!("`{name:.40}` is not defined{}", hint.unwrap_or_default())));
        };
        self.charge(value.size(), position).map(|()| value.kind)
    }

    fn list(&mut self, items: &[Expression]) -> Result<Kind> {
        let items = self.values(items)?;
        match &items[..] {
            [Value { kind: group @ Kind::Group(_), .. }] => Ok(group.clone()),
            [Value { kind: Kind::Group(_), .. }, second, ..] => Err(second.position.error(SECOND_GROUP)),
            _ => match items.iter().find(|item| item.depth() == MAX_LIST_DEPTH) {
                Some(item) => Err(item.position.error("lists nest deeper here than in a list of matrices")),
                None => Ok(Kind::List(items)),
            },
        }
    }

    /// The `F` of `F.1`. Magma prints `$` or a name that the text never defines, and means the group's field.
    fn field_named(&mut self, field: Option<&Expression>, position: Position) -> Result<&'static Field> {
        let is_defined =
            |field: &&Expression| !matches!(&field.form, Form::Name(name) if !self.names.contains_key(name.as_str()));
        let Some(field) = field.filter(is_defined) else {
            let field = self.field.filter(|field| field.degree() > 1);
            return field.ok_or_else(|| position.error("no field is known that has this generator"));
        };
        let value = self.value(field)?;
        if let Kind::Field(field) = value.kind { Ok(field) } else { value.unexpected("a field before `.1`") }
    }

    fn apply(&mut self, left: Value, operator: char, right: Value) -> Result<Kind> {
        self.charge(left.size() + right.size(), left.position)?;
        let scaled =
            |mut list: Value, factor: Scalar| list.map_scalars(&|entry| entry.apply('*', factor)).map(|()| list.kind);
        match (&left.kind, operator, &right.kind) {
            (Kind::Field(field), '!', _) => coerced(right, field),
            (Kind::Linear(dimension, field), '!', _) => coerced(draft::in_rows(&right, *dimension)?, field),
            (_, '!', _) => left.unexpected("a field or GL(n,q) before `!`"),
            (Kind::Scalar(factor), '*', Kind::List(_)) => scaled(right, *factor),
            (Kind::List(_), '*', Kind::Scalar(factor)) => scaled(left, *factor),
            (Kind::List(_), ..) => {
                Err(left.position.error("a matrix can only be multiplied by a scalar: write out its entries"))
            }
            _ => left
                .scalar()?
                .apply(operator, right.scalar()?)
                .map(Kind::Scalar)
                .map_err(|cause| left.position.error(cause)),
        }
    }
}

fn call(name: &str, arguments: &[Value], position: Position) -> Result<Kind> {
    let field = || match arguments {
        [field] => field.field(),
        [prime, degree] => field_of_order(prime.positive()?, degree.positive()?).map_err(|cause| position.error(cause)),
        _ => Err(position.error(format!("expected the order of a field, as in {name}(9)"))),
    };
    let element = |pick: fn(&Field) -> u16| field().map(|field| Kind::Scalar(Scalar::Element(field, pick(field))));
    let group = |linear, generators| {
        Ok(Kind::Group(StatedGroup { group: draft::group(position, linear, generators)?, order: None }))
    };
    match (name, arguments) {
        ("GF" | "FiniteField" | "GaloisField", _) => field().map(Kind::Field),
        ("Z" | "PrimitiveRoot" | "PrimitiveElement", _) => element(|field| field.exp(1)),
        ("One", _) => element(|_| 1),
        ("Zero", _) => element(|_| 0),
        ("GL" | "GeneralLinearGroup", _) => {
            linear(arguments, position).map(|(dimension, field)| Kind::Linear(dimension, field))
        }
        ("Group" | "GroupWithGenerators" | "GroupByGenerators", _) => group(None, arguments),
        ("Subgroup" | "SubgroupNC", [_, _]) => group(Some(linear(&arguments[..1], position)?), &arguments[1..]),
        ("ImmutableMatrix", [field, rows]) => coerced(rows.clone(), field.field()?),
        ("Matrix" | "NewMatrix", [Value { kind: Kind::Field(field), .. }, sizes @ .., entries]) => {
            coerced(shaped(sizes, entries)?, field)
        }
        ("Matrix", [sizes @ .., entries]) => shaped(sizes, entries).map(|matrix| matrix.kind),
        _ => Err(position
            .error(format!("`{name:.40}(…)` is not understood: give the group by the entries of its generators"))),
    }
}

/// The matrix of Magma's `Matrix(2, 2, […])`, where the sizes may be left out.
fn shaped(sizes: &[Value], entries: &Value) -> Result<Value> {
    if let Some(extra) = sizes.get(2) {
        return extra.unexpected("the entries of the matrix");
    }
    sizes.iter().try_fold(entries.clone(), |matrix, size| draft::in_rows(&matrix, size.positive()? as usize))
}

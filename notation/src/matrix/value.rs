//! What an expression can stand for.

use irreducible::field::Field;

use super::scalar::{Scalar, field_of_order};
use super::shared::{Result, StatedGroup};
use crate::Position;

#[derive(Clone)]
pub(super) struct Value {
    pub position: Position,
    pub kind: Kind,
}

#[derive(Clone)]
pub(super) enum Kind {
    Scalar(Scalar),
    List(Vec<Value>),
    Field(&'static Field),
    /// GL(n,q).
    Linear(usize, &'static Field),
    Group(StatedGroup),
    /// A group of which GAP printed no generators.
    Summary,
}

impl Value {
    pub(super) fn unexpected<T>(&self, wanted: &str) -> Result<T> {
        let found = match &self.kind {
            Kind::Scalar(Scalar::Integer(integer)) => &format!("the number {integer}"),
            Kind::Scalar(_) => "an element of a field",
            Kind::List(_) => "a list",
            Kind::Field(_) => "a field",
            Kind::Linear(..) => "a whole general linear group",
            Kind::Group(_) => "a group",
            Kind::Summary => "GAP's summary of a group, without the generators: let GAP `Print` the group",
        };
        Err(self.position.error(format!("expected {wanted}, found {found}")))
    }

    pub(super) fn scalar(&self) -> Result<Scalar> {
        if let Kind::Scalar(scalar) = self.kind {
            Ok(scalar)
        } else {
            self.unexpected("a number or an element of a field")
        }
    }

    pub(super) fn positive(&self) -> Result<i64> {
        if let Kind::Scalar(Scalar::Integer(integer @ 1..)) = self.kind {
            Ok(integer)
        } else {
            self.unexpected("a positive integer")
        }
    }

    /// A field, given as such or by its order.
    pub(super) fn field(&self) -> Result<&'static Field> {
        match self.kind {
            Kind::Field(field) => Ok(field),
            Kind::Scalar(Scalar::Integer(order)) => {
                field_of_order(order, 1).map_err(|cause| self.position.error(cause))
            }
            _ => self.unexpected("a field"),
        }
    }

    pub(super) fn items(&self) -> Option<&[Value]> {
        if let Kind::List(items) = &self.kind { Some(items) } else { None }
    }

    /// How many lists nest here.
    pub(super) fn depth(&self) -> usize {
        self.items().map_or(0, |items| 1 + items.iter().map(Self::depth).max().unwrap_or(0))
    }

    /// How many values a copy makes.
    pub(super) fn size(&self) -> usize {
        match &self.kind {
            Kind::List(items) => 1 + items.iter().map(Self::size).sum::<usize>(),
            Kind::Group(stated) => stated.group.generators().len() * stated.group.dimension().pow(2),
            _ => 1,
        }
    }

    /// Changes a scalar, or each scalar in a list.
    pub(super) fn map_scalars(
        &mut self,
        change: &impl Fn(Scalar) -> std::result::Result<Scalar, String>,
    ) -> Result<()> {
        if let Kind::List(items) = &mut self.kind {
            return items.iter_mut().try_for_each(|item| item.map_scalars(change));
        }
        self.kind = Kind::Scalar(change(self.scalar()?).map_err(|cause| self.position.error(cause))?);
        Ok(())
    }
}

//! What an expression can stand for.

mod draft;
mod linear;
mod permutation;
mod scalar;

use irreducible::field::{Field, MatrixGroup};
use num_bigint::BigUint;

pub(crate) use draft::{Draft, Numbering, checked_degree};
pub(crate) use linear::Linear;
pub(crate) use permutation::{Clues, Permutation, Point};
pub(crate) use scalar::{Scalar, field_of_order, join};

use crate::Label;
use crate::error::{Position, ReadError, Result, excerpt};
use crate::limits::{MAX_DIGITS, MAX_NESTING, MAX_POINT};
use crate::syntax::{Bracket, System};

#[derive(Clone)]
pub(crate) struct Value {
    pub position: Position,
    pub kind: Kind,
}

#[derive(Clone)]
pub(crate) enum Kind {
    Scalar(Scalar),
    /// A whole number beyond 64 bits, which can only be an order.
    Large(BigUint),
    /// A number such as 2.5, which can only be passed over.
    Fraction(Box<str>),
    /// `true`, `null`, `IsPermGroup` or the like.
    Constant(&'static str),
    Text(Box<Text>),
    List(Vec<Value>, Listing),
    Permutation(Box<Permutation>),
    /// Permutations with blanks between them, which may be a product or several generators.
    Spaced(Vec<Permutation>),
    Label(Label),
    Group(Box<Draft>),
    Field(&'static Field),
    Linear(Linear),
    MatrixGroup(Box<StatedGroup>),
    /// What could not be evaluated. That is an error only if the value is needed.
    Unknown(Box<ReadError>, Doubt),
}

#[derive(Clone)]
pub(crate) struct Text {
    pub text: String,
    /// What the string says, if it is read as an expression.
    pub items: Result<Vec<Value>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Listing {
    Ordered,
    /// Python's, in round brackets.
    Tuple,
    /// In an order that only the system knows.
    Unordered,
    /// A part of a long list, which has shown that its items are groups.
    OfGroups,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// It is surely no group.
    Question,
    /// An unknown function of a group, whose name does not suggest another group.
    Enquiry,
    /// It may be a group.
    Fault,
}

/// A matrix group as a text gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StatedGroup {
    /// The group, over the field that the text names, or else over the least field that holds its entries.
    pub group: MatrixGroup,
    /// The order that the text claims. It has not been checked.
    pub order: Option<BigUint>,
}

/// A call whose arguments have been evaluated.
pub(crate) struct Arguments<'a> {
    pub position: Position,
    /// The function's name as it is written.
    pub name: &'a str,
    pub bracket: Bracket,
    /// What the statement itself shows of its system.
    pub system: System,
    pub over: Vec<Value>,
    pub values: Vec<Value>,
    pub settings: Vec<(String, Value)>,
}

impl Kind {
    pub fn list(items: Vec<Value>) -> Self {
        Self::List(items, Listing::Ordered)
    }

    pub fn integer(integer: i64) -> Self {
        Self::Scalar(Scalar::Integer(integer))
    }

    pub fn at(self, position: Position) -> Value {
        Value { position, kind: self }
    }
}

impl From<Permutation> for Kind {
    fn from(permutation: Permutation) -> Self {
        Self::Permutation(permutation.into())
    }
}

impl From<Draft> for Kind {
    fn from(draft: Draft) -> Self {
        Self::Group(draft.into())
    }
}

impl Value {
    pub fn is_not(&self, expected: &str) -> ReadError {
        let found = match &self.kind {
            Kind::Unknown(error, _) => return (**error).clone(),
            Kind::Scalar(Scalar::Integer(integer)) => &format!("`{integer}`"),
            Kind::Scalar(_) => "an element of a field",
            Kind::Large(_) => "a number that is too large",
            Kind::Fraction(text) => &format!("`{text}`"),
            Kind::Constant(name) => &format!("`{name}`"),
            Kind::Text(text) => &format!("\"{}\"", excerpt(&text.text)),
            Kind::List(..) => "a list",
            Kind::Permutation(_) | Kind::Spaced(_) => "a permutation",
            Kind::Label(_) | Kind::Group(_) | Kind::MatrixGroup(_) => "a group",
            Kind::Field(_) => "a field",
            Kind::Linear(_) => "a whole linear group, which has more than one action",
        };
        self.position.error(format!("expected {expected}, found {found}"))
    }

    pub fn items(&self) -> Option<&[Value]> {
        if let Kind::List(items, _) = &self.kind { Some(items) } else { None }
    }

    pub fn is_integer(&self) -> bool {
        matches!(self.kind, Kind::Scalar(Scalar::Integer(_)) | Kind::Large(_))
    }

    /// The items of a list that starts with a number.
    pub fn numbers(&self) -> Option<&[Value]> {
        self.items().filter(|items| items.first().is_some_and(Value::is_integer))
    }

    /// A whole number, also in quotes, which stands for `what`.
    pub fn number(&self, what: &str) -> Result<u32> {
        let number = match &self.kind {
            Kind::Scalar(Scalar::Integer(integer)) => u64::try_from(*integer).ok(),
            // Data frames save the whole number 4 as 4.0 or 4E+00.
            Kind::Text(text) => {
                let number = text.text.trim().parse::<f64>().ok();
                number.filter(|number| *number >= 0.0 && number.fract() == 0.0).map(|number| number as u64)
            }
            _ => None,
        };
        let number = number.ok_or_else(|| self.is_not(what))?;
        let too_large = || self.position.error(format!("`{number}` is too large for {what}: the limit is {MAX_POINT}"));
        u32::try_from(number).ok().filter(|&number| number <= MAX_POINT).ok_or_else(too_large)
    }

    /// A whole number of any size, also in quotes.
    pub fn whole_number(&self) -> Option<BigUint> {
        match &self.kind {
            Kind::Scalar(Scalar::Integer(integer)) => BigUint::try_from(*integer).ok(),
            Kind::Large(number) => Some(number.clone()),
            Kind::Text(text) if text.text.len() <= MAX_DIGITS => text.text.parse().ok(),
            _ => None,
        }
    }

    pub fn positive(&self) -> Result<i64> {
        match self.kind {
            Kind::Scalar(Scalar::Integer(integer @ 1..)) => Ok(integer),
            _ => Err(self.is_not("a positive integer")),
        }
    }

    pub fn scalar(&self) -> Result<Scalar> {
        match self.kind {
            Kind::Scalar(scalar) => Ok(scalar),
            _ => Err(self.is_not("a number or an element of a field")),
        }
    }

    /// A field, given as such or by its order.
    pub fn field(&self) -> Result<&'static Field> {
        match self.kind {
            Kind::Field(field) => Ok(field),
            Kind::Scalar(Scalar::Integer(order)) => {
                field_of_order(order, 1).map_err(|cause| self.position.error(cause))
            }
            _ => Err(self.is_not("a field")),
        }
    }

    /// How many lists nest here.
    pub fn depth(&self) -> usize {
        self.items().map_or(0, |items| 1 + items.iter().map(Self::depth).max().unwrap_or(0))
    }

    pub fn check_depth(&self) -> Result<()> {
        if self.depth() > MAX_NESTING {
            return Err(self.position.error(format!("lists nest deeper than the limit of {MAX_NESTING}")));
        }
        Ok(())
    }

    /// The points and entries that a copy makes.
    pub fn size(&self) -> usize {
        1 + match &self.kind {
            Kind::List(items, _) => items.iter().map(Self::size).sum(),
            Kind::Text(text) => text.text.len() + text.items.iter().flatten().map(Self::size).sum::<usize>(),
            Kind::Permutation(permutation) => permutation.size(),
            Kind::Spaced(pieces) => pieces.iter().map(Permutation::size).sum(),
            Kind::Group(draft) => draft.size(),
            Kind::MatrixGroup(stated) => stated.group.generators().len() * stated.group.dimension().pow(2),
            Kind::Large(number) => number.bits() as usize / 8,
            Kind::Unknown(..) => 8,
            _ => 0,
        }
    }
}

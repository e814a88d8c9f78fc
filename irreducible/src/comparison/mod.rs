//! The conjugacy of two groups as users give them, which may be written over different fields.
//!
//! Two solvable irreducible groups are compared by their canonical forms, and any others by a backtrack search.

mod chain;
mod colours;
mod general;
mod multiplier;

mod random;
mod search;
mod subject;
mod subspaces;
mod table;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

use crate::field::{Matrix, MatrixGroup};
use crate::{NotCovered, canonical};
use subject::Subject;

/// Whether two groups are conjugate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Conjugacy {
    /// This matrix carries the first to the second, over the least field that holds both.
    Conjugate(Matrix),
    /// They are not, for this reason.
    Different(String),
}

/// Why [`compare`] gives no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotCompared {
    /// The fields generate one that is too large.
    #[error("one lies in {0} and the other in {1}, and no field that holds both is available")]
    NoCommonField(String, String),
    /// The method does not cover such groups.
    #[error("in {0}: {1}")]
    Undecided(String, Undecided),
}

/// Why the conjugacy of two groups is not decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Undecided {
    /// The groups are too large.
    #[error(transparent)]
    NotCovered(#[from] NotCovered),
    /// Neither group is irreducible, and the search ran out of the work that it is allowed.
    #[error("both groups are reducible, no invariant tells them apart, and a small search did not decide")]
    Reducible,
    /// The matrix that was found is no conjugator.
    #[error("the conjugator that was found failed its check, which is a bug")]
    FailedCheck,
}

/// The order of a group. Unless it is solvable, the cost is proportional to the number of vectors.
pub fn group_order(group: &MatrixGroup) -> Result<BigUint, NotCovered> {
    Ok(Subject::new(group)?.order())
}

/// The order of a group, or `None` if it is not solvable or has 2^64 elements or more.
pub fn solvable_order(group: &MatrixGroup) -> Result<Option<u64>, NotCovered> {
    Ok(Subject::new(group)?.solvable_order().and_then(|order| order.try_into().ok()))
}

/// A matrix c with c⁻¹ · `from` · c = `to`, or `None` if there is none, as when the fields or dimensions differ.
///
/// It can fail if both groups are reducible. The cost can be exponential in the dimension.
pub fn conjugator(from: &MatrixGroup, to: &MatrixGroup) -> Result<Option<Matrix>, Undecided> {
    let (from, to) = (Subject::new(from)?, Subject::new(to)?);
    let is_alike = from.group.field() == to.group.field()
        && from.group.dimension() == to.group.dimension()
        && difference_in_kind(&from, &to).is_none();
    if is_alike { checked_conjugator(&from, &to) } else { Ok(None) }
}

/// Decides conjugacy, and tries the orders first.
pub fn compare(first: &MatrixGroup, second: &MatrixGroup) -> Result<Conjugacy, NotCompared> {
    let different = |reason: String| Ok(Conjugacy::Different(reason));
    let linear = |group: &MatrixGroup| format!("GL({},{})", group.dimension(), group.field().order());
    if first.dimension() != second.dimension() || first.field().characteristic() != second.field().characteristic() {
        return different(format!("one lies in {} and the other in {}", linear(first), linear(second)));
    }
    let subject =
        |group: &MatrixGroup| Subject::new(group).map_err(|cause| NotCompared::Undecided(linear(group), cause.into()));
    let (mut from, mut to) = (subject(first)?, subject(second)?);
    if let Some(reason) = difference_in_kind(&from, &to) {
        return different(reason);
    }
    // GAP names no field, so the entries of one group may happen to lie in a subfield.
    if first.field() != second.field() {
        let field = first.field().join(second.field());
        let Some((first, second)) = field.and_then(|field| first.over(field).zip(second.over(field))) else {
            return Err(NotCompared::NoCommonField(linear(first), linear(second)));
        };
        (from, to) = (subject(&first)?, subject(&second)?);
    }
    match checked_conjugator(&from, &to).map_err(|cause| NotCompared::Undecided(linear(&from.group), cause))? {
        Some(matrix) => Ok(Conjugacy::Conjugate(matrix)),
        None => different(format!("no matrix of {} carries one to the other", linear(&from.group))),
    }
}

/// How two groups differ as abstract groups, as far as solvability and order show.
fn difference_in_kind(first: &Subject, second: &Subject) -> Option<String> {
    if first.solvable.is_some() != second.solvable.is_some() {
        return Some("only one of them is solvable".into());
    }
    let (a, b) = (first.order(), second.order());
    (a != b).then(|| format!("the orders are {a} and {b}"))
}

/// The same as [`conjugator`], for two groups of one order in one GL(n,q).
fn checked_conjugator(from: &Subject, to: &Subject) -> Result<Option<Matrix>, Undecided> {
    let (ambient, is_irreducible) = (&from.ambient, from.is_irreducible());
    if is_irreducible != to.is_irreducible() {
        return Ok(None);
    }
    let found = match (&from.solvable, &to.solvable) {
        (Some(from), Some(to)) if is_irreducible => {
            let [from, to] = [from, to].map(|group| canonical::canonical_form(ambient, group));
            (from.certificate == to.certificate)
                .then(|| ambient.space.product(from.basis.coordinates(), to.basis.basis()))
        }
        _ => general::conjugator(ambient, from.chain(), to.chain())?,
    };
    match found.map(|map| ambient.unpack(&map)) {
        Some(matrix) if !from.is_carried_to(to, &matrix) => Err(Undecided::FailedCheck),
        matrix => Ok(matrix),
    }
}

//! The conjugacy of two groups as users give them, which may be written over different fields.

use crate::field::{Matrix, MatrixGroup};
use crate::{Undecided, conjugator, solvable_order};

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

/// Decides conjugacy, and tries the orders first.
pub fn compare(first: &MatrixGroup, second: &MatrixGroup) -> Result<Conjugacy, NotCompared> {
    let different = |reason: String| Ok(Conjugacy::Different(reason));
    let linear = |group: &MatrixGroup| format!("GL({},{})", group.dimension(), group.field().order());
    if first.dimension() != second.dimension() || first.field().characteristic() != second.field().characteristic() {
        return different(format!("one lies in {} and the other in {}", linear(first), linear(second)));
    }
    let order = |group| solvable_order(group).map_err(|cause| NotCompared::Undecided(linear(group), cause.into()));
    match (order(first)?, order(second)?) {
        (Some(a), Some(b)) if a != b => return different(format!("the orders are {a} and {b}")),
        (Some(_), None) | (None, Some(_)) => return different("only one of them is solvable".into()),
        _ => {}
    }
    // GAP names no field, so the entries of one group may happen to lie in a subfield.
    let field = first.field().join(second.field());
    let Some((from, to)) = field.and_then(|field| first.over(field).zip(second.over(field))) else {
        return Err(NotCompared::NoCommonField(linear(first), linear(second)));
    };
    match conjugator(&from, &to).map_err(|cause| NotCompared::Undecided(linear(&from), cause))? {
        Some(matrix) => Ok(Conjugacy::Conjugate(matrix)),
        None => different(format!("no matrix of {} carries one to the other", linear(&from))),
    }
}

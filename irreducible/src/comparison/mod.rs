//! The conjugacy of two groups as users give them, which may be written over different fields.

#[cfg(test)]
mod tests;

use crate::field::{Matrix, MatrixGroup};
use crate::solvable::Polycyclic;
use crate::{GeneralLinear, NotCovered, canonical};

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
    /// Neither group is irreducible.
    #[error("both groups are reducible, and conjugacy is decided only for irreducible groups")]
    Reducible,
    /// Neither group is solvable.
    #[error("neither group is solvable, and conjugacy is decided only for solvable groups")]
    Insoluble,
}

/// The order of a group, or `None` if it is not solvable.
pub fn solvable_order(group: &MatrixGroup) -> Result<Option<u64>, NotCovered> {
    let (ambient, maps) = GeneralLinear::containing(group)?;
    Ok(Polycyclic::generated_by(&ambient.space, &maps).map(|group| group.order()))
}

/// A matrix c with c⁻¹ · `from` · c = `to`, or `None` if there is none, as when the fields or dimensions differ.
///
/// Fails if both groups are reducible, or both are insoluble.
pub fn conjugator(from: &MatrixGroup, to: &MatrixGroup) -> Result<Option<Matrix>, Undecided> {
    let ((ambient, from_maps), (_, to_maps)) = (GeneralLinear::containing(from)?, GeneralLinear::containing(to)?);
    if from.field() != to.field() || from.dimension() != to.dimension() {
        return Ok(None);
    }
    let pair = [from_maps, to_maps];
    match pair.each_ref().map(|maps| ambient.is_irreducible(maps.iter().copied())) {
        [true, true] => {}
        [false, false] => return Err(Undecided::Reducible),
        _ => return Ok(None),
    }
    let [from, to] = match pair.map(|maps| Polycyclic::generated_by(&ambient.space, &maps)) {
        [Some(from), Some(to)] => [from, to].map(|group| canonical::canonical_form(&ambient, &group)),
        [None, None] => return Err(Undecided::Insoluble),
        _ => return Ok(None),
    };
    let conjugator = ambient.space.product(from.basis.coordinates(), to.basis.basis());
    Ok((from.certificate == to.certificate).then(|| ambient.unpack(&conjugator)))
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

//! One group's name, and the conjugacy of two. The canonical form proposes a permutation and membership confirms it.

use algebra::{Fingerprint, Group, Order, Perm, canonical_form};
use notation::Label;

use super::numbers::{label_of_transitive, small_group_of};
use super::subject::{Cycles, Subject};

/// A permutation from the canonical form that failed its check. This is a fault in the program, never in the input.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("internal error: the conjugating permutation found for {0} failed its check; please report this")]
pub struct UncheckedAnswer(String);

/// Confirms that `conjugator` carries the group of these generators, which has this order, to `target`.
pub(super) fn confirm(
    generators: &[Perm],
    order: Order,
    conjugator: &Perm,
    target: &Group,
) -> Result<(), UncheckedAnswer> {
    let carried = generators.iter().all(|generator| target.contains(&generator.conjugated_by(conjugator)));
    let keeps_points = (target.degree()..algebra::MAX_DEGREE).all(|point| conjugator.apply(point) == point);
    if carried && keeps_points && order == target.order() {
        Ok(())
    } else {
        Err(UncheckedAnswer(format!("{target:?}")))
    }
}

/// A group's conjugacy class.
#[derive(Clone, Debug)]
pub struct Identification {
    /// The number of points.
    pub degree: usize,
    /// The number of elements.
    pub order: Order,
    /// Generators of the canonical conjugate, the same for all groups of the class.
    pub generators: Vec<Perm>,
    /// The hash of the canonical conjugate.
    pub fingerprint: Fingerprint,
    /// The label, if the group is transitive and its degree has T-numbers here.
    pub label: Option<Label>,
    /// Its number among the small groups of its order, if it is regular.
    pub small_group: Option<u32>,
    /// The order of the normaliser in the symmetric group.
    pub normaliser_order: Order,
    /// Carries the group to the one that `generators` generate.
    pub conjugator: Cycles,
}

/// Names a group.
///
/// # Errors
/// Only through a fault in the program.
pub fn identify(subject: &Subject) -> Result<Identification, UncheckedAnswer> {
    let group = &subject.group;
    let form = canonical_form(group);
    let generators = form.canonical.group().few_generators();
    let is_canonical = generators.iter().all(|generator| group.contains(generator));
    let conjugator = if is_canonical { Perm::IDENTITY } else { form.conjugator };
    // The bound on the order is sound if the generators, carried back, lie in the group, and that is confirmed too.
    let reached = Group::with_order(group.degree(), &generators, group.order()).order();
    confirm(&generators, reached, &conjugator.inverse(), group)?;
    let fingerprint = form.canonical.fingerprint();
    Ok(Identification {
        degree: group.degree(),
        order: group.order(),
        generators,
        fingerprint,
        label: group.is_transitive().then(|| label_of_transitive(group.degree(), &fingerprint)).flatten(),
        small_group: small_group_of(&form.canonical),
        normaliser_order: form.normaliser_order,
        conjugator: Cycles::carrying(&subject.points, &conjugator, &Vec::from_iter(1..=group.degree() as u32)),
    })
}

/// A permutation that carries the first group to the second, or `None` if they are not conjugate.
///
/// # Errors
/// Only through a fault in the program.
pub fn conjugator(first: &Subject, second: &Subject) -> Result<Option<Cycles>, UncheckedAnswer> {
    let (source, target) = (&first.group, &second.group);
    if source.degree() != target.degree() || source.order() != target.order() {
        return Ok(None);
    }
    let perm = if source == target {
        Perm::IDENTITY
    } else {
        let (from, to) = (canonical_form(source), canonical_form(target));
        if from.canonical != to.canonical {
            return Ok(None);
        }
        from.conjugator * to.conjugator.inverse()
    };
    confirm(source.generators(), source.order(), &perm, target)?;
    Ok(Some(Cycles::carrying(&first.points, &perm, &second.points)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_permutation_or_a_proper_subgroup_is_not_confirmed() {
        let cycle = |points: &[usize]| Perm::cycle(points).unwrap();
        let square = Group::new(4, &[cycle(&[0, 1, 2, 3]), cycle(&[0, 2])]);
        assert!(confirm(square.generators(), square.order(), &cycle(&[1, 3]), &square).is_ok());
        assert!(confirm(square.generators(), square.order(), &cycle(&[0, 1]), &square).is_err());
        assert!(confirm(square.generators(), square.order(), &cycle(&[4, 5]), &square).is_err());
        assert!(confirm(&square.generators()[..1], Order::of(4), &Perm::IDENTITY, &square).is_err());
    }
}

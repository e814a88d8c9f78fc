//! One group's name, and the conjugacy of two. A canonical form proposes a permutation and membership confirms it.

use algebra::{Canonical, Fingerprint, Group, Order, Perm};
use conjugacy::{canonical_conjugate_knowing, guided_form, quick_attempt};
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

/// The canonical conjugate, a permutation that carries the group to it, and the order of the normaliser.
pub(super) struct Named {
    pub canonical: Canonical,
    conjugator: Perm,
    normaliser_order: Order,
}

impl Named {
    /// A search that turns out long starts again, knowing the normaliser.
    pub fn of(group: &Group) -> Self {
        if let Some(form) = quick_attempt(group).form {
            return Self {
                canonical: form.canonical,
                conjugator: form.conjugator,
                normaliser_order: form.normaliser_order,
            };
        }
        let normaliser = guided_form(group).normaliser;
        let (canonical, conjugator) = canonical_conjugate_knowing(group, &normaliser);
        Self { canonical, conjugator, normaliser_order: normaliser.order() }
    }
}

/// Names a group. That can take exponential time if it is intransitive and resembles a code.
///
/// # Errors
/// Only through a fault in the program.
pub fn identify(subject: &Subject) -> Result<Identification, UncheckedAnswer> {
    let group = &subject.group;
    let form = Named::of(group);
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
        let Some(perm) = proposed_conjugator(source, target) else { return Ok(None) };
        perm
    };
    confirm(source.generators(), source.order(), &perm, target)?;
    Ok(Some(Cycles::carrying(&first.points, &perm, &second.points)))
}

/// By the canonical form if that is quick for both groups, and otherwise by the guided form.
fn proposed_conjugator(source: &Group, target: &Group) -> Option<Perm> {
    if source.is_transitive() != target.is_transitive() {
        return None;
    }
    if let Some(from) = quick_attempt(source).form
        && let Some(to) = quick_attempt(target).form
    {
        return (from.canonical == to.canonical).then(|| from.conjugator * to.conjugator.inverse());
    }
    let (from, to) = (guided_form(source), guided_form(target));
    (from.key == to.key).then(|| from.conjugator * to.conjugator.inverse())
}

#[cfg(test)]
mod tests {
    use algebra::Rng;

    use super::*;

    /// The binary code of length 21 that the shifts of a polynomial of degree 5 span.
    fn shifted_code(polynomial: u64) -> Subject {
        let word = |shift: usize| Perm::from_fn(42, |point| point ^ (polynomial << shift >> (point / 2) & 1) as usize);
        Subject::new(Group::new(42, &Vec::from_iter((0..16).map(word))))
    }

    #[test]
    fn a_code_past_the_budget_is_named_and_compared() {
        let code = shifted_code(0b110001);
        assert!(quick_attempt(&code.group).form.is_none());
        assert_eq!(identify(&code).unwrap().normaliser_order.to_u64(), Some(2_113_929_216));
        let relabelled = Subject::new(code.group.conjugated_by(&Perm::random(42, &mut Rng::new(0))));
        assert!(conjugator(&code, &relabelled).unwrap().is_some());
        // All words of this one have even weight, and the first has a word of weight 3.
        assert_eq!(conjugator(&code, &shifted_code(0b110101)).unwrap(), None);
    }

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

//! The conjugacy classes of all subgroups of a symmetric group.
//!
//! A subgroup is one without fixed points on fewer points, with the rest fixed. One without fixed points is transitive,
//! and comes from the census, or it is a subdirect product of its action on a shortest orbit with its action on the
//! other points. That orbit has at most half the points, so its group is small enough to list. The canonical form
//! removes the duplicates that several shortest orbits give, and supplies the normalisers.

mod quotient;
mod subdirect;

use std::sync::Arc;

use algebra::{Cancelled, Canonical, CanonicalForm, Group, Monitor, Order, Perm, canonical_form};
use catalogue::{Census, CensusError};
use rayon::prelude::*;

use crate::local_group::LocalGroup;
use quotient::Quotient;
use subdirect::Factor;

/// The greatest degree whose subgroup classes, and so whose diagrams, can be listed.
pub const MAX_DEGREE: usize = 15;

/// A conjugacy class of subgroups of a symmetric group.
#[derive(Clone, Debug)]
pub struct SubgroupClass {
    group: Arc<LocalGroup>,
    order: Order,
    /// With the group and the permutations of its fixed points, these generate its normaliser.
    normaliser: Vec<Perm>,
    normaliser_order: Order,
}

impl SubgroupClass {
    /// The representative. Each of its orbits is an interval, and they come longest first.
    pub fn group(&self) -> &LocalGroup {
        &self.group
    }

    /// The order of the group.
    pub fn order(&self) -> Order {
        self.order
    }

    /// The order of its normaliser in the symmetric group.
    pub fn normaliser_order(&self) -> Order {
        self.normaliser_order
    }

    pub(crate) fn shared_group(&self) -> &Arc<LocalGroup> {
        &self.group
    }

    pub(crate) fn normaliser(&self) -> &[Perm] {
        &self.normaliser
    }

    /// The representative depends on the canonical conjugate alone, not on the engine or on which duplicate was kept.
    fn from_form(form: &CanonicalForm) -> Self {
        let (degree, order) = (form.canonical.degree(), form.canonical.order());
        let mut generators = form.canonical.generators();
        if generators.len() > 2 {
            generators = form.canonical.group().few_generators();
        }
        let mut orbits = LocalGroup::new(degree, generators.clone()).orbits().to_vec();
        orbits.sort_by_key(|orbit| std::cmp::Reverse(orbit.len()));
        let points: Vec<usize> = orbits.into_iter().flatten().collect();
        let tidy = Perm::from_fn(degree, |label| points[label]).inverse();
        generators.iter_mut().for_each(|generator| *generator = generator.conjugated_by(&tidy));
        let conjugator = form.conjugator * tidy;
        let normaliser = form.normaliser_generators.iter().map(|perm| perm.conjugated_by(&conjugator)).collect();
        let group = LocalGroup::new(degree, generators).into();
        SubgroupClass { group, order, normaliser, normaliser_order: form.normaliser_order }
    }

    /// Adds fixed points to a group that has none.
    fn padded_to(mut self, degree: usize) -> Self {
        if self.group.degree() < degree {
            self.normaliser_order *= Order::factorial(degree - self.group.degree());
            self.group = LocalGroup::new(degree, self.group.generators().to_vec()).into();
        }
        self
    }
}

/// One representative of each conjugacy class of subgroups of Sym(d).
#[derive(Clone, Debug)]
pub struct SubgroupClasses {
    degree: usize,
    classes: Vec<SubgroupClass>,
}

impl SubgroupClasses {
    /// Computes the classes on the current rayon pool, from the transitive groups of `census`.
    ///
    /// # Errors
    /// If the census fails or the monitor cancels.
    ///
    /// # Panics
    /// Unless the degree is from 1 to [`MAX_DEGREE`].
    pub fn new(degree: usize, census: &Census, monitor: &dyn Monitor) -> Result<Self, CensusError> {
        assert!((1..=MAX_DEGREE).contains(&degree), "degree {degree} is outside 1..={MAX_DEGREE}");
        // Both by degree: the quotients of the transitive groups, and the classes without fixed points.
        let mut quotients: Vec<Vec<Quotient>> = vec![Vec::new(), Vec::new()];
        let mut moving_all: Vec<Vec<SubgroupClass>> = vec![Vec::new(), Vec::new()];
        for points in 2..=degree {
            let transitive: Vec<Group> = census.tops(points)?.iter().map(Canonical::group).collect();
            if 2 * points <= degree {
                quotients.push(transitive.par_iter().flat_map_iter(Quotient::all).collect());
            }
            let mut forms: Vec<CanonicalForm> = transitive.par_iter().map(canonical_form).collect();
            for shortest in 2..=points / 2 {
                forms.extend(subdirect_products(&moving_all[points - shortest], &quotients[shortest], monitor)?);
            }
            forms.par_sort_by(|a, b| a.canonical.cmp(&b.canonical));
            forms.dedup_by(|a, b| a.canonical == b.canonical);
            monitor.advance(forms.len() as u64);
            moving_all.push(forms.into_par_iter().map(|form| SubgroupClass::from_form(&form)).collect());
        }
        let trivial = SubgroupClass {
            group: LocalGroup::new(degree, Vec::new()).into(),
            order: Order::of(1),
            normaliser: Vec::new(),
            normaliser_order: Order::factorial(degree),
        };
        let mut classes: Vec<_> = moving_all.into_iter().flatten().map(|class| class.padded_to(degree)).collect();
        classes.push(trivial);
        classes.sort_by_key(|class| class.group.orbits().len());
        Ok(SubgroupClasses { degree, classes })
    }

    /// The degree d.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The classes, by their number of orbits, then by the number of moved points, then by order.
    pub fn as_slice(&self) -> &[SubgroupClass] {
        &self.classes
    }
}

/// The groups that add a shortest orbit to one of `classes`, with repeats. The quotients are those for its length.
fn subdirect_products(
    classes: &[SubgroupClass],
    quotients: &[Quotient],
    monitor: &dyn Monitor,
) -> Result<Vec<CanonicalForm>, Cancelled> {
    let length = quotients.first().map_or(0, |quotient| quotient.group.degree());
    let products = |class: &SubgroupClass| {
        if monitor.is_cancelled() {
            return Err(Cancelled);
        }
        let factor = Factor::new(class.group.degree(), class.group.generators(), &class.normaliser);
        let groups = quotients.iter().flat_map(|quotient| factor.products(quotient));
        Ok(groups.map(|group| canonical_form(&group)).collect::<Vec<_>>())
    };
    let factors = classes.par_iter().filter(|class| class.group.orbits().iter().all(|orbit| orbit.len() >= length));
    Ok(factors.map(products).collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
}

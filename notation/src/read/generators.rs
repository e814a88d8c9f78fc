//! Settles which points a group acts on, and turns what was written into permutations of them.

use algebra::{Group, Perm, PointSet};
use num_bigint::BigUint;

use super::draft::{Draft, Factor, Point, checked_degree};
use super::error::{MAX_DEGREE, Position, Result};
use super::parser::Parser;

/// Permutations read from a text, with the names that their points had there.
#[derive(Clone, Debug)]
pub struct Generators {
    perms: Vec<Perm>,
    points: Vec<u32>,
    counts_from_zero: bool,
    stated_orders: Vec<(BigUint, Position)>,
}

impl Generators {
    /// The number of points.
    pub fn degree(&self) -> usize {
        self.points.len()
    }

    /// The generators, as permutations of `0..degree`.
    pub fn perms(&self) -> &[Perm] {
        &self.perms
    }

    /// The name of each point, from 1 and increasing. These are `1..=degree` unless the text skipped some.
    pub fn points(&self) -> &[u32] {
        &self.points
    }

    /// Whether the text numbered its points from 0, so that each name in [`Generators::points`] is one more.
    pub fn counts_from_zero(&self) -> bool {
        self.counts_from_zero
    }

    /// The group that they generate.
    ///
    /// # Errors
    /// If the text stated another order.
    pub fn group(&self) -> Result<Group> {
        let group = Group::new(self.degree(), &self.perms);
        match self.stated_orders.iter().find(|(stated, _)| *stated != group.order().to_biguint()) {
            Some((stated, position)) => Err(position
                .error(format!("the stated order is {stated}, but the generators give order {}", group.order()))),
            None => Ok(group),
        }
    }

    pub(super) fn settle(draft: Draft, given_degree: Option<usize>) -> Result<Self> {
        let written = || factors(&draft).flat_map(Factor::points).chain(draft.domain.iter().flatten());
        let origin = match (draft.origin, written().find(|point| point.name == 0)) {
            (Some(1), Some(zero)) => {
                return Err(zero.position.error("there is no point 0: this notation counts from 1"));
            }
            (Some(origin), _) => origin,
            (None, zero) => u32::from(zero.is_none()),
        };
        let implied_degree = implied_degree(&draft, origin)?;
        let stated_degree = agreed_degree(draft.degree, given_degree)?;
        let mut names: Vec<u32> = match (&draft.domain, stated_degree.or(implied_degree)) {
            (Some(domain), _) => domain.iter().map(|point| point.name).collect(),
            (None, Some(degree)) => (origin..origin + degree as u32).collect(),
            (None, None) => points_in_cycles(&draft)?,
        };
        names.sort_unstable();
        let states_points = stated_degree.or(implied_degree).is_some();
        let product = |factors: &Vec<Factor>| {
            let mut moving = factors.iter().filter(|factor| states_points || factor.points().len() > 1);
            moving.try_fold(Perm::IDENTITY, |product, factor| Ok(product * perm(factor, &names)?))
        };
        let perms = draft.generators.iter().map(product).collect::<Result<_>>()?;
        let points = names.iter().map(|name| name + 1 - origin).collect();
        let mut generators = Self { perms, points, counts_from_zero: origin == 0, stated_orders: draft.orders };
        if !states_points {
            generators.keep_moved_points();
        }
        Ok(generators)
    }

    /// A product can fix a point that its cycles name. The trivial group is left with one point.
    fn keep_moved_points(&mut self) {
        let moved = self.perms.iter().fold(PointSet(0), |moved, perm| moved | perm.support());
        if moved.is_empty() {
            self.points = vec![1];
        } else if moved.len() < self.degree() {
            let kept: Vec<usize> = moved.iter().collect();
            self.points = kept.iter().map(|&point| self.points[point]).collect();
            for perm in &mut self.perms {
                *perm = Perm::from_fn(kept.len(), |point| moved.rank(perm.apply(kept[point])));
            }
        }
    }
}

/// One permutation of the points 1 to `degree`, in any notation.
///
/// # Errors
/// If the text is anything else.
pub fn read_permutation(text: &str, degree: usize) -> Result<Perm> {
    let mut draft = Draft::default();
    draft.add_generators(&Parser::items_of(text, Position::START, 0)?)?;
    match Generators::settle(draft, Some(checked_degree(degree, Position::START)?))?.perms[..] {
        [perm] => Ok(perm),
        _ => Err(Position::START.error("expected one permutation")),
    }
}

fn factors(draft: &Draft) -> impl Iterator<Item = &Factor> {
    draft.generators.iter().flatten()
}

pub(super) fn agreed_degree(stated: Option<(usize, Position)>, given: Option<usize>) -> Result<Option<usize>> {
    match (stated, given) {
        (Some((stated, position)), Some(given)) if stated != given => {
            Err(position.error(format!("the text states degree {stated}, but degree {given} was asked for")))
        }
        _ => Ok(stated.map(|(degree, _)| degree).or(given)),
    }
}

/// An image list shows how many points there are, and so does SymPy's cycle of one point. `--degree` may add more.
fn implied_degree(draft: &Draft, origin: u32) -> Result<Option<usize>> {
    let mut is_implied = false;
    for factor in factors(draft) {
        match factor {
            Factor::Cycle(points) => is_implied |= origin == 0 && points.len() == 1,
            Factor::Images(images) => {
                is_implied = true;
                let last = origin + images.len() as u32 - 1;
                if let Some(Point { name, position }) = images.iter().find(|image| image.name > last) {
                    let count = images.len();
                    let cause =
                        format!("point {name} is out of range: a list of {count} images holds {origin} to {last}");
                    return Err(position.error(cause));
                }
            }
        }
    }
    match factors(draft).flat_map(Factor::points).max_by_key(|point| point.name) {
        Some(last) if is_implied => checked_degree((last.name + 1 - origin) as usize, last.position).map(Some),
        _ => Ok(None),
    }
}

fn points_in_cycles(draft: &Draft) -> Result<Vec<u32>> {
    let mut names = Vec::with_capacity(MAX_DEGREE);
    for point in factors(draft).map(Factor::points).filter(|cycle| cycle.len() > 1).flatten() {
        if let Err(place) = names.binary_search(&point.name) {
            if names.len() == MAX_DEGREE {
                return Err(point
                    .position
                    .error(format!("the group moves more than the limit of {MAX_DEGREE} points")));
            }
            names.insert(place, point.name);
        }
    }
    // Textbooks write (123) for (1,2,3). A fixed point is believed only if it continues the moved ones.
    let fixed = || factors(draft).filter_map(|factor| if let [point] = factor.points() { Some(point) } else { None });
    let believable = names.last().map_or(0, |last| *last as usize) + fixed().count();
    match fixed().find(|point| point.name as usize > believable.max(9)) {
        Some(Point { name, position }) => Err(position.error(format!(
            "({name}) is ambiguous: it may be the fixed point {name} or a cycle of its digits. \
             Put commas between the points, or state the degree"
        ))),
        None => Ok(names),
    }
}

/// The factor as a permutation of the places in `names`.
fn perm(factor: &Factor, names: &[u32]) -> Result<Perm> {
    let mut places = [0; MAX_DEGREE];
    for (place, Point { name, position }) in places.iter_mut().zip(factor.points()) {
        *place = names.binary_search(name).map_err(|_| {
            position.error(format!("point {name} is not among the {} points that the group acts on", names.len()))
        })? as u8;
    }
    let places = &places[..factor.points().len()];
    let mut images = *Perm::IDENTITY.images();
    match factor {
        Factor::Cycle(_) => {
            for (&from, &to) in places.iter().zip(places.iter().cycle().skip(1)) {
                images[usize::from(from)] = to;
            }
        }
        // An image list holds the first points, and those are the first names.
        Factor::Images(_) => images[..places.len()].copy_from_slice(places),
    }
    Ok(Perm::from_fn(MAX_DEGREE, |point| usize::from(images[point])))
}

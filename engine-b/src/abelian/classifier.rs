//! Which class of supplements to an abelian layer V a given group X lies in.
//!
//! The steps are those of the construction. X meets V in a submodule, which a symmetry carries to the representative M
//! of its class. The shifts of the generators then give a point of the cohomology, which the stabiliser of M carries to
//! the least of its orbit. A vector of V removes the coboundary that is left.

use std::sync::Arc;

use algebra::simd::Simd;
use algebra::{Order, Perm, with_simd};

use super::cohomology::{Location, Locator};
use super::orbits::SchreierVector;
use super::space::Space;
use super::step::AbelianLift;
use super::writer::GeneratorTable;
use crate::linear::{Field, Matrix, Span, Subspace};
use crate::modules::Directory;
use crate::orbit::Orbit;
use crate::record::{Classifier, Outcome, Record};
use crate::register::Ticket;
use crate::subject::{Chain, Guess, Subject};

/// What became of the orbits on a cohomology group.
pub(super) enum Ends {
    /// The number of the least point and the record of each orbit that was not dropped, in increasing order.
    Stages(Vec<(usize, Record)>),
    Family(Ticket),
}

/// The supplements for one class of submodules.
pub(super) struct ClassRecord<F: Field> {
    pub(super) orbit: Orbit,
    pub(super) locator: Locator<F>,
    pub(super) table: Arc<GeneratorTable<F>>,
    pub(super) routes: SchreierVector<F>,
    /// The inverses of the elements that induce the maps on the points.
    pub(super) stabiliser_inverses: Vec<Perm>,
    pub(super) ends: Ends,
}

/// The annihilators of one dimension, and the records of their classes.
pub(super) type Rank<F> = (Directory<F>, Vec<Option<Box<ClassRecord<F>>>>);

/// The supplements to one layer in one stage G.
pub(super) struct LayerRecord<F: Field> {
    space: Arc<Space<F>>,
    /// The inverses and the matrices of the generators of G.
    inverses: Vec<Perm>,
    action: Vec<Matrix<F>>,
    symmetries: Vec<Perm>,
    /// The position of the layer's prime in an order, and how often it divides the index of V in G.
    prime_position: usize,
    exponent_outside: u8,
    ranks: Vec<Rank<F>>,
}

impl<F: Field> LayerRecord<F> {
    pub(super) fn new(
        step: &AbelianLift<F>,
        generators: &[Perm],
        action: Vec<Matrix<F>>,
        symmetries: Vec<Perm>,
        ranks: Vec<Rank<F>>,
    ) -> Self {
        let space = step.space.clone();
        let prime_position = Order::PRIMES.partition_point(|&prime| prime < space.field.prime());
        let exponent_outside = step.stage.order.exponents()[prime_position] - space.dimension as u8;
        let inverses = generators.iter().map(Perm::inverse).collect();
        Self { space, inverses, action, symmetries, prime_position, exponent_outside, ranks }
    }

    #[inline(always)]
    fn classify_on(&self, simd: impl Simd, subject: &mut Subject) -> Option<Outcome<'_>> {
        let (class, guess) = self.submodule_class(simd, subject)?;
        let mut location = self.locate(simd, &subject.chain, class, &guess.route, &guess.route_inverse)?;
        let mut route = guess.route;
        let least = class.routes.least(
            self.space.field,
            location.point,
            #[inline(always)]
            |map| route = simd.product(&route, &class.stabiliser_inverses[map]),
        );
        let outcome = match &class.ends {
            Ends::Family(family) => Outcome::Point { family: *family, point: least as u32 },
            Ends::Stages(stages) => {
                Outcome::Stage(&stages[stages.binary_search_by_key(&least, |&(point, _)| point).ok()?].1)
            }
        };
        let has_next_layer = matches!(outcome, Outcome::Stage(Record::Layer(_)));
        if !has_next_layer && subject.conjugator.is_none() {
            return Some(outcome);
        }
        if least != self.space.field.number(&location.point) {
            location = self.locate(simd, &subject.chain, class, &route, &route.inverse())?;
        }
        let relabelling = self.space.shifted_on(simd, &route, location.conjugator);
        if let Some(conjugator) = subject.conjugator {
            *conjugator = simd.product(conjugator, &relabelling);
        }
        if has_next_layer {
            subject.chain.pass(self.space.section, class.locator.submodule.dimension(), &relabelling);
        }
        Some(outcome)
    }

    /// The class of X ∩ V, and the route to its representative.
    #[inline(always)]
    fn submodule_class(&self, simd: impl Simd, subject: &mut Subject) -> Option<(&ClassRecord<F>, Guess)> {
        let chain = &subject.chain;
        // The order of X tells the dimension, unless a lower layer has the same prime.
        let mut bound = self.space.dimension;
        if self.space.section.is_last_of_its_prime {
            bound = subject.order.exponents()[self.prime_position].checked_sub(self.exponent_outside)?.into();
            let (_, classes) = &self.ranks[self.space.dimension.checked_sub(bound)?];
            if let Some(Some(guess)) = subject.guesses.get(bound)
                && let Some(Some(class)) = classes.get(guess.class)
                && self.contains_guess(simd, chain, class, guess)
            {
                return Some((class, *guess));
            }
        }
        let submodule = self.submodule(simd, chain, bound);
        let (directory, classes) = &self.ranks[self.space.dimension - submodule.dimension()];
        let place = directory.find(&submodule.annihilator(self.space.dimension))?;
        let class = classes[place.class()].as_ref()?;
        let route_inverse = class.orbit.route_to(place.position(), &self.symmetries);
        let guess = Guess { class: place.class(), route: route_inverse.inverse(), route_inverse };
        if let Some(remembered) = subject.guesses.get_mut(submodule.dimension()) {
            *remembered = Some(guess);
        }
        Some((class, guess))
    }

    /// Whether elements of X are seen to generate the guessed submodule. They do once they generate its head.
    #[inline(always)]
    fn contains_guess(&self, simd: impl Simd, chain: &Chain, class: &ClassRecord<F>, guess: &Guess) -> bool {
        let head = &class.table.head;
        let mut span = Span::zero(self.space.field);
        for number in 0..chain.kernel_element_count() {
            if span.dimension() == head.dimension() {
                break;
            }
            let element = chain.kernel_element(simd, number);
            let element = simd.product(&simd.product(&guess.route_inverse, &element), &guess.route);
            let vector = self.space.coordinates_modulo_translations(simd, &element);
            if !F::is_zero(&class.locator.submodule.reduce(vector)) {
                return false;
            } else if head.spin(&mut span, &vector) {
                chain.promote(number);
            }
        }
        span.dimension() == head.dimension()
    }

    /// X ∩ V, whose dimension is at most `bound`.
    #[inline(always)]
    fn submodule(&self, simd: impl Simd, chain: &Chain, bound: usize) -> Subspace<F> {
        let mut span = Span::zero(self.space.field);
        for number in 0..chain.kernel_element_count() {
            if span.dimension() == bound {
                break;
            }
            let element = chain.kernel_element(simd, number);
            if span.spin(&[self.space.coordinates_modulo_translations(simd, &element)], &self.action, bound) {
                chain.promote(number);
            }
        }
        Subspace::spanned_by(self.space.field, span.basis().iter().copied())
    }

    /// Locates the conjugate of X by a route, which must meet V in the representative of the class.
    #[inline(always)]
    fn locate(
        &self,
        simd: impl Simd,
        chain: &Chain,
        class: &ClassRecord<F>,
        route: &Perm,
        route_inverse: &Perm,
    ) -> Option<Location<F>> {
        class.locator.locate(
            self.inverses.len(),
            #[inline(always)]
            |generator| {
                // The residue of g⁻¹ is g⁻¹ times the element above g, which is the shift.
                let inverse = simd.product(&simd.product(route, &self.inverses[generator]), route_inverse);
                let residue = simd.product(&simd.product(route_inverse, &chain.residue(simd, &inverse)), route);
                self.space.coordinates_modulo_translations(simd, &residue)
            },
        )
    }
}

impl<F: Field> Classifier for LayerRecord<F> {
    fn classify(&self, subject: &mut Subject) -> Option<Outcome<'_>> {
        with_simd!(simd => self.classify_on(simd, subject))
    }
}

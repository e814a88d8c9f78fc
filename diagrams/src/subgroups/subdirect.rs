//! The subdirect products of a group A with a transitive group T on further points.
//!
//! By Goursat's lemma, one that meets T in K is the graph of an epimorphism from A to T/K. The images of A's generators
//! are chosen one at a time, up to the automorphisms of the quotient. They define a homomorphism on the subgroup A_i that
//! the first i generate just if their graph has order |A_i|·|K|. Of each orbit of A's normaliser, one is kept.

use algebra::{Group, Order, Perm};

use super::quotient::Quotient;

/// The group A.
pub(super) struct Factor<'a> {
    degree: usize,
    generators: &'a [Perm],
    normaliser: &'a [Perm],
    /// The order of the subgroup that the first i + 1 generators give.
    orders: Vec<Order>,
}

impl<'a> Factor<'a> {
    /// With the group, `normaliser` generates its normaliser.
    pub fn new(degree: usize, generators: &'a [Perm], normaliser: &'a [Perm]) -> Self {
        let mut group = Group::trivial(degree);
        let order_with = |generator| {
            group.extend(generator);
            group.order()
        };
        Factor { degree, generators, normaliser, orders: generators.iter().map(order_with).collect() }
    }

    /// The products with the given quotient in common, up to conjugacy under the two factors' normalisers.
    pub fn products(&self, quotient: &Quotient) -> Vec<Group> {
        if !self.orders.last().is_some_and(|&order| quotient.order().divides(order)) {
            return Vec::new();
        }
        let degree = self.degree + quotient.group.degree();
        let shift = Perm::from_fn(degree, |point| (point + self.degree) % degree);
        let shifted = |perms: &[Perm]| perms.iter().map(|perm| perm.conjugated_by(&shift)).collect::<Vec<_>>();
        let kernel = Group::with_order(degree, &shifted(quotient.kernel.generators()), quotient.kernel.order());
        let cosets = shifted(&quotient.representatives);
        let mut search = EpimorphismSearch { factor: self, quotient, cosets, images: Vec::new(), found: Vec::new() };
        search.extend(&kernel, &quotient.automorphisms);
        search.one_of_each_orbit()
    }
}

struct EpimorphismSearch<'a> {
    factor: &'a Factor<'a>,
    quotient: &'a Quotient,
    /// The quotient's representatives, on the points after the factor's.
    cosets: Vec<Perm>,
    images: Vec<usize>,
    /// The epimorphisms whose images are least under the automorphisms, in ascending order, with their graphs.
    found: Vec<(Vec<usize>, Group)>,
}

impl EpimorphismSearch<'_> {
    /// `graph` is that of the images so far, and `automorphisms` are those that fix them.
    fn extend(&mut self, graph: &Group, automorphisms: &[Perm]) {
        let quotient = self.quotient;
        let generators = self.factor.generators;
        let level = self.images.len();
        let generator = generators[level];
        let is_last = level + 1 == generators.len();
        let order = generator.order();
        let product_orders: Vec<u64> = generators[..level].iter().map(|&other| (other * generator).order()).collect();
        // The order of an image divides that of its element. It is tested on the generator and on products of two.
        for image in (0..self.cosets.len()).filter(|&image| order.is_multiple_of(quotient.orders[image])) {
            let keeps_orders = self
                .images
                .iter()
                .zip(&product_orders)
                .all(|(&other, order)| order.is_multiple_of(quotient.orders[quotient.product(other, image)]));
            if !keeps_orders || automorphisms.iter().any(|by| quotient.image(image, by) < image) {
                continue;
            }
            self.images.push(image);
            if !is_last || quotient.is_generated_by(&self.images) {
                let mut larger = graph.clone();
                larger.extend(&(generator * self.cosets[image]));
                let is_homomorphism = larger.order() == self.factor.orders[level] * quotient.kernel.order();
                if is_homomorphism {
                    if is_last {
                        self.found.push((self.images.clone(), larger));
                    } else {
                        self.extend(&larger, &self.fixing(automorphisms, image));
                    }
                }
            }
            self.images.pop();
        }
    }

    fn fixing(&self, automorphisms: &[Perm], image: usize) -> Vec<Perm> {
        automorphisms.iter().filter(|by| self.quotient.image(image, by) == image).copied().collect()
    }

    /// The graph of the first epimorphism in each orbit of the factor's normaliser.
    fn one_of_each_orbit(self) -> Vec<Group> {
        let mut is_reached = vec![false; self.found.len()];
        let mut is_kept = vec![true; self.found.len()];
        for start in 0..self.found.len() {
            let mut frontier = vec![start];
            while let Some(index) = frontier.pop() {
                // A lone epimorphism is its own orbit, and twisting it would be wasted.
                if self.found.len() > 1 && !std::mem::replace(&mut is_reached[index], true) {
                    is_kept[index] = index == start;
                    frontier.extend(self.factor.normaliser.iter().map(|by| self.twisted(index, by)));
                }
            }
        }
        self.found.into_iter().zip(is_kept).filter(|(_, is_kept)| *is_kept).map(|((_, graph), _)| graph).collect()
    }

    /// The index of the epimorphism that conjugates by `by` and then applies the one at `index`.
    fn twisted(&self, index: usize, by: &Perm) -> usize {
        let graph = &self.found[index].1;
        let evaluate = |generator: &Perm| {
            let element = generator.conjugated_by(by);
            self.cosets
                .iter()
                .position(|&coset| graph.contains(&(element * coset)))
                .expect("`by` normalises the factor")
        };
        let images: Vec<usize> = self.factor.generators.iter().map(evaluate).collect();
        let under = |automorphism| images.iter().map(move |&image| self.quotient.image(image, automorphism));
        let least = self.quotient.automorphisms.iter().min_by(|a, b| under(a).cmp(under(b)));
        let least: Vec<usize> = under(least.expect("the identity is an automorphism")).collect();
        self.found.binary_search_by(|(images, _)| images.cmp(&least)).expect("every epimorphism was found")
    }
}

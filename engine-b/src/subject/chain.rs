//! A chain for a group X modulo K^m, for K the term of the series that X has reached.
//!
//! It starts as a presentation of the top group, evaluated on the generators of X. Each layer that is passed adds a
//! basis b_1, …, b_d of its intersection with X. The new relators are the old ones and the conjugates of the b_i by the
//! generators, each divided by its product of the b_i, and the powers b_i^p and the commutators [b_i, b_j]. Modulo those
//! the b_i generate a normal subgroup of order at most p^d that holds the old relators, so nothing is missing.
//!
//! The elements keep the labels that X had at the first layer. They are relabelled on the way in and out.

use algebra::simd::Simd;
use algebra::{Perm, with_simd};

use super::passed::{Intersection, PassedLayers};
use crate::local::AbelianSection;
use crate::quotient::Evaluated;
use crate::wreath::Blocks;

/// The chain. Its representatives lie in X.
pub(crate) struct Chain<'a> {
    blocks: &'a Blocks,
    generators: &'a [Perm],
    top: Evaluated<'a>,
    passed: &'a mut PassedLayers,
}

impl<'a> Chain<'a> {
    /// The chain above the first layer. What `passed` holds is forgotten.
    #[inline(always)]
    pub(crate) fn new(
        blocks: &'a Blocks,
        generators: &'a [Perm],
        top: Evaluated<'a>,
        passed: &'a mut PassedLayers,
    ) -> Self {
        passed.clear();
        Self { blocks, generators, top, passed }
    }

    /// The multiple of `model` by an element of X that lies in K^m. The model must lie in X K^m.
    #[inline(always)]
    pub(crate) fn residue(&self, simd: impl Simd, model: &Perm) -> Perm {
        if self.passed.intersections.is_empty() { self.top.residue(simd, model) } else { self.lower_residue(model) }
    }

    /// How many elements [`Self::kernel_element`] has.
    #[inline(always)]
    pub(crate) fn kernel_element_count(&self) -> usize {
        let added = self.passed.intersections.iter().map(|intersection| self.relator_count(intersection));
        self.top.kernel_element_count(self.generators.len()) + added.sum::<usize>()
    }

    /// One of some elements that generate X ∩ K^m as a normal subgroup of X.
    #[inline(always)]
    pub(crate) fn kernel_element(&self, simd: impl Simd, number: usize) -> Perm {
        if self.passed.intersections.is_empty() {
            self.top.kernel_element(simd, self.generators, number)
        } else {
            self.relabelled(simd, &self.relator(number))
        }
    }

    /// Lets a kernel element that was of use in the first layer come earlier next time.
    #[inline(always)]
    pub(crate) fn promote(&self, number: usize) {
        if self.passed.intersections.is_empty() {
            self.top.promote(self.generators.len(), number);
        }
    }

    /// Goes on through the next layer, which X meets in this dimension, and relabels X.
    pub(crate) fn pass(&mut self, section: &'static AbelianSection, dimension: usize, relabelling: &Perm) {
        if self.passed.intersections.is_empty() {
            self.passed.relabelling = Perm::IDENTITY;
            self.passed.inverses.clear();
            self.passed.inverses.extend(self.generators.iter().map(Perm::inverse));
        }
        let mut intersection = Intersection::trivial(section, self.passed.spare_lists.pop().unwrap_or_default());
        let mut spun = 0;
        with_simd!(simd => for number in 0..self.kernel_element_count() {
            if intersection.basis.len() >= dimension {
                break;
            }
            intersection.insert(simd, self.blocks, self.relator(number));
            while spun < intersection.basis.len() && intersection.basis.len() < dimension {
                for generator in 0..self.generators.len() {
                    intersection.insert(simd, self.blocks, self.conjugate(simd, &intersection.basis[spun], generator));
                }
                spun += 1;
            }
        });
        self.passed.intersections.push(intersection);
        self.passed.relabelling *= *relabelling;
        self.passed.relabelling_inverse = self.passed.relabelling.inverse();
    }

    /// The generators of X, after at least one layer.
    pub(crate) fn generators(&self) -> impl Iterator<Item = Perm> {
        self.generators.iter().map(|generator| with_simd!(simd => self.relabelled(simd, generator)))
    }

    /// The prime of the last layer passed, and elements that generate the intersection of X with it.
    pub(crate) fn last_intersection(&self) -> Option<(u8, impl Iterator<Item = Perm>)> {
        let Intersection { section, basis, .. } = self.passed.intersections.last()?;
        Some((section.prime, basis.iter().map(|element| with_simd!(simd => self.relabelled(simd, element)))))
    }

    #[inline(always)]
    fn relabelled(&self, simd: impl Simd, element: &Perm) -> Perm {
        simd.product(&simd.product(&self.passed.relabelling_inverse, element), &self.passed.relabelling)
    }

    #[inline(always)]
    fn conjugate(&self, simd: impl Simd, element: &Perm, generator: usize) -> Perm {
        simd.product(&simd.product(&self.passed.inverses[generator], element), &self.generators[generator])
    }

    fn lower_residue(&self, model: &Perm) -> Perm {
        let PassedLayers { intersections, relabelling, relabelling_inverse, .. } = &*self.passed;
        with_simd!(simd => {
            let mut residue = self.top.residue(simd, &simd.product(&simd.product(relabelling, model), relabelling_inverse));
            for intersection in intersections {
                intersection.sift(simd, self.blocks, &mut residue);
            }
            self.relabelled(simd, &residue)
        })
    }

    /// The powers, the conjugates and the commutators that a layer adds.
    #[inline(always)]
    fn relator_count(&self, intersection: &Intersection) -> usize {
        let dimension = intersection.basis.len();
        dimension * (1 + self.generators.len() + dimension / 2)
    }

    /// A kernel element before it is relabelled. The lowest layer's relators come last.
    fn relator(&self, number: usize) -> Perm {
        let mut below = &self.passed.intersections[..];
        with_simd!(simd => {
            let mut element = match number.checked_sub(self.top.kernel_element_count(self.generators.len())) {
                None => self.top.kernel_element(simd, self.generators, number),
                Some(mut number) => {
                    while number >= self.relator_count(&below[0]) {
                        number -= self.relator_count(&below[0]);
                        below = &below[1..];
                    }
                    self.undivided_relator(simd, &below[0], number)
                }
            };
            for intersection in below {
                intersection.sift(simd, self.blocks, &mut element);
            }
            element
        })
    }

    /// The relators come in rounds, with one for each b_i in a round.
    #[inline(always)]
    fn undivided_relator(&self, simd: impl Simd, intersection: &Intersection, number: usize) -> Perm {
        let basis = &intersection.basis;
        let (round, i) = (number / basis.len(), number % basis.len());
        if round == 0 {
            (1..intersection.section.prime).fold(basis[i], |power, _| power * basis[i])
        } else if round <= self.generators.len() {
            self.conjugate(simd, &basis[i], round - 1)
        } else {
            // Round a circle, any two of the b_i are at most half way apart.
            basis[i].commutator(&basis[(i + round - self.generators.len()) % basis.len()])
        }
    }
}

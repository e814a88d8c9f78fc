//! Products of diagonals in T^n, up to conjugacy in T^n.
//!
//! Such a product partitions the factors. On one part it is {(t^f(b))_b : t in T}, for an automorphism f(b) at each factor
//! b. Up to conjugacy only the outer classes count, and multiplying all of a part's on the left changes nothing.

use crate::local::SimpleGroup;
use crate::wreath::MAX_SIDE;

/// A class of products of diagonals.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Linkage {
    /// The least factor of each factor's part.
    leaders: [u8; MAX_SIDE],
    /// The outer class f(b), which is trivial at each leader.
    twists: [u8; MAX_SIDE],
}

/// The condition that two factors are in one part, with f(from)⁻¹ f(to) = twist.
#[derive(Clone, Copy)]
struct Link {
    from: usize,
    to: usize,
    twist: u8,
}

/// What an element of the wreath product does to one factor, modulo T.
#[derive(Clone, Copy)]
pub(super) struct OuterMove {
    pub(super) target: usize,
    /// The outer class of the component.
    pub(super) class: u8,
}

/// An element of the wreath product modulo T^n, by what it does to each factor.
pub(super) struct OuterAction(pub(super) Vec<OuterMove>);

impl OuterAction {
    /// The element turns f(b) into f(b) c(b), for c(b) the class at b. So a twist t becomes c(from)⁻¹ t c(to).
    fn image(&self, link: Link, simple: &SimpleGroup) -> Link {
        let (from, to) = (self.0[link.from], self.0[link.to]);
        let twist = simple.product(simple.product(simple.inverse(from.class), link.twist), to.class);
        Link { from: from.target, to: to.target, twist }
    }
}

impl Linkage {
    /// The whole of T^n.
    fn discrete() -> Self {
        Self { leaders: std::array::from_fn(|factor| factor as u8), twists: [0; MAX_SIDE] }
    }

    /// All that are invariant under a group that is transitive on the factors. Each comes from a finer one by linking the
    /// first factor to one more part.
    ///
    /// The time is quadratic in their number. A partition with parts of s factors has at most |Out(T)|^(s−1).
    pub(super) fn all_invariant(generators: &[OuterAction], count: usize, simple: &SimpleGroup) -> Vec<Self> {
        assert!(count <= MAX_SIDE, "a layer has {count} simple factors, and there is room for {MAX_SIDE}");
        let mut found = vec![Self::discrete()];
        let mut next = 0;
        while let Some(&finer) = found.get(next) {
            next += 1;
            for to in (1..count).filter(|&factor| finer.leader(factor) == factor) {
                for twist in 0..simple.automorphisms.len() as u8 {
                    let coarser = finer.invariant_closure(Link { from: 0, to, twist }, generators, simple);
                    found.extend(coarser.filter(|coarser| !found.contains(coarser)));
                }
            }
        }
        found
    }

    pub(super) fn leader(&self, factor: usize) -> usize {
        self.leaders[factor].into()
    }

    pub(super) fn twist(&self, factor: usize) -> usize {
        self.twists[factor].into()
    }

    pub(super) fn image(&self, action: &OuterAction, simple: &SimpleGroup) -> Self {
        let mut image = Self::discrete();
        for to in 0..action.0.len() {
            image.join(action.image(Link { from: self.leader(to), to, twist: self.twists[to] }, simple), simple);
        }
        image
    }

    /// Adds a link and all its images to an invariant linkage, unless they contradict each other.
    fn invariant_closure(mut self, link: Link, generators: &[OuterAction], simple: &SimpleGroup) -> Option<Self> {
        let mut pending = vec![link];
        while let Some(link) = pending.pop() {
            if self.leaders[link.from] != self.leaders[link.to] {
                self.join(link, simple);
                pending.extend(generators.iter().map(|generator| generator.image(link, simple)));
            } else if simple.product(self.twists[link.from], link.twist) != self.twists[link.to] {
                return None;
            }
        }
        Some(self)
    }

    /// Merges the parts of a link's two factors.
    fn join(&mut self, link: Link, simple: &SimpleGroup) {
        // Multiplying the part of `to` by this on the left makes the link hold.
        let wanted = simple.product(self.twists[link.from], link.twist);
        let mut multiplier = simple.product(wanted, simple.inverse(self.twists[link.to]));
        let (mut kept, mut absorbed) = (self.leaders[link.from], self.leaders[link.to]);
        if absorbed < kept {
            // The lesser leader must keep its trivial class, so the other part is multiplied by the inverse.
            std::mem::swap(&mut kept, &mut absorbed);
            multiplier = simple.inverse(multiplier);
        }
        for (leader, twist) in self.leaders.iter_mut().zip(&mut self.twists) {
            if *leader == absorbed {
                *leader = kept;
                *twist = simple.product(multiplier, *twist);
            }
        }
    }
}

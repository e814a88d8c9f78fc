//! The canonical conjugates of the rivals' tops.
//!
//! Such a top lies in 2 wr K, where K is the action on the pairs, and it is named by its kernel on the pairs and the
//! shifts of the generators of K. The same few classes come again and again, within a part and across parts. So the
//! names are kept for each class of K, and one canonical form serves all that the normaliser of K carries to each other.

use std::collections::hash_map::Entry::Vacant;
use std::sync::{Arc, Mutex};

use algebra::{Canonical, Group, Order, Perm, canonical_form};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::coboundaries::Coboundaries;
use super::rewriting::{Rewriting, element};
use crate::linear::{Binary, Subspace};
use crate::lock::UNPOISONED;
use crate::wreath::MAX_SIDE;

/// A top in 2 wr K.
pub(super) struct NamedTop {
    /// Its kernel on the pairs.
    pub(super) kernel: Subspace<Binary>,
    /// One for each generator of K.
    pub(super) shifts: Vec<u32>,
}

impl NamedTop {
    /// Chooses the shifts that stand for all conjugates under the base group 2^n, where the generators of K permute the
    /// n pairs by `actions`. Returns the pairs whose two blocks change places to give them.
    #[inline]
    pub(super) fn reduce_shifts(&mut self, pair_count: usize, actions: &[Perm]) -> u32 {
        for shift in &mut self.shifts {
            *shift = self.kernel.reduce(*shift);
        }
        Coboundaries::new(pair_count, actions, &self.kernel).reduce(&mut self.shifts)
    }

    /// Tops with equal names are equal.
    pub(super) fn name(&self) -> Box<[u32]> {
        [self.kernel.basis(), &self.shifts].concat().into()
    }
}

/// The canonical conjugate of a top.
struct Entry {
    canonical: Arc<Canonical>,
    /// The images under a permutation that carries the top there. They take less room than a [`Perm`].
    conjugator: [u8; MAX_SIDE],
}

impl Entry {
    fn new(canonical: &Arc<Canonical>, conjugator: &Perm) -> Self {
        Self { canonical: canonical.clone(), conjugator: std::array::from_fn(|block| conjugator.images()[block]) }
    }
}

/// The tops met so far above one canonical K.
struct TopCache {
    group: Group,
    /// Generators of the normaliser of K modulo K.
    symmetries: Vec<Rewriting>,
    entries: Mutex<FxHashMap<Box<[u32]>, Entry>>,
}

impl TopCache {
    fn of(canonical: Canonical) -> Arc<Self> {
        static CACHES: Mutex<FxHashMap<Canonical, Arc<TopCache>>> = Mutex::new(FxHashMap::with_hasher(FxBuildHasher));
        if let Some(known) = CACHES.lock().expect(UNPOISONED).get(&canonical) {
            return known.clone();
        }
        let group = Group::with_order(canonical.degree(), &canonical.group().few_generators(), canonical.order());
        let symmetries = Rewriting::all(&group, &canonical_form(&group).normaliser_generators, group.generators());
        let cache = Arc::new(Self { group, symmetries, entries: Mutex::default() });
        CACHES.lock().expect(UNPOISONED).entry(canonical).or_insert(cache).clone()
    }

    /// The conjugate of a top with reduced shifts on this cache's generators, and a permutation that carries it there.
    fn rewritten(&self, top: &NamedTop, rewriting: &Rewriting) -> (NamedTop, Perm) {
        let pair_count = self.group.degree();
        let mut image = NamedTop { kernel: rewriting.kernel(&top.kernel), shifts: rewriting.shifts(&top.shifts) };
        let renumbered = image.reduce_shifts(pair_count, self.group.generators());
        (image, element(pair_count, &rewriting.relabelling, renumbered))
    }

    /// The canonical conjugate and a conjugator, for a top with reduced shifts.
    ///
    /// A new top costs one canonical form, and time and memory for its whole orbit under the normaliser of K. That orbit
    /// can be exponentially long in the number of pairs.
    fn look_up(&self, top: NamedTop) -> (Arc<Canonical>, Perm) {
        let block_count = 2 * self.group.degree();
        if let Some(known) = self.entries.lock().expect(UNPOISONED).get(&top.name()) {
            return (known.canonical.clone(), Perm::from_fn(block_count, |block| known.conjugator[block].into()));
        }
        let form = canonical_form(&generated(&self.group, &top));
        let canonical = Arc::new(form.canonical);
        let mut orbit = FxHashMap::from_iter([(top.name(), Entry::new(&canonical, &form.conjugator))]);
        let mut pending = vec![(top, form.conjugator)];
        while let Some((top, conjugator)) = pending.pop() {
            for symmetry in &self.symmetries {
                let (image, route) = self.rewritten(&top, symmetry);
                if let Vacant(slot) = orbit.entry(image.name()) {
                    let conjugator = route.inverse() * conjugator;
                    slot.insert(Entry::new(&canonical, &conjugator));
                    pending.push((image, conjugator));
                }
            }
        }
        self.entries.lock().expect(UNPOISONED).extend(orbit);
        (canonical, form.conjugator)
    }
}

/// The top with this name on the generators of `on_pairs`.
fn generated(on_pairs: &Group, top: &NamedTop) -> Group {
    let count = on_pairs.degree();
    let lifts = on_pairs.generators().iter().zip(&top.shifts).map(|(action, &shift)| element(count, action, shift));
    let kernel = top.kernel.basis().iter().map(|&vector| element(count, &Perm::IDENTITY, vector));
    let order = on_pairs.order() * Order::of(1 << top.kernel.dimension());
    Group::with_order(2 * count, &lifts.chain(kernel).collect::<Vec<_>>(), order)
}

/// The tops above a group K that is given by any generators.
pub(super) struct Tops {
    cache: Arc<TopCache>,
    to_cache: Rewriting,
}

impl Tops {
    pub(super) fn above(on_pairs: &Group) -> Self {
        let form = canonical_form(on_pairs);
        let cache = TopCache::of(form.canonical);
        let to_cache = Rewriting::all(on_pairs, &[form.conjugator], cache.group.generators()).remove(0);
        Self { cache, to_cache }
    }

    /// The canonical conjugate of a top, and a permutation that carries the top there. Which permutation may depend on
    /// what was asked before.
    pub(super) fn canonical(&self, top: &NamedTop) -> (Arc<Canonical>, Perm) {
        let (image, route) = self.cache.rewritten(top, &self.to_cache);
        let (canonical, conjugator) = self.cache.look_up(image);
        (canonical, route * conjugator)
    }
}

#[cfg(test)]
mod tests {
    use algebra::Rng;

    use super::*;

    #[test]
    fn a_looked_up_top_has_its_own_canonical_form() {
        let mut rng = Rng::new(0);
        let flip = |mask: usize| Perm::from_fn(8, |point| point ^ mask);
        let rotation = |step: usize| Perm::from_fn(8, |point| (point + step) % 8);
        let reflection = Perm::from_fn(8, |point| 7 - point);
        // The first has a redundant generator.
        let lists = [vec![flip(1), flip(2), flip(3), flip(4)], vec![rotation(1)], vec![rotation(2), reflection]];
        for generators in lists.iter().cycle().take(30) {
            let on_pairs = Group::new(8, generators).conjugated_by(&Perm::random(8, &mut rng));
            let tops = Tops::above(&on_pairs);
            for _ in 0..20 {
                // Sparse shifts leave the kernel small.
                let shifts: Vec<_> = generators.iter().map(|_| (rng.below(256) & rng.below(256)) as u32).collect();
                let lifts = on_pairs.generators().iter().zip(&shifts).map(|(action, &shift)| element(8, action, shift));
                let group = Group::new(16, &lifts.collect::<Vec<_>>());
                let members = (0..256).filter(|&vector| group.contains(&element(8, &Perm::IDENTITY, vector)));
                let top = NamedTop { kernel: Subspace::spanned_by(Binary, members), shifts };
                let (canonical, conjugator) = tops.canonical(&top);
                assert_eq!(*canonical, canonical_form(&group).canonical);
                assert_eq!(group.conjugated_by(&conjugator), canonical.group());
            }
        }
    }
}

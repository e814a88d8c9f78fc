//! A quotient of a permutation group that is small enough for a multiplication table, and its subgroups.

use algebra::{Group, Perm};
use rustc_hash::FxHashSet;

pub(crate) struct SmallQuotient {
    /// One element of each coset, the identity first.
    pub(crate) representatives: Vec<Perm>,
    /// `times[y][x]` is the number of the coset x·y.
    times: Vec<Vec<usize>>,
}

/// A subgroup of the quotient, in coset numbers.
pub(crate) struct Subgroup {
    pub(crate) generators: Vec<usize>,
    /// In increasing order.
    members: Vec<usize>,
}

/// The right cosets of a subgroup, and for each generator of the group the coset to which it sends each of them.
///
/// The number of membership tests is quadratic in the index.
pub(crate) fn coset_table(group: &Group, subgroup: &Group) -> (Vec<Perm>, Vec<Vec<usize>>) {
    let mut representatives = vec![Perm::IDENTITY];
    let mut table = vec![Vec::new(); group.generators().len()];
    let mut next = 0;
    while let Some(&representative) = representatives.get(next) {
        for (generator, images) in group.generators().iter().zip(&mut table) {
            let product = representative * *generator;
            let inverse = product.inverse();
            let known = representatives.iter().position(|other| subgroup.contains(&(*other * inverse)));
            images.push(known.unwrap_or(representatives.len()));
            representatives.extend(known.is_none().then_some(product));
        }
        next += 1;
    }
    (representatives, table)
}

impl SmallQuotient {
    pub(crate) fn new(group: &Group, normal: &Group) -> Self {
        let (representatives, table) = coset_table(group, normal);
        let order = representatives.len();
        let mut times = vec![(0..order).collect::<Vec<_>>()];
        // The cosets are met in the order in which `coset_table` numbered them.
        for coset in 0..order {
            for images in &table {
                if images[coset] == times.len() {
                    times.push(times[coset].iter().map(|&x| images[x]).collect());
                }
            }
        }
        Self { representatives, times }
    }

    /// Every subgroup, the largest first. Each is reached from a smaller one by adding an element.
    ///
    /// A group of order n can have about n^(log₂ n / 4) subgroups, and each is tried with every element.
    pub(crate) fn subgroups(&self) -> Vec<Subgroup> {
        let mut found = vec![self.generated_by(Vec::new())];
        let mut seen = FxHashSet::default();
        let mut next = 0;
        while next < found.len() {
            for element in 0..self.times.len() {
                if !found[next].members.contains(&element) {
                    let larger = self.generated_by([&found[next].generators[..], &[element]].concat());
                    if seen.insert(larger.members.clone()) {
                        found.push(larger);
                    }
                }
            }
            next += 1;
        }
        found.sort_by_key(|subgroup| std::cmp::Reverse(subgroup.members.len()));
        found
    }

    fn generated_by(&self, generators: Vec<usize>) -> Subgroup {
        let mut is_member = vec![false; self.times.len()];
        is_member[0] = true;
        let mut pending = vec![0];
        while let Some(member) = pending.pop() {
            let products = generators.iter().map(|&generator| self.times[generator][member]);
            pending.extend(products.filter(|&product| !std::mem::replace(&mut is_member[product], true)));
        }
        Subgroup { generators, members: (0..is_member.len()).filter(|&x| is_member[x]).collect() }
    }

    /// A faithful action of small degree, on the cosets of some large subgroups: the degree, and each element's image.
    pub(crate) fn faithful_action(&self) -> (usize, Vec<Perm>) {
        let order = self.times.len();
        let is_faithful = |actions: &[Vec<Vec<usize>>]| {
            (1..order).all(|element| actions.iter().any(|action| action[element] != action[0]))
        };
        // Take subgroups, the largest first, until their cores meet trivially. Then drop those that are not needed.
        let mut actions = Vec::new();
        for subgroup in self.subgroups() {
            if actions.is_empty() || !is_faithful(&actions) {
                actions.push(self.action_on_cosets(&subgroup));
            }
        }
        for i in (0..actions.len() - 1).rev() {
            let dropped = actions.remove(i);
            if !is_faithful(&actions) {
                actions.insert(i, dropped);
            }
        }
        let image = |element: usize| {
            let mut images = Vec::new();
            for action in &actions {
                let start = images.len();
                images.extend(action[element].iter().map(|point| start + point));
            }
            Perm::from_fn(images.len(), |point| images[point])
        };
        (actions.iter().map(|action| action[0].len()).sum(), (0..order).map(image).collect())
    }

    /// For each element, its images of the right cosets of a subgroup.
    fn action_on_cosets(&self, subgroup: &Subgroup) -> Vec<Vec<usize>> {
        let mut coset_of = vec![usize::MAX; self.times.len()];
        let mut leaders = Vec::new();
        for (element, times) in self.times.iter().enumerate() {
            if coset_of[element] == usize::MAX {
                subgroup.members.iter().for_each(|&member| coset_of[times[member]] = leaders.len());
                leaders.push(element);
            }
        }
        self.times.iter().map(|times| leaders.iter().map(|&leader| coset_of[times[leader]]).collect()).collect()
    }
}

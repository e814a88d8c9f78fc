//! The quotients of a transitive group of small degree, with their cosets listed.

use algebra::{Group, Order, Perm, canonical_form};
use rustc_hash::{FxHashMap, FxHashSet};

/// A quotient T/K. Its elements are the indices of `representatives`.
pub(super) struct Quotient {
    pub group: Group,
    pub kernel: Group,
    pub representatives: Vec<Perm>,
    /// The order of each element.
    pub orders: Vec<u64>,
    /// Permutations that normalise both T and K: one for each automorphism of T/K that those induce.
    pub automorphisms: Vec<Perm>,
    coset_of: FxHashMap<Perm, usize>,
}

impl Quotient {
    /// The quotients of `group`, one for each class of kernels under its normaliser.
    pub fn all(group: &Group) -> Vec<Quotient> {
        let normaliser = elements(&canonical_form(group).normaliser(group));
        let elements = elements(group);
        let mut quotients: Vec<Quotient> = Vec::new();
        for kernel in normal_subgroups(group, &elements) {
            let is_conjugate = |known: &Quotient| {
                known.kernel.order() == kernel.order()
                    && normaliser.iter().any(|by| carries(by, &kernel, &known.kernel))
            };
            if !quotients.iter().any(is_conjugate) {
                quotients.push(Quotient::new(group, &elements, kernel, &normaliser));
            }
        }
        quotients
    }

    fn new(group: &Group, elements: &[Perm], kernel: Group, normaliser: &[Perm]) -> Quotient {
        let (mut representatives, mut coset_of) = (Vec::new(), FxHashMap::default());
        for &element in elements {
            if !coset_of.contains_key(&element) {
                kernel.for_each_element(|&k| _ = coset_of.insert(k * element, representatives.len()));
                representatives.push(element);
            }
        }
        let order = |element: &Perm| (1..).find(|&exponent| kernel.contains(&element.pow(exponent))).unwrap_or(1);
        let mut induced = FxHashSet::default();
        let is_new = |by: &&Perm| {
            let images = group.generators().iter().map(|generator| coset_of[&generator.conjugated_by(by)]);
            carries(by, &kernel, &kernel) && induced.insert(images.collect::<Vec<_>>())
        };
        let automorphisms = normaliser.iter().filter(is_new).copied().collect();
        let orders = representatives.iter().map(order).collect();
        Quotient { group: group.clone(), kernel, representatives, orders, automorphisms, coset_of }
    }

    pub fn order(&self) -> Order {
        self.group.order() / self.kernel.order()
    }

    pub fn product(&self, a: usize, b: usize) -> usize {
        self.coset_of[&(self.representatives[a] * self.representatives[b])]
    }

    pub fn image(&self, element: usize, automorphism: &Perm) -> usize {
        self.coset_of[&self.representatives[element].conjugated_by(automorphism)]
    }

    pub fn is_generated_by(&self, elements: &[usize]) -> bool {
        let mut reached = vec![false; self.representatives.len()];
        let mut frontier = vec![self.coset_of[&Perm::IDENTITY]];
        while let Some(element) = frontier.pop() {
            if !std::mem::replace(&mut reached[element], true) {
                frontier.extend(elements.iter().map(|&generator| self.product(element, generator)));
            }
        }
        !reached.contains(&false)
    }
}

fn elements(group: &Group) -> Vec<Perm> {
    let mut elements = Vec::new();
    group.for_each_element(|&element| elements.push(element));
    elements
}

/// Whether conjugation maps `from` into `to`.
fn carries(by: &Perm, from: &Group, to: &Group) -> bool {
    from.generators().iter().all(|generator| to.contains(&generator.conjugated_by(by)))
}

/// Each is reached from a smaller one by adding a conjugacy class.
fn normal_subgroups(group: &Group, elements: &[Perm]) -> Vec<Group> {
    let (mut classes, mut seen) = (Vec::new(), FxHashSet::default());
    for &element in elements {
        if !seen.contains(&element) {
            classes.push(element);
            seen.extend(elements.iter().map(|by| element.conjugated_by(by)));
        }
    }
    let mut subgroups = vec![Group::trivial(group.degree())];
    let mut next = 0;
    while let Some(smaller) = subgroups.get(next).cloned() {
        for element in classes.iter().filter(|element| !smaller.contains(element)) {
            let larger = group.normal_closure(&[smaller.generators(), &[*element]].concat());
            if !subgroups.contains(&larger) {
                subgroups.push(larger);
            }
        }
        next += 1;
    }
    subgroups
}

//! The nodes that wait their turn. A large part has millions at once, so they decide how much memory it takes.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::children::Node;
use super::complements::Section;
use crate::linear::{Field, Subspace};

/// Beyond this many in a run, a node with rival parents keeps only its offsets.
///
/// What its parent knows of its normaliser would shorten a canonical form, but so long a run mostly gets a classifier.
/// The unit tests pack all that they can, as no small part has such a run.
const MOST_WHOLE_RIVALS: usize = if cfg!(test) { 1 } else { 1024 };

/// The nodes, by the dimension of their submodule. Every parent has a greater one, so a level is complete when its turn
/// comes, and conjugates meet in it.
pub(super) struct Levels<F: Field>(Vec<FxHashMap<Subspace<F>, Run<F>>>);

/// The nodes with one submodule, in the order in which they were found. There is at least one.
pub(super) struct Run<F: Field> {
    whole: Vec<Node<F>>,
    /// The offsets of the later nodes, one node after another.
    packed: Vec<F::Vector>,
}

impl<F: Field> Levels<F> {
    /// For the proper submodules of a layer of this dimension.
    pub(super) fn new(dimension: usize) -> Self {
        Self((0..dimension).map(|_| FxHashMap::default()).collect())
    }

    pub(super) fn extend(&mut self, nodes: Vec<Node<F>>) {
        let mut nodes = nodes.into_iter().peekable();
        while let Some(first) = nodes.peek() {
            let section = Arc::clone(&first.section);
            let submodule = &section.lower.submodule;
            let empty = || Run { whole: Vec::new(), packed: Vec::new() };
            let run = self.0[submodule.dimension()].entry(submodule.clone()).or_insert_with(empty);
            while let Some(node) = nodes.next_if(|node| Arc::ptr_eq(&node.section, &section)) {
                run.push(node);
            }
        }
    }

    /// The runs of the greatest dimension that is left, in order of their submodules.
    pub(super) fn pop(&mut self) -> Option<Vec<Run<F>>> {
        let mut runs: Vec<_> = self.0.pop()?.into_values().collect();
        runs.sort_unstable_by(|a, b| a.submodule().cmp(b.submodule()));
        Some(runs)
    }
}

impl<F: Field> Run<F> {
    fn push(&mut self, node: Node<F>) {
        if node.kernel().has_rival_parents && self.whole.len() >= MOST_WHOLE_RIVALS {
            self.packed.extend_from_slice(&node.offsets);
            #[cfg(test)]
            tests::PACKED_NODES.set(tests::PACKED_NODES.get() + 1);
        } else {
            self.whole.push(node);
        }
    }

    fn section(&self) -> &Arc<Section<F>> {
        &self.whole[0].section
    }

    fn offsets_per_node(&self) -> usize {
        self.whole[0].offsets.len()
    }

    pub(super) fn submodule(&self) -> &Subspace<F> {
        &self.section().lower.submodule
    }

    /// How many of the nodes inherit no normaliser.
    pub(super) fn count_without_normaliser(&self) -> usize {
        let whole = self.whole.iter().filter(|node| !node.inherits_normaliser()).count();
        whole + self.packed.len() / self.offsets_per_node()
    }

    pub(super) fn into_nodes(self) -> impl Iterator<Item = Node<F>> {
        // A node that knows nothing of its parent uses only the lower end of its section, which the whole run shares.
        let section = Arc::clone(self.section());
        let width = self.offsets_per_node();
        let Self { whole, packed } = self;
        let unpacked = (0..packed.len()).step_by(width).map(move |start| Node {
            section: Arc::clone(&section),
            offsets: packed[start..start + width].into(),
            shared_normaliser_index: None,
            parent_normaliser: None,
        });
        whole.into_iter().chain(unpacked)
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::sync::Mutex;

    use algebra::{Canonical, Group, NormaliserEngine, Order, Orders, Perm, Signature, Unwatched, canonical_form};

    use crate::{Descent, DescentWithoutShortcuts};

    thread_local! {
        pub(super) static PACKED_NODES: Cell<usize> = const { Cell::new(0) };
    }

    /// Each class, with the order of its normaliser.
    fn classes(engine: &dyn NormaliserEngine, signature: &Signature) -> Vec<(Canonical, Order)> {
        let classes = Mutex::new(Vec::new());
        let sink = |generators: &[Perm], orders: Orders| {
            let class = canonical_form(&Group::new(signature.degree(), generators)).canonical;
            classes.lock().unwrap().push((class, orders.normaliser));
        };
        engine.groups_with_normalisers(signature, &|_| true, &sink, &Unwatched).unwrap();
        let mut classes = classes.into_inner().unwrap();
        classes.sort();
        classes
    }

    /// The tops are elementary abelian and regular, so their many automorphisms make many parents rivals.
    #[test]
    fn packed_nodes_give_the_same_classes_and_normaliser_orders() {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        for (block_size, prime, rank) in [(2, 2, 3), (3, 3, 2)] {
            let degree = usize::pow(prime, rank);
            let raise_digit = |place: usize| {
                let digit = |point| point / place % prime;
                Perm::from_fn(degree, |point| point - digit(point) * place + (digit(point) + 1) % prime * place)
            };
            let translations: Vec<_> = (0..rank).map(|position| raise_digit(prime.pow(position))).collect();
            let signature = Signature { block_size, top: canonical_form(&Group::new(degree, &translations)).canonical };
            pool.install(|| {
                assert_eq!(classes(&Descent, &signature), classes(&DescentWithoutShortcuts, &signature));
                assert!(PACKED_NODES.take() > 0, "{degree} blocks of {block_size} pack no node");
            });
        }
    }
}

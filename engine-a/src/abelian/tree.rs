//! The tree of complements under the root of a stage, taken by decreasing order.
//!
//! Conjugates are kept out in three steps, after McKay, *Isomorph-free exhaustive generation*, 1998. A child is built
//! only from a parent that its submodule prefers. One child is taken from each orbit of the parent's normaliser. Only
//! if several parents are preferred equally are children compared: by a classifier, or by canonical form.

use std::sync::Arc;

use algebra::Cancelled;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::children::{Node, children};
use super::classifier::{Classifier, Label, classifiers};
use super::complements::Section;
use super::preference::Preference;
use super::relators::Relators;
use super::stage::Stage;
use crate::linear::{Field, Subspace};
use crate::member::{Key, Member, Visit};

/// How many groups have their stabiliser chains in memory at once.
const BATCH: usize = 1024;

struct Tree<'a, F: Field> {
    stage: &'a Stage<'a, F>,
    relators: &'a Relators<F>,
    preference: Preference<'a, F>,
    /// For the level in hand.
    classifiers: FxHashMap<Subspace<F>, Classifier<'a, F>>,
}

/// Equal for two nodes of a level just if they are conjugate.
#[derive(PartialEq, Eq, Hash)]
enum Class<F: Field> {
    Labelled(Label<F>),
    Canonical(Box<Key>),
}

pub(super) fn descend<F: Field>(stage: &Stage<F>, relators: &Relators<F>, visit: Visit) -> Result<(), Cancelled> {
    let mut tree = Tree { stage, relators, preference: Preference::new(stage), classifiers: FxHashMap::default() };
    let sections = tree.sections(&Subspace::full(stage.field, stage.dimension()));
    let mut found = children(stage, relators, &sections, &vec![F::Vector::default(); stage.lifts.len()], stage.root);
    // The nodes that wait their turn, by the dimension of their submodule.
    let mut levels: Vec<Vec<Node<F>>> = (0..stage.dimension()).map(|_| Vec::new()).collect();
    loop {
        found.drain(..).for_each(|child| levels[child.kernel().submodule.dimension()].push(child));
        let Some(mut level) = levels.pop() else { return Ok(()) };
        level.sort_by(|a, b| a.kernel().submodule.cmp(&b.kernel().submodule));
        tree.classifiers = classifiers(stage, relators, &level);
        let mut seen = FxHashSet::default();
        for batch in level.chunks(BATCH) {
            found.extend(tree.visit(tree.without_conjugates(batch, &mut seen)?, visit)?);
        }
    }
}

/// A node that is still in the running, with its member if that has been built.
type Candidate<'a, F> = (&'a Node<F>, Option<Box<Member>>);

impl<F: Field> Tree<'_, F> {
    fn sections(&self, submodule: &Subspace<F>) -> Vec<Arc<Section<F>>> {
        Section::preferred(self.stage, self.relators, submodule, &self.preference)
    }

    fn classifier(&self, node: &Node<F>) -> Option<&Classifier<'_, F>> {
        if node.inherits_normaliser() { None } else { self.classifiers.get(&node.kernel().submodule) }
    }

    /// A node's group, unless it has lost the local group or has a lesser signature.
    fn member(&self, node: &Node<F>, needs_normaliser: bool) -> Option<Member> {
        let stage = self.stage;
        let mut member = stage.member(node.kernel(), stage.moved_lifts(&node.offsets))?;
        if needs_normaliser {
            member.known_normaliser = match self.classifier(node) {
                Some(classifier) => classifier.normaliser(&node.offsets),
                None => node.known_normaliser(stage, &self.relators.presentation),
            };
        }
        stage.admit(node.kernel(), member)
    }

    /// Drops each node with rival parents that is conjugate to an earlier one.
    fn without_conjugates<'n>(
        &self,
        nodes: &'n [Node<F>],
        seen: &mut FxHashSet<Class<F>>,
    ) -> Result<Vec<Candidate<'n, F>>, Cancelled> {
        if nodes.iter().all(|node| !node.kernel().has_rival_parents) {
            return Ok(nodes.iter().map(|node| (node, None)).collect());
        }
        let identify = |node: &'n Node<F>| {
            self.stage.part.monitor.check()?;
            if !node.kernel().has_rival_parents {
                return Ok(Some((node, None, None)));
            }
            if let Some(classifier) = self.classifier(node) {
                return Ok(Some((node, Some(Class::Labelled(classifier.label(&node.offsets))), None)));
            }
            let class = |member: &Member| Class::Canonical(Box::new(member.key().clone()));
            Ok(self.member(node, true).map(|member| (node, Some(class(&member)), Some(Box::new(member)))))
        };
        let identified: Vec<_> = nodes.par_iter().map(identify).collect::<Result<_, _>>()?;
        let is_new = |(node, class, member): (_, Option<_>, _)| {
            class.is_none_or(|class| seen.insert(class)).then_some((node, member))
        };
        Ok(identified.into_iter().flatten().filter_map(is_new).collect())
    }

    /// Visits the members, and returns their children. Nodes with one submodule share its linear algebra.
    fn visit(&self, mut candidates: Vec<Candidate<F>>, visit: Visit) -> Result<Vec<Node<F>>, Cancelled> {
        let stage = self.stage;
        let share_submodule =
            |(a, _): &Candidate<F>, (b, _): &Candidate<F>| a.kernel().submodule == b.kernel().submodule;
        let families = candidates.par_chunk_by_mut(share_submodule).flat_map(|run| {
            let sections = self.sections(&run[0].0.kernel().submodule);
            let needs_normaliser = !sections.is_empty() || !stage.part.is_last(stage.depth);
            run.par_iter_mut().map(move |(node, member)| {
                stage.part.monitor.check()?;
                let Some(member) = member.take().map(|member| *member).or_else(|| self.member(node, needs_normaliser))
                else {
                    return Ok(Vec::new());
                };
                visit(&member)?;
                Ok(children(stage, self.relators, &sections, &node.offsets, &member))
            })
        });
        Ok(families.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    }
}

//! The tree of complements under the root of a stage, taken by decreasing order.
//!
//! Conjugates are kept out in three steps, after McKay, *Isomorph-free exhaustive generation*, 1998. A child is built
//! only from a parent that its submodule prefers. One child is taken from each orbit of the parent's normaliser. Only
//! if several parents are preferred equally are children compared: by a classifier, or by canonical form.

use std::sync::{Arc, OnceLock};

use algebra::{Cancelled, Order};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::children::{Node, children, families};
use super::classifier::{Classifier, Label, classifiers};
use super::complements::Section;
use super::family::Family;
use super::level::{Levels, Run};
use super::pair_systems::PairSystems;
use super::preference::Preference;
use super::reach::Reach;
use super::relators::Relators;
use super::splitting::{has_transitive_complements, splits_over_any, transitive_sections};
use super::stage::{Kernel, Stage};
use crate::linear::{Field, Subspace};
use crate::member::{Key, Member, Visit};

/// How many nodes the threads share out at once. It bounds the number of stabiliser chains in memory.
const BATCH: usize = 4096;

struct Tree<'a, F: Field> {
    stage: &'a Stage<'a, F>,
    relators: &'a Relators<F>,
    preference: Preference<'a, F>,
    reach: Reach<F>,
    pair_systems: OnceLock<PairSystems<'a, F>>,
    /// For the level in hand.
    classifiers: FxHashMap<Subspace<F>, Classifier<'a, F>>,
}

/// Equal for two nodes of a level just if they are conjugate.
#[derive(PartialEq, Eq, Hash)]
enum ConjugacyClass<F: Field> {
    Labelled(Label<F>),
    Canonical(Box<Key>),
}

/// A node that is still in the running.
struct Candidate<F: Field> {
    node: Node<F>,
    /// The order of its normaliser modulo the group, unless it takes a canonical form to find that.
    normaliser_index: Option<Order>,
    /// Only if it had to be built to find the node's class.
    member: Option<Box<Member>>,
}

impl<F: Field> Candidate<F> {
    /// For a node with one preferred parent. Whatever normalises its group normalises that parent.
    fn without_rivals(node: Node<F>) -> Self {
        Self { normaliser_index: node.shared_normaliser_index, node, member: None }
    }
}

/// A candidate with its class, if it has rival parents.
type Classified<F> = (Candidate<F>, Option<ConjugacyClass<F>>);

/// Visits one member of each class under the root. Their number can be exponential in the layer's dimension.
pub(super) fn descend<F: Field>(
    stage: &Stage<F>,
    relators: &Relators<F>,
    reach: Reach<F>,
    visit: Visit,
) -> Result<(), Cancelled> {
    assert!(stage.part.takes_shortcuts, "the tree rests on the shortcuts");
    let mut tree = Tree {
        stage,
        relators,
        preference: Preference::new(stage),
        reach,
        pair_systems: OnceLock::new(),
        classifiers: FxHashMap::default(),
    };
    let sections = tree.sections(&Subspace::full(stage.field, stage.dimension()));
    let root_offsets = vec![F::Vector::default(); stage.lifts.len()];
    let mut levels = Levels::new(stage.dimension());
    levels.extend(tree.children(&families(relators, &sections, &root_offsets), stage.root));
    drop(sections);
    while let Some(runs) = levels.pop() {
        tree.classifiers = classifiers(stage, relators, &runs);
        let mut seen = FxHashSet::default();
        let mut nodes = runs.into_iter().flat_map(Run::into_nodes).peekable();
        let mut batch = tree.next_batch(&mut nodes)?;
        loop {
            let mut finish = |batch| {
                let children = tree.visit_and_branch(without_conjugates(batch, &mut seen), visit)?;
                children.into_iter().for_each(|children| levels.extend(children));
                Ok(())
            };
            if nodes.peek().is_none() {
                finish(batch)?;
                break;
            }
            // Some of the work on a batch is for one thread, so the others start on the next.
            let (finished, next) = rayon::join(|| finish(batch), || tree.next_batch(&mut nodes));
            batch = finished.and(next)?;
        }
    }
    Ok(())
}

/// Drops each node that is conjugate to an earlier one. The pass is in order, so the threads do not decide which node
/// stands for a class.
fn without_conjugates<F: Field>(
    batch: Vec<Option<Classified<F>>>,
    seen: &mut FxHashSet<ConjugacyClass<F>>,
) -> Vec<Candidate<F>> {
    let if_new = |(candidate, class): Classified<F>| class.is_none_or(|class| seen.insert(class)).then_some(candidate);
    batch.into_iter().flatten().filter_map(if_new).collect()
}

impl<F: Field> Tree<'_, F> {
    fn sections(&self, submodule: &Subspace<F>) -> Vec<Arc<Section<F>>> {
        Section::preferred(self.stage, self.relators, submodule, &self.preference, &self.reach)
    }

    /// The sections under the lower end of a section, which keeps them for its other complements.
    fn sections_below<'s>(&self, section: &'s Section<F>) -> &'s [Arc<Section<F>>] {
        section.below.get_or_init(|| self.sections(&section.lower.submodule))
    }

    /// The children of a member, without those that lead to no wanted group. Conjugate children share that fate.
    fn children(&self, families: &[Family<F>], member: &Member) -> Vec<Node<F>> {
        let mut children = children(self.stage, &self.relators.presentation, families, member);
        children.retain(|child| self.reach.is_goal(&child.kernel().submodule) || self.may_reach_goal(child));
        children
    }

    /// A group has a subgroup with a smaller submodule just if it splits over the section between the two. That is
    /// tested for each nearest goal if they are few, and otherwise for the next step only.
    fn may_reach_goal(&self, node: &Node<F>) -> bool {
        let Self { stage, relators, preference, reach, .. } = self;
        let upper = &node.kernel().submodule;
        let to_goals = node.section.to_goals.get_or_init(|| {
            let goals = reach.nearest_goals(upper, &|submodule| preference.steps_down(submodule))?;
            Some(
                goals
                    .iter()
                    .map(|goal| Section::new(stage, relators, upper, stage.kernel(goal.clone(), false)))
                    .collect(),
            )
        });
        let values = relators.values(&node.offsets);
        let splits = |section: &Section<F>| section.solve(&values, &node.offsets).is_some();
        match to_goals {
            Some(sections) => sections.iter().any(splits),
            None => self.sections_below(&node.section).iter().map(Arc::as_ref).any(splits),
        }
    }

    /// Whether a group has a transitive complement, given its families and a section down to its submodule.
    fn has_transitive_complement(&self, section: &Section<F>, families: &[Family<F>], offsets: &[F::Vector]) -> bool {
        let Self { stage, relators, .. } = self;
        // The families lack the sections that prefer another parent or lead to no goal, but are at hand.
        families.iter().any(|family| has_transitive_complements(stage, &family.section.lower.submodule)) || {
            let all = || transitive_sections(stage, relators, &section.lower.submodule);
            splits_over_any(relators, section.transitive_below.get_or_init(all), offsets)
        }
    }

    fn classifier(&self, node: &Node<F>) -> Option<&Classifier<'_, F>> {
        if node.inherits_normaliser() { None } else { self.classifiers.get(&node.kernel().submodule) }
    }

    /// A node's group, unless it has lost the local group or has a lesser signature.
    fn member(&self, node: &Node<F>, needs_normaliser: bool) -> Option<Member> {
        let stage = self.stage;
        let mut member =
            self.admit(node.kernel(), stage.member(node.kernel(), stage.each_moved_lift(&node.offsets))?)?;
        // Rival systems call for a canonical form, and the normaliser shortens that search.
        if needs_normaliser || member.has_rival_systems() {
            member.known_normaliser = match self.classifier(node) {
                Some(classifier) => classifier.normaliser(&node.offsets),
                None => node.known_normaliser(stage, &self.relators.presentation),
            };
        }
        Some(member)
    }

    /// As [`Stage::admit`], by a shorter way for blocks of two points.
    fn admit(&self, kernel: &Kernel<F>, member: Member) -> Option<Member> {
        let part = self.stage.part;
        if kernel.excludes_other_systems || part.blocks.size != 2 || kernel.submodule.dimension() == 0 {
            return self.stage.admit(kernel, member);
        }
        let pair_systems = self.pair_systems.get_or_init(|| PairSystems::new(self.stage, &self.relators.presentation));
        let rivals = pair_systems.rivals(&member, &kernel.submodule);
        debug_assert_eq!(
            rivals.as_ref().map(Vec::len),
            part.other_systems.rivals(member.group()).as_ref().map(Vec::len)
        );
        Some(member.with_rival_systems(rivals?))
    }

    /// Takes some nodes, and finds the class of each that has rival parents.
    fn next_batch(&self, nodes: &mut impl Iterator<Item = Node<F>>) -> Result<Vec<Option<Classified<F>>>, Cancelled> {
        let nodes: Vec<_> = nodes.take(BATCH).collect();
        if nodes.iter().all(|node| !node.kernel().has_rival_parents) {
            return Ok(nodes.into_iter().map(|node| self.classify(node)).collect());
        }
        nodes.into_par_iter().map(|node| self.stage.part.monitor.check().map(|()| self.classify(node))).collect()
    }

    /// `None` if the node's group had to be built, and turned out not to belong to the part.
    fn classify(&self, node: Node<F>) -> Option<Classified<F>> {
        if !node.kernel().has_rival_parents {
            // A conjugate would have the same parent, which gave just one child from each orbit.
            return Some((Candidate::without_rivals(node), None));
        }
        if let Some(classifier) = self.classifier(&node) {
            let (label, index) = classifier.label_and_normaliser_index(&node.offsets);
            let candidate = Candidate { node, normaliser_index: Some(index), member: None };
            return Some((candidate, Some(ConjugacyClass::Labelled(label))));
        }
        let member = self.member(&node, true)?;
        let class = ConjugacyClass::Canonical(Box::new(member.key().clone()));
        Some((Candidate { node, normaliser_index: None, member: Some(Box::new(member)) }, Some(class)))
    }

    /// Visits the members, and returns the children of each. Nodes with one submodule share its linear algebra.
    fn visit_and_branch(&self, candidates: Vec<Candidate<F>>, visit: Visit) -> Result<Vec<Vec<Node<F>>>, Cancelled> {
        let stage = self.stage;
        // The section of the first node in each run keeps the sections below for all of them.
        let share_submodule =
            |a: &Candidate<F>, b: &Candidate<F>| a.node.kernel().submodule == b.node.kernel().submodule;
        let mut leaders = Vec::new();
        let mut run_numbers = Vec::with_capacity(candidates.len());
        for run in candidates.chunk_by(share_submodule) {
            run_numbers.extend(std::iter::repeat_n(leaders.len(), run.len()));
            leaders.push(Arc::clone(&run[0].node.section));
        }
        let branch = |(Candidate { node, normaliser_index, member }, run): (Candidate<F>, usize)| {
            stage.part.monitor.check()?;
            let families = families(self.relators, self.sections_below(&leaders[run]), &node.offsets);
            // A group that is not minimal is built only for the sake of its children.
            let is_left_out = stage.part.wants_only_minimal()
                && self.has_transitive_complement(&leaders[run], &families, &node.offsets);
            if is_left_out && families.is_empty() {
                return Ok(Vec::new());
            }
            // The normaliser serves only to sort subgroups, in this layer or a deeper one.
            let needs_normaliser = !families.is_empty() || !stage.part.is_last(stage.depth);
            let member = match member {
                Some(built) => Some(*built),
                None => self.member(&node, needs_normaliser),
            };
            // The subgroups of a group outside the part are outside it too.
            let Some(mut member) = member else { return Ok(Vec::new()) };
            member.known_normaliser_index = normaliser_index;
            if !is_left_out {
                visit(&member)?;
            }
            Ok(self.children(&families, &member))
        };
        candidates.into_par_iter().zip(run_numbers).map(branch).collect()
    }
}

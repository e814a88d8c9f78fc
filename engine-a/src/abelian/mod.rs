//! The descent through one elementary abelian layer V of the base group.
//!
//! The groups of a stage agree above V and contain all that is below it. Each meets V in a submodule M, and its
//! maximal subgroups in the stage are the complements of M/N, for the maximal submodules N of M (Cannon and Holt,
//! *Computing maximal subgroups of finite groups*, 2004). They are taken by decreasing order.
//!
//! Conjugates are kept out in three steps, after McKay, *Isomorph-free exhaustive generation*, 1998. A child is built
//! only from a parent that its submodule prefers. One child is taken from each orbit of the parent's normaliser. Only
//! if several parents are preferred equally are children compared by canonical form.

mod children;
mod complements;
mod cosets;
mod layer;
mod preference;
mod presentation;
mod relators;
mod stage;

use std::sync::Arc;

use algebra::Cancelled;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::linear::{Binary, Field, Odd};
use crate::member::{Key, Member};
use crate::part::Part;
use complements::Cut;
use preference::Preference;
use stage::{Node, Stage};

pub(crate) use layer::AbelianLayer;

/// How many groups have their stabiliser chains in memory at once.
const BATCH: usize = 1024;

/// Visits every member of the stage under `root`, but for `root` itself.
pub(crate) fn descend(part: &Part, depth: usize, layer: &AbelianLayer, root: &Member) -> Result<(), Cancelled> {
    match layer.prime {
        2 => descend_stage(&Stage::new(part, depth, layer, Binary, root), root),
        prime => descend_stage(&Stage::new(part, depth, layer, Odd::new(prime), root), root),
    }
}

fn descend_stage<F: Field>(stage: &Stage<F>, root: &Member) -> Result<(), Cancelled> {
    // The nodes that wait their turn, by the dimension of their submodule.
    let mut levels: Vec<Vec<Node<F>>> = (0..stage.dimension()).map(|_| Vec::new()).collect();
    let root_node = stage.root();
    let preference = Preference::new(stage, root);
    let cuts = Cut::preferred(stage, &root_node.kernel, &preference);
    let mut children = children::children(stage, &cuts, &root_node, root);
    loop {
        children.drain(..).for_each(|child| levels[child.kernel.submodule.dimension()].push(child));
        let Some(mut level) = levels.pop() else { return Ok(()) };
        level.sort_by(|a, b| a.kernel.submodule.cmp(&b.kernel.submodule));

        let mut seen = FxHashSet::default();
        for batch in level.chunks(BATCH) {
            let members = new_members(stage, batch, &mut seen)?;
            children.extend(visit(stage, &members, &preference)?);
        }
    }
}

/// The nodes that belong to the part and are not conjugate to earlier ones.
fn new_members<'a, F: Field>(
    stage: &Stage<F>,
    nodes: &'a [Node<F>],
    seen: &mut FxHashSet<Key>,
) -> Result<Vec<(&'a Node<F>, Member)>, Cancelled> {
    let examine = |node: &'a Node<F>| {
        stage.part.monitor.check()?;
        Ok(stage.member(node).map(|member| (node, node.kernel.has_rival_parents.then(|| member.key().clone()), member)))
    };
    let examined: Vec<_> = nodes.par_iter().map(examine).collect::<Result<_, _>>()?;
    let is_new =
        |(node, key, member): (_, Option<Key>, _)| key.is_none_or(|key| seen.insert(key)).then_some((node, member));
    Ok(examined.into_iter().flatten().filter_map(is_new).collect())
}

/// Visits the members, and returns their children. Members with one submodule share its linear algebra.
fn visit<F: Field>(
    stage: &Stage<F>,
    members: &[(&Node<F>, Member)],
    preference: &Preference<F>,
) -> Result<Vec<Node<F>>, Cancelled> {
    let share_submodule = |(a, _): &(&Node<F>, Member), (b, _): &(&Node<F>, Member)| {
        Arc::ptr_eq(&a.kernel, &b.kernel) || a.kernel.submodule == b.kernel.submodule
    };
    let families = members.par_chunk_by(share_submodule).flat_map(|run| {
        let cuts = Cut::preferred(stage, &run[0].0.kernel, preference);
        run.par_iter().map(move |(node, member)| {
            stage.part.visit(member, stage.depth + 1)?;
            Ok(children::children(stage, &cuts, node, member))
        })
    });
    Ok(families.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
}

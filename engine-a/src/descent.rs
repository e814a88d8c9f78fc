//! One part of the census: a tree of groups under the wreath product of each local group with the top group.
//!
//! A group G has a deepest layer of the base group that it does not contain in full. Filling that layer gives a group
//! with the same top and local groups, the root of G's *stage*. So the descent takes the layers from the top down, and
//! each group that one stage finds is the root of a stage in the next layer.

use algebra::{Cancelled, Monitor, Signature, Sink, wreath_product};
use rayon::prelude::*;

use crate::blocks::Blocks;
use crate::known_order::with_few_generators;
use crate::local::{Factor, local_groups};
use crate::member::Member;
use crate::part::Part;
use crate::systems::OtherSystems;
use crate::{abelian, simple};

/// Gives the sink one group of each class with this signature.
pub(crate) fn enumerate(signature: &Signature, sink: Sink, monitor: &dyn Monitor) -> Result<(), Cancelled> {
    let top = with_few_generators(&signature.top.group());
    let blocks = Blocks { size: signature.block_size, count: top.degree() };
    assert!(blocks.size > 1 && blocks.count > 1, "a signature needs at least two blocks of at least two points");
    assert!(top.is_transitive(), "the top group of a signature must be transitive");
    let other_systems = OtherSystems::new(signature, &top);
    local_groups(blocks.size).par_iter().try_for_each(|local| {
        let part = Part { top: &top, local, blocks, monitor, other_systems: &other_systems };
        visit(&part, sink, &Member::from(wreath_product(local.group, &top)), 0)?;
        simple::visit_faithful_groups(&part, &|member| visit(&part, sink, member, local.layers.len()))
    })
}

/// Reports a group, and descends from it in the layers from `first_layer` on, all of which it contains in full.
fn visit(part: &Part, sink: Sink, member: &Member, first_layer: usize) -> Result<(), Cancelled> {
    part.monitor.check()?;
    if member.represents_its_class {
        sink(member.generators(), member.order());
        part.monitor.advance(1);
    }
    for (depth, layer) in part.local.layers.iter().enumerate().skip(first_layer) {
        let visit_found = |found: &Member| visit(part, sink, found, depth + 1);
        match &layer.factor {
            Factor::Abelian(factor) => abelian::descend(part, depth, factor, member, &visit_found)?,
            Factor::Simple(factor) => simple::visit_diagonal_groups(part, depth, factor, member, &visit_found)?,
        }
    }
    Ok(())
}

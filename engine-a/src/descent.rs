//! One part of the census: a tree of groups under the wreath product of each local group with the top group.
//!
//! A group G has a deepest layer of the base group that it does not contain in full. Filling that layer gives a group
//! with the same top and local groups, the root of G's *stage*. So the descent takes the layers from the top down, and
//! each group that one stage finds is the root of a stage in the next layer.

use algebra::{Cancelled, Order, PointSet, Signature, wreath_product};
use rayon::prelude::*;

use crate::blocks::Blocks;
use crate::known_order::{assert_order, with_few_generators};
use crate::limits::assert_supported;
use crate::local::{Factor, local_groups};
use crate::member::{Deeper, Member};
use crate::orders::OrderFilter;
use crate::part::{Part, Request};
use crate::systems::OtherSystems;
use crate::{abelian, simple};

/// Takes each group, from any thread.
type Report<'a> = &'a (dyn Fn(&Member) + Sync);

/// Reports one group of each class that has this signature and a wanted order, as far as the purpose needs it.
pub(crate) fn enumerate(signature: &Signature, request: Request, report: Report) -> Result<(), Cancelled> {
    assert_supported(signature.degree());
    let blocks = Blocks { size: signature.block_size, count: signature.top.degree() };
    assert!(blocks.size > 1 && blocks.count > 1, "a signature needs at least two blocks of at least two points");
    let top_orbit = PointSet::single(0).closure(&signature.top.generators());
    assert!(top_orbit.len() == blocks.count, "the top group of a signature must be transitive");
    let Request { takes_shortcuts, wanted, purpose, monitor } = request;
    monitor.check()?;

    let mut locals = Vec::new();
    for local in local_groups(blocks.size) {
        simple::assert_no_kernel_lacks_affine_layer(local, signature.top.order() / Order::of(blocks.count));
        let orders = OrderFilter::new(wanted, local, blocks.count, takes_shortcuts);
        if orders.may_want_any(signature.top.order()) {
            locals.push((local, orders));
        }
    }
    if locals.is_empty() {
        return Ok(());
    }

    let top = with_few_generators(&signature.top.group());
    let other_systems = &OtherSystems::new(signature, &top);
    let descend_under = |(local, orders)| {
        let part = Part { top: &top, local, blocks, takes_shortcuts, orders, purpose, monitor, other_systems };
        visit(&part, report, &Member::from(wreath_product(local.group, &top)), 0)?;
        simple::visit_faithful_groups(&part, &|member| visit(&part, report, member, local.layers.len()))
    };
    // Entering the thread pool once spares each parallel loop inside a hand-over between threads.
    rayon::scope(|_| locals.into_par_iter().try_for_each(descend_under))
}

/// Reports a group, and descends from it in the layers from `first_layer` on, all of which it contains in full.
fn visit(part: &Part, report: Report, member: &Member, first_layer: usize) -> Result<(), Cancelled> {
    part.monitor.check()?;
    if !part.takes_shortcuts {
        assert_order(part.blocks.degree(), member.generators(), member.order());
    }
    if part.orders.is_wanted(member.order()) && member.represents_its_class() {
        report(member);
        part.monitor.advance(1);
    }
    for (depth, layer) in part.local.layers.iter().enumerate().skip(first_layer) {
        if !part.orders.stage_may_reach_wanted(member.order(), depth) {
            continue;
        }
        let visit_found = |found: &Member| visit(part, report, found, depth + 1);
        let deeper = match &layer.factor {
            Factor::Abelian(factor) => abelian::descend(part, depth, factor, member, &visit_found)?,
            Factor::Simple(factor) => simple::visit_diagonal_groups(part, depth, factor, member, &visit_found)?,
        };
        if deeper == Deeper::Needless {
            break;
        }
    }
    Ok(())
}

//! Bare lists, where only the shape tells a permutation from a group and a group from a list of groups.

use super::draft::{Draft, makes_permutation};
use super::error::{Position, Result, excerpt};
use super::tree::{Kind, Node};
use crate::Label;

/// A label, also as GAP prints some of its library's groups: `t16n5`.
pub(super) fn named(name: &str) -> Option<Label> {
    match name.strip_prefix('t') {
        Some(rest) if rest.contains('n') => rest.replacen('n', "T", 1).parse().ok(),
        _ => name.parse().ok(),
    }
}

/// Whether `node` cannot be one permutation, so that the list it stands in is a list of groups.
pub(super) fn is_group(node: &Node) -> bool {
    match &node.kind {
        Kind::Name(name) => named(name).is_some(),
        Kind::Call(call) => !makes_permutation(call),
        Kind::Object(_) => true,
        Kind::Quoted { .. } => node.unquoted().and_then(Result::ok).is_some_and(|items| items.iter().any(is_group)),
        Kind::List(items) if items.first().is_none_or(Node::is_number) => false,
        Kind::List(items) => {
            let Some(cycles) = items.iter().map(cycle).collect::<Option<Vec<_>>>() else { return true };
            let mut points: Vec<u64> = cycles.iter().flatten().copied().collect();
            points.sort_unstable();
            let overlap = cycles.len() > 1 && points.windows(2).any(|pair| pair[0] == pair[1]);
            overlap && (items[0].list().is_none() || cycles.iter().all(|images| is_image_list(images)))
        }
        _ => false,
    }
}

/// The numbers in `(1,2,3)` or `[1,2,3]`.
fn cycle(node: &Node) -> Option<Vec<u64>> {
    let (Kind::Round { items, .. } | Kind::List(items)) = &node.kind else { return None };
    items.iter().map(|item| if let Kind::Number(number) = item.kind { Some(number) } else { None }).collect()
}

fn is_image_list(images: &[u64]) -> bool {
    let mut sorted = images.to_vec();
    sorted.sort_unstable();
    sorted.first().is_some_and(|&origin| origin <= 1 && sorted.iter().copied().eq(origin..origin + sorted.len() as u64))
}

/// The group that the items of a bare list generate.
pub(super) fn generators(items: &[Node], position: Position) -> Result<Draft> {
    let mut draft = Draft::default();
    if items.first().is_some_and(Node::is_number) {
        draft.add_image_list(items)?;
        return Ok(draft);
    }
    if items.is_empty() {
        return Err(position
            .error("`[]` is ambiguous: it may be a list of no groups, or the trivial group, which is written `()`"));
    }
    draft.add_generators(items)?;
    if items.iter().all(|item| item.number_list().is_some()) {
        refuse_cycles_or_images(&items.iter().filter_map(cycle).collect::<Vec<_>>(), position)?;
    }
    let is_round = |node: &Node| matches!(node.kind, Kind::Round { .. });
    let lists_of_cycles = items.iter().all(|item| item.list().is_some_and(|cycles| cycles.iter().any(is_round)));
    if lists_of_cycles && draft.generators.iter().map(Vec::len).sum::<usize>() > 1 {
        return Err(position.error(
            "this list is ambiguous: it may be one group with each generator a list of cycles, as in Sage, or a list \
             of groups with each a list of generators, as in GAP. Write PermutationGroup(…) around it for the first, \
             or Group(…) around each inner list for the second",
        ));
    }
    Ok(draft)
}

/// Lists of numbers are image lists, unless they may as well be cycles.
fn refuse_cycles_or_images(lists: &[Vec<u64>], position: Position) -> Result<()> {
    let Some(first) = lists.first() else { return Ok(()) };
    let same_length = lists.iter().all(|list| list.len() == first.len());
    let start_as_cycles_do = lists.iter().all(|list| list.first() == list.iter().min());
    let ambiguous = match lists {
        // A single cycle of full length gives a regular cyclic group on either reading.
        [only] if is_image_list(only) => !is_full_cycle(only),
        _ if lists.iter().all(|list| is_image_list(list)) => !same_length && start_as_cycles_do,
        // The others are faulty image lists, and a later check names the point.
        _ => start_as_cycles_do && lists.len() > 1,
    };
    if !ambiguous {
        return Ok(());
    }
    let joined = |list: &Vec<u64>| list.iter().map(u64::to_string).collect::<Vec<_>>().join(",");
    let each = |open: &str, close: &str| {
        excerpt(
            &lists.iter().take(100).map(|list| format!("{open}{}{close}", joined(list))).collect::<Vec<_>>().join(","),
        )
    };
    let (written, cycles) = (each("[", "]"), each("(", ")"));
    Err(position.error(if lists.iter().all(|list| is_image_list(list)) {
        format!(
            "[{written}] is ambiguous: each inner list may be a cycle or an image list. \
             Write {cycles} for cycles, or <{written}> for image lists"
        )
    } else {
        format!(
            "[{written}] is ambiguous: these are not image lists, and as cycles they may be one generator or one each. \
             Write {} for one generator, or {cycles} for one each",
            cycles.replace("),(", ")(")
        )
    }))
}

fn is_full_cycle(images: &[u64]) -> bool {
    let origin = u64::from(!images.contains(&0));
    let orbit =
        std::iter::successors(Some(images[0]), |&point| (point != origin).then(|| images[(point - origin) as usize]));
    orbit.count() == images.len()
}

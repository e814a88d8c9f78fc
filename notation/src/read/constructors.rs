//! What each system's way of constructing a group means.

use super::draft::{Draft, Factor, Point, makes_permutation};
use super::error::{Position, Result, excerpt};
use super::lists::{self, named};
use super::tree::{Call, Kind, Node};
use crate::Label;

pub(super) enum Meaning {
    Label(Label),
    Draft(Draft),
}

/// The one group that `node` describes.
pub(super) fn meaning(node: &Node) -> Result<Meaning> {
    match &node.kind {
        Kind::Name(name) => named(name).map(Meaning::Label).ok_or_else(|| {
            node.position
                .error(format!("`{}` is neither a label such as 4T3 nor a notation for a group", excerpt(name)))
        }),
        Kind::Call(call) if !makes_permutation(call) => called(call, node.position),
        Kind::Object(members) => object(members, node.position),
        Kind::List(items) => lists::generators(items, node.position).map(Meaning::Draft),
        _ => Err(node.is_not("a group")),
    }
}

fn label(degree: &Node, number: &Node) -> Result<Meaning> {
    Ok(Meaning::Label(Label { degree: degree.number("a degree")? as usize, number: number.number("a T-number")? }))
}

fn called(call: &Call, position: Position) -> Result<Meaning> {
    let (settings, arguments) = call.split();
    let mut draft = Draft::default();
    settings.iter().try_for_each(|setting| draft.add_setting(setting))?;
    match (call.name.as_str(), &call.over, arguments) {
        ("TransitiveGroup" | "transitive_group", None, [degree, number]) => return label(degree, number),
        (name, None, [points]) if is_symmetric(name) || is_alternating(name) => {
            draft.state_domain(points)?;
            add_natural_generators(&mut draft, is_alternating(name), position);
        }
        ("", None, generators) => draft.add_generators(unwrapped(generators))?,
        ("PermutationGroup" | "sub", Some(over), generators) => {
            draft.origin = Some(1);
            state_ambient(&mut draft, over)?;
            // Magma takes sequences of generators among the generators.
            generators.chunks(1).try_for_each(|generator| draft.add_generators(unwrapped(generator)))?;
        }
        (
            "Subgroup" | "SubgroupNC" | "sub" | "permutation_group" | "@permutation_group",
            None,
            [over, generators @ ..],
        ) => {
            draft.origin = Some(1);
            state_ambient(&mut draft, over)?;
            draft.add_generators(unwrapped(generators))?;
        }
        ("Group" | "GroupByGenerators" | "GroupWithGenerators", None, generators) => {
            draft.origin = Some(1);
            // A list of generators may be followed by the identity.
            let listed = generators.len().min(1);
            draft.add_generators(unwrapped(&generators[..listed]))?;
            draft.add_generators(&generators[listed..])?;
        }
        ("PermutationGroup", None, generators) => {
            draft.add_generators(unwrapped(generators))?;
            // Sage separates points by commas, and SymPy prints blanks.
            if draft.has_spaced_cycle {
                draft.origin = Some(0);
            }
        }
        (name, ..) => {
            return Err(position.error(format!(
                "`{}` with these arguments is not a known way to write a permutation group: give its generators",
                excerpt(name)
            )));
        }
    }
    Ok(Meaning::Draft(draft))
}

/// The generators, whether they are the arguments or stand in one list.
fn unwrapped(arguments: &[Node]) -> &[Node] {
    match arguments {
        [only] if only.number_list().is_none() => only.list().unwrap_or(arguments),
        _ => arguments,
    }
}

fn is_symmetric(name: &str) -> bool {
    matches!(name, "Sym" | "SymmetricGroup" | "symmetric_group")
}

fn is_alternating(name: &str) -> bool {
    matches!(name, "Alt" | "AlternatingGroup" | "alternating_group")
}

/// Where a subgroup lives: a degree, or a symmetric group.
fn state_ambient(draft: &mut Draft, node: &Node) -> Result<()> {
    match &node.kind {
        Kind::Call(call) if is_symmetric(&call.name) && call.arguments.len() == 1 => {
            draft.state_domain(&call.arguments[0])
        }
        Kind::Number(_) | Kind::Numeral(_) => draft.state_degree(node),
        _ => Err(node.is_not("a degree or Sym(n)")),
    }
}

/// A short cycle and a long one, which generate the symmetric or the alternating group on the stated points.
fn add_natural_generators(draft: &mut Draft, alternating: bool, position: Position) {
    let degree = draft.degree.map_or(0, |(degree, _)| degree);
    let natural = || (1..=degree as u32).map(|name| Point { name, position }).collect();
    let points: Vec<Point> = draft.domain.clone().unwrap_or_else(natural);
    let short = if alternating { 3 } else { 2 };
    if degree >= short {
        let long = &points[usize::from(alternating && degree.is_multiple_of(2))..];
        draft.generators = [long, &points[..short]].map(|cycle| vec![Factor::Cycle(cycle.to_vec())]).into();
    }
}

/// The LMFDB's records and our own. Where there are generators they decide, and a label beside them is not used.
fn object(members: &[Node], position: Position) -> Result<Meaning> {
    let is_null = |node: &Node| matches!(&node.kind, Kind::Name(name) if name == "null" || name == "None");
    let values = |keys: &'static [&str]| {
        let settings = members.iter().filter_map(Node::setting);
        settings.filter(move |(key, value)| keys.contains(key) && !is_null(value)).map(|(_, value)| value)
    };
    let mut lists = values(&["generators", "gens"]);
    let Some(generators) = lists.next() else {
        if let Some(Kind::Quoted { text, .. }) = values(&["label"]).next().map(|value| &value.kind) {
            return text.parse().map(Meaning::Label).map_err(|_| position.error("its \"label\" is not like \"4T3\""));
        }
        return match (values(&["degree", "n"]).next(), values(&["t"]).next()) {
            (Some(degree), Some(number)) => label(degree, number),
            _ => Err(position.error("this object has none of the keys \"generators\", \"gens\" and \"label\"")),
        };
    };
    if let Some(second) = lists.next() {
        return Err(second.position.error("this object has generators twice"));
    }
    let quoted = generators.unquoted().transpose()?;
    let items = quoted.as_deref().map(unwrapped).or(generators.list());
    let mut draft = match items.ok_or_else(|| generators.is_not("a list of generators"))? {
        [] => Draft::default(),
        items => lists::generators(items, generators.position)?,
    };
    values(&["degree", "n"]).try_for_each(|degree| draft.state_degree(degree))?;
    values(&["order"]).try_for_each(|order| draft.state_order(order))?;
    Ok(Meaning::Draft(draft))
}

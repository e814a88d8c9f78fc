//! One group's line, as text or as JSON.

use serde::Serialize;
use transitive_census::{Format, Identification, PermutationGroup};

pub fn text(group: &PermutationGroup, found: &Identification) -> String {
    let name = match found.label {
        Some(label) => label.to_string(),
        None if group.is_transitive() => "no T-number is known here".to_owned(),
        None => "intransitive".to_owned(),
    };
    let mut facts = vec![format!("degree {}", group.degree())];
    facts.extend(unusual_points(group).map(|points| format!("on the points {}", set(points))));
    if group.was_counted_from_zero() {
        facts.push("points counted from 1 here".to_owned());
    }
    facts.push(format!("order {}", group.order()));
    facts.extend(found.small_group.map(|number| format!("regular SmallGroup({},{number})", group.degree())));
    facts.push(if group.is_solvable() { "solvable" } else { "not solvable" }.to_owned());
    facts.push(match group.minimal_block_systems().first() {
        Some(blocks) => format!("smallest blocks of size {}", blocks[0].len()),
        None if group.is_transitive() => "primitive".to_owned(),
        None => format!("orbits {}", Vec::from_iter(group.orbits().iter().map(|orbit| set(orbit))).join(" ")),
    });
    facts.push(format!("normaliser of order {}", found.normaliser_order));
    facts.push(format!("fingerprint {}", found.fingerprint));
    format!("{name}: {}; {} carries it to {}", facts.join(", "), found.conjugator, found.to_text(Format::Gap))
}

/// The points, unless they are 1 to the degree.
pub fn unusual_points(group: &PermutationGroup) -> Option<&[u32]> {
    Some(group.points()).filter(|points| points.last() != Some(&(points.len() as u32)))
}

pub fn set(points: &[u32]) -> String {
    format!("{{{}}}", Vec::from_iter(points.iter().map(u32::to_string)).join(","))
}

/// The keys that follow those of `census groups`.
#[derive(Serialize)]
struct MoreKeys<'a, T> {
    transitive: bool,
    normaliser_order: String,
    conjugator: &'a [Vec<u32>],
    solvable: bool,
    primitive: bool,
    small_group: Option<u32>,
    orbits: Vec<Vec<u32>>,
    blocks: Option<Vec<Vec<u32>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    points: Option<&'a [u32]>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    counted_from_zero: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    notice: Option<&'a str>,
    #[serde(flatten)]
    rest: T,
}

pub fn json(group: &PermutationGroup, found: &Identification) -> String {
    json_with(group, found, ())
}

/// With the keys of `rest` at the end.
pub fn json_with(group: &PermutationGroup, found: &Identification, rest: impl Serialize) -> String {
    let transitive = group.is_transitive();
    let blocks = group.minimal_block_systems().into_iter().next();
    let more = MoreKeys {
        transitive,
        normaliser_order: found.normaliser_order.to_string(),
        conjugator: &found.conjugator.0,
        solvable: group.is_solvable(),
        primitive: transitive && blocks.is_none(),
        small_group: found.small_group,
        orbits: group.orbits(),
        blocks,
        points: unusual_points(group),
        counted_from_zero: group.was_counted_from_zero(),
        notice: group.notice(),
        rest,
    };
    let more = serde_json::to_string(&more).expect("numbers, strings and lists have a JSON form");
    // The two objects become one.
    let first = found.to_text(Format::Json);
    format!("{},{}", &first[..first.len() - 1], &more[1..])
}

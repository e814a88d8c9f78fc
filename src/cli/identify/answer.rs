//! One group's line, as text or as JSON.

use naming::{Identification, Subject};
use notation::Format;
use serde::Serialize;

pub fn text(subject: &Subject, found: &Identification) -> String {
    let group = &subject.group;
    let name = match found.label {
        Some(label) => label.to_string(),
        None if group.is_transitive() => "no T-number is known here".to_owned(),
        None => "intransitive".to_owned(),
    };
    let mut facts = vec![format!("degree {}", found.degree)];
    if !subject.has_natural_points() {
        facts.push(format!("on the points {}", set(&subject.points)));
    }
    if subject.counted_from_zero {
        facts.push("points counted from 1 here".to_owned());
    }
    facts.push(format!("order {}", found.order));
    facts.extend(found.small_group.map(|number| format!("regular SmallGroup({},{number})", found.degree)));
    facts.push(if group.is_solvable() { "solvable" } else { "not solvable" }.to_owned());
    facts.push(match group.minimal_blocks().first() {
        Some(block) => format!("smallest blocks of size {}", block.len()),
        None if group.is_transitive() => "primitive".to_owned(),
        None => format!("orbits {}", Vec::from_iter(subject.orbits().iter().map(|orbit| set(orbit))).join(" ")),
    });
    facts.push(format!("normaliser of order {}", found.normaliser_order));
    facts.push(format!("fingerprint {}", found.fingerprint));
    let mut line = format!("{name}: {}; {} carries it to ", facts.join(", "), found.conjugator);
    found.record().write(Format::Gap, &mut line);
    line
}

fn set(points: &[u32]) -> String {
    format!("{{{}}}", Vec::from_iter(points.iter().map(u32::to_string)).join(","))
}

/// The keys that follow those of `census groups`.
#[derive(Serialize)]
struct MoreKeys<'a> {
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
}

pub fn json(subject: &Subject, found: &Identification) -> String {
    let (transitive, blocks) = (subject.group.is_transitive(), subject.smallest_blocks());
    let more = MoreKeys {
        transitive,
        normaliser_order: found.normaliser_order.to_string(),
        conjugator: &found.conjugator.0,
        solvable: subject.group.is_solvable(),
        primitive: transitive && blocks.is_none(),
        small_group: found.small_group,
        orbits: subject.orbits(),
        blocks,
        points: (!subject.has_natural_points()).then_some(&subject.points),
        counted_from_zero: subject.counted_from_zero,
    };
    let more = serde_json::to_string(&more).expect("numbers, strings and lists have a JSON form");
    let mut line = String::from('{');
    found.record().write_json_fields(&mut line);
    line + "," + &more[1..]
}

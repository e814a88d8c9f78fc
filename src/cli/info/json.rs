//! One group's description as a JSON object.

use serde::Serialize;
use transitive_census::{Description, PermutationGroup, RelatedGroup};

use crate::cli::identify::json_with;

/// The keys that follow those of `census identify`.
#[derive(Serialize)]
struct MoreKeys<'a> {
    name: Option<String>,
    even: bool,
    abelian: bool,
    nilpotent: bool,
    transitivity: usize,
    subdegrees: Option<&'a [usize]>,
    centraliser_order: String,
    centre_order: String,
    abelian_invariants: &'a [u64],
    composition_factors: Vec<Factor<'a>>,
    block_systems: Vec<System<'a>>,
    cycle_types: Option<Vec<Cycles<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cycle_types_reason: Option<String>,
    two_closure: Option<String>,
    two_closure_order: String,
    minimal: bool,
    elusive: bool,
}

#[derive(Serialize)]
struct Factor<'a> {
    name: &'a str,
    order: String,
}

#[derive(Serialize)]
struct System<'a> {
    blocks: &'a [Vec<u32>],
    top: Option<String>,
    local: Option<String>,
}

#[derive(Serialize)]
struct Cycles<'a> {
    r#type: &'a [usize],
    count: String,
}

pub fn object(group: &PermutationGroup, found: &Description) -> String {
    let label = |related: &RelatedGroup| related.label.map(|label| label.to_string());
    let factors = found.composition_factors.iter();
    let systems = found.block_systems.iter();
    let cycle_types = found.cycle_types.as_ref().map(|types| {
        types.iter().map(|cycles| Cycles { r#type: &cycles.lengths, count: cycles.count.to_string() }).collect()
    });
    let more = MoreKeys {
        name: group.name(),
        even: group.is_even(),
        abelian: group.is_abelian(),
        nilpotent: group.is_nilpotent(),
        transitivity: group.transitivity(),
        subdegrees: found.subdegrees.as_deref(),
        centraliser_order: found.centraliser_order.to_string(),
        centre_order: found.centre_order.to_string(),
        abelian_invariants: &found.abelian_invariants,
        composition_factors: factors
            .map(|factor| Factor { name: &factor.name, order: factor.order.to_string() })
            .collect(),
        block_systems: systems
            .map(|system| System { blocks: &system.blocks, top: label(&system.top), local: label(&system.local) })
            .collect(),
        cycle_types_reason: found.cycle_types.is_none().then(super::why_no_cycle_types),
        cycle_types,
        two_closure: label(&found.two_closure),
        two_closure_order: found.two_closure.group.order().to_string(),
        minimal: found.is_minimal_transitive,
        elusive: found.is_elusive,
    };
    json_with(group, &found.identification, &more)
}

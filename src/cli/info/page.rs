//! One group's description as a page for people.

use transitive_census::{BigUint, BlockSystem, CycleType, Description, Format, PermutationGroup, RelatedGroup};

use crate::cli::identify::{set, unusual_points};

pub fn text(group: &PermutationGroup, found: &Description) -> String {
    let mut lines = vec![heading(group, found)];
    lines.extend(facts(group, found).into_iter().map(|(name, value)| format!("  {name:<21}{value}")));
    if !found.block_systems.is_empty() {
        lines.push(format!("  {:<21}{}", "block systems", found.block_systems.len()));
        lines.extend(found.block_systems.iter().map(block_system));
    }
    match &found.cycle_types {
        Some(types) => {
            lines.push(format!("  {:<21}{}", "cycle types", types.len()));
            lines.extend(cycle_table(types, &group.order()));
        }
        None => lines.push(format!("  {:<21}not counted: {}", "cycle types", super::why_no_cycle_types())),
    }
    lines.join("\n")
}

fn heading(group: &PermutationGroup, found: &Description) -> String {
    let class = match found.identification.label {
        Some(label) => label.to_string(),
        None if group.is_transitive() => "a transitive group with no T-number here".to_owned(),
        None => "an intransitive group".to_owned(),
    };
    group.name().map_or(class.clone(), |name| format!("{class}: {name}"))
}

fn facts(group: &PermutationGroup, found: &Description) -> Vec<(&'static str, String)> {
    let class = &found.identification;
    let mut degree = group.degree().to_string();
    degree.extend(unusual_points(group).map(|points| format!(", on the points {}", set(points))));
    degree.extend(group.was_counted_from_zero().then_some(", with the points counted from 1 here"));
    // The representative has few generators.
    let is_canonical = class.conjugator.0.is_empty();
    let generators = if is_canonical { &class.representative } else { group }.generators();
    let generators = joined(generators, ", ").unwrap_or("()".to_owned());
    let mut facts = vec![("degree", degree), ("order", factorised(group.order())), ("generators", generators)];
    facts.push(("parity", if group.is_even() { "even" } else { "odd" }.to_owned()));
    facts.push(("action", action(group, found)));
    match &found.subdegrees {
        Some(subdegrees) => facts.extend(joined(subdegrees, ", ").map(|lengths| ("subdegrees", lengths))),
        None => facts.extend(joined(group.orbits().iter().map(|orbit| set(orbit)), " ").map(|sets| ("orbits", sets))),
    }
    let structure = [
        (group.is_abelian(), "abelian"),
        (group.is_nilpotent(), "nilpotent, not abelian"),
        (group.is_solvable(), "solvable, not nilpotent"),
    ];
    let mut structure = structure.iter().find(|(holds, _)| *holds).map_or("not solvable", |(_, word)| word).to_owned();
    structure.extend(class.small_group.map(|number| format!("; SmallGroup({},{number})", group.degree())));
    let factors = with_repeats(&Vec::from_iter(found.composition_factors.iter().map(|factor| &factor.name)));
    let is_closed = found.two_closure.group.order() == group.order();
    facts.extend([
        ("structure", structure),
        ("composition factors", joined(factors, ", ").unwrap_or("none".to_owned())),
        ("abelian invariants", joined(&found.abelian_invariants, ", ").unwrap_or("none".to_owned())),
        ("centre", format!("order {}", found.centre_order)),
        ("centraliser", format!("order {} in Sym({})", found.centraliser_order, group.degree())),
        ("normaliser", format!("order {} in Sym({})", class.normaliser_order, group.degree())),
        ("2-closure", if is_closed { "the group itself".to_owned() } else { related(&found.two_closure) }),
        ("fingerprint", class.fingerprint.to_string()),
    ]);
    if !is_canonical {
        facts.push(("canonical conjugate", format!("{}, by {}", class.to_text(Format::Gap), class.conjugator)));
    }
    facts
}

fn action(group: &PermutationGroup, found: &Description) -> String {
    let transitivity = match group.transitivity() {
        0 => return "intransitive".to_owned(),
        1 => "transitive".to_owned(),
        times => format!("{times}-transitive"),
    };
    let blocks = if found.block_systems.is_empty() { "primitive" } else { "imprimitive" };
    let more = [
        (group.is_regular(), ", regular"),
        (found.is_minimal_transitive, ", minimal transitive"),
        (found.is_elusive, ", elusive"),
    ];
    format!(
        "{transitivity}, {blocks}{}",
        String::from_iter(more.iter().filter(|(holds, _)| *holds).map(|(_, word)| *word))
    )
}

fn related(related: &RelatedGroup) -> String {
    let order = format!("order {}", related.group.order());
    let about = related.group.name().map_or(order.clone(), |name| format!("{name}, {order}"));
    related.label.map_or(format!("({about})"), |label| format!("{label} ({about})"))
}

fn block_system(system: &BlockSystem) -> String {
    let BlockSystem { blocks, top, local, .. } = system;
    let sets = joined(blocks.iter().map(|block| set(block)), " ").unwrap_or_default();
    format!(
        "    {} blocks of {}: top {}, local {}: {sets}",
        blocks.len(),
        blocks[0].len(),
        related(top),
        related(local)
    )
}

/// The share of a type is the density of the primes at which a polynomial with this Galois group factorises so.
fn cycle_table(types: &[CycleType], order: &BigUint) -> Vec<String> {
    let row = |cycles: &CycleType| {
        let lengths = joined(with_repeats(&cycles.lengths), " ").unwrap_or_default();
        [lengths, cycles.count.to_string(), percentage(&cycles.count, order)]
    };
    let rows = Vec::from_iter([["type", "count", "share"].map(str::to_owned)].into_iter().chain(types.iter().map(row)));
    let [first, second, third] = [0, 1, 2].map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
    rows.iter()
        .map(|[lengths, count, share]| format!("    {lengths:<first$}  {count:>second$}  {share:>third$}"))
        .collect()
}

/// To three places, rounded.
fn percentage(count: &BigUint, order: &BigUint) -> String {
    match u64::try_from((count * 200_000u32 / order + 1u32) / 2u32).unwrap_or(u64::MAX) {
        0 => "<0.001%".to_owned(),
        thousandths => format!("{}.{:03}%", thousandths / 1000, thousandths % 1000),
    }
}

/// `7920 = 2^4 * 3^2 * 5 * 11`. The primes of a permutation group are at most its degree.
fn factorised(order: BigUint) -> String {
    let (mut rest, mut primes) = (order.clone(), Vec::new());
    for divisor in 2..=transitive_census::MAX_DEGREE {
        while &rest % divisor == BigUint::ZERO {
            rest /= divisor;
            primes.push(divisor);
        }
    }
    let product = joined(with_repeats(&primes), " * ").filter(|_| primes.len() > 1);
    product.map_or(order.to_string(), |product| format!("{order} = {product}"))
}

/// Equal neighbours as powers.
fn with_repeats<T: PartialEq + ToString>(items: &[T]) -> Vec<String> {
    let power =
        |run: &[T]| if run.len() == 1 { run[0].to_string() } else { format!("{}^{}", run[0].to_string(), run.len()) };
    items.chunk_by(|first, second| first == second).map(power).collect()
}

/// `None` if there are no items.
fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> Option<String> {
    let items = Vec::from_iter(items.into_iter().map(|item| item.to_string()));
    (!items.is_empty()).then(|| items.join(separator))
}

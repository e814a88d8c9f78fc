//! Finds given groups in engine B's list. The match has paired that list with engine A's, so they are in both.

use std::collections::{BTreeMap, BTreeSet};

use algebra::{Finder, Group, PartIndex, Perm, Signature, Unwatched, canonical_form};
use catalogue::{Census, LookupEngines, Part};
use rayon::prelude::*;

use crate::Result;

/// What came of looking for some groups.
#[derive(Default)]
pub struct Search {
    /// How many of the listed groups were met, by the size of their smallest blocks.
    pub classes: BTreeMap<usize, usize>,
    pub missing: Vec<Group>,
}

/// Looks for the groups in these parts, which ascend. A group that belongs to another part is missing.
pub fn search(parts: &[Part], census: &Census, groups: &[Group]) -> Result<Search> {
    let mut by_part = BTreeMap::<Part, Vec<Group>>::new();
    for (part, group) in groups.par_iter().map(placed).collect::<Result<Vec<_>>>()? {
        by_part.entry(part).or_default().push(group);
    }
    let in_part = |(part, groups): (Part, Vec<Group>)| {
        let numbers = match part.signature() {
            _ if parts.binary_search(&part).is_err() => vec![None; groups.len()],
            None => primitive_numbers(&part, census, &groups)?,
            Some(signature) => imprimitive_numbers(signature, &groups)?,
        };
        let classes = BTreeSet::from_iter(numbers.iter().flatten()).len();
        let missing = groups.into_iter().zip(&numbers).filter(|(_, number)| number.is_none()).map(|(group, _)| group);
        Ok((part.block_size(), classes, Vec::from_iter(missing)))
    };
    let mut all = Search::default();
    for (size, classes, missing) in Vec::from_iter(by_part).into_par_iter().map(in_part).collect::<Result<Vec<_>>>()? {
        *all.classes.entry(size).or_default() += classes;
        all.missing.extend(missing);
    }
    Ok(all)
}

/// A group's part, and a conjugate that keeps the standard blocks and acts on them as the part's top group.
fn placed(group: &Group) -> Result<(Part, Group)> {
    if !group.is_transitive() {
        return Err(format!("{} is not transitive", crate::text(group)).into());
    }
    let Some((signature, systems)) = Signature::of(group) else {
        return Ok((Part::primitive(group.degree()), group.clone()));
    };
    let (size, to_top) = (signature.block_size, canonical_form(&systems[0].top_group(group)).conjugator);
    let move_blocks = Perm::from_fn(group.degree(), |point| to_top.apply(point / size) * size + point % size);
    Ok((Part::imprimitive(signature), group.conjugated_by(&(systems[0].standardiser() * move_blocks))))
}

fn primitive_numbers(part: &Part, census: &Census, groups: &[Group]) -> Result<Vec<Option<usize>>> {
    let form = |group: &Group| canonical_form(group).canonical;
    let listed = Vec::from_iter(census.groups(part)?.iter().map(|listed| form(&listed.group())));
    Ok(groups.iter().map(form).map(|given| listed.iter().position(|other| *other == given)).collect())
}

fn imprimitive_numbers(signature: &Signature, groups: &[Group]) -> Result<Vec<Option<usize>>> {
    let mut numbers = Vec::new();
    let mut look_up = |index: &dyn PartIndex| {
        let mut finder = index.finder();
        numbers.extend(groups.iter().map(|group| confirmed_number(finder.as_mut(), group)));
    };
    LookupEngines::default().b.with_index(signature, &Unwatched, &mut look_up)?;
    Ok(numbers)
}

/// The lookup may give a wrong answer for a group that the list lacks, so the two groups are compared.
fn confirmed_number(finder: &mut dyn Finder, group: &Group) -> Option<usize> {
    let found = finder.find(group.generators(), group.order())?;
    let listed = Group::new(group.degree(), finder.group(found.number).0);
    (group.conjugated_by(&found.conjugator) == listed).then_some(found.number)
}

#[cfg(test)]
mod tests {
    use algebra::Rng;
    use catalogue::EngineChoice;

    use super::*;

    #[test]
    fn every_group_is_found_under_any_labelling_unless_its_part_is_left_out() {
        let (census, rng) = (Census::new(EngineChoice::B), &mut Rng::new(0));
        let parts = census.parts(12).unwrap();
        let all = Census::new(EngineChoice::A).tops(12).unwrap();
        let groups = Vec::from_iter(all.iter().map(|form| form.group().conjugated_by(&Perm::random(12, rng))));
        let whole = search(&parts, &census, &groups).unwrap();
        assert_eq!((whole.classes.values().sum(), whole.missing.len()), (301, 0));

        let lost = census.count_all(&parts[..2]).unwrap().groups as usize;
        let short = search(&parts[2..], &census, &groups).unwrap();
        assert_eq!((short.classes.values().sum(), short.missing.len()), (301 - lost, lost));
    }
}

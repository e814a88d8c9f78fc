//! Where groups come from: a text, a label or a degree.

use std::io::Read;
use std::sync::LazyLock;

use algebra::{Canonical, Group, canonical_form};
use catalogue::{Census, CensusError, EngineChoice};
use naming::{Given, ResolveError, Resolver, Subject};
use notation::{Input, Label, Position, Reader};
use rayon::prelude::*;

use super::{Error, PermutationGroup};

static CENSUS: LazyLock<Census> = LazyLock::new(|| Census::new(EngineChoice::B));

/// The groups of a text in any notation, one at a time. A `degree` holds for all of them, as `--degree` does.
///
/// ```
/// let text = "# two groups\nGroup((1,2,3))\n{\"n\":4,\"gens\":[[[1,2,3,4]],[[1,3]]]}";
/// let groups = transitive_census::read_groups(text.as_bytes(), None).collect::<Result<Vec<_>, _>>()?;
/// assert_eq!([groups[0].order(), groups[1].order()], [3u32.into(), 8u32.into()]);
/// # Ok::<(), transitive_census::Error>(())
/// ```
///
/// # Errors
/// [`Error::Text`] gives the line, the column and the cause, also of a failed read or of a label that names no group.
pub fn read_groups(
    text: impl Read + Send + 'static,
    degree: Option<usize>,
) -> impl Iterator<Item = Result<PermutationGroup, Error>> + Send {
    located_groups(Input::new("the text", text), degree).map(|item| Ok(item?.1))
}

pub(super) fn located_groups(
    input: Input,
    degree: Option<usize>,
) -> impl Iterator<Item = Result<(Position, PermutationGroup), Error>> + Send {
    let mut resolver = Resolver::new(&CENSUS);
    Reader::new(input, degree).map(move |entry| {
        let entry = entry?;
        Ok((entry.position, PermutationGroup(Given::new(entry, |label| resolver.group_of(label))?.subject()?)))
    })
}

/// The group with this T-number. Only the part of the census that holds it is computed.
///
/// ```
/// use transitive_census::{Label, transitive_group};
///
/// assert_eq!(transitive_group(Label { degree: 12, number: 46 })?.order(), 72u32.into());
/// let error = transitive_group(Label { degree: 7, number: 8 }).unwrap_err();
/// assert_eq!(error.to_string(), "there is no group 7T8: degree 7 has 7T1 to 7T7");
/// # Ok::<(), transitive_census::Error>(())
/// ```
///
/// # Errors
/// [`Error::Label`] if the degree has no such group, or no T-numbers here.
pub fn transitive_group(label: Label) -> Result<PermutationGroup, Error> {
    match naming::group_of(label, &CENSUS) {
        Ok(canonical) => Ok(representative(&canonical)),
        Err(ResolveError::Label(error)) => Err(error.into()),
        Err(other) => Err(Error::Census(other.to_string())),
    }
}

/// One transitive group of each conjugacy class of this degree, as `census groups` lists them.
///
/// They are computed as the iterator advances, and only one part of the census is held at a time.
///
/// ```
/// let groups = transitive_census::transitive_groups(8)?;
/// assert_eq!(groups.filter(|group| group.is_primitive()).count(), 7);
/// assert!(transitive_census::transitive_groups(49).is_err());
/// # Ok::<(), transitive_census::Error>(())
/// ```
///
/// # Errors
/// [`Error::Census`] unless the degree is from 1 to 48.
pub fn transitive_groups(degree: usize) -> Result<impl Iterator<Item = PermutationGroup> + Send, Error> {
    let parts = CENSUS.parts(degree).map_err(|error: CensusError| Error::Census(error.to_string()))?;
    Ok(parts.into_iter().flat_map(|part| {
        let groups = CENSUS.groups(&part).expect("with no store, limit or monitor, a part of the census is computed");
        let mut forms: Vec<_> = groups.par_iter().map(|listed| canonical_form(&listed.group()).canonical).collect();
        forms.sort_by_cached_key(|form| (form.order(), form.fingerprint()));
        forms.into_iter().map(|form| representative(&form))
    }))
}

fn representative(canonical: &Canonical) -> PermutationGroup {
    let generators = canonical.group().few_generators();
    PermutationGroup(Subject::new(Group::with_order(canonical.degree(), &generators, canonical.order())))
}

//! Permutation groups from text.

use std::io::Read;
use std::str::FromStr;

use naming::{Given, Resolver};
use notation::{Input, Label, Position, Reader};
use store::Reuse;

use super::census::Census;
use super::error::{Error, Internal};
use super::group::PermutationGroup;

/// A group that has been read, and is still to be built. So one thread can read a long list while all work on it.
pub struct Entry {
    given: Given,
    position: Position,
}

impl Entry {
    /// About how many permutations it holds, as a measure of its memory.
    pub fn weight(&self) -> usize {
        self.given.weight()
    }

    /// Builds the group.
    ///
    /// # Errors
    /// [`Error::Text`] if the text stated another order.
    pub fn group(&self) -> Result<PermutationGroup, Error> {
        Ok(PermutationGroup { subject: self.given.subject()?, line: Some(self.position.line) })
    }
}

impl Census {
    /// As [`read_groups`], in two steps. A label is computed by this census, which nothing else touches.
    ///
    /// # Errors
    /// [`Error::Text`] gives the line, the column and the cause.
    pub fn read_entries(
        &self,
        input: Input,
        degree: Option<usize>,
    ) -> impl Iterator<Item = Result<Entry, Error>> + Send + use<> {
        let (census, mut resolver) = (self.clone(), Resolver::default());
        let mut has_begun = false;
        Reader::new(input, degree).map(move |entry| {
            let entry = entry?;
            let position = entry.position;
            let given = Given::new(entry, |label| {
                let setting = census.setting(Reuse::All)?;
                if !std::mem::replace(&mut has_begun, true) {
                    setting.begin("finding labelled groups", "groups", None);
                }
                resolver.group_of(label, &setting.census(census.listing_engine())).map_err(Internal::public)
            });
            census.watcher().check()?;
            Ok(Entry { given: given?, position })
        })
    }
}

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
    Census::new().read_entries(Input::new("the text", text), degree).map(|entry| entry?.group())
}

/// Checks that a label names a group here, and computes nothing.
///
/// # Errors
/// [`Error::Label`] if it does not, with the valid range.
pub fn check_label(label: Label) -> Result<(), Error> {
    Ok(naming::check_label(label)?)
}

/// Reads exactly one group. A label such as `12T46` is computed, as by [`transitive_group`](crate::transitive_group).
impl FromStr for PermutationGroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut entries = Census::new().read_entries(Input::text(text), None);
        let group =
            entries.next().ok_or_else(|| Position { line: 1, column: 1 }.error("there is no group"))??.group()?;
        match entries.next().transpose()? {
            Some(second) => Err(second.position.error("expected one group, found a second").into()),
            None => Ok(group),
        }
    }
}

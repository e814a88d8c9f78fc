//! The transitive groups: by degree, with filters, or by label.

use std::io::Write;
use std::sync::LazyLock;

use algebra::{Canonical, Fingerprint, MAX_CENSUS_DEGREE};
use catalogue::{Filter, Part, Property, Setting, in_order};
use naming::Selection;
use notation::{Format, Label, Record};
use num_bigint::BigUint;
use store::Reuse;

use super::census::Census;
use super::error::{Error, Internal, check_within, until_error};
use super::group::PermutationGroup;

static DEFAULT: LazyLock<Census> = LazyLock::new(Census::new);

/// Which transitive groups of a degree are wanted. The parts of the census that can hold none are not computed.
///
/// ```
/// use transitive_census::{Census, GroupSelection, Property};
///
/// let wanted = GroupSelection::new(8).with(Property::Primitive).with(Property::Solvable);
/// let orders: Vec<_> = Census::new().groups(&wanted)?.map(|group| Ok(group?.order())).collect::<Result<_, Error>>()?;
/// assert_eq!(orders, [56u32.into(), 168u32.into()]);
/// # use transitive_census::Error;
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GroupSelection(Selection);

impl GroupSelection {
    /// All groups of this degree.
    pub fn new(degree: usize) -> Self {
        Self(Selection { degree, block_size: None, top: None, filter: Filter::default() })
    }

    /// Only those with this property too.
    pub fn with(mut self, property: Property) -> Self {
        self.0.filter.properties.push(property);
        self
    }

    /// Only those of this order.
    pub fn order(mut self, order: impl Into<BigUint>) -> Self {
        self.0.filter.order = Some(order.into());
        self
    }

    /// Only those whose smallest blocks have this many points. For a primitive group that is the degree.
    pub fn block_size(mut self, points: usize) -> Self {
        self.0.block_size = Some(points);
        self
    }

    /// Only those with this action on the blocks of their signature.
    pub fn top(mut self, label: Label) -> Self {
        self.0.top = Some(label);
        self
    }

    /// Whether the block size and the top are possible in the degree. If not, no group is selected.
    pub fn fits_degree(&self) -> bool {
        self.0.fits_degree()
    }

    /// Whether a group is conjugate to a selected one.
    pub fn admits(&self, group: &PermutationGroup) -> bool {
        self.0.admits(&group.subject.group)
    }

    fn parts(&self, census: &catalogue::Census, setting: &Setting) -> Result<Vec<Part>, Error> {
        check_within("degree", self.0.degree, MAX_CENSUS_DEGREE)?;
        self.0.parts(census, setting).map_err(Internal::public)
    }
}

impl Census {
    /// The group with this T-number, as [`transitive_group`] gives it.
    ///
    /// # Errors
    /// [`Error::Label`] if the degree has no such group, or no T-numbers here.
    pub fn group(&self, label: Label) -> Result<PermutationGroup, Error> {
        self.run(Reuse::All, |setting| {
            setting.begin(label.to_string(), "groups", None);
            let canonical =
                naming::group_of(label, &setting.census(self.listing_engine())).map_err(Internal::public)?;
            Ok(PermutationGroup::representative(&canonical))
        })
    }

    /// One group of each selected class: its canonical conjugate on few generators, by part and then by order.
    ///
    /// They are computed as the iterator advances, and only one part is held at a time. It ends after an error.
    ///
    /// # Errors
    /// [`Error::Range`] for a degree outside the census, and [`Error::Label`] for a top that names no group.
    pub fn groups<'a>(
        &'a self,
        selection: &GroupSelection,
    ) -> Result<impl Iterator<Item = Result<PermutationGroup, Error>> + Send + use<'a>, Error> {
        let setting = self.setting(Reuse::All)?;
        let census = setting.census(self.listing_engine());
        let mut parts = selection.parts(&census, &setting)?.into_iter();
        let selection = selection.0.clone();
        let mut forms = Vec::new().into_iter();
        Ok(until_error(move || {
            loop {
                if let Some(form) = forms.next() {
                    return Some(Ok(PermutationGroup::representative(&form)));
                }
                let Some(part) = parts.next() else { return self.flush().err().map(Err) };
                match selection.groups(&part, &census, setting.monitor, |form, _| form.clone()) {
                    Ok(found) => forms = found.into_iter(),
                    Err(error) => return Some(Err(error.public())),
                }
            }
        }))
    }

    /// The number of selected groups. It is far quicker than listing them, since no canonical form is needed.
    ///
    /// # Errors
    /// As for [`Census::groups`].
    pub fn count_groups(&self, selection: &GroupSelection) -> Result<u64, Error> {
        self.run(Reuse::All, |setting| {
            let census = setting.census(self.listing_engine());
            selection.0.count(&selection.parts(&census, setting)?, &census, setting.monitor).map_err(Internal::public)
        })
    }

    /// Writes the same groups as [`Census::groups`], one a line. It works on several parts at once.
    ///
    /// # Errors
    /// As for [`Census::groups`], and [`Error::Io`] if the output fails.
    pub fn write_groups(
        &self,
        selection: &GroupSelection,
        format: Format,
        out: &mut (dyn Write + Send),
    ) -> Result<(), Error> {
        self.run(Reuse::All, |setting| {
            let census = setting.census(self.listing_engine());
            let lines = |part: &Part| {
                let line = |form: &Canonical, fingerprint| line(form, fingerprint, format);
                selection.0.groups(part, &census, setting.monitor, line).map_err(Internal::public)
            };
            let weight = |lines: &Vec<Box<str>>| lines.iter().map(|line| size_of_val(line) + line.len()).sum();
            in_order(&selection.parts(&census, setting)?, lines, weight, |_, lines| {
                lines.iter().try_for_each(|line| out.write_all(line.as_bytes()))?;
                Ok(out.flush()?)
            })
        })
    }
}

fn line(canonical: &Canonical, fingerprint: Fingerprint, format: Format) -> Box<str> {
    let record = Record {
        degree: canonical.degree(),
        order: canonical.order(),
        generators: &canonical.group().few_generators(),
        fingerprint: Some(fingerprint),
        label: naming::label_of_transitive(canonical.degree(), &fingerprint),
    };
    let mut line = String::new();
    record.write(format, &mut line);
    (line + "\n").into()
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
    DEFAULT.group(label)
}

/// One transitive group of each conjugacy class of this degree, as `census groups` lists them.
///
/// They are computed as the iterator advances, and only one part of the census is held at a time.
///
/// ```
/// let groups = transitive_census::transitive_groups(8)?;
/// assert_eq!(groups.filter(|group| group.is_primitive()).count(), 7);
/// assert!(transitive_census::transitive_groups(64).is_err());
/// # Ok::<(), transitive_census::Error>(())
/// ```
///
/// # Errors
/// [`Error::Census`] unless the degree is from 1 to 63.
pub fn transitive_groups(degree: usize) -> Result<impl Iterator<Item = PermutationGroup> + Send, Error> {
    let groups =
        DEFAULT.groups(&GroupSelection::new(degree)).map_err(|_| catalogue::CensusError::Degree(degree).public())?;
    Ok(groups.map(|group| group.expect("with no store or monitor, a part of the census is computed")))
}

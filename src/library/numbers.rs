//! Groups by their T-numbers and T-numbers of groups, with those that were imported into a store.

use std::path::Path;

use algebra::{Canonical, Fingerprint, Forecast, Group, Perm};
use naming::{DataFiles, Imported, Numbers, Resolver};
use notation::{Format, Label};
use store::Reuse;

use super::census::Census;
use super::error::{Error, Internal, RequestError, until_error};
use super::group::{Identification, PermutationGroup};
use super::listing::DEFAULT;

/// The canonical conjugate of a transitive group, with its names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Representative {
    /// The group, on few generators.
    pub group: PermutationGroup,
    /// Its hash.
    pub fingerprint: Fingerprint,
    /// Its T-number, if the census has one for it.
    pub label: Option<Label>,
}

impl Representative {
    pub(super) fn new(form: &Canonical, fingerprint: Fingerprint, label: Option<Label>) -> Self {
        Self { group: PermutationGroup::representative(form), fingerprint, label }
    }

    /// A small form for long lists to wait in: the fingerprint, the T-number or 0, and the generators' images.
    pub(super) fn packed(form: &Canonical, fingerprint: Fingerprint, label: Option<Label>) -> Vec<u8> {
        let mut bytes = [&fingerprint.0[..], &label.map_or(0, |label| label.number).to_le_bytes()].concat();
        bytes.extend(form.group().few_generators().iter().flat_map(|perm| &perm.images()[..form.degree()]));
        bytes
    }

    pub(super) fn unpacked(degree: usize, bytes: &[u8]) -> Self {
        let (fingerprint, rest) = bytes.split_first_chunk().expect("a packed group starts with its fingerprint");
        let (number, images) = rest.split_first_chunk().expect("its T-number follows");
        let number = u32::from_le_bytes(*number);
        let perm = |images: &[u8]| Perm::from_fn(degree, |point| images[point].into());
        Self {
            group: PermutationGroup::of(Group::new(degree, &Vec::from_iter(images.chunks(degree).map(perm)))),
            fingerprint: Fingerprint(*fingerprint),
            label: (number > 0).then_some(Label { degree, number }),
        }
    }

    /// Its line of `census groups`.
    pub fn to_text(&self, format: Format) -> String {
        self.group.text(format, Some(self.fingerprint), self.label)
    }
}

impl Census {
    /// The group with this T-number, as [`transitive_group`] gives it.
    ///
    /// # Errors
    /// [`Error::Label`] if the degree has no such group, or no T-numbers here.
    pub fn group(&self, label: Label) -> Result<PermutationGroup, Error> {
        let found = self.labelled_groups(vec![label])?.collect::<Result<Vec<_>, _>>()?;
        Ok(found.into_iter().next().expect("there is a group for each label").group)
    }

    /// The groups with these T-numbers, in their order. Each part of the census that holds one is computed once, as the
    /// iterator advances. It ends after an error.
    ///
    /// # Errors
    /// As for [`Census::group`].
    pub fn labelled_groups(
        &self,
        labels: Vec<Label>,
    ) -> Result<impl Iterator<Item = Result<Representative, Error>>, Error> {
        let setting = self.setting(Reuse::All)?;
        setting.begin("finding labelled groups", "groups", Some(labels.len() as u64));
        let census = setting.census(self.listing_engine()).without_progress();
        let (mut labels, mut resolver) = (labels.into_iter(), Resolver::default());
        let mut find = move |label: Label| {
            self.watcher().check()?;
            let form = resolver.group_of(label, &self.numbers(label.degree)?, &census).map_err(Internal::public)?;
            self.watcher().advance(1);
            Ok(Representative::new(&form, form.fingerprint(), Some(label)))
        };
        Ok(until_error(move || labels.next().map(&mut find).or_else(|| self.flush().err().map(Err))))
    }

    /// What [`Census::labelled_groups`] should take. Nothing is computed.
    ///
    /// # Errors
    /// [`Error::Store`] if the store cannot be read.
    pub fn forecast_labels(&self, labels: &[Label]) -> Result<Forecast, Error> {
        naming::forecast_labels(labels, self.listing_engine(), &self.setting(Reuse::All)?).map_err(Internal::public)
    }

    /// As [`check_label`](crate::check_label), with the store's T-numbers too.
    ///
    /// # Errors
    /// As for [`Census::group`].
    pub fn check_label(&self, label: Label) -> Result<(), Error> {
        self.numbers(label.degree)?.check(label).map_err(Internal::public)
    }

    /// Whether groups of this degree have T-numbers, in the program or in the store.
    ///
    /// # Errors
    /// [`Error::Store`] if the store cannot be read.
    pub fn has_numbers(&self, degree: usize) -> Result<bool, Error> {
        self.numbers(degree)?.has_degree(degree).map_err(Internal::public)
    }

    /// As [`PermutationGroup::identify`], with the store's T-numbers too.
    ///
    /// # Errors
    /// [`Error::Store`] if the store cannot be read.
    pub fn identify(&self, group: &PermutationGroup) -> Result<Identification, Error> {
        let mut found = group.identify();
        if found.label.is_none() && group.is_transitive() {
            found.label = self.imported_label(group.degree(), found.fingerprint)?;
        }
        Ok(found)
    }

    /// The T-number that was imported into the store for a fingerprint, in a degree that has none of its own.
    ///
    /// # Errors
    /// [`Error::Store`] if the store cannot be read.
    pub fn imported_label(&self, degree: usize, fingerprint: Fingerprint) -> Result<Option<Label>, Error> {
        self.numbers(degree)?.imported_label(degree, &fingerprint).map_err(Internal::public)
    }

    /// Reads the data files of GAP's package TransGrp in a directory, and keeps their T-numbers in the store.
    ///
    /// Only the degrees that `is_wanted` takes are read. A missing or damaged file is no error: the result names it,
    /// and the other files are taken.
    ///
    /// # Errors
    /// [`Error::Request`] without a store or with a shard, and [`Error::Io`] if the directory has no such file.
    pub fn import_numbers(&self, directory: &Path, is_wanted: impl Fn(usize) -> bool) -> Result<Vec<Imported>, Error> {
        if !self.can_import() {
            return Err(RequestError::ImportWithoutWholeStore.into());
        }
        let mut files = DataFiles::find(directory)?;
        files.retain(|files| is_wanted(files.degree));
        self.run(Reuse::All, |setting| {
            let numbers = self.stored_numbers()?;
            let forecasts = files.iter().map(|files| numbers.forecast_import(files));
            setting.monitor.expect(&forecasts.sum::<Result<Forecast, _>>().map_err(Internal::public)?);
            let imported = files.iter().filter_map(|files| numbers.import(files, setting.monitor).transpose());
            imported.collect::<Result<_, _>>().map_err(Internal::public)
        })
    }

    /// The T-numbers of a degree. The store is opened only if the program lacks them, and it is never created for this.
    pub(super) fn numbers(&self, degree: usize) -> Result<Numbers, Error> {
        if Numbers::needs_import(degree) && self.has_existing_store() {
            self.stored_numbers()
        } else {
            Ok(Numbers::default())
        }
    }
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

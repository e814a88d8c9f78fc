//! Lists of the transitive groups of a degree: counted, as canonical conjugates, or as an engine makes them.

use std::io::Write;
use std::ops::ControlFlow;
use std::sync::LazyLock;

use algebra::{Canonical, Fingerprint, Forecast, Group, MAX_CENSUS_DEGREE, Order, Perm};
use catalogue::{Keyed, Setting, Sorter};
use naming::{Cycles, Delivery, Listing};
use notation::{Format, Label, Record};
use num_bigint::BigUint;
use store::Reuse;

use super::census::Census;
use super::error::{Error, Internal, RequestError, check_within, until_error};
use super::group::PermutationGroup;
use super::numbers::Representative;
use super::selection::GroupSelection;

pub(super) static DEFAULT: LazyLock<Census> = LazyLock::new(Census::new);

/// A transitive group on an engine's own generators, with no stabiliser chain and no name.
#[derive(Clone, Debug)]
pub struct RawGroup {
    degree: usize,
    order: Order,
    generators: Vec<Perm>,
}

impl RawGroup {
    /// The number of points.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        self.order.to_biguint()
    }

    /// The generators.
    pub fn generators(&self) -> Vec<Cycles> {
        self.generators.iter().map(|perm| Cycles(notation::cycles(perm))).collect()
    }

    /// The same group, with all that can be asked of it.
    pub fn to_group(&self) -> PermutationGroup {
        PermutationGroup::of(Group::with_order(self.degree, &self.generators, self.order))
    }
}

type Groups<'a> = Box<dyn Iterator<Item = Result<PermutationGroup, Error>> + Send + 'a>;

impl Census {
    /// One group of each selected class: its canonical conjugate on few generators, by part and then by order.
    ///
    /// They are computed as the iterator advances, and only one part is held at a time. It ends after an error. If the
    /// selection is [sorted](GroupSelection::sorted), this call computes them all.
    ///
    /// # Errors
    /// [`Error::Range`] for a degree outside the census, and [`Error::Label`] for a top that names no group.
    pub fn groups<'a>(
        &'a self,
        selection: &GroupSelection,
    ) -> Result<impl Iterator<Item = Result<PermutationGroup, Error>> + Send + use<'a>, Error> {
        if selection.is_sorted {
            return self.sorted_groups(selection);
        }
        let mut batches = self.listing(selection, &self.setting(Reuse::All)?)?.into_batches();
        let mut forms = Vec::new().into_iter();
        Ok(Box::new(until_error(move || {
            loop {
                if let Some(form) = forms.next() {
                    return Some(Ok(PermutationGroup::representative(&form)));
                }
                match batches.next() {
                    Some(Ok(batch)) => forms = batch.into_iter(),
                    Some(Err(error)) => return Some(Err(error.public())),
                    None => return self.flush().err().map(Err),
                }
            }
        })) as Groups)
    }

    /// Shows `visit` the same groups with their names, until it breaks. It works on several parts at once.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use transitive_census::{Census, GroupSelection};
    ///
    /// let mut labels = Vec::new();
    /// Census::new().for_each_group(&GroupSelection::new(4).sorted(), |found| {
    ///     labels.push(found.label.unwrap().to_string());
    ///     if labels.len() < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    /// })?;
    /// assert_eq!(labels, ["4T1", "4T2", "4T3"]);
    /// # Ok::<(), transitive_census::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Census::groups`].
    pub fn for_each_group(
        &self,
        selection: &GroupSelection,
        mut visit: impl FnMut(Representative) -> ControlFlow<()> + Send,
    ) -> Result<(), Error> {
        let degree = selection.selection.degree;
        let mut has_enough = false;
        let mut show = |bytes: &[u8]| {
            has_enough = visit(Representative::unpacked(degree, bytes)).is_break();
            if has_enough { Err(Error::Cancelled) } else { Ok(()) }
        };
        let outcome = if selection.is_sorted {
            self.sorter(selection, Representative::packed)?.sorted()?.try_for_each(|bytes| show(&bytes?))
        } else {
            self.for_each_named(selection, Representative::packed, |batch| {
                batch.iter().try_for_each(|bytes| show(bytes))
            })
        };
        if has_enough { self.flush() } else { outcome }
    }

    /// The number of selected groups. It is far quicker than listing them, since no canonical form is needed.
    ///
    /// # Errors
    /// As for [`Census::groups`].
    pub fn count_groups(&self, selection: &GroupSelection) -> Result<u64, Error> {
        self.run(Reuse::All, |setting| self.listing(selection, setting)?.count().map_err(Internal::public))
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
        let line = |form: &Canonical, fingerprint, label| {
            let (degree, order, generators) = (form.degree(), form.order(), &form.group().few_generators());
            let mut line = String::new();
            Record { degree, order, generators, fingerprint: Some(fingerprint), label }.write(format, &mut line);
            line
        };
        self.write_lines(selection, line, out)
    }

    /// The same, with a line of the caller's own for each group. The lines are made on all threads.
    ///
    /// # Errors
    /// As for [`Census::write_groups`].
    pub fn write_groups_as(
        &self,
        selection: &GroupSelection,
        line: impl Fn(&Representative) -> String + Sync,
        out: &mut (dyn Write + Send),
    ) -> Result<(), Error> {
        self.write_lines(
            selection,
            |form, fingerprint, label| line(&Representative::new(form, fingerprint, label)),
            out,
        )
    }

    /// Shows `visit` one group of each selected class as the engine makes it, until it breaks.
    ///
    /// No canonical form is computed, no list is held, and none is stored. The generators and the sequence depend on the
    /// engine, the filters and the release, but not on the threads.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use transitive_census::{Census, GroupSelection};
    ///
    /// let mut orders = Vec::new();
    /// Census::new().for_each_raw_group(&GroupSelection::new(4), |group| {
    ///     orders.push(group.order());
    ///     ControlFlow::Continue(())
    /// })?;
    /// orders.sort();
    /// assert_eq!(orders, [4u32, 4, 8, 12, 24].map(Into::into));
    /// # Ok::<(), transitive_census::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Census::groups`], and [`Error::Request`] if the selection is sorted.
    pub fn for_each_raw_group(
        &self,
        selection: &GroupSelection,
        mut visit: impl FnMut(RawGroup) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let (degree, mut has_enough) = (selection.selection.degree, false);
        let add = |batch: &mut Vec<_>, generators: &[Perm], order| {
            batch.push(RawGroup { degree, order, generators: generators.to_vec() });
        };
        let outcome = self.for_each_raw(selection, add, |batch| {
            has_enough = batch.into_iter().try_for_each(&mut visit).is_break();
            if has_enough { Err(Error::Cancelled) } else { Ok(()) }
        });
        if has_enough { self.flush() } else { outcome }
    }

    /// Writes the same groups, one a line. In JSON the fingerprint and the label are null.
    ///
    /// # Errors
    /// As for [`Census::for_each_raw_group`], and [`Error::Io`] if the output fails.
    pub fn write_raw_groups(
        &self,
        selection: &GroupSelection,
        format: Format,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        let degree = selection.selection.degree;
        let add = |text: &mut String, generators: &[Perm], order| {
            Record { degree, order, generators, fingerprint: None, label: None }.write(format, text);
            text.push('\n');
        };
        self.for_each_raw(selection, add, |text| Ok(out.write_all(text.as_bytes()).and_then(|()| out.flush())?))
    }

    /// What the selected groups should take, from the recorded sizes of the census. Nothing is computed.
    ///
    /// # Errors
    /// [`Error::Range`] for a degree outside the census.
    pub fn forecast_groups(&self, selection: &GroupSelection, delivery: Delivery) -> Result<Forecast, Error> {
        check_within("degree", selection.selection.degree, MAX_CENSUS_DEGREE)?;
        let setting = self.setting(Reuse::All)?;
        selection.selection.forecast(delivery, self.listing_engine(), &setting).map_err(Internal::public)
    }

    fn listing<'a>(&self, selection: &GroupSelection, setting: &Setting<'a>) -> Result<Listing<'a>, Error> {
        check_within("degree", selection.selection.degree, MAX_CENSUS_DEGREE)?;
        Listing::new(&selection.selection, self.listing_engine(), setting).map_err(Internal::public)
    }

    fn for_each_raw<B: Default + Send>(
        &self,
        selection: &GroupSelection,
        add: impl Fn(&mut B, &[Perm], Order) + Sync,
        consume: impl FnMut(B) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if selection.is_sorted {
            return Err(RequestError::SortedRawGroups.into());
        }
        self.run(Reuse::All, |setting| self.listing(selection, setting)?.for_each_raw(add, consume, Internal::public))
    }

    fn write_lines(
        &self,
        selection: &GroupSelection,
        line: impl Fn(&Canonical, Fingerprint, Option<Label>) -> String + Sync,
        out: &mut (dyn Write + Send),
    ) -> Result<(), Error> {
        let line = |form: &Canonical, fingerprint, label| (line(form, fingerprint, label) + "\n").into_bytes();
        if selection.is_sorted {
            for line in self.sorter(selection, line)?.sorted()? {
                self.watcher().check()?;
                out.write_all(&line?)?;
            }
            return Ok(out.flush()?);
        }
        self.for_each_named(selection, line, |lines| {
            lines.iter().try_for_each(|line| out.write_all(line))?;
            Ok(out.flush()?)
        })
    }

    fn sorted_groups(&self, selection: &GroupSelection) -> Result<Groups<'_>, Error> {
        let degree = selection.selection.degree;
        let group = move |bytes: std::io::Result<Box<[u8]>>| Ok(Representative::unpacked(degree, &bytes?).group);
        let mut sorted = self.sorter(selection, Representative::packed)?.sorted()?.map(group);
        Ok(Box::new(until_error(move || sorted.next())))
    }

    /// What `bytes` makes of each selected group, under its place in the sorted list.
    fn sorter(
        &self,
        selection: &GroupSelection,
        bytes: impl Fn(&Canonical, Fingerprint, Option<Label>) -> Vec<u8> + Sync,
    ) -> Result<Sorter, Error> {
        let keyed = |form: &Canonical, fingerprint, label| -> Keyed {
            (sort_key(form.order(), fingerprint, label).into(), bytes(form, fingerprint, label).into())
        };
        let mut sorter = Sorter::default();
        self.for_each_named(selection, keyed, |batch| {
            Ok(batch.into_iter().try_for_each(|record| sorter.push(record))?)
        })?;
        Ok(sorter)
    }

    fn for_each_named<T: Send>(
        &self,
        selection: &GroupSelection,
        convert: impl Fn(&Canonical, Fingerprint, Option<Label>) -> T + Sync,
        mut consume: impl FnMut(Vec<T>) -> Result<(), Error> + Send,
    ) -> Result<(), Error> {
        self.run(Reuse::All, |setting| {
            let numbers = self.numbers(selection.selection.degree)?;
            let named = |form: &Canonical, fingerprint| {
                let label = numbers.label_of_transitive(form.degree(), &fingerprint).map_err(Internal::public)?;
                Ok(convert(form, fingerprint, label))
            };
            let consume = |batch: Vec<Result<T, Error>>| consume(batch.into_iter().collect::<Result<_, _>>()?);
            self.listing(selection, setting)?.for_each(named, consume, Internal::public)
        })
    }
}

/// Bytes that compare as the T-numbers do. After all those come the orders, and then the fingerprints.
fn sort_key(order: Order, fingerprint: Fingerprint, label: Option<Label>) -> Vec<u8> {
    if let Some(label) = label {
        return [&[0], &label.number.to_be_bytes()[..]].concat();
    }
    let digits = order.to_biguint().to_bytes_be();
    [&[digits.len() as u8], &digits[..], &fingerprint.0].concat()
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

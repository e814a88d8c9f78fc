//! Some transitive groups of one degree, each as its canonical conjugate, in an order that no engine affects.

use algebra::{Canonical, Fingerprint, Monitor, Signature, canonical_form};
use catalogue::{Census, CensusError, Filter, ListedGroup, Part, Setting, in_order};
use notation::Label;
use rayon::prelude::*;

use crate::numbers::{check_label, label_of};
use crate::resolve::{ResolveError, group_of};
use crate::shares::share;

/// Which groups of a degree are wanted.
#[derive(Clone, Debug)]
pub struct Selection {
    /// The number of points.
    pub degree: usize,
    /// Only the parts with this block size. For the primitive groups it is the degree.
    pub block_size: Option<usize>,
    /// Only the part with this top group.
    pub top: Option<Label>,
    /// Only the groups that pass.
    pub filter: Filter,
}

impl Selection {
    /// Whether some part of the degree has the block size and the top.
    pub fn fits_degree(&self) -> bool {
        self.takes_every_part() || self.fitting_block_size().is_some()
    }

    /// The parts with the block size and the top, whatever the filter. With a top, no other top is computed.
    pub fn all_parts(&self, census: &Census) -> Result<Vec<Part>, ResolveError> {
        self.top.map(check_label).transpose()?;
        Ok(match (self.fitting_block_size(), self.top) {
            _ if self.takes_every_part() => census.parts(self.degree)?,
            (None, _) => Vec::new(),
            (Some(block_size), Some(top)) if top.degree > 1 => {
                vec![Part::imprimitive(Signature { block_size, top: group_of(top, census)? })]
            }
            (Some(block_size), _) => census.parts_with_block_size(self.degree, block_size)?,
        })
    }

    /// Whether a part is among [`Selection::all_parts`].
    pub fn takes(&self, part: &Part) -> bool {
        let has_top = |label| part.signature().is_none_or(|signature| label_of(&signature.top) == Some(label));
        let is_selected = || self.fitting_block_size() == Some(part.block_size()) && self.top.is_none_or(has_top);
        part.degree() == self.degree && (self.takes_every_part() || is_selected())
    }

    /// This run's share of the parts that may hold a wanted group. The monitor hears that their groups come next.
    pub fn parts(&self, census: &Census, setting: &Setting) -> Result<Vec<Part>, ResolveError> {
        let degree = self.degree;
        self.top.map(check_label).transpose()?;
        setting.begin(format!("degree {degree}"), "groups", None);
        let selected = self.all_parts(census)?;
        let parts = share(selected.iter().filter(|part| self.filter.may_admit(part)).cloned().collect(), setting);
        let is_whole = self.takes_every_part() && parts.len() == selected.len();
        setting.begin(format!("degree {degree}"), "groups", golden::known_count(degree).filter(|_| is_whole));
        Ok(parts)
    }

    /// The number of wanted groups in these parts. It needs no canonical form.
    pub fn count(&self, parts: &[Part], census: &Census, monitor: &dyn Monitor) -> Result<u64, CensusError> {
        if self.filter.is_decided_by_the_part() {
            return Ok(census.count_all(parts)?.groups);
        }
        let count = |part: &Part| -> Result<u64, CensusError> {
            let admitted = |group| monitor.check().map(|()| u64::from(self.filter.admits_candidate(part, &group)));
            Ok(self.filter.candidates(part, census)?.par_iter().map(admitted).sum::<Result<u64, _>>()?)
        };
        let mut total = 0;
        in_order(parts, count, size_of_val, |_, count| {
            total += count;
            Ok(())
        })?;
        Ok(total)
    }

    /// What `convert` makes of each wanted group of a part, by order and then by fingerprint.
    pub fn groups<T: Send>(
        &self,
        part: &Part,
        census: &Census,
        monitor: &dyn Monitor,
        convert: impl Fn(&Canonical, Fingerprint) -> T + Sync,
    ) -> Result<Vec<T>, CensusError> {
        let with_key = |listed: ListedGroup| {
            let canonical = canonical_form(&listed.group()).canonical;
            let fingerprint = canonical.fingerprint();
            ((listed.order, fingerprint), convert(&canonical, fingerprint))
        };
        let if_wanted =
            |listed| monitor.check().map(|()| self.filter.admits_candidate(part, &listed).then(|| with_key(listed)));
        let candidates = self.filter.candidates(part, census)?;
        let wanted = candidates.par_iter().filter_map(|listed| if_wanted(listed).transpose());
        let mut wanted = wanted.collect::<Result<Vec<_>, _>>()?;
        wanted.sort_unstable_by_key(|(key, _)| *key);
        Ok(wanted.into_iter().map(|(_, converted)| converted).collect())
    }

    /// Whether a group is conjugate to a wanted one.
    pub fn admits(&self, group: &algebra::Group) -> bool {
        let Some(part) = Part::of(group).filter(|part| self.takes(part)) else { return false };
        let listed = ListedGroup { degree: self.degree, generators: group.generators().to_vec(), order: group.order() };
        self.filter.admits(&part, &listed)
    }

    fn takes_every_part(&self) -> bool {
        self.block_size.is_none() && self.top.is_none()
    }

    /// The block size that is selected, if the selection fits the degree.
    fn fitting_block_size(&self) -> Option<usize> {
        let degree = self.degree;
        let size = self.block_size.or_else(|| degree.checked_div(self.top?.degree))?;
        let fits = (size > 1 || degree == 1) && degree.is_multiple_of(size);
        (fits && self.top.is_none_or(|top| size.checked_mul(top.degree) == Some(degree))).then_some(size)
    }
}

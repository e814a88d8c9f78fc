//! Goes through the selected groups of a degree: to count them, as canonical conjugates, or as the engine makes them.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use algebra::{Canonical, Fingerprint, Monitor, Order, Perm, canonical_form};
use catalogue::{Census, CensusError, Emit, EngineChoice, Part, PartGroups, Setting, in_order, in_sequence};
use rayon::prelude::*;

use crate::resolve::ResolveError;
use crate::selection::Selection;
use crate::shares::share;

/// A part with more candidates is converted when its turn has come, one order at a time, so that its first groups
/// need not wait for its last.
const MOST_CONVERTED_AHEAD: usize = 2000;
/// What a group is taken to weigh while it waits, in bytes.
const WAITING_GROUP: usize = 500;
const RAW_GROUPS_IN_A_BATCH: usize = 64;

/// This run's share of the parts that may hold a selected group.
pub struct Listing<'a> {
    selection: Selection,
    parts: Vec<Part>,
    census: Census<'a>,
    monitor: &'a dyn Monitor,
    /// Whether the progress is counted in groups. If their number is not known, it is counted in parts.
    counts_groups: bool,
}

/// A part that waits for its turn.
enum Waiting<T> {
    Converted(Vec<T>),
    Candidates(Box<PartGroups>),
}

impl<'a> Listing<'a> {
    /// Finds the parts. The monitor hears that their groups come next.
    pub fn new(selection: &Selection, engine: EngineChoice, setting: &Setting<'a>) -> Result<Self, ResolveError> {
        let (census, title) = (setting.census(engine), format!("degree {}", selection.degree));
        setting.begin(format!("{title}, finding the parts"), "parts", None);
        let (parts, is_whole) = selection.possible_parts(&census)?;
        let (all, parts) = (parts.len(), share(parts, setting));
        let groups =
            selection.expected_groups().filter(|_| is_whole && parts.len() == all && !selection.filter.prunes());
        match groups {
            Some(_) => setting.begin(title, "groups", groups),
            None => setting.begin(title, "parts", Some(parts.len() as u64)),
        }
        let census = if groups.is_some() { census } else { census.without_progress() };
        Ok(Self {
            selection: selection.clone(),
            parts,
            census,
            monitor: setting.monitor,
            counts_groups: groups.is_some(),
        })
    }

    /// The number of selected groups. It needs no canonical form.
    pub fn count(self) -> Result<u64, CensusError> {
        let mut total = 0;
        in_order(
            &self.parts,
            |part| self.count_in(part),
            size_of_val,
            |_, count| {
                total += count;
                self.finish_part();
                Ok(())
            },
        )?;
        Ok(total)
    }

    /// Gives `consume` what `convert` makes of each selected group: by part, then by order, then by fingerprint.
    pub fn for_each<T: Send, E: Send>(
        self,
        convert: impl Fn(&Canonical, Fingerprint) -> T + Sync,
        mut consume: impl FnMut(Vec<T>) -> Result<(), E> + Send,
        public: impl Fn(CensusError) -> E + Sync,
    ) -> Result<(), E> {
        let listing = Self { census: self.census.without_progress(), ..self };
        let prepare = |part: &Part| match listing.candidates(part)? {
            groups if groups.len() > MOST_CONVERTED_AHEAD => Ok(Waiting::Candidates(groups.into())),
            groups => listing.converted(part, &groups, 0..groups.len(), &convert).map(Waiting::Converted),
        };
        let weight = |waiting: &Waiting<T>| match waiting {
            Waiting::Converted(groups) => groups.len() * WAITING_GROUP,
            Waiting::Candidates(groups) => groups.len() * WAITING_GROUP,
        };
        in_order(
            &listing.parts,
            |part| prepare(part).map_err(&public),
            weight,
            |part, waiting| {
                match waiting {
                    Waiting::Converted(groups) => consume(groups)?,
                    Waiting::Candidates(groups) => {
                        for range in ranges_of_orders(&groups) {
                            consume(listing.converted(part, &groups, range, &convert).map_err(&public)?)?;
                        }
                    }
                }
                listing.finish_part();
                Ok(())
            },
        )
    }

    /// The same groups in the same order, computed as the iterator advances. Each item has those of one part and order.
    pub fn into_batches(self) -> impl Iterator<Item = Result<Vec<Canonical>, CensusError>> + Send {
        let listing = Self { census: self.census.without_progress(), ..self };
        let (mut started, mut current) = (0, None::<(PartGroups, std::vec::IntoIter<Range<usize>>)>);
        std::iter::from_fn(move || {
            loop {
                if let Some((groups, ranges)) = &mut current {
                    if let Some(range) = ranges.next() {
                        return Some(
                            listing.converted(&listing.parts[started - 1], groups, range, |form, _| form.clone()),
                        );
                    }
                    listing.finish_part();
                }
                current = None;
                let groups = listing.candidates(listing.parts.get(started)?);
                started += 1;
                match groups {
                    Ok(groups) => current = Some(ranges_of_orders(&groups).into_iter()).map(|ranges| (groups, ranges)),
                    Err(error) => return Some(Err(error)),
                }
            }
        })
    }

    /// Adds each selected group to a batch, on the engine's generators, and gives `consume` the batches. They come by
    /// part, and then as an engine on one thread makes them. No list is held, and none is stored.
    pub fn for_each_raw<B: Default + Send, E: Send>(
        self,
        add: impl Fn(&mut B, &[Perm], Order) + Sync,
        mut consume: impl FnMut(B) -> Result<(), E>,
        public: impl Fn(CensusError) -> E + Sync,
    ) -> Result<(), E> {
        let monitor = Stoppable { monitor: self.monitor, has_stopped: AtomicBool::new(false) };
        let listing = Listing { census: self.census.monitor(&monitor), ..self };
        let produce = |part: &Part, emit: Emit<B>| {
            let Some(filter) = listing.selection.filter.for_part(part) else { return Ok(()) };
            let filling = Mutex::new((B::default(), 0));
            let send = |batch| monitor.has_stopped.fetch_or(!emit(batch), Relaxed);
            let sink = |generators: &[Perm], order: Order| {
                if filter.admits(generators, order) {
                    let (batch, groups) = &mut *filling.lock().unwrap_or_else(PoisonError::into_inner);
                    add(batch, generators, order);
                    *groups += 1;
                    if *groups % RAW_GROUPS_IN_A_BATCH == 0 {
                        send(std::mem::take(batch));
                    }
                }
            };
            filter.for_each_candidate(&listing.census, &sink).map_err(&public)?;
            let (batch, groups) = filling.into_inner().unwrap_or_else(PoisonError::into_inner);
            if groups % RAW_GROUPS_IN_A_BATCH != 0 {
                send(batch);
            }
            listing.finish_part();
            Ok(())
        };
        let consume = |batch| consume(batch).inspect_err(|_| monitor.has_stopped.store(true, Relaxed));
        in_sequence(&listing.parts, produce, consume)
    }

    fn count_in(&self, part: &Part) -> Result<u64, CensusError> {
        let Some(filter) = self.selection.filter.for_part(part) else { return Ok(0) };
        if filter.admits_all() {
            return Ok(self.census.count(part)?.groups);
        }
        let count = AtomicU64::new(0);
        let test = |generators: &[Perm], order| _ = count.fetch_add(filter.admits(generators, order).into(), Relaxed);
        if self.census.has_store() {
            let groups = filter.candidates(&self.census)?;
            groups
                .par_iter()
                .try_for_each(|listed| self.monitor.check().map(|()| test(&listed.generators, listed.order)))?;
        } else {
            filter.for_each_candidate(&self.census, &test)?;
        }
        Ok(count.into_inner())
    }

    fn candidates(&self, part: &Part) -> Result<PartGroups, CensusError> {
        self.selection.filter.for_part(part).expect("the part is a possible one").candidates(&self.census)
    }

    /// What `convert` makes of the selected groups among some candidates, by order and then by fingerprint.
    fn converted<T: Send>(
        &self,
        part: &Part,
        candidates: &PartGroups,
        range: Range<usize>,
        convert: impl Fn(&Canonical, Fingerprint) -> T + Sync,
    ) -> Result<Vec<T>, CensusError> {
        let filter = self.selection.filter.for_part(part).expect("the part is a possible one");
        let if_selected = |index| {
            self.monitor.check()?;
            self.monitor.advance(self.counts_groups.into());
            let listed = candidates.get(index);
            Ok(filter.admits(&listed.generators, listed.order).then(|| {
                let canonical = canonical_form(&listed.group()).canonical;
                let fingerprint = canonical.fingerprint();
                ((listed.order, fingerprint), convert(&canonical, fingerprint))
            }))
        };
        let selected = range.into_par_iter().filter_map(|index| if_selected(index).transpose());
        let mut selected = selected.collect::<Result<Vec<_>, CensusError>>()?;
        selected.sort_unstable_by_key(|(key, _)| *key);
        Ok(selected.into_iter().map(|(_, converted)| converted).collect())
    }

    fn finish_part(&self) {
        self.monitor.advance((!self.counts_groups).into());
    }
}

/// The indices of the groups of each order.
fn ranges_of_orders(groups: &PartGroups) -> Vec<Range<usize>> {
    let range = |end: &mut usize, (_, count): (Order, u64)| {
        *end += count as usize;
        Some(*end - count as usize..*end)
    };
    groups.order_counts().scan(0, range).collect()
}

/// A monitor that also cancels once nobody wants more groups.
struct Stoppable<'a> {
    monitor: &'a dyn Monitor,
    has_stopped: AtomicBool,
}

impl Monitor for Stoppable<'_> {
    fn advance(&self, items: u64) {
        self.monitor.advance(items);
    }

    fn is_cancelled(&self) -> bool {
        self.has_stopped.load(Relaxed) || self.monitor.is_cancelled()
    }
}

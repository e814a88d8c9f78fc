//! A finished valency in the store.
//!
//! The Cayley graphs and the others each have two records: their counts, and their sets of atoms at about two bytes a
//! set. A key names the groups that the record depends on, so Cayley graphs are shared with runs on regular groups.

use std::time::Duration;

use store::{Reuse, Store};

use super::Enumeration;
use super::part::{ByKind, Consumer, Run, Tally};
use crate::{Error, varint};

/// Any change to the order of the atoms or to the encoding needs a new number.
const FORMAT: u32 = 1;

/// Stored runs are decoded this many at a time.
const RUNS_IN_A_BATCH: usize = 256;

/// A key and its bytes.
type Record = (String, Vec<u8>);

fn shelf(what: &str, order: usize, directed: bool) -> String {
    format!("{}graph-{what}-{order}", if directed { "di" } else { "" })
}

/// Whether the store has the Cayley graphs of a valency, which are most of its work.
pub(crate) fn is_stored(store: &Store, order: usize, directed: bool, valency: usize) -> Result<bool, Error> {
    let prefix = format!("Cayley graphs of valency {valency}, format {FORMAT},");
    Ok(store.reuse() == Reuse::All && !store.keys_starting_with(&shelf("counts", order, directed), &prefix)?.is_empty())
}

impl Run {
    /// Each set is written as its difference from the one before, which lies in the low atoms.
    pub(super) fn encode(&self, bytes: &mut Vec<u8>) {
        let mut previous = 0;
        varint::put(bytes, self.group as u64);
        varint::put_list(bytes, self.unions.iter().map(|&atoms| atoms ^ std::mem::replace(&mut previous, atoms)));
    }

    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        let group = usize::try_from(varint::take(bytes)?).ok()?;
        let mut unions = varint::take_list(bytes)?;
        (1..unions.len()).for_each(|index| unions[index] ^= unions[index - 1]);
        Some(Self { group, unions })
    }
}

impl Enumeration<'_> {
    pub(super) fn save(
        &self,
        valency: usize,
        tallies: ByKind<Tally>,
        lists: ByKind<Vec<u8>>,
        mut time: Duration,
    ) -> Result<(), Error> {
        let Some(store) = self.store else { return Ok(()) };
        for ((key, tally), list) in self.keys(valency).iter().zip(tallies).zip(lists) {
            let mut counts = Vec::new();
            varint::put_list(&mut counts, [tally.graphs, tally.connected].into_iter());
            for (shelf, bytes) in [(self.shelf("lists"), list), (self.shelf("counts"), counts)] {
                if store.get(&shelf, key)?.is_none() {
                    store.put(&shelf, key, bytes, std::mem::take(&mut time))?;
                }
            }
        }
        Ok(())
    }

    pub(super) fn stored_tallies(&self, valency: usize) -> Result<Option<ByKind<Tally>>, Error> {
        let Some(records) = self.load("counts", valency)? else { return Ok(None) };
        let mut tallies = ByKind::<Tally>::default();
        for (tally, (key, bytes)) in tallies.iter_mut().zip(records) {
            *tally = match varint::take_list(&mut &bytes[..]).as_deref() {
                Some(&[graphs, connected]) if connected <= graphs => Tally { graphs, connected },
                _ => return Err(Error::Malformed(key)),
            };
        }
        Ok(Some(tallies))
    }

    /// Hands over the stored graphs of a valency. False if they are not all there.
    pub(super) fn replay(&self, valency: usize, consume: Consumer) -> Result<bool, Error> {
        let Some(records) = self.load("lists", valency)? else { return Ok(false) };
        for (key, bytes) in records {
            let mut rest = &bytes[..];
            while !rest.is_empty() {
                let runs = std::iter::from_fn(|| {
                    (!rest.is_empty()).then(|| Run::decode(&mut rest).filter(|run| self.fits(run)))
                });
                let runs: Option<Vec<Run>> = runs.take(RUNS_IN_A_BATCH).collect();
                consume(&runs.ok_or_else(|| Error::Malformed(key.clone()))?)?;
            }
        }
        Ok(true)
    }

    fn fits(&self, run: &Run) -> bool {
        let atoms = self.orbitals().get(run.group).map(|orbitals| orbitals.unions.weights().len());
        atoms.is_some_and(|atoms| run.unions.iter().all(|union| union >> atoms == 0))
    }

    fn load(&self, what: &str, valency: usize) -> Result<Option<Vec<Record>>, Error> {
        let Some(store) = self.store else { return Ok(None) };
        let shelf = self.shelf(what);
        let records = self.keys(valency).into_iter().map(|key| Ok(store.get(&shelf, &key)?.map(|bytes| (key, bytes))));
        records.collect()
    }

    fn shelf(&self, what: &str) -> String {
        shelf(what, self.order, self.directed)
    }

    /// The key for the Cayley graphs, and one for the others if there are groups that can give any.
    fn keys(&self, valency: usize) -> Vec<String> {
        let key = |kind: &str, groups: usize| {
            let mut digest = blake3::Hasher::new();
            for group in &self.groups[..groups] {
                digest.update(&group.fingerprint().0);
            }
            format!("{kind} of valency {valency}, format {FORMAT}, groups {}", &digest.finalize().to_hex()[..32])
        };
        let regular = self.groups.partition_point(|group| group.is_regular());
        let others = (regular < self.groups.len()).then(|| key("non-Cayley graphs", self.groups.len()));
        [key("Cayley graphs", regular)].into_iter().chain(others).collect()
    }
}

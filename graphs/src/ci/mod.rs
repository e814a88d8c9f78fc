//! The CI property (Holt and Royle, section 6.2): Cayley graphs of a group are isomorphic only if an automorphism of
//! the group carries one connection set to the other.
//!
//! One connection set from each orbit of the automorphism group is listed, by rising valency, until two give
//! isomorphic graphs. Complements cover the upper half of the valencies. No theorem on CI groups is assumed.

mod sections;
mod witness;

use std::time::{Duration, Instant};

use algebra::{Fingerprint, Forecast, Monitor, Stage, Unwatched};
use rustc_hash::FxHashMap;
use store::Store;

use crate::forecast::seconds_for_a_graph;
use crate::minimal_group::MinimalGroup;
use crate::orbitals::{Atoms, Orbitals};
use crate::orderly::orbit_counts;
use crate::sieve::{candidates, search};
use crate::{Error, varint};
pub use sections::{Section, SectionKind};
pub use witness::Witness;

/// A group that has a witness nearly always shows it before a valency has so many sets.
const SETS_IN_A_MOMENT: u64 = 200_000;

/// Whether a group is CI, and why not.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CiVerdict {
    /// Two connection sets of the least valency that show the group not to be CI. `None` for a CI group.
    pub witness: Option<Witness>,
    /// For a group that is not CI: a smallest proper subgroup or quotient that is not CI either, if there is one.
    pub section: Option<Section>,
    /// For each valency, the number of connection sets up to automorphisms of the group, by the cycle index.
    pub cayley_sets: Vec<u64>,
}

impl CiVerdict {
    /// Whether the group is CI.
    pub fn is_ci(&self) -> bool {
        self.witness.is_none()
    }

    /// Whether the group is not CI, though all its proper subgroups and quotients are.
    pub fn is_minimal(&self) -> bool {
        !self.is_ci() && self.section.is_none()
    }
}

/// What the search of one group finds.
#[derive(Clone)]
struct Finding {
    cayley_sets: Vec<u64>,
    witness: Option<[u64; 2]>,
}

/// Tests groups for the CI or the DCI property, and remembers the answers.
///
/// ```
/// let mut tester = graphs::CiTester::new(false);
/// let verdicts = graphs::groups_of_order(8)?.iter().map(|group| tester.test(group)).collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(verdicts.iter().filter(|verdict| verdict.is_minimal()).count(), 2);
/// # Ok::<(), graphs::Error>(())
/// ```
pub struct CiTester<'a> {
    directed: bool,
    known: FxHashMap<Fingerprint, Finding>,
    store: Option<Store>,
    monitor: &'a dyn Monitor,
}

impl<'a> CiTester<'a> {
    /// With `directed`, the property is DCI: connection sets need not be closed under inverses.
    pub fn new(directed: bool) -> Self {
        Self { directed, known: FxHashMap::default(), store: None, monitor: &Unwatched }
    }

    /// Keeps each group's answer in the store, and reuses those that are there.
    pub fn store(self, store: Option<&Store>) -> Self {
        Self { store: store.cloned(), ..self }
    }

    /// Reports each connection set to the monitor, and stops when that asks.
    pub fn monitor(self, monitor: &'a dyn Monitor) -> Self {
        Self { monitor, ..self }
    }

    /// Whether the property is DCI.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// Decides the property. Each valency that is searched is also counted by the cycle index.
    ///
    /// # Errors
    /// A group that is not regular, cancellation, a store that cannot be used, or two counts that differ.
    pub fn test(&mut self, group: &MinimalGroup) -> Result<CiVerdict, Error> {
        let Finding { cayley_sets, witness } = self.finding(group)?;
        let Some(sets) = witness else { return Ok(CiVerdict { witness: None, section: None, cayley_sets }) };
        let witness = Witness::confirmed(group, sets).ok_or(Error::Inconsistent("a witness failed its check"))?;
        let mut verdict = CiVerdict { witness: Some(witness), section: None, cayley_sets };
        for section in sections::smallest_first(group) {
            if self.finding(&section.group)?.witness.is_some() {
                verdict.section = Some(section);
                break;
            }
        }
        Ok(verdict)
    }

    /// [`CiVerdict::cayley_sets`] found the other way: by listing the sets of each valency up to half the largest.
    ///
    /// # Errors
    /// A group that is not regular, or cancellation.
    pub fn count_by_listing(&self, group: &MinimalGroup) -> Result<Vec<u64>, Error> {
        let orbitals = [Orbitals::new(group, &self.atoms(group)?)];
        let mut counts = vec![0; group.degree()];
        for valency in 0..group.degree().div_ceil(2) {
            let count = |orbitals: &Orbitals, branch| orbitals.unions.list(branch).len() as u64;
            search(&orbitals, valency, self.monitor, count, |batch| {
                let sets = batch.iter().map(|(_, sets)| sets).sum();
                self.monitor.advance(sets);
                counts[valency] += sets;
                Ok(())
            })?;
            counts[group.degree() - 1 - valency] = counts[valency];
        }
        Ok(counts)
    }

    fn atoms(&self, group: &MinimalGroup) -> Result<Atoms, Error> {
        if group.is_regular() { Ok(Atoms::new(group, self.directed)) } else { Err(Error::NotRegular) }
    }

    fn finding(&mut self, group: &MinimalGroup) -> Result<Finding, Error> {
        if let Some(finding) = self.known.get(&group.fingerprint()) {
            return Ok(finding.clone());
        }
        let shelf = format!("{}ci-{}", if self.directed { "d" } else { "" }, group.degree());
        let key = format!("group {}, format 1", group.fingerprint());
        let finding = match self.store.as_ref().map(|store| store.get(&shelf, &key)).transpose()?.flatten() {
            Some(bytes) => Finding::decode(&bytes, group.degree()).ok_or(Error::Malformed(key))?,
            None => {
                let start = Instant::now();
                let finding = self.compute(group)?;
                self.save(&shelf, &key, &finding, start.elapsed())?;
                finding
            }
        };
        self.known.insert(group.fingerprint(), finding.clone());
        Ok(finding)
    }

    fn save(&self, shelf: &str, key: &str, finding: &Finding, time: Duration) -> Result<(), Error> {
        self.store.as_ref().map_or(Ok(()), |store| Ok(store.put(shelf, key, finding.encode(), time)?))
    }

    fn compute(&self, group: &MinimalGroup) -> Result<Finding, Error> {
        let atoms = self.atoms(group)?;
        let cayley_sets = orbit_counts(&atoms.valencies(), &atoms.action);
        let orbitals = [Orbitals::new(group, &atoms)];
        let searched = &cayley_sets[..group.degree().div_ceil(2)];
        let title = format!("a group of order {}", group.degree());
        self.monitor.begin(&Stage::new(title, "connection sets", Some(searched.iter().sum())));
        let first_long = searched.iter().position(|&sets| sets > SETS_IN_A_MOMENT);
        for valency in 0..searched.len() {
            if first_long == Some(valency) {
                self.monitor.expect(&forecast(group.degree(), searched[valency..].iter().sum()));
            }
            let (mut seen, mut listed, mut pair) = (FxHashMap::default(), 0, None);
            let work = |orbitals: &_, branch| candidates(orbitals, branch, self.directed);
            search(&orbitals, valency, self.monitor, work, |batch| {
                let before = listed;
                for candidate in batch.into_iter().flat_map(|(_, candidates)| candidates) {
                    listed += 1;
                    let earlier = candidate.certificate.and_then(|form| seen.insert(form, candidate.atoms));
                    pair = pair.or(earlier.map(|earlier| [earlier, candidate.atoms]));
                }
                self.monitor.advance(listed - before);
                Ok(())
            })?;
            if listed != cayley_sets[valency] {
                return Err(Error::Inconsistent("the search and the cycle index count different numbers of sets"));
            }
            if let Some(pair) = pair {
                let witness = pair.map(|atoms| orbitals[0].builder().union(atoms).rows[0]);
                return Ok(Finding { cayley_sets, witness: Some(witness) });
            }
        }
        Ok(Finding { cayley_sets, witness: None })
    }
}

/// The search ends at the first witness, so this is the cost if there is none.
fn forecast(order: usize, sets: u64) -> Forecast {
    let mut forecast = Forecast::in_one_piece(Duration::from_secs_f64(sets as f64 * seconds_for_a_graph(order)));
    (forecast.items, forecast.is_upper_bound) = (Some((sets, "connection sets")), true);
    forecast
}

impl Finding {
    fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        varint::put_list(&mut bytes, self.cayley_sets.iter().copied());
        varint::put_list(&mut bytes, self.witness.as_slice().as_flattened().iter().copied());
        bytes
    }

    fn decode(mut bytes: &[u8], order: usize) -> Option<Self> {
        let cayley_sets = varint::take_list(&mut bytes).filter(|counts| counts.len() == order)?;
        match varint::take_list(&mut bytes)?[..] {
            [] => Some(Self { cayley_sets, witness: None }),
            [one, other] if (one | other) >> order == 0 => Some(Self { cayley_sets, witness: Some([one, other]) }),
            _ => None,
        }
    }
}

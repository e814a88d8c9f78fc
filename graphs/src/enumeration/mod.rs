//! Each vertex-transitive graph of one order, once.
//!
//! Isomorphic graphs have one valency, so each valency is a part of its own: the unit of storage, resumption and
//! sharding. Only valencies up to half the largest are searched, and the others are their complements. Within a part
//! the regular groups come first, so a graph that is new under a later group is not a Cayley graph.

mod part;
mod records;

use std::io::Write;
use std::sync::OnceLock;

use algebra::{Monitor, Unwatched, with_simd};
use catalogue::Shard;
use rayon::prelude::*;
use store::Store;

use crate::Error;
use crate::formats::Format;
use crate::graph::Graph;
use crate::minimal_group::MinimalGroup;
use crate::orbitals::{Atoms, Orbitals};
use part::Run;
pub(crate) use records::is_stored;

/// Runs are turned into text in rounds of about this many unions for each thread, which bounds the text in memory.
const UNIONS_IN_A_ROUND: usize = 1 << 12;

/// Which graphs are wanted. The default is all of them. For Cayley graphs alone, enumerate from the regular groups.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Only graphs that are not Cayley graphs.
    pub non_cayley: bool,
    /// Only connected graphs.
    pub connected: bool,
    /// Only graphs in which this many arcs leave each vertex.
    pub valency: Option<usize>,
    /// Only this share of the valencies.
    pub shard: Option<Shard>,
}

/// The numbers of graphs of one order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// All the selected graphs.
    pub graphs: u64,
    /// The Cayley graphs among them.
    pub cayley: u64,
    /// The connected graphs among them.
    pub connected: u64,
}

/// The graphs or digraphs that some given transitive groups preserve.
pub struct Enumeration<'a> {
    order: usize,
    directed: bool,
    /// The regular groups come first.
    groups: Vec<MinimalGroup>,
    /// One for each group. Stored counts do not need them.
    orbitals: OnceLock<Vec<Orbitals>>,
    store: Option<&'a Store>,
    monitor: &'a dyn Monitor,
}

/// A valency to search, and whether its graphs and their complements are wanted.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    pub(crate) valency: usize,
    pub(crate) graphs: bool,
    pub(crate) complements: bool,
}

/// This run's share of the valencies to search.
pub(crate) fn wanted_valencies(order: usize, selection: &Selection) -> Vec<Wanted> {
    let is_wanted = |valency| selection.valency.is_none_or(|only| only == valency);
    let mut parts: Vec<Wanted> = (0..order.div_ceil(2))
        .map(|valency| {
            let opposite = order - 1 - valency;
            Wanted { valency, graphs: is_wanted(valency), complements: opposite != valency && is_wanted(opposite) }
        })
        .collect();
    if let Some(shard) = selection.shard {
        let subsets =
            |size: usize| (0..size).fold(1, |ways, taken| ways * (order - 1 - taken) as u128 / (taken as u128 + 1));
        parts = shard.select_by_cost(parts, order, |part| subsets(part.valency) as u64);
    }
    parts.retain(|part| part.graphs || part.complements);
    parts
}

impl Wanted {
    /// Whether a graph of this valency is wanted itself. Its complement is always connected.
    #[inline(always)]
    fn takes(self, graph: &Graph, only_connected: bool) -> bool {
        self.graphs && (!only_connected || graph.is_connected_given_transitive())
    }
}

impl<'a> Enumeration<'a> {
    /// From all minimal transitive groups of degree `order` this gives all vertex-transitive graphs, and from the
    /// regular ones the Cayley graphs. The order of the groups does not matter, and those of other degrees are ignored.
    pub fn new(order: usize, directed: bool, mut groups: Vec<MinimalGroup>) -> Self {
        groups.retain(|group| group.degree() == order);
        MinimalGroup::sort_and_dedup(&mut groups);
        Self { order, directed, groups, orbitals: OnceLock::new(), store: None, monitor: &Unwatched }
    }

    /// Keeps each finished valency in the store, and reuses those that are there.
    pub fn store(self, store: Option<&'a Store>) -> Self {
        Self { store, ..self }
    }

    /// Reports each selected graph to the monitor, and stops when that asks.
    pub fn monitor(self, monitor: &'a dyn Monitor) -> Self {
        Self { monitor, ..self }
    }

    /// The number of selected graphs. Fails on cancellation or if the store does.
    pub fn count(&self, selection: &Selection) -> Result<u64, Error> {
        Ok(self.counts(selection)?.graphs)
    }

    /// The number of selected graphs, with how many are Cayley graphs and how many are connected. Fails on
    /// cancellation or if the store does.
    pub fn counts(&self, selection: &Selection) -> Result<Counts, Error> {
        let mut counts = Counts::default();
        for wanted in self.parts(selection) {
            let mut report = |runs: &[Run]| {
                let found =
                    runs.iter().filter(|run| self.is_selected(run, selection)).map(|run| run.unions.len() as u64);
                self.monitor.advance(found.sum::<u64>() * (u64::from(wanted.graphs) + u64::from(wanted.complements)));
                Ok(())
            };
            let [cayley, others] = match self.stored_tallies(wanted.valency)? {
                Some(tallies) => tallies,
                None => self.compute(wanted.valency, &mut report)?,
            };
            for (tally, is_cayley) in [(cayley, true), (others, false)] {
                if is_cayley && selection.non_cayley {
                    continue;
                }
                // A complement has at least half of all possible arcs, so it is connected.
                let complements = if wanted.complements { tally.graphs } else { 0 };
                let connected = complements + if wanted.graphs { tally.connected } else { 0 };
                let disconnected =
                    if wanted.graphs && !selection.connected { tally.graphs - tally.connected } else { 0 };
                counts.graphs += connected + disconnected;
                counts.cayley += if is_cayley { connected + disconnected } else { 0 };
                counts.connected += connected;
            }
        }
        Ok(counts)
    }

    /// Writes the selected graphs as they are found, one on each line: by rising valency, each followed by its
    /// complement. Fails on cancellation, or if the store or the output does.
    pub fn write(&self, selection: &Selection, format: Format, output: &mut dyn Write) -> Result<(), Error> {
        for wanted in self.parts(selection) {
            let orbitals = self.orbitals();
            let text_of = |run: &&Run| self.text(&orbitals[run.group], run, wanted, selection.connected, format);
            self.for_each_batch(wanted.valency, &mut |runs| {
                let mut runs = runs.iter().filter(|run| self.is_selected(run, selection)).peekable();
                while runs.peek().is_some() {
                    self.monitor.check()?;
                    let (mut round, mut size) = (Vec::new(), 0);
                    while let Some(run) = runs.next_if(|_| size < UNIONS_IN_A_ROUND * rayon::current_num_threads()) {
                        size += run.unions.len();
                        round.push(run);
                    }
                    for (text, graphs) in round.par_iter().map(text_of).collect::<Vec<_>>() {
                        output.write_all(&text)?;
                        self.monitor.advance(graphs);
                    }
                }
                Ok(output.flush()?)
            })?;
        }
        Ok(())
    }

    /// Hands over the selected graphs in the order of [`Enumeration::write`], until `visit` fails.
    pub fn for_each(
        &self,
        selection: &Selection,
        visit: &mut dyn FnMut(Graph) -> Result<(), Error>,
    ) -> Result<(), Error> {
        for wanted in self.parts(selection) {
            self.for_each_batch(wanted.valency, &mut |runs| {
                for run in runs.iter().filter(|run| self.is_selected(run, selection)) {
                    self.monitor.check()?;
                    let mut builder = self.orbitals()[run.group].builder();
                    for &atoms in &run.unions {
                        let graph = builder.union(atoms);
                        let itself = wanted.takes(graph, selection.connected).then(|| graph.clone());
                        for graph in itself.into_iter().chain(wanted.complements.then(|| graph.complement())) {
                            visit(graph)?;
                            self.monitor.advance(1);
                        }
                    }
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    /// The lines for a run, and their number.
    fn text(&self, orbitals: &Orbitals, run: &Run, wanted: Wanted, connected: bool, format: Format) -> (Vec<u8>, u64) {
        let line_length = self.order * self.order / if self.directed { 6 } else { 12 } + 4;
        let (mut text, mut lines) = (Vec::with_capacity(2 * run.unions.len() * line_length), 0);
        let mut builder = orbitals.builder();
        with_simd!(_simd => for &atoms in &run.unions {
            let graph: &Graph = builder.union(atoms);
            if wanted.takes(graph, connected) {
                format.write(graph, self.directed, &mut text);
                lines += 1;
            }
            if wanted.complements {
                format.write(&graph.complement(), self.directed, &mut text);
                lines += 1;
            }
        });
        (text, lines)
    }

    fn parts(&self, selection: &Selection) -> Vec<Wanted> {
        let can_be_met = !selection.non_cayley || !self.groups.iter().all(MinimalGroup::is_regular);
        if can_be_met { wanted_valencies(self.order, selection) } else { Vec::new() }
    }

    fn is_selected(&self, run: &Run, selection: &Selection) -> bool {
        !(selection.non_cayley && self.groups[run.group].is_regular())
    }

    fn orbitals(&self) -> &[Orbitals] {
        // Built outside the lock: a pool thread that waits for stolen work may come back here.
        if self.orbitals.get().is_none() {
            let build = |group| Orbitals::new(group, &Atoms::new(group, self.directed));
            let _ = self.orbitals.set(self.groups.par_iter().map(build).collect());
        }
        self.orbitals.wait()
    }
}

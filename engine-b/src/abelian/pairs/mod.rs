//! Blocks of two points, where nearly all groups are. Their other block systems are judged by linear algebra, before a
//! permutation is formed, and no group needs a canonical form.
//!
//! A system with blocks of 2 is an involution that centralises G. If G meets the layer in M ≠ 0, the standard one is
//! central among those, so each *rival* commutes with it and lies above a [`Pairing`] of the blocks on which M is
//! constant. The rival's kernel embeds in the pairing's, and its top is the lesser if its kernel is the larger.

mod coboundaries;
mod pairing;
mod rewriting;
mod rivals;
mod ties;
mod tops;

use std::cmp::Ordering;

use algebra::{Cancelled, Canonical, Group};

use pairing::{Pairing, Verdict};
use rivals::{Rival, RivalTable};

use super::chunks::for_each_chunk;
use super::step::AbelianLift;
use super::supplements::Supplements;
use crate::linear::Binary;
use crate::quotient::Presentation;
use crate::selection::Selection;

/// Groups that are worth handing to another thread together.
const GRAIN: usize = 512;

/// How a group's standard system compares with its rivals.
#[derive(PartialEq, Eq)]
enum Standing {
    /// A rival gives a lesser signature.
    Outranked,
    /// A rival gives the same signature, and the group is taken with that one.
    Repeated,
    /// The group is taken with the standard system.
    First,
}

impl AbelianLift<'_, Binary> {
    /// Gives the selection one group of each class. The stage must be 2 wr `top`.
    pub(crate) fn run_on_pairs(&self, top: &Group, selection: &Selection) -> Result<(), Cancelled> {
        let presentation = Presentation::new(self.base, self.stage.generators);
        let pairings = Pairing::all(top, &self.space.blocks, &presentation);
        self.for_each_submodule(&presentation, &|supplements| {
            let cohomology = &supplements.class.cohomology;
            if cohomology.submodule.dimension() == 0 {
                // A rival need not commute with the standard system, so the general selection decides.
                return supplements.pass_on();
            }
            let tables = RivalTable::all(&pairings, supplements.setting.extension, cohomology);
            Candidates { supplements, tables, top: selection.top() }.select(selection)
        })
    }
}

/// The supplements for one submodule, with the pairings above which a rival may match or beat the standard system.
struct Candidates<'a> {
    supplements: &'a Supplements<'a, Binary>,
    tables: Vec<RivalTable<'a>>,
    top: &'a Canonical,
}

/// Space that is reused from one group to the next.
#[derive(Default)]
struct Scratch<'a> {
    row: Vec<u32>,
    /// The rivals whose tops have the order of the standard one.
    same_order: Vec<Rival<'a>>,
}

impl Candidates<'_> {
    /// Counts the classes whose standard system gives their signature, and delivers those that are taken with it.
    fn select(&self, selection: &Selection) -> Result<(), Cancelled> {
        let supplements = self.supplements;
        for_each_chunk(&supplements.orbits(), GRAIN, &|chunk| {
            supplements.setting.step.onward.monitor.check()?;
            let mut scratch = Scratch::default();
            let mut writer = supplements.writer();
            let mut lengths = Vec::with_capacity(chunk.len());
            for &(point, length) in chunk {
                match self.standing(point, &mut scratch) {
                    Standing::Outranked => continue,
                    Standing::Repeated => {}
                    Standing::First => selection.deliver(writer.generators(point), supplements.order),
                }
                lengths.push(length);
            }
            // Orbits of one length have stabilisers of one order, and counting takes a lock.
            lengths.sort_unstable();
            for run in lengths.chunk_by(|a, b| a == b) {
                selection.count(supplements.order * supplements.index_in_normaliser(run[0]), run.len());
            }
            Ok(())
        })
    }

    /// Compares by the cheapest test first: the orders of the tops, their canonical forms, the names of the systems.
    fn standing<'s>(&'s self, point: u32, scratch: &mut Scratch<'s>) -> Standing {
        scratch.same_order.clear();
        for table in &self.tables {
            let row = table.row(point, &mut scratch.row);
            if row.is_obstructed() {
                continue;
            }
            for rival in table.rivals() {
                match rival.compare_kernel(row) {
                    Ordering::Greater => return Standing::Outranked,
                    Ordering::Equal => scratch.same_order.push(rival),
                    Ordering::Less => {}
                }
            }
        }
        let mut ties = Vec::new();
        for rival in &scratch.same_order {
            let row = rival.table.row(point, &mut scratch.row);
            match rival.compare_top(row, self.top) {
                Verdict::Lesser => return Standing::Outranked,
                Verdict::Conjugate { conjugator } => ties.push(rival.tie(row, &conjugator)),
                Verdict::Greater => {}
            }
        }
        if self.supplements.is_repeated(point, &ties) { Standing::Repeated } else { Standing::First }
    }
}

//! Blocks of two points, where nearly all groups are. Their other block systems are judged by linear algebra, before a
//! permutation is formed, and no group needs a canonical form.
//!
//! A system with blocks of 2 is an involution that centralises G. If G meets the layer in M ≠ 0, the standard one is
//! central among those, so each *rival* commutes with it and lies above a [`Pairing`] of the blocks on which M is
//! constant. The rival's kernel embeds in the pairing's, and its top is the lesser if its kernel is the larger.

mod pairing;
mod rewriting;
mod rivals;
mod ties;
mod tops;

use std::cmp::Ordering;

use algebra::{Cancelled, Canonical, Group};

use pairing::Pairing;
use rivals::{Rival, Rivalry};

use super::chunks::for_each_chunk;
use super::step::Step;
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
    First,
}

impl Step<'_, Binary> {
    /// Gives the selection one group of each class. The stage must be 2 wr `top`.
    pub(crate) fn run_on_pairs(&self, top: &Group, selection: &Selection) -> Result<(), Cancelled> {
        let presentation = Presentation::new(self.base, self.stage.generators);
        let pairings = Pairing::all(top, &self.space.blocks, &presentation);
        self.for_each_submodule(
            &presentation,
            &|supplements| match supplements.class.cohomology.submodule.dimension() {
                0 => supplements.pass_on(),
                _ => Contest::new(supplements, &pairings, selection.top()).select(selection),
            },
        )
    }
}

/// The supplements for one submodule, with the pairings above which a rival may match or beat the standard system.
struct Contest<'a> {
    supplements: &'a Supplements<'a, Binary>,
    rivalries: Vec<Rivalry<'a>>,
    top: &'a Canonical,
}

/// Space that is reused from one group to the next.
#[derive(Default)]
struct Scratch<'a> {
    row: Vec<u32>,
    /// The rivals whose tops have the order of the standard one.
    close: Vec<Rival<'a>>,
}

impl<'a> Contest<'a> {
    fn new(supplements: &'a Supplements<'a, Binary>, pairings: &'a [Pairing], top: &'a Canonical) -> Self {
        let rivalries = Rivalry::all(pairings, supplements.setting.extension, &supplements.class.cohomology);
        Self { supplements, rivalries, top }
    }

    fn select(&self, selection: &Selection) -> Result<(), Cancelled> {
        let supplements = self.supplements;
        for_each_chunk(&supplements.orbits(), GRAIN, &|chunk| {
            supplements.setting.step.onward.monitor.check()?;
            let (mut scratch, mut writer) = (Scratch::default(), supplements.writer());
            let mut lengths = Vec::with_capacity(chunk.len());
            for &(point, length) in chunk {
                let standing = self.standing(point, &mut scratch);
                lengths.extend((standing != Standing::Outranked).then_some(length));
                if standing == Standing::First {
                    selection.deliver(writer.generators(point), supplements.order);
                }
            }
            lengths.sort_unstable();
            for run in lengths.chunk_by(|a, b| a == b) {
                selection.count(supplements.order * supplements.index_in_normaliser(run[0]), run.len());
            }
            Ok(())
        })
    }

    fn standing<'s>(&'s self, point: u32, scratch: &mut Scratch<'s>) -> Standing {
        let Scratch { row, close } = scratch;
        close.clear();
        for rivalry in &self.rivalries {
            for rival in rivalry.rivals(point, row) {
                match rival.compare_kernel(row) {
                    Ordering::Greater => return Standing::Outranked,
                    Ordering::Equal => close.push(rival),
                    Ordering::Less => {}
                }
            }
        }
        let mut ties = Vec::new();
        for rival in close {
            match rival.compare_top(point, self.top, row) {
                Err(Ordering::Less) => return Standing::Outranked,
                Err(_) => {}
                Ok(tie) => ties.push(tie),
            }
        }
        if self.supplements.is_repeated(point, &ties) { Standing::Repeated } else { Standing::First }
    }
}

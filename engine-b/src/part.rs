//! One part: for each local group L, the way from L wr H down through the layers of L.
//!
//! Two subgroups of L wr H with top group H and local group L can be conjugate, keeping the blocks, only under elements
//! whose components normalise L and all lie in one coset of it. Those elements are the normaliser of L wr H, which is
//! therefore the first group of symmetries.

use std::sync::Arc;

use algebra::{Cancelled, Monitor, Perm, Signature, Sink, StabiliserOrders};

use crate::abelian::{AbelianLift, Space};
use crate::linear::{Binary, Field, NARROW_TERNARY, OddPrime, Ternary, WIDE_TERNARY};
use crate::local::{Layer, LocalGroup, Section, SemisimpleSection};
use crate::nonabelian::{SemisimpleLift, missing_the_nonabelian_layer};
use crate::quotient::Base;
use crate::record::Slot;
use crate::register::Register;
use crate::selection::{Output, Selection};
use crate::shortcuts::Shortcuts;
use crate::stage::{Meeting, Onward, Stage};
use crate::wreath::{Blocks, Top};

/// Gives the sink one group of each class with this signature.
pub(crate) fn construct(
    shortcuts: Shortcuts,
    signature: &Signature,
    sink: Sink,
    monitor: &dyn Monitor,
) -> Result<StabiliserOrders, Cancelled> {
    monitor.check()?;
    let Some(part) = Part::new(signature) else { return Ok(StabiliserOrders::new()) };
    part.run(shortcuts, Output::Sink(sink), monitor)
}

/// A signature that groups can have, with all that does not depend on a group.
pub(crate) struct Part<'a> {
    signature: &'a Signature,
    pub(crate) blocks: Blocks,
    pub(crate) top: Top,
    pub(crate) wreath_products: Vec<WreathProduct>,
}

/// L wr H, for one local group L.
pub(crate) struct WreathProduct {
    pub(crate) local: &'static LocalGroup,
    pub(crate) layers: Vec<LayerPower>,
    /// What became of it, if the groups went to a register and L is solvable.
    pub(crate) slot: Slot,
}

impl<'a> Part<'a> {
    /// `None` if no group has such a signature.
    pub(crate) fn new(signature: &'a Signature) -> Option<Self> {
        let top = signature.top.group();
        if signature.block_size < 2 || top.degree() < 2 || !top.is_transitive() {
            return None;
        }
        let blocks = Blocks::new(signature.block_size, top.degree());
        let top = Top::new(top);
        let wreath_product = |local: &'static LocalGroup| {
            let layers = local.layers.iter().map(|layer| LayerPower::new(blocks, &top, layer)).collect();
            WreathProduct { local, layers, slot: Slot::new() }
        };
        let wreath_products = LocalGroup::all(blocks.size).iter().map(wreath_product).collect();
        Some(Self { signature, blocks, top, wreath_products })
    }

    /// Enters one group of each class in the register, and records the way to it.
    pub(crate) fn record(&self, register: &Register, monitor: &dyn Monitor) -> Result<(), Cancelled> {
        self.run(Shortcuts::ALL, Output::Register(register), monitor).map(drop)
    }

    fn run(&self, shortcuts: Shortcuts, output: Output, monitor: &dyn Monitor) -> Result<StabiliserOrders, Cancelled> {
        let Self { signature, blocks, ref top, .. } = *self;
        let selection = Selection::new(signature, blocks, shortcuts, output, monitor);
        for WreathProduct { local, layers, slot } in &self.wreath_products {
            let is_recorded = matches!(output, Output::Register(_)) && local.semisimple_section().is_none();
            let series = WreathSeries { blocks, top, local, layers, shortcuts, selection: &selection, monitor };
            series.run(is_recorded.then_some(slot))?;
        }
        selection.finish()
    }
}

/// The m-th power of a section: a vector space, or a power of a simple group.
enum PowerSection {
    Binary(Arc<Space<Binary>>),
    NarrowTernary(Arc<Space<Ternary<u32>>>),
    WideTernary(Arc<Space<Ternary<u64>>>),
    Odd(Arc<Space<OddPrime>>),
    Semisimple(&'static SemisimpleSection),
}

/// The m-th power of a layer of the local group.
pub(crate) struct LayerPower {
    section: PowerSection,
    /// A base for the quotient above the layer.
    pub(crate) base: Base<'static>,
}

impl LayerPower {
    fn new(blocks: Blocks, top: &Top, layer: &'static Layer) -> Self {
        let section = match &layer.section {
            Section::Abelian(section) if section.prime == 2 => {
                PowerSection::Binary(Arc::new(Space::new(Binary, blocks, section)))
            }
            Section::Abelian(section) if section.prime == 3 => {
                if blocks.count * section.basis.len() <= Ternary::<u32>::MAX_DIMENSION {
                    PowerSection::NarrowTernary(Arc::new(Space::new(NARROW_TERNARY, blocks, section)))
                } else {
                    PowerSection::WideTernary(Arc::new(Space::new(WIDE_TERNARY, blocks, section)))
                }
            }
            Section::Abelian(section) => {
                PowerSection::Odd(Arc::new(Space::new(OddPrime::new(section.prime), blocks, section)))
            }
            Section::Semisimple(section) => PowerSection::Semisimple(section),
        };
        Self { section, base: Base::new(blocks, &top.normaliser, &layer.cosets) }
    }
}

/// The layers of L wr H.
struct WreathSeries<'a> {
    blocks: Blocks,
    top: &'a Top,
    local: &'a LocalGroup,
    layers: &'a [LayerPower],
    shortcuts: Shortcuts,
    selection: &'a Selection<'a>,
    monitor: &'a dyn Monitor,
}

impl WreathSeries<'_> {
    /// Offers the selection one group of each class with this local group.
    fn run(&self, slot: Option<&Slot>) -> Result<(), Cancelled> {
        let Self { blocks, top, local, monitor, .. } = *self;
        let of_blocks = |perm| blocks.assemble(perm, |_| Perm::IDENTITY);
        let diagonal = |perm: &Perm| blocks.assemble(&Perm::IDENTITY, |_| *perm);
        let symmetries =
            || top.outer_generators.iter().map(of_blocks).chain(local.outer_generators.iter().map(diagonal)).collect();
        let wreath_product = Stage {
            generators: &top.generators.iter().map(of_blocks).collect::<Vec<_>>(),
            order: local.group.order().pow(blocks.count) * top.group.order(),
            symmetries: &symmetries,
            index: top.index() * (local.normaliser.order() / local.group.order()),
            meeting: Meeting { summand: None, linked_blocks: blocks.others() },
            slot,
        };
        self.descend(0, &wreath_product)?;
        let visit = |stage: &Stage| self.descend(local.layers.len(), stage);
        missing_the_nonabelian_layer(blocks, top, local, Onward { visit: &visit, monitor })
    }

    /// Takes a group that has passed `depth` layers through the rest.
    fn descend(&self, depth: usize, stage: &Stage) -> Result<(), Cancelled> {
        self.monitor.check()?;
        let Some(LayerPower { section, base }) = self.layers.get(depth) else {
            self.selection.offer(stage);
            return Ok(());
        };
        let visit = |next: &Stage| self.descend(depth + 1, next);
        let onward = Onward { visit: &visit, monitor: self.monitor };
        match section {
            PowerSection::Binary(space) if self.blocks.size == 2 && self.shortcuts.pairs => {
                self.abelian_step(space, base, stage, onward).run_on_pairs(&self.top.group, self.selection)
            }
            PowerSection::Binary(space) => self.lift(depth, self.abelian_step(space, base, stage, onward)),
            PowerSection::NarrowTernary(space) => self.lift(depth, self.abelian_step(space, base, stage, onward)),
            PowerSection::WideTernary(space) => self.lift(depth, self.abelian_step(space, base, stage, onward)),
            PowerSection::Odd(space) => self.lift(depth, self.abelian_step(space, base, stage, onward)),
            PowerSection::Semisimple(section) => {
                SemisimpleLift { blocks: self.blocks, section, base, stage, onward }.run()
            }
        }
    }

    fn abelian_step<'s, F: Field>(
        &self,
        space: &'s Arc<Space<F>>,
        base: &'s Base<'s>,
        stage: &'s Stage<'s>,
        onward: Onward<'s>,
    ) -> AbelianLift<'s, F> {
        AbelianLift { space, base, local_order: self.local.group.order(), shortcuts: self.shortcuts, stage, onward }
    }

    /// Takes the coprime step if the layer is the translations and the group meets the one above, or else the general.
    fn lift<F: Field>(&self, depth: usize, step: AbelianLift<F>) -> Result<(), Cancelled> {
        // An abelian layer that is the last consists of translations.
        let is_last = depth + 1 == self.layers.len();
        match step.stage.meeting.summand {
            Some(blocks) if is_last && self.shortcuts.coprime => step.run_coprime(blocks),
            _ => step.run(),
        }
    }
}

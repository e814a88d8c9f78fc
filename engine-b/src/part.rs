//! One part: for each local group L, the way from L wr H down through the layers of L.
//!
//! Two subgroups of L wr H with top group H and local group L can be conjugate, keeping the blocks, only under elements
//! whose components normalise L and all lie in one coset of it. Those elements are the normaliser of L wr H, which is
//! therefore the first group of symmetries.

use std::sync::{Arc, LazyLock};

use algebra::{Cancelled, Group, Monitor, Perm, Signature, Sink, StabiliserOrders, Wanted};

use crate::abelian::{AbelianLift, Space};
use crate::demand::{Demand, LayerDemand};
use crate::kernel_free::may_have_trivial_kernel;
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

/// Gives the sink one group of each wanted class with this signature.
pub(crate) fn construct_wanted(
    signature: &Signature,
    wanted: Wanted,
    sink: Sink,
    monitor: &dyn Monitor,
) -> Result<(), Cancelled> {
    monitor.check()?;
    let may_lack_kernel = LazyLock::new(|| {
        let top = signature.top.group();
        top.is_transitive() && may_have_trivial_kernel(signature.block_size, &top, wanted.only_minimal)
    });
    let orders = |order| (wanted.orders)(order) && (order != signature.top.order() || *may_lack_kernel);
    let wanted = Wanted { orders: &orders, ..wanted };
    let Some(part) = Part::on_demand(signature, |local| Demand::new(signature, local, wanted)) else { return Ok(()) };
    part.run(Shortcuts::ALL, Output::Sink(sink), monitor).map(drop)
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
    demand: Demand,
    /// What became of it, if the groups went to a register and L is solvable.
    pub(crate) slot: Slot,
}

impl<'a> Part<'a> {
    /// `None` if no group has such a signature.
    pub(crate) fn new(signature: &'a Signature) -> Option<Self> {
        Self::on_demand(signature, |_| Some(Demand::EVERYTHING))
    }

    /// With only the local groups on which there is a demand. `None` if there are none, or if no group has such a
    /// signature.
    fn on_demand(signature: &'a Signature, demand: impl Fn(&LocalGroup) -> Option<Demand>) -> Option<Self> {
        if signature.block_size < 2 || signature.top.degree() < 2 {
            return None;
        }
        let blocks = Blocks::new(signature.block_size, signature.top.degree());
        let demands: Vec<_> =
            LocalGroup::all(blocks.size).iter().filter_map(|local| Some((local, demand(local)?))).collect();
        if demands.is_empty() {
            return None;
        }
        let top = Top::new(Some(signature.top.group()).filter(Group::is_transitive)?);
        let wreath_product = |(local, demand): (&'static LocalGroup, Demand)| {
            let layers = local.layers.iter().map(|layer| LayerPower::new(blocks, &top, layer)).collect();
            WreathProduct { local, layers, demand, slot: Slot::new() }
        };
        let wreath_products = demands.into_iter().map(wreath_product).collect();
        Some(Self { signature, blocks, top, wreath_products })
    }

    /// Enters one group of each class in the register, and records the way to it.
    pub(crate) fn record(&self, register: &Register, monitor: &dyn Monitor) -> Result<(), Cancelled> {
        self.run(Shortcuts::ALL, Output::Register(register), monitor).map(drop)
    }

    fn run(&self, shortcuts: Shortcuts, output: Output, monitor: &dyn Monitor) -> Result<StabiliserOrders, Cancelled> {
        let Self { signature, blocks, ref top, .. } = *self;
        let selection = Selection::new(signature, blocks, shortcuts, output, monitor);
        for WreathProduct { local, layers, demand, slot } in &self.wreath_products {
            let is_recorded = matches!(output, Output::Register(_)) && local.semisimple_section().is_none();
            let series = WreathSeries { blocks, top, local, layers, demand, shortcuts, selection: &selection, monitor };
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
    demand: &'a Demand,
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
        // A non-abelian layer above the translations is not in the Frattini subgroup of a stage, which is nilpotent. So
        // it has a proper supplement, and that is transitive together with the group's translations.
        let is_never_minimal = local.is_affine() && local.semisimple_section().is_some();
        if !(self.demand.only_minimal && is_never_minimal) {
            self.descend(0, &wreath_product)?;
        }
        if !local.is_affine() && !self.demand.on_layer(local, local.layers.len() - 1).admits(top.group.order()) {
            // A group that misses the socle of such a local group has no kernel.
            return Ok(());
        }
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
        let demand = self.demand.on_layer(self.local, depth);
        match section {
            PowerSection::Binary(space) if self.blocks.size == 2 && self.shortcuts.pairs => {
                self.abelian_step(space, base, demand, stage, onward).run_on_pairs(&self.top.group, self.selection)
            }
            PowerSection::Binary(space) => self.lift(self.abelian_step(space, base, demand, stage, onward)),
            PowerSection::NarrowTernary(space) => self.lift(self.abelian_step(space, base, demand, stage, onward)),
            PowerSection::WideTernary(space) => self.lift(self.abelian_step(space, base, demand, stage, onward)),
            PowerSection::Odd(space) => self.lift(self.abelian_step(space, base, demand, stage, onward)),
            PowerSection::Semisimple(section) => {
                SemisimpleLift { blocks: self.blocks, section, base, demand, stage, onward }.run()
            }
        }
    }

    fn abelian_step<'s, F: Field>(
        &self,
        space: &'s Arc<Space<F>>,
        base: &'s Base<'s>,
        demand: LayerDemand<'s>,
        stage: &'s Stage<'s>,
        onward: Onward<'s>,
    ) -> AbelianLift<'s, F> {
        AbelianLift {
            space,
            base,
            local_order: self.local.group.order(),
            shortcuts: self.shortcuts,
            demand,
            stage,
            onward,
        }
    }

    /// Takes the coprime step if the layer is the translations and the group meets the one above, or else the general.
    fn lift<F: Field>(&self, step: AbelianLift<F>) -> Result<(), Cancelled> {
        // An abelian layer that is the last consists of translations.
        match step.stage.meeting.summand {
            Some(blocks) if step.demand.is_last && self.shortcuts.coprime => step.run_coprime(blocks),
            _ => step.run(),
        }
    }
}

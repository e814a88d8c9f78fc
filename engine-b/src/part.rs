//! One part: for each local group L, the way from L wr H down through the layers of L.
//!
//! Two subgroups of L wr H with top group H and local group L can be conjugate, keeping the blocks, only under elements
//! whose components normalise L and all lie in one coset of it. Those elements are the normaliser of L wr H, which is
//! therefore the first group of symmetries.

use algebra::{Cancelled, Monitor, Perm, Signature, Sink, StabiliserOrders};

use crate::abelian::{AbelianLift, Space};
use crate::linear::{Binary, Field, OddPrime, Ternary};
use crate::local::{Layer, LocalGroup, Section, SimpleSection};
use crate::nonabelian::{SimpleLift, missing_the_simple_layer};
use crate::quotient::Base;
use crate::selection::Selection;
use crate::stage::{Meeting, Onward, Stage};
use crate::wreath::{Blocks, Top};

/// Gives the sink one group of each class with this signature.
pub(crate) fn construct(
    signature: &Signature,
    sink: Sink,
    monitor: &dyn Monitor,
) -> Result<StabiliserOrders, Cancelled> {
    monitor.check()?;
    let top = signature.top.group();
    if signature.block_size < 2 || top.degree() < 2 || !top.is_transitive() {
        // No group has such a signature.
        return Ok(StabiliserOrders::new());
    }
    let (blocks, top) = (Blocks::new(signature.block_size, top.degree()), Top::new(top));
    let selection = Selection::new(signature, blocks, sink, monitor);
    for local in LocalGroup::all(blocks.size) {
        let layers = local.layers.iter().map(|layer| LayerPower::new(blocks, &top, layer)).collect();
        WreathSeries { blocks, top: &top, local, layers, selection: &selection, monitor }.run()?;
    }
    selection.finish()
}

/// The m-th power of a section: a vector space, or a power of a simple group.
enum PowerSection<'a> {
    Binary(Space<'a, Binary>),
    Ternary(Space<'a, Ternary>),
    Odd(Space<'a, OddPrime>),
    Simple(&'a SimpleSection),
}

/// The m-th power of a layer of the local group.
struct LayerPower<'a> {
    section: PowerSection<'a>,
    /// A base for the quotient above the layer.
    base: Base<'a>,
}

impl<'a> LayerPower<'a> {
    fn new(blocks: Blocks, top: &Top, layer: &'a Layer) -> Self {
        let section = match &layer.section {
            Section::Abelian(section) if section.prime == 2 => {
                PowerSection::Binary(Space::new(Binary, blocks, section))
            }
            Section::Abelian(section) if section.prime == 3 => {
                PowerSection::Ternary(Space::new(Ternary, blocks, section))
            }
            Section::Abelian(section) => PowerSection::Odd(Space::new(OddPrime::new(section.prime), blocks, section)),
            Section::Simple(section) => PowerSection::Simple(section),
        };
        Self { section, base: Base::new(blocks, &top.normaliser, &layer.cosets) }
    }
}

/// The layers of L wr H.
struct WreathSeries<'a> {
    blocks: Blocks,
    top: &'a Top,
    local: &'a LocalGroup,
    layers: Vec<LayerPower<'a>>,
    selection: &'a Selection<'a>,
    monitor: &'a dyn Monitor,
}

impl WreathSeries<'_> {
    /// Offers the selection one group of each class with this local group.
    fn run(&self) -> Result<(), Cancelled> {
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
        };
        self.descend(0, &wreath_product)?;
        let visit = |stage: &Stage| self.descend(local.layers.len(), stage);
        missing_the_simple_layer(blocks, top, local, Onward { visit: &visit, monitor })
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
        let (blocks, local_order) = (self.blocks, self.local.group.order());
        let is_last = depth + 1 == self.layers.len();
        match section {
            PowerSection::Binary(space) if blocks.size == 2 => {
                AbelianLift { space, base, local_order, stage, onward }.run_on_pairs(&self.top.group, self.selection)
            }
            PowerSection::Binary(space) => lift(AbelianLift { space, base, local_order, stage, onward }, is_last),
            PowerSection::Ternary(space) => lift(AbelianLift { space, base, local_order, stage, onward }, is_last),
            PowerSection::Odd(space) => lift(AbelianLift { space, base, local_order, stage, onward }, is_last),
            PowerSection::Simple(section) => SimpleLift { blocks, section, base, stage, onward }.run(),
        }
    }
}

/// Takes a step through an abelian layer. If that is the last, it consists of translations.
fn lift<F: Field>(step: AbelianLift<F>, is_last: bool) -> Result<(), Cancelled> {
    match step.stage.meeting.summand {
        Some(blocks) if is_last => step.run_coprime(blocks),
        _ => step.run(),
    }
}

//! What every way through an abelian layer starts from.

use std::sync::Arc;

use algebra::Order;

use super::space::Space;
use crate::demand::LayerDemand;
use crate::linear::Field;
use crate::quotient::Base;
use crate::shortcuts::Shortcuts;
use crate::stage::{Onward, Stage};

/// The passage of one group through one layer.
pub(crate) struct AbelianLift<'a, F: Field> {
    pub(crate) space: &'a Arc<Space<F>>,
    pub(crate) base: &'a Base<'a>,
    pub(crate) local_order: Order,
    pub(crate) shortcuts: Shortcuts,
    pub(crate) demand: LayerDemand<'a>,
    pub(crate) stage: &'a Stage<'a>,
    pub(crate) onward: Onward<'a>,
}

impl<F: Field> AbelianLift<'_, F> {
    /// Whether a supplement can lead to a wanted group, if it meets the layer in a submodule of this codimension.
    pub(super) fn admits_codimension(&self, codimension: usize) -> bool {
        self.demand.admits(self.stage.order / self.space.order_of(codimension))
    }
}

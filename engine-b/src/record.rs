//! What the construction leaves behind for a lookup: a tree with a node for each stage that leads to a group.

use std::sync::OnceLock;

use algebra::{Canonical, Perm};

use crate::register::Ticket;
use crate::subject::Subject;

/// The place for a stage's record. It stays empty if the stage is dropped.
pub(crate) type Slot = OnceLock<Record>;

/// What became of a stage.
pub(crate) enum Record {
    /// It went through another layer.
    Layer(Box<dyn Classifier>),
    /// It is a group of the part.
    Group(Ticket),
    /// It has a tied rival, so the register has its class under this canonical form. The permutation carries it there.
    Tied(Box<(Canonical, Perm)>),
}

/// The classes of supplements to one layer in one stage.
pub(crate) trait Classifier: Send + Sync {
    /// The class of a subject that equals the stage modulo the layer and all below it. It relabels the subject as the
    /// representative of that class, as far as anything further depends on that.
    fn classify(&self, subject: &mut Subject) -> Option<Outcome<'_>>;
}

/// A class of supplements.
pub(crate) enum Outcome<'a> {
    Stage(&'a Record),
    /// The group of a point of the cohomology, in a family of the register.
    Point {
        family: Ticket,
        point: u32,
    },
}

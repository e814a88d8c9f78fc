//! The solvable irreducible subgroups of GL(n,q) up to conjugacy, after Eick and Höfling, *The solvable primitive
//! permutation groups of degree at most 6560* (2003).
//!
//! ```
//! use algebra::Unwatched;
//! use irreducible::{GeneralLinear, Scope};
//!
//! let classes = GeneralLinear::new(2, 3)?.solvable_irreducible_groups(Scope::All, &Unwatched)?;
//! assert_eq!(classes.iter().map(|class| class.order).collect::<Vec<_>>(), [4, 8, 8, 8, 16, 24, 48]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod candidates;
mod canonical;
mod clifford;
mod comparison;
mod descent;
mod extraspecial;
pub mod field;
mod linear;
mod solvable;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use crate::field::{Field, MatrixGroup};
use algebra::{Cancelled, Monitor, Unwatched};
pub use comparison::*;
use descent::Threads;
pub use descent::{Batch, Descent, Scope, Subgroup};
use linear::{Ambient, Map};

/// The most vectors, q^n, that a space may have.
pub const MAX_VECTORS: usize = 1 << 24;

/// Why GL(n,q) is not covered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotCovered {
    /// The dimension is zero.
    #[error("the dimension must be at least 1")]
    NoDimension,
    /// No field has this order.
    #[error("{0} is not a prime power, so no field has that order")]
    NoField(usize),
    /// The space has more than [`MAX_VECTORS`] vectors.
    #[error("GL({dimension},{order}) is not available: q^n may be at most {MAX_VECTORS}")]
    TooLarge {
        /// The dimension n.
        dimension: usize,
        /// The order q of the field.
        order: usize,
    },
}

/// A conjugacy class of solvable irreducible subgroups.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    /// One group of the class, with as few generators as it can have.
    pub group: MatrixGroup,
    /// The order of the group.
    pub order: u64,
    /// Whether the group lies in no larger solvable subgroup of GL(n,q).
    pub is_maximal: bool,
    /// The order of the field that the traces generate, which is the least over which a conjugate can be written.
    pub trace_field: usize,
}

/// A group GL(n,q) with at most [`MAX_VECTORS`] vectors.
#[derive(Clone, Debug)]
pub struct GeneralLinear(Ambient);

impl GeneralLinear {
    /// GL(`dimension`, `order`), if there is such a group and it is small enough.
    pub fn new(dimension: usize, order: usize) -> Result<Self, NotCovered> {
        let too_large = NotCovered::TooLarge { dimension, order };
        if dimension == 0 {
            return Err(NotCovered::NoDimension);
        }
        let field =
            Field::of_order(order).ok_or(if order > MAX_VECTORS { too_large } else { NotCovered::NoField(order) })?;
        let size = u32::try_from(dimension).ok().and_then(|dimension| order.checked_pow(dimension));
        if size.is_none_or(|size| size > MAX_VECTORS) {
            return Err(too_large);
        }
        Ok(Self(Ambient::new(field, dimension)))
    }

    /// The dimension n.
    pub fn dimension(&self) -> usize {
        self.0.dimension
    }

    /// The field GF(q).
    pub fn field(&self) -> &'static Field {
        self.0.field
    }

    /// The classes of solvable irreducible subgroups, by increasing order, computed on rayon's threads.
    pub fn solvable_irreducible_groups(&self, scope: Scope, monitor: &dyn Monitor) -> Result<Vec<Class>, Cancelled> {
        descent::descend(&self.0, scope, Threads::All, monitor)
    }

    fn containing(group: &MatrixGroup) -> Result<(Ambient, Vec<Map>), NotCovered> {
        let Self(ambient) = Self::new(group.dimension(), group.field().order())?;
        let maps = group.generators().iter().map(|matrix| ambient.pack(matrix)).collect();
        Ok((ambient, maps))
    }
}

/// Generators of the affine group of an irreducible group, as lists of images. The vector (x1, …, xn) is the point
/// x1 + x2·q + …. The affine group is primitive just if the [trace field](Class::trace_field) is all of GF(q).
pub fn affine_generators(group: &MatrixGroup) -> Result<Vec<Vec<u32>>, NotCovered> {
    let (ambient, maps) = GeneralLinear::containing(group)?;
    let space = &ambient.space;
    let vectors: Vec<_> = (0..space.size()).map(|index| space.vector(index)).collect();
    let images =
        |map: &Map, shift| vectors.iter().map(|&v| space.index(space.add(space.image(v, map), shift)) as u32).collect();
    let identity = space.identity();
    let linear = maps.iter().filter(|map| **map != identity).map(|map| images(map, 0));
    // The conjugates of the translations along one line over GF(q) generate them all.
    let translations = (0..ambient.field.degree() as usize).map(|axis| images(&identity, space.unit(axis)));
    Ok(linear.chain(translations).collect())
}

/// All classes of a small GL(n,q), for the induction and for the primitive groups. Computed on the calling thread.
pub fn smaller_groups(dimension: usize, order: usize) -> Arc<[Class]> {
    type ByDimensionAndOrder = BTreeMap<(usize, usize), Arc<[Class]>>;
    static KNOWN: Mutex<ByDimensionAndOrder> = Mutex::new(BTreeMap::new());
    let known = || KNOWN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    if let Some(classes) = known().get(&(dimension, order)) {
        return classes.clone();
    }
    let GeneralLinear(ambient) = GeneralLinear::new(dimension, order).expect("the induction stays within the limit");
    let classes = descent::descend(&ambient, Scope::All, Threads::One, &Unwatched).expect("nothing cancels");
    known().entry((dimension, order)).or_insert(classes.into()).clone()
}

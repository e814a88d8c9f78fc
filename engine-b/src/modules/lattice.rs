//! The submodules of a module up to a group of symmetries, one dimension at a time.
//!
//! Only a representative of each orbit is covered by larger submodules, and the submodules of a dimension are forgotten
//! once it is reached. The time is proportional to the number of submodules, and the memory to the number of those that
//! are found and not yet reached. In dimension d there can be about p^(d²/4) submodules.

use algebra::Rng;
use rustc_hash::FxHashMap;

use super::Module;
use super::simple::SimpleModule;
use crate::linear::{Field, Matrix, Subspace};
use crate::orbit::{Edge, Orbit, OrbitBuilder};

/// An orbit of submodules.
pub(crate) struct SubmoduleClass<F: Field, T> {
    /// The orbit's first point.
    pub(crate) submodule: Subspace<F>,
    pub(crate) orbit: Orbit,
    /// What was passed to [`Lattice::cover`] with a maximal submodule of this one.
    pub(crate) inherited: T,
}

/// Where a submodule stands among those of its dimension.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    class: u32,
    position: u32,
}

impl Place {
    /// The number of its class.
    pub(crate) fn class(self) -> usize {
        self.class as usize
    }

    /// Its number in that class's orbit.
    pub(crate) fn position(self) -> usize {
        self.position as usize
    }
}

/// The places of the submodules of one dimension, by their bases.
pub(crate) struct Directory<F: Field>(FxHashMap<Box<[F::Vector]>, Place>);

impl<F: Field> Directory<F> {
    /// The place of a submodule, if the walk has reached it.
    pub(crate) fn find(&self, submodule: &Subspace<F>) -> Option<Place> {
        self.0.get(submodule.basis()).copied()
    }
}

/// The submodules of one dimension found so far.
struct Rank<F: Field, T> {
    directory: Directory<F>,
    classes: Vec<SubmoduleClass<F, T>>,
}

/// A walk up the lattice of submodules, in which each class inherits a `T` from one below it.
pub(crate) struct Lattice<F: Field, T> {
    module: Module<F>,
    factors: Vec<SimpleModule<F>>,
    symmetries: Vec<Matrix<F>>,
    ranks: Vec<Rank<F, T>>,
}

impl<F: Field, T: Clone> Lattice<F, T> {
    /// Starts with the zero submodule. The symmetries must permute the submodules; a simple module does without them.
    pub(crate) fn new(module: Module<F>, inherited: T, symmetries: impl FnOnce() -> Vec<Matrix<F>>) -> Self {
        let factors = SimpleModule::factors_of(&module, &mut Rng::new(0));
        let is_simple = factors[0].dimension == module.dimension;
        let symmetries = if is_simple { Vec::new() } else { symmetries() };
        let mut ranks = Vec::new();
        ranks.resize_with(module.dimension + 1, Rank::new);
        ranks[0].record(Subspace::zero(module.field), &symmetries, &inherited);
        Self { module, factors, symmetries, ranks }
    }

    /// The classes of a dimension. They are complete once all classes of smaller dimension have been covered.
    pub(crate) fn take(&mut self, dimension: usize) -> (Vec<SubmoduleClass<F, T>>, Directory<F>) {
        let rank = std::mem::replace(&mut self.ranks[dimension], Rank::new());
        (rank.classes, rank.directory)
    }

    /// Records the classes of the submodules in which this one is maximal, and returns the sum of those submodules.
    pub(crate) fn cover(&mut self, submodule: &Subspace<F>, inherited: &T) -> Subspace<F> {
        // The covers are the preimages of the simple submodules of the quotient.
        let mut socle = submodule.clone();
        for factor in &self.factors {
            let images = factor.homomorphisms(&self.module, submodule);
            factor.for_each_cover(submodule, &images, |cover| {
                self.ranks[cover.dimension()].record(cover, &self.symmetries, inherited);
            });
            socle.extend(images);
        }
        socle
    }

    /// The submodules in which this one is maximal.
    pub(crate) fn covers(&self, submodule: &Subspace<F>) -> Vec<Subspace<F>> {
        let mut covers = Vec::new();
        for factor in &self.factors {
            factor
                .for_each_cover(submodule, &factor.homomorphisms(&self.module, submodule), |cover| covers.push(cover));
        }
        covers
    }

    /// The sum of the submodules in which this one is maximal, without listing them.
    pub(crate) fn sum_of_covers(&self, submodule: &Subspace<F>) -> Subspace<F> {
        let mut sum = submodule.clone();
        sum.extend(self.factors.iter().flat_map(|factor| factor.homomorphisms(&self.module, submodule)));
        sum
    }
}

impl<F: Field, T: Clone> Rank<F, T> {
    fn new() -> Self {
        Self { directory: Directory(FxHashMap::default()), classes: Vec::new() }
    }

    /// Adds the orbit of a submodule as a class, unless it is known.
    fn record(&mut self, submodule: Subspace<F>, symmetries: &[Matrix<F>], inherited: &T) {
        let places = &mut self.directory.0;
        if places.contains_key(submodule.basis()) {
            return;
        }
        let class = u32::try_from(self.classes.len()).expect("the classes can be numbered in 32 bits");
        places.insert(submodule.basis().into(), Place { class, position: 0 });
        let dimension = submodule.dimension();
        // The bases of the orbit's members, one after the other.
        let mut bases = submodule.basis().to_vec();
        let mut image = submodule.clone();
        let mut builder = OrbitBuilder::new(symmetries.len());
        while let Some(Edge { point, generator }) = builder.next_edge() {
            image.assign_image(&bases[point * dimension..][..dimension], &symmetries[generator]);
            if let Some(known) = places.get(image.basis()) {
                builder.leads_to(known.position);
            } else {
                places.insert(image.basis().into(), Place { class, position: builder.leads_to_new_point() });
                bases.extend_from_slice(image.basis());
            }
        }
        let orbit = builder.finish();
        self.classes.push(SubmoduleClass { submodule, orbit, inherited: inherited.clone() });
    }
}

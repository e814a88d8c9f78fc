//! The submodules of a module up to a group of symmetries, one dimension at a time.
//!
//! Only a representative of each orbit is covered by larger submodules, and the submodules of a dimension are forgotten
//! once it is reached. The time is proportional to the number of submodules.

use algebra::Rng;
use rustc_hash::FxHashMap;

use super::Module;
use super::simple::SimpleModule;
use crate::linear::{Field, Matrix, Subspace};
use crate::orbit::Orbit;

/// An orbit of submodules.
pub(crate) struct SubmoduleClass<F: Field, T> {
    /// The orbit's first point.
    pub(crate) submodule: Subspace<F>,
    pub(crate) orbit: Orbit,
    /// What was passed to [`Lattice::cover`] with a maximal submodule of this one.
    pub(crate) inherited: T,
}

/// The submodules of one dimension, each with the number of its class and its number in that class's orbit.
pub(crate) struct Directory<F: Field>(FxHashMap<Box<[F::Vector]>, (u32, u32)>);

impl<F: Field> Directory<F> {
    /// The two numbers of a submodule that the walk has reached.
    pub(crate) fn find(&self, submodule: &Subspace<F>) -> (usize, usize) {
        let (class, position) = self.0[submodule.basis()];
        (class as usize, position as usize)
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
        let symmetries = if factors[0].dimension == module.dimension { Vec::new() } else { symmetries() };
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
}

impl<F: Field, T: Clone> Rank<F, T> {
    fn new() -> Self {
        Self { directory: Directory(FxHashMap::default()), classes: Vec::new() }
    }

    fn record(&mut self, submodule: Subspace<F>, symmetries: &[Matrix<F>], inherited: &T) {
        let (numbers, class) = (&mut self.directory.0, self.classes.len() as u32);
        if numbers.contains_key(submodule.basis()) {
            return;
        }
        numbers.insert(submodule.basis().into(), (class, 0));
        let dimension = submodule.dimension();
        let mut bases = submodule.basis().to_vec();
        let mut image = submodule.clone();
        let orbit = Orbit::explore(symmetries.len(), |point, generator, unused| {
            image.assign_image(&bases[point * dimension..][..dimension], &symmetries[generator]);
            numbers.get(image.basis()).map(|&(_, position)| position).unwrap_or_else(|| {
                numbers.insert(image.basis().into(), (class, unused));
                bases.extend_from_slice(image.basis());
                unused
            })
        });
        self.classes.push(SubmoduleClass { submodule, orbit, inherited: inherited.clone() });
    }
}

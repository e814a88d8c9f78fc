//! The proof that a chain is complete, level by level from the bottom, after Sims's Verify routine.
//!
//! Let G be the group of a level, H that of the next, Δ the orbit of the coset α = b + W, and M = ⟨H, shifters⟩. We must
//! show that H has index |T| in M, and that M is all of the stabiliser of α. The second holds if some function f from
//! Δ to the right cosets of M has f(α) = M and commutes with G: f(βx) = f(β)x. For a root γ of an orbit of M and m in
//! M, put f(γm) = M·u·m, where u carries α to γ.
//!
//! Each condition is that some element sifts. A large stabiliser makes them few. At worst there is one for each point
//! and generator, as in Schreier's lemma.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::forest::Forest;
use super::level::Level;
use super::{generators_of, order_of, sifts};
use crate::comparison::table::VectorSet;
use crate::linear::{Map, Space, Vector};

/// A point is near α if its orbit under M is no longer than this, as on α's line over a field that G normalises.
const NEAR: usize = 24;

/// How many elements that keep the near points are sought.
const NEAR_ELEMENTS: usize = 3;

/// An element of the group of a level that does not sift.
type Witness = Box<Map>;

/// Proves that a chain is complete, or gives a level and an element that it lacks.
pub(super) fn verify(chain: &Builder) -> Result<(), (usize, Witness)> {
    (0..chain.levels.len()).rev().try_for_each(|depth| verify_level(chain, depth).map_err(|witness| (depth, witness)))
}

/// Proves that the level at `depth` is complete, given that those below it are.
fn verify_level(chain: &Builder, depth: usize) -> Result<(), Witness> {
    let (space, level, below) = (&chain.space, &chain.levels[depth], &chain.levels[depth + 1..]);
    let stabiliser = generators_of(below);
    let mut proof = Proof {
        space,
        preferred: &chain.preferred,
        levels: &chain.levels[depth..],
        level,
        suborbits: Forest::new(space, &[stabiliser, &level.shifters].concat(), &level.fixed),
        block_order: order_of(below) * level.shift_count(),
        near: Vec::new(),
        far: FxHashMap::default(),
        near_symmetry: None,
    };
    proof.check_shifters(stabiliser)?;
    proof.check_suborbits()?;
    level.generators().iter().try_for_each(|generator| proof.check_generator(generator))
}

struct Proof<'a> {
    space: &'a Space,
    preferred: &'a Map,
    /// The level and those below it.
    levels: &'a [Level],
    level: &'a Level,
    /// The orbits of M on Δ, and its order.
    suborbits: Forest,
    block_order: BigUint,
    /// The points near α.
    near: Vec<Vector>,
    /// For the root of each other orbit, its length and generators of its stabiliser in M.
    far: FxHashMap<Vector, (usize, Vec<Map>)>,
    near_symmetry: Option<Symmetry>,
}

/// A group L for the check of an element x. Any generators outside M have been checked, with their conjugates by x.
struct Symmetry {
    /// Its generators that lie in M. They fix αx⁻¹, so their conjugates by x keep α.
    in_block: Vec<Map>,
    /// One point of each of its orbits on Δ.
    representatives: Vec<Vector>,
}

impl Proof<'_> {
    /// An element that keeps α and sifts lies in M, and in H if it fixes b.
    fn require(&self, element: Map) -> Result<(), Witness> {
        if sifts(self.space, self.levels, &element) { Ok(()) } else { Err(Box::new(element)) }
    }

    /// Requires `by⁻¹ · x · by` to sift, for each x of `elements`.
    fn require_conjugates(&self, elements: &[Map], by: &Map, inverse: &Map) -> Result<(), Witness> {
        elements.iter().try_for_each(|element| self.require(self.space.sandwich(inverse, element, by)))
    }

    /// H is normal in M, with an elementary abelian quotient. So its index is |T|.
    fn check_shifters(&self, stabiliser: &[Map]) -> Result<(), Witness> {
        let (space, shifters) = (self.space, &self.level.shifters);
        let inverses: Vec<Map> = shifters.iter().map(|shifter| space.inverse(shifter)).collect();
        for (position, (shifter, inverse)) in shifters.iter().zip(&inverses).enumerate() {
            self.require_conjugates(stabiliser, shifter, inverse)?;
            self.require(space.power(shifter, space.prime() as usize))?;
            for (other, other_inverse) in shifters.iter().zip(&inverses).take(position) {
                self.require(space.product(other_inverse, &space.sandwich(inverse, other, shifter)))?;
            }
        }
        Ok(())
    }

    /// f is well defined, and so commutes with M, if u·s·u⁻¹ lies in M for each s in M that fixes γ.
    fn check_suborbits(&mut self) -> Result<(), Witness> {
        for &root in &self.level.cosets {
            if self.suborbits.contains(root) {
                continue;
            }
            let points = self.suborbits.grow(root);
            let is_regular = self.block_order == points.len().into();
            let stabiliser = if is_regular { Vec::new() } else { self.stabiliser_of(root) };
            if !is_regular {
                let path = self.path(root);
                self.require_conjugates(&stabiliser, &self.space.inverse(&path), &path)?;
            }
            if points.len() <= NEAR {
                self.near.extend(points);
            } else {
                self.far.insert(root, (points.len(), stabiliser));
            }
        }
        Ok(())
    }

    /// f commutes with a generator g. If the stabiliser of two points is small, as in SL(2,q), a few cheap checks of
    /// other elements first make a larger group L.
    fn check_generator(&mut self, generator: &Map) -> Result<(), Witness> {
        let (space, inverse) = (self.space, self.space.inverse(generator));
        let preimage = self.moved(self.level.base, &inverse);
        let length = self.far.get(&self.suborbit_path(preimage).0).map_or(1, |&(length, _)| length);
        let is_dear = length > 4 * NEAR && &self.block_order * 256u32 < BigUint::from(length) * self.level.cosets.len();
        let helpers = if is_dear { self.near_elements(&inverse) } else { Vec::new() };
        for helper in &helpers {
            self.check_near_element(helper)?;
            self.check_near_element(&space.sandwich(&inverse, helper, generator))?;
        }
        self.check_commutes(generator, &self.symmetry(self.conjugate_stabiliser_of(preimage), &helpers))
    }

    /// f commutes with an element that takes α to a near point. One group L serves for most of them.
    fn check_near_element(&mut self, element: &Map) -> Result<(), Witness> {
        let preimage = self.moved(self.level.base, &self.space.inverse(element));
        let fits = |symmetry: &Symmetry| symmetry.in_block.iter().all(|map| self.moved(preimage, map) == preimage);
        if !self.near_symmetry.as_ref().is_some_and(fits) {
            self.near_symmetry = Some(self.symmetry(self.conjugate_stabiliser_of(preimage), &[]));
        }
        self.check_commutes(element, self.near_symmetry.as_ref().expect("it has just been set"))
    }

    /// The group L of some elements of M and some helpers.
    fn symmetry(&self, in_block: Vec<Map>, helpers: &[Map]) -> Symmetry {
        let on_points = Vec::from_iter(in_block.iter().chain(helpers).map(|map| self.level.tree.on_points(map)));
        let (mut seen, mut representatives) = (VectorSet::new(), Vec::new());
        for &point in &self.level.cosets {
            if !seen.contains(self.space, point) {
                seen.add_orbit(self.space, point, &on_points);
                representatives.push(point);
            }
        }
        Symmetry { in_block, representatives }
    }

    /// f commutes with x. If it commutes with a group L and with x⁻¹Lx, then f(βx) = f(β)x for one β gives it for the
    /// whole orbit of β under L.
    fn check_commutes(&self, x: &Map, symmetry: &Symmetry) -> Result<(), Witness> {
        let (space, tree) = (self.space, &self.level.tree);
        self.require_conjugates(&symmetry.in_block, x, &space.inverse(x))?;
        for &point in &symmetry.representatives {
            let (root, from_root) = self.suborbit_path(point);
            let mut quotient = space.sandwich(&self.path(root), &from_root, x);
            let root = self.suborbits.divide(&mut quotient, self.moved(point, x)).expect("the orbits of M cover Δ");
            tree.divide(&mut quotient, root).expect("a root lies in Δ");
            self.require(quotient)?;
        }
        Ok(())
    }

    /// Some elements l of G such that both l and g⁻¹lg take α to a near point, given the inverse of g.
    fn near_elements(&self, inverse: &Map) -> Vec<Map> {
        let space = self.space;
        let start = self.moved(self.level.base, inverse);
        let goals = self.near.iter().map(|&point| self.moved(point, inverse));
        let goal_by_root: FxHashMap<Vector, Vector> = goals.map(|goal| (self.suborbit_path(goal).0, goal)).collect();
        let element_to = |&point: &Vector| {
            let mut element = self.path(point);
            let image = self.moved(start, &element);
            let goal = goal_by_root.get(&self.suborbits.divide(&mut element, image)?)?;
            Some(space.product(&element, &self.suborbit_path(*goal).1))
        };
        self.near.iter().rev().filter_map(element_to).take(NEAR_ELEMENTS).collect()
    }

    fn moved(&self, point: Vector, map: &Map) -> Vector {
        self.level.tree.point(self.space.image(point, map))
    }

    /// The element u for a point of Δ.
    fn path(&self, point: Vector) -> Map {
        self.level.tree.path(point).expect("the point lies in Δ").1
    }

    /// The root γ and the element m for a point of Δ.
    fn suborbit_path(&self, point: Vector) -> (Vector, Map) {
        self.suborbits.path(point).expect("the orbits of M cover Δ")
    }

    /// Generators of the stabiliser in M of a point.
    fn stabiliser_of(&self, point: Vector) -> Vec<Map> {
        let generators = self.suborbits.generators();
        if generators.iter().all(|element| self.moved(point, element) == point) {
            return generators.to_vec();
        }
        let mut chain = Builder::new(self.space, self.preferred);
        chain.reach_order(generators, self.block_order.clone(), point, self.level.fixed.clone());
        [generators_of(&chain.levels[1..]), &chain.levels[0].shifters].concat()
    }

    /// The same, from the stabiliser of the point's root if that has been kept.
    fn conjugate_stabiliser_of(&self, point: Vector) -> Vec<Map> {
        let (root, path) = self.suborbit_path(point);
        let Some((_, stabiliser)) = self.far.get(&root) else { return self.stabiliser_of(point) };
        let inverse = self.space.inverse(&path);
        stabiliser.iter().map(|element| self.space.sandwich(&inverse, element, &path)).collect()
    }
}

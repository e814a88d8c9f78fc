//! The solvable subgroups of the normaliser of an extraspecial group, as factors of a tensor product.
//!
//! An extraspecial group E of order r^(1+2k) acts on r^k dimensions. Its normaliser acts on E/Z(E) by similitudes of
//! the commutator form. Each irreducible solvable group of similitudes is found among the irreducible solvable
//! subgroups of GL(2k,r), which are known by induction, by solving for the forms that it keeps.

use crate::field::{Element, Field, Matrix, MatrixGroup};

use super::linear::{Ambient, Map, Space, Span, Vector, intertwiners};

/// An extraspecial group with generators a1, b1, …, ak, bk in hyperbolic pairs, and a group that acts on E/Z(E).
pub(super) struct Factor {
    /// E/Z(E).
    pub space: Space,
    /// For r = 2, entry i tells whether generator i squares to -1.
    squares: Vector,
    /// Generators of the subgroup that keeps the form.
    pub isometries: Vec<Map>,
    /// For each scalar by which the group can multiply the form, an element that does.
    pub similitudes: Vec<(u64, Map)>,
}

impl Factor {
    /// The factors that an irreducible group over a prime field gives, one for each alternating form it keeps.
    pub fn all_for(group: &MatrixGroup) -> Vec<Factor> {
        let ambient = Ambient::new(group.field(), group.dimension());
        let space = &ambient.space;
        let maps: Vec<Map> = group.generators().iter().map(|matrix| ambient.pack(matrix)).collect();
        let units = space.prime() - 1;
        let mut factors = Vec::new();
        for choice in 0..units.pow(maps.len() as u32) {
            let multipliers: Vec<u64> = (0..maps.len() as u32).map(|i| 1 + choice / units.pow(i) % units).collect();
            for form in alternating_forms(space, &maps, &multipliers) {
                let basis = hyperbolic_basis(space, &form);
                let maps: Vec<Map> =
                    maps.iter().map(|map| space.sandwich(basis.basis(), map, basis.coordinates())).collect();
                factors.push(Factor::new(space, &maps, &multipliers));
            }
        }
        factors
    }

    fn new(space: &Space, maps: &[Map], multipliers: &[u64]) -> Self {
        let (mut similitudes, mut isometries) = (vec![(1, space.identity())], Vec::new());
        let mut next = 0;
        while let Some(&(scalar, element)) = similitudes.get(next) {
            for (map, multiplier) in maps.iter().zip(multipliers) {
                let (scalar, product) = (scalar * multiplier % space.prime(), space.product(&element, map));
                match similitudes.iter().find(|(known, _)| *known == scalar) {
                    Some((_, known)) => isometries.push(space.product(&product, &space.inverse(known))),
                    None => similitudes.push((scalar, product)),
                }
            }
            next += 1;
        }
        let squares = if space.prime() == 2 { invariant_squares(space, maps) } else { 0 };
        Self { space: *space, squares, isometries, similitudes }
    }

    /// The dimension r^k on which the extraspecial group acts.
    pub fn dimension(&self) -> usize {
        (self.space.prime() as usize).pow(self.space.dimension() as u32 / 2)
    }

    /// The r × r matrices of each hyperbolic pair, over a field with the r-th roots of unity.
    pub fn pairs(&self, field: &'static Field) -> Vec<[Matrix; 2]> {
        let prime = self.space.prime() as usize;
        let sign = |axis| if self.space.entry(self.squares, axis) == 1 { field.neg(1) } else { 1 };
        let pair = |i| {
            if prime == 2 { anticommuting(field, sign(2 * i), sign(2 * i + 1)) } else { clock_and_shift(field, prime) }
        };
        (0..self.space.dimension() / 2).map(pair).collect()
    }
}

/// The non-zero alternating forms that each map multiplies by its given scalar.
fn alternating_forms(space: &Space, maps: &[Map], multipliers: &[u64]) -> Vec<Map> {
    let dual = |(map, &scalar)| space.add_map(&Space::ZERO, scalar, &space.transpose(&space.inverse(map)));
    let duals: Vec<Map> = maps.iter().zip(multipliers).map(dual).collect();
    let mut forms = vec![Space::ZERO];
    for direction in intertwiners(space, maps, &duals) {
        let line = |form: Map| (0..space.prime()).map(move |scalar| space.add_map(&form, scalar, &direction));
        forms = forms.into_iter().flat_map(line).collect();
    }
    forms.retain(|form| {
        *form != Space::ZERO
            && space.add_map(form, 1, &space.transpose(form)) == Space::ZERO
            && (0..space.dimension()).all(|axis| space.entry(form[axis], axis) == 0)
    });
    forms
}

fn hyperbolic_basis(space: &Space, form: &Map) -> Span {
    let value = |left, right| space.dot(space.image(left, form), right);
    let mut rest: Vec<Vector> = (1..space.size()).map(|index| space.vector(index)).collect();
    let mut basis = Span::zero(space);
    while let Some(&first) = rest.first() {
        let second = *rest.iter().find(|&&vector| value(first, vector) == 1).expect("the form has no radical");
        basis.extend(space, first);
        basis.extend(space, second);
        rest.retain(|&vector| value(first, vector) == 0 && value(second, vector) == 0);
    }
    basis
}

/// The values on the hyperbolic basis of a quadratic form that the maps keep.
fn invariant_squares(space: &Space, maps: &[Map]) -> Vector {
    let form = |squares: Vector, vector: Vector| {
        let products = (0..space.dimension() / 2).map(|i| space.entry(vector, 2 * i) * space.entry(vector, 2 * i + 1));
        (space.dot(squares, vector) + products.sum::<u64>()) % 2
    };
    let is_kept =
        |&squares: &Vector| maps.iter().all(|map| space.vector_from(|axis| form(squares, map[axis])) == squares);
    (0..space.size())
        .map(|index| space.vector(index))
        .find(is_kept)
        .expect("H¹ vanishes for an irreducible solvable group")
}

/// Two anticommuting matrices whose squares are these signs.
fn anticommuting(field: &'static Field, first: Element, second: Element) -> [Matrix; 2] {
    let elements = || 0..field.characteristic() as Element;
    let (x, y) = elements()
        .flat_map(|x| elements().map(move |y| (x, y)))
        .find(|&(x, y)| field.sub(field.mul(x, x), field.mul(first, field.mul(y, y))) == second)
        .expect("a binary quadratic form takes every non-zero value");
    let matrices = [[[0, 1], [first, 0]], [[x, y], [field.neg(field.mul(first, y)), field.neg(x)]]];
    matrices.map(|rows| Matrix::from_fn(field, 2, |i, j| rows[i][j]))
}

/// Two matrices of odd prime order whose commutator is a scalar of that order.
fn clock_and_shift(field: &'static Field, prime: usize) -> [Matrix; 2] {
    let root = |i| field.exp((field.order() - 1) / prime * i);
    [
        Matrix::from_fn(field, prime, |i, j| if i == j { root(i) } else { 0 }),
        Matrix::from_fn(field, prime, |i, j| Element::from(j == (i + 1) % prime)),
    ]
}

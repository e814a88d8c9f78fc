//! Solvable subgroups of GL(n,q), among them a conjugate of each maximal solvable irreducible one.
//!
//! These are the Aschbacher classes of Eick and Höfling's section 4. An imprimitive group lies in a wreath product.
//! The other classes are built together, by Suprunenko's theorem (*Matrix groups*, chapter 5): a maximal solvable
//! primitive group is semilinear over some GF(q^m), and there normalises an absolutely irreducible tensor product of
//! extraspecial groups, on each of which it acts irreducibly modulo the centre. No factor gives ΓL(1,q^n); m = 1 and one
//! factor the extraspecial normalisers, which include the tensor powers; several factors the tensor products. A group
//! over a subfield, with the scalars added, is of one of these kinds already.

use crate::field::{Element, Field, Matrix, MatrixGroup, prime_power};

use super::extraspecial::Factor;
use super::linear::{Ambient, Map, intertwiners};
use super::{affine_generators, smaller_groups};

/// Generators of each candidate. Some may be reducible, conjugate or not maximal.
pub(super) fn candidates(ambient: &Ambient) -> Vec<Vec<Map>> {
    let divisors = (1..=ambient.dimension).filter(|divisor| ambient.dimension.is_multiple_of(*divisor));
    divisors.flat_map(|divisor| [imprimitive(ambient, divisor), semilinear(ambient, divisor)]).flatten().collect()
}

fn maximal_groups(dimension: usize, order: usize) -> Vec<MatrixGroup> {
    smaller_groups(dimension, order).iter().filter(|class| class.is_maximal).map(|class| class.group.clone()).collect()
}

/// The wreath products with a primitive group on this many blocks.
fn imprimitive(ambient: &Ambient, blocks: usize) -> Vec<Vec<Map>> {
    let Some((prime, exponent)) = prime_power(blocks) else { return Vec::new() };
    let size = ambient.dimension / blocks;
    let pack = |entry: &dyn Fn(usize, usize) -> Element| {
        ambient.pack(&Matrix::from_fn(ambient.field, ambient.dimension, entry))
    };
    let on_first_block =
        |matrix: &Matrix| pack(&|i, j| if i.max(j) < size { matrix.entry(i, j) } else { Element::from(i == j) });
    let on_blocks = |images: Vec<u32>| pack(&|i, j| Element::from(j == images[i / size] as usize * size + i % size));
    let mut groups = Vec::new();
    for top in maximal_groups(exponent as usize, prime) {
        let top: Vec<Map> = affine_generators(&top).expect("the blocks are few").into_iter().map(on_blocks).collect();
        for local in maximal_groups(size, ambient.field.order()) {
            groups.push(local.generators().iter().map(on_first_block).chain(top.iter().copied()).collect());
        }
    }
    groups
}

/// The normalisers of tensor products of extraspecial groups over the extension field of this degree.
fn semilinear(ambient: &Ambient, degree: usize) -> Vec<Vec<Map>> {
    let field =
        Field::of_order(ambient.field.order().pow(degree as u32)).expect("the field is no larger than the space");
    let extension = Ambient::new(field, ambient.dimension / degree);
    let mut factors = Vec::new();
    for dimension in (2..=extension.dimension).filter(|divisor| extension.dimension.is_multiple_of(*divisor)) {
        if let Some((prime, exponent)) = prime_power(dimension).filter(|(prime, _)| field.order() % prime == 1) {
            let groups = smaller_groups(2 * exponent as usize, prime);
            factors.extend(groups.iter().flat_map(|class| Factor::all_for(&class.group)));
        }
    }
    let space = &ambient.space;
    let basis = ambient.basis_for(&space.power(&extension.scalar, (field.order() - 1) / (ambient.field.order() - 1)));
    let over_subfield =
        |maps: Vec<Map>| maps.iter().map(|map| space.sandwich(basis.basis(), map, basis.coordinates())).collect();
    let products = factorisations(&factors, extension.dimension);
    products.iter().map(|factors| over_subfield(normaliser(&extension, ambient.field.order(), factors))).collect()
}

/// The multisets of factors whose dimensions have this product.
fn factorisations(factors: &[Factor], dimension: usize) -> Vec<Vec<&Factor>> {
    if dimension == 1 {
        return vec![Vec::new()];
    }
    let mut products = Vec::new();
    for (i, factor) in factors.iter().enumerate().filter(|(_, factor)| dimension.is_multiple_of(factor.dimension())) {
        for mut product in factorisations(&factors[i..], dimension / factor.dimension()) {
            product.push(factor);
            products.push(product);
        }
    }
    products
}

/// The maps that are linear over the subfield of this order, normalise the scalars and each extraspecial factor, and
/// act on each factor within its group.
fn normaliser(extension: &Ambient, subfield: usize, factors: &[&Factor]) -> Vec<Map> {
    let space = &extension.space;
    let extraspecial = tensor_factors(extension, factors);
    let core = [vec![extension.scalar], extraspecial.concat()].concat();
    // The map that raises the scalars to a power and acts on each factor as given.
    let lift = |power: usize, actions: &[Map]| {
        let mut images = vec![space.power(&extension.scalar, power)];
        for ((factor, generators), action) in factors.iter().zip(&extraspecial).zip(actions) {
            images.extend(action[..generators.len()].iter().map(|&row| {
                let times = |product, (i, generator)| {
                    space.times_power(&product, generator, factor.space.entry(row, i) as usize)
                };
                generators.iter().enumerate().fold(space.identity(), times)
            }));
        }
        intertwiners(space, &core, &images)[0]
    };
    let mut maps = core.clone();
    for (i, factor) in factors.iter().enumerate() {
        let mut actions: Vec<Map> = factors.iter().map(|factor| factor.space.identity()).collect();
        for isometry in &factor.isometries {
            actions[i] = *isometry;
            maps.push(lift(1, &actions));
        }
    }
    // A field automorphism raises the commutators to its power, so each form must be multiplied by that.
    let similitude = |factor: &&Factor, power: usize| {
        factor
            .similitudes
            .iter()
            .find(|(scalar, _)| *scalar == power as u64 % factor.space.prime())
            .map(|(_, map)| *map)
    };
    maps.extend((1..).map(|exponent| subfield.pow(exponent)).find_map(|power| {
        let actions: Vec<Map> = factors.iter().map(|factor| similitude(factor, power)).collect::<Option<_>>()?;
        Some(lift(power, &actions))
    }));
    maps
}

/// The generators of each extraspecial factor. Each hyperbolic pair acts on its own digit of the axes' numbers.
fn tensor_factors(extension: &Ambient, factors: &[&Factor]) -> Vec<Vec<Map>> {
    let mut stride = 1;
    let mut on_next_digit = |pair: [Matrix; 2]| {
        let (place, radix) = (stride, pair[0].dimension());
        stride *= radix;
        let digit = |axis: usize| axis / place % radix;
        pair.map(|matrix| {
            let entry =
                |i, j| if i - digit(i) * place == j - digit(j) * place { matrix.entry(digit(i), digit(j)) } else { 0 };
            extension.pack(&Matrix::from_fn(extension.field, extension.dimension, entry))
        })
    };
    factors
        .iter()
        .map(|factor| factor.pairs(extension.field).into_iter().flat_map(&mut on_next_digit).collect())
        .collect()
}

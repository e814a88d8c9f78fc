//! Larger groups whose orders and classes are known from theory.

use super::*;

/// The upper unitriangular group, by its elements next to the diagonal.
fn unitriangular(ambient: &Ambient) -> Vec<Map> {
    let (field, size) = (ambient.field, ambient.dimension);
    let shear = |row: usize, value| {
        let entry = |i, j| if (i, j) == (row, row + 1) { value } else { Element::from(i == j) };
        ambient.pack(&Matrix::from_fn(field, size, entry))
    };
    (0..size - 1).flat_map(|row| (0..field.degree() as usize).map(move |k| shear(row, field.exp(k)))).collect()
}

fn special_linear(ambient: &Ambient) -> Vec<Map> {
    let upper = unitriangular(ambient);
    let transposed = |map| {
        let matrix = ambient.unpack(map);
        ambient.pack(&Matrix::from_fn(ambient.field, ambient.dimension, |i, j| matrix.entry(j, i)))
    };
    upper.iter().copied().chain(upper.iter().map(transposed)).collect()
}

fn special_linear_order(dimension: usize, order: usize) -> BigUint {
    let power = |exponent: usize| BigUint::from(order).pow(exponent as u32);
    (0..dimension).map(|i| power(dimension) - power(i)).product::<BigUint>() / (order - 1)
}

/// The map that raises each entry to the power p^`twist`, and then multiplies the first by Z(q)^`logarithm`.
fn semilinear(ambient: &Ambient, logarithm: usize, twist: u32) -> Map {
    let field = ambient.field;
    ambient.space.map_from(|axis| {
        let entry = |j| field.pow(ambient.entry(ambient.space.unit(axis), j), field.characteristic().pow(twist));
        ambient.vector_from(|j| if j == 0 { field.mul(entry(0), field.exp(logarithm)) } else { entry(j) })
    })
}

/// The verdict on two groups, each in disguise, which must have this order.
fn are_conjugate(ambient: &Ambient, pair: [&[Map]; 2], order: &BigUint, rng: &mut Rng) -> bool {
    let [from, to] = pair.map(|maps| generated(ambient, &disguised(ambient, maps, rng)));
    assert_eq!([&from, &to].map(|group| group_order(group).unwrap()), [order.clone(), order.clone()]);
    conjugator(&from, &to).unwrap().is_some()
}

/// Over the prime field, the normaliser of SL(n,q) is ΓL(n,q), so the classes are those of the subgroups of the quotient.
#[test]
fn extensions_of_special_linear_groups_are_conjugate_as_in_the_quotient() {
    type Generators = &'static [(usize, u32)];
    let cases: [(usize, usize, usize, Generators, Generators, bool); 9] = [
        (2, 9, 2, &[(0, 1)], &[(4, 0)], false),
        (2, 9, 2, &[(0, 1)], &[(2, 1)], true),
        (2, 9, 4, &[(0, 1), (4, 0)], &[(1, 1)], false),
        (3, 9, 4, &[(2, 0)], &[(1, 1)], false),
        (2, 25, 4, &[(0, 1), (12, 0)], &[(2, 1)], false),
        (2, 49, 2, &[(0, 1)], &[(6, 1)], true),
        (2, 64, 3, &[(0, 2)], &[(21, 0)], false),
        (2, 128, 7, &[(0, 1)], &[(5, 1)], true),
        (6, 4, 2, &[(0, 1)], &[(1, 1)], true),
    ];
    let mut rng = Rng::new(3);
    for (dimension, order, index, first, second, expected) in cases {
        let large = ambient(dimension, order);
        let [from, to] = [first, second].map(|extension| {
            let extension = extension.iter().map(|&(logarithm, twist)| semilinear(&large, logarithm, twist));
            Vec::from_iter(special_linear(&large).into_iter().chain(extension))
        });
        let small = ambient(large.space.dimension(), large.field.characteristic());
        let size = special_linear_order(dimension, order) * index;
        assert_eq!(are_conjugate(&small, [&from, &to], &size, &mut rng), expected, "{order}: {first:?}, {second:?}");
    }
}

#[test]
fn symplectic_groups_are_recognised() {
    let mut rng = Rng::new(4);
    for (rank, order) in [(6, 2), (3, 3), (3, 4), (2, 9)] {
        let ambient = ambient(2 * rank, order);
        let field = ambient.field;
        let transvection = |_| {
            let centre = Vec::from_iter((0..2 * rank).map(|_| rng.below(order) as Element));
            let multiple = field.exp(rng.below(order));
            let form = |i: usize| if i < rank { centre[i + rank] } else { field.neg(centre[i - rank]) };
            let entry = |i, j: usize| field.add((i == j).into(), field.mul(multiple, field.mul(form(i), centre[j])));
            ambient.pack(&Matrix::from_fn(field, 2 * rank, entry))
        };
        let maps = Vec::from_iter((0..8 * rank).map(transvection));
        let power = |exponent: usize| BigUint::from(order).pow(exponent as u32);
        let size = (1..=rank).map(|i| power(2 * i) - 1u32).product::<BigUint>() * power(rank * rank);
        assert!(are_conjugate(&ambient, [&maps, &maps], &size, &mut rng));
    }
}

#[test]
fn an_order_may_exceed_64_bits() {
    let ambient = ambient(12, 2);
    let (upper, order) = (unitriangular(&ambient), BigUint::from(2u32).pow(66));
    assert_eq!(solvable_order(&generated(&ambient, &upper)), Ok(None));
    assert!(are_conjugate(&ambient, [&upper, &upper], &order, &mut Rng::new(5)));
}

#[test]
fn a_search_without_enough_work_gives_no_verdict() {
    let ambient = ambient(6, 2);
    let chain = Chain::generated_by(&ambient.space, &unitriangular(&ambient), None);
    let side = Side::new(&ambient.space, &chain);
    let outcome = |work| search(&ambient, &side, &side, Tactics { seeds: Seeds::Rare, small_order: 1 }, Some(work));
    assert!(outcome(100).is_err());
    assert!(outcome(1 << 30).unwrap().is_some());
}

/// With one generator, a plain Schreier tree would be a path through the whole orbit.
#[test]
fn a_long_cycle_has_a_shallow_tree() {
    let (line, ambient) = (ambient(1, 1 << 17), ambient(18, 2));
    let singer = ambient.space.map_from(|axis| if axis < 17 { line.scalar[axis] } else { ambient.space.unit(axis) });
    let chain = Chain::generated_by(&ambient.space, &[singer], None);
    assert_eq!(chain.group.order, ((1u32 << 17) - 1).into());
    assert!(are_conjugate(&ambient, [&[singer], &[singer]], &chain.group.order, &mut Rng::new(6)));
}

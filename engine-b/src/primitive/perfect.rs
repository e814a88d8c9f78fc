//! The perfect starting groups: the last terms of the derived series of the insoluble primitive groups.
//!
//! Which ones occur is the one fact taken from the literature. It is the classification of the primitive groups of
//! degree up to 50 by Sims, extended by Dixon and Mortimer (*The primitive permutation groups of degree less than
//! 1000*, 1988) and, for the affine groups, by Roney-Dougal and Unger (*The affine primitive permutation groups of
//! degree less than 1000*, 2003). Each group is built here from its definition.

use algebra::{Group, Order, Perm};
use irreducible::field::{Element, Field, prime_power};

use super::actions::{
    on_bisections, on_both_sides, on_cosets, on_cosets_of, on_grid, on_subsets, subgroup_of_index, subgroup_such_that,
};
use super::classical::Geometry;
use super::hoffman_singleton;

/// The starting groups of a degree up to 63, other than the alternating group. Some may be conjugate.
pub(super) fn starting_groups(degree: usize) -> Vec<Group> {
    let mut groups = projective_groups(degree);
    groups.extend((5..degree).filter(|m| m * (m - 1) / 2 == degree).map(|m| on_subsets(&alternating(m), 2)));
    groups.extend(affine_groups(degree));
    groups.extend(exceptional_groups(degree));
    groups
}

/// The alternating group, which is perfect from degree 5 on.
pub(super) fn alternating(degree: usize) -> Group {
    let cycle = |points: Vec<usize>| Perm::cycle(&points).expect("the points are distinct");
    let generators = [cycle(vec![0, 1, 2]), cycle((1 - degree % 2..degree).collect())];
    Group::with_order(degree, &generators, Order::factorial(degree) / Order::of(2))
}

fn psl(dimension: usize, order: usize) -> Group {
    Geometry::new(dimension, order).projective_special_linear()
}

fn is_perfect_linear(dimension: usize, order: usize) -> bool {
    prime_power(order).is_some() && (dimension > 2 || order > 3)
}

/// The pairs (d, q) for which SL(d,q) is perfect and `count(d, q)` is the degree.
fn linear_parameters(degree: usize, count: fn(u32, usize) -> usize) -> impl Iterator<Item = (usize, usize)> {
    let pairs = (2..=degree.ilog2() + 1).flat_map(move |d| (2..degree).map(move |q| (d, q)));
    pairs.filter(move |&(d, q)| count(d, q) == degree && is_perfect_linear(d as usize, q)).map(|(d, q)| (d as usize, q))
}

fn projective_groups(degree: usize) -> Vec<Group> {
    linear_parameters(degree, |d, q| (q.pow(d) - 1) / (q - 1)).map(|(d, q)| psl(d, q)).collect()
}

fn affine_groups(degree: usize) -> Vec<Group> {
    let spaces = linear_parameters(degree, |d, q| q.pow(d)).map(|(d, q)| Geometry::new(d, q));
    let mut groups: Vec<Group> = spaces.map(|space| space.affine(&space.special_linear())).collect();
    if degree == 16 {
        // A7, A6 and A5 in SL(4,2), which is A8.
        let space = Geometry::new(4, 2);
        let linear = [
            subgroup_of_index(&space.special_linear(), 8),
            space.symplectic().derived_subgroup(),
            space.orthogonal_minus().derived_subgroup(),
        ];
        groups.extend(linear.iter().map(|linear| space.affine(linear)));
    }
    groups
}

/// The groups outside the families above. Where a group acts on cosets, its subgroups of that index are all alike
/// under its automorphisms.
fn exceptional_groups(degree: usize) -> Vec<Group> {
    let cosets = |group: Group| on_cosets(&group, degree);
    let psu_3_3 = || Geometry::new(3, 9).projective_special_unitary();
    let psp_4_3 = |axes: &[usize]| Geometry::new(4, 3).projective_symplectic(axes);
    let sp_6_2 = || Geometry::new(6, 2).symplectic();
    match degree {
        11 => vec![cosets(psl(2, 11)), point_stabiliser(&mathieu_12())],
        12 => vec![cosets(point_stabiliser(&mathieu_12())), mathieu_12()],
        15 => vec![cosets(alternating(7))],
        21 => vec![cosets(psl(2, 7))],
        22 => vec![point_stabiliser(&point_stabiliser(&mathieu_24()))],
        23 => vec![point_stabiliser(&mathieu_24())],
        24 => vec![mathieu_24()],
        25 => vec![on_grid(&alternating(5))],
        27 => vec![cosets(psp_4_3(&[0]))],
        28 => vec![cosets(psl(2, 7)), cosets(psl(2, 8)), psu_3_3(), cosets(sp_6_2())],
        35 => vec![on_subsets(&alternating(7), 3), on_bisections(&alternating(8))],
        36 => {
            let simple = [psl(2, 8), psl(2, 9), psu_3_3(), psp_4_3(&[0]), sp_6_2()].map(cosets);
            simple.into_iter().chain([on_grid(&psl(2, 5)), on_grid(&alternating(6))]).collect()
        }
        40 => vec![psp_4_3(&[0]), psp_4_3(&[0, 2])],
        45 => vec![cosets(psl(2, 9)), cosets(psp_4_3(&[0]))],
        49 => vec![on_grid(&psl(3, 2)), on_grid(&alternating(7))],
        50 => vec![hoffman_singleton::automorphisms().derived_subgroup()],
        52 => vec![cosets(psl(3, 3))],
        55 => {
            let mathieu_11 = point_stabiliser(&mathieu_12());
            psl_2_11_on_55_points().into_iter().chain([on_subsets(&mathieu_11, 2)]).collect()
        }
        56 => vec![cosets(psl(3, 4)), on_subsets(&alternating(8), 3)],
        57 => vec![cosets(psl(2, 19))],
        60 => vec![on_both_sides(&alternating(5))],
        63 => {
            let unitary = [1, 3].map(|axes| Geometry::new(3, 9).projective_special_unitary_on_axes(axes));
            unitary.into_iter().chain([Geometry::new(6, 2).projective_symplectic(&[0])]).collect()
        }
        _ => Vec::new(),
    }
}

/// PSL(2,11) on the cosets of D12 and on those of A4, whose derived groups have the orders 3 and 4.
fn psl_2_11_on_55_points() -> [Group; 2] {
    let group = psl(2, 11);
    [3, 4].map(|derived_order| {
        let is_wanted = |subgroup: &Group| subgroup.derived_subgroup().order() == Order::of(derived_order);
        on_cosets_of(&group, &subgroup_such_that(&group, 55, is_wanted))
    })
}

/// The stabiliser of the last point, on the others.
fn point_stabiliser(group: &Group) -> Group {
    let last = group.degree() - 1;
    Group::new(last, group.stabiliser(last).generators())
}

/// The group of the two Mongean shuffles of twelve cards.
fn mathieu_12() -> Group {
    Group::new(12, &[Perm::from_fn(12, |t| 11 - t), Perm::from_fn(12, |t| (2 * t).min(23 - 2 * t))])
}

/// Conway's definition on the projective line over GF(23): t ↦ t + 1, t ↦ -1/t, and the map that takes t to t³/9 or
/// 9t³ as t is a square or not.
fn mathieu_24() -> Group {
    const INFINITY: usize = 23;
    let field = Field::of_order(23).expect("23 is prime");
    let shift = Perm::from_fn(INFINITY, |t| (t + 1) % 23);
    let invert = Perm::from_fn(24, |t| match t {
        0 => INFINITY,
        INFINITY => 0,
        _ => field.neg(field.inverse(t as Element)) as usize,
    });
    let twist = Perm::from_fn(INFINITY, |t| {
        let is_square = field.log(t as Element).is_none_or(|logarithm| logarithm % 2 == 0);
        field.mul(field.pow(t as Element, 3), if is_square { field.inverse(9) } else { 9 }) as usize
    });
    Group::new(24, &[shift, invert, twist])
}

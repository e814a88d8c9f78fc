//! New permutation groups from old: the actions on an orbit of objects, on cosets and on tuples.

use algebra::{Group, Perm, PointSet, Rng};

/// The action of `generators` on the orbit of `seed`, where `same` tells whether two values are one point.
fn orbit_action<G, T>(generators: &[G], seed: T, act: impl Fn(&T, &G) -> T, same: impl Fn(&T, &T) -> bool) -> Group {
    let mut orbit = vec![seed];
    let mut images = vec![Vec::new(); generators.len()];
    let mut next = 0;
    while next < orbit.len() {
        for (generator, images) in generators.iter().zip(&mut images) {
            let image = act(&orbit[next], generator);
            let number = orbit.iter().position(|known| same(known, &image)).unwrap_or(orbit.len());
            if number == orbit.len() {
                orbit.push(image);
            }
            images.push(number);
        }
        next += 1;
    }
    let perms: Vec<Perm> = images.iter().map(|images| Perm::from_fn(orbit.len(), |point| images[point])).collect();
    Group::new(orbit.len(), &perms)
}

/// The action of `generators` on the orbit of `seed`.
pub(super) fn on_orbit<G, T: PartialEq>(generators: &[G], seed: T, act: impl Fn(&T, &G) -> T) -> Group {
    orbit_action(generators, seed, act, T::eq)
}

/// The action on the images of the first `size` points, as a set.
pub(super) fn on_subsets(group: &Group, size: usize) -> Group {
    on_orbit(group.generators(), PointSet::below(size), |set, perm| perm.image_of(*set))
}

/// The action on the partitions of the points into two halves.
pub(super) fn on_bisections(group: &Group) -> Group {
    let all = PointSet::below(group.degree());
    on_orbit(group.generators(), PointSet::below(group.degree() / 2), |half, perm| {
        let image = perm.image_of(*half);
        if image.contains(0) { image } else { all & !image }
    })
}

/// A subgroup of this index, found by trying pairs of elements. The caller knows that two elements generate one:
/// if none do, the search does not end.
pub(super) fn subgroup_of_index(group: &Group, index: usize) -> Group {
    subgroup_such_that(group, index, |_| true)
}

/// As [`subgroup_of_index`], for a subgroup that passes a test.
pub(super) fn subgroup_such_that(group: &Group, index: usize, is_wanted: impl Fn(&Group) -> bool) -> Group {
    let order = group.order() / algebra::Order::of(index);
    let mut rng = Rng::new(index as u64);
    loop {
        let (a, b) = (group.random_element(&mut rng), group.random_element(&mut rng));
        let words = [a, b, a * b, a * a * b, a * b * b, a.commutator(&b)];
        if words.iter().all(|word| algebra::Order::factorise(word.order()).is_some_and(|o| o.divides(order))) {
            // The bound is the whole group's order, so the order found is exact.
            let subgroup = Group::with_order(group.degree(), &[a, b], group.order());
            if subgroup.order() == order && is_wanted(&subgroup) {
                return subgroup;
            }
        }
    }
}

/// The action on the cosets of a subgroup of this index. The caller knows that all such subgroups give one group.
pub(super) fn on_cosets(group: &Group, index: usize) -> Group {
    on_cosets_of(group, &subgroup_of_index(group, index))
}

pub(super) fn on_cosets_of(group: &Group, subgroup: &Group) -> Group {
    let same = |a: &Perm, b: &Perm| subgroup.contains(&(*a * b.inverse()));
    orbit_action(&group.few_generators(), Perm::IDENTITY, |coset, perm| *coset * *perm, same)
}

/// The direct square of a group, on the group's elements by multiplication from the left and from the right.
pub(super) fn on_both_sides(group: &Group) -> Group {
    let sides = |&perm: &Perm| [(perm, Perm::IDENTITY), (Perm::IDENTITY, perm)];
    let generators: Vec<_> = group.generators().iter().flat_map(sides).collect();
    on_orbit(&generators, Perm::IDENTITY, |&element, &(left, right)| left.inverse() * element * right)
}

/// The direct square of a group, on ordered pairs of points.
pub(super) fn on_grid(group: &Group) -> Group {
    let side = group.degree();
    let on_axes = |perm: &Perm| {
        [
            Perm::from_fn(side * side, |cell| cell / side * side + perm.apply(cell % side)),
            Perm::from_fn(side * side, |cell| perm.apply(cell / side) * side + cell % side),
        ]
    };
    Group::new(side * side, &group.generators().iter().flat_map(on_axes).collect::<Vec<_>>())
}

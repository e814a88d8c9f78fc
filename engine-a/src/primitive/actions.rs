//! New actions of a given group.

use algebra::{Group, Order, Perm, PointSet, Rng};

use crate::quotient::coset_table;

/// A subgroup of the given index. The group must have one with two generators, and its uses here have just one up to
/// automorphisms, so the random search decides nothing.
pub(super) fn subgroup_of_index(group: &Group, index: usize) -> Group {
    subgroups_of_index(group, index).next().expect("the search has no end")
}

/// An endless sequence of random subgroups with two generators.
fn subgroups_of_index(group: &Group, index: usize) -> impl Iterator<Item = Group> {
    let order = group.order() / Order::of(index);
    let mut rng = Rng::new(0);
    let random_subgroup = move || {
        let pair = [group.random_element(&mut rng), group.random_element(&mut rng)];
        Group::with_order(group.degree(), &pair, group.order())
    };
    std::iter::repeat_with(random_subgroup).filter(move |subgroup| subgroup.order() == order)
}

/// The action on the cosets of [`subgroup_of_index`].
pub(super) fn on_cosets(group: &Group, index: usize) -> Group {
    on_cosets_of(group, &subgroup_of_index(group, index))
}

/// Two actions of one degree, for a group with two kinds of subgroup of that index whose derived subgroups differ in
/// order.
pub(super) fn on_cosets_of_two_kinds(group: &Group, index: usize) -> [Group; 2] {
    let first = subgroup_of_index(group, index);
    let derived_order = first.derived_subgroup().order();
    let second = subgroups_of_index(group, index).find(|other| other.derived_subgroup().order() != derived_order);
    [first, second.expect("the search has no end")].map(|subgroup| on_cosets_of(group, &subgroup))
}

fn on_cosets_of(group: &Group, subgroup: &Group) -> Group {
    let (cosets, table) = coset_table(group, subgroup);
    let index = cosets.len();
    Group::new(index, &table.iter().map(|images| Perm::from_fn(index, |coset| images[coset])).collect::<Vec<_>>())
}

/// G × G on the elements of G, by multiplication on the left and on the right.
pub(super) fn diagonal_action(group: &Group) -> Group {
    let mut elements = Vec::new();
    group.for_each_element(|element| elements.push(*element));
    let position = |product: Perm| elements.iter().position(|&other| other == product).expect("a group is closed");
    let multiplying = |left: Perm, right: Perm| Perm::from_fn(elements.len(), |i| position(left * elements[i] * right));
    let on_each_side = |&generator| [multiplying(generator, Perm::IDENTITY), multiplying(Perm::IDENTITY, generator)];
    Group::new(elements.len(), &group.generators().iter().flat_map(on_each_side).collect::<Vec<_>>())
}

/// The action on the images of a set.
pub(super) fn on_images_of(group: &Group, set: PointSet) -> Group {
    let mut sets = vec![set];
    let mut table = vec![Vec::new(); group.generators().len()];
    let mut next = 0;
    while let Some(&set) = sets.get(next) {
        for (generator, images) in group.generators().iter().zip(&mut table) {
            let image = generator.image_of(set);
            let known = sets.iter().position(|&other| other == image);
            images.push(known.unwrap_or(sets.len()));
            sets.extend(known.is_none().then_some(image));
        }
        next += 1;
    }
    Group::new(next, &table.iter().map(|images| Perm::from_fn(next, |i| images[i])).collect::<Vec<_>>())
}

/// The stabiliser of the last point, on the other points.
pub(super) fn last_point_stabiliser(group: &Group) -> Group {
    let last = group.degree() - 1;
    group.stabiliser(last).restricted_to(PointSet::below(last))
}

/// `factor` wr `top` on tuples of points, each numbered by reading its entries as digits.
pub(super) fn product_action(factor: &Group, top: &Group) -> Group {
    let base = factor.degree();
    let length = top.degree();
    let degree = base.pow(length as u32);
    let rewrite = |move_digit: &dyn Fn(usize, usize) -> (usize, usize)| {
        Perm::from_fn(degree, |tuple| {
            let digits = (0..length).map(|place| move_digit(place, tuple / base.pow(place as u32) % base));
            digits.map(|(place, digit)| digit * base.pow(place as u32)).sum()
        })
    };
    let mut generators: Vec<_> =
        top.generators().iter().map(|g| rewrite(&|place, digit| (g.apply(place), digit))).collect();
    for (moved, g) in (0..length).flat_map(|place| factor.generators().iter().map(move |g| (place, g))) {
        generators.push(rewrite(&|place, digit| (place, if place == moved { g.apply(digit) } else { digit })));
    }
    Group::new(degree, &generators)
}

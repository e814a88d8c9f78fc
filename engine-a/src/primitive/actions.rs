//! New actions of a given group.

use algebra::{Group, Order, Perm, PointSet, Rng};

use crate::quotient::coset_table;

/// A subgroup of the given index. The group must have one with two generators, and its uses here have just one up to
/// automorphisms, so the random search decides nothing.
pub(super) fn subgroup_of_index(group: &Group, index: usize) -> Group {
    let order = group.order() / Order::of(index);
    let mut rng = Rng::new(0);
    loop {
        let pair = [group.random_element(&mut rng), group.random_element(&mut rng)];
        let subgroup = Group::with_order(group.degree(), &pair, group.order());
        if subgroup.order() == order {
            return subgroup;
        }
    }
}

/// The action on the cosets of [`subgroup_of_index`].
pub(super) fn on_cosets(group: &Group, index: usize) -> Group {
    let (_, table) = coset_table(group, &subgroup_of_index(group, index));
    Group::new(index, &table.iter().map(|images| Perm::from_fn(index, |coset| images[coset])).collect::<Vec<_>>())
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

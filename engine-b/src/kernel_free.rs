//! Whether a part can have a wanted group whose kernel on the blocks is trivial, judged from its top group H alone.
//!
//! Such a group is H itself, acting on the cosets of a maximal subgroup of the stabiliser H₀ of a block. Most tops have
//! none, and these tests cost far less than the normaliser and the presentation of H.

use algebra::{Group, Perm, PointSet, Rng};

/// Random transitive subgroups of H to try. So many cost less than the construction that they may spare.
const ATTEMPTS: usize = 24;

/// Random elements to choose each generator of such a subgroup from.
const CHOICES: usize = 4;

/// `false` proves that there is no such group, or no minimal transitive one if only those are wanted. The top must be
/// transitive.
pub(crate) fn may_have_trivial_kernel(block_size: usize, top: &Group, only_minimal: bool) -> bool {
    let stabiliser = top.stabiliser(0);
    // The orbits of a central element of prime order are a minimal system with a kernel, and so with a smaller top.
    let is_outranked = centre(top, &stabiliser).any(|central| (2..=block_size as u64).contains(&central.order()));
    !is_outranked && (block_size > 2 || !only_minimal || may_be_minimal_on_pairs(top, &stabiliser))
}

/// The elements of the centre of a transitive group. Each is known by its image of 0, which the stabiliser must fix.
fn centre<'a>(group: &'a Group, stabiliser: &Group) -> impl Iterator<Item = Perm> + use<'a> {
    let moved = stabiliser.generators().iter().fold(PointSet::EMPTY, |moved, generator| moved | generator.support());
    let rebased = group.with_base(&[0]);
    let centralising = move |image| {
        let level = rebased.levels().next().expect("a transitive group");
        Perm::from_fn(group.degree(), |point| level.coset(point).forward.apply(image))
    };
    (PointSet::below(group.degree()) - moved).iter().map(centralising).filter(|perm| group.contains(perm))
}

/// With blocks of 2, a point's stabiliser has index 2 in H₀. A subgroup U that is transitive on the blocks is
/// transitive on the points unless U₀ fixes one. So in a minimal group the point's stabiliser holds the squares of H₀,
/// and U₀ for each proper U. Returns `false` if those that were tried generate H₀.
fn may_be_minimal_on_pairs(top: &Group, stabiliser: &Group) -> bool {
    let mut fixing = stabiliser.derived_subgroup();
    stabiliser.generators().iter().for_each(|generator| _ = fixing.extend(&generator.pow(2)));
    let mut rng = Rng::new(0);
    for _ in 0..ATTEMPTS {
        if fixing.order() == stabiliser.order() {
            break;
        }
        let subgroup = random_transitive_subgroup(top, &mut rng);
        if subgroup.order() != top.order() {
            subgroup.stabiliser(0).generators().iter().for_each(|generator| _ = fixing.extend(generator));
        }
    }
    fixing.order() != stabiliser.order()
}

/// One with few generators, which is the likelier to be proper.
fn random_transitive_subgroup(group: &Group, rng: &mut Rng) -> Group {
    let mut generators = Vec::new();
    let mut orbit = PointSet::single(0);
    while orbit.len() < group.degree() {
        let with_orbit = |element| (element, orbit.closure(&[&generators[..], &[element]].concat()));
        let choices = (0..CHOICES).map(|_| group.random_element(rng)).map(with_orbit);
        let (element, larger) = choices.max_by_key(|(_, larger)| larger.len()).expect("there is a choice");
        if larger != orbit {
            generators.push(element);
            orbit = larger;
        }
    }
    Group::new(group.degree(), &generators)
}

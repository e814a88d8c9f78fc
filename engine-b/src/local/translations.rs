//! Recognises the affine groups among the primitive ones.

use algebra::{Group, Order};

/// The regular normal subgroup of a primitive group of prime-power degree, if there is one.
///
/// It lists the point stabiliser, but only if the order of that divides the order of GL(d,p).
pub(super) fn translation_subgroup(group: &Group) -> Option<Group> {
    let degree = group.degree();
    let [(prime, rank)] = Order::of(degree).factors().collect::<Vec<_>>()[..] else { return None };
    let linear_order: Order = (0..rank as u32).map(|i| Order::of(degree - prime.pow(i))).product();
    let stabiliser = group.stabiliser(0);
    if !stabiliser.order().divides(linear_order) {
        return None;
    }
    // One of the elements that send 0 to 1 would be a translation.
    let step = group.with_base(&[0]).levels().next()?.coset(1).forward;
    let mut found = None;
    stabiliser.for_each_element(|&element| {
        let candidate = element * step;
        let commutes_with_conjugate = |perm| candidate.commutator(&candidate.conjugated_by(perm)).is_identity();
        if found.is_none()
            && candidate.pow(prime as u64).is_identity()
            && candidate.support().len() == degree
            && group.generators().iter().all(commutes_with_conjugate)
        {
            found = Some(group.normal_closure(&[candidate])).filter(|closure| closure.order() == Order::of(degree));
        }
    });
    found
}

//! The search that knows the normaliser must end at the canonical conjugate.

use algebra::{Group, Rng, canonical_form};
use conjugacy::{canonical_conjugate_knowing, guided_form, quick_attempt, quick_canonical_conjugate};

use crate::samples::*;

fn assert_canonical(group: &Group, rng: &mut Rng) {
    let group = disguise(group, rng);
    let (canonical, conjugator) = canonical_conjugate_knowing(&group, &guided_form(&group).normaliser);
    assert_eq!(canonical, canonical_form(&group).canonical, "{group:?}");
    assert_eq!(group.conjugated_by(&conjugator), canonical.group());
}

#[test]
fn products_get_their_canonical_conjugates() {
    let mut rng = Rng::new(0);
    for names in FAMILIES.iter().cycle().take(320) {
        assert_canonical(&random_product(names, 8 + rng.below(24), 1 + rng.below(6), &mut rng), &mut rng);
    }
}

/// The orders lie on both sides of each limit on sweeps, and some groups have fixed points.
#[test]
fn codes_over_prime_fields_get_their_canonical_conjugates() {
    let mut rng = Rng::new(1);
    for (prime, longest) in [(2, 18), (2, 18), (3, 12), (5, 8), (7, 6)].into_iter().cycle().take(200) {
        let length = longest - rng.below(longest / 2);
        let rows: Vec<Vec<_>> =
            (0..=rng.below(length)).map(|_| (0..length).map(|_| rng.below(prime)).collect()).collect();
        for group in [code(prime, &rows), random_cyclic_code(prime, length, &mut rng)] {
            let fixed_points = [0, 0, 1, 12][rng.below(4)];
            assert_canonical(&Group::new(group.degree() + fixed_points, group.generators()), &mut rng);
        }
    }
}

#[test]
fn hamming_and_reed_muller_codes_get_their_canonical_conjugates() {
    let hamming = cyclic_rows(15, &[1, 1, 0, 0, 1]);
    let bch = cyclic_rows(15, &[1, 0, 0, 0, 1, 0, 1, 1, 1]);
    for rows in [hamming, bch, reed_muller_rows(2, 4), reed_muller_rows(1, 5)] {
        assert_canonical(&code(2, &rows), &mut Rng::new(2));
    }
}

/// The fingerprint is that of release 0.1.0.
#[test]
fn a_slow_case_keeps_its_fingerprint() {
    let group = case("subdirect-S4x16-3gens");
    let (canonical, _) = canonical_conjugate_knowing(&group, &guided_form(&group).normaliser);
    assert_eq!(canonical.fingerprint().to_string(), "1-7c49d2f71708d1f568f2f15741e40f98");
    assert_eq!(canonical_form(&group).canonical, canonical);
}

#[test]
fn a_short_search_names_some_groups_past_the_budget_and_gives_up_on_the_longer_codes() {
    let golay = code(2, &cyclic_rows(23, &[1, 1, 0, 0, 0, 1, 1, 1, 0, 1, 0, 1]));
    for group in [golay, random_product(&["S4"], 64, 12, &mut Rng::new(0))] {
        assert!(quick_attempt(&group).form.is_none());
        let (canonical, _) = canonical_conjugate_knowing(&group, &guided_form(&group).normaliser);
        assert_eq!(quick_canonical_conjugate(&group), Some(canonical));
    }
    assert_eq!(quick_canonical_conjugate(&case("code-hamming-31-26")), None);
}

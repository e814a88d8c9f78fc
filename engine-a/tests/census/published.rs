//! The engine against published figures.

use algebra::{Group, Order, Perm, canonical_form};

use crate::lists::{primitive, transitive};

/// Degrees 1 to 31, from Table 1 of Holt and Royle, *A census of small transitive groups and vertex-transitive graphs*.
const TRANSITIVE: [usize; 31] = [
    1, 1, 2, 5, 5, 16, 7, 50, 34, 45, 8, 301, 9, 63, 104, 1954, 10, 983, 8, 1117, 164, 59, 7, 25000, 211, 96, 2392,
    1854, 8, 5712, 12,
];

/// Degrees 1 to 63, from OEIS A000019.
const PRIMITIVE: [usize; 63] = [
    1, 1, 2, 2, 5, 4, 7, 7, 11, 9, 8, 6, 9, 4, 6, 22, 10, 4, 8, 4, 9, 4, 7, 5, 28, 7, 15, 14, 8, 4, 12, 7, 4, 2, 6, 22,
    11, 4, 2, 8, 10, 4, 10, 4, 9, 2, 6, 4, 40, 9, 2, 3, 8, 4, 8, 9, 5, 2, 6, 9, 14, 4, 8,
];

/// The transitive subgroups of the symmetric group, conjugates counted apart: degrees 1 to 18, from OEIS A337015.
const LABELLED: [u64; 18] = [
    1,
    1,
    2,
    9,
    20,
    279,
    512,
    19087,
    71602,
    636365,
    1517042,
    321965982,
    240609602,
    8809543877,
    144729615032,
    26818608209252,
    6603755558402,
    2737593592637477,
];

#[test]
fn transitive_groups_number_as_published() {
    assert_eq!((1..=TRANSITIVE.len()).map(|degree| transitive(degree).len()).collect::<Vec<_>>(), TRANSITIVE);
}

/// From the same table. Its stages are larger than any below, and more of them compare rival children.
#[test]
fn degree_36_numbers_as_published() {
    assert_eq!(transitive(36).len(), 121_279);
}

#[test]
fn primitive_groups_number_as_published() {
    assert_eq!((1..=PRIMITIVE.len()).map(|degree| primitive(degree).len()).collect::<Vec<_>>(), PRIMITIVE);
}

#[test]
fn class_sizes_sum_to_the_published_numbers_of_subgroups() {
    for (degree, published) in (1..).zip(LABELLED) {
        let class_size = |(generators, _): &(Vec<Perm>, _)| {
            let normaliser = canonical_form(&Group::new(degree, generators)).normaliser_order;
            (Order::factorial(degree) / normaliser).to_u64().unwrap()
        };
        assert_eq!(transitive(degree).iter().map(class_size).sum::<u64>(), published, "degree {degree}");
    }
}

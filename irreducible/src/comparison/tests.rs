use super::*;
use crate::field::{Element, Field};

fn group(order: usize, matrices: &[&[Element]]) -> MatrixGroup {
    let (field, size) = (Field::of_order(order).unwrap(), matrices[0].len().isqrt());
    let matrices = matrices.iter().map(|entries| Matrix::from_fn(field, size, |i, j| entries[i * size + j]));
    MatrixGroup::new(field, size, matrices.collect()).unwrap()
}

#[test]
fn conjugacy_is_decided_unless_both_groups_are_out_of_scope() {
    let (reducible, special_linear) = (group(5, &[&[1, 1, 0, 1]]), group(5, &[&[1, 1, 0, 1], &[1, 0, 1, 1]]));
    let quaternion = group(5, &[&[0, 1, 4, 0], &[2, 0, 0, 3]]);
    assert_eq!(conjugator(&reducible, &reducible), Err(Undecided::Reducible));
    assert_eq!(conjugator(&special_linear, &special_linear), Err(Undecided::Insoluble));
    assert_eq!(conjugator(&reducible, &quaternion), Ok(None));
    assert_eq!(conjugator(&quaternion, &special_linear), Ok(None));
    assert_eq!(
        [&reducible, &quaternion, &special_linear].map(|group| solvable_order(group).unwrap()),
        [Some(5), Some(8), None]
    );
}

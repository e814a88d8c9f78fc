//! Eick and Höfling's Table 2: the maximal solvable irreducible subgroups of GL(n,q) for a prime n.
//!
//! The table gives six lines, each with an order and a necessary condition, and says that not all occur in all cases.
//! The cases in which one does not are added here. IRREDSOL's maximal groups show each of them, in GL(2,2), GL(2,3),
//! GL(2,5), GL(3,4), GL(5,11) and GL(7,8).

use crate::Published;

/// The orders of the maximal solvable irreducible subgroups of GL(n,q), ascending, for a prime n and a prime power q.
///
/// ```
/// assert_eq!(golden::maximal_orders_in_prime_dimension(2, 13).printed, [288, 288, 336]);
/// assert_eq!(golden::maximal_orders_in_prime_dimension(3, 4).printed, [189, 648]);
/// assert_eq!(golden::maximal_orders_in_prime_dimension(5, 11).printed, [3000, 6000, 805250, 2000000]);
/// assert_eq!(golden::maximal_orders_in_prime_dimension(7, 8).printed, [16464, 16464, 14680057, 34588806]);
/// ```
pub fn maximal_orders_in_prime_dimension(n: u64, q: u64) -> Published<Vec<u64>> {
    let mut orders = Vec::new();
    // Over GF(2) the imprimitive group is reducible. In GL(2,3), GL(2,5) and GL(3,4) it normalises an extraspecial
    // group, and so lies in a group of a later line.
    if q > 2 && ![(2, 3), (2, 5), (3, 4)].contains(&(n, q)) {
        orders.push(n * (n - 1) * (q - 1).pow(n as u32));
    }
    // GL(2,3) is solvable itself, and is the extraspecial one.
    if (n, q) != (2, 3) {
        orders.push(n * (q.pow(n as u32) - 1));
    }
    if q % n == 1 {
        orders.extend(extraspecial_tops(n).into_iter().map(|top| top * n * n * (q - 1)));
    }
    orders.sort_unstable();
    Published { printed: orders, source: "Eick and Höfling, Table 2, less the lines that do not occur", erratum: None }
}

/// The orders of the subgroups of SL(2,n) that act on the extraspecial group in the lines that occur.
fn extraspecial_tops(n: u64) -> Vec<u64> {
    let mut tops = match n % 8 {
        3 | 5 => vec![24],
        1 | 7 => vec![48, 48],
        _ => vec![],
    };
    // The normalisers of the two tori, unless they lie in one of those groups or, for n = 2, the one in the other.
    if ![3, 7].contains(&n) {
        tops.push(2 * (n + 1));
    }
    if n > 7 {
        tops.push(2 * (n - 1));
    }
    tops
}

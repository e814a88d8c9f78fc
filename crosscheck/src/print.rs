//! A computed value against a published one.

use golden::Published;

/// How a computed value stands to the literature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// It is the printed value, and no erratum is recorded.
    Equal,
    /// It is the recorded correction of the printed value.
    KnownErratum,
    /// It is anything else. That includes a printed value that is known to be wrong.
    Different,
}

/// Compares a computed value with the printed one, or with its correction if it has one.
pub fn compare_with_print<T: PartialEq>(computed: &T, published: &Published<T>) -> Comparison {
    match published.erratum {
        _ if computed != published.accepted() => Comparison::Different,
        Some(_) => Comparison::KnownErratum,
        None => Comparison::Equal,
    }
}

//! A value as printed, with its source and any correction.

use crate::tsv::{FromCell, Tsv};

const ERRATA: Tsv = Tsv { text: include_str!("../data/errata.tsv"), key_columns: 0 };

/// A value from the literature.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Published<T> {
    /// The value as its source gives it, right or wrong.
    pub printed: T,
    /// Where it is printed.
    pub source: &'static str,
    /// The correction, where the print is known to be wrong.
    pub erratum: Option<Erratum<T>>,
}

/// The correction of a printed value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Erratum<T> {
    /// The right value.
    pub corrected: T,
    /// What is wrong with the printed one.
    pub reason: &'static str,
    /// What a reader can check to confirm it.
    pub witness: &'static str,
    /// Who had the right value before us, where we know of anyone.
    pub credit: Option<&'static str>,
}

impl<T> Published<T> {
    /// The value that a computation must give: the corrected one if there is an erratum, else the printed one.
    pub fn accepted(&self) -> &T {
        self.erratum.as_ref().map_or(&self.printed, |erratum| &erratum.corrected)
    }

    /// The same entry with its values in another form.
    pub fn map<U>(self, convert: impl Fn(T) -> U) -> Published<U> {
        let erratum = self.erratum.map(|Erratum { corrected, reason, witness, credit }| Erratum {
            corrected: convert(corrected),
            reason,
            witness,
            credit,
        });
        Published { printed: convert(self.printed), source: self.source, erratum }
    }
}

/// The value printed in the cell of `column` and `key`, with its erratum if it has one.
pub(crate) fn published<T: FromCell>(cell: &str, column: &str, key: &[usize], source: &'static str) -> Published<T> {
    let key = key.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
    let row = ERRATA.rows().find(|row| row.cell("column") == Some(column) && row.cell("key") == Some(&key));
    let erratum = row.map(|row| Erratum {
        corrected: T::from_cell(row.cell("corrected").unwrap_or_default()),
        reason: row.cell("reason").expect("an erratum has a reason"),
        witness: row.cell("witness").expect("an erratum has a witness"),
        credit: row.cell("credit"),
    });
    Published { printed: T::from_cell(cell), source, erratum }
}

#[cfg(test)]
mod tests {
    use super::ERRATA;
    use crate::*;

    /// Reads every cell of every table, so that a malformed one or an erratum with a wrong key shows here.
    #[test]
    fn every_erratum_changes_exactly_one_printed_value() {
        use Sequence::*;
        let sequences = [
            Transitive,
            Minimal,
            Graphs,
            CayleyGraphs,
            ConnectedGraphs,
            Primitive,
            Regular,
            LabelledTransitive,
            SubgroupClasses,
            DifferentOrders,
        ];
        let mut numbers = Vec::new();
        let mut lists = Vec::new();
        for n in 0..=64 {
            numbers.extend(sequences.iter().filter_map(|sequence| sequence.at(n)));
            lists.extend(elusive(n).into_iter().chain(minimal_non_ci(n)));
            for q in 1..80 {
                numbers.extend(irreducible_classes(n, q).into_iter().chain(diagrams(n, q)));
                numbers.extend(maximal_irreducible_classes(n, q).into_iter().chain(largest_irreducible_order(n, q)));
            }
        }
        let changed = numbers.iter().filter(|value| *value.accepted() != value.printed).count()
            + lists.iter().filter(|value| *value.accepted() != value.printed).count();
        assert_eq!(changed, ERRATA.rows().count());
    }
}

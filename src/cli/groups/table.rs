//! `--format table`: a row for each group, with columns that blanks separate.

use transitive_census::{Format, Representative};

/// Wider orders shift their rows.
const WIDEST_ORDER: usize = 14;

pub struct Table {
    label_width: usize,
    order_width: usize,
}

impl Table {
    /// A group without a T-number has its fingerprint in that column.
    pub fn new(largest_degree: usize, has_all_numbers: bool) -> Self {
        let digits = (1..=largest_degree).map(|factor| (factor as f64).log10()).sum::<f64>() as usize + 1;
        let label_width = match (has_all_numbers, largest_degree) {
            (false, _) => 34,
            (true, ..=15) => 6,
            (true, _) => 10,
        };
        Self { label_width, order_width: digits.clamp("order".len(), WIDEST_ORDER) }
    }

    pub fn header(&self) -> String {
        self.line(["label", "order", "parity", "solvable", "primitive", "transitivity", "name", "generators"])
    }

    pub fn row(&self, found: &Representative) -> String {
        let (group, yes_or_no) = (&found.group, |holds| if holds { "yes" } else { "no" });
        let generators = found.to_text(Format::Gap).replace(' ', "");
        self.line([
            &found.label.map_or_else(|| found.fingerprint.to_string(), |label| label.to_string()),
            &group.order().to_string(),
            if group.is_even() { "even" } else { "odd" },
            yes_or_no(group.is_solvable()),
            yes_or_no(group.is_primitive()),
            &group.transitivity().to_string(),
            &group.name().map_or("-".to_owned(), |name| name.replace(' ', "")),
            generators.strip_prefix("Group([").and_then(|rest| rest.strip_suffix("])")).unwrap_or("()"),
        ])
    }

    fn line(&self, [label, order, parity, solvable, primitive, transitivity, name, generators]: [&str; 8]) -> String {
        let Self { label_width, order_width } = *self;
        format!(
            "{label:<label_width$}  {order:>order_width$}  {parity:<6}  {solvable:<8}  {primitive:<9}  {transitivity:>12}  \
             {name:<10}  {generators}"
        )
    }
}

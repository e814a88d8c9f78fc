//! One comparison and its verdict, and the verdict of several together.

use golden::{Erratum, Published};
use serde::Serialize;
use serde_json::Value;

/// The source of a value that `golden` has from an earlier run.
const OWN_RESULT: &str = "our own earlier result, not a published one";

/// What came of a check, or of several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// It was made, and passed.
    Agreed,
    /// The computed value differs from the printed one, and equals its recorded correction.
    Erratum,
    /// Of several checks, some were made and passed, and others were not made.
    PartlyChecked,
    /// It was not made.
    Unchecked,
    /// It failed.
    Disagreed,
    /// No value is published. The two engines give the same one, and every other check was made and passed.
    EnginesAgree,
}

impl Verdict {
    /// The verdict of several together. It is `Agreed` only if there is one at least, and all are.
    pub(crate) fn of_all(verdicts: impl IntoIterator<Item = Verdict>) -> Self {
        let combined = verdicts.into_iter().reduce(|first, second| match (first, second) {
            _ if first == second => first,
            (Self::Disagreed, _) | (_, Self::Disagreed) => Self::Disagreed,
            _ if !first.has_passed() || !second.has_passed() => Self::PartlyChecked,
            (Self::EnginesAgree, _) | (_, Self::EnginesAgree) => Self::EnginesAgree,
            _ => Self::Erratum,
        });
        combined.unwrap_or(Self::Unchecked)
    }

    /// Whether every check behind it was made, and none failed.
    pub fn has_passed(self) -> bool {
        matches!(self, Self::Agreed | Self::Erratum | Self::EnginesAgree)
    }

    /// As `census verify` prints it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Agreed => "agreed",
            Self::Erratum => "erratum",
            Self::PartlyChecked => "partly checked",
            Self::Unchecked => "unchecked",
            Self::Disagreed => "DISAGREED",
            Self::EnginesAgree => "engines agree",
        }
    }
}

/// One comparison.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// What is checked, such as "match".
    pub name: String,
    /// What came of it.
    pub verdict: Verdict,
    /// Our value, if two values are compared.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub computed: Option<Value>,
    /// What `computed` was held against. For an erratum, the value as printed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expected: Option<Value>,
    /// Where `expected` comes from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<&'static str>,
    /// Why the verdict is not `Agreed`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub details: Vec<String>,
    /// Why the printed value is wrong, if it is known to be. `details` says the same in lines.
    #[serde(skip)]
    pub correction: Option<Correction>,
}

/// What is recorded about a wrong value in print.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Correction {
    /// What is wrong with it.
    pub reason: &'static str,
    /// What a reader can check to confirm that.
    pub witness: &'static str,
    /// Who had the right value before us, where we know of anyone.
    pub credit: Option<&'static str>,
}

impl Check {
    /// Holds a computed value against the literature. With nothing published it is unchecked.
    ///
    /// Where an erratum is recorded, only the correction passes, and the printed value fails like any other.
    pub(crate) fn published<T: PartialEq + Serialize>(
        name: &str,
        computed: &T,
        published: Option<Published<T>>,
    ) -> Self {
        let value = json(computed);
        let Some(published) = published else {
            return Self { computed: Some(value), ..Self::unchecked(name, "no value is published") };
        };
        let verdict = match published.erratum {
            _ if computed != published.accepted() => Verdict::Disagreed,
            Some(_) => Verdict::Erratum,
            None => Verdict::Agreed,
        };
        let (printed, source) = (json(&published.printed), published.source);
        let mut check = Self::new(name, verdict, Vec::new());
        if verdict != Verdict::Agreed {
            check.details.push(format!("computed {value}, printed {printed} in {source}"));
        }
        if let Some(Erratum { corrected, reason, witness, credit }) = published.erratum {
            check.details.push(format!("our correction is {}. {reason}", json(&corrected)));
            check.details.push(format!("witness: {witness}"));
            check.details.extend(credit.map(|credit| format!("not new: {credit}")));
            check.correction = Some(Correction { reason, witness, credit });
        }
        Self { computed: Some(value), expected: Some(printed), source: Some(source), ..check }
    }

    /// Holds two of our own results against each other.
    pub(crate) fn equal<T: PartialEq + Serialize>(name: &str, computed: &T, expected: &T) -> Self {
        let problem = (computed != expected).then(|| format!("{} against {}", json(computed), json(expected)));
        let check = Self::holds(name, problem.into_iter().collect());
        Self { computed: Some(json(computed)), expected: Some(json(expected)), ..check }
    }

    /// Holds a computed value against our own earlier one.
    pub(crate) fn recorded<T: PartialEq + Serialize>(name: &str, computed: &T, recorded: &T) -> Self {
        Self { source: Some(OWN_RESULT), ..Self::equal(name, computed, recorded) }
    }

    /// Holds the engines' values against each other, where none is published. There is one for each engine that ran.
    pub(crate) fn of_both_engines<T: PartialEq + Serialize>(name: &str, values: &[T]) -> Self {
        let [a, b] = values else {
            let check = Self::unchecked(name, "no value is published, and only one engine ran");
            return Self { computed: values.first().map(json), ..check };
        };
        let verdict = if a == b { Verdict::EnginesAgree } else { Verdict::Disagreed };
        Self {
            verdict,
            source: Some("engine A's against engine B's; no value is published"),
            ..Self::equal(name, a, b)
        }
    }

    /// Whether it passed against a value that is not ours.
    pub(crate) fn is_confirmed_from_outside(&self) -> bool {
        self.verdict == Verdict::Agreed && self.source.is_some_and(|source| source != OWN_RESULT)
    }

    /// A check that was made, and agrees if it found no problem.
    pub(crate) fn holds(name: &str, problems: Vec<String>) -> Self {
        Self::new(name, if problems.is_empty() { Verdict::Agreed } else { Verdict::Disagreed }, problems)
    }

    /// A check that was not made, and why.
    pub(crate) fn unchecked(name: &str, reason: impl Into<String>) -> Self {
        Self::new(name, Verdict::Unchecked, vec![reason.into()])
    }

    fn new(name: &str, verdict: Verdict, details: Vec<String>) -> Self {
        Self { name: name.to_owned(), verdict, computed: None, expected: None, source: None, details, correction: None }
    }
}

fn json(value: &impl Serialize) -> Value {
    serde_json::to_value(value).expect("numbers, strings and lists have a JSON form")
}

#[cfg(test)]
mod tests {
    use super::Verdict::*;
    use super::*;
    use golden::Sequence;

    #[test]
    fn unchecked_is_never_agreed() {
        assert_eq!(Verdict::of_all([]), Unchecked);
        assert_eq!(Verdict::of_all([Unchecked, Unchecked]), Unchecked);
        assert_eq!(Verdict::of_all([Agreed, Unchecked, Agreed]), PartlyChecked);
        assert_eq!(Verdict::of_all([Erratum, Unchecked]), PartlyChecked);
        assert_eq!(Verdict::of_all([Agreed, Erratum]), Erratum);
        assert_eq!(Verdict::of_all([Unchecked, Disagreed, Agreed]), Disagreed);
        assert_eq!(Check::published("count", &7, Sequence::Transitive.at(49)).verdict, Unchecked);
    }

    #[test]
    fn what_two_engines_agree_on_is_never_agreed() {
        let verdict = |counts: &[u64]| Check::of_both_engines("count", counts).verdict;
        assert_eq!([verdict(&[7, 7]), verdict(&[7, 8]), verdict(&[7])], [EnginesAgree, Disagreed, Unchecked]);
        assert_eq!(Verdict::of_all([Agreed, EnginesAgree, Erratum]), EnginesAgree);
        assert_eq!(Verdict::of_all([EnginesAgree, Unchecked]), PartlyChecked);
        assert_eq!(Verdict::of_all([EnginesAgree, Disagreed]), Disagreed);
    }

    #[test]
    fn only_the_corrected_value_passes_as_an_erratum() {
        let verdict = |count: u64| Check::published("minimal", &count, Sequence::Minimal.at(8)).verdict;
        assert_eq!([5, 6, 7].map(verdict), [Disagreed, Erratum, Disagreed]);
    }

    #[test]
    fn a_changed_table_entry_is_caught_and_named() {
        let entry = Sequence::Transitive.at(12).unwrap();
        assert_eq!(Check::published("groups", &301, Some(entry.clone())).verdict, Agreed);
        let check = Check::published("groups", &301, Some(Published { printed: 302, ..entry }));
        assert_eq!(check.verdict, Disagreed);
        assert_eq!(check.details, ["computed 301, printed 302 in Holt and Royle, Table 1"]);
    }
}

//! A RANGE: `16`, `2..31` or `2-31` with both ends included, or a comma-separated list of those.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use anyhow::{Result, bail};

/// A set of numbers, as ascending intervals that do not overlap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Range(Vec<RangeInclusive<usize>>);

impl Range {
    /// Its members in ascending order, each once.
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().cloned().flatten()
    }

    pub fn contains(&self, number: usize) -> bool {
        self.0.iter().any(|interval| interval.contains(&number))
    }

    /// Its members, or an error that names the first one outside `limits` as a `noun` that is not available.
    pub fn within(&self, limits: RangeInclusive<usize>, noun: &str) -> Result<Vec<usize>> {
        if let Some(outside) = self.iter().find(|number| !limits.contains(number)) {
            bail!("{noun} {outside} is not available: the range is {} to {}", limits.start(), limits.end());
        }
        Ok(self.iter().collect())
    }
}

/// From ascending numbers.
impl FromIterator<usize> for Range {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        let numbers = Vec::from_iter(numbers);
        Self(numbers.chunk_by(|number, next| number + 1 == *next).map(|run| run[0]..=run[run.len() - 1]).collect())
    }
}

impl fmt::Display for Range {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let text = |interval: &RangeInclusive<usize>| match interval.clone().into_inner() {
            (first, last) if first == last => first.to_string(),
            (first, last) => format!("{first}..{last}"),
        };
        formatter.write_str(&self.0.iter().map(text).collect::<Vec<_>>().join(", "))
    }
}

impl FromStr for Range {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut intervals = text.split(',').map(interval).collect::<Result<Vec<_>, _>>()?;
        intervals.sort_by_key(|interval| *interval.start());
        let mut merged: Vec<RangeInclusive<usize>> = Vec::new();
        for interval in intervals {
            match merged.last_mut() {
                Some(last) if interval.start() <= last.end() => *last = *last.start()..=*last.end().max(interval.end()),
                _ => merged.push(interval),
            }
        }
        Ok(Self(merged))
    }
}

/// The two ends of an interval. A single value is both.
pub fn ends(text: &str) -> (&str, &str) {
    ["..=", "..", "-", "–"].iter().find_map(|separator| text.split_once(separator)).unwrap_or((text, text))
}

fn interval(text: &str) -> Result<RangeInclusive<usize>, String> {
    let number = |digits: &str| {
        let digits = digits.trim();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(format!("'{}' is not a range; write 16, 2..31 or 2..15,17", text.trim()));
        }
        digits.parse::<usize>().map_err(|_| format!("{digits} is too large"))
    };
    let (first, last) = ends(text);
    let (first, last) = (number(first)?, number(last)?);
    if first > last {
        return Err(format!("the range {first}..{last} is empty; write the smaller end first"));
    }
    Ok(first..=last)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn members(text: &str) -> Vec<usize> {
        text.parse::<Range>().unwrap().iter().collect()
    }

    #[test]
    fn both_ends_are_included_and_each_member_comes_once() {
        assert_eq!(members("16"), [16]);
        assert_eq!(members("2..4"), [2, 3, 4]);
        assert_eq!(members("2-4"), [2, 3, 4]);
        assert_eq!(members("9, 3..5,2..6 ,6,4"), [2, 3, 4, 5, 6, 9]);
        assert_eq!(Range::from_iter([2, 3, 4, 9]).to_string(), "2..4, 9");
    }

    #[test]
    fn what_is_no_range_is_refused() {
        for text in ["", "2,", "..5", "5..", "-3", "+3", "5..2", "2...5", "2..3..4", "two", "99999999999999999999999"] {
            assert!(text.parse::<Range>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_huge_range_is_refused_without_being_listed() {
        let error = "2..4000000000".parse::<Range>().unwrap().within(1..=48, "degree").unwrap_err();
        assert_eq!(error.to_string(), "degree 49 is not available: the range is 1 to 48");
    }
}

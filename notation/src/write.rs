//! Groups as GAP, Magma, Sage and JSON read them.
//!
//! Each group is one expression on one line, with no semicolon, so that lines can be evaluated or joined into a list.

use std::fmt::{self, Write};
use std::str::FromStr;

use algebra::{Fingerprint, MAX_DEGREE, Order, Perm, PointSet};

use super::Label;

/// A notation that groups are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// `Group([ (1,2,3,4), (1,3) ])`. GAP's groups have no degree, so fixed points are lost.
    Gap,
    /// `PermutationGroup< 4 | (1,2,3,4), (1,3) >`
    Magma,
    /// `PermutationGroup([[(1,2,3,4)], [(1,3)]])`
    Sage,
    /// `{"degree":4,"order":"8","generators":[[[1,2,3,4]],[[1,3]]],"fingerprint":"…","label":"4T3"}`
    Json,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 4] = [Self::Gap, Self::Magma, Self::Sage, Self::Json];
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Gap => "gap",
            Self::Magma => "magma",
            Self::Sage => "sage",
            Self::Json => "json",
        })
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|format| format.to_string().eq_ignore_ascii_case(text));
        found.ok_or_else(|| format!("`{text}` is not a format: the formats are gap, magma, sage and json"))
    }
}

/// A group to write. Only JSON shows the order, the fingerprint and the label.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    /// The number of points.
    pub degree: usize,
    /// The number of elements.
    pub order: Order,
    /// Permutations of `0..degree`.
    pub generators: &'a [Perm],
    /// The fingerprint, or null.
    pub fingerprint: Option<Fingerprint>,
    /// The label, or null.
    pub label: Option<Label>,
}

impl Record<'_> {
    /// Appends the group, without a newline.
    pub fn write(&self, format: Format, out: &mut String) {
        let is_trivial = self.generators.iter().all(Perm::is_identity);
        match format {
            Format::Gap if is_trivial => out.push_str("Group(())"),
            Format::Gap => {
                out.push_str("Group([ ");
                self.write_generators(out, ", ", |perm, out| write_cycles(perm, *b"()", None, out));
                out.push_str(" ])");
            }
            Format::Magma => {
                let _ = write!(out, "PermutationGroup< {} | ", self.degree);
                self.write_generators(out, ", ", |perm, out| write_cycles(perm, *b"()", None, out));
                out.push_str(if is_trivial { ">" } else { " >" });
            }
            Format::Sage => {
                out.push_str("PermutationGroup([");
                self.write_generators(out, ", ", |perm, out| write_cycle_list(perm, *b"()", out));
                out.push_str(if is_trivial { "[]]" } else { "]" });
                let moved = self.generators.iter().fold(PointSet(0), |moved, perm| moved | perm.support());
                if moved.len() < self.degree && self.degree > 1 {
                    let _ = write!(out, ", domain={:?}", Vec::from_iter(1..=self.degree));
                }
                out.push(')');
            }
            Format::Json => {
                out.push('{');
                self.write_json_fields(out);
                out.push('}');
            }
        }
    }

    /// Appends the JSON object without its braces, so that more keys can follow.
    pub fn write_json_fields(&self, out: &mut String) {
        let _ = write!(out, r#""degree":{},"order":"{}","generators":["#, self.degree, self.order);
        self.write_generators(out, ",", |perm, out| write_cycle_list(perm, *b"[]", out));
        out.push(']');
        write_json_string("fingerprint", self.fingerprint, out);
        write_json_string("label", self.label, out);
    }

    /// Leaves out the identity, for which Magma has no cycle notation.
    fn write_generators(&self, out: &mut String, separator: &str, write: impl Fn(&Perm, &mut String)) {
        for (index, generator) in self.generators.iter().filter(|perm| !perm.is_identity()).enumerate() {
            if index > 0 {
                out.push_str(separator);
            }
            write(generator, out);
        }
    }
}

fn write_json_string(key: &str, value: Option<impl fmt::Display>, out: &mut String) {
    let _ = match value {
        Some(value) => write!(out, r#","{key}":"{value}""#),
        None => write!(out, r#","{key}":null"#),
    };
}

fn write_cycle_list(perm: &Perm, brackets: [u8; 2], out: &mut String) {
    out.push('[');
    write_cycles(perm, brackets, Some(b','), out);
    out.push(']');
}

/// Each point's name and a comma, padded to one width, and their true length.
const NAMES: [([u8; 4], usize); MAX_DEGREE] = {
    let mut names = [([0; 4], 0); MAX_DEGREE];
    let mut point = 0;
    while point < MAX_DEGREE {
        let [tens, units] = [b'0' + (point as u8 + 1) / 10, b'0' + (point as u8 + 1) % 10];
        names[point] = if point < 9 { ([units, b',', 0, 0], 2) } else { ([tens, units, b',', 0], 3) };
        point += 1;
    }
    names
};

/// Copies the names from a table and allocates nothing, since a degree can have millions of groups.
fn write_cycles(perm: &Perm, [opening, closing]: [u8; 2], separator: Option<u8>, out: &mut String) {
    // A point takes three bytes, and a cycle of two or more points takes two more.
    let (mut text, mut length) = ([0; 4 * MAX_DEGREE + 4], 0);
    let mut unwritten = perm.support();
    while let Some(start) = unwritten.first() {
        text[length] = opening;
        length += 1;
        let mut point = start;
        loop {
            let (name, its_length) = &NAMES[point];
            text[length..length + name.len()].copy_from_slice(name);
            length += its_length;
            unwritten -= PointSet::single(point);
            point = perm.apply(point);
            if point == start {
                break;
            }
        }
        text[length - 1] = closing;
        if let Some(separator) = separator.filter(|_| !unwritten.is_empty()) {
            text[length] = separator;
            length += 1;
        }
    }
    out.push_str(std::str::from_utf8(&text[..length]).expect("it is ASCII"));
}

/// The cycles of `perm` as JSON has them: points from 1, and no fixed points.
pub fn cycles(perm: &Perm) -> Vec<Vec<u32>> {
    perm.cycles().iter().map(|cycle| cycle.iter().map(|&point| point as u32 + 1).collect()).collect()
}

/// `(1,2)(3,4)`, or `()` for the identity.
pub fn cycle_text(perm: &Perm) -> String {
    perm.to_string()
}

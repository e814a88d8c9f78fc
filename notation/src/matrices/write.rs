//! Matrices, matrix groups and their affine groups, each as one expression on one line.

use irreducible::field::{Element, Field, Matrix};
use irreducible::{Class, NotCovered, affine_generators};

/// A notation that matrices are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixFormat {
    /// `Group([ [[0,1],[2,0]]*Z(3)^0 ])`
    Gap,
    /// `MatrixGroup< 2, GF(3) | [0,1, 2,0] >`
    Magma,
    /// `{"n":2,"q":3,"order":"4","generators":[[[0,1],[2,0]]],"maximal":false,"trace_field":3}`. The digits of an entry
    /// in base p are its coefficients as a polynomial in Z(q).
    Json,
}

fn joined<T>(items: impl IntoIterator<Item = T>, separator: &str, text: impl FnMut(T) -> String) -> String {
    items.into_iter().map(text).collect::<Vec<_>>().join(separator)
}

impl MatrixFormat {
    /// One invertible matrix.
    pub fn matrix(self, matrix: &Matrix) -> String {
        match self {
            Self::Magma => format!("GL({}, {:?}) ! {}", matrix.dimension(), matrix.field(), self.generator(matrix)),
            Self::Gap | Self::Json => self.generator(matrix),
        }
    }

    /// The group of a class.
    pub fn group(self, class: &Class) -> String {
        let Class { group, order, is_maximal, trace_field } = class;
        let (n, q) = (group.dimension(), group.field().order());
        let generators = joined(group.generators(), self.separator(), |matrix| self.generator(matrix));
        match self {
            Self::Gap => format!("Group([ {generators} ])"),
            Self::Magma => format!("MatrixGroup< {n}, GF({q}) | {generators} >"),
            Self::Json => format!(
                r#"{{"n":{n},"q":{q},"order":"{order}","generators":[{generators}],"maximal":{is_maximal},"trace_field":{trace_field}}}"#
            ),
        }
    }

    /// The affine group of a class, as permutations of the vectors. It fails only for a space beyond the limit.
    pub fn affine_group(self, class: &Class) -> Result<String, NotCovered> {
        let permutations = affine_generators(&class.group)?;
        let generators = joined(&permutations, self.separator(), |images| self.permutation(images));
        let degree = permutations[0].len() as u128;
        Ok(match self {
            Self::Gap => format!("Group([ {generators} ])"),
            Self::Magma => format!("PermutationGroup< {degree} | {generators} >"),
            Self::Json => {
                format!(
                    r#"{{"degree":{degree},"order":"{}","generators":[{generators}]}}"#,
                    degree * u128::from(class.order)
                )
            }
        })
    }

    fn separator(self) -> &'static str {
        if self == Self::Json { "," } else { ", " }
    }

    fn generator(self, matrix: &Matrix) -> String {
        let field = matrix.field();
        let row = |row: &[Element]| joined(row, ",", |&entry| self.entry(field, entry));
        match self {
            Self::Magma => format!("[{}]", joined(matrix.rows(), ", ", row)),
            Self::Gap if field.degree() == 1 => {
                format!("[[{}]]*Z({})^0", joined(matrix.rows(), "],[", row), field.order())
            }
            Self::Gap | Self::Json => format!("[[{}]]", joined(matrix.rows(), "],[", row)),
        }
    }

    fn entry(self, field: &Field, entry: Element) -> String {
        let power = |base: String, exponent| if exponent == 1 { base } else { format!("{base}^{exponent}") };
        let prime = field.characteristic();
        match (self, field.log(entry)) {
            (Self::Gap, _) if field.degree() > 1 => {
                let (least, entry) = field.in_least_subfield(entry);
                let root = format!("Z({})", power(prime.to_string(), least.degree() as usize));
                least.log(entry).map_or_else(|| format!("0*Z({prime})"), |exponent| power(root, exponent))
            }
            (Self::Magma, Some(exponent)) if entry as usize >= prime => power(format!("{field:?}.1"), exponent),
            _ => entry.to_string(),
        }
    }

    fn permutation(self, images: &[u32]) -> String {
        let (mut is_seen, mut cycles) = (vec![false; images.len()], Vec::new());
        for start in (0..images.len()).filter(|&point| images[point] as usize != point) {
            let points = std::iter::successors(Some(start), |&point| Some(images[point] as usize));
            let unseen = points.take_while(|&point| !std::mem::replace(&mut is_seen[point], true));
            cycles.extend(Some(joined(unseen, ",", |point| (point + 1).to_string())).filter(|cycle| !cycle.is_empty()));
        }
        if self == Self::Json { format!("[[{}]]", cycles.join("],[")) } else { format!("({})", cycles.join(")(")) }
    }
}

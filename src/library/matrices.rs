//! Matrix groups over finite fields: the solvable irreducible ones up to conjugacy, and the conjugacy of two.
//!
//! Matrices act on row vectors. An entry is a number from 0 to q − 1, whose digits in base p are its coefficients as a
//! polynomial in a root of the Conway polynomial.
//!
//! ```
//! use transitive_census::Census;
//! use transitive_census::matrices::{Conjugacy, MatrixGroup};
//!
//! let classes = Census::new().irreducible_groups(2, 3)?;
//! assert_eq!(Vec::from_iter(classes.iter().map(|class| class.order())), [4, 8, 8, 8, 16, 24, 48]);
//!
//! let turn: MatrixGroup = "Group([[0,1],[2,0]]*Z(3)^0)".parse()?;
//! assert!(matches!(turn.conjugacy(&classes[0].group())?, Conjugacy::Conjugate(_)));
//! # Ok::<(), transitive_census::Error>(())
//! ```

use std::str::FromStr;

use irreducible::field;
use irreducible::{Class, GeneralLinear};
use notation::matrix::{StatedGroup, read_matrix_group};
use num_bigint::BigUint;

pub use super::error::MatrixError;
use super::error::{Error, Internal};

/// A notation that matrices are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatrixFormat {
    /// `[[0,1],[2,0]]*Z(3)^0`
    Gap,
    /// `GL(2, GF(3)) ! [0,1, 2,0]`
    Magma,
    /// `[[0,1],[2,0]]`
    Json,
}

/// An invertible matrix over a finite field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix(field::Matrix);

/// A subgroup of GL(n,q), with q^n ≤ 2^24. Parse one from the notation of GAP or Magma, or from JSON.
#[derive(Clone, Debug)]
pub struct MatrixGroup(field::MatrixGroup);

/// A conjugacy class of solvable irreducible subgroups of GL(n,q).
#[derive(Clone, Debug)]
pub struct IrreducibleClass(pub(super) Class);

/// Whether two matrix groups are conjugate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Conjugacy {
    /// This matrix x satisfies x⁻¹ · first · x = second.
    Conjugate(Matrix),
    /// They are not, for this reason.
    Different(String),
}

impl MatrixFormat {
    fn internal(self) -> notation::matrix::MatrixFormat {
        match self {
            Self::Gap => notation::matrix::MatrixFormat::Gap,
            Self::Magma => notation::matrix::MatrixFormat::Magma,
            Self::Json => notation::matrix::MatrixFormat::Json,
        }
    }
}

impl Matrix {
    /// The dimension n.
    pub fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The order q of the field.
    pub fn field_order(&self) -> usize {
        self.0.field().order()
    }

    /// The entries, row by row.
    pub fn rows(&self) -> Vec<Vec<u32>> {
        self.0.rows().map(<[u32]>::to_vec).collect()
    }

    /// The matrix on one line.
    pub fn to_text(&self, format: MatrixFormat) -> String {
        format.internal().matrix(&self.0)
    }
}

impl MatrixGroup {
    /// The subgroup of GL(`n`,`q`) that these matrices generate. Each is a list of rows.
    ///
    /// # Errors
    /// [`Error::Matrix`] if GL(n,q) is not covered, or a matrix does not lie in it.
    pub fn new(n: usize, q: usize, generators: &[Vec<Vec<u32>>]) -> Result<Self, Error> {
        let field = GeneralLinear::new(n, q).map_err(Internal::public)?.field();
        let refusal = |cause: String| Error::Matrix(MatrixError::NotAGroup(cause));
        let is_row = |row: &Vec<u32>| row.len() == n && row.iter().all(|&entry| (entry as usize) < q);
        if let Some(index) = generators.iter().position(|rows| rows.len() != n || !rows.iter().all(is_row)) {
            return Err(refusal(format!("generator {} is not {n} rows of {n} entries below {q}", index + 1)));
        }
        let matrix = |rows: &Vec<Vec<u32>>| field::Matrix::from_fn(field, n, |i, j| rows[i][j]);
        let group = field::MatrixGroup::new(field, n, generators.iter().map(matrix).collect());
        group.map(Self).map_err(|error| refusal(error.to_string()))
    }

    /// The dimension n.
    pub fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The order q of the field. If a text names no field, it is the least that holds the entries.
    pub fn field_order(&self) -> usize {
        self.0.field().order()
    }

    /// The generators.
    pub fn generators(&self) -> Vec<Matrix> {
        self.0.generators().iter().cloned().map(Matrix).collect()
    }

    /// The number of elements. Unless the group is solvable, the cost is proportional to q^n.
    ///
    /// ```
    /// let group: transitive_census::matrices::MatrixGroup = "SL(2,5)".parse()?;
    /// assert_eq!(group.order(), 120u32.into());
    /// # Ok::<(), transitive_census::Error>(())
    /// ```
    pub fn order(&self) -> BigUint {
        irreducible::group_order(&self.0).expect("a group is made only in a covered GL(n,q)")
    }

    /// The number of elements, if the group is solvable and the number is below 2^64.
    pub fn solvable_order(&self) -> Option<u64> {
        irreducible::solvable_order(&self.0).expect("a group is made only in a covered GL(n,q)")
    }

    /// Decides whether a matrix carries this group to the other, over the least field that holds both.
    ///
    /// The cost can be exponential in n. A conjugator is checked before it is returned.
    ///
    /// # Errors
    /// [`MatrixError::Undecided`] if both are reducible and neither invariants nor a small search decide, or if the
    /// field that holds both makes q^n too large.
    pub fn conjugacy(&self, other: &Self) -> Result<Conjugacy, Error> {
        match irreducible::compare(&self.0, &other.0) {
            Ok(irreducible::Conjugacy::Conjugate(matrix)) => Ok(Conjugacy::Conjugate(Matrix(matrix))),
            Ok(irreducible::Conjugacy::Different(reason)) => Ok(Conjugacy::Different(reason)),
            Err(error) => Err(Error::Matrix(MatrixError::Undecided(error.to_string()))),
        }
    }
}

/// Reads the one group of a text. An order that the text states must be right.
impl FromStr for MatrixGroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let StatedGroup { group, order: stated } = read_matrix_group(text)?;
        GeneralLinear::new(group.dimension(), group.field().order()).map_err(Internal::public)?;
        let group = Self(group);
        let Some(stated) = stated else { return Ok(group) };
        let found = group.order();
        if found == stated { Ok(group) } else { Err(Error::Matrix(MatrixError::WrongOrder { stated, found })) }
    }
}

impl IrreducibleClass {
    /// One group of the class, with as few generators as it can have.
    pub fn group(&self) -> MatrixGroup {
        MatrixGroup(self.0.group.clone())
    }

    /// The order of its groups.
    pub fn order(&self) -> u64 {
        self.0.order
    }

    /// Whether they lie in no larger solvable subgroup of GL(n,q).
    pub fn is_maximal(&self) -> bool {
        self.0.is_maximal
    }

    /// The order of the least field over which one of them can be written.
    pub fn trace_field(&self) -> usize {
        self.0.trace_field
    }

    /// The group on one line.
    pub fn to_text(&self, format: MatrixFormat) -> String {
        format.internal().group(&self.0)
    }

    /// Its affine group on one line, as permutations of the vectors. It is primitive just if the trace field is GF(q).
    pub fn affine_group_to_text(&self, format: MatrixFormat) -> String {
        format.internal().affine_group(&self.0).expect("a class is made only in a covered GL(n,q)")
    }
}

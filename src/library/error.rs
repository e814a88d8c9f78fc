//! How a call can fail, and how the errors of the other crates come out.

use std::io;

use algebra::{Cancelled, MAX_DEGREE};
use catalogue::CensusError;
use crosscheck::OutOfRange;
use naming::{LabelError, ResolveError, UncheckedAnswer};
use notation::ReadError;

/// Why a call gave no answer. A failed check is no error: it is a [`Verdict`](crate::Verdict).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text does not describe a group.
    #[error(transparent)]
    Text(#[from] ReadError),
    /// The label names no group here.
    #[error(transparent)]
    Label(#[from] LabelError),
    /// The census does not have the groups that were asked for.
    #[error("{0}")]
    Census(String),
    /// A degree or an order is not covered.
    #[error(transparent)]
    Range(#[from] OutOfRange),
    /// The request makes no sense as it stands.
    #[error(transparent)]
    Request(#[from] RequestError),
    /// Some numbers are no permutation.
    #[error(transparent)]
    Permutation(#[from] PermutationError),
    /// The monitor or a listener asked to stop. The finished work is in the store.
    #[error("interrupted")]
    Cancelled,
    /// The store cannot be read or written.
    #[error(transparent)]
    Store(StoreError),
    /// The caller's reader or writer failed.
    #[error("{message}")]
    Io {
        /// The kind of its error.
        kind: io::ErrorKind,
        /// What its error says.
        message: String,
    },
    /// A line is no graph.
    #[error(transparent)]
    Graph(#[from] graphs::ParseError),
    /// A text is no diagram.
    #[error(transparent)]
    Diagram(#[from] diagrams::ReadError),
    /// Some matrices, or the question about them, cannot be dealt with.
    #[error(transparent)]
    Matrix(MatrixError),
}

/// What is wrong with a request.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RequestError {
    /// No table has a row in the range.
    #[error("there is nothing to verify in that range")]
    NothingToVerify,
    /// A list was given for another table than that of the transitive groups.
    #[error("a given list can be checked only against the table of transitive groups")]
    GivenListForTable,
    /// A list was given with engine A.
    #[error("a given list takes the place of engine A's, so it is matched with engine B's")]
    GivenListForEngineA,
    /// No group of the given list has a degree in the range.
    #[error("the given list has no group of the degrees to verify")]
    NoGivenGroup,
    /// Diagrams were asked of a census with a shard.
    #[error("--shard does not apply to diagrams, which are not kept in the store")]
    ShardedDiagrams,
    /// A text that should hold one diagram holds none, or more.
    #[error("the text must hold just one diagram")]
    NotOneDiagram,
    /// No vector path has the name, or the processor lacks it.
    #[error("{0}")]
    VectorPath(String),
    /// A match by lookup was asked for with one engine, or with a given list.
    #[error("the match by lookup needs both engines; one engine's list or a given one is checked by canonical forms")]
    LookupWithoutBothEngines,
    /// A block size or a top was selected for the table of this name, which is not made part by part.
    #[error("a block size or a top selects from the tables transitive, minimal and elusive, and not from {0}")]
    TableWithoutParts(&'static str),
    /// An engine's own generators were asked for in sorted order.
    #[error("raw groups have no T-numbers or fingerprints to be sorted by")]
    SortedRawGroups,
    /// T-numbers were to be imported by a census with no store, or with a shard.
    #[error("imported T-numbers are kept in a store: give --store DIR or set CENSUS_STORE, and no --shard")]
    ImportWithoutWholeStore,
}

/// Why some numbers give no permutation group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PermutationError {
    /// The number of points is not from 1 to 64.
    #[error("degree {0} is not available: a group has 1 to {MAX_DEGREE} points")]
    Degree(usize),
    /// A number is not among the points.
    #[error("{0} is not one of the points, which count from 1 to the degree")]
    NoSuchPoint(u32),
    /// A point occurs twice in one permutation.
    #[error("point {0} occurs twice in one permutation")]
    Repeated(u32),
    /// A list of images has another length than the degree.
    #[error("a list of images has length {length}, but the degree is {degree}")]
    Length {
        /// The length of the list.
        length: usize,
        /// The degree.
        degree: usize,
    },
}

/// A failure of the store. Its message names the file and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct StoreError(String);

/// Why there is no answer about matrix groups.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MatrixError {
    /// There is no such GL(n,q), or it is too large.
    #[error("{0}")]
    NotCovered(String),
    /// The matrices generate no subgroup of it.
    #[error("{0}")]
    NotAGroup(String),
    /// The text states another order than the generators give.
    #[error("the stated order is {stated}, but the generators give {found}")]
    WrongOrder {
        /// The order in the text.
        stated: num_bigint::BigUint,
        /// The true one.
        found: num_bigint::BigUint,
    },
    /// The method does not decide whether these two groups are conjugate.
    #[error("{0}")]
    Undecided(String),
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::Io { kind: error.kind(), message: error.to_string() }
    }
}

/// An error of the other crates. These conversions are not `From`, which would make those types part of the API.
pub(crate) trait Internal {
    fn public(self) -> Error;
}

impl Internal for store::StoreError {
    fn public(self) -> Error {
        Error::Store(StoreError(self.to_string()))
    }
}

impl Internal for CensusError {
    fn public(self) -> Error {
        match self {
            Self::Cancelled => Error::Cancelled,
            Self::Store(error) => error.public(),
            other => Error::Census(other.to_string()),
        }
    }
}

impl Internal for ResolveError {
    fn public(self) -> Error {
        match self {
            Self::Label(error) => error.into(),
            Self::Census(error) => error.public(),
            Self::Missing(_) | Self::NotImported(_) => Error::Census(self.to_string()),
            Self::IncompleteImport(_) => Error::Store(StoreError(self.to_string())),
        }
    }
}

impl Internal for graphs::Error {
    fn public(self) -> Error {
        match self {
            Self::Cancelled(_) => Error::Cancelled,
            Self::Groups(error) => error.public(),
            Self::Store(error) => error.public(),
            Self::Malformed(_) => Error::Store(StoreError(self.to_string())),
            Self::Output(error) => error.into(),
            other => Error::Census(other.to_string()),
        }
    }
}

impl Internal for irreducible::NotCovered {
    fn public(self) -> Error {
        Error::Matrix(MatrixError::NotCovered(self.to_string()))
    }
}

impl Internal for crosscheck::Error {
    fn public(self) -> Error {
        match self {
            Self::Range(error) => error.into(),
            Self::NothingToVerify => RequestError::NothingToVerify.into(),
            Self::NoGivenGroup => RequestError::NoGivenGroup.into(),
            Self::LookupWithoutBothEngines => RequestError::LookupWithoutBothEngines.into(),
            Self::TableWithoutParts(name) => RequestError::TableWithoutParts(name).into(),
            Self::Top(error) => error.public(),
            Self::ShardedDiagrams => RequestError::ShardedDiagrams.into(),
            Self::Cancelled(_) => Error::Cancelled,
            Self::Census(error) => error.public(),
            Self::Graphs(error) => error.public(),
            Self::Store(error) => error.public(),
        }
    }
}

/// A permutation that fails its check is a fault in this crate, which no caller could handle.
pub(crate) fn checked<T>(answer: Result<T, UncheckedAnswer>) -> T {
    answer.unwrap_or_else(|fault| panic!("{fault}"))
}

/// Fails unless `value` is from 1 to `most`.
pub(crate) fn check_within(what: &'static str, value: usize, most: usize) -> Result<(), Error> {
    crosscheck::Error::unless_within(what, value, 1..=most).map_err(Internal::public)
}

/// The items that `next` gives, up to and with the first error.
pub(crate) fn until_error<T>(
    mut next: impl FnMut() -> Option<Result<T, Error>>,
) -> impl Iterator<Item = Result<T, Error>> {
    let mut has_ended = false;
    std::iter::from_fn(move || {
        let item = if has_ended { None } else { next() };
        has_ended = !matches!(item, Some(Ok(_)));
        item
    })
}

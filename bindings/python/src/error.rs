//! Which exception each failure becomes.

use std::fmt::Display;
use std::io;

use pyo3::{PyErr, import_exception};
use transitive_census::Error;
use transitive_census::matrices::MatrixError;

import_exception!(transitive_census._errors, CensusError);
import_exception!(transitive_census._errors, InputError);
import_exception!(transitive_census._errors, StoreError);
import_exception!(transitive_census._errors, UndecidedError);

/// An exception that is still to be raised. It exists so that `?` takes the library's errors too.
pub struct Failure(PyErr);

pub type Outcome<T> = Result<T, Failure>;

pub fn bad_input(cause: impl Display) -> Failure {
    Failure(InputError::new_err(cause.to_string()))
}

pub fn failure(cause: impl Display) -> Failure {
    Failure(CensusError::new_err(cause.to_string()))
}

/// The value with this name, whatever its case, or an error that lists the names.
pub fn choose<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> Outcome<T> {
    let found = choices.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    found.map(|&(_, value)| value).ok_or_else(|| {
        let names = Vec::from_iter(choices.iter().map(|&(known, _)| known));
        bad_input(format!("there is no {what} {name:?}: the choices are {}", names.join(", ")))
    })
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let message = error.to_string();
        Self(match error {
            Error::Cancelled | Error::Census(_) => CensusError::new_err(message),
            Error::Store(_) => StoreError::new_err(message),
            Error::Io { kind, .. } => io::Error::new(kind, message).into(),
            Error::Matrix(MatrixError::Undecided(_)) => UndecidedError::new_err(message),
            _ => InputError::new_err(message),
        })
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self(error.into())
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

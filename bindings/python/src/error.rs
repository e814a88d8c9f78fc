//! Which exception each failure becomes.

use std::fmt::Display;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::import_exception;
use pyo3::prelude::*;
use transitive_census::matrices::MatrixError;
use transitive_census::{Census, Error};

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

/// A panic is a fault of ours, and still becomes an ordinary exception.
pub fn without_panic<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref().copied());
        Err(failure(format!("internal error, please report it: {}", cause.unwrap_or("a panic"))))
    })
}

/// Warns of each damaged file of the store that has been mended.
pub fn tell_of_repairs(py: Python, census: &Census) -> PyResult<()> {
    for repair in census.take_repairs() {
        let errors = py.import("transitive_census._errors")?;
        errors.call_method1("warn", (repair.to_string(), errors.getattr("StoreWarning")?))?;
    }
    Ok(())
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

//! Matrix groups over finite fields.

use pyo3::prelude::*;
use transitive_census::matrices::{self, Conjugacy, MatrixFormat};

use crate::error::{Outcome, choose};
use crate::job::Job;
use crate::runner::{ResultOrJob, Runner};

fn format(name: &str) -> Outcome<MatrixFormat> {
    choose("format", name, &[("gap", MatrixFormat::Gap), ("magma", MatrixFormat::Magma), ("json", MatrixFormat::Json)])
}

#[pyclass(frozen, module = "transitive_census._native")]
pub struct Matrix(matrices::Matrix);

#[pymethods]
impl Matrix {
    fn field_order(&self) -> usize {
        self.0.field_order()
    }

    fn rows(&self) -> Vec<Vec<u32>> {
        self.0.rows()
    }

    fn to_text(&self, name: &str) -> Outcome<String> {
        Ok(self.0.to_text(format(name)?))
    }
}

#[pyclass(frozen, module = "transitive_census._native")]
pub struct MatrixGroup(matrices::MatrixGroup);

#[pymethods]
impl MatrixGroup {
    #[new]
    fn new(py: Python, n: usize, q: usize, generators: Vec<Vec<Vec<u32>>>) -> Outcome<Self> {
        Ok(Self(py.detach(|| matrices::MatrixGroup::new(n, q, &generators))?))
    }

    /// An order that the text states is checked, which can be slow.
    #[staticmethod]
    fn parse(py: Python, runner: &Runner, text: String) -> Outcome<ResultOrJob> {
        runner.serial(py, false, move |_| Ok(Self(text.parse()?)))
    }

    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    fn field_order(&self) -> usize {
        self.0.field_order()
    }

    fn generators(&self) -> Vec<Matrix> {
        self.0.generators().into_iter().map(Matrix).collect()
    }

    fn order(&self, py: Python, runner: &Runner) -> Outcome<ResultOrJob> {
        let group = self.0.clone();
        runner.serial(py, false, move |_| Ok(group.order()))
    }

    /// The conjugator, or else the reason why there is none.
    fn conjugacy(&self, py: Python, runner: &Runner, other: &Self) -> Outcome<ResultOrJob> {
        let (first, second) = (self.0.clone(), other.0.clone());
        runner.serial(py, false, move |_| {
            Ok(match first.conjugacy(&second)? {
                Conjugacy::Conjugate(matrix) => (Some(Matrix(matrix)), None),
                Conjugacy::Different(reason) => (None, Some(reason)),
            })
        })
    }
}

#[pyclass(frozen, module = "transitive_census._native")]
pub struct IrreducibleClass(matrices::IrreducibleClass);

#[pymethods]
impl IrreducibleClass {
    fn group(&self) -> MatrixGroup {
        MatrixGroup(self.0.group())
    }

    fn order(&self) -> u64 {
        self.0.order()
    }

    fn is_maximal(&self) -> bool {
        self.0.is_maximal()
    }

    fn trace_field(&self) -> usize {
        self.0.trace_field()
    }

    fn to_text(&self, py: Python, name: &str, affine: bool) -> Outcome<String> {
        let format = format(name)?;
        Ok(py.detach(|| if affine { self.0.affine_group_to_text(format) } else { self.0.to_text(format) }))
    }
}

#[pyfunction]
pub fn irreducible_groups(runner: &Runner, n: usize, q: usize, maximal: bool) -> Outcome<Job> {
    runner.call(move |census| {
        let classes = if maximal { census.maximal_irreducible_groups(n, q) } else { census.irreducible_groups(n, q) };
        Ok(Vec::from_iter(classes?.into_iter().map(IrreducibleClass)))
    })
}

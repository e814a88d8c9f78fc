//! The settings that a call runs with, and the ways to run one.

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use transitive_census::{Census, Engine};

use crate::error::{Outcome, bad_input, choose, tell_of_repairs, without_panic};
use crate::job::{Item, Job, Results};

pub type ResultOrJob = Py<PyAny>;

#[pyclass(frozen, module = "transitive_census._native")]
pub struct Runner {
    census: Census,
    /// 0 stands for all the cores.
    threads: usize,
}

/// `os.environ` would take several microseconds to say that it is not set.
#[pyfunction]
pub fn store_of_environment() -> Option<OsString> {
    std::env::var_os("CENSUS_STORE")
}

#[pymethods]
impl Runner {
    #[new]
    fn new(store: Option<PathBuf>, engine: Option<&str>, shard: Option<&str>, threads: usize) -> Outcome<Self> {
        let mut census = Census::new();
        if let Some(name) = engine {
            census = census.engine(choose("engine", name, &[("a", Engine::A), ("b", Engine::B)])?);
        }
        if let Some(shard) = shard {
            if store.is_none() {
                return Err(bad_input("a shard needs a store to keep its share in"));
            }
            census = census.shard(shard.parse().map_err(bad_input)?);
        }
        Ok(Self { census: store.into_iter().fold(census, Census::store), threads })
    }
}

impl Runner {
    /// For work that sends any number of results.
    pub fn list(&self, work: impl FnOnce(&Census, &Results) -> Outcome<()> + Send + 'static) -> Outcome<Job> {
        Job::start(&self.census, self.threads, work)
    }

    /// For work with one result, which may use all the threads.
    pub fn call<T: Item>(&self, work: impl FnOnce(&Census) -> Outcome<T> + Send + 'static) -> Outcome<Job> {
        self.list(|census, results| results.send_all([work(census)]))
    }

    /// For work with one result and one thread. If it is sure to be short it is done at once, which saves starting a
    /// thread. Otherwise it is a job, so that Ctrl-C can leave it behind.
    pub fn serial<T: Item>(
        &self,
        py: Python,
        is_short: bool,
        work: impl FnOnce(&Census) -> Outcome<T> + Send + 'static,
    ) -> Outcome<ResultOrJob> {
        if !is_short {
            let job = Job::start(&self.census, 1, |census, results| results.send_all([work(census)]))?;
            return Ok(job.into_py_any(py)?);
        }
        let outcome = py.detach(|| without_panic(|| work(&self.census)));
        tell_of_repairs(py, &self.census)?;
        Ok(outcome?.into_py_any(py)?)
    }
}

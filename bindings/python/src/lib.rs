//! The compiled half of the Python package: the Rust API as plain values, handles and jobs.
//!
//! The classes that users see are in `python/transitive_census`, and `_native.pyi` there has the types of all this.

/// The command, from the same source as the binary. So it too can call only the public API.
#[path = "../../../src/cli/mod.rs"]
mod cli;
mod description;
mod diagrams;
mod error;
mod graphs;
mod group;
mod job;
mod listing;
mod matrices;
mod naming;
mod reading;
mod runner;
mod verification;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::io::Write;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        description::{Described, describe},
        diagrams::{Diagram, count_diagrams, list_diagrams, read_diagrams, subgroup_classes},
        graphs::{Graph, GraphSelection, ci_verdicts, read_graphs},
        group::Group,
        job::Job,
        listing::{GroupSelection, import_numbers, labelled_group},
        matrices::{IrreducibleClass, Matrix, MatrixGroup, irreducible_groups},
        naming::{Identified, compare, conjugator, identify, normaliser},
        reading::{read_group, read_groups},
        runner::{Runner, store_of_environment},
        verification::{sample, verify},
    };

    /// Python aligns an object to 8 bytes at the least, and vector code wants 64. Such values must be boxed.
    const _: () = {
        type Groups = (Group, GroupSelection, Identified, Described, Matrix, MatrixGroup, IrreducibleClass);
        assert!(align_of::<(Groups, Graph, GraphSelection, Diagram, Job, Runner)>() <= 8);
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MAX_DEGREE: usize = transitive_census::MAX_DEGREE;
    #[pymodule_export]
    const MAX_CENSUS_DEGREE: usize = transitive_census::MAX_CENSUS_DEGREE;
    #[pymodule_export]
    const MAX_GRAPH_ORDER: usize = transitive_census::graphs::MAX_ORDER;
    #[pymodule_export]
    const MAX_DIAGRAM_DEGREE: usize = transitive_census::diagrams::MAX_DEGREE;
    #[pymodule_export]
    const MAX_DIAGRAM_VERTICES: usize = transitive_census::diagrams::MAX_VERTICES;

    /// Runs `census` with these arguments, as the only job of the process.
    #[pyfunction]
    fn run_command(py: Python, arguments: Vec<OsString>) -> u8 {
        let status = py.detach(|| crate::cli::main(&arguments));
        // Rust flushes at exit only in a program of its own. The command has reported any failure to write.
        let _ = std::io::stdout().flush();
        status
    }
}

//! Local action diagrams, and the subgroup classes that label them.

use pyo3::prelude::*;
use transitive_census::diagrams::{self, DiagramFormat};

use crate::error::{Outcome, bad_input, choose};
use crate::group::Group;
use crate::job::Job;
use crate::reading::Text;
use crate::runner::{ResultOrJob, Runner};

/// Past so many diagrams, a count that is not known at once may use up the memory, and take Python with it.
const MOST_COUNTED_UNASKED: u64 = 100_000_000;

#[pyclass(frozen, eq, module = "transitive_census._native")]
#[derive(PartialEq)]
pub struct Diagram(diagrams::Diagram);

#[pymethods]
impl Diagram {
    #[new]
    fn new(py: Python, text: &str) -> Outcome<Self> {
        Ok(Self(py.detach(|| text.parse())?))
    }

    fn groups(&self) -> Vec<Group> {
        self.0.groups().into_iter().map(Group::from).collect()
    }

    /// For each: its origin, its terminus, its reverse and its orbit.
    fn arcs(&self) -> Vec<(usize, usize, usize, Vec<usize>)> {
        self.0.arcs().into_iter().map(|arc| (arc.from, arc.to, arc.reverse, arc.orbit)).collect()
    }

    /// The action, whether it is geometrically dense, the first scopos, and whether those are all.
    fn scopos(&self, py: Python, most: usize) -> (&'static str, bool, Vec<Vec<usize>>, bool) {
        let scopos = py.detach(|| self.0.scopos(most));
        (scopos.action.name(), scopos.is_geometrically_dense, scopos.listed, scopos.is_complete)
    }

    fn is_discrete(&self) -> bool {
        self.0.is_discrete()
    }

    fn is_uniscalar(&self) -> bool {
        self.0.is_uniscalar()
    }

    fn is_unimodular(&self) -> bool {
        self.0.is_unimodular()
    }

    /// The maps of the vertices, of the arcs, and of the points of each vertex.
    fn isomorphism_to(&self, py: Python, runner: &Runner, other: &Self) -> Outcome<ResultOrJob> {
        let (first, second) = (self.0.clone(), other.0.clone());
        runner.serial(py, false, move |_| {
            Ok(first.isomorphism_to(&second).map(|found| (found.vertices, found.arcs, found.bijections)))
        })
    }

    fn to_text(&self, format: &str) -> Outcome<String> {
        let formats = [("json", DiagramFormat::Json), ("dot", DiagramFormat::Dot), ("tikz", DiagramFormat::Tikz)];
        Ok(self.0.to_text(choose("format", format, &formats)?))
    }
}

#[pyfunction]
pub fn read_diagrams(runner: &Runner, text: Text) -> Outcome<Job> {
    runner.list(move |_, results| {
        results.send_all(diagrams::read_diagrams(text.open()?).map(|diagram| Ok(Diagram(diagram?))))
    })
}

/// For each class, a group and the order of its normaliser.
#[pyfunction]
pub fn subgroup_classes(runner: &Runner, degree: usize) -> Outcome<Job> {
    runner.call(move |census| {
        let classes = census.subgroup_classes(degree)?;
        Ok(Vec::from_iter(classes.iter().map(|class| (Group::from(class.group), class.normaliser_order))))
    })
}

#[pyfunction]
pub fn list_diagrams(runner: &Runner, degree: usize, vertices: usize) -> Outcome<Job> {
    runner.list(move |census, results| {
        Ok(census.subgroup_classes(degree)?.diagrams(vertices)?.for_each(|diagram| results.send(Diagram(diagram)))?)
    })
}

#[pyfunction]
pub fn count_diagrams(runner: &Runner, degree: usize, vertices: usize, force: bool) -> Outcome<Job> {
    runner.call(move |census| {
        let classes = census.subgroup_classes(degree)?;
        let diagrams = classes.diagrams(vertices)?;
        let bound = diagrams.lower_bound();
        if !force && !diagrams.is_bound_exact() && *bound > MOST_COUNTED_UNASKED.into() {
            let digits = bound.to_string().len() - 1;
            let remedy = "the exact count may need much time and memory, so pass force=True to have it";
            return Err(bad_input(format!("there are at least 10^{digits} such diagrams; {remedy}")));
        }
        Ok(diagrams.count()?)
    })
}

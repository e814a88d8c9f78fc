//! Graphs: given ones, the vertex-transitive ones, and the CI property.

use pyo3::prelude::*;
use transitive_census::graphs::{self, CiVerdict, GraphFormat};

use crate::error::{Outcome, choose};
use crate::group::Group;
use crate::job::Job;
use crate::reading::Text;
use crate::runner::{ResultOrJob, Runner};

/// The search for a regular subgroup is short on so few vertices.
const FEW_VERTICES: usize = 31;

#[pyclass(frozen, module = "transitive_census._native")]
pub struct Graph(Box<graphs::Graph>);

impl From<graphs::Graph> for Graph {
    fn from(graph: graphs::Graph) -> Self {
        Self(graph.into())
    }
}

#[derive(IntoPyObject)]
struct Symmetry {
    automorphisms: Group,
    label: Option<String>,
    regular_subgroup: Option<Group>,
    is_arc_transitive: bool,
    is_edge_transitive: bool,
}

#[pymethods]
impl Graph {
    #[new]
    fn new(order: usize, directed: bool, edges: Vec<(usize, usize)>) -> Outcome<Self> {
        Ok(graphs::Graph::new(order, directed, edges)?.into())
    }

    #[staticmethod]
    fn parse(py: Python, text: &str) -> Outcome<Self> {
        Ok(py.detach(|| text.parse::<graphs::Graph>())?.into())
    }

    fn order(&self) -> usize {
        self.0.order()
    }

    fn is_directed(&self) -> bool {
        self.0.is_directed()
    }

    fn is_connected(&self) -> bool {
        self.0.is_connected()
    }

    fn vertex_names(&self) -> Option<Vec<String>> {
        self.0.vertex_names().map(<[String]>::to_vec)
    }

    fn notice(&self) -> Option<&str> {
        self.0.notice()
    }

    /// Each arc, or each edge once.
    fn edges(&self) -> Vec<(usize, usize)> {
        let order = self.0.order();
        let pairs_from = |from| (if self.0.is_directed() { 1 } else { from }..=order).map(move |to| (from, to));
        (1..=order).flat_map(pairs_from).filter(|&(from, to)| self.0.has_arc(from, to)).collect()
    }

    fn to_text(&self, format: &str) -> Outcome<String> {
        let formats = [("graph6", GraphFormat::Graph6), ("sparse6", GraphFormat::Sparse6), ("dot", GraphFormat::Dot)];
        Ok(self.0.to_text(choose("format", format, &formats)?))
    }

    fn symmetry(&self, py: Python, runner: &Runner) -> Outcome<ResultOrJob> {
        let graph = self.0.clone();
        runner.serial(py, graph.order() <= FEW_VERTICES, move |_| {
            let found = graph.symmetry();
            Ok(Symmetry {
                automorphisms: found.automorphisms.into(),
                label: found.label.map(|label| label.to_string()),
                regular_subgroup: found.regular_subgroup.map(Group::from),
                is_arc_transitive: found.arc_transitive,
                is_edge_transitive: found.edge_transitive,
            })
        })
    }
}

#[pyfunction]
pub fn read_graphs(runner: &Runner, text: Text) -> Outcome<Job> {
    runner.list(move |_, results| {
        results.send_all(graphs::read_graphs(text.open()?).map(|graph| Ok(Graph::from(graph?))))
    })
}

#[pyclass(frozen, module = "transitive_census._native")]
pub struct GraphSelection(graphs::GraphSelection);

#[pymethods]
impl GraphSelection {
    #[new]
    fn new(order: usize, cayley: Option<bool>, valency: Option<usize>, flags: Vec<String>) -> Outcome<Self> {
        use graphs::GraphSelection as Selection;
        let narrowings: [(_, fn(_) -> _); 4] = [
            ("directed", Selection::directed),
            ("connected", Selection::connected),
            ("arc_transitive", Selection::arc_transitive),
            ("edge_transitive", Selection::edge_transitive),
        ];
        let mut selection = cayley.into_iter().fold(Selection::new(order), Selection::cayley);
        selection = valency.into_iter().fold(selection, Selection::valency);
        for flag in flags {
            selection = choose("filter", &flag, &narrowings)?(selection);
        }
        Ok(Self(selection))
    }

    fn count(&self, runner: &Runner) -> Outcome<Job> {
        let selection = self.0.clone();
        runner.call(move |census| Ok(census.count_graphs(&selection)?))
    }

    fn graphs(&self, runner: &Runner) -> Outcome<Job> {
        let selection = self.0.clone();
        runner.list(move |census, results| {
            Ok(census.for_each_graph(&selection, |graph| results.send(Graph::from(graph)))?)
        })
    }
}

type Cycles = Vec<Vec<u32>>;

#[derive(IntoPyObject)]
struct Verdict {
    order: usize,
    small_group: u32,
    directed: bool,
    is_ci: bool,
    is_minimal: bool,
    generators: Vec<Cycles>,
    /// The two connection sets, and the isomorphism.
    witness: Option<([Vec<u32>; 2], Cycles)>,
    /// Its kind, its order and its SmallGroup number.
    section: Option<(&'static str, usize, u32)>,
    cayley_sets: Vec<u64>,
    theorem: Option<&'static str>,
}

impl From<CiVerdict> for Verdict {
    fn from(verdict: CiVerdict) -> Self {
        Self {
            order: verdict.order,
            small_group: verdict.small_group,
            directed: verdict.directed,
            is_ci: verdict.is_ci(),
            is_minimal: verdict.is_minimal(),
            generators: verdict.generators.into_iter().map(|cycles| cycles.0).collect(),
            witness: verdict.witness.map(|witness| (witness.sets, witness.isomorphism.0)),
            section: verdict.section.map(|section| (section.kind(), section.order, section.small_group)),
            cayley_sets: verdict.cayley_sets,
            theorem: verdict.theorem,
        }
    }
}

#[pyfunction]
pub fn ci_verdicts(runner: &Runner, order: usize, directed: bool) -> Outcome<Job> {
    runner.list(move |census, results| {
        results.send_all(census.ci_verdicts(order, directed)?.map(|verdict| Ok(Verdict::from(verdict?))))
    })
}

//! Vertex-transitive graphs and digraphs, the symmetry of a given graph, and the CI property. Vertices count from 1.
//!
//! ```
//! use std::ops::ControlFlow;
//! use transitive_census::Census;
//! use transitive_census::graphs::GraphSelection;
//!
//! let mut found = Vec::new();
//! Census::new().for_each_graph(&GraphSelection::new(10).valency(3).cayley(false), |graph| {
//!     found.push(graph);
//!     ControlFlow::Continue(())
//! })?;
//! let [petersen] = &found[..] else { panic!("there is just one") };
//! assert_eq!(petersen.symmetry().automorphisms.order(), 120u32.into());
//! # Ok::<(), transitive_census::Error>(())
//! ```

use std::io::{BufRead, Write};
use std::ops::ControlFlow;
use std::str::FromStr;

use algebra::{Cancelled, Forecast, canonical_form};
use catalogue::{Property, Setting};
use graphs::{CiTester, Enumeration, MAX_VERTICES, ParsedGraph, ReadError, Selection, groups_of_order, minimal_groups};
pub use graphs::{MAX_ORDER, ParseError};
use naming::Delivery;
pub use naming::{CiSection, CiVerdict, CiWitness};
use notation::Label;
use store::Reuse;

use super::census::Census;
use super::error::{Error, Internal, check_within, until_error};
use super::group::PermutationGroup;
use super::selection::GroupSelection;

/// A graph or digraph on 1 to 64 vertices. Loops are allowed. Parse one from any form of [`read_graphs`].
#[derive(Clone, Debug)]
pub struct Graph {
    graph: graphs::Graph,
    directed: bool,
    line: Option<usize>,
    names: Vec<String>,
    notice: Option<&'static str>,
}

/// A text form with one graph on each line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphFormat {
    /// graph6. A digraph is written as digraph6, and a graph with loops as sparse6.
    Graph6,
    /// sparse6. A digraph is written as digraph6.
    Sparse6,
    /// Graphviz's dot.
    Dot,
}

/// The symmetry of a graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Symmetry {
    /// The automorphism group.
    pub automorphisms: PermutationGroup,
    /// Its T-number, if it is transitive and its degree has T-numbers here.
    pub label: Option<Label>,
    /// A subgroup that is regular on the vertices. There is one just if the graph is a Cayley graph.
    pub regular_subgroup: Option<PermutationGroup>,
}

impl GraphFormat {
    fn internal(self) -> graphs::Format {
        match self {
            Self::Graph6 => graphs::Format::Graph6,
            Self::Sparse6 => graphs::Format::Sparse6,
            Self::Dot => graphs::Format::Dot,
        }
    }
}

impl Graph {
    /// The graph with these edges, or if it is `directed`, the digraph with these arcs. Repeats count once.
    ///
    /// ```
    /// use transitive_census::graphs::{Graph, GraphFormat};
    ///
    /// assert_eq!(Graph::new(3, false, [(1, 2), (2, 3), (3, 1)])?.to_text(GraphFormat::Graph6), "Bw");
    /// assert!(Graph::new(3, false, [(0, 1)]).is_err());
    /// # Ok::<(), transitive_census::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Range`] unless the order is from 1 to 64, and each vertex from 1 to the order.
    pub fn new(order: usize, directed: bool, edges: impl IntoIterator<Item = (usize, usize)>) -> Result<Self, Error> {
        check_within("order", order, MAX_VERTICES)?;
        let mut arcs = Vec::new();
        for (from, to) in edges {
            check_within("vertex", from, order).and(check_within("vertex", to, order))?;
            arcs.push((from - 1, to - 1));
            arcs.extend((!directed).then_some((to - 1, from - 1)));
        }
        Ok(Self::made(graphs::Graph::from_arcs(order, arcs), directed))
    }

    fn made(graph: graphs::Graph, directed: bool) -> Self {
        Self { graph, directed, line: None, names: Vec::new(), notice: None }
    }

    fn parsed(ParsedGraph { line, directed, graph, names, notice, .. }: ParsedGraph) -> Self {
        Self { graph, directed, line: Some(line), names, notice }
    }

    /// The number of vertices.
    pub fn order(&self) -> usize {
        self.graph.order()
    }

    /// Whether it was made or written as a digraph.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// Whether there is an arc or an edge from one vertex to the other. False if either is not a vertex.
    pub fn has_arc(&self, from: usize, to: usize) -> bool {
        from > 0 && to > 0 && self.graph.has_arc(from - 1, to - 1)
    }

    /// Whether every vertex can be reached from every other, along arcs in either direction.
    pub fn is_connected(&self) -> bool {
        self.graph.is_connected()
    }

    /// Its first line, if [`read_graphs`] gave it.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What its text calls the vertices 1, 2, …, unless it calls them just that or has no names for them.
    pub fn vertex_names(&self) -> Option<&[String]> {
        (!self.names.is_empty()).then_some(&self.names)
    }

    /// How its text was read and how to choose otherwise, if that does not say whether it is directed.
    pub fn notice(&self) -> Option<&str> {
        self.notice
    }

    /// The graph on one line.
    pub fn to_text(&self, format: GraphFormat) -> String {
        let has_loop = (1..=self.order()).any(|vertex| self.has_arc(vertex, vertex));
        let format = if has_loop && format == GraphFormat::Graph6 { GraphFormat::Sparse6 } else { format };
        let mut text = Vec::new();
        format.internal().write(&self.graph, self.directed, &mut text);
        String::from_utf8_lossy(&text).trim_end().to_owned()
    }

    /// The automorphism group, and a regular subgroup if there is one. Both searches are exhaustive, and exponential
    /// at worst.
    pub fn symmetry(&self) -> Symmetry {
        let analysis = graphs::analyse(&self.graph);
        let group = &analysis.automorphisms;
        let is_numbered = group.is_transitive() && naming::has_t_numbers(group.degree());
        Symmetry {
            automorphisms: PermutationGroup::on_few_generators(group),
            label: is_numbered.then(|| naming::label_of(&canonical_form(group).canonical)).flatten(),
            regular_subgroup: analysis.regular_subgroup.as_ref().map(PermutationGroup::on_few_generators),
        }
    }
}

/// Reads just one graph, in any form that [`read_graphs`] takes.
impl FromStr for Graph {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self { line: None, ..Self::parsed(text.parse()?) })
    }
}

/// The graphs of a text, in any mixture of forms: graph6, sparse6 and digraph6, lists of edges or of neighbours,
/// adjacency matrices, DIMACS, and the notations of nauty, Sage, networkx, GAP and Magma. It ends after an error.
///
/// ```
/// let text = "Bw\nGraph({'a': ['b', 'c']})";
/// let graphs = transitive_census::graphs::read_graphs(text.as_bytes()).collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(graphs[0].vertex_names(), None);
/// assert_eq!(graphs[1].vertex_names().unwrap(), ["a", "b", "c"]);
/// # Ok::<(), transitive_census::Error>(())
/// ```
///
/// # Errors
/// [`Error::Graph`] names the line and the cause, also where the text has two readings. [`Error::Io`] if reading fails.
pub fn read_graphs(text: impl BufRead) -> impl Iterator<Item = Result<Graph, Error>> {
    graphs::read_graphs(text).map(|parsed| match parsed {
        Ok(parsed) => Ok(Graph::parsed(parsed)),
        Err(ReadError::Text(error)) => Err(error.into()),
        Err(ReadError::Io(error)) => Err(error.into()),
    })
}

/// Which vertex-transitive graphs of an order are wanted.
#[derive(Clone, Debug)]
pub struct GraphSelection {
    order: usize,
    directed: bool,
    cayley: Option<bool>,
    connected: bool,
    valency: Option<usize>,
}

impl GraphSelection {
    /// All graphs on this many vertices.
    pub fn new(order: usize) -> Self {
        Self { order, directed: false, cayley: None, connected: false, valency: None }
    }

    /// Digraphs without loops, the graphs among them.
    pub fn directed(self) -> Self {
        Self { directed: true, ..self }
    }

    /// Only the Cayley graphs, which need no census of the groups, or only the others.
    pub fn cayley(self, cayley: bool) -> Self {
        Self { cayley: Some(cayley), ..self }
    }

    /// Only connected graphs.
    pub fn connected(self) -> Self {
        Self { connected: true, ..self }
    }

    /// Only graphs in which this many arcs leave each vertex. No others are constructed.
    pub fn valency(self, valency: usize) -> Self {
        Self { valency: Some(valency), ..self }
    }

    fn wanted(&self, setting: &Setting) -> Selection {
        let mut wanted = Selection::default();
        wanted.non_cayley = self.cayley == Some(false);
        wanted.connected = self.connected;
        wanted.valency = self.valency;
        wanted.shard = setting.shard;
        wanted
    }

    /// How many there are, where that is published.
    fn expected(&self, setting: &Setting) -> Option<u64> {
        let sequence = match self.cayley {
            None => golden::Sequence::Graphs,
            Some(true) => golden::Sequence::CayleyGraphs,
            Some(false) => return None,
        };
        let is_whole = !self.directed && !self.connected && self.valency.is_none() && setting.shard.is_none();
        sequence.at(self.order).filter(|_| is_whole).map(|count| count.printed)
    }
}

impl Census {
    /// The number of selected graphs up to isomorphism.
    ///
    /// # Errors
    /// [`Error::Range`] for an order outside 1 to [`MAX_ORDER`].
    pub fn count_graphs(&self, selection: &GraphSelection) -> Result<u64, Error> {
        self.enumerate(selection, |graphs, wanted| graphs.count(wanted))
    }

    /// Shows `visit` one graph of each class, until it breaks. The valency rises to half the largest, and each graph
    /// is followed by its complement.
    ///
    /// # Errors
    /// As for [`Census::count_graphs`].
    pub fn for_each_graph(
        &self,
        selection: &GraphSelection,
        mut visit: impl FnMut(Graph) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let mut has_enough = false;
        let mut visit = |graph| {
            has_enough = visit(Graph::made(graph, selection.directed)).is_break();
            if has_enough { Err(Cancelled.into()) } else { Ok(()) }
        };
        match self.enumerate(selection, |graphs, wanted| graphs.for_each(wanted, &mut visit)) {
            Err(Error::Cancelled) if has_enough => self.flush(),
            outcome => outcome,
        }
    }

    /// Writes the same graphs, one a line. The text is made on all threads.
    ///
    /// # Errors
    /// As for [`Census::count_graphs`], and [`Error::Io`] if the output fails.
    pub fn write_graphs(
        &self,
        selection: &GraphSelection,
        format: GraphFormat,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        self.enumerate(selection, |graphs, wanted| graphs.write(wanted, format.internal(), out))
    }

    /// What the selected graphs should take to be counted, or to be written in a format. Only the groups of their order
    /// are computed.
    ///
    /// # Errors
    /// As for [`Census::count_graphs`].
    pub fn forecast_graphs(&self, selection: &GraphSelection, format: Option<GraphFormat>) -> Result<Forecast, Error> {
        let GraphSelection { order, directed, .. } = *selection;
        check_within("order", order, MAX_ORDER)?;
        let setting = self.setting(Reuse::All)?;
        let (format, store) = (format.map(GraphFormat::internal), setting.store.as_ref());
        let graphs =
            graphs::forecast(order, directed, &selection.wanted(&setting), format, store).map_err(Internal::public)?;
        if selection.cayley == Some(true) || selection.valency.is_some_and(|valency| valency >= order) {
            return Ok(graphs);
        }
        Ok(graphs + self.forecast_groups(&GroupSelection::new(order).with(Property::Minimal), Delivery::Count)?)
    }

    /// For each group of an order, by rising SmallGroup number, whether it is CI, or if `directed`, DCI.
    ///
    /// Each is decided as the iterator advances. It ends after an error.
    ///
    /// ```
    /// let census = transitive_census::Census::new();
    /// let verdicts = census.ci_verdicts(8, false)?.collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(Vec::from_iter(verdicts.iter().map(|verdict| verdict.is_ci())), [true, false, false, true, true]);
    /// # Ok::<(), transitive_census::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Census::count_graphs`].
    pub fn ci_verdicts(
        &self,
        order: usize,
        directed: bool,
    ) -> Result<impl Iterator<Item = Result<CiVerdict, Error>>, Error> {
        check_within("order", order, MAX_ORDER)?;
        let setting = self.setting(Reuse::All)?;
        let mut tester =
            CiTester::new(directed).store(setting.store_for(graphs::CRATES).as_ref()).monitor(setting.monitor);
        let mut groups = naming::numbered_groups(order, setting.shard).map_err(Internal::public)?.into_iter();
        Ok(until_error(move || {
            let Some((number, group)) = groups.next() else { return self.flush().err().map(Err) };
            Some(naming::ci_verdict(&mut tester, number, &group).map_err(Internal::public))
        }))
    }

    fn enumerate<T>(
        &self,
        selection: &GraphSelection,
        work: impl FnOnce(&Enumeration, &Selection) -> Result<T, graphs::Error>,
    ) -> Result<T, Error> {
        let order = selection.order;
        check_within("order", order, MAX_ORDER)?;
        self.run(Reuse::All, |setting| {
            setting.begin(format!("degree {order}, finding the parts"), "parts", None);
            let groups = match selection.cayley {
                _ if selection.valency.is_some_and(|valency| valency >= order) => Ok(Vec::new()),
                Some(true) => groups_of_order(order),
                _ => minimal_groups(order, &setting.census(self.listing_engine())),
            };
            let groups = groups.map_err(Internal::public)?;
            let wanted = selection.wanted(setting);
            let estimate = || graphs::expected_graphs(order, selection.directed, &wanted).ok().flatten();
            setting.begin(format!("order {order}"), "graphs", selection.expected(setting).or_else(estimate));
            let store = setting.store_for(graphs::CRATES);
            let graphs =
                Enumeration::new(order, selection.directed, groups).store(store.as_ref()).monitor(setting.monitor);
            work(&graphs, &wanted).map_err(Internal::public)
        })
    }
}

//! The diagram (Chijoff, Definition 5.1), and the rules that make one valid.

use algebra::PointSet;

use crate::local_group::{LocalGroup, set_text};

/// An arc of a diagram. It ends at the origin of its reverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Arc {
    /// The vertex at which it starts.
    pub origin: usize,
    /// The index of the reverse arc, which may be its own.
    pub reverse: usize,
    /// The orbit of the origin's group that it carries.
    pub orbit: PointSet,
}

/// A finite local action diagram: a connected graph with a permutation group at each vertex, whose orbits lie one on
/// each arc that starts there.
///
/// `==` compares diagrams as they are written. See [`Diagram::isomorphism_to`] for isomorphism.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagram {
    pub(crate) groups: Vec<std::sync::Arc<LocalGroup>>,
    pub(crate) arcs: Vec<Arc>,
}

/// A rule that a would-be diagram breaks. The message names the vertex or arc, counting from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct InvalidDiagram(String);

impl InvalidDiagram {
    pub(crate) fn at_vertex(vertex: usize, rule: impl std::fmt::Display) -> Self {
        InvalidDiagram(format!("vertex {}: {rule}", vertex + 1))
    }

    pub(crate) fn at_arc(arc: usize, rule: impl std::fmt::Display) -> Self {
        InvalidDiagram(format!("arc {}: {rule}", arc + 1))
    }
}

impl Diagram {
    /// The diagram with these groups at its vertices, and these arcs.
    ///
    /// # Errors
    /// Unless reversal is an involution on the arcs, each orbit of each group lies on just one arc from its vertex, and
    /// the graph is connected and not empty.
    ///
    /// ```
    /// use algebra::PointSet;
    /// use diagrams::{Action, Arc, Diagram, LocalGroup};
    ///
    /// // The translations of a line.
    /// let arc = |point, reverse| Arc { origin: 0, reverse, orbit: PointSet::single(point) };
    /// let diagram = Diagram::new(vec![LocalGroup::new(2, vec![])], vec![arc(0, 1), arc(1, 0)])?;
    /// assert_eq!(diagram.scopos().iter().collect::<Vec<_>>(), [vec![], vec![0], vec![1]]);
    /// assert_eq!(diagram.scopos().action(), Action::Lineal);
    /// # Ok::<(), diagrams::InvalidDiagram>(())
    /// ```
    pub fn new(groups: Vec<LocalGroup>, arcs: Vec<Arc>) -> Result<Self, InvalidDiagram> {
        if groups.is_empty() {
            return Err(InvalidDiagram("a diagram needs at least one vertex".into()));
        }
        let diagram = Diagram { groups: groups.into_iter().map(Into::into).collect(), arcs };
        diagram.check_graph()?;
        diagram.check_orbits()?;
        diagram.check_connected()?;
        Ok(diagram)
    }

    /// The group at each vertex.
    pub fn groups(&self) -> impl ExactSizeIterator<Item = &LocalGroup> {
        self.groups.iter().map(|group| &**group)
    }

    /// The arcs.
    pub fn arcs(&self) -> &[Arc] {
        &self.arcs
    }

    /// The vertex at which an arc ends.
    pub fn terminus(&self, arc: usize) -> usize {
        self.arcs[self.arcs[arc].reverse].origin
    }

    /// The arcs that start at each vertex.
    pub(crate) fn arcs_from(&self) -> Vec<Vec<usize>> {
        let mut arcs_from = vec![Vec::new(); self.groups.len()];
        for (index, arc) in self.arcs.iter().enumerate() {
            arcs_from[arc.origin].push(index);
        }
        arcs_from
    }

    fn check_graph(&self) -> Result<(), InvalidDiagram> {
        let (vertices, arcs) = (self.groups.len(), self.arcs.len());
        for (index, arc) in self.arcs.iter().enumerate() {
            let (origin, reverse) = (arc.origin.saturating_add(1), arc.reverse.saturating_add(1));
            if origin > vertices {
                let rule = format!("it starts at vertex {origin}, but the vertices are 1 to {vertices}");
                return Err(InvalidDiagram::at_arc(index, rule));
            }
            if reverse > arcs {
                let rule = format!("its reverse is arc {reverse}, but the arcs are 1 to {arcs}");
                return Err(InvalidDiagram::at_arc(index, rule));
            }
        }
        for (index, arc) in self.arcs.iter().enumerate() {
            let back = self.arcs[arc.reverse].reverse;
            if back != index {
                let (reverse, back) = (arc.reverse + 1, back + 1);
                let rule = format!(
                    "its reverse is arc {reverse}, whose reverse is arc {back}; reversing twice must give the same arc"
                );
                return Err(InvalidDiagram::at_arc(index, rule));
            }
        }
        Ok(())
    }

    fn check_orbits(&self) -> Result<(), InvalidDiagram> {
        const ONE_EACH: &str = "each orbit must lie on exactly one arc";
        for (vertex, (group, arcs)) in self.groups.iter().zip(self.arcs_from()).enumerate() {
            let mut carriers = vec![None; group.orbits().len()];
            for arc in arcs {
                let set = self.arcs[arc].orbit;
                let Some(orbit) = group.orbits().iter().position(|&orbit| orbit == set) else {
                    let orbits: Vec<_> = group.orbits().iter().map(|&orbit| set_text(orbit)).collect();
                    let (set, vertex, orbits) = (set_text(set), vertex + 1, orbits.join(", "));
                    let rule = format!("{set} is not an orbit of the group at vertex {vertex}, which has {orbits}");
                    return Err(InvalidDiagram::at_arc(arc, rule));
                };
                if let Some(other) = carriers[orbit].replace(arc + 1) {
                    let (set, vertex) = (set_text(set), vertex + 1);
                    let rule = format!("the orbit {set} of vertex {vertex} is on arc {other} too; {ONE_EACH}");
                    return Err(InvalidDiagram::at_arc(arc, rule));
                }
            }
            if let Some(orbit) = carriers.iter().position(Option::is_none) {
                let rule = format!("no arc carries its orbit {}; {ONE_EACH}", set_text(group.orbits()[orbit]));
                return Err(InvalidDiagram::at_vertex(vertex, rule));
            }
        }
        Ok(())
    }

    fn check_connected(&self) -> Result<(), InvalidDiagram> {
        let arcs_from = self.arcs_from();
        let mut reached = vec![false; self.groups.len()];
        let mut frontier = vec![0];
        while let Some(vertex) = frontier.pop() {
            if !std::mem::replace(&mut reached[vertex], true) {
                frontier.extend(arcs_from[vertex].iter().map(|&arc| self.terminus(arc)));
            }
        }
        match reached.iter().position(|&reached| !reached) {
            Some(vertex) => {
                Err(InvalidDiagram::at_vertex(vertex, "no path joins it to vertex 1; the graph must be connected"))
            }
            None => Ok(()),
        }
    }
}

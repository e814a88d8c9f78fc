//! Strongly confluent partial orientations (Chijoff, Definition 5.3), and what they say about the action on the tree.
//!
//! An arc in a scopo carries one point, its reverse is not in the scopo, and it *needs* every other arc that ends at
//! its origin. Peeling the diagram from its leaves finds the arcs whose needs never come round in a circle: each points
//! out of a hanging tree. Any set of them that holds what it needs, and no two mutually reverse arcs, is a scopo, and
//! they are stepped through like a binary counter. A scopo with any other arc gives every vertex an outgoing arc, so it
//! runs round the diagram's only cycle, and there are at most two of those. No subset is tried in vain.

use crate::diagram::Diagram;

/// What the group of a diagram leaves invariant in its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// It fixes a vertex.
    FixedVertex,
    /// It fixes no vertex, and inverts an edge that it preserves.
    Inversion,
    /// It fixes two ends and translates the line between them.
    Lineal,
    /// It fixes exactly one end.
    Focal,
    /// It fixes no vertex, edge or end.
    General,
}

impl Action {
    /// The name in lower case, with a space between words.
    pub fn name(self) -> &'static str {
        match self {
            Action::FixedVertex => "fixed vertex",
            Action::Inversion => "inversion",
            Action::Lineal => "lineal",
            Action::Focal => "focal",
            Action::General => "general",
        }
    }
}

/// All the scopos of a diagram, each as its arcs in ascending order.
pub struct Scopos<'a> {
    diagram: &'a Diagram,
    arcs_from: Vec<Vec<usize>>,
    /// The arcs that point out of a hanging tree, each after those that it needs.
    peeled: Vec<usize>,
    /// The scopos that run round a cycle.
    cyclic: Vec<Vec<usize>>,
}

impl Diagram {
    /// Finds the scopos, in time linear in the size of the diagram for a fixed degree.
    pub fn scopos(&self) -> Scopos<'_> {
        let mut scopos = Scopos { diagram: self, arcs_from: self.arcs_from(), peeled: Vec::new(), cyclic: Vec::new() };
        let is_peeled = scopos.peel();
        let on_core = (0..self.arcs.len()).find(|&arc| !is_peeled[arc] && !is_peeled[self.arcs[arc].reverse]);
        if let Some(arc) = on_core {
            scopos.cyclic = [arc, self.arcs[arc].reverse].into_iter().filter_map(|arc| scopos.closure(arc)).collect();
        }
        scopos
    }
}

impl Scopos<'_> {
    /// Every scopo once, the empty one first. There can be exponentially many; each takes linear time.
    pub fn iter(&self) -> impl Iterator<Item = Vec<usize>> {
        let empty = vec![false; self.diagram.arcs.len()];
        let acyclic = std::iter::successors(Some(empty), |chosen| self.successor(chosen.clone()));
        acyclic.map(|chosen| members(&chosen)).chain(self.cyclic.iter().cloned())
    }

    /// A scopo with as many arcs as any.
    pub fn largest(&self) -> Vec<usize> {
        self.cyclic.first().cloned().unwrap_or_else(|| {
            let mut chosen = vec![false; self.diagram.arcs.len()];
            for &arc in &self.peeled {
                chosen[arc] = self.can_join(arc, &chosen);
            }
            members(&chosen)
        })
    }

    /// Whether the empty scopo is the only one: the group then leaves no proper subtree and no end invariant.
    pub fn is_geometrically_dense(&self) -> bool {
        self.peeled.is_empty() && self.cyclic.is_empty()
    }

    /// The type of the action, read off from the arcs that a largest scopo leaves without a direction.
    pub fn action(&self) -> Action {
        let arcs = &self.diagram.arcs;
        let is_inverted_edge = |arc: usize| arcs[arc].reverse == arc && arcs[arc].orbit.len() == 1;
        match (self.cyclic.len(), arcs.len() - 2 * self.largest().len()) {
            (2, _) => Action::Lineal,
            (1, _) => Action::Focal,
            (_, 0) => Action::FixedVertex,
            (_, 1) if (0..arcs.len()).any(is_inverted_edge) => Action::Inversion,
            _ => Action::General,
        }
    }

    /// For each arc, whether it points out of a hanging tree.
    pub(crate) fn peeled_arcs(&self) -> Vec<bool> {
        let mut is_peeled = vec![false; self.diagram.arcs.len()];
        self.peeled.iter().for_each(|&arc| is_peeled[arc] = true);
        is_peeled
    }

    fn is_eligible(&self, arc: usize) -> bool {
        self.diagram.arcs[arc].orbit.len() == 1 && self.diagram.arcs[arc].reverse != arc
    }

    fn needs(&self, arc: usize) -> impl Iterator<Item = usize> {
        let arcs = &self.diagram.arcs;
        self.arcs_from[arcs[arc].origin].iter().filter(move |&&other| other != arc).map(|&other| arcs[other].reverse)
    }

    fn can_join(&self, arc: usize, chosen: &[bool]) -> bool {
        !chosen[self.diagram.arcs[arc].reverse] && self.needs(arc).all(|needed| chosen[needed])
    }

    /// Fills `peeled`, and returns it as a set.
    fn peel(&mut self) -> Vec<bool> {
        let mut is_peeled = vec![false; self.diagram.arcs.len()];
        let mut to_try: Vec<usize> = (0..is_peeled.len()).collect();
        while let Some(arc) = to_try.pop() {
            if !is_peeled[arc] && self.is_eligible(arc) && self.needs(arc).all(|needed| is_peeled[needed]) {
                is_peeled[arc] = true;
                self.peeled.push(arc);
                to_try.extend(&self.arcs_from[self.diagram.terminus(arc)]);
            }
        }
        is_peeled
    }

    /// The least scopo that holds `arc`, if any does.
    fn closure(&self, arc: usize) -> Option<Vec<usize>> {
        let mut chosen = vec![false; self.diagram.arcs.len()];
        let mut needed = vec![arc];
        while let Some(arc) = needed.pop() {
            if !self.is_eligible(arc) || chosen[self.diagram.arcs[arc].reverse] {
                return None;
            }
            if !std::mem::replace(&mut chosen[arc], true) {
                needed.extend(self.needs(arc));
            }
        }
        Some(members(&chosen))
    }

    /// Adds the last peeled arc that can join those before it, and drops all after it.
    fn successor(&self, mut chosen: Vec<bool>) -> Option<Vec<bool>> {
        for &arc in self.peeled.iter().rev() {
            if !std::mem::take(&mut chosen[arc]) && self.can_join(arc, &chosen) {
                chosen[arc] = true;
                return Some(chosen);
            }
        }
        None
    }
}

fn members(chosen: &[bool]) -> Vec<usize> {
    (0..chosen.len()).filter(|&arc| chosen[arc]).collect()
}

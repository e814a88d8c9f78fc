//! The search for the least leaf, pruned by the automorphisms that equal leaves reveal.

use algebra::Canonical;

use super::local::LocalForms;
use super::refine::{cell_sizes, first_colouring, refine, split, target_cell};
use crate::diagram::Diagram;
use crate::isomorphism::inverse;

/// The diagram with its arcs in the order of their colours. Equal certificates mean isomorphic ordered diagrams.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Certificate {
    /// The origin, the reverse and the size of the orbit.
    arcs: Vec<[usize; 3]>,
    groups: Vec<Option<Canonical>>,
}

#[derive(Clone)]
struct Leaf {
    path: Vec<usize>,
    colours: Vec<usize>,
    certificate: Certificate,
}

/// The leaves that each new one is compared with.
struct KeptLeaves {
    first: Leaf,
    least: Leaf,
}

struct LeastLeafSearch<'a, 'b> {
    diagram: &'a Diagram,
    local_forms: &'a mut LocalForms<'b>,
    path: Vec<usize>,
    leaves: Option<KeptLeaves>,
    /// Each as the arcs that it moves, with their images.
    automorphisms: Vec<Vec<(usize, usize)>>,
}

/// The canonical order of the arcs, as the place of each.
pub(super) fn canonical_colours(diagram: &Diagram, local_forms: &mut LocalForms) -> Vec<usize> {
    let mut colours = first_colouring(diagram);
    refine(diagram, local_forms, &mut colours);
    let mut search =
        LeastLeafSearch { diagram, local_forms, path: Vec::new(), leaves: None, automorphisms: Vec::new() };
    search.visit(&colours);
    search.leaves.expect("a search reaches a leaf").least.colours
}

/// Numbers the vertices in the order of their first arcs.
pub(super) fn vertex_numbers(diagram: &Diagram, colours: &[usize]) -> Vec<usize> {
    let mut numbers = vec![usize::MAX; diagram.groups.len()];
    let mut next = 0;
    for arc in inverse(colours) {
        let number = &mut numbers[diagram.arcs[arc].origin];
        if *number == usize::MAX {
            *number = next;
            next += 1;
        }
    }
    numbers
}

impl LeastLeafSearch<'_, '_> {
    /// Returns the depth at which the search goes on.
    fn visit(&mut self, colours: &[usize]) -> usize {
        let cell = target_cell(colours);
        let depth = self.path.len();
        if cell.is_empty() {
            return self.visit_leaf(colours);
        }
        let mut first_child: Option<Vec<usize>> = None;
        let mut orbits = Orbits::default();
        let mut examined = 0;
        for (index, &arc) in cell.iter().enumerate() {
            if index > 0 {
                for moves in &self.automorphisms[examined..] {
                    // An automorphism that keeps the node's colours permutes its children.
                    if moves.iter().all(|&(arc, image)| colours[arc] == colours[image]) {
                        moves.iter().for_each(|&(arc, image)| orbits.join(arc, image));
                    }
                }
                examined = self.automorphisms.len();
                if orbits.least(arc) != arc {
                    continue;
                }
            }
            let child = self.individualised(colours, arc);
            if first_child.as_ref().is_some_and(|first| self.guess_automorphism(first, &child)) {
                continue;
            }
            self.path.push(arc);
            let resume = self.visit(&child);
            self.path.pop();
            if resume < depth {
                return resume;
            }
            first_child.get_or_insert(child);
        }
        depth
    }

    fn visit_leaf(&mut self, colours: &[usize]) -> usize {
        let leaf = Leaf { path: self.path.clone(), colours: colours.to_vec(), certificate: self.certificate(colours) };
        let Some(leaves) = &mut self.leaves else {
            self.leaves = Some(KeptLeaves { first: leaf.clone(), least: leaf });
            return self.path.len();
        };
        let equal = [&leaves.first, &leaves.least].into_iter().find(|known| known.certificate == leaf.certificate);
        if let Some(equal) = equal {
            self.automorphisms.push(moves(&equal.colours, colours));
            // It carries a finished branch, from where the two paths part, to the present one.
            return equal.path.iter().zip(&self.path).take_while(|(a, b)| a == b).count();
        }
        if leaf.certificate < leaves.least.certificate {
            leaves.least = leaf;
        }
        self.path.len()
    }

    fn individualised(&mut self, colours: &[usize], arc: usize) -> Vec<usize> {
        let mut child = colours.to_vec();
        split(&mut child, |other| other != arc);
        refine(self.diagram, self.local_forms, &mut child);
        child
    }

    /// Seeks an automorphism from one colouring to the other that fixes the arcs on which they agree, without
    /// backtracking. Most automorphisms of a large diagram are that local, and finding one saves a descent to a leaf.
    fn guess_automorphism(&mut self, first: &[usize], second: &[usize]) -> bool {
        let (mut left, mut right) = (first.to_vec(), second.to_vec());
        loop {
            let sizes = cell_sizes(&left);
            if sizes != cell_sizes(&right) {
                return false;
            }
            let differs = |arc: usize| left[arc] != right[arc];
            // The guess: within each cell, match the arcs that differ in the order of their numbers.
            let [from, to] = [&left, &right].map(|colours| {
                let mut colours = colours.clone();
                split(&mut colours, |arc| (differs(arc), arc));
                colours
            });
            let arc_with = inverse(&to);
            let keeps_colours = (0..first.len()).all(|arc| first[arc] == second[arc_with[from[arc]]]);
            if keeps_colours && self.certificate(&from) == self.certificate(&to) {
                self.automorphisms.push(moves(&from, &to));
                return true;
            }
            // Commit to the guess for one arc, and let refinement correct the others.
            let Some(arc) = (0..left.len()).find(|&arc| differs(arc) && sizes[left[arc]] > 1) else { return false };
            left = self.individualised(&left, arc);
            right = self.individualised(&right, arc_with[from[arc]]);
        }
    }

    fn certificate(&mut self, colours: &[usize]) -> Certificate {
        let numbers = vertex_numbers(self.diagram, colours);
        let forms = self.local_forms.under(colours);
        let arcs = inverse(colours).into_iter().map(|index| self.diagram.arcs[index]);
        let groups = inverse(&numbers).into_iter().map(|vertex| Some(forms[vertex].as_ref()?.canonical.clone()));
        Certificate {
            arcs: arcs.map(|arc| [numbers[arc.origin], colours[arc.reverse], arc.orbit.len()]).collect(),
            groups: groups.collect(),
        }
    }
}

/// The arcs whose colours differ in two discrete colourings, each with the arc that has its first colour in the second.
fn moves(from: &[usize], to: &[usize]) -> Vec<(usize, usize)> {
    let arc_with = inverse(to);
    from.iter().map(|&colour| arc_with[colour]).enumerate().filter(|(arc, image)| arc != image).collect()
}

/// A union-find structure in which each arc points to a lesser one of its orbit.
#[derive(Default)]
struct Orbits(rustc_hash::FxHashMap<usize, usize>);

impl Orbits {
    fn least(&self, mut arc: usize) -> usize {
        while let Some(&lesser) = self.0.get(&arc) {
            arc = lesser;
        }
        arc
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.least(a), self.least(b));
        if a != b {
            self.0.insert(a.max(b), a.min(b));
        }
    }
}

//! TikZ output. The vertices stand on a circle, with their loops outside it and their groups listed below.

use std::f64::consts::PI;
use std::fmt::Write;

use super::{Edge, edges};
use crate::diagram::Diagram;
use crate::local_group::set_text;

/// The distance in centimetres between the middles of two parallel arcs.
const LANE: f64 = 0.45;

/// Where the label of a loop goes, for each eighth of a turn from the east.
const SIDES: [&str; 8] = ["right", "above right", "above", "above left", "left", "below left", "below", "below right"];

impl Diagram {
    /// Appends a `tikzpicture`, with the arcs of `dashed` dashed, and without a final newline. It needs no library.
    pub fn write_tikz(&self, dashed: &[usize], out: &mut String) {
        let (count, edges) = (self.groups.len(), edges(self));
        let ends = |edge: &Edge| (self.arcs[edge.arc].origin, self.terminus(edge.arc));
        let bundles = || edges.chunk_by(|a, b| ends(a) == ends(b));
        let widest = bundles().filter(|bundle| ends(&bundle[0]).0 != ends(&bundle[0]).1).map(<[_]>::len).max();
        let side = 3.0 + widest.unwrap_or(0) as f64 * if count > 2 { 1.0 } else { 0.5 };
        let radius = if count == 1 { 0.0 } else { side / (2.0 * (PI / count as f64).sin()) };
        let seats = crate::isomorphism::inverse(&self.depth_first_order());
        let bearing = |vertex: usize| 180.0 - 360.0 * seats[vertex] as f64 / count as f64;

        out.push_str("\\begin{tikzpicture}[>=stealth, semithick, font=\\scriptsize,\n");
        out.push_str("    vertex/.style={circle, draw, font=\\small, minimum size=8mm, inner sep=0},\n");
        out.push_str("    orbit/.style={inner sep=1.5pt}]\n");
        for vertex in 0..count {
            let (name, bearing) = (vertex + 1, bearing(vertex));
            _ = writeln!(out, "  \\node[vertex] (v{name}) at ({bearing:.1}:{radius:.2}) {{$v_{{{name}}}$}};");
        }
        for bundle in bundles() {
            let (from, to) = ends(&bundle[0]);
            let pen = Pen { diagram: self, dashed, bundle };
            if from == to {
                pen.draw_loops(bearing(from), if count == 1 { 360.0 } else { 190.0 }, out);
            } else {
                let length = 2.0 * radius * ((bearing(from) - bearing(to)).to_radians() / 2.0).sin().abs();
                // The diameters all cross in the middle, so their labels keep away from it.
                let is_diameter = count > 2 && 2 * seats[from].abs_diff(seats[to]) == count;
                pen.draw_parallel(length, if is_diameter { 0.3 } else { 0.5 }, out);
            }
        }
        self.write_legend(out);
        out.push_str("\\end{tikzpicture}");
    }

    /// Seated in this order, a path or a cycle has no crossing.
    fn depth_first_order(&self) -> Vec<usize> {
        let arcs_from = self.arcs_from();
        let (mut order, mut is_seen, mut stack) = (Vec::new(), vec![false; self.groups.len()], vec![0]);
        while let Some(vertex) = stack.pop() {
            if !std::mem::replace(&mut is_seen[vertex], true) {
                order.push(vertex);
                stack.extend(arcs_from[vertex].iter().rev().map(|&arc| self.terminus(arc)));
            }
        }
        order
    }

    fn write_legend(&self, out: &mut String) {
        out.push_str("  \\node[below=2mm, align=left] at (current bounding box.south) {%\n");
        for (vertex, group) in (1..).zip(self.groups()) {
            let generators: Vec<String> = group.generators().iter().map(ToString::to_string).collect();
            let generators = if generators.is_empty() { "()".into() } else { generators.join(",\\ ") };
            let end = if vertex == self.groups.len() { "};" } else { "\\\\" };
            _ = writeln!(out, "    $G(v_{{{vertex}}}) = \\langle {generators} \\rangle${end}");
        }
    }
}

/// Draws the edges that join one pair of vertices, or one vertex to itself.
struct Pen<'a> {
    diagram: &'a Diagram,
    dashed: &'a [usize],
    bundle: &'a [Edge],
}

impl Pen<'_> {
    /// Each arc with its colour, and with its reverse next to it.
    fn arcs(&self) -> Vec<(usize, [u8; 3])> {
        let mut arcs: Vec<_> = self.bundle.iter().flat_map(|e| [(e.arc, e.colour), (e.reverse, e.colour)]).collect();
        arcs.dedup();
        arcs
    }

    /// Petals that fill at most `room` degrees around `bearing`.
    fn draw_loops(&self, bearing: f64, room: f64, out: &mut String) {
        let arcs = self.arcs();
        let step = (room / arcs.len() as f64).min(60.0);
        let reach = (36.0 / step).max(1.0) * 1.5;
        for (index, &(arc, colour)) in arcs.iter().enumerate() {
            let middle = bearing + step * ((arcs.len() - 1) as f64 / 2.0 - index as f64);
            let (leaves, returns) = (middle + 0.3 * step, middle - 0.3 * step);
            let route = format!("out={leaves:.1}, in={returns:.1}, distance={reach:.2}cm");
            let side = SIDES[(middle.rem_euclid(360.0) / 45.0).round() as usize % SIDES.len()];
            self.draw(arc, colour, &route, side, out);
        }
    }

    /// Arcs that bend apart, with their labels a fraction `along` of the way from the lesser vertex.
    fn draw_parallel(&self, length: f64, along: f64, out: &mut String) {
        let arcs = self.arcs();
        for (index, &(arc, colour)) in arcs.iter().enumerate() {
            let offset = LANE * ((arcs.len() - 1) as f64 / 2.0 - index as f64);
            // A curve that TikZ bends by an angle strays from its chord by about 0.31 of the length times the sine.
            let bend = (offset / (0.31 * length)).clamp(-1.0, 1.0).asin().to_degrees();
            let (bend, along) = if index % 2 == 0 { (bend, along) } else { (-bend, 1.0 - along) };
            self.draw(
                arc,
                colour,
                &format!("bend left={bend:.1}"),
                &format!("sloped, fill=white, pos={along:.2}"),
                out,
            );
        }
    }

    fn draw(&self, arc: usize, [red, green, blue]: [u8; 3], route: &str, placement: &str, out: &mut String) {
        let heads = if self.diagram.arcs[arc].reverse == arc { "<->" } else { "->" };
        let dashes = if self.dashed.contains(&arc) { ", dashed" } else { "" };
        let colour = format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}");
        let orbit = set_text(self.diagram.arcs[arc].orbit).replace('{', "\\{").replace('}', "\\}");
        let (number, from, to) = (arc + 1, self.diagram.arcs[arc].origin + 1, self.diagram.terminus(arc) + 1);
        _ = writeln!(
            out,
            "  \\draw[{heads}{dashes}, color={colour}] (v{from}) to[{route}] \
             node[orbit, {placement}] {{{number}: ${orbit}$}} (v{to});"
        );
    }
}

//! Graphviz output.

use std::fmt::Write;

use super::{Edge, edges};
use crate::diagram::Diagram;
use crate::local_group::set_text;

impl Diagram {
    /// Appends a Graphviz `digraph`, with the arcs of `dashed` dashed, and without a final newline.
    pub fn write_dot(&self, dashed: &[usize], out: &mut String) {
        out.push_str("digraph diagram {\n  nodesep=0.3; ranksep=0.7;\n");
        out.push_str("  node [shape=box, style=rounded, margin=0.15, fontname=Helvetica, fontsize=11];\n");
        out.push_str("  edge [arrowsize=0.7, fontname=Helvetica, fontsize=10];\n");
        for ((vertex, group), arcs) in (1..).zip(self.groups()).zip(self.arcs_from()) {
            // Graphviz nests the loops within the height of their vertex.
            let loops = arcs.iter().filter(|&&arc| self.terminus(arc) + 1 == vertex).count();
            let height = 0.35 * (loops + 1) as f64;
            let generators: Vec<String> = group.generators().iter().map(ToString::to_string).collect();
            let generators = if generators.is_empty() { "()".into() } else { generators.join(",\\n") };
            _ = writeln!(out, "  {vertex} [label=\"v{vertex}\\n<{generators}>\", height={height:.2}];");
        }
        for Edge { arc, reverse, colour: [red, green, blue] } in edges(self) {
            let (from, to) = (self.arcs[arc].origin + 1, self.terminus(arc) + 1);
            let colour = format!("\"#{red:02x}{green:02x}{blue:02x}\"");
            // A reverse is written in the direction of its arc, with the head at the back, which keeps the two together.
            let drawn: &[_] = if arc == reverse { &[(arc, "both")] } else { &[(arc, "forward"), (reverse, "back")] };
            for &(arc, direction) in drawn {
                let style = if dashed.contains(&arc) { "dashed" } else { "solid" };
                let label = format!("\" {}: {}    \"", arc + 1, set_text(self.arcs[arc].orbit));
                _ = writeln!(
                    out,
                    "  {from} -> {to} [dir={direction}, label={label}, color={colour}, fontcolor={colour}, style={style}];"
                );
            }
        }
        out.push('}');
    }
}

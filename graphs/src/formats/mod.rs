//! Graphs as text. graph6, sparse6 and digraph6 are as `formats.txt` of nauty defines them.

mod read;
mod write;

pub use read::{ParseError, ParsedGraph, ReadError, read_graphs};
pub use write::Format;

/// Each character holds six bits, plus this.
const BIAS: u8 = 63;

/// The bits that sparse6 spends on a vertex.
fn vertex_bits(order: usize) -> u32 {
    usize::BITS - order.saturating_sub(1).leading_zeros()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::graph::{Graph, first};

    fn written(graph: &Graph, format: Format, directed: bool) -> String {
        let mut text = Vec::new();
        format.write(graph, directed, &mut text);
        String::from_utf8(text).unwrap()
    }

    fn from_arcs(order: usize, arcs: &[(usize, usize)], directed: bool) -> Graph {
        let mut graph = Graph::empty(order);
        for &(from, to) in arcs {
            graph.rows[from] |= 1 << to;
            graph.rows[to] |= u64::from(!directed) << from;
        }
        graph
    }

    fn read_graphs(text: &str) -> Result<Vec<ParsedGraph>, ParseError> {
        let mut reader = read::six_bit::Reader::default();
        text.lines().zip(1..).filter_map(|(text, line)| reader.read_at(text, line).transpose()).collect()
    }

    fn only(text: &str) -> Graph {
        let mut graphs = read_graphs(text).unwrap();
        assert_eq!(graphs.len(), 1);
        graphs.remove(0).graph
    }

    #[test]
    fn the_examples_of_the_definition() {
        let cases = [
            ("DQc\n", Format::Graph6, false, from_arcs(5, &[(0, 2), (0, 4), (1, 3), (3, 4)], false)),
            (":Fa@x^\n", Format::Sparse6, false, from_arcs(7, &[(0, 1), (0, 2), (1, 2), (5, 6)], false)),
            (":An\n", Format::Sparse6, false, from_arcs(2, &[(0, 1)], false)),
            ("&DI?AO?\n", Format::Graph6, true, from_arcs(5, &[(0, 2), (0, 4), (3, 1), (3, 4)], true)),
        ];
        for (text, format, directed, graph) in cases {
            assert_eq!(only(text), graph);
            assert_eq!(written(&graph, format, directed), text);
        }
    }

    #[test]
    fn headers_line_ends_and_backslashes() {
        let plain = only("C\\");
        assert_eq!(plain, from_arcs(4, &[(0, 2), (1, 2), (0, 3), (2, 3)], false));
        for text in [">>graph6<<C\\\n", "C\\\r\n", "\u{feff}C\\", "# a paw\n\n  C\\ \n\n", ">>graph6<<\nC\\", "C\\\r"] {
            assert_eq!(only(text), plain, "{text:?}");
        }
    }

    #[test]
    fn an_incremental_line_toggles_edges_of_the_graph_before() {
        let graphs = read_graphs(":An\n;n\n;n").unwrap();
        let edges: Vec<bool> = graphs.iter().map(|parsed| parsed.graph.has_arc(0, 1)).collect();
        assert_eq!(edges, [true, false, true]);
    }

    #[test]
    fn errors_name_the_line_and_the_cause() {
        for (text, expected) in [
            (":", "line 1: the number of vertices is missing"),
            ("Bw\nDQ", "line 2: graph6 for 5 vertices needs 2 characters after the size, not 1"),
            ("Bw\r\nB w", "line 2: column 2 holds ' '"),
            ("~?@@", "65 vertices"),
            ("?", "no vertices"),
            ("Bx", "padding"),
            (":Ab", "more than once"),
            (";n", "no undirected graph before it"),
        ] {
            let message = read_graphs(text).unwrap_err().to_string();
            assert!(message.contains(expected), "{text:?}: {message}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn what_is_written_reads_back(order in 1..=64usize, thin in 0..5u32, words in prop::collection::vec(any::<u64>(), 64)) {
            let mut digraph = Graph::empty(order);
            for (vertex, word) in words[..order].iter().enumerate() {
                let row = (0..thin).fold(*word, |row, turn| row & word.rotate_left(7 * turn + 5));
                digraph.rows[vertex] = row & first(order) & !(1 << vertex);
            }
            let mut graph = digraph.transposed();
            (0..order).for_each(|vertex| graph.rows[vertex] |= digraph.rows[vertex]);
            prop_assert_eq!(&only(&written(&digraph, Format::Graph6, true)), &digraph);
            prop_assert_eq!(&only(&written(&graph, Format::Graph6, false)), &graph);
            prop_assert_eq!(&only(&written(&graph, Format::Sparse6, false)), &graph);
        }

        #[test]
        fn any_text_gives_graphs_or_an_error_on_one_of_its_lines(text in "([:;&~]?[?-~]{0,6}\n){1,3}") {
            match read_graphs(&text) {
                Ok(graphs) => prop_assert_eq!(graphs.len(), text.split_whitespace().count()),
                Err(error) => prop_assert!((1..=3).contains(&error.line())),
            }
        }
    }
}

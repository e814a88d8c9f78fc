//! Vertex-transitive graphs, Cayley graphs and the CI property.

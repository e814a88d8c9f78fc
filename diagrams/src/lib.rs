//! Local action diagrams.

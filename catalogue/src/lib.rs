//! The census part by part, its store on disk, and the notations for groups.

pub mod notation;

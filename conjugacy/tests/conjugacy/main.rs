//! The guided form against the definition and the canonical form, and on groups whose normalisers are known.

mod guided;
mod knowing;
mod samples;

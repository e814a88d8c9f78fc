//! Transitive groups by descent through maximal subgroups.

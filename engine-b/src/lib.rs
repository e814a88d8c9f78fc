//! Transitive groups by lifting through modules and cohomology.

mod primitive;

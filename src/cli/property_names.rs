//! What the properties of a transitive group are called.

use transitive_census::Property;

/// Each property, with its flag's name and then its other spellings.
pub const NAMES: [(Property, &[&str]); 9] = [
    (Property::Primitive, &["primitive"]),
    (Property::Solvable, &["solvable", "soluble"]),
    (Property::Regular, &["regular"]),
    (Property::Minimal, &["minimal"]),
    (Property::Elusive, &["elusive"]),
    (Property::TwoClosed, &["two-closed", "two_closed", "2-closed"]),
    (Property::Even, &["even"]),
    (Property::Abelian, &["abelian"]),
    (Property::Nilpotent, &["nilpotent"]),
];

/// The property with this name, in any of its spellings and in any case.
pub fn property_named(text: &str) -> Option<Property> {
    let found = NAMES.iter().find(|(_, names)| names.iter().any(|name| name.eq_ignore_ascii_case(text)));
    found.map(|&(property, _)| property)
}

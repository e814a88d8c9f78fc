//! One homogeneous component of a completely reducible abelian group, as a space over the field that acts on it.

use algebra::Rng;

use crate::field::{Element, Field, Polynomial};
use crate::linear::{Ambient, Map, Space, Span, Subspace, Vector};
use crate::solvable::Polycyclic;

pub(super) struct Component {
    /// The field K′ that the group and the scalars K generate on the component.
    pub field: &'static Field,
    /// A basis in which the component is a power of K′, and the scalars are the subfield K as Conway embeds it.
    pub basis: Span,
}

impl Component {
    pub fn of(ambient: &Ambient, abelian: &Polycyclic) -> Self {
        let space = &ambient.space;
        let generators: Vec<Map> = abelian.maps().chain([ambient.scalar]).collect();
        let (theta, line) = irreducible_submodule(ambient, &generators);
        let start = line.basis()[0];
        let as_polynomial = |map: &Map| space.polynomial_to(&line, space.image(start, map));
        let minimal = space.minimal_polynomial(&theta, start);
        // On the component, θ has that minimal polynomial, and each generator is the polynomial in θ that it is on the line.
        let mut component = Subspace::whole(space).kernel(space, |vector| space.apply(vector, &minimal, &theta));
        for map in &generators {
            if component.0.len() > line.dimension() {
                let polynomial = as_polynomial(map);
                let difference = |vector| space.sub(space.image(vector, map), space.apply(vector, &polynomial, &theta));
                component = component.kernel(space, difference);
            }
        }
        let (field, root) = if line.dimension() == ambient.degree() {
            (ambient.field, ambient.scalar)
        } else {
            let field = Field::of_order(ambient.field.characteristic().pow(line.dimension() as u32));
            let field = field.expect("the field is no larger than the space");
            let root = conway_root(field, &minimal, ambient.field, &as_polynomial(&ambient.scalar));
            (field, space.evaluate(&root, &theta))
        };
        let mut basis = Span::zero(space);
        for mut vector in component.0 {
            while basis.extend(space, vector) {
                vector = space.image(vector, &root);
            }
        }
        Self { field, basis }
    }
}

/// An element θ of the algebra of some commuting maps, and a submodule on which θ is irreducible, as a cyclic span.
fn irreducible_submodule(ambient: &Ambient, generators: &[Map]) -> (Map, Span) {
    let space = &ambient.space;
    let (mut theta, mut word, mut vector): (Map, Map, Vector) = (ambient.scalar, space.identity(), space.unit(0));
    let mut rng = Rng::new(0);
    loop {
        let line = space.cyclic_span(&theta, vector);
        let Some(leaving) = generators.iter().find(|map| !line.contains(space, space.image(vector, map))) else {
            return (theta, line);
        };
        word = space.product(&word, &generators[rng.below(generators.len())]);
        for summand in [leaving, &word] {
            theta = space.add_map(&theta, rng.below(space.prime() as usize) as u64, summand);
        }
        let minimal = space.minimal_polynomial(&theta, vector);
        let cofactor = space.field().quotient(&minimal, &space.field().irreducible_factor(&minimal));
        vector = space.apply(vector, &cofactor, &theta);
    }
}

/// Z(|K′|) as a polynomial in θ, under an isomorphism that takes `scalar`, a polynomial in θ too, to Z(|K|).
fn conway_root(field: &'static Field, minimal: &[Element], subfield: &Field, scalar: &[Element]) -> Polynomial {
    let value = |theta| scalar.iter().rev().fold(0, |value, &term| field.add(field.mul(value, theta), term));
    let embedded = field.exp((field.order() - 1) / (subfield.order() - 1));
    let conjugates =
        std::iter::successors(Some(field.root_of(minimal)), |&root| Some(field.pow(root, field.characteristic())));
    let theta = { conjugates }.find(|&theta| value(theta) == embedded).expect("the conjugates go on for ever");
    let elements = Space::new(field.characteristic(), field.degree() as usize);
    let (mut powers, mut power) = (Span::zero(&elements), 1);
    while powers.extend(&elements, elements.vector(power as usize)) {
        power = field.mul(power, theta);
    }
    elements.polynomial_to(&powers, elements.unit(1))
}

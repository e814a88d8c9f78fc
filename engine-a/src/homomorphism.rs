//! Homomorphisms between permutation groups, held as their graphs, and the search for those onto a small group.

use algebra::{Group, MAX_DEGREE, Perm, PointSet};

use crate::classes::class_representatives;

pub(crate) struct Homomorphism {
    source_degree: usize,
    /// The pairs (x, image of x) side by side, with a base among the source's points.
    graph: Group,
}

impl Homomorphism {
    /// The homomorphism with these images of the source's generators, if there is one.
    pub(crate) fn new(source: &Group, images: &[Perm], target_degree: usize) -> Option<Self> {
        let source_degree = source.degree();
        let degree = source_degree + target_degree;
        assert!(degree <= MAX_DEGREE, "the graph of a homomorphism needs {degree} points");
        let pair = |(x, y): (&Perm, &Perm)| {
            Perm::from_fn(degree, |p| {
                p.checked_sub(source_degree).map_or_else(|| x.apply(p), |q| source_degree + y.apply(q))
            })
        };
        let graph = Group::new(degree, &source.generators().iter().zip(images).map(pair).collect::<Vec<_>>());
        let base: Vec<_> = source.levels().map(|level| level.base_point()).collect();
        // The pairs generate the graph of a map just if none but the identity is trivial on the source.
        (graph.order() == source.order()).then(|| Self { source_degree, graph: graph.with_base(&base) })
    }

    /// The image of an element of the source.
    pub(crate) fn apply(&self, element: &Perm) -> Perm {
        // Sifting (x, 1) through the graph leaves (1, y⁻¹), where y is the image of x.
        let rest = self
            .graph
            .levels()
            .fold(*element, |rest, level| rest * level.coset(rest.apply(level.base_point())).inverse);
        let start = self.source_degree;
        Perm::from_fn(self.graph.degree() - start, |point| rest.apply(start + point) - start).inverse()
    }
}

/// The images of the source's generators under each epimorphism, up to conjugacy in the target.
///
/// Tries up to |target|ᵈ tuples for d generators, so the target must be small and the generators few.
pub(crate) fn epimorphisms(source: &Group, target: &Group) -> Vec<Vec<Perm>> {
    let is_bijective = source.order() == target.order();
    // The order of an image divides that of the element, and an isomorphism keeps it.
    let can_map =
        |x: &Perm, y: &Perm| if is_bijective { x.order() == y.order() } else { x.order().is_multiple_of(y.order()) };
    let generators = source.generators();
    let mut tuples: Vec<Vec<Perm>> = vec![Vec::new()];
    for (i, generator) in generators.iter().enumerate() {
        let mut candidates = Vec::new();
        target.for_each_element(|element| candidates.extend(can_map(generator, element).then_some(*element)));
        if i == 0 {
            // Conjugation in the target can move the first image anywhere in its class.
            candidates = class_representatives(target, &candidates);
        }
        let fits = |tuple: &[Perm], image: &Perm| {
            generators
                .iter()
                .zip(tuple)
                .all(|(x, y)| test_words(*x, *generator).zip(test_words(*y, *image)).all(|(u, v)| can_map(&u, &v)))
        };
        let extensions = tuples.iter().flat_map(|tuple| {
            candidates.iter().filter(|image| fits(tuple, image)).map(|image| [&tuple[..], &[*image]].concat())
        });
        tuples = extensions.collect();
    }
    let mut found: Vec<Vec<Perm>> = Vec::new();
    for images in tuples {
        let is_new = found.iter().all(|known| conjugator(target, known, &images).is_none());
        let is_onto = || Group::with_order(target.degree(), &images, target.order()).order() == target.order();
        if is_new && is_onto() && Homomorphism::new(source, &images, target.degree()).is_some() {
            found.push(images);
        }
    }
    found
}

/// Some words in two elements, whose orders rule out most maps that are not homomorphisms.
pub(crate) fn test_words(a: Perm, b: Perm) -> impl Iterator<Item = Perm> {
    [b, b, a, b, a, a, b, b, b, a].into_iter().scan(a, |word, letter| {
        *word *= letter;
        Some(*word)
    })
}

/// An element of `group` that conjugates `generators`, which must generate it, to `images`, entry by entry.
///
/// The image of one point fixes it on that point's orbit, so the search tries at most the product of the orbits'
/// lengths: exponential in their number.
pub(crate) fn conjugator(group: &Group, generators: &[Perm], images: &[Perm]) -> Option<Perm> {
    let search = ConjugatorSearch { group, generators, images };
    search.complete(&group.orbits(), &mut [0; 64])
}

struct ConjugatorSearch<'a> {
    group: &'a Group,
    generators: &'a [Perm],
    images: &'a [Perm],
}

impl ConjugatorSearch<'_> {
    fn complete(&self, orbits: &[PointSet], map: &mut [usize; 64]) -> Option<Perm> {
        let Some((&orbit, rest)) = orbits.split_first() else {
            return Some(Perm::from_fn(self.group.degree(), |point| map[point]))
                .filter(|perm| self.group.contains(perm));
        };
        let start = orbit.first()?;
        orbit.iter().find_map(|image| {
            map[start] = image;
            let is_bijection =
                self.spread(start, map) && orbit.iter().map(|point| map[point]).collect::<PointSet>() == orbit;
            if is_bijection { self.complete(rest, map) } else { None }
        })
    }

    /// Extends the map over the orbit of `start`, and says whether that is consistent.
    fn spread(&self, start: usize, map: &mut [usize; 64]) -> bool {
        let mut reached = PointSet::single(start);
        let mut pending = vec![start];
        while let Some(point) = pending.pop() {
            for (generator, image) in self.generators.iter().zip(self.images) {
                let next = generator.apply(point);
                let value = image.apply(map[point]);
                if !reached.contains(next) {
                    reached.insert(next);
                    map[next] = value;
                    pending.push(next);
                } else if map[next] != value {
                    return false;
                }
            }
        }
        true
    }
}

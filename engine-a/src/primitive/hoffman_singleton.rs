//! U3(5):2 on 50 points, as the automorphism group of the Hoffman–Singleton graph.

use algebra::{Group, Perm, PointSet};

const VERTICES: usize = 50;

/// Robertson's construction: five pentagons and five pentagrams, with vertex j of pentagon h joined to vertex hi + j
/// of pentagram i.
fn neighbourhoods() -> [PointSet; VERTICES] {
    let pentagon = |h: usize, j: usize| 5 * h + j % 5;
    let pentagram = |i: usize, j: usize| 25 + 5 * i + j % 5;
    let mut neighbours = [PointSet::EMPTY; VERTICES];
    let mut join = |a: usize, b: usize| {
        neighbours[a].insert(b);
        neighbours[b].insert(a);
    };
    for (h, j) in (0..5).flat_map(|h| (0..5).map(move |j| (h, j))) {
        join(pentagon(h, j), pentagon(h, j + 1));
        join(pentagram(h, j), pentagram(h, j + 2));
        (0..5).for_each(|i| join(pentagon(h, j), pentagram(i, h * i + j)));
    }
    neighbours
}

/// For each vertex, the images that are still possible.
type Choices = [PointSet; VERTICES];

/// Found along the chain of stabilisers of the vertices 0, 1, 2 and so on: one automorphism for each coset.
pub(super) fn automorphism_group() -> Group {
    let neighbours = neighbourhoods();
    let mut group = Group::trivial(VERTICES);
    let mut choices = [PointSet::below(VERTICES); VERTICES];
    for vertex in 0..VERTICES {
        for image in choices[vertex] {
            if let Some(automorphism) = complete(&neighbours, &choose(&neighbours, &choices, vertex, image)) {
                group.extend(&automorphism);
            }
        }
        choices = choose(&neighbours, &choices, vertex, vertex);
    }
    group
}

/// What is left when a vertex goes to `image`: its neighbours go to neighbours, and the others to others.
fn choose(neighbours: &[PointSet; VERTICES], choices: &Choices, vertex: usize, image: usize) -> Choices {
    std::array::from_fn(|other| match other {
        _ if other == vertex => PointSet::single(image),
        _ if neighbours[vertex].contains(other) => choices[other] & neighbours[image],
        _ => choices[other] - neighbours[image] - PointSet::single(image),
    })
}

/// An automorphism within these choices, if there is one.
fn complete(neighbours: &[PointSet; VERTICES], choices: &Choices) -> Option<Perm> {
    fn search(neighbours: &[PointSet; VERTICES], choices: &Choices, open: PointSet) -> Option<Perm> {
        let Some(vertex) = open.iter().min_by_key(|&vertex| choices[vertex].len()) else {
            return Some(Perm::from_fn(VERTICES, |vertex| choices[vertex].first().expect("each vertex has its image")));
        };
        let rest = open - PointSet::single(vertex);
        choices[vertex].iter().find_map(|image| search(neighbours, &choose(neighbours, choices, vertex, image), rest))
    }
    search(neighbours, choices, PointSet::below(VERTICES))
}

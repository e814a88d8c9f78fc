//! The automorphisms of the Hoffman–Singleton graph. Their derived group is PSU(3,5), on 50 points.

use algebra::{Group, Perm, PointSet};

const VERTICES: usize = 50;

/// For each vertex, some vertices: its neighbours, or the images that it may still have.
type VertexSets = [PointSet; VERTICES];

/// Robertson's definition: five pentagons P_h and five pentagrams Q_i, with vertex j of P_h joined to vertex hi + j of
/// Q_i, all modulo 5.
fn neighbours() -> VertexSets {
    let pentagon = |h: usize, j: usize| 5 * h + j % 5;
    let pentagram = |i: usize, j: usize| 25 + 5 * i + j % 5;
    let mut neighbours = [PointSet::EMPTY; VERTICES];
    let mut join = |a: usize, b: usize| {
        neighbours[a].insert(b);
        neighbours[b].insert(a);
    };
    for h in 0..5 {
        for j in 0..5 {
            join(pentagon(h, j), pentagon(h, j + 1));
            join(pentagram(h, j), pentagram(h, j + 2));
            (0..5).for_each(|i| join(pentagon(h, j), pentagram(i, h * i + j)));
        }
    }
    neighbours
}

/// The whole group, from one automorphism for each possible image of each vertex while the earlier ones are fixed.
pub(super) fn automorphisms() -> Group {
    let graph = neighbours();
    let mut group = Group::trivial(VERTICES);
    let mut candidates = [PointSet::below(VERTICES); VERTICES];
    for vertex in 0..VERTICES {
        for image in candidates[vertex] {
            if let Some(automorphism) = completed(&graph, &sending(&graph, &candidates, vertex, image), vertex + 1) {
                group.extend(&automorphism);
            }
        }
        candidates = sending(&graph, &candidates, vertex, vertex);
    }
    group
}

/// The candidates that are left once a vertex has its image.
fn sending(graph: &VertexSets, candidates: &VertexSets, vertex: usize, image: usize) -> VertexSets {
    std::array::from_fn(|other| {
        if other == vertex {
            PointSet::single(image)
        } else if graph[vertex].contains(other) {
            candidates[other] & graph[image]
        } else {
            candidates[other] - graph[image] - PointSet::single(image)
        }
    })
}

/// An automorphism among the candidates, if there is one. The vertices before `next` have their images.
fn completed(graph: &VertexSets, candidates: &VertexSets, next: usize) -> Option<Perm> {
    if candidates.iter().any(|images| images.is_empty()) {
        return None;
    } else if next == VERTICES {
        return Some(Perm::from_fn(VERTICES, |vertex| candidates[vertex].first().expect("an image")));
    }
    candidates[next].iter().find_map(|image| completed(graph, &sending(graph, candidates, next, image), next + 1))
}

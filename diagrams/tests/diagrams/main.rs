//! Tests of the public interface, against published counts and against exhaustive searches that follow the definitions.

mod counts;
mod isomorphism;
mod reading;
mod scopos;
mod topology;

use std::sync::OnceLock;

use algebra::{Cancelled, Unwatched};
use catalogue::{Census, EngineChoice};
use diagrams::{Diagram, Listing, MAX_DEGREE, SubgroupClasses};

fn classes(degree: usize) -> &'static SubgroupClasses {
    static CLASSES: [OnceLock<SubgroupClasses>; MAX_DEGREE + 1] = [const { OnceLock::new() }; MAX_DEGREE + 1];
    CLASSES[degree].get_or_init(|| SubgroupClasses::new(degree, &Census::new(EngineChoice::B), &Unwatched).unwrap())
}

fn listed(degree: usize, vertices: usize) -> Vec<Diagram> {
    let mut all = Vec::new();
    let keep = |batch: Vec<Diagram>| {
        all.extend(batch);
        Ok::<(), Cancelled>(())
    };
    Listing::new(classes(degree), vertices).for_each(&Unwatched, |batch, it| batch.push(it.clone()), keep).unwrap();
    all
}

/// Every diagram of a few small degrees and numbers of vertices.
fn small_diagrams() -> impl Iterator<Item = Diagram> {
    let most_vertices = [(1, 2), (2, 7), (3, 5), (4, 3), (5, 2), (6, 1), (7, 1), (8, 1)];
    most_vertices.into_iter().flat_map(|(degree, most)| (1..=most).flat_map(move |vertices| listed(degree, vertices)))
}

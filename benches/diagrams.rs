//! The subgroup classes, the two censuses of diagrams and the canonical form, on one thread.

use std::hint::black_box;

use algebra::{Cancelled, Unwatched};
use catalogue::{Census, EngineChoice};
use criterion::{Criterion, Throughput};
use diagrams::{Diagram, Listing, SubgroupClasses, burnside_count};

fn classes(degree: usize) -> SubgroupClasses {
    SubgroupClasses::new(degree, &Census::new(EngineChoice::B), &Unwatched).expect("nothing cancels")
}

/// Puts every diagram on two vertices through `work`.
fn list<Batch: Default + Send>(classes: &SubgroupClasses, work: impl Fn(&mut Batch, &Diagram) + Sync) {
    let discard = |batch: Batch| {
        black_box(batch);
        Ok::<(), Cancelled>(())
    };
    Listing::new(classes, 2).for_each(&Unwatched, work, discard).expect("nothing cancels");
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("the pool is not yet started");
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    criterion.bench_function("subgroup classes/10", |bencher| bencher.iter(|| classes(10)));
    for degree in [5, 7, 8] {
        let classes = classes(degree);
        let mut group = criterion.benchmark_group(format!("diagrams/{degree},2"));
        group.throughput(Throughput::Elements(Listing::new(&classes, 2).count(&Unwatched).expect("nothing cancels")));
        group.bench_function("Burnside", |bencher| bencher.iter(|| burnside_count(&classes, 2, &Unwatched)));
        group.bench_function("JSON", |bencher| bencher.iter(|| list(&classes, |text, it| it.write_json(text))));
        if degree == 5 {
            let canonise = |_: &mut (), diagram: &Diagram| drop(black_box(diagram.canonical_form()));
            group.bench_function("canonical form", |bencher| bencher.iter(|| list(&classes, canonise)));
        }
    }
    criterion.final_summary();
}

//! Products, stabiliser chains and the canonical form, on each vector path that the processor has.
//!
//! `cargo bench --bench algebra -- 'canonical form'` runs one routine. The throughput is in products or groups.
#![allow(missing_docs, reason = "criterion_group! makes a public function")]

use std::hint::black_box;
use std::time::Duration;

use algebra::simd::{Simd, VectorPath};
use algebra::{Group, Perm, Rng, canonical_form, with_simd};
use catalogue::{Census, EngineChoice};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};

const DEGREES: [usize; 3] = [16, 24, 36];
const SAMPLE: usize = 200;

/// Evenly spaced groups of a degree, relabelled at random and on random generators.
fn disguised_groups(degree: usize) -> Vec<Group> {
    let (census, mut rng) = (Census::new(EngineChoice::B), Rng::new(0));
    let lists: Vec<_> = census.parts(degree).unwrap().iter().map(|part| census.groups(part).unwrap()).collect();
    let step = lists.iter().map(|list| list.len()).sum::<usize>().div_ceil(SAMPLE);
    let disguise = |group: Group| {
        Group::new(degree, &group.random_generators(&mut rng)).conjugated_by(&Perm::random(degree, &mut rng))
    };
    lists.iter().flat_map(|list| list.iter()).step_by(step).map(|listed| listed.group()).map(disguise).collect()
}

fn on_each_path(criterion: &mut Criterion, name: &str, items: usize, routine: impl Fn()) {
    let mut group = criterion.benchmark_group(name);
    group.sample_size(10).warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    group.throughput(Throughput::Elements(items as u64));
    for path in VectorPath::ALL.into_iter().filter(|path| path.force().is_ok()) {
        group.bench_function(path.to_string(), |bencher| bencher.iter(&routine));
    }
    group.finish();
}

fn products(criterion: &mut Criterion) {
    let mut rng = Rng::new(0);
    for degree in [32, 64] {
        let factors: Vec<_> = (0..SAMPLE).map(|_| Perm::random(degree, &mut rng)).collect();
        on_each_path(criterion, &format!("product, degree {degree}"), factors.len(), || {
            with_simd!(simd on degree => {
                let mut product = Perm::IDENTITY;
                for factor in black_box(&factors) {
                    product = simd.product(&product, factor);
                }
                black_box(product);
            });
        });
    }
}

fn chains_and_forms(criterion: &mut Criterion) {
    for degree in DEGREES {
        let groups = disguised_groups(degree);
        let mut measure = |name: &str, routine: &dyn Fn(&Group)| {
            on_each_path(criterion, &format!("{name}, degree {degree}"), groups.len(), || {
                groups.iter().for_each(routine)
            });
        };
        measure("chain", &|group| drop(black_box(Group::new(degree, group.generators()))));
        measure("chain of known order", &|group| {
            black_box(Group::with_order(degree, group.generators(), group.order()));
        });
        measure("canonical form", &|group| drop(black_box(canonical_form(group))));
    }
}

criterion_group!(benches, products, chains_and_forms);
criterion_main!(benches);

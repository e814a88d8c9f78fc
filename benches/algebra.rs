//! Products, stabiliser chains and the canonical form, on each vector path that the processor has.
//!
//! `cargo bench --bench algebra -- 'canonical form'` runs one routine. The throughput is in products or groups.
//! `cargo bench --bench algebra -- large` prints how the time of one canonical form is spread in degrees 48 to 60.
#![allow(missing_docs, reason = "criterion_group! makes a public function")]

use std::cell::LazyCell;
use std::hint::black_box;
use std::time::{Duration, Instant};

use algebra::simd::{Simd, VectorPath};
use algebra::{Group, Perm, Rng, canonical_form, with_simd};
use catalogue::{Census, EngineChoice};
use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};

const DEGREES: [usize; 3] = [16, 24, 36];
const SAMPLE: usize = 200;

const LARGE_DEGREES: [usize; 4] = [48, 54, 56, 60];
const LARGE_SAMPLE: usize = 2000;
/// The parts of a large degree that are computed.
const LARGE_PARTS: usize = 300;

/// Evenly spaced groups of evenly spaced parts of a degree, relabelled at random and on random generators.
fn disguised_groups(degree: usize, most_parts: usize, most_groups: usize) -> Vec<Group> {
    let (census, mut rng) = (Census::new(EngineChoice::B), Rng::new(0));
    let parts = census.parts(degree).unwrap();
    let chosen = parts.iter().step_by(parts.len().div_ceil(most_parts));
    let lists: Vec<_> = chosen.map(|part| census.groups(part).unwrap()).collect();
    let step = lists.iter().map(|list| list.len()).sum::<usize>().div_ceil(most_groups);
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
        let groups = disguised_groups(degree, usize::MAX, SAMPLE);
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

/// Each group counts with the least of three times, so that an interruption does not pass for a slow group.
fn print_spread(groups: &[Group]) {
    let mut times = vec![Duration::MAX; groups.len()];
    for _ in 0..3 {
        for (group, least) in groups.iter().zip(&mut times) {
            let start = Instant::now();
            black_box(canonical_form(group));
            *least = start.elapsed().min(*least);
        }
    }
    times.sort_unstable();
    let percentile = |percent: usize| times[(times.len() - 1) * percent / 100].as_micros();
    println!(
        "\ndegree {}, {} groups: mean {} µs, median {} µs, 99th percentile {} µs, maximum {} µs",
        groups[0].degree(),
        groups.len(),
        times.iter().sum::<Duration>().as_micros() / times.len() as u128,
        percentile(50),
        percentile(99),
        percentile(100),
    );
}

fn forms_of_large_degrees(criterion: &mut Criterion) {
    let mut bench = criterion.benchmark_group("forms of large degrees");
    bench.sampling_mode(SamplingMode::Flat).sample_size(10);
    bench.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    for degree in LARGE_DEGREES {
        // The sample takes seconds, so it is made only if the filter selects this degree.
        let groups = LazyCell::new(|| {
            let groups = disguised_groups(degree, LARGE_PARTS, LARGE_SAMPLE);
            print_spread(&groups);
            groups
        });
        bench.bench_function(degree.to_string(), |bencher| {
            let groups = &*groups;
            bencher.iter(|| groups.iter().for_each(|group| drop(black_box(canonical_form(group)))))
        });
    }
    bench.finish();
}

criterion_group!(benches, products, chains_and_forms, forms_of_large_degrees);
criterion_main!(benches);

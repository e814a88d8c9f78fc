//! The solvable irreducible groups on one thread: whole lists, the maximal groups alone, and one conjugacy test.
#![allow(missing_docs, reason = "criterion_group! makes a public function")]

use std::time::Duration;

use algebra::Unwatched;
use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use irreducible::{GeneralLinear, Scope, conjugator};

const CASES: [(usize, usize); 8] = [(4, 3), (2, 25), (2, 31), (2, 1021), (8, 2), (4, 5), (6, 3), (13, 2)];

/// The lists of smaller dimension that the candidates need are kept by the process, so only the first call pays for them.
fn irreducible(criterion: &mut Criterion) {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().unwrap();
    let mut group = criterion.benchmark_group("irreducible");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    for (n, q) in CASES {
        let (linear, case) = (GeneralLinear::new(n, q).unwrap(), format!("GL({n},{q})"));
        let list = |scope| linear.solvable_irreducible_groups(scope, &Unwatched).unwrap();
        for (name, scope) in [("all", Scope::All), ("maximal", Scope::Maximal)] {
            group.throughput(Throughput::Elements(list(scope).len() as u64));
            group.bench_function(BenchmarkId::new(name, &case), |bencher| bencher.iter(|| list(scope)));
        }
        let classes = list(Scope::All);
        let mut groups = classes.iter().map(|class| &class.group).cycle();
        group.throughput(Throughput::Elements(1));
        group.bench_function(BenchmarkId::new("conjugacy", &case), |bencher| {
            bencher.iter(|| groups.next().map(|group| conjugator(group, group).unwrap()))
        });
    }
    group.finish();
}

criterion_group!(benches, irreducible);
criterion_main!(benches);

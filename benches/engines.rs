//! Engine against engine by degree and block size, and the cross-check of their lists, on one thread.
//!
//! `cargo bench --bench engines -- 'degree 16'` runs one degree. The throughput is in groups.
#![allow(missing_docs, reason = "criterion_group! makes a public function")]

use std::time::Duration;

use algebra::Unwatched;
use catalogue::{Census, EngineChoice, Part};
use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use crosscheck::{List, PartCheck};

const DEGREES: [usize; 6] = [12, 16, 18, 20, 24, 27];

/// A block size with more parts than this is measured on an evenly spaced sample of them.
const MOST_PARTS: usize = 16;

fn engines(criterion: &mut Criterion) {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().unwrap();
    let censuses = [EngineChoice::A, EngineChoice::B].map(Census::new);
    for degree in DEGREES {
        let mut group = criterion.benchmark_group(format!("degree {degree}"));
        group.sampling_mode(SamplingMode::Flat).sample_size(10);
        group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
        for block_size in (2..=degree).filter(|size| degree.is_multiple_of(*size)) {
            let parts = censuses[1].parts_with_block_size(degree, block_size).unwrap();
            let parts: Vec<Part> = parts.iter().step_by(parts.len().div_ceil(MOST_PARTS)).cloned().collect();
            let case = if block_size == degree { "primitive".to_owned() } else { format!("blocks of {block_size}") };
            group.throughput(Throughput::Elements(censuses[1].count_all(&parts).unwrap().groups));
            for (name, census) in ["engine A", "engine B"].into_iter().zip(&censuses) {
                group.bench_function(BenchmarkId::new(&case, name), |bencher| {
                    bencher.iter(|| census.count_all(&parts).unwrap())
                });
            }
            let lists = std::cell::LazyCell::new(|| {
                parts
                    .iter()
                    .map(|part| censuses.each_ref().map(|census| census.groups(part).unwrap()))
                    .collect::<Vec<_>>()
            });
            group.bench_function(BenchmarkId::new(&case, "cross-check"), |bencher| {
                let lists = &*lists;
                bencher.iter(|| {
                    for (part, [a, b]) in parts.iter().zip(lists) {
                        let (first, second) =
                            (List::Engine { engine: "a", groups: a }, List::Engine { engine: "b", groups: b });
                        assert!(
                            PartCheck { part, first, second: Some(second) }.run(&Unwatched).unwrap().findings.passed()
                        );
                    }
                });
            });
        }
        group.finish();
    }
}

criterion_group!(benches, engines);
criterion_main!(benches);

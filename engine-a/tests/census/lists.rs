//! The engine's output, collected and sorted.

use std::sync::{Mutex, OnceLock};

use algebra::{
    Cancelled, Canonical, Engine, Group, NormaliserEngine, Order, Orders, Perm, Signature, Sink, Unwatched,
    WantedOrders, canonical_form,
};
use engine_a::Descent;

pub type Output = Vec<(Vec<Perm>, Order)>;

fn collect<T>(run: impl FnOnce(Sink) -> Result<T, Cancelled>) -> Output {
    let found = Mutex::new(Vec::new());
    run(&|generators, order| found.lock().unwrap().push((generators.to_vec(), order))).unwrap();
    let mut found = found.into_inner().unwrap();
    found.sort();
    found
}

pub fn primitive(degree: usize) -> Output {
    collect(|sink| Descent.primitive_groups(degree, sink, &Unwatched))
}

pub fn part(signature: &Signature) -> Output {
    collect(|sink| Descent.imprimitive_groups(signature, sink, &Unwatched))
}

pub fn slice(engine: &dyn NormaliserEngine, signature: &Signature, wanted: WantedOrders) -> Vec<(Vec<Perm>, Orders)> {
    let found = Mutex::new(Vec::new());
    let sink = |generators: &[Perm], orders| found.lock().unwrap().push((generators.to_vec(), orders));
    engine.groups_with_normalisers(signature, wanted, &sink, &Unwatched).unwrap();
    let mut found = found.into_inner().unwrap();
    found.sort_by(|a, b| a.0.cmp(&b.0));
    found
}

pub fn signatures(degree: usize) -> impl Iterator<Item = Signature> {
    (2..degree).filter(move |&size| degree.is_multiple_of(size)).flat_map(move |block_size| {
        tops(degree / block_size).iter().map(move |top| Signature { block_size, top: top.clone() })
    })
}

pub fn transitive(degree: usize) -> Output {
    signatures(degree).flat_map(|signature| part(&signature)).chain(primitive(degree)).collect()
}

fn tops(degree: usize) -> &'static [Canonical] {
    static TOPS: [OnceLock<Vec<Canonical>>; 19] = [const { OnceLock::new() }; 19];
    let canonical = |(generators, _): &(Vec<Perm>, _)| canonical_form(&Group::new(degree, generators)).canonical;
    TOPS[degree].get_or_init(|| transitive(degree).iter().map(canonical).collect())
}

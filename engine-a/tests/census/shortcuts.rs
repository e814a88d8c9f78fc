//! The descent against its twin without shortcuts.

use std::sync::atomic::{AtomicUsize, Ordering};

use algebra::{Cancelled, Canonical, Group, Monitor, NormaliserEngine, Orders, Perm, Signature, canonical_form};
use engine_a::{Descent, DescentWithoutShortcuts};

use crate::lists::{signatures, slice};

fn classes(degree: usize, groups: &[(Vec<Perm>, Orders)]) -> Vec<(Canonical, Orders)> {
    let class =
        |(generators, orders): &(Vec<Perm>, _)| (canonical_form(&Group::new(degree, generators)).canonical, *orders);
    let mut classes: Vec<_> = groups.iter().map(class).collect();
    classes.sort_by(|a, b| a.0.cmp(&b.0));
    classes
}

/// The short kinds of stage assert that shortcuts are on, so the twin cannot pass this by taking them.
#[test]
fn the_twin_gives_the_same_classes_and_normaliser_orders_on_other_generators() {
    for degree in [12, 16, 18, 20] {
        let mut generators_differ = false;
        for signature in signatures(degree) {
            let short = slice(&Descent, &signature, &|_| true);
            let plain = slice(&DescentWithoutShortcuts, &signature, &|_| true);
            assert_eq!(classes(degree, &plain), classes(degree, &short));
            generators_differ |= plain != short;
        }
        assert!(generators_differ, "degree {degree}");
    }
}

/// The engine asks the monitor at least once for each group that it builds.
#[test]
fn the_twin_builds_the_groups_that_are_not_wanted() {
    struct Questions(AtomicUsize);
    impl Monitor for Questions {
        fn advance(&self, _: u64) {}

        fn is_cancelled(&self) -> bool {
            self.0.fetch_add(1, Ordering::Relaxed);
            false
        }
    }
    let signature = Signature { block_size: 3, top: canonical_form(&Group::symmetric(4)).canonical };
    let questions = |engine: &dyn NormaliserEngine| {
        let monitor = Questions(AtomicUsize::new(0));
        engine.groups_with_normalisers(&signature, &|_| false, &|_, _| panic!("no group is wanted"), &monitor)?;
        Ok::<_, Cancelled>(monitor.0.into_inner())
    };
    let group_count = slice(&Descent, &signature, &|_| true).len();
    assert!(questions(&Descent).unwrap() < group_count);
    assert!(questions(&DescentWithoutShortcuts).unwrap() >= group_count);
}

//! The cross-check can fail: each test damages a real list, or the canonical form, and sees the fault named.

use std::sync::Mutex;

use algebra::{Engine, Rng, Signature, Sink, StabiliserOrders, Unwatched};
use catalogue::{Census, EngineChoice};
use store::Store;

use super::*;

type Groups = Vec<(Vec<Perm>, Order)>;

/// An engine that gives one fixed list for any imprimitive part.
struct Fixed(Groups, StabiliserOrders);

impl Engine for Fixed {
    fn primitive_groups(&self, _: usize, sink: Sink, _: &dyn Monitor) -> Result<(), Cancelled> {
        self.0.iter().for_each(|(generators, order)| sink(generators, *order));
        Ok(())
    }

    fn imprimitive_groups(
        &self,
        _: &Signature,
        sink: Sink,
        monitor: &dyn Monitor,
    ) -> Result<StabiliserOrders, Cancelled> {
        self.primitive_groups(0, sink, monitor).map(|()| self.1.clone())
    }
}

/// Any function can stand in for the canonical form.
impl<F: Fn(&Group) -> CanonicalForm + Sync> Forms for F {
    fn form(&self, group: &Group) -> CanonicalForm {
        self(group)
    }

    fn conjugate(&self, group: &Group, _: &dyn Fn(&Canonical) -> bool) -> (Canonical, Perm) {
        let form = self(group);
        (form.canonical, form.conjugator)
    }
}

/// Both engines' lists for one part.
struct Case {
    part: Part,
    a: Fixed,
    b: Fixed,
}

impl Case {
    /// Degree 8 with blocks of 2 and the dihedral top of order 8, which has several groups of one order.
    fn new() -> Self {
        Self::of(algebra::wreath_product(&Group::symmetric(2), &Group::symmetric(2)))
    }

    fn of(top: Group) -> Self {
        let signature = Signature { block_size: 2, top: canonical_form(&top).canonical };
        let [a, b] = [EngineChoice::A, EngineChoice::B].map(|choice| {
            let groups = Mutex::new(Groups::new());
            let sink = |generators: &[Perm], order| groups.lock().unwrap().push((generators.to_vec(), order));
            let stabilisers = choice.engine().imprimitive_groups(&signature, &sink, &Unwatched).unwrap();
            let mut groups = groups.into_inner().unwrap();
            groups.sort_by_key(|(generators, order)| (*order, fingerprint(generators)));
            Fixed(groups, stabilisers)
        });
        Self { part: Part::imprimitive(signature), a, b }
    }

    fn with_check<T>(&self, both: bool, work: impl FnOnce(PartCheck) -> T) -> T {
        let a = Census::with_engine("a", &self.a).groups(&self.part).unwrap();
        let b = Census::with_engine("b", &self.b).groups(&self.part).unwrap();
        let (first, second) = (List::Engine { engine: "a", groups: &a }, List::Engine { engine: "b", groups: &b });
        work(PartCheck { part: &self.part, first, second: both.then_some(second) })
    }

    fn check_with(&self, form: Form) -> Findings {
        self.with_check(true, |check| check.run_with(form, &Unwatched).unwrap().findings)
    }

    fn check(&self) -> Findings {
        self.check_with(&TrueForms)
    }

    /// Two neighbours in the lists that have the same order.
    fn twins(&self) -> (usize, usize) {
        let first = self.a.0.windows(2).position(|pair| pair[0].1 == pair[1].1).unwrap();
        (first, first + 1)
    }

    /// Asserts that a fault against the claim names the part, the engine, the group and the cause.
    #[track_caller]
    fn assert_named(&self, findings: &Findings, claim: Claim, engine: &str, generators: &[Perm], cause: &str) {
        let start = format!("{}: engine {engine}'s ", self.part);
        let names_all = |problem: &String| {
            problem.starts_with(&start)
                && problem.contains(cause)
                && generators.iter().all(|generator| problem.contains(&generator.to_string()))
        };
        assert!(!findings.passed());
        assert!(findings.problems(claim).iter().any(names_all), "{findings:#?}");
    }
}

fn fingerprint(generators: &[Perm]) -> Fingerprint {
    canonical_form(&Group::new(8, generators)).canonical.fingerprint()
}

fn relabelled((generators, order): &(Vec<Perm>, Order)) -> (Vec<Perm>, Order) {
    let swap = Perm::cycle(&[0, 1]).unwrap();
    let conjugate = Group::new(8, generators).conjugated_by(&swap);
    (conjugate.random_generators(&mut Rng::new(5)), *order)
}

#[test]
fn the_untouched_lists_pass_every_check() {
    let case = Case::new();
    let findings = case.check();
    assert!(findings.passed(), "{findings:#?}");
    assert_eq!((findings.matched, findings.double_counted), (case.a.0.len() as u64, 1));
}

#[test]
fn a_dropped_group_is_named_from_the_other_list() {
    let mut case = Case::new();
    case.b.0.remove(1);
    case.assert_named(&case.check(), Claim::Match, "A", &case.a.0[1].0, "has no conjugate in engine B's list");

    let mut case = Case::new();
    case.a.0.remove(1);
    case.assert_named(&case.check(), Claim::Match, "B", &case.b.0[1].0, "has no conjugate in engine A's list");
}

#[test]
fn a_conjugate_copy_is_named_in_either_list() {
    for engine in ["A", "B"] {
        let mut case = Case::new();
        let list = if engine == "A" { &mut case.a.0 } else { &mut case.b.0 };
        let copy = relabelled(&list[2]);
        list.push(copy.clone());
        case.assert_named(&case.check(), Claim::SoundLists, engine, &copy.0, "is conjugate to its group");
    }
}

#[test]
fn another_group_of_the_same_order_is_named_though_the_counts_agree() {
    let mut case = Case::new();
    let (lost, other) = case.twins();
    case.b.0[lost] = relabelled(&case.b.0[other]);
    let findings = case.check();
    case.assert_named(&findings, Claim::Match, "A", &case.a.0[lost].0, "has no conjugate");
    case.assert_named(&findings, Claim::SoundLists, "B", &case.b.0[lost].0, "is conjugate to its group");
    assert_eq!(findings.matched, case.a.0.len() as u64 - 1);
}

#[test]
fn a_group_from_another_part_is_named_even_if_both_engines_list_it() {
    let klein = Group::new(4, &[[1, 0, 3, 2], [2, 3, 0, 1]].map(|images| Perm::from_images(&images).unwrap()));
    let stranger = Case::of(klein).a.0.pop().unwrap();
    let mut case = Case::new();
    case.a.0.push(stranger.clone());
    case.b.0.push(stranger.clone());
    for engine in ["A", "B"] {
        case.assert_named(&case.check(), Claim::SoundLists, engine, &stranger.0, "belongs to another part");
    }
}

#[test]
fn an_intransitive_group_is_named() {
    let mut case = Case::new();
    let generators = vec![Perm::cycle(&[0, 1]).unwrap(), Perm::cycle(&[4, 5]).unwrap()];
    case.a.0.push((generators.clone(), Order::of(4)));
    case.assert_named(&case.check(), Claim::SoundLists, "A", &generators, "is not transitive");
}

#[test]
fn a_wrong_order_is_named_with_one_engine_too() {
    let mut case = Case::new();
    case.a.0[0].1 *= Order::of(2);
    for both in [true, false] {
        let findings = case.with_check(both, |check| check.run(&Unwatched).unwrap().findings);
        case.assert_named(&findings, Claim::SoundLists, "A", &case.a.0[0].0, "as stated");
    }
}

#[test]
fn a_spoilt_conjugator_is_refused_by_the_plain_checker() {
    let mut case = Case::new();
    case.b.0[0] = relabelled(&case.b.0[0]);
    let victim = &case.b.0[0].0;
    let findings = case.check_with(&|group: &Group| {
        let mut form = canonical_form(group);
        if group.generators() == victim {
            form.conjugator *= Perm::cycle(&[0, 1, 2]).unwrap();
        }
        form
    });
    case.assert_named(&findings, Claim::Match, "B", victim, "the plain checker refuses");
}

#[test]
fn a_form_that_confuses_two_classes_is_refused_by_the_plain_checker() {
    let mut case = Case::new();
    let (first, second) = case.twins();
    let confused = canonical_form(&Group::new(8, &case.a.0[first].0)).canonical;
    let victim = case.b.0[second].0.clone();
    case.a.0.remove(second);
    case.b.0.remove(first);
    let findings = case.check_with(&|group: &Group| match canonical_form(group) {
        form if group.generators() == victim => CanonicalForm { canonical: confused.clone(), ..form },
        form => form,
    });
    case.assert_named(&findings, Claim::Match, "B", &victim, "the plain checker refuses");
}

#[test]
fn a_group_that_both_engines_lose_fails_the_double_count_alone() {
    let mut case = Case::new();
    case.a.0.remove(1);
    case.b.0.remove(1);
    let findings = case.check();
    assert!(findings.problems(Claim::Match).is_empty() && findings.problems(Claim::SoundLists).is_empty());
    case.assert_named(&findings, Claim::DoubleCount, "B", &[], "but the normalisers give");
}

#[test]
fn a_normaliser_that_is_too_small_fails_the_double_count() {
    let case = Case::new();
    let findings =
        case.check_with(&|group: &Group| CanonicalForm { normaliser_order: group.order(), ..canonical_form(group) });
    case.assert_named(&findings, Claim::DoubleCount, "B", &[], "but the normalisers give");
}

#[test]
fn without_stabilisers_the_double_count_is_not_claimed() {
    let mut case = Case::new();
    case.b.1.clear();
    let findings = case.check();
    assert_eq!((findings.double_counted, findings.not_double_counted), (0, 1));
}

#[test]
fn the_store_recalls_a_check_only_if_it_passed_on_the_same_lists() {
    let directory = tempfile::tempdir().unwrap();
    let store = Store::open(directory.path()).unwrap();
    let recall_then_keep = |check: PartCheck| {
        let recalled = check.recall(&store).unwrap();
        let checked = check.run(&Unwatched).unwrap();
        check.keep(&checked, &store).unwrap();
        store.flush().unwrap();
        recalled.inspect(|old| {
            assert_eq!((&old.fingerprints, old.findings.digest), (&checked.fingerprints, checked.findings.digest))
        })
    };
    let mut case = Case::new();
    assert!(case.with_check(true, recall_then_keep).is_none());
    assert!(case.with_check(true, recall_then_keep).is_some());
    assert!(case.with_check(false, recall_then_keep).is_none());

    let (lost, other) = case.twins();
    case.b.0[lost] = case.b.0[other].clone();
    assert!(case.with_check(true, recall_then_keep).is_none());
    assert!(case.with_check(true, recall_then_keep).is_none());
}

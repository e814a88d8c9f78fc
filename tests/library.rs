//! The Rust API, as a program outside the workspace meets it.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use transitive_census::graphs::{Graph, GraphFormat, GraphSelection};
use transitive_census::matrices::{Conjugacy, MatrixGroup};
use transitive_census::{
    BigUint, Census, Cycles, Engine, Error, Event, Format, GroupSelection, Monitor, PermutationError, PermutationGroup,
    Stage, Table, Verdict, Verification, transitive_groups, verify,
};

/// Cancels after some items.
struct Watcher {
    stages: Mutex<Vec<Stage>>,
    items: AtomicU64,
    limit: u64,
}

impl Watcher {
    fn up_to(limit: u64) -> Arc<Self> {
        Arc::new(Self { stages: Mutex::default(), items: AtomicU64::new(0), limit })
    }
}

impl Monitor for Watcher {
    fn begin(&self, stage: &Stage) {
        self.stages.lock().unwrap().push(stage.clone());
    }

    fn advance(&self, items: u64) {
        self.items.fetch_add(items, Relaxed);
    }

    fn is_cancelled(&self) -> bool {
        self.items.load(Relaxed) >= self.limit
    }
}

fn degree(degree: usize) -> Verification {
    Verification::new(Table::Transitive).range([degree])
}

#[test]
fn every_table_comes_back_as_rows_with_checks_and_verdicts() {
    let report = Census::new().verify(&Verification::all_tables().range([4])).unwrap();
    assert!(report.sections.iter().map(|section| section.name).eq(Table::ALL.iter().map(|table| table.name())));
    assert!(report.sections.iter().all(|section| !section.rows.is_empty()));
    let row = &report.sections[0].rows[0];
    assert!(row.value("matched") == 5 && row.verdict() == Verdict::Agreed);
    assert!(row.checks.iter().any(|check| check.name == "double count"));

    let report = Census::new().verify(&Verification::new(Table::Minimal).range([8])).unwrap();
    let correction = report.sections[0].rows[0].checks[0].correction.unwrap();
    assert!(report.agreed() && correction.credit.unwrap().contains("TransGrp"));
}

#[test]
fn one_engine_is_not_agreement() {
    for (engine, ran, rested) in [(Engine::A, "count_a", "count_b"), (Engine::B, "count_b", "count_a")] {
        let report = Census::new().engine(engine).verify(&degree(6)).unwrap();
        let row = report.rows().next().unwrap();
        assert!(row.value(ran) == 16 && row.value(rested).is_null());
        assert!(report.verdict() == Verdict::PartlyChecked && !report.agreed());
    }
}

#[test]
fn a_range_with_no_end_or_no_member_is_an_error() {
    assert!(matches!(verify(2..), Err(Error::Range(outside)) if outside.value == 64));
    assert!(matches!(verify([]), Err(Error::Request(_))));
}

#[test]
fn a_monitor_hears_of_totals_and_can_cancel_and_the_store_keeps_what_was_finished() {
    let directory = tempfile::tempdir().unwrap();
    let stored = || Census::new().store(directory.path());
    let watcher = Watcher::up_to(u64::MAX);
    assert_eq!(Census::new().monitor(watcher.clone()).count_groups(&GroupSelection::new(12)).unwrap(), 301);
    assert_eq!(watcher.stages.lock().unwrap().last().unwrap().total, Some(301));
    assert!(watcher.items.load(Relaxed) >= 301);

    let cancelled = stored().monitor(Watcher::up_to(2000)).verify(&degree(16));
    assert!(matches!(cancelled, Err(Error::Cancelled)));
    let report = stored().verify(&degree(16)).unwrap();
    let number = |key| report.sections[0].rows[0].value(key).as_u64().unwrap();
    assert!(report.agreed() && (1..number("parts")).contains(&number("reused_checks")));
}

#[test]
fn a_listener_gets_each_row_as_it_is_finished_and_can_stop_the_run() {
    let mut degrees = Vec::new();
    let stopped = Census::new().verify_with(&Verification::new(Table::Transitive).range(2..=48), |event| {
        if let Event::Row(_, row) = event {
            degrees.push(row.value("degree").clone());
        }
        if degrees.len() < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    assert!(matches!(stopped, Err(Error::Cancelled)) && degrees == [2, 3, 4]);
}

#[test]
fn the_iterator_and_the_writer_give_one_list() {
    let mut written = Vec::new();
    Census::new().engine(Engine::A).write_groups(&GroupSelection::new(10), Format::Json, &mut written).unwrap();
    let lines = transitive_groups(10).unwrap().map(|group| group.to_text(Format::Json) + "\n");
    assert_eq!(String::from_utf8(written).unwrap(), String::from_iter(lines));
}

#[test]
fn normalisers_give_the_published_number_of_transitive_subgroups() {
    // OEIS A337015: Sym(6) has 279 transitive subgroups.
    let conjugates = |group: PermutationGroup| {
        let normaliser = group.normaliser();
        assert!(group.generators().iter().all(|generator| normaliser.contains(generator).unwrap()));
        720u32 / normaliser.order()
    };
    assert_eq!(transitive_groups(6).unwrap().map(conjugates).sum::<BigUint>(), 279u32.into());
}

#[test]
fn a_group_keeps_the_names_of_its_points() {
    let square: PermutationGroup = "(10,20,30,40)".parse().unwrap();
    assert_eq!(square.minimal_block_systems(), [[[10, 30], [20, 40]]]);
    let has = |group: &PermutationGroup, cycle: &[u32]| group.contains(&Cycles(vec![cycle.to_vec()])).unwrap();
    assert!(has(&square, &[40, 30, 20, 10]) && !has(&square, &[1, 2, 3, 4]) && !has(&square, &[10, 30]));
    assert!(has(&square.normaliser(), &[10, 30]));
}

#[test]
fn what_is_no_permutation_is_refused() {
    let fault = |made| match made {
        Err(Error::Permutation(fault)) => fault,
        other => panic!("{other:?}"),
    };
    let from_cycles = |degree, cycles: &[&[u32]]| {
        PermutationGroup::new(degree, &[Cycles(cycles.iter().map(|cycle| cycle.to_vec()).collect())])
    };
    assert_eq!(fault(from_cycles(65, &[])), PermutationError::Degree(65));
    assert_eq!(fault(from_cycles(3, &[&[0, 1]])), PermutationError::NoSuchPoint(0));
    assert_eq!(fault(from_cycles(3, &[&[1, 2], &[2, 3]])), PermutationError::Repeated(2));
    assert_eq!(fault(PermutationGroup::from_images(3, &[[1, 1, 2]])), PermutationError::Repeated(1));
    assert_eq!(fault(PermutationGroup::from_images(3, &[[2, 1]])), PermutationError::Length { length: 2, degree: 3 });
}

#[test]
fn graphs_come_as_values_that_read_back() {
    let (census, selection) = (Census::new(), GraphSelection::new(12));
    let mut lines = String::new();
    let add = |graph: Graph| {
        let text = graph.to_text(GraphFormat::Graph6);
        assert!(text.parse::<Graph>().unwrap().symmetry().automorphisms.is_transitive());
        lines += &(text + "\n");
        ControlFlow::Continue(())
    };
    census.for_each_graph(&selection, add).unwrap();
    let mut written = Vec::new();
    census.write_graphs(&selection, GraphFormat::Graph6, &mut written).unwrap();
    assert!(lines.as_bytes() == written && lines.lines().count() == 74);

    let mut seen = 0;
    let first_only = |_| {
        seen += 1;
        ControlFlow::Break(())
    };
    assert!(census.for_each_graph(&selection, first_only).is_ok() && seen == 1);
}

#[test]
fn matrix_groups_come_as_values_and_only_one_class_holds_a_given_group() {
    let quaternion = MatrixGroup::new(2, 3, &[vec![vec![0, 1], vec![2, 0]], vec![vec![1, 1], vec![1, 2]]]).unwrap();
    let classes = Census::new().irreducible_groups(2, 3).unwrap();
    let conjugate =
        classes.iter().filter(|class| matches!(quaternion.conjugacy(&class.group()), Ok(Conjugacy::Conjugate(_))));
    assert_eq!(Vec::from_iter(conjugate.map(|class| class.order())), [8]);
    for rows in [vec![vec![1, 1], vec![1, 1]], vec![vec![1, 3], vec![0, 1]], vec![vec![1]]] {
        assert!(matches!(MatrixGroup::new(2, 3, &[rows]), Err(Error::Matrix(_))));
    }
}

#[test]
fn diagrams_come_as_values_of_which_no_two_are_isomorphic() {
    let census = Census::new();
    let classes = census.subgroup_classes(3).unwrap();
    let diagrams = classes.diagrams(2).unwrap();
    let mut found = Vec::new();
    let add = |diagram| {
        found.push(diagram);
        ControlFlow::Continue(())
    };
    diagrams.for_each(add).unwrap();
    assert_eq!(diagrams.count().unwrap(), found.len().into());
    for diagram in &found {
        assert_eq!(found.iter().filter(|other| diagram.isomorphism_to(other).is_some()).count(), 1);
    }
}

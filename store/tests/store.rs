//! The store as a map from keys to bytes, under damage and under contention.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use store::{Reuse, Store, StoreError};

const SHELF: &str = "notes";

fn record(number: usize) -> Vec<u8> {
    vec![number as u8; 5 + number % 7]
}

fn packs(store: &Path) -> Vec<PathBuf> {
    fs::read_dir(store.join(SHELF)).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// A store of one file with three records, and that file's path and bytes.
fn one_pack() -> (tempfile::TempDir, PathBuf, Vec<u8>) {
    let directory = tempfile::tempdir().unwrap();
    let store = Store::open(&directory).unwrap();
    (0..3).for_each(|number| store.put(SHELF, &number.to_string(), record(number), Duration::ZERO).unwrap());
    store.flush().unwrap();
    let path = packs(directory.path()).pop().unwrap();
    let bytes = fs::read(&path).unwrap();
    (directory, path, bytes)
}

#[test]
fn every_changed_byte_and_every_cut_is_found_and_never_read() {
    let (directory, path, sound) = one_pack();
    let changed = (0..sound.len()).map(|at| [&sound[..at], &[sound[at] ^ 1 << (at % 8)], &sound[at + 1..]].concat());
    let cut = (0..sound.len()).map(|length| sound[..length].to_vec());
    for bytes in changed.chain(cut).chain([[&sound[..], b"\n"].concat()]) {
        packs(directory.path()).iter().for_each(|pack| fs::remove_file(pack).unwrap());
        fs::write(&path, bytes).unwrap();
        let damage = store::check(&directory, |_, _| {}).unwrap().damage;
        assert_eq!(Vec::from_iter(damage.iter().map(|damage| damage.path())), [&path]);

        let store = Store::open(&directory).unwrap();
        for number in 0..3 {
            assert!(store.get(SHELF, &number.to_string()).unwrap().is_none_or(|bytes| bytes == record(number)));
        }
        assert_eq!((store.take_repairs().len(), store::check(&directory, |_, _| {}).unwrap().damage), (1, vec![]));
    }
}

#[test]
fn one_damaged_record_costs_no_other() {
    let (directory, path, mut bytes) = one_pack();
    *bytes.last_mut().unwrap() ^= 1;
    fs::write(path, bytes).unwrap();
    let store = Store::open(&directory).unwrap();
    assert_eq!(["2", "1", "0"].map(|key| store.get(SHELF, key).unwrap()), [None, Some(record(1)), Some(record(0))]);
}

#[test]
fn a_file_of_a_newer_format_is_refused_and_kept() {
    let (directory, path, mut bytes) = one_pack();
    bytes[8] = 2;
    let checksum = blake3::hash(&bytes[..16]);
    bytes[16..24].copy_from_slice(&checksum.as_bytes()[..8]);
    fs::write(&path, &bytes).unwrap();
    assert!(matches!(store::check(&directory, |_, _| {}), Err(StoreError::NewerFormat { format: 2, .. })));
    assert!(matches!(Store::open(&directory).unwrap().get(SHELF, "0"), Err(StoreError::NewerFormat { format: 2, .. })));
    assert_eq!(fs::read(&path).unwrap(), bytes);
}

#[test]
fn a_file_left_half_written_is_no_damage() {
    let (directory, path, bytes) = one_pack();
    fs::write(path.with_extension("unfinished"), &bytes[..30]).unwrap();
    assert!(store::check(&directory, |_, _| {}).unwrap().damage.is_empty());
    assert_eq!(Store::open(&directory).unwrap().get(SHELF, "1").unwrap(), Some(record(1)));
}

#[test]
fn half_a_second_of_work_reaches_the_disk_unasked() {
    let directory = tempfile::tempdir().unwrap();
    let store = Store::open(&directory).unwrap();
    (0..5)
        .for_each(|number| store.put(SHELF, &number.to_string(), record(number), Duration::from_millis(100)).unwrap());
    assert_eq!(store::check(&directory, |_, _| {}).unwrap().shelves[0].records, 5);
}

#[test]
fn writers_that_merge_each_others_files_lose_nothing_and_leave_few() {
    let directory = tempfile::tempdir().unwrap();
    let write = |numbers: std::ops::Range<usize>| {
        let store = Store::open(&directory).unwrap();
        for number in numbers.clone() {
            store.put(SHELF, &number.to_string(), record(number), Duration::from_secs(1)).unwrap();
            assert_eq!(store.get(SHELF, &numbers.start.to_string()).unwrap(), Some(record(numbers.start)));
        }
    };
    std::thread::scope(|scope| {
        (0..4).for_each(|writer| _ = scope.spawn(move || write(40 * writer..40 * (writer + 1))))
    });
    write(160..161);
    assert_eq!(packs(directory.path()).len(), 1);
    let store = Store::open(&directory).unwrap();
    assert!((0..161).all(|number| store.get(SHELF, &number.to_string()).unwrap() == Some(record(number))));
}

#[test]
fn a_record_keeps_its_maker_through_merges_and_a_reader_is_told_of_other_makers() {
    let (directory, ..) = one_pack();
    for (key, maker) in [("3", "old"), ("4", "old"), ("5", "new")] {
        Store::open(&directory).unwrap().signed(Some(maker.into())).put(SHELF, key, record(3), Duration::ZERO).unwrap();
    }
    assert_eq!(packs(directory.path()).len(), 1);
    let store = Store::open(&directory).unwrap().signed(Some("new".into()));
    assert!(["0", "3", "3", "4", "5"].iter().all(|key| store.get(SHELF, key).unwrap().is_some()));
    assert_eq!(Vec::from_iter(store.take_other_makers()), [(None, 1), (Some("old".into()), 2)]);
    assert!(store.take_other_makers().is_empty());
}

#[test]
fn a_run_that_reuses_nothing_replaces_records_even_in_packs_too_large_to_merge() {
    let directory = tempfile::tempdir().unwrap();
    let large = vec![7; 1 << 20];
    let store = Store::open(&directory).unwrap();
    store.put(SHELF, "kept", large.clone(), Duration::ZERO).unwrap();
    store.put(SHELF, "replaced", record(1), Duration::from_secs(1)).unwrap();

    let again = store.new_run(Reuse::ThisRunOnly);
    assert_eq!(again.get(SHELF, "replaced").unwrap(), None);
    again.put(SHELF, "replaced", record(2), Duration::from_secs(1)).unwrap();
    assert_eq!(again.get(SHELF, "replaced").unwrap(), Some(record(2)));

    // Each file alone shows that no copy of the older record is left.
    let mut found = Vec::new();
    for pack in packs(directory.path()) {
        let alone = tempfile::tempdir().unwrap();
        fs::create_dir(alone.path().join(SHELF)).unwrap();
        fs::copy(pack, alone.path().join(SHELF).join("copy.pack")).unwrap();
        store::check(&alone, |_, bytes| found.push(bytes.to_vec())).unwrap();
    }
    found.sort();
    assert!(found == [record(2), large]);
}

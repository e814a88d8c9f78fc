//! `census numbers import`, on files that are laid out as TransGrp's. `.ci/checks/transgrp-files` reads the real ones.

mod common;

use std::fs;
use std::io::Write;
use std::path::Path;

use common::{Run, census, json, output, run};
use flate2::write::GzEncoder;

fn in_store(call: &str, directory: &Path) -> Run {
    run(census(call).current_dir(directory).env("CENSUS_STORE", "store"))
}

/// The lines of `census groups`, as the run of a degree's groups from the number `first` on.
fn data_file(degree: usize, first: usize, groups: &[&str]) -> String {
    let rows = groups.iter().map(|line| line.replace("Group(", "").replace("])", "]").replace("), (", "),\n("));
    let (rows, target) =
        (Vec::from_iter(rows).join(",\n"), format!("[{degree}]{{[{first}..{}]}}:=", first + groups.len() - 1));
    format!(
        "##\n#A  part of degree {degree}\n\nTRANSGRP{target}\n[{rows}];\nTRANSPROPERTIES{target}\n[[1,0,\"F\\\nF\"]];\n"
    )
}

fn packed(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

/// The numbers here are made up, since the real ones of degree 32 are not ours to hold.
#[test]
fn imported_numbers_of_degree_32_appear_in_every_command() {
    let directory = tempfile::tempdir().unwrap();
    let (directory, data) = (directory.path(), directory.path().join("transgrp/dat32"));
    let (regular, large) = (output("groups 32 --regular"), output("groups 32 --block-size 16"));
    let (regular, large) = (Vec::from_iter(regular.lines()), Vec::from_iter(large.lines()));
    fs::create_dir_all(&data).unwrap();
    fs::write(data.join("trans32a.grp.gz"), packed(&data_file(32, 1, &regular))).unwrap();
    fs::write(data.join("trans32p.grp"), data_file(32, 75990, &large)).unwrap();
    fs::write(directory.join("mine"), [regular[6], large[20]].join("\n")).unwrap();
    let labels = |call| Vec::from_iter(json(&in_store(call, directory).out).iter().map(|line| line["label"].clone()));

    assert!(labels("identify mine --json").iter().all(|label| label.is_null()) && !directory.join("store").exists());
    assert!(in_store("groups 32T7", directory).errors.contains("census numbers import"));
    let import = in_store("numbers import transgrp", directory);
    assert_eq!(
        (import.status, import.out),
        (2, format!("degree 32: the store has {} of the 2801324 T-numbers\n", 51 + large.len()))
    );
    for fault in [
        "trans32.grp.gz is missing",
        "trans32a.grp.gz is damaged: it lacks 32T52",
        "trans32b.grp.gz is missing",
        "trans32uo.grp.gz",
    ] {
        assert!(import.errors.contains(fault), "{}", import.errors);
    }

    for call in [
        "identify mine --json",
        "info mine --json",
        "groups 32T7,32T76010 --json",
        "identify 32T7 TransitiveGroup(32,76010) --json",
    ] {
        assert_eq!(labels(call), ["32T7", "32T76010"], "{call}");
    }
    assert_eq!(labels("compare mine mine --json")[..2], ["32T7", "32T76010"]);
    assert_eq!(
        labels("groups 32 --regular --sort --json"),
        Vec::from_iter((1..=51).map(|number| format!("32T{number}")))
    );
    assert!(in_store("groups 32T100", directory).errors.contains("missing or damaged"));
    assert!(in_store("groups 32T2801325", directory).errors.contains("32T1 to 32T2801324"));
    assert_eq!(in_store("store check store", directory).status, 0);

    // A class cannot get a second number, but a file can be replaced.
    fs::write(data.join("trans32b.grp"), data_file(32, 5001, &regular[3..4])).unwrap();
    assert!(in_store("numbers import transgrp", directory).errors.contains("32T5001 is conjugate to that for 32T4"));
    fs::write(data.join("trans32a.grp"), data_file(32, 1, &Vec::from_iter(regular.iter().rev().copied()))).unwrap();
    in_store("numbers import transgrp", directory);
    assert_eq!(labels("identify mine --json"), ["32T45", "32T76010"]);
}

#[test]
fn each_kind_of_damage_is_named_and_the_sound_files_are_taken() {
    let directory = tempfile::tempdir().unwrap();
    let (directory, listed) = (directory.path(), output("groups 18 --sort"));
    let groups = Vec::from_iter(listed.lines());
    let orders =
        json(&output("groups 18 --sort --json")).into_iter().map(|group| group["order"].as_str().unwrap().to_owned());
    let header = format!(
        "TRANSGRP[18]:=[];\nTRANSLENGTHS[18]:=983;\nTRANSSIZES[18]:=[{}];\n",
        Vec::from_iter(orders).join(",\n")
    );
    fs::write(directory.join("trans18.grp"), header).unwrap();
    for (index, (letter, run)) in "abcd".chars().zip(groups.chunks(300)).enumerate() {
        fs::write(directory.join(format!("trans18{letter}.grp")), data_file(18, 300 * index + 1, run)).unwrap();
    }

    let sound = data_file(18, 1, &groups[..300]);
    let with = |index: usize, group: &str| {
        data_file(18, 1, &[&groups[..index], &[group], &groups[index + 1..300]].concat()).into_bytes()
    };
    let mut flipped = packed(&sound);
    flipped[2000] ^= 1;
    for (bytes, cause) in [
        (Vec::new(), "whole statement"),
        (sound.as_bytes()[..9000].to_vec(), "whole statement"),
        (packed(&sound)[..3000].to_vec(), "is damaged"),
        (flipped, "is damaged"),
        (sound.replace("1..300", "1..301").into_bytes(), "300 groups for the numbers 1 to 301"),
        (sound.replace("1..300", "0..299").into_bytes(), "no run of the numbers"),
        (sound.replace("[18]", "[17]").into_bytes(), "it lacks 18T1"),
        (with(0, "Group([ (1,2,2) ])"), "line 5"),
        (with(0, "Group([ (1,2) ])"), "18T1 is not transitive"),
        (with(0, groups[900]), "but TRANSSIZES gives 18"),
        (with(0, groups[1]), "its group for 18T1 is 18T2"),
    ] {
        fs::write(directory.join("trans18a.grp"), bytes).unwrap();
        let import = in_store("numbers import .", directory);
        assert_eq!((import.status, import.errors.lines().count()), (2, 1), "{cause}: {}", import.errors);
        assert!(import.errors.contains("trans18a.grp ") && import.errors.contains(cause), "{cause}: {}", import.errors);
        assert!(import.out.contains("683 of the 983"), "{}", import.out);
    }
    fs::write(directory.join("trans18a.grp"), sound).unwrap();
    let import = in_store("numbers import .", directory);
    assert!(
        import.status == 0 && import.out.contains("983 of the 983") && import.errors.is_empty(),
        "{}",
        import.errors
    );
}

#[test]
fn an_import_needs_a_store_and_a_directory_with_data_files() {
    let directory = tempfile::tempdir().unwrap();
    for (call, cause) in [
        ("numbers import .", "--store DIR"),
        ("numbers import . --store store", "no data file of TransGrp"),
        ("numbers import nowhere --store store", "cannot read nowhere"),
    ] {
        let run = run(census(call).current_dir(&directory));
        assert!(run.status == 2 && run.errors.contains(cause), "{call}: {}", run.errors);
    }
    assert_eq!(directory.path().read_dir().unwrap().count(), 0);
}

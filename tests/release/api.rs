//! A program written against the Rust API of release 0.1.0. It names every public item, with its types. Never edit it.

use std::collections::{BTreeSet, HashSet};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use transitive_census::{
    BigUint, Comparison, Cycles, Error, Fingerprint, Format, Identification, Label, LabelError, Match, NotALabel,
    PermutationGroup, Position, ReadError, compare, read_groups, transitive_group, transitive_groups,
};

fn group(text: &str) -> PermutationGroup {
    PermutationGroup::from_str(text).unwrap()
}

#[test]
fn the_types_keep_their_traits() {
    fn value<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn equatable<T: Clone + Debug + Eq + Send + Sync + 'static>() {}
    fn key<T: Copy + Debug + Display + FromStr + Ord + Hash + Send + Sync>() {}
    fn error<T: std::error::Error + Send + Sync + From<Cause> + 'static, Cause>() {}
    fn lazy_list<T>(_: impl Iterator<Item = T> + Send + 'static) {}

    value::<(PermutationGroup, Identification)>();
    equatable::<(Comparison, Match, Cycles, Format, Position, ReadError, LabelError, NotALabel)>();
    key::<Label>();
    key::<Fingerprint>();
    error::<Error, ReadError>();
    error::<Error, LabelError>();
    error::<ReadError, ReadError>();
    error::<LabelError, LabelError>();
    error::<NotALabel, NotALabel>();
    lazy_list::<PermutationGroup>(transitive_groups(2).unwrap());
    lazy_list::<Result<PermutationGroup, Error>>(read_groups(std::io::empty(), None));
}

#[test]
fn a_group_answers_as_it_did() {
    let square = group("(1,2,3,5),(1,3)");
    let size: (usize, &[u32], BigUint) = (square.degree(), square.points(), square.order());
    assert_eq!(size, (4, &[1, 2, 3, 5][..], 8u32.into()));
    let (orbits, generators): (Vec<Vec<u32>>, Vec<Cycles>) = (square.orbits(), square.generators());
    assert_eq!(orbits, [[1, 2, 3, 5]]);
    assert_eq!(generators, [Cycles(vec![vec![1, 2, 3, 5]]), Cycles(vec![vec![1, 3]])]);
    assert_eq!((generators[0].apply(3), generators[1].to_string()), (5, "(1,3)".to_owned()));
    assert_eq!(HashSet::<Cycles>::from_iter(generators).len(), 2);

    let properties: [fn(&PermutationGroup) -> bool; 7] = [
        PermutationGroup::is_transitive,
        PermutationGroup::is_primitive,
        PermutationGroup::is_regular,
        PermutationGroup::is_solvable,
        PermutationGroup::is_minimal_transitive,
        PermutationGroup::is_elusive,
        PermutationGroup::is_two_closed,
    ];
    assert_eq!(properties.map(|holds| holds(&square)), [true, false, false, true, false, false, true]);

    assert_eq!(Format::ALL, [Format::Gap, Format::Magma, Format::Sage, Format::Json]);
    for format in Format::ALL {
        let expected = match format {
            Format::Gap => "Group([ (1,2,3,4), (1,3) ])",
            Format::Magma => "PermutationGroup< 4 | (1,2,3,4), (1,3) >",
            Format::Sage => "PermutationGroup([[(1,2,3,4)], [(1,3)]])",
            Format::Json => concat!(
                r#"{"degree":4,"order":"8","generators":[[[1,2,3,4]],[[1,3]]],"#,
                r#""fingerprint":"1-dbe8723e4cfcbd2ae98b850428d444ec","label":"4T3"}"#
            ),
        };
        assert_eq!(square.to_text(format), expected);
        assert_eq!(format.to_string().parse::<Format>(), Ok::<_, String>(format));
    }
}

#[test]
fn names_and_conjugators_are_what_they_were() {
    let square = group("(1,2,3,4),(1,3)");
    let Identification { label, fingerprint, small_group, normaliser_order, representative, conjugator, .. } =
        square.identify();
    assert_eq!((label, small_group), (Some(Label { degree: 4usize, number: 3u32 }), None::<u32>));
    assert_eq!((normaliser_order, conjugator.to_string()), (BigUint::from(8u32), "(2,3)".to_owned()));
    assert_eq!(representative.to_text(Format::Gap), "Group([ (3,4), (1,4,2,3) ])");
    assert_eq!("1-dbe8723e4cfcbd2ae98b850428d444ec".parse().ok(), Some(fingerprint));
    let Fingerprint(bytes) = fingerprint;
    assert_eq!((u128::from_be_bytes(bytes) >> 96, Fingerprint::VERSION), (0xdbe8723e, 1u32));
    assert_eq!(square.conjugator_to(&group("(1,3,2,4),(1,2)")), Some(Cycles(vec![vec![2, 3]])));
}

#[test]
fn lists_come_and_compare_as_they_did() {
    let all: Vec<PermutationGroup> = transitive_groups(4).unwrap().collect();
    let numbers: Vec<u32> = all.iter().map(|group| group.identify().label.unwrap().number).collect();
    assert_eq!(numbers, [4, 5, 2, 1, 3]);
    let fourth = transitive_group("4T4".parse().unwrap()).unwrap();
    assert_eq!(fourth.generators(), all[0].generators());

    let mine: Vec<_> = read_groups("4T4\n4T4\n(1,2)".as_bytes(), Some(4)).map(Result::unwrap).collect();
    let comparison = compare(&mine, &all);
    assert!(!comparison.is_one_to_one());
    let Comparison { matched, only_in_first, only_in_second, repeated_in_first, repeated_in_second, .. } = comparison;
    let pairs = |matches: Vec<Match>| -> Vec<(usize, usize, Cycles)> {
        matches.into_iter().map(|Match { from, to, conjugator, .. }| (from, to, conjugator)).collect()
    };
    let indices = |matches| Vec::from_iter(pairs(matches).into_iter().map(|(from, to, _)| (from, to)));
    assert_eq!([matched, repeated_in_first, repeated_in_second].map(indices), [vec![(0, 0)], vec![(0, 1)], vec![]]);
    assert_eq!((only_in_first, BTreeSet::from_iter(only_in_second)), (vec![2usize], BTreeSet::from([1, 2, 3, 4])));
}

#[test]
fn errors_keep_their_variants() {
    let Err(Error::Text(ReadError { position, cause, .. })) = "(1,2,2)".parse::<PermutationGroup>() else { panic!() };
    assert_eq!(position, Position { line: 1u64, column: 6u64 });
    assert_eq!(position.error(cause).to_string(), "line 1, column 6: point 2 is repeated in this cycle");

    let counts =
        [Label { degree: 7, number: 8 }, Label { degree: 99, number: 1 }].map(|wanted| {
            match transitive_group(wanted) {
                Err(Error::Label(error)) => match error {
                    LabelError::Number { label, count } => (label == wanted, Some(count)),
                    LabelError::Degree(label) => (label == wanted, None),
                },
                _ => panic!("{wanted}"),
            }
        });
    assert_eq!(counts, [(true, Some(7u32)), (true, None)]);
    let Err(Error::Census(message)) = transitive_groups(0) else { panic!() };
    assert!(str::starts_with(&message, "degree 0 is not available"));
    let _: NotALabel = "T".parse::<Label>().unwrap_err();
}

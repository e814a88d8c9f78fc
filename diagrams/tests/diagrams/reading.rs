use diagrams::{Diagram, read_diagrams};

use crate::small_diagrams;

const VALID: &str = r#"{"vertices":[{"degree":3,"generators":[[[1,2]]]},{"degree":2,"generators":[[[1,2]]]}],"arcs":[
    {"from":1,"to":1,"reverse":1,"orbit":[3]},{"from":1,"to":2,"reverse":3,"orbit":[1,2]},
    {"from":2,"to":1,"reverse":2,"orbit":[2,1]}]}"#;

fn read(text: &str) -> Result<Vec<Diagram>, String> {
    read_diagrams(text.as_bytes()).collect::<Result<_, _>>().map_err(|error| error.to_string())
}

#[test]
fn what_is_written_is_read_back() {
    for diagram in small_diagrams().step_by(7) {
        let mut text = String::new();
        diagram.write_json(&mut text);
        assert_eq!(read(&text), Ok(vec![diagram]));
    }
}

#[test]
fn diagrams_come_singly_or_in_lists_and_may_leave_out_the_terminus() {
    let one = read(VALID).unwrap().remove(0);
    let short = VALID.replace(r#""to":1,"#, "").replace(r#""degree":3"#, r#""name":"left","degree":3.0"#);
    assert_eq!(read(&format!("{VALID}\n\n[{short}, {VALID}]")), Ok(vec![one; 3]));
}

#[test]
fn an_error_names_the_vertex_or_arc_and_the_rule() {
    let cases = [
        (r#""degree":3"#, r#""degree":65"#, r#"vertex 1: "degree" must be a whole number from 1 to 64, but is 65"#),
        (r#""degree":2,"#, "", r#"vertex 2: the key "degree" is missing"#),
        (r#""degree":3"#, r#""degree":4"#, "vertex 1: no arc carries its orbit {4}"),
        ("[[[1,2]]]}]", "[[[1,3]]]}]", "vertex 2: generator 1: a point must be a whole number from 1 to 2, but is 3"),
        ("[[[1,2]]]}]", "[[[1,2,2]]]}]", "vertex 2: generator 1: a cycle repeats the point 2"),
        ("[[[1,2]]]}]", "[[2,1]]}]", "vertex 2: generator 1: it must be a list of cycles"),
        (r#""from":2"#, r#""from":3"#, "arc 3: it starts at vertex 3, but the vertices are 1 to 2"),
        (r#""from":2"#, r#""from":0"#, r#"arc 3: "from" must be a whole number from 1"#),
        (r#""reverse":3"#, r#""reverse":4"#, "arc 2: its reverse is arc 4, but the arcs are 1 to 3"),
        (r#""reverse":1"#, r#""reverse":2"#, "arc 1: its reverse is arc 2, whose reverse is arc 3"),
        (r#""to":2"#, r#""to":1"#, "arc 2: it goes to vertex 1, but its reverse, arc 3, starts at vertex 2"),
        ("[3]", "[2,3]", "arc 1: {2,3} is not an orbit of the group at vertex 1, which has {1,2}, {3}"),
        ("[3]", "[]", "arc 1: {} is not an orbit"),
        ("[3]", "[1,2]", "arc 2: the orbit {1,2} of vertex 1 is on arc 1 too"),
        (r#""arcs""#, r#""edges""#, r#"not a diagram: the key "arcs" is missing"#),
        ("[3]", "[3", "cannot be read as JSON: expected `,` or `]` at line 2"),
        ("[3]", "#", "cannot be read as JSON: expected value at line 2 column 42; JSON has no comments"),
        ("[[[1,2]]]}]", r#"["(1,2)"]}]"#, "vertex 2: generator 1: it must be a list of cycles"),
    ];
    for (old, new, expected) in cases {
        let message = read(&VALID.replace(old, new)).unwrap_err();
        assert!(message.starts_with(expected), "{message}");
    }
    let apart = VALID
        .replace(r#"2,"reverse":3"#, r#"1,"reverse":2"#)
        .replace(r#"1,"reverse":2,"orbit":[2"#, r#"2,"reverse":3,"orbit":[2"#);
    assert_eq!(read(&apart).unwrap_err(), "vertex 2: no path joins it to vertex 1; the graph must be connected");
    assert_eq!(read(r#"{"vertices":[],"arcs":[]}"#).unwrap_err(), "a diagram needs at least one vertex");
}

//! Runs the binary.

use std::process::Command;

use serde_json::Value;

pub struct Run {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

pub fn census(call: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_census"));
    command.args(call.split_whitespace()).env_remove("CENSUS_STORE").env_remove("CENSUS_SIMD");
    command
}

pub fn run(command: &mut Command) -> Run {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), errors: text(output.stderr) }
}

/// The output of a call that must succeed without a message.
#[track_caller]
pub fn output(call: &str) -> String {
    let run = run(&mut census(call));
    assert_eq!((run.status, run.errors.as_str()), (0, ""), "census {call}\n{}", run.out);
    run.out
}

pub fn json(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

//! What a match by lookup finds for each block size, and its check against our own earlier result.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Value, json};

use crate::outcome::Outcome;
use crate::verdicts::Check;

/// The matched groups of one block size.
#[derive(PartialEq, Serialize)]
struct Piece {
    block_size: usize,
    parts: u64,
    groups: u64,
    labelled: String,
    orders_digest: String,
}

fn piece(block_size: usize, outcome: &Outcome) -> Piece {
    let findings = &outcome.findings;
    let (labelled, orders_digest) = (findings.labelled.to_string(), findings.orders_digest.to_string());
    Piece { block_size, parts: outcome.parts, groups: findings.matched, labelled, orders_digest }
}

/// The value of `by_block_size` in a row.
pub fn cell(by_block_size: &BTreeMap<usize, Outcome>) -> Value {
    by_block_size.iter().map(|(&block_size, outcome)| json!(piece(block_size, outcome))).collect()
}

/// A check for each recorded block size that `is_complete` accepts.
pub fn checks(
    degree: usize,
    by_block_size: &BTreeMap<usize, Outcome>,
    is_complete: impl Fn(usize) -> bool,
) -> Vec<Check> {
    let check = |recorded: golden::RecordedPiece| {
        let golden::RecordedPiece { block_size, parts, groups, labelled, orders_digest, .. } = recorded;
        let recorded =
            Piece { block_size, parts, groups, labelled: labelled.into(), orders_digest: orders_digest.into() };
        let found = piece(block_size, by_block_size.get(&block_size).unwrap_or(&Outcome::default()));
        Check::recorded(&format!("recorded result for block size {block_size}"), &found, &recorded)
    };
    golden::recorded_pieces(degree).into_iter().filter(|piece| is_complete(piece.block_size)).map(check).collect()
}

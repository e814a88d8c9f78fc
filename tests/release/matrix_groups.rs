//! A list of matrix groups keeps its classes, their order by group order and its notation, but not its representatives.

use std::path::Path;

use regex::Regex;
use transitive_census::PermutationGroup;
use transitive_census::matrices::{Conjugacy, MatrixGroup};

use super::transcript::run;

/// Whether a call prints representatives that it has computed itself.
pub fn lists_representatives(call: &str) -> bool {
    call.starts_with("irreducible list") && !call.contains("--store") && !call.contains("--count")
}

/// Whether a call prints what it did, but for the representatives. Of a long list, the first line and the length were kept.
pub fn has_the_released_classes(binary: &str, call: &str, released: &str) -> bool {
    let output = run(binary, call, Path::new("."));
    let Some(released) = released.strip_suffix("? 0\n") else { return false };
    let text = String::from_utf8(output.stdout).unwrap();
    let (mut now, mut released): (Vec<&str>, Vec<&str>) = (text.lines().collect(), released.lines().collect());
    let length =
        released.pop_if(|line| line.starts_with('…')).map(|line| line.split(' ').nth(1).unwrap().parse().unwrap());
    if !output.status.success() || !output.stderr.is_empty() || now.len() != length.unwrap_or(released.len()) {
        return false;
    }
    let is_affine = call.contains("--affine");
    let order = |line: &str| match is_affine {
        true => line.parse::<PermutationGroup>().unwrap().order(),
        false => line.parse::<MatrixGroup>().unwrap().order(),
    };
    let entries = Regex::new(r"\[[^\[\]]*\]|\([0-9]+(,[0-9]+)+\)").unwrap();
    let is_same = |old: &str, new: &str| {
        entries.replace_all(old, "[]") == entries.replace_all(new, "[]")
            && match is_affine {
                true => old.parse::<PermutationGroup>().unwrap().conjugator_to(&new.parse().unwrap()).is_some(),
                false => matches!(
                    old.parse::<MatrixGroup>().unwrap().conjugacy(&new.parse().unwrap()),
                    Ok(Conjugacy::Conjugate(_))
                ),
            }
    };
    let has_the_orders = released.iter().zip(&now).all(|(old, new)| order(old) == order(new));
    let mut take_partner = |old: &&str| now.iter().position(|new| is_same(old, new)).map(|at| now.remove(at)).is_some();
    has_the_orders && released.iter().all(&mut take_partner)
}

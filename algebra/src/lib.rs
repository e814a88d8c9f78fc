//! Permutations, stabiliser chains, block systems and the canonical form.

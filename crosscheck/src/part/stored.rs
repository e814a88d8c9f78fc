//! Passed checks in the store, so that a resumed run or the run after the shards need not make them again.
//!
//! A record's key is a hash of all that the checks read: the release, the version of the canonical form, and every
//! generator, order and stabiliser of the lists. Other lists never meet it, and a failed check is never kept.

use algebra::Fingerprint;
use store::{Store, StoreError};

use super::{CheckedPart, Findings, PartCheck};

/// Changes when a check is added or the record's layout changes.
const FORMAT: u32 = 1;

impl PartCheck<'_> {
    /// The outcome that [`PartCheck::keep`] stored for just these lists, if any.
    pub fn recall(&self, store: &Store) -> Result<Option<CheckedPart>, StoreError> {
        let Some(bytes) = store.get(&self.shelf(), &self.key())? else { return Ok(None) };
        let record =
            bincode::serde::decode_from_slice::<(Findings, Vec<[u8; 16]>), _>(&bytes, bincode::config::standard());
        Ok(record.ok().map(|((findings, fingerprints), _)| CheckedPart {
            findings,
            fingerprints: fingerprints.into_iter().map(Fingerprint).collect(),
        }))
    }

    /// Stores an outcome, if it passed. A caller that will not need the fingerprints may clear them first.
    pub fn keep(&self, checked: &CheckedPart, store: &Store) -> Result<(), StoreError> {
        if !checked.findings.passed() {
            return Ok(());
        }
        let fingerprints: Vec<_> = checked.fingerprints.iter().map(|fingerprint| fingerprint.0).collect();
        let bytes = bincode::serde::encode_to_vec((&checked.findings, fingerprints), bincode::config::standard());
        store.put(&self.shelf(), &self.key(), bytes.expect("numbers can be encoded"), checked.findings.cpu_time)
    }

    fn shelf(&self) -> String {
        format!("checks-{}", self.part.degree())
    }

    fn key(&self) -> String {
        let mut hasher = blake3::Hasher::new();
        let versions = format!("{FORMAT} {} {} {}", env!("CARGO_PKG_VERSION"), Fingerprint::VERSION, self.part);
        hasher.update(versions.as_bytes());
        for list in self.lists() {
            let stabilisers = list.groups.stabiliser_orders().into_iter().flatten();
            let stabilisers: Vec<_> = stabilisers.map(|(order, count)| format!("{order}:{count}")).collect();
            hasher.update(format!("\n{} {} {}\n", list.engine, list.groups.len(), stabilisers.join(" ")).as_bytes());
            for group in list.groups.iter() {
                hasher.update(&group.order.exponents()).update(&group.generators.len().to_le_bytes());
                for generator in &group.generators {
                    hasher.update(&generator.images()[..group.degree]);
                }
            }
        }
        hasher.finalize().to_hex()[..32].to_owned()
    }
}

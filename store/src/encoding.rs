//! The encoding of indexes and of most records, which `docs/store.md` defines.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// The bincode settings of format 1. The limit keeps a false length from exhausting the memory.
fn bincode_settings() -> impl bincode::config::Config {
    bincode::config::standard().with_little_endian().with_variable_int_encoding().with_limit::<{ 1 << 30 }>()
}

/// A value in the encoding that `docs/store.md` defines.
pub fn encode(value: &impl Serialize) -> Vec<u8> {
    bincode::serde::encode_to_vec(value, bincode_settings()).expect("plain data always encodes")
}

/// The value at the start of `bytes`, and what follows it.
pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Option<(T, &[u8])> {
    let (value, length) = bincode::serde::decode_from_slice(bytes, bincode_settings()).ok()?;
    Some((value, &bytes[length..]))
}

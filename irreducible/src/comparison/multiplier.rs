//! A map that is prepared for many uses.

use crate::linear::{Map, Space, Vector};

/// Over GF(2), an image is the sum of one entry of a table for each byte of the vector.
pub(super) enum Multiplier {
    Bytes(Box<[[u32; 256]; 3]>),
    Rows(Box<Map>),
}

impl Multiplier {
    pub fn new(space: &Space, map: &Map) -> Self {
        if space.prime() != 2 {
            return Self::Rows(Box::new(*map));
        }
        let mut tables = Box::new([[0; 256]; 3]);
        for (table, rows) in tables.iter_mut().zip(map[..space.dimension()].chunks(8)) {
            for (bit, &row) in rows.iter().enumerate() {
                let (without, with) = table.split_at_mut(1 << bit);
                with.iter_mut().zip(without).for_each(|(sum, rest)| *sum = *rest ^ row as u32);
            }
        }
        Self::Bytes(tables)
    }

    pub fn all(space: &Space, maps: &[Map]) -> Vec<Self> {
        maps.iter().map(|map| Self::new(space, map)).collect()
    }

    /// `vector · self`.
    #[inline(always)]
    pub fn image(&self, space: &Space, vector: Vector) -> Vector {
        match self {
            Self::Bytes(tables) => {
                let part = |byte: usize| tables[byte][usize::from(vector.to_le_bytes()[byte])];
                (part(0) ^ part(1) ^ part(2)).into()
            }
            Self::Rows(map) => space.image(vector, map),
        }
    }

    /// Replaces each vector by its image.
    #[inline]
    pub fn apply(&self, space: &Space, vectors: &mut [Vector]) {
        vectors.iter_mut().for_each(|vector| *vector = self.image(space, *vector));
    }
}

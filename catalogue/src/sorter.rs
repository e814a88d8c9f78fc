//! Sorts more records than the memory holds: sorted runs go to temporary files, and are merged.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};

const BYTES_IN_MEMORY: usize = 256 << 20;

/// A key and a value.
pub type Keyed = (Box<[u8]>, Box<[u8]>);

type Run = Box<dyn Iterator<Item = io::Result<Keyed>> + Send>;

/// Takes records in any order, and gives their values back by key.
pub struct Sorter {
    held: Vec<Keyed>,
    held_bytes: usize,
    most_bytes: usize,
    runs: Vec<Run>,
}

impl Default for Sorter {
    fn default() -> Self {
        Self { held: Vec::new(), held_bytes: 0, most_bytes: BYTES_IN_MEMORY, runs: Vec::new() }
    }
}

impl Sorter {
    /// Fails if a temporary file cannot be written.
    pub fn push(&mut self, record: Keyed) -> io::Result<()> {
        self.held_bytes += size_of::<Keyed>() + record.0.len() + record.1.len();
        self.held.push(record);
        if self.held_bytes > self.most_bytes { self.spill().map_err(named) } else { Ok(()) }
    }

    /// The values, by rising key.
    pub fn sorted(mut self) -> io::Result<impl Iterator<Item = io::Result<Box<[u8]>>> + Send> {
        self.held.sort_unstable();
        let mut runs = self.runs;
        runs.push(Box::new(self.held.into_iter().map(Ok)));
        let mut heads = BinaryHeap::new();
        for (index, run) in runs.iter_mut().enumerate() {
            heads.extend(run.next().transpose().map_err(named)?.map(|record| Reverse((record, index))));
        }
        Ok(std::iter::from_fn(move || {
            let Reverse(((_, value), index)) = heads.pop()?;
            Some(runs[index].next().transpose().map_err(named).map(|next| {
                heads.extend(next.map(|record| Reverse((record, index))));
                value
            }))
        }))
    }

    fn spill(&mut self) -> io::Result<()> {
        self.held.sort_unstable();
        let mut writer = BufWriter::new(tempfile::tempfile()?);
        for field in self.held.drain(..).flat_map(<[_; 2]>::from) {
            writer.write_all(&field.len().to_le_bytes())?;
            writer.write_all(&field)?;
        }
        let mut file = writer.into_inner()?;
        file.rewind()?;
        let mut reader = BufReader::new(file);
        self.runs.push(Box::new(std::iter::from_fn(move || read_record(&mut reader).transpose())));
        self.held_bytes = 0;
        Ok(())
    }
}

fn read_record(reader: &mut impl BufRead) -> io::Result<Option<Keyed>> {
    Ok(if reader.fill_buf()?.is_empty() { None } else { Some((read_field(reader)?, read_field(reader)?)) })
}

fn read_field(reader: &mut impl Read) -> io::Result<Box<[u8]>> {
    let mut length = [0; size_of::<usize>()];
    reader.read_exact(&mut length)?;
    let mut field = vec![0; usize::from_le_bytes(length)];
    reader.read_exact(&mut field)?;
    Ok(field.into())
}

fn named(error: io::Error) -> io::Error {
    let directory = std::env::temp_dir();
    io::Error::new(error.kind(), format!("cannot sort through a temporary file in {}: {error}", directory.display()))
}

#[cfg(test)]
mod tests {
    use algebra::Rng;

    use super::*;

    #[test]
    fn values_come_by_key_however_many_runs_there_are() {
        let mut rng = Rng::new(3);
        let mut bytes = || Box::from_iter((0..rng.below(5)).map(|_| rng.below(256) as u8));
        let mut records = Vec::from_iter((0..500).map(|_| (bytes(), bytes())));
        let sorted_with = |most_bytes| {
            let mut sorter = Sorter { most_bytes, ..Sorter::default() };
            records.iter().for_each(|record| sorter.push(record.clone()).unwrap());
            Vec::from_iter(sorter.sorted().unwrap().map(Result::unwrap))
        };
        let found = [300, 5000, usize::MAX].map(sorted_with);
        records.sort();
        assert!(found.iter().all(|values| values.iter().eq(records.iter().map(|(_, value)| value))));
    }
}

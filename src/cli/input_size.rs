//! Progress through the files that a command reads, by their bytes.

use std::fs::File;
use std::io::{self, Read};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::prelude::*;

/// A shorter stream may be someone typing, whom a bar would disturb.
const ITEMS_WITHOUT_PROGRESS: u64 = 1000;

/// Counts what is read as progress if the total is known, and otherwise the items that are answered.
pub struct InputSize {
    is_known: bool,
    unit: &'static str,
    answered: AtomicU64,
}

impl InputSize {
    /// The total is known if some arguments are files, and the others are the text itself.
    pub fn begin(arguments: &[String], unit: &'static str) -> Self {
        let size = |argument: &String| match std::fs::metadata(argument) {
            _ if argument == "-" => None,
            Ok(file) => file.is_file().then_some(file.len()),
            Err(_) => Some(0),
        };
        let total = arguments.iter().map(size).sum::<Option<u64>>();
        match total {
            Some(0) => Progress.begin(&Stage::new("reading", unit, None)),
            Some(_) => Progress.begin(&Stage::new("reading", "bytes", total)),
            None => {}
        }
        Self { is_known: total.is_some_and(|total| total > 0), unit, answered: AtomicU64::new(0) }
    }

    /// As [`Input::open`].
    pub fn open(&self, argument: &str) -> io::Result<Input> {
        match self.is_known.then(|| File::open(argument)) {
            Some(Ok(file)) => Ok(Input::new(argument, Counted(file))),
            _ => Input::open(argument),
        }
    }

    /// So many more items have been answered.
    pub fn advance(&self, items: u64) {
        let before = self.answered.fetch_add(items, Relaxed);
        if self.is_known {
            return;
        }
        if (before..before + items).contains(&ITEMS_WITHOUT_PROGRESS) {
            Progress.begin(&Stage::new("reading", self.unit, None));
            Progress.advance(before);
        }
        Progress.advance(items);
    }
}

struct Counted(File);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&bytes| Progress.advance(bytes as u64))
    }
}

//! The lists that are being read. A request names its list and its place in full, so these are only a cache: a list
//! that is not here is computed again up to that place, and a client has nothing to close.

use std::time::{Duration, Instant};

use transitive_census::Census;

use super::list::{Groups, List, Listed};
use crate::cli::prelude::*;

/// Each holds a part of the census, or a sorted list, and computes nothing between requests.
const MOST_CURSORS: usize = 8;
const MOST_GROUPS: usize = 1000;
/// After this long, the groups that have been found wait for no more.
const PROMPT: Duration = Duration::from_millis(100);

struct Cursor<'a> {
    words: String,
    groups: Groups<'a>,
    passed: u64,
    /// What it took to come this far, and so would take again.
    cost: Duration,
    /// Its cost above the floor at its last use.
    worth: Duration,
}

pub struct Cursors<'a> {
    census: &'a Census,
    open: Vec<Cursor<'a>>,
    /// The worth of the last cursor that was dropped. As it rises, costly cursors that nobody reads go too, while the
    /// outer list of two nested loops outlasts the many cheap inner ones.
    floor: Duration,
}

impl<'a> Cursors<'a> {
    pub fn new(census: &'a Census) -> Self {
        Self { census, open: Vec::new(), floor: Duration::ZERO }
    }

    /// Up to `most` groups after the first `skipped`. If any are asked for, there are none only at the list's end.
    pub fn read(&mut self, list: List, skipped: u64, most: usize) -> Result<Vec<Listed>> {
        let (start, mut groups) = (Instant::now(), Vec::new());
        if most == 0 {
            return Ok(groups);
        }
        // After an error the cursor is not put back, for it would look like a finished list.
        let mut cursor = self.take(list, skipped)?;
        while groups.is_empty() || (groups.len() < most.min(MOST_GROUPS) && start.elapsed() < PROMPT) {
            let Some(group) = cursor.groups.next().transpose()? else { break };
            cursor.passed += 1;
            if cursor.passed > skipped {
                groups.push(group);
            }
        }
        if !groups.is_empty() {
            cursor.cost += start.elapsed();
            self.keep(cursor);
        }
        Ok(groups)
    }

    /// The cursor at just that place, or a new one. One that lags behind is left to its own reader.
    fn take(&mut self, list: List, skipped: u64) -> Result<Cursor<'a>> {
        if let Some(index) = self.open.iter().position(|cursor| cursor.passed == skipped && cursor.words == list.words)
        {
            return Ok(self.open.swap_remove(index));
        }
        let groups = list.groups(self.census)?;
        Ok(Cursor { words: list.words, groups, passed: 0, cost: Duration::ZERO, worth: Duration::ZERO })
    }

    fn keep(&mut self, mut cursor: Cursor<'a>) {
        if self.open.len() == MOST_CURSORS {
            self.open.sort_by_key(|cursor| cursor.worth);
            self.floor = self.open.remove(0).worth;
        }
        cursor.worth = self.floor + cursor.cost;
        self.open.push(cursor);
    }
}

//! Shares a list of work among threads.

use algebra::Cancelled;
use rayon::prelude::*;

/// Does the work on chunks of up to `grain` items, on several threads if there are several chunks.
pub(super) fn for_each_chunk<T: Sync>(
    items: &[T],
    grain: usize,
    work: &(dyn Fn(&[T]) -> Result<(), Cancelled> + Sync),
) -> Result<(), Cancelled> {
    if items.len() <= grain {
        items.chunks(grain).try_for_each(work)
    } else {
        items.par_chunks(grain).try_for_each(work)
    }
}

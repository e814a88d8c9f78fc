//! Works through a long list on all cores, in order and in bounded memory.

use rayon::prelude::*;

/// A batch holds this weight for each thread: enough to even out slow items, and about a megabyte of generators.
const WEIGHT_PER_THREAD: usize = 1 << 13;
/// What an item weighs besides its own `weight`.
const ITEM_WEIGHT: usize = 16;

/// Calls `work` on each item, on the current rayon pool, and `consume` on each result in order.
///
/// The next batch is read while one is worked on. `weight` is an item's number of generators.
///
/// # Errors
/// The first error in the order of the items, after all the results before it have been consumed.
pub fn for_each_in_order<T: Send, R: Send, E: Send>(
    mut items: impl Iterator<Item = Result<T, E>> + Send,
    weight: impl Fn(&T) -> usize + Sync,
    work: impl Fn(T) -> Result<R, E> + Sync,
    mut consume: impl FnMut(R) -> Result<(), E> + Send,
) -> Result<(), E> {
    let mut next_batch = |capacity: usize| {
        let (mut batch, mut total) = (Vec::new(), 0);
        while total < capacity {
            let Some(item) = items.next() else { return (batch, false) };
            let Ok(readable) = &item else {
                batch.push(item);
                return (batch, false);
            };
            total += ITEM_WEIGHT + weight(readable);
            batch.push(item);
        }
        (batch, true)
    };
    // A lone group is answered without starting any thread.
    let (mut batch, mut more) = next_batch(4 * ITEM_WEIGHT);
    if !more && batch.len() <= 1 {
        return batch.into_iter().try_for_each(|item| consume(work(item?)?));
    }
    let capacity = WEIGHT_PER_THREAD * rayon::current_num_threads();
    while !batch.is_empty() {
        let finish = || {
            let results: Vec<Result<R, E>> = batch.into_par_iter().map(|item| work(item?)).collect();
            results.into_iter().try_for_each(|result| consume(result?))
        };
        let (finished, next) = rayon::join(finish, || if more { next_batch(capacity) } else { (Vec::new(), false) });
        finished?;
        (batch, more) = next;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_order_up_to_the_first_error() {
        for (unreadable, failing, count) in
            [(9000, 9001, 5000), (3000, 4000, 5000), (4000, 3000, 5000), (0, 9, 1), (9, 9, 1)]
        {
            let items = (0..count).map(|item| if item == unreadable { Err(item) } else { Ok(item) });
            let work = |item| if item == failing { Err(item) } else { Ok(item) };
            let mut seen = Vec::new();
            let consume = |item| {
                seen.push(item);
                Ok(())
            };
            let first_error = Some(unreadable.min(failing)).filter(|&item| item < count);
            assert_eq!(for_each_in_order(items, |_| 2, work, consume).err(), first_error);
            assert_eq!(seen, Vec::from_iter(0..first_error.unwrap_or(count)));
        }
    }
}

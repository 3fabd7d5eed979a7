//! Works on every core, and hands over the results in order.

use std::{
    collections::HashMap,
    num::NonZeroUsize,
    sync::{Mutex, PoisonError},
    thread,
};

use rayon::{ThreadPoolBuilder, prelude::*};

/// Puts results back in order.
struct Delivery<R, F> {
    /// The index of the next result to hand over.
    due: usize,
    /// The results that came before their turn, by index.
    early: HashMap<usize, R>,
    receive: F,
}

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, NonZeroUsize::get)
}

/// Runs `work` on each of `items`, and gives `receive` the results in the order of the items.
///
/// A large file shares its declarations among the same threads. If no thread can be started, the
/// calling thread does all the work.
pub fn for_each_in_order<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut receive: impl FnMut(&T, R) + Send,
) {
    let pool = (items.len() > 1).then(|| ThreadPoolBuilder::new().num_threads(cores()).build());
    let Some(Ok(pool)) = pool else {
        return items.iter().for_each(|item| receive(item, work(item)));
    };
    let delivery = Mutex::new(Delivery { due: 0, early: HashMap::new(), receive });
    let deliver = |index: usize, result: R| {
        let Delivery { due, early, receive } =
            &mut *delivery.lock().unwrap_or_else(PoisonError::into_inner);
        early.insert(index, result);
        while let Some(result) = early.remove(due) {
            receive(&items[*due], result);
            *due += 1;
        }
    };
    // Unlike `par_iter`, this takes the items in order, so that the report keeps up.
    pool.install(|| {
        items.iter().enumerate().par_bridge().for_each(|(index, item)| deliver(index, work(item)))
    });
}

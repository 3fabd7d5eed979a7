//! Spreads independent work over rayon's threads. With one thread, none is started.

use rayon::{ThreadPoolBuilder, prelude::*};

/// Runs `work` in the pool that this thread is in, or else in a new one of `threads` threads. It is
/// told how many there are: one, if no more can be had.
pub(crate) fn with_threads<R: Send>(threads: usize, work: impl FnOnce(usize) -> R + Send) -> R {
    if threads <= 1 || rayon::current_thread_index().is_some() {
        return work(threads);
    }
    match ThreadPoolBuilder::new().num_threads(threads).build() {
        Ok(pool) => pool.install(|| work(threads)),
        Err(_) => work(1),
    }
}

/// Maps `items` through `work`, in order. `threads` is the count that [`with_threads`] gave.
pub(crate) fn map_in_parallel<T: Sync, R: Send>(
    items: &[T],
    threads: usize,
    work: impl Fn(&T) -> R + Sync + Send,
) -> Vec<R> {
    // WebAssembly has no threads, and should not download the code for them.
    if threads <= 1 || cfg!(target_family = "wasm") {
        return items.iter().map(work).collect();
    }
    // Items differ much in cost, so in rayon's large batches one thread would wait for another.
    items.par_iter().with_max_len(1).map(work).collect()
}

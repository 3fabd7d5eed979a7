//! Works on every core, and hands over the results in order.

use std::{
    collections::HashMap,
    num::NonZeroUsize,
    sync::{
        LazyLock,
        atomic::{AtomicUsize, Ordering},
        mpsc,
    },
    thread,
    time::{Duration, Instant},
};

pub fn cores() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, NonZeroUsize::get));
    *CORES
}

/// Work that is done by then costs less than starting threads would.
const WORTH_THREADS: Duration = Duration::from_millis(8);

/// The calling thread works too, so a thread that cannot be started only makes it slower.
pub fn for_each_in_order<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut receive: impl FnMut(&T, R),
) {
    let (started, mut items) = (Instant::now(), items);
    while let [item, rest @ ..] = items
        && (rest.is_empty() || started.elapsed() < WORTH_THREADS)
    {
        receive(item, work(item));
        items = rest;
    }
    let threads = if items.is_empty() { 1 } else { cores().min(items.len()) };
    let next = AtomicUsize::new(0);
    let work_on_next = || {
        let index = next.fetch_add(1, Ordering::Relaxed);
        items.get(index).map(|item| (index, work(item)))
    };
    let (sender, receiver) = mpsc::channel();
    thread::scope(|scope| {
        for _ in 1..threads {
            let sender = sender.clone();
            let helper =
                move || std::iter::from_fn(work_on_next).try_for_each(|done| sender.send(done));
            let _ = thread::Builder::new().spawn_scoped(scope, helper);
        }
        drop(sender);

        let mut early = HashMap::new();
        for (index, item) in items.iter().enumerate() {
            while !early.contains_key(&index) {
                let done =
                    receiver.try_recv().ok().or_else(work_on_next).or_else(|| receiver.recv().ok());
                let Some((finished, result)) = done else { return };
                early.insert(finished, result);
            }
            early.remove(&index).into_iter().for_each(|result| receive(item, result));
        }
    });
}

//! Sharing work among the cores. No result depends on their number.

use crate::monitor::{checkpoint, on_any_thread};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::Cell;
use std::sync::{LazyLock, Mutex, PoisonError};

/// Each thread packs the right factor of a product for itself, so many threads gain little.
const MAX_THREADS: usize = 8;

thread_local! {
    /// Whether this thread is at shared work, which is not divided again.
    static IS_SHARING: Cell<bool> = const { Cell::new(false) };
}

/// The threads that work beside the calling one. They start with the first large product.
static HELPERS: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    let helpers = asked.or_else(|| std::thread::available_parallelism().ok())?.get().min(MAX_THREADS) - 1;
    (helpers > 0).then(|| ThreadPoolBuilder::new().num_threads(helpers).build().ok()).flatten()
});

/// Work that is not yet taken. It is dropped when any worker leaves, so that a cancellation stops them all.
struct Queue<'a, T>(&'a Mutex<Vec<T>>);

impl<'a, T> Queue<'a, T> {
    fn join(items: &'a Mutex<Vec<T>>) -> Self {
        IS_SHARING.set(true);
        Self(items)
    }
}

impl<T> Iterator for Queue<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        checkpoint();
        self.0.lock().unwrap_or_else(PoisonError::into_inner).pop()
    }
}

impl<T> Drop for Queue<'_, T> {
    fn drop(&mut self) {
        IS_SHARING.set(false);
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }
}

fn helpers() -> Option<&'static ThreadPool> {
    if IS_SHARING.get() { None } else { HELPERS.as_ref() }
}

/// How many threads [`share`] would use, the calling one included.
pub fn available() -> usize {
    1 + helpers().map_or(0, ThreadPool::current_num_threads)
}

/// Does the work on every item.
pub fn share<T: Send>(items: Vec<T>, work: impl Fn(T) + Sync) {
    let Some(helpers) = helpers().filter(|_| items.len() > 1) else {
        for item in items {
            checkpoint();
            work(item);
        }
        return;
    };
    let threads = available().min(items.len());
    let items = Mutex::new(items);
    let work = on_any_thread(|| Queue::join(&items).for_each(&work));
    helpers.in_place_scope(|scope| {
        (1..threads).for_each(|_| scope.spawn(|_| work()));
        work();
    });
}

/// The results for some items, in order. They are found at once if each works on matrices of so many `bytes` that
/// waking another core pays.
pub fn map_in_parallel<T: Send, U: Send>(
    bytes: u128,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    const WORTHWHILE_BYTES: u128 = if cfg!(test) { 400 } else { 30_000 };
    if bytes < WORTHWHILE_BYTES {
        return items.into_iter().map(work).collect();
    }
    let items: Vec<T> = items.into_iter().collect();
    let mut results: Vec<Option<U>> = items.iter().map(|_| None).collect();
    share(items.into_iter().zip(&mut results).collect(), |(item, result)| *result = Some(work(item)));
    results.into_iter().flatten().collect()
}

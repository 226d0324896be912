//! The operands of a product, and its division among cores.

use super::{Kernel, Shape};
use crate::monitor::{checkpoint, on_any_thread};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::{LazyLock, Mutex, PoisonError};

/// Below this estimate, waking another core takes as long as it saves.
const PARALLEL_NANOSECONDS: f64 = 200e3;
/// About how long a product runs between two looks at the cancellation flag.
const SLAB_NANOSECONDS: f64 = 100e6;
/// Each thread packs the right factor for itself, so many threads gain little.
const MAX_THREADS: usize = 8;

/// The operands of target += left·right.
pub struct Product<'a, C> {
    pub shape: Shape,
    pub target: &'a mut [C],
    pub left: &'a [C],
    pub right: &'a [C],
}

/// The threads that work beside the calling one. They start with the first large product.
static HELPERS: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    let helpers = asked.or_else(|| std::thread::available_parallelism().ok())?.get().min(MAX_THREADS) - 1;
    (helpers > 0).then(|| ThreadPoolBuilder::new().num_threads(helpers).build().ok()).flatten()
});

/// Work that is not yet taken. It is dropped when any worker leaves, so that a cancellation stops them all.
struct Queue<'a, T>(&'a Mutex<Vec<T>>);

impl<T> Iterator for Queue<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        checkpoint();
        self.0.lock().unwrap_or_else(PoisonError::into_inner).pop()
    }
}

impl<T> Drop for Queue<'_, T> {
    fn drop(&mut self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }
}

impl<C: Send + Sync> Product<'_, C> {
    /// Runs `multiply` on slabs of rows, given its time for each term. Rows are independent, so the division never
    /// shows in the result.
    #[inline]
    pub fn in_slabs(self, nanoseconds_a_term: f64, multiply: impl Fn(Product<C>) + Sync) {
        let Shape { rows, inner, columns } = self.shape;
        let nanoseconds = nanoseconds_a_term * rows as f64 * inner as f64 * columns as f64;
        if nanoseconds < PARALLEL_NANOSECONDS || rows == 1 {
            return multiply(self);
        }
        let threads = 1 + HELPERS.as_ref().map_or(0, ThreadPool::current_num_threads);
        let height = rows.div_ceil(((nanoseconds / SLAB_NANOSECONDS) as usize + 1).next_multiple_of(threads));
        let (target_stride, left_stride) = (self.target.len() / rows, self.left.len() / rows);
        let slabs = self.target.chunks_mut(height * target_stride).zip(self.left.chunks(height * left_stride));
        let slabs = slabs.map(|(target, left)| Product {
            shape: Shape { rows: left.len() / left_stride, inner, columns },
            target,
            left,
            right: self.right,
        });
        let slabs = Mutex::new(slabs.collect());
        let work = on_any_thread(|| Queue(&slabs).for_each(&multiply));
        match HELPERS.as_ref() {
            None => work(),
            Some(helpers) => helpers.in_place_scope(|scope| {
                (1..threads).for_each(|_| scope.spawn(|_| work()));
                work();
            }),
        }
    }
}

impl<C: Copy + Default + PartialEq> Product<'_, C> {
    /// Whether so few entries of the left factor are nonzero that row operations beat a dense product.
    #[inline]
    pub fn is_sparse(&self) -> bool {
        const SPARSITY: usize = 32;
        let (mut count, limit) = (0, self.left.len() / SPARSITY);
        self.shape.inner >= SPARSITY
            && self.left.chunks(128).all(|chunk| {
                count += usize::from(chunk.iter().map(|&cell| u8::from(cell != C::default())).sum::<u8>());
                count <= limit
            })
    }

    /// The product by one row operation for each nonzero entry of the left factor, with an entry to a cell.
    pub fn by_rows(self, kernel: &impl Kernel<Cell = C>, add_multiple: impl Fn(&mut [C], &[C], C)) {
        let Shape { inner, columns, .. } = self.shape;
        for (target, left) in self.target.chunks_exact_mut(columns).zip(self.left.chunks_exact(inner)) {
            checkpoint();
            let mut next = 0;
            while let Some(index) = kernel.first_nonzero(left, next) {
                add_multiple(target, &self.right[index * columns..][..columns], left[index]);
                next = index + 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::Error;
    use crate::monitor::Monitor;
    use std::sync::Barrier;
    use std::sync::atomic::{AtomicUsize, Ordering};

    #[test]
    fn a_cancellation_in_mid_product_stops_every_thread() {
        let threads = 1 + HELPERS.as_ref().map_or(0, ThreadPool::current_num_threads);
        let monitor = Monitor::default();
        let all_at_work = Barrier::new(threads);
        let carried_on = AtomicUsize::new(0);
        let cells = vec![0u8; 64];
        let shape = Shape { rows: 64, inner: 1, columns: 1 };
        let product = Product { shape, target: &mut cells.clone(), left: &cells, right: &cells };
        let slab = |_: Product<u8>| {
            all_at_work.wait();
            monitor.set_cancelled(true);
            checkpoint();
            carried_on.fetch_add(1, Ordering::Relaxed);
        };
        assert_eq!(monitor.watch(|| product.in_slabs(SLAB_NANOSECONDS, slab)), Err(Error::Interrupted));
        assert_eq!(carried_on.into_inner(), 0);
    }
}

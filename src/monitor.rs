//! Cancellation and progress for a computation, on its own thread and on those that it hands work to.
//!
//! A cancelled computation unwinds to [`Monitor::watch`], so that arithmetic needs no `Result` on every product.
//! Values are immutable once built, so unwinding leaves nothing half changed.

use crate::error::{Error, Result};
use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

/// A handle by which another thread stops a computation, or sees what it is doing.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    stage: Mutex<&'static str>,
}

thread_local! {
    static CURRENT: RefCell<Option<Monitor>> = const { RefCell::new(None) };
}

/// Makes a monitor this thread's, until it is dropped.
struct Installed {
    outer: Option<Monitor>,
}

impl Installed {
    fn new(monitor: Option<Monitor>) -> Self {
        Installed { outer: CURRENT.replace(monitor) }
    }
}

impl Drop for Installed {
    fn drop(&mut self) {
        CURRENT.set(self.outer.take());
    }
}

impl Monitor {
    /// Runs `work`, and turns a cancellation, an [`abandon`] or a panic inside it into an error.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> Result<T> {
        let _installed = Installed::new(Some(self.clone()));
        stage("");
        let outcome = panic::catch_unwind(AssertUnwindSafe(work));
        outcome.map_err(|payload| match payload.downcast::<Error>() {
            Ok(error) => *error,
            Err(payload) => {
                let text = payload.downcast_ref::<String>().map(String::as_str);
                let text = text.or(payload.downcast_ref::<&str>().copied());
                Error::Internal(text.unwrap_or("a check failed").to_owned())
            }
        })
    }

    /// Sets or clears the request to stop.
    pub fn set_cancelled(&self, cancelled: bool) {
        self.0.cancelled.store(cancelled, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Ordering::Relaxed)
    }

    /// What the computation last said it was doing.
    pub fn stage(&self) -> &'static str {
        *self.0.stage.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Binds `work` to the calling thread's monitor, so that it stops at its checkpoints on whichever thread it runs.
/// All work for another thread goes through this. The thread's scope must pass the unwinding on, as rayon's does.
pub fn on_any_thread<T>(work: impl Fn() -> T + Sync) -> impl Fn() -> T + Sync {
    let monitor = CURRENT.with_borrow(Clone::clone);
    move || {
        let _installed = Installed::new(monitor.clone());
        work()
    }
}

/// Stops here if cancellation was asked for. Every loop that can run long calls this; it costs nanoseconds.
pub fn checkpoint() {
    if CURRENT.with_borrow(|current| current.as_ref().is_some_and(Monitor::is_cancelled)) {
        abandon(Error::Interrupted);
    }
}

/// Names the work in hand, for a progress display.
pub fn stage(name: &'static str) {
    CURRENT.with_borrow(|current| {
        if let Some(monitor) = current {
            *monitor.0.stage.lock().unwrap_or_else(PoisonError::into_inner) = name;
        }
    });
}

/// Ends the watched computation with `error`, without running the panic hook.
pub fn abandon(error: Error) -> ! {
    panic::resume_unwind(Box::new(error))
}

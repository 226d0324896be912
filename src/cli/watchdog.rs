//! The thread that enforces `--timeout` and shows progress. It exists only if one of those is wanted.

use crate::error::{Error, Result};
use crate::monitor::Monitor;
use std::io::{self, Write};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

pub struct Watchdog {
    monitor: Monitor,
    shared: Option<Arc<Shared>>,
}

struct Shared {
    state: Mutex<State>,
    started: Condvar,
    timeout: Option<Duration>,
    shows_progress: bool,
}

#[derive(Default)]
struct State {
    /// When the running statement began.
    since: Option<Instant>,
    /// The same, kept while the clock is stopped.
    began: Option<Instant>,
    thread: Thread,
    timed_out: bool,
    /// The characters of progress on the screen.
    shown: usize,
}

#[derive(Default)]
enum Thread {
    #[default]
    Absent,
    Running,
    /// Asleep until the next statement begins.
    Parked,
}

impl Watchdog {
    pub fn new(monitor: Monitor, timeout: Option<Duration>, shows_progress: bool) -> Self {
        let shared = Shared { state: Mutex::default(), started: Condvar::new(), timeout, shows_progress };
        Watchdog { monitor, shared: (timeout.is_some() || shows_progress).then(|| Arc::new(shared)) }
    }

    /// Starts the clock for one statement.
    pub fn start(&self) -> Result<()> {
        let Some(shared) = &self.shared else { return Ok(()) };
        let mut state = shared.lock();
        if std::mem::take(&mut state.timed_out) {
            self.monitor.set_cancelled(false);
        }
        state.since = Some(Instant::now());
        state.began = state.since;
        match std::mem::replace(&mut state.thread, Thread::Running) {
            Thread::Running => {}
            Thread::Parked => shared.started.notify_one(),
            Thread::Absent => {
                let (shared, monitor) = (Arc::clone(shared), self.monitor.clone());
                let spawned = std::thread::Builder::new().spawn(move || shared.patrol(&monitor));
                spawned.map_err(|cause| Error::Limit(format!("cannot start a thread to watch the time: {cause}")))?;
            }
        }
        Ok(())
    }

    /// Goes on with the statement whose clock was stopped for some output.
    pub fn resume(&self) {
        let Some(shared) = &self.shared else { return };
        let mut state = shared.lock();
        state.since = state.began;
        if let Thread::Parked = std::mem::replace(&mut state.thread, Thread::Running) {
            shared.started.notify_one();
        }
    }

    /// Stops the clock, and erases the progress line so that output can follow.
    pub fn stop(&self) {
        let Some(shared) = &self.shared else { return };
        let mut state = shared.lock();
        state.since = None;
        if state.shown > 0 {
            state.show("");
        }
    }

    /// The timeout, if that is what stopped the last statement.
    pub fn expired(&self) -> Option<Duration> {
        self.shared.as_ref().filter(|shared| shared.lock().timed_out).and_then(|shared| shared.timeout)
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn patrol(&self, monitor: &Monitor) -> ! {
        let mut state = self.lock();
        loop {
            let Some(elapsed) = state.since.map(|since| since.elapsed()) else {
                state.thread = Thread::Parked;
                state = self.started.wait(state).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            if self.timeout.is_some_and(|timeout| elapsed >= timeout) {
                state.timed_out = true;
                monitor.set_cancelled(true);
            }
            if self.shows_progress && elapsed >= QUIET {
                let stage = Some(monitor.stage()).filter(|stage| !stage.is_empty()).unwrap_or("working");
                state.show(&format!("{stage}, {} s (Ctrl-C stops it)", elapsed.as_secs()));
            }
            state = self.started.wait_timeout(state, TICK).unwrap_or_else(PoisonError::into_inner).0;
        }
    }
}

impl State {
    /// Overwrites the progress line. The cursor returns to its start, where the terminal's own `^C` does no harm.
    fn show(&mut self, progress: &str) {
        let room = terminal_size::terminal_size_of(io::stderr()).map_or(80, |(width, _)| usize::from(width.0));
        let progress: String = progress.chars().take(room.saturating_sub(1)).collect();
        let _ = io::stderr().write_all(format!("\r{progress:0$}\r", self.shown).as_bytes());
        self.shown = progress.len();
    }
}

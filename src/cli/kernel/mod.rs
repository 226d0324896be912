//! The Jupyter kernel. A cell runs as an entry at the prompt does, with a notebook in place of the terminal.

mod connection;
mod editing;
mod install;
mod notebook;
mod sockets;
mod wire;

pub use install::install;

use super::Halt;
use super::arguments::Arguments;
use super::console::{Console, Screen};
use super::presenter::{Presenter, TYPED};
use super::runner::Runner;
use crate::error::{Error, Result};
use crate::lang::Source;
use crate::monitor::Monitor;
use connection::Connection;
use notebook::Notebook;
use serde_json::{Value, json};
use sockets::{Channel, Publisher, Sockets};
use std::collections::VecDeque;
use std::path::Path;
use std::time::Duration;
use wire::{PROTOCOL_VERSION, Request};

/// How long a message may take to arrive or to leave.
const TRANSIT: Duration = Duration::from_millis(100);

struct Kernel {
    runner: Runner,
    notebook: &'static Notebook,
    shell: Channel,
    publisher: Publisher,
    /// The cells that have been run.
    count: usize,
    /// The requests that were sent before the client heard of an error. Cells among them are not run.
    overtaken: VecDeque<Request>,
}

/// Serves until a client asks for the end, which ends the process.
pub fn serve(connection_file: &Path, arguments: &Arguments) -> Result<()> {
    let Sockets { shell, control, stdin, publisher } = Sockets::open(&Connection::read(connection_file)?)?;
    let notebook: &Notebook = Box::leak(Box::new(Notebook::new(publisher.clone(), stdin)));
    let runner = Runner::new(arguments.settings(), Presenter::new(arguments, Console::on(notebook)));
    runner.presenter.catch_interrupts();
    let control = Control { channel: control, publisher: publisher.clone(), monitor: runner.presenter.monitor.clone() };
    let spawned = std::thread::Builder::new().spawn(move || control.serve());
    spawned.map_err(|cause| Error::Limit(format!("cannot start the kernel's threads: {cause}")))?;
    Kernel { runner, notebook, shell, publisher, count: 0, overtaken: VecDeque::new() }.serve()
}

impl Kernel {
    fn serve(mut self) -> ! {
        let publisher = self.publisher.clone();
        loop {
            let is_overtaken = !self.overtaken.is_empty();
            let request = self.overtaken.pop_front().unwrap_or_else(|| self.shell.receive());
            self.runner.presenter.monitor.set_cancelled(false);
            publisher.while_busy(&request, || {
                if let Some(content) = self.answer(&request, is_overtaken) {
                    self.shell.reply(&request, &content);
                }
            });
            leave_if_asked(&request);
        }
    }

    fn answer(&mut self, request: &Request, is_overtaken: bool) -> Option<Value> {
        let content = &request.content;
        Some(match request.kind() {
            "execute_request" if is_overtaken => json!({"status": "aborted", "execution_count": self.count}),
            "execute_request" => self.execute(request),
            "complete_request" => self.watched(|| editing::completions(content, &self.runner.session)),
            "inspect_request" => self.watched(|| editing::inspection(content, &self.runner.session)),
            "is_complete_request" => self.watched(|| editing::completeness(content)),
            "history_request" => json!({"status": "ok", "history": []}),
            "comm_info_request" => json!({"status": "ok", "comms": {}}),
            _ => return on_any_channel(request),
        })
    }

    fn watched(&self, work: impl FnOnce() -> Value) -> Value {
        let failure =
            |error: Error| json!({"status": "error", "ename": "error", "evalue": error.to_string(), "traceback": []});
        self.runner.presenter.monitor.watch(work).unwrap_or_else(failure)
    }

    fn execute(&mut self, request: &Request) -> Value {
        let content = &request.content;
        let is_silent = content["silent"] == true;
        self.count += usize::from(!is_silent && content["store_history"] != false);
        let code = content["code"].as_str().unwrap_or_default().replace("\r\n", "\n");
        let mut payload = Vec::new();
        let error = self.notebook.in_cell(request, self.count, || {
            match self.runner.run_source(Source::new(TYPED, &code)) {
                Err(Halt::Quit) => payload.push(json!({"source": "ask_exit", "keepkernel": false})),
                Err(Halt::Left) if self.runner.presenter.monitor.is_cancelled() => {
                    self.notebook.complain("Interrupted.")
                }
                _ => {}
            }
            // Writing to a notebook cannot fail.
            let _ = self.runner.presenter.score_scripts();
        });
        if error.is_some() && !is_silent && content["stop_on_error"] != false {
            self.overtaken.extend(std::iter::from_fn(|| self.shell.receive_within(TRANSIT)));
        }
        let status = if error.is_some() { "error" } else { "ok" };
        let mut reply = error.unwrap_or_else(|| json!({"payload": payload, "user_expressions": {}}));
        reply["status"] = status.into();
        reply["execution_count"] = self.count.into();
        reply
    }
}

/// The channel that answers while a cell runs.
struct Control {
    channel: Channel,
    publisher: Publisher,
    monitor: Monitor,
}

impl Control {
    fn serve(mut self) -> ! {
        let first_parent = parent_process();
        loop {
            if parent_process() != first_parent {
                std::process::exit(0);
            }
            let Some(request) = self.channel.receive_within(Duration::from_secs(1)) else { continue };
            self.publisher.while_busy(&request, || {
                if matches!(request.kind(), "interrupt_request" | "shutdown_request") {
                    self.monitor.set_cancelled(true);
                }
                let interrupted = (request.kind() == "interrupt_request").then(|| json!({"status": "ok"}));
                if let Some(content) = interrupted.or_else(|| on_any_channel(&request)) {
                    self.channel.reply(&request, &content);
                }
            });
            leave_if_asked(&request);
        }
    }
}

/// Jupyter sets `JPY_PARENT_PID` for a kernel that is not to outlive it.
fn parent_process() -> Option<u32> {
    std::env::var_os("JPY_PARENT_PID")?;
    cfg_select! {
        unix => Some(std::os::unix::process::parent_id()),
        _ => None,
    }
}

fn on_any_channel(request: &Request) -> Option<Value> {
    match request.kind() {
        "kernel_info_request" => Some(information()),
        "shutdown_request" => Some(json!({"status": "ok", "restart": request.content["restart"] == true})),
        _ => None,
    }
}

/// For a restart too: Jupyter then starts another process.
fn leave_if_asked(request: &Request) {
    if request.kind() == "shutdown_request" {
        std::thread::sleep(TRANSIT);
        std::process::exit(0);
    }
}

fn information() -> Value {
    let version = env!("CARGO_PKG_VERSION");
    json!({
        "status": "ok",
        "protocol_version": PROTOCOL_VERSION,
        "implementation": "mip",
        "implementation_version": version,
        "banner": format!("mip {version}: modules over finite rings. Type `help` to begin."),
        "help_links": [],
        // Of the languages that editors know, Julia has the same comments, strings, primes and loops.
        "language_info": {
            "name": "mip",
            "version": version,
            "mimetype": "text/x-mip",
            "file_extension": ".mip",
            "codemirror_mode": "julia",
            "pygments_lexer": "julia",
        },
    })
}

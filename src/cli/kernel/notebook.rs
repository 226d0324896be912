//! The outputs of the running cell, and the replies to its questions.

use super::sockets::{Channel, Publisher};
use super::wire::Request;
use crate::cli::console::{Screen, Stream};
use crate::cli::input::Typed;
use crate::cli::presenter::TYPED;
use crate::lang::{Outcome, Report};
use crate::monitor::Monitor;
use crate::render::markup::Block;
use crate::render::terminal::{Terminal, spelled};
use crate::render::{html, latex};
use anstream::adapter::strip_str;
use serde_json::{Value, json};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

const PLAIN: Terminal = Terminal { width: 100, wraps: false, colour: false, unicode: true };
/// How often a wait for a reply looks for an interrupt.
const TICK: Duration = Duration::from_millis(50);

pub struct Notebook {
    publisher: Publisher,
    stdin: Mutex<Channel>,
    cell: Mutex<Option<Cell>>,
}

struct Cell {
    request: Request,
    number: usize,
    /// The first error or failed assertion.
    error: Option<Value>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Markup in each form that a client may prefer. LaTeX is for a notebook that is converted to PDF.
pub fn forms(blocks: &[Block]) -> Value {
    json!({
        "text/plain": PLAIN.render(blocks).trim_end(),
        "text/html": html::render(blocks),
        "text/latex": latex::render(blocks),
    })
}

impl Notebook {
    pub fn new(publisher: Publisher, stdin: Channel) -> Self {
        Notebook { publisher, stdin: Mutex::new(stdin), cell: Mutex::new(None) }
    }

    /// Sends what `work` shows to the cell of `request`, and returns the first error among it.
    pub fn in_cell(&self, request: &Request, number: usize, work: impl FnOnce()) -> Option<Value> {
        *locked(&self.cell) = Some(Cell { request: request.clone(), number, error: None });
        self.publish("execute_input", json!({"code": request.content["code"], "execution_count": number}));
        work();
        locked(&self.cell).take()?.error
    }

    fn publish(&self, kind: &str, content: Value) {
        if let Some(cell) = locked(&self.cell).as_ref().filter(|cell| cell.request.content["silent"] != true) {
            self.publisher.publish(&cell.request, kind, &content);
        }
    }

    fn stream(&self, name: &str, text: &str) {
        self.publish("stream", json!({"name": name, "text": text}));
    }

    fn display(&self, data: Value) {
        self.publish("display_data", json!({"data": data, "metadata": {}}));
    }
}

impl Screen for Notebook {
    fn outcome(&self, outcome: &Outcome, blocks: &[Block]) {
        if let Report::Drawing(picture, path) = &outcome.report {
            self.display(json!({"image/svg+xml": picture.svg, "text/plain": spelled(&picture.subject)}));
            if path.is_none() {
                return;
            }
        }
        match outcome.report {
            _ if blocks.is_empty() => {}
            _ if outcome.latex => self.write(&latex::render(blocks)),
            Report::Print(_) => self.write(&PLAIN.render(blocks)),
            Report::Answer(_) if outcome.statement.source.name == TYPED && !outcome.is_in_loop => {
                let number = locked(&self.cell).as_ref().map(|cell| cell.number);
                self.publish(
                    "execute_result",
                    json!({"execution_count": number, "data": forms(blocks), "metadata": {}}),
                );
            }
            _ => self.display(forms(blocks)),
        }
    }

    fn show(&self, stream: Stream, blocks: &[Block]) {
        match stream {
            Stream::Output => self.display(forms(blocks)),
            Stream::Errors => self.stream("stderr", &PLAIN.render(blocks)),
        }
    }

    fn write(&self, text: &str) {
        self.stream("stdout", text);
    }

    fn complain(&self, text: &str) {
        let lines: Vec<&str> = text.trim().lines().collect();
        let title = strip_str(lines.first().unwrap_or(&"")).to_string();
        let (name, message) = title.split_once(": ").unwrap_or(("interrupted", &title));
        let error = json!({"ename": name, "evalue": message, "traceback": lines});
        self.publish("error", error.clone());
        if let Some(cell) = locked(&self.cell).as_mut() {
            cell.error.get_or_insert(error);
        }
    }

    fn can_ask(&self) -> bool {
        locked(&self.cell).as_ref().is_some_and(|cell| cell.request.content["allow_stdin"] == true)
    }

    fn ask(&self, prompt: &str, monitor: &Monitor) -> Typed {
        let request = locked(&self.cell).as_ref().map(|cell| cell.request.clone());
        let Some(request) = request.filter(|_| self.can_ask()) else { return Typed::End };
        let mut stdin = locked(&self.stdin);
        // A reply to a question that was interrupted is no reply to this one.
        while stdin.receive_within(Duration::ZERO).is_some() {}
        if !stdin.send(&request, "input_request", &json!({"prompt": prompt, "password": false})) {
            return Typed::End;
        }
        while !monitor.is_cancelled() {
            match stdin.receive_within(TICK).as_ref().and_then(|reply| reply.content["value"].as_str()) {
                Some("\u{4}") => return Typed::End,
                Some(line) => return Typed::Line(line.to_owned()),
                None => {}
            }
        }
        Typed::Cancelled
    }
}

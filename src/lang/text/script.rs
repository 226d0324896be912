//! A script as a lazy sequence of statements.

use super::plain::Plain;
use super::scanner::{Scanned, scan};
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::limits;
use crate::lang::source::{Source, Span};
use std::sync::Arc;

/// One statement, not yet parsed.
#[derive(Clone, Debug)]
pub struct Statement {
    pub source: Arc<Source>,
    pub span: Span,
    /// The line on which it starts.
    pub line: usize,
    /// For a loop, only its heading.
    pub(in crate::lang) plain: Arc<Checked<Plain>>,
    /// The statements of a loop.
    pub(in crate::lang) body: Arc<[Statement]>,
}

impl Statement {
    /// The statement as it was typed.
    pub fn text(&self) -> &str {
        self.source.slice(self.span)
    }

    /// A part of the statement as it was typed, or in its plain spelling if it takes several lines.
    pub(in crate::lang) fn one_line(&self, span: Span) -> String {
        let typed = self.source.slice(span);
        let plain = typed.contains('\n').then(|| scan(typed, 0)?.plain.ok()).flatten();
        plain.map_or_else(|| typed.to_owned(), |plain| plain.text)
    }
}

/// The statements of a source. A mistake in one shows only when it is run.
pub struct Script {
    source: Arc<Source>,
    /// Where the next statement is looked for.
    next: usize,
    /// The start of the last statement, and its line.
    counted: usize,
    line: usize,
}

impl Script {
    pub fn new(source: Arc<Source>) -> Script {
        Script { line: source.first_line, source, next: 0, counted: 0 }
    }
}

impl Iterator for Script {
    type Item = Statement;

    fn next(&mut self) -> Option<Statement> {
        self.statement(0)
    }
}

impl Script {
    /// The next statement, inside so many loops.
    fn statement(&mut self, depth: usize) -> Option<Statement> {
        let Scanned { mut span, mut plain, next, opens_loop, .. } = scan(&self.source.text, self.next)?;
        self.line += self.source.text[self.counted..span.start].matches('\n').count();
        self.counted = span.start;
        self.next = next;
        let line = self.line;
        let mut body = Vec::new();
        if opens_loop {
            match self.loop_body(span, depth, &mut body) {
                Ok(end) => span = span.to(end),
                Err(fault) => plain = Err(fault),
            }
        }
        Some(Statement { source: Arc::clone(&self.source), span, line, plain: Arc::new(plain), body: body.into() })
    }

    /// Reads up to the loop's `end`, and returns the place of that. A loop with a misspelt statement does not begin.
    fn loop_body(&mut self, heading: Span, depth: usize, body: &mut Vec<Statement>) -> Checked<Span> {
        if depth == limits::LOOP_DEPTH {
            self.next = self.source.text.len();
            return Err(Fault::limit(heading, format!("loops nest deeper than the limit of {}", limits::LOOP_DEPTH)));
        }
        let mut mistake = None;
        while let Some(statement) = self.statement(depth + 1) {
            match &*statement.plain {
                Ok(plain) if is_end(plain) => return mistake.map_or(Ok(statement.span), Err),
                Ok(_) => body.push(statement),
                Err(fault) => mistake = mistake.or_else(|| Some(fault.clone())),
            }
        }
        let endless =
            Fault::new(heading, "this loop has no `end`").hint("put `end` on a line of its own, or after `;`");
        Err(mistake.unwrap_or(endless))
    }
}

fn is_end(plain: &Plain) -> bool {
    plain.text.eq_ignore_ascii_case("end")
}

/// Whether a statement of `text` fails whatever its words mean, as one with a stray bracket or character does.
pub fn is_malformed(text: &str) -> bool {
    std::iter::successors(scan(text, 0), |last| scan(text, last.next)).any(|scanned| scanned.plain.is_err())
}

/// Whether `text` goes on: a loop or a bracket is open, or it ends in an operator or a comma.
pub fn is_incomplete(text: &str) -> bool {
    let mut loops = 0usize;
    let mut goes_on = false;
    for scanned in std::iter::successors(scan(text, 0), |last| scan(text, last.next)) {
        loops += usize::from(scanned.opens_loop);
        loops = loops.saturating_sub(usize::from(scanned.plain.as_ref().is_ok_and(is_end)));
        goes_on = scanned.goes_on;
    }
    goes_on || loops > 0
}

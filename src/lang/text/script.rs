//! A script as a lazy sequence of statements.

use super::plain::Plain;
use super::scanner::{Scanned, scan};
use crate::lang::diagnostic::Checked;
use crate::lang::source::{Source, Span};
use std::sync::Arc;

/// One statement, not yet parsed.
#[derive(Clone, Debug)]
pub struct Statement {
    pub source: Arc<Source>,
    pub span: Span,
    /// The line on which it starts.
    pub line: usize,
    pub(in crate::lang) plain: Arc<Checked<Plain>>,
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
        let Scanned { span, plain, next, .. } = scan(&self.source.text, self.next)?;
        self.line += self.source.text[self.counted..span.start].matches('\n').count();
        (self.counted, self.next) = (span.start, next);
        Some(Statement { source: Arc::clone(&self.source), span, line: self.line, plain: Arc::new(plain) })
    }
}

/// Whether the last statement of `text` goes on: a bracket is open, or it ends in an operator or a comma.
pub fn is_incomplete(text: &str) -> bool {
    std::iter::successors(scan(text, 0), |last| scan(text, last.next)).last().is_some_and(|last| last.goes_on)
}

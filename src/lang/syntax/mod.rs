//! From a statement's plain spelling to a syntax tree with spans.

mod expression;
mod mistakes;
mod primary;
mod statement;
mod tree;

pub use tree::*;

use super::diagnostic::Checked;
use super::source::Span;
use super::text::{Marked, Plain, Reading, Statement, Vocabulary};
use pest::Parser;
use pest::iterators::Pairs;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/mip.pest"]
struct Grammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// Builds the tree of one statement, or of one value inside a text.
struct Builder<'a> {
    source: &'a str,
    plain: &'a Plain,
    marked: Marked,
    vocabulary: &'a dyn Vocabulary,
}

impl<'a> Builder<'a> {
    fn span(&self, pair: &Pair) -> Span {
        let start = pair.as_span().start();
        self.typed_span(start, start + pair.as_str().trim_end().len())
    }

    /// Where the marked text from `start` to `end` was typed.
    fn typed_span(&self, start: usize, end: usize) -> Span {
        self.plain.typed(self.source, self.marked.plain_offset(start), self.marked.plain_offset(end))
    }

    fn word(&self, pair: &Pair) -> Word {
        Word { text: pair.as_str().to_owned(), span: self.span(pair) }
    }

    fn parse<T>(&self, rule: Rule, build: impl FnOnce(Pairs<Rule>) -> Checked<T>) -> Checked<T> {
        const STACK_PER_BRACKET: usize = 64 << 10;
        let stack = (self.plain.nesting + 8) * STACK_PER_BRACKET;
        stacker::maybe_grow(stack, 2 * stack, || match Grammar::parse(rule, &self.marked.text) {
            Ok(pairs) => build(pairs),
            Err(error) => Err(self.explain(&error)),
        })
    }
}

/// The distinct readings of a statement, the likeliest first. Each is parsed only when it is asked for.
pub(super) fn readings<'a>(
    statement: &'a Statement,
    vocabulary: &'a dyn Vocabulary,
) -> Checked<impl Iterator<Item = (Reading, Checked<Sentence>)>> {
    let plain = statement.plain.as_ref().as_ref().map_err(Clone::clone)?;
    let mut seen: Vec<String> = Vec::new();
    Ok([Reading::Commands, Reading::Calls, Reading::Names].into_iter().filter_map(move |reading| {
        let marked = Marked::new(&plain.text, true, reading, vocabulary);
        if seen.contains(&marked.text) {
            return None;
        }
        let builder = Builder { source: &statement.source.text, plain, marked, vocabulary };
        let sentence = builder.parse(Rule::statement, |pairs| builder.sentence(pairs));
        seen.push(builder.marked.text);
        Some((reading, sentence))
    }))
}

/// The one expression at `span` of `source`.
pub(super) fn expression(source: &str, span: Span, vocabulary: &dyn Vocabulary) -> Checked<Expression> {
    let one_value = || super::diagnostic::Fault::new(span, "expected one value here");
    let text = &source[..span.end];
    let scanned = super::text::scan(text, span.start).ok_or_else(one_value)?;
    let plain = scanned.plain?;
    if super::text::scan(text, scanned.next).is_some() {
        return Err(one_value());
    }
    let marked = Marked::new(&plain.text, false, Reading::Commands, vocabulary);
    let builder = Builder { source, plain: &plain, marked, vocabulary };
    builder.parse(Rule::embedded, |mut pairs| builder.expression(pairs.next().expect("a value was parsed"), 0))
}

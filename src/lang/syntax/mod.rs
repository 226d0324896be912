//! From a statement's plain spelling to a syntax tree with spans.

mod expression;
mod mistakes;
mod statement;
mod tree;

pub use tree::*;

use super::diagnostic::Checked;
use super::source::Span;
use super::text::{Plain, Statement};
use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/mip.pest"]
struct Grammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// Builds the tree of one statement.
struct Builder<'a> {
    plain: &'a Plain,
    source: &'a str,
}

impl Builder<'_> {
    fn span(&self, pair: &Pair) -> Span {
        let start = pair.as_span().start();
        self.plain.typed(self.source, start, start + pair.as_str().trim_end().len())
    }
}

pub(super) fn parse(statement: &Statement) -> Checked<Sentence> {
    const STACK_PER_BRACKET: usize = 32 << 10;
    let plain = statement.plain.as_ref().as_ref().map_err(Clone::clone)?;
    let builder = Builder { plain, source: &statement.source.text };
    let stack = (plain.nesting + 16) * STACK_PER_BRACKET;
    stacker::maybe_grow(stack, 2 * stack, || match Grammar::parse(Rule::statement, &plain.text) {
        Ok(pairs) => builder.sentence(pairs),
        Err(error) => Err(builder.explain(&error)),
    })
}

//! The tree of each kind of statement.

use super::tree::{Body, Declared, Ends, Expression, Prefixes, Sentence};
use super::{Builder, Pair, Rule};
use crate::lang::diagnostic::Checked;
use pest::iterators::Pairs;

/// The first part of `pair` that follows `rule`. The grammar requires one.
fn part<'a>(pair: &Pair<'a>, rule: Rule) -> Pair<'a> {
    pair.clone().into_inner().find(|part| part.as_rule() == rule).expect("the grammar requires this part")
}

impl Builder<'_> {
    pub(super) fn sentence(&self, pairs: Pairs<Rule>) -> Checked<Sentence> {
        let mut sentence = Sentence { prefixes: Prefixes::default(), body: Body::Quit, method: None };
        for pair in pairs {
            match pair.as_rule() {
                Rule::prefix => match pair.as_str().to_ascii_lowercase().as_str() {
                    "trace" => sentence.prefixes.trace = true,
                    "time" => sentence.prefixes.time = true,
                    "latex" => sentence.prefixes.latex = true,
                    _ => sentence.prefixes.why = Some(self.span(&pair)),
                },
                Rule::method => sentence.method = Some(self.word(&part(&pair, Rule::name))),
                Rule::EOI => {}
                _ => sentence.body = self.body(pair)?,
            }
        }
        Ok(sentence)
    }

    fn body(&self, pair: Pair) -> Checked<Body> {
        if pair.as_rule() == Rule::value {
            return self.expression(pair, 0).map(Body::Value);
        }
        let is_expression =
            |part: &Pair| matches!(part.as_rule(), Rule::value | Rule::sum | Rule::format | Rule::string);
        let parts = pair.clone().into_inner().filter(is_expression);
        let mut expressions = parts.map(|part| self.expression(part, 0)).collect::<Checked<Vec<Expression>>>()?;
        let name = || self.word(&part(&pair, Rule::name));
        let Some(value) = expressions.pop() else { return Ok(simple_body(&pair)) };
        let kind = match pair.as_rule() {
            Rule::each => return Ok(Body::For { name: name(), list: value }),
            Rule::current => return Ok(Body::Current(value)),
            Rule::assertion => return Ok(Body::Assert(value)),
            Rule::question => return Ok(Body::Ask { text: expressions.remove(0), value }),
            Rule::ring => Declared::Ring,
            Rule::group => Declared::Group,
            Rule::module => Declared::Module { over: expressions.pop() },
            Rule::map => {
                let ends = <[Expression; 2]>::try_from(expressions).ok();
                Declared::Map { ends: ends.map(|[source, target]| Box::new(Ends { source, target })) }
            }
            _ => Declared::Any,
        };
        Ok(Body::Define { name: name(), kind, value })
    }
}

/// A statement that has no expression.
fn simple_body(pair: &Pair) -> Body {
    match pair.as_rule() {
        Rule::tracing => Body::Tracing(part(pair, Rule::switch).as_str().eq_ignore_ascii_case("on")),
        Rule::help => {
            let topic = part(pair, Rule::topic).as_str().trim().trim_matches('"');
            let topic = topic.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(topic);
            Body::Help((!topic.is_empty()).then(|| topic.to_owned()))
        }
        Rule::record => Body::Record,
        Rule::list => Body::List,
        _ => Body::Quit,
    }
}

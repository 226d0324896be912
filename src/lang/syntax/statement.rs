//! The tree of each kind of statement.

use super::expression::unquoted;
use super::tree::{Body, Command, Comparison, Ends, Expected, Expression, Form, MapValue, Prefixes, Sentence, Word};
use super::{Builder, Pair, Rule};
use crate::lang::diagnostic::Checked;
use pest::iterators::Pairs;

/// The parts of `pair` that follow `rule`.
fn parts<'a>(pair: &Pair<'a>, rule: Rule) -> impl Iterator<Item = Pair<'a>> + use<'a> {
    pair.clone().into_inner().filter(move |part| part.as_rule() == rule)
}

/// A part that the grammar requires.
fn part<'a>(pair: &Pair<'a>, rule: Rule) -> Pair<'a> {
    parts(pair, rule).next().expect("the grammar requires this part")
}

impl Builder<'_> {
    pub(super) fn sentence(&self, pairs: Pairs<Rule>) -> Checked<Sentence> {
        let mut prefixes = Prefixes::default();
        for pair in pairs {
            if pair.as_rule() != Rule::prefix {
                return Ok(Sentence { prefixes, body: self.body(pair)? });
            }
            match pair.as_str().to_ascii_lowercase().as_str() {
                "trace" => prefixes.trace = true,
                "time" => prefixes.time = true,
                "latex" => prefixes.latex = true,
                _ => prefixes.why = Some(self.span(&pair)),
            }
        }
        unreachable!("the grammar requires a statement after the prefixes")
    }

    fn body(&self, pair: Pair) -> Checked<Body> {
        let mut expressions = match pair.as_rule() {
            Rule::expression => return Ok(Body::Bare(self.expression(pair)?)),
            _ => parts(&pair, Rule::expression).map(|it| self.expression(it)).collect::<Checked<Vec<_>>>()?,
        };
        let mut last = || expressions.pop().expect("the grammar requires an expression");
        let name = || self.word(&part(&pair, Rule::name));
        let has = |rule| parts(&pair, rule).next().is_some();
        Ok(match pair.as_rule() {
            Rule::ring => Body::Ring { name: name(), value: last() },
            Rule::group => Body::Group { name: name(), value: last() },
            Rule::module => Body::Module { name: name(), value: last(), over: has(Rule::over).then(last) },
            Rule::map => {
                let value = match parts(&pair, Rule::call).next() {
                    Some(call) => MapValue::Found(self.command(&call, Rule::command)?),
                    None => MapValue::Written(last()),
                };
                Body::Map {
                    name: name(),
                    value,
                    ends: has(Rule::colon).then(|| Ends { target: last(), source: last() }),
                }
            }
            Rule::assertion => {
                let expected = parts(&pair, Rule::comparison).next().and_then(|symbol| {
                    let symbol = symbol.as_str().trim_start_matches('.');
                    let comparison = Comparison::ALL.into_iter().find(|it| it.symbol() == symbol)?;
                    Some(Expected { comparison, value: last() })
                });
                Body::Assert { negated: has(Rule::not), command: self.command(&pair, Rule::command)?, expected }
            }
            Rule::question => {
                let text = unquoted(part(&pair, Rule::string).as_str());
                Body::Ask { text, command: self.command(&pair, Rule::command)? }
            }
            Rule::call => Body::Command(self.command(&pair, Rule::command)?),
            Rule::chore => Body::Chore(self.command(&pair, Rule::chore_word)?),
            Rule::tracing => Body::Tracing(part(&pair, Rule::switch).as_str().eq_ignore_ascii_case("on")),
            Rule::help => {
                let topic = part(&pair, Rule::topic).as_str().trim().trim_matches('"');
                let topic = topic.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(topic);
                Body::Help((!topic.is_empty()).then(|| topic.to_owned()))
            }
            Rule::list => Body::List,
            _ => Body::Quit,
        })
    }

    fn word(&self, pair: &Pair) -> Word {
        Word { text: pair.as_str().to_owned(), span: self.span(pair) }
    }

    fn command(&self, pair: &Pair, head: Rule) -> Checked<Command> {
        let mut word = self.word(&part(pair, head));
        word.text.make_ascii_lowercase();
        let mut operands: Vec<Expression> = Vec::new();
        for run in parts(pair, Rule::operands).flat_map(Pair::into_inner) {
            operands.extend(self.operands(run)?);
        }
        let method = parts(pair, Rule::method).next().map(|method| self.word(&part(&method, Rule::name)));
        let last = method.as_ref().map(|it| it.span).or(operands.last().map(|it| it.span));
        let span = word.span.to(last.unwrap_or(word.span));
        // `iso(M, N)` and `print("text")`.
        if let [Expression { form: Form::Round(items), .. }] = &mut operands[..] {
            operands = std::mem::take(items);
        }
        Ok(Command { word, operands, method, span })
    }
}

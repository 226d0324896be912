//! Whole statements: definitions, assertions and questions.

use super::Evaluator;
use super::calls::Call;
use super::commands::{Detail, proof};
use super::integers::integer;
use super::maps::with_ends;
use super::over::Over;
use crate::algebra::{Map, Ring};
use crate::lang::answer::{Answer, Proof, Value};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::outcome::{Assertion, Definition, Expectation, Object, Question, Report};
use crate::lang::recipe::{Content, Recipe};
use crate::lang::scope::{Binding, RingCatalogue};
use crate::lang::source::Span;
use crate::lang::syntax::{Body, Command, Comparison, Ends, Expected, Expression, MapValue, Prefixes, Sentence, Word};
use crate::lang::vocabulary;
use crate::solve::{Step, Trace, Verdict};
use std::sync::Arc;

/// What a statement does to the session.
pub enum Effect {
    Report(Box<Report>),
    /// The ring is that of a `ring` or an `over`.
    Bind {
        binding: Box<Binding>,
        ring: Option<Ring>,
    },
    Load {
        name: String,
        span: Span,
    },
}

pub struct Evaluated {
    pub effect: Effect,
    pub trace: Vec<Step>,
    pub proof: Option<Proof>,
    pub prefixes: Prefixes,
    /// A catalogue of simple modules that may have grown.
    pub catalogue: Option<RingCatalogue>,
}

impl Evaluator<'_> {
    pub fn sentence(self, sentence: &Sentence) -> Checked<Evaluated> {
        let Sentence { prefixes, body } = sentence;
        let has_value = matches!(body, Body::Command(_) | Body::Assert { .. } | Body::Ask { .. });
        if let Some(why) = prefixes.why.filter(|_| !has_value) {
            return Err(Fault::new(why, "`why` goes before a command").hint("for example, `why iso M N`"));
        }
        let mut trace = Trace::new(prefixes.trace || self.settings.trace);
        let effect = self.body(body, prefixes, &mut trace)?;
        let proved = match &effect {
            Effect::Report(report) => match &**report {
                Report::Question(Question { answer, .. }) => Some(answer),
                Report::Answer(answer) | Report::Assertion(Assertion { answer, .. }) => prefixes.why.map(|_| answer),
                _ => None,
            },
            _ => None,
        };
        let proof = proved.map(proof).transpose().at(self.statement.span)?;
        Ok(Evaluated {
            effect,
            trace: trace.into_steps(),
            proof,
            prefixes: *prefixes,
            catalogue: self.catalogue.take(),
        })
    }

    fn body(&self, body: &Body, prefixes: &Prefixes, trace: &mut Trace) -> Checked<Effect> {
        let detail = if self.settings.brief { Detail::Value } else { Detail::Full };
        let report = match body {
            Body::Ring { name, value } => {
                let ring = self.ring(value)?;
                return Ok(self.bind("ring ", name, Object::Ring(ring.clone()), Some(ring)));
            }
            Body::Group { name, value } => {
                return Ok(self.bind("group ", name, Object::Group(self.group(value)?), None));
            }
            Body::Module { name, over, value } => return self.define_module(name, over.as_ref(), value),
            Body::Map { name, ends, value } => {
                let map = self.defined_map(name, ends.as_ref(), value, trace)?;
                return Ok(self.bind("map ", name, Object::Map(map), None));
            }
            Body::Chore(command) => return self.chore(Call::of_command(command)),
            Body::Command(command) => Report::Answer(self.command(command, detail, trace)?),
            Body::Bare(expression) => Report::Answer(self.bare(expression)?),
            Body::Assert { negated, command, expected } => {
                let detail = if prefixes.why.is_some() { detail } else { Detail::Value };
                Report::Assertion(self.assertion(*negated, command, expected.as_ref(), detail, trace)?)
            }
            Body::Ask { text, command } => {
                require_value(command)?;
                Report::Question(Question { text: text.clone(), answer: self.command(command, detail, trace)? })
            }
            Body::Tracing(on) => Report::Tracing(*on),
            Body::Help(topic) => Report::Help(topic.clone()),
            Body::List => Report::List(self.scope.in_order().iter().map(|it| it.definition.clone()).collect()),
            Body::Quit => Report::Quit,
        };
        Ok(Effect::Report(Box::new(report)))
    }

    /// How to make again what the text at `span` has just made.
    pub(super) fn recipe(&self, opening: &'static str, span: Span) -> Recipe {
        let (serial, source) = (self.scope.next_serial(), Arc::clone(&self.statement.source));
        Recipe { serial, opening, source, span, ingredients: self.ingredients.take() }
    }

    fn bind(&self, opening: &'static str, name: &Word, object: Object, ring: Option<Ring>) -> Effect {
        let recipe = Arc::new(self.recipe(opening, name.span.to(self.statement.span)));
        Effect::Bind {
            binding: Box::new(Binding { definition: Definition { name: name.text.clone(), object }, recipe }),
            ring,
        }
    }

    fn define_module(&self, name: &Word, over: Option<&Expression>, value: &Expression) -> Checked<Effect> {
        let ring = over.map(|ring| self.ring(ring)).transpose()?;
        let over = ring.clone().map_or_else(|| self.over([value]), Over::Declared);
        let module = self.module(value, &over)?;
        if let Some(ring) = &ring {
            ring.require_same(module.ring()).at(value.span)?;
        } else if self.scope.last_ring.is_none() && *module.ring() == Ring::integers() {
            // A session that loads this may have a ring.
            self.patch(Span { start: name.span.end, end: name.span.end }, Content::Text(" over Z".to_owned()));
        }
        Ok(self.bind("module ", name, Object::Module(module), ring))
    }

    fn defined_map(&self, name: &Word, ends: Option<&Ends>, value: &MapValue, trace: &mut Trace) -> Checked<Map> {
        let Some(Ends { source, target }) = ends else {
            return match value {
                MapValue::Written(expression) => self.map(expression),
                MapValue::Found(command) => {
                    let map = self.found_map(command, trace)?;
                    // `f = iso M N` is stored as `f: M -> N = (...)`, whatever the method or release that loads it.
                    let (left, right) = (command.operands[0].span, command.operands[1].span);
                    let text = |start, end, text: &str| self.patch(Span { start, end }, Content::Text(text.to_owned()));
                    text(name.span.end, left.start, ": ");
                    text(left.end, right.start, " -> ");
                    text(right.end, right.end, " = ");
                    self.patch(Span { start: right.end, end: self.statement.span.end }, Content::Arrows(map.clone()));
                    Ok(map)
                }
            };
        };
        let over = self.over([source, target]);
        let (from, to) = (self.module(source, &over)?, self.module(target, &over)?);
        from.same_ring(&to).at(source.span.to(target.span))?;
        match value {
            MapValue::Written(expression) => self.map_between(&from, &to, expression),
            MapValue::Found(command) => {
                let map = with_ends(&from, &to, &self.found_map(command, trace)?, command.span)?;
                self.patch(command.span.to(self.statement.span), Content::Arrows(map.clone()));
                Ok(map)
            }
        }
    }

    fn found_map(&self, command: &Command, trace: &mut Trace) -> Checked<Map> {
        let no_map = || Fault::new(command.word.span, "only `iso` and `summand` give a map");
        if !matches!(command.word.text.as_str(), "iso" | "summand") {
            return Err(no_map());
        }
        match self.command(command, Detail::Value, trace)? {
            Answer::Iso { left, right, result: Verdict::Isomorphic(map) } => {
                Ok(Map::new(&left.value, &right.value, map))
            }
            Answer::Summand { left, right, result } => Ok(Map::new(&left.value, &right.value, result.map)),
            _ => Err(Fault::new(command.span, "these modules are not isomorphic, so there is no such map")
                .hint("`why iso` gives the reason, and `summand` the map on what they share")),
        }
    }

    fn assertion(
        &self,
        negated: bool,
        command: &Command,
        expected: Option<&Expected>,
        detail: Detail,
        trace: &mut Trace,
    ) -> Checked<Assertion> {
        require_value(command)?;
        let word = &command.word.text;
        let expectation = expected.map(expectation).transpose()?;
        let answer = self.command(command, detail, trace)?;
        let value = answer.value().expect("the command has a value");
        let truth = Expectation { comparison: Comparison::Equal, value: Value::Truth(true) };
        let Expectation { comparison, value: wanted } = expectation.as_ref().unwrap_or(&truth);
        let is_truth = matches!(value, Value::Truth(_));
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::Unequal);
        let Some(ordering) = value.compare(wanted).filter(|_| is_equality || !is_truth) else {
            let span = expected.map_or(command.span, |expected| expected.value.span);
            return Err(if is_truth {
                Fault::new(span, format!("`{word}` is true or false"))
                    .hint(format!("write `assert {word} ...` or `assert not {word} ...`"))
            } else {
                Fault::new(span, format!("`{word}` gives a number"))
                    .hint(format!("compare it with one: `assert {word} ... == 2`"))
            });
        };
        Ok(Assertion { answer, held: comparison.holds(ordering) != negated, negated, expected: expectation })
    }
}

fn require_value(command: &Command) -> Checked<()> {
    if command.word.text == "show" { Err(Fault::new(command.word.span, "`show` has no value")) } else { Ok(()) }
}

fn expectation(expected: &Expected) -> Checked<Expectation> {
    let first_word = expected.value.leftmost().name().unwrap_or_default();
    let value = match expected.value.bare().name().map(str::to_ascii_lowercase).as_deref() {
        Some("infinite") => Value::Infinite,
        Some("true") => Value::Truth(true),
        Some("false") => Value::Truth(false),
        _ => Value::Integer(integer(&expected.value).map_err(|fault| match first_word {
            "" => fault,
            _ => {
                fault.hint("compare with integers or `infinite`").suggest(vocabulary::closest(first_word, ["infinite"]))
            }
        })?),
    };
    Ok(Expectation { comparison: expected.comparison, value })
}

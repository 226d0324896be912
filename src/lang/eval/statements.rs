//! Whole statements: definitions, commands, assertions and questions.

use super::Evaluator;
use super::builtin::{Action, Output};
use super::context::{Context, Environment, Main, Note};
use super::maps::with_ends;
use super::over::Over;
use crate::algebra::{Map, Ring};
use crate::answers::{self, Names, Operand, Plain, Show};
use crate::error::Error;
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::outcome::{Answered, Assertion, Definition, Report, Subject};
use crate::lang::scope::Binding;
use crate::lang::source::{Source, Span};
use crate::lang::syntax::{self, Body, Declared, Ends, Expression, Form, Prefixes, Relation, Sentence};
use crate::lang::text::{Reading, Script, Statement};
use crate::render::markup::text;
use crate::render::phrases::shortened;
use crate::solve::{self, Trace};
use crate::value::{Kind, List, Value};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

/// What a statement does to the session.
pub enum Effect {
    Report(Report),
    /// The ring is that of a `ring` or an `over`.
    Bind(Definition, Option<Ring>),
    /// Runs the statement's body with the name bound to each item.
    Loop(String, List),
    Act(Action),
    /// Reads a record of a stored file.
    Record,
}

pub struct Evaluated {
    pub effect: Effect,
    pub prefixes: Prefixes,
    pub trace: Vec<solve::Step>,
    pub proof: Option<Vec<answers::Step>>,
    pub rests_on: BTreeMap<u64, Arc<Binding>>,
    /// How far `random` has now drawn.
    pub drawn: u64,
    /// The expression that defines a module, with the values of its names put in.
    pub written: Option<String>,
}

/// The effect of the first reading of the statement that makes sense. `notes` gets those of that reading.
pub fn evaluate(environment: Environment, statement: &Statement, notes: &mut Vec<Note>) -> Checked<Evaluated> {
    let mut first_fault: Option<Fault> = None;
    for (reading, sentence) in syntax::readings(statement, &environment)? {
        let mut noted = Vec::new();
        let result = sentence.and_then(|sentence| evaluate_sentence(environment, statement, &sentence, &mut noted));
        let fault = match result {
            Err(fault) if matches!(fault.error, Error::Invalid(_)) => fault,
            // Only its own kind of mistake makes the last reading the wrong one.
            Err(_) if reading == Reading::Names && first_fault.is_some() => continue,
            result => {
                *notes = noted;
                return result;
            }
        };
        // The reading that got further is the likelier to be meant.
        if first_fault.as_ref().is_none_or(|first| reading == Reading::Calls && fault.span.start > first.span.start) {
            *notes = noted;
            first_fault = Some(fault);
        }
    }
    Err(first_fault.expect("a statement has a reading"))
}

/// Reads one expression that stands in no script, such as a reply or a ring in a stored file.
pub fn evaluate_text<T>(
    environment: Environment,
    source: &Arc<Source>,
    read: impl Fn(&Evaluator, &Expression) -> Checked<T>,
) -> Checked<T> {
    let whole = Span { start: 0, end: source.text.len() };
    let statement = Script::new(Arc::clone(source)).next().ok_or_else(|| Fault::new(whole, "expected a value"))?;
    let context = Context::new(environment, &statement);
    read(&Evaluator::new(&context), &syntax::expression(&source.text, whole, &environment)?)
}

fn evaluate_sentence(
    environment: Environment,
    statement: &Statement,
    sentence: &Sentence,
    notes: &mut Vec<Note>,
) -> Checked<Evaluated> {
    let Sentence { prefixes, body, method } = sentence;
    let trace = RefCell::new(Trace::new(prefixes.trace || environment.settings.trace));
    let context = Context { method: method.as_ref(), trace, ..Context::new(environment, statement) };
    let evaluator = Evaluator::new(&context);
    let effect = evaluator.body(body, prefixes);
    *notes = context.notes.take();
    let effect = effect?;
    if let Some(method) = method.as_ref().filter(|_| !context.is_method_used.get()) {
        let fault = Fault::new(method.span, "no command here has this method");
        return Err(fault.hint("`using` follows a command, last: `iso M N using splitter`"));
    }
    let proof = evaluator.proof(&effect, prefixes.why)?;
    let written = match (&effect, body) {
        (Effect::Bind(definition, _), Body::Define { value, .. }) if definition.value.kind() == Kind::Module => {
            evaluator.written(value)
        }
        _ => None,
    };
    let trace = context.trace.take().into_steps();
    Ok(Evaluated {
        effect,
        prefixes: *prefixes,
        trace,
        proof,
        rests_on: context.rests_on.take(),
        drawn: context.drawn.get(),
        written,
    })
}

/// The expression without an `over` round it.
fn without_over(expression: &Expression) -> &Expression {
    if let Form::Over { value, .. } = &expression.bare().form { value.bare() } else { expression.bare() }
}

impl Evaluator<'_> {
    fn body(&self, body: &Body, prefixes: &Prefixes) -> Checked<Effect> {
        let is_explained = prefixes.why.is_some() || prefixes.trace || prefixes.latex || self.settings().trace;
        let report = match body {
            Body::Define { name, kind, value } => {
                let (value, ring) = self.defined(kind, value)?;
                return Ok(Effect::Bind(Definition { name: name.text.clone(), value }, ring));
            }
            Body::For { name, list } => return Ok(Effect::Loop(name.text.clone(), self.list(list)?)),
            Body::Record => return Ok(Effect::Record),
            Body::Value(expression) => {
                self.make_main(without_over(expression), true, prefixes.why.is_some());
                return self.over_named([expression]).shown(expression);
            }
            Body::Assert(claim) => Report::Assertion(self.assertion(claim, is_explained, prefixes.why.is_some())?),
            Body::Ask { text, value } => {
                self.make_main(without_over(value), true, false);
                Report::Question(self.question(text, value)?)
            }
            Body::Current(ring) => Report::Current(self.ring(ring)?),
            Body::Tracing(on) => Report::Tracing(*on),
            Body::Help(topic) => Report::Help(topic.clone()),
            Body::List => Report::List(self.definitions().into_iter().cloned().collect()),
            Body::Quit => Report::Quit,
        };
        Ok(Effect::Report(report))
    }

    fn make_main(&self, expression: &Expression, is_shown: bool, is_proved: bool) {
        let is_shown = is_shown && !self.settings().brief;
        self.context.main.set(Some(Main { span: expression.span, is_shown, is_proved }));
    }

    fn proof(&self, effect: &Effect, why: Option<Span>) -> Checked<Option<Vec<answers::Step>>> {
        let report = if let Effect::Report(report) = effect { Some(report) } else { None };
        let Some(Answered { answer, .. }) = report.and_then(Report::answered) else {
            let misplaced = |why| Fault::new(why, "`why` goes before a command").hint("for example, `why iso M N`");
            return why.map_or(Ok(None), |why| Err(misplaced(why)));
        };
        if why.is_none() && !matches!(report, Some(Report::Question(_))) {
            return Ok(None);
        }
        let mut steps = answer.proof(&Names(&|name| self.is_defined(name))).at(self.context.statement.span)?;
        if !self.context.can_be_pasted.get() && !steps.is_empty() {
            steps.iter_mut().for_each(|step| step.checks.clear());
            let claim = text!("For statements that check this, name the operands, and ask outside a loop.");
            steps.push(answers::Step { claim, checks: Vec::new() });
        }
        Ok(Some(steps))
    }

    /// The value of a definition, and the ring that it makes current.
    fn defined(&self, kind: &Declared, expression: &Expression) -> Checked<(Value, Option<Ring>)> {
        let named = || self.over_named([expression]);
        Ok(match kind {
            Declared::Any => (named().value(expression)?, None),
            Declared::Group => (self.group(expression)?.into(), None),
            Declared::Map { ends } => (self.defined_map(ends.as_deref(), expression)?.into(), None),
            Declared::Ring => {
                let ring = self.ring(expression)?;
                (ring.clone().into(), Some(ring))
            }
            Declared::Module { over } => {
                let ring = over.as_ref().map(|ring| self.ring(ring)).transpose()?;
                let evaluator = ring.clone().map_or_else(named, |ring| self.with_over(Over::Declared(ring)));
                let draft = evaluator.draft(expression)?;
                ring.iter().try_for_each(|ring| ring.require_same(draft.ring())).at(expression.span)?;
                (self.module_value(draft, expression.span)?, ring)
            }
        })
    }

    fn defined_map(&self, ends: Option<&Ends>, expression: &Expression) -> Checked<Map> {
        self.make_main(without_over(expression), false, false);
        let found = self.found_map(expression)?;
        let Some(Ends { source, target }) = ends else { return found.map_or_else(|| self.map(expression), Ok) };
        let evaluator = self.over_named([source, target]);
        let [from, to] = [evaluator.module(source)?, evaluator.module(target)?];
        from.same_ring(&to).at(source.span.to(target.span))?;
        match found {
            Some(map) => with_ends(&from, &to, &map, expression.span),
            None => self.map_between(&from, &to, expression),
        }
    }

    /// The map of `iso M N` and the like, if the expression is a command.
    fn found_map(&self, expression: &Expression) -> Checked<Option<Map>> {
        let is_command = |kind| matches!(kind, Kind::Truth | Kind::Integer | Kind::Count | Kind::Nothing);
        let Some(used) = self.builtin_use(without_over(expression)).filter(|used| is_command(used.builtin.gives))
        else {
            return Ok(None);
        };
        let found = match self.output(expression.bare())? {
            Some(Output::Answer(answer)) => answer.map(),
            _ => None,
        };
        let found = found.ok_or_else(|| Fault::new(used.name_span, "only `iso` and `summand` give a map"))?;
        found.map(Some).ok_or_else(|| {
            Fault::new(expression.span, "these modules are not isomorphic, so there is no such map")
                .hint("`why iso` gives the reason, and `summand` the map on what they share")
        })
    }

    /// The builtin's answer, if the expression is a call of one that has more to say than a value.
    fn answered(&self, expression: &Expression) -> Checked<Option<Output>> {
        let is_call =
            self.builtin_use(without_over(expression)).is_some() && !self.is_product(without_over(expression));
        if is_call { self.output(expression.bare()) } else { Ok(None) }
    }

    fn command_name(&self, expression: &Expression) -> &'static str {
        self.builtin_use(without_over(expression)).map_or("show", |used| used.builtin.name)
    }

    /// A command runs, and any other expression is shown.
    fn shown(&self, expression: &Expression) -> Checked<Effect> {
        self.note_bracket_before_operator(without_over(expression));
        let value = match self.answered(expression)? {
            Some(Output::Action(action)) => return Ok(Effect::Act(action)),
            Some(Output::Answer(answer)) => {
                return Ok(Effect::Report(Report::Answer(Answered { command: self.command_name(expression), answer })));
            }
            Some(Output::Draft(draft)) => self.module_value(draft, expression.span)?,
            Some(Output::Value(value)) => value,
            None => self.shown_value(expression).map_err(|fault| self.mistaken_statement(expression, fault))?,
        };
        let text = self.typed(expression.span);
        let show = Show(Operand { source: text.clone(), text, value });
        let command = without_over(expression);
        let answered =
            match self.builtin_use(command).filter(|used| used.builtin.is_command && !self.is_product(command)) {
                Some(used) => Answered { command: used.builtin.name, answer: Arc::new(Plain(show)) },
                None => Answered { command: "show", answer: Arc::new(show) },
            };
        Ok(Effect::Report(Report::Answer(answered)))
    }

    pub(super) fn subject(&self, expression: &Expression) -> Checked<Subject> {
        self.note_bracket_before_operator(without_over(expression));
        if let Some(Output::Answer(answer)) = self.answered(expression)?
            && let Some(value) = answer.value()
        {
            let command = self.command_name(expression);
            return Ok(Subject { name: command.to_owned(), value, answered: Some(Answered { command, answer }) });
        }
        Ok(Subject { name: shortened(&self.typed(expression.span)), value: self.compared(expression)?, answered: None })
    }

    fn assertion(&self, whole: &Expression, is_explained: bool, is_proved: bool) -> Checked<Assertion> {
        let evaluator = match &whole.bare().form {
            Form::Over { value, ring } => self.over_declared(value, ring)?,
            _ => self.over_named([whole]),
        };
        let (negated, claim) = match &without_over(whole).form {
            Form::Not(claim) => (true, claim.bare()),
            _ => (false, without_over(whole)),
        };
        let comparison = match &claim.form {
            Form::Compare { left, relation, right } if evaluator.is_plain_comparison(left, *relation) => {
                Some((left.bare(), relation, right))
            }
            _ => None,
        };
        let main = comparison.map_or(claim, |(left, ..)| left);
        evaluator.make_main(main, is_explained, is_proved);
        let truth = evaluator.truth(claim).map_err(|fault| evaluator.mistaken_statement(claim, fault))?;
        let held = truth != negated;
        let subject = match comparison.is_some() || evaluator.builtin_use(claim).is_some() {
            true => evaluator.subject(main)?,
            false => Subject { name: shortened(&self.typed(claim.span)), value: truth.into(), answered: None },
        };
        let wanted = match comparison {
            _ if held => String::new(),
            Some((_, relation, right)) => {
                let value = shortened(&evaluator.compared(right)?.to_string());
                format!("{}{} {value}", if negated { "not " } else { "" }, relation.symbol())
            }
            None => (!negated).to_string(),
        };
        Ok(Assertion { subject, held, wanted })
    }

    /// Whether the left side has a value that can be reported without reading it in the right side's terms.
    fn is_plain_comparison(&self, left: &Expression, relation: Relation) -> bool {
        let is_plain = |kind| matches!(kind, Kind::Truth | Kind::Integer | Kind::Count | Kind::List | Kind::Text);
        let declared = self.declared_kind(left.bare());
        !matches!(relation, Relation::In | Relation::NotIn)
            && (declared.is_some_and(is_plain) || self.is_arithmetic(left))
    }
}

//! Reading a reply as a value of the answer's kind. A reply writes a value down, and can have nothing worked out.

use crate::algebra::{Module, Ring};
use crate::error::{Error, Result};
use crate::lang::builtins::BUILTINS;
use crate::lang::diagnostic::{At, Checked, Fault, quoted};
use crate::lang::eval::{Environment, Evaluator, evaluate_text};
use crate::lang::outcome::{Definition, Question};
use crate::lang::scope::Scope;
use crate::lang::settings::Settings;
use crate::lang::source::Source;
use crate::lang::syntax::{Expression, Form};
use crate::lang::terms::Terms;
use crate::lang::with_stack;
use crate::value::{Kind, Value};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The builtins that a reply may use. Any other could work the answer out.
const PLAIN: &str = "Z GF GR Mat Tri Path op table Cyclic Dihedral Quaternion Sym Alt GL SL PGL PSL \
                     ideal sub coker action rep trivial perm natural S P I";
/// The bytes of a reply.
const LONGEST: usize = 1 << 20;
/// A module may have this many more slots than the answer has additive generators.
const SPARE_SLOTS: usize = 1_000;

pub fn read(question: &Question, typed: &str) -> Result<Value> {
    if typed.len() > LONGEST {
        return Err(Error::Limit(format!("it is longer than the limit of {LONGEST} bytes")));
    }
    let typed = unquoted(typed.trim_end_matches(['.', '!', ',', ';', ' ']));
    let answer = question.subject.value.as_number();
    let is_bracketed = typed.starts_with('(') && typed.ends_with(')');
    let is_abelian_group = answer.ring().is_some_and(|ring| ring.generator_names().is_empty());
    let evaluated = |text: &str| evaluated(&question.terms, answer, text);
    match answer.kind() {
        Kind::Text => Ok(Value::Text(typed.into())),
        Kind::Truth => truth(typed).ok_or_else(|| Error::Invalid("it is not yes or no".to_owned())),
        Kind::Integer => evaluated(&ungrouped(typed).unwrap_or_else(|| typed.to_owned())),
        Kind::List if !typed.starts_with(['[', '(']) => evaluated(&format!("[{typed}]")),
        Kind::List => evaluated(typed).or_else(|error| evaluated(&format!("[{typed}]")).map_err(|_| error)),
        Kind::Map if !is_bracketed => evaluated(typed).or_else(|_| evaluated(&format!("({typed})"))),
        Kind::Module if is_abelian_group && typed.contains(['Z', 'ℤ', 'C']) => {
            evaluated(typed).or_else(|_| evaluated(&as_direct_sum(typed)))
        }
        // On a blackboard, `(2, x)` is an ideal.
        Kind::Module if is_bracketed => {
            evaluated(typed).or_else(|error| evaluated(&format!("ideal{typed}")).map_err(|_| error))
        }
        _ => evaluated(typed),
    }
}

/// An abelian group that is written as in group theory, such as `Z_2 × Z₄` or `C2 x C4`, in mip's notation.
fn as_direct_sum(typed: &str) -> String {
    let plain = |character: char| match character {
        'ℤ' => 'Z',
        '{' => '(',
        '}' => ')',
        '₀'..='₉' => char::from(b'0' + (character as u32 - '₀' as u32) as u8),
        _ => character,
    };
    let typed: String = typed.chars().map(plain).collect();
    let mut sum = String::new();
    let mut rest = typed.as_str();
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        match first {
            'Z' | 'C' if rest.starts_with(|next: char| next == '_' || next.is_ascii_digit()) => {
                sum += "Z/";
                rest = rest.trim_start_matches('_');
            }
            'x' | '×' | '*' if rest.trim_start_matches([' ', '(']).starts_with(['Z', 'C']) => sum += " + ",
            _ => sum.push(first),
        }
    }
    sum
}

fn unquoted(typed: &str) -> &str {
    let inside = typed.strip_prefix(['"', '“']).and_then(|rest| rest.strip_suffix(['"', '”']));
    inside.unwrap_or(typed).trim()
}

fn truth(word: &str) -> Option<Value> {
    match word.to_lowercase().as_str() {
        "yes" | "y" | "true" => Some(Value::Truth(true)),
        "no" | "n" | "false" => Some(Value::Truth(false)),
        _ => None,
    }
}

/// The digits of `4,096` or `1 048 576`. A point is no such mark, as `4.096` may be a fraction.
fn ungrouped(typed: &str) -> Option<String> {
    let mark = typed.chars().find(|&character| ",'’_".contains(character) || character.is_whitespace())?;
    let groups: Vec<&str> = typed.split(mark).collect();
    let first = groups[0].trim_start_matches(['-', '−']);
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let starts_well = (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0');
    (starts_well && groups[1..].iter().all(|group| group.len() == 3 && is_digits(group))).then(|| groups.concat())
}

fn evaluated(terms: &Terms, answer: &Value, text: &str) -> Result<Value> {
    let source = Arc::new(Source::new("the reply", text));
    let settings = Settings { steps: terms.steps, ..Settings::default() };
    let scope = scope(terms);
    let value = Environment::with_nothing(&settings, BUILTINS, |nothing| {
        let environment = Environment { scope: &scope, memory: &terms.memory, ..nothing };
        evaluate_text(environment, &source, |evaluator, expression| {
            let reader = Reader { evaluator, terms };
            reader.require_plain(expression)?;
            reader.like(answer, expression)
        })
    });
    value.map_err(|fault| match source.text.get(fault.span.start..fault.span.end) {
        Some(name) if terms.hidden_names.iter().any(|hidden| hidden == name) => {
            Error::Invalid(format!("a reply cannot use the sheet's name {}", quoted(name)))
        }
        _ => fault.error,
    })
}

fn scope(terms: &Terms) -> Scope {
    let mut scope = Scope::default();
    let Some(ring) = &terms.ring else { return scope };
    for name in &terms.ring_names {
        scope.bind(Definition { name: name.clone(), value: ring.clone().into() }, None, BTreeMap::new());
    }
    scope.make_current(ring.clone());
    scope
}

struct Reader<'a> {
    evaluator: &'a Evaluator<'a>,
    terms: &'a Terms,
}

impl Reader<'_> {
    /// This looks at the text alone, before anything in it is evaluated.
    fn require_plain(&self, expression: &Expression) -> Checked<()> {
        let refusal = |what: &str| Err(Fault::new(expression.span, format!("a reply cannot use {what}")));
        if let Some(used) = self.evaluator.builtin_use(expression) {
            let name = used.builtin.name;
            if !PLAIN.split(' ').any(|plain| plain == name) || self.terms.barred == Some(name) {
                return refusal(&quoted(name));
            }
        }
        match &expression.form {
            Form::Compare { .. } | Form::Not(_) | Form::And(_) | Form::Or(_) => return refusal("a comparison"),
            Form::Comprehension { .. } | Form::Range { .. } => return refusal("a loop or a range"),
            Form::Format(_) => return refusal("an f-text"),
            _ => {}
        }
        expression.children().into_iter().try_for_each(|child| with_stack(|| self.require_plain(child)))?;
        if self.multiplies_a_module(expression) { refusal("a product with a module") } else { Ok(()) }
    }

    /// `x*R` only writes an ideal down, but `I*J` and `x*M` work something out.
    fn multiplies_a_module(&self, expression: &Expression) -> bool {
        let is_product = match &expression.form {
            Form::Product { rest, .. } => rest.iter().any(|factor| !factor.divides),
            form => matches!(form, Form::Beside(_)),
        };
        is_product && expression.children().into_iter().any(|factor| self.evaluator.kind(factor) == Kind::Module)
    }

    /// The expression as a value of the same kind as `answer`.
    fn like(&self, answer: &Value, expression: &Expression) -> Checked<Value> {
        let evaluator = self.evaluator;
        let not =
            |noun: &str| Fault::new(expression.span, format!("{} is not {noun}", evaluator.quote(expression.span)));
        let word = expression.bare().name().unwrap_or_default().to_lowercase();
        match answer.as_number() {
            Value::Truth(_) => truth(&word).ok_or_else(|| not("yes or no")),
            Value::Text(_) => evaluator.text(expression).map(|text| Value::Text(text.into())),
            Value::List(items) => {
                let entries = match &expression.form {
                    Form::Round(entries) => entries.into(),
                    _ => expression.entries().ok_or_else(|| not("a list"))?,
                };
                self.list(items, &entries).and_then(|values| Value::list(values).at(expression.span))
            }
            Value::Element(ring, _) => {
                require_no_inverse(expression)?;
                Ok(Value::Element(ring.clone(), evaluator.in_ring(ring).element(expression)?))
            }
            Value::Vector(vector) => {
                Ok(Value::vector(&vector.module, evaluator.vector_in(&vector.module, expression)?))
            }
            Value::Map(map) => evaluator.map_between(map.source(), map.target(), expression).map(Value::from),
            Value::Ring(_) => evaluator.ring(expression).map(Value::Ring),
            Value::Group(_) => evaluator.group(expression).map(Value::Group),
            Value::Module(module) => self.module(module.ring(), Some(module), expression),
            Value::InfiniteModule(draft) => self.module(draft.ring(), None, expression),
            _ if ["infinite", "infinity", "inf"].contains(&word.as_str()) => Ok(Value::Infinite),
            _ if expression.is_literal() => evaluator.integer(expression).map(Value::Integer),
            _ => Err(not("a whole number")),
        }
    }

    /// Entries past the answer's last are read like that one.
    fn list(&self, answer: &[Value], entries: &[Expression]) -> Checked<Vec<Value>> {
        let read = |(index, entry): (usize, &Expression)| match answer.get(index).or(answer.last()) {
            // In a list of elements, an integer is one too.
            Some(Value::Integer(_)) if !entry.is_literal() && answer.iter().any(|it| it.kind() == Kind::Element) => {
                self.evaluator.element_value(entry)
            }
            Some(item) => with_stack(|| self.like(item, entry)),
            None => self.evaluator.value(entry),
        };
        entries.iter().enumerate().map(read).collect()
    }

    fn module(&self, ring: &Ring, answer: Option<&Module>, expression: &Expression) -> Checked<Value> {
        let draft = self.evaluator.over(ring).draft(expression)?;
        ring.require_same(draft.ring()).at(expression.span)?;
        if draft.slot_count() > answer.map_or(0, Module::rank) + SPARE_SLOTS {
            return Err(Fault::limit(expression.span, "it has too many generators to be marked"));
        }
        self.evaluator.module_value(draft, expression.span)
    }
}

/// `g^-1` names an element, but `(1 + x)^-1` has one worked out.
fn require_no_inverse(expression: &Expression) -> Checked<()> {
    let inverts = match &expression.form {
        Form::Power { base, exponent } => base.name().is_none() && !matches!(exponent.form, Form::Integer(_)),
        Form::Product { rest, .. } => rest.iter().any(|factor| factor.divides),
        _ => false,
    };
    if inverts {
        return Err(Fault::new(expression.span, "a reply cannot have an inverse worked out"));
    }
    expression.children().into_iter().try_for_each(|child| with_stack(|| require_no_inverse(child)))
}

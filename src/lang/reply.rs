//! Marking a student's reply to a question.

use super::diagnostic::{At, Diagnostic, Fault};
use super::eval::{Environment, Table, evaluate_text};
use super::outcome::Question;
use super::settings::Settings;
use super::source::{Source, Span};
use crate::monitor::Monitor;
use crate::value::Value;
use std::sync::Arc;

/// Whether a reply is right. It is an error if the reply is not a value of the right kind.
pub fn judge(question: &Question, typed: &str) -> Result<bool, Diagnostic> {
    let source = Arc::new(Source::new("your answer", typed.trim().trim_end_matches(['.', '!'])));
    let whole = Span { start: 0, end: source.text.len() };
    let reply = match source.text.to_lowercase().as_str() {
        "yes" | "y" => Ok(Value::Truth(true)),
        "no" | "n" => Ok(Value::Truth(false)),
        "infinity" => Ok(Value::Infinite),
        _ => {
            let read = |environment: Environment| evaluate_text(environment, &source, |it, reply| it.value(reply));
            Monitor::default()
                .watch(|| Environment::with_nothing(&Settings::default(), Table(&[]), read))
                .at(whole)
                .flatten()
        }
    };
    let verdict = reply.and_then(|reply| match (&question.subject.value, reply) {
        (Value::Truth(right), Value::Truth(reply)) => Ok(*right == reply),
        (Value::Truth(_), _) => Err(Fault::new(whole, "answer yes or no")),
        (right, reply) => {
            let wanted = || Fault::new(whole, "answer with a whole number, such as 12 or 2^8, or with `infinite`");
            right.compare(&reply).map(|ordering| ordering.is_eq()).ok_or_else(wanted)
        }
    });
    verdict.map_err(|fault| fault.within(&source))
}

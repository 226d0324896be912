//! Errors for what is not defined, or is not of the kind that its place asks for.

use super::Evaluator;
use super::blackboard::lost_generator;
use super::call::Use;
use crate::error::Error;
use crate::lang::diagnostic::{Fault, quoted};
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::text::Vocabulary;
use crate::lang::words;
use crate::value::Kind;

impl Evaluator<'_> {
    /// The error for an expression that is not what its place asks for, such as "a module".
    pub fn not_a(&self, wanted: &str, expression: &Expression) -> Fault {
        let (inner, span) = (expression.bare(), expression.span);
        let kind = self.kind(inner);
        if let Some(fault) = self.undefined_in(inner).filter(|_| kind == Kind::Element) {
            let is_rationals = wanted == "a ring" && inner.name() == Some("Q");
            return if is_rationals { Fault { hint: self.lead("rationals"), ..fault } } else { fault };
        }
        if let (Kind::Any | Kind::Nothing, Err(fault)) = (kind, self.held(inner)) {
            return fault;
        }
        let found = self.quote(span);
        let fault = match self.given(inner).unwrap_or(kind) {
            Kind::Element => Fault::new(span, format!("expected {wanted}, found {found}")),
            _ if matches!(inner.form, Form::Beside(_) | Form::Negative(_)) || wanted.ends_with(kind.noun()) => {
                Fault::new(span, format!("expected {wanted}, found {found}"))
            }
            kind => Fault::new(span, format!("expected {wanted}, but {found} is {}", kind.noun())),
        };
        let hint = match (wanted, &inner.form, kind) {
            ("a module", Form::Beside(_), Kind::Module) => {
                "write `M + N` for a sum, `M^2` for copies, and commas between arguments"
            }
            ("a module", Form::Product { .. }, _) => "write `M + N`, `M^2` or `tensor(M, N)`",
            ("a module", Form::Square(_) | Form::Numbers(_), _) => {
                "a matrix makes a module as `coker [[...]]` or `action(x = [[...]])`"
            }
            ("a module", Form::Round(items), _) if items.len() > 1 => return fault.hint(self.ideal_hint(items)),
            ("a module", ..) if self.is_list(inner) => "take an item of it, as in `L[1]`, or each in turn with `for`",
            ("a module", _, Kind::Element) => "an element x gives the modules `ideal(x)` and `R/(x)`",
            ("a module", _, Kind::Map) => "a map f gives the modules `ker(f)`, `image(f)` and `coker(f)`",
            ("a module" | "a ring", _, Kind::Group) => {
                "a group G gives the ring `Z/4[G]`, with the modules `trivial` and `perm`"
            }
            ("a ring", Form::Sum(_) | Form::Power { .. }, _) => "a product of rings is written `B * C`",
            ("a ring", _, Kind::Module) => "a module M gives the ring `End(M)`",
            ("a group", ..) => {
                "a group is `Sym(4)`, `SL(2, 5)`, `<a = (1,2,3), b = (1,2)>` or `<a, b | a^3, b^2, (a*b)^2>`"
            }
            _ => return fault,
        };
        fault.hint(hint)
    }

    /// The error for the name or call with which the expression starts, if that means nothing.
    pub fn undefined_in(&self, expression: &Expression) -> Option<Fault> {
        let first = expression.leftmost();
        let (name, span) = match &first.form {
            Form::Name(name) if self.kind(first) == Kind::Element && self.declared_kind(first).is_none() => {
                (name, first.span)
            }
            Form::Call { name, .. } if self.builtin_use(first).is_none() => (&name.text, name.span),
            _ => return None,
        };
        if self.is_defined(name) {
            let fault = Fault::new(first.span, format!("{} takes no arguments", quoted(name)));
            return Some(fault.hint("put an operator or a comma before the bracket"));
        }
        (!self.is_current_generator(name)).then(|| self.undefined(name, span))
    }

    fn undefined(&self, name: &str, span: Span) -> Fault {
        let table = self.context.environment.builtins;
        if table.exactly(name).is_some_and(|builtin| builtin.most_operands() == 0 && builtin.gives == Kind::Module) {
            let fault = Fault::new(span, format!("`{name}` takes no arguments"));
            return fault.hint(format!("it is over the current ring; for another, write `{name} over R`"));
        }
        if let Some(builtin) = table.exactly(name) {
            let fault =
                Fault::new(span, format!("`{name}` needs its arguments in brackets, with no space before them"));
            return fault.hint(format!("for example, `{}`", builtin.usage()));
        }
        let fault = Fault::new(span, format!("{} is not defined", quoted(name)));
        let definitions = self.definitions();
        let defined = definitions.iter().rev().map(|definition| definition.name.as_str());
        // `S` or `P` is close to every name of one letter.
        let builtins = table.all().map(|builtin| builtin.name).filter(|word| word.len() > 1);
        let modulus = name.strip_prefix('Z').and_then(|rest| rest.trim_start_matches('_').parse::<u64>().ok());
        if let Some(hint) = self.current_ring().and_then(|ring| lost_generator(ring, name)) {
            fault.hint(hint)
        } else if let Some(modulus) = modulus {
            fault.hint(format!("did you mean `Z/{modulus}`?"))
        } else if let Some(hint) = self.lead(name) {
            fault.hint(hint)
        } else if let Some(word) = words::closest(name, defined.chain(builtins)) {
            fault.suggest(Some(word))
        } else if definitions.is_empty() {
            fault.hint("nothing is defined yet; start with, for instance, `ring R = Z/4[x]/(x^2)`")
        } else {
            fault.hint("`list` shows what is defined")
        }
    }

    /// Where a word that mip lacks leads: to the way it is said here, or to the builtin that has it as a synonym.
    pub(super) fn lead(&self, word: &str) -> Option<String> {
        self.context.environment.lead(word)
    }

    /// `iso` on two rings or two groups.
    pub(super) fn comparing_structures(&self, used: Use, fault: Fault) -> Fault {
        let ("iso", [left, right], Error::Invalid(_)) = (used.builtin.name, used.arguments, &fault.error) else {
            return fault;
        };
        let word = match [self.kind(left), self.kind(right)] {
            [Kind::Ring, Kind::Ring] if fault.hint.is_none() && self.typed(left.span) != self.typed(right.span) => {
                "ring isomorphism"
            }
            [Kind::Group, Kind::Group] => "group isomorphism",
            _ => return fault,
        };
        Fault { hint: self.lead(word), ..fault }
    }

    /// A command that got a module and `dual` of one, which lie over opposite rings.
    pub(super) fn beside_a_dual(&self, used: Use, fault: Fault) -> Fault {
        let is_dual =
            |operand: &Expression| self.builtin_use(operand.bare()).is_some_and(|it| it.builtin.name == "dual");
        let is_mixed = matches!(&fault.error, Error::Invalid(message) if message.contains("over different rings"));
        if !is_mixed || fault.hint.is_some() || !used.arguments.iter().any(is_dual) {
            return fault;
        }
        fault.hint(
            "`dual` gives a module over the opposite ring; the dual of a group's representation is `contragredient(M)`",
        )
    }

    /// A better error, where a statement was read as an expression since its first word is a command alone, or none.
    pub(super) fn mistaken_statement(&self, expression: &Expression, fault: Fault) -> Fault {
        if expression.is_literal() {
            return self.works_in_the_ring(expression, fault);
        }
        let first = expression.leftmost();
        let (word, span) = match &first.form {
            Form::Name(name) => (name.as_str(), first.span),
            Form::Call { name, .. } => (name.text.as_str(), name.span),
            _ => return fault,
        };
        let Some(undefined) = self.undefined_in(expression).filter(|_| !self.is_defined(word)) else { return fault };
        let table = self.context.environment.builtins;
        let openers = || words::openers().chain(table.commands());
        if let Some(opener) = openers().find(|opener| opener.eq_ignore_ascii_case(word)) {
            return self.without_operands(opener, span);
        }
        let has_suggestion = undefined.hint.as_ref().is_some_and(|hint| hint.starts_with("did"));
        let meant = match word {
            "exit" | "q" | "bye" => Some("quit"),
            _ if matches!(expression.form, Form::Call { .. }) && has_suggestion => None,
            _ if let Some(hint) = self.lead(word) => {
                return Fault::new(span, format!("{} is not a command", quoted(word))).hint(hint);
            }
            _ => words::closest(word, openers()),
        };
        meant.map_or(undefined, |meant| {
            Fault::new(span, format!("{} is not a command", quoted(word))).suggest(Some(meant))
        })
    }

    /// The error for the first word of a statement, when nothing that it takes follows.
    fn without_operands(&self, word: &str, span: Span) -> Fault {
        let (wanted, example) = match (word, self.context.environment.builtins.exactly(word)) {
            (_, Some(builtin)) => ("its operands", builtin.usage().to_owned()),
            ("list" | "quit", _) => return Fault::new(span, format!("`{word}` stands alone")),
            ("ask", _) => ("a question in quotes and then a command", "ask \"How many generators?\" gens M".to_owned()),
            ("let", _) => ("a name, `=` and a value", "let n = 12".to_owned()),
            ("for", _) => ("a name, `in`, a list and `do`", "for n in 1..3 do print n; end".to_owned()),
            ("trace", _) => ("`on`, `off` or a command", "trace gens M".to_owned()),
            _ => ("a command", format!("{word} iso M N")),
        };
        Fault::new(span, format!("`{word}` needs {wanted} after it")).hint(format!("for example, `{example}`"))
    }

    /// `3^-1` is no integer, but may be an element of the current ring.
    fn works_in_the_ring(&self, expression: &Expression, fault: Fault) -> Fault {
        let is_element = |ring| self.in_ring(ring).element(expression).is_ok();
        if !matches!(fault.error, Error::Invalid(_))
            || fault.hint.is_some()
            || !self.current_ring().is_some_and(is_element)
        {
            return fault;
        }
        let meant = quoted(&format!("show {}", self.typed(expression.span)));
        fault.hint(format!("plain arithmetic is done in the integers; {meant} works in the ring"))
    }
}

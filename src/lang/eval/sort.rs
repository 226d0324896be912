//! What an expression looks like, for the places that take several sorts of thing and for saying what is wrong.

use super::Evaluator;
use super::calls::usage;
use super::integers::is_arithmetic;
use super::slips::lost_generator;
use crate::lang::diagnostic::{Fault, quoted};
use crate::lang::outcome::Object;
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::vocabulary::{self, GROUP_CONSTRUCTORS, MODULE_CONSTRUCTORS, RING_CONSTRUCTORS};
use crate::lang::with_stack;
use crate::linalg::Natural;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Ring,
    Group,
    Module,
    Map,
    /// An element of a ring or a module, an integer, or anything not understood.
    Element,
}

impl Sort {
    pub fn of(object: &Object) -> Sort {
        match object {
            Object::Ring(_) => Sort::Ring,
            Object::Group(_) => Sort::Group,
            Object::Module(_) => Sort::Module,
            Object::Map(_) => Sort::Map,
        }
    }

    pub fn of_constructor(word: &str) -> Option<Sort> {
        let lists =
            [(RING_CONSTRUCTORS, Sort::Ring), (GROUP_CONSTRUCTORS, Sort::Group), (MODULE_CONSTRUCTORS, Sort::Module)];
        lists.into_iter().find(|(words, _)| words.contains(&word)).map(|(_, sort)| sort)
    }

    pub fn noun(self) -> &'static str {
        ["ring", "group", "module", "map", "element"][self as usize]
    }
}

/// The constructors that take no brackets.
const CONSTANTS: [&str; 3] = ["Z", "trivial", "perm"];

/// The q of `F_q` or `Fq`.
pub fn field_order(name: &str) -> Option<Natural> {
    let digits = name.strip_prefix('F').map(|rest| rest.strip_prefix('_').unwrap_or(rest))?;
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().ok())?
}

/// Whether an item in angle brackets looks like `a = (1,2)`, `(1,2)(3,4)` or `(1 2)`.
fn is_permutation(item: &Expression) -> bool {
    let is_cycle = |item: &Expression| matches!(item.form, Form::Round(_)) && item.items().iter().all(is_arithmetic);
    match &item.form {
        Form::Equation(_) => true,
        Form::Beside(cycles) => cycles.iter().all(is_cycle),
        _ => is_cycle(item),
    }
}

impl Evaluator<'_> {
    /// Where either would do, a quotient of a ring's name is a module, and of a ring that is written out a ring.
    pub(super) fn sort(&self, expression: &Expression) -> Sort {
        let expression = expression.bare();
        let first_object = |parts: Vec<&Expression>| {
            parts.into_iter().map(|part| self.sort(part)).find(|&sort| sort != Sort::Element).unwrap_or(Sort::Element)
        };
        let as_module = |sort| if sort == Sort::Ring { Sort::Module } else { sort };
        with_stack(|| match &expression.form {
            Form::Name(name) => self.sort_of_name(name),
            Form::Residues(_) if self.rebinds_integers(expression) => Sort::Module,
            Form::Residues(_) => Sort::Ring,
            // With a variable called `top`, `top(x + 1)` is a product and `top(M)` still a module.
            Form::Call { name, brackets }
                if self.is_last_generator(&name.text)
                    && matches!(brackets.items(), [only] if self.sort(only) == Sort::Element) =>
            {
                Sort::Element
            }
            Form::Call { name, .. } if name.text == "F_" => Sort::Ring,
            Form::Call { name, .. } => Sort::of_constructor(&name.text).unwrap_or(Sort::Element),
            Form::Angle { names, relations: None } if names.iter().any(is_permutation) => Sort::Group,
            Form::Angle { .. } => Sort::Module,
            Form::Adjoin { base, .. } if base.name() == Some("coker") => Sort::Module,
            Form::Adjoin { base, .. } if self.sort(base) != Sort::Element => Sort::Ring,
            Form::Power { base, .. } | Form::Negative(base) => as_module(self.sort(base)),
            Form::Sum(_) | Form::Beside(_) => as_module(first_object(expression.children())),
            Form::Product { first, rest } => match self.sort(first) {
                Sort::Module if first.bare().name().is_some() => Sort::Module,
                Sort::Ring | Sort::Module if rest.iter().any(|factor| !factor.divides) => Sort::Ring,
                Sort::Ring if first.bare().name().is_some_and(|name| self.is_defined(name)) => Sort::Module,
                Sort::Element => as_module(first_object(rest.iter().map(|factor| &factor.value).collect())),
                sort => sort,
            },
            _ => Sort::Element,
        })
    }

    fn sort_of_name(&self, name: &str) -> Sort {
        match self.scope.get(name) {
            Some(binding) => Sort::of(&binding.definition.object),
            None if self.is_last_generator(name) => Sort::Element,
            None if field_order(name).is_some() => Sort::Ring,
            None if CONSTANTS.contains(&name) => Sort::of_constructor(name).unwrap_or(Sort::Element),
            None if self.maps_in(name).is_some() => Sort::Map,
            None => Sort::Element,
        }
    }

    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.scope.get(name).is_some()
    }

    fn is_last_generator(&self, name: &str) -> bool {
        self.scope.last_ring.as_ref().is_some_and(|last| last.ring.generator_index(name).is_some())
    }

    /// Whether this is `Z/(v)` for a module that the user has called `Z`.
    pub(super) fn rebinds_integers(&self, expression: &Expression) -> bool {
        let is_module = self.scope.get("Z").is_some_and(|it| Sort::of(&it.definition.object) == Sort::Module);
        is_module && matches!(&expression.form, Form::Residues(modulus) if matches!(modulus.form, Form::Round(_)))
    }

    /// The error for an expression that is not what its place asks for, such as "a module".
    pub(super) fn not_a(&self, wanted: &str, expression: &Expression) -> Fault {
        let (inner, span) = (expression.bare(), expression.span);
        let sort = self.sort(inner);
        if let Some(fault) = self.undefined_in(inner).filter(|_| sort == Sort::Element) {
            return fault;
        }
        let found = self.quote(span);
        let fault = match sort {
            Sort::Element => Fault::new(span, format!("expected {wanted}, found {found}")),
            _ if matches!(inner.form, Form::Beside(_) | Form::Negative(_)) || wanted.ends_with(sort.noun()) => {
                Fault::new(span, format!("expected {wanted}, found {found}"))
            }
            sort => Fault::new(span, format!("expected {wanted}, but {found} is a {}", sort.noun())),
        };
        let hint = match (wanted, &inner.form, sort) {
            ("a module", Form::Beside(_), Sort::Module) => {
                "write `M + N` for a sum, `M^2` for copies, and commas between arguments"
            }
            ("a module", Form::Product { .. }, _) => "write `M + N`, `M^2` or `tensor(M, N)`",
            ("a module", Form::Square(_) | Form::Numbers(_), _) => {
                "a matrix makes a module as `coker [[...]]` or `action(x = [[...]])`"
            }
            ("a module", Form::Round(items), _) if items.len() > 1 => return fault.hint(self.ideal_hint(items)),
            ("a module", _, Sort::Element) => "an element x gives the modules `ideal(x)` and `R/(x)`",
            ("a module", _, Sort::Map) => "a map f gives the modules `ker(f)`, `image(f)` and `coker(f)`",
            ("a module" | "a ring", _, Sort::Group) => {
                "a group G gives the ring `Z/4[G]`, with the modules `trivial` and `perm`"
            }
            ("a ring", Form::Sum(_) | Form::Power { .. }, _) => "a product of rings is written `B * C`",
            ("a ring", _, Sort::Module) => "a module M gives the ring `End(M)`",
            ("a group", ..) => "a group is `Sym(4)`, or permutations with names: `<a = (1,2,3), b = (1,2)>`",
            _ => return fault,
        };
        fault.hint(hint)
    }

    /// The error for the name or call with which the expression starts, if that means nothing.
    pub(super) fn undefined_in(&self, expression: &Expression) -> Option<Fault> {
        let first = expression.leftmost();
        let (name, span) = match &first.form {
            Form::Name(name) if self.sort_of_name(name) == Sort::Element => (name, first.span),
            Form::Call { name, .. } if Sort::of_constructor(&name.text).is_none() => (&name.text, name.span),
            _ => return None,
        };
        if self.is_defined(name) {
            let fault = Fault::new(first.span, format!("{} takes no arguments", quoted(name)));
            return Some(fault.hint("put an operator or a comma before the bracket"));
        }
        (!self.is_last_generator(name)).then(|| self.undefined(name, span))
    }

    fn undefined(&self, name: &str, span: Span) -> Fault {
        if Sort::of_constructor(name).is_some() {
            let fault =
                Fault::new(span, format!("`{name}` needs its arguments in brackets, with no space before them"));
            return fault.hint(format!("for example, `{}`", usage(name)));
        }
        let fault = Fault::new(span, format!("{} is not defined", quoted(name)));
        let bindings = self.scope.in_order();
        let defined = bindings.iter().rev().map(|binding| binding.definition.name.as_str());
        let constructors = [RING_CONSTRUCTORS, GROUP_CONSTRUCTORS, MODULE_CONSTRUCTORS].into_iter().flatten().copied();
        let modulus =
            name.strip_prefix('Z').map(|rest| rest.trim_start_matches('_')).and_then(|it| it.parse::<u64>().ok());
        if let Some(hint) = self.scope.last_ring.as_ref().and_then(|last| lost_generator(&last.ring, name)) {
            fault.hint(hint)
        } else if vocabulary::COMMANDS.contains(&name) && name != "hom" && name != "cyclic" {
            fault.hint(format!("`{name}` is a command, so it starts a statement"))
        } else if let Some(modulus) = modulus {
            fault.hint(format!("did you mean `Z/{modulus}`?"))
        } else if let Some(word) = vocabulary::closest(name, defined.chain(constructors)) {
            fault.suggest(Some(word))
        } else if bindings.is_empty() {
            fault.hint("nothing is defined yet; start with, for instance, `ring R = Z/4[x]/(x^2)`")
        } else {
            fault.hint("`list` shows what is defined")
        }
    }
}

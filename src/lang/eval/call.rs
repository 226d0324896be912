//! Calling a builtin: its arguments are counted and evaluated as it declares.

use super::Evaluator;
use super::builtin::{Builtin, Output, Parameter, RingOf};
use super::context::Main;
use crate::algebra::{Draft, Group, Map, Module, Ring};
use crate::answers::{Operand, Pair};
use crate::lang::chance::Chance;
use crate::lang::diagnostic::{At, Checked, Fault, quoted};
use crate::lang::memory::Memory;
use crate::lang::source::Span;
use crate::lang::syntax::{Expression, Form};
use crate::lang::words::{self, METHODS};
use crate::linalg::Natural;
use crate::solve::{Method, Trace};
use crate::value::{Kind, List, Value};
use num_bigint::BigInt;
use std::path::PathBuf;

/// An expression that names a builtin: `name(a, b)`, `name a b`, or a constant.
#[derive(Clone, Copy)]
pub struct Use<'e> {
    pub builtin: &'static Builtin,
    pub name_span: Span,
    pub arguments: &'e [Expression],
    pub span: Span,
}

/// What a builtin's function gets.
pub struct Call<'a> {
    /// For the arguments that the builtin reads itself.
    pub evaluator: Evaluator<'a>,
    pub builtin: &'static Builtin,
    pub arguments: &'a [Expression],
    pub span: Span,
    pub method: Method,
    name_span: Span,
    /// For each argument, unless the builtin reads it itself.
    evaluated: Vec<Option<Output>>,
    main: Option<Main>,
}

impl<'a> Evaluator<'a> {
    pub fn builtin_use<'e>(&self, expression: &'e Expression) -> Option<Use<'e>> {
        let table = self.context.environment.builtins;
        let span = expression.span;
        let (builtin, name_span, arguments) = match &expression.form {
            Form::Call { name, brackets } => (table.called(&name.text)?, name.span, brackets.items()),
            Form::Command { name, operands } => (table.unbracketed(&name.text)?, name.span, &operands[..]),
            Form::Name(name) if !self.is_defined(name) => (table.exactly(name)?, span, &[][..]),
            _ => return None,
        };
        let is_constant = builtin.most_operands() == 0;
        (is_constant == expression.name().is_some()).then_some(Use { builtin, name_span, arguments, span })
    }

    pub(super) fn call(&self, used: Use) -> Checked<Output> {
        // Modules can be large, and no one asks for their kind by evaluating them.
        let is_kept = used.builtin.gives != Kind::Module || used.builtin.ring == RingOf::Another;
        let output = if is_kept { self.once(used.span, || self.run(used)) } else { self.run(used) };
        output.map_err(|fault| self.beside_a_dual(used, self.comparing_structures(used, fault)))
    }

    fn run(&self, used: Use) -> Checked<Output> {
        let Use { builtin, name_span, arguments, span } = used;
        let main = self.context.main.get().filter(|main| main.span == span);
        let method = self.method(builtin, main.is_some())?;
        let evaluator = self.inside(used);
        let mut call = Call { evaluator, builtin, arguments, span, method, name_span, evaluated: Vec::new(), main };
        call.require_count()?;
        for (argument, parameter) in arguments.iter().zip(builtin.each_parameter()) {
            call.evaluated.push(call.evaluate(argument, parameter)?);
        }
        call.require_one_ring()?;
        (builtin.run)(&call).at(span)
    }

    fn method(&self, builtin: &Builtin, is_main: bool) -> Checked<Method> {
        let preferred = self.settings().method;
        let default = if builtin.methods.contains(&preferred) { preferred } else { Method::Auto };
        let Some(typed) = self.context.method else { return Ok(default) };
        let names: Vec<&str> = builtin.methods.iter().map(|&method| METHODS[method as usize]).collect();
        let word = builtin.name;
        match names.iter().position(|name| name.eq_ignore_ascii_case(&typed.text)) {
            Some(index) => {
                self.context.is_method_used.set(true);
                Ok(builtin.methods[index])
            }
            None if !is_main => Ok(default),
            None if names.is_empty() => {
                Err(Fault::new(typed.span, format!("`{word}` has no choice of method")).hint("leave out `using`"))
            }
            None => Err(Fault::new(typed.span, format!("`{word}` has no method {}", quoted(&typed.text)))
                .hint(format!("its methods are: {}", names.join(", ")))
                .suggest(words::closest(&typed.text, names))),
        }
    }
}

impl Call<'_> {
    fn require_count(&self) -> Checked<()> {
        let least = self.builtin.parameters.len();
        let most = self.builtin.most_operands();
        let found = self.arguments.len();
        if (least..=most).contains(&found) {
            return Ok(());
        }
        let wanted = match most - least {
            0 => least.to_string(),
            1 => format!("{least} or {most}"),
            _ if self.builtin.repeated.is_some() => format!("at least {least}"),
            _ => format!("{least} to {most}"),
        };
        let noun = if self.builtin.usage().contains('(') { "argument" } else { "operand" };
        let plural = if wanted == "1" || wanted == "at least 1" { "" } else { "s" };
        let span = self.arguments.get(most).map_or(self.span, |extra| extra.span);
        let fault = self.misused(span, format!("`{}` takes {wanted} {noun}{plural}, not {found}", self.builtin.name));
        let evaluator = &self.evaluator;
        // `gens (2, x)` reads as two operands, and means an ideal.
        let is_ideal = || evaluator.known_ring().is_some_and(|ring| evaluator.are_elements(self.arguments, &ring));
        Err(match noun {
            "operand" if found > most && most == 1 && is_ideal() => fault.hint(evaluator.ideal_hint(self.arguments)),
            "operand" if found > most => {
                fault.hint("a space ends an operand unless an operator is beside it: write `ideal(x)`, not `ideal (x)`")
            }
            _ => fault,
        })
    }

    fn evaluate(&self, argument: &Expression, parameter: Parameter) -> Checked<Option<Output>> {
        let evaluator = &self.evaluator;
        let example = |fault: Fault| match fault.hint {
            None if fault.span == argument.span => fault.hint(format!("for example, `{}`", self.builtin.usage())),
            _ => fault,
        };
        let value = match parameter {
            Parameter::Module => evaluator.module(argument)?.into(),
            Parameter::RightModule => evaluator.over_opposite().module(argument)?.into(),
            Parameter::Presentation => return Ok(Some(Output::Draft(evaluator.draft(argument)?))),
            Parameter::Ring => evaluator.ring(argument)?.into(),
            Parameter::Group => evaluator.group(argument)?.into(),
            Parameter::Map => evaluator.map(argument)?.into(),
            Parameter::Structure => evaluator.structure(argument)?,
            Parameter::Integer => evaluator.integer(argument).map_err(example)?.into(),
            Parameter::Natural => evaluator.natural(argument).map_err(example)?.into(),
            Parameter::Text => Value::Text(evaluator.text(argument).map_err(example)?.into()),
            Parameter::List => Value::List(evaluator.list(argument).map_err(example)?),
            Parameter::Value => evaluator.value(argument)?,
            Parameter::Expression | Parameter::Element | Parameter::Matrix | Parameter::Notation => return Ok(None),
        };
        Ok(Some(Output::Value(value)))
    }

    fn require_one_ring(&self) -> Checked<()> {
        let mut first: Option<(Ring, Span)> = None;
        for (index, parameter) in self.builtin.each_parameter().take(self.arguments.len()).enumerate() {
            let ring = match parameter {
                Parameter::Module | Parameter::Presentation => self.get::<Draft>(index).ring().clone(),
                Parameter::RightModule => self.get::<Module>(index).ring().opposite(),
                _ => continue,
            };
            let span = self.arguments[index].span;
            let (expected, start) = first.get_or_insert_with(|| (ring.clone(), span));
            expected.require_same(&ring).at(start.to(span))?;
        }
        Ok(())
    }

    /// An argument, as the type that its parameter declares.
    pub fn get<T: Argument>(&self, index: usize) -> T {
        self.optional(index).expect("the parameter is not optional")
    }

    pub fn optional<T: Argument>(&self, index: usize) -> Option<T> {
        let output = self.evaluated.get(index)?.as_ref();
        Some(output.and_then(T::of).expect("the parameter is declared with this type"))
    }

    /// An argument with its text, for an answer.
    pub fn operand<T: Argument + Clone + Into<Value>>(&self, index: usize) -> Operand<T> {
        self.operand_with(index, self.get(index))
    }

    /// The same, for an argument that the builtin has read itself.
    pub fn operand_with<T: Clone + Into<Value>>(&self, index: usize, value: T) -> Operand<T> {
        let text = self.evaluator.operand_text(&self.arguments[index]);
        let is_proved = self.main.is_some_and(|main| main.is_proved);
        let source = if is_proved { self.evaluator.pasteable(&text, &value.clone().into()) } else { text.clone() };
        Operand { text, source, value }
    }

    /// The first two arguments, which are modules.
    pub fn pair(&self) -> Pair {
        Pair { left: self.operand(0), right: self.operand(1) }
    }

    /// The ring for a builtin whose arguments need not tell it.
    pub fn ring(&self) -> Checked<Ring> {
        self.evaluator.ring_for(self.name_span)
    }

    pub fn steps(&self) -> u64 {
        self.evaluator.settings().steps
    }

    pub fn memory(&self) -> &Memory {
        self.evaluator.context.environment.memory
    }

    /// Whether more than the value will be looked at. If not, what only illustrates it can be left out.
    pub fn is_shown(&self) -> bool {
        self.is_drawn() || self.main.is_some_and(|main| main.is_shown)
    }

    pub fn is_drawn(&self) -> bool {
        self.evaluator.context.is_drawing.get()
    }

    /// From here on, the commands of this statement find all that their pictures need.
    pub fn begin_drawing(&self) {
        self.evaluator.context.is_drawing.set(true);
    }

    /// Runs a solver. Its steps are kept if this is the call that the statement traces.
    pub fn traced<T>(&self, solve: impl FnOnce(&mut Trace) -> T) -> T {
        match self.main {
            Some(_) => solve(&mut self.evaluator.context.trace.borrow_mut()),
            None => solve(&mut Trace::default()),
        }
    }

    /// One of 0, ..., bound − 1, as `--seed` and `--student` decide.
    pub fn random_below(&self, bound: &Natural) -> Natural {
        let settings = self.evaluator.settings();
        let drawn = &self.evaluator.context.drawn;
        let mut chance = Chance::new(settings.seed, settings.student.as_deref().unwrap_or_default(), drawn.get());
        let number = chance.below(bound);
        drawn.set(chance.drawn);
        number
    }

    /// The file that a text names, which is found beside the script.
    pub fn path(&self, index: usize) -> Checked<PathBuf> {
        match self.get::<String>(index).as_str() {
            "" => Err(self.misused(self.arguments[index].span, "the file's name is empty")),
            name => Ok(self.evaluator.context.statement.source.folder.join(name)),
        }
    }

    /// The module in these files, as the session reads it.
    pub fn read_module(&self, paths: &[PathBuf]) -> Checked<Module> {
        let no_files = || Fault::new(self.span, "no file can be read here");
        let read = self.evaluator.context.environment.read_module.ok_or_else(no_files)?;
        let mut notes = Vec::new();
        let module = read(paths, &self.ring()?, &mut notes);
        notes.into_iter().for_each(|note| self.evaluator.note(&note.clone(), note));
        Ok(module?)
    }

    /// An error with an example of the right use.
    pub fn misused(&self, span: Span, message: impl Into<String>) -> Fault {
        Fault::new(span, message).hint(format!("for example, `{}`", self.builtin.usage()))
    }
}

/// The types that evaluated arguments have.
pub trait Argument: Sized {
    fn of(output: &Output) -> Option<Self>;
}

macro_rules! arguments {
    ($($type:ty: $pattern:pat => $value:expr),* $(,)?) => {$(
        impl Argument for $type {
            fn of(output: &Output) -> Option<Self> {
                if let Output::Value($pattern) = output { $value } else { None }
            }
        }
    )*};
}

arguments! {
    Value: value => Some(value.clone()),
    Module: Value::Module(module) => Some(module.clone()),
    Ring: Value::Ring(ring) => Some(ring.clone()),
    Group: Value::Group(group) => Some(group.clone()),
    Map: Value::Map(map) => Some(Map::clone(map)),
    BigInt: Value::Integer(integer) => Some(integer.clone()),
    Natural: Value::Integer(integer) => integer.to_biguint(),
    String: Value::Text(text) => Some(text.to_string()),
    List: Value::List(list) => Some(list.clone()),
}

impl Argument for Draft {
    fn of(output: &Output) -> Option<Self> {
        match output {
            Output::Draft(draft) | Output::Value(Value::InfiniteModule(draft)) => Some(draft.clone()),
            Output::Value(Value::Module(module)) => Some(module.clone().into()),
            _ => None,
        }
    }
}

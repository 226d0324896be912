//! How a builtin is declared. Its checks, its ring, its help, completion and fuzzing all follow from that.

use super::call::Call;
use crate::algebra::{Draft, Group, Map, Module, Ring};
use crate::answers::{Answer, Picture};
use crate::formats::{Format, MatrixReader};
use crate::lang::diagnostic::Checked;
use crate::lang::outcome::Definition;
use crate::lang::source::Span;
use crate::solve::Method;
use crate::value::{Kind, Value};
use std::path::PathBuf;
use std::sync::Arc;

pub struct Builtin {
    pub name: &'static str,
    /// Other names that work as well.
    pub aliases: &'static [&'static str],
    /// Words that lead to this one, in `help` and in "did you mean".
    pub synonyms: &'static [&'static str],
    pub parameters: &'static [Parameter],
    /// Those that may follow.
    pub optional: &'static [Parameter],
    /// Any number of these may follow.
    pub repeated: Option<Parameter>,
    pub gives: Kind,
    pub ring: RingOf,
    /// What `using` can choose.
    pub methods: &'static [Method],
    /// A command's name may be in any case, and it is offered at the start of a statement.
    pub is_command: bool,
    /// Only for the commands of the first release. At the start of a statement these take all that follows, so that
    /// `gens(M)^2` is `gens M^2`, and `gens<a | 2a>` is the command whatever else is called `gens`.
    pub outranks_names: bool,
    /// A right use, for error messages. If it is empty, the first form in `help` is taken.
    pub example: &'static str,
    /// Lines that start with `:` show its forms, and those with `>` an example, where a comment that is only a value is
    /// checked by the tests. The rest is prose, with an empty line between paragraphs; the first is a summary.
    pub help: &'static str,
    /// Gets arguments that have been counted and evaluated as `parameters` says.
    pub run: fn(&Call) -> Checked<Output>,
}

/// What a command's declaration may leave out, with `..COMMAND`.
pub const COMMAND: Builtin = Builtin {
    name: "",
    aliases: &[],
    synonyms: &[],
    parameters: &[],
    optional: &[],
    repeated: None,
    gives: Kind::Truth,
    ring: RingOf::Operands,
    methods: &[],
    is_command: true,
    outranks_names: false,
    example: "",
    help: "",
    run: |_| unreachable!("every builtin has its function"),
};

/// One without parameters is a constant, such as `trivial`.
pub const CONSTRUCTOR: Builtin = Builtin { is_command: false, gives: Kind::Module, ..COMMAND };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    /// A finite module. All those of one call must be over one ring.
    Module,
    /// The same, over the opposite of that ring.
    RightModule,
    /// A module that may be infinite, as a [`Draft`]. It is over that ring too.
    Presentation,
    Ring,
    Group,
    Map,
    /// A ring, a group, a map, or a module that may be infinite: whichever the expression looks like.
    Structure,
    Integer,
    Natural,
    Text,
    List,
    Value,
    /// An expression that the builtin evaluates itself. Its names may tell the ring.
    Expression,
    /// An element that the builtin reads itself.
    Element,
    /// A matrix that the builtin reads itself. One that was typed with `over` tells the ring.
    Matrix,
    /// Notation of the builtin's own, such as `x = [[0]]` or `a: 1 -> 2`.
    Notation,
}

impl Parameter {
    /// Whether the names in such an argument may tell the statement's ring. Elements hide names.
    pub(super) fn names_ring(self) -> bool {
        use Parameter::*;
        matches!(
            self,
            Module | RightModule | Presentation | Ring | Map | Structure | List | Value | Expression | Matrix
        )
    }
}

/// Which ring the result is over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RingOf {
    Operands,
    Opposite,
    /// Any other, as for a restriction. This is implied where the result is a ring or a group.
    Another,
}

/// What a builtin gives.
#[derive(Clone)]
pub enum Output {
    Value(Value),
    /// A module that need not be finite until the whole expression is known.
    Draft(Draft),
    Answer(Arc<dyn Answer>),
    Action(Action),
}

/// What a statement asks its session to do.
#[derive(Clone)]
pub enum Action {
    Print(String),
    Load {
        name: String,
        span: Span,
    },
    /// Stores every definition.
    Save(PathBuf),
    /// Stores one value, and the definitions that the statement rests on.
    Store(PathBuf, Definition),
    Export(PathBuf, Format, Module),
    /// Writes a file for each generator, numbered after the path.
    ExportGenerators(PathBuf, MatrixReader, Module),
    Draw(Option<PathBuf>, Picture),
}

impl<A: Answer + 'static> From<A> for Output {
    fn from(answer: A) -> Output {
        Output::Answer(Arc::new(answer))
    }
}

impl From<Draft> for Output {
    fn from(draft: Draft) -> Output {
        Output::Draft(draft)
    }
}

impl From<Action> for Output {
    fn from(action: Action) -> Output {
        Output::Action(action)
    }
}

macro_rules! outputs_from {
    ($($type:ty),*) => {$(
        impl From<$type> for Output {
            fn from(value: $type) -> Output {
                Output::Value(Value::from(value))
            }
        }
    )*};
}
outputs_from!(Value, Ring, Group, Module, Map);

impl Builtin {
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        [self.name].into_iter().chain(self.aliases.iter().copied())
    }

    pub fn most_operands(&self) -> usize {
        if self.repeated.is_some() { usize::MAX } else { self.parameters.len() + self.optional.len() }
    }

    /// What each argument in turn is taken as.
    pub fn each_parameter(&self) -> impl Iterator<Item = Parameter> + use<> {
        let listed = self.parameters.iter().chain(self.optional).copied();
        listed.chain(self.repeated.into_iter().cycle())
    }

    pub(super) fn ring_of(&self) -> RingOf {
        let is_over_none = matches!(self.gives, Kind::Ring | Kind::Group) && self.ring == RingOf::Operands;
        if is_over_none { RingOf::Another } else { self.ring }
    }

    pub fn usage(&self) -> &'static str {
        let first_form = || self.help.lines().find_map(|line| line.trim().strip_prefix(": "));
        Some(self.example).filter(|example| !example.is_empty()).or_else(first_form).unwrap_or(self.name)
    }
}

/// Builtins that `help topics` lists together.
pub struct Chapter {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
}

#[derive(Clone, Copy)]
pub struct Table(pub &'static [Chapter]);

impl Table {
    pub fn all(self) -> impl Iterator<Item = &'static Builtin> {
        self.0.iter().flat_map(|chapter| chapter.builtins)
    }

    pub fn commands(self) -> impl Iterator<Item = &'static str> {
        self.all().filter(|builtin| builtin.is_command).flat_map(Builtin::names)
    }

    pub fn exactly(self, word: &str) -> Option<&'static Builtin> {
        self.all().find(|builtin| builtin.names().any(|name| name == word))
    }

    fn command(self, word: &str) -> Option<&'static Builtin> {
        self.all().find(|builtin| builtin.is_command && builtin.names().any(|name| name.eq_ignore_ascii_case(word)))
    }

    /// `Hom(M, N)` is the constructor.
    pub fn called(self, word: &str) -> Option<&'static Builtin> {
        self.exactly(word).or_else(|| self.command(word))
    }

    /// `Hom M N` is the command `hom`.
    pub fn unbracketed(self, word: &str) -> Option<&'static Builtin> {
        self.command(word).or_else(|| self.exactly(word))
    }
}

//! The syntax tree. It does not know rings from modules: `R/(x)` means what its place asks for.

use crate::lang::source::Span;
use num_bigint::BigInt;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;

/// A parsed statement.
#[derive(Debug)]
pub struct Sentence {
    pub prefixes: Prefixes,
    pub body: Body,
}

/// The prefixes, and where `why` stands.
#[derive(Clone, Copy, Debug, Default)]
pub struct Prefixes {
    pub trace: bool,
    pub time: bool,
    pub latex: bool,
    pub why: Option<Span>,
}

#[derive(Debug)]
pub enum Body {
    Ring {
        name: Word,
        value: Expression,
    },
    Group {
        name: Word,
        value: Expression,
    },
    Module {
        name: Word,
        over: Option<Expression>,
        value: Expression,
    },
    Map {
        name: Word,
        ends: Option<Ends>,
        value: MapValue,
    },
    Command(Command),
    Assert {
        negated: bool,
        command: Command,
        expected: Option<Expected>,
    },
    Ask {
        text: String,
        command: Command,
    },
    /// `draw`, `write`, `load`, `save` or `print`.
    Chore(Command),
    Bare(Expression),
    Tracing(bool),
    Help(Option<String>),
    List,
    Quit,
}

#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    pub span: Span,
}

#[derive(Debug)]
pub struct Ends {
    pub source: Expression,
    pub target: Expression,
}

#[derive(Debug)]
pub enum MapValue {
    Found(Command),
    Written(Expression),
}

#[derive(Debug)]
pub struct Command {
    /// In lower case.
    pub word: Word,
    pub operands: Vec<Expression>,
    pub method: Option<Word>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Expected {
    pub comparison: Comparison,
    pub value: Expression,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub const ALL: [Comparison; 6] =
        [Self::Equal, Self::Unequal, Self::Less, Self::AtMost, Self::Greater, Self::AtLeast];

    pub fn symbol(self) -> &'static str {
        ["==", "!=", "<", "<=", ">", ">="][self as usize]
    }

    pub fn holds(self, ordering: Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::Unequal => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::AtMost => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::AtLeast => ordering.is_ge(),
        }
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.symbol())
    }
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub form: Form,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Form {
    Integer(BigInt),
    Name(String),
    Text(String),
    /// `Z/n`, with its modulus.
    Residues(Box<Expression>),
    /// `(a, b)`, and also `(a)`.
    Round(Vec<Expression>),
    /// `[a, b]`.
    Square(Vec<Expression>),
    /// `[1, 2]`: square brackets round small integers.
    Numbers(Vec<i64>),
    /// `<a, b>` or `<a, b | r, s>`.
    Angle {
        names: Vec<Expression>,
        relations: Option<Vec<Expression>>,
    },
    /// `f(a, b)`. The brackets are a [`Form::Round`].
    Call {
        name: Box<Word>,
        brackets: Box<Expression>,
    },
    /// `B[x]` or `B<x>`.
    Adjoin {
        base: Box<Expression>,
        brackets: Box<Expression>,
    },
    Power {
        base: Box<Expression>,
        exponent: Box<Expression>,
    },
    Negative(Box<Expression>),
    /// `2x(x + 1)`: two or more factors side by side.
    Beside(Vec<Expression>),
    /// `a*b/c`, read from the left.
    Product {
        first: Box<Expression>,
        rest: Vec<Factor>,
    },
    /// Two or more terms. A subtracted one is a [`Form::Negative`].
    Sum(Vec<Expression>),
    /// `a = b`, or `a = b = c`.
    Equation(Vec<Expression>),
    Arrow {
        from: Box<Expression>,
        to: Box<Expression>,
    },
    /// `a: b`.
    Labelled {
        label: Box<Expression>,
        value: Box<Expression>,
    },
}

#[derive(Clone, Debug)]
pub struct Factor {
    pub divides: bool,
    pub value: Expression,
}

impl Expression {
    /// The expression inside any round brackets that only group.
    pub fn bare(&self) -> &Expression {
        let mut inner = self;
        while let Form::Round(items) = &inner.form
            && let [only] = &items[..]
        {
            inner = only;
        }
        inner
    }

    pub fn name(&self) -> Option<&str> {
        if let Form::Name(name) = &self.form { Some(name) } else { None }
    }

    /// What stands in round brackets, or else the expression alone.
    pub fn items(&self) -> &[Expression] {
        if let Form::Round(items) = &self.form { items } else { std::slice::from_ref(self) }
    }

    /// What stands in square brackets.
    pub fn entries(&self) -> Option<Cow<'_, [Expression]>> {
        match &self.form {
            Form::Square(entries) => Some(Cow::Borrowed(entries)),
            Form::Numbers(numbers) => {
                Some(numbers.iter().map(|&n| Expression { form: Form::Integer(n.into()), span: self.span }).collect())
            }
            _ => None,
        }
    }

    /// The name, call or number with which the expression starts.
    pub fn leftmost(&self) -> &Expression {
        let mut first = self;
        while !matches!(first.form, Form::Call { .. })
            && let Some(&child) = first.children().first()
        {
            first = child;
        }
        first
    }

    /// The expressions directly inside this one, from the left.
    pub fn children(&self) -> Vec<&Expression> {
        match &self.form {
            Form::Integer(_) | Form::Name(_) | Form::Text(_) | Form::Numbers(_) => vec![],
            Form::Residues(inner) | Form::Negative(inner) | Form::Call { brackets: inner, .. } => vec![inner],
            Form::Round(all) | Form::Square(all) | Form::Beside(all) | Form::Sum(all) | Form::Equation(all) => {
                all.iter().collect()
            }
            Form::Angle { names, relations } => names.iter().chain(relations.iter().flatten()).collect(),
            Form::Product { first, rest } => [&**first].into_iter().chain(rest.iter().map(|it| &it.value)).collect(),
            Form::Adjoin { base: left, brackets: right }
            | Form::Power { base: left, exponent: right }
            | Form::Arrow { from: left, to: right }
            | Form::Labelled { label: left, value: right } => vec![left, right],
        }
    }
}

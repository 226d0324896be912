//! The syntax tree. It does not know rings from modules: `R/(x)` means what its place asks for.

use crate::lang::source::Span;
use num_bigint::BigInt;
use std::borrow::Cow;

/// A parsed statement.
#[derive(Debug)]
pub struct Sentence {
    pub prefixes: Prefixes,
    pub body: Body,
    /// The word after `using`.
    pub method: Option<Word>,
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
    Define {
        name: Word,
        kind: Declared,
        value: Expression,
    },
    /// The heading of a loop.
    For {
        name: Word,
        list: Expression,
    },
    /// `over R`.
    Current(Expression),
    Assert(Expression),
    Ask {
        text: Expression,
        value: Expression,
    },
    /// A command, or any other expression.
    Value(Expression),
    /// A line of a stored file that starts with `@`.
    Record,
    Tracing(bool),
    Help(Option<String>),
    List,
    Quit,
}

/// What the first word of a definition says of the value.
#[derive(Debug)]
pub enum Declared {
    Any,
    Ring,
    Group,
    Module { over: Option<Expression> },
    Map { ends: Option<Box<Ends>> },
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    NotIn,
}

impl Relation {
    pub const ALL: [Relation; 8] =
        [Self::Equal, Self::Unequal, Self::Less, Self::AtMost, Self::Greater, Self::AtLeast, Self::In, Self::NotIn];

    pub fn symbol(self) -> &'static str {
        ["==", "!=", "<", "<=", ">", ">=", "in", "not in"][self as usize]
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
    /// `f"... {value} ..."`: texts and values.
    Format(Vec<Expression>),
    /// `@3`, in a stored file.
    Stored(usize),
    /// `iso M N`: a builtin without brackets.
    Command {
        name: Box<Word>,
        operands: Vec<Expression>,
    },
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
    /// `B[x]`, `B<x>` or `L[1]`.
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
    /// `a -> b`, or `a -> b -> c`.
    Arrows(Vec<Expression>),
    /// Among [`Form::Arrows`], a vertex after `<-`.
    Backward(Box<Expression>),
    /// `a: b`.
    Labelled {
        label: Box<Expression>,
        value: Box<Expression>,
    },
    Range {
        from: Box<Expression>,
        to: Box<Expression>,
    },
    /// `[e for X in L if c]`.
    Comprehension {
        item: Box<Expression>,
        clauses: Vec<Clause>,
    },
    Compare {
        left: Box<Expression>,
        relation: Relation,
        right: Box<Expression>,
    },
    Not(Box<Expression>),
    And(Vec<Expression>),
    Or(Vec<Expression>),
    Over {
        value: Box<Expression>,
        ring: Box<Expression>,
    },
}

/// `for name in value`, or without a name, `if value`.
#[derive(Clone, Debug)]
pub struct Clause {
    pub name: Option<Word>,
    pub value: Expression,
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

    /// Whether it holds nothing but typed integers.
    pub fn is_literal(&self) -> bool {
        self.is_built_from(&|part| matches!(part.form, Form::Integer(_)))
    }

    /// Whether all that the operators of arithmetic join in it passes the test.
    pub fn is_built_from(&self, test: &dyn Fn(&Expression) -> bool) -> bool {
        let inner = self.bare();
        match &inner.form {
            Form::Negative(_) | Form::Sum(_) | Form::Beside(_) | Form::Product { .. } | Form::Power { .. } => {
                crate::lang::with_stack(|| inner.children().into_iter().all(|part| part.is_built_from(test)))
            }
            _ => test(inner),
        }
    }

    /// The name, call or number with which the expression starts.
    pub fn leftmost(&self) -> &Expression {
        let mut first = self;
        while !matches!(first.form, Form::Call { .. } | Form::Command { .. })
            && let Some(&child) = first.children().first()
        {
            first = child;
        }
        first
    }

    /// The expressions directly inside this one, from the left.
    pub fn children(&self) -> Vec<&Expression> {
        match &self.form {
            Form::Integer(_) | Form::Name(_) | Form::Text(_) | Form::Numbers(_) | Form::Stored(_) => vec![],
            Form::Residues(inner)
            | Form::Negative(inner)
            | Form::Not(inner)
            | Form::Backward(inner)
            | Form::Call { brackets: inner, .. } => {
                vec![inner]
            }
            Form::Round(all)
            | Form::Square(all)
            | Form::Beside(all)
            | Form::Sum(all)
            | Form::Equation(all)
            | Form::Arrows(all)
            | Form::Format(all)
            | Form::And(all)
            | Form::Or(all)
            | Form::Command { operands: all, .. } => all.iter().collect(),
            Form::Angle { names, relations } => names.iter().chain(relations.iter().flatten()).collect(),
            Form::Product { first, rest } => [&**first].into_iter().chain(rest.iter().map(|it| &it.value)).collect(),
            Form::Comprehension { item, clauses } => {
                [&**item].into_iter().chain(clauses.iter().map(|clause| &clause.value)).collect()
            }
            Form::Adjoin { base: left, brackets: right }
            | Form::Power { base: left, exponent: right }
            | Form::Range { from: left, to: right }
            | Form::Compare { left, right, .. }
            | Form::Over { value: left, ring: right }
            | Form::Labelled { label: left, value: right } => vec![left, right],
        }
    }
}

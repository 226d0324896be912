//! The arguments of constructors and commands.

use crate::lang::diagnostic::{Checked, Fault, quoted};
use crate::lang::source::Span;
use crate::lang::syntax::{Command, Expression, Form, Word};
use std::collections::HashSet;

/// `name(a, b)`, or a command with its operands.
#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub name: &'a Word,
    pub arguments: &'a [Expression],
    pub span: Span,
}

impl<'a> Call<'a> {
    pub fn of(expression: &'a Expression) -> Option<Self> {
        let Form::Call { name, brackets } = &expression.form else { return None };
        Some(Call { name, arguments: brackets.items(), span: expression.span })
    }

    pub fn of_command(command: &'a Command) -> Self {
        Call { name: &command.word, arguments: &command.operands, span: command.span }
    }

    pub fn word(&self) -> &'a str {
        &self.name.text
    }

    /// The arguments, which must number `N`.
    pub fn exactly<const N: usize>(&self) -> Checked<&'a [Expression; N]> {
        self.arguments.try_into().map_err(|_| self.miscounted(N, N))
    }

    /// `N` arguments, and one more that may be left out.
    pub fn with_optional<const N: usize>(&self) -> Checked<(&'a [Expression; N], Option<&'a Expression>)> {
        match self.arguments.split_first_chunk() {
            Some((required, rest)) if rest.len() <= 1 => Ok((required, rest.first())),
            _ => Err(self.miscounted(N, N + 1)),
        }
    }

    /// The first argument, and any others.
    pub fn first_and_rest(&self) -> Checked<(&'a Expression, &'a [Expression])> {
        self.arguments
            .split_first()
            .ok_or_else(|| self.misused(self.span, format!("`{}` needs an argument", self.word())))
    }

    fn miscounted(&self, least: usize, most: usize) -> Fault {
        let wanted = if least == most { least.to_string() } else { format!("{least} or {most}") };
        let noun = if usage(self.word()).contains('(') { "argument" } else { "operand" };
        let (word, plural, found) = (self.word(), if most == 1 { "" } else { "s" }, self.arguments.len());
        let span = self.arguments.get(most).map_or(self.span, |extra| extra.span);
        let fault = self.misused(span, format!("`{word}` takes {wanted} {noun}{plural}, not {found}"));
        if noun == "operand" && found > most {
            return fault
                .hint("a space ends an operand unless an operator is beside it: write `ideal(x)`, not `ideal (x)`");
        }
        fault
    }

    /// An error with an example of the right use.
    pub fn misused(&self, span: Span, message: impl Into<String>) -> Fault {
        Fault::new(span, message).hint(format!("for example, `{}`", usage(self.word())))
    }
}

/// The error for the first word of a statement, when nothing that it takes follows.
pub fn without_operands(word: &str, span: Span) -> Fault {
    let wanted = match word {
        "list" | "quit" => return Fault::new(span, format!("`{word}` stands alone")),
        "ask" => "a question in quotes and then a command",
        "trace" => "`on`, `off` or a command",
        "time" | "why" | "latex" => "a command",
        "load" | "save" | "print" => "text in quotes",
        _ => "its operands",
    };
    Fault::new(span, format!("`{word}` needs {wanted} after it")).hint(format!("for example, `{}`", usage(word)))
}

/// An example of a constructor or a command.
pub fn usage(word: &str) -> String {
    #[rustfmt::skip]
    const EXAMPLES: &[&str] = &[
        "GF(9, w)", "GR(4, 3)", "Mat(2, Z/4)", "Tri(3, Z/4)", "Path(GF(2), a: 1 -> 2)", "op(R)", "End(M)",
        "table([e: 4, f: 2], e*e = e, e*f = f, f*e = f)", "Cyclic(4)", "Dihedral(4)", "Quaternion(8)", "Sym(4)", "Alt(4)",
        "sub(M, [1, x])", "ideal(2, x)", "coker(f)", "action([4, 2], x = [[0, 2], [1, 0]])", "rep([1, 2], a = [[1], [0]])",
        "read(\"m.1\", \"m.2\")", "Hom(M, N)", "tensor(M, N)", "dual(M)", "kron(M, N)", "contragredient(M)", "ker(f)",
        "image(f)", "rad(M)", "soc(M)", "top(M)", "common(M, N)", "part(M, 1)", "witness(M, N)", "scramble(M, 7)",
        "iso M N", "summand M N", "hom M N", "nilpotent I", "splitter f", "simples R", "draw M \"m.svg\"",
        "write M \"m.mip\"", "load \"file.mip\"", "save \"file.mip\"", "print \"text\"",
        "trace gens M", "time iso M N", "why iso M N", "latex show M", "ask \"How many generators?\" gens M",
    ];
    let example = EXAMPLES.iter().find(|example| example.split(['(', ' ']).next() == Some(word));
    example.map_or_else(|| format!("{word} M"), |&example| example.to_owned())
}

/// The two sides of `name = value`.
pub fn assignment(expression: &Expression) -> Option<(&Expression, &Expression)> {
    let Form::Equation(sides) = &expression.form else { return None };
    let [name, value] = &sides[..] else { return None };
    name.name().map(|_| (name, value))
}

/// Names that the user brings in, which must all differ.
pub fn new_names<'a>(names: impl IntoIterator<Item = &'a Expression>) -> Checked<Vec<String>> {
    let mut seen = HashSet::new();
    let checked = names.into_iter().map(|expression| match expression.name() {
        Some(name) if seen.insert(name) => Ok(name.to_owned()),
        Some(name) => Err(Fault::new(expression.span, format!("{} is named twice", quoted(name)))),
        None => Err(Fault::new(expression.span, "expected a name here").hint("put commas between names")),
    });
    checked.collect()
}

//! Expressions as text that can be typed back in.

use super::Element;
use num_traits::{One, Signed};

/// The characters after which a relation in a message is cut short.
const MESSAGE_LENGTH: usize = 160;

struct Writer<'a> {
    name: &'a dyn Fn(usize) -> &'a str,
    text: String,
    /// The length past which nothing more is written.
    limit: usize,
}

impl Writer<'_> {
    fn sum(&mut self, terms: &[Element]) {
        if terms.is_empty() {
            self.text.push('0');
        }
        for (index, term) in terms.iter().enumerate() {
            self.text += match (index, term.is_negated()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            };
            self.unsigned(term);
            if self.text.len() > self.limit {
                return;
            }
        }
    }

    fn unsigned(&mut self, term: &Element) {
        let factors = match term {
            Element::Integer(value) => return self.text += &value.magnitude().to_string(),
            Element::Product(factors) => factors,
            _ => return self.factor(term),
        };
        let mut rest = &factors[..];
        if let Element::Integer(coefficient) = &factors[0] {
            rest = &rest[1..];
            if !coefficient.magnitude().is_one() {
                self.text += &coefficient.magnitude().to_string();
                self.text += if self.begins_with_letter(&rest[0]) { "" } else { "*" };
            }
        }
        for (index, factor) in rest.iter().enumerate() {
            if self.text.len() > self.limit {
                return;
            }
            self.text += if index == 0 { "" } else { "*" };
            self.factor(factor);
        }
    }

    fn begins_with_letter(&self, factor: &Element) -> bool {
        match factor {
            Element::Generator(index) => (self.name)(*index).starts_with(char::is_alphabetic),
            Element::Power(base, _) => matches!(**base, Element::Generator(_)) && self.begins_with_letter(base),
            _ => false,
        }
    }

    fn factor(&mut self, factor: &Element) {
        match factor {
            Element::Power(base, exponent) => {
                self.atom(base);
                self.text += &format!("^{exponent}");
            }
            Element::Shared(part)
                if matches!(**part, Element::Product(_) | Element::Power(..)) && !part.is_negated() =>
            {
                self.unsigned(part)
            }
            _ => self.atom(factor),
        }
    }

    fn atom(&mut self, atom: &Element) {
        match atom {
            Element::Generator(index) => self.text += (self.name)(*index),
            Element::Integer(value) if !value.is_negative() => self.text += &value.to_string(),
            Element::Shared(part) => self.atom(part),
            _ => {
                self.text.push('(');
                self.sum(atom.terms());
                self.text.push(')');
            }
        }
    }
}

impl Element {
    fn is_negated(&self) -> bool {
        match self {
            Self::Integer(value) => value.is_negative(),
            Self::Product(factors) => factors[0].is_negated(),
            _ => false,
        }
    }

    /// The expression, with `name(i)` for generator i.
    pub(in crate::algebra) fn written<'a>(&self, name: &'a dyn Fn(usize) -> &'a str) -> String {
        let mut writer = Writer { name, text: String::new(), limit: usize::MAX };
        writer.sum(self.terms());
        writer.text
    }

    /// The equation self = 0 for a message. A last term that is subtracted goes to the right: `x^2 = 2`.
    pub(in crate::algebra) fn equation(&self, names: &[String]) -> String {
        let side = |terms: &[Self]| {
            let mut writer = Writer { name: &|index| &names[index], text: String::new(), limit: MESSAGE_LENGTH };
            writer.sum(terms);
            crate::algebra::wording::shortened(&writer.text, MESSAGE_LENGTH)
        };
        match self.terms() {
            [left @ .., _, last] if last.is_negated() => {
                format!("{} = {}", side(&self.terms()[..=left.len()]), side((-last.clone()).terms()))
            }
            terms => format!("{} = 0", side(terms)),
        }
    }
}

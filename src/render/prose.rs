//! Finding the formulas in a sheet's own words, so that they can be set as mathematics.

use super::markup::Text;
use std::cmp::Ordering;
use std::ops::Range;

const OPERATORS: [&str; 11] = ["+", "-", "=", "*", "->", "⊕", "→", "<=", ">=", "∩", "×"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// `Z/4`, `x^2`, `GF(2)`, or a value that was put in.
    Formula,
    /// A letter or a number, which is part of a formula only beside an operator.
    Operand,
    Operator,
    Word,
}

/// The same characters, as words and expressions. `values` are the places that are known to be mathematics.
pub fn with_formulas(text: &str, values: &[Range<usize>]) -> Text {
    let mut formulas: Vec<Range<usize>> = values.to_vec();
    let terms: Vec<(Range<usize>, Role)> =
        terms(text).into_iter().map(|it| (it.clone(), role(text, it, values))).collect();
    for (index, (place, role)) in terms.iter().enumerate() {
        match (role, index.checked_sub(1).map(|before| &terms[before]), terms.get(index + 1)) {
            (Role::Formula, ..) => formulas.push(place.clone()),
            (
                Role::Operator,
                Some((left, Role::Formula | Role::Operand)),
                Some((right, Role::Formula | Role::Operand)),
            ) if text[left.end..place.start].trim().is_empty() => formulas.push(left.start..right.end),
            _ => {}
        }
    }
    formulas.sort_by_key(|formula| formula.start);
    let mut pieces = Vec::new();
    let mut at = 0;
    let mut formulas = formulas.into_iter().peekable();
    while let Some(mut formula) = formulas.next() {
        while let Some(overlapping) = formulas.next_if(|next| next.start <= formula.end) {
            formula.end = formula.end.max(overlapping.end);
        }
        pieces.extend([Text::from(&text[at..formula.start]), Text::expression(&text[formula.clone()])]);
        at = formula.end;
    }
    pieces.push(text[at..].into());
    Text::join(pieces, &Text::default())
}

/// The runs between spaces, without the punctuation round them. Brackets that hold no word keep a run together.
fn terms(text: &str) -> Vec<Range<usize>> {
    let mut terms = Vec::new();
    let mut at = 0;
    while let Some(start) = text[at..].find(|character: char| !character.is_whitespace()).map(|gap| at + gap) {
        let rest = &text[start..];
        let run =
            &rest[..bracketed_length(rest).unwrap_or_else(|| rest.find(char::is_whitespace).unwrap_or(rest.len()))];
        at = start + run.len();
        let mut term = run.trim_end_matches(['.', ',', ':', ';', '?', '!']);
        let mut opening = 0;
        match term.matches('(').count().cmp(&term.matches(')').count()) {
            Ordering::Less => term = term.strip_suffix(')').unwrap_or(term),
            Ordering::Greater => opening = usize::from(term.starts_with('(')),
            Ordering::Equal => {}
        }
        terms.push(start + opening..start + term.len());
    }
    terms
}

/// Up to the first space outside all brackets, if they close soon and hold no word.
fn bracketed_length(text: &str) -> Option<usize> {
    const LONGEST: usize = 400;
    let mut depth = 0;
    let mut previous = ' ';
    for (index, character) in text.char_indices().chain([(text.len(), ' ')]).take(LONGEST) {
        match character {
            '(' | '[' => depth += 1,
            '<' if index == 0 && text[1..].starts_with(char::is_alphabetic) => depth += 1,
            ')' | ']' => depth -= 1,
            '>' if previous != '-' && depth > 0 => depth -= 1,
            _ if character.is_whitespace() && depth <= 0 => return (!has_a_word(&text[..index])).then_some(index),
            _ => {}
        }
        previous = character;
    }
    None
}

/// Whether three letters in a row are not the name of a function, as `Hom` is in `Hom(M, N)`.
fn has_a_word(text: &str) -> bool {
    let is_word = |run: &str| run.chars().filter(|it| it.is_alphabetic()).count() >= 3 && !run.ends_with('(');
    text.split_inclusive(|character: char| !character.is_alphabetic()).any(is_word) || text.ends_with("(s)")
}

fn role(text: &str, place: Range<usize>, values: &[Range<usize>]) -> Role {
    let term = &text[place.clone()];
    if OPERATORS.contains(&term) {
        return Role::Operator;
    }
    let is_notation = |character: char| character.is_ascii_alphanumeric() || " ^/()[]<>,+-*|=:".contains(character);
    if term.is_empty() || has_a_word(term) || !term.chars().all(is_notation) {
        return Role::Word;
    }
    let holds_a_value = values.iter().any(|value| value.start < place.end && place.start < value.end);
    let is_quotient = term.contains('/') && term.starts_with(|it: char| it.is_ascii_uppercase() || it == '(');
    let is_bracketed = term.contains(['(', '[', '<'])
        && term.len() > 2
        && !["(a)", "(b)", "(c)", "(d)", "(e)", "(i)", "(ii)"].contains(&term);
    let letters = term.chars().filter(char::is_ascii_alphabetic).count();
    let is_suffixed = ["st", "nd", "rd", "th"].iter().any(|suffix| term.ends_with(suffix));
    match () {
        () if is_quotient || is_bracketed || term.contains('^') || (holds_a_value && !is_suffixed) => Role::Formula,
        () if letters <= 1 || term.contains(|it: char| it.is_ascii_digit() || it.is_ascii_uppercase()) => Role::Operand,
        () => Role::Word,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::markup::SpanKind;

    fn marked(text: &str, values: &[Range<usize>]) -> String {
        let found = with_formulas(text, values);
        let spans = found.spans().iter();
        spans
            .map(|it| if it.kind == SpanKind::Words { it.content.clone() } else { format!("${}$", it.content) })
            .collect()
    }

    #[test]
    fn formulas_are_found_and_words_are_left() {
        for expected in [
            "Is $Z/4 + Z/6$ isomorphic to $Z/24$?",
            "Let $R = Z/4[x]/(x^2)$, where $m = (2, x)$.",
            "How many has $A = <a, b | 2a + 6b, 4a + 8b>$?",
            "Is $[[0, 1], [0, 0]]$ similar (see: help paper), and/or is $Hom(N, M)$ zero (as for $x^2$)?",
            "A map $f -> g$ - it is a 2-group: 50% of é_1 (a) is open (",
        ] {
            assert_eq!(marked(&expected.replace('$', ""), &[]), expected);
        }
        assert_eq!(marked("the 4th of 12 is 3x", &[4..5, 11..13, 17..18]), "the $4$th of $12$ is $3x$");
    }
}

//! What stands for mathematical symbols on a terminal, with and without Unicode.

use crate::render::markup::{Span, SpanKind, Text};

const SCRIPTABLE: &str = "0123456789-ijhnkd";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁱʲʰⁿᵏᵈ";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₋ᵢⱼₕₙₖ";

/// The characters of a span.
pub fn spell(span: &Span, unicode: bool) -> String {
    let content = &span.content;
    match span.kind {
        SpanKind::Superscript => shifted(content, RAISED).filter(|_| unicode).unwrap_or_else(|| format!("^{content}")),
        SpanKind::Subscript => shifted(content, LOWERED).filter(|_| unicode).unwrap_or_else(|| format!("_{content}")),
        _ if unicode => content.clone(),
        _ => to_ascii(content),
    }
}

fn shifted(content: &str, alphabet: &str) -> Option<String> {
    content.chars().map(|character| alphabet.chars().nth(SCRIPTABLE.find(character)?)).collect()
}

/// The digit or sign that a raised character shows.
pub fn unraised(character: char) -> Option<char> {
    SCRIPTABLE.chars().nth(RAISED.chars().position(|raised| raised == character)?)
}

/// Replaces every symbol that mip prints or accepts. Letters in the user's names stay as they were typed.
pub fn to_ascii(content: &str) -> String {
    let mut ascii = String::with_capacity(content.len());
    let mut raising = false;
    for character in content.chars() {
        let raised = unraised(character);
        if raised.is_some() && !raising {
            ascii.push('^');
        }
        raising = raised.is_some();
        match replacement(character) {
            Some(replacement) => ascii.push_str(replacement),
            None => ascii.push(raised.unwrap_or(character)),
        }
    }
    ascii
}

fn replacement(character: char) -> Option<&'static str> {
    Some(match character {
        '⊕' => "+",
        '↦' | '→' => "->",
        '≅' => "~=",
        '≠' => "!=",
        '≤' | '⊆' => "<=",
        '≥' | '⊇' => ">=",
        '⊂' | '⟨' => "<",
        '⊃' | '⟩' => ">",
        '·' | '∘' => "*",
        '×' => "x",
        '…' | '⋯' => "...",
        '⋮' => ":",
        '⌈' => "ceil(",
        '⌉' => ")",
        '∈' => "in",
        '−' | '–' | '—' | '─' => "-",
        '│' => "|",
        '⎡' | '⎢' | '⎣' => "[",
        '⎤' | '⎥' | '⎦' => "]",
        '‘' | '’' => "'",
        '“' | '”' => "\"",
        '\u{a0}' => " ",
        'ℤ' => "Z",
        '↗' => "/",
        '↘' => "\\",
        'τ' => "tau ",
        'Ω' => "Omega",
        'φ' => "phi",
        '𝔞' => "A",
        '𝔟' => "B",
        _ => return None,
    })
}

/// A text as plain Unicode, for JSON and pictures.
pub fn spelled(text: &Text) -> String {
    text.spans().iter().map(|span| spell(span, true)).collect()
}

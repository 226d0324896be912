//! What stands for mathematical symbols on a terminal, with and without Unicode.

use crate::render::markup::{Span, SpanKind, Text};
use unicode_normalization::UnicodeNormalization;

const SCRIPTABLE: &str = "0123456789-+ijhnkd";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁱʲʰⁿᵏᵈ";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₋₊ᵢⱼₕₙₖ";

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

/// The digit or sign that a lowered character shows.
pub fn unlowered(character: char) -> Option<char> {
    SCRIPTABLE.chars().nth(LOWERED.chars().position(|lowered| lowered == character)?)
}

/// The ASCII of which a character is a variant, as `𝔽` is of `F` and `₄` of `4`.
pub fn ascii_variant(character: char) -> Option<String> {
    Some(std::iter::once(character).nfkc().collect::<String>()).filter(|plain| plain.is_ascii())
}

/// Spells symbols as they can be typed in ASCII. Other letters stay, and so does `∩`, which has no such spelling.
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
            None if character.is_ascii() || raising => ascii.push(raised.unwrap_or(character)),
            None => ascii.push_str(&ascii_variant(character).unwrap_or_else(|| character.to_string())),
        }
    }
    ascii
}

fn replacement(character: char) -> Option<&'static str> {
    Some(match character {
        '⊕' => "+",
        '↦' | '→' => "->",
        '←' => "<-",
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
        '∞' => "infinite",
        '−' | '–' | '—' | '─' => "-",
        '│' => "|",
        '⎡' | '⎢' | '⎣' => "[",
        '⎤' | '⎥' | '⎦' => "]",
        '‘' | '’' | '′' => "'",
        '“' | '”' => "\"",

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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_symbols_have_ascii_spellings() {
        assert_eq!(to_ascii("Path(𝔽₄, 1←2) ℤ/4 M′ 𝑥₁⁻² ∞ é"), "Path(F4, 1<-2) Z/4 M' x1^-2 infinite é");
    }
}

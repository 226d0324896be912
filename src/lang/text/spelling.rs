//! What blackboards, PDFs and word processors write for each character of the language.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The ASCII character that `c` stands for, or else `c`.
pub fn plain_character(c: char) -> char {
    match c {
        '\n' | ' '..='~' => c,
        '⊕' | '⨁' => '+',
        '−' | '‐' | '‑' | '‒' | '–' | '—' => '-',
        '·' | '⋅' | '∙' | '•' | '×' | '∗' | '∘' | '◦' => '*',
        '∕' | '⁄' | '÷' => '/',
        'ˆ' => '^',
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' | '›' => '>',
        '∣' | '│' | '¦' => '|',
        '∶' => ':',
        '’' | '‘' | '′' | 'ʼ' | '´' => '\'',
        '“' | '”' | '„' | '‟' | '«' | '»' => '"',
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// The plain text of a symbol that stands for several characters.
pub fn plain_symbol(c: char) -> Option<&'static str> {
    Some(match c {
        '→' | '⟶' | '↦' | '⟼' | '➔' => "->",
        '≠' => "!=",
        '≤' | '⩽' | '⊆' => ".<=",
        '≥' | '⩾' | '⊇' => ".>=",
        '∈' => ".in ",
        '∉' => " not .in ",
        '∩' | '⋂' => "&",
        _ => return None,
    })
}

/// The digit or sign that a superscript stands for.
pub fn superscript(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars().zip("0123456789-+".chars()).find(|(raised, _)| *raised == c).map(|(_, plain)| plain)
}

/// Marks that take no room: byte-order marks, soft hyphens, joiners, and the end-of-file mark of old editors.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2062}' | '\u{feff}')
}

pub fn starts_name(c: char) -> bool {
    let c = plain_character(c);
    c.is_alphabetic() || c == '_'
}

/// Whether `c` may stand in a name after its first letter.
pub fn is_name_character(c: char) -> bool {
    starts_name(c) || matches!(plain_character(c), '0'..='9' | '\'' | '₀'..='₉' | '″') || is_combining_mark(c)
}

/// A name with its letters in their ordinary form, so that `ℤ` is `Z`, `𝑥₁` is `x1` and `M′` is `M'`.
pub fn plain_name(name: &str) -> String {
    let visible = name.chars().filter(|&c| !is_invisible(c)).map(plain_character);
    visible.nfkc().map(plain_character).filter(|&c| is_name_character(c)).collect()
}

/// What to write in place of a character that is no part of the language.
pub fn advice(c: char) -> Option<&'static str> {
    Some(match c {
        '⊗' => "write `tensor(M, N)`, or `kron(M, N)` over a group ring",
        '≅' | '≃' | '~' => "write `iso M N`",
        '.' | '…' => "numbers are whole, a range is `1..4`, a product has `*`, and a file's name goes in quotes",
        '&' => "write `and`",
        '%' => "a comment starts with `#`",
        '?' => "type `help`",
        '\\' => "a statement goes on by itself while a bracket is open, or after an operator or a comma",
        '!' => "write `!=` to compare, or `assert not ...`",
        '\u{fffd}' | '\0' => "the file is not text, or is in an unknown encoding; save it as UTF-8",
        _ => return None,
    })
}

//! Words and formulas in LaTeX. Nothing the user typed can become a command.

use crate::render::markup::{Span, SpanKind, Text, Tone};
use crate::render::terminal::{ascii_variant, unlowered, unraised};
use unicode_normalization::UnicodeNormalization;

/// A line may break after the bracket that follows a longer name.
const LONG_NAME: usize = 12;

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

pub fn inline(text: &Text) -> String {
    let is_mathematics = |span: &Span| !matches!(span.kind, SpanKind::Words | SpanKind::Code);
    let runs = text.spans().chunk_by(|a, b| is_mathematics(a) && is_mathematics(b));
    let run = |run: &[Span]| match (run[0].kind, run[0].tone) {
        _ if run.iter().all(|span| span.content.is_empty()) => String::new(),
        (SpanKind::Code, _) => code(&run[0].content),
        (SpanKind::Words, Tone::Strong | Tone::Yes | Tone::No) => format!("\\textbf{{{}}}", words(&run[0].content)),
        (SpanKind::Words, _) => words(&run[0].content),
        _ => format!("${}$", mathematics(run)),
    };
    runs.map(run).collect()
}

/// The spans as they are written inside `$…$`.
pub fn mathematics(spans: &[Span]) -> String {
    let mut latex = String::new();
    for span in spans {
        latex += &match span.kind {
            SpanKind::Superscript => raised(&latex, &formula(&span.content, "mathrm")),
            SpanKind::Subscript => format!("_{{{}}}", formula(&span.content, "mathrm")),
            SpanKind::Formula => formula(&span.content, "mathrm"),
            SpanKind::Expression => formula(&span.content, "textit"),
            SpanKind::Words if span.content.bytes().all(|byte| byte.is_ascii_digit()) => span.content.clone(),
            SpanKind::Words | SpanKind::Code => format!("\\mbox{{{}}}", words(&span.content)),
        };
    }
    latex
}

/// An empty group carries the exponent if what came before may have one already.
fn raised(before: &str, exponent: &str) -> String {
    let may_have_one = before.rsplit_once('{').is_some_and(|(start, end)| start.ends_with('^') && end.ends_with('}'));
    format!("{}^{{{exponent}}}", if may_have_one { "{}" } else { "" })
}

/// A single letter is a variable; a longer name is set as text, in `font`.
fn formula(source: &str, font: &str) -> String {
    let mut latex = String::new();
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        let after_first = &rest[first.len_utf8()..];
        let (piece, tail) = match first {
            'Z' if after_first.starts_with('/') => ("\\mathbf{Z}".to_owned(), after_first),
            _ if unraised(first).is_some() => {
                let (digits, tail) = split_while(rest, |character| unraised(character).is_some());
                (format!("{{}}^{{{}}}", digits.chars().filter_map(unraised).collect::<String>()), tail)
            }
            _ if first.is_alphabetic() && first != 'ℤ' => {
                let in_name = |c: char| (c.is_alphanumeric() && unraised(c).is_none()) || c == '_' || c == '\'';
                let (name, tail) = split_while(rest, in_name);
                match tail.strip_prefix('(').filter(|_| name.len() > LONG_NAME) {
                    Some(arguments) => (identifier(name, font) + "(\\allowbreak ", arguments),
                    None => (identifier(name, font), tail),
                }
            }
            '[' if font == "textit"
                && let Some(found) = matrix(rest) =>
            {
                found
            }
            '"' => {
                let (quoted, tail) = split_while(after_first, |character| character != '"');
                (code(&format!("\"{quoted}\"")), tail.strip_prefix('"').unwrap_or(tail))
            }
            '^' => exponent(after_first, &latex),
            '*' if after_first.starts_with('*') => exponent(&after_first[1..], &latex),
            '*' if after_first.starts_with(char::is_alphabetic) => ("\\,".to_owned(), after_first),
            '-' if after_first.starts_with('>') => ("\\to ".to_owned(), &after_first[1..]),
            '|' if font == "textit" => ("\\mid ".to_owned(), after_first),
            '<' if font == "textit" => ("\\langle ".to_owned(), after_first),
            '>' if font == "textit" => ("\\rangle ".to_owned(), after_first),
            _ => (formula_character(first), after_first),
        };
        latex += &piece;
        rest = tail;
    }
    latex
}

/// The small matrix with which `source` starts, as in `[[0, 1], [2, 0]]`, and what follows it.
fn matrix(source: &str) -> Option<(String, &str)> {
    const LARGEST: usize = 8;
    let (inside, tail) = source.strip_prefix("[[")?.split_once("]]")?;
    let rows: Vec<Vec<&str>> = inside.split("], [").map(|row| row.split(',').collect()).collect();
    let width = rows[0].len();
    let is_plain = |row: &Vec<&str>| row.len() == width && row.iter().all(|entry| !entry.contains(['[', ']', '(']));
    if !rows.iter().all(is_plain) || rows.len().max(width) > LARGEST {
        return None;
    }
    let row = |row: &Vec<&str>| row.iter().map(|entry| formula(entry.trim(), "textit")).collect::<Vec<_>>().join(" & ");
    let body = rows.iter().map(|entries| format!("{{}}{}", row(entries))).collect::<Vec<_>>().join(" \\\\ ");
    Some((format!("\\left(\\begin{{array}}{{@{{}}{}@{{}}}}{body}\\end{{array}}\\right)", "r".repeat(width)), tail))
}

fn split_while(text: &str, holds: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|character| !holds(character)).unwrap_or(text.len()))
}

fn identifier(name: &str, font: &str) -> String {
    let mut characters = name.chars();
    match (characters.next(), characters.next()) {
        (Some(letter), None) if letter.is_ascii() => name.to_owned(),
        (Some(letter), None) if symbol(letter).is_some() => formula_character(letter),
        (Some(letter), Some(_)) if letter.is_ascii() && name.bytes().skip(1).all(|byte| byte.is_ascii_digit()) => {
            format!("{{{letter}_{{{}}}}}", &name[1..])
        }
        // In our own formulas, only the likes of `Hom` are words: `gf` is a product.
        _ if font == "mathrm" && name.len() == 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
            name.to_owned()
        }
        _ if name.bytes().all(|byte| byte.is_ascii_alphabetic()) => format!("\\{font}{{{name}}}"),
        _ => format!("\\textit{{{}}}", words(name)),
    }
}

/// Raises the integer at the start of `source`. Any other exponent keeps its caret.
fn exponent<'a>(source: &'a str, before: &str) -> (String, &'a str) {
    let unsigned = source.strip_prefix('-').unwrap_or(source);
    let (digits, tail) = split_while(unsigned, |character| character.is_ascii_digit());
    if digits.is_empty() {
        return (code("^"), source);
    }
    (raised(before, &source[..source.len() - tail.len()]), tail)
}

fn formula_character(character: char) -> String {
    match character {
        ',' => ",\\allowbreak ".to_owned(),
        '*' => "\\cdot ".to_owned(),
        _ if character.is_ascii_digit() || " +-=/()[]<>|:;.!".contains(character) => character.to_string(),
        _ => symbol(character).unwrap_or_else(|| format!("\\mbox{{{}}}", text_character(character))),
    }
}

fn symbol(character: char) -> Option<String> {
    let name = match character {
        '⊕' => "oplus",
        '↦' => "mapsto",
        '→' => "to",
        '←' => "leftarrow",
        '≅' => "cong",
        '≠' => "neq",
        '≤' => "leq",
        '≥' => "geq",
        '⊆' => "subseteq",
        '⊇' => "supseteq",
        '⊂' => "subset",
        '⊃' => "supset",
        '⊗' => "otimes",
        '∩' => "cap",
        '∈' => "in",
        '∉' => "notin",
        '∞' => "infty",
        '·' => "cdot",
        '∘' => "circ",
        '×' => "times",
        '…' => "ldots",
        '⋯' => "cdots",
        '⋮' => "vdots",
        '⟨' => "langle",
        '⟩' => "rangle",
        '⌈' => "lceil",
        '⌉' => "rceil",
        'ℤ' => "mathbf{Z}",
        '𝔽' => "mathbf{F}",
        '𝔞' => "mathbf{a}",
        '𝔟' => "mathbf{b}",
        'Γ' => "Gamma",
        'Δ' => "Delta",
        'Θ' => "Theta",
        'Λ' => "Lambda",
        'Π' => "Pi",
        'Σ' => "Sigma",
        'Φ' => "Phi",
        'Ψ' => "Psi",
        'Ω' => "Omega",
        '−' => return Some("-".to_owned()),
        '′' => return Some("{}'".to_owned()),
        'ο' => return Some("o".to_owned()),
        'α'..='ω' => GREEK[character as usize - 'α' as usize],
        _ => return None,
    };
    Some(format!("\\{name} "))
}

pub fn code(source: &str) -> String {
    let escaped = source.chars().map(|character| match character {
        '\\' | '{' | '}' | '^' | '~' | '_' | '"' | '<' | '>' | '|' => format!("\\symbol{{{}}}", character as u32),
        _ => text_character(character),
    });
    format!("\\texttt{{{}}}", escaped.collect::<String>())
}

fn words(content: &str) -> String {
    content.nfc().map(text_character).collect()
}

fn text_character(character: char) -> String {
    let replacement = match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!("\\{character}"),
        '\\' => "\\textbackslash{}",
        '^' => "\\textasciicircum{}",
        '~' => "\\textasciitilde{}",
        '<' => "\\textless{}",
        '>' => "\\textgreater{}",
        '|' => "\\textbar{}",
        '"' => "\\texttt{\"}",
        '`' | '‘' => "{`}",
        '’' => "'",
        '“' => "``",
        '”' => "''",
        '–' => "--",
        '—' => "---",
        '\u{a0}' => "~",
        'ß' => "\\ss{}",
        'æ' => "\\ae{}",
        'ø' => "\\o{}",
        'ł' => "\\l{}",
        _ if character.is_control() || character.is_whitespace() => " ",
        _ if character.is_ascii() => return character.to_string(),
        _ => return beyond_ascii(character),
    };
    replacement.to_owned()
}

/// A character that pdflatex has no font for is given by its code point, so that the page still compiles.
fn beyond_ascii(character: char) -> String {
    symbol(character)
        .or_else(|| unraised(character).map(|base| format!("{{}}^{{{base}}}")))
        .or_else(|| unlowered(character).map(|base| format!("{{}}_{{{base}}}")))
        .map(|latex| format!("\\ensuremath{{{latex}}}"))
        .or_else(|| accented(character))
        .or_else(|| ascii_variant(character).map(|plain| words(&plain)))
        .unwrap_or_else(|| format!("[U+{:04X}]\\allowbreak{{}}", character as u32))
}

fn accented(character: char) -> Option<String> {
    const MARKS: &str = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{326}\u{327}";
    const ACCENTS: &str = "`'^~=u.\"rHvcc";
    let [base, mark] = character.to_string().nfd().collect::<Vec<_>>()[..] else { return None };
    let accent = ACCENTS.chars().nth(MARKS.chars().position(|known| known == mark)?)?;
    base.is_ascii_alphabetic().then(|| format!("\\{accent}{{{base}}}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::markup::text;

    #[test]
    fn names_stay_text() {
        assert_eq!(inline(&Text::expression("M_1' + R/(x^2)")), r"$\textit{M\_1'} + R/(x^{2})$");
    }

    #[test]
    fn numbered_generators_get_subscripts() {
        assert_eq!(inline(&Text::expression("<v | e12^2*v>")), r"$\langle v \mid  {e_{12}}^{2}\,v\rangle $");
    }

    #[test]
    fn a_question_cannot_become_commands() {
        let question = text!("{}", r"50% of $x$ & \input{a}");
        assert_eq!(inline(&question), r"50\% of \$x\$ \& \textbackslash{}input\{a\}");
    }

    #[test]
    fn letters_beyond_ascii_need_no_package() {
        assert_eq!(inline(&"ă λ 中".into()), r"\u{a} \ensuremath{\lambda } [U+4E2D]\allowbreak{}");
    }

    #[test]
    fn typed_symbols_are_set() {
        assert_eq!(inline(&Text::expression("I ∩ M′")), r"$I \cap  M{}'$");
        assert_eq!(inline(&"𝑥₁←".into()), r"x\ensuremath{{}_{1}}\ensuremath{\leftarrow }");
    }

    #[test]
    fn repeated_exponents_are_not_double_superscripts() {
        assert_eq!(inline(&Text::expression("2^3^4")), "$2^{3}{}^{4}$");
    }
}

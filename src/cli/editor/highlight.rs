//! Colours for a line while it is typed. It is usually unfinished, so this looks at words and does not parse.

use super::Names;
use crate::lang::words::{CONNECTIVES, LOOP_WORDS, METHODS, PREFIXES, RESERVED, STATEMENTS, is_among};
use crate::lang::{BUILTINS, is_name_character};
use owo_colors::{OwoColorize, Style};

/// `cursor` marks the bracket before it and its partner.
pub fn highlight(line: &str, cursor: Option<usize>, names: &Names) -> String {
    let brackets = cursor.and_then(|cursor| bracket_pair(&line[..cursor]));
    let mut coloured = String::new();
    let mut start = 0;
    while let Some(first) = line[start..].chars().next() {
        let rest = &line[start..];
        let until = |ends: &dyn Fn(char) -> bool| rest.find(ends).unwrap_or(rest.len());
        let (length, style) = match first {
            '#' => (until(&|character| character == '\n'), Style::new().dimmed()),
            '"' => (rest[1..].find('"').map_or(rest.len(), |end| end + 2), Style::new().green()),
            '0'..='9' => (until(&|character| !character.is_ascii_digit()), Style::new().yellow()),
            _ if is_name_character(first) => {
                let length = until(&|character| !is_name_character(character));
                (length, word_style(&rest[..length], names))
            }
            _ if brackets.is_some_and(|pair| pair.contains(&start)) => (1, Style::new().bold().underline()),
            _ => (first.len_utf8(), Style::new()),
        };
        coloured += &(&rest[..length]).style(style).to_string();
        start += length;
    }
    coloured
}

fn word_style(word: &str, names: &Names) -> Style {
    let builtin = BUILTINS.called(word);
    let keywords = [RESERVED, PREFIXES, STATEMENTS, CONNECTIVES, LOOP_WORDS, METHODS];
    if names.defined.iter().chain(&names.elements).any(|name| name == word) {
        Style::new().cyan()
    } else if builtin.is_some_and(|builtin| !builtin.is_command) {
        Style::new().blue()
    } else if builtin.is_some() || keywords.iter().any(|words| is_among(words, word)) {
        Style::new().bold().magenta()
    } else {
        Style::new()
    }
}

/// Where the bracket that ends `typed` opens and closes.
fn bracket_pair(typed: &str) -> Option<[usize; 2]> {
    let close = *typed.as_bytes().last()?;
    let open = [(b'(', b')'), (b'[', b']')].iter().find(|pair| pair.1 == close)?.0;
    let mut depth = 0;
    let start = typed.bytes().rposition(|byte| {
        depth += i64::from(byte == close) - i64::from(byte == open);
        depth == 0
    })?;
    Some([start, typed.len() - 1])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colouring_changes_no_character() {
        let line = "iso ⟨a | 2a⟩, R/(x²) \"open # é";
        for cursor in (0..=line.len()).filter(|&at| line.is_char_boundary(at)) {
            let coloured = highlight(line, Some(cursor), &Names::default());
            assert_ne!(coloured, line);
            assert_eq!(anstream::adapter::strip_str(&coloured).to_string(), line);
        }
    }

    #[test]
    fn a_closing_bracket_finds_its_partner() {
        assert_eq!(bracket_pair("R/(2(x + 1))"), Some([2, 11]));
        assert_eq!(bracket_pair("x)"), None);
    }
}

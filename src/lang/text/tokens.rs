//! A statement's plain spelling as words, brackets and signs.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    /// A number, or the `@3` of a stored file.
    Number,
    Text,
    /// Square brackets that hold only integers, with all of those.
    Row,
    Open,
    Close,
    Comma,
    /// What joins the parts of one operand, such as `+` and `..`.
    Operator,
    /// What ends an operand, such as `==`, `=` and `->`.
    Relation,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub start: usize,
    pub after_space: bool,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.kind == TokenKind::Word && self.text.eq_ignore_ascii_case(word)
    }
}

pub fn tokens(plain: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut at = 0;
    while at < plain.len() {
        let rest = plain[at..].trim_start_matches(' ');
        let start = plain.len() - rest.len();
        let Some((kind, length)) = first_token(rest) else { break };
        tokens.push(Token { kind, text: &rest[..length], start, after_space: start > at });
        at = start + length;
    }
    tokens
}

fn first_token(text: &str) -> Option<(TokenKind, usize)> {
    const RELATIONS: [&str; 10] = [".->", ".<=", ".>=", ".<", ".>", ".in", ".do", "==", "!=", "->"];
    let bytes = text.as_bytes();
    let run = |test: fn(&u8) -> bool| 1 + bytes[1..].iter().take_while(|byte| test(byte)).count();
    if let Some(relation) = RELATIONS.iter().find(|relation| text.starts_with(*relation)) {
        return Some((TokenKind::Relation, relation.len()));
    }
    Some(match bytes.first()? {
        b'0'..=b'9' | b'@' => (TokenKind::Number, run(u8::is_ascii_digit)),
        b'"' => (TokenKind::Text, text_length(bytes)),
        b'[' => match run(|byte| b"0123456789, -".contains(byte)) {
            length if bytes.get(length) == Some(&b']') => (TokenKind::Row, length + 1),
            _ => (TokenKind::Open, 1),
        },
        b'(' | b'<' => (TokenKind::Open, 1),
        b')' | b']' | b'>' => (TokenKind::Close, 1),
        b',' => (TokenKind::Comma, 1),
        b'=' | b':' | b'|' => (TokenKind::Relation, 1),
        b'.' => (TokenKind::Operator, text.len().min(2)),
        byte if is_letter(byte) => {
            (TokenKind::Word, run(|byte| is_letter(byte) || byte.is_ascii_digit() || *byte == b'\''))
        }
        _ => (TokenKind::Operator, 1),
    })
}

fn is_letter(byte: &u8) -> bool {
    byte.is_ascii_alphabetic() || *byte == b'_' || !byte.is_ascii()
}

/// With its quotes. A quote inside it is doubled.
fn text_length(bytes: &[u8]) -> usize {
    let mut at = 0;
    while bytes.get(at) == Some(&b'"') {
        at += 2 + memchr::memchr(b'"', &bytes[at + 1..]).expect("the scanner closed the quote");
    }
    at
}

//! A place in the text of a matrix file, and the tokens that all text formats share.

use super::decode;
use crate::error::{Error, Result};
use crate::monitor::checkpoint;

/// A matrix file's text, respelled in ASCII where a word processor would have changed it.
pub struct Source {
    text: Vec<u8>,
    /// The offsets at which a line that ended in a backslash was joined to the next.
    joins: Vec<usize>,
}

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    source: &'a Source,
    bytes: &'a [u8],
    pub offset: usize,
}

impl Source {
    pub fn new(bytes: Vec<u8>) -> Result<Self> {
        // One pass shows that most files need nothing done, where each step below would take a pass of its own.
        let is_tame = |byte: u8| (b' '..=b'~').contains(&byte) & (byte != b'\\') | (byte == b'\n');
        if bytes.chunks(1024).all(|chunk| chunk.iter().fold(true, |all, &byte| all & is_tame(byte))) {
            return Ok(Self { text: bytes, joins: Vec::new() });
        }
        let text = decode(bytes)?;
        let text = if text.is_ascii() { text } else { respell(&text) };
        let mut joined = Self { text: Vec::with_capacity(text.len()), joins: Vec::new() };
        for line in text.split_inclusive('\n') {
            match line.trim_end().strip_suffix('\\').filter(|_| !line.contains('#') && !line.contains("//")) {
                Some(start) => {
                    joined.text.extend(start.as_bytes());
                    joined.joins.push(joined.text.len());
                }
                None => joined.text.extend(line.as_bytes()),
            }
        }
        Ok(joined)
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { source: self, bytes: &self.text, offset: 0 }
    }
}

/// Compatibility normalisation would not do here: it turns 2² into 22.
fn respell(text: &str) -> String {
    let plain = text.chars().filter_map(|character| match character {
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}' => None,
        '‐'..='—' | '−' => Some('-'),
        '“' | '”' | '„' => Some('"'),
        '‘' | '’' => Some('\''),
        '·' | '×' | '∗' | '⋅' => Some('*'),
        'ˆ' => Some('^'),
        '！'..='～' => char::from_u32(u32::from(character) - u32::from('！') + u32::from('!')),
        _ if !character.is_ascii() && character.is_whitespace() => Some(' '),
        _ => Some(character),
    });
    plain.collect::<String>().replace('ﬁ', "fi")
}

impl<'a> Cursor<'a> {
    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.offset..]
    }

    pub fn at(&self, offset: usize) -> Self {
        Self { offset, ..*self }
    }

    /// A copy for which the text ends at this offset.
    pub fn until(&self, end: usize) -> Self {
        Self { bytes: &self.bytes[..end], ..*self }
    }

    /// The rest of the file, after the part that this cursor is confined to.
    pub fn after(&self) -> Self {
        self.source.cursor().at(self.bytes.len())
    }

    /// Goes to the end of the line, and returns a cursor that is confined to what was passed.
    pub fn take_line(&mut self) -> Self {
        let start = *self;
        self.offset += memchr::memchr(b'\n', self.rest()).unwrap_or(self.rest().len());
        start.until(self.offset)
    }

    /// A copy that ends where a comment starts.
    pub fn without_comment(&self) -> Self {
        let rest = self.rest();
        let starts_comment = |&at: &usize| rest[at] != b'/' || rest[at..].starts_with(b"//");
        let length = memchr::memchr2_iter(b'#', b'/', rest).find(starts_comment).unwrap_or(rest.len());
        self.until(self.offset + length)
    }

    /// Passes over the bytes that satisfy `accept`, and returns them.
    #[inline]
    pub fn take_while(&mut self, accept: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let length = rest.iter().position(|&byte| !accept(byte)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    /// Passes over white space and comments, and returns the next byte.
    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            match self.rest() {
                [b' ' | b'\t'..=b'\r', ..] => self.offset += 1,
                // The fence round a block of code, in text copied from a web page, passes as a comment.
                [b'#', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => _ = self.take_while(|byte| byte != b'\n'),
                [b'/', b'*', comment @ ..] => match memchr::memmem::find(comment, b"*/") {
                    Some(length) => self.offset += length + 4,
                    None => return Some(b'/'),
                },
                rest => return rest.first().copied(),
            }
        }
    }

    /// As [`Self::peek`], passing over commas and semicolons too.
    #[inline]
    pub fn peek_past_separators(&mut self) -> Option<u8> {
        while let Some(b',' | b';') = self.peek() {
            self.offset += 1;
        }
        self.rest().first().copied()
    }

    /// A copy that stands at the next token, for an error about it.
    pub fn mark(&mut self) -> Self {
        self.peek();
        *self
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.peek();
        let found = self.rest().starts_with(token.as_bytes());
        self.offset += if found { token.len() } else { 0 };
        found
    }

    pub fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    /// The name that stands here, which may be empty.
    pub fn name(&mut self) -> &'a str {
        let is_name = self.peek().is_some_and(|byte| !byte.is_ascii_digit());
        let name = self.take_while(|byte| is_name && (byte.is_ascii_alphanumeric() || byte == b'_'));
        str::from_utf8(name).expect("ASCII")
    }

    /// A string in double quotes, with its quotes and escapes.
    pub fn quoted(&mut self) -> Result<&'a [u8]> {
        let start = self.mark();
        self.expect("\"")?;
        loop {
            self.take_while(|byte| byte != b'"' && byte != b'\\');
            match self.rest() {
                [b'"', ..] => break,
                [b'\\', _, ..] => self.offset += 2,
                _ => return Err(start.error("this string has no closing quote")),
            }
        }
        self.offset += 1;
        Ok(&self.bytes[start.offset..self.offset])
    }

    /// Passes over a value that is not needed, up to the separator or closing bracket after it.
    pub fn skip_value(&mut self) -> Result<()> {
        let mut depth = 0usize;
        loop {
            if depth > 0 {
                let is_plain =
                    |chunk: &&[u8; 32]| chunk.iter().fold(true, |all, &it| all & (it.is_ascii_digit() | (it == b',')));
                self.offset += 32 * self.rest().as_chunks().0.iter().take_while(is_plain).count();
                self.take_while(|byte| byte.is_ascii_digit() || byte == b',');
            }
            match self.peek() {
                None if depth > 0 => return Err(self.expected("a closing bracket")),
                None | Some(b',' | b';' | b')' | b']' | b'}') if depth == 0 => return Ok(()),
                Some(b'"') => {
                    self.quoted()?;
                    continue;
                }
                Some(b'(' | b'[' | b'{') => depth += 1,
                Some(b')' | b']' | b'}') => depth -= 1,
                _ => {}
            }
            self.offset += 1;
        }
    }

    /// Calls `item` for each item between two brackets. Separators may be left over at the end of any line.
    pub fn list(&mut self, [open, close]: [&str; 2], mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        checkpoint();
        self.expect(open)?;
        loop {
            while let Some(b',' | b';') = self.peek() {
                let mut after = *self;
                after.take_while(|byte| b",; \t".contains(&byte));
                if !matches!(after.rest(), [] | [b'\n' | b'#' | b'/' | b']' | b'}', ..]) {
                    return Err(self.error("an entry is missing before this separator"));
                }
                *self = after;
            }
            if self.eat(close) {
                return Ok(());
            }
            item(self)?;
            if !self.eat(",") && !self.eat(";") && !self.rest().starts_with(close.as_bytes()) {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
        }
    }

    /// The line and column, as an editor shows them.
    pub fn place(&self) -> String {
        let before = &self.bytes[..self.offset];
        let joins = &self.source.joins[..self.source.joins.partition_point(|&join| join <= self.offset)];
        let line = 1 + memchr::memchr_iter(b'\n', before).count() + joins.len();
        let start = memchr::memrchr(b'\n', before).map(|newline| newline + 1).max(joins.last().copied());
        format!("line {line}, column {}", 1 + String::from_utf8_lossy(&before[start.unwrap_or(0)..]).chars().count())
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::Invalid(format!("{}: {cause}", self.place()))
    }

    pub fn limit(&self, cause: impl std::fmt::Display) -> Error {
        Error::Limit(format!("{}: {cause}", self.place()))
    }

    pub fn expected(&self, what: &str) -> Error {
        const SHOWN: usize = 16;
        let here = self.clone().mark();
        if here.rest().is_empty() && self.bytes.len() < self.source.text.len() {
            return here.error(format!("expected {what}, but the row ends here"));
        }
        if here.rest().is_empty() {
            return here.error(format!("expected {what}, but the file ends here. Is it cut short?"));
        }
        let text = String::from_utf8_lossy(&here.rest()[..here.rest().len().min(4 * SHOWN)]);
        let found = text.chars().take_while(|&character| character != '\n').take(SHOWN);
        let found: String = found.map(|character| if character.is_control() { ' ' } else { character }).collect();
        here.error(format!("expected {what}, but found `{}`", found.trim_end()))
    }
}

//! Finds the end of one statement, and spells it plainly on the way.

use super::plain::Plain;
use super::spelling::{self, is_invisible, is_name_character, plain_character, starts_name, superscript};
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::source::Span;
use crate::lang::{limits, words};

pub struct Scanned {
    pub span: Span,
    pub plain: Checked<Plain>,
    /// Where to look for the next statement.
    pub next: usize,
    /// Whether the text ended while the statement could still go on.
    pub goes_on: bool,
    /// Whether it is the `for ... do` of a loop.
    pub opens_loop: bool,
}

/// The first statement of `text` from byte `from`, if any is left.
pub fn scan(text: &str, from: usize) -> Option<Scanned> {
    let mut start = skip_blank(text, from);
    while let Some(c) = text[start..].chars().next().filter(|&c| plain_character(c) == ';') {
        start = skip_blank(text, start + c.len_utf8());
    }
    if start == text.len() {
        return None;
    }
    let mut scanner = Scanner { text, start, at: start, end: start, ..Scanner::default() };
    let scanned = scanner.statement();
    let goes_on = scanner.at == text.len() && scanner.goes_on();
    Some(match scanned.and_then(|()| scanner.all_closed()) {
        Ok(()) => {
            let Scanner { end, at: next, plain, opens_loop, .. } = scanner;
            Scanned { span: Span { start, end }, next, plain: Ok(plain), goes_on, opens_loop }
        }
        Err(fault) => {
            let next = line_end(text, scanner.at);
            let goes_on = goes_on && !scanner.broken;
            Scanned { span: Span { start, end: next }, next, plain: Err(fault), goes_on, opens_loop: false }
        }
    })
}

fn line_end(text: &str, from: usize) -> usize {
    text[from..].find('\n').map_or(text.len(), |length| from + length)
}

/// The end of the run of characters from `from` that pass `test`.
fn run_end(text: &str, from: usize, test: impl Fn(char) -> bool) -> usize {
    text[from..].find(|c| !test(c)).map_or(text.len(), |length| from + length)
}

/// Passes over spaces, comments and line ends.
fn skip_blank(text: &str, mut at: usize) -> usize {
    loop {
        at = run_end(text, at, |c| c.is_whitespace() || is_invisible(c));
        if !text[at..].starts_with('#') {
            return at;
        }
        at = line_end(text, at);
    }
}

fn word_at(text: &str, from: usize) -> &str {
    &text[from..run_end(text, from, |c| is_name_character(c) || is_invisible(c))]
}

struct Bracket {
    closer: char,
    span: Span,
    /// Whether it is that of `Path(`, where `<-` is an arrow.
    holds_quiver: bool,
}

#[derive(Default)]
struct Scanner<'a> {
    text: &'a str,
    start: usize,
    at: usize,
    /// The end of the last token.
    end: usize,
    plain: Plain,
    open: Vec<Bracket>,
    symbols: usize,
    /// In square brackets that hold only integers so far: their commas and signs, which count only if more comes.
    row_commas: Option<usize>,
    after_operator: bool,
    in_assertion: bool,
    opens_loop: bool,
    /// Whether a mistake was met that no further line can mend.
    broken: bool,
}

impl Scanner<'_> {
    fn goes_on(&self) -> bool {
        self.after_operator || !self.open.is_empty()
    }

    fn statement(&mut self) -> Checked<()> {
        if word_at(self.text, self.at).eq_ignore_ascii_case("help") {
            let rest = &self.text[self.at..run_end(self.text, self.at, |c| !matches!(c, '\n' | ';' | '#'))];
            let plain: String = rest.trim_end().chars().map(plain_character).collect();
            self.emit(&plain, self.at + rest.trim_end().len());
            return Ok(());
        }
        if self.text[self.at..].starts_with('@') {
            // A record of a stored file, which has its own reader.
            self.emit("@", line_end(self.text, self.at));
            return Ok(());
        }
        while !self.opens_loop && self.reach_next_token() {
            self.token().inspect_err(|_| self.broken = true)?;
        }
        Ok(())
    }

    /// Passes over what is blank, and says whether the statement has another token.
    fn reach_next_token(&mut self) -> bool {
        let next = skip_blank(self.text, self.at);
        let gap = &self.text[self.at..next];
        let Some(c) = self.text[next..].chars().next() else {
            self.at = next;
            return false;
        };
        // A reserved word cannot go on with an expression, so a forgotten bracket does not swallow the script.
        let begins_anew = || words::is_among(words::RESERVED_OPENERS, word_at(self.text, next));
        if gap.contains('\n') && (!self.goes_on() || begins_anew()) || plain_character(c) == ';' && self.open.is_empty()
        {
            return false;
        }
        if !gap.chars().all(is_invisible) {
            self.plain.push(" ", Span { start: self.at, end: next });
        }
        self.at = next;
        true
    }

    /// Writes `plain` for the text up to `end`.
    fn emit(&mut self, plain: &str, end: usize) {
        self.plain.push(plain, Span { start: self.at, end });
        (self.at, self.end) = (end, end);
    }

    fn token(&mut self) -> Checked<()> {
        let text = self.text;
        let mut characters = text[self.at..].chars();
        let typed = characters.next().expect("a token follows");
        let (c, following) = (plain_character(typed), characters.next());
        let here = Span { start: self.at, end: self.at + typed.len_utf8() };
        let pair_end = here.end + following.map_or(0, char::len_utf8);
        self.count(c, here)?;
        let after_value = !self.after_operator && self.end > self.start;
        let follows_vertex = after_value && self.open.last().is_some_and(|bracket| bracket.holds_quiver);
        self.after_operator = "+-*/^=:|,!.".contains(c);
        match (c, following.map(plain_character)) {
            ('0'..='9', _) if typed == c => {
                let end = run_end(text, self.at, |c| c.is_ascii_digit());
                self.emit(&text[self.at..end], end);
            }
            ('*', Some('*')) => self.emit("^", pair_end),
            ('-', Some('>')) => self.emit("->", pair_end),
            ('<', Some('-')) | ('←' | '⟵', _) if follows_vertex => {
                self.after_operator = true;
                self.emit(".->", if c == '<' { pair_end } else { here.end });
            }
            ('!', Some('=')) => self.emit("!=", pair_end),
            ('.', Some('.')) => self.emit("..", pair_end),
            ('@', Some('0'..='9')) => self.emit("@", here.end),
            ('<' | '>', _) if after_value && self.compares(typed, here) => {
                self.after_operator = true;
                self.emit(if c == '<' { ".<" } else { ".>" }, here.end);
            }
            ('(' | '[' | '<' | '{', _) => self.open(c, here)?,
            (')' | ']' | '>' | '}', _) => self.close(c, here)?,
            ('"' | '\'', _) => self.string(typed, here)?,
            ('0'..='9' | '+' | '-' | '*' | '/' | '^' | '=' | ':' | '|' | ',', _) => {
                self.emit(c.encode_utf8(&mut [0; 4]), here.end);
            }
            (';', _) => {
                self.all_closed()
                    .map_err(|fault| fault.hint("close it before the `;`; a matrix is [[1, 2], [3, 4]]"))?;
            }
            _ if starts_name(c) => self.name(after_value),
            _ => self.symbol(typed, here)?,
        }
        Ok(())
    }

    fn count(&mut self, c: char, here: Span) -> Checked<()> {
        match (c, self.row_commas.as_mut()) {
            ('0'..='9', _) => {}
            (',' | '-', Some(commas)) if self.after_operator != (c == ',') || self.plain.text.ends_with('[') => {
                *commas += 1
            }
            _ => {
                let commas = std::mem::replace(&mut self.row_commas, (c == '[').then_some(0));
                self.symbols += 1 + commas.filter(|_| c != ']').unwrap_or(0);
            }
        }
        let past = if self.symbols > limits::STATEMENT_SYMBOLS {
            format!("{} names, operators, commas and brackets", limits::STATEMENT_SYMBOLS)
        } else if self.at - self.start > limits::STATEMENT_BYTES {
            format!("{} bytes", limits::STATEMENT_BYTES)
        } else {
            return Ok(());
        };
        let fault = Fault::limit(here, format!("this statement is longer than the limit of {past}"));
        Err(fault.hint("keep large matrices in a file, and use `read`"))
    }

    fn name(&mut self, after_value: bool) {
        let word = word_at(self.text, self.at);
        self.in_assertion |= word.eq_ignore_ascii_case("assert");
        if word.eq_ignore_ascii_case("do") && after_value && self.is_loop_heading() {
            self.opens_loop = true;
            self.emit(".do", self.at + word.len());
        } else if word.is_ascii() {
            self.emit(word, self.at + word.len());
        } else {
            self.emit(&spelling::plain_name(word), self.at + word.len());
        }
    }

    fn symbol(&mut self, typed: char, here: Span) -> Checked<()> {
        if superscript(typed).is_some() {
            let end = run_end(self.text, self.at, |c| superscript(c).is_some());
            let exponent: String = self.text[self.at..end].chars().filter_map(superscript).collect();
            self.emit(&format!("^({exponent})"), end);
        } else if let Some(operator) = spelling::plain_symbol(typed) {
            self.after_operator = true;
            self.emit(operator, here.end);
        } else if typed == '∞' {
            self.emit("infinite", here.end);
        } else {
            let shown = if typed.is_control() { format!("U+{:04X}", typed as u32) } else { format!("`{typed}`") };
            let fault = Fault::new(here, format!("the character {shown} has no meaning here"));
            return Err(Fault { hint: spelling::advice(typed).map(str::to_owned), ..fault });
        }
        Ok(())
    }

    /// Whether the statement so far is `for X in L`.
    fn is_loop_heading(&self) -> bool {
        let parts = self.plain.text.split([' ', '.', '[', '(']).filter(|part| !part.is_empty());
        let parts: Vec<&str> = parts.skip_while(|part| words::is_among(words::PREFIXES, part)).take(4).collect();
        let is_heading =
            |first: &str, third: &str| first.eq_ignore_ascii_case("for") && third.eq_ignore_ascii_case("in");
        self.open.is_empty() && matches!(parts[..], [first, _, third, _] if is_heading(first, third))
    }

    /// Whether a `<` or `>` that follows a value compares it, and is no bracket.
    fn compares(&self, typed: char, here: Span) -> bool {
        let before = self.plain.text.trim_end();
        match typed {
            '>' => self.open.last().is_none_or(|bracket| bracket.closer != '>'),
            '<' if before.ends_with(['(', '[', '<']) || self.lists_names(here.end) => false,
            '<' => {
                // `gens <2, x>` is a mistake, but one with brackets.
                let touches_next = self.text[here.end..].starts_with(|c: char| !c.is_whitespace() && c != '=');
                let looks_open = touches_next && self.plain.text.ends_with(' ');
                !looks_open || self.in_assertion && self.open.is_empty()
            }
            _ => false,
        }
    }

    /// Whether what follows a `<` is the inside of `<a, b>`, `<a | ...>` or `<a = ...>`.
    fn lists_names(&self, from: usize) -> bool {
        let mut at = from;
        loop {
            let start = skip_blank(self.text, at);
            let word = word_at(self.text, start);
            let end = skip_blank(self.text, start + word.len());
            let mut after = self.text[end..].chars().map(plain_character);
            let is_name = word.starts_with(starts_name) && !spelling::plain_name(word).eq_ignore_ascii_case("infinite");
            match after.next() {
                Some('|' | '>') => return is_name || word.is_empty(),
                Some('=') => return is_name && after.next() != Some('='),
                Some(',') if is_name => at = end + self.text[end..].ceil_char_boundary(1),
                // The rest is yet to be typed.
                None => return at > from || is_name && start == from && self.plain.text.ends_with(' '),
                _ => return false,
            }
        }
    }

    fn open(&mut self, opener: char, span: Span) -> Checked<()> {
        if self.open.len() == limits::NESTING {
            return Err(Fault::limit(span, format!("brackets nest deeper than the limit of {}", limits::NESTING)));
        }
        let (plain, closer) = match opener {
            '(' => ("(", ')'),
            '{' => ("(", '}'),
            '[' => ("[", ']'),
            _ => ("<", '>'),
        };
        let holds_quiver = opener == '(' && self.plain.text.trim_end().ends_with("Path");
        self.open.push(Bracket { closer, span, holds_quiver });
        self.plain.nesting = self.plain.nesting.max(self.open.len());
        self.emit(plain, span.end);
        Ok(())
    }

    fn close(&mut self, closer: char, span: Span) -> Checked<()> {
        let typed = |span: Span| &self.text[span.start..span.end];
        match self.open.pop() {
            Some(bracket) if bracket.closer == closer => {}
            Some(bracket) => {
                let (wanted, opener, found) = (bracket.closer, typed(bracket.span), typed(span));
                return Err(Fault::new(span, format!("expected `{wanted}` to close the `{opener}`, found `{found}`")));
            }
            None => {
                return Err(Fault::new(span, format!("this `{}` closes nothing", typed(span))));
            }
        }
        self.emit(if closer == '}' { ')' } else { closer }.encode_utf8(&mut [0; 4]), span.end);
        Ok(())
    }

    fn all_closed(&self) -> Checked<()> {
        let Some(Bracket { closer, span, .. }) = self.open.last() else { return Ok(()) };
        let fault = Fault::new(*span, format!("this `{}` is never closed", &self.text[span.start..span.end]));
        let compares = if *closer == '>' { "; to compare, put a space on both sides of `<`" } else { "" };
        Err(fault.hint(format!("add a `{closer}`{compares}")))
    }

    /// Text in quotes. It ends at its own kind of closing quote, or failing that at any look-alike.
    fn string(&mut self, opener: char, here: Span) -> Checked<()> {
        let closer = match opener {
            '“' => '”',
            '‘' => '’',
            '„' => '“',
            '«' => '»',
            _ => opener,
        };
        let line = || self.text[here.end..].char_indices().take_while(|&(_, c)| c != '\n');
        let escaped = |index: usize| self.text[..here.end + index].ends_with('\\');
        let end =
            line().find(|&(index, c)| (c == closer || c == opener) && !escaped(index)).filter(|&(_, c)| c == closer);
        let Some((length, closer)) =
            end.or_else(|| line().find(|&(_, c)| plain_character(c) == plain_character(opener)))
        else {
            return Err(
                Fault::new(here, "this quote is never closed").hint("end the text with a quote on the same line")
            );
        };
        let content = self.text[here.end..here.end + length].replace("\\\"", "\"");
        if self.plain.text.ends_with('"') {
            self.emit(" ", self.at);
        }
        self.emit(&format!("\"{}\"", content.replace('"', "\"\"")), here.end + length + closer.len_utf8());
        Ok(())
    }
}

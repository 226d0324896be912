//! Marks in a statement what the grammar cannot tell: which words are commands or operators, and which spaces separate.
//!
//! Only eight words are reserved, so a statement may have several readings. `grammar/mip.pest` lists the marks.

use super::tokens::{Token, TokenKind, tokens};
use crate::lang::words::{CONNECTIVES, PREFIXES, RESERVED, is_among};
use crate::value::Kind;

/// What the words mean where the statement stands.
pub trait Vocabulary {
    /// The builtin with this name. Right before a round bracket, `Hom` is the constructor; elsewhere, the command.
    fn usage(&self, word: &str, before_bracket: bool) -> Option<Usage>;
    /// What the user's name or a generator of the current ring stands for.
    fn holds(&self, word: &str) -> Option<Kind>;
    fn commands(&self) -> Vec<&'static str>;
    /// A hint for a word that mip lacks.
    fn lead(&self, word: &str) -> Option<String>;
}

#[derive(Clone, Copy)]
pub struct Usage {
    pub is_command: bool,
    pub outranks_names: bool,
    pub most_operands: usize,
    pub gives: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// `order(M) + N` is the order of a sum.
    Commands,
    /// `order(M) + 1` is a sum of numbers.
    Calls,
    /// `x in y` is a product of three names, and `dim x` of two.
    Names,
}

/// A plain spelling with its marks.
#[derive(Default)]
pub struct Marked {
    pub text: String,
    /// Where in `text` the marks are, in order. Each is one byte.
    marks: Vec<usize>,
}

impl Marked {
    /// `is_statement` is false for a value inside a text.
    pub fn new(plain: &str, is_statement: bool, reading: Reading, vocabulary: &dyn Vocabulary) -> Marked {
        let first_word = plain.split(|c: char| !super::is_name_character(c)).next().unwrap_or_default();
        if is_statement && first_word.eq_ignore_ascii_case("help") {
            return Marked { text: plain.to_owned(), marks: Vec::new() };
        }
        let tokens = tokens(plain);
        let mut marker = Marker {
            tokens: &tokens,
            reading,
            vocabulary,
            marks: Vec::new(),
            place: if is_statement { Place::Statement } else { Place::Clause },
            operands_left: vec![None],
        };
        let mut at = if is_statement { marker.opening() } else { 0 };
        while at < tokens.len() {
            at = marker.token(at);
        }
        marker.marks.sort_by_key(|mark| mark.before);
        let mut marked = Marked::default();
        let mut copied = 0;
        for Mark { before, sign } in marker.marks {
            marked.text.push_str(&plain[copied..before]);
            marked.marks.push(marked.text.len());
            marked.text.push(sign);
            copied = before;
        }
        marked.text.push_str(&plain[copied..]);
        marked
    }

    /// The place in the plain spelling of a place in `text`.
    pub fn plain_offset(&self, offset: usize) -> usize {
        offset - self.marks.partition_point(|&mark| mark < offset)
    }
}

struct Mark {
    before: usize,
    sign: char,
}

/// What the next token follows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// The start of a statement, `assert`, a question, or the `=` of a map.
    Statement,
    /// A bracket, a comparison, `and` or the like, where a command may begin too.
    Clause,
    Operator,
    Value,
}

struct Marker<'a> {
    tokens: &'a [Token<'a>],
    reading: Reading,
    vocabulary: &'a dyn Vocabulary,
    marks: Vec<Mark>,
    place: Place,
    /// For the statement and each open bracket: how many more operands its command takes, if it is amid those.
    operands_left: Vec<Option<usize>>,
}

impl Marker<'_> {
    fn mark(&mut self, before: usize, sign: char) {
        self.marks.push(Mark { before, sign });
    }

    fn is(&self, at: usize, text: &str) -> bool {
        self.tokens.get(at).is_some_and(|token| token.text.eq_ignore_ascii_case(text))
    }

    /// Whether the token is `text`, with no space before it.
    fn touches(&self, at: usize, text: &str) -> bool {
        self.tokens.get(at).is_some_and(|token| !token.after_space && token.text.starts_with(text))
    }

    fn starts_value(&self, at: usize) -> bool {
        let Some(token) = self.tokens.get(at) else { return false };
        match token.kind {
            TokenKind::Word | TokenKind::Number | TokenKind::Text | TokenKind::Row | TokenKind::Open => true,
            _ => token.text == "-" && token.after_space && self.touches(at + 1, ""),
        }
    }

    fn operands(&mut self) -> &mut Option<usize> {
        self.operands_left.last_mut().expect("the brackets are matched")
    }

    /// Passes the prefixes, and the words of `ask` and `for`.
    fn opening(&mut self) -> usize {
        let mut at = 0;
        while self.tokens.get(at).is_some_and(|token| is_among(PREFIXES, token.text)) && self.starts_value(at + 1) {
            at += 1;
        }
        if self.is(at, "for") && self.is(at + 2, "in") && self.reading != Reading::Names {
            self.mark(self.tokens[at + 2].start, '.');
            self.place = Place::Clause;
            return at + 3;
        }
        if self.is(at, "ask") {
            let text = at + 1 + usize::from(self.is_format(at + 1));
            if self.tokens.get(text).is_some_and(|token| token.kind == TokenKind::Text) {
                if text > at + 1 {
                    self.mark(self.tokens[at + 1].start, '.');
                }
                return text + 1 + usize::from(self.is(text + 1, ","));
            }
        }
        at
    }

    fn is_format(&self, at: usize) -> bool {
        self.reading != Reading::Names && self.touches(at + 1, "\"") && self.tokens[at].text == "f"
    }

    /// Marks the token, and returns the position of the next.
    fn token(&mut self, at: usize) -> usize {
        let token = self.tokens[at];
        self.place = match token.kind {
            TokenKind::Word if is_among(RESERVED, token.text) => return self.reserved_word(at),
            TokenKind::Word if self.is_connective(at) => {
                self.mark(token.start, '.');
                *self.operands() = None;
                if token.is_word("for") { Place::Operator } else { Place::Clause }
            }
            TokenKind::Word => return self.word(at),
            TokenKind::Number | TokenKind::Text | TokenKind::Row => {
                self.separate(at);
                Place::Value
            }
            TokenKind::Open => {
                self.separate(at);
                self.operands_left.push(None);
                Place::Clause
            }
            TokenKind::Close => {
                self.operands_left.pop();
                Place::Value
            }
            TokenKind::Comma => self.comma(at),
            TokenKind::Operator => Place::Operator,
            TokenKind::Relation => {
                *self.operands() = None;
                let defines_map = token.text == "=" && self.operands_left.len() == 1 && self.has_word_before("map", at);
                if defines_map { Place::Statement } else { Place::Clause }
            }
        };
        at + 1
    }

    fn has_word_before(&self, word: &str, at: usize) -> bool {
        self.tokens[..at].iter().take(PREFIXES.len() + 1).any(|token| token.is_word(word))
    }

    fn reserved_word(&mut self, at: usize) -> usize {
        let token = self.tokens[at];
        *self.operands() = None;
        if token.is_word("not") && self.place == Place::Value && self.is(at + 1, "in") {
            self.mark(self.tokens[at + 1].start, '.');
            self.place = Place::Clause;
            return at + 2;
        }
        self.place = match self.place {
            Place::Statement | Place::Clause if token.is_word("not") || token.is_word("assert") => self.place,
            _ => Place::Operator,
        };
        at + 1
    }

    fn is_connective(&self, at: usize) -> bool {
        let token = self.tokens[at];
        let is_between_values = self.place == Place::Value && self.starts_value(at + 1);
        let is_whole = !token.is_word("for") || self.is(at + 2, "in") || self.is(at + 2, ".in");
        self.reading != Reading::Names && is_among(CONNECTIVES, token.text) && is_between_values && is_whole
    }

    fn word(&mut self, at: usize) -> usize {
        let token = self.tokens[at];
        if let Some(usage) = self.command(at) {
            self.mark(token.start, '$');
            if usage.gives == Kind::Nothing && usage.most_operands == 1 {
                self.mark(token.end(), ':');
                self.place = Place::Clause;
            } else {
                *self.operands() = Some(usage.most_operands - 1);
                // `order syzygy M`.
                let may_nest = self.place == Place::Statement && usage.most_operands == 1;
                self.place = if may_nest { Place::Clause } else { Place::Operator };
            }
            return at + 1;
        }
        self.separate(at);
        self.place = Place::Value;
        if self.is_format(at) {
            self.mark(token.start, '.');
            return at + 2;
        }
        if let Some(last) = self.number_to_bracket(at) {
            self.mark(token.start, '(');
            self.mark(self.tokens[last].end(), ')');
        }
        at + 1
    }

    /// The builtin, if this word is one that takes what follows as its operands.
    fn command(&self, at: usize) -> Option<Usage> {
        let word = self.tokens[at].text;
        if !matches!(self.place, Place::Statement | Place::Clause) || !self.starts_value(at + 1) {
            return None;
        }
        let next = self.tokens[at + 1];
        let is_called = self.touches(at + 1, "(");
        let usage = self.vocabulary.usage(word, is_called).filter(|usage| usage.most_operands > 0)?;
        if self.place == Place::Statement && usage.outranks_names {
            let takes_all = usage.gives == Kind::Nothing || self.reading != Reading::Calls && !self.computes(at + 1);
            return (!is_called || takes_all).then_some(usage);
        }
        let is_apart = next.after_space && (usage.is_command || !matches!(next.kind, TokenKind::Open | TokenKind::Row));
        let is_free = self.vocabulary.holds(word).is_none() || usage.is_command && self.place == Place::Statement;
        let is_connective = is_among(CONNECTIVES, next.text) && self.starts_value(at + 2);
        let is_operand = !is_among(RESERVED, next.text) && !is_connective;
        (self.reading != Reading::Names && is_apart && is_free && is_operand).then_some(usage)
    }

    /// Whether a number that is no literal follows this bracket in the same operand, as in `order(R)/order(M)`.
    fn computes(&self, bracket: usize) -> bool {
        let rest = self.tokens[self.closer(bracket) + 1..].iter();
        let is_operand = |token: &&Token| token.kind != TokenKind::Relation && !is_among(CONNECTIVES, token.text);
        let is_number = |token: &Token| {
            let called = || self.vocabulary.usage(token.text, true).map(|usage| usage.gives);
            matches!(self.vocabulary.holds(token.text).or_else(called), Some(Kind::Integer | Kind::Count | Kind::List))
        };
        let goes_on = self.tokens.get(self.closer(bracket) + 1).is_some_and(|token| token.kind == TokenKind::Operator);
        self.reading != Reading::Names && goes_on && rest.take_while(is_operand).any(is_number)
    }

    /// The position of the token that closes a bracket, or of a row itself.
    fn closer(&self, opener: usize) -> usize {
        let mut depth = 0;
        let closes = |token: &Token| {
            depth += i32::from(token.kind == TokenKind::Open) - i32::from(token.kind == TokenKind::Close);
            depth == 0
        };
        opener + self.tokens[opener..].iter().position(closes).expect("the brackets are matched")
    }

    /// An exponent or a modulus is one token or one bracket. This finds the last token of one that needs brackets:
    /// the `n` of `Z/n[x]`, the call in `R^gens(M)`, or the item in `M^L[1]`.
    fn number_to_bracket(&self, at: usize) -> Option<usize> {
        let word = self.tokens[at].text;
        let before = |back: usize, text: &str| at >= back && self.tokens[at - back].text == text;
        let is_exponent = before(1, "^") || before(1, "-") && before(2, "^");
        let is_modulus = before(1, "/") && before(2, "Z") && self.vocabulary.holds("Z").is_none();
        if self.reading == Reading::Names || !is_exponent && !is_modulus {
            return None;
        }
        let held = self.vocabulary.holds(word);
        let called = self.vocabulary.usage(word, true).filter(|_| held.is_none() && self.touches(at + 1, "("));
        let last = if called.is_some() { self.closer(at + 1) } else { at };
        match called.map(|usage| usage.gives).or(held) {
            Some(Kind::List) if self.touches(last + 1, "[") => Some(self.closer(last + 1)),
            Some(Kind::Integer | Kind::Count | Kind::Any) => (called.is_some() || is_modulus).then_some(last),
            None | Some(Kind::Element) => (is_modulus && word != "Z" && !self.is(at + 1, "(")).then_some(at),
            _ => None,
        }
    }

    /// Between a command's operands, a space separates unless an operator stands beside it.
    fn separate(&mut self, at: usize) {
        if self.place != Place::Value {
            return;
        }
        let [previous, token] = [self.tokens[at - 1], self.tokens[at]];
        let is_apart = token.after_space || token.kind == TokenKind::Text || previous.kind == TokenKind::Text;
        let is_matrix = previous.text == "coker" && token.text.starts_with('[');
        if let Some(left) = self.operands().as_mut().filter(|_| is_apart && !is_matrix) {
            *left = left.saturating_sub(1);
            self.mark(token.start, ';');
        }
    }

    /// In brackets, a comma ends a command that has all its operands.
    fn comma(&mut self, at: usize) -> Place {
        let is_outermost = self.operands_left.len() == 1;
        let is_followed = self.tokens.get(at + 1).is_some_and(|token| token.kind != TokenKind::Close);
        let Some(left) = self.operands().filter(|&left| is_followed && (left > 0 || is_outermost)) else {
            *self.operands() = None;
            return Place::Clause;
        };
        *self.operands() = Some(left.saturating_sub(1));
        self.mark(self.tokens[at].start, ';');
        Place::Operator
    }
}

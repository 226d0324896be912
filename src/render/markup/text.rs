//! A run of words and formulas.

use crate::linalg::Natural;
use std::fmt::Display;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpanKind {
    Words,
    /// Our own notation, such as `Hom(M, N)` or `⊕`.
    Formula,
    Superscript,
    Subscript,
    /// A name or an expression in the language, which the user can type back in.
    Expression,
    /// A piece of a statement, quoted.
    Code,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Normal,
    Strong,
    Yes,
    No,
    Aside,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub kind: SpanKind,
    pub tone: Tone,
    pub content: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(Vec<Span>);

/// Fills each `{}` of a template. In the template, and never in what fills it, `$…$` is a formula in which `^` and `_`
/// raise and lower the next character or `{}`, and backquotes quote code.
macro_rules! text {
    ($template:expr $(, $argument:expr)* $(,)?) => {
        $crate::render::markup::Text::fill($template, vec![$($crate::render::markup::Text::from($argument)),*])
    };
}
pub(crate) use text;

impl Text {
    pub fn expression(source: impl Display) -> Self {
        Self::of(SpanKind::Expression, source)
    }

    pub fn code(source: impl Display) -> Self {
        Self::of(SpanKind::Code, source)
    }

    fn of(kind: SpanKind, content: impl Display) -> Self {
        Text(vec![Span { kind, tone: Tone::Normal, content: content.to_string() }])
    }

    pub fn spans(&self) -> &[Span] {
        &self.0
    }

    pub fn toned(mut self, tone: Tone) -> Self {
        self.0.iter_mut().for_each(|span| span.tone = tone);
        self
    }

    pub fn join(items: impl IntoIterator<Item = Text>, separator: &Text) -> Self {
        let mut joined = Text::default();
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                joined.0.extend_from_slice(&separator.0);
            }
            joined.0.extend(item.0);
        }
        joined
    }

    /// The body of [`text!`].
    pub fn fill(template: &str, arguments: Vec<Text>) -> Self {
        let mut filled = Text::default();
        let mut arguments = arguments.into_iter();
        let mut mode = SpanKind::Words;
        let mut script = None;
        let mut characters = template.chars().peekable();
        while let Some(character) = characters.next() {
            match (character, mode) {
                ('$', SpanKind::Words) => mode = SpanKind::Formula,
                ('`', SpanKind::Words) => mode = SpanKind::Code,
                ('$', SpanKind::Formula) | ('`', SpanKind::Code) => mode = SpanKind::Words,
                ('^', SpanKind::Formula) => script = Some(SpanKind::Superscript),
                ('_', SpanKind::Formula) => script = Some(SpanKind::Subscript),
                ('{', _) if characters.next_if_eq(&'}').is_some() => {
                    let kind = script.take().unwrap_or(mode);
                    for span in arguments.next().expect("an argument for each {}").0 {
                        let keeps_kind =
                            mode == SpanKind::Words || kind == SpanKind::Formula && span.kind != SpanKind::Words;
                        filled.push(if keeps_kind { span.kind } else { kind }, span.tone, &span.content);
                    }
                }
                _ => filled.push(script.take().unwrap_or(mode), Tone::Normal, character.encode_utf8(&mut [0; 4])),
            }
        }
        filled
    }

    fn push(&mut self, kind: SpanKind, tone: Tone, content: &str) {
        match self.0.last_mut() {
            Some(last) if last.kind == kind && last.tone == tone => last.content.push_str(content),
            _ => self.0.push(Span { kind, tone, content: content.to_owned() }),
        }
    }
}

impl From<&str> for Text {
    fn from(words: &str) -> Self {
        Text::of(SpanKind::Words, words)
    }
}

impl From<String> for Text {
    fn from(words: String) -> Self {
        Text::of(SpanKind::Words, words)
    }
}

impl From<usize> for Text {
    fn from(number: usize) -> Self {
        Text::of(SpanKind::Words, number)
    }
}

impl From<&Natural> for Text {
    fn from(number: &Natural) -> Self {
        crate::render::phrases::number(number)
    }
}

impl From<&Text> for Text {
    fn from(text: &Text) -> Self {
        text.clone()
    }
}

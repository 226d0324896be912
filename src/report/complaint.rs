//! Errors and failed assertions, with a pointer to their place in the text.

use crate::lang::{Assertion, Source, Span};
use crate::render::markup::Text;
use crate::render::phrases::shortened;
use crate::render::terminal::{Terminal, to_ascii};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// A line may hold a whole matrix, so only this many characters are quoted of the place and of what follows it.
const CONTEXT: usize = 400;
/// What the renderer puts before a message or a hint, at most.
const LABEL: usize = "assertion failed: ".len();

#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub source: &'a Source,
    pub span: Span,
    /// Text typed at the prompt needs no file name or line number.
    pub is_named: bool,
}

impl Place<'_> {
    pub fn line(&self) -> usize {
        self.source.line_of(self.span.start)
    }

    /// Counted in characters, from 1.
    pub fn column(&self) -> usize {
        self.before().chars().count() + 1
    }

    fn before(&self) -> &str {
        self.source.text[..self.span.start].rsplit('\n').next().unwrap_or_default()
    }
}

pub struct Complaint<'a> {
    heading: &'static str,
    pub message: String,
    pub hint: Option<String>,
    pub place: Option<Place<'a>>,
}

impl<'a> Complaint<'a> {
    pub fn error(message: String, hint: Option<String>, place: Option<Place<'a>>) -> Self {
        Complaint { heading: "error", message, hint, place }
    }

    pub fn failed_assertion(assertion: &Assertion, place: Place<'a>) -> Self {
        let Assertion { subject, wanted, .. } = assertion;
        let value = shortened(&subject.value.to_string());
        let message = format!("the value of `{}` is {value}, and should be {wanted}", subject.name);
        Complaint { heading: "assertion failed", message, hint: None, place: Some(place) }
    }

    pub fn render(&self, terminal: Terminal) -> String {
        let prose = Terminal { width: terminal.width.saturating_sub(LABEL), colour: false, ..terminal };
        let wrapped = |message: &str| {
            let paragraphs: Vec<_> = message.lines().map(|line| Text::from(line).into()).collect();
            prose.render(&paragraphs).trim_end().to_owned()
        };
        let mut group = Group::with_title(Level::ERROR.with_name(self.heading).secondary_title(wrapped(&self.message)));
        if let Some(place) = self.place {
            let (quoted, marked) = quotation(place, terminal.unicode);
            let snippet = Snippet::source(quoted).line_start(place.line()).line_numbering(place.is_named);
            let path = place.is_named.then_some(place.source.name.as_str());
            group =
                group.element(snippet.path(path).annotation(AnnotationKind::Primary.span(marked.start..marked.end)));
        }
        if let Some(hint) = &self.hint {
            group = group.element(Level::HELP.message(wrapped(hint)));
        }
        let renderer = if terminal.colour { Renderer::styled() } else { Renderer::plain() };
        renderer.term_width(terminal.width.max(2 * LABEL)).render(&[group]) + "\n"
    }
}

/// The line on which the place starts, and the part of that line to mark.
fn quotation(place: Place, unicode: bool) -> (String, Span) {
    let spelled = |text: &str| if unicode { text.to_owned() } else { to_ascii(text) };
    let clipped = |text: &str| spelled(&text.chars().take(CONTEXT).collect::<String>());
    let rest = place.source.text[place.span.start..].split('\n').next().unwrap_or_default();
    let (marked, after) = rest.split_at(rest.len().min(place.span.end - place.span.start));
    let after = if marked.chars().count() > CONTEXT { "" } else { after };
    let (before, marked) = (spelled(place.before()), clipped(marked));
    let span = Span { start: before.len(), end: before.len() + marked.len() };
    (before + &marked + &clipped(after), span)
}

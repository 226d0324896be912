//! One line of a terminal, with its colours kept apart so that it can be measured and broken.

use super::{Terminal, symbols};
use crate::render::markup::{SpanKind, Text, Tone};
use owo_colors::{OwoColorize, Style};
use unicode_width::UnicodeWidthChar;

#[derive(Clone, Copy)]
struct Glyph {
    character: char,
    style: Style,
    /// Inside a formula, where a line breaks only if it has to.
    bound: bool,
}

#[derive(Clone, Default)]
pub struct Line(Vec<Glyph>);

impl Line {
    pub fn new(text: &Text, terminal: &Terminal) -> Self {
        let mut glyphs = Vec::new();
        for span in text.spans() {
            let style = match (span.tone, span.kind) {
                (Tone::Strong, _) => Style::new().bold(),
                (Tone::Yes, _) => Style::new().bold().green(),
                (Tone::No, _) => Style::new().bold().red(),
                (Tone::Aside, _) => Style::new().dimmed(),
                (Tone::Normal, SpanKind::Code | SpanKind::Expression) => Style::new().cyan(),
                (Tone::Normal, _) => Style::new(),
            };
            // A control character in a script must not steer the terminal.
            let printable = |character: char| if character.is_control() { ' ' } else { character };
            let bound = span.kind != SpanKind::Words;
            let spelling = match symbols::spell(span, terminal.unicode) {
                code if span.kind == SpanKind::Code && !terminal.colour => format!("`{code}`"),
                spelling => spelling,
            };
            glyphs.extend(spelling.chars().map(|character| Glyph { character: printable(character), style, bound }));
        }
        Line(glyphs)
    }

    pub fn spaces(count: usize) -> Self {
        Line(vec![Glyph { character: ' ', style: Style::new(), bound: false }; count])
    }

    pub fn width(&self) -> usize {
        self.0.iter().map(|glyph| glyph.character.width().unwrap_or(0)).sum()
    }

    pub fn then(mut self, next: &Line) -> Self {
        self.0.extend_from_slice(&next.0);
        self
    }

    pub fn left_in(self, width: usize) -> Self {
        let room = width.saturating_sub(self.width());
        self.then(&Line::spaces(room))
    }

    pub fn right_in(&self, width: usize) -> Self {
        Line::spaces(width.saturating_sub(self.width())).then(self)
    }

    pub fn centred_in(&self, width: usize) -> Self {
        Line::spaces(width.saturating_sub(self.width()) / 2).then(self).left_in(width)
    }

    /// Breaks the line to fit `width`, indenting all but the first piece by `hang`.
    pub fn wrapped(&self, width: usize, hang: usize) -> Vec<Line> {
        let mut lines = Vec::new();
        let mut rest = self.0.as_slice();
        loop {
            let indent = if lines.is_empty() { 0 } else { hang };
            let (line, tail) = rest.split_at(break_point(rest, width.saturating_sub(indent)));
            lines.push(Line::spaces(indent).then(&Line(line.to_vec())));
            rest = &tail[tail.iter().take_while(|glyph| glyph.character == ' ').count()..];
            if rest.is_empty() {
                return lines;
            }
        }
    }

    /// Appends the line and its end to `output`, without trailing spaces.
    pub fn write(&self, output: &mut String, colour: bool) {
        let end = self.0.iter().rposition(|glyph| glyph.character != ' ').map_or(0, |last| last + 1);
        for run in self.0[..end].chunk_by(|a, b| a.style == b.style) {
            let characters: String = run.iter().map(|glyph| glyph.character).collect();
            output.push_str(&if colour { characters.style(run[0].style).to_string() } else { characters });
        }
        output.push('\n');
    }
}

/// How many glyphs go on a line. A break in a formula follows a comma or an operator where it can, because the
/// language continues a statement there.
fn break_point(glyphs: &[Glyph], width: usize) -> usize {
    let mut used = 0;
    let overflows = |glyph: &Glyph| {
        used += glyph.character.width().unwrap_or(0);
        used > width
    };
    let Some(limit) = glyphs.iter().position(overflows) else { return glyphs.len() };
    let spaces = || (1..=limit).rev().filter(|&at| glyphs[at].character == ' ');
    spaces()
        .find(|&at| !glyphs[at].bound && at > limit / 2)
        .or_else(|| spaces().find(|&at| ",+-⊕".contains(glyphs[at - 1].character) && at > limit / 2))
        .or_else(|| spaces().next())
        .unwrap_or(limit.max(1))
}

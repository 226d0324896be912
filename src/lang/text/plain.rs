//! A statement in its plain spelling, which remembers where each part was typed.

use crate::lang::source::Span;

#[derive(Debug, Default)]
pub struct Plain {
    pub text: String,
    /// The most brackets open at once.
    pub nesting: usize,
    /// The places from which the two spellings run in step again, in order.
    anchors: Vec<Anchor>,
}

#[derive(Clone, Copy, Debug)]
struct Anchor {
    plain: usize,
    typed: usize,
}

impl Plain {
    /// Appends the plain spelling of what was typed at `typed`.
    pub fn push(&mut self, text: &str, typed: Span) {
        self.anchor(typed.start);
        self.text.push_str(text);
        self.anchor(typed.end);
    }

    fn anchor(&mut self, typed: usize) {
        let plain = self.text.len();
        if self.anchors.last().is_none_or(|last| last.typed + (plain - last.plain) != typed) {
            self.anchors.push(Anchor { plain, typed });
        }
    }

    /// Where in `source` the plain text from `start` to `end` was typed.
    pub fn typed(&self, source: &str, start: usize, end: usize) -> Span {
        Span { start: source.floor_char_boundary(self.offset(start)), end: source.ceil_char_boundary(self.offset(end)) }
    }

    fn offset(&self, plain: usize) -> usize {
        let next = self.anchors.partition_point(|anchor| anchor.plain <= plain);
        let Some(before) = next.checked_sub(1).map(|index| self.anchors[index]) else { return 0 };
        let typed = before.typed + (plain - before.plain);
        self.anchors.get(next).map_or(typed, |after| typed.min(after.typed))
    }
}

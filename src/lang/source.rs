//! A script's text, and places in it.

use std::path::PathBuf;

/// The first line of a file that `save` or `write` made ends in the version of its format.
pub(super) const STORED_HEADING: &str = "# mip definitions, format ";
pub(super) const STORED_VERSION: u32 = 2;

/// A range of bytes of a [`Source`], on character boundaries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

/// Text to run: a file, a line typed at the prompt, or an argument.
#[derive(Clone, Debug)]
pub struct Source {
    /// What messages call it.
    pub name: String,
    /// The text, whose lines end in `\n`.
    pub text: String,
    /// Where the files that it names are found.
    pub folder: PathBuf,
    /// The number of its first line.
    pub first_line: usize,
}

impl Source {
    /// Text whose files are found in the working folder.
    pub fn new(name: &str, text: &str) -> Source {
        let text = text.replace("\r\n", "\n").replace(['\r', '\u{b}', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
        Source { name: name.to_owned(), text, folder: PathBuf::new(), first_line: 1 }
    }

    /// The format, if `save` or `write` made this text.
    pub(super) fn stored_version(&self) -> Option<u32> {
        self.text.strip_prefix(STORED_HEADING)?.lines().next()?.trim().parse().ok()
    }

    /// The number of the line that holds this byte.
    pub fn line_of(&self, offset: usize) -> usize {
        self.first_line + self.text[..offset].matches('\n').count()
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }
}

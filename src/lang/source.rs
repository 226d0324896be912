//! A script's text, and places in it.

use crate::error::{Error, Result};
use crate::formats;
use std::path::{Path, PathBuf};

/// The first line of a file that `save` or `write` made ends in the version of its format.
pub(super) const STORED_HEADING: &str = "# mip definitions, format ";
pub(super) const STORED_VERSION: u32 = 1;

/// A range of bytes of a [`Source`], on character boundaries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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

    /// A script in any encoding, whose files are found beside it.
    pub fn read(path: &Path) -> Result<Source> {
        let source = Source::new(&path.display().to_string(), &formats::read_text(path)?);
        let version =
            source.text.strip_prefix(STORED_HEADING).and_then(|rest| rest.lines().next()?.trim().parse().ok());
        if let Some(version) = version.filter(|&version: &u32| version > STORED_VERSION) {
            return Err(Error::Invalid(format!(
                "{} is in format {version}, and this mip reads up to format {STORED_VERSION}; install a newer mip",
                source.name
            )));
        }
        Ok(Source { folder: path.parent().unwrap_or(Path::new("")).to_owned(), ..source })
    }

    /// The number of the line that holds this byte.
    pub fn line_of(&self, offset: usize) -> usize {
        self.first_line + self.text[..offset].matches('\n').count()
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }
}

//! Finds the rows of a table, and which of them belong together. Text that might change a matrix is an error.

use super::cells::ABBREVIATED;
use super::lines;
use crate::error::Result;
use crate::formats::cursor::Cursor;
use crate::monitor::checkpoint;

/// The calls that Python and Macaulay2 print round a list of rows, which leave it as it is.
const WRAPPERS: [&str; 6] = ["array", "matrix", "Matrix", "tensor", "np", "numpy"];

pub struct Row<'a> {
    /// Matlab prints a wide row in several parts.
    pub parts: Vec<Cursor<'a>>,
    pub follows_gap: bool,
}

/// Rows with nothing but empty lines between them.
pub struct Block<'a> {
    pub name: Option<&'a str>,
    /// The `Z(q)` that GAP's `Display` says `z` is.
    pub root: Option<Cursor<'a>>,
    pub rows: Vec<Row<'a>>,
}

#[derive(Default)]
pub struct Layout<'a> {
    pub blocks: Vec<Block<'a>>,
    pub captions: Vec<Cursor<'a>>,
    pub has_bars: bool,
    /// How many of the last blocks can take more rows. Sage and Macaulay2 print a list of matrices side by side.
    open: usize,
    name: Option<&'a str>,
    root: Option<Cursor<'a>>,
    follows_gap: bool,
    has_row_labels: bool,
    /// The row that the next line goes on with, under Matlab's `Columns 14 through 20`.
    continued: Option<usize>,
    /// The brackets that are open round the rows.
    depth: usize,
}

impl<'a> Layout<'a> {
    pub fn of(mut cursor: Cursor<'a>) -> Result<Self> {
        let has_bar = memchr::memchr(b'|', cursor.rest()).is_some();
        let has_bars = has_bar && cursor.rest().split(|&byte| byte == b'\n').any(lines::is_barred);
        let mut layout = Layout { has_bars, ..Layout::default() };
        loop {
            checkpoint();
            let before = cursor;
            if cursor.peek().is_none() {
                break;
            }
            if memchr::memchr_iter(b'\n', before.until(cursor.offset).rest()).nth(1).is_some() {
                layout.gap();
            }
            if lines::is_prompt(cursor.rest()) {
                cursor.take_line();
                layout.close();
            } else if has_bars {
                layout.barred_line(cursor.take_line())?;
            } else {
                layout.line(&mut cursor)?;
            }
        }
        if layout.depth > 0 { Err(cursor.expected("a closing bracket")) } else { Ok(layout) }
    }

    fn gap(&mut self) {
        self.follows_gap = true;
        if self.open > 1 {
            self.close();
        }
    }

    fn close(&mut self) {
        self.open = 0;
        self.continued = None;
    }

    /// Adds a row to each of so many matrices that stand side by side.
    fn push(&mut self, rows: &[Cursor<'a>]) {
        if rows.iter().all(|row| lines::is_rule(row.rest())) {
            return;
        }
        if self.open != rows.len() {
            self.open = rows.len();
            for _ in rows {
                self.blocks.push(Block { name: self.name.take(), root: self.root, rows: Vec::new() });
            }
        }
        let follows_gap = std::mem::take(&mut self.follows_gap);
        let first = self.blocks.len() - rows.len();
        for (block, &part) in self.blocks[first..].iter_mut().zip(rows) {
            match self.continued.and_then(|index| block.rows.get_mut(index)) {
                Some(row) => row.parts.push(part),
                None => block.rows.push(Row { parts: vec![part], follows_gap }),
            }
        }
        self.continued = self.continued.map(|index| index + 1);
    }

    /// Macaulay2 prints a label and degrees before the bars, and the type below on lines of its own.
    fn barred_line(&mut self, line: Cursor<'a>) -> Result<()> {
        let bars: Vec<usize> = memchr::memchr_iter(b'|', line.rest()).map(|index| line.offset + index).collect();
        if bars.is_empty() {
            self.close();
            return Ok(());
        }
        if bars.len() == 1 || !lines::is_barred(line.rest()) {
            return Err(line.error("this row is broken across lines. In Macaulay2, set printWidth = 0 first"));
        }
        let between = |pair: &[usize]| line.at(pair[0] + 1).until(pair[1]);
        let is_list = bars.chunks(2).skip(1).all(|pair| pair.len() == 2)
            && bars[1..].chunks_exact(2).all(|pair| matches!(between(pair).rest().trim_ascii(), b"" | b","));
        let rows: Vec<Cursor> = if is_list {
            bars.chunks(2).map(between).collect()
        } else {
            vec![between(&[bars[0], bars[bars.len() - 1]])]
        };
        self.push(&rows);
        Ok(())
    }

    fn line(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let line = cursor.clone().take_line();
        if self.depth == 0 && self.heading(line) {
            cursor.take_line();
            return Ok(());
        }
        if let Some(name) = assigned_name(cursor) {
            self.close();
            self.name = Some(name);
        } else if self.depth == 0 && lines::is_caption(line.rest()) {
            self.close();
            self.captions.push(cursor.take_line());
            return Ok(());
        }
        let line = cursor.clone().take_line().without_comment();
        let is_plain = !line.rest().iter().any(|byte| b"[]{}".contains(byte));
        if self.depth == 0 && is_plain && !matches!(line.rest().trim_ascii(), [b'(' | b')'] | [b')', b';']) {
            cursor.offset = line.offset + line.rest().len();
            self.plain_row(line);
            return Ok(());
        }
        self.bracketed_line(cursor)
    }

    /// Takes note of a line that says how the rows below are to be read.
    fn heading(&mut self, line: Cursor<'a>) -> bool {
        let mut root = line;
        if root.eat("z") && root.eat("=") && root.clone().eat("Z(") {
            self.close();
            self.root = Some(root);
        } else if let Some(column) = lines::first_column(line) {
            self.continued = (column > 1).then_some(0);
        } else if self.open == 0 && lines::has_empty_corner(line.rest()) && !lines::next_is_indented(line) {
            self.has_row_labels = true;
        } else {
            return false;
        }
        true
    }

    fn plain_row(&mut self, mut row: Cursor<'a>) {
        if row.rest().iter().all(|byte| b",;\" \t".contains(byte)) {
            return self.gap();
        }
        if self.has_row_labels {
            row.take_while(|byte| byte != b',' && byte != b';');
        }
        self.push(&[row]);
    }

    /// Reads on to the end of the line on which the last row in brackets ends.
    fn bracketed_line(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let mut rows: Vec<Cursor> = Vec::new();
        let mut holds_only_rows = true;
        loop {
            cursor.take_while(|byte| b" \t,;()>".contains(&byte));
            match cursor.rest() {
                [] | [b'\n' | b'#' | b'%', ..] | [b'/', b'/', ..] => break,
                [b'.', b'.', b'.', ..] => return Err(cursor.error(ABBREVIATED)),
                [b'[' | b'{', ..] if let Some(row) = innermost(cursor) => rows.push(row),
                [bracket @ (b'[' | b'{' | b']' | b'}'), ..] => {
                    self.push_in_turn(&std::mem::take(&mut rows));
                    self.close();
                    holds_only_rows = false;
                    let step = if matches!(bracket, b'[' | b'{') { 1 } else { -1 };
                    self.depth = self.depth.checked_add_signed(step).ok_or_else(|| cursor.expected("a row"))?;
                    cursor.offset += 1;
                }
                _ => skip_wrapper(cursor)?,
            }
        }
        cursor.take_line();
        if holds_only_rows && rows.len() > 1 && !rows.iter().any(|row| row.rest().contains(&b',')) {
            self.push(&rows);
        } else {
            self.push_in_turn(&rows);
        }
        Ok(())
    }

    fn push_in_turn(&mut self, rows: &[Cursor<'a>]) {
        for &row in rows {
            match whole_matrix(row).filter(|_| self.depth == 0) {
                None => self.push(&[row]),
                Some(rows) => {
                    self.close();
                    rows.into_iter().for_each(|row| self.push(&[row]));
                    self.close();
                }
            }
        }
    }
}

/// Passes over `name =`, and returns the name.
fn assigned_name<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut ahead = *cursor;
    let name = ahead.name();
    ahead.take_while(|byte| byte == b' ');
    if name.is_empty() || name == "dtype" || !ahead.rest().starts_with(b"=") {
        return None;
    }
    cursor.offset = ahead.offset + 1;
    Some(name)
}

/// Passes over a pair of brackets with no other inside, and returns what they hold.
fn innermost<'a>(cursor: &mut Cursor<'a>) -> Option<Cursor<'a>> {
    let inside = cursor.at(cursor.offset + 1);
    let mut end = inside;
    end.take_while(|byte| !b"[]{}".contains(&byte));
    if !matches!(end.rest(), [b']' | b'}', ..]) {
        return None;
    }
    cursor.offset = end.offset + 1;
    Some(inside.until(end.offset))
}

/// The rows of Matlab's `[1 1; 0 1]`, which may also end with their lines. Magma's long row on several lines is one row.
fn whole_matrix(mut inside: Cursor) -> Option<Vec<Cursor>> {
    let has_semicolon = inside.rest().contains(&b';');
    let mut rows = Vec::new();
    while inside.peek_past_separators().is_some() {
        let start = inside;
        inside.take_while(|byte| byte != b';' && byte != b'\n');
        rows.push(start.until(inside.offset));
    }
    let width = rows.first()?.rest().split(|byte| b" \t,".contains(byte)).filter(|cell| !cell.is_empty()).count();
    (has_semicolon || rows.len() > 1 && rows.len() == width).then_some(rows)
}

fn skip_wrapper(cursor: &mut Cursor) -> Result<()> {
    let start = *cursor;
    match cursor.name() {
        "np" | "numpy" if cursor.eat(".") => {}
        name if WRAPPERS.contains(&name) => {}
        "dtype" if cursor.eat("=") => {
            _ = cursor.take_while(|byte| byte.is_ascii_alphanumeric() || b"._".contains(&byte))
        }
        "Out" if cursor.eat("[") => _ = cursor.take_while(|byte| byte.is_ascii_digit() || b"]:".contains(&byte)),
        _ => return Err(start.expected("a row of the matrix")),
    }
    Ok(())
}

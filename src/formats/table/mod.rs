//! Plain tables: CSV, and matrices as GAP's `Display`, Sage, Magma, numpy, Macaulay2 and Matlab print them.

mod cells;
mod layout;
mod lines;

use super::binding::{Item, Listing};
use super::cursor::Cursor;
use super::entries::{Entries, Generator, RowCounter, square};
use super::scalars::FiniteScalars;
use crate::error::Result;
use crate::monitor::checkpoint;
use cells::Cells;
use layout::{Block, Layout};
use std::rc::Rc;

/// Whether text that starts as JSON or GAP does is more likely a program's printed matrix.
pub fn is_printed(mut cursor: Cursor) -> bool {
    if cursor.rest().starts_with(b"[") {
        cursor.take_while(|byte| byte == b'[' || byte.is_ascii_whitespace());
        let first_row = cursor.take_while(|byte| byte != b']' && byte != b';');
        let is_spaced = first_row.trim_ascii().iter().any(u8::is_ascii_whitespace);
        return is_spaced && !first_row.contains(&b',') || cursor.rest().starts_with(b";");
    }
    matches!(cursor.name(), "array" | "np" | "numpy" | "Out" | "In")
}

pub fn read<'a>(start: Cursor<'a>, scalars: &'a FiniteScalars) -> Result<Listing> {
    let layout = Layout::of(start)?;
    if layout.blocks.is_empty() {
        return Err(start.expected("matrices as a table, or in the format of the MeatAxe, GAP, Magma or JSON"));
    }
    let mut cells = Cells::new(scalars, layout.has_bars);
    for caption in &layout.captions {
        cells.check_caption(*caption)?;
    }
    let mut items = Vec::new();
    for block in &layout.blocks {
        cells.set_root(block.root)?;
        let generators = read_block(block, &mut cells)?;
        let name = block.name.filter(|_| generators.len() == 1);
        let names: Vec<String> = name.into_iter().map(String::from).collect();
        let item = |generator| Item { generator: Rc::new(generator), names: names.clone(), is_listed: false };
        items.extend(generators.into_iter().map(item));
    }
    Ok(Listing { items, notes: cells.notes(), ..Listing::default() })
}

/// An empty line ends a matrix if that is square by then.
fn read_block<'a>(block: &Block<'a>, cells: &mut Cells<'a>) -> Result<Vec<Generator>> {
    let mut generators = Vec::new();
    let mut rows = block.rows.iter().peekable();
    while let Some(start) = rows.peek().map(|row| row.parts[0]) {
        let mut entries = Entries::new(cells.scalars());
        let mut shape = RowCounter::default();
        while let Some(row) = rows.next_if(|row| !row.follows_gap || shape.rows == 0 || shape.rows != shape.columns) {
            checkpoint();
            let before = entries.len();
            for part in &row.parts {
                cells.read_row(*part, &mut entries)?;
            }
            shape.add_row(entries.len() - before).map_err(|cause| row.parts[0].error(cause))?;
        }
        let dimension = square(shape.rows, shape.columns).map_err(|cause| start.error(cause))?;
        generators.push(Generator::Square { dimension, entries });
    }
    Ok(generators)
}

//! GAP's and Magma's files, whose statements are much alike.
//!
//! Nothing is run: a statement that could change the matrices in a way that mip does not follow is an error.

mod calls;
mod domains;
mod elements;
mod expressions;
mod magma;
mod statements;
mod values;
mod write;

pub use domains::Domain;
pub use expressions::Evaluator;
pub use statements::read;
pub use write::write;

use super::cursor::Cursor;

/// Whether the text starts as a statement or an expression does, and not as prose or another program's output.
pub fn recognises(mut cursor: Cursor) -> bool {
    match cursor.name() {
        "local" | "return" | "print" => true,
        "" => matches!(cursor.peek(), Some(b'[' | b'(')),
        _ => matches!(cursor.peek(), Some(b'[' | b'(' | b'.' | b'<')) || cursor.eat(":="),
    }
}

/// Whether text that starts with `[` is GAP's and not JSON: every field element and cycle has a round bracket.
pub fn recognises_list(mut cursor: Cursor) -> bool {
    while let Some(distance) = memchr::memchr3(b'(', b'#', b'/', cursor.rest()) {
        cursor.offset += distance;
        let before = cursor.offset;
        cursor.peek();
        if cursor.offset == before {
            return true;
        }
    }
    false
}

//! The lines round a table that are not rows of it.

use crate::formats::cursor::Cursor;
use memchr::memmem;

/// What the user typed in a session that was copied whole.
pub fn is_prompt(line: &[u8]) -> bool {
    const PROMPTS: [&str; 8] = ["gap>", "sage:", "....:", ">>", "In [", "julia>", "octave:", "sep="];
    let macaulay2 = line.strip_prefix(b"i").map(|rest| rest.iter().skip_while(|byte| byte.is_ascii_digit()).take(2));
    PROMPTS.iter().any(|prompt| line.starts_with(prompt.as_bytes())) || macaulay2.is_some_and(|it| it.eq(b" :"))
}

/// A title, the names of columns, or a remark: words that cannot be code which changes a matrix.
pub fn is_caption(line: &[u8]) -> bool {
    let has = |text: &str| memmem::find(line, text.as_bytes()).is_some();
    let words = line.strip_prefix(b"\"").unwrap_or(line);
    let starts_as_words = match words {
        [b'%', ..] => return true,
        [b'z', rest @ ..] => rest.first().is_some_and(u8::is_ascii_alphabetic),
        [first, ..] => first.is_ascii_alphabetic() || !first.is_ascii() || has("atrix") || has("array"),
        [] => false,
    };
    if !starts_as_words || has("[") || has("{{") || has(":=") || is_damaged_row(line) {
        return false;
    }
    let count = |bracket: u8| memchr::memchr_iter(bracket, line).count();
    let is_call = |at: usize| at > 0 && line[at - 1].is_ascii_alphanumeric() && !line[..at].ends_with(b"GF");
    count(b'(') == count(b')') && !memchr::memchr_iter(b'(', line).any(is_call)
}

/// A row whose first entry is a word, such as `NaN`.
fn is_damaged_row(line: &[u8]) -> bool {
    let is_missing = ["NaN", "nan", "NA ", "Inf ", "inf "].iter().any(|word| line.starts_with(word.as_bytes()));
    let is_number = |cell: &[u8]| str::from_utf8(cell).is_ok_and(|cell| cell.parse::<f64>().is_ok());
    let cells = line.split(|byte| b",;\t".contains(byte)).skip(1).map(<[u8]>::trim_ascii);
    let others: Vec<&[u8]> = cells.filter(|cell| !cell.is_empty()).collect();
    is_missing || others.len() > 1 && others.into_iter().all(is_number)
}

/// The line that pandas and R put above a table whose rows are labelled: an empty corner, then a label for each column.
pub fn has_empty_corner(line: &[u8]) -> bool {
    let line = line.strip_prefix(b"\"\"").unwrap_or(line);
    let Some((separator @ (b',' | b';'), labels)) = line.split_first() else { return false };
    let mut labels = labels.trim_ascii_end().split(|byte| byte == separator);
    let are_numbered = labels.clone().enumerate().all(|(index, label)| label == index.to_string().as_bytes());
    are_numbered || labels.all(is_caption)
}

/// Whether the next line starts with a separator, as when a sheet's first column is empty, or there is none.
pub fn next_is_indented(line: Cursor) -> bool {
    matches!(line.after().rest(), [b'\n', b',' | b';', ..] | [b'\n'] | [])
}

/// A line drawn between rows, as in Sage's block matrices and in Markdown.
pub fn is_rule(row: &[u8]) -> bool {
    row.contains(&b'-') && row.iter().all(|byte| b"-+|: ".contains(byte))
}

/// The number of the first column, if this is Matlab's heading for a part of a wide matrix.
pub fn first_column(mut line: Cursor) -> Option<usize> {
    matches!(line.name(), "Columns" | "Column").then(|| line.count("").ok()).flatten()
}

/// Whether the line is a row between bars, as Macaulay2 prints it.
pub fn is_barred(line: &[u8]) -> bool {
    let last = line.iter().rfind(|byte| !b",}) \t".contains(byte));
    last == Some(&b'|') && memchr::memchr_iter(b'|', line).count() > 1 && !line.contains(&b'[') && !line.contains(&b'#')
}

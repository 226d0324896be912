//! Small pieces of messages and definitions.

use num_traits::One;
use std::fmt::Display;

/// At most `limit` characters of the text, with dots for the rest.
pub fn shortened(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}

/// The items with commas between.
pub fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// "1 row", "2 rows".
pub fn counted<N: Display + One + PartialEq>(count: N, one: &str, many: &str) -> String {
    format!("{count} {}", if count.is_one() { one } else { many })
}

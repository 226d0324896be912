//! Help while a cell is typed. Jupyter counts places in characters, not bytes.

use super::notebook::forms;
use crate::answers::description;
use crate::cli::editor::{Names, complete};
use crate::cli::help;
use crate::lang::{Session, is_incomplete, is_malformed, is_name_character};
use crate::render::markup::{Text, text};
use serde_json::{Value, json};

/// The code before the cursor, and that after it.
fn round_cursor(content: &Value) -> (&str, &str) {
    let code = content["code"].as_str().unwrap_or_default();
    let cursor = content["cursor_pos"].as_u64().and_then(|cursor| code.char_indices().nth(cursor as usize));
    code.split_at(cursor.map_or(code.len(), |(offset, _)| offset))
}

pub fn completions(content: &Value, session: &Session) -> Value {
    let (typed, _) = round_cursor(content);
    let line_start = typed.rfind('\n').map_or(0, |newline| newline + 1);
    let offer = complete(&typed[line_start..], &Names::of(session));
    json!({
        "status": "ok",
        "matches": offer.candidates.iter().map(|candidate| candidate.replacement.as_str()).collect::<Vec<&str>>(),
        "cursor_start": typed[..line_start + offer.start].chars().count(),
        "cursor_end": typed.chars().count(),
        "metadata": {},
    })
}

/// What the word at the cursor is, or the word before the bracket or space there.
pub fn inspection(content: &Value, session: &Session) -> Value {
    let (before, after) = round_cursor(content);
    let ending = &after[..after.len() - after.trim_start_matches(is_name_character).len()];
    let before = if ending.is_empty() { before.trim_end_matches(['(', ' ']) } else { before };
    let word = format!("{}{ending}", &before[before.trim_end_matches(is_name_character).len()..]);
    let page = match session.definitions().find(|definition| definition.name == word) {
        Some(defined) => Some(vec![text!("{} is {}.", Text::expression(&word), description(&defined.value)).into()]),
        None => help::topic(&word),
    };
    let data = page.as_deref().map_or(json!({}), forms);
    json!({"status": "ok", "found": page.is_some(), "data": data, "metadata": {}})
}

pub fn completeness(content: &Value) -> Value {
    let code = content["code"].as_str().unwrap_or_default();
    if is_incomplete(code) {
        json!({"status": "incomplete", "indent": "    "})
    } else if is_malformed(code) {
        json!({"status": "invalid"})
    } else {
        json!({"status": "complete"})
    }
}

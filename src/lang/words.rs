//! The words of the grammar, and "did you mean". All other words are in the table of builtins.

/// The words that cannot be names.
pub const RESERVED: &[&str] = &["ring", "group", "module", "map", "assert", "over", "using", "not"];
/// Those that open a statement, even on a line that would go on.
pub const RESERVED_OPENERS: &[&str] = RESERVED.split_at(5).0;
pub const PREFIXES: &[&str] = &["trace", "time", "why", "latex"];
/// The other words that open a statement.
pub const STATEMENTS: &[&str] = &["let", "for", "ask", "list", "help", "quit"];
/// Operators between two values, and names anywhere else.
pub const CONNECTIVES: &[&str] = &["and", "or", "in", "for", "if"];
pub const LOOP_WORDS: &[&str] = &["do", "end"];
/// In the order of [`crate::solve::Method`].
pub const METHODS: &[&str] = &["auto", "splitter", "sideexit"];

/// The words of the grammar with which a statement can begin.
pub fn openers<'a>() -> impl Iterator<Item = &'a str> {
    [RESERVED_OPENERS, PREFIXES, STATEMENTS].into_iter().flatten().copied()
}

/// Whether the text is a name, in its plain spelling.
pub fn is_name(text: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || "_'".contains(c);
    text.starts_with(|c: char| c.is_alphabetic() || c == '_') && text.chars().all(is_plain) && !is_among(RESERVED, text)
}

/// Case does not matter in the words of the grammar.
pub fn is_among(words: &[&str], word: &str) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// The word that `typed` is most likely a slip for: one in another case, a letter or two away, or abbreviated.
pub fn closest<'a>(typed: &str, among: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 64;
    if typed.len() > LONGEST {
        return None;
    }
    let lower = typed.to_lowercase();
    let allowed = (lower.chars().count() / 3).min(2);
    let distance = |word: &str| {
        let word = word.to_lowercase();
        let edits = strsim::osa_distance(&lower, &word);
        let abbreviates = lower.len().min(word.len()) >= 3 && (lower.starts_with(&word) || word.starts_with(&lower));
        (edits <= allowed || abbreviates).then_some(edits)
    };
    let candidates = among.into_iter().filter(|word| *word != typed && word.len() <= LONGEST);
    candidates.filter_map(|word| Some((distance(word)?, word))).min_by_key(|(edits, _)| *edits).map(|(_, word)| word)
}

//! The words of the language, for completion, highlighting and "did you mean".

pub use super::text::is_name_character;

pub const RESERVED: &[&str] = &["ring", "group", "module", "map", "assert", "over", "using", "not"];
pub const PREFIXES: &[&str] = &["trace", "time", "why", "latex"];
pub const STATEMENTS: &[&str] = &["ask", "draw", "write", "load", "save", "print", "list", "help", "quit"];
pub const METHODS: &[&str] = &["auto", "splitter", "sideexit"];
pub const RING_CONSTRUCTORS: &[&str] = &["Z", "GF", "GR", "Mat", "Tri", "Path", "op", "End", "table"];
pub const GROUP_CONSTRUCTORS: &[&str] = &["Cyclic", "Dihedral", "Quaternion", "Sym", "Alt"];
#[rustfmt::skip]
pub const COMMANDS: &[&str] = &[
    "iso", "summand", "gens", "cyclic", "free", "hom", "order", "show", "nilpotent", "splitter", "approx",
    "decompose", "factors", "layers", "simple", "projective", "simples", "submodules",
];
#[rustfmt::skip]
pub const MODULE_CONSTRUCTORS: &[&str] = &[
    "sub", "ideal", "coker", "action", "rep", "trivial", "perm", "read", "Hom", "tensor", "dual", "kron",
    "contragredient", "ker", "image", "rad", "soc", "top", "common", "part", "witness", "scramble",
];

/// The words with which a statement can begin.
pub(super) fn opening_words<'a>() -> impl Iterator<Item = &'a str> {
    [COMMANDS, &RESERVED[..5], PREFIXES, STATEMENTS].into_iter().flatten().copied()
}

pub(super) fn is_reserved(word: &str) -> bool {
    RESERVED.iter().any(|reserved| reserved.eq_ignore_ascii_case(word))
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

//! The limits of the language. `docs/limits.md` states them.

/// Brackets open at once, and likewise a run of `/(r)` or `* B`.
pub const NESTING: usize = 500;
/// The height of a syntax tree. A bracket adds one, and so does each step of a tower of powers or of a run of `[x]`.
pub const HEIGHT: usize = 1_000;
/// Decimal digits of an integer, typed or computed.
pub const DIGITS: usize = 1_000_000;
/// Bytes in one statement.
pub const STATEMENT_BYTES: usize = 25_000_000;
/// Names, operators, commas and brackets in one statement. What is inside a row of integers does not count.
pub const STATEMENT_SYMBOLS: usize = 2_000_000;
/// Files that `load` has open at once.
pub const LOAD_DEPTH: usize = 32;
/// Letters in a run such as `xyx` that is to be split into names.
pub const SPLIT_LETTERS: usize = 1_000;
/// Loops inside one another.
pub const LOOP_DEPTH: usize = 50;
/// Rounds of all the loops and `[... for ...]` in one statement.
pub const ROUNDS: usize = 5_000_000;
/// Bytes in a text that is made with `f"..."`.
pub const TEXT_BYTES: usize = 25_000_000;

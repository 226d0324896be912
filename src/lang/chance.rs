//! The numbers behind `random`. Sheets are marked by drawing them again, so no release may change this file's results.

use crate::linalg::Natural;
use num_traits::Zero;
use unicode_normalization::UnicodeNormalization;

/// SplitMix64, from the seed and the student's name.
pub struct Chance {
    start: u64,
    /// How many words have been drawn.
    pub drawn: u64,
}

fn mixed(word: u64) -> u64 {
    let word = (word ^ (word >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ (word >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ (word >> 31)
}

/// One spelling for `Ada Lovelace` and `ada_lovelace`, so that a file's name finds the student's numbers.
pub fn folded_name(student: &str) -> String {
    let name: String = student.to_lowercase().nfc().collect();
    let words = name.split(|character: char| character.is_whitespace() || character == '_');
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

impl Chance {
    pub fn new(seed: u64, student: &str, drawn: u64) -> Chance {
        let start = folded_name(student).bytes().fold(mixed(seed), |state, byte| mixed(state ^ u64::from(byte)));
        Chance { start, drawn }
    }

    fn word(&mut self) -> u64 {
        self.drawn += 1;
        mixed(self.start.wrapping_add(self.drawn.wrapping_mul(0x9e37_79b9_7f4a_7c15)))
    }

    /// One of 0, ..., bound − 1. A spare word makes the bias of the remainder less than 2^−64.
    pub fn below(&mut self, bound: &Natural) -> Natural {
        let words = bound.bits().div_ceil(64) + 1;
        let bytes: Vec<u8> = (0..words).flat_map(|_| self.word().to_le_bytes()).collect();
        assert!(!bound.is_zero());
        Natural::from_bytes_le(&bytes) % bound
    }
}

//! Lists of small decimal numbers, which are nearly all of a large matrix file.

use super::level::{Level, return_on_avx512, vectorised};

/// Numbers up to `bound`, each with the `separator` right after it.
#[derive(Clone, Copy)]
pub struct ByteList {
    pub separator: u8,
    pub bound: u8,
}

impl ByteList {
    /// Appends at most `most` of the numbers that the text starts with, and returns their length with separators.
    ///
    /// It may stop after any number. The caller reads the rest, and reports what is wrong there.
    pub fn read(self, text: &[u8], most: usize, numbers: &mut Vec<u8>) -> usize {
        self.read_at(Level::best(), text, most, numbers)
    }

    fn read_at(self, level: Level, text: &[u8], most: usize, numbers: &mut Vec<u8>) -> usize {
        let length = vectorised!(level, self.read_digits(text, most, numbers));
        length + self.read_short(level, &text[length..], most - length / 2, numbers)
    }

    /// Numbers of several digits, where the processor has instructions for them.
    fn read_short(self, level: Level, text: &[u8], most: usize, numbers: &mut Vec<u8>) -> usize {
        return_on_avx512!(level, decimal::read(self, text, most, numbers));
        _ = (level, text, most, numbers);
        0
    }

    /// Whole blocks of one-digit numbers.
    #[inline(always)]
    fn read_digits(self, text: &[u8], most: usize, numbers: &mut Vec<u8>) -> usize {
        const BLOCK: usize = 32;
        let (pattern, bound) = (u16::from_le_bytes([b'0', self.separator]), u16::from(self.bound.min(9)));
        let digit = |pair: &[u8; 2]| u16::from_le_bytes(*pair) ^ pattern;
        let pairs = text.as_chunks().0;
        let excess =
            |block: &[[u8; 2]; BLOCK]| block.iter().fold(0, |all, pair| all | digit(pair).saturating_sub(bound));
        let count =
            BLOCK * pairs.as_chunks().0.iter().take(most / BLOCK).take_while(|block| excess(block) == 0).count();
        numbers.extend(pairs[..count].iter().map(|pair| digit(pair) as u8));
        2 * count
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Random;

    #[test]
    fn what_is_read_is_what_the_text_starts_with() {
        let mut random = Random::new(1);
        for round in 0..3000 {
            let list = ByteList { separator: b", "[round % 2], bound: [1, 9, 24, 255][round / 2 % 4] };
            let mut text = String::new();
            let is_damaged = round % 3 > 0;
            for _ in 0..200 {
                if is_damaged && random.index(60) == 0 {
                    text += [" ", "\n", ",", "-", "]", "0", "1 ", "300", "10000"][random.index(9)];
                }
                text += &format!("{}{}", random.index(usize::from(list.bound) + 1), char::from(list.separator));
            }
            for level in Level::available() {
                let (mut numbers, most) = (Vec::new(), 100 + random.index(200));
                let length = list.read_at(level, text.as_bytes(), most, &mut numbers);
                let items: Vec<&str> = match list.separator {
                    b' ' => text[..length].split_whitespace().collect(),
                    _ => text[..length].split_terminator(',').map(str::trim_start).collect(),
                };
                assert_eq!(items.iter().map(|item| item.parse().unwrap()).collect::<Vec<u8>>(), numbers);
                assert!(numbers.len() <= most && numbers.iter().all(|&number| number <= list.bound));
                assert!(is_damaged || list.bound > 9 || numbers.len() >= 64);
            }
        }
    }
}

//! Decimal numbers, read several bytes at a time.

use super::cursor::Cursor;
use super::entries::Entries;
use super::scalars::FiniteScalars;
use crate::error::Result;
use crate::linalg::{ByteList, Natural};
use crate::monitor::checkpoint;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::ToPrimitive;

const MAX_DIGITS: usize = 1_000_000;

/// A byte in each of the eight places of a word.
const fn spread(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The digits at the start of some text.
struct Digits {
    value: u64,
    length: usize,
}

/// Reads up to eight digits without a branch on their number.
#[inline(always)]
fn eight_digits(text: &[u8]) -> Option<Digits> {
    let digits = u64::from_le_bytes(*text.first_chunk()?) ^ spread(b'0');
    let others = (digits.wrapping_add(spread(0x80 - 10)) | digits) & spread(0x80);
    let length = others.trailing_zeros() / 8;
    let digits = digits.unbounded_shl(64 - 8 * length);
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    Some(Digits { value: fours.wrapping_mul(10_000 << 32 | 1) >> 32, length: length as usize })
}

/// The number at the start of the text, if it fits a word and is not near the end.
#[inline(always)]
fn leading_word(text: &[u8]) -> Option<Digits> {
    const TENS: [u64; 9] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let mut number = eight_digits(text)?;
    let mut is_full = number.length == 8;
    while is_full {
        let more = eight_digits(&text[number.length..])?;
        number.value = number.value.checked_mul(TENS[more.length])?.checked_add(more.value)?;
        number.length += more.length;
        is_full = more.length == 8;
    }
    (number.length > 0).then_some(number)
}

/// The number with these digits, if there are any.
fn long_number(digits: &[u8]) -> Option<Natural> {
    let (head, sixteens) = digits.as_rchunks::<16>();
    let mut number = Natural::from(head.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0')));
    for sixteen in sixteens {
        checkpoint();
        number *= 10u64.pow(16);
        number += eight_digits(sixteen)?.value * 10u64.pow(8) + eight_digits(&sixteen[8..])?.value;
    }
    (!digits.is_empty()).then_some(number)
}

impl Cursor<'_> {
    /// A signed integer of any size. Spreadsheets' `1.0` passes, but no other fraction and no exponent.
    pub fn integer(&mut self) -> Result<BigInt> {
        let start = self.mark();
        let sign = if self.eat("-") { Sign::Minus } else { Sign::Plus };
        if sign == Sign::Plus {
            self.eat("+");
        }
        let magnitude = match leading_word(self.rest()) {
            Some(number) => {
                self.offset += number.length;
                number.value.into()
            }
            None => {
                let digits = self.take_while(|byte| byte.is_ascii_digit());
                if digits.len() > MAX_DIGITS {
                    return Err(start.limit(format!("this number is past the limit of {MAX_DIGITS} digits")));
                }
                long_number(digits).ok_or_else(|| start.expected("a number"))?
            }
        };
        let has_point = self.rest().starts_with(b".0");
        if has_point {
            self.offset += 1;
            self.take_while(|byte| byte == b'0');
        }
        match self.rest() {
            [b'.' | b'0'..=b'9' | b'e' | b'E', ..] => Err(start.expected("a whole number, written out in digits")),
            _ => Ok(BigInt::from_biguint(sign, magnitude)),
        }
    }

    /// Digits, perhaps with a fraction and an exponent, as in numpy's `1.200e+01`. It must be whole, and not rounded.
    pub fn whole_number(&mut self, has_decimal_comma: bool) -> Result<Natural> {
        /// With fewer digits than this, every common format shows them all.
        const SHOWN_DIGITS: u32 = 6;
        let start = *self;
        let whole = self.take_while(|byte| byte.is_ascii_digit());
        let has_comma = has_decimal_comma && self.rest().starts_with(b",");
        let has_point = has_comma || self.rest().starts_with(b".");
        self.offset += usize::from(has_point);
        let fraction = self.take_while(|byte| byte.is_ascii_digit());
        let has_exponent = matches!(self.rest(), [b'e' | b'E', b'+' | b'-' | b'0'..=b'9', ..]);
        self.offset += usize::from(has_exponent);
        let exponent = if has_exponent { self.integer()?.to_i16() } else { Some(0) };
        let Some(exponent) = exponent.filter(|_| whole.len() + fraction.len() <= MAX_DIGITS) else {
            return Err(start.limit(format!("this number is past the limit of {MAX_DIGITS} digits")));
        };
        if !has_point && !has_exponent {
            return long_number(whole).ok_or_else(|| start.expected("a number"));
        }
        let digits = long_number(&[whole, fraction].concat()).ok_or_else(|| start.expected("a number"))?;
        let shift = i64::from(exponent) - fraction.len() as i64;
        let scale = Natural::from(10u8).pow(shift.unsigned_abs() as u32);
        let may_be_thousands = has_comma && fraction.len() == 3 && !has_exponent;
        if may_be_thousands || shift < 0 && !digits.is_multiple_of(&scale) {
            return Err(start.expected("a whole number, written out in digits"));
        }
        let number = if shift < 0 { digits / scale } else { digits * scale };
        if number.bits() > f64::MANTISSA_DIGITS.into() || shift > 0 && number >= 10u32.pow(SHOWN_DIGITS).into() {
            return Err(start.error("this floating-point number may have been rounded. Save the entries as integers"));
        }
        Ok(number)
    }

    /// A size or a position.
    pub fn count(&mut self, what: &str) -> Result<usize> {
        let start = self.mark();
        if !start.rest().first().is_some_and(u8::is_ascii_digit) {
            return Err(start.expected(what));
        }
        self.integer()?.to_usize().ok_or_else(|| start.limit("this number is far past the limit on a matrix's size"))
    }

    /// Takes at most `most` entries, for as long as each is a plain number up to `bound`, with the `separator` after
    /// it, and stops before the last separator. What this fast path leaves, the general readers take or report.
    pub fn plain_entries(&mut self, entries: &mut Entries, bound: u64, separator: u8, most: usize) {
        let (text, before, mut offset) = (self.rest(), entries.len(), 0);
        if let Entries::Bytes(numbers) = entries {
            offset = ByteList { separator, bound: bound as u8 }.read(text, most, numbers);
        }
        let mut end = offset.saturating_sub(1);
        for _ in entries.len() - before..most {
            while text.get(offset) == Some(&b' ') {
                offset += 1;
            }
            let Some(number) = leading_word(&text[offset..]) else { break };
            let after = offset + number.length;
            if number.value > bound || ![separator, b']', b'\n'].contains(&text[after]) {
                break;
            }
            entries.push_word(number.value);
            (end, offset) = (after, after + 1);
            if text[after] != separator {
                break;
            }
        }
        self.offset += end;
    }
}

impl FiniteScalars {
    /// The largest word that is the number of a scalar.
    pub fn largest_word(&self) -> u64 {
        (&self.numbers - 1u8).to_u64().unwrap_or(u64::MAX)
    }
}

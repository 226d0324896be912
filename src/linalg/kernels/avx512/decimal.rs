//! Decimal numbers of up to four digits, sixteen at a time.

use super::{Vector, load};
use crate::linalg::kernels::decimal::ByteList;
use std::arch::x86_64::*;

/// Byte i is i / `divisor` % `modulus`.
const fn counting(divisor: u8, modulus: u8) -> Vector {
    let mut bytes = [0u8; 64];
    let mut index = 0;
    while index < 64 {
        bytes[index] = index as u8 / divisor % modulus;
        index += 1;
    }
    bytemuck::must_cast(bytes)
}

/// As [`ByteList::read`]. It goes by blocks of 64 bytes, and stops before one with a number that is too large.
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
pub fn read(list: ByteList, text: &[u8], most: usize, numbers: &mut Vec<u8>) -> usize {
    let (mut length, mut count, mut buffer) = (0, 0, [0; 1024]);
    loop {
        let room = (most - count).min(buffer.len() - 32);
        let Progress { bytes, numbers: found } = fill(list, &text[length..], room, &mut buffer);
        numbers.extend_from_slice(&buffer[..found]);
        (length, count) = (length + bytes, count + found);
        if found + 32 <= room || found == 0 {
            return length;
        }
    }
}

struct Progress {
    bytes: usize,
    numbers: usize,
}

/// Reads at most `most` numbers into a buffer that has room for 32 more.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,lzcnt,popcnt")]
fn fill(list: ByteList, text: &[u8], most: usize, buffer: &mut [u8]) -> Progress {
    let (mut length, mut count) = (0, 0);
    loop {
        let block = load(&text[length..]);
        let equal = |byte: u8| _mm512_cmpeq_epi8_mask(block, _mm512_set1_epi8(byte.cast_signed()));
        let values = _mm512_sub_epi8(block, _mm512_set1_epi8(b'0'.cast_signed()));
        let (digits, blanks) = (_mm512_cmplt_epu8_mask(values, _mm512_set1_epi8(10)), equal(b' ') | equal(b'\n'));
        let separators = if list.separator == b' ' { blanks } else { equal(list.separator) };
        let (starts, ends) = (digits & !(digits << 1), !digits & digits << 1);
        let too_long = digits & digits << 1 & digits << 2 & digits << 3 & digits << 4;
        let faults = ends & !separators | !(digits | ends | blanks) | too_long;
        let ends = ends & faults.wrapping_sub(1) & !faults;
        let found = ends.count_ones() as usize;
        if found == 0 || found > most - count {
            break;
        }
        let [starts_at, ends_at] =
            [starts, ends].map(|mask| _mm512_maskz_compress_epi8(mask, const { counting(1, 64) }));
        let (mut bytes, mut too_large) = ([[0u8; 16]; 2], 0);
        for (half, bytes) in bytes.iter_mut().enumerate() {
            // Each 32-bit lane takes the four bytes before a number's end, and keeps those from its start on.
            let owners = _mm512_add_epi8(const { counting(4, 16) }, _mm512_set1_epi8(16 * half as i8));
            let back = _mm512_sub_epi8(const { counting(1, 4) }, _mm512_set1_epi8(4));
            let places = _mm512_add_epi8(_mm512_permutexvar_epi8(owners, ends_at), back);
            let inside = _mm512_cmpge_epi8_mask(places, _mm512_permutexvar_epi8(owners, starts_at));
            let pairs =
                _mm512_maddubs_epi16(_mm512_maskz_permutexvar_epi8(inside, places, values), _mm512_set1_epi16(0x010A));
            let wholes = _mm512_madd_epi16(pairs, _mm512_set1_epi32(0x0001_0064));
            too_large |= _mm512_cmpgt_epi32_mask(wholes, _mm512_set1_epi32(list.bound.into()));
            *bytes = bytemuck::cast(_mm512_cvtepi32_epi8(wholes));
        }
        if too_large != 0 {
            break;
        }
        buffer[count..][..32].copy_from_slice(bytes.as_flattened());
        count += found;
        length += 64 - ends.leading_zeros() as usize;
    }
    Progress { bytes: length, numbers: count }
}

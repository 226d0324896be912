//! Chosen columns of bytes, 16 at a time, by one shuffle for each window of 16 that they come from.

use super::load;
use bytemuck::must_cast;
use std::arch::x86_64::*;

/// The chosen columns of one strip of the target that lie in one window of the source.
struct Window {
    strip: usize,
    start: usize,
    /// For each column of the strip, its place in the window, or a negative number.
    places: [i8; 16],
}

fn windows(chosen: &[usize]) -> Vec<Window> {
    let mut windows = Vec::new();
    for (strip, chosen) in chosen.chunks(16).enumerate() {
        let mut end = 0;
        while let Some(start) = chosen.iter().copied().filter(|&column| column >= end).min() {
            end = start + 16;
            let mut places = [-1; 16];
            for (place, column) in places.iter_mut().zip(chosen).filter(|(_, column)| (start..end).contains(column)) {
                *place = (column - start) as i8;
            }
            windows.push(Window { strip, start, places });
        }
    }
    windows
}

#[target_feature(enable = "avx2")]
pub fn bytes(target: &mut [u8], source: &[u8], columns: usize, chosen: &[usize]) {
    let windows = windows(chosen);
    let mut strips = vec![_mm_setzero_si128(); chosen.len().div_ceil(16)];
    for (row, target) in target.chunks_exact_mut(chosen.len()).enumerate() {
        strips.fill(_mm_setzero_si128());
        for &Window { strip, start, places } in &windows {
            let cells = _mm256_castsi256_si128(load(&source[row * columns + start..]));
            strips[strip] = _mm_or_si128(strips[strip], _mm_shuffle_epi8(cells, must_cast(places)));
        }
        target.copy_from_slice(&bytemuck::cast_slice(&strips)[..chosen.len()]);
    }
}

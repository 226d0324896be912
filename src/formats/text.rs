//! The one place where bytes become text, for scripts and matrix files alike.

use crate::error::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes UTF-8, UTF-16, UTF-32 or Windows-1252, drops byte-order marks and turns every line end into `\n`.
///
/// ASCII with `\n` line ends keeps its buffer.
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    if is_plain(&bytes) {
        return String::from_utf8(bytes).map_err(|_| not_text());
    }
    let text = match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, rest @ ..] => decode_utf32(rest, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, rest @ ..] => decode_utf32(rest, u32::from_be_bytes)?,
        _ => match Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&bytes)) {
            Some(encoding) if encoding != UTF_8 => decode_strictly(encoding, &bytes)?,
            _ => decode_bytewise(&bytes),
        },
    };
    if text.contains('\0') {
        return Err(not_text());
    }
    // DOS editors end a file with Ctrl-Z, and joined files keep their marks in the middle.
    let text = text.trim_end_matches('\u{1A}').replace('\u{FEFF}', "").replace("\r\n", "\n");
    Ok(text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n"))
}

/// UTF-8, Windows-1252, or UTF-8 with stray bytes of Windows-1252, as a second editor leaves them.
pub fn decode_bytewise(bytes: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    if !bytes.utf8_chunks().any(|chunk| chunk.valid().contains(shows_utf8)) {
        return legacy(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
}

/// Latin, Greek and Cyrillic letters, symbols and the byte-order mark. Other characters can arise by chance: in
/// Windows-1252, `ß“` is also valid UTF-8.
fn shows_utf8(character: char) -> bool {
    matches!(character, '\u{A0}'..='\u{17F}' | '\u{370}'..='\u{4FF}' | '\u{1D00}'..='\u{2BFF}' | '\u{FEFF}')
}

fn is_plain(bytes: &[u8]) -> bool {
    bytes.is_ascii() && memchr::memchr3(b'\r', 0, 0x1A, bytes).is_none()
}

fn not_text() -> Error {
    Error::Invalid("this is not text: it holds zero bytes. Save it as plain text, in UTF-8".into())
}

fn damaged(encoding: &str) -> Error {
    Error::Invalid(format!("the text starts as {encoding} but is cut short or damaged. Save it again, in UTF-8"))
}

fn decode_strictly(encoding: &'static Encoding, bytes: &[u8]) -> Result<String> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.map(String::from).ok_or_else(|| damaged(encoding.name()))
}

fn decode_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect();
    text.filter(|_| rest.is_empty()).ok_or_else(|| damaged("UTF-32"))
}

/// No other encoding has zero bytes, and in UTF-16 the ASCII characters put theirs all on one side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes.as_chunks::<2>();
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    let (first, second) = (zeros(0), zeros(1));
    let is_frequent = 4 * first.max(second) > units.len();
    is_frequent.then_some(if second >= first { UTF_16LE } else { UTF_16BE })
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "ring R = Z/4[x]/(x²)\n# é · ×\norder R\n";

    fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(unit).collect()
    }

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = CLEAN.replace('\n', line_end);
            let marked = format!("\u{FEFF}{text}");
            let files = [
                text.clone().into_bytes(),
                marked.clone().into_bytes(),
                WINDOWS_1252.encode(&text).0.into_owned(),
                utf16(&text, u16::to_le_bytes),
                utf16(&text, u16::to_be_bytes),
                utf16(&marked, u16::to_le_bytes),
                utf16(&marked, u16::to_be_bytes),
                marked.chars().flat_map(|it| u32::from(it).to_le_bytes()).collect(),
                marked.chars().flat_map(|it| u32::from(it).to_be_bytes()).collect(),
            ];
            for file in files {
                assert_eq!(decode(file).unwrap(), CLEAN);
            }
        }
    }

    #[test]
    fn a_stray_byte_changes_no_other_character() {
        for mark in ["", "\u{FEFF}"] {
            let file = [mark.as_bytes(), "order R/(x²) # caf".as_bytes(), b"\xE9\n", "α ⊕ β\n".as_bytes()].concat();
            assert_eq!(decode(file).unwrap(), "order R/(x²) # café\nα ⊕ β\n");
        }
        let by_chance = "print \"„Gruß“, «\u{A0}café\u{A0}»\"; x²";
        assert_eq!(decode(WINDOWS_1252.encode(by_chance).0.into_owned()).unwrap(), by_chance);
    }

    #[test]
    fn plain_text_is_not_copied() {
        let bytes = b"order R\n".to_vec();
        let address = bytes.as_ptr();
        let text = decode(bytes).unwrap();
        assert_eq!(text.as_ptr(), address);
    }

    #[test]
    fn damaged_and_binary_files_are_refused() {
        assert_eq!(decode(vec![0xFF, 0xFE, b'a', 0, b'b']), Err(damaged("UTF-16LE")));
        assert_eq!(decode(b"a long line with one \0 in it".to_vec()), Err(not_text()));
    }
}

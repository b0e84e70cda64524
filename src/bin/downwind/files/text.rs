//! Text and numbers as programs and people save them.

use crate::Result;

/// UTF-8 or UTF-16, with or without a byte-order mark. Other code pages can only differ in comments.
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    let wide = |unit: fn([u8; 2]) -> u16| match bytes.as_chunks() {
        (units, []) => Ok(String::from_utf16_lossy(&units.iter().copied().map(unit).collect::<Vec<_>>())),
        _ => Err("the file is UTF-16, and cut short in the middle of a character"),
    };
    let text = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => wide(u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => wide(u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()),
    };
    if text.contains('\0') {
        return Err("this is neither text in UTF-8 or UTF-16 nor a PETSc binary file".into());
    }
    // The end-of-file mark of DOS, no-break spaces, and line ends that are a carriage return alone.
    let plain = text.is_ascii() && !text.contains(['\r', '\x1a']);
    Ok(if plain {
        text
    } else {
        text.replace("\r\n", "\n").replace('\r', "\n").replace(['\u{feff}', '\u{a0}', '\x1a'], " ")
    })
}

/// A real number, also as Fortran writes it: `1.0D+00`, or `1.0-270` with no letter for a long exponent.
pub fn real(word: &str) -> Option<f64> {
    word.parse().ok().or_else(|| {
        let word = word.replace(['d', 'D', 'q', 'Q'], "e").replace('\u{2212}', "-");
        word.parse().ok().or_else(|| {
            let (mantissa, exponent) = word.split_at(word.rfind(['+', '-'])?);
            (mantissa.contains('.') && exponent.len() == 4).then(|| format!("{mantissa}e{exponent}").parse().ok())?
        })
    })
}

/// A whole number from 0, also where a program has written it as a real one.
pub fn count(word: &str) -> Option<usize> {
    word.parse().ok().or_else(|| real(word).filter(|v| *v >= 0.0 && v.fract() == 0.0).map(|v| v as usize))
}

//! Binary DXF holds the same groups as ASCII DXF, so it is spelled out as that and has no reader of its own.

use crate::support::error::{Error, Result};
use std::io::Write;

pub const SENTINEL: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
/// The comment that the text opens with. Its line numbers mean nothing to the user.
pub const FROM_BINARY_DXF: &str = "999\nbinary DXF\n";
/// As much as an ASCII file may hold.
const MAX_MEGABYTES: usize = 128;

/// `groups` is what follows the sentinel. Strings stay in the file's own encoding.
pub fn spelled_out(mut groups: &[u8]) -> Result<Vec<u8>> {
    // Up to R12 a code takes one byte, or 255 and two more. The first group is `0 SECTION`, or a comment.
    let is_narrow = matches!(groups, [0, 1..=255, ..] | [255, ..]);
    let (size, mut text) = (SENTINEL.len() + groups.len(), Vec::from(FROM_BINARY_DXF));
    while !groups.is_empty() && !text.ends_with(b"\n0\nEOF\n") {
        let start = size - groups.len();
        spell_group(&mut groups, is_narrow, &mut text).ok_or_else(|| {
            let error = Error::new("the binary DXF is damaged or cut short").remedy("Save the drawing again.");
            error.at(format!("byte {start}"))
        })?;
        if text.len() > MAX_MEGABYTES << 20 {
            return Err(Error::new(format!("as ASCII DXF it would be over the limit of {MAX_MEGABYTES} MB"))
                .remedy("Save the part's views in a file of their own."));
        }
    }
    Ok(text)
}

fn take<const COUNT: usize>(bytes: &mut &[u8]) -> Option<[u8; COUNT]> {
    bytes.split_off(..COUNT)?.try_into().ok()
}

fn spell_group(bytes: &mut &[u8], is_narrow: bool, text: &mut Vec<u8>) -> Option<()> {
    let narrow = if is_narrow { Some(take::<1>(bytes)?[0]).filter(|code| *code != 255) } else { None };
    let code = narrow.map(u16::from).or_else(|| take(bytes).map(u16::from_le_bytes))?;
    let whole = match code {
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            i16::from_le_bytes(take(bytes)?).into()
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => i32::from_le_bytes(take(bytes)?).into(),
        160..=169 => i64::from_le_bytes(take(bytes)?),
        290..=299 => take::<1>(bytes)?[0].into(),
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
            return writeln!(text, "{code}\n{:?}", f64::from_le_bytes(take(bytes)?)).ok();
        }
        // The data of pictures and proxies, which is not read.
        310..=319 | 1004 => {
            let [length] = take(bytes)?;
            return bytes.split_off(..usize::from(length)).map(drop);
        }
        1072.. => return None,
        _ => {
            let length = bytes.iter().position(|byte| *byte == 0)?;
            let string = &bytes.split_off(..=length)?[..length];
            writeln!(text, "{code}").ok()?;
            text.extend(string.iter().map(|byte| if b"\r\n".contains(byte) { b' ' } else { *byte }).chain([b'\n']));
            return Some(());
        }
    };
    writeln!(text, "{code}\n{whole}").ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::text::decode;

    #[test]
    fn codes_of_either_width_give_the_same_groups() {
        let groups: [(u16, &[u8]); 8] = [
            (0, b"SECTION\0"),
            (1, b"two\nlines\0"),
            (10, &[0, 0, 0, 0, 0, 0, 0x04, 0xC0]),
            (62, &[0xF9, 0xFF]),
            (90, &[0, 0, 1, 0]),
            (310, &[2, 0, 0]),
            (1070, &[144, 0]),
            (0, b"EOF\0"),
        ];
        for is_narrow in [true, false] {
            let mut bytes = SENTINEL.to_vec();
            for (code, value) in groups {
                let [low, high] = code.to_le_bytes();
                bytes.extend(match (is_narrow, high) {
                    (true, 0) => vec![low],
                    (true, _) => vec![255, low, high],
                    (false, _) => vec![low, high],
                });
                bytes.extend(value);
            }
            let wanted = "0\nSECTION\n1\ntwo lines\n10\n-2.5\n62\n-7\n90\n65536\n1070\n144\n0\nEOF\n";
            assert_eq!(decode(bytes.clone()).unwrap().text, format!("{FROM_BINARY_DXF}{wanted}"));
            let fault = decode(&bytes[..26]).unwrap_err().to_string();
            assert!(fault.starts_with("byte 22: the binary DXF is damaged or cut short"), "{fault}");
        }
    }
}

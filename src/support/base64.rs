//! Bytes as text, by RFC 4648.

const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

pub fn encode(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len().div_ceil(3) * 4);
    for group in bytes.chunks(3) {
        let bits = group.iter().fold(0, |bits, byte| bits << 8 | usize::from(*byte)) << (8 * (3 - group.len()));
        let digit = |place: usize| if place <= group.len() { DIGITS[bits >> (18 - 6 * place) & 63] } else { b'=' };
        text.extend((0..4).map(digit).map(char::from));
    }
    text
}

/// `None` if it holds anything but digits and their padding.
pub fn decode(text: &str) -> Option<Vec<u8>> {
    let mut values = [None; 256];
    DIGITS.iter().zip(0u32..).for_each(|(digit, value)| values[usize::from(*digit)] = Some(value));
    let mut bytes = Vec::with_capacity(text.len() / 4 * 3);
    for group in text.trim_end_matches('=').as_bytes().chunks(4) {
        let bits = group.iter().try_fold(0, |bits, digit| Some(bits << 6 | values[usize::from(*digit)]?))?;
        bytes.extend(&(bits << (6 * (4 - group.len()))).to_be_bytes()[1..group.len()]);
    }
    Some(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_standards_own_examples_go_both_ways() {
        for (bytes, text) in [("", ""), ("f", "Zg=="), ("fo", "Zm8="), ("foo", "Zm9v"), ("foobar", "Zm9vYmFy")] {
            assert_eq!((encode(bytes.as_bytes()), decode(text)), (text.into(), Some(bytes.into())));
        }
        assert_eq!(decode("Zm 9v"), None);
    }
}

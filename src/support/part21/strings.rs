//! Strings and their escapes.

use encoding_rs::Encoding;

/// Reads from just after the opening apostrophe. An error is the input from the faulty escape on,
/// which is empty where the string never ends.
pub fn read(mut input: &str) -> Result<(&str, String), &str> {
    let (mut text, mut page) = (String::new(), 1);
    loop {
        let (plain, rest) = input.split_at(input.find(['\'', '\\']).ok_or("")?);
        // Line breaks are not part of the alphabet, even here.
        text.extend(plain.split(['\n', '\r']));
        input = match rest.as_bytes() {
            [b'\'', b'\'', ..] | [b'\\', b'\\', ..] => {
                text.push_str(&rest[..1]);
                &rest[2..]
            }
            [b'\'', ..] => return Ok((&rest[1..], text)),
            [_, b'P', letter @ b'A'..=b'I', b'\\', ..] => {
                page = letter - b'A' + 1;
                &rest[4..]
            }
            [_, b'S', b'\\', letter @ b' '..=b'~', ..] => {
                text.push(upper_half(page, letter + 128).ok_or(rest)?);
                &rest[4..]
            }
            [_, b'X', b'\\', ..] => {
                let code = rest.get(3..5).and_then(|digits| u8::from_str_radix(digits, 16).ok());
                text.push(code.ok_or(rest)?.into());
                &rest[5..]
            }
            [_, b'X', width @ (b'2' | b'4'), b'\\', ..] => {
                let (digits, after) = rest[4..].split_once("\\X0\\").ok_or(rest)?;
                text.push_str(&wide(digits, *width == b'2').ok_or(rest)?);
                after
            }
            // Many systems leave the backslashes of a path single.
            _ => {
                text.push('\\');
                &rest[1..]
            }
        };
    }
}

fn upper_half(page: u8, code: u8) -> Option<char> {
    let encoding = Encoding::for_label(format!("iso-8859-{page}").as_bytes())?;
    encoding.decode_without_bom_handling_and_without_replacement(&[code])?.chars().next()
}

fn wide(digits: &str, sixteen_bit: bool) -> Option<String> {
    let digits = digits.chars().filter(|digit| !matches!(digit, '\n' | '\r')).map(|digit| digit.to_digit(16));
    let digits: Vec<u32> = digits.collect::<Option<_>>()?;
    let groups = digits.chunks_exact(if sixteen_bit { 4 } else { 8 });
    if !groups.remainder().is_empty() {
        return None;
    }
    let codes = groups.map(|group| group.iter().fold(0, |code, digit| code << 4 | digit));
    if sixteen_bit {
        char::decode_utf16(codes.map(|code| code as u16)).map(Result::ok).collect()
    } else {
        codes.map(char::from_u32).collect()
    }
}

pub fn quoted(text: &str) -> String {
    let mut quoted = String::new();
    write(text, &mut quoted);
    quoted
}

/// In apostrophes, and in ASCII.
pub fn write(text: &str, out: &mut String) {
    let digits_for = |letter: &char| match letter {
        ' '..='~' => 0,
        ..='\u{FFFF}' => 4,
        _ => 8,
    };
    out.push('\'');
    for run in text.chars().collect::<Vec<_>>().chunk_by(|a, b| digits_for(a) == digits_for(b)) {
        match digits_for(&run[0]) {
            0 => out.extend(run.iter().flat_map(|c| std::iter::repeat_n(c, 1 + usize::from(matches!(c, '\'' | '\\'))))),
            digits => {
                out.push_str(if digits == 4 { "\\X2\\" } else { "\\X4\\" });
                out.extend(run.iter().map(|letter| format!("{:0digits$X}", u32::from(*letter))));
                out.push_str("\\X0\\");
            }
        }
    }
    out.push('\'');
}

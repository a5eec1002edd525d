//! Text without its formatting, and with each symbol as its Unicode character.

/// Undoes the `\U+2300` escapes that older files use, in names as well as in text.
pub fn unescaped(raw: &str) -> String {
    let mut pieces = raw.split("\\U+");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.get(..4).and_then(|hex| u32::from_str_radix(hex, 16).ok()).and_then(char::from_u32) {
            Some(letter) => text.extend([letter].into_iter().chain(piece[4..].chars())),
            None => text.push_str(piece),
        }
    }
    text
}

/// DXF text.
pub fn plain(raw: &str) -> String {
    let raw = unescaped(raw);
    let mut rest = raw.chars();
    let mut text = String::new();
    // Whether the font is one of drafting symbols, here and in each enclosing pair of braces.
    let (mut symbols, mut outer) = (false, Vec::new());
    while let Some(letter) = rest.next() {
        match letter {
            '{' => outer.push(symbols),
            '}' => symbols = outer.pop().unwrap_or(false),
            '\\' => match rest.next() {
                Some('P' | 'X' | '~') => text.push(' '),
                Some('L' | 'l' | 'O' | 'o' | 'K' | 'k') | None => {}
                Some(code) if code.is_ascii_alphabetic() => {
                    let argument: String = rest.by_ref().take_while(|letter| *letter != ';').collect();
                    match code {
                        'f' | 'F' => symbols = argument.to_lowercase().contains("gdt"),
                        // A stack with a caret is a tolerance, and any other a fraction.
                        'S' if !argument.contains('^') => text += &format!(" {}", argument.replace('#', "/")),
                        _ => {}
                    }
                }
                Some(other) => text.push(other),
            },
            '%' if rest.as_str().starts_with('%') => match rest.nth(1).map(|code| code.to_ascii_lowercase()) {
                Some('c') => text.push('⌀'),
                Some('d') => text.push('°'),
                Some('p') => text.push('±'),
                _ => {}
            },
            letter if symbols => text.push(symbol(letter)),
            'ø' | 'Ø' | '∅' | 'φ' | 'Φ' | 'ϕ' => text.push('⌀'),
            other => text.push(other),
        }
    }
    text.trim().to_owned()
}

/// IGES text, in the font with this number.
pub fn iges(raw: &str, font: usize) -> String {
    let letter = |letter: char| match (font, letter) {
        (1002 | 1003, '$') => '°',
        (1002 | 1003, '#') => '±',
        (1001..=1003, letter) => symbol(letter),
        (_, 'ø' | 'Ø') => '⌀',
        _ => letter,
    };
    raw.chars().map(letter).collect()
}

/// What a font of drafting symbols shows for a letter.
fn symbol(letter: char) -> char {
    match letter {
        'n' => '⌀',
        'v' => '⌴',
        'w' => '⌵',
        'x' => '↧',
        other => other,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formatting_goes_and_symbols_stay() {
        assert_eq!(plain(r"\A1;{\H0.7x;4X %%C5}\P{\fAIGDT|b0;v}\U+00D88 {\Fgdt.shx;x}3 x"), "4X ⌀5 ⌴⌀8 ↧3 x");
        assert_eq!(plain(r"1\S1#2; 20\S+0.1^ -0.2; 45%%d"), "1 1/2 20 45°");
    }
}

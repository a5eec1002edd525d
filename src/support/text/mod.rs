//! The one place where a file's bytes become text.

mod binary_dxf;

pub use binary_dxf::FROM_BINARY_DXF;

use crate::support::error::{Error, Result};
use encoding_rs::{EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Enough of a file to hold an XML declaration, or to show the zero bytes of UTF-16.
const OPENING: usize = 512;
const SAVE_AS_UTF8: &str = "Save the file as UTF-8.";

#[derive(Debug)]
pub struct Decoded {
    /// With no byte-order mark, and every line ended by `\n` alone.
    pub text: String,
    /// Set where the encoding was a guess, or some bytes were not text.
    pub warning: Option<Error>,
}

/// UTF-8 stays in its buffer, so that a large file is held once.
pub fn decode(bytes: impl Into<Vec<u8>>) -> Result<Decoded> {
    let mut bytes = bytes.into();
    if let Some(groups) = bytes.strip_prefix(binary_dxf::SENTINEL) {
        bytes = binary_dxf::spelled_out(groups)?;
    }
    let Decoded { mut text, warning } = characters(bytes)?;
    // DOS editors end a file with Ctrl-Z, and an interrupted write can leave zeros.
    text.truncate(text.trim_end_matches(['\0', '\x1a']).len());
    if text.contains('\0') {
        return Err(Error::new("the file is not text in any encoding that Inkform reads")
            .remedy("Check that its extension is right, and save it as UTF-8."));
    }
    Ok(Decoded { text: with_plain_line_ends(text), warning })
}

/// Every CR before an LF is part of that line's end: a CRLF file that was converted once more has CR CR LF.
fn with_plain_line_ends(text: String) -> String {
    if !text.contains('\r') {
        return text;
    }
    let (mut bytes, mut precedes_feed) = (text.into_bytes(), false);
    bytes.reverse();
    bytes.retain_mut(|byte| {
        let is_return = *byte == b'\r';
        precedes_feed = *byte == b'\n' || precedes_feed && is_return;
        *byte = if is_return { b'\n' } else { *byte };
        !(is_return && precedes_feed)
    });
    bytes.reverse();
    String::from_utf8(bytes).expect("only ASCII was changed")
}

fn characters(bytes: Vec<u8>) -> Result<Decoded> {
    if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) || bytes.starts_with(&[0, 0, 0xFE, 0xFF]) {
        return Err(Error::new("the file is in UTF-32").remedy(SAVE_AS_UTF8));
    }
    if matches!(bytes[..], [b'A', b'C', b'1', b'0', _, _, 0, ..]) {
        return Err(Error::new("the file is a DWG drawing, which Inkform does not read").remedy("Save it as DXF."));
    }
    let opening = &bytes[..bytes.len().min(OPENING)];
    let marked = Encoding::for_bom(opening).or_else(|| Some((unmarked_utf16(opening)?, 0)));
    if let Some((encoding, mark)) = marked {
        return Ok(known(encoding, &bytes[mark..]));
    }
    // An editor that saves as UTF-8 leaves the declaration as it was, and other encodings are seldom sound UTF-8.
    match String::from_utf8(bytes) {
        Ok(text) => Ok(Decoded { text, warning: None }),
        Err(other) => Ok(in_a_code_page(other.as_bytes(), other.utf8_error().error_len().is_none())),
    }
}

fn in_a_code_page(bytes: &[u8], is_cut_off_utf8: bool) -> Decoded {
    let strictly = |encoding: &'static Encoding| encoding.decode_without_bom_handling_and_without_replacement(bytes);
    if let Some(text) = declared(&bytes[..bytes.len().min(OPENING)]).and_then(strictly) {
        return Decoded { text: text.into_owned(), warning: None };
    }
    if let Some(encoding) =
        is_cut_off_utf8.then_some(UTF_8).or_else(|| dxf_code_page(bytes).or_else(|| catia_code_page(bytes)))
    {
        return known(encoding, bytes);
    }
    let (text, guess) = match strictly(EUC_KR).filter(|_| looks_korean(bytes)) {
        Some(text) => (text, "Korean (CP949)"),
        None => (WINDOWS_1252.decode_without_bom_handling(bytes).0, "Western (Windows-1252)"),
    };
    let warning = Error::new(format!("the file is not UTF-8, so it was read as {guess}"))
        .remedy("If names look wrong, save it as UTF-8.");
    Decoded { text: text.into_owned(), warning: Some(warning) }
}

fn known(encoding: &'static Encoding, bytes: &[u8]) -> Decoded {
    let (text, damaged) = encoding.decode_without_bom_handling(bytes);
    let warning = damaged.then(|| {
        Error::new(format!("some bytes are not {} and were read as \u{FFFD}", encoding.name())).remedy(SAVE_AS_UTF8)
    });
    Decoded { text: text.into_owned(), warning }
}

/// Every format here opens in ASCII, which in UTF-16 has a zero in every other byte.
fn unmarked_utf16(opening: &[u8]) -> Option<&'static Encoding> {
    let zeros = |side: usize| opening.chunks_exact(2).filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|(side, _)| zeros(*side) > opening.len() / 4).map(|found| found.1)
}

/// An XML declaration's encoding. One that can be read as ASCII and says UTF-16 is wrong.
fn declared(opening: &[u8]) -> Option<&'static Encoding> {
    let opening = String::from_utf8_lossy(opening).to_ascii_lowercase();
    let (declaration, _) = opening.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    let encoding = if matches!(label, "cp949" | "uhc") { Some(EUC_KR) } else { Encoding::for_label(label.as_bytes()) };
    encoding.filter(|encoding| encoding.is_ascii_compatible())
}

/// The code page that a DXF header names. It counts only after UTF-8, which newer files use whatever they name.
fn dxf_code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    let opening = String::from_utf8_lossy(&bytes[..bytes.len().min(16 * OPENING)]).to_ascii_lowercase();
    let name = opening.split_once("$dwgcodepage")?.1.split_whitespace().nth(1)?;
    let label = match name.trim_start_matches("ansi_").trim_start_matches("dos") {
        "866" => "ibm866".into(),
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" => "euc-kr".into(),
        "950" => "big5".into(),
        page if page.starts_with(|first: char| first.is_ascii_digit()) => format!("windows-{page}"),
        other => other.into(),
    };
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// The code page in which a macro quotes one of the names that CATIA gives to a body, a set, a sketch or its axes.
fn catia_code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    let pages = [
        (GBK, "零件几何体 几何图形集 草图. 绝对轴"),
        (SHIFT_JIS, "パーツ ﾊﾟｰﾂ 形状セット 形状ｾｯﾄ スケッチ. ｽｹｯﾁ. 絶対座標"),
    ];
    let holds = |wanted: &[u8]| bytes.windows(wanted.len()).any(|window| window == wanted);
    let quotes = |page: &'static Encoding, name: &str| holds(&page.encode(&format!("\"{name}")).0);
    let found = || pages.into_iter().find(|(page, names)| names.split(' ').any(|name| quotes(page, name)));
    holds(b"CATMain").then(found)?.map(|(page, _)| page)
}

/// Many Western letter pairs are valid CP949 too, but they seldom fall among its everyday syllables.
fn looks_korean(bytes: &[u8]) -> bool {
    let (mut everyday, mut all) = (0usize, 0usize);
    let mut rest = bytes.iter();
    while let Some(lead) = rest.find(|byte| !byte.is_ascii()) {
        all += 1;
        everyday += usize::from(rest.next().is_some_and(|trail| (0xB0..=0xC8).contains(lead) && *trail >= 0xA1));
    }
    everyday * 2 >= all
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "<a>판 Größe</a>\n<b/>\n";

    #[test]
    fn unicode_in_any_form_and_any_line_ending_reads_alike() {
        for (mark, ending) in [("", "\n"), ("\u{FEFF}", "\r\n"), ("", "\r"), ("", "\r\r\n"), ("\u{FEFF}", "\n")] {
            let saved = format!("{mark}{}", CLEAN.replace('\n', ending));
            let wide = |order: fn(u16) -> [u8; 2]| saved.encode_utf16().flat_map(order).collect::<Vec<u8>>();
            for bytes in [saved.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
                let decoded = decode(bytes).unwrap();
                assert_eq!((decoded.text.as_str(), decoded.warning), (CLEAN, None));
            }
        }
    }

    #[test]
    fn blank_lines_stay_whatever_ends_them() {
        for ending in ["\r", "\r\n", "\r\r\n"] {
            assert_eq!(decode("a\n\n\nb".replace('\n', ending)).unwrap().text, "a\n\n\nb");
        }
    }

    #[test]
    fn a_code_page_is_guessed_and_the_guess_is_named() {
        for (bytes, text, guess) in [
            (&b"\xBD\xBA\xC4\xC9\xC4\xA1.1"[..], "스케치.1", "CP949"),
            (b"Gr\xF6\xDFe \xC4nderung", "Größe Änderung", "Windows-1252"),
            (b"K\xF6rper", "Körper", "Windows-1252"),
        ] {
            let decoded = decode(bytes).unwrap();
            assert_eq!(decoded.text, text);
            assert!(decoded.warning.unwrap().to_string().contains(guess));
        }
    }

    #[test]
    fn a_declared_encoding_is_no_guess() {
        let decoded = decode(b"<?xml version='1.0' encoding='Shift_JIS'?><a>\x94\xC2</a>").unwrap();
        assert!(decoded.text.ends_with("<a>板</a>") && decoded.warning.is_none());
        for stale in ["UTF-16", "ISO-8859-1"] {
            assert!(decode(format!("<?xml version='1.0' encoding='{stale}'?>판")).unwrap().text.ends_with('판'));
        }
    }

    #[test]
    fn a_drawing_is_read_in_its_code_page_unless_it_is_utf8() {
        let header = b"9\r\n$DWGCODEPAGE\r\n  3\r\nANSI_936\r\n8\r\n";
        for layer in [&b"\xD0\xE9\xCF\xDF"[..], "虚线".as_bytes()] {
            let decoded = decode([header, layer].concat()).unwrap();
            assert!(decoded.text.ends_with("虚线") && decoded.warning.is_none());
        }
        assert!(decode(b"AC1032\0\0\0\0\0\x04").unwrap_err().to_string().contains("DWG"));
    }

    #[test]
    fn a_catia_macro_is_read_in_the_code_page_of_its_names() {
        for (page, name) in [(GBK, "零件几何体"), (SHIFT_JIS, "ﾊﾟｰﾂ ﾎﾞﾃﾞｨｰ")] {
            let text = format!("Sub CATMain()\nSet body1 = bodies1.Item(\"{name}\")\n");
            assert_eq!(decode(page.encode(&text).0).unwrap().text, text);
        }
    }

    #[test]
    fn utf8_cut_inside_a_character_keeps_the_rest() {
        assert_eq!(decode(&"판판".as_bytes()[..5]).unwrap().text, "판\u{FFFD}");
    }

    #[test]
    fn binary_data_is_refused() {
        assert!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").unwrap_err().to_string().contains("not text"));
        assert_eq!(decode(b"").unwrap().text, "");
    }
}

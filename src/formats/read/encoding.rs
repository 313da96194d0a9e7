//! Turns a file's bytes into text, or says what kind of file it is instead.

use super::error::{ReadError, ReadErrorKind, check_size};
use super::named;
use super::spelling::{fold, sizes_named};

/// Decodes bytes in the code page of the given WHATWG label, unless they are not valid in it.
pub(crate) type CodePageDecoder = fn(&str, &[u8]) -> Option<String>;

/// The code page assumed when no other makes a known heading of the bytes.
const WESTERN: &str = "windows-1252";
const OTHER_CODE_PAGES: [&str; 12] = [
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
    "gbk",
    "shift_jis",
    "euc-kr",
    "big5",
    "koi8-r",
    "windows-1255",
    "windows-1256",
    "macintosh",
];
/// Headings and telltale zero bytes are looked for in this many bytes at the start.
const SAMPLE_BYTES: usize = 4096;

pub(super) const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// What Microsoft's older documents start with.
const COMPOUND_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";
const NOT_TEXT: &str = "this is not a text file. Give the radii as plain text, CSV or JSON";
const SIGNATURES: [(&[u8], &str); 5] = [
    (
        b"\x93NUMPY",
        "this is a NumPy array. Save the radii with `numpy.savetxt`",
    ),
    (
        b"version https://git-lfs",
        "this is only Git's pointer to a large file. Fetch that with `git lfs pull`",
    ),
    (b"\x1f\x8b", "this is a compressed file. Unpack it first"),
    (
        b"%PDF-",
        "this is a PDF. Copy the sizes from it and paste them",
    ),
    (
        b"{\\rtf",
        "this is rich text. Save it as plain text, or paste the sizes",
    ),
];

/// A file's text, and a note where its encoding had to be guessed.
pub(crate) struct Decoded {
    pub text: String,
    pub note: Option<String>,
}

/// UTF-16 or UTF-32.
#[derive(Clone, Copy)]
struct WideEncoding {
    width: usize,
    big_endian: bool,
}

/// Whether the file is for `workbook` to open, and not for [`decode`].
pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_SIGNATURE) || bytes.starts_with(COMPOUND_SIGNATURE)
}

pub(crate) fn decode(bytes: &[u8], code_page: CodePageDecoder) -> Result<Decoded, ReadError> {
    if let Some((_, cause)) = SIGNATURES
        .iter()
        .find(|(start, _)| bytes.starts_with(start))
    {
        return Err(ReadError::of_kind(ReadErrorKind::Unsupported, cause));
    }
    check_size(bytes.len())?;
    let unicode = |text| Decoded { text, note: None };
    if let Some(text) = named::text_of_binary(bytes) {
        return text
            .map(unicode)
            .map_err(|cause| ReadError::new(cause, None));
    }
    let decoded = match WideEncoding::of(bytes) {
        Some(wide) => wide.decode(bytes).map(unicode),
        None => {
            let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
            match std::str::from_utf8(bytes) {
                Ok(text) => Some(unicode(text.to_owned())),
                Err(_) => damaged_utf8(bytes).or_else(|| guess_code_page(bytes, code_page)),
            }
        }
    };
    let is_binary = |character| matches!(character, '\0'..='\x08');
    // Some instruments end their files with zero bytes.
    let decoded = decoded.map(|it| Decoded {
        text: it.text.trim_end_matches('\0').to_owned(),
        ..it
    });
    let decoded = decoded.filter(|it| {
        !it.text.contains(is_binary)
            && (bytes.is_empty() || !it.text.is_empty() || !bytes.contains(&0))
    });
    decoded.ok_or_else(|| ReadError::of_kind(ReadErrorKind::Unsupported, NOT_TEXT))
}

/// The command line's decoder. The page asks the browser instead, which has the tables already.
pub(super) fn decode_code_page(label: &str, bytes: &[u8]) -> Option<String> {
    let encoding = encoding_rs::Encoding::for_label(label.as_bytes())?;
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    Some(text.into_owned())
}

/// UTF-8 with a few stray bytes, which become signs that no number may hold.
fn damaged_utf8(bytes: &[u8]) -> Option<Decoded> {
    let text = String::from_utf8_lossy(bytes).into_owned();
    let strays = text.matches(char::REPLACEMENT_CHARACTER).count();
    let sound = text
        .chars()
        .filter(|character| !character.is_ascii())
        .count()
        - strays;
    let note = Some("The file is UTF-8 with some damaged characters.".to_owned());
    (sound > strays).then_some(Decoded { text, note })
}

/// Digits are the same in every code page, so only the heading can tell them apart or suffer.
fn guess_code_page(bytes: &[u8], code_page: CodePageDecoder) -> Option<Decoded> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let whole_lines = match sample.iter().rposition(|byte| b"\r\n".contains(byte)) {
        Some(end) => &sample[..end],
        None => sample,
    };
    let shows_heading =
        |label: &&str| code_page(label, whole_lines).is_some_and(|text| sizes_named(&fold(&text)));
    let labels = [WESTERN].into_iter().chain(OTHER_CODE_PAGES);
    let (label, text) = (labels.filter(shows_heading).chain([WESTERN]))
        .find_map(|label| Some((label, code_page(label, bytes)?)))?;
    let note = Some(format!("The file is not Unicode, and was read as {label}."));
    Some(Decoded { text, note })
}

impl WideEncoding {
    /// By the byte-order mark or, without one, by the zero bytes that go with digits.
    fn of(bytes: &[u8]) -> Option<Self> {
        let (width, big_endian) = match bytes {
            [0xff, 0xfe, 0, 0, ..] | [_, _, 0, 0, _, _, 0, 0, ..] => (4, false),
            [0, 0, _, _, ..] => (4, true),
            [0xff, 0xfe, ..] => (2, false),
            [0xfe, 0xff, ..] => (2, true),
            _ => {
                let zeros_from = |first| {
                    let sample = bytes.iter().take(SAMPLE_BYTES).skip(first);
                    sample.step_by(2).filter(|&&byte| byte == 0).count()
                };
                let (even, odd) = (zeros_from(0), zeros_from(1));
                let units = bytes.len().min(SAMPLE_BYTES) / 2;
                if even.max(odd) * 4 <= units {
                    return None;
                }
                (2, even > odd)
            }
        };
        Some(Self { width, big_endian })
    }

    fn decode(self, bytes: &[u8]) -> Option<String> {
        if !bytes.len().is_multiple_of(self.width) {
            return None;
        }
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        let units = (bytes.chunks(self.width))
            .map(|unit| match self.big_endian {
                true => unit.iter().fold(0, append),
                false => unit.iter().rev().fold(0, append),
            })
            .skip_while(|&unit| unit == 0xfeff);
        match self.width {
            2 => char::decode_utf16(units.map(|unit| unit as u16))
                .map(Result::ok)
                .collect(),
            _ => units.map(char::from_u32).collect(),
        }
    }
}

//! The one parser, for pasted text, files and the command line.
//!
//! Bytes are decoded, characters are folded to plain ones, and the text goes to the reader of its
//! kind. Each reader fills a `Draft`, which holds the limits and says what was left out.

mod characters;
mod draft;
mod encoding;
mod error;
mod json;
#[cfg(any(test, target_arch = "wasm32", feature = "internals"))]
pub(crate) mod length;
mod marks;
mod number;
mod options;
mod pairs;
mod reading;
mod text;
mod vessel;
mod vocabulary;
mod xyz;

#[cfg(target_arch = "wasm32")]
pub(crate) use encoding::decode;
pub use error::{Place, ReadError};
pub use options::{Alternative, Mark, ReadOptions, Sizes};
pub(crate) use pairs::read_pairs;
pub use reading::Reading;
pub use vessel::Placed;

use draft::{Draft, Fault};
use reading::Source;

/// The largest input that is read: 16 MB.
pub const MAX_INPUT_BYTES: usize = 16_000_000;

/// Reads a file in any common encoding. See [`read_text`].
pub fn read_bytes(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    let decoded = encoding::decode(bytes, encoding::decode_code_page)?;
    let mut reading = read_decoded(decoded.text, options)?;
    reading.notes.extend(decoded.note);
    Ok(reading)
}

/// Reads a list or a table of sizes, an instance or packing file, or extended XYZ.
///
/// ```
/// use spherebox::formats::{ReadOptions, read_text};
///
/// let reading = read_text("diameter (mm);qty\n3,0;2\n1,5;1", &ReadOptions::default())?;
/// assert_eq!(reading.radii, [1.5, 1.5, 0.75]);
/// assert_eq!(reading.unit.as_deref(), Some("mm"));
/// # Ok::<(), spherebox::formats::ReadError>(())
/// ```
pub fn read_text(text: &str, options: &ReadOptions) -> Result<Reading, ReadError> {
    check_size(text.len())?;
    read_decoded(text.to_owned(), options)
}

fn check_size(bytes: usize) -> Result<(), ReadError> {
    match bytes {
        ..=MAX_INPUT_BYTES => Ok(()),
        _ => Err(ReadError::new(
            "the input is larger than the limit of 16 MB",
            None,
        )),
    }
}

fn read_decoded(text: String, options: &ReadOptions) -> Result<Reading, ReadError> {
    // Sound JSON is read as it stands, so that a name keeps every character.
    let is_folded = !(json::is_json(&text) && json::check_syntax(&text).is_ok());
    let source = Source { text, is_folded };
    let mut plain = match is_folded {
        true => characters::fold(&source.text),
        false => source.text.clone(),
    };
    let reader = prepare(&mut plain, is_folded).map_err(|fault| source.error(fault, Vec::new()))?;
    let mut draft = Draft::new(&plain, options);
    match reader(&mut draft) {
        Ok(()) => Reading::new(draft.finish(), source, options),
        Err(fault) => Err(source.error(fault, draft.finish().alternatives)),
    }
}

type Reader = fn(&mut Draft) -> Result<(), Fault>;

/// Picks the reader for a text, and clears the text for it without moving any character.
fn prepare(text: &mut String, is_folded: bool) -> Result<Reader, Fault> {
    if is_folded && let Some(bare) = json::without_wrapping(text) {
        *text = bare;
    }
    if json::is_json(text) {
        if is_folded {
            // Python prints a dictionary with single quotes, and web pages indent with no-break spaces.
            let quote = if text.contains('"') { "'" } else { "\"" };
            *text = (text.replace('\'', quote)).replace(characters::NO_BREAK_SPACE, "  ");
            json::check_syntax(text)?;
        }
        return Ok(json::read);
    }
    if xyz::is_xyz(text) {
        return Ok(xyz::read);
    }
    Ok(text::read)
}

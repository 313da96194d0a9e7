//! The one parser, for pasted text, files and the command line.
//!
//! A file becomes text (`workbook`, `encoding`), and `input` tells a `named` format by its
//! signature. Any other text goes to `table`, which gives it a layout: that of a table, or of a
//! `list`. A text of `statistics` alone has none. Each reader fills a `Draft`, which holds the limits
//! and says what was left out. Below them all are `lines`, `marks` and `spelling`.

mod draft;
mod encoding;
mod error;
mod grading;
mod input;
pub(crate) mod length;
mod lines;
mod list;
mod marks;
mod named;
mod options;
mod pairs;
mod reading;
mod source;
mod spelling;
mod statistics;
mod table;
mod vessel;
pub(crate) mod workbook;

#[cfg(target_arch = "wasm32")]
pub(crate) use encoding::{decode, is_workbook};
pub use error::{MAX_INPUT_BYTES, Place, ReadError, ReadErrorKind};
pub use grading::Grading;
pub use input::Input;
pub use options::{Alternative, Equivalent, Mark, ReadOptions, Sizes};
pub(crate) use pairs::read_pairs;
pub use reading::Reading;
pub(crate) use spelling::{in_unit, likely_units, which_unit};
pub use table::Preview;
pub use vessel::Placed;

use input::Wanted;

/// Reads a file that holds spheres or a size distribution.
///
/// ```
/// use spherebox::formats::{Input, ReadOptions, read_input};
///
/// let curve = b"Sieve (mm),Passing (%)\n1,0\n2,60\n4,100";
/// assert!(matches!(read_input(curve, &ReadOptions::default())?, Input::Distribution(_)));
/// # Ok::<(), spherebox::formats::ReadError>(())
/// ```
pub fn read_input(bytes: &[u8], options: &ReadOptions) -> Result<Input, ReadError> {
    read_file(bytes, options, Wanted::Either)
}

/// Reads the spheres of a file in any common encoding. See [`read_text`].
pub fn read_bytes(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    read_file(bytes, options, Wanted::Spheres)?.spheres()
}

/// Reads a list or a table of sizes, an instance file, or a packing in any format that is text.
/// A size distribution is refused: see [`read_input`].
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
    error::check_size(text.len())?;
    read_plain(text, options, Wanted::Spheres)?.spheres()
}

/// The page's reading of its field, which may hold either kind of input.
pub(crate) fn read_field(text: &str, options: &ReadOptions) -> Result<Input, ReadError> {
    error::check_size(text.len())?;
    input::read(text, options, Wanted::Either)
}

/// Reads a text that comes from no workbook.
fn read_plain(text: &str, options: &ReadOptions, wanted: Wanted) -> Result<Input, ReadError> {
    let mut input = input::read(text, options, wanted)?;
    let note = "The option “sheet” does not apply to this text, and was not used.";
    (input.remarks().0).extend(options.sheet.as_ref().map(|_| note.to_owned()));
    Ok(input)
}

fn read_file(bytes: &[u8], options: &ReadOptions, wanted: Wanted) -> Result<Input, ReadError> {
    if encoding::is_workbook(bytes) {
        return workbook::read(bytes, options, wanted);
    }
    let decoded = encoding::decode(bytes, encoding::decode_code_page)?;
    let mut input = read_plain(&decoded.text, options, wanted)?;
    input.remarks().0.extend(decoded.note);
    Ok(input)
}

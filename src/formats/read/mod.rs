//! The one parser, for pasted text, files and the command line.
//!
//! A file becomes text (`workbook`, `encoding`), and `input` tells its kind by its signature: a
//! `named` format, a size `distribution`, or free `text`, which is a `table` or a `list`. Each
//! reader fills a `Draft`, which holds the limits and says what was left out. Imports run in that
//! order, down to `lines`, `marks` and `spelling`.

mod distribution;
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
mod table;
mod text;
mod vessel;
pub(crate) mod workbook;

#[cfg(target_arch = "wasm32")]
pub(crate) use encoding::{decode, is_workbook};
#[cfg(target_arch = "wasm32")]
pub(crate) use error::Preview;
pub use error::{MAX_INPUT_BYTES, Place, ReadError};
pub use grading::Grading;
pub use input::Input;
#[cfg(target_arch = "wasm32")]
pub(crate) use named::LEFT_OUT;
pub use options::{Alternative, Equivalent, Mark, ReadOptions, Sizes};
pub(crate) use pairs::read_pairs;
pub use reading::Reading;
pub(crate) use spelling::{in_unit, likely_units, which_unit};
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
    input::read(text, options, Wanted::Spheres)?.spheres()
}

/// The page's reading of its field, which may hold either kind of input.
pub(crate) fn read_field(text: &str, options: &ReadOptions) -> Result<Input, ReadError> {
    error::check_size(text.len())?;
    input::read(text, options, Wanted::Either)
}

fn read_file(bytes: &[u8], options: &ReadOptions, wanted: Wanted) -> Result<Input, ReadError> {
    if encoding::is_workbook(bytes) {
        return workbook::read(bytes, options, wanted);
    }
    let decoded = encoding::decode(bytes, encoding::decode_code_page)?;
    let mut input = input::read(&decoded.text, options, wanted)?;
    input.remarks().0.extend(decoded.note);
    Ok(input)
}

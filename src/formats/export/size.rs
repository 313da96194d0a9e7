//! How large a file may be, and its size in words.

use crate::formats::packing_file::number;

/// From this size a file is worth a word before it is written.
pub(super) const HUGE_BYTES: u64 = 50_000_000;
/// A resolution that is left to us stays near this size, where the spheres allow it.
pub(super) const USUAL_BYTES: u64 = 250_000_000;
/// A file is made in memory, of which a browser gives no more than a few times this.
pub(super) const MOST_BYTES: u64 = 1_000_000_000;

pub(super) fn in_words(bytes: u64) -> String {
    match bytes {
        ..1_000_000 => format!("{} kB", bytes.div_ceil(1000)),
        1_000_000..1_000_000_000 => format!("{} MB", (bytes + 500_000) / 1_000_000),
        _ => format!("{} GB", number((bytes as f64 / 1e8).ceil() / 10.0)),
    }
}

//! Numbers as a sentence shows them. Files keep every digit.

use crate::formats::packing_file::number;

/// Rounded to so many significant digits, at any scale.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    number(format!("{value:.*e}", digits - 1).parse().unwrap_or(value))
}

/// `12,000`.
pub(super) fn grouped(count: usize) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

pub(super) fn per_cent(share: f64) -> String {
    format!("{:.1}\u{a0}%", 100.0 * share)
}

/// The noun that follows a number of them.
pub(super) fn spheres(count: usize) -> &'static str {
    if count == 1 { "sphere" } else { "spheres" }
}

//! Size distributions: classes with their shares, percentiles, or a mean and a spread.
//!
//! `blocks` finds columns in a text, `classes` tells whether they are a distribution, `series` reads
//! a sample's cells, and `curve` makes one of them.
//! In a text that has only `statistics`, `summary` makes one of those.

mod blocks;
mod classes;
mod column;
mod curve;
mod headings;
mod series;
mod statistics;
mod summary;

pub(super) use classes::read as read_columns;
pub(super) use column::{Column, MOST_ROWS};
pub(super) use summary::read as read_summary;

use super::draft::{Draft, Fault};

/// Reads the text if it is a size distribution, and says whether it is.
pub(super) fn read_text(draft: &mut Draft) -> Result<bool, Fault> {
    if draft.options.column.is_some() {
        return Ok(false);
    }
    for block in blocks::of(draft.text) {
        let outcome = read_columns(draft, block.columns.into_iter());
        if block.is_cut && draft.found.is_distribution {
            return column::refuse(draft, None, column::TOO_MANY_ROWS);
        } else if outcome? {
            if let Some((first, last)) = block.lines {
                draft.note(format!(
                    "The classes are from lines {first} to {last}. Other numbers were not used."
                ));
            }
            return Ok(true);
        }
    }
    read_summary(draft)
}

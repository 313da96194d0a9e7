//! What stands outside a layout's block. It may say what the sizes are, or give the base. The
//! rest is named as left out.

use super::grid::Grid;
use super::layout::{Layout, PHI, Role};
use crate::formats::read::draft::{Draft, Fault};
use crate::formats::read::lines::{Label, is_padding};
use crate::formats::read::options::Sizes;
use crate::formats::read::spelling::*;

/// The vocabulary is slow, so titles past these are left out without a look at it.
const MOST_TITLES: usize = 300;

pub fn take_comments(draft: &mut Draft, comments: &[&str]) {
    for comment in comments {
        draft.take_remark(comment);
        if names_gap_or_wrapping(comment) {
            draft.leave_out(comment, "a comment, which sets no gap and no periodic side");
        }
    }
}

/// Goes through the rows that the layout neither reads nor takes for headings.
pub fn account(draft: &mut Draft, grid: &Grid, layout: &Layout) -> Result<(), Fault> {
    let is_read = |number| layout.has_row(number) || layout.head.contains(&number);
    let mut others = grid
        .rows
        .iter()
        .filter(|it| !it.is_comment && !is_read(it.number));
    if layout.is_distribution() {
        let mut body = grid.body(layout).map(|row| row.number);
        let first = body.next().unwrap_or(0);
        let (last, rows) = (
            body.last().unwrap_or(first),
            if layout.is_across { "cells" } else { "lines" },
        );
        if others.any(|row| row.has_value()) {
            draft.note(format!(
                "The classes are from {rows} {first} to {last}. Other numbers were not used."
            ));
        }
        return Ok(());
    }
    let start = layout.list.as_ref().unwrap_or(&layout.rows).start;
    for (index, row) in others.enumerate() {
        match row.number < start && index < MOST_TITLES {
            true => take_title(draft, row.line)?,
            false => draft.leave_out(
                row.line.trim_matches(is_padding),
                "a total, a mean or a remark",
            ),
        }
    }
    Ok(())
}

fn take_title(draft: &mut Draft, title: &str) -> Result<(), Fault> {
    let label = Label::of(title);
    let value = label.and_then(|label| parse(label.rest.trim_matches(is_padding), Style::PLAIN));
    if let Some((side, value)) = label.and_then(Label::side).zip(value) {
        return draft.set_side(side, value, title);
    }
    let has_number = title.contains(|c: char| c.is_ascii_digit());
    // "Mean diameter: 3" and "D50 = 3" are about the sizes, and do not say how they are given.
    if !(has_number && (is_summary(title) || label.is_some())) {
        draft.take_remark(title);
    }
    if has_number || !Meaning::of(title).is_size() {
        draft.leave_out(title.trim_matches(is_padding), "a title or a heading");
    }
    Ok(())
}

/// Fills in the units, and radii or diameters, where a layout of spheres leaves them open: from
/// the headings, or else from the titles or the file's name.
pub fn complete(draft: &mut Draft, headings: &[String], layout: &mut Layout) -> Result<(), Fault> {
    layout.equivalent = draft.options.equivalent.or(layout.equivalent);
    let (is_distribution, mut first) = (layout.is_distribution(), None);
    for column in &mut layout.columns {
        let heading = headings.get(column.at).map_or("", String::as_str);
        let is_phi = column.role.is_size() && Heading::of(heading).is_phi();
        column.unit = column.unit.or(is_phi.then_some(PHI));
        if column.role == Role::Size && !is_distribution {
            draft.take_hints(heading);
            draft.take_unit(heading, Meaning::Extent);
            draft.names_sizes |= Meaning::of(heading).is_extent();
            column.unit = column
                .unit
                .or(draft.found.unit.as_deref().and_then(unit_named));
            let own = (layout.sizes.or(draft.found.sizes), column.unit);
            if *first.get_or_insert(own) != own {
                let cause = "the columns of sizes differ in their unit or measure. Choose one";
                return Err(Fault::anywhere(cause));
            }
        } else if column.role.is_size() || matches!(column.role, Role::Centre(_)) {
            column.unit = column.unit.or(unit_in(heading));
        }
    }
    if layout.columns.iter().any(|it| it.unit == Some(PHI)) {
        layout.sizes = Some(Sizes::Diameters);
    } else if !is_distribution && layout.sizes.is_none() && layout.equivalent.is_none() {
        draft.take_file_name();
        layout.sizes = draft.found.sizes;
    } else if draft.options.layout.is_some() {
        draft.found.are_sizes_chosen = true;
    }
    Ok(())
}

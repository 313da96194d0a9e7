//! Reads one sample's cells as classes with their shares, in order and in one unit.

use super::column::{
    Class, class, class_in, is_blank, is_monotone, is_sieve_number, ordering_style, refuse, share,
    share_in,
};
use super::headings::Heading;
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::marks::style_of_cells;
use crate::formats::read::options::Mark;
use crate::formats::read::spelling::{Style, in_unit, unit_named};

const MOST_CLASSES: usize = 1000;

/// One sample: the heading and the cells of its sizes and of its shares.
pub struct Series<'s> {
    pub sizes: (&'s Heading, &'s [&'s str]),
    pub other_edges: Option<&'s [&'s str]>,
    pub units: Option<&'s [&'s str]>,
    pub shares: (&'s Heading, &'s [&'s str]),
}

pub struct Row<'s> {
    pub class: Class,
    pub share: Option<f64>,
    pub place: &'s str,
}

/// What the marks in the sizes mean: as their order shows, or else as in any table.
fn style_of_sizes(draft: &mut Draft, series: &Series) -> Style {
    let is_open = draft.options.comma.or(draft.options.point).is_none();
    if let Some(style) = ordering_style(series.sizes.1).filter(|_| is_open) {
        let marks = if style.comma == Mark::Thousands {
            "commas"
        } else {
            "points"
        };
        draft.note(format!(
            "The sizes are in order only if their {marks} group thousands: read so."
        ));
        return style;
    }
    let cells = series
        .sizes
        .1
        .iter()
        .chain(series.other_edges.unwrap_or_default());
    style_of_cells(draft, cells.copied(), false)
}

/// The classes from the finest up, in one unit.
pub fn rows_of<'s>(draft: &mut Draft, series: &Series<'s>) -> Result<Vec<Row<'s>>, Fault> {
    let (mut rows, mut unit) = (Vec::new(), series.sizes.0.unit);
    let style = style_of_sizes(draft, series);
    // Only a weight or a count can run into thousands.
    let (heading, cells) = series.shares;
    let amounts = (heading.is_amount() || heading.is_weighed())
        .then(|| style_of_cells(draft, cells.iter().copied(), false));
    for (at, (&size, &cell)) in series.sizes.1.iter().zip(cells).enumerate() {
        let other_edge = series
            .other_edges
            .and_then(|edges| class_in(edges[at], style));
        let is_end = at == 0 || at + 1 == series.sizes.1.len();
        let pan = class("0").filter(|_| is_end && size.bytes().all(|byte| byte == b'-'));
        if pan.is_some() {
            draft.note("Took the row with no size for the pan.");
        }
        let Some(mut class) = class_in(size, style).or(pan) else {
            let advice = if is_sieve_number(size) {
                ". Give its opening"
            } else {
                ""
            };
            let cause = format!("{} is no size of a class{advice}", quoted(size));
            return refuse(draft, Some(size), &cause);
        };
        if let Some(own) = series
            .units
            .map(|units| units[at])
            .filter(|own| !is_blank(own))
        {
            let Some(own) = unit_named(own) else {
                return refuse(
                    draft,
                    Some(own),
                    &format!("{} is no unit of length", quoted(own)),
                );
            };
            class.unit.get_or_insert(own);
        }
        if let Some(other) = other_edge {
            (class.low, class.high) = (class.low.min(other.low), class.high.max(other.high));
        }
        if let Some(own) = class.unit {
            let unit = *unit.get_or_insert(own);
            let [low, high] = [class.low, class.high].map(|edge| in_unit("class", edge, own, unit));
            let edges = low.and_then(|(low, _)| Ok((low, high?.0)));
            (class.low, class.high) = edges.or_else(|cause| refuse(draft, Some(size), &cause))?;
        }
        let share = amounts.map_or_else(|| share(cell), |style| share_in(cell, style));
        if share.is_none() && !(is_blank(cell) && (is_end || cell.len() < 2)) {
            return refuse(draft, Some(cell), &format!("{} is no share", quoted(cell)));
        }
        if rows.len() == MOST_CLASSES {
            return refuse(draft, Some(size), "it is past the limit of 1,000 classes");
        }
        rows.push(Row {
            class,
            share,
            place: size,
        });
    }
    let edges = Vec::from_iter(rows.iter().map(|row| row.class.low + row.class.high));
    if series.sizes.0.is_sieve() && !is_monotone(&edges) {
        draft.note("The sieves are out of order, and were sorted. Are they all in one unit?");
    }
    // An insertion keeps a sorting routine out of the page's first download.
    let mut sorted: Vec<Row> = Vec::new();
    for row in rows {
        let edges = |row: &Row| (row.class.low, row.class.high);
        let at = sorted.partition_point(|other| edges(other) < edges(&row));
        if sorted
            .get(at)
            .is_some_and(|other| edges(other) == edges(&row))
        {
            return refuse(
                draft,
                Some(row.place),
                "this size comes twice. Keep one sample, with a row for each class",
            );
        }
        sorted.insert(at, row);
    }
    let is_whole = |row: &Row| row.class.low.fract() == 0.0;
    let has_unit = unit.is_some() || draft.found.unit.is_some() || draft.options.unit.is_some();
    if series.sizes.0.is_sieve() && !has_unit && sorted.iter().all(is_whole) {
        draft.note("Took the sieves for openings. If they are mesh numbers, give the openings.");
    }
    draft.found.unit = unit.map(str::to_owned).or(draft.found.unit.take());
    Ok(sorted)
}

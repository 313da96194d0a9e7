//! Rows that are classes of sizes with their shares: from the finest up, and in one unit.

use super::curve;
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::marks::style_of_cells;
use crate::formats::read::options::Mark;
use crate::formats::read::spelling::*;
use crate::formats::read::table::grid::Row;
use crate::formats::read::table::layout::{AMOUNT, Column, Layout, PHI, Role};

const MOST_CLASSES: usize = 1000;

pub struct Entry<'a> {
    pub class: Class,
    pub share: Option<f64>,
    pub place: &'a str,
}

pub fn read(draft: &mut Draft, rows: &[&Row], layout: &Layout) -> Result<(), Fault> {
    let (entries, [sizes, shares]) = entries_of(draft, rows, layout)?;
    curve::read(draft, &entries, [sizes, shares], layout)
}

/// The per cent that is finer at each point of the curve, for telling whether two are the same.
pub fn cumulative(draft: &Draft, rows: &[&Row], layout: &Layout) -> Option<Vec<f64>> {
    let mut scratch = Draft::new(draft.text, draft.options);
    let (entries, columns) = entries_of(&mut scratch, rows, layout).ok()?;
    let points = curve::points_of(&mut scratch, &entries, columns).ok()?;
    Some(points.into_iter().map(|(_, finer)| finer).collect())
}

/// What the marks in the sizes mean: as their order shows, or else as in any table.
fn style_of_sizes(draft: &mut Draft, cells: &[&str], others: &[&str]) -> Style {
    let is_open = draft.options.comma.or(draft.options.point).is_none();
    let Some(style) = ordering_style(cells).filter(|_| is_open) else {
        return style_of_cells(draft, cells.iter().chain(others).copied(), false);
    };
    let marks = if style.comma == Mark::Thousands {
        "commas"
    } else {
        "points"
    };
    draft.note(format!(
        "The sizes are in order only if their {marks} group thousands: read so."
    ));
    style
}

/// The classes, with the columns of their sizes and of their shares.
fn entries_of<'a>(
    draft: &mut Draft,
    rows: &[&Row<'a>],
    layout: &Layout,
) -> Result<(Vec<Entry<'a>>, [Column; 2]), Fault> {
    let mut edges = layout
        .columns
        .iter()
        .copied()
        .filter(|it| it.role.is_size());
    let counts = layout.with(Role::Count).map(|it| Column {
        unit: Some(AMOUNT),
        ..it
    });
    let (Some(sizes), other, Some(shares)) = (
        edges.next(),
        edges.next(),
        layout.find(Role::is_share).or(counts),
    ) else {
        return draft.refuse_shares(None, "no column has the role “share”, “passing” or “count”");
    };
    // Curves side by side need not be equally long.
    let is_filled = |row: &&Row| !is_blank(row.cell(sizes.at)) || !is_blank(row.cell(shares.at));
    let rows = Vec::from_iter(
        rows.iter()
            .copied()
            .filter(is_filled)
            .take(MOST_CLASSES + 1),
    );
    if let Some(row) = rows.get(MOST_CLASSES) {
        return draft.past_limit(
            row.line,
            "this size distribution is past the limit of 1,000 classes",
        );
    }
    let cells = |column: Column| Vec::from_iter(rows.iter().map(|row| row.cell(column.at)));
    let style = style_of_sizes(draft, &cells(sizes), &other.map_or(Vec::new(), cells));
    // Only a weight or a count can run into thousands.
    let amounts = shares.unit == Some(AMOUNT);
    let amounts = amounts.then(|| style_of_cells(draft, cells(shares).into_iter(), false));
    let share_of = |cell| share_in(cell, amounts.unwrap_or(style_of(cell)));
    let is_given = |row: &&Row| !is_blank(row.cell(shares.at));
    let given =
        rows.iter().position(is_given).unwrap_or(0)..rows.iter().rposition(is_given).unwrap_or(0);
    let mut unit = sizes.unit.map(|it| if it == PHI { "mm" } else { it });
    let mut entries: Vec<Entry> = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let (place, cell) = (row.cell(sizes.at), row.cell(shares.at));
        let mut length = |draft: &mut Draft, column: Column| {
            let own = layout
                .with(Role::Unit)
                .map(|it| row.cell(it.at))
                .filter(|it| !is_blank(it));
            let class = lengths(row.cell(column.at), style, own.or(column.unit), &mut unit);
            class.or_else(|cause| draft.refuse_shares(Some(row.cell(column.at)), &cause))
        };
        let is_end = index == 0 || index + 1 == rows.len();
        let mut class = match is_end && place.bytes().all(|byte| byte == b'-') {
            true => {
                draft.note("Took the row with no size for the pan.");
                Class::default()
            }
            false => length(draft, sizes)?,
        };
        if let Some(other) = other.filter(|it| is_class(row.cell(it.at)) || !is_end) {
            let other = length(draft, other)?;
            (class.low, class.high) = (class.low.min(other.low), class.high.max(other.high));
        }
        let share = share_of(cell);
        if share.is_none() && !(is_blank(cell) && (cell.len() < 2 || !given.contains(&index))) {
            return draft.refuse_shares(Some(cell), &format!("{} is no share", quoted(cell)));
        }
        // An insertion keeps a sorting routine out of the page's first download.
        let at =
            entries.partition_point(|it| (it.class.low, it.class.high) < (class.low, class.high));
        if entries.get(at).is_some_and(|it| it.class == class) {
            let cause = "this size comes twice. Keep one sample, with a row for each class";
            return draft.refuse_shares(Some(place), cause);
        }
        entries.insert(
            at,
            Entry {
                class,
                share,
                place,
            },
        );
    }
    draft.found.unit = unit.map(str::to_owned).or(draft.found.unit.take());
    Ok((entries, [sizes, shares]))
}

/// A cell's class, in the unit that was met first. `named` is the unit of its row or its column.
fn lengths(
    cell: &str,
    style: Style,
    named: Option<&str>,
    first: &mut Option<&'static str>,
) -> Result<Class, String> {
    let advice = if is_sieve_number(cell) {
        ". Give its opening"
    } else {
        ""
    };
    let no_class = || format!("{} is no size of a class{advice}", quoted(cell));
    let Class {
        mut low,
        mut high,
        unit,
    } = class_in(cell, style).ok_or_else(no_class)?;
    let own = match named {
        Some(PHI) if is_pan(cell) => None,
        Some(PHI) => {
            let coarsest = if cell.starts_with(['<', '≤']) {
                f64::INFINITY
            } else {
                libm::exp2(-low)
            };
            (low, high) = (libm::exp2(-high), coarsest);
            Some("mm")
        }
        Some(name) => unit.or(Some(
            unit_named(name).ok_or(format!("{} is no unit of length", quoted(name)))?,
        )),
        None => unit,
    };
    if let Some(own) = own {
        let unit = *first.get_or_insert(own);
        (low, high) = (
            in_unit("class", low, own, unit)?.0,
            in_unit("class", high, own, unit)?.0,
        );
    }
    let is_sound = low >= 0.0 && low.is_finite() && high >= low;
    is_sound
        .then_some(Class {
            low,
            high,
            unit: None,
        })
        .ok_or_else(no_class)
}

//! Rows that are spheres.

use crate::formats::read::draft::{Draft, Fault, quoted, shortened};
use crate::formats::read::lines::{COMMA, Delimiter};
use crate::formats::read::marks::style_of_cells;
use crate::formats::read::named::take_container;
use crate::formats::read::options::Mark;
use crate::formats::read::spelling::*;
use crate::formats::read::table::grid::{Grid, Row, name_of};
use crate::formats::read::table::layout::{Column, Layout, PHI, Role};

pub fn read(
    draft: &mut Draft,
    grid: &Grid,
    rows: &[&Row],
    headings: &[String],
    layout: &Layout,
) -> Result<(), Fault> {
    let sizes = Vec::from_iter(
        layout
            .columns
            .iter()
            .copied()
            .filter(|it| it.role == Role::Size),
    );
    let (counts, units) = (layout.with(Role::Count), layout.with(Role::Unit));
    let is_phi = sizes[0].unit == Some(PHI);
    (draft.found.sizes, draft.found.equivalent) = (layout.sizes, layout.equivalent);
    let unit = if is_phi { Some("mm") } else { sizes[0].unit };
    draft.found.unit = unit.map(str::to_owned).or(draft.found.unit.take());
    if let ([size], Some(_)) = (&sizes[..], grid.cut) {
        let heading = headings.get(size.at).filter(|it| !it.is_empty());
        draft.found.column = Some(heading.map_or((size.at + 1).to_string(), |it| shortened(it)));
    }
    let centre = centre_of(draft, rows[0], layout, sizes.len() > 1 || counts.is_some());
    let numbers = sizes.iter().chain(centre.iter().flatten());
    let cells = numbers.flat_map(|column| rows.iter().map(|row| row.cell(column.at)));
    // Lists and records are a program's, whose marks are always the same.
    let style = layout
        .cut
        .map(|cut| style_of_cells(draft, cells, cut == COMMA));
    let style = style.unwrap_or(Style::PLAIN);
    let width = if headings.is_empty() {
        rows[0].cells.len()
    } else {
        headings.len()
    };
    for row in rows {
        if sizes.len() == 1 {
            check_width(draft, grid, row, width, !headings.is_empty())?;
        }
        let filled = |draft: &Draft, at| match row.cell(at) {
            "" => draft.refuse(
                row.line,
                format!(
                    "this row has no value in {}. Fill it in or remove the row",
                    name_of(headings, at)
                ),
            ),
            cell => Ok(cell),
        };
        let number = |draft: &Draft, at| {
            let cell = filled(draft, at)?;
            parse(cell, style)
                .filter(|it| !it.value.is_nan())
                .ok_or_else(|| draft.no_number(cell))
        };
        let count = match counts {
            Some(column) => read_count(draft, filled(draft, column.at)?, style, grid.cut)?,
            None => 1.0,
        };
        if let Some(unit) = units.map(|it| row.cell(it.at)).filter(|it| !it.is_empty()) {
            draft.use_unit(Some(unit_named(unit).unwrap_or(&shortened(unit))), unit)?;
        }
        // Columns side by side need not be equally long.
        for column in sizes
            .iter()
            .filter(|it| sizes.len() == 1 || !row.cell(it.at).is_empty())
        {
            let mut size = number(draft, column.at)?;
            if is_phi {
                size.value = libm::exp2(-size.value);
            }
            draft.push(size, count, row.cell(column.at))?;
        }
        if let Some(columns) = centre {
            let [x, y, z] = columns.map(|it| match number(draft, it.at)?.value {
                value if value.is_finite() => Ok(value),
                _ => Err(draft.no_number(row.cell(it.at))),
            });
            draft.found.centres.push([x?, y?, z?]);
        }
    }
    // Spherebox's own table has its container in the last cell of its first row.
    match rows[0]
        .cells
        .last()
        .filter(|it| it.starts_with("container="))
    {
        Some(words) => take_container(draft, words),
        None => Ok(()),
    }
}

/// The columns of x, y and z, if they make a packing of the sizes. A note says why they do not.
fn centre_of(
    draft: &mut Draft,
    first: &Row,
    layout: &Layout,
    are_shared: bool,
) -> Option<[Column; 3]> {
    let axes = [0, 1, 2].map(|axis| layout.with(Role::Centre(axis)));
    let own = |it: Column| it.unit.or(unit_in(first.cell(it.at)));
    let size = draft
        .found
        .unit
        .as_deref()
        .or(layout.with(Role::Size).and_then(own));
    let mut units = size
        .into_iter()
        .chain(axes.into_iter().flatten().filter_map(own));
    let mixed = units
        .next()
        .and_then(|one| Some((one, units.find(|&it| it != one)?)));
    let reason = match (axes, mixed) {
        ([None, None, None], _) => return None,
        // Sizes are never converted, and beside such centres they would make another packing.
        (_, Some((one, other))) => format!("The table mixes {one} and {other}"),
        _ if are_shared => "A row stands for several spheres".to_owned(),
        ([Some(x), Some(y), Some(z)], _) => return Some([x, y, z]),
        _ => "The table lacks x, y or z".to_owned(),
    };
    draft.note(reason + ", so its centres were left out.");
    None
}

/// A cell too many or too few would move every later one into another column.
pub fn check_width(
    draft: &Draft,
    grid: &Grid,
    row: &Row,
    width: usize,
    is_headed: bool,
) -> Result<(), Fault> {
    let found = row.cells.len();
    let advice = match () {
        () if is_ellipsis(row.label()) => return Err(draft.no_number(row.label())),
        () if grid.cut == Some(COMMA) && is_headed && found > width => {
            "Put quotes around a cell that has a comma"
        }
        () if grid.is_spaced() && found != width => {
            "Put tabs or commas between the columns, or leave the row out"
        }
        () => return Ok(()),
    };
    draft.refuse(
        row.line,
        format!("the table has {width} columns, but this row has {found}. {advice}"),
    )
}

/// `3`, `3x`, `3 pcs`, or `1,000` by whichever mark is not the sizes' decimal mark.
fn read_count(
    draft: &mut Draft,
    cell: &str,
    sizes: Style,
    cut: Option<Delimiter>,
) -> Result<f64, Fault> {
    let mut digits = cell.trim_matches(['x', '×', ' ']);
    let bare = digits.trim_end_matches(|c: char| c.is_alphabetic() || c == '.');
    if bare.len() < digits.len() && Meaning::of(&digits[bare.len()..]) == Meaning::Count {
        digits = bare.trim_end();
    }
    let with = |comma, point| {
        parse(
            digits,
            Style {
                comma,
                point,
                ..sizes
            },
        )
    };
    let count = match sizes.comma == Mark::Decimal || cut == Some(Delimiter::Sign(';')) {
        _ if cut.is_none() => parse(digits, sizes),
        true => with(Mark::Decimal, Mark::Thousands),
        false => with(Mark::Thousands, Mark::Decimal),
    };
    let count = count.or_else(|| with(Mark::Decimal, Mark::Decimal));
    let count = count.ok_or_else(|| draft.no_number(cell))?;
    let is_grouped = digits.split([',', '.']).nth(1).map(str::len) == Some(3);
    if is_grouped && !std::mem::replace(&mut draft.has_grouped_count, true) {
        draft.note(format!(
            "Read the count {} as {}.",
            quoted(cell),
            count.value
        ));
    }
    draft.count(count, cell)
}

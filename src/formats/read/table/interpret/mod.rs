//! Makes sizes of a grid and a layout. It looks at no heading and guesses nothing: a row that does
//! not fit the layout is refused at its place.

mod classes;
mod curve;
mod spheres;

pub(super) use classes::cumulative;
pub use curve::{basis, to_radius};

use super::grid::{Grid, Row, name_of};
use super::layout::{Layout, Role};
use crate::formats::read::draft::{Draft, Fault, quoted};

const MOST_OFFERED: usize = 8;

/// The headings serve only to name columns in messages.
pub fn read(
    draft: &mut Draft,
    grid: &Grid,
    headings: &[String],
    layout: &Layout,
) -> Result<(), Fault> {
    let refuse = |cause: &str| Err(Fault::anywhere(format!("the layout {cause}")));
    let rows = chosen_sample(draft, grid.body(layout).collect(), layout)?;
    let is_single = |role: Role| role != Role::Size || layout.is_distribution();
    for (index, column) in layout.columns.iter().enumerate() {
        let is_rival =
            |role: Role| role == column.role || (role.is_share() && column.role.is_share());
        if is_single(column.role) && layout.columns[..index].iter().any(|it| is_rival(it.role)) {
            return refuse(&format!(
                "has more than one column of the role “{}”",
                layout.word(column.role)
            ));
        } else if column.role == Role::Material {
            let name = name_of(headings, column.at);
            draft.note(format!(
                "The materials in {name} are not kept yet: only the sizes are read."
            ));
        }
    }
    match layout.find(Role::is_size) {
        None => refuse("has no column of sizes. Give one the role “radius” or “diameter”"),
        Some(_) if rows.is_empty() => refuse("has no row to read"),
        Some(_) if layout.is_distribution() => {
            // The last edge may have no share beside it.
            let last = layout.columns.iter().map(|it| it.at).max().unwrap_or(0);
            let mut whole = rows
                .iter()
                .filter(|row| grid.is_spaced() && row.cells.len() > last);
            let width = whole.clone().next().map_or(0, |row| row.cells.len());
            whole.try_for_each(|row| spheres::check_width(draft, grid, row, width, false))?;
            classes::read(draft, &rows, layout)
        }
        Some(_) => spheres::read(draft, grid, &rows, headings, layout),
    }
}

/// The rows of each sample. A name holds until the next.
pub fn samples<'r, 'a>(rows: &'r [&'r Row<'a>], column: usize) -> Vec<&'r [&'r Row<'a>]> {
    let (mut samples, mut rest) = (Vec::new(), rows);
    while let Some(first) = rest.first() {
        let is_same = |row: &&&Row| ["", first.cell(column)].contains(&row.cell(column));
        let (sample, after) = rest.split_at(rest.iter().take_while(is_same).count());
        samples.push(sample);
        rest = after;
    }
    samples
}

fn chosen_sample<'r, 'a>(
    draft: &mut Draft,
    rows: Vec<&'r Row<'a>>,
    layout: &Layout,
) -> Result<Vec<&'r Row<'a>>, Fault> {
    let Some(column) = layout.with(Role::Sample) else {
        return Ok(rows);
    };
    let samples = samples(&rows, column.at);
    let names = Vec::from_iter(samples.iter().map(|rows| rows[0].cell(column.at)));
    let chosen = match (layout.take, &draft.options.sample) {
        (Some(number), _) => Some(number - 1),
        (None, Some(name)) => draft.chosen("sample", name, &names),
        (None, None) => (names.len() == 1).then_some(0),
    };
    if let Some(chosen) = chosen.filter(|&it| it < names.len()) {
        let before: usize = samples[..chosen].iter().map(|rows| rows.len()).sum();
        if names.len() > 1 && !layout.is_distribution() {
            draft.note(format!(
                "The sizes are those of the sample {}.",
                quoted(names[chosen])
            ));
        }
        return Ok(rows[before..][..samples[chosen].len()].to_vec());
    }
    for (number, name) in (1..=MOST_OFFERED).zip(&names) {
        draft.offer_sample(name, number);
    }
    Err(Fault::anywhere(format!(
        "the table has {} samples. Choose one",
        names.len()
    )))
}

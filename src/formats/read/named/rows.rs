//! Rows of `x y z r`, as YADE and LIGGGHTS write them: under `#format`, under their count, or bare.
//!
//! Bare rows have no signature but their numbers. Four columns that show no sign of being centres
//! are left to the readers of tables and lists.

use super::fields::{Layout, MORE_FOLLOWS, fields, filled_lines};
use crate::formats::read::draft::{Draft, Fault, Preview};
use crate::formats::read::options::{ReadOptions, Sizes};
use crate::formats::read::spelling::{Role, contains, is_error_cell, words};

pub const ROWS_NOTE: &str = "Read each row as a centre in columns 1 to 3, and a size in column 4.";
const FORMAT: &str = "#format ";
/// A file of four columns that is called so is hardly a plain grid of radii.
const PACKING_NAMES: &str = "spheres packing pack clump multisphere xyzr positions centres centers";
/// Signs are looked for in this many rows, by every pair of them.
const SAMPLE_ROWS: usize = 1000;
/// Fewer spheres than this keep apart by chance.
const FEWEST_APART: usize = 3;
/// Soft spheres press into each other, but keep this share of the distance at which they touch.
const LEAST_DISTANCE: f64 = 0.9;

/// What the numbers of bare rows show.
#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    /// The last column has radii.
    Radii,
    /// They are spheres, but the size is a diameter, or is first.
    Open,
}

/// The count above the rows, if there is one, and the rows.
fn body(text: &str) -> (Option<&str>, impl Iterator<Item = &str> + Clone) {
    let mut rows = filled_lines(text)
        .filter(|line| !is_comment(line))
        .peekable();
    (rows.next_if(|first| first.parse::<u32>().is_ok()), rows)
}

fn comments(text: &str) -> impl Iterator<Item = &str> {
    filled_lines(text)
        .take(SAMPLE_ROWS)
        .take_while(|line| line.starts_with('#'))
}

fn format_of(text: &str) -> Option<&str> {
    comments(text)
        .find_map(|line| line.strip_prefix(FORMAT))
        .filter(|names| names.contains("x_y_z"))
}

pub fn are_rows(text: &str, options: &ReadOptions) -> bool {
    let is_ours =
        matches!(options.column.as_deref(), None | Some("1" | "4")) && options.counts.is_none();
    // A comment that names each column is a table's header.
    let is_header = |line: &str| {
        fields(&line[1..]).take(5).count() == 4
            && fields(&line[1..]).any(|word| Role::of(word).is_size())
    };
    format_of(text).is_some()
        || (is_ours && !comments(text).any(is_header) && sign_of(text, options).is_some())
}

fn sign_of(text: &str, options: &ReadOptions) -> Option<Sign> {
    let (count, rows) = body(text);
    let numbers = |row: &str| -> Option<[f64; 4]> {
        let values = fields(row).take(5).map(|field| field.parse().ok());
        // `1,5 2,5` is two numbers with decimal commas.
        let is_mixed = row.contains(',') && row.replace(", ", ",").contains([' ', '\t']);
        let is_paired = row.matches(',').count() == 2;
        values
            .collect::<Option<Vec<f64>>>()
            .filter(|_| !(is_paired || is_mixed && !row.contains('.')))?
            .try_into()
            .ok()
    };
    let sample: Vec<[f64; 4]> = rows
        .clone()
        .take(SAMPLE_ROWS)
        .map(numbers)
        .collect::<Option<_>>()?;
    let is_counted = count.is_some_and(|count| count.parse() == Ok(rows.count()));
    let sign = Sign::of(&sample, is_counted || is_xyzd(options), options);
    sign.filter(|_| count.is_none() || is_counted)
}

impl Sign {
    /// What rows of four numbers show, with `are_spheres` if the text has said that much.
    pub fn of(rows: &[[f64; 4]], are_spheres: bool, options: &ReadOptions) -> Option<Self> {
        let is_positive = |column: usize| rows.iter().all(|row| row[column] > 0.0);
        let is_numbered = rows.windows(2).all(|pair| pair[0][0] + 1.0 == pair[1][0]);
        let has_centres = are_spheres || (rows.len() > 1 && !(0..3).all(is_positive));
        let may_be_apart = rows.len() >= FEWEST_APART && !is_numbered;
        let are_apart =
            |size, share| may_be_apart && is_positive(size) && keep_apart(rows, size, share);
        let name = words(options.file_name.as_deref().unwrap_or(""));
        let is_named = rows.len() > 1 && name.iter().any(|word| contains(PACKING_NAMES, word));
        let is_many = rows.len() > 3 * FEWEST_APART;
        // The fewest rows, or a few of whole numbers, are as likely a list.
        let has_fractions = rows.iter().flatten().any(|at| at.fract() != 0.0);
        let is_telling = rows.len() > FEWEST_APART && has_fractions && !are_apart(0, 1.0);
        let is_clear = are_apart(3, 1.0);
        match () {
            () if rows.is_empty() => None,
            () if is_clear && (has_centres || is_many || is_telling) => Some(Self::Radii),
            () if is_many && (are_apart(3, 0.5) || are_apart(0, 1.0)) => Some(Self::Open),
            // The spheres of a clump overlap.
            () if has_centres && is_positive(3) => Some(Self::Radii),
            () => ((has_centres && is_positive(0)) || is_clear || is_named).then_some(Self::Open),
        }
    }
}

/// Whether no two overlap much, with radii that are `share` of the column `size`.
fn keep_apart(rows: &[[f64; 4]], size: usize, share: f64) -> bool {
    let clears = |one: &[f64; 4], other: &[f64; 4]| {
        let axes = (0..4).filter(|&column| column != size);
        let distance: f64 = axes.map(|axis| (one[axis] - other[axis]).powi(2)).sum();
        distance.sqrt() >= LEAST_DISTANCE * share * (one[size] + other[size])
    };
    let mut spheres = rows.iter().enumerate();
    spheres.all(|(index, one)| rows[..index].iter().all(|other| clears(one, other)))
}

fn is_comment(line: &str) -> bool {
    line.starts_with('#')
        && !fields(line)
            .next()
            .is_some_and(|first| first.len() > 3 && is_error_cell(first))
}

fn is_xyzd(options: &ReadOptions) -> bool {
    (options.file_name.as_ref()).is_some_and(|name| name.to_lowercase().contains("xyzd"))
}

pub fn read(draft: &mut Draft) -> Result<(), Fault> {
    let (count, mut rows) = body(draft.text);
    let layout = match format_of(draft.text) {
        Some(names) => read_format(draft, names)?,
        None => {
            if let Some(row) = rows.clone().find(|row| fields(row).take(5).count() != 4) {
                return draft.refuse(row, "this row has not the four numbers of those above it");
            }
            read_signs(draft)?
        }
    };
    match count {
        Some(stated) => layout.read(draft, stated, &mut rows)?,
        None => rows.try_for_each(|row| layout.read_row(draft, row))?,
    }
    rows.next()
        .map_or(Ok(()), |more| draft.refuse(more, MORE_FOLLOWS))
}

/// From `x_y_z_r`, `id_x_y_z_r_matId` and the like.
fn read_format(draft: &mut Draft, names: &str) -> Result<Layout, Fault> {
    let column = |name| names.trim().split('_').position(|other| other == name);
    let (Some(size), Some(x)) = (column("r").or(column("d")), column("x")) else {
        return draft.refuse(names, "this format has no column “r” for the radius");
    };
    draft.found.sizes = column("r").map_or(Some(Sizes::Diameters), |_| Some(Sizes::Radii));
    Ok(Layout::new(size, x))
}

fn read_signs(draft: &mut Draft) -> Result<Layout, Fault> {
    let options = draft.options;
    match options.column.as_deref() {
        Some("1") => return Ok(Layout::new(0, 1)),
        Some(_) => return Ok(Layout::new(3, 0)),
        None if is_xyzd(options) => draft.found.sizes = Some(Sizes::Diameters),
        None if options.sizes.is_some() => {}
        None => {
            let offer = |draft: &mut Draft, order: &str, column: &str, sizes| {
                draft.offer(format!("Rows of {order}"), |with| {
                    (with.column, with.sizes) = (Some(column.into()), Some(sizes));
                });
            };
            let is_open = sign_of(draft.text, options) == Some(Sign::Open);
            if is_open {
                offer(draft, "x y z radius", "4", Sizes::Radii);
            }
            offer(draft, "x y z diameter", "4", Sizes::Diameters);
            offer(draft, "radius x y z", "1", Sizes::Radii);
            draft.offer_all_columns();
            if is_open {
                let rows: Vec<Vec<&str>> = body(draft.text)
                    .1
                    .take(SAMPLE_ROWS)
                    .map(|row| fields(row).collect())
                    .collect();
                draft.found.preview = Some(Preview::of(&[], rows.iter().map(Vec::as_slice)));
                let cause = "these rows seem to be spheres with centres. Choose the column of sizes, and radii or diameters";
                return draft.refuse(rows[0][0], cause);
            }
        }
    }
    draft.note(ROWS_NOTE);
    Ok(Layout::new(3, 0))
}

//! Extended XYZ, as Spherebox, OVITO and ASE write it.

use super::draft::{Draft, Fault, TOO_MANY};
use super::number::Quantity;
use super::vocabulary::Role;
use crate::model::{Container, MAX_SPHERES};

/// Programs write a few dozen at most, and each costs a look at the vocabulary.
const MOST_PROPERTIES: usize = 1000;

/// Where a row has its size and its centre.
struct Layout {
    size: usize,
    position: Option<usize>,
}

pub(super) fn is_xyz(text: &str) -> bool {
    let mut lines = filled_lines(text);
    lines
        .next()
        .is_some_and(|count| count.parse::<u64>().is_ok())
        && lines
            .next()
            .is_some_and(|keys| value_of(keys, "Properties=").is_some())
}

pub(super) fn read(draft: &mut Draft) -> Result<(), Fault> {
    let mut lines = filled_lines(draft.text);
    let (stated, keys) = (lines.next().unwrap_or(""), lines.next().unwrap_or(""));
    let count = stated.parse().ok().filter(|&count| count <= MAX_SPHERES);
    let count = count.ok_or_else(|| draft.fault(stated, TOO_MANY))?;
    let layout = read_layout(draft, keys)?;
    read_box(draft, keys);
    for row in lines.by_ref().take(count) {
        let field = |position: usize| {
            let field = row.split_whitespace().nth(position);
            let field = field.ok_or_else(|| draft.fault(row, "this row is too short"))?;
            let value = field.parse().ok().filter(|value: &f64| value.is_finite());
            Ok((value.ok_or_else(|| draft.no_number(field))?, field))
        };
        let (size, place) = field(layout.size)?;
        if let Some(x) = layout.position {
            let centre = [field(x)?.0, field(x + 1)?.0, field(x + 2)?.0];
            draft.found.centres.push(centre);
        }
        draft.push(Quantity::bare(size), 1.0, place)?;
    }
    let found = draft.found.values.len();
    if found < count {
        let cause =
            format!("{count} spheres are announced, but {found} follow. Was the file cut short?");
        return Err(draft.fault(stated, cause));
    }
    match lines.next() {
        Some(more) => Err(draft.fault(more, "more follows the spheres announced. Keep one frame")),
        None => Ok(()),
    }
}

/// From `species:S:1:pos:R:3:radius:R:1`: a name, a type and a number of fields for each.
fn read_layout(draft: &mut Draft, keys: &str) -> Result<Layout, Fault> {
    let properties = value_of(keys, "Properties=").unwrap_or(keys);
    if properties.split(':').nth(3 * MOST_PROPERTIES).is_some() {
        return Err(draft.fault(
            properties,
            "there are more than the limit of 1,000 properties",
        ));
    }
    let mut parts = properties.split(':');
    let (mut field, mut size, mut position) = (0, None, None);
    while let (Some(name), Some(fields)) = (parts.next(), parts.nth(1)) {
        if name.eq_ignore_ascii_case("pos") {
            position = Some(field);
        } else if size.is_none() && Role::of(name).is_size() {
            draft.take_hints(name);
            size = Some(field);
        }
        field += fields.parse::<u8>().map_or(0, usize::from);
    }
    let size = size.ok_or_else(|| draft.fault(properties, "this XYZ file has no radius"))?;
    Ok(Layout { size, position })
}

fn read_box(draft: &mut Draft, keys: &str) {
    let Some(lattice) = value_of(keys, "Lattice=") else {
        return;
    };
    let entries = lattice.split_whitespace().take(10).map(str::parse);
    match entries.collect::<Result<Vec<f64>, _>>().as_deref() {
        Ok(&[length, 0.0, 0.0, 0.0, width, 0.0, 0.0, 0.0, height]) => {
            draft.found.vessel.container = Container::on_base(length, width).with_size(height);
        }
        _ => draft.note("The lattice is not an upright box, and was left out.".into()),
    }
}

fn value_of<'a>(keys: &'a str, key: &str) -> Option<&'a str> {
    let (_, value) = keys.split_once(key)?;
    match value.strip_prefix('"') {
        Some(quoted) => quoted.split('"').next(),
        None => value.split_whitespace().next(),
    }
}

fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.trim()
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
}

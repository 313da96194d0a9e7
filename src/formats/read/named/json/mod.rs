//! The instance file, the packing file, and records or columns of sizes in JSON.

mod container;
mod tree;

pub use tree::{Children, check_syntax, is_json, without_wrapping};

use crate::formats::packing_file::PACKING_FORMAT;
use crate::formats::read::draft::{Draft, Fault, TOO_MANY, quoted, shortened};
use crate::formats::read::options::{ALL_COLUMNS, NO_COUNTS, Sizes};
use crate::formats::read::spelling::*;
use crate::formats::read::statistics;
use crate::formats::read::table::{self, Grid};
use crate::model::MAX_SPHERES;
use tree::{children, quantity, string, values};

/// The versions of the packing file that this release reads.
const VERSIONS: [f64; 3] = [1.0, 2.0, 3.0];
/// Keys past these are not looked up as columns, since the vocabulary is slow.
const MOST_COLUMNS: usize = 100;

pub fn read(draft: &mut Draft) -> Result<(), Fault> {
    let whole = draft.text.trim();
    let lines = Vec::from_iter(
        values(whole)
            .flatten()
            .take(MAX_SPHERES + 1)
            .map(|it| it.get()),
    );
    if lines.len() > MAX_SPHERES {
        return draft.past_limit(lines[MAX_SPHERES], TOO_MANY);
    } else if lines.len() > 1 {
        return read_records(draft, &lines);
    }
    let top = children(draft, whole)?;
    if whole.starts_with('[') {
        return read_records(draft, &top.values());
    }
    check_version(draft, &top)?;
    draft.found.name = top.get("name").and_then(string);
    draft.found.unit = top.get("unit").and_then(unit_of);
    let members = top.0.iter().take(MOST_COLUMNS);
    for (_, unit) in members.filter(|(key, value)| {
        Heading::of(key).names_unit() && string(value).as_deref().and_then(unit_named).is_some()
    }) {
        draft.use_unit(unit_of(unit).as_deref(), unit)?;
    }
    container::read(draft, &top)?;
    match top.get("spheres").filter(|list| is_json(list)) {
        Some(spheres) => read_packing(draft, &top, spheres),
        None => read_lists(draft, &top),
    }
}

/// A value as a table's cell, without its quotation marks.
fn cell(value: &str) -> &str {
    let inside = value.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
    inside.map_or(value, str::trim)
}

/// `{"radii": […]}`, perhaps with counts or shares beside it.
fn read_lists(draft: &mut Draft, top: &Children) -> Result<(), Fault> {
    let (mut lists, mut singles) = (Vec::new(), Vec::new());
    let has_radii = top.get("radii").is_some() && draft.options.column.is_none();
    for (index, (key, value)) in top.0.iter().enumerate() {
        let meaning = if index < MOST_COLUMNS || key == "radii" {
            Meaning::of(key)
        } else {
            continue;
        };
        if meaning.is_size() && top.0[..index].iter().any(|(other, _)| other == key) {
            return draft.refuse(value, format!("{} is given twice", quoted(key)));
        }
        // pandas writes a column as an object with the rows' numbers for keys.
        let is_list = value.starts_with('[')
            || (value.starts_with('{') && matches!(meaning, Meaning::Size(..) | Meaning::Count));
        let cells = if is_list && (meaning.is_size() || Children::of(value).is_some()) {
            children(draft, value)?.values()
        } else {
            Vec::new()
        };
        let cells = Vec::from_iter(cells.into_iter().map(cell));
        match cells.first() {
            Some(_) if has_radii && meaning.is_size() && !key.eq_ignore_ascii_case("radii") => {
                draft.note(format!("Not used: {}.", quoted(key)))
            }
            Some(first)
                if meaning.is_size()
                    || is_value(first)
                    || unit_named(first).is_some()
                    || Heading::of(key).is_material() =>
            {
                lists.push((key.clone(), cells))
            }
            None if starts_number(cell(value))
                && matches!(meaning, Meaning::Size(..) | Meaning::Count) =>
            {
                singles.push((key.clone(), vec![cell(value)]))
            }
            _ => {}
        }
    }
    let is_sizes = |it: &(String, Vec<&str>)| {
        Meaning::of(&it.0).is_size() || draft.options.column.as_ref() == Some(&it.0)
    };
    let (has_list, has_single) = (lists.iter().any(is_sizes), singles.iter().any(is_sizes));
    let is_distribution = top.get("radii").is_none()
        && (table::read_lists(draft, lists.clone(), false)? || statistics::read(draft)?);
    if is_distribution
        || has_radii && !has_list && top.get("radii") == Some("[]")
        || read_named_sizes(draft, top)?
    {
        return Ok(());
    } else if has_list {
        let sizes = lists.iter().map(|it| it.1.len()).max();
        for (_, total) in singles
            .iter()
            .filter(|it| Meaning::of(&it.0) == Meaning::Count && it.1[0].parse().ok() != sizes)
        {
            draft.leave_out(total[0], "a count that is not the number of sizes");
        }
    } else if has_single && singles.len() > 1 && draft.options.counts.as_deref() != Some(NO_COUNTS)
    {
        lists = singles;
    } else {
        let cause =
            "there is no “radii” or “diameters” with a list among this JSON's outermost keys";
        return draft.refuse(&draft.text.trim_start()[..1], cause);
    }
    table::read_lists(draft, lists, true).map(drop)
}

/// Reads `{"a": 1.5, "b": 2}`, but not `{"L": 10, "W": 8}`, nor `{"1.5": 3}`, whose keys may be the sizes.
fn read_named_sizes(draft: &mut Draft, object: &Children) -> Result<bool, Fault> {
    let is_name = |row: usize, key: &str| match starts_number(key) {
        true => key.parse() == Ok(row),
        false => Meaning::of(key) == Meaning::Unknown && !is_summary(key),
    };
    let mut members = object.0.iter().enumerate();
    if object.0.len() < 2
        || !members.all(|(row, (key, value))| starts_number(value) && is_name(row, key))
    {
        return Ok(false);
    }
    let names: Vec<&str> = object.0.iter().map(|(key, _)| key.as_str()).collect();
    if !are_names_of_spheres(&names) && draft.options.column.as_deref() != Some(ALL_COLUMNS) {
        draft.offer_all_columns();
        return Ok(false);
    }
    draft.note("Took the number after each name as a size.");
    (object.0.iter()).try_for_each(|(_, size)| draft.push(quantity(draft, size)?, 1.0, size))?;
    Ok(true)
}

fn check_version(draft: &Draft, top: &Children) -> Result<(), Fault> {
    let is_ours = top.get("format").and_then(string).as_deref() == Some(PACKING_FORMAT);
    let is_known = |version: &str| {
        (version.trim_matches('"').parse()).is_ok_and(|version| VERSIONS.contains(&version))
    };
    match top.get("version").filter(|_| is_ours) {
        Some(version) if !is_known(version) => {
            let cause = format!(
                "this packing file is of version {}, and this release reads versions 1 to \
                 3. Open it with a newer Spherebox",
                shortened(version)
            );
            Err(draft.fault(version, cause))
        }
        _ => Ok(()),
    }
}

fn read_packing(draft: &mut Draft, top: &Children, spheres: &str) -> Result<(), Fault> {
    let spheres = children(draft, spheres)?.values();
    let first = spheres.first().and_then(|it| Children::of(it));
    let is_ours = first
        .is_some_and(|it| it.get("radius").and(it.get("x")).is_some() && it.get("count").is_none());
    if !is_ours || draft.options.column.is_some() {
        return read_records(draft, &spheres);
    }
    for sphere in spheres {
        let members = children(draft, sphere)?;
        let member = |key| {
            members
                .get(key)
                .ok_or_else(|| draft.fault(sphere, format!("this sphere has no “{key}”")))
        };
        let [x, y, z] = ["x", "y", "z"].map(|key| Ok(quantity(draft, member(key)?)?.value));
        let radius = member("radius")?;
        draft.push(quantity(draft, radius)?, 1.0, radius)?;
        draft.found.centres.push([x?, y?, z?]);
    }
    draft.found.sizes = Some(Sizes::Radii);
    if let Some(run) = top.get("run").filter(|&run| run != "null") {
        draft.found.run = serde_json::from_str(run).ok();
        if draft.found.run.is_none() {
            draft.note("The file's record of its run is incomplete, and was left out.");
        }
    }
    Ok(())
}

/// `[{"radius": 1, "count": 2}, …]`. The first record says which keys are the columns.
fn read_records(draft: &mut Draft, records: &[&str]) -> Result<(), Fault> {
    let Some(first) = records.first() else {
        return Ok(());
    };
    let keys = children(draft, first)?.0.into_iter().take(MOST_COLUMNS);
    let names = Vec::from_iter(keys.map(|(key, _)| key));
    let mut rows = Vec::new();
    for &record in records {
        let members = children(draft, record)?;
        let cells = names
            .iter()
            .map(|key| members.get(key).map_or(&record[..0], cell));
        rows.push((record, cells.collect()));
    }
    table::read_values(draft, &Grid::of_records(names, rows), true).map(drop)
}

fn unit_of(value: &str) -> Option<String> {
    string(value).map(|unit| unit_named(&unit).map_or(shortened(&unit), str::to_owned))
}

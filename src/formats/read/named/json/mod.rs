//! The instance file, the packing file, and records or columns of sizes in JSON.

mod container;
mod tree;

pub use tree::{Children, check_syntax, is_json, without_wrapping};

use crate::formats::packing_file::PACKING_FORMAT;
use crate::formats::read::distribution::{self, Column};
use crate::formats::read::draft::{Draft, Fault, quoted, shortened};
use crate::formats::read::options::{ALL_COLUMNS, NO_COUNTS};
use crate::formats::read::spelling::{
    Role, are_names_of_spheres, is_summary, names_unit, starts_number, unit_named,
};
use tree::{children, quantity, string};

/// The versions of the packing file that this release reads.
const VERSIONS: [f64; 3] = [1.0, 2.0, 3.0];
/// Keys past these are not looked up as columns, since the vocabulary is slow.
const MOST_COLUMNS: usize = 100;

pub fn read(draft: &mut Draft) -> Result<(), Fault> {
    let whole = draft.text.trim();
    let top = children(draft, whole)?;
    if whole.starts_with('[') {
        return read_records(draft, &top);
    }
    check_version(draft, &top)?;
    draft.found.name = top.get("name").and_then(string);
    draft.found.unit = top.get("unit").and_then(unit_of);
    let (listed, single): (Vec<&str>, Vec<&str>) = (unit_keys(&top).into_iter())
        .partition(|key| top.get(key).is_some_and(|value| value.starts_with('[')));
    take_units(draft, &top, &single)?;
    container::read(draft, &top)?;
    if let Some(spheres) = top.get("spheres").filter(|list| is_json(list)) {
        return read_packing(draft, &top, spheres);
    }
    let lists = top
        .0
        .iter()
        .take(MOST_COLUMNS)
        .filter(|(_, value)| value.starts_with('['));
    let columns = lists.filter_map(|(key, list)| {
        Some(Column::new(
            key,
            Children::of(list)?.0.into_iter().map(|(_, cell)| cell),
        ))
    });
    if distribution::read_columns(draft, columns)?
        || (top.get("radii").is_none() && distribution::read_summary(draft)?)
    {
        return Ok(());
    }
    // A distribution's classes may differ in their unit, but spheres may not.
    take_units(draft, &top, &listed)?;
    match read_named_sizes(draft, &top)? {
        true => Ok(()),
        false => read_columns(draft, &top),
    }
}

/// Reads `{"a": 1.5, "b": 2}`, but not `{"L": 10, "W": 8}`, nor `{"1.5": 3}`, whose keys may be the sizes.
fn read_named_sizes(draft: &mut Draft, object: &Children) -> Result<bool, Fault> {
    let is_name = |row: usize, key: &str| match starts_number(key) {
        true => key.parse() == Ok(row),
        false => Role::of(key) == Role::Unknown && !is_summary(key),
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
    (object.0.iter()).try_for_each(|(_, size)| push(draft, size, None))?;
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
    read_records(draft, &children(draft, spheres)?)?;
    if let Some(run) = top.get("run").filter(|&run| run != "null") {
        draft.found.run = serde_json::from_str(run).ok();
        if draft.found.run.is_none() {
            draft.note("The file's record of its run is incomplete, and was left out.");
        }
    }
    Ok(())
}

/// `[{"radius": 1, "x": …}, …]`. The first record says which keys to read.
fn read_records(draft: &mut Draft, records: &Children) -> Result<(), Fault> {
    let Some((_, first)) = records.0.first() else {
        return Ok(());
    };
    let keys = children(draft, first)?;
    if keys.get("x").is_none() && read_classes(draft, &keys, records)? {
        return Ok(());
    }
    let size_key = size_key(draft, &keys, first)?;
    let count_key = count_key(draft, &keys);
    let unit_keys = unit_keys(&keys);
    let has_centres =
        count_key.is_none() && ["x", "y", "z"].iter().any(|&key| keys.get(key).is_some());
    for (_, record) in &records.0 {
        let members = children(draft, record)?;
        let member = |draft: &Draft, key: &str| {
            let missing = || draft.fault(record, format!("this sphere has no {}", quoted(key)));
            members.get(key).ok_or_else(missing)
        };
        let count = count_key.map(|key| member(draft, key)).transpose()?;
        take_units(draft, &members, &unit_keys)?;
        push(draft, member(draft, size_key)?, count)?;
        if has_centres {
            let coordinate = |key| Ok(quantity(draft, member(draft, key)?)?.value);
            let centre = [coordinate("x")?, coordinate("y")?, coordinate("z")?];
            draft.found.centres.push(centre);
        }
    }
    Ok(())
}

fn unit_of(value: &str) -> Option<String> {
    string(value).map(|unit| unit_named(&unit).map_or(shortened(&unit), str::to_owned))
}

/// The keys that give a unit of length, or a list of them: `unit`, `units` or `diameter_unit`.
fn unit_keys<'k>(object: &'k Children) -> Vec<&'k str> {
    let has_length = |value: &str| {
        let mut units = each_of(value).into_iter().filter_map(string);
        units.any(|unit| unit_named(&unit).is_some())
    };
    let members = object.0.iter().take(MOST_COLUMNS);
    let units = members.filter(|(key, value)| names_unit(key) && has_length(value));
    units.map(|(key, _)| key.as_str()).collect()
}

/// A list's elements, or else the value itself.
fn each_of(value: &str) -> Vec<&str> {
    let list = value
        .starts_with('[')
        .then(|| Children::of(value))
        .flatten();
    list.map_or(vec![value], |list| {
        list.0.into_iter().map(|(_, it)| it).collect()
    })
}

fn take_units(draft: &mut Draft, object: &Children, keys: &[&str]) -> Result<(), Fault> {
    let mut places = keys
        .iter()
        .filter_map(|key| object.get(key))
        .flat_map(each_of);
    places.try_for_each(|place| draft.use_unit(unit_of(place).as_deref(), place))
}

/// The key that says how many spheres a record stands for: as chosen, or as named.
fn count_key<'k>(draft: &mut Draft, keys: &'k Children) -> Option<&'k str> {
    let key = match draft.options.counts.as_deref() {
        Some(NO_COUNTS) => return None,
        chosen => chosen
            .and_then(|name| keys.key(name))
            .or(keys.with_role(Role::Count)),
    };
    match (key, keys.with_role(Role::CountOrIndex)) {
        (Some(_), _) => {
            draft.note("Each size is repeated by its count.");
            draft.offer_counts("Take each size once", NO_COUNTS);
        }
        (None, Some(other)) => {
            draft.note(format!("Took each size once. Not used: {}.", quoted(other)));
            draft.offer_counts(format!("Repeat each size by {}", quoted(other)), other);
        }
        (None, None) => {}
    }
    key
}

/// Records that are the classes of a size distribution: `[{"sieve": 2, "passing": 60}, …]`.
fn read_classes(draft: &mut Draft, keys: &Children, records: &Children) -> Result<bool, Fault> {
    let records: Vec<_> = (records.0.iter().take(distribution::MOST_ROWS + 1))
        .filter_map(|(_, record)| Children::of(record))
        .collect();
    let columns = keys
        .0
        .iter()
        .take(MOST_COLUMNS)
        .map(|(key, _)| Column::new(key, records.iter().filter_map(|record| record.get(key))));
    distribution::read_columns(draft, columns)
}

/// `{"radii": […]}`, perhaps with counts beside it.
fn read_columns(draft: &mut Draft, top: &Children) -> Result<(), Fault> {
    let key = size_key(draft, top, &draft.text.trim_start()[..1])?;
    let list = top.get(key).unwrap_or_default();
    let count_key = top
        .with_role(Role::Count)
        .filter(|_| draft.options.counts.as_deref() != Some(NO_COUNTS));
    let counts = count_key.and_then(|key| top.get(key));
    if let (true, Some(count)) = (starts_number(list), counts) {
        return push(draft, list, Some(count));
    }
    let sizes = children(draft, list)?.0;
    let others = top
        .0
        .iter()
        .take(MOST_COLUMNS)
        .filter(|(other, _)| other != key && Some(other.as_str()) != count_key);
    for (other, list) in others {
        if list
            .strip_prefix('[')
            .is_some_and(|first| starts_number(first.trim_start()))
        {
            draft.note(format!(
                "The sizes are from {}. Not used: {}.",
                quoted(key),
                quoted(other)
            ));
        }
    }
    let Some((place, counts)) = counts.and_then(|place| Some((place, Children::of(place)?.0)))
    else {
        if let Some(total) =
            counts.filter(|total| starts_number(total) && total.parse() != Ok(sizes.len()))
        {
            draft.leave_out(total, "a count that is not the number of sizes");
        }
        return sizes
            .iter()
            .try_for_each(|(_, size)| push(draft, size, None));
    };
    draft.offer_counts("Take each size once", NO_COUNTS);
    if counts.len() != sizes.len() {
        let (given, listed) = (counts.len(), sizes.len());
        return draft.refuse(
            place,
            format!("there are {given} counts for {listed} sizes"),
        );
    }
    draft.note("Each size is repeated by its count.");
    (sizes.iter().zip(&counts))
        .try_for_each(|((_, size), (_, count))| push(draft, size, Some(count)))
}

fn size_key<'k>(draft: &mut Draft, object: &'k Children, place: &str) -> Result<&'k str, Fault> {
    let units = unit_keys(object);
    let ranked = object
        .0
        .iter()
        .filter_map(|(key, value)| match Role::of(key) {
            Role::Size(_, rank) if !units.contains(&key.as_str()) => {
                Some(((key == "radii", value.starts_with('['), rank), key.as_str()))
            }
            _ => None,
        });
    let chosen = draft
        .options
        .column
        .as_deref()
        .and_then(|name| object.key(name));
    let Some(key) = chosen.or(ranked.max().map(|(_, key)| key)) else {
        return Err(draft.fault(
            place,
            "there is no “radii” or “radius” among this JSON's outermost keys",
        ));
    };
    let mut namesakes = object.0.iter().filter(|(other, _)| other == key);
    if let Some((_, second)) = namesakes.nth(1) {
        return Err(draft.fault(second, format!("{} is given twice", quoted(key))));
    }
    draft.take_hints(key);
    Ok(key)
}

fn push(draft: &mut Draft, size: &str, count: Option<&str>) -> Result<(), Fault> {
    let count = match count {
        Some(place) => draft.count(quantity(draft, place)?, place)?,
        None => 1.0,
    };
    draft.push(quantity(draft, size)?, count, size)
}

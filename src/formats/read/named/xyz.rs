//! Extended XYZ, as Spherebox, OVITO and ASE write it.

use super::cell::Cell;
use super::fields::*;
use crate::formats::read::draft::{Draft, Fault};
use crate::formats::read::spelling::Meaning;

/// The key that gives the version of Spherebox's own words, and those that this release reads.
const VERSION: (&str, [&str; 2]) = ("SphereboxProperties", ["2", "3"]);

/// A count, a line of keys, and rows. Plain XYZ has any words for keys, and a symbol before each centre.
pub fn is_xyz(text: &str) -> bool {
    let mut lines = text.trim_start().lines().map(str::trim);
    let is_atom = |row: &str| {
        let fields = row.split_whitespace().take(5);
        fields
            .map(|field| field.parse::<f64>().is_ok())
            .eq([false, true, true, true])
    };
    let has_count = lines.next().is_some_and(|it| it.parse::<u64>().is_ok());
    let keys = lines.clone().find(|line| has_count && !line.is_empty());
    // A table has a heading or its first row where this has any words.
    let is_title = |line: &str| {
        !is_atom(line)
            && !line
                .split_whitespace()
                .take(5)
                .any(|it| Meaning::of(it).is_size())
    };
    keys.is_some_and(|keys| value_of(keys, "Properties").is_some())
        || (has_count && lines.next().is_some_and(is_title) && lines.next().is_some_and(is_atom))
}

pub fn read(draft: &mut Draft) -> Result<(), Fault> {
    let (mut lines, mut frames) = (filled_lines(draft.text), Vec::new());
    while let Some(stated) = lines.next() {
        if frames.len() == MOST_FRAMES {
            return draft.past_limit(stated, TOO_MANY_FRAMES);
        }
        frames.push((stated, lines.clone()));
        if frames.len() > 1 && stated.parse::<u64>().is_err() {
            return draft.refuse(stated, MORE_FOLLOWS);
        }
        let has_keys =
            (lines.clone().next()).is_some_and(|keys| value_of(keys, "Properties").is_some());
        if !has_keys {
            let cause =
                "this XYZ file names no columns, and so has no radius. Save it as extended XYZ";
            return draft.refuse(stated, cause);
        }
        lines.nth(count(draft, stated)?);
    }
    let frame = draft.chosen_frame(frames.len())?;
    if let (None, [_, (second, _), ..]) = (frame, &frames[..]) {
        draft.offer_frame("last", frames.len());
        draft.offer_frame("first", 1);
        return draft.refuse(
            second,
            format!("the file has {} frames. Choose one", frames.len()),
        );
    }
    let (stated, mut lines) = frames.swap_remove(frame.unwrap_or(0));
    let keys = lines.next().unwrap_or(stated);
    if let Some(version) = value_of(keys, VERSION.0).filter(|version| !VERSION.1.contains(version))
    {
        return draft.refuse(
            version,
            "this file is of a later version. Open it with a newer Spherebox",
        );
    }
    read_layout(draft, keys)?.read(draft, stated, lines)?;
    read_cell(draft, keys)
}

/// From `species:S:1:pos:R:3:radius:R:1`: a name, a type and a number of fields for each.
fn read_layout(draft: &mut Draft, keys: &str) -> Result<Layout, Fault> {
    let properties = value_of(keys, "Properties").unwrap_or(keys);
    if properties.split(':').nth(3 * MOST_PROPERTIES).is_some() {
        return draft.past_limit(properties, TOO_MANY_PROPERTIES);
    }
    let mut parts = properties.split(':');
    let (mut field, mut centre) = (0, None);
    let mut best: Option<(u8, usize, &str)> = None;
    while let (Some(name), Some(fields)) = (parts.next(), parts.nth(1)) {
        match Meaning::of(name) {
            _ if name.eq_ignore_ascii_case("pos") => centre = Some([field, field + 1, field + 2]),
            Meaning::Size(_, rank) if best.is_none_or(|(best, ..)| rank > best) => {
                best = Some((rank, field, name))
            }
            _ => {}
        }
        field += fields.parse::<u8>().map_or(0, usize::from);
    }
    let (_, size, name) =
        best.ok_or_else(|| draft.fault(properties, "this XYZ file has no radius"))?;
    draft.take_hints(name);
    Ok(Layout { size, centre })
}

fn read_cell(draft: &mut Draft, keys: &str) -> Result<(), Fault> {
    let entries = |key| {
        let entries = value_of(keys, key)?.split([' ', ',', '[', ']', '{']);
        Some(entries.filter(|entry| !entry.is_empty()).take(10))
    };
    let numbers = |key| -> Option<Vec<f64>> {
        Some(
            entries(key)?
                .map(|entry| entry.parse().unwrap_or(f64::NAN))
                .collect(),
        )
    };
    let sides = match numbers("Lattice").as_deref() {
        None => return Ok(()),
        Some(&[length, 0.0, 0.0, 0.0, width, 0.0, 0.0, 0.0, height])
            if (length + width + height).is_finite() =>
        {
            [length, width, height]
        }
        Some(_) => {
            draft.note("The lattice is not an upright box, and was left out.");
            return Ok(());
        }
    };
    let mut cell = Cell::between([0.0; 3], sides);
    let amiss = |draft: &Draft, key: &str| {
        draft.fault(
            value_of(keys, key).unwrap_or(keys),
            format!("{key} needs three values"),
        )
    };
    match numbers("Origin").as_deref() {
        None => {}
        Some(&[x, y, z]) if (x + y + z).is_finite() => cell.corner = [x, y, z],
        Some(_) => return Err(amiss(draft, "Origin")),
    }
    // By the format's specification, a lattice is periodic unless `pbc` says otherwise.
    cell.wraps = Some([true; 3]);
    if let Some(flags) = entries("pbc") {
        let flags: Vec<bool> = flags
            .map(|flag| flag.starts_with(['T', 't', '1']))
            .collect();
        cell.wraps = Some(flags.try_into().map_err(|_| amiss(draft, "pbc"))?);
    }
    cell.take_words(draft, keys)?;
    cell.enclose(draft);
    Ok(())
}

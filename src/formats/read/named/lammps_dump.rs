//! The dump of LAMMPS and LIGGGHTS: time steps, each of sections under `ITEM:`.

use super::cell::Cell;
use super::fields::*;
use crate::formats::read::draft::{Draft, Fault};
use crate::formats::read::options::Sizes;

const COUNT: &str = "ITEM: NUMBER OF ATOMS";
/// The columns of a centre: as it is, unwrapped, and each of those as shares of the box.
const CENTRES: [([&str; 3], bool); 4] = [
    (["x", "y", "z"], false),
    (["xu", "yu", "zu"], false),
    (["xs", "ys", "zs"], true),
    (["xsu", "ysu", "zsu"], true),
];

pub fn is_dump(text: &str) -> bool {
    text.trim_start().starts_with("ITEM:")
}

pub fn read(draft: &mut Draft) -> Result<(), Fault> {
    let text = draft.text;
    let starts: Vec<_> = text
        .match_indices(COUNT)
        .take(MOST_FRAMES + 1)
        .map(|(at, _)| at)
        .collect();
    let last = match starts.len() {
        0 => return Err(Fault::anywhere("this LAMMPS dump holds no atoms")),
        count if count > MOST_FRAMES => return draft.past_limit(&text[..0], TOO_MANY_FRAMES),
        count => count - 1,
    };
    let chosen = draft.chosen_frame(starts.len())?;
    if chosen.is_none() && last > 0 {
        draft.note(format!("Took the last of {} time steps.", starts.len()));
        draft.offer_frame("first", 1);
        draft.offer_frame("last but one", last);
    }
    let frame = chosen.unwrap_or(last);
    read_step(
        draft,
        &text[starts[frame]..starts.get(frame + 1).copied().unwrap_or(text.len())],
    )
}

fn read_step(draft: &mut Draft, step: &str) -> Result<(), Fault> {
    let section = |name: &str| {
        let (_, rest) = step.split_once(name)?;
        let (words, rows) = rest.split_once('\n').unwrap_or((rest, &rest[rest.len()..]));
        Some((
            words,
            filled_lines(rows).take_while(|row| !row.starts_with("ITEM:")),
        ))
    };
    let stated = section(COUNT).and_then(|(_, mut rows)| rows.next());
    let (Some(stated), Some((names, rows))) = (stated, section("ITEM: ATOMS")) else {
        return draft.refuse(
            &step[..COUNT.len()],
            "this time step has no atoms. Was the file cut short?",
        );
    };
    if fields(names).nth(MOST_PROPERTIES).is_some() {
        return draft.past_limit(names, TOO_MANY_PROPERTIES);
    }
    let column = |name| fields(names).position(|other| other == name);
    let (size, sizes) = match (column("radius"), column("diameter")) {
        (Some(radius), _) => (radius, Sizes::Radii),
        (None, Some(diameter)) => (diameter, Sizes::Diameters),
        _ => {
            return draft.refuse(
                names,
                "this dump has no column “radius” or “diameter”. Add one to `dump custom`",
            );
        }
    };
    let (centre, is_scaled) = (CENTRES.iter())
        .find_map(|&([x, y, z], is_scaled)| {
            Some((Some([column(x)?, column(y)?, column(z)?]), is_scaled))
        })
        .unwrap_or((None, false));
    Layout { size, centre }.read_all(draft, stated, rows)?;
    (draft.found.sizes, draft.found.is_named_format) = (Some(sizes), true);
    match section("ITEM: BOX BOUNDS") {
        Some((flags, bounds)) if !flags.contains("abc") => {
            read_cell(draft, flags, bounds, is_scaled)
        }
        _ => leave_box_out(draft, is_scaled),
    }
}

fn leave_box_out(draft: &mut Draft, is_scaled: bool) -> Result<(), Fault> {
    draft.note("The box is not an upright one, and was left out.");
    if is_scaled {
        draft.found.centres.clear();
    }
    Ok(())
}

fn read_cell<'a>(
    draft: &mut Draft,
    flags: &'a str,
    mut bounds: impl Iterator<Item = &'a str>,
    is_scaled: bool,
) -> Result<(), Fault> {
    let (mut low, mut high) = ([0.0; 3], [0.0; 3]);
    let kinds: Vec<&str> = fields(flags)
        .filter(|flag| !flag.starts_with(['x', 'y']))
        .take(4)
        .collect();
    let halved = if draft.found.sizes == Some(Sizes::Diameters) {
        0.5
    } else {
        1.0
    };
    for axis in 0..3 {
        let line = bounds.next().unwrap_or(flags);
        [low[axis], high[axis]] = numbers(draft, line)?;
        if numbers(draft, line).is_ok_and(|[_, _, tilt]| tilt != 0.0) {
            return leave_box_out(draft, is_scaled);
        }
        let (start, side) = (low[axis], high[axis] - low[axis]);
        let kind = kinds.get(axis).copied().unwrap_or("");
        for (centre, size) in draft.found.centres.iter_mut().zip(&draft.found.values) {
            if is_scaled {
                centre[axis] = start + centre[axis] * side;
            }
            // A shrink-wrapped face follows the centres, and is no wall.
            if kind.starts_with(['s', 'm']) {
                low[axis] = low[axis].min(centre[axis] - size * halved);
            }
            if kind.ends_with(['s', 'm']) {
                high[axis] = high[axis].max(centre[axis] + size * halved);
            }
        }
    }
    let mut cell = Cell::between(low, high);
    cell.wraps = <[&str; 3]>::try_from(kinds)
        .ok()
        .map(|kinds| kinds.map(|kind| kind == "pp"));
    cell.enclose(draft);
    Ok(())
}

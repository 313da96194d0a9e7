//! Legacy VTK as text: points with an array `radius` or `diameter`, as Spherebox and LIGGGHTS write it.

use super::cell::take_container;
use super::fields::{count, filled_lines, number};
use crate::formats::read::draft::{Draft, Fault};
use crate::formats::read::options::Sizes;
use crate::formats::read::spelling::Quantity;
use crate::model::Shape;

pub fn is_vtk(text: &str) -> bool {
    text.trim_start().starts_with("# vtk DataFile")
}

/// Why a VTK file that is binary or XML is not read.
pub fn refusal_of(bytes: &[u8]) -> Option<&'static str> {
    const HEADER_BYTES: usize = 600;
    let header = String::from_utf8_lossy(&bytes[..bytes.len().min(HEADER_BYTES)]);
    let is_binary = is_vtk(&header) && header.lines().any(|line| line.trim() == "BINARY");
    let cause = "this VTK file is binary or XML, and only legacy VTK as text is read. In ParaView, \
        save it as “Legacy VTK” of the type Ascii, or as CSV";
    (is_binary || header.contains("<VTKFile")).then_some(cause)
}

pub fn read(draft: &mut Draft) -> Result<(), Fault> {
    let text = draft.text;
    let after = |keyword| text.split_once(keyword).map_or("", |(_, rest)| rest);
    let mut points = after("\nPOINTS ").split_whitespace();
    let stated = (points.next()).ok_or(Fault::anywhere("this VTK file has no points"))?;
    let (count, mut points) = (count(draft, stated)?, points.skip(1));
    let arrays = [("radius", Sizes::Radii), ("diameter", Sizes::Diameters)];
    let mut found = arrays
        .iter()
        .filter_map(|&(name, sizes)| Some((array(after("\nPOINT_DATA "), name)?, sizes)));
    let lack =
        "this VTK file has no point data “radius” or “diameter”, so its points are no spheres";
    let (mut values, sizes) = found.next().ok_or(Fault::anywhere(lack))?;
    for _ in 0..count {
        let fields = [values.next(), points.next(), points.next(), points.next()];
        let [Some(size), Some(x), Some(y), Some(z)] = fields else {
            return draft.refuse(
                stated,
                "fewer points or sizes follow. Was the file cut short?",
            );
        };
        let centre = [number(draft, x)?, number(draft, y)?, number(draft, z)?];
        draft.found.centres.push(centre);
        draft.push(Quantity::bare(number(draft, size)?), 1.0, size)?;
    }
    (draft.found.sizes, draft.found.is_named_format) = (Some(sizes), true);
    read_title(draft, filled_lines(text).nth(1).unwrap_or(""))
}

/// The numbers under `SCALARS name …` or, in a field, under `name 1 count type`.
fn array<'a>(data: &'a str, name: &str) -> Option<impl Iterator<Item = &'a str> + use<'a>> {
    let mut lines = filled_lines(data);
    lines.find(|line| {
        let mut words = line
            .strip_prefix("SCALARS ")
            .unwrap_or(line)
            .split_whitespace();
        words
            .next()
            .is_some_and(|word| word.eq_ignore_ascii_case(name))
    })?;
    let lines = lines.skip_while(|line| line.starts_with("LOOKUP_TABLE"));
    Some(lines.flat_map(str::split_whitespace))
}

/// Spherebox's title: `… in a box of 10 x 8 x 4`, or `…, container=ball diameter=9 gap=0.1`.
fn read_title(draft: &mut Draft, title: &str) -> Result<(), Fault> {
    if title.starts_with("Spherebox packing, ") {
        return take_container(draft, title);
    }
    let sides = title.strip_prefix("Spherebox packing in a box of ");
    for (key, side) in Shape::Box
        .size_names()
        .into_iter()
        .zip(sides.iter().flat_map(|sides| sides.split(" x ")))
    {
        *draft.found.vessel.number_mut(key) = Some(number(draft, side)?);
    }
    Ok(())
}

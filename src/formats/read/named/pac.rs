//! André Müller's packing records: a container round a centre, and rows of `r x y z`.

use super::cell::Cell;
use super::fields::*;
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::model::Shape;

pub fn is_pac(text: &str) -> bool {
    let text = text.trim_start();
    (text.starts_with("#PACKING") || text.starts_with("#CONTAINER")) && text.contains("#CONTENT")
}

pub fn read(draft: &mut Draft) -> Result<(), Fault> {
    let text = draft.text;
    let section = |name| filled_lines(text.split_once(name).map_or("", |(_, rest)| rest));
    let mut content = section("#CONTENT");
    let (Some(kind), Some(stated)) = (content.next(), content.next()) else {
        return Err(Fault::anywhere(
            "this .pac file has no content. Was it cut short?",
        ));
    };
    if kind != "Sphere" {
        return draft.refuse(
            kind,
            format!("this packs items of the kind {}, not spheres", quoted(kind)),
        );
    }
    Layout::new(0, 1).read_all(draft, stated, content)?;
    let mut container = section("#CONTAINER");
    let (Some(kind), Some(sizes)) = (container.next(), container.nth(1)) else {
        return Ok(());
    };
    let even = |[half, x, y, z]: [f64; 4]| [half, half, half, x, y, z];
    let (shape, numbers) = match kind {
        "CuboidAA" => (Shape::Box, numbers(draft, sizes)?),
        "CubeAA" => (Shape::Cube, even(numbers(draft, sizes)?)),
        "Sphere" => (Shape::Ball, even(numbers(draft, sizes)?)),
        _ => {
            draft.leave_out(kind, "no container of that kind can be packed");
            return Ok(());
        }
    };
    let cell = Cell {
        is_named_in_full: false,
        shape,
        corner: [0, 1, 2].map(|axis| numbers[3 + axis] - numbers[axis]),
        sides: [0, 1, 2].map(|axis| 2.0 * numbers[axis]),
        wraps: Some([false; 3]),
    };
    cell.enclose(draft);
    Ok(())
}

//! YADE's rows of spheres, under a comment that names their fields: `#format id_x_y_z_r_matId`.

use super::fields::{Layout, filled_lines};
use crate::formats::read::draft::{Draft, Fault};
use crate::formats::read::options::Sizes;

const MOST_COMMENTS: usize = 1000;

fn format_of(text: &str) -> Option<&str> {
    let comments = filled_lines(text).take_while(|line| line.starts_with('#'));
    let mut formats = comments
        .take(MOST_COMMENTS)
        .filter_map(|line| line.strip_prefix("#format "));
    formats.find(|names| names.contains("x_y_z"))
}

pub fn is_yade(text: &str) -> bool {
    format_of(text).is_some()
}

pub fn read(draft: &mut Draft) -> Result<(), Fault> {
    let names = format_of(draft.text).unwrap_or(draft.text);
    let column = |name| names.trim().split('_').position(|other| other == name);
    let (Some(size), Some(x)) = (column("r").or(column("d")), column("x")) else {
        return draft.refuse(names, "this format has no column “r” for the radius");
    };
    draft.found.sizes = column("r").map_or(Some(Sizes::Diameters), |_| Some(Sizes::Radii));
    let mut rows = filled_lines(draft.text)
        .filter(|line| !line.starts_with('#'))
        .peekable();
    let layout = Layout::new(size, x);
    match rows.next_if(|first| first.parse::<u32>().is_ok()) {
        Some(stated) => layout.read_all(draft, stated, rows),
        None => rows.try_for_each(|row| layout.read_row(draft, row)),
    }
}

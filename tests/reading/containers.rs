//! Containers and gaps, in files and in options.

use spherebox::formats::{ReadOptions, read_text};
use spherebox::{Amount, Container, Periodic, Shape, Violation};

use crate::{assert_refused, read};

const COLUMN: &str = r#"{"container": {"shape": "cylinder", "diameter": 10, "height": 9},
"gap": 0.5, "radii": [1, 2]}"#;
const CELL: &str = r#"{"format": "spherebox-packing", "version": 2,
"container": {"shape": "box", "length": 4, "width": 4, "height": 7, "periodic": "xy"},
"spheres": [{"radius": 1, "x": 0, "y": 2, "z": 1}]}"#;

#[test]
fn a_whole_container_serves_a_fill_and_loses_its_free_size_for_a_search() {
    let reading = read(COLUMN).unwrap();
    let instance = reading.instance().unwrap();
    assert_eq!(instance.container(), Container::cylinder(10.0));
    assert_eq!(instance.gap(), 0.5);
    assert!(reading.note_on_free_size().unwrap().contains("height, 9"));
    let fill = reading.to_fill(Amount::Most).unwrap();
    assert_eq!(fill.container().size(), Some(9.0));
}

#[test]
fn only_a_walled_box_with_no_gap_fills_the_plain_fields() {
    let spaced = CELL.replace(r#", "periodic": "xy"}"#, r#"}, "gap": 0.1"#);
    for text in [CELL, &spaced] {
        let reading = read(text).unwrap();
        assert_eq!((reading.length, reading.packing), (None, None));
    }
    let verified = read(CELL).unwrap().placed().unwrap().verify().unwrap();
    assert_eq!(verified.container().periodic, Some(Periodic::Xy));
}

#[test]
fn options_replace_the_words_of_a_file() {
    let mut options = ReadOptions::default();
    options.diameter = Some(12.0);
    let reading = read_text(COLUMN, &options).unwrap();
    assert_eq!(reading.instance().unwrap().length(), 12.0);
    assert!(reading.notes[0].contains("in place of the text's own 10"));

    options.shape = Some(Shape::Ball);
    let error = read_text(COLUMN, &options).unwrap().instance().unwrap_err();
    assert_eq!((error.key, error.place), (Some("diameter"), None));
}

#[test]
fn a_packing_is_judged_in_the_container_of_the_options() {
    let mut options = ReadOptions::default();
    options.width = Some(1.5);
    let reading = read_text(CELL, &options).unwrap();
    assert!(reading.placed().unwrap().verify().is_err());
    assert!(reading.placed_as_written().unwrap().verify().is_ok());
}

#[test]
fn only_version_1_claims_a_tight_lid() {
    let text = r#"{"length": 4, "width": 4, "height": 7,
        "spheres": [{"radius": 1, "x": 1, "y": 1, "z": 1}]}"#;
    let verdict = read(text).unwrap().placed().unwrap().verify();
    assert!(matches!(verdict, Err(Violation::Height { .. })));
}

#[test]
fn a_bad_container_is_refused_at_its_place() {
    assert_refused(&[
        (&COLUMN.replace("cylinder", "cone"), "line 1, column 25"),
        (&COLUMN.replace("diameter", "radius"), "no “radius”"),
        (&COLUMN.replace("\"gap\"", "\"length\""), "inside it"),
    ]);
    for (bad, line) in [
        (COLUMN.replace("0.5", "-1"), 2),
        (COLUMN.replace("height", "side"), 1),
    ] {
        let error = read(&bad).unwrap().instance().unwrap_err();
        assert_eq!(error.place.unwrap().line, line, "{error}");
    }
}

#[test]
fn a_gap_or_a_periodic_side_that_is_not_read_is_named() {
    crate::assert_noted(&[
        (
            r#"{"periodic": "xy", "radii": [1.5, 2, 0.75]}"#,
            "“periodic” was not used",
        ),
        (
            r#"{"gap_mm": 1, "radii": [1.5, 2, 0.75]}"#,
            "“gap_mm” was not used",
        ),
        ("# gap: 1 mm\n1.5\n2\n0.75", "sets no gap"),
    ]);
}

//! Workbooks. The three fixtures were written by openpyxl, xlwt and odfpy, with the same sheets:
//! "Notes" with no number, "Beads" with diameters, and "Sieves" with a curve.

use std::io::{Cursor, Write};

use spherebox::formats::{Input, ReadError, ReadOptions, Reading, read_bytes, read_input};

use crate::RADII;

const FIXTURES: [&[u8]; 3] = [
    include_bytes!("../fixtures/workbook.xlsx"),
    include_bytes!("../fixtures/workbook.xls"),
    include_bytes!("../fixtures/workbook.ods"),
];

fn zipped(parts: &[(&str, &str)]) -> Result<Reading, ReadError> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        let quickly = zip::write::SimpleFileOptions::default().compression_level(Some(1));
        archive.start_file(*name, quickly).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    read_bytes(archive.finish().unwrap().get_ref(), &ReadOptions::default())
}

fn xlsx(cells: &[(&str, &str)]) -> Result<Reading, ReadError> {
    let cells = (cells.iter()).map(|(place, cell)| {
        // A row is hidden if its place is in brackets.
        let (hidden, place) = (place.starts_with('('), place.trim_matches(['(', ')']));
        let row = place.trim_start_matches(char::is_alphabetic);
        format!(r#"<row r="{row}" hidden="{hidden}"><c r="{place}"{cell}</c></row>"#)
    });
    let sheet = format!(
        "<worksheet><sheetData>{}</sheetData></worksheet>",
        String::from_iter(cells)
    );
    let link = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="a" Target="{target}" Type="{}/{kind}"/></Relationships>"#,
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
        )
    };
    zipped(&[
        ("_rels/.rels", &link("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            r#"<workbook><sheets><sheet name="A" r:id="a"/></sheets><calcPr fullCalcOnLoad="1"/></workbook>"#,
        ),
        (
            "xl/_rels/workbook.xml.rels",
            &link("worksheet", "worksheets/a.xml"),
        ),
        (
            "xl/styles.xml",
            r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="9"/></cellXfs></styleSheet>"#,
        ),
        ("xl/worksheets/a.xml", &sheet),
    ])
}

/// One number, repeated down and across, with empty cells to the sheet's edge as programs write them.
fn ods(rows: u64, columns: u64) -> Result<Reading, ReadError> {
    let content = format!(
        r#"<table:table table:name="A"><table:table-row table:number-rows-repeated="{rows}">
        <table:table-cell table:number-columns-repeated="{columns}" office:value="2"/>
        <table:table-cell table:number-columns-repeated="16000"/></table:table-row>
        <table:table-row table:number-rows-repeated="1000000">
        <table:table-cell table:number-columns-repeated="16000"/></table:table-row></table:table>"#
    );
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ])
}

#[test]
fn a_sheet_is_chosen_among_those_with_numbers() {
    for bytes in FIXTURES {
        let mut options = ReadOptions::default();
        let error = read_input(bytes, &options).unwrap_err();
        assert!(error.cause.ends_with("from “Beads”, “Sieves”"), "{error}");
        let [beads, sieves] = [0, 1].map(|at| read_input(bytes, &error.alternatives[at].options));
        assert!(matches!(beads, Ok(Input::Spheres(it)) if it.radii == RADII));
        assert!(matches!(sieves, Ok(Input::Distribution(_))));

        options.sheet = Some("Beads".into());
        let reading = read_bytes(bytes, &options).unwrap();
        assert_eq!(
            (&reading.radii[..], reading.unit.as_deref()),
            (&RADII[..], Some("mm"))
        );
        options.sheet = Some("Pearls".into());
        assert!(
            read_bytes(bytes, &options)
                .unwrap_err()
                .cause
                .contains("no sheet “Pearls”")
        );
    }
}

#[test]
fn the_only_sheet_is_read_with_every_digit() {
    let cells = [
        ("B2", "><v>1.125</v>"),
        ("B3", "><f>1/3</f><v>0.33333333333333331</v>"),
    ];
    assert_eq!(xlsx(&cells).unwrap().radii, [1.125, 1.0 / 3.0]);
    assert_eq!(ods(3, 1).unwrap().radii, [2.0; 3]);
}

#[test]
fn cells_are_read_as_their_user_sees_them() {
    let text = r#" t="inlineStr"><is><t>2 um</t></is>"#;
    let reading = xlsx(&[("A1", text), ("(A2)", "><v>40</v>"), ("A3", text)]).unwrap();
    assert_eq!(reading.radii, [2.0, 2.0]);
    assert!(reading.notes.join(" ").contains("hidden rows"));
    let per_cent = xlsx(&[("A1", "><v>1.5</v>"), ("A2", r#" s="2"><v>0.07</v>"#)]);
    assert!(per_cent.unwrap_err().cause.contains("“7%”"));
}

#[test]
fn a_date_an_error_or_a_formula_with_no_value_is_no_size() {
    for cell in [
        r#" s="1"><v>45413</v>"#,
        r#" t="e"><v>#DIV/0!</v>"#,
        "><f>A1*2</f>",
        "><f>A1*2</f><v>0</v>",
    ] {
        let error = xlsx(&[("A1", "><v>1.5</v>"), ("A2", "><v>2</v>"), ("A4", cell)]).unwrap_err();
        assert!(
            error
                .to_string()
                .starts_with("line 4, column 1: in the sheet “A”"),
            "{error}"
        );
    }
}

#[test]
fn the_unpacked_size_comes_under_the_limits() {
    let refusals = [
        (
            zipped(&[("xl/workbook.xml", &" ".repeat(16_000_001))]),
            "limit of 16 MB",
        ),
        (ods(1_000_000, 100), "limit of 4,000,000 cells"),
        (ods(100_001, 1), "limit of 100,000"),
        (zipped(&[("radii.txt", "1 2")]), "Unpack it"),
    ];
    for (outcome, words) in refusals {
        let error = outcome.unwrap_err();
        assert!(error.cause.contains(words), "{error}");
    }
    let far_apart = xlsx(&[("A1", "><v>1.5</v>"), ("XFD1048576", "><v>2</v>")]);
    assert_eq!(far_apart.unwrap().radii, [1.5, 2.0]);
}

/// In the browser a panic ends the worker instead.
#[cfg(not(target_arch = "wasm32"))]
#[test]
fn a_run_of_cells_that_ends_before_it_starts_is_damage() {
    const RUN_OF_TWO_CELLS: &[u8] = b"\xbd\0\x12\0";
    const FIRST_COLUMN: usize = 6;
    let mut bytes = FIXTURES[1].to_vec();
    let run = bytes.windows(4).position(|it| it == RUN_OF_TWO_CELLS);
    bytes[run.unwrap() + FIRST_COLUMN] = 9;
    let error = read_bytes(&bytes, &ReadOptions::default()).unwrap_err();
    assert!(error.cause.contains("damaged"), "{error}");
}

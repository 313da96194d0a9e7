//! Encodings, JSON, XYZ, and files that are not text.

use spherebox::formats::{ReadOptions, read_bytes};

use crate::{RADII, assert_noted, assert_plain, assert_refused, read};

const XYZ_KEYS: &str =
    "Lattice=\"10 0 0 0 8 0 0 0 4\" pbc=\"F F F\" Properties=species:S:1:pos:R:3:radius:R:1";

fn unicode_forms(text: &str) -> Vec<Vec<u8>> {
    let forms = |text: &str| {
        let (short, long) = (text.encode_utf16(), text.chars().map(u32::from));
        [
            text.as_bytes().to_vec(),
            short.clone().flat_map(u16::to_le_bytes).collect(),
            short.flat_map(u16::to_be_bytes).collect(),
            long.clone().flat_map(u32::to_le_bytes).collect(),
            long.flat_map(u32::to_be_bytes).collect(),
        ]
    };
    [forms(text), forms(&format!("\u{feff}{text}"))].concat()
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let table =
        "Stock||\n\nID|Colour|Diameter (µm)\n1|red|3.0\n||\n2|\"blue, matt\"|4\n3|grün|1.5\n";
    for (delimiter, mark) in [
        (",", "."),
        (";", ","),
        (";", "."),
        ("\t", ","),
        ("\t", "."),
        ("|", "."),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = table
                .replace('|', delimiter)
                .replace('.', mark)
                .replace('\n', line_end);
            let mut files = unicode_forms(&text);
            files.push(encoding_rs::WINDOWS_1252.encode(&text).0.into());
            files.extend([text.to_uppercase().into(), text.to_lowercase().into()]);
            for bytes in files {
                let reading = read_bytes(&bytes, &ReadOptions::default()).unwrap();
                assert_eq!(reading.radii, RADII, "{text}");
                assert_eq!(reading.unit.as_deref(), Some("µm"), "{text}");
            }
        }
    }
}

#[test]
fn a_heading_tells_its_code_page() {
    for (encoding, heading) in [
        (encoding_rs::WINDOWS_1250, "Średnica"),
        (encoding_rs::WINDOWS_1251, "Диаметр"),
        (encoding_rs::GBK, "直径"),
        (encoding_rs::SHIFT_JIS, "直径"),
        (encoding_rs::EUC_KR, "지름"),
    ] {
        let text = format!("{heading}\r\n3\r\n4\r\n1.5\r\n");
        let reading = read_bytes(&encoding.encode(&text).0, &ReadOptions::default()).unwrap();
        assert_eq!(reading.radii, RADII, "{heading}");
        assert!(reading.notes.join(" ").contains("not Unicode"));
    }
}

#[test]
fn a_stray_byte_does_not_spoil_utf8() {
    let bytes = ["größe,radius (µm)\n".as_bytes(), b"\xff,1.5"].concat();
    let reading = read_bytes(&bytes, &ReadOptions::default()).unwrap();
    assert_eq!(reading.unit.as_deref(), Some("µm"));
    assert!(reading.notes.join(" ").contains("damaged"));
}

#[test]
fn a_file_that_is_not_text_is_told_what_to_do() {
    for (bytes, advice) in [
        (&b"PK\x03\x04\x14\0"[..], "workbook is damaged"),
        (b"%PDF-1.7", "PDF"),
        (
            b"version https://git-lfs.github.com/spec/v1\nsize 147",
            "pointer",
        ),
        (
            b"# vtk DataFile Version 3.0\nbed\nBINARY\n\0\x01",
            "as text",
        ),
        (b"<VTKFile type=\"PolyData\">", "as text"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x01", "not a text file"),
    ] {
        let error = read_bytes(bytes, &ReadOptions::default()).unwrap_err();
        assert!(error.cause.contains(advice), "{error}");
    }
}

#[test]
fn json_records_lose_no_count() {
    let counted = r#"[{"radius": 1, "count": 2}, {"radius": 3, "count": 1}]"#;
    let numbered = counted.replace("count", "n");
    let (repeated, once) = (vec![1.0, 1.0, 3.0], vec![1.0, 3.0]);
    for (text, taken, offered) in [(counted, &repeated, &once), (&numbered, &once, &repeated)] {
        assert_eq!(&read(text).unwrap().radii, taken);
        assert!(crate::other_readings(text).contains(offered));
    }

    let mut options = ReadOptions::default();
    options.column = Some("wet".into());
    let both = r#"[{"radius": 1, "wet": 1.5}]"#;
    assert_eq!(crate::read_text(both, &options).unwrap().radii, [1.5]);
}

#[test]
fn json_holds_columns_or_records() {
    assert_plain(&[
        r#"{"length": 10, "width": 8, "radii": [1.5, 2, 0.75], "colour": "red"}"#,
        r#"[{"id": 1, "radius": 1.5}, {"id": 2, "radius": 2}, {"id": 3, "radius": "0.75"}]"#,
        r#"{"radius": {"0": 1.5, "1": 2, "2": 0.75}}"#,
    ]);
    assert_noted(&[(r#"{"diameters": [3, 4, 1.5]}"#, "halved")]);
    assert_plain(&["```json\n// Beads\n{\"name\": \"é\", \"radii\": [1.5, 2, 0.75]}\n```"]);
    assert_refused(&[
        (r#"{"radii": [1, NaN]}"#, "“NaN” is not a number"),
        ("{\"radii\": [1,\nnull]}", "line 2"),
        (r#"{"radii": [1, 2"#, "cut short"),
        (r#"{"radii": [1], "radii": [2]}"#, "twice"),
        (r#"{"masses": [1]}"#, "radii"),
        (r#"[{"radius": 1}, {"mass": 2}]"#, "has no"),
        (
            r#"{"format": "spherebox-packing", "version": 4, "spheres": []}"#,
            "version 4",
        ),
    ]);
}

#[test]
fn a_name_stays_text() {
    let name = "<img src=x onerror=alert(1)> ＝1+1";
    let reading = read(&format!(r#"{{"name": "{name}", "radii": [1]}}"#)).unwrap();
    assert_eq!(reading.name.as_deref(), Some(name));
}

#[test]
fn an_invalid_packing_opens_as_it_is() {
    let text = format!("2\n{XYZ_KEYS}\nX 2 2 2 2\nX 3 2 2 2");
    let reading = read(&text).unwrap();
    let packing = reading.packing.clone().unwrap();
    assert_eq!((packing.height, packing.spheres[1].x), (4.0, 3.0));
    assert!(spherebox::verify(&reading.instance().unwrap(), packing).is_err());
    assert_refused(&[(&text.replacen('2', "3", 1), "cut short")]);
}

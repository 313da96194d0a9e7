//! A guess at which numbers are spheres needs evidence. No number is dropped or invented in silence.

use spherebox::formats::{ReadOptions, read_text};

use crate::{RADII, assert_noted, assert_radii, assert_refused, check_all, other_readings, read};

#[test]
fn a_column_that_is_no_size_is_never_taken() {
    assert_refused(&[
        (" ,Area,Circ.\n1,28.5,0.91\n2,13.25,0.88", "which column"),
        (" ,Area,Mean\n1,28.5,140.5\n2,13.25,133.2", "which column"),
        ("id,Angle\n1,28.5\n2,13.25", "which column"),
        ("label,centroid-0\n1,28.5\n2,13.25", "which column"),
        ("Area\n28.5\n13.25", "neither"),
        ("Length\n3\n4\n1.5", "across each sphere"),
    ]);
    for text in [
        "label,area,centroid-0,major_axis_length,orientation\n1,7.1,40,3,0.4\n2,12.6,18,4,1\n3,1.8,61,1.5,0.2",
        " ,Area,Mean,Angle,Length\n1,9,102.1,-88.2,3\n2,12,87.8,-80.5,4\n3,5,100.1,-88.3,1.5",
        "Length\n3\n4\n1.5",
    ] {
        assert_eq!(other_readings(text)[0], RADII, "{text}");
    }
}

#[test]
fn an_area_or_a_volume_offers_the_equivalent_sphere() {
    for (heading, of_radius_2) in [
        ("Area (µm²)", 12.566_370_614_359_172),
        ("surface_area", 50.265_482_457_436_69),
        ("Volume", 33.510_321_638_291_124),
    ] {
        for text in [
            format!("{heading}\n{of_radius_2}\n{of_radius_2}"),
            format!("id,{heading},Circ.\n1,{of_radius_2},0.9\n2,{of_radius_2},0.8"),
        ] {
            let radii = &other_readings(&text)[0];
            assert!(radii.len() == 2 && (radii[0] - 2.0).abs() < 1e-14, "{text}");
        }
    }
}

#[test]
fn words_about_the_vessel_make_and_halve_no_sphere() {
    assert_radii(&[
        ("jar diameter = 30\nmarble diameter = 2", &[1.0]),
        ("ball radius: 2\ntube radius: 30", &[2.0]),
        ("# beads for the 20 mm diameter column\n1\n2", &[1.0, 2.0]),
        ("# container diameter 50\n1\n2", &[1.0, 2.0]),
        ("# computed from the diameters\n1\n2", &[1.0, 2.0]),
    ]);
    assert_refused(&[("mill diameter = 30\nball diameter = 2", "something else")]);
}

#[test]
fn a_files_name_heads_bare_numbers() {
    let radii = |name: &str, text| {
        let mut options = ReadOptions::default();
        options.file_name = Some(name.into());
        let reading = read_text(text, &options).unwrap();
        (reading.radii, !reading.notes.is_empty())
    };
    assert_eq!(radii("diameters.txt", "3\n4\n1.5"), (RADII.to_vec(), true));
    assert_eq!(
        radii("bead_diameters_2.csv", "3\n4\n1.5"),
        (RADII.to_vec(), true)
    );
    assert_eq!(
        radii("diameters.txt", "radius\n1.5\n2\n0.75"),
        (RADII.to_vec(), false)
    );
    assert_eq!(radii("d.txt", "1.5\n2\n0.75"), (RADII.to_vec(), false));
}

#[test]
fn nothing_is_dropped_in_silence() {
    assert_radii(&[
        (r#"{"radii": [1, 2], "counts": [2, 1]}"#, &[1.0, 1.0, 2.0]),
        // The first row is unlike the second, and a row all the same.
        (
            "name,lot,mass,radius\na,A7,9,1.5\nb,8,8,2\nc,9,7,0.75",
            &RADII,
        ),
    ]);
    assert_noted(&[(
        r#"{"radii": [1.5, 2, 0.75], "masses": [9, 8, 7]}"#,
        "Not used",
    )]);
    assert_refused(&[
        (
            r#"{"diameters": [2, 4, 6], "counts": [2, 3]}"#,
            "2 counts for 3 sizes",
        ),
        ("radius\n1.5\n\"\"\n0.75", "line 3"),
        ("gsize_cm,phi\n3.5,-5.1\n0,9\n1.5,-3.9", "fails at line 3"),
        (
            "name,result\na,3.5\nb,0",
            "‘Take column “result”’ fails at line 3",
        ),
    ]);
}

#[test]
fn nothing_is_invented_in_silence() {
    let samples = "1,2,3\n21.5,18.2,19.9\n22.4,17.6,20.3";
    let ragged = "1,2,3\n21.5,18.2,19.9\n22.4,,20.3\n,,17.6\n,,18.1\n,,18.4";
    assert_refused(&[
        (samples, "heading"),
        (ragged, "heading"),
        (r#"{"L": 10, "W": 8}"#, "radii"),
        ("L = 10\nW = 8", "radii"),
        ("1.5 20\n2.5 45\n0.5 31\n1.25 38\n0.75 52", "which column"),
    ]);
    assert_eq!(
        other_readings(samples)[0],
        [21.5, 18.2, 19.9, 22.4, 17.6, 20.3]
    );
    assert_eq!(other_readings(ragged)[0].len(), 8);
}

#[test]
fn a_plain_grid_stays_a_list() {
    let grids = [
        "1.5 2 0.75\n1.25 1.75 2.25\n0.5 1 2",
        "1.5 2 0.75 1.1\n1.25 1.75 2.25 0.9\n0.5 1 2 1.6\n1.4 1.2 0.8 2.1",
        "1 2 3 4\n5 6 7 8\n9 10 11 12",
        "1 2 3 4 5\n6 7 8 9 10\n11 12 13 14 15\n16 17 18 19 20",
        "0.5 0.6 0.7 0.8\n0.9 1.0 1.1 1.2\n1.3 1.4 1.5 1.6\n1.7 1.8 1.9 2.0",
        "2 2 2 2\n2 2 2 2\n2 2 2 2",
        "12.1\t15.3\t9.8\t11.4\n14.2\t10.7\t13.5\t12.9\n9.9\t14.8\t11.1\t13.2",
    ];
    check_all(&grids, |grid| {
        let numbers: Vec<f64> = grid.split_whitespace().flat_map(str::parse).collect();
        crate::misreading(grid, &numbers, |_| true)
    });
}

#[test]
fn a_container_is_converted_to_the_unit_of_the_radii() {
    for text in [
        "length: 7 cm\nwidth: 0.07 m\nradii: 1.5 mm, 2 mm, 0.75 mm",
        r#"{"length": "7 cm", "width": 70, "unit": "mm", "radii": [1.5, 2, 0.75]}"#,
    ] {
        let reading = read(text).unwrap();
        assert_eq!((reading.length, reading.width), (Some(70.0), Some(70.0)));
        assert_noted(&[(
            text,
            "Converted the length, 7 cm, to the radii's unit: 70 mm.",
        )]);
    }
    assert_refused(&[("length: 7 cm\nradii: 1.5 px", "cannot be converted")]);
}

#[test]
fn bare_radii_beside_a_container_with_a_unit_ask() {
    let text = "length: 7 cm\nwidth: 5 cm\nradii: 1.5 2 0.75";
    let error = read(text).unwrap_err();
    assert!(error.to_string().starts_with("line 1") && error.cause.contains("Which"));
    let lengths =
        (error.alternatives.iter()).map(|it| read_text(text, &it.options).unwrap().length);
    assert_eq!(Vec::from_iter(lengths), [Some(7.0), Some(70.0)]);
}

#[test]
fn an_answer_that_raises_a_second_question_is_offered_with_its_answers() {
    let text = "Length (cm),7\nWidth (cm),5\n\nr1,r2\n1.5,9.5\n2,8.5\n0.75,7.5";
    assert_eq!(other_readings(text)[..2], [RADII; 2]);
}

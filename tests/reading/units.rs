//! A unit that stands apart from its sizes is not lost, and two are never taken for one.

use crate::{assert_noted, assert_refused, check_all, read};

#[test]
fn a_column_or_a_key_of_units_is_read() {
    let texts = [
        "diameter,uom\n3,mm\n4,UNIT",
        "diameter,diameter unit\n3,mm\n4,UNIT",
        "Unit of measure,diameter\nmm,3\nUNIT,4",
        "diameter;unité;nombre\n3;mm;1\n4;UNIT;1",
        r#"{"diameters": [3, 4], "units": ["mm", "UNIT"]}"#,
        r#"{"bead_diameter": [3, 4], "diameter_unit": "mm", "units": "UNIT"}"#,
        r#"[{"diameter": 3, "unit": "mm"}, {"diameter": 4, "unit": "UNIT"}]"#,
    ];
    check_all(&texts, |text| match read(&text.replace("UNIT", "mm")) {
        Ok(it) if it.radii == [1.5, 2.0] && it.unit.as_deref() == Some("mm") => None,
        other => Some(format!("{other:?}")),
    });
    for text in texts {
        assert_refused(&[(&text.replace("UNIT", "in"), "the units are mixed: in here")]);
    }
}

#[test]
fn centres_in_another_unit_make_no_packing() {
    for text in [
        "x (mm),y (mm),z (mm),diameter (UNIT)\n10,10,10,2\n15,10,10,2",
        "x,y,z,diameter\nmm,mm,mm,UNIT\n10,10,10,2\n15,10,10,2",
    ] {
        assert!(read(&text.replace("UNIT", "mm")).unwrap().has_centres());
        let mixed = read(&text.replace("UNIT", "cm")).unwrap();
        assert!(!mixed.has_centres() && mixed.notes.join(" ").contains("mixes cm and mm"));
    }
}

#[test]
fn a_scale_in_a_heading_is_not_passed_over() {
    for heading in [
        "radius (10^-3 m)",
        "radius (x1000 µm)",
        "Radius (1/16 in)",
        "log10 radius",
    ] {
        for text in [
            format!("{heading}\n1.5\n2\n0.75"),
            format!("id,{heading}\na,1.5\nb,2\nc,0.75"),
        ] {
            assert_noted(&[(&text, "not scaled")]);
            assert_eq!(read(&text).unwrap().unit, None);
        }
    }
}

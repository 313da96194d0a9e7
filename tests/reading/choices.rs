//! The user can always say what a table means, and no choice is passed over in silence.

use spherebox::formats::{Distribution, Input, ReadErrorKind, ReadOptions, read_input, read_text};

use crate::distributions::{grading, grading_with};
use crate::{RADII, assert_noted, assert_radii, assert_refused, other_readings, read};

fn with(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

fn laid_out(words: &str) -> ReadOptions {
    with(|it| it.layout = Some(words.into()))
}

#[test]
fn a_layout_overrules_every_heading_and_is_strict() {
    let text = "Stock\nradius,wet,n\n9,3,1\n9,4,1\nrest,7,1\n9,1.5,1";
    let reading = read_text(text, &laid_out("head=2 skip=5 diameter=2:mm count=3")).unwrap();
    assert_eq!(
        (&reading.radii[..], reading.unit.as_deref()),
        (&RADII[..], Some("mm"))
    );
    assert!(reading.notes.join(" ").contains("“rest,7,1” on line 5"));
    for (words, cause) in [
        (
            "head=2 radius=1",
            "line 5, column 1: “rest” is not a number",
        ),
        ("head=2 radius=4", "no value in column 4"),
        ("head=2 count=3", "no column of sizes"),
        ("head=2 radius=1 diameter=2", "“diameter=2”"),
        ("rows=0", "“rows=0”"),
        ("rows=9- radius=1", "no row"),
    ] {
        let error = read_text(text, &laid_out(words)).unwrap_err();
        assert!(error.to_string().contains(cause), "{words}: {error}");
    }
}

#[test]
fn every_reading_gives_the_layout_that_replays_it() {
    for text in [
        "Batch 7\n1.5\n2\n0.75",
        "# diameters\n[(1, 3), (2, 4), (3, 1.5)]",
        "radii = [1.5, 2, 0.75]\ncounts = [1, 1, 1]",
        "ID\t1\t2\t3\nDiameter\t3\t4\t1.5",
        "id,radius\n1,1.5\nSubtotal,1.5\n2,2\n3,0.75\n\nSource: the lab",
        r#"[{"d": 3}, {"d": 4}, {"d": 1.5}]"#,
    ] {
        let words = read(text).unwrap().preview().unwrap().layout().to_owned();
        assert_eq!(
            read_text(text, &laid_out(&words)).unwrap().radii,
            RADII,
            "{words}"
        );
    }
}

#[test]
fn a_line_that_is_unlike_the_rows_is_no_sphere() {
    let rows = "2.5 2.5 3.5 1.5\n8.5 3.5 2.5 2\n5.5 8.5 7.5 0.75\n9.5 9.5 1.5 0.5";
    let (text, radii) = (format!("14 14 14\n{rows}"), [1.5, 2.0, 0.75, 0.5]);
    let error = read(&text).unwrap_err();
    assert_eq!(
        (error.kind, error.place.unwrap().line),
        (ReadErrorKind::Question, 1)
    );
    assert_eq!(other_readings(&text)[0], radii);
    assert_eq!(
        read_text(&text, &with(|it| it.column = Some("4".into())))
            .unwrap()
            .radii,
        radii
    );
    let frames = format!("4 0.0\n{}\n4 0.1\n{rows}", rows.replace("0.75", "0.7"));
    assert_refused(&[(&frames, "2 frames")]);
    assert_eq!(
        read_text(&frames, &with(|it| it.frame = Some(2)))
            .unwrap()
            .radii,
        radii
    );
    let as_wide = "3 0.0 0 0 9\n1 1 1 0 0.4\n3 1 1 0 0.6\n5 1 1 0 0.7";
    let error = read_text(as_wide, &with(|it| it.column = Some("5".into()))).unwrap_err();
    assert_eq!(error.place.unwrap().line, 1);
}

#[test]
fn an_option_that_does_not_apply_is_named() {
    let said =
        |text: &str, change: fn(&mut ReadOptions)| match read_input(text.as_bytes(), &with(change))
        {
            Ok(Input::Spheres(reading)) => reading.notes.join(" "),
            Ok(Input::Distribution(grading)) => grading.notes.join(" "),
            other => other.unwrap_err().cause,
        };
    let (list, curve) = ("1.5 2 0.75", "Sieve,Passing\n1,0\n2,60\n4,100");
    let changes: [(_, _, fn(&mut ReadOptions)); 8] = [
        ("sheet", list, |it| it.sheet = Some("2".into())),
        ("frame", list, |it| it.frame = Some(2)),
        ("sample", list, |it| it.sample = Some("2".into())),
        ("column", list, |it| it.column = Some("4".into())),
        ("counts", curve, |it| it.counts = Some("2".into())),
        ("header", curve, |it| it.header = Some(true)),
        ("unit", "1.5 mm", |it| it.unit = Some("cm".into())),
        ("equivalent", curve, |it| {
            it.equivalent = "area".parse().ok()
        }),
    ];
    for (option, text, change) in changes {
        assert!(
            said(text, change).contains(&format!("“{option}” does not apply")),
            "{option}"
        );
    }
    assert!(!said("id,r\n1,2", |it| it.column = Some("r".into())).contains("apply"));
}

#[test]
fn classes_may_be_in_phi_or_have_shares_per_width() {
    let passing = |grading: spherebox::formats::Grading| match grading.distribution {
        Distribution::Curve { passing, .. } => passing,
        other => panic!("{other:?}"),
    };
    let curve = [(1.0, 0.0), (2.0, 20.0), (4.0, 70.0), (8.0, 100.0)];
    let unsaid = "Sample,-3,-2,-1,0\nA,0,30,80,100";
    let error = grading(unsaid).unwrap_err();
    assert!(error.cause.contains("phi"), "{error}");
    assert_eq!(
        passing(grading_with(unsaid, &error.alternatives[0].options).unwrap()),
        curve
    );
    for text in [
        "Size (phi),Cumulative %\n-3,0\n-2,30\n-1,80\n0,100",
        "From (mm),To (mm),q3 (%/mm)\n1,2,20\n2,4,25\n4,8,7.5",
        "Diameter,run1\nmm,Volume\n,% <\n1,0\n2,20\n4,70\n8,100",
    ] {
        assert_eq!(passing(grading(text).unwrap()), curve, "{text}");
    }
    let beside = "Sample,Depth,8,4,2,1\nA,12.5,0,30,50,20\nB,14.5,0,10,70,20";
    let first = grading_with(beside, &with(|it| it.sample = Some("A".into()))).unwrap();
    assert_eq!(passing(first).len(), 4);
    let scattered = "Distribution Base\tIntensity\n\nSize\tUndersize\n1\t0\n2\t20\n4\t100";
    let offers = grading(scattered).unwrap_err().alternatives;
    let bases = offers.iter().filter(|it| it.options.shares_by.is_some());
    assert_eq!(bases.count(), 2);
}

#[test]
fn other_spellings_of_spheres_are_read() {
    assert_noted(&[(
        "radius,material\n1.5,glass\n2,steel\n0.75,glass",
        "not kept yet",
    )]);
    assert_radii(&[
        (
            "{\"radius\": 1.5}\n{\"radius\": 2}\n{\"radius\": 0.75}\n",
            &RADII,
        ),
        ("Ø10 x 3", &[5.0; 3]),
        ("diameter,diameter_count\n9,2\n5,1", &[4.5, 4.5, 2.5]),
    ]);
    assert_refused(&[("diameter,7,2,13\nunit,mm,cm,mm", "units are mixed")]);
}

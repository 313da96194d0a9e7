//! Size classes and statistics are a distribution, and no spheres.

use spherebox::formats::{
    Basis, Distribution, Grading, Input, Mark, ReadError, ReadOptions, Recipe, generate, read_input,
};

use crate::{assert_radii, assert_refused, check_all};

/// What most samples hold: diameters, each with the per cent that is finer.
const CURVE: [(f64, f64); 4] = [(1.0, 0.0), (2.0, 20.0), (4.0, 70.0), (8.0, 100.0)];

pub fn grading_with(text: &str, options: &ReadOptions) -> Result<Grading, ReadError> {
    match read_input(text.as_bytes(), options)? {
        Input::Distribution(grading) => Ok(grading),
        other => panic!("{text}: read as {other:?}"),
    }
}

pub fn grading(text: &str) -> Result<Grading, ReadError> {
    grading_with(text, &ReadOptions::default())
}

fn is_curve(distribution: &Distribution, points: &[(f64, f64)], by: Basis) -> bool {
    let is_near = |(one, other): (&(f64, f64), &(f64, f64))| {
        (one.0 - other.0).abs() < 1e-9 && (one.1 - other.1).abs() < 1e-9
    };
    matches!(distribution, Distribution::Curve { passing, basis }
        if *basis == by && passing.len() == points.len() && passing.iter().zip(points).all(is_near))
}

/// Each text is refused as spheres, gives this curve, and can be drawn from.
fn assert_curves(texts: &[&str], points: &[(f64, f64)], by: Basis) {
    let refusals = Vec::from_iter(texts.iter().map(|&text| (text, "`spherebox generate`")));
    assert_refused(&refusals);
    check_all(texts, |text| match grading(text) {
        Ok(it) if is_curve(&it.distribution, points, by) => {
            generate(&Recipe::new(it.distribution, 10, 1)).err()
        }
        other => Some(format!("{:?}", other.map(|it| it.distribution))),
    });
}

#[test]
fn a_sieve_analysis_gives_one_curve_in_any_form() {
    let forms = [
        "Sieve size (mm),Passing (%)\n1,0\n2,20\n4,70\n8,100",
        "sieve_size_mm,percent_passing\n8,100\n4,70\n2,20\n1,0",
        "Siebweite [mm];Durchgang [%]\n1,0;0\n2,0;20,0\n4,0;70,0\n8,0;100",
        "Opening (mm)\tMass retained (g)\n8\t0\n4\t150\n2\t250\n1\t100\nPan\t0\nTotal\t500",
        "| Sieve (mm) | Cumulative % retained |\n|---|---|\n| 8 | 0 |\n| 4 | 30 |\n| 2 | 80 |\n\
         | 1 | 100 |\n| Pan (< 1) | 100 |",
        "Sieve No.,Opening (mm),% Retained,% Passing\n2.5,8,0,100\n5,4,30,70\n7,2.8,,\n10,2,50,20\n18,1,20,0",
        "Size range (mm),Mass %\n1 - 2,20\n2 - 4,50\n4 - 8,30",
        "Sieve (mm),1,2,4,8\nPassing (%),0,20,70,100",
        "size = [1, 2, 4, 8]\npassing = [0, 20, 70, 100]",
        r#"{"sieve_mm": [1, 2, 4, 8], "passing": [0, 0.2, 0.7, 1]}"#,
        r#"[{"sieve": 1, "passing": 0}, {"sieve": 2, "passing": 20}, {"sieve": 4, "passing": 70},
            {"sieve": 8, "passing": 100}]"#,
    ];
    assert_curves(&forms, &CURVE, Basis::Mass);
    assert_eq!(grading(forms[0]).unwrap().unit.as_deref(), Some("mm"));
}

#[test]
fn grouped_thousands_are_not_taken_for_decimals() {
    let microns = CURVE.map(|(size, finer)| (250.0 * size, finer));
    let forms = [
        "Sieve (µm)\tRetained (g)\n2,000\t0\n1,000\t150\n500\t250\n250\t100\nPan\t0",
        "Sieve (µm)\tRetained (g)\n2000\t0\n1000\t750\n500\t1,250\n250\t500\nPan\t0",
        "Sieve (µm),Passing (%)\n250,0\n500,20\n\"1,000\",70\n\"2,000\",100",
        "Siebweite [µm];Durchgang [%]\n250;0\n500;20,0\n1.000;70,0\n2.000;100",
        "Sieve (µm);Passing (%)\n250;0\n500;20\n1 000;70\n2 000;100",
        "Size range (µm)\tMass %\n250 - 500\t20\n500 - 1,000\t50\n1,000 - 2,000\t30",
        "Sieve (µm)\t250\t500\t1,000\t2,000\nPassing (%)\t0\t20\t70\t100",
    ];
    assert_curves(&forms, &microns, Basis::Mass);

    let doubtful = grading("Sieve;Passing (%)\n1,000;0\n2,000;20\n4,000;70\n8,000;100").unwrap();
    assert!(is_curve(&doubtful.distribution, &CURVE, Basis::Mass));
    assert!(doubtful.notes.join(" ").contains("“1,000” as 1.000"));
    let mut options = ReadOptions::default();
    options.comma = Some(Mark::Thousands);
    assert!(doubtful.alternatives.iter().any(|it| it.options == options));
}

#[test]
fn classes_in_several_units_are_brought_to_one() {
    let microns = CURVE.map(|(size, finer)| (250.0 * size, finer));
    let forms = [
        "Sieve,Unit,Retained (g)\n250,µm,20\n500,µm,50\n1,mm,30\n2,mm,0",
        "Size,Unit,% passing\n250,µm,0\n500,µm,20\n1,mm,70\n2,mm,100",
        "Size class,Mass %\n250 µm - 500 µm,20\n500 µm - 1 mm,50\n1 mm - 2 mm,30",
        "Fraction,Mass %\n250-500 µm,20\n0.5-1 mm,50\n1-2 mm,30",
        "Sieve (µm),Retained (g)\n>2 mm,0\n1000,30\n500,50\n250,20",
        r#"{"sieve": [250, 500, 1, 2], "unit": ["um", "um", "mm", "mm"], "passing": [0, 20, 70, 100]}"#,
    ];
    assert_curves(&forms, &microns, Basis::Mass);
    let inches = CURVE.map(|(size, finer)| (3.0 / 16.0 * size, finer));
    let forms = [
        "Sieve,% passing\n1-1/2\",100\n3/4\",70\n3/8\",20\n4.7625 mm,0",
        "Sieve,% passing\n1 1/2 in,100\n3/4\" (19 mm),70\n\"3/8\"\"\",20\n3/16 in,0",
    ];
    assert_curves(&forms, &inches, Basis::Mass);
    let unsaid = grading("Sieve,Retained (g)\n2,0\n1,30\n500,50\n250,20").unwrap();
    assert!(unsaid.notes.join(" ").contains("out of order"));
}

#[test]
fn a_sieves_number_is_not_its_opening() {
    let forms = [
        "Sieve size,Opening (mm),% passing\n3,8,100\n5,4,70\n10,2,20\n18,1,0",
        "US Sieve,Opening,% passing\n3,8,100\n5,4,70\n10,2,20\n18,1,0",
    ];
    assert_curves(&forms, &CURVE, Basis::Mass);
    let texts = [
        "Sieve #,Mass retained (g)\n10,0\n20,50\n40,120\n60,80\nPan,5",
        "Sieve,Cumulative % retained\n4,0\n8,10\n16,40\n30,80\n50,100",
        "Sieve,% passing\n1/2 in,100\n3/8 in,80\nNo. 4,50\nNo. 8,30\nNo. 16,0",
        "Sieve,% passing\n1 in,100\n3/4 in,90\n3/8 in,80\n#4,0",
        "Sieve,% passing\n#4,100\n#10,80\n#40,30\n#200,0",
    ];
    check_all(&texts, |text| match grading(text) {
        Err(error) if error.cause.contains("opening") => None,
        other => Some(format!("{other:?}")),
    });
    let unsure = grading("Sieve,% retained\n10,0\n20,30\n40,70").unwrap();
    assert!(unsure.notes.join(" ").contains("mesh numbers"));
}

#[test]
fn an_instruments_report_gives_its_classes_and_not_its_settings() {
    let by_volume = [
        "Camera sizer\n\nx [µm] at Q3=10.0 %\t1.5\nx [µm] at Q3=50.0 %\t3.1\n\n\
         Size class\t[µm]\tp3 [%]\tQ3 [%]\n1\t2\t20\t20\n2\t4\t50\t70\n4\t8\t30\t100",
        "File name:,run 4\nObscuration:,9.5\nD50,3.1\n\nChannel Diameter (Lower),Diff. Volume\num,%\n\
         0.5,0\n1,20\n2,50\n4,30\n8,",
    ];
    assert_curves(&by_volume, &CURVE, Basis::Mass);
    let histogram = "bin_lower,bin_upper,count\n1,2,4\n2,4,10\n4,8,6";
    assert_curves(&[histogram], &CURVE, Basis::Number);
}

#[test]
fn other_reports_are_named_a_distribution_too() {
    let channels =
        (0..12).map(|step| format!("{},{},{}\n", 1 << step, step % 5, 0.5 + f64::from(step % 3)));
    let channels = format!("Size,R,2T\n{}", String::from_iter(channels));
    let texts = [
        "Counter,run 4,,\nOperator:,lab,,\n,,,\nBin Number,Bin Diameter,Diff.,Diff.\n\
         ,(Center),Number,Volume\n,um,,%\n1,3,2,27.5\n2,4,1,32.6\n3,5,0,0",
        "1.5,0.25\n2.5,0.45\n3.5,0.2\n4.5,0.1",
        "radius,percent\n1.5,20\n2,30\n0.75,50",
        "D50 = 20 µm",
        "product,density,D50\ngravel,2.65,2677\nsand,2.6,630",
        &channels,
    ];
    assert_refused(&texts.map(|text| (text, "size distribution")));
}

#[test]
fn a_few_sizes_with_shares_are_a_mix() {
    let mix = grading("diameter,mass fraction\n3,0.25\n5,0.75").unwrap();
    let (rows, basis) = ("1.5 0.25\n2.5 0.75\n".into(), Basis::Mass);
    assert_eq!(mix.distribution, Distribution::Mix { rows, basis });
}

#[test]
fn one_of_several_samples_is_chosen() {
    for text in [
        "Sieve (mm),A passing,B passing\n1,0,0\n2,45,20\n4,90,70\n8,100,100",
        "sample,sieve,passing\nA,1,0\nA,2,45\nA,4,100\nB,1,0\nB,2,20\nB,4,70\nB,8,100",
    ] {
        let error = grading(text).unwrap_err();
        assert!(error.cause.contains("2 samples"), "{error}");
        let second = error.alternatives.iter().find(|it| it.label.contains('B'));
        let second = grading_with(text, &second.unwrap().options).unwrap();
        assert!(
            is_curve(&second.distribution, &CURVE, Basis::Mass),
            "{text}"
        );
    }
}

#[test]
fn a_faulty_distribution_is_refused_at_its_place() {
    let rows = (1..=1001).map(|size| format!("{size},0.1\n"));
    let long = format!("Sieve,Retained\n{}", String::from_iter(rows));
    let cases = [
        ("Sieve,Passing\n1,0\n2,60\n4,50\n8,100", "line 4"),
        ("Sieve,Passing\n1,0\n2,2o\n4,50\n8,100", "line 3"),
        ("Sieve No.,Passing\n4,100\n10,60\n40,20", "openings"),
        (
            "Mesh,Weight (g)\n10,12.5\n20,40.1\n40,88\nPan,3",
            "openings",
        ),
        ("Sieve,Passing\nNaN,0\n2,20\n4,50\n8,100", "line 2"),
        ("Sieve,Passing\nabout 1,0\n2,20\n4,50\n8,100", "line 2"),
        ("D10 = 8\nD50 = 7\nD90 = 44", "out of order"),
        (&long, "limit of 1,000 classes"),
    ];
    check_all(&cases, |(text, words)| {
        let said = grading(text).map_or_else(|error| error.to_string(), |_| String::new());
        (!said.contains(words)).then_some(said)
    });
}

#[test]
fn spheres_beside_other_numbers_stay_spheres() {
    assert_radii(&[
        ("radius,count\n1,2\n2,1\n3,1", &[1.0, 1.0, 2.0, 3.0]),
        ("radius,mass\n1,4.2\n2,33.5\n3,113", &[1.0, 2.0, 3.0]),
        ("D50,2\n\nradius\n1\n2\n3", &[1.0, 2.0, 3.0]),
        ("d1 = 2\nd2 = 4", &[1.0, 2.0]),
        ("d1 = 2, d5 = 4, d10 = 6", &[1.0, 2.0, 3.0]),
        ("0.5, 2x50, 10", &[0.5, 50.0, 50.0, 10.0]),
        ("radii = 1x10, 1x20, 1x30, 4", &[10.0, 20.0, 30.0, 4.0]),
    ]);
}

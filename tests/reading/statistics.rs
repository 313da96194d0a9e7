//! A distribution that is given by its statistics alone.

use spherebox::formats::{Basis, Distribution, ReadOptions};

use crate::check_all;
use crate::distributions::{grading, grading_with};

fn is_near(one: f64, other: f64) -> bool {
    (one / other - 1.0).abs() < 1e-9
}

#[test]
fn statistics_alone_are_a_distribution() {
    for text in [
        "D10 = 8\nD50 = 20\nD90 = 44",
        "Dv(10): 8 µm, Dv(50): 20 µm, Dv(90): 44 µm",
        "sample,d10,d50,d90\nA,8,20,44",
        "Median Size,D10,D90,Diameter(µm),q(%)\n20(µm),8(µm),44(µm),1,0,2,5,4,9",
        r#"{"d10": 8, "d50": 20, "d90": 44}"#,
    ] {
        let Distribution::Curve { passing, .. } = grading(text).unwrap().distribution else {
            panic!("{text}");
        };
        assert_eq!(
            passing[1..4],
            [(8.0, 10.0), (20.0, 50.0), (44.0, 90.0)],
            "{text}"
        );
    }
    for text in [
        "mean diameter = 4\nsd = 0.5",
        "mean,std\n2,0.25",
        "mean radius 2 mm, standard deviation 0.25 mm",
    ] {
        let (mean, deviation) = (2.0, 0.25);
        assert_eq!(
            grading(text).unwrap().distribution,
            Distribution::Normal { mean, deviation }
        );
    }
}

#[test]
fn a_mean_and_its_deviation_are_read_whole_and_in_one_unit() {
    let cases = [
        ("mean 1,200, sd 300", [1200.0, 300.0]),
        ("mean 9,5, sd 1,25", [9.5, 1.25]),
        ("mean = 1,200.5, sd = 300", [1200.5, 300.0]),
        ("mean = 1.200,5; sd = 300", [1200.5, 300.0]),
        ("mean=9,sd=1", [9.0, 1.0]),
        ("mean diameter 2,5 mm\nsd 0,1 mm", [1.25, 0.05]),
        ("Mittelwert 2,5 mm\nStandardabweichung 0,1 mm", [2.5, 0.1]),
        ("Mean diameter: 1 250 µm\nSD: 50 µm", [625.0, 25.0]),
        ("mean diameter 1 1/2 in, sd 1/8 in", [0.75, 0.0625]),
        ("mean radius 1.2 mm, sd 50 µm", [1.2, 0.05]),
        ("Mean diameter,SD\nmm,µm\n1.2,50", [0.6, 0.025]),
        ("mean diameter (mm): 2\nSD (%): 5", [1.0, 0.05]),
        ("mean diameter = 2 mm, SD = 5%", [1.0, 0.05]),
        ("mean diameter = 2 mm, CV = 0.5 %", [1.0, 0.005]),
        (
            "mean radius 2\nrelative standard deviation 0.05",
            [2.0, 0.1],
        ),
        ("Mean: 50 µm\nVariance: 25", [50.0, 5.0]),
        (
            "Mean density: 2.5\nMean diameter: 1.2 mm\nSD: 0.05 mm",
            [0.6, 0.025],
        ),
    ];
    check_all(&cases, |&(text, right)| {
        match grading(text).map(|it| it.distribution) {
            Ok(Distribution::Normal { mean, deviation })
                if is_near(mean, right[0]) && is_near(deviation, right[1]) =>
            {
                None
            }
            other => Some(format!("{other:?}")),
        }
    });
}

#[test]
fn a_log_normal_keeps_what_the_text_says_of_it() {
    let cases = [
        ("D50 35,2 µm\nGSD 1,5", [17.6, 1.5], Basis::Number),
        (
            "mass median diameter 30 µm, GSD 1.5",
            [15.0, 1.5],
            Basis::Mass,
        ),
        ("Dv50 = 30 µm, GSD = 1.5", [15.0, 1.5], Basis::Mass),
        (
            "log-normal, mean radius 5, sd 3.75",
            [4.0, libm::exp(libm::log(1.5625).sqrt())],
            Basis::Number,
        ),
        (
            r#"{"distribution": "lognormal", "mu": 2, "sigma": 0.5}"#,
            [2.0, 0.5].map(libm::exp),
            Basis::Number,
        ),
    ];
    check_all(&cases, |&(text, right, by)| {
        match grading(text).map(|it| it.distribution) {
            Ok(Distribution::LogNormal {
                median,
                spread,
                basis,
            }) if is_near(median, right[0]) && is_near(spread, right[1]) && basis == by => None,
            other => Some(format!("{other:?}")),
        }
    });
    let mut options = ReadOptions::default();
    options.shares_by = Some(Basis::Mass);
    let by_mass = grading_with("mean 9, sd 1", &options).unwrap().distribution;
    assert!(matches!(
        by_mass,
        Distribution::LogNormal {
            basis: Basis::Mass,
            ..
        }
    ));
}

#[test]
fn percentiles_are_read_whole_and_in_one_unit() {
    let cases = [
        ("D10 12,1 µm\nD50 35,5 µm\nD90 80,9 µm", [12.1, 35.5, 80.9]),
        (
            "D10 = 950 µm; D50 = 1 450 µm; D90 = 2 100 µm",
            [950.0, 1450.0, 2100.0],
        ),
        (
            "D10 = 250 µm\nD50 = 0.6 mm\nD90 = 1.2 mm",
            [250.0, 600.0, 1200.0],
        ),
        (
            "D10 (µm): 12\nD50 (µm): 30\nD90 (µm): 70\nD99 (µm): 300",
            [12.0, 30.0, 70.0],
        ),
        (
            "D1 = 2\nD10 = 12\nD50 = 30\nD90 = 70\nD100 = 400",
            [12.0, 30.0, 70.0],
        ),
    ];
    check_all(&cases, |&(text, [low, middle, high])| {
        match grading(text).map(|it| it.distribution) {
            Ok(Distribution::Curve { passing, .. })
                if passing[1..4] == [(low, 10.0), (middle, 50.0), (high, 90.0)] =>
            {
                None
            }
            other => Some(format!("{other:?}")),
        }
    });
}

#[test]
fn a_sample_of_percentiles_is_no_sample_of_classes() {
    let text = "name,density,d10,d50,d90\nglass,2500,70,100,140\nsand,2650,50,150,300";
    let second = &grading(text).unwrap_err().alternatives[1];
    let second = grading_with(text, &second.options).unwrap().distribution;
    assert!(matches!(second, Distribution::Curve { passing, .. } if passing[2] == (150.0, 50.0)));
}

#[test]
fn what_is_doubtful_is_said() {
    let cases = [
        ("mean 2, gsd 1.5", "geometric"),
        (
            "A: mean diameter 2, sd 0.1\nB: mean diameter 5, sd 0.3",
            "Left out “B: mean diameter”",
        ),
        (
            "Mean diameter (phi): 2.1\nStandard deviation (phi): 0.5",
            "phi scale",
        ),
        (
            r#"{"mean": 1.2, "mean_unit": "mm", "std": 50, "std_unit": "um"}"#,
            "units are mixed",
        ),
        (
            r#"{"mean": {"value": 1.2, "unit": "mm"}, "sd": {"value": 50, "unit": "um"}}"#,
            "units are mixed",
        ),
    ];
    check_all(&cases, |(text, words)| {
        let said = grading(text).map_or_else(|error| error.to_string(), |it| it.notes.join(" "));
        (!said.contains(words)).then_some(said)
    });
}

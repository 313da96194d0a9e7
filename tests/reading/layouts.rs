//! Random sizes and distributions in random layouts are read rightly or asked about, and never misread.

mod writer;

use spherebox::formats::{
    Basis, Distribution, Input, ReadError, ReadErrorKind, ReadOptions, read_input,
};

use writer::{Case, Truth};

/// What became of the texts.
#[derive(Debug, Default)]
struct Tally {
    right: u32,
    asked: u32,
    /// With the table shown, but with no reading on offer.
    shown: u32,
}

fn read(case: &Case, change: impl FnOnce(&mut ReadOptions)) -> Result<Input, ReadError> {
    let mut options = ReadOptions::default();
    change(&mut options);
    read_input(case.text.as_bytes(), &options)
}

/// The per cent that is finer than `size`, between the curve's points.
fn finer(curve: &[(f64, f64)], size: f64) -> f64 {
    match curve.iter().position(|point| point.0 >= size) {
        None => 100.0,
        Some(0) => 0.0,
        Some(at) => {
            let ((low, below), (high, above)) = (curve[at - 1], curve[at]);
            below + (above - below) * (size / low).ln() / (high / low).ln()
        }
    }
}

fn is_right(input: &Input, truth: &Truth) -> bool {
    /// The shares and the sizes were written with few digits.
    const SLACK: f64 = 0.5;
    match (input, truth) {
        (Input::Spheres(reading), Truth::Radii(radii)) => reading.radii == *radii,
        (Input::Distribution(grading), Truth::Curve { points, by_number }) => {
            matches!(&grading.distribution, Distribution::Curve { passing, basis }
                if (*basis == Basis::Number) == *by_number
                    && points.iter().all(|&(size, share)| (finer(passing, size) - share).abs() < SLACK))
        }
        _ => false,
    }
}

fn check(case: &Case, tally: &mut Tally) -> Result<(), String> {
    let judge = |outcome: Result<Input, ReadError>, how: &str| match outcome {
        Ok(input) if is_right(&input, &case.truth) => Ok(input),
        Ok(input) => Err(format!(
            "{how}, it is misread by {:?}",
            input.preview().map(|it| it.layout())
        )),
        other => Err(format!(
            "{how}, it gives {:?}",
            other.err().map(|it| it.to_string())
        )),
    };
    judge(
        read(case, |with| with.layout = Some(case.layout.clone())),
        "with its layout",
    )?;
    let mut outcome = read(case, |_| {});
    if case.samples > 1 {
        if outcome.is_ok() {
            return Err("one of several samples is taken unasked".into());
        }
        outcome = read(case, |with| with.sample = Some(case.sample.to_string()));
    }
    match outcome {
        Err(error) if error.kind == ReadErrorKind::Question => tally.asked += 1,
        Err(error) if error.preview().is_some() => tally.shown += 1,
        outcome => {
            let layout = judge(outcome, "unasked")?
                .preview()
                .map(|it| it.layout().to_owned());
            judge(read(case, |with| with.layout = layout), "replayed")?;
            tally.right += 1;
        }
    }
    Ok(())
}

fn check_seeds(cases: u32) {
    const MOST_SHOWN: usize = 12;
    let (mut tally, mut faults) = (Tally::default(), Vec::new());
    for seed in 0..cases {
        let case = Case::new(seed);
        if let Err(fault) = check(&case, &mut tally) {
            faults.push(format!(
                "seed {seed}, {}: {fault}\n{}",
                case.layout, case.text
            ));
        }
    }
    println!("{cases} layouts: {tally:?}, and {} faults", faults.len());
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{}",
        faults[..faults.len().min(MOST_SHOWN)].join("\n\n")
    );
    // A reader that always asked would misread nothing.
    assert!(
        4 * tally.right > 3 * cases && 20 * tally.shown < cases,
        "{tally:?}"
    );
}

#[test]
fn no_random_layout_is_misread() {
    check_seeds(400);
}

#[test]
#[ignore = "takes minutes: npm run check:layouts"]
fn none_of_100_000_random_layouts_is_misread() {
    check_seeds(std::env::var("CASES").map_or(100_000, |cases| cases.parse().unwrap()));
}

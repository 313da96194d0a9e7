//! Whatever people paste is read rightly, read with a note, or refused with its place and cause.

#[cfg(target_arch = "wasm32")]
#[macro_use]
extern crate browser_harness;

mod choices;
mod consoles;
mod containers;
mod distributions;
mod doubt;
mod exports;
mod files;
mod layouts;
mod lists;
mod packings;
mod properties;
mod refusals;
mod statistics;
mod tables;
mod units;
mod workbooks;

use spherebox::formats::{ReadError, ReadOptions, Reading, read_text};

/// What most samples hold.
const RADII: [f64; 3] = [1.5, 2.0, 0.75];

fn read(text: &str) -> Result<Reading, ReadError> {
    read_text(text, &ReadOptions::default())
}

/// Checks every case, so that one run names all that fail.
fn check_all<Case: std::fmt::Debug>(cases: &[Case], fault: impl Fn(&Case) -> Option<String>) {
    let faults = cases
        .iter()
        .filter_map(|case| Some(format!("{case:?}\n    {}", fault(case)?)));
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// What is amiss, unless the text gives these radii and its notes pass the test.
fn misreading(text: &str, radii: &[f64], notes_pass: impl Fn(&str) -> bool) -> Option<String> {
    match read(text) {
        Ok(reading) if reading.radii == radii && notes_pass(&reading.notes.join(" ")) => None,
        Ok(reading) => Some(format!(
            "read as {:?}, with {:?}",
            reading.radii, reading.notes
        )),
        Err(error) => Some(format!("refused: {error}")),
    }
}

/// Each text gives `RADII`, and leaves nothing to remark on.
fn assert_plain(texts: &[&str]) {
    check_all(texts, |text| misreading(text, &RADII, str::is_empty));
}

/// Each text gives `RADII`, with a note that has these words.
fn assert_noted(cases: &[(&str, &str)]) {
    check_all(cases, |(text, words)| {
        misreading(text, &RADII, |notes| notes.contains(words))
    });
}

fn assert_radii(cases: &[(&str, &[f64])]) {
    check_all(cases, |(text, radii)| misreading(text, radii, |_| true));
}

/// Each text is refused with a message that has these words.
fn assert_refused(cases: &[(&str, &str)]) {
    check_all(cases, |(text, words)| match read(text) {
        Ok(reading) => Some(format!(
            "read as {:?}, with {:?}",
            reading.radii, reading.notes
        )),
        Err(error) => (!error.to_string().contains(words)).then(|| error.to_string()),
    });
}

/// The radii of the other readings that a text offers, whether it was read or refused.
fn other_readings(text: &str) -> Vec<Vec<f64>> {
    let offered =
        read(text).map_or_else(|error| error.alternatives, |reading| reading.alternatives);
    let readings = offered
        .iter()
        .map(|other| read_text(text, &other.options).unwrap());
    readings.map(|reading| reading.radii).collect()
}

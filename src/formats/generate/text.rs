//! Radii as text that the parser reads back.

use crate::formats::packing_file::number;

const RADII_TO_A_LINE: usize = 100;

pub(super) fn as_list(radii: &[f64]) -> String {
    let line = |radii: &[f64]| {
        radii
            .iter()
            .copied()
            .map(number)
            .collect::<Vec<_>>()
            .join(", ")
    };
    radii
        .chunks(RADII_TO_A_LINE)
        .map(line)
        .collect::<Vec<_>>()
        .join(",\n")
}

pub(super) fn as_repeats(radii: &[f64]) -> String {
    let runs = radii.chunk_by(|first, second| first == second);
    // A decimal point leaves no doubt which side of the × is the count.
    let repeats: Vec<String> = runs
        .map(|run| format!("{} × {:?}", run.len(), run[0]))
        .collect();
    repeats.join(", ")
}

//! The radii that a distribution gave, and how they are rounded.

/// Drawn radii are rounded to this many digits, so that people can read the text.
const DIGITS: usize = 5;

/// Radii, and the words that say how they came about.
pub(super) struct Sample {
    pub radii: Vec<f64>,
    pub description: String,
    pub unit: Option<&'static str>,
    pub note: Option<String>,
}

impl Sample {
    pub fn new(radii: Vec<f64>, description: impl Into<String>) -> Self {
        Self {
            radii,
            description: description.into(),
            unit: None,
            note: None,
        }
    }
}

pub(super) fn rounded(radius: f64) -> f64 {
    format!("{radius:.*e}", DIGITS - 1)
        .parse()
        .unwrap_or(radius)
}

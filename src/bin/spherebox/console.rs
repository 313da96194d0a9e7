//! Standard error: notes, errors and the progress bar.

use std::fmt::Display;
use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const BAR_STEPS: u64 = 1000;
const BAR_TEMPLATE: &str = "{bar:24} {percent:>3}%  {elapsed:>3}  {wide_msg}";

pub(crate) fn note(text: impl Display) {
    say("note", text);
}

pub(crate) fn error(text: impl Display) {
    say("error", text);
}

fn say(label: &str, text: impl Display) {
    // With standard error closed there is nobody to tell, and the result still matters.
    let _ = writeln!(io::stderr(), "{label}: {}", printable(text));
}

/// Messages quote files and their names, whose control characters a terminal would obey.
pub(crate) fn printable(text: impl Display) -> String {
    text.to_string().replace(char::is_control, "\u{fffd}")
}

/// Drawn only on a terminal, and gone once dropped.
pub(crate) struct Progress(ProgressBar);

impl Progress {
    pub(crate) fn new() -> Self {
        let style = ProgressStyle::with_template(BAR_TEMPLATE).expect("the template is fixed");
        Self(
            ProgressBar::new(BAR_STEPS)
                .with_style(style)
                .with_finish(ProgressFinish::AndClear),
        )
    }

    pub(crate) fn show(&self, share: f64, best: String) {
        self.0
            .set_position((share.min(1.0) * BAR_STEPS as f64) as u64);
        self.0.set_message(best);
    }

    pub(crate) fn note(&self, text: &str) {
        self.0.suspend(|| note(text));
    }
}

/// Seven significant digits, at any scale.
pub(crate) fn rounded(value: f64) -> String {
    let rounded: f64 = format!("{value:.6e}").parse().unwrap_or(value);
    in_full(rounded)
}

/// Every digit, with an exponent only where there would be a row of zeros.
pub(crate) fn in_full(value: f64) -> String {
    format!("{value:?}").trim_end_matches(".0").to_owned()
}

//! Standard error: notes, errors and the progress bar.

use std::fmt::Display;
use std::io::{self, Write};

use indicatif::{ProgressFinish, ProgressStyle};

use crate::answer::significant;
use crate::{Event, Note, Progress};

const BAR_STEPS: u64 = 1000;
const BAR_DIGITS: usize = 7;
const BAR_TEMPLATE: &str = "{bar:24} {percent:>3}%  {elapsed:>3}  {wide_msg}";

pub(super) fn note(text: impl Display) {
    say("note", text);
}

pub(super) fn notes(notes: &[Note]) {
    notes.iter().for_each(|it| note(&it.text));
}

pub(super) fn error(text: impl Display) {
    say("error", text);
}

fn say(label: &str, text: impl Display) {
    // With standard error closed there is nobody to tell, and the result still matters.
    let _ = writeln!(io::stderr(), "{label}: {}", printable(text));
}

/// Messages quote files and their names, whose control characters a terminal would obey.
pub(super) fn printable(text: impl Display) -> String {
    text.to_string().replace(char::is_control, "\u{fffd}")
}

/// Shows a run as it goes. The bar is drawn only on a terminal.
pub(super) struct ProgressBar {
    bar: indicatif::ProgressBar,
    size_name: &'static str,
    /// How far a whole search is.
    round: String,
    notes_told: usize,
}

impl ProgressBar {
    pub fn new(size_name: &'static str) -> Self {
        let style = ProgressStyle::with_template(BAR_TEMPLATE).expect("the template is fixed");
        let bar = indicatif::ProgressBar::new(BAR_STEPS).with_style(style);
        Self {
            bar: bar.with_finish(ProgressFinish::AndClear),
            size_name,
            round: String::new(),
            notes_told: 0,
        }
    }

    pub fn show(&mut self, progress: &Progress) {
        if !progress.notes.is_empty() {
            self.bar.suspend(|| notes(&progress.notes));
            self.notes_told += progress.notes.len();
        }
        for event in &progress.events {
            if let Event::Progress {
                round,
                radius_over_beta,
                ..
            } = event
            {
                self.round = format!(
                    ", round {round}, radius {:.1} % of β",
                    100.0 * radius_over_beta
                );
            }
        }
        let size = |size| format!("{} {}", self.size_name, significant(size, BAR_DIGITS));
        let best =
            (progress.count.map(|count| format!("{count} spheres"))).or(progress.size.map(size));
        self.bar
            .set_position((progress.share * BAR_STEPS as f64) as u64);
        self.bar.set_message(best.unwrap_or_default() + &self.round);
    }

    /// Takes the bar away, and says how many notes it has told.
    pub fn finish(self) -> usize {
        self.notes_told
    }
}

//! The page's fields for the container, the gap and the amount, from text to numbers.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::formats::read::in_unit;
use crate::formats::read::length::{Length, read_length};
use crate::formats::{Question, Task};
use crate::{Amount, Container, Packing, Periodic, Shape};

/// Every field but the radii, as typed. Those that the shape and the question do not take are hidden.
#[derive(Deserialize, Tsify)]
pub struct TaskText {
    question: Question,
    shape: Shape,
    #[tsify(optional)]
    periodic: Option<Periodic>,
    length: String,
    width: String,
    diameter: String,
    side: String,
    height: String,
    gap: String,
    porosity: String,
    count: String,
    #[tsify(optional)]
    placed: Option<Packing>,
}

#[derive(Serialize, Tsify)]
pub struct FieldError {
    #[tsify(
        type = "\"radii\" | \"length\" | \"width\" | \"diameter\" | \"side\" | \"height\" | \"gap\" | \"porosity\" | \"count\" | \"placed\""
    )]
    pub field: &'static str,
    pub message: String,
    pub place: Option<TextPlace>,
}

/// In UTF-16 units, as a text field counts.
#[derive(Serialize, Tsify)]
pub struct TextPlace {
    pub line: usize,
    pub start: usize,
    pub end: usize,
}

/// What there is to say about the fields so far.
#[derive(Default)]
pub struct Remarks {
    /// The radii's, to which each field is converted; or else that of the first field to name one.
    pub unit: Option<String>,
    /// That field, with its unit.
    pub first_unit: Option<(&'static str, String)>,
    pub conversions: Vec<String>,
    pub notes: Vec<String>,
    pub errors: Vec<FieldError>,
}

impl TaskText {
    /// The task without its radii, if every field on show is sound.
    pub fn read(self, remarks: &mut Remarks) -> Option<Task> {
        let mut size = |field, text| {
            let is_taken = self.shape.size_names().contains(&field)
                && (field != self.shape.free_size() || self.question != Question::Lowest);
            is_taken.then(|| remarks.length(field, text)).flatten()
        };
        let container = Container {
            shape: self.shape,
            length: size("length", &self.length),
            width: size("width", &self.width),
            diameter: size("diameter", &self.diameter),
            side: size("side", &self.side),
            height: size("height", &self.height),
            periodic: self.periodic,
        };
        let gap = remarks.gap(self.gap.trim());
        let amount = match self.question {
            Question::Lowest | Question::Fit => None,
            Question::Most => Some(Amount::Most),
            Question::Bed if self.count.trim().is_empty() => remarks.porosity(self.porosity.trim()),
            Question::Bed => remarks.count(&self.count),
        };
        let mut task = Task::new(container, gap?, Vec::new(), amount);
        task.placed = self.placed.filter(|_| amount.is_some());
        remarks.errors.is_empty().then_some(task)
    }
}

impl Remarks {
    pub fn refuse<T>(&mut self, field: &'static str, message: impl Into<String>) -> Option<T> {
        self.errors.push(FieldError {
            field,
            message: message.into(),
            place: None,
        });
        None
    }

    fn length(&mut self, field: &'static str, text: &str) -> Option<f64> {
        let Length { value, unit, note } = match read_length(text) {
            Ok(length) => length,
            Err(error) => return self.refuse(field, error.cause),
        };
        (self.notes).extend(note.filter(|note| !self.notes.contains(note)));
        let Some(own) = unit else { return Some(value) };
        self.first_unit.get_or_insert((field, own.clone()));
        match in_unit(field, value, &own, self.unit.get_or_insert(own.clone())) {
            Ok((converted, note)) => {
                self.conversions.extend(note);
                Some(converted)
            }
            Err(cause) => self.refuse(field, cause),
        }
    }

    fn gap(&mut self, text: &str) -> Option<f64> {
        // A nought in any form is sound exactly where a one in its place would be.
        let is_nought = !text.contains(|digit| matches!(digit, '1'..='9'))
            && read_length(&text.replacen('0', "1", 1)).is_ok();
        if text.is_empty() || is_nought {
            Some(0.0)
        } else if text.starts_with(['-', '−']) {
            self.refuse("gap", "the gap must be zero or a positive number")
        } else {
            self.length("gap", text)
        }
    }

    /// No bed has a porosity of one per cent, so a number from 1 up can only be in per cent.
    fn porosity(&mut self, text: &str) -> Option<Amount> {
        let digits = text.trim_end_matches('%').trim_end().replace(',', ".");
        let share = digits.parse().ok().and_then(|number: f64| {
            // Through its digits, so that 42.1 % is the very number that 0.421 is.
            let in_per_cent = || format!("{number}e-2").parse().ok();
            match text.ends_with('%') || number >= 1.0 {
                true => in_per_cent(),
                false => Some(number),
            }
        });
        match share.filter(|share| *share > 0.0 && *share < 1.0) {
            Some(share) => Some(Amount::Porosity(share)),
            None => self.refuse(
                "porosity",
                "give a porosity under 100 %, such as 42 % or 0.42",
            ),
        }
    }

    fn count(&mut self, text: &str) -> Option<Amount> {
        let groups: Vec<&str> = text.trim().split([',', '.', ' ', '\'']).collect();
        let is_grouped = groups.iter().skip(1).all(|group| group.len() == 3);
        match groups.concat().parse().ok().filter(|_| is_grouped) {
            Some(count) => Some(Amount::Count(count)),
            None => self.refuse("count", "give a whole number up to 100,000"),
        }
    }
}

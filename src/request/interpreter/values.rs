//! One keyword's value, with its lengths brought to the request's unit.

use super::Interpreter;

use crate::formats::packing_file::number;
use crate::formats::read::length::read_length;
use crate::formats::read::{in_unit, likely_units, which_unit};
use crate::formats::walls::MARKS;
use crate::formats::{Alternative, ReadError};
use crate::request::grammar::finite;
use crate::request::{Keyword, Refusal, Takes, Topic, Value, obstacles};
use crate::{NoteKind, Shape};

impl Interpreter<'_> {
    pub(super) fn read(&mut self, keyword: &Keyword, value: &Value) -> Result<(), Refusal> {
        let refuse = |cause| Refusal::of(keyword.name, cause);
        let unexpected = || refuse(format!("it must be {}", keyword.slot.expected));
        if keyword.name == "mesh" {
            // It waits for the words on how to take it.
            return Ok(());
        }
        if keyword.name == "obstacle" {
            let request = &mut self.draft.request;
            let obstacle = match self.draft.mesh.obstacle(value)? {
                Some(obstacle) => obstacle,
                None => obstacles::open(value, request.unit.as_deref(), &mut self.out.notes)?,
            };
            request.container.obstacles.push(obstacle);
            return Ok(());
        }
        let Value::Text(text) = value else {
            return Err(unexpected());
        };
        let text = match keyword.takes() {
            Takes::Length => self.length(keyword, text.trim()).map_err(refuse)?,
            Takes::Pairs if keyword.topic == Topic::Container => {
                self.lengths(keyword, text).map_err(refuse)?
            }
            Takes::Text if keyword.name == "mesh-unit" => {
                let one = format!("1 {}", text.trim());
                let is_unit =
                    read_length(&one).is_ok_and(|it| it.value == 1.0 && it.unit.is_some());
                let factor = self.length(keyword, is_unit.then_some(&one).ok_or_else(unexpected)?);
                factor.map_err(refuse)?
            }
            Takes::Text => text.clone(),
            _ => text.trim().to_owned(),
        };
        (keyword.slot.read)(&mut self.draft, &text).ok_or_else(unexpected)
    }

    /// Groups of lengths, of which any may have a unit.
    fn lengths(&mut self, keyword: &Keyword, text: &str) -> Result<String, String> {
        let part = |part: &str| {
            let (length, mark) = part.split_at(part.trim_end_matches(MARKS).len());
            let (sign, length) = length
                .trim()
                .split_at(usize::from(length.trim().starts_with('-')));
            match length.starts_with(|first: char| first.is_ascii_digit())
                && length.ends_with(char::is_alphabetic)
            {
                true => Ok(format!("{sign}{}{mark}", self.length(keyword, length)?)),
                false => Ok(part.to_owned()),
            }
        };
        text.split_inclusive(MARKS).map(part).collect()
    }

    /// A length as it was typed, as a bare number in the request's unit.
    fn length(&mut self, keyword: &Keyword, text: &str) -> Result<String, String> {
        if finite(text).is_some() {
            return Ok(text.to_owned());
        }
        if keyword.name == "target" && self.draft.request.container.shape == Shape::Carton {
            return Err(
                "a carton's is a volume: give a bare number, in the sizes' unit cubed".to_owned(),
            );
        }
        // A nought in any form is sound exactly where a one in its place would be.
        let has_only_noughts = !text.contains(|digit| matches!(digit, '1'..='9'));
        if has_only_noughts && read_length(&text.replacen('0', "1", 1)).is_ok() {
            return Ok("0".to_owned());
        }
        let length = read_length(text).map_err(|error| error.cause)?;
        length
            .note
            .into_iter()
            .for_each(|note| self.note(NoteKind::Reading, note));
        let Some(own) = length.unit else {
            return Ok(number(length.value));
        };
        if self.draft.request.unit.is_none() && self.has_sizes {
            self.ask_for_unit(keyword.name, &own);
            return Ok(number(length.value));
        }
        let unit = self.draft.request.unit.get_or_insert(own.clone());
        let (converted, note) = in_unit(keyword.name, length.value, &own, unit)?;
        note.into_iter()
            .for_each(|note| self.note(NoteKind::Conversion, note));
        Ok(number(converted))
    }

    fn ask_for_unit(&mut self, key: &str, unit: &str) {
        if std::mem::replace(&mut self.has_asked_for_unit, true) {
            return;
        }
        let answer = |unit| Alternative::in_unit(unit, &self.draft.reading);
        let mut error = ReadError::new(which_unit(key, unit), None);
        error.alternatives = likely_units(unit).into_iter().map(answer).collect();
        self.out.refusals.push(Refusal::of_text(None, error));
    }
}

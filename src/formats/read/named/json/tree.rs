//! JSON's syntax. Values stay raw slices of the text until they are needed, so each has its place,
//! and nesting costs no stack.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::formats::read::draft::{Draft, Fault, TOO_MANY, quoted};
use crate::formats::read::spelling::{Quantity, Style, is_missing, not_a_number, parse};
use crate::model::MAX_SPHERES;

/// The members of an object, or the elements of an array with empty keys.
pub struct Children<'a>(pub Vec<(String, &'a str)>);

/// Whether the text starts as an object, or as an array of objects.
pub fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let text = text.strip_prefix('[').unwrap_or(text).trim_start();
    let key = text.strip_prefix('{').map(str::trim_start);
    key.and_then(|key| key.strip_prefix(['"', '\'']))
        .and_then(|key| key.split_once(['"', '\'']))
        .is_some_and(|(_, after)| after.trim_start().starts_with(':'))
}

/// JSON that has comment lines or a Markdown fence, with spaces in their place.
pub fn without_wrapping(text: &str) -> Option<String> {
    let is_wrapping = |line: &str| {
        ["```", "//", "#"]
            .iter()
            .any(|sign| line.trim_start().starts_with(sign))
    };
    if !text.contains('{') {
        return None;
    }
    let mut bare = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        match is_wrapping(line) {
            true => bare.extend(std::iter::repeat_n(' ', line.len())),
            false => bare.push_str(line),
        }
    }
    is_json(&bare).then_some(bare)
}

/// The one value of a text, or that of each line of JSON Lines.
pub fn values(text: &str) -> impl Iterator<Item = serde_json::Result<&RawValue>> {
    serde_json::Deserializer::from_str(text).into_iter()
}

pub fn check_syntax(text: &str) -> Result<(), Fault> {
    let Some(error) = values(text).find_map(Result::err) else {
        return Ok(());
    };
    let earlier_lines = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let offset = earlier_lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let start = (0..=offset).rfind(|&start| text.is_char_boundary(start));
    let start = start.unwrap_or(0);
    let word = text[start..]
        .split([',', ']', '}', '\n', ' '])
        .next()
        .unwrap_or("");
    let message = error.to_string();
    let cause = match message.split(" at line").next() {
        _ if is_missing(word) => not_a_number(word),
        Some(reason) if !error.is_eof() => format!("this is not valid JSON: {reason}"),
        _ => "the JSON ends too early. Was the file cut short?".to_owned(),
    };
    let span = Some(start..start + word.len());
    Err(Fault {
        span,
        ..Fault::anywhere(cause)
    })
}

pub fn quantity(draft: &Draft, value: &str) -> Result<Quantity, Fault> {
    let parsed = parse(value.trim_matches('"').trim(), Style::PLAIN);
    (parsed.filter(|quantity| quantity.value.is_finite())).ok_or_else(|| draft.no_number(value))
}

pub fn string(value: &str) -> Option<String> {
    serde_json::from_str(value)
        .ok()
        .filter(|text: &String| !text.is_empty())
}

pub fn children<'a>(draft: &Draft, value: &'a str) -> Result<Children<'a>, Fault> {
    match Children::of(value) {
        Some(children) => Ok(children),
        // The syntax has been checked, so only the limit can refuse a list or an object.
        None if value.starts_with(['[', '{']) => draft.past_limit(&value[..1], TOO_MANY),
        None => draft.refuse(
            value,
            format!("expected a list or an object, not {}", quoted(value)),
        ),
    }
}

impl<'a> Children<'a> {
    pub fn of(value: &'a str) -> Option<Self> {
        serde_json::from_str(value).ok()
    }

    pub fn get(&self, key: &str) -> Option<&'a str> {
        let mut members = self.0.iter();
        let exact = members.clone().find(|(other, _)| other == key);
        let member = exact.or_else(|| members.find(|(other, _)| other.eq_ignore_ascii_case(key)));
        member.map(|(_, value)| *value)
    }

    pub fn values(&self) -> Vec<&'a str> {
        self.0.iter().map(|(_, value)| *value).collect()
    }

    fn add<E: de::Error>(&mut self, key: String, value: &'a RawValue) -> Result<(), E> {
        // A glTF scene has one node beside its spheres.
        if self.0.len() > MAX_SPHERES {
            return Err(E::custom(TOO_MANY));
        }
        self.0.push((key, value.get()));
        Ok(())
    }
}

impl<'a> Deserialize<'a> for Children<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Children<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut elements: A) -> Result<Self, A::Error> {
        while let Some(value) = elements.next_element()? {
            self.add(String::new(), value)?;
        }
        Ok(self)
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut members: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = members.next_entry()? {
            self.add(key, value)?;
        }
        Ok(self)
    }
}

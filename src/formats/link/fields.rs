//! The `key=value` fields of a fragment.

use std::fmt::{self, Display};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::LinkError;
use crate::request::grammar::{positive, switch};

/// Version 1's check is over fields escaped in just this way: the set can never change.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'.')
    .remove(b',')
    .remove(b'-')
    .remove(b'_');
/// Several times the number of keys that there are.
const MAX_FIELDS: usize = 100;
/// A message quotes no more of a key than this.
const QUOTED_CHARACTERS: usize = 30;

/// Unescaped fields, in their order. Reading takes them out, and so leaves the unknown ones.
#[derive(Default)]
pub(super) struct Fields(Vec<(String, String)>);

impl Fields {
    pub(super) fn parse(fragment: &str) -> Result<Self, LinkError> {
        let unescape = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let mut fields = Self::default();
        for field in fragment.split('&').filter(|field| !field.is_empty()) {
            if fields.0.len() == MAX_FIELDS {
                return Err(LinkError::Unrecognised);
            }
            let (key, value) = field.split_once('=').unwrap_or((field, ""));
            let key = unescape(key).to_ascii_lowercase();
            if fields.keys().any(|earlier| earlier == key) {
                return Err(LinkError::Repeated(quoted(&key)));
            }
            fields.0.push((key, unescape(value)));
        }
        Ok(fields)
    }

    pub(super) fn push(&mut self, key: &str, value: impl Display) {
        self.0.push((key.to_owned(), value.to_string()));
    }

    pub(super) fn push_some(&mut self, key: &str, value: Option<impl Display>) {
        if let Some(value) = value {
            self.push(key, value);
        }
    }

    pub(super) fn keys(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(key, _)| key.as_str())
    }

    pub(super) fn first_key(&self) -> Option<&str> {
        self.keys().next()
    }

    pub(super) fn take(&mut self, key: &str) -> Option<String> {
        let position = self.keys().position(|other| other == key)?;
        Some(self.0.remove(position).1)
    }

    /// Takes a value that `parse` accepts; `expected` says what that is.
    pub(super) fn take_as<T>(
        &mut self,
        key: &'static str,
        expected: &'static str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<Option<T>, LinkError> {
        let parsed = self.take(key).map(|value| parse(value.trim()));
        parsed
            .map(|value| value.ok_or(LinkError::Value { key, expected }))
            .transpose()
    }

    pub(super) fn take_positive(&mut self, key: &'static str) -> Result<Option<f64>, LinkError> {
        self.take_as(key, "a number above 0", positive)
    }

    /// A switch is on when it stands alone, as in `&embed`.
    pub(super) fn take_switch(&mut self, key: &'static str) -> Result<bool, LinkError> {
        Ok(self.take_as(key, "1 or 0", switch)?.unwrap_or(false))
    }

    pub(super) fn notes_on_unused(&self) -> Vec<String> {
        let note = |key| {
            format!(
                "The link's key “{}” is unknown, and was left out.",
                quoted(key)
            )
        };
        self.keys().map(note).collect()
    }
}

impl Display for Fields {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, (key, value)) in self.0.iter().enumerate() {
            let joint = if position == 0 { "" } else { "&" };
            let [key, value] = [key, value].map(|text| utf8_percent_encode(text, ESCAPED));
            write!(out, "{joint}{key}={value}")?;
        }
        Ok(())
    }
}

fn quoted(key: &str) -> String {
    key.chars().take(QUOTED_CHARACTERS).collect()
}

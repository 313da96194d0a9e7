//! A form as JavaScript gives it.

use std::fmt;

use serde::{Deserialize, Deserializer, de};
use tsify::Tsify;

use crate::formats::ReadOptions;
use crate::{Form, Refusal, Value, WholePacking};

/// The library's `Form`.
#[derive(Deserialize, Tsify)]
pub struct FormInput {
    /// The command that it is for, unless it names its question.
    #[tsify(optional)]
    verb: Option<String>,
    #[tsify(optional)]
    sizes: Option<FormValue>,
    #[serde(default)]
    #[tsify(type = "Partial<ReadOptions>")]
    reading: ReadOptions,
    entries: Vec<(String, FormValue)>,
}

/// The library's `Value`.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum FormValue {
    Text(String),
    Numbers(#[tsify(type = "Iterable<number>")] Vec<f64>),
    File {
        name: String,
        #[serde(deserialize_with = "bytes")]
        #[tsify(type = "Uint8Array")]
        bytes: Vec<u8>,
    },
    Packing {
        packing: Box<WholePacking>,
        #[tsify(optional)]
        unit: Option<String>,
    },
}

impl FormInput {
    pub fn form(self) -> Result<Form, Refusal> {
        let mut form = self.verb.as_deref().map(Form::of).unwrap_or_default();
        (form.sizes, form.reading) = (self.sizes.map(Value::from), self.reading);
        for (keyword, value) in self.entries {
            form.set(&keyword, value.into())?;
        }
        Ok(form)
    }

    pub fn text(&self) -> Option<String> {
        match &self.sizes {
            Some(FormValue::Text(text)) => Some(text.clone()),
            _ => None,
        }
    }
}

impl From<FormValue> for Value {
    fn from(value: FormValue) -> Self {
        match value {
            FormValue::Text(text) => Self::Text(text),
            FormValue::Numbers(numbers) => Self::Numbers(numbers),
            FormValue::File { name, bytes } => Self::File { name, bytes },
            FormValue::Packing { packing, unit } => Self::Packing { packing, unit },
        }
    }
}

/// In one copy. As a sequence, each byte would be fetched by a call of its own.
fn bytes<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<u8>, D::Error> {
    struct Bytes;
    impl de::Visitor<'_> for Bytes {
        type Value = Vec<u8>;

        fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            out.write_str("a Uint8Array")
        }

        fn visit_byte_buf<E>(self, bytes: Vec<u8>) -> Result<Vec<u8>, E> {
            Ok(bytes)
        }
    }
    deserializer.deserialize_byte_buf(Bytes)
}

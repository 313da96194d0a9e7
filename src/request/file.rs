//! The texts that Spherebox writes to be read back as a request, or as its distribution.

use serde::{Deserialize, Serialize};

use super::{Draft, Keyword, Question, Refusal, Request, RunOptions, Topic};
use crate::formats::write_instance;

const FORMAT: &str = "spherebox-request";
const VERSION: u32 = 1;
/// A request file names its format within so many bytes.
const SIGNATURE_BYTES: usize = 100;
const DISTRIBUTION_HEADING: &str = "# A size distribution, in Spherebox's keywords";

#[derive(Serialize)]
struct RequestFile<'a> {
    format: &'static str,
    version: u32,
    #[serde(flatten)]
    request: &'a Request,
}

#[derive(Deserialize)]
struct Signature {
    format: String,
    version: u32,
}

impl Request {
    /// The file that opens as this request. Where an instance file holds all of it, it is one.
    pub fn file(&self) -> Result<String, Refusal> {
        let (instance, _) = self.instance()?;
        let is_bare = self.from.is_none() && self.settings == RunOptions::default();
        if self.question == Question::Lowest && is_bare {
            return Ok(write_instance(&instance, self.unit.as_deref()));
        }
        let file = RequestFile {
            format: FORMAT,
            version: VERSION,
            request: self,
        };
        Ok(serde_json::to_string(&file).expect("a request is plain data") + "\n")
    }

    /// Its distribution as text for a field of sizes, which reads back as exactly that.
    pub(crate) fn distribution_text(&self) -> String {
        let words = Draft::from(self).words(&[Topic::Sizes, Topic::Reading]);
        let lines = words
            .iter()
            .map(|(keyword, text)| format!("{} = {}\n", keyword.name, text.replace(',', ", ")));
        format!("{DISTRIBUTION_HEADING}\n{}", lines.collect::<String>())
    }
}

/// The text of some bytes, without a byte order mark or space before it.
fn text_of(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes);
    text.trim_start_matches('\u{feff}').trim_start().to_owned()
}

fn start_of(bytes: &[u8]) -> String {
    text_of(&bytes[..bytes.len().min(SIGNATURE_BYTES)])
}

pub(super) fn is_request(bytes: &[u8]) -> bool {
    let start = start_of(bytes);
    // The page's first module has no JSON, and its reader passes such a text on to the one that has.
    !cfg!(only = "core") && start.starts_with('{') && start.contains(FORMAT)
}

/// The request that a text holds, if it is one of these two kinds.
pub(super) fn read(bytes: &[u8]) -> Option<Result<Request, String>> {
    match start_of(bytes).starts_with(DISTRIBUTION_HEADING) {
        true => Some(read_distribution(&text_of(bytes))),
        false => is_request(bytes).then(|| read_request(&text_of(bytes))),
    }
}

fn read_request(text: &str) -> Result<Request, String> {
    let damaged = |cause| format!("this request file is damaged: {cause}");
    let Signature { format, version } = serde_json::from_str(text).map_err(damaged)?;
    if (format.as_str(), version) != (FORMAT, VERSION) {
        return Err(format!(
            "this request file is of version {version}. Open it with a newer Spherebox"
        ));
    }
    let mut members: serde_json::Map<_, _> = serde_json::from_str(text).map_err(damaged)?;
    members.retain(|key, _| key != "format" && key != "version");
    serde_json::from_value(members.into()).map_err(damaged)
}

fn read_distribution(text: &str) -> Result<Request, String> {
    let lines = (1..).zip(text.lines().map(str::trim));
    let lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
    let mut words = Vec::new();
    for (line, text) in lines {
        let word = text.split_once('=').and_then(|(name, value)| {
            let is_of_sizes =
                |it: &&Keyword| it.topic == Topic::Sizes || matches!(it.name, "by" | "unit");
            Some((
                Keyword::named(name.trim()).filter(is_of_sizes)?,
                value.trim(),
                line,
            ))
        });
        words.push(word.ok_or(format!(
            "line {line} is not a keyword and its value, such as “by = mass”"
        ))?);
    }
    if words
        .iter()
        .filter(|(it, ..)| it.topic == Topic::Sizes)
        .count()
        != 1
    {
        return Err("give one distribution, such as “uniform = 0.5, 1.5”".to_owned());
    }
    // The basis is read before the distribution that it belongs to.
    words.sort_by_key(|(keyword, ..)| keyword.topic == Topic::Sizes);
    let mut draft = Draft::default();
    for (Keyword { name, slot, .. }, value, line) in words {
        (slot.read)(&mut draft, value).ok_or(format!(
            "on line {line}, “{name}” must be {}",
            slot.expected
        ))?;
    }
    draft.request.unit = draft.reading.unit;
    Ok(draft.request)
}

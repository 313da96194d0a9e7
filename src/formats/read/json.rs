//! The instance file, the packing file, and records or columns of sizes in JSON.
//!
//! Values stay raw slices of the text until they are needed, so each has its place, and nesting
//! costs no stack.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::draft::{Draft, Fault, TOO_MANY};
use super::error::{quoted, shortened};
use super::number::{self, Quantity, Style};
use super::vocabulary::{Role, is_missing, is_summary, unit_named};
use crate::formats::packing_file::PACKING_FORMAT;
use crate::model::{Container, MAX_SPHERES};

/// The versions of the packing file that this release reads.
const VERSIONS: [f64; 2] = [1.0, 2.0];

/// The members of an object, or the elements of an array with empty keys.
struct Children<'a>(Vec<(String, &'a str)>);

/// Whether the text starts as an object, or as an array of objects.
pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let text = text.strip_prefix('[').unwrap_or(text).trim_start();
    let key = text.strip_prefix('{').map(str::trim_start);
    key.and_then(|key| key.strip_prefix(['"', '\'']))
        .and_then(|key| key.split_once(['"', '\'']))
        .is_some_and(|(_, after)| after.trim_start().starts_with(':'))
}

/// JSON that has comment lines or a Markdown fence, with spaces in their place.
pub(super) fn without_wrapping(text: &str) -> Option<String> {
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

pub(super) fn check_syntax(text: &str) -> Result<(), Fault> {
    let Err(error) = serde_json::from_str::<&RawValue>(text) else {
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
        _ if is_missing(word) => number::not_a_number(word),
        Some(reason) if !error.is_eof() => format!("this is not valid JSON: {reason}"),
        _ => "the JSON ends too early. Was the file cut short?".to_owned(),
    };
    let span = Some(start..start + word.len());
    Err(Fault { cause, span })
}

pub(super) fn read(draft: &mut Draft) -> Result<(), Fault> {
    let whole = draft.text.trim();
    let top = children(draft, whole)?;
    if whole.starts_with('[') {
        return read_records(draft, &top);
    }
    check_version(draft, &top)?;
    draft.found.name = top.get("name").and_then(string);
    let unit = top.get("unit").and_then(string);
    draft.found.unit = unit.map(|unit| unit_named(&unit).map_or(shortened(&unit), str::to_owned));
    read_vessel(draft, &top)?;
    match top.get("spheres").filter(|list| is_json(list)) {
        Some(spheres) => read_packing(draft, &top, spheres),
        None if is_named_sizes(&top) => {
            draft.note("Took the number after each name as a size.".into());
            (top.0.iter()).try_for_each(|(_, size)| push(draft, size, None))
        }
        None => read_columns(draft, &top),
    }
}

/// `{"a": 1.5, "b": 2}`, but not `{"1.5": 3}`, whose keys may be the sizes.
fn is_named_sizes(object: &Children) -> bool {
    let is_name = |row: usize, key: &str| match number::starts_number(key) {
        true => key.parse() == Ok(row),
        false => Role::of(key) == Role::Unknown && !is_summary(key),
    };
    let mut members = object.0.iter().enumerate();
    object.0.len() > 1
        && members.all(|(row, (key, value))| number::starts_number(value) && is_name(row, key))
}

fn check_version(draft: &Draft, top: &Children) -> Result<(), Fault> {
    let is_ours = top.get("format").and_then(string).as_deref() == Some(PACKING_FORMAT);
    let is_known = |version: &str| {
        (version.trim_matches('"').parse()).is_ok_and(|version| VERSIONS.contains(&version))
    };
    match top.get("version").filter(|_| is_ours) {
        Some(version) if !is_known(version) => {
            let cause = format!(
                "this packing file is of version {}, and this release reads versions 1 and \
                 2. Open it with a newer Spherebox",
                shortened(version)
            );
            Err(draft.fault(version, cause))
        }
        _ => Ok(()),
    }
}

/// The gap, and either a `container` or a base beside the radii.
fn read_vessel(draft: &mut Draft, top: &Children) -> Result<(), Fault> {
    let is_number = |value: &&str| number::starts_number(value);
    let mut container = Container {
        length: measure(draft, "length", top.get("length"))?,
        width: measure(draft, "width", top.get("width"))?,
        height: measure(draft, "height", top.get("height").filter(is_number))?,
        ..Container::default()
    };
    match top.get("container").filter(|&words| words != "null") {
        Some(words) if container == Container::default() => {
            container = read_container(draft, words)?;
        }
        Some(words) if words.starts_with('{') => {
            let cause = "a file with a “container” has its length, width and height inside it";
            return Err(draft.fault(words, cause));
        }
        Some(words) => draft.leave_out(words, "the length and the width give a box"),
        None => {}
    }
    draft.found.vessel.container = container;
    draft.found.vessel.gap = measure(draft, "gap", top.get("gap"))?;
    Ok(())
}

fn read_container(draft: &mut Draft, object: &str) -> Result<Container, Fault> {
    if !object.starts_with('{') {
        let cause = r#"a container is an object, such as {"shape": "cylinder", "diameter": 50}"#;
        return Err(draft.fault(object, cause));
    }
    let mut container = Container::default();
    for (key, value) in children(draft, object)?.0 {
        let word = shortened(value.trim_matches('"'));
        let refuse = |cause| draft.fault(value, cause);
        match key.to_ascii_lowercase().as_str() {
            _ if value == "null" => {}
            "shape" => container.shape = word.parse().map_err(refuse)?,
            "periodic" => {
                container.periodic = Some(word.parse().map_err(refuse)?);
                (draft.found.vessel_spans).push(("periodic", draft.span(value)));
            }
            "length" => container.length = measure(draft, "length", Some(value))?,
            "width" => container.width = measure(draft, "width", Some(value))?,
            "diameter" => container.diameter = measure(draft, "diameter", Some(value))?,
            "side" => container.side = measure(draft, "side", Some(value))?,
            "height" => container.height = measure(draft, "height", Some(value))?,
            _ => {
                let keys = "shape, length, width, height, diameter, side and periodic";
                let key = quoted(&key);
                return Err(refuse(format!(
                    "a container has no {key}. Its keys are {keys}"
                )));
            }
        }
    }
    Ok(container)
}

fn read_packing(draft: &mut Draft, top: &Children, spheres: &str) -> Result<(), Fault> {
    read_records(draft, &children(draft, spheres)?)?;
    if top.get("container").is_none() {
        draft.found.vessel.container.height = measure(draft, "height", top.get("height"))?;
        draft.found.has_tight_lid = true;
    }
    if let Some(run) = top.get("run").filter(|&run| run != "null") {
        draft.found.run = serde_json::from_str(run).ok();
        if draft.found.run.is_none() {
            draft.note("The file's record of its run is incomplete, and was left out.".into());
        }
    }
    Ok(())
}

/// `[{"radius": 1, "x": …}, …]`. The first record says which keys to read.
fn read_records(draft: &mut Draft, records: &Children) -> Result<(), Fault> {
    let Some((_, first)) = records.0.first() else {
        return Ok(());
    };
    let keys = children(draft, first)?;
    let size_key = size_key(draft, &keys, first)?;
    let count_key = keys.with_role(Role::Count);
    let has_centres =
        count_key.is_none() && ["x", "y", "z"].iter().any(|&key| keys.get(key).is_some());
    for (_, record) in &records.0 {
        let members = children(draft, record)?;
        let member = |draft: &Draft, key: &str| {
            let missing = || draft.fault(record, format!("this sphere has no {}", quoted(key)));
            members.get(key).ok_or_else(missing)
        };
        let count = count_key.map(|key| member(draft, key)).transpose()?;
        push(draft, member(draft, size_key)?, count)?;
        if has_centres {
            let coordinate = |key| Ok(quantity(draft, member(draft, key)?)?.value);
            let centre = [coordinate("x")?, coordinate("y")?, coordinate("z")?];
            draft.found.centres.push(centre);
        }
    }
    Ok(())
}

/// `{"radii": […]}`, with counts beside it if there are as many.
fn read_columns(draft: &mut Draft, top: &Children) -> Result<(), Fault> {
    let key = size_key(draft, top, &draft.text.trim_start()[..1])?;
    let sizes = children(draft, top.get(key).unwrap_or_default())?;
    let counts = (top.with_role(Role::Count).and_then(|key| top.get(key)))
        // The instance file ignores every other key.
        .filter(|_| key != "radii")
        .and_then(|counts| children(draft, counts).ok())
        .filter(|counts| counts.0.len() == sizes.0.len());
    for (row, (_, size)) in sizes.0.iter().enumerate() {
        push(draft, size, counts.as_ref().map(|counts| counts.0[row].1))?;
    }
    Ok(())
}

fn size_key<'k>(draft: &mut Draft, object: &'k Children, place: &str) -> Result<&'k str, Fault> {
    let ranked = object.0.iter().filter_map(|(key, _)| match Role::of(key) {
        Role::Size(_, rank) => Some(((key == "radii", rank), key.as_str())),
        _ => None,
    });
    let Some((_, key)) = ranked.max() else {
        return Err(draft.fault(
            place,
            "there is no “radii” or “radius” among this JSON's outermost keys",
        ));
    };
    let mut namesakes = object.0.iter().filter(|(other, _)| other == key);
    if let Some((_, second)) = namesakes.nth(1) {
        return Err(draft.fault(second, format!("{} is given twice", quoted(key))));
    }
    draft.take_hints(key);
    Ok(key)
}

fn push(draft: &mut Draft, size: &str, count: Option<&str>) -> Result<(), Fault> {
    let count = match count {
        Some(place) => draft.count(quantity(draft, place)?, place)?,
        None => 1.0,
    };
    draft.push(quantity(draft, size)?, count, size)
}

fn measure(
    draft: &mut Draft,
    key: &'static str,
    value: Option<&str>,
) -> Result<Option<f64>, Fault> {
    let Some(place) = value.filter(|&value| value != "null") else {
        return Ok(None);
    };
    let quantity = quantity(draft, place)?;
    draft.use_unit(quantity.unit, place)?;
    draft.found.vessel_spans.push((key, draft.span(place)));
    Ok(Some(quantity.value))
}

fn quantity(draft: &Draft, value: &str) -> Result<Quantity, Fault> {
    let parsed = number::parse(value.trim_matches('"').trim(), Style::PLAIN);
    (parsed.filter(|quantity| quantity.value.is_finite())).ok_or_else(|| draft.no_number(value))
}

fn string(value: &str) -> Option<String> {
    serde_json::from_str(value)
        .ok()
        .filter(|text: &String| !text.is_empty())
}

fn children<'a>(draft: &Draft, value: &'a str) -> Result<Children<'a>, Fault> {
    serde_json::from_str(value).map_err(|error| match error.to_string().starts_with(TOO_MANY) {
        true => draft.fault(&value[..1], TOO_MANY),
        false => draft.fault(
            value,
            format!("expected a list or an object, not {}", quoted(value)),
        ),
    })
}

impl<'a> Children<'a> {
    fn get(&self, key: &str) -> Option<&'a str> {
        let mut members = self.0.iter();
        let exact = members.clone().find(|(other, _)| other == key);
        let member = exact.or_else(|| members.find(|(other, _)| other.eq_ignore_ascii_case(key)));
        member.map(|(_, value)| *value)
    }

    fn with_role(&self, role: Role) -> Option<&str> {
        let mut keys = self.0.iter().map(|(key, _)| key.as_str());
        keys.find(|key| Role::of(key) == role)
    }

    fn add<E: de::Error>(&mut self, key: String, value: &'a RawValue) -> Result<(), E> {
        if self.0.len() == MAX_SPHERES {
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

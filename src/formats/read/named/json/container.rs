//! The container and the gap of an instance file or a packing file.

use super::tree::{Children, children, quantity};
use crate::formats::read::draft::{Draft, Fault, quoted, shortened};
use crate::formats::read::spelling::{names_gap_or_wrapping, starts_number};
use crate::model::{Container, Enclosure, Shape};
use serde::de::DeserializeOwned;

/// Keys past these are not looked up, since the vocabulary is slow.
const MOST_KEYS: usize = 100;
const ADVICE: &str = "A gap goes under “gap”, and periodic axes inside “container”.";

/// The gap, and either a `container` or a base beside the radii.
pub fn read(draft: &mut Draft, top: &Children) -> Result<(), Fault> {
    let is_packing = top
        .get("spheres")
        .is_some_and(|spheres| spheres.contains('{'));
    measure(draft, "length", top.get("length"))?;
    measure(draft, "width", top.get("width"))?;
    // Instance files have long been free to use these keys for anything.
    for key in ["height", "gap"] {
        let is_number = |value: &&str| is_packing || starts_number(value.trim_matches('"'));
        measure(draft, key, top.get(key).filter(is_number))?;
    }
    for (key, value) in top.0.iter().take(MOST_KEYS) {
        let is_read = key.eq_ignore_ascii_case("gap");
        if names_gap_or_wrapping(key) && !is_read && !matches!(*value, "null" | "false" | "0") {
            draft.note(format!("The key {} was not used. {ADVICE}", quoted(key)));
        }
    }
    let has_base = draft.found.vessel.container != Enclosure::default();
    match top.get("container").filter(|&words| words != "null") {
        Some(words) if !has_base => return read_object(draft, words),
        Some(words) if words.starts_with('{') => {
            let cause = "a file with a “container” has its length, width and height inside it";
            return draft.refuse(words, cause);
        }
        Some(words) => draft.leave_out(words, "the length and the width give a box"),
        None => draft.found.has_tight_lid = is_packing,
    }
    Ok(())
}

fn read_object(draft: &mut Draft, object: &str) -> Result<(), Fault> {
    if !object.starts_with('{') {
        let cause = r#"a container is an object, such as {"shape": "cylinder", "diameter": 50}"#;
        return draft.refuse(object, cause);
    }
    for (key, value) in children(draft, object)?.0 {
        let (key, word) = (key.to_ascii_lowercase(), shortened(value.trim_matches('"')));
        let mut sizes = Container::default()
            .sizes()
            .into_iter()
            .map(|(name, _)| name);
        let refuse = |cause| draft.fault(value, cause);
        match (key.as_str(), sizes.find(|&name| name == key)) {
            _ if value == "null" => {}
            (_, Some(size)) => measure(draft, size, Some(value))?,
            ("shape", _) => draft.found.vessel.container.shape = word.parse().map_err(refuse)?,
            ("periodic", _) => {
                draft.found.vessel.container.periodic = Some(word.parse().map_err(refuse)?);
                (draft.found.vessel_spans).push(("periodic", draft.span(value)));
            }
            ("profile", _) => draft.found.vessel.container.profile = wall(draft, &key, value)?,
            ("rods", _) => draft.found.vessel.container.rods = wall(draft, &key, value)?,
            ("obstacles", _) => draft.found.vessel.container.obstacles = wall(draft, &key, value)?,
            ("mesh", _) => draft.found.vessel.container.mesh = wall(draft, &key, value)?,
            _ => {
                let keys = "shape, length, width, height, diameter, side, max-length, max-width, max-height, periodic, profile, mesh, rods and obstacles";
                let key = quoted(&key);
                return Err(refuse(format!(
                    "a container has no {key}. Its keys are {keys}"
                )));
            }
        }
    }
    let container = &mut draft.found.vessel.container;
    if container.shape == Shape::default() {
        container.shape = container.bounding().shape;
    }
    Ok(())
}

/// Its lengths are bare numbers, in the unit of the radii.
fn wall<T: DeserializeOwned>(draft: &Draft, key: &str, value: &str) -> Result<T, Fault> {
    serde_json::from_str(value).map_err(|error| {
        let cause = error.to_string();
        // Its line and column count from the value, which the fault has as its place.
        let cause = cause.split(" at line ").next().unwrap_or_default();
        draft.fault(
            value,
            format!("the container's “{key}” cannot be read: {cause}"),
        )
    })
}

fn measure(draft: &mut Draft, key: &'static str, value: Option<&str>) -> Result<(), Fault> {
    match value.filter(|&value| value != "null") {
        Some(place) => draft.set_side(key, quantity(draft, place)?, place),
        None => Ok(()),
    }
}

//! The container and the gap of an instance file or a packing file.

use super::tree::{Children, children, quantity};
use crate::formats::read::draft::{Draft, Fault, quoted, shortened};
use crate::formats::read::spelling::{names_gap_or_wrapping, starts_number};
use crate::model::Container;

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
    let has_base = draft.found.vessel.container != Container::default();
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
            _ => {
                let keys = "shape, length, width, height, diameter, side and periodic";
                let key = quoted(&key);
                return Err(refuse(format!(
                    "a container has no {key}. Its keys are {keys}"
                )));
            }
        }
    }
    Ok(())
}

fn measure(draft: &mut Draft, key: &'static str, value: Option<&str>) -> Result<(), Fault> {
    match value.filter(|&value| value != "null") {
        Some(place) => draft.set_side(key, quantity(draft, place)?, place),
        None => Ok(()),
    }
}

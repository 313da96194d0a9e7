//! Links: a problem, or a whole packing, in the fragment of the page's address.
//!
//! A link is `key=value` fields joined by `&`. One that [`write_link`] makes starts with a check
//! over all the rest, and may hold its radii and centres compressed.

mod asking;
mod centres;
mod check;
mod compressed;
mod error;
mod fields;
mod options;
mod radii;
mod task;
#[cfg(test)]
mod tests;

pub use error::LinkError;
pub use options::LinkOptions;
pub use task::{Question, Task};

use self::fields::Fields;
use super::packing_file::number;
use super::{MAX_INPUT_BYTES, ReadOptions, read_text};
use crate::model::{Instance, Verified, verify, verify_within};

/// Radii of up to this many characters stay readable in a problem's link.
const PLAIN_RADII_IN_PROBLEM: usize = 1200;
/// A packing's link is not for reading, and needs the room for its centres.
const PLAIN_RADII_IN_PACKING: usize = 200;
/// The keys that are read here and may be written by hand.
const OWN_KEYS: [&str; 3] = ["name", "radii", "size"];
/// Nobody writes these by hand, so a link with one has to have its check.
const COMPRESSED_KEYS: [&str; 5] = ["zipped", "centres", "spheres", "placed", "from"];

/// What a link holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Link {
    /// The problem, with its name if the link gives one. It makes an instance.
    pub task: Task,
    /// Text that reads as the task's radii, with the link's runs and ranges kept.
    pub radii_text: String,
    /// Present in a packing's link.
    pub packing: Option<Verified>,
    /// How to run it and how to show it.
    pub options: LinkOptions,
    /// What was left unused, for the user to see.
    pub notes: Vec<String>,
}

/// The fragment, without `#`, of a link to `task`, or to `packing` of it if one is given.
///
/// The radii and the sizes are exact. Centres are rounded only as far as the verifier still accepts
/// the result. Placed spheres that [`Task::start`] refuses are left out.
pub fn write_link(task: &Task, packing: Option<&Verified>, options: &LinkOptions) -> String {
    let is_plain = task.is_plain() && packing.is_none_or(Verified::is_plain);
    let mut fields = Fields::default();
    asking::write(task, is_plain, &mut fields);
    // Free text comes before the radii, so that a link never ends in punctuation.
    fields.push_some("name", task.name.as_deref());
    fields.push_some("unit", options.unit.as_deref());

    let plain = radii::write(&task.radii);
    let plain_limit = packing.map_or(PLAIN_RADII_IN_PROBLEM, |_| PLAIN_RADII_IN_PACKING);
    if plain.len() <= plain_limit {
        fields.push("radii", plain);
    } else {
        fields.push("zipped", compressed::compress(plain.as_bytes()));
    }
    options.write(&mut fields);
    if let Ok(Some(start)) = task.start() {
        fields.push("placed", zipped_radii(&start));
        fields.push("from", centres::write(&start));
    }
    if let Some(packing) = packing {
        match (task.amount, is_plain) {
            // They are written out, so that the link outlives any change in how a mix is dealt.
            (Some(_), _) => fields.push("spheres", zipped_radii(packing)),
            (None, true) => fields.push("height", number(packing.height)),
            (None, false) => fields.push("size", number(packing.height)),
        }
        fields.push("centres", centres::write(packing));
    }
    check::seal(&fields, is_plain)
}

/// Reads the fragment of a link, with or without its `#`.
///
/// # Errors
///
/// When the link is cut, altered, from a newer version or past a limit, or when what it holds is
/// no instance or no valid packing.
pub fn read_link(fragment: &str) -> Result<Link, LinkError> {
    if fragment.len() > MAX_INPUT_BYTES {
        return Err(LinkError::TooLarge);
    }
    let fields = Fields::parse(fragment.strip_prefix('#').unwrap_or(fragment))?;
    let (mut fields, is_checked) = check::open(fields)?;
    // The first key is where the check stands, so a stranger there may be what is left of it.
    if !fields.first_key().is_none_or(is_key) {
        return Err(LinkError::Unrecognised);
    }
    if !is_checked && fields.keys().any(|key| COMPRESSED_KEYS.contains(&key)) {
        return Err(LinkError::Missing("check"));
    }
    let advice = asking::note_on_order(&fields);

    let options = LinkOptions::take(&mut fields)?;
    // In version 1, a height is the packing's.
    let is_first_version = !fields.keys().any(|key| key == "container");
    let lid = match is_first_version && fields.keys().any(|key| key == "centres") {
        true => fields.take_positive("height")?,
        false => None,
    };
    let mut task = asking::take(&mut fields)?;
    task.name = fields.take("name").filter(|name| !name.is_empty());
    let radii_text = match (fields.take("radii"), fields.take("zipped")) {
        (Some(plain), None) => radii::as_typed(&plain),
        (None, Some(zipped)) => radii::as_typed(&compressed::expand_text(&zipped)?),
        (None, None) => return Err(LinkError::Missing("radii")),
        (Some(_), Some(_)) => return Err(LinkError::Repeated("radii".to_owned())),
    };
    task.radii = read_radii(&radii_text)?;
    if task.amount.is_some() {
        task.placed = take_fill(&task, ["placed", "from"], &mut fields)?
            .as_deref()
            .cloned();
    }
    let instance = task.instance()?;
    let packing = match task.amount {
        Some(_) => take_fill(&task, ["spheres", "centres"], &mut fields)?,
        None => take_packing(&instance, lid, &mut fields)?,
    };
    Ok(Link {
        task,
        radii_text,
        packing,
        options,
        notes: fields.notes_on_unused().into_iter().chain(advice).collect(),
    })
}

/// Whether reading a link takes this key.
fn is_key(key: &str) -> bool {
    let mut alone = Fields::default();
    alone.push(key, "");
    // A key is taken even where its value is refused.
    let _ = (LinkOptions::take(&mut alone), asking::take(&mut alone));
    alone.first_key().is_none() || OWN_KEYS.contains(&key) || COMPRESSED_KEYS.contains(&key)
}

fn zipped_radii(packing: &Verified) -> String {
    compressed::compress(radii::write(&packing.radii()).as_bytes())
}

fn read_radii(text: &str) -> Result<Vec<f64>, LinkError> {
    let reading = read_text(text, &ReadOptions::default());
    let reading = reading.map_err(|error| LinkError::Instance(error.cause))?;
    Ok(reading.radii)
}

/// Spheres in the task's whole container, from the keys of their radii and of their centres.
fn take_fill(
    task: &Task,
    [radii_key, centres_key]: [&'static str; 2],
    fields: &mut Fields,
) -> Result<Option<Verified>, LinkError> {
    let spheres = match (fields.take(radii_key), fields.take(centres_key)) {
        (None, None) => return Ok(None),
        (None, Some(_)) => return Err(LinkError::Missing(radii_key)),
        (Some(_), None) => return Err(LinkError::Missing(centres_key)),
        (Some(zipped), Some(text)) => {
            let list = radii::as_typed(&compressed::expand_text(&zipped)?);
            centres::read(&read_radii(&list)?, &text)?
        }
    };
    Ok(Some(verify_within(task.container, task.gap, spheres)?))
}

/// All of the instance's spheres: under the `lid` of version 1, which rests on them, or else in a
/// container of the link's `size`.
fn take_packing(
    instance: &Instance,
    lid: Option<f64>,
    fields: &mut Fields,
) -> Result<Option<Verified>, LinkError> {
    let (size, text) = match (
        lid.or(fields.take_positive("size")?),
        fields.take("centres"),
    ) {
        (None, None) => return Ok(None),
        (None, Some(_)) => return Err(LinkError::Missing("height")),
        (Some(_), None) => return Err(LinkError::Missing("centres")),
        (Some(size), Some(text)) => (size, text),
    };
    let spheres = centres::read(instance.radii(), &text)?;
    let within = verify_within(
        instance.container().with_size(size),
        instance.gap(),
        spheres,
    )?;
    Ok(Some(match lid {
        Some(_) => verify(instance, (*within).clone())?,
        None => within,
    }))
}

//! Links: a request, or a whole packing, in the fragment of the page's address.
//!
//! A link is `key=value` fields joined by `&`. One that is written here starts with a check over
//! all the rest, and may hold its radii and centres compressed.

mod asking;
mod centres;
mod check;
mod compressed;
mod error;
mod fields;
mod radii;
mod task;
#[cfg(test)]
mod tests;
mod walls;

pub use error::LinkError;
pub use task::{LinkOptions, Task};

use self::asking::{ASKING, MOST_WHOLE};
use self::check::{CONTAINER_VERSION, DISPLAY_KEYS, PLAIN_VERSION, VERSION};
use self::fields::Fields;
use super::packing_file::number;
use super::{MAX_INPUT_BYTES, ReadOptions, read_text};
use crate::model::{Container, Enclosure, Instance, Shape, Verified, verify, verify_within};
use crate::request::grammar::positive;
use crate::request::{Draft, Refusal, Request, Topic, WholePacking, is_of_gap};
use crate::search::Search;

/// Radii of up to this many characters stay readable in a problem's link.
const PLAIN_RADII_IN_PROBLEM: usize = 1200;
/// A packing's link is not for reading, and needs the room for its centres.
const PLAIN_RADII_IN_PACKING: usize = 200;
/// Browsers may not open a longer link.
const MOST_CHARACTERS: usize = 1_000_000;
/// The page refuses more.
const MOST_WORKERS: u32 = 64;
/// The keys that are read here and may be written by hand.
const OWN_KEYS: [&str; 4] = ["name", "unit", "radii", "size"];
/// Nobody writes these by hand, so a link with one has to have its check.
const COMPRESSED_KEYS: [&str; 8] = [
    walls::KEY,
    "zipped",
    "centres",
    "spheres",
    "placed",
    "from",
    "start",
    "start-size",
];

/// What a link holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Link {
    /// All that it asks.
    pub request: Request,
    /// The same problem as a task, which makes an instance.
    pub task: Task,
    /// Text that reads as the request's sizes, with the link's runs and ranges kept.
    pub radii_text: String,
    /// Present in a packing's link.
    pub packing: Option<Verified>,
    /// How to run it and how to show it.
    pub options: LinkOptions,
    /// What was left unused, for the user to see.
    pub notes: Vec<String>,
}

impl Request {
    /// The address that asks this in the page, which is served at `page`.
    pub fn link(&self, page: &str) -> Result<String, Refusal> {
        address(page, self, None)
    }

    /// Refuses what the page and JavaScript cannot hold, or would find only once a search begins.
    pub(crate) fn check_for_page(&self) -> Result<(), Refusal> {
        let it = &self.settings;
        let workers = it.workers.map(u64::from);
        for (key, value, most) in [
            ("seed", it.seed, MOST_WHOLE),
            ("work", it.work, MOST_WHOLE),
            ("threads", workers, MOST_WORKERS.into()),
        ] {
            if value.is_some_and(|value| value > most) {
                return Err(Refusal::of(
                    key,
                    format_args!("in a link or a script it is {most} at most"),
                ));
            }
        }
        match self.placed() {
            Err(fault) if !is_of_gap(&fault) => Err(Refusal::of(
                "from",
                format_args!("they do not fit this container: {fault}"),
            )),
            _ => Ok(()),
        }
    }
}

/// Refuses what the page could not open.
pub(crate) fn address(
    page: &str,
    request: &Request,
    packing: Option<&Verified>,
) -> Result<String, Refusal> {
    let (instance, _) = request.instance()?;
    Search::check(
        &instance,
        &request.settings.settings(request.target()),
        None,
    )?;
    request.check_for_page()?;
    if request.from.is_some()
        && packing.is_none()
        && request
            .placed()
            .ok()
            .flatten()
            .or_else(|| request.valid_start())
            .is_none()
    {
        return Err(Refusal::of(
            "from",
            "a link holds only a valid packing to begin with",
        ));
    }
    let page = page.split('#').next().unwrap_or_default();
    let link = format!(
        "{page}#{}",
        fragment(request, packing, &LinkOptions::default())
    );
    match link.len() {
        ..=MOST_CHARACTERS => Ok(link),
        length => {
            let cause =
                format!("the link would have {length} characters, past the limit of 1,000,000");
            Err(Refusal::new(cause)
                .beside("link")
                .with_hint("share the file: the page opens it"))
        }
    }
}

/// The fragment, without `#`, of a link to `task`, or to `packing` of it if one is given.
///
/// The radii and the sizes are exact. Centres are rounded only as far as the verifier still accepts
/// the result. Placed spheres that [`Task::start`] refuses are left out.
pub fn write_link(task: &Task, packing: Option<&Verified>, options: &LinkOptions) -> String {
    fragment(&task.request(options), packing, options)
}

/// Of the `options`, only the method's name and the keys of display are taken.
pub(crate) fn fragment(
    request: &Request,
    packing: Option<&Verified>,
    options: &LinkOptions,
) -> String {
    let (draft, mut fields) = (Draft::from(request), Fields::default());
    let mut is_old = asking::write(&draft, &ASKING, &mut fields);
    is_old &= !walls::write(&request.container, &mut fields);
    // Free text comes before the radii, so that a link never ends in punctuation.
    fields.push_some("name", request.name.as_deref());
    fields.push_some("unit", request.unit.as_deref());
    is_old &= asking::write(&draft, &[Topic::Sizes, Topic::Reading], &mut fields);
    let plain = radii::write(&request.radii);
    if plain.len() > packing.map_or(PLAIN_RADII_IN_PROBLEM, |_| PLAIN_RADII_IN_PACKING) {
        fields.push("zipped", compressed::compress(plain.as_bytes()));
    } else if request.distribution.is_none() {
        fields.push("radii", plain);
    }
    fields.push_some("method", options.method.as_deref());
    is_old &= asking::write(&draft, &[Topic::Search], &mut fields);
    fields.push_some("view", options.view.as_deref());
    fields.push_some("embed", options.embed.then_some(1));
    fields.push_some("present", options.present.then_some(1));
    if let Ok(Some(start)) = request.placed() {
        fields.push_some("start-size", open_size(request, &start));
        fields.push("placed", zipped_radii(&start));
        fields.push("from", centres::write(&start));
    } else if let (None, Some(start)) = (packing, request.valid_start()) {
        fields.push("start-size", size_of(request, &start));
        fields.push("start", centres::write(&start));
        is_old = false;
    }
    let is_plain = is_old && request.is_plain() && packing.is_none_or(Verified::is_plain);
    if is_plain {
        // Version 1 refuses a link whose first key it does not know, even once the check is removed.
        fields.take("container");
    }
    if let Some(packing) = packing {
        match (request.question.is_fill(), is_plain) {
            // They are written out, so that the link outlives any change in how a mix is dealt.
            (true, _) => {
                fields.push_some("size", open_size(request, packing));
                fields.push("spheres", zipped_radii(packing));
            }
            (false, true) => fields.push("height", number(packing.height)),
            (false, false) => fields.push("size", size_of(request, packing)),
        }
        fields.push("centres", centres::write(packing));
    }
    let later = if is_old { CONTAINER_VERSION } else { VERSION };
    check::seal(&fields, if is_plain { PLAIN_VERSION } else { later })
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
    let options = LinkOptions {
        method: fields.take("method"),
        view: fields.take("view"),
        embed: fields.take_switch("embed")?,
        present: fields.take_switch("present")?,
        ..LinkOptions::default()
    };
    // In version 1, a height is the packing's.
    let is_first_version = !fields.keys().any(|key| key == "container");
    let lid = match is_first_version && fields.keys().any(|key| key == "centres") {
        true => fields.take_positive("height")?,
        false => None,
    };
    let mut request = asking::take(&mut fields)?;
    request.settings.method = options.method.as_deref().and_then(|name| name.parse().ok());
    request.name = fields.take("name").filter(|name| !name.is_empty());
    request.unit = fields.take("unit");
    let radii_text = take_sizes(&mut request, &mut fields)?;
    if request.question.is_fill() {
        let placed = take_fill(&request, ["start-size", "placed", "from"], &mut fields)?;
        request.from = placed.as_ref().map(WholePacking::from);
    }
    let (instance, _) = request
        .instance()
        .map_err(|it| LinkError::Instance(it.to_string()))?;
    let packing = match request.question.is_fill() {
        true => take_fill(&request, ["size", "spheres", "centres"], &mut fields)?,
        false => {
            let start = take_packing(&instance, None, ["start-size", "start"], &mut fields)?;
            request.from = start.as_ref().map(WholePacking::from);
            take_packing(&instance, lid, ["size", "centres"], &mut fields)?
        }
    };
    Ok(Link {
        task: Task::of(&request, &instance),
        options: options.with(&request),
        request,
        radii_text,
        packing,
        notes: fields.notes_on_unused().into_iter().chain(advice).collect(),
    })
}

/// Text that reads as a request's sizes.
#[cfg(target_arch = "wasm32")]
pub(crate) fn sizes_text(request: &Request) -> String {
    match request.distribution {
        Some(_) => request.distribution_text(),
        None => radii::as_typed(&radii::write(&request.radii)),
    }
}

fn is_key(key: &str) -> bool {
    let mut others = OWN_KEYS.iter().chain(&COMPRESSED_KEYS).chain(&DISPLAY_KEYS);
    asking::is_key(key) || others.any(|other| *other == key)
}

/// Gives the request its radii, unless it has a distribution, and either as text.
fn take_sizes(request: &mut Request, fields: &mut Fields) -> Result<String, LinkError> {
    let text = match (
        fields.take("radii"),
        fields.take("zipped"),
        &request.distribution,
    ) {
        (None, None, Some(_)) => return Ok(request.distribution_text()),
        (None, None, None) => return Err(LinkError::Missing("radii")),
        (Some(plain), None, None) => radii::as_typed(&plain),
        (None, Some(zipped), None) => radii::as_typed(&compressed::expand_text(&zipped)?),
        _ => return Err(LinkError::Repeated("radii".to_owned())),
    };
    request.radii = read_radii(&text)?;
    Ok(text)
}

/// The height of a pour's bed, where its request gives none.
fn open_size(request: &Request, packing: &Verified) -> Option<String> {
    (!request.needs_whole_container()).then(|| number(packing.height))
}

/// What the request leaves open of a packing's container: its free size, or a carton's three sides.
fn size_of(request: &Request, packing: &Verified) -> String {
    match request.container.shape {
        Shape::Carton => [packing.length, packing.width, packing.height]
            .map(number)
            .join("x"),
        _ => number(packing.height),
    }
}

/// The whole container, from that text.
fn sized(instance: &Instance, text: &str) -> Option<Enclosure> {
    let sizes: Option<Vec<f64>> = text.split('x').map(positive).collect();
    match (instance.container().shape == Shape::Carton, &sizes?[..]) {
        (true, &[length, width, height]) => {
            Some(Container::on_base(length, width).with_size(height).into())
        }
        (false, &[size]) => Some(instance.enclosure().with_size(size)),
        _ => None,
    }
}

fn zipped_radii(packing: &Verified) -> String {
    compressed::compress(radii::write(&packing.radii()).as_bytes())
}

fn read_radii(text: &str) -> Result<Vec<f64>, LinkError> {
    let reading = read_text(text, &ReadOptions::default());
    let reading = reading.map_err(|error| LinkError::Instance(error.cause))?;
    Ok(reading.radii)
}

/// Spheres in the request's whole container, from the keys of a pour's height, their radii and their centres.
fn take_fill(
    request: &Request,
    [size_key, radii_key, centres_key]: [&'static str; 3],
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
    let container = match request.needs_whole_container() {
        true => request.container.clone(),
        false => request.container_at(
            fields
                .take_positive(size_key)?
                .ok_or(LinkError::Missing(size_key))?,
        ),
    };
    Ok(Some(verify_within(container, request.gap, spheres)?))
}

/// All of the instance's spheres: under the `lid` of version 1, which rests on them, or else in a
/// container of the link's `size`.
fn take_packing(
    instance: &Instance,
    lid: Option<f64>,
    [size_key, centres_key]: [&'static str; 2],
    fields: &mut Fields,
) -> Result<Option<Verified>, LinkError> {
    let is_carton = instance.container().shape == Shape::Carton;
    let expected = if is_carton {
        "three sides, such as 4x2x2"
    } else {
        "a number above 0"
    };
    let whole = fields.take_as(size_key, expected, |text| sized(instance, text))?;
    let (whole, text) = match (
        lid.map(|lid| instance.enclosure().with_size(lid)).or(whole),
        fields.take(centres_key),
    ) {
        (None, None) => return Ok(None),
        (None, Some(_)) => return Err(LinkError::Missing("height")),
        (Some(_), None) => return Err(LinkError::Missing(centres_key)),
        (Some(whole), Some(text)) => (whole, text),
    };
    let spheres = centres::read(instance.radii(), &text)?;
    let within = verify_within(whole, instance.gap(), spheres)?;
    Ok(Some(match lid.is_some() || is_carton {
        true => verify(instance, (*within).clone())?,
        false => within,
    }))
}

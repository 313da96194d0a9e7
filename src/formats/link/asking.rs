//! The keys of a link that are a request's keywords.

use super::LinkError;
use super::fields::Fields;
use crate::model::InstanceError;
use crate::request::{Draft, KEYWORDS, Keyword, Question, Request, Takes, Topic, meshes};

/// Those of a link, but for the search's, which follow its sizes.
pub(super) const ASKING: [Topic; 3] = [Topic::Container, Topic::Question, Topic::Bed];
/// Version 1 knows none of these.
const LATER_KEYS: [&str; 5] = ["periodic", "gap", "question", "porosity", "count"];
/// What release 0.2 opens: its keys, and for a choice its values. Any other word needs version 3.
const SECOND_VERSION: &str = "container=box container=cylinder container=ball container=cube \
    periodic=xy periodic=xyz question=fit question=most question=bed length width diameter side \
    height gap porosity count method seed seconds work whole-search threads target lambda mu tau";
/// The page holds whole numbers as doubles.
pub(super) const MOST_WHOLE: u64 = (1 << f64::MANTISSA_DIGITS) - 1;

fn key_of(keyword: &Keyword) -> &'static str {
    match keyword.name {
        "threads" => "workers",
        name => name,
    }
}

/// Of a text's reading a link holds only the result.
fn keywords() -> impl Iterator<Item = &'static Keyword> {
    let is_basis = |keyword: &&Keyword| keyword.name == "by";
    let others = KEYWORDS.iter().filter(|it| {
        !matches!(it.topic, Topic::Reading | Topic::Start)
            && it.takes() != Takes::File
            && !meshes::OPTIONS.contains(&it.name)
    });
    KEYWORDS.iter().filter(is_basis).chain(others)
}

pub(super) fn is_key(key: &str) -> bool {
    keywords().any(|keyword| key_of(keyword) == key)
}

/// Writes the keywords of some topics, and says whether version 2 has them all.
pub(super) fn write(draft: &Draft, topics: &[Topic], fields: &mut Fields) -> bool {
    let mut is_old = true;
    for (keyword, text) in draft.words(topics) {
        let word = format!("{}={text}", keyword.name);
        if is_key(key_of(keyword)) {
            is_old &= SECOND_VERSION
                .split(' ')
                .any(|known| known == keyword.name || known == word);
            fields.push(key_of(keyword), text);
        }
    }
    is_old
}

/// Advice on a link that version 1 would open as a walled box, leaving out the keys it lacks.
pub(super) fn note_on_order(fields: &Fields) -> Option<String> {
    let has = |key| fields.keys().any(|other| other == key);
    let starts_as_before = (fields.first_key())
        .is_some_and(|first| first != "container" && !LATER_KEYS.contains(&first));
    let key = LATER_KEYS.into_iter().find(|key| has(*key))?;
    (starts_as_before && has("length") && has("width") && !has("height")).then(|| {
        format!(
            "Before you pass this link on, start it with “container=box”: \
             an older Spherebox would leave out its “{key}”."
        )
    })
}

/// The request, still without its radii.
pub(super) fn take(fields: &mut Fields) -> Result<Request, LinkError> {
    let is_named = fields.keys().any(|key| key == "question");
    let mut draft = Draft::default();
    for keyword in keywords() {
        let had_sizes = draft.request.distribution.is_some();
        let read = |text: &str| (keyword.slot.read)(&mut draft, text);
        let given = fields.take_as(key_of(keyword), keyword.slot.expected, read)?;
        if given.is_some() && had_sizes && keyword.topic == Topic::Sizes {
            return Err(refuse(
                keyword.name,
                "left out where there is another distribution",
            ));
        }
    }
    let mut request = draft.request;
    super::walls::take(&mut request.container, fields)?;
    for (key, value) in [
        ("seed", request.settings.seed),
        ("work", request.settings.work),
    ] {
        if value.is_some_and(|value| value > MOST_WHOLE) {
            return Err(refuse(key, "a whole number up to 9007199254740991"));
        }
    }
    let has_amount = request.porosity.is_some() || request.count.is_some();
    if has_amount && !is_named {
        request.question = Question::Bed;
    }
    match (request.question == Question::Bed, has_amount) {
        _ if request.porosity.is_some() && request.count.is_some() => {
            return Err(refuse("count", "left out where there is a porosity"));
        }
        _ if request.question == Question::Pour && request.porosity.is_none() => {}
        (true, false) => return Err(LinkError::Missing("porosity")),
        (false, true) => return Err(refuse("question", "bed, to have a porosity or a count")),
        _ => {}
    }
    match request.container.check(request.needs_whole_container()) {
        Ok(()) => Ok(request),
        Err(InstanceError::MissingSize { side, .. }) => Err(LinkError::Missing(side)),
        Err(InstanceError::FreeSize { side, .. }) => Err(LinkError::FreeSize(side)),
        Err(error) => Err(error.into()),
    }
}

fn refuse(key: &'static str, expected: &'static str) -> LinkError {
    LinkError::Value { key, expected }
}

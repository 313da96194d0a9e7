//! The keys of a link that give its container, its gap and its question.

use super::fields::Fields;
use super::{LinkError, Question, Task};
use crate::formats::packing_file::number;
use crate::model::{Amount, Container, InstanceError};

/// Version 1 knows none of these.
const LATER_KEYS: [&str; 5] = ["periodic", "gap", "question", "porosity", "count"];

pub(super) fn write(task: &Task, is_plain: bool, fields: &mut Fields) {
    let Task { container, gap, .. } = *task;
    // Version 1 refuses a link whose first key it does not know, even once the check is removed.
    fields.push_some("container", (!is_plain).then_some(container.shape));
    for (key, size) in container.sizes() {
        fields.push_some(key, size.map(number));
    }
    fields.push_some("periodic", container.periodic);
    fields.push_some("gap", (gap != 0.0).then(|| number(gap)));
    if task.question() != Question::Lowest {
        fields.push("question", task.question().name());
    }
    match task.amount {
        Some(Amount::Count(count)) => fields.push("count", count),
        Some(Amount::Porosity(porosity)) => fields.push("porosity", number(porosity)),
        _ => {}
    }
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

/// The task, still without its radii.
pub(super) fn take(fields: &mut Fields) -> Result<Task, LinkError> {
    let container = take_container(fields)?;
    let gap = fields.take_as("gap", "0 or a number above it", |text| {
        (text.parse().ok()).filter(|gap: &f64| gap.is_finite() && *gap >= 0.0)
    })?;
    let asked = fields.take_as("question", "lowest, fit, most or bed", |text| {
        (Question::ALL.into_iter()).find(|question| question.name().eq_ignore_ascii_case(text))
    })?;
    let bed = take_bed(fields)?;
    let question = asked.unwrap_or(bed.map_or(Question::Lowest, |_| Question::Bed));
    let amount = match (question, bed) {
        (Question::Bed, None) => return Err(LinkError::Missing("porosity")),
        (Question::Bed, bed) => bed,
        (_, Some(_)) => return Err(refuse("question", "bed, to have a porosity or a count")),
        (Question::Most, None) => Some(Amount::Most),
        (_, None) => None,
    };
    for key in container.shape.size_names() {
        let is_needed = question != Question::Lowest || key != container.shape.free_size();
        match (container.named(key), is_needed) {
            (None, true) => return Err(LinkError::Missing(key)),
            (Some(_), false) => return Err(LinkError::FreeSize(key)),
            _ => {}
        }
    }
    let gap = gap.map_or(0.0, f64::abs);
    Ok(Task::new(container, gap, Vec::new(), amount))
}

fn take_container(fields: &mut Fields) -> Result<Container, LinkError> {
    let shapes = "box, cylinder, ball or cube";
    let shape = fields.take_as("container", shapes, |text| text.parse().ok())?;
    let container = Container {
        shape: shape.unwrap_or_default(),
        length: fields.take_positive("length")?,
        width: fields.take_positive("width")?,
        diameter: fields.take_positive("diameter")?,
        side: fields.take_positive("side")?,
        height: fields.take_positive("height")?,
        periodic: fields.take_as("periodic", "xy or xyz", |text| text.parse().ok())?,
    };
    let shape = container.shape;
    let mut sizes = container.sizes().into_iter();
    match sizes.find(|(key, size)| size.is_some() && !shape.size_names().contains(key)) {
        Some((side, _)) => Err(InstanceError::ForeignSize { shape, side }.into()),
        None => Ok(container),
    }
}

fn take_bed(fields: &mut Fields) -> Result<Option<Amount>, LinkError> {
    let porosity = fields.take_number("porosity")?.map(Amount::Porosity);
    let count = fields.take_count("count")?;
    let count = count.map(|count| Amount::Count(count.try_into().unwrap_or(usize::MAX)));
    match (porosity, count) {
        (Some(_), Some(_)) => Err(refuse("count", "left out where there is a porosity")),
        _ => Ok(porosity.or(count)),
    }
}

fn refuse(key: &'static str, expected: &'static str) -> LinkError {
    LinkError::Value { key, expected }
}

//! A reading while it is being made: the sizes so far, and what was decided on the way.

use std::ops::Range;

use super::error::quoted;
use super::number::{Quantity, not_a_number};
use super::vessel::Vessel;
use super::vocabulary::{Role, is_unit_or_type, unit_in};
use super::{Alternative, ReadOptions, Sizes};
use crate::formats::RunRecord;
use crate::model::MAX_SPHERES;

/// Of the lines that were left out, notes name this many and count the rest.
const MOST_LINES_NAMED: usize = 6;

pub(super) const TOO_MANY: &str = "this makes more than the limit of 100,000 spheres";

/// A refusal, placed in the text that the draft reads.
pub(super) struct Fault {
    pub cause: String,
    pub span: Option<Range<usize>>,
}

/// Everything that a text yields, apart from the text.
#[derive(Default)]
pub(super) struct Findings {
    /// Radii or diameters, as written.
    pub values: Vec<f64>,
    pub spans: Vec<Range<usize>>,
    /// Empty, or one for each value.
    pub centres: Vec<[f64; 3]>,
    /// What the text says its values are.
    pub sizes: Option<Sizes>,
    pub unit: Option<String>,
    pub column: Option<String>,
    pub name: Option<String>,
    pub vessel: Vessel,
    /// Where the text gives each word of its vessel.
    pub vessel_spans: Vec<(&'static str, Range<usize>)>,
    /// Whether the text claims that its lid rests on the highest sphere.
    pub has_tight_lid: bool,
    pub run: Option<RunRecord>,
    pub notes: Vec<String>,
    pub alternatives: Vec<Alternative>,
}

/// Every `&str` that is handed to a draft as a place must be a slice of its text.
pub(super) struct Draft<'a> {
    pub text: &'a str,
    pub options: &'a ReadOptions,
    pub found: Findings,
    lines_left_out: usize,
    /// Whether any heading has a word for a size, if only "size".
    names_sizes: bool,
}

impl<'a> Draft<'a> {
    pub(super) fn new(text: &'a str, options: &'a ReadOptions) -> Self {
        Self {
            text,
            options,
            found: Findings::default(),
            lines_left_out: 0,
            names_sizes: false,
        }
    }

    pub(super) fn span(&self, place: &str) -> Range<usize> {
        span_in(self.text, place)
    }

    pub(super) fn fault(&self, place: &str, cause: impl Into<String>) -> Fault {
        Fault {
            cause: cause.into(),
            span: Some(self.span(place)),
        }
    }

    /// The fault of text that stands where a number should.
    pub(super) fn no_number(&self, place: &str) -> Fault {
        self.fault(place, not_a_number(place))
    }

    /// Adds `count` spheres of one size, once it is known that they fit under the limit.
    pub(super) fn push(&mut self, size: Quantity, count: f64, place: &str) -> Result<(), Fault> {
        if !(size.value > 0.0 && size.value.is_finite()) {
            let cause = format!("a size must be a positive number, not {}", quoted(place));
            return Err(self.fault(place, cause));
        }
        if count > (MAX_SPHERES - self.found.values.len()) as f64 {
            return Err(self.fault(place, TOO_MANY));
        }
        if count == 0.0 {
            self.leave_out(place, "a count of zero");
        }
        self.use_unit(size.unit, place)?;
        let (total, span) = (self.found.values.len() + count as usize, self.span(place));
        self.found.values.resize(total, size.value);
        self.found.spans.resize(total, span);
        Ok(())
    }

    /// Forgets every sphere after the first `count`.
    pub(super) fn keep_first(&mut self, count: usize) {
        self.found.values.truncate(count);
        self.found.spans.truncate(count);
        self.found.centres.truncate(count);
    }

    pub(super) fn count(&self, count: Quantity, place: &str) -> Result<f64, Fault> {
        match count.is_count() {
            true => Ok(count.value),
            false => {
                let cause = format!("a count must be a whole number, not {}", quoted(place));
                Err(self.fault(place, cause))
            }
        }
    }

    /// Sizes are never converted, so a text may have only one unit.
    pub(super) fn use_unit(&mut self, unit: Option<&str>, place: &str) -> Result<(), Fault> {
        match (&self.found.unit, unit) {
            (Some(first), Some(unit)) if first != unit => {
                let cause = format!("the units are mixed: {unit} here, {first} before. Use one");
                return Err(self.fault(place, cause));
            }
            (None, Some(unit)) => self.found.unit = Some(unit.to_owned()),
            _ => {}
        }
        Ok(())
    }

    /// Takes what a heading or a title says of the sizes below it. A later one overrules.
    pub(super) fn take_hints(&mut self, heading: &str) {
        let role = Role::of(heading);
        if let Role::Size(sizes, _) = role {
            self.found.sizes = sizes.or(self.found.sizes);
            self.names_sizes = true;
        }
        if role.is_size() || role == Role::Unit || is_unit_or_type(heading) {
            self.found.unit = unit_in(heading)
                .map(str::to_owned)
                .or(self.found.unit.take());
        }
    }

    pub(super) fn note(&mut self, note: String) {
        if !self.found.notes.contains(&note) {
            self.found.notes.push(note);
        }
    }

    /// Makes a note, unless one with the same opening has been made.
    pub(super) fn note_once(&mut self, opening: &str, rest: String) {
        if !self
            .found
            .notes
            .iter()
            .any(|note| note.starts_with(opening))
        {
            self.note(format!("{opening} {rest}"));
        }
    }

    /// Takes the length or the width of the base from the text.
    pub(super) fn set_side(
        &mut self,
        side: Role,
        value: Quantity,
        place: &str,
    ) -> Result<(), Fault> {
        self.use_unit(value.unit.or(unit_in(place)), place)?;
        let own = match side {
            Role::Length => &mut self.found.vessel.container.length,
            _ => &mut self.found.vessel.container.width,
        };
        match own.replace(value.value) {
            Some(_) => Err(self.fault(place, format!("{} is given twice", quoted(place)))),
            None => Ok(()),
        }
    }

    /// Says that `place` gave no sphere, and what it was taken for.
    pub(super) fn leave_out(&mut self, place: &str, taken_for: &str) {
        self.lines_left_out += 1;
        if self.lines_left_out <= MOST_LINES_NAMED {
            let before = &self.text[..self.span(place).start];
            let line = before.bytes().filter(|&byte| byte == b'\n').count() + 1;
            self.note(format!(
                "Left out {} on line {line}: {taken_for}.",
                quoted(place)
            ));
        }
    }

    /// Offers the reading that the options give after `change`.
    pub(super) fn offer(
        &mut self,
        label: impl Into<String>,
        change: impl FnOnce(&mut ReadOptions),
    ) {
        let mut options = self.options.clone();
        change(&mut options);
        let offered = &mut self.found.alternatives;
        if options != *self.options && offered.iter().all(|other| other.options != options) {
            let label = label.into();
            offered.push(Alternative { label, options });
        }
    }

    pub(super) fn finish(mut self) -> Findings {
        if self.names_sizes && self.found.sizes.is_none() && self.options.sizes.is_none() {
            self.note("The heading does not say radii or diameters: read as radii.".into());
            self.offer("Read as diameters", |options| {
                options.sizes = Some(Sizes::Diameters);
            });
        }
        let unnamed = self.lines_left_out.saturating_sub(MOST_LINES_NAMED);
        if unnamed > 0 {
            self.note(format!("Left out {unnamed} more like these."));
        }
        self.found
    }
}

/// Where `part`, a slice of `text`, lies in it.
pub(super) fn span_in(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

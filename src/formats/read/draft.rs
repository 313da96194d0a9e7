//! A reading while it is being made: the sizes so far, and what was decided on the way.

use std::ops::Range;

pub(super) use super::error::{ReadErrorKind, quoted, shortened};
use super::options::{ALL_COLUMNS, Alternative, Equivalent, ReadOptions, Sizes};
use super::spelling::*;
use super::table::Preview;
use super::vessel::Vessel;
use crate::formats::{Basis, Distribution, RunRecord};
use crate::model::MAX_SPHERES;

/// Of the lines that were left out, notes name this many and count the rest.
const MOST_LINES_NAMED: usize = 6;

pub(super) const TOO_MANY: &str = "this makes more than the limit of 100,000 spheres";

/// A refusal, placed in the text that the draft reads.
pub(super) struct Fault {
    pub cause: String,
    pub span: Option<Range<usize>>,
    pub kind: ReadErrorKind,
}

impl Fault {
    /// A fault of the text as a whole.
    pub(super) fn anywhere(cause: impl Into<String>) -> Self {
        Self {
            cause: cause.into(),
            span: None,
            kind: ReadErrorKind::Invalid,
        }
    }

    pub(super) fn of_kind(self, kind: ReadErrorKind) -> Self {
        Self { kind, ..self }
    }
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
    /// Whether the format leaves no doubt of that.
    pub is_named_format: bool,
    /// Whether the user's layout has said so.
    pub are_sizes_chosen: bool,
    pub equivalent: Option<Equivalent>,
    pub unit: Option<String>,
    pub column: Option<String>,
    pub name: Option<String>,
    pub vessel: Vessel,
    /// Where the text gives each word of its vessel.
    pub vessel_spans: Vec<(&'static str, Range<usize>)>,
    /// Whether the text claims that its lid rests on the highest sphere.
    pub has_tight_lid: bool,
    /// Whether the text is a size distribution, even one that cannot be read.
    pub is_distribution: bool,
    pub distribution: Option<Distribution>,
    pub preview: Option<Box<Preview>>,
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
    applied: Vec<&'static str>,
    pub has_grouped_count: bool,
    /// Whether any heading has a word for a size, if only "size".
    pub names_sizes: bool,
    /// Whether a remark speaks of a diameter that may or may not be the spheres'.
    speaks_of_diameter: bool,
    /// The words of the vessel that have a unit of their own.
    vessel_units: Vec<(&'static str, &'static str)>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(text: &'a str, options: &'a ReadOptions) -> Self {
        Self {
            text,
            options,
            found: Findings::default(),
            lines_left_out: 0,
            applied: Vec::new(),
            has_grouped_count: false,
            names_sizes: false,
            speaks_of_diameter: false,
            vessel_units: Vec::new(),
        }
    }

    pub(super) fn span(&self, place: &str) -> Range<usize> {
        span_in(self.text, place)
    }

    pub(super) fn fault(&self, place: &str, cause: impl Into<String>) -> Fault {
        let span = Some(self.span(place));
        Fault {
            span,
            ..Fault::anywhere(cause)
        }
    }

    pub(super) fn past_limit<T>(&self, place: &str, cause: impl Into<String>) -> Result<T, Fault> {
        Err(self.fault(place, cause).of_kind(ReadErrorKind::Limit))
    }

    /// The refusal of a text that is surely a size distribution.
    pub(super) fn refuse_shares<T>(
        &mut self,
        place: Option<&str>,
        cause: &str,
    ) -> Result<T, Fault> {
        self.found.is_distribution = true;
        let (cause, span) = (
            format!("this is a size distribution, but {cause}"),
            place.map(|it| self.span(it)),
        );
        Err(Fault {
            span,
            ..Fault::anywhere(cause)
        })
    }

    /// Records that an option had its effect. Any other that was given gets a note.
    pub(super) fn apply(&mut self, option: &'static str) {
        self.applied.push(option);
    }

    /// Which of these the value of an option picks, by its number from 1 or by its name.
    pub(super) fn chosen(
        &mut self,
        option: &'static str,
        value: &str,
        names: &[&str],
    ) -> Option<usize> {
        let numbered = value
            .trim()
            .parse()
            .ok()
            .filter(|number| (1..=names.len()).contains(number));
        let value = value.trim().to_lowercase();
        let named = || names.iter().position(|name| name.to_lowercase() == value);
        numbered
            .map(|number: usize| number - 1)
            .or_else(named)
            .inspect(|_| self.apply(option))
    }

    /// Of `count` frames, the one that the options name, from 0.
    pub(super) fn chosen_frame(&mut self, count: usize) -> Result<Option<usize>, Fault> {
        self.apply("frame");
        match self.options.frame {
            Some(frame) if !(1..=count).contains(&frame) => Err(Fault::anywhere(format!(
                "there is no frame {frame}: the file has {count}"
            ))),
            frame => Ok(frame.map(|frame| frame - 1)),
        }
    }

    pub(super) fn refuse<T>(&self, place: &str, cause: impl Into<String>) -> Result<T, Fault> {
        Err(self.fault(place, cause))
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
            return self.past_limit(place, TOO_MANY);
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
        let role = Meaning::of(heading);
        if let Meaning::Size(sizes, _) = role {
            self.found.sizes = sizes.or(self.found.sizes);
            self.names_sizes = true;
        }
        self.take_unit(heading, role);
    }

    /// Takes the unit of a heading that is over the sizes.
    pub(super) fn take_unit(&mut self, heading: &str, role: Meaning) {
        let is_measure = role.is_size() || role.is_extent() || matches!(role, Meaning::Bulk(_));
        if is_measure && is_scaled(heading) {
            let heading = quoted(heading);
            self.note(format!("The numbers under {heading} were taken as they stand, not scaled, and with no unit."));
        } else if is_measure || role == Meaning::Unit || is_unit_or_type(heading) {
            let unit = unit_in(heading).map(str::to_owned);
            self.found.unit = unit.or(self.found.unit.take());
        }
    }

    /// Takes the hints of a comment or a title, if it heads the sizes and does not only speak of one.
    pub(super) fn take_remark(&mut self, remark: &str) {
        match Meaning::of(remark) {
            Meaning::Size(sizes, _) if !heads_sizes(remark) => {
                self.speaks_of_diameter |= sizes == Some(Sizes::Diameters);
            }
            role if role.is_size() || role == Meaning::Unit || is_unit_or_type(remark) => {
                self.take_hints(remark)
            }
            _ => {}
        }
    }

    /// Takes what the file's name says of sizes that the text leaves open.
    pub(super) fn take_file_name(&mut self) {
        let name = self.options.file_name.as_deref().unwrap_or("");
        let stem = name
            .split_once('.')
            .map_or(name, |(stem, _)| stem)
            .replace(['_', '-'], " ");
        let is_open =
            self.found.sizes.or(self.options.sizes).is_none() && self.options.equivalent.is_none();
        let says_diameters = matches!(Meaning::of(&stem), Meaning::Size(Some(Sizes::Diameters), _));
        if !(is_open && says_diameters && sizes_named(&stem)) {
            return;
        }
        self.speaks_of_diameter = true;
        if heads_sizes(&stem) {
            self.found.sizes = Some(Sizes::Diameters);
            self.note(format!(
                "Took the file's name, {}, as the heading.",
                quoted(name)
            ));
        }
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.found.notes.contains(&note) {
            self.found.notes.push(note);
        }
    }

    /// Takes a size of the container, or the gap, from the text.
    pub(super) fn set_side(
        &mut self,
        key: &'static str,
        value: Quantity,
        place: &str,
    ) -> Result<(), Fault> {
        if self
            .found
            .vessel
            .number_mut(key)
            .replace(value.value)
            .is_some()
        {
            return self.refuse(place, format!("{} is given twice", quoted(place)));
        }
        self.vessel_units
            .extend(value.unit.or(unit_in(place)).map(|unit| (key, unit)));
        self.found.vessel_spans.push((key, self.span(place)));
        Ok(())
    }

    /// Brings the container to the sizes' unit. If only the container has one, asks for theirs.
    pub(super) fn settle_units(&mut self) -> Result<(), Fault> {
        if let (None, Some(given)) = (&self.found.unit, &self.options.unit) {
            self.found.unit = Some(unit_named(given).map_or(shortened(given), str::to_owned));
        }
        for (key, own) in std::mem::take(&mut self.vessel_units) {
            let mut spans = self.found.vessel_spans.iter();
            let span = spans
                .find(|(other, _)| *other == key)
                .map(|(_, span)| span.clone());
            let Some(unit) = self.found.unit.clone() else {
                let answers = likely_units(own).into_iter();
                self.found.alternatives = answers
                    .map(|unit| Alternative::in_unit(unit, self.options))
                    .collect();
                return Err(Fault {
                    span,
                    ..Fault::anywhere(which_unit(key, own))
                });
            };
            let value = self.found.vessel.number_mut(key);
            let (converted, note) =
                in_unit(key, value.unwrap_or(0.0), own, &unit).map_err(|cause| Fault {
                    span,
                    ..Fault::anywhere(cause)
                })?;
            *value = Some(converted);
            self.found.notes.extend(note);
        }
        Ok(())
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

    pub(super) fn offer_column(&mut self, label: impl Into<String>, column: impl ToString) {
        self.offer(label, |with| with.column = Some(column.to_string()));
    }

    pub(super) fn offer_all_columns(&mut self) {
        self.offer_column("Take every number as a size", ALL_COLUMNS);
    }

    pub(super) fn offer_counts(&mut self, label: impl Into<String>, counts: impl ToString) {
        self.offer(label, |with| with.counts = Some(counts.to_string()));
    }

    pub(super) fn offer_sizes(&mut self, sizes: Sizes) {
        self.offer(format!("Read as {sizes}"), |with| with.sizes = Some(sizes));
    }

    pub(super) fn offer_basis(&mut self, basis: Basis) {
        let label = format!("Read the shares as {}", basis.name());
        self.offer(label, |with| with.shares_by = Some(basis));
    }

    pub(super) fn offer_sample(&mut self, name: &str, number: usize) {
        let label = format!("Take {}", quoted(name));
        self.offer(label, |with| with.sample = Some(number.to_string()));
    }

    pub(super) fn offer_frame(&mut self, which: &str, frame: usize) {
        let label = format!("Take the {which} frame");
        self.offer(label, |with| with.frame = Some(frame));
    }

    /// A layout stands for the options that would have led to it.
    pub(super) fn offer_layout(&mut self, label: impl Into<String>, layout: &impl ToString) {
        self.offer(label, |with| {
            (with.column, with.counts, with.header) = (None, None, None);
            (with.sample, with.frame, with.layout) = (None, None, Some(layout.to_string()));
        });
    }

    /// Says which options have had no effect. To pass over a choice of columns would be to read others.
    pub(super) fn check_options(&mut self) -> Result<(), Fault> {
        let options = self.options;
        let is_of_spheres = !self.found.is_distribution;
        let is_other_unit = |it: &String| {
            Some(unit_named(it).map_or(shortened(it), str::to_owned)) != self.found.unit
        };
        let given = [
            ("layout", options.layout.is_some()),
            (
                "column",
                options.column.as_ref().is_some_and(|it| it != ALL_COLUMNS),
            ),
            ("counts", options.counts.is_some()),
            ("header", options.header.is_some()),
            ("sample", options.sample.is_some()),
            ("frame", options.frame.is_some()),
            ("by", options.shares_by == Some(Basis::Mass)),
            ("comma", options.comma.is_some()),
            ("point", options.point.is_some()),
            ("space", options.space.is_some()),
            ("unit", options.unit.as_ref().is_some_and(is_other_unit)),
            (
                "equivalent",
                options.equivalent.is_some() && (self.found.is_named_format || !is_of_spheres),
            ),
        ];
        for (option, _) in given.into_iter().filter(|it| it.1) {
            let cause = format!("option “{option}” does not apply to this text");
            match option {
                _ if self.applied.contains(&option) => {}
                "column" | "layout" if !self.found.is_named_format => {
                    return Err(Fault::anywhere(format!("the {cause}")));
                }
                _ => self.note(format!("The {cause}, and was not used.")),
            }
        }
        Ok(())
    }

    /// Offers the spheres of the areas or the volumes under a heading, if it has those.
    pub(super) fn offer_equivalent(&mut self, role: Meaning, name: &str, column: Option<String>) {
        if let Meaning::Bulk(measure) = role {
            self.offer(
                format!("Spheres of the same {measure} as in {name}"),
                |with| {
                    (with.column, with.equivalent) = (column, Some(measure));
                },
            );
        }
    }

    pub(super) fn finish(mut self) -> Findings {
        let is_open = self.found.sizes.or(self.options.sizes).is_none();
        let is_length = self.options.equivalent.or(self.found.equivalent).is_none()
            && !self.found.is_distribution;
        if is_open && is_length && (self.names_sizes || self.speaks_of_diameter) {
            self.note(match self.names_sizes {
                true => "The heading does not say radii or diameters: read as radii.",
                false => "A diameter is mentioned, but does not head the numbers: read as radii.",
            });
            self.offer_sizes(Sizes::Diameters);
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

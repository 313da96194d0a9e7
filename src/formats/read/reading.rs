//! What a text was understood to say.

use std::ops::Range;

use super::draft::Findings;
use super::error::{Place, ReadError};
use super::options::{Alternative, ReadOptions, Sizes};
use super::source::Source;
use super::table::Preview;
use super::vessel::{Placed, Vessel};
use crate::formats::packing_file::number;
use crate::formats::{Labels, RunRecord};
use crate::model::{
    Amount, Container, Enclosure, Instance, InstanceError, Packing, Sphere, check_radii,
};

/// Radii, and all else that came with them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The radii, in the text's order and unit.
    pub radii: Vec<f64>,
    /// The base's length, from the options or else from the text. Only a walled box with no gap
    /// has one: see [`container`](Self::container).
    pub length: Option<f64>,
    /// The base's width, in the same way.
    pub width: Option<f64>,
    /// The name in an instance or packing file.
    pub name: Option<String>,
    /// The unit that the text names. Radii are never converted; its container is, to theirs.
    pub unit: Option<String>,
    /// The heading, or else the number, of the column that was taken from a table.
    pub column: Option<String>,
    /// What the text's numbers were taken for.
    pub sizes: Sizes,
    /// Every guess that was made and everything that was left out, as sentences.
    pub notes: Vec<String>,
    /// The other plausible readings.
    pub alternatives: Vec<Alternative>,
    /// The packing, where the text has centres in a walled box with no gap. It is not verified,
    /// and keeps the text's own base. See [`placed`](Self::placed) for any container.
    pub packing: Option<Packing>,
    /// A packing file's record of its run.
    pub run: Option<RunRecord>,
    pub(crate) preview: Option<Box<Preview>>,
    source: Source,
    spans: Vec<Range<usize>>,
    centres: Vec<[f64; 3]>,
    has_tight_lid: bool,
    /// What the text itself says.
    own: Vessel,
    own_spans: Vec<(&'static str, Range<usize>)>,
    /// The same, under the options.
    vessel: Vessel,
}

impl Reading {
    pub(super) fn new(
        found: Findings,
        source: Source,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let sizes = options.sizes.or(found.sizes).unwrap_or(Sizes::Radii);
        let mut reading = Self {
            radii: found.values,
            length: None,
            width: None,
            name: found.name,
            unit: found.unit,
            column: found.column,
            sizes,
            notes: found.notes,
            alternatives: found.alternatives,
            packing: None,
            run: found.run,
            preview: found.preview,
            source,
            spans: found.spans,
            centres: found.centres,
            has_tight_lid: found.has_tight_lid,
            own: found.vessel.clone(),
            own_spans: found.vessel_spans,
            vessel: found.vessel.clone(),
        };
        if let Some(measure) = options
            .equivalent
            .or(found.equivalent)
            .filter(|_| !found.is_named_format)
        {
            (reading.radii.iter_mut()).for_each(|size| *size = measure.radius(*size));
            reading.sizes = Sizes::Radii;
            (reading.notes).push(format!(
                "Each number was read as the {measure} of a sphere."
            ));
        } else {
            if sizes == Sizes::Diameters {
                reading.radii.iter_mut().for_each(|size| *size /= 2.0);
            }
            if !(found.is_named_format || found.are_sizes_chosen) || options.sizes.is_some() {
                reading.note_sizes(found.sizes, options);
            }
        }
        check_radii(&reading.radii).map_err(|error| reading.explain(&error))?;
        let notes = reading.set_vessel(found.vessel.under(options));
        reading.notes.extend(notes);
        Ok(reading)
    }

    /// Replaces the container and the gap wholly, with a note on each word of the text's own
    /// that this changes.
    pub(crate) fn set_container(
        &mut self,
        container: impl Into<Enclosure>,
        gap: f64,
    ) -> Vec<String> {
        let (container, gap) = (container.into(), Some(gap));
        self.set_vessel(Vessel { container, gap })
    }

    fn set_vessel(&mut self, vessel: Vessel) -> Vec<String> {
        self.vessel = vessel.clone();
        let base = Some(*vessel.container).filter(|_| vessel.is_plain());
        self.length = base.and_then(|base| base.length);
        self.width = base.and_then(|base| base.width);
        let placed = self.placed_as_written();
        let plain = placed.filter(|placed| placed.enclosure().is_walled_box() && placed.gap == 0.0);
        self.packing = plain.map(|placed| placed.packing);
        let mut notes = vessel.notes_on_replacing(&self.own);
        let shift = self.shift_into(&vessel);
        if vessel.has_base() && shift != [0.0; 3] {
            let shift = shift.map(number).join(", ");
            notes.push(format!(
                "Moved the centres by ({shift}), into the container."
            ));
        }
        notes
    }

    fn shift_into(&self, vessel: &Vessel) -> [f64; 3] {
        match self.own.has_base() {
            true => [0.0; 3],
            false => vessel.shift_of(&self.radii, &self.centres),
        }
    }

    /// The length and the width of the least base under the spheres, if the text has centres.
    pub fn base_under(&self) -> Option<(f64, f64)> {
        let shift = Vessel::default().shift_of(&self.radii, &self.centres);
        let [length, width] = [0, 1].map(|axis| {
            let spheres = self.centres.iter().zip(&self.radii);
            let ends = spheres.map(|(centre, radius)| centre[axis] + shift[axis] + radius);
            ends.fold(0.0, f64::max)
        });
        self.has_centres().then_some((length, width))
    }

    /// The container, from the options or else from the text. Any of its sizes may be missing.
    pub fn container(&self) -> Container {
        let mut container = *self.vessel.container;
        if self.vessel.is_plain() {
            (container.length, container.width) = (self.length, self.width);
        }
        container
    }

    /// The same with its own wall and all that stands in it.
    pub fn enclosure(&self) -> Enclosure {
        self.vessel.container.with_container(self.container())
    }

    /// The gap, from the options or else from the text.
    pub fn gap(&self) -> f64 {
        self.vessel.gap.unwrap_or(0.0)
    }

    /// The instance for a search of the least container, if the spheres fit its other sizes.
    /// A free size in the text is left out; one in the options is refused.
    pub fn instance(&self) -> Result<Instance, ReadError> {
        let mut container = self.enclosure();
        if container.size() == self.own.container.size() {
            container = container.without_size();
        }
        if self.vessel.is_plain() && (self.length.is_none() || self.width.is_none()) {
            let mut error = ReadError::new("the base's length and width are both needed", None);
            error.key = Some(self.length.map_or("length", |_| "width"));
            return Err(error);
        }
        self.named(Instance::within(container, self.gap(), self.radii.clone()))
    }

    /// What to tell the user of [`instance`](Self::instance), if it leaves out a size that was
    /// meant as given. That of a packing is only an earlier answer.
    pub fn note_on_free_size(&self) -> Option<String> {
        let (own, shape) = (&self.own.container, self.vessel.container.shape);
        let size = (own.size()).filter(|_| self.centres.is_empty() && own.shape == shape)?;
        let (name, size) = (shape.free_size(), number(size));
        Some(format!(
            "Left out the text's {name}, {size}: the search finds the least one."
        ))
    }

    /// The instance that fills the whole container, with the radii as its mix.
    pub fn to_fill(&self, amount: Amount) -> Result<Instance, ReadError> {
        let (container, gap) = (self.enclosure(), self.gap());
        self.named(Instance::to_fill(container, gap, &self.radii, amount))
    }

    fn named(&self, instance: Result<Instance, InstanceError>) -> Result<Instance, ReadError> {
        let instance = instance.map_err(|error| self.explain(&error))?;
        Ok(match &self.name {
            Some(name) => instance.with_name(name),
            None => instance,
        })
    }

    /// The table or the list as it was read, unless the text is of a named format.
    pub fn preview(&self) -> Option<&Preview> {
        self.preview.as_deref()
    }

    /// Whether the text gives each sphere a centre.
    pub fn has_centres(&self) -> bool {
        self.centres.len() == self.radii.len()
    }

    /// The spheres at the centres that the text gives, whatever its container.
    pub(crate) fn spheres(&self) -> Option<Vec<Sphere>> {
        let sphere = |(&radius, &[x, y, z]): (&f64, &[f64; 3])| Sphere { radius, x, y, z };
        let spheres = self.radii.iter().zip(&self.centres).map(sphere);
        self.has_centres().then(|| spheres.collect())
    }

    /// The spheres at their centres in [`container`](Self::container), if that is known well enough.
    pub fn placed(&self) -> Option<Placed> {
        self.placed_in(&Vessel {
            container: self.enclosure(),
            gap: self.vessel.gap,
        })
    }

    /// The same, but the options serve only where the text has no container of its own.
    pub fn placed_as_written(&self) -> Option<Placed> {
        match self.own.has_base() {
            true => self.placed_in(&self.own),
            false => self.placed(),
        }
    }

    fn placed_in(&self, vessel: &Vessel) -> Option<Placed> {
        let shift = self.shift_into(vessel);
        let spheres = (self.radii.iter().zip(&self.centres)).map(|(&radius, centre)| {
            let [x, y, z] = [0, 1, 2].map(|axis| match shift[axis] {
                0.0 => centre[axis],
                shift => centre[axis] + shift,
            });
            Sphere { radius, x, y, z }
        });
        let is_own_lid = vessel.container.size() == self.own.container.size();
        let spheres = self.has_centres().then(|| spheres.collect())?;
        vessel.place(spheres, self.has_tight_lid && is_own_lid)
    }

    /// The name and the unit, for an export.
    pub fn labels(&self) -> Labels<'_> {
        Labels {
            name: self.name.as_deref(),
            unit: self.unit.as_deref(),
        }
    }

    /// Where the text gives the size of the sphere with this index.
    pub fn place(&self, sphere: usize) -> Option<Place> {
        Some(self.source.place(self.spans.get(sphere)?.clone()))
    }

    /// A fault of an instance that was made from this reading, with its place in the text.
    pub fn explain(&self, error: &InstanceError) -> ReadError {
        let (own, used) = (&self.own, &self.vessel);
        let is_own = |key| match key {
            "gap" => own.gap == used.gap,
            "periodic" => own.container.periodic == used.container.periodic,
            size => own.container.named(size) == self.container().named(size),
        };
        let mut spans = self.own_spans.iter();
        let word = spans.find(|(key, _)| Some(*key) == error.key() && is_own(key));
        let of_word = || word.map(|(_, span)| self.source.place(span.clone()));
        ReadError {
            place: (error.sphere().and_then(|sphere| self.place(sphere))).or_else(of_word),
            key: error.key(),
            alternatives: self.alternatives.clone(),
            preview: self.preview.clone(),
            ..ReadError::new(error.to_string(), None)
        }
    }

    fn note_sizes(&mut self, named: Option<Sizes>, options: &ReadOptions) {
        match (named, options.sizes) {
            (Some(Sizes::Diameters), None) => {
                self.notes
                    .push("The text names diameters, so each was halved.".into());
                let mut options = options.clone();
                options.sizes = Some(Sizes::Radii);
                let label = "Read as radii".into();
                self.alternatives.push(Alternative { label, options });
            }
            (Some(named), Some(chosen)) if named != chosen => {
                (self.notes).push(format!("The text names {named}, but was read as {chosen}."));
            }
            _ => {}
        }
    }
}

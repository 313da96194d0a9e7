//! The container as it is in the end, and the packing that lies in it.

use super::Interpreter;

use crate::formats::Input;
use crate::model::Enclosure;
use crate::request::pouring::open;
use crate::request::start::Opened;
use crate::request::{Question, Refusal, WholePacking, meshes};
use crate::{Note, NoteKind, Shape};

impl Interpreter<'_> {
    /// A wall that a keyword gives takes the place of a file's own.
    pub(super) fn drop_replaced_walls(&mut self) {
        let [vessel, rod, obstacle] = ["vessel", "rod", "obstacle"].map(|name| self.is_given(name));
        let mesh = self.is_given("mesh");
        let container = &mut self.draft.request.container;
        if (vessel && container.profile.is_empty()) || (mesh && container.shape != Shape::Mesh) {
            *container = Enclosure::default();
        }
        container.rods.retain(|_| !rod);
        container.obstacles.retain(|_| !obstacle);
    }

    pub(super) fn settle_mesh(&mut self) {
        let container = &mut self.draft.request.container;
        let refusal = self
            .draft
            .mesh
            .settle(self.form.get("mesh"), container)
            .err();
        self.out.refusals.extend(refusal);
        self.out.notes.extend(meshes::notes_on(container));
    }

    /// A fill takes the unit of the spheres that it adds to, and their container unless it has one.
    pub(super) fn open_start(&mut self) -> Option<Opened> {
        let value = self.form.get("from")?;
        let opened = Opened::new(value, self.out.source.as_deref(), &self.draft.reading);
        let opened = opened
            .map_err(|refusal| self.out.refusals.push(refusal))
            .ok()?;
        self.out.start_source = opened.source();
        if !self.draft.request.question.is_fill() {
            return Some(opened);
        }
        match (opened.unit(), self.draft.request.unit.clone()) {
            (Some(unit), Some(own)) if unit != own => {
                if self.draft.request.convert(&own, unit).is_err() {
                    let cause = format!("they are in {unit}, and the spheres to add are in {own}");
                    self.out.refusals.push(Refusal::of("from", cause));
                }
                let text = format!(
                    "Converted the sizes from {own} to {unit}, the unit of the spheres that they join."
                );
                self.note(NoteKind::Conversion, text);
            }
            (Some(unit), _) => self.draft.request.unit = Some(unit.to_owned()),
            (None, Some(own)) => {
                let text =
                    format!("The spheres to add to name no unit, and were taken to be in {own}.");
                self.note(NoteKind::Reading, text);
            }
            (None, None) => {}
        }
        let request = &mut self.draft.request;
        let (container, gap) = opened.container();
        if request.container == Enclosure::default() {
            request.container = match request.question {
                Question::Pour => open(container),
                _ => container,
            };
        }
        if request.gap == 0.0 {
            request.gap = gap;
        }
        request.name = request.name.take().or(opened.name());
        Some(opened)
    }

    /// Where nothing names the question, a whole container asks whether the spheres fit.
    pub(super) fn settle_container(&mut self, is_question_named: bool) {
        let is_packing = self.out.has_centres();
        let request = &mut self.draft.request;
        if !is_question_named && !is_packing && request.container.size().is_some() {
            request.question = Question::Fit;
        }
        self.out.whole = request.container.clone();
        let is_given = self.form.get(request.container.shape.free_size()).is_some();
        if request.question == Question::Lowest && (!is_given || !is_question_named) {
            request.container = request.container.without_size();
        }
        if request.question == Question::Pour && is_packing && !is_given {
            request.container = open(request.container.clone());
        }
        let mut notes = Vec::new();
        match &mut self.out.input {
            Some(Input::Spheres(reading)) => {
                notes = reading.set_container(&self.out.whole, request.gap);
                if request.container.size().is_none() {
                    notes.extend(reading.note_on_free_size());
                }
                // A packing that is given may be the answer already.
                if request.question == Question::Fit {
                    request.from = reading.placed_as_written().map(WholePacking::from);
                    request.from = request.valid_start().as_ref().map(WholePacking::from);
                }
            }
            _ => {
                let own = self
                    .out
                    .own
                    .as_ref()
                    .map(|own| own.container.clone())
                    .unwrap_or_default();
                if own != Enclosure::default() && own != request.container {
                    notes.push("The container is not the one that the text gives.".to_owned());
                }
            }
        }
        self.out.notes.extend(Note::all(NoteKind::Reading, notes));
    }

    pub(super) fn place(&mut self, start: Opened) {
        let request = &mut self.draft.request;
        match start.placed(&request.container, request.gap) {
            Ok(packing) => {
                if request.needs_whole_container()
                    && request.question.is_fill()
                    && request.container.whole().size().is_none()
                    && self.out.refusals.is_empty()
                {
                    request.container = request.container.with_size(packing.packing().height);
                }
                request.from = Some(packing);
            }
            Err(refusal) => self.out.refusals.push(refusal),
        }
    }
}

//! The sizes, and all that their text says beside them.

use std::mem::take;

use super::{Interpreter, file_name, read_file};
use crate::formats::read::read_field;
use crate::formats::{Basis, Input, ReadError, ReadOptions, Sizes};
use crate::request::refusal::offer;
use crate::request::units::symbol_of;
use crate::request::{Refusal, Topic, Value, file};
use crate::{Note, NoteKind};

/// The keywords of [`Topic::Reading`] that also hold for sizes that are no text.
const OF_ANY_SIZES: [&str; 4] = ["diameters", "radii", "unit", "by"];

impl Interpreter<'_> {
    pub(super) fn take_sizes(&mut self) -> Result<(), Refusal> {
        let mut entries = self.form.entries.iter();
        let by_keyword = entries.find(|(keyword, _)| keyword.topic == Topic::Sizes);
        self.draft.request.unit = self.draft.reading.unit.as_deref().map(symbol_of);
        match (&self.form.sizes, by_keyword) {
            (Some(_), Some((keyword, _))) => Err(Refusal::of(
                keyword.name,
                "it cannot be used with other sizes",
            )),
            (None, None) => Err(Refusal::new("there are no sizes")
                .with_hint("give radii, or for a fill a distribution such as --radius 2.5")),
            (None, Some((keyword, value))) => {
                self.note_unread();
                self.read(keyword, value)
            }
            (Some(Value::Text(text)), None) => {
                self.take_text(text.as_bytes(), |options| read_field(text, options))
            }
            (Some(Value::File { name, bytes }), None) => {
                self.out.source = Some(name.clone());
                self.draft.reading.file_name = Some(file_name(name));
                self.take_text(bytes, |options| read_file(bytes, options))
            }
            (Some(Value::Numbers(sizes)), None) => {
                let are_diameters = self.draft.reading.sizes == Some(Sizes::Diameters);
                let radius = |size: &f64| if are_diameters { size / 2.0 } else { *size };
                self.draft.request.radii = sizes.iter().map(radius).collect();
                self.note_unread();
                self.check_basis()
            }
            (Some(Value::Packing { packing, unit }), None) => {
                let request = &mut self.draft.request;
                (request.container, request.gap) = (packing.container(), packing.gap());
                (request.radii, request.unit) =
                    (packing.radii(), unit.clone().or(request.unit.take()));
                self.out.given = Some((**packing).clone());
                self.note_unread();
                self.check_basis()
            }
        }
    }

    /// Names each keyword that says how to read a text, where there is none for it.
    fn note_unread(&mut self) {
        for (keyword, _) in &self.form.entries {
            if keyword.topic == Topic::Reading && !OF_ANY_SIZES.contains(&keyword.name) {
                let text = format!(
                    "--{} was not used: there is no list or table to read.",
                    keyword.name
                );
                self.note(NoteKind::Unused, text);
            }
        }
    }

    fn check_basis(&self) -> Result<(), Refusal> {
        if self.draft.reading.shares_by != Some(Basis::Mass) || !self.is_given("by") {
            return Ok(());
        }
        let cause = "it is for a distribution, and a list of radii counts by number";
        Err(Refusal::of("by", cause).with_hint("give shares by mass as --mix 1:30,2.5:70"))
    }

    fn take_text(
        &mut self,
        bytes: &[u8],
        read: impl FnOnce(&ReadOptions) -> Result<Input, ReadError>,
    ) -> Result<(), Refusal> {
        let source = self.out.source.clone();
        let unreadable = |error| Refusal::of_text(source.as_deref(), error);
        if let Some(own) = file::read(bytes) {
            let mut own = own.map_err(|cause| unreadable(ReadError::new(cause, None)))?;
            own.unit = own.unit.or(self.draft.request.unit.take());
            self.draft.request.clone_from(&own);
            self.out.own = Some(own);
            self.note_unread();
            return Ok(());
        }
        let mut input = read(&self.draft.reading).map_err(unreadable)?;
        let request = &mut self.draft.request;
        let (notes, alternatives) = match &mut input {
            Input::Spheres(it) => {
                (request.container, request.gap) = (it.enclosure(), it.gap());
                (request.name, request.unit) = (it.name.clone(), it.unit.clone());
                request.radii.clone_from(&it.radii);
                (take(&mut it.notes), &it.alternatives)
            }
            Input::Distribution(it) => {
                (request.container, request.gap) = (it.container.into(), it.gap);
                (request.name, request.unit) = (it.name.clone(), it.unit.clone());
                request.distribution = Some(it.distribution.clone());
                (take(&mut it.notes), &it.alternatives)
            }
        };
        self.out.notes.extend(Note::all(NoteKind::Reading, notes));
        let offers = alternatives.iter().map(offer);
        self.out
            .notes
            .extend(Note::all(NoteKind::OtherReading, offers));
        self.out.own = Some(request.clone());
        self.out.input = Some(input);
        match request.distribution {
            Some(_) => Ok(()),
            None => self.check_basis(),
        }
    }
}

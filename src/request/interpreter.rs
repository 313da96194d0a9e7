//! Reads a form as a request: first the sizes and what their text says, then each keyword over that.

use std::mem::take;

use super::grammar::finite;
use super::keywords::RIVALS;
use super::pouring::open;
use super::refusal::offer;
use super::start::Opened;
use super::units::symbol_of;
use super::{
    Draft, Form, KEYWORDS, Keyword, Question, Refusal, Request, Takes, Topic, Understood, Value,
    WholePacking, file, meshes, obstacles,
};
use crate::formats::packing_file::number;
use crate::formats::read::length::read_length;
use crate::formats::read::{in_unit, likely_units, read_field, which_unit};
use crate::formats::walls::MARKS;
use crate::formats::{
    Alternative, Basis, Distribution, Input, ReadError, ReadOptions, Sizes, read_input,
};
use crate::model::Enclosure;
use crate::{Note, NoteKind, Shape};

/// The keywords of [`Topic::Reading`] that also hold for sizes that are no text.
const OF_ANY_SIZES: [&str; 4] = ["diameters", "radii", "unit", "by"];

pub(super) struct Interpreter<'a> {
    form: &'a Form,
    draft: Draft,
    /// All but the request, which is in the draft.
    out: Understood,
    has_sizes: bool,
    has_asked_for_unit: bool,
}

impl<'a> Interpreter<'a> {
    pub fn new(form: &'a Form) -> Self {
        let mut draft = Draft::default();
        draft.reading.clone_from(&form.reading);
        Self {
            form,
            draft,
            out: Understood::default(),
            has_sizes: false,
            has_asked_for_unit: false,
        }
    }

    pub fn run(mut self) -> Understood {
        self.check_rivals();
        self.apply(Topic::Reading);
        match self.take_sizes() {
            Ok(()) => self.has_sizes = true,
            Err(refusal) => self.out.refusals.push(refusal),
        }
        let is_named = self.choose_question();
        let start = self.open_start();
        self.drop_replaced_walls();
        [Topic::Container, Topic::Bed, Topic::Search]
            .into_iter()
            .for_each(|topic| self.apply(topic));
        self.settle_mesh();
        self.settle_container(is_named);
        if let Some(start) = start {
            self.place(start);
        }
        self.out.request = self.draft.request;
        self.out
    }

    fn note(&mut self, kind: NoteKind, text: String) {
        let note = Note::new(kind, text);
        if !self.out.notes.contains(&note) {
            self.out.notes.push(note);
        }
    }

    fn is_given(&self, name: &str) -> bool {
        self.form.get(name).is_some()
    }

    /// Another keyword that was given, and that cannot stand beside this one.
    fn rival_of(&self, name: &str) -> Option<&'static str> {
        let groups = RIVALS.iter().filter(|group| group.contains(&name));
        let mut rivals = groups.flat_map(|group| group.iter().copied());
        rivals.find(|&rival| rival != name && self.is_given(rival))
    }

    fn check_rivals(&mut self) {
        for (keyword, _) in &self.form.entries {
            if let Some(rival) = self.rival_of(keyword.name) {
                let cause = format!("it cannot be used with --{rival}");
                self.out.refusals.push(Refusal::of(keyword.name, cause));
            }
        }
    }

    fn apply(&mut self, topic: Topic) {
        for keyword in KEYWORDS.iter().filter(|keyword| keyword.topic == topic) {
            let entries = self.form.entries.iter();
            for (_, value) in entries.filter(|(given, _)| given.name == keyword.name) {
                if let Err(refusal) = self.read(keyword, value) {
                    self.out.refusals.push(refusal);
                }
            }
        }
    }

    fn read(&mut self, keyword: &Keyword, value: &Value) -> Result<(), Refusal> {
        let refuse = |cause| Refusal::of(keyword.name, cause);
        let unexpected = || refuse(format!("it must be {}", keyword.slot.expected));
        if keyword.name == "mesh" {
            // It waits for the words on how to take it.
            return Ok(());
        }
        if keyword.name == "obstacle" {
            let request = &mut self.draft.request;
            let obstacle = match self.draft.mesh.obstacle(value)? {
                Some(obstacle) => obstacle,
                None => obstacles::open(value, request.unit.as_deref(), &mut self.out.notes)?,
            };
            request.container.obstacles.push(obstacle);
            return Ok(());
        }
        let Value::Text(text) = value else {
            return Err(unexpected());
        };
        let text = match keyword.takes() {
            Takes::Length => self.length(keyword, text.trim()).map_err(refuse)?,
            Takes::Pairs if keyword.topic == Topic::Container => {
                self.lengths(keyword, text).map_err(refuse)?
            }
            Takes::Text if keyword.name == "mesh-unit" => {
                let one = format!("1 {}", text.trim());
                let is_unit =
                    read_length(&one).is_ok_and(|it| it.value == 1.0 && it.unit.is_some());
                let factor = self.length(keyword, is_unit.then_some(&one).ok_or_else(unexpected)?);
                factor.map_err(refuse)?
            }
            Takes::Text => text.clone(),
            _ => text.trim().to_owned(),
        };
        (keyword.slot.read)(&mut self.draft, &text).ok_or_else(unexpected)
    }

    /// A wall that a keyword gives takes the place of a file's own.
    fn drop_replaced_walls(&mut self) {
        let [vessel, rod, obstacle] = ["vessel", "rod", "obstacle"].map(|name| self.is_given(name));
        let mesh = self.is_given("mesh");
        let container = &mut self.draft.request.container;
        if (vessel && container.profile.is_empty()) || (mesh && container.shape != Shape::Mesh) {
            *container = Enclosure::default();
        }
        container.rods.retain(|_| !rod);
        container.obstacles.retain(|_| !obstacle);
    }

    fn settle_mesh(&mut self) {
        let container = &mut self.draft.request.container;
        let refusal = self
            .draft
            .mesh
            .settle(self.form.get("mesh"), container)
            .err();
        self.out.refusals.extend(refusal);
        self.out.notes.extend(meshes::notes_on(container));
    }

    /// Groups of lengths, of which any may have a unit.
    fn lengths(&mut self, keyword: &Keyword, text: &str) -> Result<String, String> {
        let part = |part: &str| {
            let (length, mark) = part.split_at(part.trim_end_matches(MARKS).len());
            let (sign, length) = length
                .trim()
                .split_at(usize::from(length.trim().starts_with('-')));
            match length.starts_with(|first: char| first.is_ascii_digit())
                && length.ends_with(char::is_alphabetic)
            {
                true => Ok(format!("{sign}{}{mark}", self.length(keyword, length)?)),
                false => Ok(part.to_owned()),
            }
        };
        text.split_inclusive(MARKS).map(part).collect()
    }

    /// A length as it was typed, as a bare number in the request's unit.
    fn length(&mut self, keyword: &Keyword, text: &str) -> Result<String, String> {
        if finite(text).is_some() {
            return Ok(text.to_owned());
        }
        if keyword.name == "target" && self.draft.request.container.shape == Shape::Carton {
            return Err(
                "a carton's is a volume: give a bare number, in the sizes' unit cubed".to_owned(),
            );
        }
        // A nought in any form is sound exactly where a one in its place would be.
        let has_only_noughts = !text.contains(|digit| matches!(digit, '1'..='9'));
        if has_only_noughts && read_length(&text.replacen('0', "1", 1)).is_ok() {
            return Ok("0".to_owned());
        }
        let length = read_length(text).map_err(|error| error.cause)?;
        length
            .note
            .into_iter()
            .for_each(|note| self.note(NoteKind::Reading, note));
        let Some(own) = length.unit else {
            return Ok(number(length.value));
        };
        if self.draft.request.unit.is_none() && self.has_sizes {
            self.ask_for_unit(keyword.name, &own);
            return Ok(number(length.value));
        }
        let unit = self.draft.request.unit.get_or_insert(own.clone());
        let (converted, note) = in_unit(keyword.name, length.value, &own, unit)?;
        note.into_iter()
            .for_each(|note| self.note(NoteKind::Conversion, note));
        Ok(number(converted))
    }

    fn ask_for_unit(&mut self, key: &str, unit: &str) {
        if std::mem::replace(&mut self.has_asked_for_unit, true) {
            return;
        }
        let answer = |unit| Alternative::in_unit(unit, &self.draft.reading);
        let mut error = ReadError::new(which_unit(key, unit), None);
        error.alternatives = likely_units(unit).into_iter().map(answer).collect();
        self.out.refusals.push(Refusal::of_text(None, error));
    }

    fn take_sizes(&mut self) -> Result<(), Refusal> {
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

    /// Sets the question, and drops what a file gave for another. Says whether anything named it.
    fn choose_question(&mut self) -> bool {
        let is_pour = self.draft.request.question == Question::Pour
            && self.form.verb.as_deref() != Some("fill");
        if self.is_given("porosity") || (self.is_given("count") && !is_pour) {
            self.draft.request.question = Question::Bed;
        }
        self.apply(Topic::Question);
        let request = &mut self.draft.request;
        if let Some(verb) = self
            .form
            .verb
            .as_deref()
            .filter(|verb| *verb != request.question.verb())
        {
            match Question::ALL
                .iter()
                .find(|question| question.verb() == verb)
            {
                Some(&question) => request.question = question,
                None => self
                    .out
                    .refusals
                    .push(Refusal::new(format_args!("{verb} is no question"))),
            }
        }
        // A pour would take a list of one radius for a single sphere.
        if let (Some(Distribution::Equal { radius }), Question::Most | Question::Bed) =
            (&request.distribution, request.question)
        {
            (request.radii, request.distribution) = (vec![*radius], None);
        }
        self.keep_what_applies();
        self.form.verb.is_some()
            || self.is_given("question")
            || self.draft.request.question != Question::Lowest
    }

    /// Keeps of a request file's keywords those that are for the question, and that none replaces.
    fn keep_what_applies(&mut self) {
        let words = self.draft.words(&[Topic::Bed, Topic::Search]);
        let request = &mut self.draft.request;
        *request = Request {
            question: request.question,
            name: request.name.take(),
            unit: request.unit.take(),
            container: take(&mut request.container),
            gap: request.gap,
            distribution: request.distribution.take(),
            radii: take(&mut request.radii),
            from: request.from.take(),
            ..Request::default()
        };
        for (keyword, text) in words {
            if !keyword.questions.contains(&self.draft.request.question) {
                let text = format!(
                    "Left out the file's {}, which is for another question.",
                    keyword.name
                );
                self.note(NoteKind::Unused, text);
            } else if self.rival_of(keyword.name).is_none()
                && let Err(refusal) = self.read(keyword, &Value::Text(text))
            {
                self.out.refusals.push(refusal);
            }
        }
    }

    /// A fill takes the unit of the spheres that it adds to, and their container unless it has one.
    fn open_start(&mut self) -> Option<Opened> {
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
    fn settle_container(&mut self, is_question_named: bool) {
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

    fn place(&mut self, start: Opened) {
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

/// The last part of a path, which may say what the file's numbers are.
pub(super) fn file_name(path: &str) -> String {
    path.rsplit(['/', '\\']).next().unwrap_or(path).to_owned()
}

/// The page decodes its files beforehand, so its first module is spared the code for that.
pub(super) fn read_file(bytes: &[u8], options: &ReadOptions) -> Result<Input, ReadError> {
    match cfg!(only = "core") {
        true => read_field(&String::from_utf8_lossy(bytes), options),
        false => read_input(bytes, options),
    }
}

//! Reads a form as a request: first the sizes and what their text says, then each keyword over that.

mod container;
mod question;
mod sizes;
mod values;

use crate::formats::read::read_field;
use crate::formats::{Input, ReadError, ReadOptions, read_input};
use crate::request::keywords::RIVALS;
use crate::request::{Draft, Form, KEYWORDS, Refusal, Topic, Understood};
use crate::{Note, NoteKind};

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

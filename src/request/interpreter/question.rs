//! Which question a form asks.

use std::mem::take;

use super::Interpreter;
use crate::NoteKind;
use crate::formats::Distribution;
use crate::request::{Question, Refusal, Request, Topic, Value};

impl Interpreter<'_> {
    /// Sets the question, and drops what a file gave for another. Says whether anything named it.
    pub(super) fn choose_question(&mut self) -> bool {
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
}

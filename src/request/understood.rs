//! A form once it is read: the request, and what there is to say of how it came about.

use super::refusal::hint_on;
use super::start::no_packing;
use super::{Prepared, Question, Refusal, Request, WholePacking};
use crate::formats::{Input, Reading};
use crate::model::{Container, Enclosure, Instance, InstanceError, check_words, verify_within};
use crate::{Answer, Note, NoteKind};

/// What a [`Form`](super::Form) was understood to say.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Understood {
    /// It is still unchecked as a whole.
    pub request: Request,
    /// Every guess and conversion that was made, and all that was left out.
    pub notes: Vec<Note>,
    /// What the reader made of the sizes, if they were a list or a table.
    pub input: Option<Input>,
    pub(crate) refusals: Vec<Refusal>,
    /// What the text alone says.
    pub(crate) own: Option<Request>,
    /// The sizes, if they were given as a packing.
    pub(super) given: Option<WholePacking>,
    /// The container with any free size that came with the sizes.
    pub(super) whole: Enclosure,
    /// The names of the files of the sizes and of the packing to begin with.
    pub(super) source: Option<String>,
    pub(super) start_source: Option<String>,
}

impl Understood {
    pub(crate) fn reading(&self) -> Option<&Reading> {
        match &self.input {
            Some(Input::Spheres(reading)) => Some(reading),
            _ => None,
        }
    }

    /// Whether the sizes came as a packing, with a centre for each sphere.
    pub fn has_centres(&self) -> bool {
        self.given.is_some() || self.reading().is_some_and(Reading::has_centres)
    }

    /// Whether the sizes were a request file, which gave all the rest too.
    pub fn is_request_file(&self) -> bool {
        let has_container = |own: &Request| own.container != Enclosure::default();
        self.input.is_none() && self.own.as_ref().is_some_and(has_container)
    }

    /// Checks that the spheres and the container make a question, and adds the notes on that.
    pub fn check(&mut self) -> Result<Instance, Refusal> {
        let (instance, notes) =
            (self.request.instance()).map_err(|it| self.request.doubt_unit(self.explain(it)))?;
        self.notes.extend(notes);
        Ok(instance)
    }

    /// Checks all that can be checked before a search. The notes go with it.
    pub fn prepare(mut self) -> Result<Prepared, Refusal> {
        let instance = self.check()?;
        Prepared::new(
            self.request,
            instance,
            self.notes,
            self.start_source.as_deref(),
        )
    }

    /// The sizes' own packing, verified in the container of the keywords or else in its own.
    pub fn packing(mut self) -> Result<Answer, Refusal> {
        let name = self.source.take().unwrap_or("the packing".to_owned());
        let mut whole = self.whole;
        while let Err(InstanceError::ForeignSize { shape, side }) = check_words(&whole, true) {
            let text = format!("--{side} was not used: a {shape} has no {side}.");
            self.notes.push(Note::new(NoteKind::Unused, text));
            whole.container = whole.lacking(side);
        }
        let (verdict, run) = match (&mut self.input, &self.given) {
            (Some(Input::Spheres(reading)), _) => {
                reading.set_container(whole, self.request.gap);
                let placed = reading.placed();
                let placed = placed.ok_or_else(|| no_packing(&name, reading.has_centres()))?;
                (placed.verify(), reading.run.take())
            }
            (_, Some(given)) => (
                verify_within(whole, self.request.gap, given.packing().spheres),
                None,
            ),
            _ => return Err(no_packing(&name, false)),
        };
        let packing = verdict.map_err(|fault| Refusal::invalid(&name, &fault))?;
        let request = Request {
            name: self.request.name,
            unit: self.request.unit,
            settings: self.request.settings,
            ..Request::answered_by(&packing, run.as_ref())
        };
        Ok(Answer::of_valid(request, packing, run, self.notes))
    }

    /// Adds the place in the text, and the flags that would mend the container.
    fn explain(&self, refusal: Refusal) -> Refusal {
        let Some(error) = refusal.0.of_instance.clone() else {
            return refusal;
        };
        let mut refusal = match self.reading() {
            Some(reading) => Refusal::of_text(self.source.as_deref(), reading.explain(&error)),
            None => refusal,
        };
        let container = match self.request.question {
            Question::Lowest => self.request.container.bounding().with_size(1.0),
            Question::Pour if self.request.container.shape.free_size() == "height" => {
                self.request.container.bounding().with_size(1.0)
            }
            _ => self.request.container.bounding(),
        };
        refusal.0.hints.extend(match error {
            InstanceError::MissingSize { .. } | InstanceError::ForeignSize { .. } => {
                hint_on(container)
            }
            InstanceError::FreeSize { .. } => {
                Some("for a whole container, ask `spherebox fit` or `spherebox fill`".to_owned())
            }
            _ => None,
        });
        if matches!(error, InstanceError::TooManySpheres { .. }) && self.request.count.is_some() {
            refusal = refusal.beside("count");
        }
        refusal.0.of_instance = Some(error);
        refusal
    }
}

impl Container {
    fn lacking(self, side: &str) -> Self {
        let kept = |name, size: Option<f64>| size.filter(|_| name != side);
        Self {
            length: kept("length", self.length),
            width: kept("width", self.width),
            diameter: kept("diameter", self.diameter),
            side: kept("side", self.side),
            height: kept("height", self.height),
            ..self
        }
    }
}

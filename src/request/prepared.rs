//! A request that is ready for its search.

use super::{Refusal, Request};
use crate::formats::RunRecord;
use crate::model::{Instance, Verified};
use crate::search::{Budget, Search, Settings};
use crate::{Note, NoteKind};

/// A request that was checked, with all that a search of it takes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Prepared {
    /// It has its seed, and so repeats the run.
    pub request: Request,
    /// What there is to say so far. The answer has these too.
    pub notes: Vec<Note>,
    pub(crate) instance: Instance,
    pub(crate) settings: Settings,
    pub(crate) start: Option<Verified>,
}

impl Request {
    /// Checks all that can be checked before a search, and draws a seed if there is none.
    pub fn prepare(self) -> Result<Prepared, Refusal> {
        let (instance, notes) = self.instance()?;
        Prepared::new(self, instance, notes, None)
    }
}

impl Prepared {
    /// `start_name` is the file of the packing to begin with.
    pub(super) fn new(
        mut request: Request,
        instance: Instance,
        mut notes: Vec<Note>,
        start_name: Option<&str>,
    ) -> Result<Self, Refusal> {
        let name = start_name.unwrap_or("the packing to begin with");
        let start = request.start(&instance, name, &mut notes)?;
        let unused = request.settings.unused();
        let unused =
            unused.map(|name| format!("--{name} was not used: it is for the DNS methods."));
        notes.extend(Note::all(NoteKind::Unused, unused));
        if request.settings.seed.is_none() {
            let seed = fresh_seed()?;
            request.settings.seed = Some(seed.into());
            notes.push(Note::new(NoteKind::Seed, format!("seed {seed}")));
        }
        let mut settings = request.settings.settings(request.target());
        if instance.pouring().is_some() {
            let given = &request.settings;
            if given.seconds.is_none() && given.work.is_none() {
                settings.budget = Budget::WholeSearch;
            }
            if std::mem::replace(&mut settings.workers, 1) > 1 {
                let text = "--threads was not used: a pour runs on one, and its bed is the same on any number.";
                notes.push(Note::new(NoteKind::Unused, text.to_owned()));
            }
        }
        Search::check(&instance, &settings, start.as_ref())?;
        Ok(Self {
            request,
            notes,
            instance,
            settings,
            start,
        })
    }

    /// The record of its run, still without the outcome.
    pub(crate) fn record(&self) -> RunRecord {
        RunRecord {
            amount: self.request.amount(),
            random: self.request.random,
            pouring: self.instance.pouring(),
            continued: self.start.is_some(),
            ..RunRecord::new(&self.settings)
        }
    }
}

/// A fresh seed has 32 bits, so that it is short to copy and exact in a link.
pub(crate) fn fresh_seed() -> Result<u32, Refusal> {
    getrandom::u32().map_err(|cause| {
        Refusal::of(
            "seed",
            format_args!("give one, as none could be drawn: {cause}"),
        )
    })
}

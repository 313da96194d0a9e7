//! A prepared request, run to its answer on threads.

use std::sync::atomic::AtomicBool;
use std::time::Instant;

use super::{Answer, Judgement, Verdict};
use crate::formats::RunRecord;
use crate::search::{Event, Listener, Run, RunError};
use crate::{Note, NoteKind, Prepared, Question, Refusal};

/// How a run stands. It is told about ten times a second, and whenever something happens.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The share of the budget that is spent, from 0 to 1.
    pub share: f64,
    /// The least free size so far.
    pub size: Option<f64>,
    /// In a fill, the most spheres so far.
    pub count: Option<usize>,
    /// What has happened since it was last told.
    pub events: Vec<Event>,
    /// The worker that those come from.
    pub worker: u32,
    /// The notes among them that no other worker has made.
    pub notes: Vec<Note>,
}

struct Watcher<'a, Tell> {
    progress: Progress,
    notes: &'a mut Vec<Note>,
    tell: Tell,
}

impl<Tell: FnMut(&Progress)> Listener for Watcher<'_, Tell> {
    fn events(&mut self, worker: u32, events: &[Event]) {
        let progress = &mut self.progress;
        (progress.worker, progress.events) = (worker, events.to_vec());
        for event in events {
            if let Event::Improved { height, count, .. } = *event {
                progress.size = Some(progress.size.map_or(height, |size| size.min(height)));
                progress.count = progress.count.max(count);
            }
            if let Event::Note { kind, text } = event
                && let note = Note::new(*kind, text.clone())
                && !self.notes.contains(&note)
            {
                self.notes.push(note.clone());
                progress.notes.push(note);
            }
        }
    }

    fn progress(&mut self, share: f64) {
        self.progress.share = share.min(1.0);
        (self.tell)(&self.progress);
        self.progress.events.clear();
        self.progress.notes.clear();
    }
}

impl Prepared {
    /// Searches to the end, in one blocking call.
    pub fn answer(self) -> Result<Answer, Refusal> {
        self.watch(Instant::now(), &AtomicBool::new(false), |_| {})
    }

    /// The same, with the seconds counted `since` a moment, ended early once `interrupted` is set,
    /// and with its progress told on the calling thread.
    pub fn watch(
        mut self,
        since: Instant,
        interrupted: &AtomicBool,
        tell: impl FnMut(&Progress),
    ) -> Result<Answer, Refusal> {
        let unsearched = || Judgement::new(&self.request, &self.instance, None, false, None);
        if self.request.question == Question::Fit && unsearched().verdict == Verdict::Impossible {
            return Ok(self.conclude(None, None, None));
        }
        let run = Run::new(&self.instance, &self.settings).from(self.start.as_ref());
        let mut watcher = Watcher {
            progress: Progress::default(),
            notes: &mut self.notes,
            tell,
        };
        let outcome = run.since(since).until(interrupted).watch(&mut watcher);
        if let Err(RunError::NoRoom(_)) = outcome {
            return Ok(self.conclude(None, None, None));
        }
        let outcome = outcome.map_err(|error| match error {
            RunError::Settings(error) => error.into(),
            error => Refusal::new(error),
        })?;
        if outcome.failed_workers > 0 {
            let (failed, all) = (outcome.failed_workers, self.settings.workers);
            let text = format!("a fault in the solver ended {failed} of {all} threads early");
            self.notes.push(Note::new(NoteKind::Fault, text));
        }
        let stopped = serde_json::json!(outcome.reason);
        let run = RunRecord {
            work: outcome.work,
            seconds: since.elapsed().as_millis() as f64 / 1000.0,
            stopped: stopped.as_str().unwrap_or_default().to_owned(),
            ..self.record()
        };
        Ok(self.conclude(Some(outcome.best), outcome.certificate, Some(run)))
    }
}

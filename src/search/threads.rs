//! A whole run as one blocking call, with a thread for each worker.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use thiserror::Error;

use super::coordinator::{Coordinator, Decision, WorkerState};
use super::{Budget, Event, Search, Settings, SettingsError, Status, StopReason};
use crate::model::{Certificate, Instance, Verified};

/// How often a waiting worker looks at the clock and for an interruption.
const WAIT_INTERVAL: Duration = Duration::from_millis(5);
/// It stays awake this long first. Most waits are shorter, and a core that sleeps is slow to wake.
const AWAKE: Duration = Duration::from_millis(10);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// A search on as many threads as [`Settings::workers`] says.
///
/// ```
/// use spherebox::{Budget, Container, Instance, Run, Settings, Shape};
///
/// let instance = Instance::within(Container::new(Shape::Ball), 0.0, vec![1.0, 2.0])?;
/// let mut settings = Settings::new(1, Budget::Work(200_000));
/// settings.workers = 2;
/// let outcome = Run::new(&instance, &settings).solve()?;
/// assert!((outcome.best.height - 6.0).abs() < 1e-8);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Run<'a> {
    instance: &'a Instance,
    settings: &'a Settings,
    from: Option<&'a Verified>,
    start: Instant,
    interrupted: Option<&'a AtomicBool>,
}

/// Hears of a [`Run`] as it goes, on the calling thread.
pub trait Listener {
    /// What happened in one of a worker's steps.
    fn events(&mut self, _worker: u32, _events: &[Event]) {}
    /// The share of the budget that is spent.
    fn progress(&mut self, _share: f64) {}
}

impl Listener for () {}

/// How a [`Run`] ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The best packing of all workers.
    pub best: Verified,
    /// The proof that it is a local minimum, where one was found.
    pub certificate: Option<Certificate>,
    /// Why the run ended.
    pub reason: StopReason,
    /// The work of all workers.
    pub work: u64,
    /// Workers that a fault in the solver ended early. What they had found still counts.
    pub failed_workers: usize,
}

/// Why a [`Run`] has no packing.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum RunError {
    /// The settings, or the packing to go on from, do not suit the instance.
    #[error(transparent)]
    Settings(#[from] SettingsError),
    /// The system refused a thread.
    #[error("cannot start a thread: {0}")]
    Thread(#[from] std::io::Error),
    /// A fault in the solver ended every worker.
    #[error("the search failed before it had a packing")]
    Failed,
    /// The spheres found no room under the top of a vessel or a mesh. The text says whether that is proved.
    #[error("{0}")]
    NoRoom(String),
}

#[derive(Default)]
struct Standing {
    state: WorkerState,
    best: Option<Arc<Verified>>,
    certificate: Option<Certificate>,
    part: Vec<f64>,
}

enum Report {
    Events(Vec<Event>),
    Standing(Standing),
}

#[derive(Clone)]
enum Answer {
    Best(Option<Arc<Verified>>),
    Parts(Option<Vec<Vec<f64>>>),
}

#[derive(Default)]
struct Tally {
    work: AtomicU64,
    called_off: AtomicBool,
}

/// One worker's end of the run.
struct Worker<'a> {
    index: u32,
    run: Run<'a>,
    tally: &'a Tally,
    reports: Sender<(u32, Report)>,
    answers: Receiver<Answer>,
}

impl<'a> Run<'a> {
    /// A run whose seconds count from now.
    pub fn new(instance: &'a Instance, settings: &'a Settings) -> Self {
        Self {
            instance,
            settings,
            from: None,
            start: Instant::now(),
            interrupted: None,
        }
    }

    /// Goes on from a packing, and never returns a worse one.
    pub fn from(self, from: Option<&'a Verified>) -> Self {
        Self { from, ..self }
    }

    /// Counts the seconds from an earlier moment.
    pub fn since(self, start: Instant) -> Self {
        Self { start, ..self }
    }

    /// Ends early, with the best so far, once the flag is set.
    pub fn until(self, interrupted: &'a AtomicBool) -> Self {
        Self {
            interrupted: Some(interrupted),
            ..self
        }
    }

    /// Runs to the end.
    pub fn solve(self) -> Result<Outcome, RunError> {
        self.watch(&mut ())
    }

    /// Runs to the end, and tells the listener what happens.
    pub fn watch(self, listener: &mut impl Listener) -> Result<Outcome, RunError> {
        Search::check(self.instance, self.settings, self.from)?;
        let (asked, spheres) = (self.settings, self.instance.radii().len());
        let workers = match self.instance.objective().is_simulation() {
            true => 1,
            false => asked.workers,
        };
        let mut coordinator = Coordinator::new(workers, asked.budget, spheres);
        let settings = &Settings {
            workers: coordinator.workers(),
            ..asked.clone()
        };
        let (run, tally) = (Run { settings, ..self }, &Tally::default());
        let mut standings = thread::scope(|scope| {
            let (sender, reports) = mpsc::channel();
            let mut senders = Vec::new();
            for index in 0..settings.workers {
                let (answer, answers) = mpsc::channel();
                senders.push(answer);
                let reports = sender.clone();
                let worker = Worker {
                    index,
                    run,
                    tally,
                    reports,
                    answers,
                };
                let started = thread::Builder::new().spawn_scoped(scope, || worker.work());
                started.inspect_err(|_| tally.called_off.store(true, Relaxed))?;
            }
            drop(sender);
            let ends = (&reports, senders.as_slice());
            Ok::<_, RunError>(run.coordinate(&mut coordinator, tally, ends, listener))
        })?;
        let failed = (standings.iter()).filter(|each| each.state == WorkerState::Failed);
        let failed_workers = failed.count();
        let winner =
            standings.swap_remove(coordinator.leader().ok_or_else(|| match failed_workers {
                0 => RunError::NoRoom(super::ending::no_room(self.instance)),
                _ => RunError::Failed,
            })?);
        Ok(Outcome {
            best: Arc::unwrap_or_clone(winner.best.ok_or(RunError::Failed)?),
            certificate: winner.certificate,
            reason: coordinator.reason(),
            work: tally.work.load(Relaxed),
            failed_workers,
        })
    }

    /// Listens until every worker has ended, and gives their last standings.
    fn coordinate(
        &self,
        coordinator: &mut Coordinator,
        tally: &Tally,
        (reports, senders): (&Receiver<(u32, Report)>, &[Sender<Answer>]),
        listener: &mut impl Listener,
    ) -> Vec<Standing> {
        let mut standings: Vec<_> = senders.iter().map(|_| Standing::default()).collect();
        // A worker whose time ran out as it waited may have ended already.
        let answer = |answer: Answer| (senders.iter()).for_each(|to| _ = to.send(answer.clone()));
        let mut searched = 0.0;
        loop {
            match reports.recv_timeout(PROGRESS_INTERVAL) {
                Ok((worker, Report::Events(events))) => {
                    for event in &events {
                        if let Event::Progress { share, .. } | Event::Pouring { share, .. } = event
                        {
                            searched = *share;
                        }
                    }
                    listener.events(worker, &events);
                }
                Ok((worker, Report::Standing(standing))) => {
                    let score = standing.best.as_ref().map(|best| self.instance.score(best));
                    let decision = coordinator.hear(worker as usize, standing.state, score);
                    standings[worker as usize] = standing;
                    match decision {
                        Decision::Trade => answer(Answer::Best(
                            (coordinator.leader()).and_then(|one| standings[one].best.clone()),
                        )),
                        Decision::Gather => answer(Answer::Parts(Some(
                            standings.iter().map(|each| each.part.clone()).collect(),
                        ))),
                        Decision::Disband => answer(Answer::Parts(None)),
                        Decision::Stop => tally.called_off.store(true, Relaxed),
                        Decision::Wait | Decision::Conclude => {}
                    }
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return standings,
            }
            if self.is_interrupted() {
                coordinator.stop();
            }
            listener.progress(match self.settings.budget {
                Budget::Seconds(seconds) => self.seconds() / seconds,
                Budget::Work(work) => tally.work.load(Relaxed) as f64 / work as f64,
                Budget::WholeSearch => searched,
            });
        }
    }

    fn is_interrupted(&self) -> bool {
        self.interrupted.is_some_and(|flag| flag.load(Relaxed))
    }

    fn seconds(&self) -> f64 {
        self.start.elapsed().as_secs_f64()
    }
}

impl Worker<'_> {
    /// A panic must neither leave the others waiting for a trade nor lose this worker's best.
    fn work(self) {
        let Run {
            instance,
            settings,
            from,
            ..
        } = self.run;
        let mut search = None;
        let ended = panic::catch_unwind(AssertUnwindSafe(|| {
            let new = Search::in_team(instance, settings, self.index, from);
            self.drive(search.insert(new.expect("the settings and the start were checked")))
        }));
        self.report(Report::Standing(Standing {
            state: ended.map_or(WorkerState::Failed, WorkerState::Stopped),
            best: (search.as_ref().and_then(Search::best).cloned()).map(Arc::new),
            certificate: search.as_ref().and_then(Search::certificate).cloned(),
            part: Vec::new(),
        }));
    }

    fn drive(&self, search: &mut Search) -> StopReason {
        let mut counted = 0;
        loop {
            if self.is_called_off() {
                search.stop();
            }
            self.tally.work.fetch_add(search.work() - counted, Relaxed);
            counted = search.work();
            match search.status() {
                Status::Working => self.step(search),
                Status::Trading => self.wait(search),
                Status::Stopped(reason) => return reason,
            }
        }
    }

    fn step(&self, search: &mut Search) {
        let events = search.step(self.run.seconds());
        if !events.is_empty() {
            self.report(Report::Events(events));
        }
    }

    fn wait(&self, search: &mut Search) {
        self.report(Report::Standing(match search.take_part() {
            Some(part) => Standing {
                state: WorkerState::Gathering,
                part,
                ..Standing::default()
            },
            None => Standing {
                state: WorkerState::Trading,
                best: search.best().cloned().map(Arc::new),
                ..Standing::default()
            },
        }));
        let began = Instant::now();
        let is_timed = matches!(self.run.settings.budget, Budget::Seconds(_));
        while search.status() == Status::Trading && !self.is_called_off() {
            match self.next_answer(began) {
                Ok(Answer::Best(best)) => return search.trade(best.as_deref()),
                Ok(Answer::Parts(parts)) => return search.gather(parts),
                // Only a step tells the search the time, which may run out as it waits.
                Err(_) if is_timed => self.step(search),
                Err(_) => {}
            }
        }
    }

    fn next_answer(&self, began: Instant) -> Result<Answer, RecvTimeoutError> {
        while began.elapsed() < AWAKE {
            if let Ok(answer) = self.answers.try_recv() {
                return Ok(answer);
            }
            thread::yield_now();
        }
        self.answers.recv_timeout(WAIT_INTERVAL)
    }

    fn is_called_off(&self) -> bool {
        self.run.is_interrupted() || self.tally.called_off.load(Relaxed)
    }

    fn report(&self, report: Report) {
        // Nobody listens only when the run is being given up.
        let _ = self.reports.send((self.index, report));
    }
}

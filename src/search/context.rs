//! What a running method shares with the driver: the problem, the budget, the best and the events.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::Rc;
use std::task::Poll;

use super::clock::Clock;
use super::team::{Gathered, Team};
use super::{Event, Settings};
use crate::NoteKind;
use crate::local::{Descent, SAME_MINIMUM};
use crate::model::{Instance, Layout, Problem, TOLERANCE, Verified, verify};
use crate::work::{Meter, Random, random_stream};

/// The measured cost of verifying a packing.
const VERIFY_TICKS_PER_SPHERE: u64 = 500;
/// A new best must be lower by this share, or the same minimum would be announced again and again.
const LEAST_GAIN: f64 = 1e-12;

pub(crate) type Running<'a> = Pin<Box<dyn Future<Output = ()> + 'a>>;
/// Starts a search on a [stage](Context::stage).
pub(crate) type StageMethod = fn(&Context) -> Running<'_>;

pub(crate) struct Context {
    pub instance: Instance,
    pub problem: Problem,
    pub settings: Settings,
    pub worker: u32,
    /// Whether the search goes on from a given packing, or from `start`.
    pub continued: bool,
    /// Where a stage goes on from, until it has a better start of its own. It may overlap.
    pub start: RefCell<Option<Layout>>,
    /// Whether there are other workers on the same spheres.
    pub trades: bool,
    pub team: Rc<Team>,
    /// What the user is told if the budget ends now.
    pub note_if_cut_short: RefCell<Option<String>>,
    /// Whether this is a part of another search.
    pub is_stage: bool,
    /// Set where what is left of the budget is of no use to the method, and goes to the finish.
    pub is_spent: Cell<bool>,
    /// Whether the best is known to have gaps between nearly all its spheres.
    pub is_loose: Cell<bool>,
    /// Set while a simulation is given a moment to wind up.
    pub is_ending: Cell<bool>,
    /// Whether the best is a poured bed that has come to rest.
    pub is_at_rest: Cell<bool>,
    /// Whether a simulation waits for the caller's clock, so that it can be watched.
    pub is_paced: Cell<bool>,
    pub meter: Rc<Meter>,
    pub(super) clock: Rc<Clock>,
    /// The shares of the clock's budget between which this search runs.
    window: [f64; 2],
    /// The ticks spent when it began.
    began: u64,
    /// Whether the method is waiting for the other workers' best.
    pub(super) trading: Cell<bool>,
    /// A new best that the driver has not collected yet.
    pub(super) found: RefCell<Option<Verified>>,
    pub(super) events: RefCell<Vec<Event>>,
    best: RefCell<Option<Layout>>,
}

impl Context {
    pub(super) fn new(
        instance: &Instance,
        settings: &Settings,
        worker: u32,
        continued: bool,
    ) -> Self {
        Self {
            instance: instance.clone(),
            problem: Problem::new(instance),
            settings: settings.clone(),
            worker,
            continued,
            start: RefCell::default(),
            trades: settings.workers > 1,
            team: Rc::new(Team::new(0, 1)),
            note_if_cut_short: RefCell::default(),
            is_stage: false,
            is_spent: Cell::new(false),
            is_loose: Cell::new(false),
            is_ending: Cell::new(false),
            is_paced: Cell::new(false),
            is_at_rest: Cell::new(false),
            meter: Rc::default(),
            clock: Rc::new(Clock::new(settings)),
            window: [0.0, 1.0],
            began: 0,
            trading: Cell::new(false),
            found: RefCell::default(),
            events: RefCell::default(),
            best: RefCell::default(),
        }
    }

    /// A search of its own for other spheres, in the same units, from now `until` a share of this
    /// one's budget. What it finds and says stays with it.
    pub fn stage(&self, instance: Instance, until: f64, start: Option<Layout>) -> Self {
        let [from, to] = self.window;
        Self {
            problem: Problem::in_unit(&instance, Some(self.problem.unit)),
            instance,
            settings: self.settings.clone(),
            worker: self.worker,
            continued: start.is_some(),
            start: RefCell::new(start),
            trades: false,
            team: Rc::new(Team::new(0, 1)),
            note_if_cut_short: RefCell::default(),
            is_stage: true,
            is_spent: Cell::new(false),
            is_loose: Cell::new(false),
            is_ending: Cell::new(false),
            is_paced: Cell::new(false),
            is_at_rest: Cell::new(false),
            meter: Rc::clone(&self.meter),
            clock: Rc::clone(&self.clock),
            window: [self.clock.progress(&self.meter), from + until * (to - from)],
            began: self.meter.spent(),
            trading: Cell::new(false),
            found: RefCell::default(),
            events: RefCell::default(),
            best: RefCell::default(),
        }
    }

    /// Runs a stage's method until it ends, its time does, or it is `done`.
    pub async fn run(&self, mut method: Running<'_>, done: impl Fn() -> bool) {
        poll_fn(|waker| match method.as_mut().poll(waker) {
            Poll::Pending if self.progress() < 1.0 && !done() => Poll::Pending,
            _ => Poll::Ready(()),
        })
        .await;
        // The step that ended it is used up.
        self.meter.spend(0).await;
    }

    /// This search's random numbers, from their beginning.
    pub fn random(&self) -> Random {
        random_stream(self.settings.seed ^ self.began, self.worker.into())
    }

    pub fn emit(&self, event: Event) {
        self.events.borrow_mut().push(event);
    }

    /// Tells the user something.
    pub fn note(&self, kind: NoteKind, text: impl Into<String>) {
        let text = text.into();
        self.emit(Event::Note { kind, text });
    }

    /// The ticks spent since this search began.
    pub fn spent(&self) -> u64 {
        self.meter.spent() - self.began
    }

    /// This search's whole budget in ticks; for seconds, at the pace so far.
    pub fn budget_ticks(&self) -> f64 {
        self.clock.budget_ticks() * self.share()
    }

    /// The share of the method's budget that is spent. At 1 the method is dropped.
    pub fn progress(&self) -> f64 {
        (self.clock.progress(&self.meter) - self.window[0]) / self.share()
    }

    fn share(&self) -> f64 {
        const LEAST_SHARE: f64 = 1e-9;
        (self.window[1] - self.window[0]).max(LEAST_SHARE)
    }

    /// The best size in working units; infinite until there is a packing.
    pub fn best_size(&self) -> f64 {
        self.best
            .borrow()
            .as_ref()
            .map_or(f64::INFINITY, |best| best.size)
    }

    /// How many spheres the best has.
    pub fn best_count(&self) -> usize {
        self.best
            .borrow()
            .as_ref()
            .map_or(0, |best| best.centres.len())
    }

    pub fn best_layout(&self) -> Option<Layout> {
        self.best.borrow().clone()
    }

    /// Makes a layout the best if it is lower and the verifier passes it.
    pub fn offer(&self, layout: &Layout) -> bool {
        // A gain within the tolerance may be all overlap, and would displace a packing that is exact.
        let tolerance = TOLERANCE * self.problem.largest_solid();
        if layout.size >= self.best_size() * (1.0 - LEAST_GAIN) - tolerance {
            return false;
        }
        // A swollen container is none that the verifier knows. The fill verifies what it takes from it.
        if self.problem.boundary.swells() {
            self.best.replace(Some(layout.clone()));
            return true;
        }
        let verified = self.verify(layout);
        verified.map(|verified| self.adopt(verified)).is_some()
    }

    /// Makes a layout a fill's best if it has more spheres and the verifier passes it.
    pub fn offer_more(&self, layout: &Layout) -> bool {
        let verified = (layout.centres.len() > self.best_count()).then(|| self.verify(layout));
        verified
            .flatten()
            .map(|verified| self.adopt(verified))
            .is_some()
    }

    /// Takes a valid start to a local minimum, offers that, and gives its size.
    pub async fn minimise(&self, start: &Layout, random: &mut Random) -> f64 {
        self.descend(Descent::new(&self.problem, start, random))
            .await
            .min(start.size)
    }

    /// Gives the size that a descent leads to, and completes it only if it could be the best.
    pub async fn descend(&self, mut descent: Descent<'_>) -> f64 {
        let estimate = descent.approach(&self.meter).await;
        if estimate >= self.best_size() * (1.0 - SAME_MINIMUM) {
            return estimate.max(self.best_size());
        }
        let layout = descent.complete(&self.meter).await;
        self.offer(&layout);
        layout.size
    }

    /// Random numbers that are the same for every member of the team.
    pub fn shared_random(&self) -> Random {
        match self.team.size {
            1 => self.random(),
            _ => random_stream(self.settings.seed, u64::MAX),
        }
    }

    /// Gives this worker's part of a shared step, and waits for everyone's.
    pub async fn gather(&self, part: Vec<f64>) -> Gathered {
        self.team.gather(part, self.progress(), &self.meter).await
    }

    /// The first worker's values, for all.
    pub async fn agree(&self, mut values: Vec<f64>) -> Vec<f64> {
        if self.team.index > 0 {
            values.clear();
        }
        self.gather(values).await.parts.swap_remove(0)
    }

    /// Waits for the other workers; afterwards the best is the lowest that any of them has.
    pub async fn trade(&self) {
        self.trading.set(self.trades);
        self.meter.pause_while(|| self.trading.get()).await;
    }

    pub(super) fn verify(&self, layout: &Layout) -> Option<Verified> {
        self.meter.charge(
            (VERIFY_TICKS_PER_SPHERE + self.problem.boundary.ticks()) * layout.centres.len() as u64,
        );
        verify(&self.instance, self.problem.packing(&self.instance, layout)).ok()
    }

    pub(super) fn adopt(&self, packing: Verified) {
        self.best.replace(Some(self.problem.layout_of(&packing)));
        self.found.replace(Some(packing));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;

    #[test]
    fn a_gain_made_of_overlap_does_not_displace_an_exact_packing() {
        let instance = Instance::new(2.0, 2.0, vec![1.0; 2]).unwrap();
        let context = Context::new(&instance, &Settings::new(1, Budget::Work(1)), 0, false);
        let stack = |z| context.problem.layout(vec![[1.0; 3], [1.0, 1.0, z]]);
        assert!(context.offer(&stack(3.0 + 1e-8)));
        assert!(context.offer(&stack(3.0)));
        let squeezed = stack(3.0 - 0.5 * TOLERANCE);
        assert!(context.verify(&squeezed).is_some());
        assert!(!context.offer(&squeezed));
    }
}

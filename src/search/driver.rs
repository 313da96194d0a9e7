//! The stepping interface: runs a method until it must stop, then finishes the best.

use std::pin::Pin;
use std::rc::Rc;

use super::context::Context;
use super::ending::{self, Limits};
use super::finishing;
use super::team::Team;
use super::{
    Budget, Event, Frame, Method, Settings, SettingsError, StopReason, auto, carton, dns, fill,
    pour,
};
use crate::construct::shelves;
use crate::local::finish::Finished;
use crate::model::{
    Bound, Certificate, Instance, Layout, Objective, Packing, Verified, lower_bound, upper_bound,
    verify,
};
use crate::work::TICKS_PER_WORK;

/// About two milliseconds.
const STEP_TICKS: u64 = 2_000_000;
/// How long the finish may go on after Stop, a met target, or the end of the seconds.
const GRACE_SECONDS: f64 = 0.08;
/// From this many spheres a method's first packing takes long enough to be worth a stand-in.
const SLOW_START_COUNT: usize = 2000;
type Task<T> = Pin<Box<dyn Future<Output = T>>>;

enum Phase {
    Searching(Task<()>),
    Finishing(Task<Option<Finished>>, StopReason),
    Stopped(StopReason),
}

/// What a [`Search`] needs next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// More steps.
    Working,
    /// A call to [`Search::trade`], once no other worker is `Working`. Only with several workers.
    Trading,
    /// Nothing: it has ended. It has a best packing, unless none was found under a vessel's own top.
    Stopped(StopReason),
}

/// One worker's search. It has no clock, thread or I/O of its own.
pub struct Search {
    context: Rc<Context>,
    phase: Phase,
    limits: Limits,
    best: Option<Verified>,
    certificate: Option<Certificate>,
    step_ticks: u64,
    interrupted: bool,
    /// The caller's clock at which the finish is given up.
    deadline: f64,
    /// The same in ticks, for a budget of work.
    last_tick: u64,
}

impl Search {
    /// Prepares the search of the worker numbered `worker`, from zero.
    /// Given a packing to go on `from`, it never returns a worse one.
    pub fn new(
        instance: &Instance,
        settings: &Settings,
        worker: u32,
        from: Option<&Verified>,
    ) -> Result<Self, SettingsError> {
        Self::check(instance, settings, from)?;
        let context = Context::new(instance, settings, worker, from.is_some());
        Ok(Self::by_its_method(context, from))
    }

    /// The same for a worker whose coordinator also serves [`gather`](Self::gather).
    pub(crate) fn in_team(
        instance: &Instance,
        settings: &Settings,
        worker: u32,
        from: Option<&Verified>,
    ) -> Result<Self, SettingsError> {
        Self::check(instance, settings, from)?;
        let mut context = Context::new(instance, settings, worker, from.is_some());
        context.team = Rc::new(Team::new(worker as usize, settings.workers as usize));
        Ok(Self::by_its_method(context, from))
    }

    fn by_its_method(context: Context, from: Option<&Verified>) -> Self {
        let capacity = upper_bound(&context.instance).map(|capacity| capacity.count);
        let method = async move |context: &Context| match context.instance.objective() {
            Objective::LeastSize | Objective::LeastVolume if ending::is_overfull(context) => {}
            Objective::LeastVolume => carton::search(context).await,
            Objective::LeastSize => match context.settings.method {
                Method::Auto => auto::search(context).await,
                method => dns::search(context, method).await,
            },
            Objective::Jammed => auto::jam(context).await,
            Objective::MostSpheres => fill::most_spheres(context, capacity).await,
            Objective::RandomBed(_) => fill::random_bed(context, capacity).await,
            Objective::Poured(pouring) => pour::search(context, pouring).await,
        };
        let mut search = Self::begin(context, from, method);
        search.limits.capacity = capacity;
        search
    }

    /// A search that only takes a packing to its local minimum, slowly enough to watch.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn settle(instance: &Instance, from: &Verified) -> Result<Self, SettingsError> {
        const TICKS_PER_SPHERE: u64 = 200;
        let settings = Settings::new(0, Budget::Work(u64::MAX));
        let mut search = Self::running(instance, &settings, 0, Some(from), async |context| {
            if let Some(start) = context.best_layout() {
                context.minimise(&start, &mut context.random()).await;
            }
        })?;
        search.step_ticks = TICKS_PER_SPHERE * instance.radii().len() as u64;
        Ok(search)
    }

    /// A search by any method.
    #[cfg(any(feature = "internals", target_arch = "wasm32"))]
    pub(crate) fn running(
        instance: &Instance,
        settings: &Settings,
        worker: u32,
        from: Option<&Verified>,
        method: impl AsyncFnOnce(&Context) + 'static,
    ) -> Result<Self, SettingsError> {
        Self::check(instance, settings, from)?;
        let context = Context::new(instance, settings, worker, from.is_some());
        Ok(Self::begin(context, from, method))
    }

    /// Refuses settings, or a packing to go on from, that do not suit the instance.
    pub(crate) fn check(
        instance: &Instance,
        settings: &Settings,
        from: Option<&Verified>,
    ) -> Result<(), SettingsError> {
        settings.check_for(instance.objective().is_simulation())?;
        if settings.method != Method::Auto && !instance.is_plain() {
            let cause = "only finds the lowest walled box with no gap, as in the paper: use auto";
            let cause = format!("{} {cause}", settings.method);
            return Err(SettingsError::new("method", cause));
        }
        match from.and_then(|from| from.as_start_of(instance).err()) {
            Some(fault) => {
                let cause = format!("is a packing of another instance: {fault}");
                Err(SettingsError::new("from", cause))
            }
            None => Ok(()),
        }
    }

    fn begin(
        context: Context,
        from: Option<&Verified>,
        method: impl AsyncFnOnce(&Context) + 'static,
    ) -> Self {
        let context = Rc::new(context);
        if let Some(start) = from.and_then(|from| from.as_start_of(&context.instance).ok()) {
            context.adopt(start);
        }
        let method_share = 1.0 - finishing::share(&context);
        context.clock.method_share.set(method_share);
        let shared = Rc::clone(&context);
        let task = Box::pin(async move {
            let objective = shared.instance.objective();
            let seeks_size = matches!(objective, Objective::LeastSize | Objective::LeastVolume);
            if seeks_size && shared.problem.count() >= SLOW_START_COUNT {
                shared.offer(&shelves(&shared.problem));
                shared.meter.spend(STEP_TICKS).await;
            }
            method(&shared).await;
        });
        let mut search = Self {
            phase: Phase::Searching(task),
            limits: Limits {
                bound: lower_bound(&context.instance),
                capacity: None,
            },
            best: None,
            certificate: None,
            step_ticks: STEP_TICKS,
            interrupted: false,
            last_tick: u64::MAX,
            deadline: match context.settings.budget {
                Budget::Seconds(seconds) => seconds + GRACE_SECONDS,
                Budget::Work(_) | Budget::WholeSearch => f64::INFINITY,
            },
            context,
        };
        search.collect_best();
        search
    }

    /// Does a few milliseconds of work. `seconds` is the time since the run began.
    pub fn step(&mut self, seconds: f64) -> Vec<Event> {
        self.context.clock.set(seconds, &self.context.meter);
        let is_timed = matches!(self.context.settings.budget, Budget::Seconds(_));
        if self.interrupted || (is_timed && self.goal_met() == Some(StopReason::Target)) {
            self.deadline = self.deadline.min(seconds + GRACE_SECONDS);
        }
        let context = Rc::clone(&self.context);
        let due = self.reason_to_stop();
        context.is_ending.set(due.is_some());
        let winds_up = context.instance.objective().is_simulation() && seconds <= self.deadline;
        match (&mut self.phase, due.filter(|_| !winds_up)) {
            (Phase::Searching(_), Some(reason)) => self.begin_finish(reason),
            (Phase::Searching(task), None) => {
                let ended = context
                    .meter
                    .advance(task.as_mut(), self.step_ticks)
                    .is_some();
                self.collect_best();
                if ended {
                    let own = match context.settings.budget {
                        Budget::WholeSearch if !winds_up => StopReason::Converged,
                        _ => StopReason::Exhausted,
                    };
                    self.begin_finish(self.reason_to_stop().unwrap_or(own));
                }
            }
            (Phase::Finishing(_, reason), _)
                if seconds > self.deadline || context.meter.spent() > self.last_tick =>
            {
                let reason = *reason;
                self.end(reason);
            }
            (Phase::Finishing(task, reason), _) => {
                let reason = *reason;
                let outcome = context.meter.advance(task.as_mut(), STEP_TICKS);
                self.collect_best();
                if let Some(outcome) = outcome {
                    if let Some(finished) = outcome {
                        self.take_finished(finished);
                    }
                    self.end(reason);
                }
            }
            (Phase::Stopped(_), _) => {}
        }
        context.events.take()
    }

    /// What to do next.
    pub fn status(&self) -> Status {
        let is_waiting = self.context.trading.get() || self.context.team.is_waiting.get();
        match self.phase {
            Phase::Stopped(reason) => Status::Stopped(reason),
            Phase::Searching(_) if is_waiting && self.reason_to_stop().is_none() => Status::Trading,
            _ => Status::Working,
        }
    }

    /// Ends a wait in [`Status::Trading`] with the best packing that any worker has.
    pub fn trade(&mut self, lowest: Option<&Verified>) {
        if !self.context.trading.replace(false) || !matches!(self.phase, Phase::Searching(_)) {
            return;
        }
        let lower = lowest.filter(|packing| self.is_better(packing));
        if let Some(Ok(packing)) =
            lower.map(|packing| verify(&self.context.instance, Packing::clone(packing)))
        {
            self.context.adopt(packing);
            self.collect_best();
        }
    }

    /// This worker's part of a shared step, if that is what it waits with in [`Status::Trading`].
    pub(crate) fn take_part(&mut self) -> Option<Vec<f64>> {
        self.context.team.outgoing.take()
    }

    /// Ends that wait with every worker's part. With none, the search ends as if its budget had.
    pub(crate) fn gather(&mut self, parts: Option<Vec<Vec<f64>>>) {
        let team = &self.context.team;
        team.is_waiting.set(false);
        self.context.is_spent.set(parts.is_none());
        team.incoming.replace(parts);
    }

    /// Asks for an early end. Keep stepping: it comes within a tenth of a second.
    pub fn stop(&mut self) {
        self.interrupted = true;
    }

    /// The best packing so far: the lowest, or in a fill the one with the most spheres.
    pub fn best(&self) -> Option<&Verified> {
        self.best.as_ref()
    }

    /// The proof that the best is a local minimum, once stopped and where one was found.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }

    /// The free size that no packing goes below.
    pub fn bound(&self) -> Bound {
        self.limits.bound
    }

    /// The work that this worker has done.
    pub fn work(&self) -> u64 {
        self.context.meter.spent() / TICKS_PER_WORK
    }

    /// Makes a pour wait for the caller's clock, so that the eye can follow it. Its bed is the same.
    pub fn pace(&mut self) {
        self.context.is_paced.set(true);
    }

    /// Asks the coming steps for a live frame. Watching does not change the search.
    pub fn request_frame(&mut self) {
        self.context.meter.request_frame();
    }

    /// The frame asked for, once a step has made it.
    pub fn take_frame(&mut self) -> Option<Frame> {
        let Context {
            problem,
            instance,
            meter,
            ..
        } = &*self.context;
        // A section of a long column is no picture of the whole.
        let is_whole = |layout: &Layout| {
            instance.objective().counts_spheres() || layout.centres.len() == problem.count()
        };
        let layout = meter.take_frame().filter(is_whole)?;
        let packing = problem.packing(instance, &layout);
        let is_carton = instance.objective() == Objective::LeastVolume;
        let given = (instance.container().size()).or(is_carton.then_some(packing.height));
        Some(Frame {
            base: is_carton.then_some([packing.length, packing.width]),
            centres: (packing.spheres)
                .iter()
                .flat_map(|at| [at.x, at.y, at.z].map(|value| value as f32))
                .collect(),
            height: given.unwrap_or(problem.user_size(layout.size)),
        })
    }

    fn best_size(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.height)
    }

    fn is_better(&self, packing: &Verified) -> bool {
        (self.best.as_ref()).is_none_or(|best| packing.is_better_than(best))
    }

    fn goal_met(&self) -> Option<StopReason> {
        self.limits.goal_met(&self.context, self.best.as_ref()?)
    }

    fn reason_to_stop(&self) -> Option<StopReason> {
        self.goal_met()
            .or(self.interrupted.then_some(StopReason::Interrupted))
            .or(ending::budget_spent(&self.context))
    }

    fn collect_best(&mut self) {
        if let Some(found) = self.context.found.take() {
            if self.is_better(&found) {
                let counts_spheres = self.context.instance.objective().counts_spheres();
                self.context.emit(Event::Improved {
                    height: self.context.instance.free_size_of(&found),
                    count: counts_spheres.then_some(found.spheres.len()),
                    work: self.work(),
                });
            }
            self.best = Some(found);
        }
    }

    fn begin_finish(&mut self, reason: StopReason) {
        if self.best.is_none() {
            match self.context.instance.objective() {
                Objective::Poured(_) => pour::offer_one(&self.context),
                objective if objective.counts_spheres() => fill::offer_at_once(&self.context),
                _ => _ = self.context.offer(&shelves(&self.context.problem)),
            }
            self.collect_best();
        }
        let Some(last_tick) = finishing::last_tick(&self.context, reason) else {
            return self.end(reason);
        };
        self.last_tick = last_tick;
        let task = finishing::finish_best(Rc::clone(&self.context), last_tick);
        self.phase = Phase::Finishing(Box::pin(task), reason);
    }

    fn take_finished(&mut self, finished: Finished) {
        let size = self.best_size();
        if let Some((packing, certificate)) = finishing::verify(&self.context, finished, size) {
            self.context.adopt(packing);
            self.collect_best();
            self.certificate = Some(certificate);
        }
    }

    fn end(&mut self, reason: StopReason) {
        let reason = self.goal_met().unwrap_or(reason);
        let is_certified = self.certificate.is_some();
        ending::announce(&self.context, self.best.as_ref(), is_certified, reason);
        self.phase = Phase::Stopped(reason);
    }
}

//! The tools that the stages of `auto` share, and the way from a soft bed to an offered packing.

use rand::RngExt;

use super::fractions::{Fractions, SMALL_BED};
use super::lattice::{lattice, least_lattice};
use super::pour::{pour, sticks_out};
use super::{Context, Plan, Span};
use crate::local::soft::{Bed, Dynamics, HoleFinder, Quench};
use crate::local::{Descent, SAME_MINIMUM, close_gaps, repair};
use crate::model::{Layout, Point};
use crate::tuning::closing;
use crate::tuning::harden::*;
use crate::tuning::hop::FIRST_HOP_PRESSURE;
use crate::work::Random;

/// The measured cost of placing a grain of dust.
const DUST_TICKS: f64 = 40_000.0;

/// The measured cost of an exact descent.
fn descent_ticks(count: usize) -> f64 {
    const TICKS_PER_PAIR: f64 = 6000.0;
    TICKS_PER_PAIR * count as f64 * count as f64
}

pub(super) struct Simulation<'a> {
    pub context: &'a Context,
    pub fractions: Fractions,
    pub plan: Plan,
    /// The lowest hard size that its beds have promised, in the whole problem's units.
    pub lowest: f64,
    pub random: Random,
    pub quench: Quench,
    pub dynamics: Dynamics,
    holes: HoleFinder,
    /// The ticks from which another packing on the way is affordable.
    snapshot_due: u64,
    /// What is kept for all that follows a parting: its overrun, the dust and the verifier.
    tail_ticks: f64,
    /// Whether the last pouring needed a larger container.
    pub is_dust_stuck: bool,
    /// A large bed as its last round left it, still soft.
    pub last: Option<Layout>,
}

impl<'a> Simulation<'a> {
    pub fn new(context: &'a Context, fractions: Fractions) -> Self {
        Self {
            context,
            plan: Plan::new(context, &fractions),
            lowest: f64::INFINITY,
            random: context.random(),
            quench: Quench::new(&fractions.problem),
            dynamics: Dynamics::new(&fractions.problem),
            holes: HoleFinder::new(&fractions.problem),
            snapshot_due: 0,
            tail_ticks: TAIL_RESERVE * DUST_TICKS * fractions.dust().len() as f64,
            is_dust_stuck: false,
            last: None,
            fractions,
        }
    }

    pub fn show(&self, bed: &Bed) {
        self.context
            .meter
            .show(|| self.fractions.widen(&bed.layout()));
    }

    /// Runs the dynamics, and gives the mean soft size.
    pub async fn shake(&mut self, bed: &mut Bed, same: bool, cycles: usize) -> f64 {
        let size = self
            .dynamics
            .run(bed, same, cycles, &mut self.random, &self.context.meter)
            .await;
        self.show(bed);
        size
    }

    pub fn find_hole(&mut self, bed: &Bed, radius: f32, probes: usize) -> Point {
        self.holes
            .find(bed, radius, probes, &mut self.random, &self.context.meter)
            .centre
    }

    pub fn best_layout(&self) -> Option<Layout> {
        let start = self.context.start.borrow().clone();
        Some(
            self.fractions
                .narrow(&start.or_else(|| self.context.best_layout())?),
        )
    }

    /// A lattice that soft spheres may relax into, with its vacancies anywhere.
    pub fn squeezed_lattice(&mut self) -> Option<Layout> {
        let squeeze = LATTICE_SQUEEZE[usize::from(!self.plan.hops)];
        let radius = 1.0 - squeeze * self.random.random::<f64>();
        lattice(
            &self.fractions.problem,
            self.fractions.core,
            radius,
            Some(&mut self.random),
            &self.context.meter,
        )
    }

    /// Offers the lowest lattice that the largest radius fits.
    pub async fn offer_lattice(&mut self) {
        if let Some(layout) = least_lattice(&self.fractions.problem, &self.context.meter) {
            self.offer(&layout, false).await;
        }
    }

    /// Gives the lowest beds of a population their fillers, and picks the lowest of those.
    pub async fn fill_and_choose(&mut self, beds: Vec<Bed>) -> Bed {
        let mut best = (f64::INFINITY, Bed::default());
        for mut bed in beds.into_iter().take(FINALISTS) {
            if bed.count() > SMALL_BED {
                return bed;
            }
            let size = self.add_fillers(&mut bed).await;
            if size < best.0 || best.1.count() == 0 {
                best = (size, bed);
            }
        }
        best.1
    }

    /// Brings a small bed to rest with all its fillers, and estimates its hard size.
    async fn add_fillers(&mut self, bed: &mut Bed) -> f64 {
        let meter = &self.context.meter;
        self.quench.press(FIRST_HOP_PRESSURE);
        if bed.count() < self.fractions.problem.count() {
            self.quench
                .settle(bed, FINALIST_ITERATIONS / 4, meter)
                .await;
        }
        for rank in bed.count()..self.fractions.problem.count() {
            let radius = self.fractions.problem.radii[rank];
            let hole = self.find_hole(bed, radius as f32, FILLER_PROBES * self.fractions.core);
            bed.push(hole, radius);
            meter.spend(0).await;
        }
        let soft_size = self.quench.settle(bed, FINALIST_ITERATIONS, meter).await;
        let size = self.quench.hard_size(soft_size);
        self.lowest = self.lowest.min(size * self.fractions.problem.unit);
        size
    }

    /// Gives a bed its fillers, and says whether it may end within a `share` of the best.
    async fn promises(&mut self, bed: &mut Bed, share: f64) -> bool {
        bed.count() > SMALL_BED || self.add_fillers(bed).await < self.best_size() * (1.0 + share)
    }

    /// Now and then makes a packing of a bed that is still being worked on.
    pub async fn snapshot(&mut self, bed: &Bed) {
        let begun = self.context.spent();
        if begun < self.snapshot_due {
            return;
        }
        let mut bed = bed.clone();
        if self.promises(&mut bed, 0.0).await {
            self.part(bed, SNAPSHOT_PARTING * begun as f64).await;
        }
        let now = self.context.spent();
        self.snapshot_due = now + ((now - begun) as f64 / SNAPSHOT_SHARE) as u64;
    }

    pub fn best_size(&self) -> f64 {
        self.context.best_size() / self.fractions.problem.unit
    }

    /// What a round of so many ticks should keep for hardening.
    pub fn hardening_ticks(&self, round: f64) -> f64 {
        let exact = 2.0 * descent_ticks(self.fractions.problem.count());
        let least = Quench::least_parting_ticks(&self.fractions.problem);
        (exact.min((HARDENING_SHARE * round).max(least)) + self.tail_ticks).min(round / 2.0)
    }

    /// Makes a packing of a bed with all its fillers, as tight as about `ticks` allow.
    pub async fn harden(&mut self, mut bed: Bed, ticks: f64) {
        if !self.promises(&mut bed, ESTIMATE_ERROR).await {
            return;
        }
        let own = ticks - self.tail_ticks;
        let exact = bed.count() <= ALWAYS_EXACT || descent_ticks(bed.count()) < own;
        let layout = bed.layout();
        // Even where a descent follows, since that may not end in time.
        let share = if exact {
            PARTING_BEFORE_DESCENT
        } else {
            PARTING_ALONE
        };
        self.part(bed, share * own).await;
        if exact {
            self.descend(&layout).await;
        }
    }

    /// Brings the best packing into contact, `tightness` times more closely than usual.
    pub async fn close(&mut self, span: Span<'_>, tightness: f64) {
        let Some(layout) = self.best_layout() else {
            return;
        };
        let (problem, meter) = (&self.fractions.problem, &self.context.meter);
        let span = span.short_by(self.tail_ticks);
        let mut bed = Bed::new(problem, &layout, problem.count());
        let pace = |_| span.first(SINGLE_CLOSING).passed().unwrap_or(1.0);
        (self.quench)
            .decompress(&mut bed, closing::FIRST_PRESSURE, pace, meter)
            .await;
        let rest = span.rest();
        let passed = || rest.passed().unwrap_or(1.0);
        let layout = close_gaps(problem, &bed.layout(), tightness, passed, meter).await;
        self.offer(&layout, false).await;
    }

    /// The quick way to a packing, which leaves small gaps.
    async fn part(&mut self, mut bed: Bed, ticks: f64) {
        let (context, meter) = (self.context, &self.context.meter);
        let least = Quench::least_parting_ticks(&self.fractions.problem);
        let (began, share) = (
            context.progress(),
            ticks.max(PARTING_ALONE * least) / context.budget_ticks(),
        );
        let passed = || (context.progress() - began) / share;
        self.quench.part(&mut bed, ticks, passed, meter).await;
        let layout = repair(&self.fractions.problem, bed.layout(), meter);
        self.offer(&layout, false).await;
        let tail = (context.progress() - began - share) * context.budget_ticks();
        self.tail_ticks = self.tail_ticks.max(TAIL_RESERVE * tail);
    }

    /// The slow way, which leaves none.
    async fn descend(&mut self, start: &Layout) {
        let (problem, meter) = (&self.fractions.problem, &self.context.meter);
        let mut descent =
            Descent::with_pressure(problem, start, DESCENT_PRESSURE, &mut self.random).unseen();
        if descent.approach(meter).await < self.best_size() * (1.0 - SAME_MINIMUM) {
            let layout = descent.complete(meter).await;
            self.offer(&layout, true).await;
        }
    }

    /// Adds the dust to a valid layout and offers it; if `exact`, also presses in dust that sticks out.
    async fn offer(&mut self, layout: &Layout, exact: bool) {
        let Context { problem, meter, .. } = self.context;
        meter.spend(0).await;
        if layout.size >= self.best_size() {
            return;
        }
        if self.fractions.dust().is_empty() {
            self.context
                .offer(&problem.close(self.fractions.widen(layout)));
            return meter.spend(0).await;
        }
        let (placed, dust) = (self.fractions.placed(layout), self.fractions.dust());
        let sides = self.fractions.problem.sides(layout);
        let [length, width, size] = sides.map(|side| side * self.fractions.problem.unit);
        // A carton keeps its base while the dust goes in.
        let mut held = problem.clone();
        held.boundary = problem.boundary.on_base([length, width]);
        let problem = &held;
        let usual = DUST_TICKS * dust.len() as f64;
        let (budget, left) = (self.context.budget_ticks(), 1.0 - self.context.progress());
        let ticks = (usual.max(POURING_SHARE * budget)).min(MOST_POURING * left * budget);
        let whole = pour(
            problem,
            (&placed, size),
            (dust, ticks),
            &mut self.random,
            meter,
        )
        .await;
        self.is_dust_stuck = sticks_out(problem, &whole, size * (1.0 + DUST_COST));
        self.context
            .offer(&self.context.problem.close(whole.clone()));
        if exact && sticks_out(problem, &whole, size) && problem.count() <= SMALL_BED {
            self.context.minimise(&whole, &mut self.random).await;
        }
    }
}

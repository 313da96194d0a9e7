//! The box of least volume. A small bed is left to `auto`, whose piston then moves all three far
//! walls. A large one cannot change its shape, so it is packed on the best of a few bases.
//!
//! docs/carton.md describes it.

use std::cell::Cell;
use std::rc::Rc;

use super::auto::{self, Fractions, Kind};
use super::context::Context;
use crate::model::{Container, Instance, Layout, volume_of};
use crate::tuning::budget::END;
use crate::tuning::carton::*;

/// A length and a width, in working units.
type Base = [f64; 2];

pub(super) async fn search(context: &Context) {
    let fractions = Fractions::new(&context.problem);
    if fractions.hops() {
        return auto::search(context).await;
    }
    let given = context.continued.then(|| context.best_layout()).flatten();
    let bases = likely_bases(context, &fractions).await;
    if bases.len() > 1 || given.is_some() {
        for &base in &bases {
            if let Some(stage) = on_base(context, base, context.progress() + TRIAL_SHARE) {
                pack(context, &stage, false).await;
            }
        }
        context.trade().await;
    }
    let best = context
        .best_layout()
        .filter(|_| bases.len() > 1 || given.is_some());
    let base = (best.as_ref()).map_or(bases[bases.len() - 1], |best| base_of(context, best));
    // A team shares one bed, so all take the first worker's choices.
    let goes_on = given.is_some() && given == best;
    let agreed = context.agree(vec![base[0], base[1], goes_on.into()]).await;
    if let Some(mut stage) = on_base(context, [agreed[0], agreed[1]], END) {
        let start = given.filter(|_| agreed[2] > 0.0);
        let holds_best = start.is_some_and(|it| stage.offer(&stage.problem.close(it)));
        (stage.continued, stage.is_stage) = (holds_best, false);
        stage.team = Rc::clone(&context.team);
        pack(context, &stage, holds_best).await;
    }
    context.is_spent.set(true);
}

/// The bases that are worth a trial; the last is the likeliest to keep within the limits.
async fn likely_bases(context: &Context, fractions: &Fractions) -> Vec<Base> {
    let (problem, core) = (&context.problem, &fractions.problem);
    let mut bases = Vec::new();
    if fractions.kind() == Kind::Crystal
        && let Some(lattice) = auto::least_lattice(core, &context.meter)
    {
        let [length, width, _] = core.sides(&lattice);
        bases.push([length * core.unit, width * core.unit]);
    }
    bases.extend(base_of_boulders(context).await);
    let [length, width, _] = problem.boundary.base;
    bases.push([length, width]);
    let likely_height = problem.jammed_size(problem.count());
    if let Some(carton) = problem.boundary.carton
        && carton.limits[2] < TIGHT_LIMIT * likely_height
    {
        bases.push([carton.limits[0], carton.limits[1]]);
    }
    bases.dedup();
    bases
}

/// Where a few large spheres have most of the volume, the base of their own carton.
async fn base_of_boulders(context: &Context) -> Option<Base> {
    let problem = &context.problem;
    let side = libm::cbrt(
        problem
            .boundary
            .volume(problem.jammed_size(problem.count())),
    );
    let mut boulders = problem.largest_first();
    let volume = |indices: &[usize]| -> f64 {
        (indices.iter().map(|&index| volume_of(problem.radii[index]))).sum()
    };
    let whole = volume(&boulders);
    boulders.retain(|&index| problem.radii[index] > BOULDER * side);
    boulders.truncate(MOST_BOULDERS);
    if volume(&boulders) < BOULDERS_SHARE * whole {
        return None;
    }
    let radii = boulders
        .iter()
        .map(|&index| context.instance.radii()[index]);
    let instance = context.instance.with_radii(radii.collect());
    let stage = context.stage(instance, context.progress() + TRIAL_SHARE, None);
    stage.run(Box::pin(auto::search(&stage)), || false).await;
    Some(base_of(&stage, &stage.best_layout()?))
}

fn base_of(context: &Context, layout: &Layout) -> Base {
    let [length, width, _] = context.problem.sides(layout);
    [length, width]
}

/// A search for the lowest box on a base, until a share of the budget.
fn on_base(context: &Context, base: Base, until: f64) -> Option<Context> {
    let (instance, problem) = (&context.instance, &context.problem);
    let [length, width] = base.map(|side| side * problem.unit + instance.gap());
    let container = Container::on_base(length, width);
    let instance = Instance::within(container, instance.gap(), instance.radii().to_vec()).ok()?;
    Some(context.stage(instance, until, None))
}

/// Runs a stage, and offers each of its packings as it comes, so that Stop keeps it.
async fn pack(context: &Context, stage: &Context, holds_best: bool) {
    let (seen, holds_best) = (Cell::new(stage.best_size()), Cell::new(holds_best));
    let pass_on = || {
        if seen.replace(stage.best_size()) > stage.best_size()
            && let Some(layout) = stage.best_layout()
        {
            holds_best.set(context.offer(&context.problem.close(layout)));
        }
        if holds_best.get() {
            context.is_loose.set(stage.is_loose.get());
        }
        stage.is_spent.get()
    };
    stage.run(Box::pin(auto::search(stage)), pass_on).await;
    pass_on();
}

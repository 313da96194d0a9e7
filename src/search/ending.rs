//! Why a search ends, and what it says last.

use super::context::Context;
use super::{Budget, Event, StopReason, fill};
use crate::NoteKind;
use crate::model::{
    Amount, BOUND_TOLERANCE, Bound, Instance, Objective, TOLERANCE, Verified, lower_bound,
};

const LOOSE: &str = "The spheres are not yet in contact: fine gaps are left between them. \
    A longer run closes them, and so does going on from this packing.";

/// What no packing of the instance can beat.
pub(super) struct Limits {
    pub bound: Bound,
    /// The count that a fill is proved not to pass.
    pub capacity: Option<usize>,
}

impl Limits {
    pub fn goal_met(&self, context: &Context, best: &Verified) -> Option<StopReason> {
        match context.instance.objective() {
            Objective::LeastSize | Objective::LeastVolume | Objective::Jammed => {
                self.size_met(context, best)
            }
            Objective::MostSpheres | Objective::RandomBed(_) => self.count_met(context, best),
            Objective::Poured(_) => context.is_at_rest.get().then_some(StopReason::AtRest),
        }
    }

    fn count_met(&self, context: &Context, best: &Verified) -> Option<StopReason> {
        let count = best.spheres.len();
        let has_all = count == context.instance.radii().len();
        (Some(count) == self.capacity)
            .then_some(StopReason::Optimal)
            .or(has_all.then_some(StopReason::Target))
    }

    fn size_met(&self, context: &Context, best: &Verified) -> Option<StopReason> {
        let size = context.instance.free_size_of(best);
        let slack = match context.instance.objective() {
            Objective::LeastVolume => 0.0,
            _ => TOLERANCE * context.problem.largest_solid() * context.problem.unit,
        };
        if size <= self.bound.height * (1.0 + BOUND_TOLERANCE) {
            Some(StopReason::Optimal)
        } else {
            (size <= context.settings.target? + slack).then_some(StopReason::Target)
        }
    }
}

pub(super) fn budget_spent(context: &Context) -> Option<StopReason> {
    let reason = match context.settings.budget {
        Budget::Seconds(_) => StopReason::Time,
        Budget::Work(_) => StopReason::Work,
        // Only the loss of another worker cuts it short.
        Budget::WholeSearch => StopReason::Interrupted,
    };
    (context.progress() >= 1.0 || context.is_spent.get()).then_some(reason)
}

/// Whether the spheres are proved to stand higher than the container's own top, or to need more than
/// a carton's limits.
pub(super) fn is_overfull(context: &Context) -> bool {
    let top = context.instance.most_free_size();
    top.is_finite() && lower_bound(&context.instance).rules_out(top)
}

/// Why a search has no packing.
pub(super) fn no_room(instance: &Instance) -> String {
    let (count, shape) = (instance.radii().len(), instance.container().shape);
    let cause = match lower_bound(instance).rules_out(instance.most_free_size()) {
        true => "It is proved that they do not fit",
        false => "Either they do not fit, or a longer run finds a way",
    };
    format!(
        "No packing of the {count} spheres in the {shape} was found. {cause}; a fill tells how many do."
    )
}

/// Emits the notes that hold for this ending, and then the last event.
pub(super) fn announce(
    context: &Context,
    best: Option<&Verified>,
    is_certified: bool,
    reason: StopReason,
) {
    if best.is_none() {
        context.note(NoteKind::NoRoom, no_room(&context.instance));
    }
    if let Objective::RandomBed(amount) = context.instance.objective()
        && amount != Amount::Most
        && let Some(text) = best.and_then(|best| fill::shortfall(context, best, reason))
    {
        context.note(NoteKind::Shortfall, text);
    }
    if let StopReason::Time | StopReason::Work = reason
        && let Some(text) = context.note_if_cut_short.take()
    {
        context.note(NoteKind::CutShort, text);
    }
    if context.is_loose.get() && !is_certified && reason != StopReason::Optimal {
        context.note(NoteKind::Loose, LOOSE);
    }
    context.emit(Event::Stopped { reason });
}

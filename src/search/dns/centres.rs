//! The choice of the neighbourhoods' centres.

use super::sample::{Sample, Trial};
use crate::search::CentreReason;

/// A sequence, and why it is a centre.
pub(super) type Centre = (Trial, CentreReason);

/// The best three of the first sample. If it has fewer different ones, they serve twice.
pub(super) fn first_centres(sample: &Sample) -> [Centre; 3] {
    let leaders = &sample.leaders;
    std::array::from_fn(|rank| {
        (
            leaders[rank % leaders.len()].clone(),
            CentreReason::FirstSample,
        )
    })
}

/// The paper's three rules. A sequence chosen twice gives way to the sample's next best.
pub(super) fn next_centres(best: &Trial, centres: &[Centre; 3], samples: &[Sample]) -> [Centre; 3] {
    let ((centre, _), sample) = (centres.iter().zip(samples))
        .min_by(|one, other| one.1.chi.total_cmp(&other.1.chi))
        .expect("each centre has a sample");
    let mut chosen = [
        (best, CentreReason::BestSoFar),
        (centre, CentreReason::CentreOfLeastChi),
        (sample.best(), CentreReason::BestOfLeastChi),
    ];
    let holds = |chosen: &[(&Trial, CentreReason)], trial: &Trial| {
        (chosen.iter()).any(|(other, _)| other.sequence == trial.sequence)
    };
    for place in 1..chosen.len() {
        if holds(&chosen[..place], chosen[place].0)
            && let Some(next) = sample.leaders.iter().find(|trial| !holds(&chosen, trial))
        {
            chosen[place] = (next, CentreReason::RunnerUpOfLeastChi);
        }
    }
    chosen.map(|(trial, reason)| (trial.clone(), reason))
}

/// The centres as they are announced.
pub(super) fn with_reasons(centres: &[Centre]) -> impl Iterator<Item = (&Trial, CentreReason)> {
    centres.iter().map(|(trial, reason)| (trial, *reason))
}

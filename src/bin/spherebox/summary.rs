//! The notes that close a run. They claim only what was proved.

use spherebox::formats::RunRecord;
use spherebox::{Instance, Settings, StopReason, TOLERANCE, lower_bound};

use crate::console::{in_full, rounded};
use spherebox::Outcome;

pub(crate) fn lines(
    instance: &Instance,
    settings: &Settings,
    outcome: &Outcome,
    record: &RunRecord,
    unit: Option<&str>,
) -> Vec<String> {
    let unit = unit.map(|unit| format!(" {unit}")).unwrap_or_default();
    let bound = lower_bound(instance).height;
    let mut result = format!(
        "{} {}{unit}, density {:.4}, lower bound {}{unit}, verified",
        instance.container().shape.free_size(),
        in_full(outcome.best.height),
        outcome.best.density(),
        rounded(bound),
    );
    if outcome.reason == StopReason::Optimal {
        result.push_str(", optimal");
    }
    if outcome.certificate.is_some() {
        result.push_str(", local minimum");
    }
    let RunRecord {
        method,
        seed,
        work,
        seconds,
        stopped,
        ..
    } = record;
    let run = format!("{method}, seed {seed}, work {work}, {seconds:.1} s, stopped: {stopped}");

    let mut lines = vec![run, result];
    if let Some(target) = settings.target {
        let slack = TOLERANCE * instance.radii().iter().copied().fold(0.0, f64::max);
        let verdict = if outcome.best.height <= target + slack {
            "met"
        } else if bound > target + slack {
            "cannot fit, as it is below the lower bound"
        } else {
            "not found; a longer search or another seed may still meet it"
        };
        lines.push(format!("target {}{unit}: {verdict}", in_full(target)));
    }
    if outcome.failed_workers > 0 {
        let (failed, all) = (outcome.failed_workers, settings.workers);
        lines.push(format!(
            "a fault in the solver ended {failed} of {all} threads early"
        ));
    }
    lines
}

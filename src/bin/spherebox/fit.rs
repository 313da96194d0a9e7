//! `spherebox fit`: whether spheres fit a whole container. The answer is the result.

use std::time::Instant;

use spherebox::{Container, Fit, Instance, InstanceError, judge_fit};

use crate::arguments::FitArguments;
use crate::console::{self, rounded};
use crate::failure::Failure;
use crate::input::{self, is_standard};
use crate::output::{PackingOutput, print};
use crate::search::Plan;
use crate::wording::{Unit, argument};

pub(crate) fn fit(arguments: &FitArguments, start: Instant) -> Result<(), Failure> {
    let (given, run) = (&arguments.input, &arguments.run);
    let mut plan = Plan::new(run, arguments.method, None, start)?;
    plan.check_paths(Some(&given.file), None, None)?;
    let output = PackingOutput::prepare(&run.output)?;
    let reading = input::read_sizes(&given.file, given.base, &given.reading)?;
    let (container, gap) = (reading.container(), reading.gap());
    let explain = |error: InstanceError| {
        let mut failure = input::unreadable(&given.file, &reading.explain(&error));
        if error.key().is_some() {
            failure.hints.extend(input::hint_on(container));
        }
        failure
    };
    let instance = Instance::within(container.without_size(), gap, reading.radii.clone());
    let instance = instance.map_err(explain)?;
    let size = size_to_fit(container).map_err(explain)?;
    let side = container.shape.free_size();
    let tell = |fit| {
        let answer = answer(fit, side, Unit(reading.unit.as_deref()));
        // Standard output cannot hold both the packing and a sentence.
        if run.output.output.as_deref().is_some_and(is_standard) {
            console::note(answer);
        } else {
            print(answer)?;
        }
        let fits = matches!(fit, Fit::Fits { .. });
        if !fits && run.output.output.is_some() {
            console::note("no packing was written");
        }
        Failure::if_missed(arguments.strict && !fits, "the answer is not yes")
    };
    if let proved @ Fit::Impossible { .. } = judge_fit(&instance, size, None) {
        return tell(proved);
    }

    plan.settings.target = Some(size);
    // A packing that is given may be the answer already.
    let from = reading.placed_as_written().and_then(|placed| {
        let verified = placed.verify().ok()?;
        verified.as_start_of(&instance).ok()
    });
    let searched = plan.search(&instance, from.as_ref())?;
    let best = &searched.outcome.best;
    let fit = judge_fit(&instance, size, Some(best.height));
    if matches!(fit, Fit::Fits { .. }) && run.output.output.is_some() {
        // An exact fit can pass the size by a rounding, and then keeps its own.
        let whole = best.moved_into(container, gap);
        let packing = whole.as_ref().unwrap_or(best);
        output.write_or_rescue(packing, reading.labels(), &searched.record)?;
    }
    searched.summarise(None);
    let told = tell(fit);
    searched.close().and(told)
}

/// The free size, which no instance of a search holds and so none has checked.
pub(crate) fn size_to_fit(container: Container) -> Result<f64, InstanceError> {
    let (shape, side) = (container.shape, container.shape.free_size());
    match container.size() {
        Some(size) if size > 0.0 => Ok(size),
        Some(value) => Err(InstanceError::BadSide { side, value }),
        None => Err(InstanceError::MissingSize { shape, side }),
    }
}

/// Its first words are for scripts: `yes`, `no` or `not found`.
fn answer(fit: Fit, free_size: &str, unit: Unit<'_>) -> String {
    match fit {
        Fit::Fits { spare: 0.0, .. } => "yes: they just fit".to_owned(),
        Fit::Fits { spare, .. } => format!(
            "yes: they fit, with at least {}{unit} of the {free_size} to spare",
            rounded(spare)
        ),
        Fit::Impossible {
            side,
            least,
            reason,
            ..
        } => format!(
            "no: they need a {side} of at least {}{unit}, since {}",
            rounded(least),
            argument(reason)
        ),
        Fit::NotFound {
            excess: Some(excess),
            ..
        } => format!(
            "not found: the least {free_size} found is {}{unit} too much; \
             a longer search or another seed may still find a fit",
            rounded(excess)
        ),
        _ => "not found".to_owned(),
    }
}

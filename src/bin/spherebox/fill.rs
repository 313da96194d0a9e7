//! `spherebox fill`: as many as fit a whole container, or a random bed in it.

use std::path::Path;
use std::time::Instant;

use spherebox::formats::{Labels, ReadOptions};
use spherebox::{Amount, Instance, Verified, upper_bound};

use crate::arguments::{ContainerArguments, FillArguments, MethodArguments};
use crate::console::in_full;
use crate::failure::Failure;
use crate::input::{self, name_of};
use crate::mix::{Mix, read_mix};
use crate::output::PackingOutput;
use crate::search::Plan;
use crate::start;
use crate::wording::{argument, spheres};

pub(crate) fn fill(arguments: &FillArguments, start: Instant) -> Result<(), Failure> {
    let method = MethodArguments {
        method: arguments.method,
        ..MethodArguments::default()
    };
    let plan = Plan::new(&arguments.run, method, None, start)?;
    let from = arguments.from.as_deref();
    plan.check_paths(arguments.mix.file.as_deref(), from, None)?;
    let output = PackingOutput::prepare(&arguments.run.output)?;
    let mut mix = read_mix(&arguments.mix, arguments.base)?;
    let from = from.map(|path| read_start(path, arguments.base, &mut mix));
    let from = from.transpose()?;
    let placed = from.iter().flat_map(|from| &from.spheres);
    let placed: Vec<f64> = placed.map(|sphere| sphere.radius).collect();
    let amount = arguments.amount.bed().unwrap_or(Amount::Most);
    let instance = Instance::after(&placed, mix.container, mix.gap, &mix.radii(amount)?, amount)
        .map_err(|error| mix.explain(&error))?;

    let searched = plan.search(&instance, from.as_ref())?;
    let best = &searched.outcome.best;
    let mut labels = Labels::default();
    (labels.name, labels.unit) = (mix.name.as_deref(), mix.unit.as_deref());
    output.write_or_rescue(best, labels, &searched.record)?;
    let is_met = is_met(&instance, best);
    let verdict = match amount {
        Amount::Porosity(porosity) => on_goal("porosity", porosity, is_met),
        Amount::Count(count) => on_goal("count", count as f64, is_met),
        _ => on_capacity(&instance, best.spheres.len()),
    };
    searched.summarise([result(best, placed.len())].into_iter().chain(verdict));
    searched.close()?;
    Failure::if_missed(
        arguments.strict && !is_met,
        "the bed is not as it was asked for",
    )
}

/// Reads the packing to add to. It gives the mix each word of the container that the mix lacks.
fn read_start(path: &Path, base: ContainerArguments, mix: &mut Mix) -> Result<Verified, Failure> {
    let mut options = match mix.container.sides() {
        Some(_) => ReadOptions::default().within(mix.container, mix.gap),
        None => input::with_base(base),
    };
    options.gap = base.gap.or((mix.gap > 0.0).then_some(mix.gap));
    let (packing, reading) = start::read(path, options, None)?;
    let name = name_of(path);
    if let (Some(own), Some(added)) = (&reading.unit, &mix.unit)
        && own != added
    {
        return Err(Failure::refused(format_args!(
            "{name} is in {own}, and the spheres to add are in {added}"
        )));
    }
    let container = reading.container();
    mix.container = container.with_size(container.size().unwrap_or(packing.height));
    mix.gap = reading.gap();
    mix.unit = mix.unit.take().or(reading.unit);
    mix.name = mix.name.take().or(reading.name);
    packing.moved_into(mix.container, mix.gap).map_err(|fault| {
        Failure::refused(format_args!("{name} does not fit this container: {fault}"))
    })
}

/// A porosity is met as nearly as whole spheres allow.
fn is_met(instance: &Instance, best: &Verified) -> bool {
    let has_all = best.spheres.len() == instance.radii().len();
    let Some(Amount::Porosity(porosity)) = instance.amount() else {
        return has_all;
    };
    let cubes = instance.radii().iter().map(|radius| radius.powi(3));
    let largest_share = cubes.clone().fold(0.0, f64::max) / cubes.sum::<f64>();
    has_all && best.density() * (1.0 - largest_share) <= 1.0 - porosity
}

fn result(best: &Verified, placed: usize) -> String {
    let (count, density) = (best.spheres.len(), best.density());
    let added = match placed {
        0 => String::new(),
        _ => format!(" ({} added)", count - placed),
    };
    format!(
        "{}{added}, porosity {:.4}, density {density:.4}, verified",
        spheres(count),
        1.0 - density
    )
}

fn on_goal(name: &str, goal: f64, is_met: bool) -> Option<String> {
    let verdict = if is_met { "met" } else { "not met" };
    Some(format!("{name} {}: {verdict}", in_full(goal)))
}

fn on_capacity(instance: &Instance, count: usize) -> Option<String> {
    let most = upper_bound(instance)?;
    let reason = argument(most.reason);
    Some(match most.count <= count {
        true => format!("optimal: no more fit, since {reason}"),
        false => format!("upper bound {}, since {reason}", most.count),
    })
}

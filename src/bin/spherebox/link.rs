//! `spherebox link`: an address that opens a problem or a packing in the page.

use spherebox::formats::{LinkOptions, Reading, Task, write_link};
use spherebox::{Amount, Budget, Search, Settings, Verified};

use crate::arguments::LinkArguments;
use crate::console;
use crate::failure::Failure;
use crate::fit::size_to_fit;
use crate::input;
use crate::mix::{Mix, read_mix};
use crate::output::print;

/// Mail and chat may cut a longer link.
const SAFE_CHARACTERS: usize = 2000;
/// Browsers may not open a longer one.
const MOST_CHARACTERS: usize = 1_000_000;

pub(crate) fn link(arguments: &LinkArguments) -> Result<(), Failure> {
    let mix = read_mix(&arguments.mix, arguments.base)?;
    let (mut task, packing) = task_of(arguments, &mix)?;
    task.name.clone_from(&mix.name);
    let instance = task.instance().map_err(|error| mix.explain(&error))?;
    if task.target().is_some() {
        size_to_fit(task.container).map_err(|error| mix.explain(&error))?;
    }
    if let Some(method) = arguments.method {
        // The page would refuse what a search does.
        let budget = match arguments.whole_search {
            true => Budget::WholeSearch,
            false => Budget::Work(1),
        };
        let mut settings = Settings::new(0, budget);
        settings.method = method;
        Search::new(&instance, &settings, 0, None)?;
    }
    let mut options = LinkOptions::default();
    options.method = arguments.method.map(|method| method.to_string());
    (options.seconds, options.work) = (arguments.seconds, arguments.work);
    (options.seed, options.workers) = (arguments.seed, arguments.threads);
    options.whole_search = arguments.whole_search;
    options.unit = mix.unit;

    let page = arguments.page.split('#').next().unwrap_or_default();
    let link = format!("{page}#{}", write_link(&task, packing.as_ref(), &options));
    let length = link.len();
    if length > MOST_CHARACTERS {
        let cause = format!("the link would have {length} characters, past the limit of 1,000,000");
        return Err(Failure::refused(cause).with_hint("share the file: the page opens it"));
    }
    if length > SAFE_CHARACTERS {
        console::note(format_args!(
            "the link has {length} characters, and mail and chat may cut it"
        ));
    }
    print(link)
}

fn task_of(arguments: &LinkArguments, mix: &Mix) -> Result<(Task, Option<Verified>), Failure> {
    let asked = |radii, amount| Task::new(mix.container, mix.gap, radii, amount);
    let most = arguments.most.then_some(Amount::Most);
    if let Some(amount) = arguments.amount.bed().or(most) {
        return Ok((asked(mix.radii(amount)?, Some(amount)), None));
    }
    let (path, reading) = mix.listed().ok_or_else(|| {
        Failure::refused("sizes with no number of spheres need --most, --porosity or --count")
    })?;
    if !reading.has_centres() {
        return Ok((asked(reading.radii.clone(), None), None));
    }
    let packing = input::verified(path, reading, reading.placed())?;
    let task = answered_by(&packing, reading);
    Ok((task, (!arguments.problem).then_some(packing)))
}

/// A fill's own spheres stand for its mix. Any other packing answers "how low?".
fn answered_by(packing: &Verified, reading: &Reading) -> Task {
    let amount = reading.run.as_ref().and_then(|run| run.amount);
    let container = match amount {
        Some(_) => packing.container(),
        None => packing.container().without_size(),
    };
    Task::new(container, packing.gap(), reading.radii.clone(), amount)
}

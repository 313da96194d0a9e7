//! Every command that asks a question: check all that can be refused, search, then write.

use std::path::Path;
use std::time::Instant;

use clap::ArgMatches;

use super::arguments::Ask;
use super::console::{self, ProgressBar};
use super::failure::{Failure, Kind};
use super::flags::{self, is_standard};
use super::interrupt;
use super::output::{Destination, PackingOutput, print, resolved};
use super::trace::Trace;
use crate::{Answer, Form, Prepared, Question};

pub(super) fn ask(
    verb: &str,
    arguments: &Ask,
    given: &ArgMatches,
    start: Instant,
) -> Result<(), Failure> {
    check_paths(arguments, given)?;
    let output = PackingOutput::prepare(&arguments.output)?;
    let certificate = arguments
        .certificate
        .as_deref()
        .map(Destination::prepare)
        .transpose()?;
    let prepared = prepare(verb, arguments, given)?;
    let mut trace = arguments.trace.as_deref().map(Trace::create).transpose()?;
    let interrupted = interrupt::watch()
        .map_err(|cause| Failure::refused(format_args!("cannot listen for Ctrl-C: {cause}")))?;

    let mut bar = ProgressBar::new(prepared.request.container.shape.free_size());
    let answer = prepared.watch(start, &interrupted, |progress| {
        trace
            .iter_mut()
            .for_each(|trace| trace.record(progress.worker, &progress.events));
        bar.show(progress);
    });
    let (answer, told) = (answer?, bar.finish());

    let is_missed = answer.judgement.verdict.is_missed();
    match answer.request.question {
        Question::Fit => tell_fit(&answer, &output, arguments.output.output.as_deref())?,
        _ => {
            output.write_or_rescue(&answer)?;
            tell_run(&answer);
            answer.judgement.summary.iter().for_each(console::note);
        }
    }
    console::notes(&answer.notes[told..]);
    if let Some(file) = certificate {
        file.write(answer.certificate_file()?.as_bytes())?;
    }
    trace.map_or(Ok(()), Trace::close)?;
    match arguments.strict && is_missed {
        true => Err(Failure::new(Kind::Missed, "what was asked for was not met")),
        false => Ok(()),
    }
}

/// Says how the input was read, and takes those notes off the request.
fn prepare(verb: &str, arguments: &Ask, given: &ArgMatches) -> Result<Prepared, Failure> {
    let mut understood = flags::form(Form::of(verb), given, arguments.file.as_deref())?.read()?;
    let request = &mut understood.request;
    request.settings.trace = arguments.trace.is_some();
    let is_lowest = request.question == Question::Lowest;
    let is_unwritten = request.question == Question::Fit && arguments.output.output.is_none();
    for (is_idle, cause) in [
        (
            arguments.strict && !request.has_goal(),
            "--strict needs a goal: a --target, a --porosity or a --count",
        ),
        (
            arguments.certificate.is_some() && !is_lowest,
            "--certificate is for solve",
        ),
        (
            arguments.output.format.is_some() && is_unwritten,
            "--format needs --output",
        ),
    ] {
        if is_idle {
            return Err(Failure::refused(cause));
        }
    }
    console::notes(&std::mem::take(&mut understood.notes));
    if is_lowest && understood.has_centres() && understood.request.from.is_none() {
        console::note("the input is a packing, taken only as an instance; --from goes on from it");
    }
    let mut prepared = understood.prepare()?;
    console::notes(&std::mem::take(&mut prepared.notes));
    Ok(prepared)
}

/// The answer is the result, and the packing is written only after a yes.
fn tell_fit(answer: &Answer, output: &PackingOutput, path: Option<&Path>) -> Result<(), Failure> {
    match (path, answer.judgement.verdict.is_missed()) {
        (Some(_), false) => output.write_or_rescue(answer)?,
        (Some(_), true) => console::note("no packing was written"),
        (None, _) => {}
    }
    tell_run(answer);
    for line in &answer.judgement.summary {
        // Standard output cannot hold both the packing and a sentence.
        match path.is_some_and(is_standard) {
            true => console::note(line),
            false => print(line)?,
        }
    }
    Ok(())
}

fn tell_run(answer: &Answer) {
    if let Some(run) = &answer.run {
        console::note(format_args!(
            "{}, seed {}, work {}, {:.1} s, stopped: {}",
            run.method, run.seed, run.work, run.seconds, run.stopped
        ));
    }
}

/// The packing may replace its input, to improve a file in place. Nothing else may replace a file
/// of the same run, or share standard output.
fn check_paths(arguments: &Ask, given: &ArgMatches) -> Result<(), Failure> {
    let inputs = flags::inputs(given, arguments.file.as_deref()).filter(|path| !is_standard(path));
    let output = arguments.output.output.as_deref().unwrap_or(Path::new("-"));
    let mut taken: Vec<_> = inputs.chain([output]).map(resolved).collect();
    for (flag, path) in [
        ("--certificate", &arguments.certificate),
        ("--trace", &arguments.trace),
    ] {
        let Some(path) = path else { continue };
        let file = resolved(path);
        if taken.contains(&file) && (file.is_file() || !file.exists()) {
            let path = path.display();
            return Err(Failure::refused(format_args!(
                "{flag} {path}: this run uses it already"
            )));
        }
        taken.push(file);
    }
    Ok(())
}

//! The commands that need no search.

use std::mem::take;
use std::path::Path;

use clap::ArgMatches;

use super::arguments::{Generate, Link, Output, Stats, StatsFormat};
use super::console;
use super::failure::Failure;
use super::flags::{self, name_of};
use super::output::{Destination, PackingOutput, print};
use crate::formats::{self, Input, ReadError, Recipe};
use crate::request::fresh_seed;
use crate::{Answer, Form, Note, NoteKind, Understood, Value};

/// Mail and chat may cut a longer link.
const SAFE_CHARACTERS: usize = 2000;

/// Says how a form was read.
fn understand(form: &Form) -> Result<Understood, Failure> {
    let mut understood = form.read()?;
    console::notes(&take(&mut understood.notes));
    Ok(understood)
}

/// Reads a packing and verifies it. There may be several, so each note names its file.
pub(super) fn open(path: &Path, given: &ArgMatches) -> Result<Answer, Failure> {
    let tell = |notes: &[Note]| {
        let notes = notes
            .iter()
            .filter(|note| note.kind != NoteKind::OtherReading);
        notes.for_each(|note| console::note(format_args!("{}: {}", name_of(path), note.text)));
    };
    let mut understood = flags::form(Form::default(), given, Some(path))?.read()?;
    tell(&take(&mut understood.notes));
    let answer = understood.packing()?;
    tell(&answer.notes);
    Ok(answer)
}

pub(super) fn generate(arguments: &Generate, given: &ArgMatches) -> Result<(), Failure> {
    let destination = Destination::of(arguments.output.as_deref())?;
    let request = understand(&flags::form(
        Form::default(),
        given,
        arguments.file.as_deref(),
    )?)?
    .request;
    let seed = arguments.draw_seed.map_or_else(fresh_seed, Ok)?;
    let mut recipe = Recipe::new(request.proportions(), arguments.radii_count, seed);
    recipe.unit = request.unit;
    let text = formats::generate(&recipe).map_err(Failure::refused)?;
    if arguments.output.is_some() {
        // What became of a curve's ends must not hide in the file.
        let comments = text.lines().filter_map(|line| line.strip_prefix("# "));
        comments.for_each(console::note);
    }
    destination.write(text.as_bytes())
}

pub(super) fn read(file: &Path, given: &ArgMatches) -> Result<(), Failure> {
    let form = flags::form(Form::default(), given, Some(file))?;
    let mut understood = understand(&form.asking_by_default("solve"))?;
    understood.check()?;
    console::notes(&understood.notes);
    Destination::Standard.write(understood.request.file()?.as_bytes())
}

/// Prints a table as it was read, or as far as it was understood before its refusal.
pub(super) fn explain(file: &Path, given: &ArgMatches) -> Result<(), Failure> {
    let outcome = flags::form(Form::default(), given, Some(file))?.read();
    let preview = match &outcome {
        Ok(understood) => understood.input.as_ref().and_then(Input::preview),
        Err(refusal) => refusal.0.of_text.as_ref().and_then(ReadError::preview),
    };
    if let Some(preview) = preview {
        Destination::Standard.write(format!("{preview}\n").as_bytes())?;
    } else if outcome.is_ok() {
        console::note("The file's format says what its numbers are, so it has no layout.");
    }
    console::notes(&outcome?.notes);
    Ok(())
}

pub(super) fn stats(arguments: &Stats, given: &ArgMatches) -> Result<(), Failure> {
    let path = arguments.output.as_deref();
    let destination = Destination::of(path)?;
    let answer = open(&arguments.packing, given)?;
    let figures = answer.figures()?;
    let extension = path.and_then(|path| path.extension());
    let is_csv = extension.is_some_and(|extension| extension.eq_ignore_ascii_case("csv"));
    let text = match (arguments.format, is_csv) {
        (Some(StatsFormat::Csv), _) | (None, true) => figures.csv(arguments.neighbours),
        _ => figures.json(arguments.neighbours),
    };
    destination.write(text.as_bytes())?;
    console::note(figures.summary());
    Ok(())
}

pub(super) fn export(packing: &Path, output: &Output, given: &ArgMatches) -> Result<(), Failure> {
    PackingOutput::prepare(output)?.write(&open(packing, given)?)
}

pub(super) fn link(arguments: &Link, given: &ArgMatches) -> Result<(), Failure> {
    let mut form = flags::form(Form::default(), given, arguments.file.as_deref())?;
    if arguments.most {
        form.set("question", Value::Text("most".to_owned()))?;
    }
    let mut understood = understand(&form)?;
    let link = if understood.has_centres() && !understood.request.question.is_fill() {
        let answer = understood.packing()?;
        console::notes(&answer.notes);
        match arguments.problem {
            true => answer.request.link(&arguments.page)?,
            false => answer.link(&arguments.page)?,
        }
    } else {
        understood.check()?;
        console::notes(&understood.notes);
        understood.request.link(&arguments.page)?
    };
    if link.len() > SAFE_CHARACTERS {
        let length = link.len();
        console::note(format_args!(
            "the link has {length} characters, and mail and chat may cut it"
        ));
    }
    print(link)
}

//! The request's keywords as flags, and what was given for them as a form.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, value_parser};

use super::failure::Failure;
use crate::formats::MAX_INPUT_BYTES;
use crate::{Form, KEYWORDS, Keyword, Takes, Topic, Value};

pub(super) fn of_topics(topics: &[Topic]) -> impl Fn(&Keyword) -> bool {
    |keyword| topics.contains(&keyword.topic)
}

pub(super) fn flags(is_taken: impl Fn(&Keyword) -> bool) -> Vec<Arg> {
    let keywords = KEYWORDS.iter().filter(|keyword| is_taken(keyword));
    keywords.map(flag).collect()
}

fn flag(keyword: &Keyword) -> Arg {
    let heading = match keyword.topic {
        Topic::Container => "Container",
        Topic::Bed => "The bed",
        Topic::Sizes => "Sizes, in place of FILE",
        Topic::Reading => "Reading",
        Topic::Question | Topic::Start | Topic::Search => "Search",
    };
    let flag = Arg::new(keyword.name).long(keyword.name);
    let flag = flag.help(keyword.help).help_heading(heading);
    let valued = flag.clone().value_names(keyword.values.split(' '));
    match keyword.takes() {
        Takes::Switch => flag
            .action(ArgAction::Set)
            .num_args(0)
            .default_missing_value("1"),
        Takes::Choice => valued.help(format!(
            "{} [{}]",
            keyword.help,
            keyword.choices().join(", ")
        )),
        Takes::Pairs => valued
            .action(ArgAction::Append)
            .allow_hyphen_values(keyword.topic == Topic::Container),
        Takes::File if keyword.is_repeated() => valued
            .value_parser(value_parser!(PathBuf))
            .action(ArgAction::Append),
        Takes::File => valued.value_parser(value_parser!(PathBuf)),
        _ => valued,
    }
}

/// Fills in a form from the flags, with the sizes of `file`.
pub(super) fn form(
    mut form: Form,
    given: &ArgMatches,
    file: Option<&Path>,
) -> Result<Form, Failure> {
    if inputs(given, file).filter(|path| is_standard(path)).count() > 1 {
        return Err(Failure::refused("only one file can be standard input"));
    }
    form.sizes = file
        .map(|path| contents(path, MAX_INPUT_BYTES))
        .transpose()?;
    for keyword in KEYWORDS {
        for path in paths(given, keyword) {
            let limit = match keyword.topic {
                Topic::Container => crate::MAX_MESH_BYTES,
                _ => MAX_INPUT_BYTES,
            };
            form.set(keyword.name, contents(path, limit)?)?;
        }
        if let Ok(Some(texts)) = given.try_get_many::<String>(keyword.name) {
            let texts: Vec<&str> = texts.map(String::as_str).collect();
            let mark = if keyword.is_repeated() { ";" } else { "," };
            form.set(keyword.name, Value::Text(texts.join(mark)))?;
        }
    }
    Ok(form)
}

/// Every file that a command reads.
pub(super) fn inputs<'a>(
    given: &'a ArgMatches,
    file: Option<&'a Path>,
) -> impl Iterator<Item = &'a Path> {
    let of_flags = KEYWORDS.iter().flat_map(|keyword| paths(given, keyword));
    file.into_iter().chain(of_flags)
}

fn paths<'a>(given: &'a ArgMatches, keyword: &Keyword) -> impl Iterator<Item = &'a Path> + use<'a> {
    let paths = given.try_get_many::<PathBuf>(keyword.name).ok().flatten();
    paths.into_iter().flatten().map(PathBuf::as_path)
}

/// `-` stands for standard input or output.
pub(super) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

pub(super) fn name_of(path: &Path) -> String {
    match is_standard(path) {
        true => "standard input".to_owned(),
        false => path.display().to_string(),
    }
}

/// Stops one byte past the limit, which is enough for the parser to refuse it.
fn contents(path: &Path, limit: usize) -> Result<Value, Failure> {
    let (name, most, mut bytes) = (name_of(path), limit as u64 + 1, Vec::new());
    let read = match is_standard(path) {
        true => io::stdin().take(most).read_to_end(&mut bytes),
        false => File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    read.map_err(|cause| Failure::refused(format_args!("cannot read {name}: {cause}")))?;
    Ok(Value::File { name, bytes })
}

//! From the flags to the reader's options, and from its other readings back to flags.

use std::path::Path;

use spherebox::formats::{Alternative, Basis, ReadOptions, Sizes};

use crate::arguments::ReadingArguments;
use crate::console;

/// `options` with the file's name, and with what the flags say of how to read it.
pub(crate) fn options(
    path: &Path,
    mut options: ReadOptions,
    flags: &ReadingArguments,
) -> ReadOptions {
    options.file_name = (path.file_name()).map(|name| name.to_string_lossy().into_owned());
    options.sizes = flags.diameters.then_some(Sizes::Diameters);
    options.sizes = options.sizes.or(flags.radii.then_some(Sizes::Radii));
    (options.comma, options.point, options.space) = (flags.comma, flags.point, flags.space);
    (options.column, options.counts) = (flags.column.clone(), flags.counts.clone());
    (options.equivalent, options.header) = (flags.equivalent, flags.header.then_some(true));
    (options.unit, options.sheet) = (flags.unit.clone(), flags.sheet.clone());
    (options.frame, options.sample) = (flags.frame, flags.sample.clone());
    options
}

/// Says how a file was read, and how else it could be.
pub(crate) fn tell(notes: &[String], alternatives: &[Alternative]) {
    notes.iter().for_each(console::note);
    alternatives.iter().map(offer).for_each(console::note);
}

pub(crate) fn offer(alternative: &Alternative) -> String {
    let (label, flags) = (&alternative.label, flags(&alternative.options));
    format!("other reading: {label} ({flags})")
}

/// The flags that give these options, without the container.
fn flags(options: &ReadOptions) -> String {
    fn named(value: Option<impl ToString>) -> Option<String> {
        value.map(|value| value.to_string())
    }
    let by = (options.shares_by).map(|by| if by == Basis::Mass { "mass" } else { "number" });
    let valued = [
        ("sheet", options.sheet.clone()),
        ("frame", named(options.frame)),
        ("sample", options.sample.clone()),
        ("comma", named(options.comma)),
        ("point", named(options.point)),
        ("space", named(options.space)),
        ("column", options.column.clone()),
        ("counts", options.counts.clone()),
        ("equivalent", named(options.equivalent)),
        ("unit", options.unit.clone()),
        ("by", named(by)),
    ];
    let valued = (valued.into_iter())
        .filter_map(|(flag, value)| Some(format!("--{flag} {}", for_a_shell(value?))));
    let sizes = options.sizes.filter(|_| options.equivalent.is_none());
    let switches = [named(sizes), named(options.header.map(|_| "header"))];
    let switches = switches
        .into_iter()
        .flatten()
        .map(|flag| format!("--{flag}"));
    switches.chain(valued).collect::<Vec<_>>().join(" ")
}

fn for_a_shell(value: String) -> String {
    match value.chars().all(char::is_alphanumeric) {
        true => value,
        false => format!("'{}'", value.replace('\'', r"'\''")),
    }
}

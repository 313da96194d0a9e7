//! Files that the user names, read as instances or as packings.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use spherebox::formats::{
    Alternative, MAX_INPUT_BYTES, Mark, Placed, ReadError, ReadOptions, Reading, Sizes, read_bytes,
};
use spherebox::{Container, Instance, Shape, Verified};

use crate::arguments::{ContainerArguments, InputArguments, ReadingArguments};
use crate::console;
use crate::failure::{Failure, Kind};

/// `-` stands for standard input or output.
pub(crate) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

pub(crate) fn name_of(path: &Path) -> String {
    if is_standard(path) {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    }
}

/// Reads sizes, and says how wherever the text left a choice.
pub(crate) fn read_sizes(
    path: &Path,
    base: ContainerArguments,
    arguments: &ReadingArguments,
) -> Result<Reading, Failure> {
    let mut options = with_base(base);
    options.sizes = arguments.diameters.then_some(Sizes::Diameters);
    options.sizes = options.sizes.or(arguments.radii.then_some(Sizes::Radii));
    options.comma = arguments.comma;
    options.point = arguments.point;
    options.space = arguments.space;
    options.column.clone_from(&arguments.column);
    options.counts.clone_from(&arguments.counts);

    let reading = read(path, &options)?;
    reading.notes.iter().for_each(console::note);
    let offers = reading.alternatives.iter().map(offer);
    offers.for_each(console::note);
    Ok(reading)
}

/// Reads the instance for a search of the least container.
pub(crate) fn read_instance(arguments: &InputArguments) -> Result<(Instance, Reading), Failure> {
    let reading = read_sizes(&arguments.file, arguments.base, &arguments.reading)?;
    let instance = reading.instance().map_err(|error| {
        let mut failure = unreadable(&arguments.file, &error);
        let container = reading.container();
        failure.hints.extend(hint_on(container.with_size(1.0)));
        if container.size().is_some() && error.key == Some(container.shape.free_size()) {
            let hint = "for a whole container, ask `spherebox fit` or `spherebox fill`";
            failure.hints.push(hint.to_owned());
        }
        failure
    })?;
    reading.note_on_free_size().iter().for_each(console::note);
    Ok((instance, reading))
}

/// The flags that would make a container whole, or give it the shape that its sizes are for.
pub(crate) fn hint_on(container: Container) -> Option<String> {
    let shape = container.shape;
    let hint = match (shape, container.diameter, container.side) {
        (Shape::Box, Some(_), _) => "a diameter needs --container cylinder or --container ball",
        (Shape::Box, _, Some(_)) => "a side needs --container cube",
        _ if container.sides().is_some() => return None,
        _ if container.size().is_some() && shape == Shape::Box => {
            "give the base as --length A --width B"
        }
        _ => {
            let mut flags = shape.size_names().map(|name| format!("--{name}")).to_vec();
            flags.dedup();
            return Some(format!("a whole {shape} takes {}", flags.join(", ")));
        }
    };
    Some(hint.to_owned())
}

/// Reads a packing and verifies it. Each word of `base` that is given replaces the file's own.
pub(crate) fn read_packing(
    path: &Path,
    base: ContainerArguments,
) -> Result<(Verified, Reading), Failure> {
    let reading = read(path, &with_base(base))?;
    let name = name_of(path);
    (reading.notes.iter()).for_each(|note| console::note(format_args!("{name}: {note}")));
    Ok((verified(path, &reading, reading.placed())?, reading))
}

/// Reads a packing to go on from, in its own container. Only a file that has none gets that of
/// the options.
pub(crate) fn read_placed(
    path: &Path,
    options: &ReadOptions,
) -> Result<(Verified, Reading), Failure> {
    let reading = read(path, options)?;
    Ok((
        verified(path, &reading, reading.placed_as_written())?,
        reading,
    ))
}

/// Reads the packing of `instance` to go on from.
pub(crate) fn read_start(path: &Path, instance: &Instance) -> Result<Verified, Failure> {
    let options = ReadOptions::default().within(instance.container(), instance.gap());
    let (packing, _) = read_placed(path, &options)?;
    packing.as_start_of(instance).map_err(|difference| {
        let name = name_of(path);
        Failure::refused(format_args!(
            "{name} is a packing of another instance: {difference}"
        ))
    })
}

pub(crate) fn verified(
    path: &Path,
    reading: &Reading,
    placed: Option<Placed>,
) -> Result<Verified, Failure> {
    let name = name_of(path);
    let lack = match reading.has_centres() {
        true => "centres but no whole container (a CSV export also needs --length and --width)",
        false => "radii but no packing",
    };
    let placed = placed.ok_or_else(|| Failure::refused(format_args!("{name} holds {lack}")))?;
    placed.verify().map_err(|cause| {
        Failure::new(
            Kind::InvalidPacking,
            format_args!("{name}: invalid: {cause}"),
        )
    })
}

pub(crate) fn with_base(base: ContainerArguments) -> ReadOptions {
    let mut options = ReadOptions::default();
    (options.length, options.width) = (base.length, base.width);
    (options.diameter, options.side, options.height) = (base.diameter, base.side, base.height);
    (options.shape, options.periodic, options.gap) = (base.container, base.periodic, base.gap);
    options
}

/// Stops one byte past the limit, which is enough for the parser to refuse it.
fn bytes_of(path: &Path) -> Result<Vec<u8>, Failure> {
    let most = MAX_INPUT_BYTES as u64 + 1;
    let mut bytes = Vec::new();
    let read = if is_standard(path) {
        io::stdin().take(most).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes))
    };
    match read {
        Ok(_) => Ok(bytes),
        Err(cause) => Err(Failure::refused(format_args!(
            "cannot read {}: {cause}",
            name_of(path)
        ))),
    }
}

fn read(path: &Path, options: &ReadOptions) -> Result<Reading, Failure> {
    read_bytes(&bytes_of(path)?, options).map_err(|error| unreadable(path, &error))
}

pub(crate) fn unreadable(path: &Path, error: &ReadError) -> Failure {
    let mut failure = Failure::refused(format_args!("{}: {error}", name_of(path)));
    failure.hints.extend(error.alternatives.iter().map(offer));
    failure
}

fn offer(alternative: &Alternative) -> String {
    format!(
        "other reading: {} ({})",
        alternative.label,
        flags(&alternative.options)
    )
}

/// The flags that give these options, without the base.
fn flags(options: &ReadOptions) -> String {
    let named = |mark: Option<Mark>| mark.map(|mark| mark.to_string());
    let valued = [
        ("comma", named(options.comma)),
        ("point", named(options.point)),
        ("space", named(options.space)),
        ("column", options.column.clone()),
        ("counts", options.counts.clone()),
    ];
    let valued = valued
        .into_iter()
        .filter_map(|(flag, value)| Some(format!("--{flag} {}", value?)));
    let sizes = options.sizes.map(|sizes| format!("--{sizes}"));
    let flags: Vec<String> = sizes.into_iter().chain(valued).collect();
    flags.join(" ")
}

//! Files that the user names, read as instances or as packings.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use spherebox::formats::{
    Basis, Input, MAX_INPUT_BYTES, Placed, ReadError, ReadOptions, Reading, read_bytes, read_input,
};
use spherebox::{Container, Instance, Shape, Verified};

use crate::arguments::{ContainerArguments, InputArguments, ReadingArguments};
use crate::failure::{Failure, Kind};
use crate::{console, reading};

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
    let reading = read(path, &reading::options(path, with_base(base), arguments))?;
    reading::tell(&reading.notes, &reading.alternatives);
    Ok(reading)
}

/// The same for a file that may hold a size distribution, whose shares may be given as `by`.
pub(crate) fn read_either(
    path: &Path,
    base: ContainerArguments,
    arguments: &ReadingArguments,
    by: Option<Basis>,
) -> Result<Input, Failure> {
    let mut options = reading::options(path, with_base(base), arguments);
    options.shares_by = by;
    let input = read_input(&bytes_of(path)?, &options).map_err(|error| unreadable(path, &error))?;
    match &input {
        Input::Spheres(it) => reading::tell(&it.notes, &it.alternatives),
        Input::Distribution(it) => reading::tell(&it.notes, &it.alternatives),
        _ => {}
    }
    Ok(input)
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
    arguments: &ReadingArguments,
) -> Result<(Verified, Reading), Failure> {
    let reading = read(path, &reading::options(path, with_base(base), arguments))?;
    let name = name_of(path);
    (reading.notes.iter()).for_each(|note| console::note(format_args!("{name}: {note}")));
    Ok((verified(path, &reading, reading.placed())?, reading))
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

pub(crate) fn read(path: &Path, options: &ReadOptions) -> Result<Reading, Failure> {
    read_bytes(&bytes_of(path)?, options).map_err(|error| unreadable(path, &error))
}

pub(crate) fn unreadable(path: &Path, error: &ReadError) -> Failure {
    let mut failure = Failure::refused(format_args!("{}: {error}", name_of(path)));
    failure
        .hints
        .extend(error.alternatives.iter().map(reading::offer));
    failure
}

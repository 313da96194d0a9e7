//! Where results go. A path is tried before the search, and a file is replaced whole or not at all.

use std::fmt::Display;
use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::iter;
use std::path::{self, Path, PathBuf};

use tempfile::NamedTempFile;

use super::arguments::Output;
use super::console;
use super::failure::Failure;
use super::flags::is_standard;
use crate::formats::Format;
use crate::{Answer, Refusal};

/// More than a system follows. It refuses to open a circle of links, but this must end first.
const MOST_LINKS: usize = 100;

pub(super) enum Destination {
    Standard,
    /// A regular file, present or to come.
    Replaced(PathBuf),
    /// A device or a pipe, which must be written to and not replaced.
    Stream(PathBuf, File),
}

impl Destination {
    /// Refuses a path that cannot be written, and leaves no trace of having tried.
    pub(super) fn prepare(path: &Path) -> Result<Self, Failure> {
        if is_standard(path) {
            return Ok(Self::Standard);
        }
        Self::try_path(path).map_err(|cause| Failure::unwritable(path.display(), &cause))
    }

    /// Standard output, unless there is a path.
    pub(super) fn of(path: Option<&Path>) -> Result<Self, Failure> {
        path.map_or(Ok(Self::Standard), Self::prepare)
    }

    fn try_path(path: &Path) -> io::Result<Self> {
        match OpenOptions::new().append(true).open(path) {
            Ok(file) if !file.metadata()?.is_file() || is_descriptor(path) => {
                return Ok(Self::Stream(path.to_owned(), file));
            }
            Ok(_) => {}
            Err(cause) if cause.kind() == ErrorKind::NotFound && names_a_file(path) => {}
            Err(cause) => return Err(cause),
        }
        draft_beside(&resolved(path))?;
        Ok(Self::Replaced(path.to_owned()))
    }

    pub(super) fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        let (place, written) = match self {
            Self::Standard => (
                Path::new("standard output"),
                send(io::stdout().lock(), bytes),
            ),
            Self::Stream(path, file) => (path.as_path(), send(file, bytes)),
            Self::Replaced(path) => (path.as_path(), replace(&resolved(path), bytes)),
        };
        written.map_err(|cause| Failure::unwritable(place.display(), &cause))
    }
}

/// A line of the result, on standard output.
pub(super) fn print(line: impl Display) -> Result<(), Failure> {
    Destination::Standard.write((console::printable(line) + "\n").as_bytes())
}

/// A destination and the format to write a packing in.
pub(super) struct PackingOutput {
    destination: Destination,
    format: Format,
    resolution: Option<u32>,
}

impl PackingOutput {
    pub(super) fn prepare(arguments: &Output) -> Result<Self, Failure> {
        let path = arguments.output.as_deref();
        let destination = Destination::of(path)?;
        let format = arguments
            .format
            .or(path.and_then(Format::of_path))
            .unwrap_or(Format::Json);
        if let Some(resolution) = arguments.resolution {
            format.check_resolution(resolution).map_err(Refusal::from)?;
        }
        if let (None, Destination::Replaced(path)) = (arguments.format, &destination) {
            note_unknown_extension(path);
        }
        let on_terminal =
            matches!(destination, Destination::Standard) && io::stdout().is_terminal();
        if matches!(format, Format::Glb | Format::Stl | Format::Npy) && on_terminal {
            return Err(Failure::refused(format_args!(
                "{format} is binary: name a file for it with --output"
            )));
        }
        Ok(Self {
            destination,
            format,
            resolution: arguments.resolution,
        })
    }

    /// Says what the file will hold, and then writes it.
    pub(super) fn write(&self, answer: &Answer) -> Result<(), Failure> {
        let (bytes, notes) = answer.export(self.format, self.resolution)?;
        notes.iter().for_each(console::note);
        self.destination.write(&bytes)
    }

    /// If the file fails after all, the packing goes to standard output: it may have taken hours.
    pub(super) fn write_or_rescue(&self, answer: &Answer) -> Result<(), Failure> {
        self.write(answer).map_err(|failure| {
            let has_another_way = !matches!(self.destination, Destination::Standard);
            let json = answer
                .export(Format::Json, None)
                .ok()
                .filter(|_| has_another_way);
            match json.map(|(json, _)| Destination::Standard.write(&json)) {
                Some(Ok(())) => failure.with_hint("the packing went to standard output instead"),
                _ => failure,
            }
        })
    }
}

fn note_unknown_extension(path: &Path) {
    if let (Some(extension), None) = (path.extension(), Format::of_path(path)) {
        let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
        console::note(format_args!(
            "“.{}” names no format, so {} gets JSON; the formats are {}",
            extension.display(),
            path.display(),
            names.join(", ")
        ));
    }
}

/// The file that a path leads to, so that a symbolic link is followed and not replaced, even one
/// whose file is still to come.
pub(super) fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| {
        let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
        let links = iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS);
        let end = links.last().expect("the path itself comes first");
        path::absolute(&end).unwrap_or(end)
    })
}

/// Such a path may lead to a regular file that the shell has open, perhaps to append to.
fn is_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd"]
        .iter()
        .any(|start| path.starts_with(start))
}

fn names_a_file(path: &Path) -> bool {
    path.file_name().is_some() && !path.to_string_lossy().ends_with(path::is_separator)
}

/// A reader that has left, as `head` does, wanted no more: that is no failure.
fn send(mut stream: impl Write, bytes: &[u8]) -> io::Result<()> {
    match stream.write_all(bytes).and_then(|()| stream.flush()) {
        Err(cause) if cause.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut draft = draft_beside(path)?;
    draft.as_file_mut().write_all(bytes)?;
    if let Ok(old) = fs::metadata(path) {
        // Some file systems have no permissions to set, and the result matters more.
        let _ = draft.as_file().set_permissions(old.permissions());
    }
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}

/// In the same folder, because only a rename within a file system is atomic.
fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(Path::new("."));
    // Made as any new file is; a temporary file's own default is private to its owner.
    tempfile::Builder::new()
        .prefix(".spherebox-")
        .make_in(folder, |draft| File::create_new(draft))
}

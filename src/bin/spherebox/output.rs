//! Where results go. A path is tried before the search, and a file is replaced whole or not at all.

use std::fmt::Display;
use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::iter;
use std::path::{self, Path, PathBuf};

use spherebox::Verified;
use spherebox::formats::{Export, Format, Labels, RunRecord, export};
use tempfile::NamedTempFile;

use crate::arguments::OutputArguments;
use crate::console;
use crate::failure::Failure;
use crate::input::is_standard;

/// More than a system follows. It refuses to open a circle of links, but this must end first.
const MOST_LINKS: usize = 100;

pub(crate) enum Destination {
    Standard,
    /// A regular file, present or to come.
    Replaced(PathBuf),
    /// A device or a pipe, which must be written to and not replaced.
    Stream(PathBuf, File),
}

impl Destination {
    /// Refuses a path that cannot be written, and leaves no trace of having tried.
    pub(crate) fn prepare(path: &Path) -> Result<Self, Failure> {
        if is_standard(path) {
            return Ok(Self::Standard);
        }
        Self::try_path(path).map_err(|cause| Failure::unwritable(path.display(), &cause))
    }

    /// Standard output, unless there is a path.
    pub(crate) fn of(path: Option<&Path>) -> Result<Self, Failure> {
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

    pub(crate) fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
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
pub(crate) fn print(line: impl Display) -> Result<(), Failure> {
    Destination::Standard.write((console::printable(line) + "\n").as_bytes())
}

/// A destination and the format to write a packing in.
pub(crate) struct PackingOutput {
    destination: Destination,
    format: Format,
    resolution: Option<u32>,
}

impl PackingOutput {
    pub(crate) fn prepare(arguments: &OutputArguments) -> Result<Self, Failure> {
        let path = arguments.output.as_deref();
        let destination = Destination::of(path)?;
        let format = arguments
            .format
            .or(path.and_then(format_of))
            .unwrap_or(Format::Json);
        if let Some(resolution) = arguments.resolution {
            format.check_resolution(resolution)?;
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
    pub(crate) fn write(
        &self,
        packing: &Verified,
        labels: Labels<'_>,
        run: Option<&RunRecord>,
    ) -> Result<(), Failure> {
        let export = Export::new(self.format, packing, self.resolution)?;
        export.notes().iter().for_each(console::note);
        self.destination.write(&export.write(labels, run))
    }

    /// If the file fails after all, the packing goes to standard output: it may have taken hours.
    pub(crate) fn write_or_rescue(
        &self,
        packing: &Verified,
        labels: Labels<'_>,
        run: &RunRecord,
    ) -> Result<(), Failure> {
        self.write(packing, labels, Some(run)).map_err(|failure| {
            let json = export(Format::Json, packing, labels, Some(run));
            let has_another_way = !matches!(self.destination, Destination::Standard);
            match has_another_way && Destination::Standard.write(&json).is_ok() {
                true => failure.with_hint("the packing went to standard output instead"),
                false => failure,
            }
        })
    }
}

fn note_unknown_extension(path: &Path) {
    if let (Some(extension), None) = (path.extension(), format_of(path)) {
        let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
        console::note(format_args!(
            "“.{}” names no format, so {} gets JSON; the formats are {}",
            extension.display(),
            path.display(),
            names.join(", ")
        ));
    }
}

fn format_of(path: &Path) -> Option<Format> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "data" | "lmp" => Some(Format::Lammps),
        "extxyz" => Some(Format::Xyz),
        extension => extension.parse().ok(),
    }
}

/// The file that a path leads to, so that a symbolic link is followed and not replaced, even one
/// whose file is still to come.
pub(crate) fn resolved(path: &Path) -> PathBuf {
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

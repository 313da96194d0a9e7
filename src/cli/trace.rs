//! The `--trace` file: an event a line, as it happens.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::Event;
use serde::Serialize;

use super::failure::Failure;
use super::flags::is_standard;

#[derive(Serialize)]
struct Line<'a> {
    #[serde(flatten)]
    event: &'a Event,
    worker: u32,
}

pub(super) struct Trace {
    path: PathBuf,
    /// After an error the search goes on untraced, and the error waits for its end.
    writer: io::Result<BufWriter<Box<dyn Write>>>,
}

impl Trace {
    pub(super) fn create(path: &Path) -> Result<Self, Failure> {
        let stream: Box<dyn Write> = if is_standard(path) {
            Box::new(io::stdout())
        } else {
            let file = File::create(path);
            Box::new(file.map_err(|cause| Failure::unwritable(path.display(), &cause))?)
        };
        Ok(Self {
            path: path.to_owned(),
            writer: Ok(BufWriter::new(stream)),
        })
    }

    pub(super) fn record(&mut self, worker: u32, events: &[Event]) {
        let Ok(writer) = &mut self.writer else { return };
        let written = events.iter().try_for_each(|event| {
            serde_json::to_writer(&mut *writer, &Line { event, worker })?;
            writer.write_all(b"\n")
        });
        if let Err(cause) = written.and_then(|()| writer.flush()) {
            self.writer = Err(cause);
        }
    }

    pub(super) fn close(self) -> Result<(), Failure> {
        match self.writer {
            Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
                Err(Failure::unwritable(self.path.display(), &cause))
            }
            _ => Ok(()),
        }
    }
}

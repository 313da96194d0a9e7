//! The format that a file's name asks for.

use std::path::Path;

use super::Format;

impl Format {
    /// The format that a path's extension names, if it names one.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "data" | "lmp" => Some(Self::Lammps),
            "extxyz" => Some(Self::Xyz),
            extension => extension.parse().ok(),
        }
    }
}

//! A verified packing as a file for other programs.
//!
//! Only the JSON file carries a user's text. The other formats hold numbers and fixed words, so no
//! name can become a spreadsheet's formula or break a reader's header.

mod geo;
mod glb;
mod images;
mod size;
mod stl;
mod text;
mod unit_sphere;
mod voxels;
mod walls;

use std::fmt;
use std::str::FromStr;

use thiserror::Error;

use self::size::{HUGE_BYTES, MOST_BYTES, in_words};
use self::stl::Surfaces;
use self::voxels::Voxels;
use super::packing_file::{Labels, write_packing};
use super::run_record::RunRecord;
use crate::model::Verified;

/// A file format that a packing can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Spherebox's own packing file.
    Json,
    /// A table with the columns `id,radius,x,y,z`.
    Csv,
    /// Extended XYZ, for OVITO and ASE.
    Xyz,
    /// A LAMMPS data file for `atom_style sphere`.
    Lammps,
    /// Legacy VTK, for ParaView.
    Vtk,
    /// Binary glTF, for Blender and slides. Its numbers have 32 bits: a picture, not a record.
    Glb,
    /// Binary STL, with a closed surface for each sphere, for meshers and printers.
    Stl,
    /// Voxels as a NumPy array: 0 is solid, 1 is pore, and 2 is outside a wall or in an obstacle.
    Npy,
    /// A Gmsh script that cuts the spheres from the container, which leaves the pore space.
    Geo,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Json,
        Self::Csv,
        Self::Xyz,
        Self::Lammps,
        Self::Vtk,
        Self::Glb,
        Self::Stl,
        Self::Npy,
        Self::Geo,
    ];

    /// The format's name, as `--format` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Xyz => "xyz",
            Self::Lammps => "lammps",
            Self::Vtk => "vtk",
            Self::Glb => "glb",
            Self::Stl => "stl",
            Self::Npy => "npy",
            Self::Geo => "geo",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL
            .iter()
            .find(|format| format.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            format!("the formats are {}", names.join(", "))
        })
    }
}

/// The bytes of a file in `format`. Only [`Format::Json`] has room for `labels` and `run`.
///
/// [`Export`] also takes a resolution, and tells the file's size beforehand.
pub fn export(
    format: Format,
    packing: &Verified,
    labels: Labels<'_>,
    run: Option<&RunRecord>,
) -> Vec<u8> {
    let export = Export::new(format, packing, None).expect("the usual resolution is in range");
    export.write(labels, run)
}

/// Why a resolution cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum ExportError {
    #[error("resolution is for stl and npy, and {0} has none")]
    NoResolution(Format),
    #[error("resolution must be from {least} to {most} for {format}, not {resolution}")]
    OutOfRange {
        format: Format,
        resolution: u32,
        least: u32,
        most: u32,
    },
    #[error("resolution {resolution} would give a file of {}, past the limit of 1 GB", in_words(*bytes))]
    TooLarge { resolution: u32, bytes: u64 },
}

/// A file that is planned, and not yet written.
#[derive(Clone, Debug)]
pub struct Export<'a> {
    format: Format,
    packing: &'a Verified,
    grain: Grain,
}

/// How finely a format draws the spheres.
#[derive(Clone, Debug)]
enum Grain {
    Exact,
    Surfaces(Surfaces),
    Voxels(Voxels),
}

impl Format {
    /// Refuses a resolution that no packing could be written at.
    pub fn check_resolution(self, resolution: u32) -> Result<(), ExportError> {
        let (least, most) = match self {
            Self::Stl => stl::RESOLUTIONS.into_inner(),
            Self::Npy => voxels::RESOLUTIONS.into_inner(),
            _ => return Err(ExportError::NoResolution(self)),
        };
        match (least..=most).contains(&resolution) {
            true => Ok(()),
            false => Err(ExportError::OutOfRange {
                format: self,
                resolution,
                least,
                most,
            }),
        }
    }
}

impl<'a> Export<'a> {
    /// `resolution` is, for [`Format::Npy`], the voxels along the container's longest side, and
    /// for [`Format::Stl`], the edges round a sphere. Without it, one is chosen to suit the spheres.
    pub fn new(
        format: Format,
        packing: &'a Verified,
        resolution: Option<u32>,
    ) -> Result<Self, ExportError> {
        resolution.map_or(Ok(()), |resolution| format.check_resolution(resolution))?;
        let grain = match format {
            Format::Stl => Grain::Surfaces(Surfaces::new(packing, resolution)),
            Format::Npy => Grain::Voxels(Voxels::new(packing, resolution)),
            _ => Grain::Exact,
        };
        let export = Self {
            format,
            packing,
            grain,
        };
        match (resolution, export.size()) {
            (Some(resolution), Some(bytes)) if bytes > MOST_BYTES => {
                Err(ExportError::TooLarge { resolution, bytes })
            }
            _ => Ok(export),
        }
    }

    /// The bytes that it will take, for the formats with a resolution. The others stay small.
    pub fn size(&self) -> Option<u64> {
        match &self.grain {
            Grain::Exact => None,
            Grain::Surfaces(surfaces) => Some(surfaces.size()),
            Grain::Voxels(voxels) => Some(voxels.size()),
        }
    }

    /// Whether a user should hear of the size before it is written.
    pub fn is_huge(&self) -> bool {
        self.size().is_some_and(|bytes| bytes >= HUGE_BYTES)
    }

    /// What the file's user must know and the file does not say, its size first, as sentences.
    pub fn notes(&self) -> Vec<String> {
        match (&self.grain, self.format) {
            (Grain::Surfaces(surfaces), _) => surfaces.notes(self.packing),
            (Grain::Voxels(voxels), _) => voxels.notes(self.packing),
            (Grain::Exact, Format::Geo) => geo::notes(self.packing),
            (Grain::Exact, format) => Vec::from_iter(text::note_on_walls(self.packing, format)),
        }
    }

    /// The file. Only [`Format::Json`] has room for `labels` and `run`.
    pub fn write(&self, labels: Labels<'_>, run: Option<&RunRecord>) -> Vec<u8> {
        let packing = self.packing;
        match (&self.grain, self.format) {
            (Grain::Surfaces(surfaces), _) => surfaces.stl(packing),
            (Grain::Voxels(voxels), _) => voxels.npy(packing),
            (_, Format::Json) => write_packing(packing, labels, run).into_bytes(),
            (_, Format::Csv) => written(|out| text::csv(out, packing)),
            (_, Format::Xyz) => written(|out| text::xyz(out, packing)),
            (_, Format::Lammps) => written(|out| text::lammps(out, packing)),
            (_, Format::Vtk) => written(|out| text::vtk(out, packing)),
            (_, Format::Glb) => glb::glb(packing),
            (_, Format::Geo) => written(|out| geo::geo(out, packing)),
            (_, Format::Stl | Format::Npy) => unreachable!("these have a grain"),
        }
    }
}

fn written(write: impl FnOnce(&mut String) -> fmt::Result) -> Vec<u8> {
    let mut out = String::new();
    write(&mut out).expect("a String accepts every write");
    out.into_bytes()
}

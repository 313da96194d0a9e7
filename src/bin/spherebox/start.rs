//! The packing that `--from` names, mended if it overlaps slightly.

use std::path::Path;

use spherebox::formats::{Placed, ReadOptions, Reading};
use spherebox::{Instance, Sphere, Verified, mend, verify_within};

use crate::arguments::{InputArguments, ReadingArguments};
use crate::console::{self, in_full};
use crate::failure::{Failure, Kind};
use crate::input::{self, name_of};
use crate::reading;

/// An overlap is slight if spheres with this share of their radii would clear. Single precision and
/// the soft spheres of a simulation stay far above it. A file below it is more likely a wrong one.
const SOUND_CORE: f64 = 0.9;

/// Reads the packing of `instance` to go on from.
pub(crate) fn of_instance(
    path: &Path,
    instance: &Instance,
    given: &InputArguments,
) -> Result<Verified, Failure> {
    let options = ReadOptions::default().within(instance.container(), instance.gap());
    let (packing, _) = read(
        path,
        options,
        (given.file == path).then_some(&given.reading),
    )?;
    packing.as_start_of(instance).map_err(|difference| {
        let name = name_of(path);
        Failure::refused(format_args!(
            "{name} is a packing of another instance: {difference}"
        ))
    })
}

/// Reads a packing in its own container. Only a file that has none gets that of the options.
/// It has `flags` if it is the command's FILE too.
pub(crate) fn read(
    path: &Path,
    options: ReadOptions,
    flags: Option<&ReadingArguments>,
) -> Result<(Verified, Reading), Failure> {
    let options = reading::options(path, options, flags.unwrap_or(&ReadingArguments::default()));
    let reading = input::read(path, &options).map_err(|mut failure| {
        if !failure.hints.is_empty() {
            let hint =
                "flags choose a reading of FILE alone: `solve` this file as both FILE and --from";
            failure.hints = vec![hint.to_owned()];
        }
        failure
    })?;
    let placed = reading.placed_as_written();
    let packing = match (input::verified(path, &reading, placed.clone()), placed) {
        (Err(failure), Some(placed)) if failure.kind == Kind::InvalidPacking => {
            let Some(packing) = mended(&placed) else {
                return Err(
                    failure.with_hint("--from mends only overlaps under a tenth of the radii")
                );
            };
            let (free, size) = (placed.container.shape.free_size(), in_full(packing.height));
            console::note(&failure.message);
            console::note(format_args!(
                "mended it, with the same radii, at {free} {size}"
            ));
            packing
        }
        (verdict, _) => verdict?,
    };
    Ok((packing, reading))
}

fn mended(placed: &Placed) -> Option<Verified> {
    let spheres = placed.packing.spheres.iter();
    let cores = spheres.clone().map(|sphere| Sphere {
        radius: SOUND_CORE * sphere.radius,
        ..*sphere
    });
    verify_within(placed.container, 0.0, cores.collect()).ok()?;
    let radii = spheres.map(|sphere| sphere.radius).collect();
    let instance = Instance::within(placed.container.without_size(), placed.gap, radii).ok()?;
    mend(&instance, &placed.packing).ok()
}

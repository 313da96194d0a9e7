//! The packing that a request begins with: opened, and mended if it overlaps slightly.

use super::interpreter::{file_name, read_file};
use super::{Refusal, Request, Value, WholePacking};
use crate::formats::packing_file::number;
use crate::formats::{Input, ReadOptions, Reading};
use crate::local::mend;
use crate::model::{Enclosure, Instance, Packing, Sphere, Verified, Violation, verify_within};
use crate::{Note, NoteKind};

/// An overlap is slight if spheres with this share of their radii would clear. Single precision and
/// the soft spheres of a simulation stay far above it. A file below it is more likely a wrong one.
const SOUND_CORE: f64 = 0.9;

/// What was given as `from`. A file may name no container, and then lies in the request's.
pub(super) enum Opened {
    File(String, Box<Reading>),
    Packing(Box<WholePacking>, Option<String>),
}

impl Opened {
    /// It is read with the `options` of the sizes only if it is their file, `source`, too.
    pub fn new(
        value: &Value,
        source: Option<&str>,
        options: &ReadOptions,
    ) -> Result<Self, Refusal> {
        let (name, bytes) = match value {
            Value::Packing { packing, unit } => {
                return Ok(Self::Packing(packing.clone(), unit.clone()));
            }
            Value::File { name, bytes } => (name, bytes),
            _ => return Err(Refusal::of("from", "it must be a packing")),
        };
        let mut options = Some(options.clone())
            .filter(|_| source == Some(name))
            .unwrap_or_default();
        options.file_name = Some(file_name(name));
        match read_file(bytes, &options) {
            Ok(Input::Spheres(reading)) => Ok(Self::File(name.clone(), Box::new(reading))),
            Ok(_) => Err(no_packing(name, false)),
            Err(error) => {
                let mut refusal = Refusal::of_text(Some(name), error);
                if !std::mem::take(&mut refusal.0.hints).is_empty() {
                    let hint = "flags choose a reading of FILE alone: `solve` this file as both FILE and --from";
                    refusal = refusal.with_hint(hint);
                }
                Err(refusal)
            }
        }
    }

    pub fn source(&self) -> Option<String> {
        match self {
            Self::File(name, _) => Some(name.clone()),
            Self::Packing(..) => None,
        }
    }

    pub fn name(&self) -> Option<String> {
        match self {
            Self::File(_, reading) => reading.name.clone(),
            Self::Packing(..) => None,
        }
    }

    pub fn unit(&self) -> Option<&str> {
        match self {
            Self::File(_, reading) => reading.unit.as_deref(),
            Self::Packing(_, unit) => unit.as_deref(),
        }
    }

    /// As much of a container as it names, and its gap.
    pub fn container(&self) -> (Enclosure, f64) {
        match self {
            Self::File(_, reading) => (reading.enclosure(), reading.gap()),
            Self::Packing(packing, _) => (packing.container(), packing.gap()),
        }
    }

    /// Its spheres where they lie, if it has centres.
    pub fn spheres(&self) -> Option<Vec<Sphere>> {
        match self {
            Self::File(_, reading) => reading.spheres(),
            Self::Packing(packing, _) => Some(packing.packing().spheres),
        }
    }

    pub fn placed(self, container: &Enclosure, gap: f64) -> Result<WholePacking, Refusal> {
        match self {
            Self::Packing(packing, _) => Ok(*packing),
            Self::File(name, mut reading) => {
                reading.set_container(container, gap);
                let placed = reading.placed_as_written().map(WholePacking::from);
                placed.ok_or_else(|| no_packing(&name, reading.has_centres()))
            }
        }
    }
}

pub(super) fn no_packing(name: &str, has_centres: bool) -> Refusal {
    let lack = match has_centres {
        true => "centres but no whole container (a CSV export also needs --length and --width)",
        false => "radii but no packing",
    };
    Refusal::new(format_args!("{name} holds {lack}"))
}

impl Request {
    /// The packing to go on from, if it is a valid one of these spheres as it is.
    pub(crate) fn valid_start(&self) -> Option<Verified> {
        let packing = self
            .from
            .as_ref()
            .filter(|_| !self.question.is_fill())?
            .verify()
            .ok()?;
        packing
            .as_start_of(&self.instance_of(&self.radii).ok()?)
            .ok()
    }

    /// The spheres that a fill adds to, as they lie in its container.
    pub(crate) fn placed(&self) -> Result<Option<Verified>, Violation> {
        let from = self.from.as_ref().filter(|_| self.question.is_fill());
        from.map(WholePacking::packing)
            .map(|from| from.moved_into(self.container_at(from.height), self.gap))
            .transpose()
    }

    /// The packing for a search of `instance` to begin with. `name` is what messages call it.
    pub(super) fn start(
        &self,
        instance: &Instance,
        name: &str,
        notes: &mut Vec<Note>,
    ) -> Result<Option<Verified>, Refusal> {
        let Some(from) = &self.from else {
            return Ok(None);
        };
        if let Ok(Some(placed)) = self.placed() {
            return Ok(Some(placed));
        }
        let mut mended = |fault: &Violation, packing: Verified| {
            let (free, size) = (
                packing.container().shape.free_size(),
                number(packing.height),
            );
            let text = format!(
                "{name}: invalid: {fault}; mended it, with the same radii, at {free} {size}"
            );
            notes.push(Note::new(NoteKind::Mended, text));
            packing
        };
        let (container, gap) = (&from.container(), from.gap());
        let packing = wrapped(from.packing(), container);
        let own = match verify_within(container, gap, packing.spheres.clone()) {
            Ok(valid) => valid,
            Err(fault) => match has_sound_cores(&packing, container)
                .then(|| parted(&packing, container, gap))
            {
                Some(Some(valid)) => mended(&fault, valid),
                _ => {
                    let hint = "--from mends only overlaps under a tenth of the radii";
                    return Err(Refusal::invalid(name, &fault).with_hint(hint));
                }
            },
        };
        let taken = |packing: &Verified| match self.question.is_fill() {
            true => packing.moved_into(self.container_at(packing.height), self.gap),
            false => packing.as_start_of(instance),
        };
        let start = taken(&own).or_else(|fault| {
            let wider = is_of_gap(&fault)
                .then(|| parted(&own, container, self.gap))
                .flatten();
            let start = wider.and_then(|wider| taken(&wider).ok());
            start.map(|start| mended(&fault, start)).ok_or(fault)
        });
        start.map(Some).map_err(|fault| {
            let trouble = match self.question.is_fill() {
                true => "does not fit this container",
                false => "is a packing of another instance",
            };
            Refusal::new(format_args!("{name} {trouble}: {fault}")).beside("from")
        })
    }
}

/// Whether the spheres are only too near for the gap, which parting them mends.
pub(crate) fn is_of_gap(fault: &Violation) -> bool {
    matches!(
        fault,
        Violation::Gap { .. } | Violation::WallGap { .. } | Violation::OwnImage { .. }
    )
}

/// Simulations let centres drift out of a periodic cell, and each means its image inside.
fn wrapped(mut packing: Packing, container: &Enclosure) -> Packing {
    let sides = [packing.length, packing.width, packing.height];
    for Sphere { x, y, z, .. } in &mut packing.spheres {
        for ((at, side), wraps) in [x, y, z].into_iter().zip(sides).zip(container.wraps()) {
            if wraps && !(0.0..=side).contains(at) {
                *at = at.rem_euclid(side);
            }
        }
    }
    packing
}

fn has_sound_cores(packing: &Packing, container: &Enclosure) -> bool {
    let cores = packing.spheres.iter().map(|sphere| Sphere {
        radius: SOUND_CORE * sphere.radius,
        ..*sphere
    });
    verify_within(container, 0.0, cores.collect()).is_ok()
}

/// The same spheres with this gap between them, in a container that has grown as far as that takes.
fn parted(packing: &Packing, container: &Enclosure, gap: f64) -> Option<Verified> {
    let instance = Instance::within(container.without_size(), gap, packing.radii()).ok()?;
    mend(&instance, packing).ok()
}

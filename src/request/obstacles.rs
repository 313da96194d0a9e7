//! What is given as an obstacle: the spheres of a packing, where they lie.

use super::start::Opened;
use super::units::scale_spheres;
use super::{Refusal, Value};
use crate::formats::ReadOptions;
use crate::formats::read::in_unit;
use crate::model::Obstacle;
use crate::{Note, NoteKind};

const KEY: &str = "obstacle";

/// `unit` is the request's.
pub(super) fn open(
    value: &Value,
    unit: Option<&str>,
    notes: &mut Vec<Note>,
) -> Result<Obstacle, Refusal> {
    if cfg!(only = "core") || !matches!(value, Value::File { .. } | Value::Packing { .. }) {
        return Err(Refusal::of(KEY, "it must be a mesh or a packing"));
    }
    let opened = Opened::new(value, None, &ReadOptions::default());
    let opened = opened.map_err(|mut refusal| {
        refusal.0.hints.clear();
        refusal.beside(KEY)
    })?;
    let name = opened.source().unwrap_or("the packing".to_owned());
    let lack = || Refusal::of(KEY, format_args!("{name} holds radii but no centres"));
    let mut spheres = opened.spheres().ok_or_else(lack)?;
    if let Opened::File(_, reading) = &opened {
        let of_file = reading.notes.iter().map(|note| format!("{name}: {note}"));
        notes.extend(Note::all(NoteKind::Reading, of_file));
    }
    if let Some((own, unit)) = opened.unit().zip(unit).filter(|(own, unit)| own != unit) {
        let (factor, _) = in_unit(KEY, 1.0, own, unit).map_err(|cause| Refusal::of(KEY, cause))?;
        scale_spheres(&mut spheres, factor);
        let text = format!("Converted the spheres of {name} from {own} to {unit}.");
        notes.push(Note::new(NoteKind::Conversion, text));
    }
    Ok(Obstacle::Spheres(spheres.into()))
}

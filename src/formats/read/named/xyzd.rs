//! packing-generation's `.xyzd`: little-endian doubles, `x y z diameter` for each sphere.

use crate::formats::packing_file::number;
use crate::formats::read::draft::TOO_MANY;
use crate::model::MAX_SPHERES;

const SPHERE_BYTES: usize = 4 * size_of::<f64>();
/// Text, taken for doubles, falls outside this range at nearly every eighth byte.
const PLAUSIBLE: std::ops::Range<f64> = 1e-20..1e20;

/// The file has no signature but its numbers.
pub fn as_text(bytes: &[u8]) -> Option<Result<String, &'static str>> {
    let is_text = || str::from_utf8(bytes).is_ok_and(|text| !text.contains('\0'));
    if bytes.is_empty() || !bytes.len().is_multiple_of(SPHERE_BYTES) || is_text() {
        return None;
    }
    let values: Vec<f64> = (bytes.as_chunks().0.iter().copied().map(f64::from_le_bytes)).collect();
    let spheres: &[[f64; 4]] = values.as_chunks().0;
    let is_plausible = |value: &f64| *value == 0.0 || PLAUSIBLE.contains(&value.abs());
    if !values.iter().all(is_plausible) || spheres.iter().any(|sphere| sphere[3] <= 0.0) {
        return None;
    }
    let rows = spheres
        .iter()
        .map(|sphere| sphere.map(number).join(" ") + "\n");
    Some(match spheres.len() {
        ..=MAX_SPHERES => Ok(["#format x_y_z_d\n".to_owned()]
            .into_iter()
            .chain(rows)
            .collect()),
        _ => Err(TOO_MANY),
    })
}

//! The volume of a sphere.

pub(crate) fn volume_of(radius: f64) -> f64 {
    4.0 / 3.0 * std::f64::consts::PI * radius * radius * radius
}

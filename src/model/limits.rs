//! What radii, a container and a gap must be, and the errors that name what is not so.

use thiserror::Error;

use super::{Boundary, Container, Instance, Periodic, Room, Shape};

/// The most spheres an instance may have.
pub const MAX_SPHERES: usize = 100_000;
/// Beyond this, the smallest sphere would approach the verifier's tolerance.
const MAX_RADIUS_RATIO: f64 = 1e6;
/// Beyond this, coordinates would be rounded by nearly the verifier's tolerance.
const MAX_BASE_RATIO: f64 = 1e6;
/// The same holds for the height that the gaps add up to in a tall stack.
const MAX_GAP_RATIO: f64 = 100.0;
/// Radii in this range keep volumes finite, and coordinates within single precision for drawing.
const RADIUS_RANGE: std::ops::RangeInclusive<f64> = 1e-30..=1e30;
/// A diameter may pass a side by this share, as a computed exact fit does through rounding.
const FIT_ROUNDING: f64 = 1e-12;

/// Why radii and a container are no instance. `index` counts spheres from zero.
#[derive(Clone, Debug, PartialEq, Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum InstanceError {
    #[error("there are no radii")]
    NoSpheres,
    #[error("{count} spheres are more than the limit of 100,000")]
    TooManySpheres { count: usize },
    #[error("the {side} must be a positive number, not {value:?}")]
    BadSide { side: &'static str, value: f64 },
    #[error("a radius must be a positive number, not {radius:?}")]
    BadRadius { index: usize, radius: f64 },
    #[error("the radius {radius:?} is outside the limits of 1e-30 to 1e30")]
    RadiusOutOfRange { index: usize, radius: f64 },
    #[error("a sphere of radius {radius:?} is wider than the base, whose {side} is {value:?}")]
    WiderThanBase {
        index: usize,
        radius: f64,
        side: &'static str,
        value: f64,
    },
    #[error(
        "the radius {radius:?} is past the limit of 1,000,000 to 1 from the largest, {largest:?}"
    )]
    RadiusRatio {
        index: usize,
        radius: f64,
        largest: f64,
    },
    #[error("the {side}, {value:?}, is past the limit of 1,000,000 times the largest radius")]
    BaseRatio { side: &'static str, value: f64 },
    #[error("a {shape} needs a {side}")]
    MissingSize { shape: Shape, side: &'static str },
    #[error("a {shape} has no {side}")]
    ForeignSize { shape: Shape, side: &'static str },
    #[error("a {shape}'s {side} is what the search finds, so it cannot be given")]
    FreeSize { shape: Shape, side: &'static str },
    #[error("a {shape} cannot be periodic in {periodic}")]
    CannotRepeat { shape: Shape, periodic: Periodic },
    #[error("the gap must be zero or a positive number, not {gap:?}")]
    BadGap { gap: f64 },
    #[error("the gap, {gap:?}, is past the limit of 100 times the largest radius")]
    GapRatio { gap: f64 },
    #[error(
        "a sphere of radius {radius:?}{} is wider than the {shape}, whose {side} is {value:?}",
        if *gap > 0.0 { format!(", with a gap of {gap:?},") } else { String::new() }
    )]
    WiderThanContainer {
        index: usize,
        radius: f64,
        gap: f64,
        shape: Shape,
        side: &'static str,
        value: f64,
    },
    #[error("the porosity must lie between 0 and 1, not {porosity:?}")]
    BadPorosity { porosity: f64 },
    #[error("the count must be at least {least}, not {count}")]
    BadCount { count: usize, least: usize },
    #[error("this would take about {count:.0} spheres, which is more than the limit of 100,000")]
    TooManyToFill { count: f64 },
    #[error("{cause}")]
    BadWall { key: &'static str, cause: String },
    #[error(
        "the {shape} has no room for a sphere of radius {radius:?}{}",
        if *gap > 0.0 { format!(" with a gap of {gap:?}") } else { String::new() }
    )]
    NoRoom {
        index: usize,
        radius: f64,
        gap: f64,
        shape: Shape,
    },
    #[error("a container that repeats along z has no floor to pour onto")]
    NoFloor,
    #[error("a carton has no sides yet to pour between: give a box its length and width")]
    NoBase,
    #[error("the friction must be a number from 0 to 100, not {friction:?}")]
    BadFriction { friction: f64 },
    #[error("{taps} taps are more than the limit of 10,000")]
    TooManyTaps { taps: u32 },
}

impl InstanceError {
    /// The index of the sphere at fault, where one is.
    pub fn sphere(&self) -> Option<usize> {
        match *self {
            Self::BadRadius { index, .. }
            | Self::RadiusOutOfRange { index, .. }
            | Self::WiderThanBase { index, .. }
            | Self::WiderThanContainer { index, .. }
            | Self::NoRoom { index, .. }
            | Self::RadiusRatio { index, .. } => Some(index),
            _ => None,
        }
    }

    /// The name of the flag or key at fault, such as `width` or `gap`; none if the radii are.
    pub fn key(&self) -> Option<&'static str> {
        match *self {
            Self::BadSide { side, .. }
            | Self::BaseRatio { side, .. }
            | Self::MissingSize { side, .. }
            | Self::ForeignSize { side, .. }
            | Self::FreeSize { side, .. } => Some(side),
            Self::BadWall { key, .. } => Some(key),
            Self::CannotRepeat { .. } | Self::NoFloor => Some("periodic"),
            Self::NoBase => Some("container"),
            Self::BadFriction { .. } => Some("friction"),
            Self::TooManyTaps { .. } => Some("taps"),
            Self::BadGap { .. } | Self::GapRatio { .. } => Some("gap"),
            Self::BadPorosity { .. } => Some("porosity"),
            Self::BadCount { .. } => Some("count"),
            _ => None,
        }
    }
}

/// Checks radii apart from any container, and gives the largest.
pub(crate) fn check_radii(radii: &[f64]) -> Result<f64, InstanceError> {
    match radii.len() {
        0 => return Err(InstanceError::NoSpheres),
        count if count > MAX_SPHERES => return Err(InstanceError::TooManySpheres { count }),
        _ => {}
    }
    for (index, &radius) in radii.iter().enumerate() {
        if !(radius.is_finite() && radius > 0.0) {
            return Err(InstanceError::BadRadius { index, radius });
        }
        if !RADIUS_RANGE.contains(&radius) {
            return Err(InstanceError::RadiusOutOfRange { index, radius });
        }
    }
    let largest = radii.iter().copied().fold(0.0, f64::max);
    let least_allowed = largest / MAX_RADIUS_RATIO * (1.0 - FIT_ROUNDING);
    match radii.iter().position(|&radius| radius < least_allowed) {
        Some(index) => Err(InstanceError::RadiusRatio {
            index,
            radius: radii[index],
            largest,
        }),
        None => Ok(largest),
    }
}

/// Checks that the spheres fit the bounding container of a room, at this free size if it has one.
pub(super) fn check_fit(
    room: &Room,
    size: Option<f64>,
    gap: f64,
    radii: &[f64],
) -> Result<(), InstanceError> {
    let largest = check_radii(radii)?;
    let container = room.container(size.or(room.enclosure.top()));
    if !(gap.is_finite() && gap >= 0.0) {
        return Err(InstanceError::BadGap { gap });
    }
    if gap > largest * MAX_GAP_RATIO {
        return Err(InstanceError::GapRatio { gap });
    }
    let shape = container.shape;
    for (side, wraps) in shape.given_names().into_iter().zip(container.wraps()) {
        let Some(value) = container.named(side) else {
            continue;
        };
        if !(value.is_finite() && value > 0.0) {
            return Err(InstanceError::BadSide { side, value });
        }
        // One gap to its own image, or one to each wall.
        let room = value * (1.0 + FIT_ROUNDING) - if wraps { gap } else { 2.0 * gap };
        if let Some(index) = radii.iter().position(|radius| 2.0 * radius > room) {
            let radius = radii[index];
            return Err(match (shape, side) {
                (Shape::Box, "length" | "width") if gap == 0.0 => InstanceError::WiderThanBase {
                    index,
                    radius,
                    side,
                    value,
                },
                _ => InstanceError::WiderThanContainer {
                    index,
                    radius,
                    gap,
                    shape,
                    side,
                    value,
                },
            });
        }
        if value > largest * MAX_BASE_RATIO * (1.0 + FIT_ROUNDING) {
            return Err(InstanceError::BaseRatio { side, value });
        }
    }
    let mut origin = room.coordinates.origin.into_iter().map(f64::abs);
    match origin.find(|&value| value > largest * MAX_BASE_RATIO) {
        Some(value) => Err(InstanceError::BaseRatio {
            side: "distance from the origin",
            value,
        }),
        None => Ok(()),
    }
}

/// Checks that the largest sphere has a place among the walls and the obstacles.
pub(super) fn check_room(instance: &Instance) -> Result<(), InstanceError> {
    if instance.room.is_bare() {
        return Ok(());
    }
    let (radii, gap) = (instance.radii(), instance.gap());
    let radius = radii.iter().copied().fold(0.0, f64::max);
    let (boundary, reach) = (Boundary::of(instance), radius + gap / 2.0);
    let size = match instance.container().size() {
        Some(size) => size - boundary.inset(2, gap),
        // Any other container can grow past what stands in it.
        None if !boundary.has_lid() => return Ok(()),
        None => (instance.room.open_height() + 4.0 * reach).min(boundary.ceiling()),
    };
    match boundary.some_place(reach, size) {
        Some(_) => Ok(()),
        None => Err(InstanceError::NoRoom {
            index: radii.iter().position(|&other| other == radius).unwrap_or(0),
            radius,
            gap,
            shape: instance.container().shape,
        }),
    }
}

/// Checks that a container has the sizes that its shape takes, and no others.
pub(crate) fn check_words(container: &Container, whole: bool) -> Result<(), InstanceError> {
    let shape = container.shape;
    if shape == Shape::Carton {
        container.check_carton(whole)?;
    }
    let takes = |side| shape.given_names().contains(&side);
    let sizes = container.sizes();
    if let Some(&(side, _)) = (sizes.iter()).find(|&&(side, size)| size.is_some() && !takes(side)) {
        return Err(InstanceError::ForeignSize { shape, side });
    }
    for side in shape.size_names() {
        match (container.named(side), whole || side != shape.free_size()) {
            (None, true) if shape != Shape::Carton => {
                return Err(InstanceError::MissingSize { shape, side });
            }
            (Some(_), false) => return Err(InstanceError::FreeSize { shape, side }),
            _ => {}
        }
    }
    match container.periodic {
        Some(periodic) if !shape.can_repeat(periodic) => {
            Err(InstanceError::CannotRepeat { shape, periodic })
        }
        _ => Ok(()),
    }
}

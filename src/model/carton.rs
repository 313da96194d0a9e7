//! The carton: a box whose three sides are all free, each perhaps up to a limit.
//!
//! The solver's axes run from the tightest limit to the loosest, so that the lid is the wall that can
//! best give way. A layout's sides are those round its spheres, and its size is its volume over a
//! nominal base: so it ranks as a height does, and the searches need not know the difference.

use super::{Container, Enclosure, InstanceError, Packing, Point, Shape, Sphere};

/// The names of the limits along x, y and z.
pub(crate) const LIMIT_NAMES: [&str; 3] = ["max-length", "max-width", "max-height"];

/// A carton as the solver sees it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Carton {
    /// From the least up, and infinite where there is none. Like all sides here, they lack the gap.
    pub limits: Point,
    /// What the gap adds to each side.
    inset: f64,
}

/// The axes in the order of their `keys`; of equal ones, the last first.
pub(super) fn ascending(keys: Point) -> [usize; 3] {
    let mut axes = [2, 1, 0];
    axes.sort_by(|&one, &other| keys[one].total_cmp(&keys[other]));
    axes
}

impl Carton {
    pub fn of(container: &Container, gap: f64) -> Option<Self> {
        let limits = container.limits()?;
        Some(Self {
            limits: ascending(limits).map(|axis| limits[axis] - gap),
            inset: gap,
        })
    }

    /// The same, measured in `unit`.
    pub fn scaled(self, unit: f64) -> Self {
        Self {
            limits: self.limits.map(|limit| limit / unit),
            inset: self.inset / unit,
        }
    }

    /// With the gap, as the user has it.
    pub fn volume(&self, sides: Point) -> f64 {
        sides.iter().map(|side| side + self.inset).product()
    }

    /// How fast the volume grows with each side.
    pub fn areas(&self, sides: Point) -> Point {
        let [x, y, z] = sides.map(|side| side + self.inset);
        [y * z, x * z, x * y]
    }

    /// The height that has this `volume` on a base.
    pub fn height_for(&self, volume: f64, [length, width]: [f64; 2]) -> f64 {
        volume / self.areas([length, width, 0.0])[2] - self.inset
    }

    /// The base of the box nearest to a cube that has about the volume which these spheres will take.
    pub fn nominal_base(&self, radii: impl Iterator<Item = f64> + Clone) -> Point {
        const LIKELY_DENSITY: f64 = 0.58;
        let volume = radii.clone().map(super::volume_of).sum::<f64>() / LIKELY_DENSITY;
        let least = 2.0 * radii.fold(0.0, f64::max);
        let length = libm::cbrt(volume).max(least).min(self.limits[0]);
        let width = (volume / length).sqrt().max(least).min(self.limits[1]);
        [length, width, 0.0]
    }
}

impl Container {
    /// A carton's limits along x, y and z, infinite where it has none. No other shape has any.
    pub(crate) fn limits(&self) -> Option<Point> {
        let limit = |name| self.named(name).unwrap_or(f64::INFINITY);
        (self.shape == Shape::Carton).then(|| LIMIT_NAMES.map(limit))
    }

    /// Refuses what a carton cannot be: whole, or of a given side.
    pub(super) fn check_carton(&self, whole: bool) -> Result<(), InstanceError> {
        let mut sides = Shape::Box.size_names().into_iter();
        let (key, cause) = match sides.find(|side| self.named(side).is_some()) {
            _ if whole => {
                let cause = "a carton has no size to fit or to fill, since solve is to find it: \
                    use a box";
                ("container", cause.to_owned())
            }
            Some(side) => {
                let cause = format!("a carton's {side} is what the search finds");
                (side, format!("{cause}: give a max-{side} to limit it"))
            }
            None => return Ok(()),
        };
        Err(InstanceError::BadWall { key, cause })
    }
}

impl Enclosure {
    /// Refuses anything that stands in a carton.
    pub(super) fn check_carton_is_empty(&self) -> Result<(), InstanceError> {
        if self.container.shape != Shape::Carton || self.is_bare() {
            return Ok(());
        }
        let key = if self.rods.is_empty() {
            "obstacle"
        } else {
            "rod"
        };
        let cause = format!("a carton takes no {key}, since its walls move and turn: use a box");
        Err(InstanceError::BadWall { key, cause })
    }
}

impl Packing {
    /// The same with its far walls closed in on the spheres, and turned so that its shortest side has
    /// the tightest of the `limits`. With none, the length is the longest and the height the shortest.
    pub(super) fn as_carton(&self, gap: f64, limits: Point) -> Self {
        let own = [self.length, self.width, self.height];
        let sides = [0, 1, 2].map(|axis| {
            let ends = self.spheres.iter().map(|it| it.centre()[axis] + it.radius);
            (ends.fold(0.0, f64::max) + gap).min(own[axis])
        });
        let mut sources = [0; 3];
        for (axis, source) in ascending(limits).into_iter().zip(ascending(sides)) {
            sources[axis] = source;
        }
        let turn = |sphere: &Sphere| {
            let [x, y, z] = sources.map(|source| sphere.centre()[source]);
            Sphere { x, y, z, ..*sphere }
        };
        let [length, width, height] = sources.map(|source| sides[source]);
        Self {
            length,
            width,
            height,
            spheres: self.spheres.iter().map(turn).collect(),
        }
    }
}

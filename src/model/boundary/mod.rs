//! The one place where the solver knows a container: its walls, its volume, its wrapping, and how
//! its free size moves.
//!
//! There is no gap here: each sphere is larger by half of it, and each wall nearer by as much.
//! A flat or periodic axis runs from zero to its side, and a curved one is centred on zero.

mod cell;
mod curved;
mod round;
mod touch;

pub(crate) use cell::{Cell, HOME, Image};
pub(crate) use curved::CurvedWall;
use round::Round;
pub(crate) use touch::Touch;

use super::{Container, Point, Shape};

/// What bounds one axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Flat,
    Periodic,
    Curved,
}

/// One of a container's walls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wall {
    /// A face of the bounding box: at the low end of an axis, or at the `far` one.
    Face {
        axis: usize,
        far: bool,
    },
    Curved,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Boundary {
    pub axes: [Axis; 3],
    /// The sides that are given, and zero for the others.
    pub base: Point,
    /// One along each axis whose side is the free size, else zero.
    pub growth: Point,
    pub curved: Option<&'static dyn CurvedWall>,
}

impl Boundary {
    /// The inside of a container, less half the gap at each wall.
    pub fn new(container: &Container, gap: f64) -> Self {
        let curved: Option<&dyn CurvedWall> = match container.shape {
            Shape::Box | Shape::Cube => None,
            Shape::Cylinder => Some(&Round::<2>),
            Shape::Ball => Some(&Round::<3>),
        };
        let axes = [0, 1, 2].map(|axis| match container.wraps()[axis] {
            true => Axis::Periodic,
            false if curved.is_some_and(|wall| wall.bounds(axis)) => Axis::Curved,
            false => Axis::Flat,
        });
        let given = container.without_size();
        let sides = container.shape.size_names().map(|name| given.named(name));
        let outer = Self {
            axes,
            base: [0.0; 3],
            growth: sides.map(|side| f64::from(side.is_none())),
            curved,
        };
        let inner = |axis: usize| sides[axis].map_or(0.0, |side| side - outer.inset(axis, gap));
        Self {
            base: [0, 1, 2].map(inner),
            ..outer
        }
    }

    /// The same, measured in `unit`.
    pub fn scaled(self, unit: f64) -> Self {
        Self {
            base: self.base.map(|side| side / unit),
            ..self
        }
    }

    /// What a gap takes from the side along an axis.
    pub fn inset(&self, axis: usize, gap: f64) -> f64 {
        if self.axes[axis] == Axis::Periodic {
            0.0
        } else {
            gap
        }
    }

    /// Whether only the height is free.
    pub fn has_base(&self) -> bool {
        self.growth[0] == 0.0
    }

    /// Whether the free size is that of a lid, which can rest on the highest sphere.
    pub fn has_lid(&self) -> bool {
        self.has_base() && self.axes[2] == Axis::Flat
    }

    /// Whether this is the paper's box.
    pub fn is_box(&self) -> bool {
        self.has_base() && self.axes == [Axis::Flat; 3]
    }

    pub fn wraps(&self) -> bool {
        self.axes.contains(&Axis::Periodic)
    }

    /// How many axes grow with the free size.
    pub fn free_axes(&self) -> f64 {
        self.growth.iter().sum()
    }

    /// One along each axis of this kind, else zero.
    pub fn along(&self, kind: Axis) -> Point {
        self.axes.map(|axis| f64::from(axis == kind))
    }

    /// The bounding box.
    pub fn sides(&self, size: f64) -> Point {
        [0, 1, 2].map(|axis| self.base[axis] + self.growth[axis] * size)
    }

    /// Where the bounding box begins.
    pub fn corner(&self, size: f64) -> Point {
        let sides = self.sides(size);
        [0, 1, 2].map(|axis| match self.axes[axis] {
            Axis::Curved => -0.5 * sides[axis],
            _ => 0.0,
        })
    }

    pub fn cell(&self, size: f64) -> Cell {
        // A soft cell may be pushed through zero for a moment.
        let (sides, wraps) = (
            self.sides(size.max(f64::EPSILON)),
            self.along(Axis::Periodic),
        );
        Cell([0, 1, 2].map(|axis| sides[axis] * wraps[axis]))
    }

    /// The share of the bounding box that is inside.
    fn fullness(&self) -> f64 {
        self.curved.map_or(1.0, CurvedWall::fullness)
    }

    pub fn volume(&self, size: f64) -> f64 {
        self.fullness() * self.sides(size).iter().product::<f64>()
    }

    /// How fast the volume grows with the free size: the area on which a pressure acts.
    pub fn area(&self, size: f64) -> f64 {
        let [length, width, _] = self.sides(size);
        length * width * self.fullness() * self.free_axes()
    }

    /// The free size at which a `volume` of spheres has this `density`.
    pub fn size_for(&self, volume: f64, density: f64) -> f64 {
        let share = density * self.fullness();
        match self.has_base() {
            true => volume / (share * self.base[0] * self.base[1]),
            false => libm::cbrt(volume / share),
        }
    }

    pub fn walls(&self) -> impl Iterator<Item = Wall> {
        (self.faces(Axis::Flat)).chain(self.curved.map(|_| Wall::Curved))
    }

    /// The bounding box's faces across the axes of one kind.
    pub fn faces(&self, kind: Axis) -> impl Iterator<Item = Wall> {
        let axes = (0..3).filter(move |&axis| self.axes[axis] == kind);
        axes.flat_map(|axis| [false, true].map(|far| Wall::Face { axis, far }))
    }

    pub fn touch(&self, wall: Wall, point: Point, size: f64) -> Touch {
        let Wall::Face { axis, far } = wall else {
            let curved = self.curved.expect("only its own walls are asked for");
            let touch = curved.touch(point, self.sides(size)[0]);
            return Touch {
                per_size: touch.per_size * self.growth[0],
                ..touch
            };
        };
        let mut normal = [0.0; 3];
        normal[axis] = if far { -1.0 } else { 1.0 };
        let (side, growth) = (self.sides(size)[axis], self.growth[axis]);
        let (distance, per_size) = match (self.axes[axis], far) {
            (Axis::Curved, _) => (0.5 * side + normal[axis] * point[axis], 0.5 * growth),
            (_, true) => (side - point[axis], growth),
            (_, false) => (point[axis], 0.0),
        };
        Touch {
            distance,
            normal,
            per_size,
        }
    }

    /// Moves a sphere inside the walls that the free size does not move.
    pub fn confine(&self, centre: &mut Point, radius: f64) {
        for axis in (0..3).filter(|&axis| self.axes[axis] == Axis::Flat) {
            centre[axis] = centre[axis].max(radius);
            if self.growth[axis] == 0.0 {
                centre[axis] = centre[axis].min(self.base[axis] - radius);
            }
        }
        if let Some(curved) = self.curved.filter(|_| self.has_base()) {
            *centre = curved.confine(*centre, radius, self.base[0]);
        }
    }

    /// Moves a sphere inside all walls.
    pub fn hold(&self, mut centre: Point, radius: f64, size: f64) -> Point {
        let sides = self.sides(size);
        for axis in (0..3).filter(|&axis| self.axes[axis] == Axis::Flat) {
            centre[axis] = centre[axis].max(radius).min(sides[axis] - radius);
        }
        (self.curved).map_or(centre, |curved| curved.confine(centre, radius, sides[0]))
    }

    /// The least free size whose walls clear a sphere, and at which it clears its own images.
    pub fn least_size(&self, centre: Point, radius: f64) -> f64 {
        let least = |axis: usize| match (self.axes[axis], self.curved) {
            (Axis::Flat, _) => centre[axis] + radius,
            (Axis::Curved, Some(curved)) => curved.least_width(centre, radius),
            _ => 2.0 * radius,
        };
        let free = (0..3).filter(|&axis| self.growth[axis] > 0.0);
        free.map(least).fold(0.0, f64::max)
    }

    /// The stretch of `axis` that a sphere may cover, given its centre along the later axes.
    pub fn span(&self, axis: usize, centre: Point, radius: f64, size: f64) -> [f64; 2] {
        let sides = self.sides(size);
        match (self.axes[axis], self.curved) {
            (Axis::Curved, Some(curved)) => curved.span(axis, centre, radius, sides[0]),
            _ => [0.0, sides[axis]],
        }
    }

    /// A centre anywhere that a sphere fits, from `draw`s between zero and one.
    pub fn anywhere(&self, radius: f64, size: f64, mut draw: impl FnMut() -> f64) -> Point {
        /// Enough to be even. A sphere as wide as the container is then put in the middle.
        const MOST_TRIES: usize = 20;
        let (corner, sides) = (self.corner(size), self.sides(size));
        let mut in_bounding_box = || {
            [0, 1, 2].map(|axis| match self.axes[axis] {
                Axis::Periodic => sides[axis] * draw(),
                _ => corner[axis] + radius + (sides[axis] - 2.0 * radius) * draw(),
            })
        };
        let mut centre = in_bounding_box();
        let Some(curved) = self.curved else {
            return centre;
        };
        for _ in 0..MOST_TRIES {
            if curved.touch(centre, sides[0]).distance >= radius {
                break;
            }
            centre = in_bounding_box();
        }
        curved.confine(centre, radius, sides[0])
    }
}

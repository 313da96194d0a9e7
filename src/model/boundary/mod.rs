//! The one place where the solver knows a container: its walls, its volume, its wrapping, and how
//! its free size moves.
//!
//! There is no gap here: each sphere is larger by half of it, and each wall nearer by as much.
//! The faces of the bounding box and the wall of a cylinder or a ball are swept, for all spheres at
//! once. Any other wall is *listed*: a value of the [`Room`], asked about one sphere at a time.
//! A flat or periodic axis runs from zero to its side, and a curved one is centred on zero.

mod cell;
mod curved;
mod listed;
mod round;

use std::sync::Arc;

pub(crate) use cell::{Cell, HOME, Image};
pub(crate) use curved::CurvedWall;
use listed::Listed;
use round::Round;

use super::{Carton, Container, Instance, Point, Room, Touch};

/// What bounds one axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Flat,
    Periodic,
    Curved,
}

/// One of the walls of the bounding container.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// A face of the bounding box: at the low end of an axis, or at the `far` one.
    Face {
        axis: usize,
        far: bool,
    },
    Curved,
}

#[derive(Clone, Debug)]
pub(crate) struct Boundary {
    pub axes: [Axis; 3],
    /// The sides that are given, and zero for the others.
    pub base: Point,
    /// One along each axis whose side is the free size, else zero.
    pub growth: Point,
    /// How fast each side grows with the free size.
    pub slope: Point,
    pub curved: Option<&'static dyn CurvedWall>,
    /// Where the length and the width are free too. The base is then only nominal.
    pub carton: Option<Carton>,
    listed: Option<Listed>,
}

impl Boundary {
    /// The inside of an instance's container, in the user's units.
    pub fn of(instance: &Instance) -> Self {
        let gap = instance.gap();
        if let Some(carton) = Carton::of(&instance.container(), gap) {
            let radii = instance.radii().iter().map(|radius| radius + gap / 2.0);
            return Self {
                base: carton.nominal_base(radii),
                carton: Some(carton),
                ..Self::new(&Container::on_base(gap, gap), gap)
            };
        }
        let boundary = Self::in_room(&instance.room, instance.container().size(), gap);
        match instance.swells_from {
            Some(size) => boundary.swelling(size - boundary.inset(2, gap)),
            None => boundary,
        }
    }

    /// `whole` is the free size, where that is given.
    pub fn in_room(room: &Arc<Room>, whole: Option<f64>, gap: f64) -> Self {
        let listed = (!room.is_bare()).then(|| Listed {
            room: Arc::clone(room),
            unit: 1.0,
            gap,
            whole,
            true_size: None,
        });
        Self {
            listed,
            ..Self::new(&room.container(None), gap)
        }
    }

    /// The inside of a bare container, less half the gap at each wall.
    pub fn new(container: &Container, gap: f64) -> Self {
        let curved: Option<&dyn CurvedWall> = match container.shape.round_axes() {
            0 => None,
            2 => Some(&Round::<2>),
            _ => Some(&Round::<3>),
        };
        let axes = [0, 1, 2].map(|axis| match container.wraps()[axis] {
            true => Axis::Periodic,
            false if curved.is_some_and(|wall| wall.bounds(axis)) => Axis::Curved,
            false => Axis::Flat,
        });
        let given = container.without_size();
        let sides = container.shape.size_names().map(|name| given.named(name));
        let growth = sides.map(|side| f64::from(side.is_none()));
        let outer = Self {
            axes,
            base: [0.0; 3],
            growth,
            slope: growth,
            curved,
            carton: None,
            listed: None,
        };
        let inner = |axis: usize| sides[axis].map_or(0.0, |side| side - outer.inset(axis, gap));
        Self {
            base: [0, 1, 2].map(inner),
            ..outer
        }
    }

    /// The same, measured in `unit`.
    pub fn scaled(&self, unit: f64) -> Self {
        Self {
            base: self.base.map(|side| side / unit),
            carton: self.carton.map(|carton| carton.scaled(unit)),
            listed: self.listed.clone().map(|listed| Listed {
                unit: listed.unit * unit,
                true_size: listed.true_size.map(|size| size / unit),
                ..listed
            }),
            ..*self
        }
    }

    /// The box with a lid that bounds it at this size, with its corner at the origin.
    pub fn bounding_box(&self, size: f64) -> Self {
        let ([length, width, _], up) = (self.sides(size), [0.0, 0.0, 1.0]);
        Self {
            axes: (self.axes).map(|axis| {
                if axis == Axis::Curved {
                    Axis::Flat
                } else {
                    axis
                }
            }),
            base: [length, width, 0.0],
            growth: up,
            slope: up,
            curved: None,
            carton: None,
            listed: None,
        }
    }

    /// A carton as the plain box on one base; any other container as it is.
    pub fn on_base(&self, [length, width]: [f64; 2]) -> Self {
        Self {
            base: self.carton.map_or(self.base, |_| [length, width, 0.0]),
            carton: None,
            ..self.clone()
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
        self.has_base() && self.axes == [Axis::Flat; 3] && !self.is_shaped()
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
        [0, 1, 2].map(|axis| self.base[axis] + self.slope[axis] * size)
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
        self.usable_share(size) * self.fullness() * self.sides(size).iter().product::<f64>()
    }

    /// How fast the volume grows with the free size: the area on which a pressure acts.
    pub fn area(&self, size: f64) -> f64 {
        if self.is_shaped() {
            return self.shaped_area(size);
        }
        let [length, width, _] = self.sides(size);
        length * width * self.fullness() * self.free_axes()
    }

    /// The free size at which a `volume` of spheres has this `density`.
    pub fn size_for(&self, volume: f64, density: f64) -> f64 {
        if self.is_shaped() {
            return self.size_holding(volume / density);
        }
        let share = density * self.fullness();
        match self.has_base() {
            true => volume / (share * self.base[0] * self.base[1]),
            false => libm::cbrt(volume / share),
        }
    }

    pub fn walls(&self) -> impl Iterator<Item = Side> {
        (self.faces(Axis::Flat)).chain(self.curved.map(|_| Side::Curved))
    }

    /// The bounding box's faces across the axes of one kind.
    pub fn faces(&self, kind: Axis) -> impl Iterator<Item = Side> {
        let axes = (0..3).filter(move |&axis| self.axes[axis] == kind);
        axes.flat_map(|axis| [false, true].map(|far| Side::Face { axis, far }))
    }

    pub fn touch(&self, wall: Side, point: Point, size: f64) -> Touch {
        let Side::Face { axis, far } = wall else {
            let curved = self.curved.expect("only its own walls are asked for");
            let touch = curved.touch(point, self.sides(size)[0]);
            return Touch {
                per_size: touch.per_size * self.slope[0],
                wall: Touch::CURVED,
                ..touch
            };
        };
        let mut normal = [0.0; 3];
        normal[axis] = if far { -1.0 } else { 1.0 };
        let (side, growth) = (self.sides(size)[axis], self.slope[axis]);
        let (distance, per_size) = match (self.axes[axis], far) {
            (Axis::Curved, _) => (0.5 * side + normal[axis] * point[axis], 0.5 * growth),
            (_, true) => (side - point[axis], growth),
            (_, false) => (point[axis], 0.0),
        };
        Touch {
            distance,
            normal,
            per_size,
            wall: 2 * axis as u32 + u32::from(far),
            part: 0,
        }
    }

    /// Moves a sphere inside the walls of the bounding container that the free size does not move.
    pub fn confine(&self, centre: &mut Point, radius: f64) {
        for axis in (0..3).filter(|&axis| self.axes[axis] == Axis::Flat) {
            centre[axis] = centre[axis].max(radius);
            if self.growth[axis] == 0.0 {
                let sides = self.carton.map_or(self.base, |carton| carton.limits);
                centre[axis] = centre[axis].min(sides[axis] - radius);
            }
        }
        if let Some(curved) = self.curved.filter(|_| self.has_base()) {
            *centre = curved.confine(*centre, radius, self.base[0]);
        }
    }

    /// Moves a sphere inside all walls. Among listed ones it may find no place: see [`admits`](Self::admits).
    pub fn hold(&self, mut centre: Point, radius: f64, size: f64) -> Point {
        if self.is_shaped() {
            return self.project(centre, radius, size);
        }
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
        if self.is_shaped() {
            return self.anywhere_shaped(radius, size, draw);
        }
        let sides = self.sides(size);
        let mut centre = self.in_bounding_box(radius, size, &mut draw);
        let Some(curved) = self.curved else {
            return centre;
        };
        for _ in 0..MOST_TRIES {
            if curved.touch(centre, sides[0]).distance >= radius {
                break;
            }
            centre = self.in_bounding_box(radius, size, &mut draw);
        }
        curved.confine(centre, radius, sides[0])
    }

    fn in_bounding_box(&self, radius: f64, size: f64, mut draw: impl FnMut() -> f64) -> Point {
        let (corner, sides) = (self.corner(size), self.sides(size));
        [0, 1, 2].map(|axis| match self.axes[axis] {
            Axis::Periodic => sides[axis] * draw(),
            _ => corner[axis] + radius + (sides[axis] - 2.0 * radius) * draw(),
        })
    }
}

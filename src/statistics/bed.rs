//! A packing as a [`Boundary`] sees it: in its coordinates, with the gap grown into the spheres.

use std::sync::Arc;

use crate::geometry::PairFinder;
use crate::geometry::vector::distance_squared;
use crate::model::{Boundary, Point, Room, Sphere, Verified};

pub(super) struct Bed {
    pub boundary: Boundary,
    pub room: Arc<Room>,
    /// The boundary's free size.
    pub size: f64,
    /// The share of the bounding box that is inside.
    pub fullness: f64,
    pub gap: f64,
    pub centres: Vec<Point>,
    /// Each larger by half the gap.
    pub radii: Vec<f64>,
}

impl Bed {
    pub fn of(packing: &Verified, gap: f64) -> Self {
        Self::in_room(&packing.room, packing.height, gap, &packing.spheres)
    }

    fn in_room(room: &Arc<Room>, height: f64, gap: f64, spheres: &[Sphere]) -> Self {
        let sides = room.container(Some(height)).sides();
        let [length, width, _] = sides.expect("the container is whole");
        let boundary = Boundary::in_room(room, Some(height), gap);
        let size = height - boundary.inset(2, gap);
        let corner = boundary.corner(size);
        let shift = [0, 1, 2].map(|axis| corner[axis] - boundary.inset(axis, gap) / 2.0);
        let centre = |sphere: &Sphere| {
            let at = room.coordinates.upright(sphere.centre());
            [0, 1, 2].map(|axis| at[axis] + shift[axis])
        };
        Self {
            boundary,
            room: Arc::clone(room),
            size,
            fullness: room.volume(height) / (length * width * height),
            gap,
            centres: spheres.iter().map(centre).collect(),
            radii: (spheres.iter().map(|sphere| sphere.radius + gap / 2.0)).collect(),
        }
    }

    pub fn sides(&self) -> Point {
        self.boundary.sides(self.size)
    }

    pub fn volume(&self) -> f64 {
        self.fullness * self.sides().iter().product::<f64>()
    }

    /// Each centre with its radius.
    pub fn spheres(&self) -> impl Iterator<Item = (Point, f64)> {
        self.centres.iter().copied().zip(self.radii.iter().copied())
    }

    /// Visits each pair whose centres are nearer than the sum of their reaches, with that distance.
    /// In a periodic cell it does so for each image, a sphere's own among them.
    pub fn close_pairs(
        &self,
        reach: impl Fn(f64) -> f64,
        mut visit: impl FnMut(usize, usize, f64),
    ) {
        let cell = self.boundary.cell(self.size);
        let balls = self
            .spheres()
            .map(|(centre, radius)| (centre, reach(radius)));
        PairFinder::default().find_in(cell, balls, |first, second, image| {
            let other = cell.shifted(self.centres[second], image);
            visit(
                first,
                second,
                distance_squared(self.centres[first], other).sqrt(),
            );
        });
    }
}

#[cfg(test)]
impl Bed {
    pub fn new(container: impl Into<crate::Enclosure>, gap: f64, spheres: &[Sphere]) -> Self {
        let whole = container.into().whole();
        let size = whole.size().unwrap();
        Self::in_room(&Room::new(whole, true).unwrap(), size, gap, spheres)
    }

    /// The spheres of a simple cubic lattice, `side` to an edge.
    pub fn lattice_spheres(side: usize, radius: f64) -> Vec<Sphere> {
        let spheres = (0..side.pow(3)).map(|index| {
            let cell = [index % side, index / side % side, index / side / side];
            let [x, y, z] = cell.map(|step| (2 * step + 1) as f64 * radius);
            Sphere { radius, x, y, z }
        });
        spheres.collect()
    }

    /// That lattice, which fills its box exactly.
    pub fn lattice(side: usize, radius: f64, periodic: Option<crate::Periodic>) -> Self {
        let edge = 2.0 * radius * side as f64;
        let container = crate::Container {
            periodic,
            ..crate::Container::on_base(edge, edge).with_size(edge)
        };
        Self::new(container, 0.0, &Self::lattice_spheres(side, radius))
    }
}

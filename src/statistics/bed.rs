//! A packing as a [`Boundary`] sees it: in its coordinates, with the gap grown into the spheres.

use crate::geometry::PairFinder;
use crate::geometry::vector::distance_squared;
use crate::model::{Boundary, Container, Point, Sphere};

pub(super) struct Bed {
    pub boundary: Boundary,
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
    pub fn new(container: Container, gap: f64, spheres: &[Sphere]) -> Self {
        let whole = container.sides().zip(container.volume());
        let ([length, width, height], volume) = whole.expect("the container is whole");
        let boundary = Boundary::new(&container, gap);
        let size = height - boundary.inset(2, gap);
        let corner = boundary.corner(size);
        let shift = [0, 1, 2].map(|axis| corner[axis] - boundary.inset(axis, gap) / 2.0);
        Self {
            boundary,
            size,
            fullness: volume / (length * width * height),
            gap,
            centres: (spheres.iter())
                .map(|at| [at.x + shift[0], at.y + shift[1], at.z + shift[2]])
                .collect(),
            radii: spheres
                .iter()
                .map(|sphere| sphere.radius + gap / 2.0)
                .collect(),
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
        let container = Container {
            periodic,
            ..Container::on_base(edge, edge).with_size(edge)
        };
        Self::new(container, 0.0, &Self::lattice_spheres(side, radius))
    }
}

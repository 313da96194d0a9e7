//! The gaps between spheres and what surrounds them, and how moves change them.
//!
//! Moves and loads have a point for each sphere, then one for the free size, of which only z counts.

use super::cholesky::{AXES, Stiffness, links};
use crate::geometry::vector::{dot, subtract};
use crate::model::{Contact, HOME, Image, Layout, Point, Problem, Side, Surface};
use crate::work::Meter;

/// Along each axis, the near face and the far one.
const FACES: [[Surface; 2]; 3] = [
    [Surface::Left, Surface::Right],
    [Surface::Front, Surface::Back],
    [Surface::Floor, Surface::Lid],
];

/// What lies across a gap.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Other {
    Wall(Side),
    Sphere(usize, Image),
}

/// One constraint, to first order.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub sphere: usize,
    pub other: Other,
    /// The other's place among the moves, if it is another sphere.
    pub partner: Option<usize>,
    /// The direction in which the sphere widens the gap; zero if the gap is to its own image.
    pub normal: Point,
    /// How fast the free size widens it.
    pub per_size: f64,
    pub width: f64,
}

impl Gap {
    pub fn new(problem: &Problem, layout: &Layout, sphere: usize, other: Other) -> Self {
        let (boundary, centre) = (&problem.boundary, layout.centres[sphere]);
        let (partner, normal, per_size, distance) = match other {
            Other::Wall(wall) => {
                let touch = boundary.touch(wall, centre, layout.size);
                (None, touch.normal, touch.per_size, touch.distance)
            }
            Other::Sphere(index, image) => {
                let far = boundary
                    .cell(layout.size)
                    .shifted(layout.centres[index], image);
                let apart = subtract(centre, far);
                let distance = dot(apart, apart).sqrt();
                let normal = apart.map(|value| value / distance);
                let drift = [0, 1, 2].map(|axis| f64::from(image[axis]) * boundary.growth[axis]);
                let partner = (index != sphere).then_some(index);
                let own = partner.map_or([0.0; 3], |_| normal);
                (
                    partner,
                    own,
                    -dot(normal, drift),
                    distance - problem.radii[index],
                )
            }
        };
        Self {
            sphere,
            other,
            partner,
            normal,
            per_size,
            width: distance - problem.radii[sphere],
        }
    }

    pub fn is_curved(&self) -> bool {
        self.other == Other::Wall(Side::Curved)
    }

    /// How much these moves widen the gap.
    pub fn widening(&self, moves: &[Point]) -> f64 {
        let partner = self.partner.map_or([0.0; 3], |partner| moves[partner]);
        dot(self.normal, subtract(moves[self.sphere], partner))
            + self.per_size * moves[moves.len() - 1][2]
    }

    /// Adds a spring that resists its widening.
    pub fn stiffen(&self, matrix: &mut Stiffness, rate: f64) {
        matrix.add_geared_spring(
            (self.sphere, self.partner),
            (self.normal, self.per_size),
            rate,
        );
    }

    /// Adds what a `force` in it does to second order: a curved wall holds a sphere that moves
    /// along it, and another sphere throws it off.
    pub fn bend(&self, problem: &Problem, layout: &Layout, matrix: &mut Stiffness, force: f64) {
        if let Some(other) = self.partner {
            let rate = -force / (problem.radii[self.sphere] + problem.radii[other]);
            for axis in AXES {
                let along = dot(axis, self.normal);
                let across = subtract(axis, self.normal.map(|part| along * part));
                matrix.add_spring(self.sphere, self.partner, across, rate);
            }
        } else if let Some(wall) = problem.boundary.curved.filter(|_| self.is_curved()) {
            for bend in wall.bends(layout.centres[self.sphere]) {
                matrix.add_spring(self.sphere, None, bend, force);
            }
        }
    }

    pub fn contact(&self, force: f64) -> Contact {
        let (other, image) = match self.other {
            Other::Sphere(index, image) => {
                (Surface::Sphere(index), (image != HOME).then_some(image))
            }
            Other::Wall(_) => {
                let steepest = |one: &usize, other: &usize| {
                    self.normal[*one]
                        .abs()
                        .total_cmp(&self.normal[*other].abs())
                };
                let axis = (0..3).max_by(steepest).unwrap_or_default();
                (FACES[axis][usize::from(self.normal[axis] < 0.0)], None)
            }
        };
        Contact {
            sphere: self.sphere,
            other,
            curved: self.is_curved(),
            image,
            force,
        }
    }
}

/// A gap that carries force.
#[derive(Clone, Copy)]
pub(super) struct Loaded {
    pub gap: Gap,
    pub force: f64,
    /// The width that a press left it.
    pub play: f64,
}

/// The net load on each sphere and the free size from a force in each gap, and `lid_force` on the size.
pub(super) fn net_loads(
    gaps: &[Gap],
    forces: impl Iterator<Item = f64>,
    spheres: usize,
    lid_force: f64,
) -> Vec<Point> {
    let mut loads = vec![[0.0; 3]; spheres + 1];
    for (gap, force) in gaps.iter().zip(forces) {
        let push = gap.normal.map(|value| value * force);
        loads[gap.sphere] = subtract(loads[gap.sphere], push.map(|value| -value));
        if let Some(partner) = gap.partner {
            loads[partner] = subtract(loads[partner], push);
        }
        loads[spheres][2] += gap.per_size * force;
    }
    loads[spheres][2] -= lid_force;
    loads
}

/// A matrix with room for a spring in each gap.
pub(super) async fn network(gaps: &[Gap], spheres: usize, meter: &Meter) -> Stiffness {
    let links = (gaps.iter()).flat_map(|gap| links(gap.sphere, gap.partner, gap.per_size, spheres));
    Stiffness::new(spheres + 1, links, meter).await
}

/// The layout after `scale` times these moves.
pub(super) fn moved(layout: &Layout, moves: &[Point], scale: f64) -> Layout {
    let centres = layout.centres.iter().zip(moves);
    Layout {
        centres: centres
            .map(|(&centre, step)| subtract(centre, step.map(|value| -scale * value)))
            .collect(),
        size: layout.size + scale * moves[layout.centres.len()][2],
    }
}

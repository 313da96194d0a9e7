//! Finds where a sphere would fit best among the others.

use rand::RngExt;
use wide::f32x4;

use super::Bed;
use super::bed::{centre_of, lanes, site};
use super::kernel::{TINY, Wrap};
use super::neighbours::fill_columns;
use crate::local::lbfgs::Lanes;
use crate::model::{Axis, Boundary, Point, Problem};
use crate::tuning::dynamics::*;
use crate::work::{Meter, Random};

pub(crate) struct HoleFinder {
    boundary: Boundary,
    columns: Vec<[f32x4; 4]>,
}

/// A place for a sphere.
pub(crate) struct Hole {
    pub centre: Point,
    /// ½ Σ overlap² of the sphere there.
    pub energy: f64,
}

impl HoleFinder {
    /// Each probe looks at every sphere, so it is of no use in a larger bed.
    pub const MOST_SPHERES: usize = 400;

    pub fn new(problem: &Problem) -> Self {
        Self {
            boundary: problem.boundary.clone(),
            columns: Vec::new(),
        }
    }

    /// The roomiest place for a sphere that `probes` random tries lead to.
    pub fn find(
        &mut self,
        bed: &Bed,
        radius: f32,
        probes: usize,
        random: &mut Random,
        meter: &Meter,
    ) -> Hole {
        fill_columns(&mut self.columns, &bed.sites[..bed.count()]);
        let (boundary, size) = (&self.boundary, bed.size());
        let (corner, sides) = (lanes(boundary.corner(size)), lanes(boundary.sides(size)));
        let sides = sides + Bed::widening(&bed.sites);
        let periodic = lanes(boundary.along(Axis::Periodic));
        let inset = f32x4::splat(radius) * (f32x4::ONE - periodic);
        let (low, high) = (corner + inset, corner + sides - inset);
        let wrap = Wrap::new(sides * periodic);
        let mut best = Hole {
            centre: centre_of(low),
            energy: f64::INFINITY,
        };
        for _ in 0..probes {
            let mut probe = low + (high - low) * site([(); 3].map(|()| random.random()), 0.0);
            if boundary.is_shaped() {
                probe = lanes(boundary.anywhere(radius.into(), size, || random.random()));
            }
            for _ in 0..PUSHES {
                let mut depth = 0.0;
                if boundary.is_shaped() {
                    let held = boundary.hold(centre_of(probe), radius.into(), size);
                    (probe, depth) = (lanes(held), boundary.depth(held, radius.into(), size));
                    meter.charge(3 * boundary.ticks());
                } else if let Some(wall) = boundary.curved {
                    let width = centre_of(sides)[0];
                    probe = lanes(wall.confine(centre_of(probe), radius.into(), width));
                }
                let (energy, push) = match boundary.wraps() {
                    true => push_on::<true>(probe, radius, &self.columns, wrap),
                    false => push_on::<false>(probe, radius, &self.columns, wrap),
                };
                let energy = energy + 0.5 * depth * depth;
                if energy < best.energy {
                    best = Hole {
                        centre: centre_of(probe),
                        energy,
                    };
                }
                probe = (probe + push * f32x4::splat(GIVE))
                    .fast_max(low)
                    .fast_min(high);
            }
            meter.charge((PUSHES * (3 * self.columns.len() + 15)) as u64);
            if best.energy == 0.0 {
                break;
            }
        }
        best
    }
}

/// ½ Σ overlap² of a probe, and the force on it.
fn push_on<const WRAPS: bool>(
    probe: f32x4,
    radius: f32,
    columns: &[[f32x4; 4]],
    wrap: Wrap,
) -> (f64, f32x4) {
    let [x, y, z, _] = probe.to_array().map(f32x4::splat);
    let (mut squares, mut force) = (f32x4::ZERO, [f32x4::ZERO; 3]);
    for column in columns {
        let [x, y, z] = wrap.nearest::<WRAPS>([x - column[0], y - column[1], z - column[2]]);
        let distance = (x * x + y * y + z * z + f32x4::splat(TINY)).sqrt();
        let overlap = (column[3] + f32x4::splat(radius) - distance).fast_max(f32x4::ZERO);
        squares += overlap * overlap;
        let scale = overlap / distance;
        force = [
            force[0] + x * scale,
            force[1] + y * scale,
            force[2] + z * scale,
        ];
    }
    (
        0.5 * squares.total(),
        site(force.map(|lanes| lanes.total() as f32), 0.0),
    )
}

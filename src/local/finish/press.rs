//! Presses of the lid: the best moves within a short reach, and the contacts that they end on.
//!
//! Two spheres are never nearer than their linearised gap says, so a press makes no overlap.

use rand::RngExt;

use super::gaps::{Gap, Loaded, Other, moved};
use super::interior::Programme;
use crate::geometry::PairFinder;
use crate::model::{Axis, Layout, Problem, Side};
use crate::work::{Meter, Random, random_stream};

/// At first no sphere moves further than this share of its radius, so dust has few neighbours.
const FIRST_TRUST: f64 = 0.25;
/// A sphere's trust radius grows by this factor whenever it makes up this share of what holds the lid.
const TRUST_GROWTH: f64 = 3.0;
const TAUT_SHARE: f64 = 0.01;
/// Each limit on a move is drawn from these shares of the reach. Uneven limits push every sphere
/// that nothing holds off centre, and so off any saddle.
const LIMIT_SHARES: std::ops::Range<f64> = 0.5..1.0;
/// Where walls are nearer than the limits, this share of the radius breaks the symmetry instead.
/// The linearised gaps lose its square, which is under the rounding.
const SHAKE: f64 = 1e-8;
/// Every gap is eased by this many roundings of a coordinate, so that exact fits have an interior.
const EASING: f64 = 4.0;
/// A sphere with less room than this share of its radius cannot follow a curved wall. The faces of
/// the bounding box hold it as well.
const SNUG: f64 = 1e-12;
/// The limits are what holds the lid once they cost this many times the shortfall.
const LIMITED: f64 = 20.0;
/// The iterations end within this factor of the products that they aim for.
const NEAR_ENOUGH: f64 = 2.0;
const MOST_ITERATIONS: usize = 40;

/// A packing under the lid.
pub(super) struct Press<'a> {
    problem: &'a Problem,
    pub layout: Layout,
    /// Each sphere's longest move.
    trust_radii: Vec<f64>,
    random: Random,
}

impl<'a> Press<'a> {
    pub fn new(problem: &'a Problem, start: &Layout) -> Self {
        let mut random = random_stream(0, 0);
        let mut layout = start.clone();
        for (centre, radius) in layout.centres.iter_mut().zip(&problem.radii) {
            *centre = centre.map(|value| value + radius * random.random_range(-SHAKE..SHAKE));
        }
        let trust_radii = problem
            .radii
            .iter()
            .map(|radius| FIRST_TRUST * radius)
            .collect();
        Self {
            problem,
            layout,
            trust_radii,
            random,
        }
    }

    /// Lowers the lid as far as moves within `reach` allow, until force times width is `blur`
    /// squared in every gap. Gives those gaps, or none if a longer reach would have gone lower.
    pub async fn press(&mut self, reach: f64, blur: f64, meter: &Meter) -> Option<Vec<Loaded>> {
        let problem = self.problem;
        let cell = problem.boundary.cell(self.layout.size);
        (self.layout.centres.iter_mut()).for_each(|centre| *centre = cell.wrap(*centre));
        let easing = EASING * rounding(problem, &self.layout);
        let (mut gaps, limits) = self.within_reach(reach, meter);
        let real = gaps.len();
        gaps.extend(limits);
        gaps.iter_mut().for_each(|gap| gap.width += easing);
        let start = self.layout.clone();
        let mut programme = Programme::new(problem, &start, &gaps, reach, meter).await;
        let mut limited = false;
        for _ in 0..MOST_ITERATIONS {
            programme.iterate(blur * blur, meter).await;
            let limits = gaps.iter().zip(&programme.now.forces).skip(real);
            let cost: f64 = limits.map(|(limit, force)| limit.width * force).sum();
            limited = cost > LIMITED * programme.shortfall();
            if limited {
                self.loosen(&gaps[real..], &programme.now.forces[real..], cost);
            }
            if limited || programme.shortfall() < NEAR_ENOUGH * blur * blur * gaps.len() as f64 {
                break;
            }
        }
        let end = programme.now;
        self.layout = moved(&self.layout, &end.moves, 1.0);
        let loaded = (0..real).map(|index| Loaded {
            gap: gaps[index],
            force: end.forces[index],
            play: (end.openings[index] - easing).max(0.0),
        });
        (!limited).then(|| loaded.collect())
    }

    /// A small sphere caught between large ones must go as far as they do.
    fn loosen(&mut self, limits: &[Gap], forces: &[f64], cost: f64) {
        for (limit, force) in limits.iter().zip(forces) {
            let trust = &mut self.trust_radii[limit.sphere];
            if limit.width * force > TAUT_SHARE * cost && limit.width > LIMIT_SHARES.start * *trust
            {
                *trust *= TRUST_GROWTH;
            }
        }
    }

    /// The gaps that moves within reach could close, and the limits on moves, as still walls.
    fn within_reach(&mut self, reach: f64, meter: &Meter) -> (Vec<Gap>, Vec<Gap>) {
        let (problem, layout) = (self.problem, &self.layout);
        let boundary = &problem.boundary;
        let diagonal = 3.0_f64.sqrt();
        let reach_of = |sphere: usize| reach.min(self.trust_radii[sphere]);
        let (mut gaps, mut limits) = (Vec::new(), Vec::new());
        let gap_to = |sphere, wall| Gap::new(problem, layout, sphere, Other::Wall(wall));
        for (sphere, &radius) in problem.radii.iter().enumerate() {
            let snug = boundary.sides(layout.size)[0] < 2.0 * radius * (1.0 + SNUG);
            for (axis, far) in (0..3).flat_map(|axis| [(axis, false), (axis, true)]) {
                let gap = gap_to(sphere, Side::Face { axis, far });
                let width = reach_of(sphere) * self.random.random_range(LIMIT_SHARES);
                let is_wall = match boundary.axes[axis] {
                    Axis::Flat => true,
                    Axis::Curved => snug,
                    Axis::Periodic => false,
                };
                let near = is_wall && gap.width < width + gap.per_size * reach;
                if near {
                    gaps.push(gap);
                }
                if gap.per_size > 0.0 || !near {
                    limits.push(Gap {
                        per_size: 0.0,
                        width,
                        ..gap
                    });
                }
            }
            if boundary.curved.is_some() && !snug {
                let gap = gap_to(sphere, Side::Curved);
                let near = gap.width < diagonal * reach_of(sphere) + gap.per_size * reach;
                gaps.extend(near.then_some(gap));
            }
        }
        // A lid cannot fall further than the sphere under it, but other sizes need a limit.
        if !boundary.has_lid() {
            limits.push(Gap {
                normal: [0.0; 3],
                per_size: 1.0,
                width: reach,
                ..gap_to(0, Side::Face { axis: 2, far: true })
            });
        }
        let drift = if boundary.axes[2] == Axis::Periodic {
            0.5 * reach
        } else {
            0.0
        };
        let balls = (layout.centres.iter().enumerate()).map(|(sphere, &centre)| {
            (
                centre,
                problem.radii[sphere] + diagonal * (reach_of(sphere) + drift),
            )
        });
        let cell = boundary.cell(layout.size);
        meter.charge(
            PairFinder::default().find_in(cell, balls, |first, second, image| {
                let gap = Gap::new(problem, layout, first, Other::Sphere(second, image));
                // Nothing changes a sphere's gap to its own image along a given side.
                gaps.extend((first != second || gap.per_size != 0.0).then_some(gap));
            }),
        );
        (gaps, limits)
    }
}

/// The rounding of the largest coordinate.
fn rounding(problem: &Problem, layout: &Layout) -> f64 {
    let coordinates = layout.centres.as_flattened().iter().copied();
    f64::EPSILON
        * coordinates
            .map(f64::abs)
            .fold(problem.largest_radius, f64::max)
}

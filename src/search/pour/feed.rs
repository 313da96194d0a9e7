//! Lets the spheres in, in their order, as an even rain from a little above the bed.

use rand::RngExt;

use crate::construct::Insertion;
use crate::local::soft::granular::Granular;
use crate::model::{Axis, MAX_SPHERES, Point, Problem, volume_of};
use crate::tuning::granular::TERMINAL_SPEED;
use crate::tuning::pouring::*;
use crate::work::{Meter, Random};

/// A sphere looks for a place in the sheet this often, and then ever further above and below it.
const TRIES_IN_THE_SHEET: usize = 40;
const MOST_TRIES: usize = 2000;
/// How far above at last, in the largest radius: where the steepest hopper is wide enough.
const HIGHEST: f64 = 64.0;
/// The measured cost.
const TICKS_PER_TRY: u64 = 60;
/// All spheres are of one material.
pub(super) const DENSITY: f64 = 1.0;

pub(super) struct Feed<'a> {
    problem: &'a Problem,
    size: f64,
    insertion: Insertion<'a>,
    /// How many spheres are in.
    pub count: usize,
    /// The volume that may still be let in. A large sphere leaves a debt.
    allowance: f64,
}

impl<'a> Feed<'a> {
    /// For a container of this free size, which has the first `count` spheres.
    pub async fn new(problem: &'a Problem, size: f64, count: usize, meter: &Meter) -> Self {
        Self {
            problem,
            size,
            insertion: Insertion::new(problem, size, std::iter::empty(), meter).await,
            count,
            allowance: 0.0,
        }
    }

    pub fn left(&self) -> usize {
        self.problem.count().min(MAX_SPHERES) - self.count
    }

    /// Lets in the sheet of rain that falls in one leg. False if a sphere finds no room.
    pub async fn sheet(
        &mut self,
        granular: &mut Granular,
        surface: f64,
        random: &mut Random,
        meter: &Meter,
    ) -> bool {
        let Problem {
            boundary,
            radii,
            largest_radius,
            ..
        } = self.problem;
        let (corner, sides) = (boundary.corner(self.size), boundary.sides(self.size));
        let speed = TERMINAL_SPEED;
        let (roof, length) = (corner[2] + sides[2], granular.scales.length);
        let thickness = speed * LEG * length;
        let deepest = (surface.min(roof - thickness) - 2.0 * largest_radius).max(corner[2]);
        let around = granular
            .above(deepest)
            .filter(|grain| grain.centre[2] + grain.radius > deepest);
        (self.insertion).restart(
            around.map(|grain| (grain.index as usize, grain.centre)),
            meter,
        );
        self.allowance = self.allowance.min(0.0) + RAIN_DENSITY * sides[0] * sides[1] * thickness;
        while self.allowance > 0.0 && self.left() > 0 {
            let radius = radii[self.count];
            let highest = (surface + HEADROOM * length + thickness + radius).min(roof - radius);
            let lowest = (highest - thickness).max(corner[2] + radius);
            let levels = |further: f64| {
                let below = lowest - further * (lowest - deepest - radius).max(0.0);
                let above = highest + further * further * HIGHEST * largest_radius;
                [below, above.min(roof - radius)]
            };
            let Some(centre) = self.find_place(levels, random, meter) else {
                return false;
            };
            granular.add(self.count, (centre, radius), DENSITY, [0.0, 0.0, -speed]);
            self.count += 1;
            meter.spend(0).await;
        }
        true
    }

    /// A free centre for the next sphere. `levels` gives the heights to look between, for a share of the search.
    fn find_place(
        &mut self,
        levels: impl Fn(f64) -> [f64; 2],
        random: &mut Random,
        meter: &Meter,
    ) -> Option<Point> {
        let (boundary, radius) = (&self.problem.boundary, self.problem.radii[self.count]);
        let (corner, sides) = (boundary.corner(self.size), boundary.sides(self.size));
        let mut has_been_inside = false;
        for attempt in 0..MOST_TRIES {
            let further = attempt.saturating_sub(TRIES_IN_THE_SHEET) as f64 / MOST_TRIES as f64;
            let [low, high] = levels(further);
            let centre = [0, 1, 2].map(|axis| {
                let [from, to] = match boundary.axes[axis] {
                    _ if axis == 2 => [low, high],
                    Axis::Periodic => [0.0, sides[axis]],
                    _ => [corner[axis] + radius, corner[axis] + sides[axis] - radius],
                };
                from + (to - from) * random.random::<f64>()
            });
            meter.charge(TICKS_PER_TRY + boundary.ticks());
            // Rain that misses the container is lost, so the rest is as dense in any shape.
            if !has_been_inside && attempt < TRIES_IN_THE_SHEET {
                self.allowance -= volume_of(radius);
            }
            if boundary.admits(centre, radius, self.size) {
                has_been_inside = true;
                if self.insertion.insert_at(self.count, centre, meter) {
                    return Some(centre);
                }
            }
        }
        None
    }
}

//! Parts soft spheres until hard ones fit, in time that grows linearly with their number.
//!
//! Each sphere gets a margin, and the pressure falls gently until no overlap exceeds the margins.
//! Those that carry more load than the rest get wider ones, so that they do not decide for all.

use wide::f32x4;

use super::bed::{centre_of, lanes, radius_of, site};
use super::neighbours::Strays;
use super::{Bed, Quench};
use crate::local::decompression::{coarseness, falling};
use crate::model::{Axis, Problem};
use crate::tuning::parting::*;
use crate::work::Meter;

/// Far above any sound bed. One that will not part grows without end, and each layer takes memory.
const MOST_LAYERS: f64 = 100_000.0;

impl Quench {
    /// The measured cost of an iteration for each sphere, with its share of renewed lists.
    const ITERATION_TICKS: f64 = 40.0;

    /// What even the most hurried parting takes. Small spheres have more neighbours in their skin.
    pub fn least_parting_ticks(problem: &Problem) -> f64 {
        let iterations = FEWEST_ITERATIONS + USUAL_STAGES * LEG;
        iterations * Self::ITERATION_TICKS * problem.count() as f64 / coarseness(problem)
    }

    /// Parts the spheres in about `ticks`, and the more there are, the closer they end.
    /// `passed` is the share of its time that is gone. The bed's radii are left too large.
    pub async fn part(
        &mut self,
        bed: &mut Bed,
        ticks: f64,
        passed: impl Fn() -> f64,
        meter: &Meter,
    ) {
        let spheres = bed.count();
        let iterations = (ticks / (Self::ITERATION_TICKS * spheres as f64))
            .clamp(FEWEST_ITERATIONS, MOST_ITERATIONS);
        self.field.narrow(0.0);
        let rounding = self.field.rounding(&bed.sites);
        let margin = MARGIN_ITERATIONS / iterations + 2.0 * rounding;
        let hard: Vec<f32> = (bed.sites.iter())
            .map(|&sphere| radius_of(sphere) + rounding as f32)
            .collect();
        for sphere in &mut bed.sites[..spheres] {
            *sphere += site([0.0; 3], margin as f32);
        }
        let pressure = LAST_PRESSURE * margin;
        // What an iteration costs is only guessed, so the time decides, within limits.
        let pace =
            |done: f64| passed().max(done / (MOST_OVER_PLAN * iterations)) / DECOMPRESSION_SHARE;
        let whole = self.decompress(bed, pressure, pace, meter).await / DECOMPRESSION_SHARE;
        let leg = (1.0 - DECOMPRESSION_SHARE) * whole / USUAL_STAGES;
        let mut stretch = STRETCH * margin;
        for stage in 0..MOST_STAGES {
            self.field.held = true;
            let is_late = passed() > 1.0;
            let leg = if is_late { leg.min(LEG) } else { leg };
            self.ease(bed, leg as usize, meter).await;
            self.field.held = false;
            let overlaps = self.hard_overlaps(bed, &hard);
            let overlapping = overlaps.iter().filter(|&&overlap| overlap > 0.0).count();
            if overlapping == 0 {
                break;
            }
            for (sphere, overlap) in bed.sites[..spheres].iter_mut().zip(&overlaps) {
                *sphere += site([0.0; 3], WIDENING as f32 * overlap.min(margin as f32));
            }
            self.field.pressure /= EASING;
            if is_late || stage as f64 >= HURRY_FROM * USUAL_STAGES {
                // The last few overlaps need little room.
                let strain = stretch * (overlapping as f64 / spheres as f64).sqrt().sqrt();
                match self.field.boundary.has_base() && bed.size() < MOST_LAYERS {
                    true => bed.open_layers(|index| overlaps[index] > 0.0, strain),
                    false => bed.stretch(self.field.boundary.growth, strain),
                }
                stretch *= STRETCH_GROWTH[usize::from(is_late)];
            }
        }
    }

    /// Lowers the pressure to `last`, and counts the iterations. `pace` says what share of the way
    /// it should be after so many.
    pub async fn decompress(
        &mut self,
        bed: &mut Bed,
        last: f64,
        pace: impl Fn(f64) -> f64,
        meter: &Meter,
    ) -> f64 {
        self.field.narrow(0.0);
        self.field.held = true;
        let (mut done, mut share) = (0.0, 0.0);
        while share < 1.0 {
            done += LEG;
            share = pace(done).min(1.0);
            self.field.pressure = falling([FIRST_PRESSURE.max(last), last], share);
            self.ease(bed, LEG as usize, meter).await;
        }
        self.field.held = false;
        done
    }

    /// Each site's deepest overlap, if it had its `hard` radius and were moved inside the walls.
    pub(super) fn hard_overlaps(&mut self, bed: &Bed, hard: &[f32]) -> Vec<f32> {
        let field = &mut self.field;
        field.refresh(&bed.sites, Strays::NONE);
        let (boundary, sides) = (&field.boundary, field.sides(&bed.sites));
        let is_held = field.held || (boundary.is_shaped() && !boundary.can_close());
        // Walls that the piston moves do not count: they will be put on the furthest sphere.
        let is_fixed = |axis: usize| is_held || boundary.growth[axis] == 0.0;
        let away = |is_wall: &dyn Fn(usize) -> bool| {
            lanes([0, 1, 2].map(|axis| if is_wall(axis) { 0.0 } else { f64::INFINITY }))
        };
        let is_flat = |axis: usize| boundary.axes[axis] == Axis::Flat;
        let (near, far) = (
            -away(&is_flat),
            sides + away(&|axis| is_flat(axis) && is_fixed(axis)),
        );
        let curved = boundary.curved.filter(|_| is_fixed(0));
        let inside = |(&sphere, &radius): (&f32x4, &f32)| {
            let reach = f32x4::splat(radius);
            let centre = centre_of(sphere.fast_min(far - reach).fast_max(near + reach));
            let confined =
                curved.map(|wall| wall.confine(centre, radius.into(), centre_of(sides)[0]));
            site(confined.unwrap_or(centre).map(|value| value as f32), radius)
        };
        let (piston, spheres) = bed.sites.split_last().expect("there is a piston");
        let mut sites: Vec<f32x4> = spheres
            .iter()
            .zip(hard)
            .map(inside)
            .chain([*piston])
            .collect();
        let mut deepest = vec![0.0_f32; spheres.len()];
        if boundary.is_shaped() {
            let size = if is_held {
                bed.size()
            } else {
                boundary.without_lid(bed.size())
            };
            let rounding = field.rounding(&bed.sites);
            for index in (0..spheres.len()).filter(|&index| field.planes.is_near(index)) {
                let radius = f64::from(hard[index]);
                let centre = boundary.hold(centre_of(sites[index]), radius, size);
                sites[index] = site(centre.map(|value| value as f32), hard[index]);
                // A sphere may fit a channel exactly, where its radius with the rounding does not.
                if !boundary.admits(centre, radius - 2.0 * rounding, size) {
                    deepest[index] = boundary.depth(centre, radius, size).max(rounding) as f32;
                }
                field.ticks += 3 * boundary.ticks();
            }
        }
        let mut overlaps = vec![0.0; field.neighbours.pairs.len()];
        field.measure_pairs(&sites, &mut overlaps);
        for (pair, overlap) in field.neighbours.pairs.iter().zip(overlaps) {
            let [first, second] = pair.map(|index| field.neighbours.images.source(index));
            // Margins cannot part a sphere from its own image, and the repair will.
            for index in [first, second].into_iter().filter(|_| first != second) {
                deepest[index] = deepest[index].max(overlap);
            }
        }
        field.ticks += 4 * (field.neighbours.pairs.len() + sites.len()) as u64;
        deepest
    }
}

//! Takes soft spheres down to rest.

use rand::seq::IndexedRandom;
use wide::f32x4;

use super::Bed;
use super::bed::{centre_of, radius_of};
use super::field::Field;
use super::neighbours::Strays;
use crate::geometry::vector::distance_squared;
use crate::local::lbfgs::Lbfgs;
use crate::model::Problem;
use crate::tuning::planes::QUENCH_SLIDE;
use crate::tuning::quench::*;
use crate::work::{Meter, Random};

/// The measured cost of an iteration apart from its evaluations.
const TICKS_PER_SPHERE: u64 = 9;

pub(crate) struct Quench {
    pub(super) field: Field,
    optimiser: Lbfgs<f32x4>,
    pub(super) strays: Strays,
}

impl Quench {
    pub fn new(problem: &Problem) -> Self {
        Self {
            field: Field::new(problem, SKIN, QUENCH_SLIDE),
            optimiser: Lbfgs::new(MEMORY),
            strays: Strays::near(STRAYS),
        }
    }

    /// Sets the lid's force on each sphere under it.
    pub fn press(&mut self, pressure: f64) {
        (self.field.pressure, self.field.held) = (pressure, false);
        self.field.narrow(NARROWING * pressure);
    }

    /// Relaxes the bed and gives its soft size: the energy over the lid's force.
    /// Gives up early once that is unlikely to get below `ceiling`.
    pub async fn relax(
        &mut self,
        bed: &mut Bed,
        ceiling: f64,
        iterations: usize,
        meter: &Meter,
    ) -> f64 {
        let Self {
            field,
            optimiser,
            strays,
        } = self;
        let force = field.force();
        let (count, mobile) = (bed.count(), bed.mobile());
        let at_rest = REST * field.pressure * REST * field.pressure * count as f64;
        let longest_step = LONGEST_STEP * (count as f64).sqrt();
        let objective = |field: &mut Field, sites: &[f32x4], gradient: &mut [f32x4]| {
            field.refresh(sites, *strays);
            let energy = field.evaluate(sites, gradient);
            gradient[mobile..count].fill(f32x4::ZERO);
            // A line search must not see the steps that renewed planes make.
            energy - 0.5 * field.planes.jumps
        };
        field.wrap(bed);
        field.ask_walls(&bed.sites, true);
        field.planes.jumps = 0.0;
        optimiser.start(&bed.sites, |sites, gradient| {
            objective(field, sites, gradient)
        });
        for _ in 0..iterations {
            let steepness = optimiser.gradient_squared();
            let moving = steepness > at_rest
                && optimiser.value - PATIENCE * steepness < ceiling * force
                && optimiser.iterate(&mut bed.sites, longest_step, |sites, gradient| {
                    objective(field, sites, gradient)
                });
            meter
                .spend(field.take_ticks() + TICKS_PER_SPHERE * count as u64)
                .await;
            if !moving {
                break;
            }
        }
        (optimiser.value + 0.5 * field.planes.jumps) / force
    }

    /// Relaxes a bed of any size, whatever comes of it, and gives its soft size.
    pub async fn settle(&mut self, bed: &mut Bed, iterations: usize, meter: &Meter) -> f64 {
        const LEGS: usize = 4;
        for _ in 1..LEGS {
            self.relax(bed, f64::INFINITY, iterations / (2 * LEGS), meter)
                .await;
            self.field.even_out(bed, self.optimiser.gradient(), 0.0);
        }
        self.relax(
            bed,
            f64::INFINITY,
            iterations * (LEGS + 1) / (2 * LEGS),
            meter,
        )
        .await
    }

    /// Relaxes a bed whose piston is held, and then moves that towards the pressure. Unlike a free
    /// piston, this never lets go of the bed.
    pub(super) async fn ease(&mut self, bed: &mut Bed, iterations: usize, meter: &Meter) {
        self.relax(bed, f64::INFINITY, iterations, meter).await;
        let stress = self.field.stress(bed, self.optimiser.gradient());
        let strain = (self.field).strain_for(stress, bed.size(), bed.count(), 0.0);
        bed.stretch(self.field.boundary.growth, strain);
    }

    /// The rank of the smaller sphere in the pair that overlaps most, among some drawn from those
    /// last listed.
    pub fn pressed_sphere(&self, bed: &Bed, draws: usize, random: &mut Random) -> usize {
        let pairs = &self.field.neighbours.pairs;
        let mut most = (f64::NEG_INFINITY, [0, bed.count() as u32 - 1]);
        let drawn = (0..draws).map_while(|_| pairs.choose(random));
        // Those across a periodic face are passed over.
        for &pair in drawn.filter(|pair| pair[1] as usize <= bed.count()) {
            let [one, other] = pair.map(|index| bed.sites[index as usize]);
            let overlap = f64::from(radius_of(one) + radius_of(other))
                - distance_squared(centre_of(one), centre_of(other)).sqrt();
            // The list is padded with pairs of the lid and itself.
            if pair[0] != pair[1] && overlap > most.0 {
                most = (overlap, pair);
            }
        }
        let [one, other] = most.1.map(|index| bed.rank_at(index));
        one.max(other)
    }

    /// The size of hard spheres, to first order, from the soft size just found.
    pub fn hard_size(&self, soft_size: f64) -> f64 {
        soft_size + self.field.strain_size()
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn the_pressed_sphere_is_the_smaller_of_the_pair_that_overlaps_most() {
        let instance = crate::Instance::new(20.0, 20.0, vec![1.0, 1.0, 0.8, 0.5]).unwrap();
        let problem = Problem::in_unit(&instance, Some(1.0));
        let centres = [2.0, 10.0, 3.0, 11.4].map(|x| [x, 5.0, 1.0]);
        let bed = Bed::new(&problem, &problem.layout(centres.to_vec()), 4);
        let mut quench = Quench::new(&problem);
        quench.field.refresh(&bed.sites, Strays::NONE);
        let mut random = Random::seed_from_u64(1);
        assert_eq!(quench.pressed_sphere(&bed, 100, &mut random), 2);
    }
}

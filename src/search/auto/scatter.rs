//! A large bed's random start. Sizes go in from the largest down, each among the larger ones:
//! scattered all at once, the small would lie inside the large, and blow the bed up as they leave.

use super::Simulation;
use super::fractions::class_end;
use crate::construct::Insertion;
use crate::local::soft::Bed;
use crate::model::{Layout, volume_of};
use crate::tuning::anneal::*;

/// The core, whose smallest class still has deep overlaps.
pub(super) async fn scatter(simulation: &mut Simulation<'_>) -> Bed {
    let (problem, meter) = (&simulation.fractions.problem, &simulation.context.meter);
    let radii = &problem.radii[..simulation.fractions.core];
    let volume = radii.iter().copied().map(volume_of).sum();
    let size = problem.boundary.size_for(volume, likely_density(radii));
    let size = size.max(2.0 * problem.largest_radius);
    let widening = libm::pow(WIDENING, 1.0 / problem.boundary.free_axes());
    let mut bed = Bed::scattered(problem, class_end(radii, 0), size, &mut simulation.random);
    while bed.count() < radii.len() {
        let (mut spread, margin) = (bed.clone(), CLEARANCE * radii[bed.count() - 1]);
        // The large must truly fit: once the small have closed in on a wedge, it is there to stay.
        for _ in 0..MOST_WIDENINGS {
            let overlaps = (simulation.quench).spread(&mut spread, margin, FIRST_ITERATIONS, meter);
            if overlaps
                .await
                .iter()
                .all(|&overlap| f64::from(overlap) <= margin)
            {
                break;
            }
            spread = Bed::new(problem, &spread.layout(), bed.count());
            spread.resize(problem.boundary.growth, widening * spread.size());
        }
        let Layout { mut centres, size } = spread.layout();
        let placed = centres.iter().copied().enumerate();
        let mut larger = Insertion::new(problem, size, placed, meter).await;
        for rank in bed.count()..class_end(radii, bed.count()) {
            centres.push(larger.open_place(rank, &mut simulation.random, meter).await);
        }
        let count = centres.len();
        let layout = Layout { centres, size };
        bed = Bed::new(problem, &layout, count);
    }
    bed
}

/// A spread of sizes raises the solid's ratio to the pores by a ratio of moments (Santos, Yuste, López
/// de Haro, Odriozola and Ogarko, 2014).
fn likely_density(radii: &[f64]) -> f64 {
    let moment = |power| (radii.iter().map(|&radius| libm::pow(radius, power))).sum::<f64>();
    let spread = moment(1.0) * moment(3.0) / (moment(2.0) * moment(2.0));
    let solid_to_pores = spread * START_DENSITY / (1.0 - START_DENSITY);
    (solid_to_pores / (1.0 + solid_to_pores)).min(DENSEST_START)
}

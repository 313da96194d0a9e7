//! Pushes soft spheres apart in a container that keeps its size, until hard ones fit.
//!
//! Each sphere gets a margin, so that the last overlaps need not be waited for. The margins shrink
//! from stage to stage, and the bed is done at the first look that finds every overlap within them.

use wide::f32x4;

use super::bed::{radius_of, site};
use super::neighbours::Strays;
use super::{Bed, Quench};
use crate::tuning::quench::LOOSENING_STRAYS;
use crate::work::Meter;

const FIRST_MARGIN: f64 = 0.02;
const NARROWING: f64 = 2.5;
const STAGES: usize = 6;
/// A stage's iterations are this over its margin, within these limits.
const MARGIN_ITERATIONS: f64 = 0.2;
const ITERATIONS: [f64; 2] = [60.0, 1000.0];
const LOOKS: usize = 3;
/// Once under this share of the spheres overlap, their margins widen by a share of that overlap.
const FEW: f64 = 0.03;
const WIDENING: f32 = 0.5;
/// Σ overlap² of a bed that is squeezed past jamming, for each sphere and squared strain.
const STIFFNESS: f64 = 6.0;
/// A bed is given up once its strain is this multiple of the margin, and so more than the margins' doing.
const HOPELESS: f64 = 2.0;

/// How pushing the spheres apart ended.
pub(crate) enum Separation {
    Apart,
    /// Their volume is too large by about this share.
    Jammed {
        excess: f64,
    },
}

impl Quench {
    /// Clears the deep overlaps of a start, with the piston held.
    pub async fn loosen(&mut self, bed: &mut Bed, meter: &Meter) {
        self.hold(bed);
        let careless = Strays {
            share: LOOSENING_STRAYS,
            furthest: f32::INFINITY,
        };
        let usual = std::mem::replace(&mut self.strays, careless);
        self.relax(bed, f64::INFINITY, ITERATIONS[0] as usize, meter)
            .await;
        self.strays = usual;
    }

    /// Pushes the spheres that move apart, with a `margin`, and says by how much each still overlaps.
    /// The bed's radii are left too large.
    pub async fn spread(
        &mut self,
        bed: &mut Bed,
        margin: f64,
        iterations: usize,
        meter: &Meter,
    ) -> Vec<f32> {
        let hard = self.hold(bed);
        give_margins(bed, &hard, margin);
        self.relax(bed, f64::INFINITY, iterations, meter).await;
        let overlaps = self.hard_overlaps(bed, &hard);
        let ranks = 0..bed.mobile();
        ranks.map(|rank| overlaps[bed.site_index(rank)]).collect()
    }

    /// Holds the piston, and gives each site's radius with room for the rounding.
    fn hold(&mut self, bed: &Bed) -> Vec<f32> {
        self.field.held = true;
        self.field.pressure = f64::from(f32::EPSILON);
        let rounding = self.field.rounding(&bed.sites) as f32;
        let hard = |&sphere: &f32x4| radius_of(sphere) + rounding;
        bed.sites.iter().map(hard).collect()
    }

    /// Where the spheres end apart, some may still have to be moved inside the walls.
    /// The bed's radii are left too large.
    pub async fn separate(
        &mut self,
        bed: &mut Bed,
        show: impl Fn(&Bed),
        meter: &Meter,
    ) -> Separation {
        let (hard, count) = (self.hold(bed), bed.count());
        let (mut margin, mut strain) = (FIRST_MARGIN, 0.0);
        for stage in 0..STAGES {
            margin = FIRST_MARGIN / libm::pow(NARROWING, stage as f64);
            give_margins(bed, &hard, margin);
            let iterations =
                (MARGIN_ITERATIONS / margin).clamp(ITERATIONS[0], ITERATIONS[1]) as usize;
            for _ in 0..LOOKS {
                self.relax(bed, f64::INFINITY, iterations / LOOKS, meter)
                    .await;
                show(bed);
                let overlaps = self.hard_overlaps(bed, &hard);
                if overlaps.iter().all(|&overlap| overlap <= 0.0) {
                    return Separation::Apart;
                }
                strain = (self.field.squares / (STIFFNESS * count as f64)).sqrt();
                let overlapping = overlaps.iter().filter(|&&overlap| overlap > 0.0).count();
                if overlapping as f64 > FEW * count as f64 {
                    continue;
                }
                for (sphere, overlap) in bed.sites.iter_mut().zip(overlaps) {
                    *sphere += site([0.0; 3], WIDENING * overlap.min(margin as f32));
                }
            }
            if stage > 0 && strain > HOPELESS * margin {
                break;
            }
        }
        Separation::Jammed {
            excess: 3.0 * (strain - margin).max(0.0),
        }
    }
}

fn give_margins(bed: &mut Bed, hard: &[f32], margin: f64) {
    let mobile = bed.mobile();
    for (sphere, &hard) in bed.sites[..mobile].iter_mut().zip(hard) {
        let [x, y, z, _] = sphere.to_array();
        *sphere = site([x, y, z], hard + margin as f32 * hard.min(1.0));
    }
}

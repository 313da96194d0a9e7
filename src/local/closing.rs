//! Brings a large bed into contact. Its pressure falls gently, in double precision, until no overlap
//! exceeds a margin of a few millionths. So the spheres keep touching all the way.

use wide::f64x4;

use super::decompression::{falling, stiffness};
use super::lbfgs::{Lanes, Lbfgs};
use super::penalty::{Penalty, to_lanes, to_point};
use super::repair;
use crate::geometry::PairFinder;
use crate::model::{Layout, Point, Problem};
use crate::tuning::closing::*;
use crate::work::Meter;

const MEMORY: usize = 4;
/// The measured cost of an iteration apart from its evaluations.
const TICKS_PER_SPHERE: u64 = 16;

/// Takes soft spheres at a low pressure to a valid layout. `passed` is the share of its time that is
/// gone: paced by work, it would end too late on a machine that slows, and all would be lost.
/// The margin and the last pressure are divided by `tightness`.
pub(crate) async fn close_gaps(
    problem: &Problem,
    start: &Layout,
    tightness: f64,
    passed: impl Fn() -> f64,
    meter: &Meter,
) -> Layout {
    let grown: Vec<f64> = (problem.radii.iter())
        .map(|radius| radius * (1.0 + MARGIN / tightness))
        .collect();
    let soft = problem.part(&grown, 1.0);
    let count = problem.count();
    let mut penalty = Penalty::new(&soft, 0.0);
    let mut optimiser = Lbfgs::new(MEMORY);
    let mut layout = start.clone();
    let mut pressure = FIRST_PRESSURE;
    loop {
        let centres = layout.centres.iter().copied().map(to_lanes);
        let mut variables: Vec<f64x4> = centres.collect();
        variables.push(to_lanes([0.0, 0.0, layout.size]));
        let stress = relax(
            &mut penalty,
            &mut optimiser,
            &mut variables,
            problem.boundary.growth,
            meter,
        )
        .await;
        layout.centres = variables[..count].iter().copied().map(to_point).collect();
        let passed = passed();
        if passed >= 1.0 || (passed > DECOMPRESSION_SHARE && are_apart(problem, &layout, meter)) {
            return repair(problem, layout, meter);
        }
        pressure = match passed / DECOMPRESSION_SHARE {
            share @ ..1.0 => falling([FIRST_PRESSURE, LAST_PRESSURE / tightness], share),
            _ => pressure / EASING,
        };
        let wanted = pressure * problem.spheres_per_layer() * layout.size / count as f64;
        let strain = (stress - wanted) / stiffness(problem);
        problem.stretch(&mut layout, strain);
    }
}

/// Runs a leg with the piston held, and gives the mean of force times length along the free axes.
async fn relax(
    penalty: &mut Penalty<'_>,
    optimiser: &mut Lbfgs<f64x4>,
    variables: &mut [f64x4],
    growth: Point,
    meter: &Meter,
) -> f64 {
    /// No step may carry spheres through each other.
    const LONGEST_STEP: f64 = 0.2;
    let count = variables.len() - 1;
    let held = |penalty: &mut Penalty, point: &[f64x4], gradient: &mut [f64x4]| {
        let energy = penalty.evaluate(point, gradient);
        gradient[count] = f64x4::ZERO;
        energy
    };
    optimiser.start(variables, |point, gradient| held(penalty, point, gradient));
    for _ in 0..LEG {
        let moving = optimiser.iterate(variables, LONGEST_STEP, |point, gradient| {
            held(penalty, point, gradient)
        });
        let ticks = std::mem::take(&mut penalty.ticks) + TICKS_PER_SPHERE * count as u64;
        meter.spend(ticks).await;
        if !moving {
            break;
        }
    }
    let mut gradient = vec![f64x4::ZERO; variables.len()];
    penalty.evaluate(variables, &mut gradient);
    let growth = to_lanes(growth);
    let moments =
        (variables.iter().zip(gradient)).map(|(&at, slope)| (at * slope * growth).total());
    -moments.sum::<f64>() / count as f64
}

/// Whether the spheres have at least two contacts each, on average.
pub(crate) fn is_in_contact(problem: &Problem, layout: &Layout, meter: &Meter) -> bool {
    let reach = |radius: &f64| radius * (1.0 + 2.0 * MARGIN);
    let balls = (layout.centres.iter().copied()).zip(problem.radii.iter().map(reach));
    let (cell, mut contacts) = (problem.boundary.cell(layout.size), 0);
    meter.charge(PairFinder::default().find_in(cell, balls, |_, _, _| contacts += 1));
    contacts >= problem.count()
}

/// Whether no two spheres overlap, once they are inside the walls.
fn are_apart(problem: &Problem, layout: &Layout, meter: &Meter) -> bool {
    let mut centres = layout.centres.clone();
    for (centre, &radius) in centres.iter_mut().zip(&problem.radii) {
        match problem.boundary.is_shaped() {
            true => {
                *centre = (problem.boundary).hold(
                    *centre,
                    radius,
                    problem.boundary.without_lid(layout.size),
                )
            }
            false => problem.boundary.confine(centre, radius),
        }
    }
    let (cell, mut are_apart) = (problem.boundary.cell(layout.size), true);
    let balls = centres.iter().copied().zip(problem.radii.iter().copied());
    meter.charge(PairFinder::default().find_in(cell, balls, |_, _, _| are_apart = false));
    are_apart
}

//! The judge of a certificate. It shares only the container and the factorisation with the code
//! that finds one. `docs/certificate.md` has the argument.

use super::finished::Finished;
use super::rigidity::{Strut, is_held};
use crate::model::{Contact, HOME, Layout, Point, Problem, Side, Surface};
use crate::work::Meter;

/// The deepest overlap, and the widest gap that is closed, as a share of the largest radius.
const GAP_TOLERANCE: f64 = 1e-12;
/// Far from the origin, this many roundings of a coordinate are allowed as well.
const ROUNDINGS: f64 = 4.0;
/// A crystal whose base was rounded has play: gaps too fine to tell which would close. Contacts may
/// have this much, and it may let spheres move this far, as shares of the largest radius.
const WIDEST_PLAY: f64 = 1e-6;
const WIDEST_CAGE: f64 = 1e-4;
/// The share of the size that taking up all play may gain, to first order.
const HEIGHT_TOLERANCE: f64 = 1e-12;
/// The most force left on any sphere, as a share of the lid's.
const BALANCE_TOLERANCE: f64 = 1e-12;
/// Every move of length 1 must change the contacts' gaps by this much: well clear of rounding.
const LEAST_RIGIDITY: f64 = 3e-7;

/// Why a certificate proves nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Flaw {
    Overlap,
    OpenContact,
    Pull,
    Rattlers,
    Imbalance,
    Flexible,
}

pub(super) async fn check(problem: &Problem, claim: &Finished, meter: &Meter) -> Result<(), Flaw> {
    let require = |holds: bool, flaw: Flaw| holds.then_some(()).ok_or(flaw);
    let (layout, contacts) = (&claim.layout, &claim.certificate.contacts);
    let (count, largest) = (problem.count(), problem.largest_solid());
    let forces = || contacts.iter().map(|contact| contact.force);

    let coordinates = layout.centres.as_flattened().iter().copied();
    let rounding = ROUNDINGS * f64::EPSILON * coordinates.map(f64::abs).fold(0.0, f64::max);
    let tolerance = (GAP_TOLERANCE * largest + rounding).min(problem.slack());
    let clear = is_clear(problem, layout, tolerance, meter).await;
    require(clear, Flaw::Overlap)?;

    let measure = |contact| strut(problem, layout, contact);
    let struts: Vec<Strut> = contacts.iter().map(measure).collect();
    let plays = || struts.iter().map(|strut| (strut.gap - tolerance).max(0.0));
    let widest_play = plays().fold(0.0, f64::max);
    let gain: f64 = plays().zip(forces()).map(|(gap, force)| gap * force).sum();
    let closed = widest_play <= WIDEST_PLAY * largest && gain <= HEIGHT_TOLERANCE * layout.size;
    require(closed, Flaw::OpenContact)?;
    require(forces().all(|force| force > 0.0), Flaw::Pull)?;

    let (left, loaded) = forces_left(&struts, count);
    let rattlers: Vec<usize> = (0..count).filter(|&sphere| !loaded[sphere]).collect();
    require(rattlers == claim.certificate.rattlers, Flaw::Rattlers)?;
    let left = left.as_flattened();
    let balanced = left.iter().all(|force| force.abs() <= BALANCE_TOLERANCE);
    require(balanced, Flaw::Imbalance)?;

    // Exactly balanced forces lie within imbalance / rigidity of these, and must be positive too.
    let imbalance = left.iter().map(|force| force * force).sum::<f64>().sqrt();
    let weakest = forces().fold(f64::INFINITY, f64::min);
    let rigidity = LEAST_RIGIDITY
        .max(2.0 * imbalance / weakest)
        .max(widest_play / (WIDEST_CAGE * largest));
    let rigid = is_held(problem, layout, &struts, rigidity, meter).await;
    require(rigid, Flaw::Flexible)
}

/// For each sphere and then the free size: the net force on it, and whether any strut meets it.
fn forces_left(struts: &[Strut], spheres: usize) -> (Vec<Point>, Vec<bool>) {
    let mut left = vec![[0.0; 3]; spheres + 1];
    left[spheres][2] = -1.0;
    let mut loaded = vec![false; spheres + 1];
    for strut in struts {
        for (node, sign) in [(Some(strut.node), 1.0), (strut.other, -1.0)] {
            let Some(node) = node else { continue };
            loaded[node] = true;
            for (sum, along) in left[node].iter_mut().zip(strut.direction) {
                *sum += sign * strut.force * along;
            }
        }
        left[spheres][2] += strut.force * strut.per_size;
    }
    (left, loaded)
}

async fn is_clear(problem: &Problem, layout: &Layout, tolerance: f64, meter: &Meter) -> bool {
    const TICKS_PER_PAIR: u64 = 2;
    let (boundary, size) = (&problem.boundary, layout.size);
    let cell = boundary.cell(size);
    let centres: Vec<Point> = layout
        .centres
        .iter()
        .map(|&centre| cell.wrap(centre))
        .collect();
    // Along an axis with walls, the way round is endless.
    let ways_round = cell
        .0
        .map(|period| if period > 0.0 { period } else { f64::INFINITY });
    let spheres = || centres.iter().zip(&problem.radii);
    for (index, (&centre, radius)) in spheres().enumerate() {
        let least = radius - tolerance;
        let inside =
            (boundary.walls()).all(|wall| boundary.touch(wall, centre, size).distance >= least);
        let alone = ways_round.iter().all(|&period| period >= least + radius);
        let apart = spheres().take(index).all(|(other, other_radius)| {
            let squares = (0..3).map(|axis| {
                let direct = (centre[axis] - other[axis]).abs();
                let nearest = direct.min(ways_round[axis] - direct);
                nearest * nearest
            });
            squares.sum::<f64>() >= (least + other_radius) * (least + other_radius)
        });
        if !(inside && alone && apart) {
            return false;
        }
        meter.spend(TICKS_PER_PAIR * index as u64).await;
    }
    true
}

/// Measures from the sphere's centre to the nearest point of a wall, or to the other's centre.
fn strut(problem: &Problem, layout: &Layout, contact: &Contact) -> Strut {
    let (boundary, node) = (&problem.boundary, contact.sphere);
    let centre = layout.centres[node];
    let against = |axis, far| {
        let wall = if contact.curved {
            Side::Curved
        } else {
            Side::Face { axis, far }
        };
        let touch = boundary.touch(wall, centre, layout.size);
        Strut {
            node,
            other: None,
            wall: Some(wall),
            direction: touch.normal,
            per_size: touch.per_size,
            gap: touch.distance - problem.radii[node],
            force: contact.force,
        }
    };
    let other = match contact.other {
        Surface::Left => return against(0, false),
        Surface::Right => return against(0, true),
        Surface::Front => return against(1, false),
        Surface::Back => return against(1, true),
        Surface::Floor => return against(2, false),
        Surface::Lid => return against(2, true),
        Surface::Sphere(other) => other,
    };
    let image = contact.image.unwrap_or(HOME);
    let end = boundary
        .cell(layout.size)
        .shifted(layout.centres[other], image);
    let span = [0, 1, 2].map(|axis| centre[axis] - end[axis]);
    let length = span.iter().map(|part| part * part).sum::<f64>().sqrt();
    let drifts = (0..3).map(|axis| f64::from(image[axis]) * boundary.growth[axis] * span[axis]);
    Strut {
        node,
        // A sphere's own image moves with it.
        other: (other != node).then_some(other),
        wall: None,
        direction: span.map(|part| f64::from(other != node) * part / length),
        per_size: -drifts.sum::<f64>() / length,
        gap: length - problem.radii[node] - problem.radii[other],
        force: contact.force,
    }
}

//! What parting and closing both know of a jammed bed whose pressure falls.

use crate::model::Problem;

/// One for a usual bed, and less for a wide grading, where most spheres are far under the typical size.
pub(crate) fn coarseness(problem: &Problem) -> f64 {
    const USUAL_SQUARE: f64 = 0.8;
    let squares: f64 = problem.radii.iter().map(|radius| radius * radius).sum();
    (squares / (USUAL_SQUARE * problem.count() as f64)).min(1.0)
}

/// The second derivative of a jammed bed's energy by its strain along the free axes, for each sphere.
pub(super) fn stiffness(problem: &Problem) -> f64 {
    const ALONG_ONE_AXIS: f64 = 2.4;
    let axes = problem.boundary.free_axes();
    // Over contacts in all directions, three axes are five times as stiff as one.
    ALONG_ONE_AXIS * coarseness(problem) * axes * (axes + 2.0) / 3.0
}

/// The pressure a `share` of the way through a decompression. A bed takes as long to relax as one
/// over the root of its pressure, so that is what grows evenly.
pub(super) fn falling(pressures: [f64; 2], share: f64) -> f64 {
    let [first, last] = pressures.map(|pressure| 1.0 / pressure.sqrt());
    let slowness = first + share * (last - first);
    1.0 / (slowness * slowness)
}

//! What parting and closing both know of a jammed bed whose pressure falls.

/// The second derivative of a jammed bed's energy by its strain along so many axes, for each sphere.
pub(super) fn stiffness(axes: f64) -> f64 {
    const ALONG_ONE_AXIS: f64 = 2.4;
    // Over contacts in all directions, three axes are five times as stiff as one.
    ALONG_ONE_AXIS * axes * (axes + 2.0) / 3.0
}

/// The pressure a `share` of the way through a decompression. A bed takes as long to relax as one
/// over the root of its pressure, so that is what grows evenly.
pub(super) fn falling(pressures: [f64; 2], share: f64) -> f64 {
    let [first, last] = pressures.map(|pressure| 1.0 / pressure.sqrt());
    let slowness = first + share * (last - first);
    1.0 / (slowness * slowness)
}

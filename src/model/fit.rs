//! Will they fit? Only a packing says yes, and only a bound says no.

use serde::Serialize;

use super::{BoundReason, Container, Instance, Periodic, Shape, TOLERANCE, lower_bound};

/// Whether spheres fit a whole container.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "verdict", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Fit {
    /// A packing shows that they do.
    #[non_exhaustive]
    Fits {
        /// The free size that it leaves unused. A longer search may leave more.
        spare: f64,
    },
    /// Nothing is proved either way.
    #[non_exhaustive]
    NotFound {
        /// How much the least packing is too large, if there is one yet.
        #[serde(skip_serializing_if = "Option::is_none")]
        excess: Option<f64>,
    },
    /// A bound proves that they do not.
    #[non_exhaustive]
    Impossible {
        /// The name of the size that is too small, such as `height`.
        side: &'static str,
        /// What it would have to be at least, with the others as they are.
        least: f64,
        /// The argument that proves it.
        reason: BoundReason,
    },
}

/// Whether the spheres of `instance` fit its container at the free size `size`. `found` is the
/// least free size of a verified packing, as a search with that size as its target gives it.
///
/// Ask before the search too: it cannot change [`Fit::Impossible`].
///
/// ```
/// use spherebox::{Fit, Instance, judge_fit};
///
/// let three_in_a_tube = Instance::new(2.0, 2.0, vec![1.0; 3])?;
/// assert!(matches!(judge_fit(&three_in_a_tube, 5.9, None), Fit::Impossible { .. }));
/// assert!(matches!(judge_fit(&three_in_a_tube, 7.0, Some(6.0)), Fit::Fits { spare: 1.0, .. }));
/// # Ok::<(), spherebox::InstanceError>(())
/// ```
pub fn judge_fit(instance: &Instance, size: f64, found: Option<f64>) -> Fit {
    let slack = match instance.container().shape {
        Shape::Carton => TOLERANCE * size,
        _ => TOLERANCE * instance.radii().iter().copied().fold(0.0, f64::max),
    };
    if let Some(found) = found.filter(|&found| found <= size + slack) {
        let spare = size - found;
        let spare = if spare > slack { spare } else { 0.0 };
        return Fit::Fits { spare };
    }
    let mut ways = ways_up(instance.container().with_size(size)).into_iter();
    let proof = ways.find_map(|(side, container)| {
        let bound = if side == container.shape.free_size() {
            lower_bound(instance)
        } else {
            // What does not fit the bare box does not fit among obstacles.
            let radii = instance.radii().to_vec();
            lower_bound(&Instance::within(container.without_size(), instance.gap(), radii).ok()?)
        };
        let is_ruled_out = bound.rules_out(container.size().unwrap_or(size));
        is_ruled_out.then_some(Fit::Impossible {
            side,
            least: bound.height,
            reason: bound.reason,
        })
    });
    proof.unwrap_or(Fit::NotFound {
        excess: found.map(|found| found - size),
    })
}

/// A box holds the same on whichever face it stands, and the bounds see stacks only upright.
fn ways_up(whole: Container) -> Vec<(&'static str, Container)> {
    let mut ways = vec![(whole.shape.free_size(), whole)];
    if whole.shape == Shape::Box && matches!(whole.periodic, None | Some(Periodic::Xyz)) {
        let (mut on_end, mut on_side) = (whole, whole);
        (on_end.length, on_end.height) = (whole.height, whole.length);
        (on_side.width, on_side.height) = (whole.height, whole.width);
        ways.extend([("length", on_end), ("width", on_side)]);
    }
    ways
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_too_long_is_impossible_along_any_side() {
        for (sides, name) in [
            ([19.9, 2.0, 2.0], "length"),
            ([2.0, 19.9, 2.0], "width"),
            ([2.0, 2.0, 19.9], "height"),
        ] {
            let instance = Instance::new(sides[0], sides[1], vec![1.0; 10]).unwrap();
            let Fit::Impossible { side, least, .. } = judge_fit(&instance, sides[2], None) else {
                panic!("{sides:?} is not refuted");
            };
            assert_eq!(side, name);
            assert!((least - 20.0).abs() < 1e-9);
        }
    }

    #[test]
    fn an_exact_fit_is_never_refuted_and_has_nothing_to_spare() {
        let instance = Instance::new(0.6, 0.2, vec![0.1; 3]).unwrap();
        let judge = |found| judge_fit(&instance, 0.2, found);
        assert_eq!(judge(None), Fit::NotFound { excess: None });
        assert_eq!(judge(Some(0.4)), Fit::NotFound { excess: Some(0.2) });
        assert_eq!(judge(Some(0.2 + 1e-12)), Fit::Fits { spare: 0.0 });
    }
}

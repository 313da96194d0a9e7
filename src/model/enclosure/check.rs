//! What a profile, rods and obstacles must be.

use super::{Enclosure, Obstacle, Rod};
use crate::model::limits::check_words;
use crate::model::{InstanceError, MAX_SPHERES, Shape, Sphere};

/// A sphere is measured against each rod and obstacle, and each corner of a profile.
const MAX_OBSTACLES: usize = 1000;
const MAX_CORNERS: usize = 1000;
/// A lid may pass the top by this share, as one that was worked out does through rounding.
const TOP_ROUNDING: f64 = 1e-12;

fn fault<T>(key: &'static str, cause: impl Into<String>) -> Result<T, InstanceError> {
    let cause = cause.into();
    Err(InstanceError::BadWall { key, cause })
}

impl Enclosure {
    /// Checks all that can be checked without the spheres. It has its free size exactly if it is to
    /// be `whole`, unless it has a top of its own for that.
    pub(crate) fn check(&self, whole: bool) -> Result<(), InstanceError> {
        self.check_own_wall()?;
        let container = if whole {
            self.whole().bounding()
        } else {
            self.bounding()
        };
        check_words(&container, whole)?;
        self.check_carton_is_empty()?;
        if let Some((lid, top)) = self.size().zip(self.top())
            && lid > top * (1.0 + TOP_ROUNDING)
        {
            let shape = container.shape;
            return fault(
                "height",
                format!("the height, {lid:?}, is more than the {shape}'s own, {top:?}"),
            );
        }
        for (key, count) in [("rod", self.rods.len()), ("obstacle", self.obstacles.len())] {
            if count > MAX_OBSTACLES {
                return fault(
                    key,
                    format!("{count} {key}s are more than the limit of 1,000"),
                );
            }
        }
        for (rod, number) in self.rods.iter().zip(1..) {
            check_rod(rod, container.wraps()[2])
                .or_else(|cause| fault("rod", format!("rod {number} {cause}")))?;
        }
        for (obstacle, number) in self.obstacles.iter().zip(1..) {
            match obstacle {
                Obstacle::Spheres(spheres) => check_spheres(spheres),
                Obstacle::Mesh(_) => Ok(()),
            }
            .or_else(|cause| fault("obstacle", format!("obstacle {number} {cause}")))?;
        }
        Ok(())
    }

    fn check_own_wall(&self) -> Result<(), InstanceError> {
        let (given, shape) = (self.container, self.bounding().shape);
        if self.own_bounds().is_none() {
            return match shape {
                Shape::Vessel => fault("vessel", "a vessel needs a profile"),
                Shape::Mesh => fault("mesh", "give the mesh, as an STL or OBJ file"),
                _ => Ok(()),
            };
        }
        if ![shape, Shape::default()].contains(&given.shape) {
            let cause = format!("a {} cannot also be a {shape}", given.shape);
            return fault(shape.name(), cause);
        }
        let mut sizes = given.without_size().sizes().into_iter();
        if let Some((side, _)) = sizes.find(|(_, size)| size.is_some()) {
            let cause = format!("a {shape} has sizes of its own, so it takes no {side}");
            return fault(side, cause);
        }
        match (&self.mesh, self.profile.is_empty()) {
            (None, _) => check_profile(&self.profile).or_else(|cause| fault("vessel", cause)),
            (Some(_), false) => fault("mesh", "a vessel cannot also be a mesh"),
            (Some(_), true) => Ok(()),
        }
    }
}

fn check_profile(profile: &[[f64; 2]]) -> Result<(), String> {
    let count = profile.len();
    if !(2..=MAX_CORNERS).contains(&count) {
        return Err(format!("a profile has 2 to 1,000 points, not {count}"));
    }
    for (index, &[height, diameter]) in profile.iter().enumerate() {
        let below = |steps| index.checked_sub(steps).map(|index| profile[index][0]);
        let is_end = height == profile[0][0] || height == profile[count - 1][0];
        let cause = if !(height.is_finite() && diameter.is_finite() && diameter >= 0.0) {
            "must be a height and a diameter that is not negative"
        } else if below(1).is_some_and(|below| height < below) {
            "is lower than the one before it. They go from the floor up"
        } else if below(2) == Some(height) {
            "is the third at its height. A step has two"
        } else if diameter == 0.0 && !is_end {
            "closes the vessel. A diameter may be 0 only at an end"
        } else {
            continue;
        };
        let number = index + 1;
        return Err(format!(
            "point {number} of the profile, {height}:{diameter}, {cause}"
        ));
    }
    let has_room = |pair: &[[f64; 2]]| pair[1][0] > pair[0][0] && pair[0][1] + pair[1][1] > 0.0;
    match profile.windows(2).any(has_room) {
        true => Ok(()),
        false => Err("the profile encloses no space".to_owned()),
    }
}

fn check_rod(rod: &Rod, is_endless: bool) -> Result<(), String> {
    let place = [rod.x, rod.y, rod.bottom.unwrap_or(0.0)];
    if !(rod.diameter.is_finite() && rod.diameter > 0.0) {
        Err(format!("needs a positive diameter, not {:?}", rod.diameter))
    } else if !place.iter().all(|value| value.is_finite()) {
        Err("has a place that is not a finite number".to_owned())
    } else if is_endless && rod.bottom.is_some() {
        Err("cannot have a lower end in a container that is periodic in z".to_owned())
    } else {
        Ok(())
    }
}

fn check_spheres(spheres: &[Sphere]) -> Result<(), String> {
    let is_sound = |sphere: &Sphere| {
        let Sphere { radius, x, y, z } = *sphere;
        radius > 0.0 && [radius, x, y, z].iter().all(|value| value.is_finite())
    };
    if !(1..=MAX_SPHERES).contains(&spheres.len()) {
        return Err(format!(
            "must have 1 to 100,000 spheres, not {}",
            spheres.len()
        ));
    }
    match spheres.iter().position(|sphere| !is_sound(sphere)) {
        Some(index) => Err(format!(
            "needs a positive radius and a finite centre for its sphere {}",
            index + 1
        )),
        None => Ok(()),
    }
}

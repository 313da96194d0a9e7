//! The judge of every packing. It shares no code with the solver, so that no fault is in both.

mod judge;
mod violation;
mod walls;

use std::ops::Deref;
use std::sync::Arc;

use self::judge::Judge;
pub use self::violation::Violation;
use super::{
    Container, Coordinates, Enclosure, Instance, InstanceError, MAX_SPHERES, Packing, Room, Shape,
    Sphere,
};

/// How far a sphere may enter another, a wall or the gap, as a share of the largest radius.
///
/// People type exact fits, such as three spheres of radius 0.1 across 0.6, that binary numbers miss.
pub const TOLERANCE: f64 = 1e-9;

/// A packing that passed [`verify`] or [`verify_within`]; there is no other way to make one.
///
/// It derefs to its bounding box and spheres.
#[derive(Clone, Debug, PartialEq)]
pub struct Verified {
    packing: Packing,
    pub(crate) room: Arc<Room>,
    gap: f64,
}

impl Deref for Verified {
    type Target = Packing;

    fn deref(&self) -> &Packing {
        &self.packing
    }
}

impl Verified {
    /// The whole container. Of an [`Enclosure`] it has only the shape and the bounding sizes.
    pub fn container(&self) -> Container {
        self.room.container(Some(self.height))
    }

    /// The whole container, with its own wall and all that stands in it.
    pub fn enclosure(&self) -> Enclosure {
        self.room.enclosure_at(Some(self.height))
    }

    /// How the spheres' coordinates lie to the bounding box.
    pub fn coordinates(&self) -> Coordinates {
        self.room.coordinates
    }

    /// The volume that spheres may use: the container's, less that of rods and obstacles.
    pub fn volume(&self) -> f64 {
        self.room.volume(self.height)
    }

    /// The least distance that was asked for from a sphere to any other sphere or wall.
    pub fn gap(&self) -> f64 {
        self.gap
    }

    /// The instance of these spheres, this kind of container and this gap.
    pub fn instance(&self) -> Result<Instance, InstanceError> {
        Instance::in_room(Arc::clone(&self.room), self.gap, self.packing.radii())
    }

    /// The share of the container that the spheres fill.
    pub fn density(&self) -> f64 {
        self.solid_volume() / self.volume()
    }

    /// Whether this answers the paper's problem: a walled box with no gap, whose lid is on the
    /// highest sphere. Only then does the [`Packing`] alone say everything.
    pub fn is_plain(&self) -> bool {
        self.room.is_walled_box() && self.gap == 0.0 && has_tight_lid(self)
    }

    /// Whether this answers an instance better than `other`: with more spheres, or else lower.
    /// Boxes on different bases, as a carton's are, go by their volumes.
    pub fn is_better_than(&self, other: &Self) -> bool {
        let is_on_other_base = (self.length, self.width) != (other.length, other.width);
        if is_on_other_base && self.room.is_walled_box() && self.radii() == other.radii() {
            return self.volume() < other.volume();
        }
        self.score().beats(other.score())
    }

    /// The same spheres as a packing of `instance`, to go on from. A fill takes them into its own
    /// container, and the paper's box has its lid lowered onto them. A carton closes in on them, and
    /// turns to suit its limits.
    pub fn as_start_of(&self, instance: &Instance) -> Result<Self, Violation> {
        let mut packing = self.packing.clone();
        if let Some(limits) = instance.container().limits() {
            packing = packing.as_carton(instance.gap(), limits);
        } else if let Some(size) = instance.container().size() {
            packing.height = size;
        } else if instance.is_plain() && !has_tight_lid(self) {
            packing.height = self.top();
        }
        verify(instance, packing)
    }
}

/// Checks that a packing holds exactly the instance's spheres, apart and inside its container.
/// For a fill they are any number of its first spheres.
pub fn verify(instance: &Instance, packing: Packing) -> Result<Verified, Violation> {
    if let Some(limits) = instance.container().limits() {
        return verify_carton(instance, limits, packing);
    }
    let container = instance.container().with_size(packing.height);
    let is_given_size = |size| size == packing.height;
    let [length, width, _] = container.sides().expect("an instance has the other sizes");
    if (packing.length, packing.width) != (length, width)
        || !instance.container().size().is_none_or(is_given_size)
    {
        return Err(Violation::Base);
    }
    check_radii(instance, &packing)?;
    let is_over_the_top = packing.height > instance.room.ceiling + slack(&packing);
    let judge = Judge::new(&packing, &instance.room.enclosure, instance.gap());
    (0..packing.spheres.len()).try_for_each(|index| judge.check_inside(index))?;
    if !packing.height.is_finite()
        || is_over_the_top
        || (instance.is_plain() && !has_tight_lid(&packing))
    {
        return Err(Violation::Height {
            stated: packing.height,
            top: packing.top(),
        });
    }
    judge.check_apart()?;
    drop(judge);
    Ok(Verified {
        packing,
        room: Arc::clone(&instance.room),
        gap: instance.gap(),
    })
}

/// A carton's packing is one of a plain box that keeps within the limits.
fn verify_carton(
    instance: &Instance,
    limits: [f64; 3],
    packing: Packing,
) -> Result<Verified, Violation> {
    check_radii(instance, &packing)?;
    let sides = [packing.length, packing.width, packing.height];
    if let Some(axis) = (0..3).find(|&axis| sides[axis] > limits[axis]) {
        let (side, size, limit) = (Shape::Box.size_names()[axis], sides[axis], limits[axis]);
        return Err(Violation::Limit { side, size, limit });
    }
    let container = Container::on_base(packing.length, packing.width).with_size(packing.height);
    verify_within(container, instance.gap(), packing.spheres)
}

/// Checks spheres in a whole container, which may have room to spare.
pub fn verify_within(
    container: impl Into<Enclosure>,
    gap: f64,
    spheres: Vec<Sphere>,
) -> Result<Verified, Violation> {
    let whole = container.into().whole();
    let container = whole.bounding();
    let room = Room::new(whole, true)?;
    let [length, width, height] = container.sides().expect("the words were checked");
    if !(height.is_finite() && height > 0.0) {
        let (side, value) = (container.shape.free_size(), height);
        return Err(InstanceError::BadSide { side, value }.into());
    }
    let packing = Packing {
        length,
        width,
        height,
        spheres,
    };
    let gap = Instance::in_room(Arc::clone(&room), gap, packing.radii())?.gap();
    let judge = Judge::new(&packing, &room.enclosure, gap);
    (0..packing.spheres.len()).try_for_each(|index| judge.check_inside(index))?;
    judge.check_apart()?;
    drop(judge);
    Ok(Verified { packing, room, gap })
}

/// The indices of all spheres that are too near another or leave the container, for marking them.
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) fn offenders(
    packing: &Packing,
    container: impl Into<Enclosure>,
    gap: f64,
) -> Vec<usize> {
    let enclosure = container.into();
    let judge = Judge::new(packing, &enclosure, gap);
    let tree = super::overlaps::OverlapTree::new(&packing.spheres);
    (0..packing.spheres.len())
        .filter(|&index| judge.check_inside(index).is_err() || judge.rival(&tree, index).is_some())
        .collect()
}

fn slack(packing: &Packing) -> f64 {
    TOLERANCE
        * packing
            .spheres
            .iter()
            .map(|sphere| sphere.radius)
            .fold(0.0, f64::max)
}

fn has_tight_lid(packing: &Packing) -> bool {
    (packing.top() - packing.height).abs() <= slack(packing)
}

fn check_radii(instance: &Instance, packing: &Packing) -> Result<(), Violation> {
    let (expected, found) = (instance.radii().len(), packing.spheres.len());
    let is_part =
        instance.objective().counts_spheres() && (1..=expected.min(MAX_SPHERES)).contains(&found);
    if expected != found && !is_part {
        return Err(Violation::Count { expected, found });
    }
    for (index, (sphere, &expected)) in packing.spheres.iter().zip(instance.radii()).enumerate() {
        if sphere.radius != expected {
            return Err(Violation::Radius {
                index,
                expected,
                found: sphere.radius,
            });
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offenders_are_the_spheres_at_fault_and_no_others() {
        let sphere = |x, z| Sphere {
            radius: 1.0,
            x,
            y: 1.0,
            z,
        };
        let spheres = vec![
            sphere(1.0, 1.0),
            sphere(2.5, 1.0),
            sphere(5.0, 1.0),
            sphere(8.0, 0.5),
        ];
        let packing = Packing {
            length: 10.0,
            width: 2.0,
            height: 2.0,
            spheres,
        };
        assert_eq!(
            offenders(&packing, Container::on_base(10.0, 2.0), 0.0),
            [0, 1, 3]
        );
    }
}

//! All that bounds a packing, as plain data: a container, its own wall, and what stands in it.

mod check;
mod coordinates;
mod members;

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use coordinates::Coordinates;

use super::{Container, Periodic, Point, Room, Shape, Sphere};
use crate::mesh::{Mesh, MeshObstacle};

/// A container with all that its sizes cannot say: a vessel's profile, a mesh, rods and obstacles.
///
/// Any [`Container`] converts into one, and it derefs to its container.
/// [`Instance`](super::Instance) checks it.
///
/// ```
/// use spherebox::{Amount, Enclosure, Instance, Rod};
///
/// let hopper = Enclosure::vessel([[0.0, 4.0], [12.0, 24.0], [24.0, 24.0]]);
/// let probed = hopper.with_rod(Rod::new(12.0, 12.0, 3.0).down_to(10.0));
/// let bed = Instance::to_fill(probed, 0.0, &[1.0], Amount::Porosity(0.5))?;
/// assert_eq!(bed.radii().len(), 894);
/// # Ok::<(), spherebox::InstanceError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(from = "members::Members", into = "members::Members")]
#[non_exhaustive]
pub struct Enclosure {
    /// The shape and its sizes. A vessel or a mesh takes only a height: that of a level lid over its
    /// lowest point.
    #[serde(flatten)]
    pub container: Container,
    /// A vessel's height and diameter at each corner of its outline, from the floor up.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub profile: Vec<[f64; 2]>,
    /// A mesh whose space is the container. Spheres keep its coordinates.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "StoredMesh"))]
    pub mesh: Option<Mesh>,
    /// The upright rods in it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rods: Vec<Rod>,
    /// The other solids in it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub obstacles: Vec<Obstacle>,
}

/// An upright round rod, from the floor or from a flat lower end up through the lid.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Rod {
    /// Its axis along the first level coordinate.
    pub x: f64,
    /// Its axis along the second.
    pub y: f64,
    /// Its diameter.
    pub diameter: f64,
    /// The upright coordinate of its lower end, unless it stands on the floor.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bottom: Option<f64>,
}

/// A solid that never moves, in the same coordinates as the spheres.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Obstacle {
    /// Spheres, which may overlap each other and the walls.
    Spheres(#[cfg_attr(target_arch = "wasm32", tsify(type = "Sphere[]"))] Arc<[Sphere]>),
    /// A mesh, which may pass through the walls.
    Mesh(#[cfg_attr(target_arch = "wasm32", tsify(type = "StoredMesh"))] MeshObstacle),
}

impl Deref for Enclosure {
    type Target = Container;

    fn deref(&self) -> &Container {
        &self.container
    }
}

impl DerefMut for Enclosure {
    fn deref_mut(&mut self) -> &mut Container {
        &mut self.container
    }
}

impl From<&Container> for Enclosure {
    fn from(container: &Container) -> Self {
        (*container).into()
    }
}

impl From<&Self> for Enclosure {
    fn from(enclosure: &Self) -> Self {
        enclosure.clone()
    }
}

impl From<Container> for Enclosure {
    fn from(container: Container) -> Self {
        Self {
            container,
            ..Self::default()
        }
    }
}

impl From<Mesh> for Enclosure {
    fn from(mesh: Mesh) -> Self {
        Self {
            mesh: Some(mesh),
            ..Container::new(Shape::Mesh).into()
        }
    }
}

impl Enclosure {
    /// A round upright vessel, straight between the `[height, diameter]` of its profile. Its axis
    /// is at half its largest diameter in x and y.
    pub fn vessel(profile: impl Into<Vec<[f64; 2]>>) -> Self {
        Self {
            profile: profile.into(),
            ..Container::new(Shape::Vessel).into()
        }
    }

    /// The same with one more rod.
    #[must_use]
    pub fn with_rod(mut self, rod: Rod) -> Self {
        self.rods.push(rod);
        self
    }

    /// The same with one more obstacle.
    #[must_use]
    pub fn with_obstacle(mut self, obstacle: Obstacle) -> Self {
        self.obstacles.push(obstacle);
        self
    }

    /// The whole enclosure, with this free size.
    #[must_use]
    pub fn with_size(&self, size: f64) -> Self {
        self.with_container(self.container.with_size(size))
    }

    /// The enclosure to search in, without its free size.
    #[must_use]
    pub fn without_size(&self) -> Self {
        self.with_container(self.container.without_size())
    }

    /// The same walls with other sizes.
    pub(crate) fn with_container(&self, container: Container) -> Self {
        Self {
            container,
            ..self.clone()
        }
    }

    /// The same up to its own top, if it has one and no lid was given.
    #[must_use]
    pub fn whole(&self) -> Self {
        match self.size().or(self.top()) {
            Some(size) => self.with_size(size),
            None => self.clone(),
        }
    }

    /// The same, repeating along these axes.
    #[must_use]
    pub fn with_periodic(mut self, periodic: Periodic) -> Self {
        self.periodic = Some(periodic);
        self
    }

    /// The bounding box, if the free size is given.
    pub fn sides(&self) -> Option<[f64; 3]> {
        self.bounding().sides()
    }

    /// The volume that spheres may use, if it is whole and sound.
    pub fn volume(&self) -> Option<f64> {
        let whole = self.whole();
        let size = whole.size()?;
        Some(Room::new(whole, true).ok()?.volume(size))
    }

    pub(crate) fn is_walled_box(&self) -> bool {
        self.is_bare() && self.container.is_walled_box()
    }

    /// The height of a vessel's or a mesh's own top, above which no lid goes.
    pub fn top(&self) -> Option<f64> {
        self.own_bounds()
            .map(|bounds| self.coordinates().sides(bounds)[2])
    }

    /// Whether the [`Container`] alone says everything.
    pub fn is_bare(&self) -> bool {
        self.own_bounds().is_none() && self.rods.is_empty() && self.obstacles.is_empty()
    }

    /// The container with the sizes that a profile or a mesh implies. Either implies the shape too.
    pub fn bounding(&self) -> Container {
        let Some(bounds) = self.own_bounds() else {
            return self.container;
        };
        let [length, width, _] = self.coordinates().sides(bounds);
        if self.mesh.is_some() {
            return Container {
                shape: Shape::Mesh,
                length: Some(length),
                width: Some(width),
                ..self.container
            };
        }
        Container {
            shape: Shape::Vessel,
            diameter: Some(length),
            ..self.container
        }
    }

    /// How the spheres' coordinates lie to the bounding box.
    pub fn coordinates(&self) -> Coordinates {
        let up = self.mesh.as_ref().map_or(2, Mesh::up);
        Coordinates::new(self.own_bounds().map_or([0.0; 3], |[low, _]| low), up)
    }

    /// The lowest and the highest corner of a wall that sets its own sizes.
    fn own_bounds(&self) -> Option<[Point; 2]> {
        if let Some(mesh) = &self.mesh {
            return Some(mesh.bounds());
        }
        let ([floor, _], [top, _]) = (*self.profile.first()?, *self.profile.last()?);
        let widest = self.profile.iter().map(|[_, diameter]| *diameter);
        let widest = widest.fold(0.0, f64::max);
        Some([[0.0, 0.0, floor], [widest, widest, top]])
    }
}

impl Rod {
    /// A rod that stands on the floor.
    pub fn new(x: f64, y: f64, diameter: f64) -> Self {
        Self {
            x,
            y,
            diameter,
            bottom: None,
        }
    }

    /// The same, hanging from the lid down to this height.
    #[must_use]
    pub fn down_to(mut self, bottom: f64) -> Self {
        self.bottom = Some(bottom);
        self
    }
}

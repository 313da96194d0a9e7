//! The list of walls that an enclosure owns, beyond those of its bounding container.

use std::fmt;
use std::sync::Arc;

use super::vessel::Vessel;
use super::volume::Volumes;
use super::{Solid, Touch, Wall, mesh, rod, spheres};
use crate::model::{Container, Coordinates, Enclosure, InstanceError, Obstacle, Point};

/// No solid is looked for more periods away than this.
const FURTHEST_IMAGE: f64 = 3.0;

/// A checked enclosure without its free size, and its walls in upright coordinates.
pub(crate) struct Room {
    pub enclosure: Enclosure,
    pub coordinates: Coordinates,
    /// The highest that the lid can be.
    pub ceiling: f64,
    /// The cost of asking every wall about a point.
    pub ticks: u64,
    pub(super) shell: Option<Shell>,
    pub(super) solids: Vec<Solid>,
    pub(super) volumes: Volumes,
}

/// The wall of a container that has a shape of its own.
pub(super) struct Shell {
    pub wall: Arc<dyn Wall>,
    /// The volume inside it, from the floor up to a height.
    pub volume_below: Box<dyn Fn(f64) -> f64 + Send + Sync>,
}

impl Room {
    /// `whole` says whether the enclosure must have its free size, or must not.
    pub fn new(enclosure: Enclosure, whole: bool) -> Result<Arc<Self>, InstanceError> {
        enclosure.check(whole)?;
        let coordinates = enclosure.coordinates();
        let shell = (!enclosure.profile.is_empty()).then(|| {
            let vessel = Arc::new(Vessel::new(&enclosure.profile));
            Shell {
                wall: vessel.clone(),
                volume_below: Box::new(move |height| vessel.volume_below(height)),
            }
        });
        let shell = shell.or((enclosure.mesh.as_ref()).map(|own| mesh::shell(own, coordinates)));
        let rods = (enclosure.rods.iter()).map(|rod| rod::solid(coordinates.upright_rod(rod)));
        let obstacles = enclosure.obstacles.iter().map(|obstacle| match obstacle {
            Obstacle::Mesh(own) => mesh::solid(own, coordinates),
            Obstacle::Spheres(own) => spheres::solid(
                own.iter()
                    .map(|at| coordinates.upright_sphere(at))
                    .collect(),
            ),
        });
        let solids: Vec<Solid> = rods.chain(obstacles).collect();
        // Solids seldom share a place, and the others are passed over by their bounds.
        const TICKS_PER_BOUNDS: u64 = 4;
        let dearest = solids.iter().map(|solid| solid.wall.ticks()).max();
        let mut room = Self {
            coordinates,
            ceiling: enclosure.top().unwrap_or(f64::INFINITY),
            ticks: shell.as_ref().map_or(0, |shell| shell.wall.ticks())
                + dearest.unwrap_or(0)
                + TICKS_PER_BOUNDS * solids.len() as u64,
            enclosure,
            shell,
            solids,
            volumes: Volumes::default(),
        };
        room.check_periods()?;
        room.enclosure.container.shape = room.enclosure.bounding().shape;
        room.enclosure.container = room.enclosure.container.without_size();
        room.check_solids_are_inside()?;
        Ok(Arc::new(room))
    }

    /// No less than the volume under a lid, for proofs. A mesh's is measured, and may be a little more.
    pub fn most_volume(&self, size: f64) -> f64 {
        /// Many times the error of that measure, as a share of the bounding box.
        const DOUBT: f64 = 0.005;
        let sides = self
            .enclosure
            .mesh
            .as_ref()
            .and(self.container(Some(size)).sides());
        self.gross_volume(size) + sides.map_or(0.0, |sides| DOUBT * sides.iter().product::<f64>())
    }

    /// Whether it has no walls beyond the bounding container's.
    pub fn is_bare(&self) -> bool {
        self.shell.is_none() && self.solids.is_empty()
    }

    pub fn is_walled_box(&self) -> bool {
        self.is_bare() && self.enclosure.container.is_walled_box()
    }

    /// The bounding container, with this free size if there is one.
    pub fn container(&self, size: Option<f64>) -> Container {
        let container = self.enclosure.bounding();
        size.map_or(container, |size| container.with_size(size))
    }

    pub fn enclosure_at(&self, size: Option<f64>) -> Enclosure {
        size.map_or_else(
            || self.enclosure.clone(),
            |size| self.enclosure.with_size(size),
        )
    }

    /// The longest side of any solid that has ends.
    pub fn longest_solid(&self) -> f64 {
        let sides = |Solid {
                         bounds: [low, high],
                         ..
                     }: &Solid| [0, 1, 2].map(|axis| high[axis] - low[axis]);
        let sides = self.solids.iter().flat_map(sides);
        sides.filter(|side| side.is_finite()).fold(0.0, f64::max)
    }

    /// Names a solid as the user counts them, and says what is wrong with it.
    fn fault(&self, index: usize, cause: &str) -> Result<(), InstanceError> {
        let (key, number) = match index.checked_sub(self.enclosure.rods.len()) {
            Some(index) => ("obstacle", index + 1),
            None => ("rod", index + 1),
        };
        let cause = format!("{key} {number} {cause}");
        Err(InstanceError::BadWall { key, cause })
    }

    fn check_periods(&self) -> Result<(), InstanceError> {
        let container = self.enclosure.container;
        let periods = container
            .shape
            .size_names()
            .map(|name| container.named(name));
        let is_too_long = |Solid { bounds, .. }: &Solid| {
            (0..3).filter(|&axis| container.wraps()[axis]).any(|axis| {
                let length = bounds[1][axis] - bounds[0][axis];
                length.is_finite() && periods[axis].is_some_and(|it| length > FURTHEST_IMAGE * it)
            })
        };
        match self.solids.iter().position(is_too_long) {
            Some(index) => self.fault(index, "is longer than three periods of the container"),
            None => Ok(()),
        }
    }

    /// One that is wholly outside is in other units or other coordinates, and must not be ignored.
    fn check_solids_are_inside(&self) -> Result<(), InstanceError> {
        let container = self.enclosure.bounding();
        let mut sides = (container.shape.size_names())
            .map(|name| container.named(name).unwrap_or(f64::INFINITY));
        sides[2] = sides[2].min(self.ceiling);
        let is_outside = |Solid { bounds, .. }: &Solid| {
            (0..3).any(|axis| bounds[1][axis] <= 0.0 || bounds[0][axis] >= sides[axis])
        };
        let Some(index) = self.solids.iter().position(is_outside) else {
            return Ok(());
        };
        let ([x, y, z], shape) = (self.coordinates.origin, container.shape);
        let cause =
            format!("is wholly outside the {shape}, whose bounding box begins at {x}, {y}, {z}");
        self.fault(index, &cause)
    }

    /// Appends what every wall answers. `periods` is zero along the axes that have walls, and `rates`
    /// says how fast they grow with the free size.
    pub fn touches(
        &self,
        point: Point,
        reach: f64,
        [periods, rates]: [Point; 2],
        found: &mut Vec<Touch>,
    ) {
        let mut ask = |wall: &dyn Wall, number: usize, image: Point| {
            let first = found.len();
            let seen = [0, 1, 2].map(|axis| point[axis] + image[axis] * periods[axis]);
            wall.touches(seen, reach, found);
            for touch in &mut found[first..] {
                touch.wall = Touch::FIRST_LISTED + number as u32;
                let drift = |axis: usize| touch.normal[axis] * image[axis] * rates[axis];
                touch.per_size = drift(0) + drift(1) + drift(2);
            }
        };
        if let Some(shell) = &self.shell {
            ask(&*shell.wall, 0, [0.0; 3]);
        }
        for (solid, number) in self.solids.iter().zip(1..) {
            solid.for_images(point, reach, periods, |image| {
                ask(&*solid.wall, number, image)
            });
        }
    }
}

impl Solid {
    /// Visits each number of periods that takes a point within `reach` of its bounds.
    #[inline]
    pub(super) fn for_images(
        &self,
        point: Point,
        reach: f64,
        periods: Point,
        mut visit: impl FnMut(Point),
    ) {
        let mut ranges = [[0; 2]; 3];
        for axis in 0..3 {
            let least = self.bounds[0][axis] - reach - point[axis];
            let most = self.bounds[1][axis] + reach - point[axis];
            if periods[axis] > 0.0 && most.is_finite() {
                let nearest = libm::round(0.5 * (least + most) / periods[axis]);
                ranges[axis] = [
                    libm::ceil(least / periods[axis]).max(nearest - FURTHEST_IMAGE) as i32,
                    libm::floor(most / periods[axis]).min(nearest + FURTHEST_IMAGE) as i32,
                ];
            } else if least > 0.0 || most < 0.0 {
                return;
            }
        }
        for z in ranges[2][0]..=ranges[2][1] {
            for y in ranges[1][0]..=ranges[1][1] {
                (ranges[0][0]..=ranges[0][1]).for_each(|x| visit([x, y, z].map(f64::from)));
            }
        }
    }
}

impl PartialEq for Room {
    fn eq(&self, other: &Self) -> bool {
        self.enclosure == other.enclosure
    }
}

impl fmt::Debug for Room {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.enclosure.fmt(formatter)
    }
}

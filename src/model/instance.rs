//! The question: radii, a container and a gap, checked when made.

use std::sync::Arc;

use super::limits::{check_fit, check_radii, check_room};
use super::mix::{Amount, sequence};
use super::{Container, Enclosure, InstanceError, MAX_SPHERES, Objective, Packing, Room, Score};

/// Spheres to pack and the container to pack them in.
///
/// Either all the spheres go into the least container, or the container is whole and takes an
/// [`Amount`] of them, from the first on.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    name: Option<String>,
    pub(crate) room: Arc<Room>,
    /// The free size, which only a fill has.
    size: Option<f64>,
    gap: f64,
    radii: Vec<f64>,
    pub(super) objective: Objective,
    /// Whether a fill's radii are one of many samples of a distribution, so that no count is proved.
    pub(crate) is_sample: bool,
    /// In a stage of a fill, the size from which the container grows as a whole.
    pub(super) swells_from: Option<f64>,
}

impl Instance {
    /// Spheres for the lowest box on a base. The radii are kept exactly and in order.
    pub fn new(length: f64, width: f64, radii: Vec<f64>) -> Result<Self, InstanceError> {
        Self::within(Container::on_base(length, width), 0.0, radii)
    }

    /// Spheres for the least container of any shape, which is given without its free size.
    /// `gap` is the least distance from a sphere to any other sphere or wall.
    pub fn within(
        container: impl Into<Enclosure>,
        gap: f64,
        radii: Vec<f64>,
    ) -> Result<Self, InstanceError> {
        check_radii(&radii)?;
        let instance = Self::in_room(Room::new(container.into(), false)?, gap, radii)?;
        check_room(&instance)?;
        Ok(instance)
    }

    /// The same for spheres that are known to have places.
    pub(super) fn in_room(
        room: Arc<Room>,
        gap: f64,
        radii: Vec<f64>,
    ) -> Result<Self, InstanceError> {
        check_fit(&room, None, gap, &radii)?;
        Ok(Self {
            name: None,
            objective: Objective::least(room.enclosure.container.shape),
            room,
            size: None,
            // A negative zero would be written as one.
            gap: gap.abs(),
            radii,
            is_sample: false,
            swells_from: None,
        })
    }

    /// A whole container, to be filled from a `mix`: radii that give the sizes and their
    /// proportions by number. Any count of them keeps those to within one sphere of each size.
    pub fn to_fill(
        container: impl Into<Enclosure>,
        gap: f64,
        mix: &[f64],
        amount: Amount,
    ) -> Result<Self, InstanceError> {
        Self::after(&[], container, gap, mix, amount)
    }

    /// The same, where spheres of the radii `placed` come first, and count towards the amount.
    pub fn after(
        placed: &[f64],
        container: impl Into<Enclosure>,
        gap: f64,
        mix: &[f64],
        amount: Amount,
    ) -> Result<Self, InstanceError> {
        check_radii(mix)?;
        let whole = container.into().whole();
        let size = whole.size();
        let room = Room::new(whole, true)?;
        check_fit(&room, size, gap, mix)?;
        let mut instance = Self {
            size,
            objective: Objective::filling(amount),
            ..Self::in_room(room, gap, mix.to_vec())?
        };
        check_room(&instance)?;
        let volume = instance.volume().expect("the container is whole");
        instance.radii = sequence(placed, volume, gap, mix, amount)?;
        if !placed.is_empty() {
            let radii = &instance.radii[..instance.radii.len().min(MAX_SPHERES)];
            check_fit(&instance.room, size, gap, radii)?;
        }
        Ok(instance)
    }

    /// The first `count` spheres of a fill, for the least container of the same kind.
    pub(crate) fn first(&self, count: usize) -> Self {
        self.with_radii(self.radii[..count].to_vec())
    }

    /// Some of its spheres, for the least container of the same kind.
    pub(crate) fn with_radii(&self, radii: Vec<f64>) -> Self {
        Self {
            name: None,
            room: Arc::clone(&self.room),
            size: None,
            radii,
            objective: Objective::least(self.container().shape),
            ..*self
        }
    }

    /// The same as [`first`](Self::first), but where the container has walls that no lid presses on,
    /// all of it grows with the free size.
    pub(crate) fn stage_of_fill(&self, count: usize) -> Self {
        Self {
            swells_from: self.size.filter(|_| !self.room.is_bare()),
            ..self.first(count)
        }
    }

    /// The same instance under a name, which is only a label.
    #[must_use]
    pub fn with_name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// The label, if it was given one.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The bounding box along x; infinite where that is the free size.
    pub fn length(&self) -> f64 {
        self.side(0)
    }

    /// The bounding box along y; infinite where that is the free size.
    pub fn width(&self) -> f64 {
        self.side(1)
    }

    /// The radii, as given. For a fill, all that it may place, in the order of placing.
    pub fn radii(&self) -> &[f64] {
        &self.radii
    }

    /// The container, which is whole only for a fill. Of an [`Enclosure`] it has only the shape and
    /// the bounding sizes.
    pub fn container(&self) -> Container {
        self.room.container(self.size)
    }

    /// The container with its own wall and all that stands in it.
    pub fn enclosure(&self) -> Enclosure {
        self.room.enclosure_at(self.size)
    }

    /// The volume that spheres may use, if the container is whole.
    pub fn volume(&self) -> Option<f64> {
        self.size.map(|size| self.room.volume(size))
    }

    /// The least distance from a sphere to any other sphere or wall.
    pub fn gap(&self) -> f64 {
        self.gap
    }

    /// How many spheres a fill asks for; none where the least container is asked for.
    pub fn amount(&self) -> Option<Amount> {
        self.objective.amount()
    }

    /// What a search makes least, of one of its packings: the height, or a carton's volume.
    pub fn free_size_of(&self, packing: &Packing) -> f64 {
        match self.objective {
            Objective::LeastVolume => packing.length * packing.width * packing.height,
            _ => packing.height,
        }
    }

    /// The most that this can be: a vessel's own height, or the volume within a carton's limits.
    pub(crate) fn most_free_size(&self) -> f64 {
        let limits = self.container().limits();
        limits.map_or(self.room.ceiling, |limits| limits.iter().product())
    }

    /// How one of its packings ranks.
    pub(crate) fn score(&self, packing: &Packing) -> Score {
        Score {
            size: self.free_size_of(packing),
            ..packing.score()
        }
    }

    /// What a search is to reach.
    pub(crate) fn objective(&self) -> Objective {
        self.objective
    }

    /// Whether this is the paper's problem: the lowest walled box, with no gap.
    pub fn is_plain(&self) -> bool {
        self.room.is_walled_box() && self.gap == 0.0 && self.objective == Objective::LeastSize
    }

    fn side(&self, axis: usize) -> f64 {
        let container = self.container();
        container
            .named(container.shape.size_names()[axis])
            .unwrap_or(f64::INFINITY)
    }
}

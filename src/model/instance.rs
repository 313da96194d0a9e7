//! The question: radii, a container and a gap, checked when made.

use super::limits::check_fit;
use super::mix::{Amount, sequence};
use super::{Container, InstanceError, Objective};

/// Spheres to pack and the container to pack them in.
///
/// Either all the spheres go into the least container, or the container is whole and takes an
/// [`Amount`] of them, from the first on.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    name: Option<String>,
    container: Container,
    gap: f64,
    radii: Vec<f64>,
    pub(super) objective: Objective,
}

impl Instance {
    /// Spheres for the lowest box on a base. The radii are kept exactly and in order.
    pub fn new(length: f64, width: f64, radii: Vec<f64>) -> Result<Self, InstanceError> {
        Self::within(Container::on_base(length, width), 0.0, radii)
    }

    /// Spheres for the least container of any shape, which is given without its free size.
    /// `gap` is the least distance from a sphere to any other sphere or wall.
    pub fn within(container: Container, gap: f64, radii: Vec<f64>) -> Result<Self, InstanceError> {
        check_fit(&container, false, gap, &radii)?;
        Ok(Self::checked(container, gap, radii, Objective::LeastSize))
    }

    /// A whole container, to be filled from a `mix`: radii that give the sizes and their
    /// proportions by number. Any count of them keeps those to within one sphere of each size.
    pub fn to_fill(
        container: Container,
        gap: f64,
        mix: &[f64],
        amount: Amount,
    ) -> Result<Self, InstanceError> {
        Self::after(&[], container, gap, mix, amount)
    }

    /// The same, where spheres of the radii `placed` come first, and count towards the amount.
    pub fn after(
        placed: &[f64],
        container: Container,
        gap: f64,
        mix: &[f64],
        amount: Amount,
    ) -> Result<Self, InstanceError> {
        check_fit(&container, true, gap, mix)?;
        let radii = sequence(placed, &container, gap, mix, amount)?;
        Ok(Self::checked(
            container,
            gap,
            radii,
            Objective::filling(amount),
        ))
    }

    fn checked(container: Container, gap: f64, radii: Vec<f64>, objective: Objective) -> Self {
        Self {
            name: None,
            container,
            // A negative zero would be written as one.
            gap: gap.abs(),
            radii,
            objective,
        }
    }

    /// The first `count` spheres of a fill, for the least container of the same kind.
    pub(crate) fn first(&self, count: usize) -> Self {
        let radii = self.radii[..count].to_vec();
        Self::checked(
            self.container.without_size(),
            self.gap,
            radii,
            Objective::LeastSize,
        )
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

    /// The container, which is whole only for a fill.
    pub fn container(&self) -> Container {
        self.container
    }

    /// The least distance from a sphere to any other sphere or wall.
    pub fn gap(&self) -> f64 {
        self.gap
    }

    /// How many spheres a fill asks for; none where the least container is asked for.
    pub fn amount(&self) -> Option<Amount> {
        self.objective.amount()
    }

    /// What a search is to reach.
    pub(crate) fn objective(&self) -> Objective {
        self.objective
    }

    /// Whether this is the paper's problem: the lowest walled box, with no gap.
    pub fn is_plain(&self) -> bool {
        self.container.is_walled_box() && self.gap == 0.0 && self.objective == Objective::LeastSize
    }

    fn side(&self, axis: usize) -> f64 {
        let name = self.container.shape.size_names()[axis];
        self.container.named(name).unwrap_or(f64::INFINITY)
    }
}

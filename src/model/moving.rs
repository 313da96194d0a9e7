//! The same spheres in another container.

use super::{Enclosure, Packing, Shape, Sphere, Verified, Violation, verify_within};

impl Packing {
    /// Checks these spheres, as they lie, in another whole container, such as a larger one.
    /// A curved wall goes round their middle, and flat ones start from the origin.
    pub fn moved_into(
        &self,
        container: impl Into<Enclosure>,
        gap: f64,
    ) -> Result<Verified, Violation> {
        let container = container.into();
        let to_middle = |own: f64| container.diameter.map_or(0.0, |new| (new - own) / 2.0);
        let lift = match container.shape {
            Shape::Ball => to_middle(self.height),
            _ => 0.0,
        };
        let moved = self.spheres.iter().map(|sphere| Sphere {
            x: sphere.x + to_middle(self.length),
            y: sphere.y + to_middle(self.width),
            z: sphere.z + lift,
            ..*sphere
        });
        verify_within(&container, gap, moved.collect())
    }
}

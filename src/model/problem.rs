//! The solver's view of an instance: in units of a typical radius, so that all scales behave alike.

use super::carton::ascending;
use super::{
    Axis, Boundary, Certificate, Coordinates, HOME, Instance, Packing, Point, Sphere, Surface,
    volume_of,
};

/// An instance in working units, with its gap made part of the spheres.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub boundary: Boundary,
    /// In the instance's order.
    pub radii: Vec<f64>,
    pub largest_radius: f64,
    /// One working unit in the user's units.
    pub unit: f64,
    /// In the user's units.
    gap: f64,
    coordinates: Coordinates,
    /// The share of the largest radius that is no gap. Tolerances go by that part.
    solid_share: f64,
}

/// Centres in working units and in the instance's order.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Layout {
    pub centres: Vec<Point>,
    /// The container's free size; in a carton, its volume over the nominal base.
    pub size: f64,
}

impl Layout {
    /// The size of a layout for which no valid places were found. Any other is less.
    pub const FAILED: f64 = f64::INFINITY;
}

/// Volume over surface: the size of the spheres that carry the load, which a count of dust hardly moves.
pub(crate) fn sauter_mean(radii: &[f64]) -> f64 {
    let squares: f64 = radii.iter().map(|radius| radius * radius).sum();
    let cubes: f64 = radii.iter().map(|radius| radius * radius * radius).sum();
    cubes / squares
}

impl Problem {
    pub fn new(instance: &Instance) -> Self {
        Self::in_unit(instance, None)
    }

    /// The same in a given `unit`, if there is one.
    pub fn in_unit(instance: &Instance, unit: Option<f64>) -> Self {
        let grown = |radius: &f64| radius + instance.gap() / 2.0;
        let radii: Vec<f64> = instance.radii().iter().map(grown).collect();
        let largest = instance.radii().iter().copied().fold(0.0, f64::max);
        let unscaled = Self {
            boundary: Boundary::of(instance),
            radii: Vec::new(),
            largest_radius: grown(&largest),
            unit: 1.0,
            gap: instance.gap(),
            coordinates: instance.room.coordinates,
            solid_share: largest / grown(&largest),
        };
        unscaled.part(&radii, unit.unwrap_or_else(|| sauter_mean(&radii)))
    }

    /// Some of the radii in the same container, divided by `unit`.
    pub fn part(&self, radii: &[f64], unit: f64) -> Self {
        Self {
            boundary: self.boundary.scaled(unit),
            radii: radii.iter().map(|radius| radius / unit).collect(),
            largest_radius: radii.iter().copied().fold(0.0, f64::max) / unit,
            unit,
            ..*self
        }
    }

    /// The number of spheres.
    pub fn count(&self) -> usize {
        self.radii.len()
    }

    /// The largest radius without its gap.
    pub fn largest_solid(&self) -> f64 {
        self.largest_radius * self.solid_share
    }

    /// The overlap that the solver may leave: well inside what the verifier allows.
    pub fn slack(&self) -> f64 {
        const SOLVER_TOLERANCE: f64 = 2e-10;
        SOLVER_TOLERANCE * self.largest_solid()
    }

    /// A guess at the free size of a good packing of the first `count` spheres.
    pub fn jammed_size(&self, count: usize) -> f64 {
        const JAMMED_DENSITY: f64 = 0.6;
        let volume = self.radii[..count].iter().copied().map(volume_of).sum();
        (self.boundary.size_for(volume, JAMMED_DENSITY)).max(2.0 * self.largest_radius)
    }

    /// About how many spheres touch the walls that move, and so share their force.
    pub fn spheres_per_layer(&self) -> f64 {
        let in_one_layer: f64 = self.radii.iter().map(|radius| radius * radius).sum();
        let size = match self.boundary.has_base() && !self.boundary.is_shaped() {
            true => 0.0,
            false => self.jammed_size(self.count()),
        };
        in_one_layer.min(self.boundary.area(size) / 4.0)
    }

    /// The spheres' indices from the largest radius to the smallest; equal ones stay in order.
    pub fn largest_first(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.count()).collect();
        order.sort_by(|&first, &second| self.radii[second].total_cmp(&self.radii[first]));
        order
    }

    /// Centres with the walls closed in on them. A cell that is periodic along its free size has
    /// no such walls: see [`close`](Self::close).
    pub fn layout(&self, centres: Vec<Point>) -> Layout {
        if let Some(carton) = self.boundary.carton {
            let size = carton.volume(self.reach(&centres)) / self.boundary.area(0.0);
            return Layout { centres, size };
        }
        let sizes = (centres.iter().zip(&self.radii))
            .map(|(&centre, &radius)| self.boundary.least_size(centre, radius));
        Layout {
            size: sizes.fold(0.0, f64::max),
            centres,
        }
    }

    /// How far spheres at these centres reach along each axis.
    fn reach(&self, centres: &[Point]) -> Point {
        [0, 1, 2].map(|axis| {
            let spheres = centres.iter().zip(&self.radii);
            let ends = spheres.map(|(centre, radius)| centre[axis] + radius);
            ends.fold(0.0, f64::max)
        })
    }

    /// The bounding box of a layout's container.
    pub fn sides(&self, layout: &Layout) -> Point {
        match self.boundary.carton {
            Some(_) => self.reach(&layout.centres),
            None => self.boundary.sides(layout.size),
        }
    }

    /// The variables that move a layout's walls: its free size, as z. In a carton that is the height,
    /// and x and y are what the length and the width have over the nominal ones.
    pub fn piston(&self, layout: &Layout) -> Point {
        if self.boundary.carton.is_none() {
            return [0.0, 0.0, layout.size];
        }
        let (sides, base) = (self.sides(layout), self.boundary.base);
        [0, 1, 2].map(|axis| sides[axis] - base[axis])
    }

    /// About how many spheres touch each of a carton's far walls.
    pub fn spheres_per_face(&self) -> Point {
        self.boundary.carton.map_or([1.0; 3], |carton| {
            let in_one_layer: f64 = self.radii.iter().map(|radius| radius * radius).sum();
            let sides = self.boundary.sides(self.jammed_size(self.count()));
            (carton.areas(sides)).map(|area| in_one_layer.min(area / 4.0).max(1.0))
        })
    }

    /// The container and the free size in which to start a bed of this `size`. A carton becomes a
    /// box, whose base is up to a typical radius off the nominal one, by `draw`s from zero to one.
    pub fn start(&self, size: f64, mut draw: impl FnMut() -> f64) -> (Boundary, f64) {
        let (boundary, least) = (&self.boundary, 2.0 * self.largest_radius);
        let Some(carton) = boundary.carton else {
            return (boundary.clone(), size);
        };
        let base = [0, 1].map(|axis| {
            let side = boundary.base[axis] + 2.0 * draw() - 1.0;
            side.max(least).min(carton.limits[axis])
        });
        let height = carton.height_for(size * boundary.area(0.0), base);
        (boundary.on_base(base), height.max(least))
    }

    /// A layout with its walls, where it has any, closed in on the spheres.
    pub fn close(&self, layout: Layout) -> Layout {
        match self.boundary.can_close() && layout.size != Layout::FAILED {
            true => self.layout(layout.centres),
            false => layout,
        }
    }

    /// Moves every centre, and the free size, out along the free axes by a share of itself.
    pub fn stretch(&self, layout: &mut Layout, strain: f64) {
        for centre in &mut layout.centres {
            for (value, growth) in centre.iter_mut().zip(self.boundary.growth) {
                *value += growth * strain * *value;
            }
        }
        layout.size += strain * layout.size;
    }

    /// The free size in working units.
    pub fn size_of(&self, size: f64) -> f64 {
        (size - self.boundary.inset(2, self.gap)) / self.unit
    }

    /// The free size in the user's units.
    pub fn user_size(&self, size: f64) -> f64 {
        size * self.unit + self.boundary.inset(2, self.gap)
    }

    /// Makes a layout's certificate one of its packing, whose centres are wrapped into the cell.
    pub fn follow_wrapping(&self, layout: &Layout, certificate: &mut Certificate) {
        let cell = self.boundary.cell(layout.size);
        for contact in &mut certificate.contacts {
            if let Surface::Sphere(other) = contact.other {
                let [own, others] =
                    [contact.sphere, other].map(|index| cell.image_of(layout.centres[index]));
                let image = contact.image.unwrap_or(HOME);
                let image = [0, 1, 2].map(|axis| image[axis] + others[axis] - own[axis]);
                contact.image = (image != HOME).then_some(image);
            }
        }
    }

    /// A packing of this instance in working units.
    pub fn layout_of(&self, packing: &Packing) -> Layout {
        let sides = [packing.length, packing.width, packing.height];
        let origin = self.origin(sides);
        let axes = (self.boundary.carton).map_or([0, 1, 2], |_| ascending(sides));
        let centre = |sphere: &Sphere| {
            let at = self.coordinates.upright(sphere.centre());
            axes.map(|axis| (at[axis] - origin[axis]) / self.unit)
        };
        let centres = packing.spheres.iter().map(centre).collect();
        match self.boundary.has_lid() {
            true => self.layout(centres),
            false => Layout {
                centres,
                size: self.size_of(packing.height),
            },
        }
    }

    /// A layout in the user's units. Radii and given sizes come from the instance, untouched by scaling.
    pub fn packing(&self, instance: &Instance, layout: &Layout) -> Packing {
        let given = instance.container().size();
        let size = given.unwrap_or(self.user_size(layout.size));
        // Only a carton lacks its sides, and it is closed in on the spheres below.
        let sides = instance.container().with_size(size).sides();
        let sides @ [length, width, height] = sides.unwrap_or([f64::INFINITY; 3]);
        let origin = self.origin(sides);
        let cell = self.boundary.cell(layout.size);
        let place = |(&centre, &radius): (&Point, &f64)| {
            let centre = cell.wrap(centre);
            let [x, y, z] = [0, 1, 2].map(|axis| match self.boundary.axes[axis] {
                Axis::Periodic => (centre[axis] * self.unit).min(sides[axis]),
                _ => centre[axis] * self.unit + origin[axis],
            });
            Sphere { radius, x, y, z }
        };
        let spheres = layout.centres.iter().zip(instance.radii());
        let mut packing = Packing {
            length,
            width,
            height,
            spheres: spheres.map(place).collect(),
        };
        if let Some(limits) = instance.container().limits() {
            packing = packing.as_carton(self.gap, limits);
            // A sphere may pass a limit by a rounding. If it is more, the verifier will see it.
            packing.length = packing.length.min(limits[0]);
            packing.width = packing.width.min(limits[1]);
            packing.height = packing.height.min(limits[2]);
        } else if self.boundary.has_lid() && given.is_none() {
            packing.height = packing.top() + self.gap;
            // The highest sphere may touch a closed top, and pass it by a rounding.
            packing.height = packing.height.min(instance.room.ceiling);
        }
        if !instance.room.is_bare() {
            for sphere in &mut packing.spheres {
                [sphere.x, sphere.y, sphere.z] = self.coordinates.own(sphere.centre());
            }
        }
        packing
    }

    /// Where the working origin lies in a bounding box of these sides, in the user's units.
    fn origin(&self, sides: Point) -> Point {
        [0, 1, 2].map(|axis| match self.boundary.axes[axis] {
            Axis::Flat => self.gap / 2.0,
            Axis::Periodic => 0.0,
            Axis::Curved => sides[axis] / 2.0,
        })
    }
}

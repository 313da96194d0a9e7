//! The container and the gap as far as a text or the options name them, and spheres placed in one.

use super::options::ReadOptions;
use crate::formats::packing_file::number;
use crate::model::{
    Container, Enclosure, Packing, Shape, Sphere, Verified, Violation, verify, verify_within,
};

/// A container that may lack any of its sizes, and its gap.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Vessel {
    pub container: Enclosure,
    pub gap: Option<f64>,
}

/// Spheres in a whole container, as a file has them. They may overlap.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placed {
    /// The whole container. See [`enclosure`](Self::enclosure) for its own wall and its obstacles.
    pub container: Container,
    /// The least distance that is claimed from a sphere to any other sphere or wall.
    pub gap: f64,
    /// The container's bounding box, and the spheres.
    pub packing: Packing,
    /// Whether the file also claims that the lid rests on the highest sphere.
    has_tight_lid: bool,
    walls: Enclosure,
}

impl Vessel {
    /// This one, with each word of the options in place of its own. Another shape keeps no size.
    pub(super) fn under(&self, options: &ReadOptions) -> Self {
        let mut container = match options.shape {
            Some(shape) if shape != self.container.shape => Container::new(shape).into(),
            _ => self.container.clone(),
        };
        container.length = options.length.or(container.length);
        container.width = options.width.or(container.width);
        container.diameter = options.diameter.or(container.diameter);
        container.side = options.side.or(container.side);
        container.height = options.height.or(container.height);
        container.periodic = options.periodic.or(container.periodic);
        let gap = options.gap.or(self.gap);
        Self { container, gap }
    }

    /// The size of this name, or else the gap.
    pub(super) fn number_mut(&mut self, key: &str) -> &mut Option<f64> {
        match key {
            "length" => &mut self.container.length,
            "width" => &mut self.container.width,
            "diameter" => &mut self.container.diameter,
            "side" => &mut self.container.side,
            "height" => &mut self.container.height,
            "max-length" => &mut self.container.max_length,
            "max-width" => &mut self.container.max_width,
            "max-height" => &mut self.container.max_height,
            _ => &mut self.gap,
        }
    }

    /// What to add to centres from a file that names no container, so that they lie in this one.
    /// Along an axis where they do already, nothing.
    pub(super) fn shift_of(&self, radii: &[f64], centres: &[[f64; 3]]) -> [f64; 3] {
        // A vessel or a mesh has coordinates of its own, and centres are taken to be in those.
        if self.container.top().is_some() {
            return [0.0; 3];
        }
        let names = self.container.shape.size_names();
        let is_round = |axis| match self.container.shape {
            Shape::Cylinder => axis < 2,
            shape => shape == Shape::Ball,
        };
        [0, 1, 2].map(|axis| {
            let side = self.container.named(names[axis]).unwrap_or(f64::INFINITY);
            let along = centres.iter().map(|centre| centre[axis]);
            let least = |ends: &mut dyn Iterator<Item = f64>| ends.fold(f64::INFINITY, f64::min);
            let low = least(&mut along.clone().zip(radii).map(|(at, radius)| at - radius));
            let high = -least(&mut along.clone().zip(radii).map(|(at, radius)| -at - radius));
            match () {
                () if along.clone().all(|at| (0.0..=side).contains(&at)) => 0.0,
                () if self.container.wraps()[axis] => -least(&mut along.clone()),
                // Other programs put the axis of a round container through the origin.
                () if is_round(axis) && side.is_finite() && low < 0.0 => side / 2.0,
                () if is_round(axis) && side.is_finite() => (side - low - high) / 2.0,
                () => self.gap.unwrap_or(0.0) - low,
            }
        })
    }

    /// Whether a length and a width say all that a search needs.
    pub(super) fn is_plain(&self) -> bool {
        self.container.is_walled_box() && self.gap.unwrap_or(0.0) == 0.0
    }

    /// Whether it has every size but the free one.
    pub(super) fn has_base(&self) -> bool {
        self.container.with_size(1.0).sides().is_some()
    }

    /// A note on each word of `own` that this one replaces.
    pub(super) fn notes_on_replacing(&self, own: &Self) -> Vec<String> {
        let note = |word: &str, given: &str, own: &str| {
            format!("The {word} is {given}, in place of the text's own {own}.")
        };
        let (given_shape, own_shape) = (self.container.shape, own.container.shape);
        let mut numbers = vec![("gap", self.gap, own.gap)];
        let mut notes = Vec::new();
        if given_shape == own_shape {
            let sizes = self.container.sizes().into_iter();
            numbers.extend(sizes.map(|(name, size)| (name, size, own.container.named(name))));
        } else if own.container != Enclosure::default() {
            notes.push(note("container", given_shape.name(), own_shape.name()));
        }
        let (given_walls, own_walls) = (&self.container, &own.container);
        if given_shape == own_shape
            && !own_walls.is_bare()
            && given_walls.with_container(own_walls.container) != *own_walls
        {
            notes.push("The walls or the obstacles are not the text's own.".to_owned());
        }
        notes.extend(numbers.into_iter().filter_map(|(word, given, own)| {
            let (given, own) = given.zip(own).filter(|(given, own)| given != own)?;
            Some(note(word, &number(given), &number(own)))
        }));
        notes
    }

    /// The spheres in this container. A lid that is not given is laid on the highest of them.
    pub(super) fn place(&self, spheres: Vec<Sphere>, has_tight_lid: bool) -> Option<Placed> {
        let (mut container, gap) = (self.container.whole(), self.gap.unwrap_or(0.0));
        let has_lid = matches!(container.shape, Shape::Box | Shape::Cylinder);
        if has_lid && container.size().is_none() && !container.wraps()[2] {
            let tops = spheres.iter().map(|sphere| sphere.z + sphere.radius);
            container = container.with_size(tops.fold(0.0, f64::max) + gap);
        }
        let [length, width, height] = container.sides()?;
        Some(Placed {
            container: *container,
            walls: container,
            gap,
            packing: Packing {
                length,
                width,
                height,
                spheres,
            },
            has_tight_lid: has_tight_lid && self.is_plain(),
        })
    }
}

impl Placed {
    /// The whole container, with its own wall and all that stands in it.
    pub fn enclosure(&self) -> Enclosure {
        self.walls.with_container(self.container)
    }

    /// The verifier's verdict. A packing file of version 1 must also have its lid on the highest sphere.
    pub fn verify(&self) -> Result<Verified, Violation> {
        match self.has_tight_lid {
            true => verify(&self.packing.instance()?, self.packing.clone()),
            false => verify_within(self.enclosure(), self.gap, self.packing.spheres.clone()),
        }
    }
}

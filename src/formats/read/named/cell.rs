//! Another program's bounding box, made a container with its corner at the origin.

use super::fields::{number, value_of};
use crate::formats::packing_file;
use crate::formats::read::draft::{Draft, Fault, shortened};
use crate::formats::walls::{ENDLESS, LEFT_OUT, OBSTRUCTED, read_profile, read_rods};
use crate::model::{Container, Enclosure, Periodic, Shape};

pub struct Cell {
    pub shape: Shape,
    pub corner: [f64; 3],
    pub sides: [f64; 3],
    /// Which axes are periodic, if the file says.
    pub wraps: Option<[bool; 3]>,
    /// Whether Spherebox's own words gave all of the container, so that the box adds nothing.
    pub is_named_in_full: bool,
}

/// Takes a whole container and its gap in a link's words, as Spherebox writes them in a title.
pub fn take_container(draft: &mut Draft, line: &str) -> Result<(), Fault> {
    let shape = take_shape(draft, line)?.unwrap_or_default();
    let mut container = Enclosure::from(Container::new(shape));
    let unreadable = |words| draft.fault(words, "these are not the numbers that Spherebox writes");
    if let Some(words) = value_of(line, "vessel") {
        container.profile = read_profile(words).ok_or_else(|| unreadable(words))?;
    }
    if let Some(words) = value_of(line, "rod") {
        container.rods = read_rods(words).ok_or_else(|| unreadable(words))?;
    }
    if let Some(left_out) = value_of(line, LEFT_OUT) {
        draft.note(format!(
            "The file has no room for all of its container, and left out: {}. \
             Give that again, or open the JSON file.",
            shortened(left_out).replace('/', " and ")
        ));
    }
    draft.found.vessel.container = container;
    for key in shape.size_names() {
        let size = value_of(line, key).map(|size| number(draft, size));
        *draft.found.vessel.number_mut(key) = size.transpose()?;
    }
    let periodic = value_of(line, "periodic")
        .map(|axes| (shortened(axes).parse()).map_err(|cause| draft.fault(axes, cause)));
    draft.found.vessel.container.periodic = periodic.transpose()?;
    Ok(())
}

/// The shape, and with it the gap.
fn take_shape(draft: &mut Draft, line: &str) -> Result<Option<Shape>, Fault> {
    let Some(word) = value_of(line, "container") else {
        return Ok(None);
    };
    let shape = word.strip_prefix(OBSTRUCTED).or(word.strip_prefix(ENDLESS));
    let shape = shortened(shape.unwrap_or(word)).parse();
    let shape = shape.map_err(|cause| draft.fault(word, cause))?;
    let gap = value_of(line, "gap").map(|gap| number(draft, gap));
    draft.found.vessel.gap = gap.transpose()?;
    Ok(Some(shape))
}

impl Cell {
    pub fn between(low: [f64; 3], high: [f64; 3]) -> Self {
        Self {
            shape: Shape::Box,
            corner: low,
            sides: [0, 1, 2].map(|axis| high[axis] - low[axis]),
            wraps: None,
            is_named_in_full: false,
        }
    }

    /// Takes `container=` and `gap=`, which Spherebox writes where a format has no place for them.
    pub fn take_words(&mut self, draft: &mut Draft, line: &str) -> Result<(), Fault> {
        let Some(shape) = take_shape(draft, line)? else {
            return Ok(());
        };
        self.shape = shape;
        self.is_named_in_full = value_of(line, shape.free_size()).is_some();
        match self.is_named_in_full {
            true => take_container(draft, line),
            false => Ok(()),
        }
    }

    /// Makes this the container of the spheres that were read.
    pub fn enclose(&self, draft: &mut Draft) {
        if self.is_named_in_full {
            return;
        }
        let periodic = match self.wraps {
            Some([true, true, true]) => Some(Periodic::Xyz),
            Some([true, true, false]) => Some(Periodic::Xy),
            Some([false, false, true]) => Some(Periodic::Z),
            Some([false, false, false]) | None => None,
            Some(_) => {
                draft.note(
                    "Only x and y, z alone, or all three axes can be periodic: read with walls.",
                );
                None
            }
        };
        let vessel = &mut draft.found.vessel;
        vessel.container = Container {
            periodic,
            ..Container::new(self.shape)
        }
        .into();
        for (name, side) in self.shape.size_names().into_iter().zip(self.sides) {
            *vessel.number_mut(name) = Some(side);
        }
        let periodic = draft.options.periodic.or(periodic);
        let (wraps, mut crosses) = (
            Container {
                periodic,
                ..*vessel.container
            }
            .wraps(),
            false,
        );
        for (centre, size) in draft.found.centres.iter_mut().zip(&draft.found.values) {
            for (axis, at) in centre.iter_mut().enumerate() {
                let side = self.sides[axis];
                *at -= self.corner[axis];
                if wraps[axis] && side > 0.0 && !(0.0..=side).contains(at) {
                    *at = at.rem_euclid(side);
                }
                // A quarter of the size is well within a sphere, be that a radius or a diameter.
                crosses |= *at < size / 4.0 || *at > side - size / 4.0;
            }
        }
        if self.corner != [0.0; 3] {
            let corner = self.corner.map(packing_file::number).join(", ");
            draft.note(format!(
                "Moved the container's corner from ({corner}) to the origin."
            ));
        }
        if crosses
            && self.wraps.is_none()
            && self.shape == Shape::Box
            && draft.options.periodic.is_none()
        {
            draft.note("Spheres cross the box, but the file does not say that it is periodic: read with walls.");
        }
    }
}

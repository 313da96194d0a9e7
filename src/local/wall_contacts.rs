//! The contacts of hard spheres with the listed walls, and their multipliers. The walls are asked
//! afresh at every point, so the contacts are exact.

use crate::geometry::vector::{distance_squared, dot};
use crate::model::{Point, Problem, Touch};

/// Walls are looked for within this share of the radius.
const SKIN: f64 = 0.25;
/// No wall moves faster than this with the free size.
const MOST_DRIFT: f64 = 2.0;
/// A multiplier passes to a contact with another part of the wall if their normals' product is this.
const ALIKE: f64 = 0.9;

#[derive(Clone, Copy)]
pub(super) struct WallContact {
    pub sphere: usize,
    pub touch: Touch,
    pub shift: f64,
}

#[derive(Default)]
pub(super) struct WallContacts {
    /// At the last point, by sphere.
    pub near: Vec<WallContact>,
    /// Those that had a multiplier at the last update, by sphere.
    pub loaded: Vec<WallContact>,
    /// For each sphere a centre and a free size, and its clearance there.
    clear: Vec<(Point, f64, f64)>,
    found: Vec<Touch>,
}

impl WallContacts {
    /// Finds the contacts at these centres, each with its multiplier. Returns the ticks spent.
    pub fn find(
        &mut self,
        problem: &Problem,
        centres: impl Iterator<Item = Point>,
        size: f64,
    ) -> u64 {
        let boundary = &problem.boundary;
        let drift = if boundary.has_lid() { 0.0 } else { MOST_DRIFT };
        self.clear.resize(problem.count(), Default::default());
        self.near.clear();
        let (mut loaded, mut ticks) = (self.loaded.as_slice(), 0);
        for (sphere, (centre, &radius)) in centres.zip(&problem.radii).enumerate() {
            let own;
            (own, loaded) =
                loaded.split_at(loaded.iter().take_while(|it| it.sphere == sphere).count());
            let (then, size_then, clearance) = self.clear[sphere];
            let room = clearance - drift * (size - size_then).abs();
            if own.is_empty() && distance_squared(centre, then) < room * room.abs() {
                continue;
            }
            let reach = radius * (1.0 + SKIN) + own.iter().map(|it| it.shift).sum::<f64>();
            boundary.listed_touches(centre, reach, size, &mut self.found);
            ticks += boundary.ticks();
            let distances = self.found.iter().map(|touch| touch.distance);
            self.clear[sphere] = (centre, size, distances.fold(reach, f64::min) - radius);
            let first = self.near.len();
            self.near
                .extend(self.found.iter().map(|&touch| WallContact {
                    sphere,
                    touch,
                    shift: 0.0,
                }));
            own.iter()
                .for_each(|old| hand_on(old, &mut self.near[first..]));
        }
        ticks
    }

    /// Keeps the multipliers that the contacts now have.
    pub fn keep_loaded(&mut self) {
        self.loaded.clone_from(&self.near);
        self.loaded.retain(|contact| contact.shift > 0.0);
    }
}

/// Gives a multiplier to the same contact, or to the one that it has become.
fn hand_on(old: &WallContact, contacts: &mut [WallContact]) {
    const SAME_PART: f64 = 2.0;
    let likeness = |new: &WallContact| {
        let is_same = (new.touch.wall, new.touch.part) == (old.touch.wall, old.touch.part);
        dot(new.touch.normal, old.touch.normal) + if is_same { SAME_PART } else { 0.0 }
    };
    let heirs = contacts.iter_mut().filter(|new| likeness(new) > ALIKE);
    if let Some(heir) = heirs.max_by(|one, other| likeness(one).total_cmp(&likeness(other))) {
        heir.shift += old.shift;
    }
}

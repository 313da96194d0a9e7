//! A room's walls as the solver sees them: in its coordinates and units, and nearer by half the gap.

use std::sync::Arc;

use super::{Axis, Boundary, Side};
use crate::model::{Point, Room, Touch, spread_point};

/// A soft container may be pushed through zero for a moment.
const LEAST_SIZE: f64 = 1e-3;
/// A lid presses on no less than this, even in the tip of a cone.
const LEAST_AREA: f64 = 1.0;
/// Distances that differ by this share of the coordinates are the same but for rounding.
const ROUNDING: f64 = 16.0 * f64::EPSILON;
/// Normals whose product is above this are the same.
const PARALLEL: f64 = 1.0 - 1e-12;
/// A sphere that is this share of its radius into a wall is left there.
const HELD: f64 = 1e-11;
/// How often the walls are asked while a sphere is moved inside, and the sweeps over each answer.
const MOST_ASKINGS: usize = 8;
const SWEEPS: usize = 24;

#[derive(Clone, Debug)]
pub(super) struct Listed {
    pub room: Arc<Room>,
    /// One working unit in the user's units.
    pub unit: f64,
    /// In the user's units.
    pub gap: f64,
    /// For a fill, the container's free size in the user's units.
    pub whole: Option<f64>,
    /// If the whole container grows with the free size, the size at which it is as given.
    pub true_size: Option<f64>,
}

fn dot(one: Point, other: Point) -> f64 {
    one[0] * other[0] + one[1] * other[1] + one[2] * other[2]
}

impl Boundary {
    /// Whether it has walls beyond the faces and the curved wall, which the sweeps do not see.
    pub fn is_shaped(&self) -> bool {
        self.listed.is_some()
    }

    /// Whether all its walls grow with the free size, in proportion.
    pub fn swells(&self) -> bool {
        (self.listed.as_ref()).is_some_and(|listed| listed.true_size.is_some())
    }

    /// The same container, growing as a whole from the one of this `size`. A lid cannot press on
    /// what lies under a shoulder or round a bend, and this presses everywhere. Its free size is its
    /// longest side.
    pub fn swelling(&self, size: f64) -> Self {
        let sides = self.sides(size);
        let longest = sides.into_iter().fold(0.0, f64::max);
        Self {
            base: [0.0; 3],
            growth: [1.0; 3],
            slope: sides.map(|side| side / longest),
            listed: self.listed.clone().map(|listed| Listed {
                whole: Some(size * listed.unit + self.inset(2, listed.gap)),
                true_size: Some(longest),
                ..listed
            }),
            ..*self
        }
    }

    /// The highest that the lid can be.
    pub fn ceiling(&self) -> f64 {
        match &self.listed {
            Some(Listed {
                room, unit, gap, ..
            }) if !self.swells() => (room.ceiling - gap) / unit,
            _ => f64::INFINITY,
        }
    }

    /// Where the free size is a period, one in which no solid meets its own images. Else zero.
    pub fn roomy_period(&self) -> f64 {
        let listed = (self.listed.as_ref()).filter(|_| self.axes[2] == Axis::Periodic);
        listed.map_or(0.0, |listed| listed.room.longest_solid() / listed.unit)
    }

    /// The cost of asking the listed walls about a point.
    pub fn ticks(&self) -> u64 {
        const OVERHEAD: u64 = 40;
        (self.listed.as_ref()).map_or(0, |listed| OVERHEAD + listed.room.ticks)
    }

    /// Every contact of a point with a wall that is nearer than `reach`.
    pub fn touches(&self, point: Point, reach: f64, size: f64, found: &mut Vec<Touch>) {
        self.listed_touches(point, reach, size, found);
        let swept = self.walls().map(|side| self.touch(side, point, size));
        found.extend(swept.filter(|touch| touch.distance < reach));
    }

    /// Those with the listed walls alone. A wall that lies in a face or in the curved wall, as a
    /// vessel's floor does, is left to that.
    pub fn listed_touches(&self, point: Point, reach: f64, size: f64, found: &mut Vec<Touch>) {
        found.clear();
        let Some(listed) = &self.listed else {
            return;
        };
        let size = size.max(LEAST_SIZE);
        let unit = listed.unit * listed.true_size.map_or(1.0, |true_size| true_size / size);
        let corner = self.corner(size);
        let upright = [0, 1, 2]
            .map(|axis| (point[axis] - corner[axis]) * unit + self.inset(axis, listed.gap) / 2.0);
        let periods = self.cell(size).0.map(|period| period * unit);
        let reach = reach * unit + listed.gap / 2.0;
        (listed.room).touches(upright, reach, [periods, self.slope], found);
        found.retain_mut(|touch| {
            touch.distance = (touch.distance - listed.gap / 2.0) / unit;
            touch.per_size = match listed.true_size {
                Some(_) => (touch.distance - dot(touch.normal, point)) / size,
                None => {
                    touch.per_size - dot(touch.normal, self.corner(1.0))
                        + dot(touch.normal, self.corner(0.0))
                }
            };
            !self.is_swept(touch, point, size)
        });
    }

    fn is_swept(&self, touch: &Touch, point: Point, size: f64) -> bool {
        let [x, y, z] = touch.normal.map(|part| part * part);
        // Only upright walls lie in a cylinder's, and nothing lies in a ball's.
        if x.max(y).max(z) < PARALLEL && (self.curved.is_none() || z > 0.0) {
            return false;
        }
        let rounding = HELD + ROUNDING * point.iter().map(|at| at.abs()).sum::<f64>();
        let mut swept = self.walls().map(|side| self.touch(side, point, size));
        swept.any(|own| {
            dot(own.normal, touch.normal) > PARALLEL
                && own.distance < touch.distance + rounding
                && (own.per_size == 0.0 || self.swells())
        })
    }

    /// How far a sphere enters the listed walls, or else zero.
    pub fn depth(&self, centre: Point, radius: f64, size: f64) -> f64 {
        let mut found = Vec::new();
        self.listed_touches(centre, radius, size, &mut found);
        deepest(&found, radius)
    }

    /// Whether a sphere is clear of every wall, but for rounding.
    pub fn admits(&self, centre: Point, radius: f64, size: f64) -> bool {
        let least = radius - leeway(centre, radius);
        let clears = |side: Side| self.touch(side, centre, size).distance >= least;
        self.walls().all(clears) && self.depth(centre, least, size) == 0.0
    }

    /// The nearest centre at which a sphere is clear of every wall, or what a few steps towards it
    /// reach. Each is Hildreth's projection on the planes that the walls answer with.
    pub(super) fn project(&self, mut centre: Point, radius: f64, size: f64) -> Point {
        const REACH: f64 = 1.25;
        let mut found = Vec::new();
        for asking in 0..MOST_ASKINGS {
            let reach = if asking == 0 { radius } else { REACH * radius };
            self.touches(centre, reach, size, &mut found);
            let depth = deepest(&found, radius);
            if depth <= leeway(centre, radius) {
                break;
            }
            let (mut moved, mut pushes) = ([0.0; 3], vec![0.0; found.len()]);
            for _ in 0..if found.len() > 1 { SWEEPS } else { 1 } {
                for (touch, push) in found.iter().zip(&mut pushes) {
                    let more = (radius - touch.distance - dot(touch.normal, moved)).max(-*push);
                    *push += more;
                    moved = [0, 1, 2].map(|axis| moved[axis] + more * touch.normal[axis]);
                }
            }
            centre = [0, 1, 2].map(|axis| centre[axis] + moved[axis]);
        }
        centre
    }

    /// Some centre at which a sphere is clear of every wall, if a search finds one.
    pub fn some_place(&self, radius: f64, size: f64) -> Option<Point> {
        const POINTS: u32 = 50_000;
        const MOST_PROJECTED: usize = 400;
        let starts = (0..POINTS).map(|number| {
            let mut shares = spread_point(number).into_iter();
            self.in_bounding_box(radius, size, || shares.next().unwrap_or_default())
        });
        (starts.filter(|&start| self.admits(start, 0.0, size)))
            .take(MOST_PROJECTED)
            .map(|start| self.project(start, radius, size))
            .find(|&centre| self.admits(centre, radius, size))
    }

    /// The share of the bounding container that spheres may use.
    pub(super) fn usable_share(&self, size: f64) -> f64 {
        let Some(listed) = &self.listed else {
            return 1.0;
        };
        let (size, volume) = match listed.whole {
            _ if self.has_base() => {
                let lid = size.max(LEAST_SIZE) * listed.unit + self.inset(2, listed.gap);
                (lid, listed.room.volume_under(lid))
            }
            Some(size) => (size, listed.room.volume(size)),
            None => return 1.0,
        };
        let sides = listed.room.enclosure.bounding().with_size(size).sides();
        volume / (self.fullness() * sides.into_iter().flatten().product::<f64>())
    }

    /// The area on which a pressure acts. Where a lid meets almost nothing, a share of the mean.
    pub(super) fn shaped_area(&self, size: f64) -> f64 {
        const LEAST_SHARE: f64 = 0.1;
        let size = size.max(LEAST_SIZE);
        let mean = self.free_axes() * self.volume(size) / size;
        let depth = (0.5 * size).min(1.0);
        let area = match self.has_lid() {
            true => {
                ((self.volume(size) - self.volume(size - depth)) / depth).max(LEAST_SHARE * mean)
            }
            false => mean,
        };
        area.max(LEAST_AREA)
    }

    /// The free size at which it has this volume, or else the ceiling.
    pub(super) fn size_holding(&self, volume: f64) -> f64 {
        const MOST_DOUBLINGS: usize = 60;
        const HALVINGS: usize = 24;
        let (mut short, mut long) = (0.0, 1.0_f64);
        for _ in 0..MOST_DOUBLINGS {
            if self.volume(long) >= volume {
                break;
            }
            (short, long) = (long, 2.0 * long);
        }
        for _ in 0..HALVINGS {
            let middle = long.midpoint(short);
            *if self.volume(middle) < volume {
                &mut short
            } else {
                &mut long
            } = middle;
        }
        long.min(self.ceiling())
    }

    /// Draws in the bounding box until a sphere fits. Where that takes too long, moves one inside.
    pub(super) fn anywhere_shaped(
        &self,
        radius: f64,
        size: f64,
        mut draw: impl FnMut() -> f64,
    ) -> Point {
        const MOST_TRIES: usize = 500;
        const MOST_INSIDE: usize = 12;
        let (mut centre, mut inside, mut found) = ([0.0; 3], 0, Vec::new());
        for _ in 0..MOST_TRIES {
            let drawn = self.in_bounding_box(radius, size, &mut draw);
            self.touches(drawn, radius, size, &mut found);
            if found.is_empty() {
                return drawn;
            }
            let is_inside = found.iter().all(|touch| touch.distance > 0.0);
            if is_inside || inside == 0 {
                centre = drawn;
            }
            inside += usize::from(is_inside);
            if inside == MOST_INSIDE {
                break;
            }
        }
        self.project(centre, radius, size)
    }

    /// The size at which to hold spheres whose lid, if they have one, is yet to be put on them.
    pub fn without_lid(&self, size: f64) -> f64 {
        const OUT_OF_REACH: f64 = 1e30;
        if self.has_lid() { OUT_OF_REACH } else { size }
    }

    /// Whether the free size carries listed walls along, other than in proportion.
    pub fn drifts(&self) -> bool {
        !self.has_lid() && !self.swells()
    }

    /// Whether the free size can close in on the spheres with no other wall moving.
    pub fn can_close(&self) -> bool {
        self.axes[2] != Axis::Periodic && (self.has_base() || !self.is_shaped())
    }
}

fn deepest(touches: &[Touch], radius: f64) -> f64 {
    let depths = touches.iter().map(|touch| radius - touch.distance);
    depths.fold(0.0, f64::max)
}

fn leeway(centre: Point, radius: f64) -> f64 {
    HELD * radius + f64::EPSILON * centre.iter().map(|at| at.abs()).sum::<f64>()
}

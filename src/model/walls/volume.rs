//! The space that spheres may use: the container's, less what solids take of it.
//!
//! A solid that is wholly inside and meets no other takes exactly its own volume. For any other,
//! evenly spread points measure the part that counts.

use std::sync::{Mutex, OnceLock, PoisonError};

use super::{Room, Solid, Touch};
use crate::model::{Point, Shape, spread_point};

/// The points for all solids together, and the fewest and the most for one.
const POINTS: u32 = 1 << 19;
const POINTS_EACH: [u32; 2] = [1 << 10, 1 << 17];
/// The solver's estimates come from so many levels.
const LEVELS: usize = 128;

/// What has been measured so far.
#[derive(Default)]
pub(super) struct Volumes {
    /// A free size, and the volume at it.
    last: Mutex<Option<[f64; 2]>>,
    levels: OnceLock<Levels>,
}

struct Levels {
    step: f64,
    /// The volume under each, from the floor up.
    below: Vec<f64>,
}

impl Room {
    /// The volume that spheres may use at a free size.
    pub fn volume(&self, size: f64) -> f64 {
        if self.solids.is_empty() {
            return self.gross_volume(size);
        }
        let mut last = (self.volumes.last.lock()).unwrap_or_else(PoisonError::into_inner);
        let known = last.filter(|[at, _]| *at == size);
        last.insert(known.unwrap_or_else(|| [size, self.slab_volumes(size, 1)[0]]))[1]
    }

    /// The same as if it held no solids, which is exact.
    pub fn gross_volume(&self, size: f64) -> f64 {
        match &self.shell {
            Some(shell) => (shell.volume_below)(size),
            None => (self.enclosure.container.with_size(size).volume()).expect("it is whole"),
        }
    }

    /// The volume in each of so many slabs of one thickness, from the floor up.
    pub fn slab_volumes(&self, size: f64, slabs: usize) -> Vec<f64> {
        let below = |level: usize| {
            let share = level as f64 / slabs as f64;
            match self.enclosure.container.shape {
                Shape::Ball => self.gross_volume(size) * share * share * (3.0 - 2.0 * share),
                Shape::Cube => self.gross_volume(size) * share,
                _ => self.gross_volume(size * share),
            }
        };
        let volumes = (0..slabs).map(|slab| below(slab + 1) - below(slab));
        self.less_solids(size, volumes.collect(), &|point| point[2] / size)
    }

    /// The `volumes` of some zones of the container, less what solids take of each. `share` says how
    /// far through the zones, from 0 to 1, an upright point lies.
    pub fn less_solids(
        &self,
        size: f64,
        mut volumes: Vec<f64>,
        share: &dyn Fn(Point) -> f64,
    ) -> Vec<f64> {
        let zones = volumes.len();
        for index in 0..self.solids.len() {
            let mut counts = vec![0_u32; zones];
            let each = self.measure(index, size, |point| {
                counts[((share(point) * zones as f64) as usize).min(zones - 1)] += 1;
            });
            for (volume, count) in volumes.iter_mut().zip(counts) {
                *volume = (*volume - f64::from(count) * each).max(0.0);
            }
        }
        volumes
    }

    /// A quick estimate of the volume under a lid. Above a closed top it goes on growing.
    pub fn volume_under(&self, lid: f64) -> f64 {
        let Levels { step, below } = self.volumes.levels.get_or_init(|| self.levels());
        let steps = lid / step;
        if steps > LEVELS as f64 && self.ceiling.is_finite() {
            return below[LEVELS] * steps / LEVELS as f64;
        }
        let level = (steps as usize).min(LEVELS - 1);
        below[level] + (below[level + 1] - below[level]) * (steps - level as f64)
    }

    /// A height from which the section no longer changes, or else the ceiling.
    pub fn open_height(&self) -> f64 {
        let ends = self.solids.iter().flat_map(|solid| solid.bounds);
        let ends = ends.map(|corner| corner[2]).filter(|end| end.is_finite());
        match self.ceiling.is_finite() {
            true => self.ceiling,
            false => ends.fold(0.0, f64::max),
        }
    }

    fn levels(&self) -> Levels {
        /// Leaves the last level clear of all that ends.
        const HEADROOM: f64 = 1.02;
        let top = match self.open_height() {
            0.0 => 1.0,
            height => (HEADROOM * height).min(self.ceiling),
        };
        let mut below = vec![0.0];
        for volume in self.slab_volumes(top, LEVELS) {
            below.push(below[below.len() - 1] + volume);
        }
        Levels {
            step: top / LEVELS as f64,
            below,
        }
    }

    /// Visits the points that a solid takes from the spheres, and gives the volume of one.
    fn measure(&self, index: usize, size: f64, mut visit: impl FnMut(Point)) -> f64 {
        let container = self.enclosure.bounding().with_size(size);
        let (sides, wraps) = (container.sides().expect("it is whole"), container.wraps());
        let periods = [0, 1, 2].map(|axis| f64::from(wraps[axis]) * sides[axis]);
        let solid = &self.solids[index];
        let ([mut low, mut high], mut fullness) = (solid.bounds, solid.fullness);
        for axis in 0..3 {
            if (low[axis] < 0.0 || high[axis] > sides[axis]) && high[axis].is_finite() {
                fullness = None;
                if wraps[axis] {
                    (low[axis], high[axis]) = (0.0, sides[axis]);
                }
            }
            low[axis] = low[axis].clamp(0.0, sides[axis]);
            high[axis] = high[axis].clamp(0.0, sides[axis]);
        }
        let may_meet = |other: &&Solid| {
            let [start, end] = other.bounds;
            (0..3).all(|axis| wraps[axis] || (start[axis] < high[axis] && low[axis] < end[axis]))
        };
        let earlier: Vec<&Solid> = self.solids[..index].iter().filter(may_meet).collect();
        let points = (POINTS / self.solids.len() as u32).clamp(POINTS_EACH[0], POINTS_EACH[1]);
        let (mut inside, found) = (0_u32, &mut Vec::new());
        for number in 0..points {
            let shares = spread_point(number);
            let point = [0, 1, 2].map(|axis| low[axis] + shares[axis] * (high[axis] - low[axis]));
            if !solid.holds(point, periods, found) {
                continue;
            }
            inside += 1;
            if self.surrounds(point, sides[0] / 2.0, found)
                && !(earlier.iter()).any(|other| other.holds(point, periods, found))
            {
                visit(point);
            }
        }
        let volume: f64 = (0..3).map(|axis| high[axis] - low[axis]).product();
        let share = match fullness {
            Some(fullness) => fullness / f64::from(inside.max(1)),
            None => 1.0 / f64::from(points),
        };
        share * volume
    }

    /// Whether a point of the bounding box is in the container. `half` is half the box's length.
    fn surrounds(&self, point: Point, half: f64, found: &mut Vec<Touch>) -> bool {
        found.clear();
        if let Some(shell) = &self.shell {
            shell.wall.touches(point, 0.0, found);
        }
        let round = &point[..self.enclosure.container.shape.round_axes()];
        let squares: f64 = round.iter().map(|at| (at - half) * (at - half)).sum();
        found.is_empty() && squares <= half * half
    }
}

impl Solid {
    fn holds(&self, point: Point, periods: Point, found: &mut Vec<Touch>) -> bool {
        found.clear();
        self.for_images(point, 0.0, periods, |image| {
            let seen = [0, 1, 2].map(|axis| point[axis] + image[axis] * periods[axis]);
            self.wall.touches(seen, 0.0, found);
        });
        !found.is_empty()
    }
}

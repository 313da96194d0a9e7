//! Random sequential addition: each sphere goes to a random place that is free, in any container.

use rand::RngExt;

use super::pile::{Ball, Pile};
use crate::geometry::vector::{dot, subtract};
use crate::model::{Point, Problem};
use crate::work::{Meter, Random};

/// Tries at which a sphere must fit where it lands, so that a dilute bed has no clusters.
const PLAIN_TRIES: usize = 30;
/// After so many tries a sphere goes on to another eighth of the container.
const TRIES_IN_AN_EIGHTH: usize = 40;
/// Later ones may be pushed out of their overlaps, this often, and by this share of the radius.
const PUSHES: usize = 8;
const WANDER: f64 = 1.0;
/// A push goes this much further than the overlap, or a wedge would never be left.
const OVERSHOOT: f64 = 1.3;
const MOST_TRIES: usize = 600;
/// A sphere that may overlap gets this many, and more until its Σ overlap² is under so many radii².
const SQUEEZING_TRIES: usize = 6;
const DEEPEST: f64 = 1.0;
const SHALLOW: f64 = 0.25;
/// The measured costs.
const TICKS_PER_TRY: u64 = 100;
const TICKS_PER_PUSHED_PAIR: u64 = 6;
const TICKS_PER_PLACED: u64 = 50;

/// A container of a fixed size, and the spheres in it so far.
pub(crate) struct Insertion<'a> {
    problem: &'a Problem,
    size: f64,
    /// Its coordinates count from the bounding box's corner.
    pile: Pile,
    count: usize,
    near: Vec<(Point, f64)>,
}

/// A random centre in the eighth of the container whose `turn` it is. Spheres that are dealt so by
/// size lie evenly, however few they are.
pub(crate) fn spread_evenly(
    problem: &Problem,
    radius: f64,
    size: f64,
    turn: usize,
    random: &mut Random,
) -> Point {
    /// A bit for each axis; each is followed by its opposite.
    const EIGHTHS: [u8; 8] = [0, 7, 3, 4, 5, 2, 6, 1];
    // The eighths of a hopper's bounding box hold unequal shares of it.
    if problem.boundary.is_shaped() {
        return problem.boundary.anywhere(radius, size, || random.random());
    }
    let mut halves = (0..3)
        .cycle()
        .map(|axis| EIGHTHS[turn % EIGHTHS.len()] >> axis & 1);
    let draw = || 0.5 * (f64::from(halves.next().unwrap_or_default()) + random.random::<f64>());
    problem.boundary.anywhere(radius, size, draw)
}

impl<'a> Insertion<'a> {
    pub async fn new(
        problem: &'a Problem,
        size: f64,
        placed: impl Iterator<Item = (usize, Point)>,
        meter: &Meter,
    ) -> Self {
        let mut insertion = Self {
            problem,
            size,
            pile: Pile::new(problem),
            count: 0,
            near: Vec::new(),
        };
        for (index, centre) in placed {
            insertion.add(index, centre);
            meter.spend(TICKS_PER_PLACED).await;
        }
        insertion
    }

    /// Finds a sphere a place, and puts it there.
    pub async fn insert(
        &mut self,
        index: usize,
        random: &mut Random,
        meter: &Meter,
    ) -> Option<Point> {
        let (centre, overlap) = self.search(index, [PLAIN_TRIES, MOST_TRIES], random, meter);
        meter.spend(0).await;
        (overlap == 0.0).then(|| {
            self.add(index, centre);
            centre
        })
    }

    /// Begins again among other spheres.
    pub fn restart(&mut self, placed: impl Iterator<Item = (usize, Point)>, meter: &Meter) {
        self.pile.clear();
        self.count = 0;
        placed.for_each(|(index, centre)| self.add(index, centre));
        meter.charge(TICKS_PER_PLACED * self.count as u64);
    }

    /// Puts a sphere at a centre, unless it would overlap another there.
    pub fn insert_at(&mut self, index: usize, centre: Point, meter: &Meter) -> bool {
        meter.charge(self.gather(centre, self.problem.radii[index]));
        let is_free = self.near.is_empty();
        if is_free {
            self.add(index, centre);
        }
        is_free
    }

    /// Puts a sphere at the roomiest place that a few tries find, and says whether that is free.
    pub async fn squeeze(
        &mut self,
        index: usize,
        random: &mut Random,
        meter: &Meter,
    ) -> (Point, bool) {
        let (centre, overlap) = self.search(index, [0, SQUEEZING_TRIES], random, meter);
        meter.spend(0).await;
        self.add(index, centre);
        (centre, overlap == 0.0)
    }

    /// A random place where a sphere overlaps little. It is not put there.
    pub async fn open_place(&mut self, index: usize, random: &mut Random, meter: &Meter) -> Point {
        let (boundary, radius) = (&self.problem.boundary, self.problem.radii[index]);
        let mut best = ([0.0; 3], f64::INFINITY);
        for _ in 0..PLAIN_TRIES {
            let start = boundary.anywhere(radius, self.size, || random.random());
            let found = self.settle(start, radius, 0, meter);
            meter.spend(TICKS_PER_TRY).await;
            best = if found.1 < best.1 { found } else { best };
            if best.1 < SHALLOW * radius * radius {
                break;
            }
        }
        best.0
    }

    /// The first free centre, or else the one of least Σ overlap², with that sum.
    fn search(
        &mut self,
        index: usize,
        [plain_tries, tries]: [usize; 2],
        random: &mut Random,
        meter: &Meter,
    ) -> (Point, f64) {
        let radius = self.problem.radii[index];
        let mut best = ([0.0; 3], f64::INFINITY);
        for attempt in 0..MOST_TRIES {
            let turn = self.count + attempt / TRIES_IN_AN_EIGHTH;
            let start = spread_evenly(self.problem, radius, self.size, turn, random);
            let pushes = if attempt < plain_tries { 0 } else { PUSHES };
            let found = self.settle(start, radius, pushes, meter);
            meter.charge(TICKS_PER_TRY);
            if found.1 < best.1 {
                best = found;
            }
            // A place deep inside a larger sphere is no place at all.
            if best.1 == 0.0 || (attempt + 1 >= tries && best.1 < DEEPEST * radius * radius) {
                break;
            }
        }
        best
    }

    fn add(&mut self, index: usize, centre: Point) {
        let boundary = &self.problem.boundary;
        self.count += 1;
        self.pile.add(Ball {
            centre: subtract(
                boundary.cell(self.size).wrap(centre),
                boundary.corner(self.size),
            ),
            radius: self.problem.radii[index],
            index,
        });
    }

    /// The centre that a few pushes lead to from `start`, and its Σ overlap².
    fn settle(&mut self, start: Point, radius: f64, pushes: usize, meter: &Meter) -> (Point, f64) {
        let wander = if pushes > 0 { WANDER * radius } else { 0.0 };
        meter.charge(self.gather(start, radius + wander));
        let (mut centre, mut best) = (start, (start, f64::INFINITY));
        for _ in 0..=pushes {
            meter.charge(TICKS_PER_PUSHED_PAIR * self.near.len() as u64);
            let (before, mut squares) = (centre, 0.0);
            for &(other, other_radius) in &self.near {
                let (apart, touching) = (subtract(centre, other), radius + other_radius);
                if dot(apart, apart) < touching * touching {
                    let distance = dot(apart, apart).sqrt();
                    let share = OVERSHOOT * (touching / distance - 1.0);
                    centre = [0, 1, 2].map(|axis| centre[axis] + share * apart[axis]);
                    squares += (touching - distance) * (touching - distance) + f64::MIN_POSITIVE;
                }
            }
            let boundary = &self.problem.boundary;
            if boundary.is_shaped() {
                meter.charge(3 * boundary.ticks());
                if squares < best.1 && !boundary.admits(before, radius, self.size) {
                    squares += DEEPEST * radius * radius;
                }
            }
            if squares < best.1 {
                best = (before, squares);
            }
            centre = boundary.hold(centre, radius, self.size);
            let moved = subtract(centre, start);
            if squares == 0.0 || !(0.0..=wander * wander).contains(&dot(moved, moved)) {
                break;
            }
        }
        best
    }

    /// Lists the spheres and images whose surfaces are within `reach`. Gives the ticks spent.
    fn gather(&mut self, point: Point, reach: f64) -> u64 {
        let boundary = &self.problem.boundary;
        let (cell, corner) = (boundary.cell(self.size), boundary.corner(self.size));
        self.near.clear();
        let images = cell.images_near(point, reach + self.problem.largest_radius);
        let look = |image| {
            let seen_from = subtract(cell.shifted(point, image), corner);
            let offset = subtract(seen_from, point);
            self.pile.near(seen_from, reach, |ball| {
                self.near.push((subtract(ball.centre, offset), ball.radius));
            })
        };
        images.map(look).sum()
    }
}

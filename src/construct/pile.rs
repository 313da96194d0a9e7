//! The spheres placed so far, indexed so that those near a point are found at once.
//!
//! Each class of sizes has a hashed grid of its own, so dust and boulders do not slow each other.

use crate::geometry::vector::distance_squared;
use crate::model::{Point, Problem};

/// The largest radius of a class over its smallest.
const CLASS_RATIO: f64 = 4.0;
/// A cell's side over its class's largest radius.
const CELL_RADII: f64 = 3.0;
/// Up to this many spheres, one list is faster than any grid.
const MOST_UNINDEXED: usize = 128;
/// The measured cost of looking at a cell, and at a sphere.
const TICKS_PER_CELL: u64 = 12;
const TICKS_PER_BALL: u64 = 2;
const NONE: u32 = u32::MAX;

/// A placed sphere.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ball {
    pub centre: Point,
    pub radius: f64,
    pub index: usize,
}

type Cell = [i32; 3];

struct Class {
    least_radius: f64,
    largest_radius: f64,
    balls: Vec<Ball>,
    /// For each ball, its cell and the ball before it in its bucket.
    links: Vec<(Cell, u32)>,
    /// The last ball of each bucket.
    buckets: Vec<u32>,
}

pub(super) struct Pile {
    /// Largest first.
    classes: Vec<Class>,
}

impl Pile {
    pub fn new(problem: &Problem) -> Self {
        if problem.count() <= MOST_UNINDEXED {
            let only = Class::new(0.0, problem.largest_radius, problem.count());
            return Self {
                classes: vec![only],
            };
        }
        let mut classes = Vec::new();
        let mut left = problem.radii.clone();
        while let Some(largest) = left.iter().copied().reduce(f64::max) {
            let (least, before) = (largest / CLASS_RATIO, left.len());
            left.retain(|&radius| radius < least);
            classes.push(Class::new(least, largest, before - left.len()));
        }
        Self { classes }
    }

    pub fn clear(&mut self) {
        for class in &mut self.classes {
            class.balls.clear();
            class.links.clear();
            class.buckets.fill(NONE);
        }
    }

    /// Becomes another pile of the same problem, in the memory that it has.
    pub fn copy(&mut self, other: &Self) {
        for (class, other) in self.classes.iter_mut().zip(&other.classes) {
            class.balls.clone_from(&other.balls);
            class.links.clone_from(&other.links);
            class.buckets.clone_from(&other.buckets);
        }
    }

    pub fn add(&mut self, ball: Ball) {
        let mut classes = self.classes.iter_mut();
        let class = classes
            .find(|class| ball.radius >= class.least_radius)
            .expect("every radius of the problem has a class");
        let cell = class.cell(ball.centre, 0.0);
        let bucket = class.bucket(cell);
        class.links.push((cell, class.buckets[bucket]));
        class.buckets[bucket] = class.balls.len() as u32;
        class.balls.push(ball);
    }

    pub fn balls(&self) -> impl Iterator<Item = &Ball> {
        self.classes.iter().flat_map(|class| &class.balls)
    }

    /// Visits the spheres whose surface is nearer than `reach` to a point. Gives the ticks spent.
    #[inline]
    pub fn near(&self, point: Point, reach: f64, mut visit: impl FnMut(&Ball)) -> u64 {
        let mut look_at = |ball: &Ball| {
            let limit = reach + ball.radius;
            if distance_squared(point, ball.centre) < limit * limit {
                visit(ball);
            }
        };
        let classes = self.classes.iter();
        classes
            .map(|class| class.search(point, reach, &mut look_at))
            .sum()
    }
}

impl Class {
    fn new(least_radius: f64, largest_radius: f64, count: usize) -> Self {
        Self {
            least_radius,
            largest_radius,
            balls: Vec::with_capacity(count),
            links: Vec::with_capacity(count),
            buckets: vec![NONE; count.next_power_of_two()],
        }
    }

    fn cell(&self, point: Point, shift: f64) -> Cell {
        let cells_per_unit = 1.0 / (CELL_RADII * self.largest_radius);
        point.map(|coordinate| ((coordinate + shift).max(0.0) * cells_per_unit) as i32)
    }

    fn bucket(&self, cell: Cell) -> usize {
        const ODD_STRIDES: [u32; 2] = [0x9E37_79B1, 0x85EB_CA77];
        let [x, y, z] = cell.map(|value| value as u32);
        let row = y.wrapping_mul(ODD_STRIDES[0]) ^ z.wrapping_mul(ODD_STRIDES[1]);
        (row >> 12).wrapping_add(x) as usize & (self.buckets.len() - 1)
    }

    #[inline]
    fn search(&self, point: Point, reach: f64, look_at: &mut impl FnMut(&Ball)) -> u64 {
        let whole_list = TICKS_PER_BALL * self.balls.len() as u64;
        if self.balls.len() > MOST_UNINDEXED {
            let range = reach + self.largest_radius;
            let [low, high] = [-range, range].map(|shift| self.cell(point, shift));
            let sides = (0..3).map(|axis| (high[axis] - low[axis]) as u64 + 1);
            let in_cells = sides.fold(TICKS_PER_CELL, u64::saturating_mul);
            if in_cells < whole_list {
                return in_cells + self.search_cells(low, high, look_at);
            }
        }
        self.balls.iter().for_each(look_at);
        whole_list
    }

    fn search_cells(&self, low: Cell, high: Cell, look_at: &mut impl FnMut(&Ball)) -> u64 {
        let mut ticks = 0;
        for z in low[2]..=high[2] {
            for y in low[1]..=high[1] {
                for x in low[0]..=high[0] {
                    let mut place = self.buckets[self.bucket([x, y, z])];
                    while place != NONE {
                        let (cell, before) = self.links[place as usize];
                        if cell == [x, y, z] {
                            look_at(&self.balls[place as usize]);
                        }
                        ticks += 3 * TICKS_PER_BALL;
                        place = before;
                    }
                }
            }
        }
        ticks
    }
}

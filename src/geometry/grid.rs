//! Finds all pairs of balls that meet, in time and memory linear in their number.
//!
//! Balls are sorted into levels by size, each a hashed grid with cells to suit it. A ball looks in
//! its own level and the coarser ones, so neither a spread of sizes nor empty space costs anything.

use std::cmp::Ordering;

use super::vector::distance_squared;
use crate::model::{Cell, HOME, Image, Point};

/// The largest ball of a level over its smallest.
const LEVEL_RATIO: f64 = 2.5;
/// A ball spans at most four cells along x, which must fall into different buckets.
const FEWEST_BUCKETS: usize = 8;
/// So many of the balls that one meets are visited together.
const MET: usize = 16;
/// The measured cost of looking at one row of cells, and at one ball in it.
const TICKS_PER_ROW: u64 = 12;
const TICKS_PER_CANDIDATE: u64 = 3;
const TICKS_PER_WRAPPED_BALL: u64 = 25;

#[derive(Clone, Copy, Default)]
struct Ball {
    centre: Point,
    reach: f64,
    /// Names its row of cells along x; tells apart rows that share buckets.
    row: u64,
    index: u32,
}

#[derive(Default)]
struct Level {
    largest_reach: f64,
    cells_per_unit: f64,
    /// Sorted by bucket.
    balls: Vec<Ball>,
    /// Where each bucket starts in `balls`, and where the last ends.
    starts: Vec<u32>,
}

/// Keeps its memory between calls.
#[derive(Default)]
pub(crate) struct PairFinder {
    levels: Vec<Level>,
    unsorted: Vec<Ball>,
    /// The image that each ball was given in.
    homes: Vec<Image>,
}

impl PairFinder {
    /// Calls `visit` once for each pair of balls, given as centre and reach, that meet.
    /// The lower index comes first. Returns the ticks spent.
    pub fn find(
        &mut self,
        balls: impl Iterator<Item = (Point, f64)>,
        mut visit: impl FnMut(usize, usize),
    ) -> u64 {
        self.sort(balls);
        let mut ticks = 0;
        for (depth, level) in self.levels.iter().enumerate() {
            for (place, ball) in level.balls.iter().enumerate() {
                let mut meet = |other: u32| {
                    visit(
                        ball.index.min(other) as usize,
                        ball.index.max(other) as usize,
                    )
                };
                ticks += level.search(ball, Some(place), &mut meet);
                for coarser in &self.levels[..depth] {
                    ticks += coarser.search(ball, None, &mut meet);
                }
            }
        }
        ticks
    }

    /// The same in a periodic cell, where a pair may meet several times and a ball may meet itself.
    /// `visit` is also given the image in which the second ball meets the first.
    pub fn find_in(
        &mut self,
        cell: Cell,
        balls: impl Iterator<Item = (Point, f64)>,
        mut visit: impl FnMut(usize, usize, Image),
    ) -> u64 {
        if !cell.wraps() {
            return self.find(balls, |first, second| visit(first, second, HOME));
        }
        let mut homes = std::mem::take(&mut self.homes);
        homes.clear();
        self.sort(balls.map(|(centre, reach)| {
            let home = cell.image_of(centre);
            homes.push(home);
            (cell.shifted(centre, home.map(|periods| -periods)), reach)
        }));
        let mut ticks = TICKS_PER_WRAPPED_BALL * homes.len() as u64;
        for (depth, level) in self.levels.iter().enumerate() {
            for (place, ball) in level.balls.iter().enumerate() {
                for (other_depth, others) in self.levels[..=depth].iter().enumerate() {
                    let range = ball.reach + others.largest_reach;
                    cell.images_near(ball.centre, range).for_each(|shift| {
                        // Within a level, each pair would be met from both its ends.
                        let own = match (other_depth == depth, shift.cmp(&HOME)) {
                            (true, Ordering::Less) => return,
                            (true, Ordering::Equal) => Some(place),
                            _ => None,
                        };
                        let centre = cell.shifted(ball.centre, shift);
                        ticks += others.search(&Ball { centre, ..*ball }, own, &mut |other| {
                            let (own, other) = (ball.index as usize, other as usize);
                            let image = [0, 1, 2]
                                .map(|axis| homes[own][axis] - homes[other][axis] - shift[axis]);
                            match own <= other {
                                true => visit(own, other, image),
                                false => visit(other, own, image.map(|periods| -periods)),
                            }
                        });
                    });
                }
            }
        }
        self.homes = homes;
        ticks
    }

    fn sort(&mut self, balls: impl Iterator<Item = (Point, f64)>) {
        self.unsorted.clear();
        self.unsorted
            .extend(balls.zip(0..).map(|((centre, reach), index)| Ball {
                centre,
                reach,
                row: 0,
                index,
            }));
        let mut depth = 0;
        while !self.unsorted.is_empty() {
            if depth == self.levels.len() {
                self.levels.push(Level::default());
            }
            self.levels[depth].take_largest(&mut self.unsorted);
            depth += 1;
        }
        self.levels.truncate(depth);
    }
}

impl Level {
    /// Moves the largest class of balls into this level, by a counting sort on their buckets.
    fn take_largest(&mut self, unsorted: &mut Vec<Ball>) {
        self.largest_reach = unsorted.iter().map(|ball| ball.reach).fold(0.0, f64::max);
        self.cells_per_unit = 0.5 / self.largest_reach;
        let least_reach = self.largest_reach / LEVEL_RATIO;
        let too_small = |ball: &Ball| ball.reach < least_reach;
        let members = || unsorted.iter().filter(|ball| !too_small(ball));
        let count = members().count();
        self.starts.clear();
        self.starts
            .resize((2 * count).next_power_of_two().max(FEWEST_BUCKETS) + 1, 0);
        for ball in members() {
            let (_, bucket) = self.locate(ball.centre);
            self.starts[bucket] += 1;
        }
        for bucket in 1..self.starts.len() {
            self.starts[bucket] += self.starts[bucket - 1];
        }
        self.balls.resize(count, Ball::default());
        for ball in members() {
            let (row, bucket) = self.locate(ball.centre);
            self.starts[bucket] -= 1;
            self.balls[self.starts[bucket] as usize] = Ball { row, ..*ball };
        }
        unsorted.retain(too_small);
    }

    /// Truncation doubles the cell around zero, which only costs a few more candidates.
    fn cell(&self, coordinate: f64) -> i32 {
        (coordinate * self.cells_per_unit) as i32
    }

    fn locate(&self, centre: Point) -> (u64, usize) {
        let [x, y, z] = centre.map(|coordinate| self.cell(coordinate));
        let row = row_name(y, z);
        (row, self.bucket(row, x))
    }

    /// Cells that follow each other along x have buckets that do too.
    fn bucket(&self, row: u64, x: i32) -> usize {
        const GOLDEN_RATIO_BITS: u64 = 0x9E37_79B9_7F4A_7C15;
        let mixed = (row ^ (row >> 21)).wrapping_mul(GOLDEN_RATIO_BITS) >> 40;
        (mixed as u32).wrapping_add(x as u32) as usize & (self.starts.len() - 2)
    }

    /// Visits the balls that meet `ball`. One that has its `own` place in this level meets only
    /// those after it, by row and then by place.
    fn search(&self, ball: &Ball, own: Option<usize>, visit: &mut impl FnMut(u32)) -> u64 {
        let range = ball.reach + self.largest_reach;
        let low = ball.centre.map(|coordinate| self.cell(coordinate - range));
        let high = ball.centre.map(|coordinate| self.cell(coordinate + range));
        let first = if own.is_some() {
            ball.centre.map(|coordinate| self.cell(coordinate))
        } else {
            low
        };
        let (mut first_y, mut from) = (first[1], own.map_or(0, |place| place + 1));
        // Hits are noted without a branch, which could not be predicted.
        let (mut met, mut count, mut ticks) = ([0; MET], 0, 0);
        for z in first[2]..=high[2] {
            for y in std::mem::replace(&mut first_y, low[1])..=high[1] {
                let (row, from) = (row_name(y, z), std::mem::take(&mut from));
                let buckets = [low[0], high[0]].map(|x| self.bucket(row, x));
                let start = self.starts[buckets[0]] as usize;
                let end = self.starts[buckets[1] + 1] as usize;
                let mut look = |start: usize, end: usize| {
                    for other in &self.balls[start.max(from).min(end)..end] {
                        ticks += TICKS_PER_CANDIDATE;
                        let reach = ball.reach + other.reach;
                        let meets = distance_squared(ball.centre, other.centre) < reach * reach;
                        met[count % MET] = other.index;
                        count += usize::from(meets & (other.row == row));
                        if count == MET {
                            met.into_iter().for_each(&mut *visit);
                            count = 0;
                        }
                    }
                };
                if buckets[1] < buckets[0] {
                    look(start, self.balls.len());
                    look(0, end);
                } else {
                    look(start, end);
                }
                ticks += TICKS_PER_ROW;
            }
        }
        met[..count].iter().copied().for_each(visit);
        ticks
    }
}

fn row_name(y: i32, z: i32) -> u64 {
    u64::from(y as u32) << 32 | u64::from(z as u32)
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::work::random_stream;

    fn scattered(
        seed: u64,
        count: usize,
        side: f64,
        reach: impl Fn(f64) -> f64,
    ) -> Vec<(Point, f64)> {
        let mut random = random_stream(seed, 0);
        (0..count)
            .map(|_| {
                (
                    [(); 3].map(|()| random.random_range(-1.0..side)),
                    reach(random.random()),
                )
            })
            .collect()
    }

    #[test]
    fn finds_each_pair_that_brute_force_does_once() {
        let mut finder = PairFinder::default();
        for seed in 0..40 {
            let balls = scattered(seed, 5 + 7 * seed as usize, 8.0, |share| {
                0.02 + 2.0 * share * share * share
            });
            let mut found = Vec::new();
            finder.find(balls.iter().copied(), |first, second| {
                found.push((first, second))
            });
            found.sort_unstable();
            let meet = |&(first, second): &(usize, usize)| {
                distance_squared(balls[first].0, balls[second].0).sqrt()
                    < balls[first].1 + balls[second].1
            };
            let all = (0..balls.len())
                .flat_map(|first| (first + 1..balls.len()).map(move |second| (first, second)));
            assert_eq!(found, all.filter(meet).collect::<Vec<_>>());
        }
    }

    #[test]
    fn finds_each_image_that_brute_force_does_once_however_small_the_cell() {
        let mut finder = PairFinder::default();
        for seed in 0..24 {
            let side = [2.1, 3.0, 7.0][seed as usize % 3];
            let cell = Cell([side, side + 0.5, [0.0, side][seed as usize % 2]]);
            let balls = scattered(seed, 1 + seed as usize, side + 1.0, |share| {
                0.1 + 1.2 * share
            });
            let mut found = Vec::new();
            finder.find_in(cell, balls.iter().copied(), |first, second, image| {
                found.push((first, second, image))
            });
            found.sort_unstable();
            let images = (0..729).map(|code| [code / 81 - 4, code / 9 % 9 - 4, code % 9 - 4]);
            let images = images.filter(|image| image[2] == 0 || cell.0[2] > 0.0);
            let mut expected = Vec::new();
            for (first, &(centre, reach)) in balls.iter().enumerate() {
                for (second, &(other, other_reach)) in balls.iter().enumerate().skip(first) {
                    let meets = |&image: &Image| {
                        let distance = distance_squared(centre, cell.shifted(other, image)).sqrt();
                        (first != second || image < HOME) && distance < reach + other_reach
                    };
                    expected.extend(
                        images
                            .clone()
                            .filter(meets)
                            .map(|image| (first, second, image)),
                    );
                }
            }
            assert_eq!(found, expected, "seed {seed}");
        }
    }

    #[test]
    fn work_grows_linearly_with_radii_a_hundred_to_one() {
        let work = |count, side| {
            let mut balls = scattered(1, count, side, |_| 0.5);
            balls.push(([-40.0; 3], 50.0));
            PairFinder::default().find(balls.into_iter(), |_, _| {})
        };
        assert!(work(32_000, 60.0) < 10 * work(4000, 30.0));
    }
}

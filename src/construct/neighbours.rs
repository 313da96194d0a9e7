//! The candidates that a newly placed sphere makes with each pair of its neighbours.

use super::candidates::{Candidate, Candidates};
use super::pile::{Ball, Pile};
use super::thinning::touchable;
use crate::geometry::tangency::{Obstacle, Track};
use crate::geometry::vector::{distance_squared, subtract};
use crate::model::{Point, Problem, Surface};
use crate::work::Meter;

/// With more neighbours than this, finding the hidden ones costs less than pairing them.
const MOST_UNTHINNED: usize = 48;
/// Tracks are cut this much too generously, as a share of the largest radius, so that rounding
/// never loses an exact fit. A position is tested strictly before it is taken.
const MARGIN: f64 = 1e-8;
/// The pull on a ball that is off the floor.
const GRAVITY: (usize, [bool; 2]) = (2, [false, false]);
/// The measured costs.
const TICKS_PER_NEIGHBOUR: u64 = 30;
const TICKS_PER_PAIR: u64 = 3;
const TICKS_PER_TRACK: u64 = 55;
const TICKS_PER_CUT: u64 = 10;

/// The floor and the four walls, each with its inward normal and its distance from a point.
pub(super) fn walls(problem: &Problem, [x, y, z]: Point) -> [(Surface, Point, f64); 5] {
    let [length, width, _] = problem.boundary.base;
    [
        (Surface::Floor, [0.0, 0.0, 1.0], z),
        (Surface::Left, [1.0, 0.0, 0.0], x),
        (Surface::Right, [-1.0, 0.0, 0.0], length - x),
        (Surface::Front, [0.0, 1.0, 0.0], y),
        (Surface::Back, [0.0, -1.0, 0.0], width - y),
    ]
}

#[derive(Clone, Copy)]
struct Neighbour {
    surface: Surface,
    obstacle: Obstacle,
    /// From the anchor's centre.
    apart: Point,
    /// Its radius plus the largest ball's; infinite for a wall.
    reach: f64,
    gap: f64,
    /// Whether it makes candidates with the anchor, or only cuts them.
    pairs: bool,
}

/// The surfaces that one ball could touch together with the anchor. Keeps its memory.
#[derive(Default)]
pub(super) struct Neighbours(Vec<Neighbour>);

impl Neighbours {
    /// Adds the candidates on which `anchor`, with walls and the spheres that `came_before` it,
    /// holds a ball within `radii`. So each triple is tried once, from the last of its spheres.
    pub async fn add_candidates(
        &mut self,
        (problem, pile): (&Problem, &Pile),
        (anchor, came_before): (Ball, impl Fn(usize) -> bool),
        radii: [f64; 2],
        candidates: &mut Candidates,
        meter: &Meter,
    ) {
        let mut ticks = self.gather(problem, pile, anchor, came_before, radii);
        for place in 0..self.0.len() {
            ticks += self.pair(place, anchor, radii, margin(problem), candidates);
            if self.0.len() > MOST_UNTHINNED {
                meter.spend(std::mem::take(&mut ticks)).await;
            }
        }
        meter.spend(ticks).await;
    }

    fn gather(
        &mut self,
        problem: &Problem,
        pile: &Pile,
        anchor: Ball,
        came_before: impl Fn(usize) -> bool,
        radii: [f64; 2],
    ) -> u64 {
        let list = &mut self.0;
        list.clear();
        let largest = radii[1] + margin(problem);
        let range = anchor.radius + 2.0 * largest;
        for (surface, normal, distance) in walls(problem, anchor.centre) {
            if distance < range {
                list.push(Neighbour {
                    surface,
                    obstacle: Obstacle::wall(normal, distance),
                    apart: [0.0; 3],
                    reach: f64::INFINITY,
                    gap: distance - anchor.radius,
                    pairs: true,
                });
            }
        }
        let mut ticks = pile.near(anchor.centre, range, |ball| {
            if ball.index == anchor.index {
                return;
            }
            let apart = subtract(ball.centre, anchor.centre);
            let obstacle = Obstacle::sphere(anchor.radius, apart, ball.radius);
            list.push(Neighbour {
                surface: Surface::Sphere(ball.index),
                obstacle,
                apart,
                reach: ball.radius + largest,
                gap: 1.0 / obstacle.nearness - ball.radius - anchor.radius,
                pairs: came_before(ball.index),
            });
        });
        ticks += TICKS_PER_NEIGHBOUR * list.len() as u64;
        if list.len() > MOST_UNTHINNED {
            let obstacles = list.iter().map(|neighbour| &neighbour.obstacle);
            let (needed, spent) = touchable(anchor.radius, obstacles, radii);
            let mut needed = needed.into_iter();
            list.retain(|_| needed.next() == Some(true));
            ticks += spent;
        }
        // The nearest are the likeliest to cut a track to nothing.
        list.sort_by(|one, other| one.gap.total_cmp(&other.gap));
        ticks
    }

    /// Pairs the neighbour at `place` with each nearer one. Gives the ticks spent.
    fn pair(
        &self,
        place: usize,
        anchor: Ball,
        [least, most]: [f64; 2],
        margin: f64,
        candidates: &mut Candidates,
    ) -> u64 {
        let second = &self.0[place];
        if !second.pairs {
            return 0;
        }
        let radii = [least.max(0.5 * second.gap - margin).min(most), most];
        let mut ticks = TICKS_PER_PAIR * place as u64;
        // What blocked one track of this neighbour is likely to block the next.
        let mut blocker = None;
        for first in &self.0[..place] {
            let reach = first.reach + second.reach;
            if !first.pairs | (distance_squared(first.apart, second.apart) > reach * reach) {
                continue;
            }
            ticks += TICKS_PER_TRACK;
            let surfaces = [first.surface, second.surface];
            let obstacles = [&first.obstacle, &second.obstacle];
            // The usual case has a call of its own, which the compiler makes shorter.
            let track = match pull(surfaces) {
                GRAVITY => Track::holding(anchor.radius, obstacles, GRAVITY, radii, margin),
                sideways => Track::holding(anchor.radius, obstacles, sideways, radii, margin),
            };
            let Some(mut track) = track else {
                continue;
            };
            let mut avoids = |other: &Neighbour| {
                ticks += TICKS_PER_CUT;
                track.avoid(&other.obstacle)
            };
            if blocker.is_some_and(|blocker| !avoids(blocker)) {
                continue;
            }
            if let Some(found) = self.0.iter().find(|other| !avoids(other)) {
                blocker = Some(found);
            } else {
                ticks += candidates.add(Candidate {
                    anchor,
                    surfaces,
                    track,
                });
            }
        }
        ticks
    }
}

fn margin(problem: &Problem) -> f64 {
    MARGIN * problem.largest_radius
}

/// The coordinate that a ball on these surfaces can still lower, and which of them have settled
/// the others: z comes first, then x, then y.
fn pull(surfaces: [Surface; 2]) -> (usize, [bool; 2]) {
    match surfaces {
        [Surface::Floor, Surface::Left] | [Surface::Left, Surface::Floor] => (1, [true, true]),
        [Surface::Floor, _] => (0, [true, false]),
        [_, Surface::Floor] => (0, [false, true]),
        _ => GRAVITY,
    }
}

//! The candidates that a newly placed sphere makes with each pair of its neighbours.

use super::candidates::{Candidate, Candidates};
use super::pile::{Ball, Pile};
use super::screen::Screen;
use super::thinning::touchable;
use super::walls::walls;
use crate::geometry::tangency::{Obstacle, Track};
use crate::geometry::vector::subtract;
use crate::model::{Problem, Surface};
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
const TICKS_PER_TRACK: u64 = 55;
const TICKS_PER_CUT: u64 = 6;

#[derive(Clone, Copy)]
struct Neighbour {
    surface: Surface,
    obstacle: Obstacle,
    /// Whether it makes candidates with the anchor, or only cuts them.
    pairs: bool,
}

/// The surfaces that one ball could touch together with the anchor. Keeps its memory.
#[derive(Default)]
pub(super) struct Neighbours {
    /// The floor comes last.
    list: Vec<Neighbour>,
    screen: Screen,
}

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
        for place in 0..self.list.len() {
            ticks += self.pair(place, anchor, margin(problem), candidates);
            if self.list.len() > MOST_UNTHINNED {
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
        let list = &mut self.list;
        list.clear();
        let largest = radii[1] + margin(problem);
        let range = anchor.radius + 2.0 * largest;
        let mut ticks = pile.near(anchor.centre, range, |ball| {
            if ball.index == anchor.index {
                return;
            }
            let apart = subtract(ball.centre, anchor.centre);
            list.push(Neighbour {
                surface: Surface::Sphere(ball.index),
                obstacle: Obstacle::sphere(anchor.radius, apart, ball.radius),
                pairs: came_before(ball.index),
            });
        });
        for (surface, normal, distance) in walls(problem, anchor.centre).into_iter().rev() {
            if distance < range {
                list.push(Neighbour {
                    surface,
                    obstacle: Obstacle::wall(normal, distance),
                    pairs: true,
                });
            }
        }
        ticks += TICKS_PER_NEIGHBOUR * list.len() as u64;
        if list.len() > MOST_UNTHINNED {
            let obstacles = list.iter().map(|neighbour| &neighbour.obstacle);
            let (needed, spent) = touchable(anchor.radius, obstacles, radii);
            let mut needed = needed.into_iter();
            list.retain(|_| needed.next() == Some(true));
            ticks += spent;
        }
        let obstacles = list.iter().map(|each| (&each.obstacle, each.pairs));
        self.screen
            .load(anchor.radius, obstacles, radii, margin(problem));
        ticks
    }

    /// Pairs the neighbour at `place` with each earlier one. Gives the ticks spent.
    fn pair(&self, place: usize, anchor: Ball, margin: f64, candidates: &mut Candidates) -> u64 {
        let second = &self.list[place];
        if !second.pairs {
            return 0;
        }
        let mut ticks = 0;
        let is_floor = second.surface == Surface::Floor;
        let screening = self.screen.pair(place, is_floor, |earlier, radii| {
            let pair = [&self.list[earlier], second];
            ticks += self.add_track(anchor, pair, radii, margin, candidates);
        });
        screening + ticks
    }

    /// Adds what the other neighbours leave of a pair's track. Gives the ticks spent.
    #[inline(never)]
    fn add_track(
        &self,
        anchor: Ball,
        pair: [&Neighbour; 2],
        radii: [f64; 2],
        margin: f64,
        candidates: &mut Candidates,
    ) -> u64 {
        let surfaces = pair.map(|each| each.surface);
        let obstacles = pair.map(|each| &each.obstacle);
        let Some(mut track) =
            Track::holding(anchor.radius, obstacles, pull(surfaces), radii, margin)
        else {
            return TICKS_PER_TRACK;
        };
        let blocker = (self.list.iter()).position(|other| !track.avoid(&other.obstacle));
        let ticks = TICKS_PER_TRACK + TICKS_PER_CUT * blocker.unwrap_or(self.list.len()) as u64;
        match blocker {
            Some(_) => ticks,
            None => {
                ticks
                    + candidates.add(Candidate {
                        anchor,
                        surfaces,
                        track,
                    })
            }
        }
    }
}

fn margin(problem: &Problem) -> f64 {
    MARGIN * problem.largest_radius
}

/// The coordinate that a ball on these surfaces can still lower, and which of them have settled
/// the others: z comes first, then x, then y.
fn pull(surfaces: [Surface; 2]) -> (usize, [bool; 2]) {
    match surfaces {
        [Surface::Left, Surface::Floor] => (1, [true, true]),
        [_, Surface::Floor] => (0, [false, true]),
        _ => GRAVITY,
    }
}

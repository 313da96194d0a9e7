//! The positions kept between placements, each good for an interval of radii.
//!
//! A candidate learns of later spheres only when it is about to be chosen. Then it loses the radii
//! that they block, and most candidates are dropped after one or two such tests.

use std::ops::ControlFlow;

use super::offers::{Offer, Offers, Seeker};
use super::pile::{Ball, Pile};
use super::walls::walls;
use crate::geometry::tangency::{Obstacle, Track};
use crate::geometry::vector::subtract;
use crate::model::{Point, Problem, Surface};
use crate::work::Meter;

/// A search pauses after it has tested this many candidates and found them blocked.
const MOST_BLOCKED_AT_ONCE: usize = 256;
/// The measured costs.
const TICKS_PER_OFFER: u64 = 6;
const TICKS_PER_CANDIDATE: u64 = 30;
const TICKS_PER_BLOCKER: u64 = 60;
const TICKS_PER_ADDITION: u64 = 110;
/// More candidates than this do not fit the processor's cache, and an addition costs more.
const MOST_CACHED: usize = 8192;
const TICKS_PER_UNCACHED_ADDITION: u64 = 350;

/// A track, and the three surfaces that it touches.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub anchor: Ball,
    pub surfaces: [Surface; 2],
    pub track: Track,
}

/// A place for one sphere.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub centre: Point,
    pub supports: [Surface; 3],
}

/// Whether a centre comes first by z, then x, then y; coordinates within `tolerance` are tied.
pub(super) fn precedes(centre: Point, other: Point, tolerance: f64) -> bool {
    let mut leads = [2, 0, 1].into_iter().map(|axis| other[axis] - centre[axis]);
    leads
        .find(|lead| lead.abs() > tolerance)
        .is_some_and(|lead| lead > 0.0)
}

#[derive(Default)]
pub(super) struct Candidates {
    /// Only these radii are on offer. The fewer they are, the better each offer's height is known.
    focus: [f64; 2],
    offers: Offers,
    slots: Vec<Option<Candidate>>,
    vacant: Vec<usize>,
    /// The memory of a query's lists, which are empty between queries.
    blocked: Vec<usize>,
    remains: Vec<Candidate>,
}

/// The search for one sphere's position.
struct Query<'a> {
    problem: &'a Problem,
    pile: &'a Pile,
    slots: &'a [Option<Candidate>],
    radius: f64,
    best: Option<Position>,
    /// The slots of the candidates that were found blocked.
    blocked: &'a mut Vec<usize>,
    /// What is left of those candidates.
    remains: &'a mut Vec<Candidate>,
    ticks: u64,
}

impl Candidates {
    /// Forgets all, and prepares for the radii in `focus`.
    pub fn clear(&mut self, focus: [f64; 2]) {
        self.copy(&Self::default());
        self.focus = focus;
    }

    /// Becomes the other, in the memory that it has.
    pub fn copy(&mut self, other: &Self) {
        self.focus = other.focus;
        self.offers.copy(&other.offers);
        self.slots.clone_from(&other.slots);
        self.vacant.clone_from(&other.vacant);
    }

    /// Gives the ticks spent.
    pub fn add(&mut self, candidate: Candidate) -> u64 {
        let slot = self.vacant.pop().unwrap_or(self.slots.len());
        match self.slots.get_mut(slot) {
            Some(vacant) => *vacant = Some(candidate),
            None => self.slots.push(Some(candidate)),
        }
        self.offer(slot)
    }

    /// Prepares for the `next` radii, and forgets the candidates for none of those still `to_come`.
    pub async fn refocus(&mut self, next: [f64; 2], to_come: [f64; 2], meter: &Meter) {
        let width = |[least, most]: [f64; 2]| most - least;
        let covered = common(self.focus, next) == Some(next);
        if covered && 2.0 * width(next) >= width(self.focus) {
            return;
        }
        // In a shuffled order the next radii span nearly all, and one focus serves to the end.
        self.focus = if 2.0 * width(next) < width(to_come) {
            next
        } else {
            to_come
        };
        self.offers.clear();
        for slot in 0..self.slots.len() {
            let useless = |old: &mut Candidate| common(old.track.radii(), to_come).is_none();
            if self.slots[slot].take_if(useless).is_some() {
                self.vacant.push(slot);
            }
            let ticks = self.offer(slot);
            meter.spend(ticks).await;
        }
    }

    /// Offers the candidate in a slot, if there is one for a radius in focus. Gives the ticks.
    fn offer(&mut self, slot: usize) -> u64 {
        let offer = self.slots[slot]
            .as_ref()
            .and_then(|Candidate { anchor, track, .. }| {
                common(track.radii(), self.focus).map(|radii| Offer {
                    radii,
                    lowest_bottom: anchor.centre[2] + track.lowest_bottom(radii),
                })
            });
        let Some(offer) = offer else {
            return TICKS_PER_CANDIDATE;
        };
        self.offers.insert(offer, slot);
        if self.slots.len() > MOST_CACHED {
            TICKS_PER_UNCACHED_ADDITION
        } else {
            TICKS_PER_ADDITION
        }
    }

    /// The first free position for a ball, by z, then x, then y.
    pub async fn lowest(
        &mut self,
        problem: &Problem,
        pile: &Pile,
        radius: f64,
        meter: &Meter,
    ) -> Option<Position> {
        let mut best = None;
        loop {
            let mut query = Query {
                problem,
                pile,
                slots: &self.slots,
                radius,
                best,
                blocked: &mut self.blocked,
                remains: &mut self.remains,
                ticks: 0,
            };
            self.offers.search(&mut query);
            let complete = !query.must_pause();
            let mut ticks = query.ticks;
            best = query.best;
            for slot in self.blocked.drain(..) {
                self.slots[slot] = None;
                self.vacant.push(slot);
            }
            while let Some(candidate) = self.remains.pop() {
                ticks += self.add(candidate);
            }
            meter.spend(ticks).await;
            if complete {
                return best;
            }
        }
    }
}

fn common(one: [f64; 2], other: [f64; 2]) -> Option<[f64; 2]> {
    let [least, most] = [one[0].max(other[0]), one[1].min(other[1])];
    (least <= most).then_some([least, most])
}

impl Seeker for Query<'_> {
    fn wants(&mut self, offer: &Offer) -> ControlFlow<(), bool> {
        self.ticks += TICKS_PER_OFFER;
        let too_high = |best: &Position| {
            offer.lowest_bottom > best.centre[2] - self.radius + self.problem.slack()
        };
        if self.best.as_ref().is_some_and(too_high) || self.must_pause() {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue((offer.radii[0] <= self.radius) & (self.radius <= offer.radii[1]))
    }

    fn keeps(&mut self, slot: usize) -> bool {
        self.ticks += TICKS_PER_CANDIDATE;
        let kept = self.consider(self.slots[slot].as_ref().expect("an offer has a candidate"));
        if !kept {
            self.blocked.push(slot);
        }
        kept
    }
}

impl Query<'_> {
    fn must_pause(&self) -> bool {
        self.blocked.len() >= MOST_BLOCKED_AT_ONCE
    }

    /// Takes the candidate as the best if it is; false if it turned out to be blocked.
    fn consider(&mut self, candidate: &Candidate) -> bool {
        let Candidate {
            anchor,
            surfaces,
            track,
        } = candidate;
        let slack = self.problem.slack();
        let from_anchor = track.centre(self.radius);
        let centre = std::array::from_fn(|axis| anchor.centre[axis] + from_anchor[axis]);
        if (self.best).is_some_and(|best| !precedes(centre, best.centre, slack)) {
            return true;
        }
        let Some(parts) = self.unblocked_parts(candidate, centre) else {
            self.best = Some(Position {
                centre,
                supports: [surfaces[0], surfaces[1], Surface::Sphere(anchor.index)],
            });
            return true;
        };
        let parts = parts.into_iter().flatten();
        self.remains.extend(parts.map(|track| Candidate {
            track,
            ..*candidate
        }));
        false
    }

    /// If the ball at `centre` is blocked, what its blockers leave of the track on either side.
    fn unblocked_parts(
        &mut self,
        Candidate { anchor, track, .. }: &Candidate,
        centre: Point,
    ) -> Option<[Option<Track>; 2]> {
        let (radius, reach) = (self.radius, self.radius - self.problem.slack());
        let (mut parts, mut blockers) = (None, 0);
        let mut block = |obstacle: Option<Obstacle>| {
            blockers += 1;
            for part in parts.get_or_insert_with(|| track.split(radius)) {
                part.take_if(|part| obstacle.is_some_and(|obstacle| !part.avoid(&obstacle)));
            }
        };
        let walls_from_anchor = walls(self.problem, anchor.centre);
        for (place, (_, normal, distance)) in walls(self.problem, centre).into_iter().enumerate() {
            if distance < reach {
                block(Some(Obstacle::wall(normal, walls_from_anchor[place].2)));
            }
        }
        self.ticks += self.pile.near(centre, reach, |ball| {
            let apart = subtract(ball.centre, anchor.centre);
            let other = ball.index != anchor.index;
            block(other.then(|| Obstacle::sphere(anchor.radius, apart, ball.radius)));
        });
        self.ticks += TICKS_PER_BLOCKER * blockers;
        parts
    }
}

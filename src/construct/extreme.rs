//! The paper's construction: a sequence of spheres gives an extreme point.

use std::ops::Range;

use super::candidates::{Candidates, Position};
use super::neighbours::Neighbours;
use super::pile::{Ball, Pile};
use crate::geometry::vector::distance_squared;
use crate::model::{Layout, Point, Problem, Surface};
use crate::work::Meter;

/// A long order goes in stages. Where it is sorted, each has few radii, and candidates rank sharply.
/// But each stage offers every candidate again, which in a bed full of holes soon costs more.
const MOST_STAGES: usize = 16;
pub(super) const SHORTEST_STAGE: usize = 200;
/// The measured cost of a placement, apart from what its parts count.
const TICKS_PER_PLACEMENT: u64 = 300;
const TICKS_PER_FIXED: u64 = 50;
const NO_RADII: [f64; 2] = [f64::INFINITY, 0.0];

/// A packing in which each sphere touches three surfaces that were there before it.
pub(crate) struct ExtremePoint {
    pub layout: Layout,
    /// Those surfaces, in the instance's order.
    pub supports: Vec<[Surface; 3]>,
}

/// Places the spheres in `order`, each at the lowest free position; ties go by x, then y.
pub(crate) async fn extreme_point(
    problem: &Problem,
    order: &[usize],
    meter: &Meter,
) -> ExtremePoint {
    extend(problem, &[], order, meter).await
}

/// Adds the spheres in `order` to the `fixed` ones, given by index and centre, each at the lowest
/// free position, holes included. The fixed ones must not overlap, and need not touch.
pub(crate) async fn fill(
    problem: &Problem,
    fixed: &[(usize, Point)],
    order: &[usize],
    meter: &Meter,
) -> Layout {
    extend(problem, fixed, order, meter).await.layout
}

async fn extend(
    problem: &Problem,
    fixed: &[(usize, Point)],
    order: &[usize],
    meter: &Meter,
) -> ExtremePoint {
    debug_assert_eq!(fixed.len() + order.len(), problem.count());
    let mut builder = Builder::new(problem);
    builder.begin(order);
    builder.fix(fixed, meter).await;
    builder.place(order, 0..order.len(), meter).await;
    builder.point
}

/// A construction under way. It keeps its memory from one order to the next.
pub(super) struct Builder<'a> {
    problem: &'a Problem,
    /// Of the spheres placed so far.
    pub point: ExtremePoint,
    pile: Pile,
    candidates: Candidates,
    neighbours: Neighbours,
    /// For each place in the order, the least and the greatest radius from there on.
    to_come: Vec<[f64; 2]>,
}

impl<'a> Builder<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            point: ExtremePoint {
                layout: Layout {
                    centres: vec![[0.0; 3]; problem.count()],
                    size: 0.0,
                },
                supports: vec![[Surface::Floor; 3]; problem.count()],
            },
            pile: Pile::new(problem),
            candidates: Candidates::default(),
            neighbours: Neighbours::default(),
            to_come: Vec::new(),
        }
    }

    /// Empties the box for an order.
    pub fn begin(&mut self, order: &[usize]) {
        self.look_ahead(order);
        self.point.layout.size = 0.0;
        self.pile.clear();
        self.candidates
            .clear(self.to_come.first().copied().unwrap_or_default());
    }

    /// Takes over the work of another builder, whose spheres so far are the first of `order`.
    pub fn resume(&mut self, other: &Self, order: &[usize]) {
        self.look_ahead(order);
        self.point
            .layout
            .centres
            .clone_from(&other.point.layout.centres);
        self.point.layout.size = other.point.layout.size;
        self.point.supports.clone_from(&other.point.supports);
        self.pile.copy(&other.pile);
        self.candidates.copy(&other.candidates);
    }

    /// Places the spheres at these `places` of the order, after all those before them.
    pub async fn place(&mut self, order: &[usize], places: Range<usize>, meter: &Meter) {
        let problem = self.problem;
        let stage = (problem.count() / MOST_STAGES).max(SHORTEST_STAGE);
        for place in places {
            if place % stage == 0 {
                let next = order[place..].iter().take(stage);
                let next = next.fold(NO_RADII, |range, &index| widen(range, problem.radii[index]));
                self.candidates
                    .refocus(next, self.to_come[place], meter)
                    .await;
            }
            let position = self.lowest(problem.radii[order[place]], meter).await;
            let ball = self.put(order[place], position.centre);
            self.point.supports[ball.index] = position.supports;
            if let Some(&radii) = self.to_come.get(place + 1) {
                self.add_candidates((ball, |_| true), radii, meter).await;
            }
            self.pile.add(ball);
        }
    }

    async fn fix(&mut self, fixed: &[(usize, Point)], meter: &Meter) {
        for &(index, centre) in fixed {
            let ball = self.put(index, centre);
            self.pile.add(ball);
            meter.spend(TICKS_PER_FIXED).await;
        }
        if let Some(&radii) = self.to_come.first() {
            // With the whole bed in the pile, only the candidates in its real holes are kept.
            for &(index, centre) in fixed {
                let anchor = (self.put(index, centre), |other| other < index);
                self.add_candidates(anchor, radii, meter).await;
            }
        }
    }

    async fn lowest(&mut self, radius: f64, meter: &Meter) -> Position {
        // The corner of the floor comes before every other position, and needs no sphere.
        let mut corner_is_free = true;
        let reach = radius - self.problem.slack();
        let ticks = self
            .pile
            .near([radius; 3], reach, |_| corner_is_free = false);
        meter.spend(ticks + TICKS_PER_PLACEMENT).await;
        if corner_is_free {
            return in_corner(radius, radius, Surface::Floor);
        }
        let lowest = self
            .candidates
            .lowest(self.problem, &self.pile, radius, meter)
            .await;
        lowest.unwrap_or_else(|| on_top(&self.pile, radius))
    }

    fn put(&mut self, index: usize, centre: Point) -> Ball {
        let (layout, radius) = (&mut self.point.layout, self.problem.radii[index]);
        layout.centres[index] = centre;
        layout.size = (layout.size).max(self.problem.boundary.least_size(centre, radius));
        Ball {
            centre,
            radius,
            index,
        }
    }

    async fn add_candidates(
        &mut self,
        anchor: (Ball, impl Fn(usize) -> bool),
        radii: [f64; 2],
        meter: &Meter,
    ) {
        let bed = (self.problem, &self.pile);
        self.neighbours
            .add_candidates(bed, anchor, radii, &mut self.candidates, meter)
            .await;
    }

    fn look_ahead(&mut self, order: &[usize]) {
        self.to_come.resize(order.len(), NO_RADII);
        let mut range = NO_RADII;
        for (to_come, &index) in self.to_come.iter_mut().zip(order).rev() {
            range = widen(range, self.problem.radii[index]);
            *to_come = range;
        }
    }
}

fn widen([least, most]: [f64; 2], radius: f64) -> [f64; 2] {
    [least.min(radius), most.max(radius)]
}

fn in_corner(radius: f64, z: f64, under: Surface) -> Position {
    Position {
        centre: [radius, radius, z],
        supports: [Surface::Left, Surface::Front, under],
    }
}

/// Lowers a sphere down the corner until it rests: the way out if rounding leaves no position.
fn on_top(pile: &Pile, radius: f64) -> Position {
    let mut position = in_corner(radius, radius, Surface::Floor);
    for ball in pile.balls() {
        let touching = radius + ball.radius;
        let across_squared = distance_squared(ball.centre, [radius, radius, ball.centre[2]]);
        let rise_squared = touching * touching - across_squared;
        if rise_squared > 0.0 && ball.centre[2] + rise_squared.sqrt() > position.centre[2] {
            let z = ball.centre[2] + rise_squared.sqrt();
            position = in_corner(radius, z, Surface::Sphere(ball.index));
        }
    }
    position
}

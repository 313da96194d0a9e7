//! The overlap energy with multipliers, in double precision.
//!
//! The energy is ½ Σ max(0, overlap + shift)² + force × size. A contact's shift is its
//! multiplier: once it equals the contact's force, the minimum has no overlap left.

use wide::f64x4;

use super::lbfgs::Lanes;
use super::wall_contacts::WallContacts;
use crate::geometry::PairFinder;
use crate::geometry::vector::distance_squared;
use crate::model::{Axis, Cell, HOME, Image, Point, Problem, Touch};

/// Pairs are listed while their gap is under this share of their radii.
const SKIN: f64 = 0.25;
/// Dust gets the skin of a sphere this large, or each of its moves would renew the list.
const LEAST_SKIN_RADIUS: f64 = 0.1;
/// The measured cost of one evaluation.
const TICKS_PER_PAIR: u64 = 3;
const TICKS_PER_SPHERE: u64 = 8;
const TICKS_PER_CURVED_TOUCH: u64 = 8;

#[derive(Clone, Copy)]
struct Pair {
    spheres: [u32; 2],
    /// The second sphere's.
    image: Image,
    touching_distance: f64,
    shift: f64,
}

/// The variables are a centre for each sphere, then the free size as the point (0, 0, size):
/// see [`Problem::piston`].
pub(super) struct Penalty<'a> {
    problem: &'a Problem,
    /// The lid's force.
    pub force: f64,
    /// Sorted by their spheres.
    pairs: Vec<Pair>,
    /// For each sphere, against the three walls at the origin and the three opposite.
    wall_shifts: Vec<[f64x4; 2]>,
    /// For each sphere, if there is a curved wall.
    curved_shifts: Vec<f64>,
    curved_touches: Vec<Touch>,
    wall_contacts: WallContacts,
    /// For each of a carton's limits, which counts as a contact with this weight on its excess.
    limit_shifts: Point,
    limit_weights: Point,
    listed_at: Vec<f64x4>,
    /// Heights count from here, which keeps the energy small enough to show small gains.
    pub size_origin: f64,
    finder: PairFinder,
    /// Spent since the owner last took them.
    pub ticks: u64,
}

pub(super) fn to_lanes([x, y, z]: Point) -> f64x4 {
    f64x4::from([x, y, z, 0.0])
}

pub(super) fn to_point(lanes: f64x4) -> Point {
    let [x, y, z, _] = lanes.to_array();
    [x, y, z]
}

impl Pair {
    fn apart(&self, variables: &[f64x4], cell: Cell) -> f64x4 {
        let [first, second] = self.spheres.map(|index| variables[index as usize]);
        first - second - to_lanes(cell.shifted([0.0; 3], self.image))
    }
}

fn size_of(variables: &[f64x4]) -> f64 {
    to_point(variables[variables.len() - 1])[2]
}

fn skin(radius: f64) -> f64 {
    SKIN * radius.max(LEAST_SKIN_RADIUS)
}

impl<'a> Penalty<'a> {
    pub fn new(problem: &'a Problem, force: f64) -> Self {
        Self {
            problem,
            force,
            pairs: Vec::new(),
            wall_shifts: vec![Default::default(); problem.count()],
            curved_shifts: vec![0.0; problem.boundary.curved.map_or(0, |_| problem.count())],
            curved_touches: Vec::new(),
            wall_contacts: WallContacts::default(),
            limit_shifts: [0.0; 3],
            limit_weights: problem.spheres_per_face().map(f64::sqrt),
            listed_at: Vec::new(),
            size_origin: 0.0,
            finder: PairFinder::default(),
            ticks: 0,
        }
    }

    pub fn evaluate(&mut self, variables: &[f64x4], gradient: &mut [f64x4]) -> f64 {
        self.refresh_pairs(variables);
        let count = self.problem.count();
        let (size, faces) = (size_of(variables), self.faces(variables));
        let (mut squares, mut on_far_walls) = (f64x4::ZERO, f64x4::ZERO);
        for (index, &radius) in self.problem.radii.iter().enumerate() {
            let overlaps = wall_overlaps(variables[index], radius, faces);
            let [near, far] = [0, 1]
                .map(|side| (overlaps[side] + self.wall_shifts[index][side]).fast_max(f64x4::ZERO));
            squares += near * near + far * far;
            on_far_walls += far;
            gradient[index] = far - near;
        }
        let mut squares = squares.total();
        let cell = self.problem.boundary.cell(size);
        on_far_walls += match cell.wraps() {
            true => self.push_pairs::<true>(variables, cell, gradient, &mut squares),
            false => self.push_pairs::<false>(variables, cell, gradient, &mut squares),
        };
        let slope = self.problem.boundary.slope;
        let mut on_size = (on_far_walls * to_lanes(slope)).total();
        self.touch_walls(variables);
        for (index, touch) in self.curved_touches.iter().enumerate() {
            let push = self.problem.radii[index] + self.curved_shifts[index] - touch.distance;
            if push > 0.0 {
                squares += push * push;
                gradient[index] -= to_lanes(touch.normal) * f64x4::splat(push);
                on_size += push * touch.per_size * slope[0];
            }
        }
        for contact in &self.wall_contacts.near {
            let (index, touch) = (contact.sphere, &contact.touch);
            let push = (self.problem.radii[index] + contact.shift - touch.distance).max(0.0);
            squares += push * push;
            gradient[index] -= to_lanes(touch.normal) * f64x4::splat(push);
            on_size += push * touch.per_size;
        }
        gradient[count] = to_lanes([0.0, 0.0, self.force - on_size]);
        self.ticks += TICKS_PER_PAIR * self.pairs.len() as u64 + TICKS_PER_SPHERE * count as u64;
        if let Some(carton) = self.problem.boundary.carton {
            let sides = to_point(faces[1]);
            let pressure = self.force / self.problem.boundary.area(0.0);
            let mut slopes = carton.areas(sides).map(|face| pressure * face);
            for (axis, limit) in carton.limits.into_iter().enumerate() {
                let weight = self.limit_weights[axis];
                let push = (weight * (sides[axis] - limit) + self.limit_shifts[axis]).max(0.0);
                squares += push * push;
                slopes[axis] += weight * push;
            }
            gradient[count] = to_lanes(slopes) - on_far_walls;
        }
        0.5 * squares + self.force * (self.size(variables) - self.size_origin)
    }

    /// What the force acts on.
    pub fn size(&self, variables: &[f64x4]) -> f64 {
        let boundary = &self.problem.boundary;
        (boundary.carton).map_or(size_of(variables), |carton| {
            carton.volume(to_point(self.faces(variables)[1])) / boundary.area(0.0)
        })
    }

    /// Adds the pairs' part of the gradient and of Σ overlap². Gives their push on the periods.
    fn push_pairs<const WRAPS: bool>(
        &self,
        variables: &[f64x4],
        cell: Cell,
        gradient: &mut [f64x4],
        squares: &mut f64,
    ) -> f64x4 {
        let (mut sum, mut on_periods) = (*squares, f64x4::ZERO);
        for pair in &self.pairs {
            let [first, second] = pair.spheres.map(|index| index as usize);
            let crosses = WRAPS && pair.image != HOME;
            let apart = match crosses {
                true => pair.apart(variables, cell),
                false => variables[first] - variables[second],
            };
            let distance = (apart * apart).total().sqrt();
            let push = (pair.touching_distance + pair.shift - distance).max(0.0);
            sum += push * push;
            let force = apart * f64x4::splat(push / distance.max(f64::MIN_POSITIVE.sqrt()));
            gradient[first] -= force;
            gradient[second] += force;
            if crosses {
                on_periods -= force * to_lanes(pair.image.map(f64::from));
            }
        }
        *squares = sum;
        on_periods
    }

    fn touch_walls(&mut self, variables: &[f64x4]) {
        let (boundary, count) = (&self.problem.boundary, self.problem.count());
        if let Some(wall) = boundary.curved {
            let width = boundary.sides(size_of(variables))[0];
            wall.touch_all(&variables[..count], width, &mut self.curved_touches);
            self.ticks += TICKS_PER_CURVED_TOUCH * count as u64;
        }
        if boundary.is_shaped() {
            let centres = variables.iter().copied().map(to_point);
            self.ticks += (self.wall_contacts).find(self.problem, centres, size_of(variables));
        }
    }

    /// Sets each multiplier to its contact's force.
    pub fn update_multipliers(&mut self, variables: &[f64x4]) -> Update {
        self.refresh_pairs(variables);
        self.touch_walls(variables);
        let (size, faces) = (size_of(variables), self.faces(variables));
        let (mut violation, mut stored) = (0.0_f64, 0.0);
        let mut update = |shift: f64, overlap: f64| {
            let force = (shift + overlap).max(0.0);
            violation = violation.max((force - shift).abs());
            stored += force * overlap;
            force
        };
        for (index, &radius) in self.problem.radii.iter().enumerate() {
            for (shifts, overlaps) in self.wall_shifts[index].iter_mut().zip(wall_overlaps(
                variables[index],
                radius,
                faces,
            )) {
                let (old, overlaps) = (to_point(*shifts), to_point(overlaps));
                *shifts = to_lanes(std::array::from_fn(|axis| {
                    update(old[axis], overlaps[axis])
                }));
            }
        }
        let curved = self.curved_touches.iter().zip(&self.problem.radii);
        for (shift, (touch, radius)) in self.curved_shifts.iter_mut().zip(curved) {
            *shift = update(*shift, radius - touch.distance);
        }
        for contact in &mut self.wall_contacts.near {
            let overlap = self.problem.radii[contact.sphere] - contact.touch.distance;
            contact.shift = update(contact.shift, overlap);
        }
        self.wall_contacts.keep_loaded();
        if let Some(carton) = self.problem.boundary.carton {
            for axis in (0..3).filter(|&axis| carton.limits[axis].is_finite()) {
                let excess = to_point(faces[1])[axis] - carton.limits[axis];
                let overlap = self.limit_weights[axis] * excess;
                self.limit_shifts[axis] = update(self.limit_shifts[axis], overlap);
            }
        }
        let cell = self.problem.boundary.cell(size);
        for pair in &mut self.pairs {
            let apart = pair.apart(variables, cell);
            pair.shift = update(
                pair.shift,
                pair.touching_distance - (apart * apart).total().sqrt(),
            );
        }
        Update {
            violation,
            hard_size: self.size(variables) + stored / self.force,
        }
    }

    /// Makes the spheres stiffer, which with unit stiffness means making every force smaller.
    pub fn stiffen(&mut self, factor: f64) {
        self.force /= factor;
        self.limit_shifts = self.limit_shifts.map(|shift| shift / factor);
        self.pairs.iter_mut().for_each(|pair| pair.shift /= factor);
        (self.wall_contacts.loaded.iter_mut()).for_each(|contact| contact.shift /= factor);
        self.curved_shifts
            .iter_mut()
            .for_each(|shift| *shift /= factor);
        self.wall_shifts
            .as_flattened_mut()
            .iter_mut()
            .for_each(|shifts| *shifts /= f64x4::splat(factor));
    }

    /// The near and the far flat walls. An axis that has none has them out of reach.
    fn faces(&self, variables: &[f64x4]) -> [f64x4; 2] {
        const OUT_OF_REACH: f64 = 1e100;
        let boundary = &self.problem.boundary;
        let away = to_lanes(
            boundary
                .along(Axis::Flat)
                .map(|flat| (1.0 - flat) * OUT_OF_REACH),
        );
        let widening = variables[variables.len() - 1] * to_lanes([1.0, 1.0, 0.0]);
        let sides = to_lanes(boundary.sides(size_of(variables))) + widening;
        [-away, sides + away]
    }

    fn refresh_pairs(&mut self, variables: &[f64x4]) {
        let radii = &self.problem.radii;
        let cell_at = |variables| self.problem.boundary.cell(size_of(variables));
        let cell = cell_at(variables);
        // Images move with the cell, and use up the skin as their spheres' own moves do.
        let drift = match self.listed_at.is_empty() {
            true => 0.0,
            false => distance_squared(cell.0, cell_at(&self.listed_at).0).sqrt(),
        };
        let stayed = |((&then, &now), &radius): ((&f64x4, &f64x4), &f64)| {
            let room = skin(radius) - drift;
            ((now - then) * (now - then)).total() < room * room.abs()
        };
        if !self.listed_at.is_empty() && self.listed_at.iter().zip(variables).zip(radii).all(stayed)
        {
            return;
        }
        self.listed_at.clear();
        self.listed_at.extend_from_slice(variables);
        // Loaded pairs stay listed, ahead of their fresh twins, so that their multipliers survive.
        self.pairs.retain(|pair| pair.shift > 0.0);
        let balls = variables
            .iter()
            .zip(radii)
            .map(|(&centre, &radius)| (to_point(centre), radius + skin(radius)));
        self.ticks += self.finder.find_in(cell, balls, |first, second, image| {
            self.pairs.push(Pair {
                spheres: [first as u32, second as u32],
                image,
                touching_distance: radii[first] + radii[second],
                shift: 0.0,
            });
        });
        self.pairs
            .sort_unstable_by_key(|pair| (pair.spheres, pair.image, pair.shift == 0.0));
        self.pairs.dedup_by_key(|pair| (pair.spheres, pair.image));
        const TICKS_PER_SORTED_PAIR: u64 = 20;
        self.ticks += TICKS_PER_SORTED_PAIR * self.pairs.len() as u64;
    }
}

/// What an update of the multipliers found.
pub(super) struct Update {
    /// The largest overlap, or gap at a contact that was loaded.
    pub violation: f64,
    /// The size that hard spheres would have here, to first order in the overlaps.
    pub hard_size: f64,
}

/// How far a sphere passes the three near walls and the three far ones.
fn wall_overlaps(centre: f64x4, radius: f64, [near, far]: [f64x4; 2]) -> [f64x4; 2] {
    let radius = to_lanes([radius; 3]);
    [near + radius - centre, centre + radius - far]
}

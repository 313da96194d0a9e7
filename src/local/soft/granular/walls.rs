//! One sphere's contacts with the walls. It takes them for planes, and asks the boundary again once
//! it has moved far enough for that to matter.

use wide::f32x4;

use super::super::bed::centre_of;
use super::Body;
use super::contact::{Contacts, Law, Meeting, Vectors, by_lane, dot};
use crate::geometry::vector;
use crate::local::lbfgs::Lanes;
use crate::model::{Boundary, Point, Touch};

/// In radii: how far the boundary is asked to look, and how far a sphere at a wall may move before it asks again.
const SIGHT: f64 = 1.0;
const LEEWAY: f64 = 0.02;
/// A longer move between two askings is a flight, and no guide to the next.
const LONGEST_SLIDE: f64 = 3.0 * LEEWAY;
/// It grows cautious when it finds itself this much deeper in a wall than its planes said.
const SURPRISE: f64 = 5e-5;
const SHRINKING: f64 = 4.0;
const RECOVERY: f64 = 0.99;
const MOST_CAUTION: f64 = 1e4;
/// A contact goes on if its normal has turned by less than this cosine says.
const SAME_WAY: f32 = 0.9;
/// Walls stand nearer by this share of the radius, so that rounding leaves no sphere in one.
const MARGIN: f64 = 2e-6;
/// The measured cost.
const TICKS_PER_ASKING: u64 = 60;
/// A wall is a floor if its normal rises by more than this.
const FLOOR_SLOPE: f64 = 0.7;
/// The gap of a lane that has no wall.
const NO_WALL: f32 = 1e6;

#[derive(Clone, Copy)]
struct Planes {
    normals: Vectors,
    gaps: f32x4,
    contacts: Contacts,
}

#[derive(Clone, Default)]
pub(super) struct Walls {
    /// The sphere's move since it last asked, and the square of how long that may grow.
    pub travel: f32x4,
    leeway_squared: f32,
    planes: Vec<Planes>,
    /// Its leeway is divided by one more than this, where the walls bend tightly round it.
    caution: f64,
}

/// The container, as grains meet it.
#[derive(Clone)]
pub(super) struct Surroundings {
    pub boundary: Boundary,
    pub size: f64,
    pub touches: Vec<Touch>,
    /// Spent since they were last taken.
    pub ticks: u64,
}

impl Surroundings {
    /// The walls nearer than `reach` to a point.
    fn near(&mut self, point: Point, reach: f64) -> &mut Vec<Touch> {
        (self.boundary).touches(point, reach, self.size, &mut self.touches);
        self.ticks += TICKS_PER_ASKING + self.boundary.ticks();
        &mut self.touches
    }
}

impl Planes {
    #[inline(always)]
    fn gaps(&self, travel: f32x4) -> f32x4 {
        self.gaps + dot(self.normals, in_all_lanes(travel))
    }
}

#[inline(always)]
fn in_all_lanes(vector: f32x4) -> Vectors {
    let [x, y, z, _] = vector.to_array();
    [f32x4::splat(x), f32x4::splat(y), f32x4::splat(z)]
}

impl Walls {
    #[inline(always)]
    pub fn are_stale(&self) -> bool {
        (self.travel * self.travel).total() as f32 >= self.leeway_squared
    }

    pub fn are_near(&self) -> bool {
        !self.planes.is_empty()
    }

    pub fn ask(
        &mut self,
        surroundings: &mut Surroundings,
        (centre, radius, shim): (Point, f64, f64),
        lightness: f32,
        finest: f32,
    ) {
        // A plane that always lagged behind a curved wall would drive the sphere along it, so it is
        // taken halfway to where the next one will be.
        let travel = centre_of(self.travel);
        let is_sliding =
            self.are_near() && vector::dot(travel, travel).sqrt() < LONGEST_SLIDE * radius;
        let ahead = travel.map(|part| if is_sliding { 0.5 * part } else { 0.0 });
        let point = [0, 1, 2].map(|axis| centre[axis] + ahead[axis]);
        let touches = surroundings.near(point, (1.0 + SIGHT) * radius);
        (touches.iter_mut()).for_each(|touch| touch.distance -= vector::dot(touch.normal, ahead));
        for floor in touches
            .iter_mut()
            .filter(|touch| touch.normal[2] > FLOOR_SLOPE)
        {
            floor.distance -= shim;
        }
        let gaps = touches.iter().map(|touch| touch.distance - radius);
        let gap = gaps.fold(SIGHT * radius, f64::min);
        let expected = f64::from(self.least_gap()).min(0.0);
        self.caution = match self.are_near() && gap < expected - SURPRISE * radius {
            true => (SHRINKING * (self.caution + 1.0)).min(MOST_CAUTION),
            false => RECOVERY * self.caution,
        };
        let leeway = match gap < 2.0 * LEEWAY * radius {
            true => LEEWAY * radius / (1.0 + self.caution),
            false => gap - LEEWAY * radius,
        };
        (self.travel, self.leeway_squared) = (f32x4::ZERO, (leeway * leeway) as f32);
        touches.retain(|touch| touch.distance < (1.0 + 2.0 * LEEWAY) * radius);
        let (old, half) = (self.planes.len(), f32x4::splat(0.5 * radius as f32));
        for four in touches.chunks(4) {
            let mut planes = Planes {
                normals: Vectors::default(),
                gaps: f32x4::splat(NO_WALL),
                // A wall is as stiff as another such sphere, and has its own margin.
                contacts: Contacts {
                    size: f32x4::ZERO,
                    ..Contacts::new(half, f32x4::splat(lightness), half, finest)
                },
            };
            for (lane, touch) in four.iter().enumerate() {
                let normal = touch.normal.map(|part| part as f32);
                for (part, value) in planes.normals.iter_mut().zip(normal) {
                    part.as_mut_array()[lane] = value;
                }
                planes.gaps.as_mut_array()[lane] =
                    (touch.distance - (1.0 + MARGIN) * radius) as f32;
                let mut nearest = SAME_WAY;
                for before in &self.planes[..old] {
                    let cosines = dot(before.normals, normal.map(f32x4::splat)).to_array();
                    for (old_lane, cosine) in cosines.into_iter().enumerate() {
                        if cosine > nearest {
                            nearest = cosine;
                            (planes.contacts).resume(lane, before.contacts.history(old_lane));
                        }
                    }
                }
            }
            self.planes.push(planes);
        }
        self.planes.drain(..old);
    }

    /// Adds the walls' forces and torques.
    #[inline(always)]
    pub fn push(&mut self, law: &impl Law, body: &mut Body) {
        for planes in &mut self.planes {
            let meeting = Meeting {
                gap: planes.gaps(self.travel),
                normal: planes.normals,
                velocity: in_all_lanes(body.velocity),
                spin: in_all_lanes(body.spin),
            };
            let [force, torque] = law.push(&mut planes.contacts, &meeting);
            let sum = |[a, b, c, d]: [f32x4; 4]| (a + b) + (c + d);
            body.force += sum(by_lane(force));
            body.torque += sum(by_lane(torque));
        }
    }

    /// The gap to the nearest wall, if one is near.
    pub fn least_gap(&self) -> f32 {
        let gaps = self
            .planes
            .iter()
            .flat_map(|planes| planes.gaps(self.travel).to_array());
        gaps.fold(NO_WALL, f32::min)
    }
}

//! A few soft spheres under gravity, with a lid and a hand that the reader moves.
//!
//! This only carries the pile from one picture to the next. Where it jams, the solver's own descent
//! finds the minimum, and the verifier passes it.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{Snapshot, prove};
use crate::geometry::vector::{distance_squared, dot, subtract};
use crate::local::Descent;
use crate::model::{Point, Problem};
use crate::work::{Meter, random_stream};
use crate::{Certificate, Instance, Packing, Sphere, Surface, verify};

// An overlap pushes with a force equal to its depth, so forces are lengths: here, in largest radii.
/// Too light to leave an overlap that shows.
const WEIGHT: f64 = 0.001;
/// The hardest that the reader can press the lid, and pull a sphere.
const MOST_PUSH: f64 = 0.4;
const MOST_PULL: f64 = 0.25;
/// A frame ends once anything has moved this far, so that the eye can follow it.
const FRAME_TRAVEL: f64 = 0.14;
const FRAME_STEPS: usize = 700;
/// The move for a unit of force. Above about 0.3 a crowded sphere would overshoot.
const MOBILITY: f64 = 0.2;
/// Every pair is looked at in every step.
const MOST_SPHERES: usize = 30;

/// Spheres that may overlap, in a box whose `height` is the lid's.
#[derive(Deserialize, Tsify)]
pub struct Pile {
    length: f64,
    width: f64,
    radii: Vec<f64>,
    centres: Vec<[f64; 3]>,
    height: f64,
}

/// Where the reader wants the lid, and perhaps one sphere.
#[derive(Deserialize, Tsify)]
pub struct Hand {
    lid: f64,
    #[tsify(optional)]
    sphere: Option<(usize, [f64; 3])>,
}

/// How deep a sphere is in another, or in a wall.
#[derive(Serialize, Tsify)]
pub struct Dent {
    sphere: usize,
    other: Surface,
    depth: f64,
}

/// A pile one frame later.
#[derive(Serialize, Tsify)]
pub struct Pushed {
    centres: Vec<[f64; 3]>,
    height: f64,
    dents: Vec<Dent>,
    /// The farthest that anything moved.
    travel: f64,
}

/// A verified local minimum.
#[derive(Serialize, Tsify)]
pub struct Jam {
    settled: Snapshot,
    #[tsify(optional)]
    certificate: Option<Certificate>,
}

/// Moves the pile on by one frame.
#[wasm_bindgen(js_name = pushPile)]
pub fn push_pile(pile: Ts<Pile>, hand: Ts<Hand>) -> Result<Ts<Pushed>, JsError> {
    let (mut pile, hand) = (pile.to_rust()?, hand.to_rust()?);
    pile.instance()?;
    let unit = pile.radii.iter().copied().fold(0.0, f64::max);
    let (before, lid_before) = (pile.centres.clone(), pile.height);
    let mut travel = 0.0;
    for _ in 0..FRAME_STEPS {
        pile.step(&hand, unit);
        let moves = before.iter().zip(&pile.centres);
        let squares = moves.map(|(&from, &to)| distance_squared(from, to));
        travel = f64::max(
            squares.fold(0.0, f64::max).sqrt(),
            0.5 * (pile.height - lid_before).abs(),
        );
        if travel > FRAME_TRAVEL * unit {
            break;
        }
    }
    let mut dents = Vec::new();
    pile.each_dent(|dent, _| dents.push(dent));
    let pushed = Pushed {
        centres: pile.centres,
        height: pile.height,
        dents,
        travel,
    };
    Ok(pushed.into_ts()?)
}

/// Makes a squeezed pile's spheres hard, which takes it to a local minimum.
#[wasm_bindgen(js_name = hardenPile)]
pub fn harden_pile(pile: Ts<Pile>) -> Result<Ts<Jam>, JsError> {
    let pile = pile.to_rust()?;
    let instance = pile.instance()?;
    let problem = Problem::new(&instance);
    let spheres = pile.radii.iter().zip(&pile.centres);
    let start = problem.layout_of(&Packing {
        length: pile.length,
        width: pile.width,
        height: pile.height,
        spheres: spheres
            .map(|(&radius, &[x, y, z])| Sphere { radius, x, y, z })
            .collect(),
    });
    let meter = Meter::default();
    let descent = Descent::new(&problem, &start, &mut random_stream(0, 0));
    let layout = meter.run(descent.complete(&meter));
    let hard = verify(&instance, problem.packing(&instance, &layout))?;
    let (settled, certificate) = prove(&instance, &hard)?;
    let jam = Jam {
        settled,
        certificate,
    };
    Ok(jam.into_ts()?)
}

impl Pile {
    fn instance(&self) -> Result<Instance, JsError> {
        if self.radii.len() > MOST_SPHERES || self.centres.len() != self.radii.len() {
            return Err(JsError::new("a pile is a few spheres, each with a centre"));
        }
        Ok(Instance::new(self.length, self.width, self.radii.clone())?)
    }

    /// Visits each overlap, with the direction in which it pushes its sphere.
    fn each_dent(&self, mut visit: impl FnMut(Dent, Point)) {
        for (sphere, (&centre, &radius)) in self.centres.iter().zip(&self.radii).enumerate() {
            let mut touch = |other, depth: f64, direction| {
                let dent = Dent {
                    sphere,
                    other,
                    depth,
                };
                if depth > 0.0 {
                    visit(dent, direction);
                }
            };
            let [x, y, z] = centre;
            touch(Surface::Left, radius - x, [1.0, 0.0, 0.0]);
            touch(Surface::Right, radius + x - self.length, [-1.0, 0.0, 0.0]);
            touch(Surface::Front, radius - y, [0.0, 1.0, 0.0]);
            touch(Surface::Back, radius + y - self.width, [0.0, -1.0, 0.0]);
            touch(Surface::Floor, radius - z, [0.0, 0.0, 1.0]);
            touch(Surface::Lid, radius + z - self.height, [0.0, 0.0, -1.0]);
            for other in 0..sphere {
                let apart = subtract(centre, self.centres[other]);
                let distance = dot(apart, apart).sqrt().max(f64::MIN_POSITIVE);
                let depth = radius + self.radii[other] - distance;
                let direction = apart.map(|part| part / distance);
                touch(Surface::Sphere(other), depth, direction);
            }
        }
    }

    fn step(&mut self, hand: &Hand, unit: f64) {
        let mut forces = [[0.0, 0.0, -WEIGHT * unit]; MOST_SPHERES];
        let mut on_lid = (hand.lid - self.height).clamp(-MOST_PUSH * unit, MOST_PUSH * unit);
        let mut add = |sphere: usize, size: f64, direction: Point| {
            for (force, part) in forces[sphere].iter_mut().zip(direction) {
                *force += size * part;
            }
        };
        self.each_dent(|dent, direction| {
            add(dent.sphere, dent.depth, direction);
            match dent.other {
                Surface::Sphere(other) => add(other, -dent.depth, direction),
                Surface::Lid => on_lid += dent.depth,
                _ => {}
            }
        });
        if let Some((sphere, target)) = hand.sphere.filter(|held| held.0 < self.radii.len()) {
            let pull = subtract(target, self.centres[sphere]);
            let share = (MOST_PULL * unit / dot(pull, pull).sqrt()).min(1.0);
            add(sphere, share, pull);
        }
        for (centre, force) in self.centres.iter_mut().zip(forces) {
            *centre = std::array::from_fn(|axis| centre[axis] + MOBILITY * force[axis]);
        }
        self.height += MOBILITY * on_lid;
    }
}

//! Rules out most pairs of an anchor's neighbours, four at a time and in single precision.
//!
//! It follows `geometry/tangency.rs`, but with straight bounds in place of the curved rise, and
//! with every doubt decided for the pair. What passes is then worked out exactly.

use std::array::from_fn;

use wide::f32x4;

use crate::geometry::tangency::Obstacle;

/// Rounding moves the rise squared by less than this, times the cosecant squared of the angle
/// between the two obstacles. Lengths are in units of the anchor's radius plus the largest ball's.
const SQUARE_DOUBT: f32 = 2e-5;
/// Twice the root of that: the same for the rise, times the cosecant.
const RISE_DOUBT: f32 = 0.009;
/// The same for all that is linear.
const DOUBT: f32 = 1e-4;
/// Obstacles that are more nearly parallel than this sine squared always pass.
const LEAST_SINE_SQUARED: f32 = 1e-4;
/// Keeps a quotient finite. A NaN would compare differently from one target to another.
const TINY: f32 = 1e-15;
/// The measured costs, for four at a time.
const TICKS_PER_PAIRING: u64 = 36;
const TICKS_PER_CUT: u64 = 5;
const TICKS_PER_TRACK: u64 = 14;

type Vector = [f32x4; 3];

/// Four obstacles.
#[derive(Clone, Copy, Default)]
struct Four {
    normal: Vector,
    slope: f32x4,
    offset: f32x4,
    /// The anchor's radius over the distance between the centres.
    nearness: f32x4,
    /// A bit for each that makes pairs.
    pairing: u32,
}

/// The shares of an interval of radii that are lost at each of its ends.
#[derive(Clone, Copy, Default)]
struct Losses([f32x4; 2]);

/// Four tracks, each as the chord between its ends.
struct Chords {
    /// A bit for each that may hold a ball, and for each of which nothing can be said.
    open: u32,
    unknown: u32,
    radii: [f32x4; 2],
    centres: [Vector; 2],
    axis: Vector,
    /// A track lies above its chord along the axis, by no more than this.
    bulge: f32x4,
    doubt: f32x4,
    losses: Losses,
}

/// One anchor's neighbours. Keeps its memory.
#[derive(Default)]
pub(super) struct Screen {
    obstacles: Vec<Four>,
    unit: f64,
    anchor_radius: f32,
    radii: [f64; 2],
}

impl Screen {
    /// Takes the obstacles, each with whether it makes pairs, for balls within `radii`.
    /// No overlap of less than `margin` rules anything out.
    pub fn load<'a>(
        &mut self,
        anchor_radius: f64,
        obstacles: impl Iterator<Item = (&'a Obstacle, bool)>,
        radii: [f64; 2],
        margin: f64,
    ) {
        self.unit = anchor_radius + radii[1] + margin / f64::from(DOUBT);
        let scale = 1.0 / self.unit;
        (self.anchor_radius, self.radii) = ((anchor_radius * scale) as f32, radii);
        self.obstacles.clear();
        for (place, (obstacle, pairs)) in obstacles.enumerate() {
            let lane = place % 4;
            if lane == 0 {
                // The lanes that stay empty are zero, which every ball is clear of.
                self.obstacles.push(Four::default());
            }
            let four = &mut self.obstacles[place / 4];
            let set = |lanes: &mut f32x4, value: f64| lanes.as_mut_array()[lane] = value as f32;
            for (lanes, value) in four.normal.iter_mut().zip(obstacle.normal) {
                set(lanes, value);
            }
            set(&mut four.slope, obstacle.slope);
            set(&mut four.offset, obstacle.offset * scale);
            set(&mut four.nearness, obstacle.nearness * anchor_radius);
            four.pairing |= u32::from(pairs) << lane;
        }
    }

    /// Calls `pass` with each earlier obstacle that may hold a free ball together with the one at
    /// `place`, and with the radii for which it may. Gives the ticks spent.
    #[inline]
    pub fn pair(&self, place: usize, is_floor: bool, mut pass: impl FnMut(usize, [f64; 2])) -> u64 {
        let second = self.obstacles[place / 4].repeat(place % 4);
        let mut ticks = 0;
        for (block, first) in self.obstacles[..place.div_ceil(4)].iter().enumerate() {
            let earlier = first.pairing & ((1 << (place - 4 * block).min(4)) - 1);
            ticks += TICKS_PER_PAIRING;
            let Some(chords) = self.chords(first, &second, is_floor, earlier) else {
                continue;
            };
            let mut left = chords.open | chords.unknown;
            while left != 0 {
                let lane = left.trailing_zeros() as usize % 4;
                left &= left - 1;
                ticks += TICKS_PER_TRACK + TICKS_PER_CUT * self.obstacles.len() as u64;
                if chords.unknown >> lane & 1 == 1 {
                    pass(4 * block + lane, self.radii);
                } else if let Some(radii) = self.free_radii(&chords, lane) {
                    pass(4 * block + lane, radii);
                }
            }
        }
        ticks
    }

    /// The tracks of the `wanted` lanes, cut to where all three surfaces push.
    #[inline(always)]
    fn chords(&self, first: &Four, second: &Four, on_floor: bool, wanted: u32) -> Option<Chords> {
        let number = f32x4::splat;
        let across = cross(first.normal, second.normal);
        let sine_squared = dot(across, across);
        let cosecant = f32x4::ONE / sine_squared.fast_max(number(LEAST_SINE_SQUARED)).sqrt();
        let cosine = dot(first.normal, second.normal);
        let along = [-first.offset, -first.slope];
        let aside = [
            (cosine * first.offset - second.offset) * cosecant,
            (cosine * first.slope - second.slope) * cosecant,
        ];
        let anchor = number(self.anchor_radius);
        let rise_squared = Quadratic {
            square: f32x4::ONE - along[1] * along[1] - aside[1] * aside[1],
            half_linear: anchor - along[0] * along[1] - aside[0] * aside[1],
            constant: anchor * anchor - along[0] * along[0] - aside[0] * aside[0],
        };
        let widening = cosecant * cosecant;
        let all_radii = self.radii.map(|radius| number((radius / self.unit) as f32));
        let (radii, reached) = rise_squared.reach(all_radii, number(SQUARE_DOUBT) * widening);
        let parallel = sine_squared
            .simd_lt(number(LEAST_SINE_SQUARED))
            .to_bitmask();
        let wanted = wanted & (reached | parallel);
        if wanted == 0 {
            return None;
        }

        let rise = |radius| rise_squared.at(radius).fast_max(f32x4::ZERO).sqrt();
        let (ends, middle) = (radii.map(rise), rise(number(0.5) * (radii[0] + radii[1])));
        let rise_doubt = number(RISE_DOUBT) * cosecant;
        let rises = ends.map(|rise| rise - rise_doubt);
        // A concave curve is nowhere above its chord by more than twice as much as in the middle.
        let bulge = (middle + middle - ends[0] - ends[1]).abs() + number(3.0) * rise_doubt;
        let side = cross(across, first.normal).map(|value| value * cosecant);
        // A ball on the floor is pulled along x, and stays there whichever way the floor pushes.
        let pulled = |vector: Vector| if on_floor { vector[0] } else { vector[2] };
        let axis = across.map(|value| value * cosecant.copysign(pulled(across)));
        let (lean, doubt) = (pulled(axis), number(DOUBT) * widening);
        let [along, aside] =
            [along, aside].map(|line| radii.map(|radius| line[0] + line[1] * radius));

        // Each force at the two ends, and then its growth with the rise.
        let force = |offsets: [f32x4; 2], per_rise: f32x4| -> Vector {
            let at = |end: usize| per_rise * rises[end] - lean * offsets[end];
            [at(0), at(1), per_rise]
        };
        let on_second = force(aside, pulled(side)).map(|term| term * cosecant);
        let on_both = force(along, pulled(first.normal));
        let on_first: Vector = from_fn(|term| on_both[term] - cosine * on_second[term]);
        let own = [lean * anchor, lean * anchor, f32x4::ZERO];
        let on_anchor: Vector = from_fn(|term| {
            own[term] - first.nearness * on_first[term] - second.nearness * on_second[term]
        });
        let mut losses = Losses::default();
        losses.require(on_first, bulge, doubt);
        losses.require(on_anchor, bulge, doubt);
        if !on_floor {
            losses.require(on_second, bulge, doubt);
        }
        let held = (losses.0[0] + losses.0[1]).simd_le(f32x4::ONE).to_bitmask();
        let centre = |end: usize| -> Vector {
            from_fn(|at| {
                along[end] * first.normal[at] + aside[end] * side[at] + rises[end] * axis[at]
            })
        };
        Some(Chords {
            open: wanted & held,
            // Of a track that rises sideways, it is not even known which way is up.
            unknown: wanted & (parallel | lean.simd_lt(doubt).to_bitmask()),
            radii,
            centres: [centre(0), centre(1)],
            axis,
            bulge,
            doubt,
            losses,
        })
    }

    /// The radii at which the ball on one of the tracks may be clear of every obstacle.
    #[inline(always)]
    fn free_radii(&self, chords: &Chords, lane: usize) -> Option<[f64; 2]> {
        let own = |lanes: &f32x4| f32x4::splat(lanes.as_array()[lane]);
        let own_vector = |vector: &Vector| [own(&vector[0]), own(&vector[1]), own(&vector[2])];
        let centres = [
            own_vector(&chords.centres[0]),
            own_vector(&chords.centres[1]),
        ];
        let (axis, bulge, doubt) = (
            own_vector(&chords.axis),
            own(&chords.bulge),
            own(&chords.doubt),
        );
        let radii = [own(&chords.radii[0]), own(&chords.radii[1])];
        let mut losses = Losses([own(&chords.losses.0[0]), own(&chords.losses.0[1])]);
        for four in &self.obstacles {
            let at = |end: usize| {
                dot(four.normal, centres[end]) + (four.slope * radii[end] + four.offset)
            };
            losses.require([at(0), at(1), dot(four.normal, axis)], bulge, doubt);
        }
        let [below, above] = losses.0.map(greatest);
        (below + above <= 1.0).then(|| {
            let [least, most] = radii.map(|radius| radius.as_array()[0]);
            let least_left = f64::from(least + below * (most - least) - DOUBT) * self.unit;
            let most_left = f64::from(most - above * (most - least) + DOUBT) * self.unit;
            [least_left, most_left].map(|radius| radius.clamp(self.radii[0], self.radii[1]))
        })
    }
}

impl Four {
    /// One of them, four times.
    fn repeat(&self, lane: usize) -> Self {
        let own = |lanes: f32x4| f32x4::splat(lanes.as_array()[lane]);
        Self {
            normal: self.normal.map(own),
            slope: own(self.slope),
            offset: own(self.offset),
            nearness: own(self.nearness),
            pairing: 0,
        }
    }
}

impl Losses {
    /// Cuts off where a quantity is surely negative. It is given by its values at the chord's ends
    /// and its growth with the rise.
    #[inline(always)]
    fn require(&mut self, [first, last, per_rise]: Vector, bulge: f32x4, doubt: f32x4) {
        let allowance = per_rise.fast_max(f32x4::ZERO) * bulge + doubt;
        let scale = -f32x4::ONE / ((first - last).abs() + f32x4::splat(TINY));
        self.0[0] = self.0[0].fast_max((first + allowance) * scale);
        self.0[1] = self.0[1].fast_max((last + allowance) * scale);
    }
}

/// `square × r² + 2 × half_linear × r + constant`.
#[derive(Clone, Copy)]
struct Quadratic {
    square: f32x4,
    half_linear: f32x4,
    constant: f32x4,
}

impl Quadratic {
    #[inline(always)]
    fn at(self, radius: f32x4) -> f32x4 {
        (self.square * radius + (self.half_linear + self.half_linear)) * radius + self.constant
    }

    /// The part of `radii` where it is above minus `doubt`, and a bit for each lane that has one.
    ///
    /// It is not positive at zero, as the three surfaces have no point in common. So that part is
    /// one interval, which begins at the root where it rises.
    #[inline(always)]
    fn reach(self, [least, most]: [f32x4; 2], doubt: f32x4) -> ([f32x4; 2], u32) {
        let (zero, tiny) = (f32x4::ZERO, f32x4::splat(TINY));
        let Self {
            square,
            half_linear,
            ..
        } = self;
        let constant = self.constant + doubt;
        let discriminant = half_linear * half_linear - square * constant;
        let sum = half_linear.abs() + discriminant.fast_max(zero).sqrt() + tiny;
        // Each root in the form that does not cancel.
        let outer = sum / (square.abs() + tiny);
        let rises_at_zero = half_linear.simd_gt(zero);
        let first = rises_at_zero.select(-constant / sum, outer);
        let last = (rises_at_zero & square.simd_lt(zero)).select(outer, most);
        // Where the doubt alone makes it positive at zero, all the radii stay.
        let at_once = constant.simd_ge(zero);
        let first = at_once.select(least, first.fast_max(least));
        let last = at_once.select(most, last.fast_min(most));
        let rises = (rises_at_zero & discriminant.simd_ge(zero)) | square.simd_gt(zero) | at_once;
        let reached = rises & first.simd_le(last);
        ([first.fast_min(last), last], reached.to_bitmask())
    }
}

#[inline(always)]
fn dot(first: Vector, second: Vector) -> f32x4 {
    first[0] * second[0] + first[1] * second[1] + first[2] * second[2]
}

#[inline(always)]
fn cross(first: Vector, second: Vector) -> Vector {
    [
        first[1] * second[2] - first[2] * second[1],
        first[2] * second[0] - first[0] * second[2],
        first[0] * second[1] - first[1] * second[0],
    ]
}

#[inline(always)]
fn greatest(lanes: f32x4) -> f32 {
    let [first, second, third, fourth] = lanes.to_array();
    let greater = |one: f32, other: f32| if one > other { one } else { other };
    greater(greater(first, second), greater(third, fourth))
}

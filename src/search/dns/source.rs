//! Where a sample's sequences come from.
//!
//! Each sequence has random numbers of its own. So a worker draws only those that it tries, any
//! worker can draw a leader again, and the search is the same however many share it.

use std::collections::HashSet;

use rand::RngExt;

use super::space::{Draw, Sequence, Space};
use crate::work::{Meter, random_stream};

/// The share of [`Region::Near`] that is drawn by a few exchanges.
const NEAR_SHARE: f64 = 0.5;
/// A sequence that was tried before is drawn anew, this often at most.
const MOST_REDRAWS: usize = 8;
/// The memory of tried sequences is emptied at this size.
const MOST_REMEMBERED: usize = 1 << 19;

/// A part of the space, and a way to draw from it.
#[derive(Clone, Copy)]
pub(super) enum Region<'s> {
    /// Every sequence alike.
    Whole,
    /// The paper's neighbourhood: a centre and a radius.
    Ball(&'s Sequence, f64),
    /// The same ball, with near distances as well as far.
    Spread(&'s Sequence, f64),
    /// The same, but in part by only a few exchanges, and without the sequences that were tried before.
    Near(&'s Sequence, f64),
}

impl<'s> Region<'s> {
    pub fn centre(self) -> Option<&'s Sequence> {
        self.ball().map(|(centre, _)| centre)
    }

    pub fn radius(self) -> Option<f64> {
        self.ball().map(|(_, radius)| radius)
    }

    fn ball(self) -> Option<(&'s Sequence, f64)> {
        match self {
            Self::Whole => None,
            Self::Ball(centre, radius)
            | Self::Spread(centre, radius)
            | Self::Near(centre, radius) => Some((centre, radius)),
        }
    }
}

/// The sequences of one sample.
#[derive(Clone, Copy)]
pub(super) struct Source<'s> {
    pub region: Region<'s>,
    pub size: usize,
    pub seed: u64,
}

pub(super) struct Drawer<'a> {
    space: &'a Space,
    draw: Draw,
    /// The next sample begins with these.
    pub given: Vec<Sequence>,
    tried: HashSet<u64>,
}

impl<'a> Drawer<'a> {
    pub fn new(space: &'a Space) -> Self {
        Self {
            space,
            draw: Draw::default(),
            given: Vec::new(),
            tried: HashSet::new(),
        }
    }

    /// The sequence with this number in its sample: the same until the round is closed.
    pub async fn draw(&mut self, source: Source<'_>, number: usize, meter: &Meter) -> &Sequence {
        if let Some(given) = self.given.get(number) {
            self.draw.sequence.clone_from(given);
            return &self.draw.sequence;
        }
        let (space, draw) = (self.space, &mut self.draw);
        let random = &mut random_stream(source.seed, number as u64);
        match source.region {
            Region::Whole => space.draw(draw, random),
            Region::Ball(centre, radius) => {
                space
                    .draw_within(draw, (centre, radius), random, meter)
                    .await
            }
            Region::Spread(centre, radius) => {
                space
                    .draw_spread(draw, (centre, radius), random, meter)
                    .await;
            }
            Region::Near(centre, radius) => {
                for _ in 0..MOST_REDRAWS {
                    match random.random_bool(NEAR_SHARE) {
                        true => space.draw_near(draw, (centre, radius), random, meter).await,
                        false => {
                            space
                                .draw_spread(draw, (centre, radius), random, meter)
                                .await
                        }
                    }
                    if !self.tried.contains(&signature(&draw.sequence)) {
                        break;
                    }
                }
            }
        }
        &self.draw.sequence
    }

    /// Ends a round, with the signatures of the sequences that are not to be drawn again.
    pub fn close_round(&mut self, tried: impl Iterator<Item = u64>) {
        self.given.clear();
        if self.tried.len() >= MOST_REMEMBERED {
            self.tried.clear();
        }
        self.tried.extend(tried);
    }
}

/// Equal for the same sequence. It has few enough bits to travel as an `f64`.
pub(super) fn signature(sequence: &[usize]) -> u64 {
    shorten((sequence.iter()).fold(1, |hash, &sphere| mix(hash, sphere as u64)))
}

/// One step of a hash that is the same on every target.
pub(super) fn mix(hash: u64, value: u64) -> u64 {
    const GOLDEN_RATIO_BITS: u64 = 0x9E37_79B9_7F4A_7C15;
    let product = (hash ^ value).wrapping_mul(GOLDEN_RATIO_BITS);
    product ^ (product >> 29)
}

/// As much of a hash as an `f64` holds.
pub(super) fn shorten(hash: u64) -> u64 {
    hash >> (u64::BITS - f64::MANTISSA_DIGITS)
}

//! Boxes along the axes.

use crate::geometry::vector::subtract;
use crate::model::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub low: Point,
    pub high: Point,
}

/// Plain comparisons, since `min` and `max` pay for their care of NaN.
#[inline]
fn lesser(one: f64, other: f64) -> f64 {
    if one < other { one } else { other }
}

#[inline]
fn greater(one: f64, other: f64) -> f64 {
    if one > other { one } else { other }
}

#[inline]
fn each(pick: impl Fn(f64, f64) -> f64, one: Point, other: Point) -> Point {
    [
        pick(one[0], other[0]),
        pick(one[1], other[1]),
        pick(one[2], other[2]),
    ]
}

impl Bounds {
    pub const EMPTY: Self = Self {
        low: [f64::INFINITY; 3],
        high: [f64::NEG_INFINITY; 3],
    };

    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let alone = |low| Self { low, high: low };
        points.into_iter().map(alone).fold(Self::EMPTY, Self::join)
    }

    #[inline]
    pub fn of_triangle([first, second, third]: [Point; 3]) -> Self {
        Self {
            low: each(lesser, first, each(lesser, second, third)),
            high: each(greater, first, each(greater, second, third)),
        }
    }

    #[inline]
    pub fn join(self, other: Self) -> Self {
        Self {
            low: each(lesser, self.low, other.low),
            high: each(greater, self.high, other.high),
        }
    }

    pub fn sides(&self) -> Point {
        subtract(self.high, self.low)
    }

    pub fn longest_side(&self) -> f64 {
        self.sides().into_iter().fold(0.0, f64::max)
    }

    pub fn middle(&self) -> Point {
        [0, 1, 2].map(|axis| 0.5 * (self.low[axis] + self.high[axis]))
    }

    pub fn meets(&self, other: &Self) -> bool {
        (0..3).all(|axis| self.low[axis] <= other.high[axis] && other.low[axis] <= self.high[axis])
    }

    /// The point of the box that is nearest to this one.
    #[inline]
    pub fn nearest(&self, point: Point) -> Point {
        each(lesser, each(greater, point, self.low), self.high)
    }

    /// The corner that lies furthest along a direction.
    pub fn furthest(&self, direction: Point) -> Point {
        [0, 1, 2].map(|axis| match direction[axis] > 0.0 {
            true => self.high[axis],
            false => self.low[axis],
        })
    }
}

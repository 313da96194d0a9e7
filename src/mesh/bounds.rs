//! Boxes along the axes.

use crate::geometry::vector::subtract;
use crate::model::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub low: Point,
    pub high: Point,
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

    pub fn join(self, other: Self) -> Self {
        Self {
            low: [0, 1, 2].map(|axis| self.low[axis].min(other.low[axis])),
            high: [0, 1, 2].map(|axis| self.high[axis].max(other.high[axis])),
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
        // Plain comparisons, since `min` and `max` pay for their care of NaN.
        let within = |at: f64, low: f64, high: f64| {
            let raised = if at > low { at } else { low };
            if raised < high { raised } else { high }
        };
        [
            within(point[0], self.low[0], self.high[0]),
            within(point[1], self.low[1], self.high[1]),
            within(point[2], self.low[2], self.high[2]),
        ]
    }

    /// The corner that lies furthest along a direction.
    pub fn furthest(&self, direction: Point) -> Point {
        [0, 1, 2].map(|axis| match direction[axis] > 0.0 {
            true => self.high[axis],
            false => self.low[axis],
        })
    }
}

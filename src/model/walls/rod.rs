//! An upright rod, which may have a flat lower end.

use std::f64::consts::PI;
use std::sync::Arc;

use super::{Solid, Touch, Wall, polar};
use crate::model::{Point, Rod};

pub(super) fn solid(rod: Rod) -> Solid {
    let half = rod.diameter / 2.0;
    let bottom = rod.bottom.unwrap_or(f64::NEG_INFINITY);
    Solid {
        wall: Arc::new(rod),
        bounds: [
            [rod.x - half, rod.y - half, bottom],
            [rod.x + half, rod.y + half, f64::INFINITY],
        ],
        fullness: Some(PI / 4.0),
    }
}

impl Wall for Rod {
    fn touches(&self, [x, y, z]: Point, reach: f64, found: &mut Vec<Touch>) {
        let (from_axis, [along, across]) = polar(x - self.x, y - self.y);
        let beside = from_axis - self.diameter / 2.0;
        let below = self.bottom.map_or(f64::NEG_INFINITY, |bottom| bottom - z);
        let (distance, [out, down]) = if beside > 0.0 && below > 0.0 {
            polar(beside, below)
        } else if beside > below {
            (beside, [1.0, 0.0])
        } else {
            (below, [0.0, 1.0])
        };
        if distance < reach {
            found.push(Touch::new(distance, [out * along, out * across, -down], 0));
        }
    }

    fn ticks(&self) -> u64 {
        15
    }
}

//! The wall of a round upright vessel: an outline, turned about its axis.

use std::f64::consts::PI;

use super::{Touch, Wall, polar};
use crate::model::Point;

/// A distance from the axis, and a height.
type Corner = [f64; 2];

#[derive(Debug)]
pub(super) struct Vessel {
    /// Its x and y.
    axis: f64,
    /// From the middle of the floor to the middle of the top. No two in a row are the same.
    outline: Vec<Corner>,
}

impl Vessel {
    pub fn new(profile: &[[f64; 2]]) -> Self {
        let (floor, top) = (profile[0][0], profile[profile.len() - 1][0]);
        let corners = [&[[floor, 0.0]], profile, &[[top, 0.0]]].concat();
        let corner = |[height, diameter]: [f64; 2]| [diameter / 2.0, height - floor];
        let mut outline: Vec<Corner> = corners.into_iter().map(corner).collect();
        outline.dedup();
        Self {
            axis: (outline.iter().map(|[radius, _]| *radius)).fold(0.0, f64::max),
            outline,
        }
    }

    /// The volume from the floor up to a height.
    pub fn volume_below(&self, height: f64) -> f64 {
        let frustum = |pair: &[Corner]| {
            let rise = height.min(pair[1][1]) - pair[0][1];
            if rise <= 0.0 {
                return 0.0;
            }
            let (lower, upper) = (pair[0][0], radius_at(pair, pair[0][1] + rise));
            PI / 3.0 * rise * (lower * lower + lower * upper + upper * upper)
        };
        self.outline.windows(2).map(frustum).sum()
    }

    fn holds(&self, [from_axis, height]: Corner) -> bool {
        let above = self.outline.partition_point(|corner| corner[1] <= height);
        (1..self.outline.len()).contains(&above)
            && from_axis < radius_at(&self.outline[above - 1..=above], height)
    }

    /// How far along a segment's line a point lies: from 0 at its start to 1 at its end.
    fn share(&self, segment: usize, point: Corner) -> f64 {
        let [start, end] = [segment, segment + 1].map(|index| self.outline[index]);
        let [out, up] = [end[0] - start[0], end[1] - start[1]];
        ((point[0] - start[0]) * out + (point[1] - start[1]) * up) / (out * out + up * up)
    }

    /// A point's distance from a segment, and the direction to it from there.
    fn offset(&self, segment: usize, share: f64, point: Corner) -> (f64, Corner) {
        let [start, end] = [segment, segment + 1].map(|index| self.outline[index]);
        let corner = if share < 0.5 { start } else { end };
        let [out, up] = [point[0] - corner[0], point[1] - corner[1]];
        if !(0.0..=1.0).contains(&share) {
            return polar(out, up);
        }
        let (_, inward) = polar(start[1] - end[1], end[0] - start[0]);
        let depth = out * inward[0] + up * inward[1];
        (depth.abs(), inward.map(|part| part * depth.signum()))
    }

    /// The segments that are not wholly further above or below a height than `reach`.
    fn segments_near(&self, height: f64, reach: f64) -> std::ops::Range<usize> {
        let first = self.outline[1..].partition_point(|end| end[1] < height - reach);
        let starts = &self.outline[..self.outline.len() - 1];
        first..starts.partition_point(|start| start[1] <= height + reach)
    }
}

impl Wall for Vessel {
    fn touches(&self, [x, y, z]: Point, reach: f64, found: &mut Vec<Touch>) {
        let (from_axis, [along, across]) = polar(x - self.axis, y - self.axis);
        let touch = |distance, [out, up]: Corner, part: usize| {
            Touch::new(distance, [out * along, out * across, up], part as u32)
        };
        let (point, last) = ([from_axis, z], self.outline.len() - 2);
        if !self.holds(point) {
            let offset = |segment| self.offset(segment, self.share(segment, point), point);
            let nearest =
                (0..=last).min_by(|&one, &other| offset(one).0.total_cmp(&offset(other).0));
            let segment = nearest.expect("an outline has segments");
            let [start, end] = [segment, segment + 1].map(|index| self.outline[index]);
            let (depth, back) = match offset(segment) {
                (0.0, _) => (0.0, polar(start[1] - end[1], end[0] - start[0]).1),
                (depth, away) => (depth, away.map(|part| -part)),
            };
            return found.push(touch(-depth, back, 2 * segment));
        }
        // Where the vessel narrows to a sphere's size, that touches it across the axis too.
        for (side, sign) in [1.0, -1.0].into_iter().enumerate() {
            if side == 1 && from_axis >= reach {
                break;
            }
            let point = [sign * from_axis, z];
            for segment in self.segments_near(z, reach) {
                let share = self.share(segment, point);
                // A corner belongs to the segment that ends in it, and counts if both lead away.
                let is_nearest = match share > 1.0 {
                    true => segment < last && self.share(segment + 1, point) < 0.0,
                    false => share >= 0.0,
                };
                let (distance, [out, up]) = self.offset(segment, share, point);
                if is_nearest && distance < reach && (side == 0 || out < 0.0) {
                    found.push(touch(distance, [sign * out, up], 2 * segment + side));
                }
            }
        }
    }

    fn ticks(&self) -> u64 {
        80
    }
}

fn radius_at(segment: &[Corner], height: f64) -> f64 {
    let ([inner, low], [outer, high]) = (segment[0], segment[1]);
    inner + (outer - inner) * (height - low) / (high - low)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn distances(vessel: &Vessel, point: Point, reach: f64) -> Vec<f64> {
        let mut found = Vec::new();
        vessel.touches(point, reach, &mut found);
        let rounded = |touch: &Touch| (1e9 * touch.distance).round() / 1e9;
        found.iter().map(rounded).collect()
    }

    #[test]
    fn a_corner_is_two_touches_from_inside_and_one_from_outside() {
        let stepped = Vessel::new(&[[0.0, 10.0], [10.0, 10.0], [10.0, 40.0], [30.0, 40.0]]);
        assert_eq!(distances(&stepped, [38.0, 20.0, 11.0], 3.0), [1.0, 2.0]);
        assert_eq!(distances(&stepped, [24.4, 20.0, 10.8], 3.0), [1.0]);
        assert_eq!(distances(&stepped, [32.0, 20.0, 6.0], 0.0), [-4.0]);
    }

    #[test]
    fn a_cone_has_a_third_of_its_cylinder_and_touches_a_sphere_across_its_axis() {
        let cone = Vessel::new(&[[1.0, 0.0], [5.0, 6.0]]);
        assert!((cone.volume_below(9.0) - 12.0 * PI).abs() < 1e-12);
        assert!((cone.volume_below(2.0) - 1.5 * PI).abs() < 1e-12);
        assert_eq!(distances(&cone, [3.0, 3.0, 2.0], 1.5), [1.2, 1.2]);
    }
}

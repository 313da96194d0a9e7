//! Measures each sphere against the walls and against the other spheres.

use super::{Violation, slack, walls};
use crate::model::overlaps::OverlapTree;
use crate::model::{Coordinates, Enclosure, Packing, Sphere};

/// A packing, and what it is held to.
pub(super) struct Judge<'a> {
    packing: &'a Packing,
    wraps: [bool; 3],
    /// How many axes, from x on, a curved wall goes round.
    round_axes: usize,
    coordinates: Coordinates,
    walls: Vec<walls::Check<'a>>,
    gap: f64,
    slack: f64,
}

impl<'a> Judge<'a> {
    pub(super) fn new(packing: &'a Packing, enclosure: &'a Enclosure, gap: f64) -> Self {
        let container = enclosure.bounding();
        let sides = [packing.length, packing.width, packing.height];
        let period = |axis: usize| {
            if container.wraps()[axis] {
                sides[axis]
            } else {
                0.0
            }
        };
        Self {
            packing,
            wraps: container.wraps(),
            round_axes: container.shape.round_axes(),
            coordinates: enclosure.coordinates(),
            walls: walls::checks(enclosure, [0, 1, 2].map(period)),
            gap,
            slack: slack(packing),
        }
    }

    fn sides(&self) -> [f64; 3] {
        [self.packing.length, self.packing.width, self.packing.height]
    }

    pub(super) fn check_inside(&self, index: usize) -> Result<(), Violation> {
        const FACES: [(char, [&str; 2]); 3] = [
            ('x', ["wall at x = 0", "wall at x = length"]),
            ('y', ["wall at y = 0", "wall at y = width"]),
            ('z', ["floor", "lid"]),
        ];
        let Sphere { radius, x, y, z } = self.packing.spheres[index];
        let (centre, sides) = (self.coordinates.upright([x, y, z]), self.sides());
        if !centre.iter().all(|value| value.is_finite()) {
            return Err(Violation::NotFinite { index });
        }
        if self.round_axes > 0 {
            let half = sides[0] / 2.0;
            let squares = centre[..self.round_axes]
                .iter()
                .map(|at| (at - half) * (at - half));
            self.check_wall(index, "curved wall", half - squares.sum::<f64>().sqrt())?;
        }
        for number in self.round_axes..3 {
            let (at, side, (axis, [near, far])) = (centre[number], sides[number], FACES[number]);
            let depth = 2.0 * radius + self.gap - side;
            if !self.wraps[number] {
                self.check_wall(index, near, at)?;
                self.check_wall(index, far, side - at)?;
            } else if !(0.0..=side).contains(&at) {
                return Err(Violation::OutsideCell { index, axis });
            } else if depth > self.slack {
                return Err(Violation::OwnImage { index, axis, depth });
            }
        }
        self.walls.iter().try_for_each(|wall| {
            let distance = (wall.clearance)([x, y, z], radius + self.gap);
            self.check_wall(index, wall.name, distance)
        })
    }

    /// `distance` is from the sphere's centre.
    fn check_wall(&self, index: usize, wall: &'static str, distance: f64) -> Result<(), Violation> {
        let depth = self.packing.spheres[index].radius - distance;
        if depth > self.slack {
            Err(Violation::Outside { index, wall, depth })
        } else if depth + self.gap > self.slack {
            let depth = depth + self.gap;
            Err(Violation::WallGap { index, wall, depth })
        } else {
            Ok(())
        }
    }

    pub(super) fn check_apart(&self) -> Result<(), Violation> {
        let tree = OverlapTree::new(&self.packing.spheres);
        for index in tree.indices() {
            let Some((other, depth)) = self.rival(&tree, index) else {
                continue;
            };
            let (first, second) = (index.min(other), index.max(other));
            return Err(match depth - self.gap > self.slack {
                true => Violation::Overlap {
                    first,
                    second,
                    depth: depth - self.gap,
                },
                false => Violation::Gap {
                    first,
                    second,
                    depth,
                },
            });
        }
        Ok(())
    }

    /// Some other sphere that this one, or one of its images, is too near; and by how much.
    pub(super) fn rival(&self, tree: &OverlapTree, index: usize) -> Option<(usize, f64)> {
        let Sphere { radius, x, y, z } = self.packing.spheres[index];
        let radius = radius + self.gap;
        // With both centres in the cell, the nearest image is here or beyond the nearer face.
        let places = |axis: usize, at: f64| {
            let side = self.sides()[axis];
            let image = if at < side / 2.0 {
                at + side
            } else {
                at - side
            };
            [at].into_iter().chain(self.wraps[axis].then_some(image))
        };
        places(0, x).find_map(|x| {
            places(1, y).find_map(|y| {
                places(2, z)
                    .find_map(|z| tree.overlap_of(&Sphere { radius, x, y, z }, index, self.slack))
            })
        })
    }
}

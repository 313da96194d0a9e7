//! A grid of nodes over a mesh, in which neighbours are linked unless a triangle lies between them.
//!
//! The links are cut exactly, so a wall of no thickness parts the nodes as well as a thick one, and
//! it does not matter which way a face is turned or whether faces pass through each other.

use super::bounds::Bounds;
use super::raster::{GRAZE, rasterise};
use super::triangle::Triangle;
use crate::model::Point;

/// Layers of nodes round the mesh, so that the outside is in one piece and can be told from a gap.
const MARGIN: usize = 5;
/// A flat mesh is still resolved across, and a long one does not take all nodes for its length.
const LEAST_CELLS: f64 = 24.0;
const LEAST_SHARE_OF_LENGTH: f64 = 1e-3;
/// Where in its cell the first node lies. Round numbers would put nodes on a designer's planes.
const OFFSETS: Point = [0.483_716_9, 0.521_934_7, 0.462_158_3];

#[derive(Clone, Copy, Debug)]
pub(super) struct Grid {
    origin: Point,
    pub step: Point,
    pub counts: [usize; 3],
}

/// A node and one of the axes: the link to the next node along it.
pub(super) type Link = (usize, usize);

impl Grid {
    /// About `nodes` nodes within the bounds.
    pub fn new(bounds: Bounds, nodes: usize) -> Self {
        let least = LEAST_SHARE_OF_LENGTH * bounds.longest_side();
        let (sides, middle) = (bounds.sides().map(|side| side.max(least)), bounds.middle());
        let cells_at = |step: f64| sides.map(|side| (side / step).ceil().max(LEAST_CELLS));
        let mut step = libm::cbrt(sides.iter().product::<f64>() / nodes as f64);
        while cells_at(step).iter().product::<f64>() > 1.2 * nodes as f64 {
            step *= 1.05;
        }
        let cells = cells_at(step);
        let step = [0, 1, 2].map(|axis| sides[axis] / cells[axis]);
        Self {
            origin: [0, 1, 2].map(|axis| {
                middle[axis] - 0.5 * sides[axis] + (OFFSETS[axis] - MARGIN as f64) * step[axis]
            }),
            step,
            counts: cells.map(|cells| cells as usize + 2 * MARGIN),
        }
    }

    pub fn nodes(&self) -> usize {
        self.counts.iter().product()
    }

    pub fn cell_volume(&self) -> f64 {
        self.step.iter().product()
    }

    pub fn strides(&self) -> [usize; 3] {
        [1, self.counts[0], self.counts[0] * self.counts[1]]
    }

    pub fn indices(&self, node: usize) -> [usize; 3] {
        let rest = node / self.counts[0];
        [
            node % self.counts[0],
            rest % self.counts[1],
            rest / self.counts[1],
        ]
    }

    pub fn coordinate(&self, axis: usize, index: f64) -> f64 {
        self.origin[axis] + index * self.step[axis]
    }

    pub fn position(&self, node: usize) -> Point {
        let indices = self.indices(node);
        [0, 1, 2].map(|axis| self.coordinate(axis, indices[axis] as f64))
    }

    /// A point in steps from the first node.
    pub fn in_steps(&self, point: Point) -> Point {
        [0, 1, 2].map(|axis| (point[axis] - self.origin[axis]) / self.step[axis])
    }

    pub fn nearest_node(&self, point: Point) -> usize {
        let (steps, strides) = (self.in_steps(point), self.strides());
        let index = |axis: usize| ((steps[axis] + 0.5) as usize).min(self.counts[axis] - 1);
        (0..3).map(|axis| index(axis) * strides[axis]).sum()
    }

    /// The corners of the cell that holds a point, the nearest first; none beyond the grid.
    pub fn corners_round(&self, point: Point) -> Option<[usize; 8]> {
        let steps = self.in_steps(point);
        let is_within = |axis: usize| (0.0..(self.counts[axis] - 1) as f64).contains(&steps[axis]);
        (0..3).all(is_within).then(|| {
            let strides = self.strides();
            let [x, y, z] = [0, 1, 2].map(|axis| {
                let (below, nearest) = (steps[axis] as usize, (steps[axis] + 0.5) as usize);
                [nearest, 2 * below + 1 - nearest].map(|index| index * strides[axis])
            });
            std::array::from_fn(|corner| x[corner & 1] + y[corner >> 1 & 1] + z[corner >> 2])
        })
    }

    /// Visits the links that a triangle within the bounds cuts. A node on it loses both its links.
    pub fn cut_by(&self, triangle: Triangle, mut cut: impl FnMut(Link)) {
        let (triangle, strides) = (triangle.map(|corner| self.in_steps(corner)), self.strides());
        for axis in 0..3 {
            let (across, over) = ((axis + 1) % 3, (axis + 2) % 3);
            let seen = triangle.map(|corner| [corner[across], corner[over], corner[axis]]);
            rasterise(seen, [0, i64::MAX], |column, row, depth| {
                let line = column as usize * strides[across] + row as usize * strides[over];
                for layer in (depth - GRAZE) as usize..=(depth + GRAZE) as usize {
                    cut((line + layer * strides[axis], axis));
                }
            });
        }
    }

    /// The nodes of the first and the last layer along an axis.
    pub fn ends(&self, axis: usize) -> impl Iterator<Item = usize> + use<> {
        let (across, over) = ((axis + 1) % 3, (axis + 2) % 3);
        let (strides, counts) = (self.strides(), self.counts);
        (0..counts[across] * counts[over]).flat_map(move |line| {
            let first =
                line % counts[across] * strides[across] + line / counts[across] * strides[over];
            [first, first + (counts[axis] - 1) * strides[axis]]
        })
    }
}

/// Which of each node's six links are whole: two bits for each axis, forward and back.
#[derive(Clone)]
pub(super) struct Links {
    whole: Vec<u8>,
    /// The same bits for the links that a triangle has cut.
    cut: Vec<u8>,
    strides: [usize; 3],
}

pub(super) const EVERY_WAY: u8 = 0b11_1111;

/// The four ways within a slice across an axis.
pub(super) fn ways_across(axis: usize) -> u8 {
    EVERY_WAY & !(0b11 << (2 * axis))
}

impl Links {
    pub fn new(grid: &Grid) -> Self {
        let mut whole = vec![EVERY_WAY; grid.nodes()];
        for axis in 0..3 {
            for (node, way) in grid.ends(axis).zip([0b10, 0b01].into_iter().cycle()) {
                whole[node] &= !(way << (2 * axis));
            }
        }
        Self {
            whole,
            cut: vec![0; grid.nodes()],
            strides: grid.strides(),
        }
    }

    pub fn ends_of(&self, (node, axis): Link) -> [usize; 2] {
        [node, node + self.strides[axis]]
    }

    pub fn cut_by(&mut self, grid: &Grid, triangles: impl IntoIterator<Item = Triangle>) {
        for triangle in triangles {
            grid.cut_by(triangle, |link| {
                for (node, way) in self.ends_of(link).into_iter().zip([0b01, 0b10]) {
                    self.whole[node] &= !(way << (2 * link.1));
                    self.cut[node] |= way << (2 * link.1);
                }
            });
        }
    }

    pub fn is_whole(&self, (node, axis): Link) -> bool {
        self.whole[node] >> (2 * axis) & 1 == 1
    }

    /// How many of a node's links a triangle has cut.
    pub fn walls_at(&self, node: usize) -> u32 {
        self.cut[node].count_ones()
    }

    /// Spreads from some nodes for a number of steps, to the neighbours that `enter` takes.
    pub fn flood(
        &self,
        from: impl IntoIterator<Item = usize>,
        limits: (u8, usize),
        mut enter: impl FnMut(usize) -> bool,
    ) {
        self.flood_along(from, limits, |_, node| enter(node));
    }

    /// The same, where `enter` is also told the node that the flood comes from.
    pub fn flood_along(
        &self,
        from: impl IntoIterator<Item = usize>,
        (ways, steps): (u8, usize),
        mut enter: impl FnMut(usize, usize) -> bool,
    ) {
        let (mut front, mut next) = (Vec::from_iter(from), Vec::new());
        for _ in 0..steps {
            for &node in &front {
                let mut open = self.whole[node] & ways;
                while open != 0 {
                    let way = open.trailing_zeros() as usize;
                    open &= open - 1;
                    let neighbour = match way % 2 {
                        0 => node + self.strides[way / 2],
                        _ => node - self.strides[way / 2],
                    };
                    if enter(node, neighbour) {
                        next.push(neighbour);
                    }
                }
            }
            if next.is_empty() {
                return;
            }
            std::mem::swap(&mut front, &mut next);
            next.clear();
        }
    }
}

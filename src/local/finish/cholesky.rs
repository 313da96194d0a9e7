//! Sparse Cholesky factorisation in blocks of three by three, for networks of springs.
//!
//! Plain arithmetic in a fixed order, so that every target gets the same bits.

use std::ops::Range;

use super::ordering::eliminate;
use crate::geometry::vector::{dot, subtract};
use crate::model::Point;
use crate::work::Meter;

/// A pivot under this share of its diagonal entry is rounding: nothing holds that direction.
const LEAST_PIVOT: f64 = 1e-14;
/// The measured cost of one product of blocks, and of one block in a solve and in setting up.
const TICKS_PER_PRODUCT: u64 = 8;
const TICKS_PER_SOLVED_BLOCK: u64 = 8;
const TICKS_PER_NEW_BLOCK: u64 = 40;
const TICKS_PER_COLUMN: u64 = 80;

pub(super) const AXES: [Point; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

/// The nodes that a geared spring links, where `size` is the last node.
pub(super) fn links(
    node: usize,
    other: Option<usize>,
    per_size: f64,
    size: usize,
) -> impl Iterator<Item = [usize; 2]> {
    let geared = [node]
        .into_iter()
        .chain(other)
        .filter(move |_| per_size != 0.0);
    (other.map(|other| [node, other]).into_iter()).chain(geared.map(move |end| [end, size]))
}

type Block = [Point; 3];

/// A symmetric matrix over the nodes' coordinates; after [`factorise`](Self::factorise), its factor.
pub(super) struct Stiffness {
    /// Each node's column.
    places: Vec<usize>,
    /// Each column's blocks: the diagonal one, then by ascending row.
    columns: Vec<Range<usize>>,
    rows: Vec<usize>,
    blocks: Vec<Block>,
    /// For each row, its blocks left of the diagonal, each with the rest of its column.
    tails: Vec<Vec<Range<usize>>>,
}

impl Stiffness {
    /// A matrix of zeros, with room for springs between the linked nodes.
    pub async fn new(nodes: usize, links: impl Iterator<Item = [usize; 2]>, meter: &Meter) -> Self {
        let order = eliminate(nodes, links, meter).await;
        let mut places = vec![0; nodes];
        for (place, (node, _)) in order.iter().enumerate() {
            places[*node] = place;
        }
        let (mut columns, mut rows) = (Vec::new(), Vec::new());
        let mut tails = vec![Vec::new(); nodes];
        for (place, (_, reached)) in order.iter().enumerate() {
            let start = rows.len();
            rows.push(place);
            rows.extend(reached.iter().map(|&node| places[node]));
            rows[start..].sort_unstable();
            for slot in start + 1..rows.len() {
                tails[rows[slot]].push(slot..rows.len());
            }
            columns.push(start..rows.len());
            meter
                .spend(TICKS_PER_NEW_BLOCK * reached.len() as u64)
                .await;
        }
        let blocks = vec![Block::default(); rows.len()];
        Self {
            places,
            columns,
            rows,
            blocks,
            tails,
        }
    }

    pub fn clear(&mut self) {
        self.blocks.fill(Block::default());
    }

    /// Adds a spring along `direction`, from a node to a linked one or to the ground.
    pub fn add_spring(&mut self, node: usize, other: Option<usize>, direction: Point, rate: f64) {
        self.add_product((node, direction), (node, direction), rate);
        if let Some(other) = other {
            self.add_product((other, direction), (other, direction), rate);
            self.add_product((node, direction), (other, direction), -rate);
        }
    }

    /// The same for a spring that the last node's z also stretches, by `per_size`.
    pub fn add_geared_spring(
        &mut self,
        (node, other): (usize, Option<usize>),
        (direction, per_size): (Point, f64),
        rate: f64,
    ) {
        self.add_spring(node, other, direction, rate);
        if per_size != 0.0 {
            let size = (self.places.len() - 1, [0.0, 0.0, per_size]);
            self.add_product(size, size, rate);
            self.add_product((node, direction), size, rate);
            if let Some(other) = other {
                self.add_product((other, direction), size, -rate);
            }
        }
    }

    /// Adds the outer product of two nodes' vectors to their block.
    fn add_product(&mut self, one: (usize, Point), other: (usize, Point), rate: f64) {
        let [one, other] = [one, other].map(|(node, vector)| (self.places[node], vector));
        let ((column, across), (row, along)) = if one.0 <= other.0 {
            (one, other)
        } else {
            (other, one)
        };
        let range = self.columns[column].clone();
        let slot = range.start + self.rows[range].partition_point(|&found| found < row);
        for (line, along) in self.blocks[slot].iter_mut().zip(along) {
            *line = subtract(*line, across.map(|across| -rate * along * across));
        }
    }

    /// Factorises in place, and tells whether the matrix was positive definite.
    /// Where it was not, [`solve`](Self::solve) leaves the directions that nothing holds at zero.
    pub async fn factorise(&mut self, meter: &Meter) -> bool {
        let mut slots = vec![0; self.columns.len()];
        let mut definite = true;
        for column in 0..self.columns.len() {
            let diagonal = self.blocks[self.columns[column].start];
            let products = self.subtract_earlier_columns(column, &mut slots);
            definite &= divide_by_pivots(&mut self.blocks[self.columns[column].clone()], diagonal);
            meter
                .spend(TICKS_PER_COLUMN + TICKS_PER_PRODUCT * products as u64)
                .await;
        }
        definite
    }

    fn subtract_earlier_columns(&mut self, column: usize, slots: &mut [usize]) -> usize {
        let range = self.columns[column].clone();
        for (slot, &row) in self.rows[range.clone()].iter().enumerate() {
            slots[row] = slot;
        }
        let (earlier, current) = self.blocks.split_at_mut(range.start);
        let mut products = range.len();
        for tail in &self.tails[column] {
            let [first, second, third] = earlier[tail.start];
            for (block, &row) in earlier[tail.clone()].iter().zip(&self.rows[tail.clone()]) {
                for (target, &line) in current[slots[row]].iter_mut().zip(block) {
                    target[0] -= dot(line, first);
                    target[1] -= dot(line, second);
                    target[2] -= dot(line, third);
                }
            }
            products += tail.len();
        }
        products
    }

    /// The moves of the nodes under these loads.
    pub async fn solve(&self, loads: &[Point], meter: &Meter) -> Vec<Point> {
        let mut values = vec![Point::default(); loads.len()];
        for (&place, &load) in self.places.iter().zip(loads) {
            values[place] = load;
        }
        for (column, range) in self.columns.iter().enumerate() {
            let value = divide(values[column], &self.blocks[range.start]);
            values[column] = value;
            for slot in range.start + 1..range.end {
                for (target, &line) in values[self.rows[slot]].iter_mut().zip(&self.blocks[slot]) {
                    *target -= dot(line, value);
                }
            }
        }
        for (column, range) in self.columns.iter().enumerate().rev() {
            let [mut x, mut y, mut z] = values[column];
            for slot in range.start + 1..range.end {
                for (value, line) in values[self.rows[slot]].iter().zip(&self.blocks[slot]) {
                    x -= value * line[0];
                    y -= value * line[1];
                    z -= value * line[2];
                }
            }
            let pivots = &self.blocks[range.start];
            z *= pivots[2][2];
            y = (y - z * pivots[2][1]) * pivots[1][1];
            x = (x - y * pivots[1][0] - z * pivots[2][0]) * pivots[0][0];
            values[column] = [x, y, z];
        }
        meter
            .spend(TICKS_PER_SOLVED_BLOCK * self.blocks.len() as u64)
            .await;
        self.places.iter().map(|&place| values[place]).collect()
    }
}

/// Finishes a column. Its first block keeps the pivots inverted, and zero for each that is lost.
fn divide_by_pivots(column: &mut [Block], diagonal: Block) -> bool {
    let mut pivots = Block::default();
    for axis in 0..3 {
        let line = divide(column[0][axis], &pivots);
        let left = column[0][axis][axis] - dot(line, line);
        pivots[axis] = line;
        if left > LEAST_PIVOT * diagonal[axis][axis].abs() {
            pivots[axis][axis] = 1.0 / left.sqrt();
        }
    }
    column[0] = pivots;
    for line in column[1..].as_flattened_mut() {
        *line = divide(*line, &pivots);
    }
    (0..3).all(|axis| pivots[axis][axis] > 0.0)
}

fn divide([x, y, z]: Point, pivots: &Block) -> Point {
    let x = x * pivots[0][0];
    let y = (y - x * pivots[1][0]) * pivots[1][1];
    [
        x,
        y,
        (z - x * pivots[2][0] - y * pivots[2][1]) * pivots[2][2],
    ]
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::work::random_stream;

    #[test]
    fn recovers_the_moves_that_loaded_a_random_network() {
        let (meter, mut random, nodes) = (Meter::default(), random_stream(1, 0), 90);
        let links: Vec<_> = (0..5 * nodes)
            .map(|link| [link % nodes, (link + random.random_range(1..nodes)) % nodes])
            .collect();
        let mut point = || [(); 3].map(|()| random.random_range(-1.0..1.0));
        let moves: Vec<Point> = (0..nodes).map(|_| point()).collect();
        let mut loads = vec![[0.0; 3]; nodes];
        let mut matrix = meter.run(Stiffness::new(nodes, links.iter().copied(), &meter));
        let linked = links.iter().map(|&[node, other]| (node, Some(other)));
        for (node, other) in linked.chain((0..nodes).map(|node| (node, None))) {
            let direction = point();
            matrix.add_spring(node, other, direction, 2.0);
            let stretch = subtract(moves[node], other.map_or([0.0; 3], |other| moves[other]));
            let pull = direction.map(|value| 2.0 * value * dot(direction, stretch));
            loads[node] = subtract(loads[node], pull.map(|value| -value));
            if let Some(other) = other {
                loads[other] = subtract(loads[other], pull);
            }
        }
        assert!(meter.run(matrix.factorise(&meter)));
        let found = meter.run(matrix.solve(&loads, &meter));
        for (found, exact) in found.as_flattened().iter().zip(moves.as_flattened()) {
            assert!((found - exact).abs() < 1e-11);
        }
    }

    #[test]
    fn a_direction_that_nothing_holds_is_reported_and_left_alone() {
        let meter = Meter::default();
        let mut matrix = meter.run(Stiffness::new(1, std::iter::empty(), &meter));
        matrix.add_spring(0, None, [1.0, 0.0, 0.0], 4.0);
        matrix.add_spring(0, None, [0.0, 0.0, 1.0], 1.0);
        assert!(!meter.run(matrix.factorise(&meter)));
        assert_eq!(
            meter.run(matrix.solve(&[[8.0, 1.0, 3.0]], &meter)),
            [[2.0, 0.0, 3.0]]
        );
    }
}

//! Flat lids for the openings of a space that have no rim in the mesh's edges, as a cup's has not.

use super::Triangles;
use super::spaces::Spaces;
use super::triangle::Triangle;

/// How far a lid reaches beyond its outermost nodes, in steps: to the wall, but to no other node.
const OVERHANG: f64 = 0.999;

/// The links that leave a space in one layer: their axis, the layer, and whether they lead forward.
type Layer = (usize, usize, bool);

/// Rectangles across every whole link that leaves the space.
pub(super) fn lids_of(spaces: &Spaces, label: u32, triangles: &Triangles) -> Vec<Triangle> {
    let (grid, bounds) = (&spaces.grid, triangles.bounds());
    let extremes = extremes_by_layer(spaces, triangles);
    let mut lids = Vec::new();
    for same in openings(spaces, label).chunk_by(|one, other| one.0 == other.0) {
        let (axis, layer, forward) = same[0].0;
        // The rim is the last of the mesh before the layer in which it no longer holds the space.
        let rim = extremes[axis][layer][usize::from(forward)];
        let level = rim.unwrap_or(grid.coordinate(axis, layer as f64 + 0.5));
        let places = Vec::from_iter(same.iter().map(|opening| opening.1));
        for rectangle in rectangles(&places) {
            let corner = |ends: [usize; 2]| {
                let mut point = [level; 3];
                for (side, end) in ends.into_iter().enumerate() {
                    let along = (axis + 1 + side) % 3;
                    let index = rectangle[side][end] as f64 + [-OVERHANG, OVERHANG][end];
                    point[along] = grid.coordinate(along, index);
                }
                bounds.nearest(point)
            };
            lids.push([[0, 0], [1, 0], [1, 1]].map(corner));
            lids.push([[0, 0], [1, 1], [0, 1]].map(corner));
        }
    }
    lids
}

/// In order, each with its row and its column in its layer.
fn openings(spaces: &Spaces, label: u32) -> Vec<(Layer, [usize; 2])> {
    let mut openings = Vec::new();
    for (axis, stride) in spaces.grid.strides().into_iter().enumerate() {
        let pairs = spaces.labels.iter().zip(&spaces.labels[stride..]);
        for (node, (&here, &next)) in pairs.enumerate() {
            if (here == label) != (next == label) && spaces.links.is_whole((node, axis)) {
                let indices = spaces.grid.indices(node);
                let place = [indices[(axis + 1) % 3], indices[(axis + 2) % 3]];
                openings.push(((axis, indices[axis], here == label), place));
            }
        }
    }
    openings.sort_unstable();
    openings
}

/// For each axis and each layer, the least and the greatest coordinate of a vertex in it.
fn extremes_by_layer(spaces: &Spaces, triangles: &Triangles) -> [Vec<[Option<f64>; 2]>; 3] {
    let mut extremes = (spaces.grid.counts).map(|count| vec![[None::<f64>; 2]; count]);
    for &vertex in &triangles.vertices {
        for (axis, steps) in spaces.grid.in_steps(vertex).into_iter().enumerate() {
            let ([least, greatest], at) = (&mut extremes[axis][steps as usize], vertex[axis]);
            *least = Some(least.map_or(at, |least| least.min(at)));
            *greatest = Some(greatest.map_or(at, |greatest| greatest.max(at)));
        }
    }
    extremes
}

/// The first and last row and column of rectangles that cover places, which are in order.
fn rectangles(places: &[[usize; 2]]) -> Vec<[[usize; 2]; 2]> {
    let mut rectangles: Vec<[[usize; 2]; 2]> = Vec::new();
    for run in places.chunk_by(|one, next| [one[0], one[1] + 1] == *next) {
        let (row, columns) = (run[0][0], [run[0][1], run[run.len() - 1][1]]);
        let mut latest = rectangles.iter_mut().rev();
        match latest.find(|[rows, others]| rows[1] + 1 == row && *others == columns) {
            Some([rows, _]) => rows[1] = row,
            None => rectangles.push([[row, row], columns]),
        }
    }
    rectangles
}

//! The verifier's own distance to a mesh. It takes the triangles and the witnesses of a region, which
//! define it, and shares no search and no geometry with the solver.

use super::Triangles;

type Point = [f64; 3];
/// The lowest and the highest corner.
type Hull = [Point; 2];

/// How many members a group of the index has.
const GROUP: usize = 8;
/// A segment that passes this near to a triangle, in shares of its sides, crosses it.
const NEAR_MISS: f64 = 1e-12;

/// Triangles along a Z-order curve, under levels of boxes that each cover a group of the last.
pub(super) struct Index {
    order: Vec<u32>,
    levels: Vec<Vec<Hull>>,
}

impl Index {
    pub fn new(mesh: &Triangles) -> Self {
        let [low, high] = hull(mesh.vertices.iter().copied());
        let size = (0..3)
            .map(|axis| high[axis] - low[axis])
            .fold(0.0, f64::max);
        let key = |[one, two, three]: [Point; 3]| {
            let share =
                |axis: usize| ((one[axis] + two[axis] + three[axis]) / 3.0 - low[axis]) / size;
            let cell = [0, 1, 2].map(|axis| (share(axis) * 1023.0) as u64);
            (0..30).fold(0, |key, bit| key | (cell[bit % 3] >> (bit / 3) & 1) << bit)
        };
        let mut keys = Vec::from_iter(
            mesh.iter()
                .zip(0..)
                .map(|(corners, at)| key(corners) << 32 | at),
        );
        keys.sort_unstable();
        let order = Vec::from_iter(keys.into_iter().map(|key| key as u32));
        let corners = |&at: &u32| mesh.corners(mesh.faces[at as usize]);
        let leaves = (order.chunks(GROUP)).map(|group| hull(group.iter().flat_map(corners)));
        let mut levels = vec![Vec::from_iter(leaves)];
        while let Some(last) = levels.last().filter(|last| last.len() > 1) {
            let groups = last.chunks(GROUP);
            levels.push(
                groups
                    .map(|group| hull(group.iter().flatten().copied()))
                    .collect(),
            );
        }
        Self { order, levels }
    }

    /// The distance from a point to the mesh, or `reach` if that is less. It is negative unless
    /// the point sees one of the witnesses.
    pub fn clearance(
        &self,
        mesh: &Triangles,
        point: Point,
        reach: f64,
        mut witnesses: impl Iterator<Item = Point>,
    ) -> f64 {
        let mut distance = reach;
        let around = [-reach, reach].map(|offset| point.map(|at| at + offset));
        self.each_within(mesh, around, |corners| {
            distance = distance.min(to_triangle(point, corners));
        });
        let sees = |witness: Point| {
            let mut is_clear = true;
            self.each_within(mesh, hull([point, witness].into_iter()), |corners| {
                is_clear &= !crosses(point, witness, corners);
            });
            is_clear
        };
        if witnesses.any(sees) {
            distance
        } else {
            -distance
        }
    }

    fn each_within(&self, mesh: &Triangles, [low, high]: Hull, mut visit: impl FnMut([Point; 3])) {
        let mut pending = vec![(self.levels.len() - 1, 0)];
        while let Some((level, at)) = pending.pop() {
            let Some([start, end]) = self.levels[level].get(at) else {
                continue;
            };
            if (0..3).any(|axis| start[axis] > high[axis] || end[axis] < low[axis]) {
                continue;
            }
            if level > 0 {
                pending.extend((0..GROUP).map(|member| (level - 1, at * GROUP + member)));
            } else {
                for &face in self.order[at * GROUP..].iter().take(GROUP) {
                    visit(mesh.corners(mesh.faces[face as usize]));
                }
            }
        }
    }
}

fn hull(points: impl Iterator<Item = Point>) -> Hull {
    let [mut low, mut high] = [[f64::INFINITY; 3], [f64::NEG_INFINITY; 3]];
    for point in points {
        for axis in 0..3 {
            (low[axis], high[axis]) = (low[axis].min(point[axis]), high[axis].max(point[axis]));
        }
    }
    [low, high]
}

fn inner(one: Point, other: Point) -> f64 {
    one[0] * other[0] + one[1] * other[1] + one[2] * other[2]
}

/// `one` less `times` the other.
fn less(one: Point, times: f64, other: Point) -> Point {
    [0, 1, 2].map(|axis| one[axis] - times * other[axis])
}

/// For a point's shadow on a triangle's plane, its weights of the second and the third corner; and
/// the way from the shadow to the point. The weights are not numbers if the triangle has no area.
fn resolve(point: Point, [origin, second, third]: [Point; 3]) -> ([f64; 2], Point) {
    let [base, side, offset] = [second, third, point].map(|end| less(end, 1.0, origin));
    let lean = inner(side, base) / inner(base, base);
    let rise = less(side, lean, base);
    let along = inner(offset, base) / inner(base, base);
    let rest = less(offset, along, base);
    let up = inner(rest, rise) / inner(rise, rise);
    ([along - up * lean, up], less(rest, up, rise))
}

fn is_within([second, third]: [f64; 2], margin: f64) -> bool {
    second >= -margin && third >= -margin && second + third <= 1.0 + margin
}

fn to_triangle(point: Point, corners: [Point; 3]) -> f64 {
    let (weights, height) = resolve(point, corners);
    let mut least = match is_within(weights, 0.0) {
        true => inner(height, height),
        false => f64::INFINITY,
    };
    for (at, &start) in corners.iter().enumerate() {
        let (edge, offset) = (
            less(corners[(at + 1) % 3], 1.0, start),
            less(point, 1.0, start),
        );
        let share = inner(offset, edge) / inner(edge, edge);
        let away = less(offset, if share > 0.0 { share.min(1.0) } else { 0.0 }, edge);
        least = least.min(inner(away, away));
    }
    least.sqrt()
}

fn crosses(start: Point, end: Point, corners: [Point; 3]) -> bool {
    let ((first, before), (last, after)) = (resolve(start, corners), resolve(end, corners));
    let [near, far] = [before, after].map(|height| inner(height, height).sqrt());
    let share = near / (near + far);
    let weights = [0, 1].map(|at| first[at] + share * (last[at] - first[at]));
    inner(before, after) <= 0.0 && is_within(weights, NEAR_MISS)
}

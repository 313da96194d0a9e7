//! The verifier's own search for overlaps: a tree of boxes, which no spread of radii slows.

use super::Sphere;

/// Ranges this short are checked sphere by sphere.
const LEAF_SIZE: usize = 8;

/// The lowest and the highest corner.
type Bounds = [[f64; 3]; 2];

/// A balanced tree stored as a heap: node `k` has the children `2k` and `2k + 1`.
pub(super) struct OverlapTree {
    /// The spheres with their indices, arranged so that each node covers a range.
    arranged: Vec<(Sphere, usize)>,
    bounds: Vec<Bounds>,
}

impl OverlapTree {
    pub fn new(spheres: &[Sphere]) -> Self {
        let mut arranged: Vec<_> = spheres.iter().copied().zip(0..).collect();
        let nodes = 2 * spheres.len().div_ceil(LEAF_SIZE).next_power_of_two();
        let mut bounds = vec![[[0.0; 3]; 2]; nodes];
        split(&mut arranged, 1, &mut bounds);
        Self { arranged, bounds }
    }

    /// The box round all the spheres.
    pub fn bounds(&self) -> Bounds {
        self.bounds[1]
    }

    /// Every sphere's index, with neighbours in space near each other, which caches favour.
    pub fn indices(&self) -> impl Iterator<Item = usize> {
        self.arranged.iter().map(|&(_, index)| index)
    }

    /// Some sphere, but the one at `index`, that `probe` enters by more than `slack`; and by how much.
    pub fn overlap_of(&self, probe: &Sphere, index: usize, slack: f64) -> Option<(usize, f64)> {
        self.search(&self.arranged, 1, (probe, index), &bounds_of(probe), slack)
    }

    fn search(
        &self,
        range: &[(Sphere, usize)],
        node: usize,
        (probe, index): (&Sphere, usize),
        own: &Bounds,
        slack: f64,
    ) -> Option<(usize, f64)> {
        let [low, high] = &self.bounds[node];
        if (0..3).any(|axis| own[1][axis] < low[axis] || own[0][axis] > high[axis]) {
            return None;
        }
        if range.len() <= LEAF_SIZE {
            return range
                .iter()
                .map(|(other, other_index)| (*other_index, depth(probe, other)))
                .find(|&(other, depth)| other != index && depth > slack);
        }
        let (first, second) = range.split_at(range.len() / 2);
        self.search(first, 2 * node, (probe, index), own, slack)
            .or_else(|| self.search(second, 2 * node + 1, (probe, index), own, slack))
    }
}

fn split(range: &mut [(Sphere, usize)], node: usize, bounds: &mut [Bounds]) {
    let (mut low, mut high) = ([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]);
    let (mut first_centre, mut last_centre) = (low, high);
    for (sphere, _) in range.iter() {
        for (axis, value) in centre(sphere).into_iter().enumerate() {
            low[axis] = low[axis].min(value - sphere.radius);
            high[axis] = high[axis].max(value + sphere.radius);
            first_centre[axis] = first_centre[axis].min(value);
            last_centre[axis] = last_centre[axis].max(value);
        }
    }
    bounds[node] = [low, high];
    if range.len() <= LEAF_SIZE {
        return;
    }
    let spread = |axis: usize| last_centre[axis] - first_centre[axis];
    let widest = (1..3).fold(0, |widest, axis| {
        if spread(axis) > spread(widest) {
            axis
        } else {
            widest
        }
    });
    let middle = range.len() / 2;
    range.select_nth_unstable_by(middle, |(one, _), (other, _)| {
        centre(one)[widest].total_cmp(&centre(other)[widest])
    });
    let (first, second) = range.split_at_mut(middle);
    split(first, 2 * node, bounds);
    split(second, 2 * node + 1, bounds);
}

fn centre(sphere: &Sphere) -> [f64; 3] {
    [sphere.x, sphere.y, sphere.z]
}

fn bounds_of(sphere: &Sphere) -> Bounds {
    [-sphere.radius, sphere.radius].map(|offset| centre(sphere).map(|value| value + offset))
}

fn depth(one: &Sphere, other: &Sphere) -> f64 {
    let (x, y, z) = (one.x - other.x, one.y - other.y, one.z - other.z);
    one.radius + other.radius - (x * x + y * y + z * z).sqrt()
}

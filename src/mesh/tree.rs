//! A bounding-volume tree of triangles.

use super::Triangles;
use super::bounds::Bounds;
use super::triangle::{Foot, Triangle, crossing, foot_on};
use super::triangles::greatest_axis;
use crate::geometry::vector::distance_squared;
use crate::model::Point;

const LEAF_SIZE: usize = 4;

/// Balanced, and stored as a heap: node `k` has the children `2k` and `2k + 1`.
#[derive(Debug)]
pub(super) struct Tree {
    /// Arranged so that each node covers a range.
    pub triangles: Triangles,
    boxes: Vec<Bounds>,
}

/// A node and its range of triangles.
#[derive(Clone, Copy)]
struct Branch {
    node: usize,
    start: usize,
    end: usize,
}

impl Branch {
    fn children(self) -> Option<[Self; 2]> {
        let Self { node, start, end } = self;
        let middle = start + (end - start) / 2;
        let branch = |node, start, end| Self { node, start, end };
        (end - start > LEAF_SIZE).then(|| {
            [
                branch(2 * node, start, middle),
                branch(2 * node + 1, middle, end),
            ]
        })
    }
}

impl Tree {
    pub fn new(triangles: Triangles) -> Self {
        let count = triangles.count();
        let middle = |face| Bounds::of(triangles.corners(face)).middle();
        let mut sorted = Vec::from_iter(triangles.faces.iter().map(|&face| (middle(face), face)));
        let mut tree = Self {
            triangles,
            boxes: vec![Bounds::EMPTY; 2 * count.div_ceil(LEAF_SIZE).next_power_of_two()],
        };
        tree.split(tree.root(), &mut sorted);
        tree
    }

    fn root(&self) -> Branch {
        Branch {
            node: 1,
            start: 0,
            end: self.triangles.count(),
        }
    }

    fn split(&mut self, branch: Branch, all: &mut [(Point, [u32; 3])]) -> Bounds {
        let range = &mut all[branch.start..branch.end];
        // Ties are broken by the face, so that every target builds the same tree.
        let bounds = if let Some([first, second]) = branch.children() {
            let axis = greatest_axis(Bounds::of(range.iter().map(|entry| entry.0)).sides());
            range.select_nth_unstable_by(first.end - first.start, |one, other| {
                (one.0[axis].total_cmp(&other.0[axis])).then(one.1.cmp(&other.1))
            });
            self.split(first, all).join(self.split(second, all))
        } else {
            range.sort_unstable_by_key(|entry| entry.1);
            for (face, entry) in self.triangles.faces[branch.start..].iter_mut().zip(&*range) {
                *face = entry.1;
            }
            Bounds::of((range.iter()).flat_map(|entry| self.triangles.corners(entry.1)))
        };
        self.boxes[branch.node] = bounds;
        bounds
    }

    #[inline]
    fn triangle(&self, index: usize) -> Triangle {
        let [first, second, third] = self.triangles.faces[index];
        let vertices = &self.triangles.vertices;
        [
            vertices[first as usize],
            vertices[second as usize],
            vertices[third as usize],
        ]
    }

    /// Visits the triangles in all boxes that are `wanted`.
    pub fn visit(&self, wanted: impl Fn(&Bounds) -> bool, mut visit: impl FnMut(usize, Triangle)) {
        self.visit_in(self.root(), &wanted, &mut visit);
    }

    fn visit_in(
        &self,
        branch: Branch,
        wanted: &impl Fn(&Bounds) -> bool,
        visit: &mut impl FnMut(usize, Triangle),
    ) {
        if !wanted(&self.boxes[branch.node]) {
            return;
        }
        match branch.children() {
            Some([first, second]) => {
                self.visit_in(first, wanted, visit);
                self.visit_in(second, wanted, visit);
            }
            None => (branch.start..branch.end).for_each(|index| visit(index, self.triangle(index))),
        }
    }

    /// At what share of its length a segment first meets a triangle.
    pub fn first_crossing(&self, start: Point, end: Point) -> Option<f64> {
        let (span, mut first) = (Bounds::of([start, end]), f64::INFINITY);
        self.visit(
            |bounds| bounds.meets(&span),
            |_, triangle| first = crossing(triangle, start, end).map_or(first, |at| at.min(first)),
        );
        first.is_finite().then_some(first)
    }

    /// The nearest triangle within `reach`, by its index.
    pub fn nearest(&self, point: Point, reach: f64) -> Option<(usize, Foot)> {
        let mut best = (reach * reach, None);
        self.nearest_in(self.root(), point, &mut best);
        best.1
    }

    fn nearest_in(&self, branch: Branch, point: Point, best: &mut (f64, Option<(usize, Foot)>)) {
        let Some([first, second]) = branch.children() else {
            for index in branch.start..branch.end {
                let foot = foot_on(self.triangle(index), point);
                if foot.distance_squared < best.0 {
                    *best = (foot.distance_squared, Some((index, foot)));
                }
            }
            return;
        };
        let away = |child: Branch| distance_squared(point, self.boxes[child.node].nearest(point));
        let (mut near, mut far) = ((away(first), first), (away(second), second));
        if far.0 < near.0 {
            std::mem::swap(&mut near, &mut far);
        }
        for (away, child) in [near, far] {
            if away < best.0 {
                self.nearest_in(child, point, best);
            }
        }
    }
}

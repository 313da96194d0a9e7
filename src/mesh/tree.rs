//! A bounding-volume tree of triangles.

use std::ops::Range;

use super::Triangles;
use super::bounds::Bounds;
use super::triangle::{Foot, Triangle, crossing, foot_on};
use super::triangles::greatest_axis;
use crate::geometry::vector::distance_squared;
use crate::model::Point;

const LEAF_SIZE: usize = 4;
/// Up to this share of a node's triangles get a branch of their own if each spans half of it. Among
/// the small ones they would swell every box, as the flat faces of a finely rounded part do.
const MOST_LARGE: f64 = 0.25;

#[derive(Debug)]
pub(super) struct Tree {
    /// Arranged so that each leaf covers a range.
    pub triangles: Triangles,
    /// The root comes first.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    bounds: Bounds,
    /// The first of a leaf's triangles, or of any other node's two children.
    first: u32,
    /// A leaf's triangles.
    count: u32,
}

impl Node {
    const BLANK: Self = Self {
        bounds: Bounds::EMPTY,
        first: 0,
        count: 0,
    };

    fn range(&self) -> Range<usize> {
        self.first as usize..(self.first + self.count) as usize
    }
}

/// A triangle while the tree is built.
struct Entry {
    middle: Point,
    size: f64,
    face: [u32; 3],
}

impl Tree {
    pub fn new(triangles: Triangles) -> Self {
        let entry = |&face: &[u32; 3]| {
            let bounds = Bounds::of(triangles.corners(face));
            let (middle, size) = (bounds.middle(), bounds.longest_side());
            Entry { middle, size, face }
        };
        let mut entries = Vec::from_iter(triangles.faces.iter().map(entry));
        let nodes = vec![Node::BLANK];
        let mut tree = Self { triangles, nodes };
        tree.split(0, 0, &mut entries);
        tree
    }

    /// Ties are broken by the face, so that every target builds the same tree.
    fn split(&mut self, node: usize, start: usize, entries: &mut [Entry]) -> Bounds {
        let (first, count, bounds) = if entries.len() > LEAF_SIZE {
            let spread = Bounds::of(entries.iter().map(|entry| entry.middle)).sides();
            let axis = greatest_axis(spread);
            let large = (entries
                .iter()
                .filter(|entry| 2.0 * entry.size > spread[axis]))
            .count();
            let by_size = large > 0 && large as f64 <= MOST_LARGE * entries.len() as f64;
            let key = |entry: &Entry| {
                if by_size {
                    -entry.size
                } else {
                    entry.middle[axis]
                }
            };
            let cut = if by_size { large } else { entries.len() / 2 };
            entries.select_nth_unstable_by(cut, |one, other| {
                (key(one).total_cmp(&key(other))).then_with(|| one.face.cmp(&other.face))
            });
            let (first, (lower, upper)) = (self.nodes.len(), entries.split_at_mut(cut));
            self.nodes.extend([Node::BLANK; 2]);
            let bounds = self.split(first, start, lower);
            (
                first,
                0,
                bounds.join(self.split(first + 1, start + cut, upper)),
            )
        } else {
            entries.sort_unstable_by_key(|entry| entry.face);
            for (face, entry) in self.triangles.faces[start..].iter_mut().zip(&*entries) {
                *face = entry.face;
            }
            let corners = (entries.iter()).flat_map(|entry| self.triangles.corners(entry.face));
            (start, entries.len(), Bounds::of(corners))
        };
        let (first, count) = (first as u32, count as u32);
        self.nodes[node] = Node {
            bounds,
            first,
            count,
        };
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

    /// Visits the triangles whose boxes are `wanted`, as all the boxes round them must be.
    pub fn visit(&self, wanted: impl Fn(&Bounds) -> bool, mut visit: impl FnMut(usize, Triangle)) {
        self.visit_in(&self.nodes[0], &wanted, &mut visit);
    }

    fn visit_in(
        &self,
        node: &Node,
        wanted: &impl Fn(&Bounds) -> bool,
        visit: &mut impl FnMut(usize, Triangle),
    ) {
        for index in node.range() {
            let triangle = self.triangle(index);
            if wanted(&Bounds::of_triangle(triangle)) {
                visit(index, triangle);
            }
        }
        if node.count == 0 {
            for child in &self.nodes[node.first as usize..][..2] {
                if wanted(&child.bounds) {
                    self.visit_in(child, wanted, visit);
                }
            }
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
        self.nearest_in(&self.nodes[0], point, &mut best);
        best.1
    }

    fn nearest_in(&self, node: &Node, point: Point, best: &mut (f64, Option<(usize, Foot)>)) {
        let away = |bounds: &Bounds| distance_squared(point, bounds.nearest(point));
        for index in node.range() {
            let triangle = self.triangle(index);
            if away(&Bounds::of_triangle(triangle)) < best.0 {
                let foot = foot_on(triangle, point);
                if foot.distance_squared < best.0 {
                    *best = (foot.distance_squared, Some((index, foot)));
                }
            }
        }
        if node.count > 0 {
            return;
        }
        let children = &self.nodes[node.first as usize..][..2];
        let aways = [away(&children[0].bounds), away(&children[1].bounds)];
        let near = usize::from(aways[1] < aways[0]);
        for child in [near, 1 - near] {
            if aways[child] < best.0 {
                self.nearest_in(&children[child], point, best);
            }
        }
    }
}

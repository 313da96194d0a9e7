//! Where spheres may be: all that can be reached from some nodes without crossing a triangle.

use std::fmt;
use std::sync::OnceLock;

use super::Triangles;
use super::bounds::Bounds;
use super::clearance::Index;
use super::grid::{EVERY_WAY, Grid, Links};
use super::tree::Tree;
use super::triangle::{middle_of, moved, normal_of};
use crate::geometry::vector::dot;
use crate::model::{Point, Wall};

/// A point this share of a step from a triangle is clearly on one side of it.
const ASIDE: f64 = 1e-4;

/// All that is asked of a region. Its code is reached through this alone, so that the page's first
/// module, which makes no mesh, holds none of it.
pub(crate) trait Barrier: Wall {
    /// For the verifier: how far a point is from the triangles, or `reach` if that is less, and
    /// negative on their wrong side.
    fn clearance(&self, point: Point, reach: f64) -> f64;
}

pub(super) struct Region {
    /// The mesh, with all that closes its openings.
    pub tree: Tree,
    pub grid: Grid,
    /// For each node, whether it is in the region.
    members: Vec<bool>,
    /// For each node, a member that is as few steps away as any.
    homes: OnceLock<Vec<u32>>,
    verifiers_index: OnceLock<Index>,
}

impl Barrier for Region {
    fn clearance(&self, point: Point, reach: f64) -> f64 {
        let triangles = &self.tree.triangles;
        let index = self.verifiers_index.get_or_init(|| Index::new(triangles));
        index.clearance(triangles, point, reach, self.witnesses(point))
    }
}

impl fmt::Debug for Region {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} triangles", self.tree.triangles.count())
    }
}

impl Region {
    pub fn new(barrier: Triangles, grid: Grid, members: Vec<bool>) -> Self {
        Self {
            tree: Tree::new(barrier),
            grid,
            members,
            homes: OnceLock::new(),
            verifiers_index: OnceLock::new(),
        }
    }

    /// A point is in the region if no triangle lies between it and one of these.
    pub fn witnesses(&self, point: Point) -> impl Iterator<Item = Point> {
        let corners = self.grid.corners_round(point);
        // Beyond the grid all is as its first node is, and nothing is in the way.
        let afar = (corners.is_none() && self.members[0]).then_some(point);
        let members = (corners.into_iter().flatten()).filter(|&node| self.members[node]);
        members.map(|node| self.grid.position(node)).chain(afar)
    }

    /// The first corner of its cell that a point sees decides, which is quick on either side.
    pub fn contains(&self, point: Point) -> bool {
        let Some(corners) = self.grid.corners_round(point) else {
            return self.members[0];
        };
        let is_seen =
            |&node: &usize| (self.tree.first_crossing(point, self.grid.position(node))).is_none();
        corners.iter().any(|&node| self.members[node])
            && corners
                .into_iter()
                .find(is_seen)
                .is_some_and(|node| self.members[node])
    }

    /// A little way from a point, along a direction of any length.
    pub fn beside(&self, point: Point, direction: Point) -> Point {
        let step = self.grid.step.into_iter().fold(f64::INFINITY, f64::min);
        let times = ASIDE * step / dot(direction, direction).sqrt();
        moved(point, direction, times)
    }

    fn members(&self) -> impl Iterator<Item = usize> {
        (0..self.members.len()).filter(|&node| self.members[node])
    }

    /// A member near to a point outside the region.
    pub fn member_near(&self, point: Point) -> Point {
        let homes = self.homes.get_or_init(|| {
            let mut homes = vec![u32::MAX; self.members.len()];
            self.members().for_each(|node| homes[node] = node as u32);
            Links::new(&self.grid).flood_along(
                self.members(),
                (EVERY_WAY, usize::MAX),
                |from, to| {
                    let is_new = homes[to] == u32::MAX;
                    if is_new {
                        homes[to] = homes[from];
                    }
                    is_new
                },
            );
            homes
        });
        self.grid
            .position(homes[self.grid.nearest_node(point)] as usize)
    }

    /// The box round a space: round its nodes, the walls next to the outermost of them, and the
    /// triangles that it lies against.
    pub fn bounds(&self) -> Bounds {
        let nodes = Bounds::of(self.members().map(|node| self.grid.position(node)));
        let mut bounds = nodes;
        for start in self.members().map(|node| self.grid.position(node)) {
            for axis in 0..3 {
                for (level, way) in [(nodes.low[axis], -1.0), (nodes.high[axis], 1.0)] {
                    if start[axis] == level {
                        let mut end = start;
                        end[axis] += way * self.grid.step[axis];
                        let share = self.tree.first_crossing(start, end).unwrap_or(0.0);
                        // Short of the wall, so that rounding does not outdo its vertices.
                        end[axis] = level + (share - ASIDE) * way * self.grid.step[axis];
                        bounds = bounds.join(Bounds::of([end]));
                    }
                }
            }
        }
        for triangle in self.tree.triangles.iter() {
            let (wider, normal) = (bounds.join(Bounds::of(triangle)), normal_of(triangle));
            let lies_against = |way: f64| {
                self.contains(self.beside(middle_of(triangle), normal.map(|part| way * part)))
            };
            if wider != bounds && (lies_against(1.0) || lies_against(-1.0)) {
                bounds = wider;
            }
        }
        bounds
    }
}

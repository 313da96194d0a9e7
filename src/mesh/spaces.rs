//! The spaces that a mesh encloses or holds, as the nodes of a grid.
//!
//! A node is *enclosed* if the outside cannot reach it once each rim has its cap. It is *held* if
//! the mesh goes all round it in some slice across an axis, as a cup or a pipe does; that finds
//! the cavity of a thin wall, which has no rim in its edges. Linked nodes of either kind are a space.

use super::Triangles;
use super::grid::{EVERY_WAY, Grid, Links, ways_across};
use super::rims::{Cap, caps_of, mouths_of};
use super::triangle::Triangle;

/// The outside does not pass through a gap that comes this near to the walls, in steps.
const NARROWS: usize = 2;
/// The further steps that take it into the corner of three walls.
const INTO_CORNERS: usize = 2 * (NARROWS + 1);
pub(super) const OUTSIDE: u32 = 0;

pub(super) struct Spaces {
    pub grid: Grid,
    pub links: Links,
    /// Each node's space, from one.
    pub labels: Vec<u32>,
    /// By their labels.
    pub sizes: Vec<Size>,
    /// The caps of the rims that part one space from another or from the outside.
    pub caps: Vec<Cap>,
}

/// A space's nodes, its links that a triangle cuts, and the areas of its walls and its openings.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub nodes: u32,
    pub cut_links: u32,
    pub walls: f64,
    pub openings: f64,
}

impl Size {
    /// The volume, but less for a space that is more opening than wall, like the hole of a ring.
    pub fn merit(&self) -> f64 {
        let walled = (self.walls / self.openings).min(1.0);
        f64::from(self.nodes) * walled * walled
    }
}

impl Spaces {
    pub fn of(triangles: &Triangles, nodes: usize) -> Self {
        let grid = Grid::new(triangles.bounds(), nodes);
        let mut links = Links::new(&grid);
        links.cut_by(&grid, triangles.iter());
        let (rims, mouths) = (caps_of(triangles), mouths_of(triangles));
        let mut closed = links.clone();
        closed.cut_by(&grid, rims.iter().flatten().copied());
        let unenclosed = match rims.is_empty() {
            true => Vec::new(),
            false => outside_of(&grid, &closed, &vec![false; grid.nodes()], INTO_CORNERS),
        };
        closed.cut_by(&grid, mouths.iter().flatten().copied());
        let outside = outside_of(&grid, &closed, &held(&grid, &closed), 0);
        let kind = |node: usize| (outside[node], unenclosed[node]);
        let mut caps = Vec::new();
        for cap in rims {
            // One triangle is a face that was lost.
            caps.push(match cap.len() {
                1 => cap,
                _ => needed_part(cap, &grid, &links, kind),
            });
        }
        for cap in mouths {
            caps.push(needed_part(cap, &grid, &links, |node| outside[node]));
        }
        let bare = links.clone();
        links.cut_by(&grid, caps.iter().flatten().copied());
        let (labels, mut sizes) = label(&links, &outside);
        for (axis, stride) in grid.strides().into_iter().enumerate() {
            let area = grid.cell_volume() / grid.step[axis];
            let pairs = labels.iter().zip(&labels[stride..]).enumerate();
            for (node, (&one, &other)) in pairs.filter(|(_, (one, other))| one != other) {
                for label in [one, other] {
                    match (&mut sizes[label as usize], bare.is_whole((node, axis))) {
                        (size, true) => size.openings += area,
                        (size, false) => size.walls += area,
                    }
                }
            }
        }
        Self {
            grid,
            links,
            labels,
            sizes,
            caps,
        }
    }

    /// The caps of a space. One that is too small to cut a link may be of any.
    pub fn caps_round(&self, label: u32) -> impl Iterator<Item = Triangle> {
        let is_round = move |cap: &&Cap| {
            let (mut cuts, mut borders) = (false, false);
            for &triangle in *cap {
                self.grid.cut_by(triangle, |link| {
                    cuts = true;
                    borders |=
                        (self.links.ends_of(link).iter()).any(|&node| self.labels[node] == label);
                });
            }
            !cuts || (borders && self.sizes[label as usize].openings > 0.0) || cap.len() == 1
        };
        self.caps.iter().filter(is_round).flatten().copied()
    }

    /// The labels, from the space that is most surely meant.
    pub fn ranked(&self) -> Vec<u32> {
        let mut labels = Vec::from_iter(1..self.sizes.len() as u32);
        labels.retain(|&label| self.sizes[label as usize].walls > 0.0);
        // The bits of positive numbers are in their order.
        labels
            .sort_unstable_by_key(|&label| (!self.sizes[label as usize].merit().to_bits(), label));
        labels
    }
}

fn held(grid: &Grid, links: &Links) -> Vec<bool> {
    let mut held = vec![false; grid.nodes()];
    for axis in 0..3 {
        let mut ringed = vec![true; grid.nodes()];
        let edges = grid.ends((axis + 1) % 3);
        links.flood(edges, (ways_across(axis), usize::MAX), |node| {
            std::mem::take(&mut ringed[node])
        });
        for (held, ringed) in held.iter_mut().zip(ringed) {
            *held |= ringed;
        }
    }
    held
}

/// What a small ball sweeps on its way in from afar. Cracks and small holes do not let it through.
/// It may reach some steps `further`, which fills corners but also enters holes.
pub(super) fn outside_of(grid: &Grid, links: &Links, barred: &[bool], further: usize) -> Vec<bool> {
    let nodes = || 0..grid.nodes();
    let mut wide = Vec::from_iter(nodes().map(|node| !barred[node] && links.walls_at(node) == 0));
    let mut narrow = Vec::from_iter(nodes().filter(|&node| !wide[node]));
    links.flood(narrow.drain(..), (EVERY_WAY, NARROWS), |node| {
        std::mem::take(&mut wide[node])
    });
    let mut outside = vec![false; grid.nodes()];
    links.flood([0], (EVERY_WAY, usize::MAX), |node| {
        let is_new = !barred[node] && !std::mem::replace(&mut outside[node], true);
        narrow.extend((is_new && !wide[node]).then_some(node));
        is_new && wide[node]
    });
    links.flood(narrow, (EVERY_WAY, NARROWS + further), |node| {
        !barred[node] && !std::mem::replace(&mut outside[node], true)
    });
    outside
}

/// A cap is needed where it has different kinds of node on its two sides. So the seam between two
/// parts of a hopper gets none, and nor does a tube that stands within a tank.
fn needed_part<Kind: PartialEq>(
    mut cap: Cap,
    grid: &Grid,
    links: &Links,
    kind: impl Fn(usize) -> Kind,
) -> Vec<Triangle> {
    let mut lies_on_wall = false;
    let votes = Vec::from_iter(cap.iter().map(|&triangle| {
        let mut votes = 0_i64;
        grid.cut_by(triangle, |link| {
            let [one, other] = links.ends_of(link).map(&kind);
            match links.is_whole(link) {
                true => votes += if one == other { -1 } else { 1 },
                false => lies_on_wall = true,
            }
        });
        votes
    }));
    // A triangle that is too small for a vote of its own follows the rest.
    let as_a_whole = votes.iter().sum::<i64>() >= i64::from(lies_on_wall);
    let mut votes = votes.into_iter();
    cap.retain(|_| (votes.next()).is_some_and(|own| own > 0 || (own == 0 && as_a_whole)));
    cap
}

fn label(links: &Links, outside: &[bool]) -> (Vec<u32>, Vec<Size>) {
    let (mut labels, mut sizes) = (vec![OUTSIDE; outside.len()], vec![Size::default()]);
    for first in 0..outside.len() {
        if outside[first] || labels[first] != OUTSIDE {
            continue;
        }
        let (label, mut size) = (sizes.len() as u32, Size::default());
        let mut enter = |node: usize| {
            let is_new = !outside[node] && labels[node] == OUTSIDE;
            if is_new {
                labels[node] = label;
                size.nodes += 1;
                size.cut_links += links.walls_at(node);
            }
            is_new
        };
        enter(first);
        links.flood([first], (EVERY_WAY, usize::MAX), enter);
        sizes.push(size);
    }
    (labels, sizes)
}

//! Which of a mesh's spaces is filled, and what is said of that.

use serde::Serialize;

use super::grid::EVERY_WAY;
use super::lids::lids_of;
use super::region::Region;
use super::spaces::{OUTSIDE, Spaces};
use super::triangle::crossing;
use super::{MeshError, Triangles};
use crate::model::Point;

/// A space with fewer nodes than this for each link to its wall is under about seven nodes across,
/// so the grid is made twice as fine along each axis.
const WELL_RESOLVED: f64 = 1.5;
const FINER: usize = 8;
const MOST_SPACES: usize = 8;
/// A space with less than this share of the largest one's volume is not offered.
const LEAST_SHARE: f64 = 0.005;
const MOST_MARKS: usize = 4000;

/// One of the spaces that a mesh encloses or holds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Space {
    /// A point deep within it.
    pub inside: [f64; 3],
    /// Rough, but for the space that was taken.
    pub volume: f64,
    /// Whether it has openings, which are closed at their rims.
    pub open: bool,
    /// Points spread evenly through it, to show it by.
    #[serde(skip)]
    pub(crate) marks: Vec<Point>,
}

pub(super) struct Choice {
    pub region: Region,
    /// The one that was taken comes first.
    pub spaces: Vec<Space>,
}

impl Choice {
    pub fn of(
        mut triangles: Triangles,
        inside: Option<Point>,
        nodes: usize,
    ) -> Result<Self, MeshError> {
        let choose = |spaces: &Spaces| match inside {
            Some(point) => {
                space_at(point, spaces, &triangles).ok_or(MeshError::NotInside { point })
            }
            None => spaces.ranked().first().copied().ok_or(MeshError::NoSpace),
        };
        let mut spaces = Spaces::of(&triangles, nodes);
        let size = choose(&spaces).map(|label| spaces.sizes[label as usize]);
        if !size
            .is_ok_and(|size| f64::from(size.nodes) >= WELL_RESOLVED * f64::from(size.cut_links))
        {
            spaces = Spaces::of(&triangles, FINER * nodes);
        }
        let label = choose(&spaces)?;
        let lids = lids_of(&spaces, label, &triangles);
        triangles.extend(spaces.caps_round(label).chain(lids));
        let members = spaces.labels.iter().map(|&other| other == label).collect();
        Ok(Self {
            region: Region::new(triangles, spaces.grid, members),
            spaces: describe(&spaces, label),
        })
    }
}

/// The space of the nearest node that a point sees.
fn space_at(point: Point, spaces: &Spaces, triangles: &Triangles) -> Option<u32> {
    let is_seen = |&node: &usize| {
        let (end, mut all) = (
            spaces.grid.position(node),
            triangles
                .iter()
                .chain(spaces.caps.iter().flatten().copied()),
        );
        all.all(|triangle| crossing(triangle, point, end).is_none())
    };
    let node = spaces
        .grid
        .corners_round(point)?
        .into_iter()
        .find(is_seen)?;
    Some(spaces.labels[node]).filter(|&label| label != OUTSIDE)
}

fn describe(spaces: &Spaces, taken: u32) -> Vec<Space> {
    let (grid, labels) = (&spaces.grid, &spaces.labels);
    let nodes_of = |label: u32| f64::from(spaces.sizes[label as usize].nodes);
    let least = LEAST_SHARE
        * (1..spaces.sizes.len() as u32)
            .map(nodes_of)
            .fold(0.0, f64::max);
    let others =
        (spaces.ranked().into_iter()).filter(|&label| label != taken && nodes_of(label) >= least);
    let deepest = deepest_nodes(spaces);
    let space = |label: u32| {
        let size = spaces.sizes[label as usize];
        // Multiples of the golden ratio spread evenly, where every nth node would make stripes.
        let share = MOST_MARKS as f64 / nodes_of(label);
        let is_marked = |node: usize| {
            f64::from((node as u32).wrapping_mul(0x9E37_79B9)) < share * f64::from(u32::MAX)
        };
        let marks = (0..labels.len()).filter(|&node| labels[node] == label && is_marked(node));
        let inside = grid.position(deepest[label as usize]);
        Space {
            inside: [0, 1, 2].map(|axis| rounded(inside[axis], 0.2 * grid.step[axis])),
            volume: nodes_of(label) * grid.cell_volume(),
            open: size.openings > 0.0,
            marks: marks.map(|node| grid.position(node)).collect(),
        }
    };
    let listed = [taken].into_iter().chain(others).take(MOST_SPACES);
    listed.map(space).collect()
}

/// For each space, the last node that a flood from its walls and openings reaches.
fn deepest_nodes(spaces: &Spaces) -> Vec<usize> {
    let (labels, mut deepest) = (&spaces.labels, vec![0; spaces.sizes.len()]);
    let is_deep = |node: usize| labels[node] != OUTSIDE && spaces.links.walls_at(node) == 0;
    let mut dry = Vec::from_iter((0..labels.len()).map(is_deep));
    let shore = Vec::from_iter((0..labels.len()).filter(|&node| !dry[node]));
    for &node in &shore {
        deepest[labels[node] as usize] = node;
    }
    spaces.links.flood(shore, (EVERY_WAY, usize::MAX), |node| {
        if dry[node] {
            deepest[labels[node] as usize] = node;
        }
        std::mem::take(&mut dry[node])
    });
    deepest
}

/// With no more decimal digits than a resolution calls for.
pub(crate) fn rounded(value: f64, resolution: f64) -> f64 {
    let exponent = libm::log10(resolution).floor();
    let digits = (value / libm::exp10(exponent)).round() + 0.0;
    format!("{digits}e{exponent}").parse().unwrap_or(value)
}

pub(super) fn note(spaces: &[Space], was_picked: bool) -> String {
    let kind = |space: &Space| match space.open {
        true => "holds, with its openings closed at their rims",
        false => "encloses",
    };
    let which = if was_picked { "the chosen" } else { "the" };
    let volume = rounded(spaces[0].volume, 1e-3 * spaces[0].volume);
    let taken = format!(
        "Took {which} space that the mesh {}. Its volume is {volume:?}.",
        kind(&spaces[0])
    );
    let Some(Space {
        inside: [x, y, z],
        volume,
        ..
    }) = spaces.get(1)
    else {
        return taken;
    };
    let volume = rounded(*volume, 0.1 * volume);
    format!("{taken} Another, of about {volume:?}, is taken if “inside” is {x},{y},{z}.")
}

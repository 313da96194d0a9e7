//! Whether balanced contacts hold a packing: no move keeps them all closed at no cost, but the
//! sliding and turning of whole clusters.

use super::cholesky::{AXES, Stiffness, links};
use crate::geometry::vector::cross;
use crate::model::{Axis, Layout, Point, Problem, Side};
use crate::work::Meter;

/// The weights at which the second-order terms are tried. Any one that passes is a proof.
const SECOND_ORDERS: [f64; 3] = [1e-4, 1e-6, 1e-8];
/// A turn that moves nothing by more than this, as that of a row about its own line, needs no pin.
const LEAST_MOTION: f64 = 1e-9;

/// A contact between two nodes, or a node and the container. The free size is the last node.
pub(super) struct Strut {
    pub node: usize,
    pub other: Option<usize>,
    pub wall: Option<Side>,
    pub direction: Point,
    pub per_size: f64,
    pub gap: f64,
    pub force: f64,
}

/// Whether the struts' matrix, with each cluster's free motions pinned, has no eigenvalue below
/// rigidity². Along a curved wall it may get there with the help of the forces: prestress stability.
pub(super) async fn is_held(
    problem: &Problem,
    layout: &Layout,
    struts: &[Strut],
    rigidity: f64,
    meter: &Meter,
) -> bool {
    let size = problem.count();
    let links =
        (struts.iter()).flat_map(|strut| links(strut.node, strut.other, strut.per_size, size));
    let mut matrix = Stiffness::new(size + 1, links, meter).await;
    let pins = [pins(problem, layout, struts), vec![(size, 0), (size, 1)]].concat();
    let second_orders = problem.boundary.curved.map_or(&[][..], |_| &SECOND_ORDERS);
    for &weight in [0.0].iter().chain(second_orders) {
        matrix.clear();
        for strut in struts {
            matrix.add_geared_spring(
                (strut.node, strut.other),
                (strut.direction, strut.per_size),
                1.0,
            );
            if weight > 0.0 {
                add_prestress(problem, layout, strut, weight, &mut matrix);
            }
        }
        for &(node, axis) in &pins {
            matrix.add_spring(node, None, AXES[axis], 1.0);
        }
        for (node, axis) in (0..=size).flat_map(|node| AXES.map(|axis| (node, axis))) {
            matrix.add_spring(node, None, axis, -rigidity * rigidity);
        }
        if matrix.factorise(meter).await {
            return true;
        }
    }
    false
}

/// Spheres that roll round each other part, and one that runs along a curved wall is pushed in.
fn add_prestress(
    problem: &Problem,
    layout: &Layout,
    strut: &Strut,
    weight: f64,
    matrix: &mut Stiffness,
) {
    let Strut { node, other, .. } = *strut;
    let force = weight * strut.force;
    if let Some(end) = other {
        let rate = force / (problem.radii[node] + problem.radii[end]);
        AXES.into_iter()
            .for_each(|axis| matrix.add_spring(node, other, axis, -rate));
        matrix.add_spring(node, other, strut.direction, rate);
    } else if let (Some(Side::Curved), Some(wall)) = (strut.wall, problem.boundary.curved) {
        for bend in wall.bends(layout.centres[node]) {
            matrix.add_spring(node, None, bend, force);
        }
    }
}

/// For each way in which a cluster can slide or turn as a whole, one coordinate that stops it.
fn pins(problem: &Problem, layout: &Layout, struts: &[Strut]) -> Vec<(usize, usize)> {
    let boundary = &problem.boundary;
    let mut leaders: Vec<usize> = (0..problem.count()).collect();
    for strut in struts {
        let ends = [strut.node, strut.other.unwrap_or(strut.node)];
        let [one, other] = ends.map(|end| leader_of(&mut leaders, end));
        leaders[one.min(other)] = one.max(other);
    }
    let mut clusters = vec![(Vec::new(), [true; 3]); problem.count()];
    for sphere in 0..problem.count() {
        clusters[leader_of(&mut leaders, sphere)].0.push(sphere);
    }
    for strut in struts {
        let slides = &mut clusters[leader_of(&mut leaders, strut.node)].1;
        for (axis, slides) in slides.iter_mut().enumerate() {
            *slides &= match strut.wall {
                Some(Side::Face { axis: across, .. }) => across != axis,
                Some(Side::Curved) => boundary.axes[axis] != Axis::Curved,
                None => true,
            };
        }
    }
    let turns = boundary.curved.map_or(&[][..], |wall| wall.turns());
    let pins_of = |(members, slides): &(Vec<usize>, [bool; 3])| {
        let motion = |of: &dyn Fn(Point) -> Point| {
            (members
                .iter()
                .flat_map(|&sphere| of(layout.centres[sphere])))
            .collect::<Vec<f64>>()
        };
        let sliding = (0..3)
            .filter(|&axis| slides[axis])
            .map(|axis| motion(&|_| AXES[axis]));
        let turning = turns
            .iter()
            .map(|&axis| motion(&|centre| cross(AXES[axis], centre)));
        let places = pivots(sliding.chain(turning).collect());
        (places
            .into_iter()
            .map(|place| (members[place / 3], place % 3)))
        .collect::<Vec<_>>()
    };
    clusters.iter().flat_map(pins_of).collect()
}

/// As many places as there are independent motions, by elimination on the largest entries.
fn pivots(mut motions: Vec<Vec<f64>>) -> Vec<usize> {
    let mut places = Vec::new();
    loop {
        let entries = motions.iter().enumerate().flat_map(|(row, motion)| {
            (motion.iter().enumerate()).map(move |(place, entry)| (entry.abs(), row, place))
        });
        let largest = entries.max_by(|one, other| one.0.total_cmp(&other.0));
        let Some((_, row, place)) = largest.filter(|&(entry, ..)| entry > LEAST_MOTION) else {
            return places;
        };
        let pivot = motions.swap_remove(row);
        for motion in &mut motions {
            let share = motion[place] / pivot[place];
            (motion.iter_mut().zip(&pivot)).for_each(|(entry, part)| *entry -= share * part);
        }
        places.push(place);
    }
}

fn leader_of(leaders: &mut [usize], mut node: usize) -> usize {
    while leaders[node] != node {
        leaders[node] = leaders[leaders[node]];
        node = leaders[node];
    }
    node
}

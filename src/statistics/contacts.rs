//! Which spheres touch, whether or not they press on each other.

use serde::Serialize;

use super::Bed;
use crate::model::TOLERANCE;
use crate::model::Verified;

/// A gap under this share of the smaller radius is a touch.
const GAP_SHARE: f64 = 1e-5;
/// Without friction, it takes one touch more than there are axes to hold a sphere in place.
const FEWEST_HOLDS: usize = 4;

/// The touches between spheres; walls are counted apart. With a gap, to touch is to be just that far.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Contacts {
    /// For each sphere, the indices of those that it touches, ascending. In a small periodic cell
    /// one comes as often as it is touched, and the sphere itself may be among them.
    pub neighbours: Vec<Vec<u32>>,
    /// For each sphere, how many walls it touches, the floor and the lid included.
    pub walls: Vec<u32>,
    /// How many spheres touch 0, 1, 2, … others.
    pub histogram: Vec<u32>,
    /// The mean number of other spheres that a sphere touches.
    pub mean: f64,
    /// The indices of the rattlers, ascending: spheres with under four touches, counting walls but
    /// not other rattlers. Without friction or weight, nothing holds them in place.
    pub rattlers: Vec<u32>,
    /// The widest gap that counts as a touch, as a share of the smaller radius.
    pub tolerance: f64,
}

impl Contacts {
    pub(crate) fn of(packing: &Verified) -> Self {
        contacts(&Bed::of(packing, packing.gap()))
    }
}

pub(super) fn contacts(bed: &Bed) -> Contacts {
    let radii = &bed.radii;
    let bare = |radius: f64| radius - bed.gap / 2.0;
    let largest = bare(radii.iter().copied().fold(0.0, f64::max));
    // No packing is more exact than the verifier asks, however small the sphere.
    let widest_gap = |radius: f64| (GAP_SHARE * bare(radius)).max(TOLERANCE * largest);
    let mut neighbours = vec![Vec::new(); radii.len()];
    bed.close_pairs(
        |radius| radius + widest_gap(radius),
        |first, second, distance| {
            let (one, other) = (radii[first], radii[second]);
            if distance - one - other <= widest_gap(one.min(other)) {
                neighbours[first].push(second as u32);
                neighbours[second].push(first as u32);
            }
        },
    );
    let mut histogram = Vec::new();
    for touching in &mut neighbours {
        touching.sort_unstable();
        histogram.resize(histogram.len().max(touching.len() + 1), 0);
        histogram[touching.len()] += 1;
    }
    let mut found = Vec::new();
    let walls = bed.spheres().map(|(centre, radius)| {
        (bed.boundary).touches(centre, radius + widest_gap(radius), bed.size, &mut found);
        found.len() as u32
    });
    let walls: Vec<u32> = walls.collect();
    Contacts {
        mean: neighbours.iter().map(Vec::len).sum::<usize>() as f64 / radii.len() as f64,
        rattlers: rattlers(&neighbours, &walls),
        walls,
        neighbours,
        histogram,
        tolerance: GAP_SHARE,
    }
}

/// Takes away each sphere that has too few touches, and then those that it leaves with too few.
fn rattlers(neighbours: &[Vec<u32>], walls: &[u32]) -> Vec<u32> {
    let touches = neighbours.iter().zip(walls);
    let mut holds = Vec::from_iter(touches.map(|(others, &walls)| others.len() + walls as usize));
    let mut loose =
        Vec::from_iter((0..holds.len() as u32).filter(|&at| holds[at as usize] < FEWEST_HOLDS));
    let mut next = 0;
    while let Some(&sphere) = loose.get(next) {
        for &other in &neighbours[sphere as usize] {
            holds[other as usize] -= 1;
            if holds[other as usize] == FEWEST_HOLDS - 1 {
                loose.push(other);
            }
        }
        next += 1;
    }
    loose.sort_unstable();
    loose
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Container, Periodic, Shape, Sphere};

    #[test]
    fn a_cubic_lattice_has_its_corners_edges_faces_and_inside_at_any_scale() {
        for radius in [1e-9, 0.1, 1e9] {
            let found = contacts(&Bed::lattice(5, radius, None));
            assert_eq!(found.histogram, [0, 0, 0, 8, 36, 54, 27]);
            assert_eq!(found.mean, 4.8);
            assert_eq!(found.neighbours[0], [1, 5, 25]);
            assert_eq!(found.walls.iter().sum::<u32>(), 6 * 25);
        }
    }

    #[test]
    fn a_rattler_frees_those_that_only_it_held() {
        assert_eq!(contacts(&Bed::lattice(3, 1.0, None)).rattlers, [0_u32; 0]);
        let chain = [vec![1], vec![0, 2], vec![1, 3], vec![2]];
        assert_eq!(rattlers(&chain, &[3, 2, 3, 3]), [0_u32; 0]);
        assert_eq!(rattlers(&chain, &[2, 2, 3, 3]), [0, 1]);
    }

    #[test]
    fn a_gap_counts_only_within_the_tolerance() {
        for (gap, expected) in [(0.9e-5, vec![1, 2, 4]), (1.1e-5, vec![2, 4])] {
            let mut bed = Bed::lattice(2, 1.0, None);
            bed.centres[1][0] += gap;
            assert_eq!(contacts(&bed).neighbours[0], expected);
        }
    }

    #[test]
    fn a_periodic_lattice_has_six_touches_however_small_its_cell() {
        for side in [1, 2, 5] {
            let found = contacts(&Bed::lattice(side, 0.5, Some(Periodic::Xyz)));
            assert_eq!((found.mean, found.walls[0]), (6.0, 0), "{side}");
        }
        let slab = contacts(&Bed::lattice(1, 0.5, Some(Periodic::Xy)));
        assert_eq!((slab.mean, slab.walls[0]), (4.0, 2));
    }

    #[test]
    fn spheres_touch_each_other_and_a_curved_wall_across_the_gap() {
        let diagonal = 1.25 * 0.5_f64.sqrt();
        let pair = |z| {
            [-diagonal, diagonal].map(|off| Sphere {
                radius: 1.0,
                x: 2.75 + off,
                y: 2.75 + off,
                z,
            })
        };
        for (container, z, walls) in [
            (Container::cylinder(5.5).with_size(3.0), 1.5, 3),
            (Container::new(Shape::Ball).with_size(5.5), 2.75, 1),
            (Container::new(Shape::Cube).with_size(5.5), 2.75, 0),
        ] {
            let found = contacts(&Bed::new(container, 0.5, &pair(z)));
            assert_eq!((found.mean, found.walls), (1.0, vec![walls; 2]));
            assert_eq!(contacts(&Bed::new(container, 0.4, &pair(z))).mean, 0.0);
        }
    }
}

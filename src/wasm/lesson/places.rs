//! Every place that a sphere of a sequence could take. The construction looks only for the lowest.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::build;
use crate::geometry::vector::{cross, distance_squared, dot, subtract};
use crate::model::Point;
use crate::{Instance, Sphere, Surface};

/// All triples of surfaces are tried, and more places could not be told apart in a picture.
const MOST_SPHERES: usize = 20;
/// Lengths that differ by less than this share of the sphere's radius are equal.
const SAME: f64 = 1e-7;

/// The points p with `normal · p = level`.
type Plane = (Point, f64);

/// A free position that touches three surfaces.
#[derive(Serialize, Tsify)]
pub struct Place {
    centre: [f64; 3],
    touches: [Surface; 3],
}

/// For each turn of a sequence: the place that the solver took, then the others from the lowest up.
#[derive(Serialize, Tsify)]
pub struct Places {
    turns: Vec<Vec<Place>>,
}

/// Where the centre of a sphere lies when it touches a surface.
#[derive(Clone, Copy)]
enum Locus {
    Plane(Plane),
    Shell { centre: Point, reach: f64 },
}

/// Builds the spheres in `order`, and lists the places that each could have taken in its turn.
#[wasm_bindgen(js_name = placesOfSequence)]
pub fn places_of_sequence(
    length: f64,
    width: f64,
    radii: Vec<f64>,
    order: Vec<usize>,
) -> Result<Ts<Places>, JsError> {
    if radii.len() > MOST_SPHERES {
        return Err(JsError::new("too many spheres to show every place"));
    }
    let (built, _, supports) = build(&Instance::new(length, width, radii)?, &order)?;
    let places_in = |(turn, &index): (usize, &usize)| {
        let Sphere { radius, x, y, z } = built.spheres[index];
        let mut surfaces = walls(length, width, radius).to_vec();
        surfaces.extend(order[..turn].iter().map(|&other| {
            let sphere = &built.spheres[other];
            let (centre, reach) = ([sphere.x, sphere.y, sphere.z], sphere.radius + radius);
            (Surface::Sphere(other), Locus::Shell { centre, reach })
        }));
        let taken = Place {
            centre: [x, y, z],
            touches: supports[index],
        };
        free_places(taken, &surfaces, SAME * radius)
    };
    let turns = order.iter().enumerate().map(places_in).collect();
    Ok(Places { turns }.into_ts()?)
}

fn walls(length: f64, width: f64, radius: f64) -> [(Surface, Locus); 5] {
    [
        (Surface::Floor, ([0.0, 0.0, 1.0], radius)),
        (Surface::Left, ([1.0, 0.0, 0.0], radius)),
        (Surface::Right, ([-1.0, 0.0, 0.0], radius - length)),
        (Surface::Front, ([0.0, 1.0, 0.0], radius)),
        (Surface::Back, ([0.0, -1.0, 0.0], radius - width)),
    ]
    .map(|(wall, plane)| (wall, Locus::Plane(plane)))
}

/// `surfaces` has the walls before the spheres.
fn free_places(taken: Place, surfaces: &[(Surface, Locus)], slack: f64) -> Vec<Place> {
    let mut places = vec![taken];
    for (count, &third) in surfaces.iter().enumerate() {
        for (earlier, &second) in surfaces[..count].iter().enumerate() {
            for &first in &surfaces[..earlier] {
                for centre in common_points([first.1, second.1, third.1]) {
                    let is_clear = |(_, locus): &(_, Locus)| locus.clearance(centre) >= -slack;
                    let is_other = |known: &Place| distance_squared(known.centre, centre) > slack;
                    if surfaces.iter().all(is_clear) && places.iter().all(is_other) {
                        let touches = [first.0, second.0, third.0];
                        places.push(Place { centre, touches });
                    }
                }
            }
        }
    }
    places[1..].sort_by(|one, other| one.centre[2].total_cmp(&other.centre[2]));
    places
}

/// The points on all three. If any is a shell, the last one is.
fn common_points([first, second, third]: [Locus; 3]) -> Vec<Point> {
    let (first, second) = (first.plane_with(third), second.plane_with(third));
    let line = cross(first.0, second.0);
    let line_squared = dot(line, line);
    let (across_second, across_first) = (cross(second.0, line), cross(line, first.0));
    let start: Point = std::array::from_fn(|axis| {
        (first.1 * across_second[axis] + second.1 * across_first[axis]) / line_squared
    });
    let along = |steps: f64| std::array::from_fn(|axis| start[axis] + steps * line[axis]);
    let steps = match third {
        Locus::Plane((normal, level)) => vec![(level - dot(normal, start)) / dot(normal, line)],
        Locus::Shell { centre, reach } => {
            let nearest = dot(subtract(centre, start), line) / line_squared;
            let rise_squared = reach * reach - distance_squared(along(nearest), centre);
            let rise = (rise_squared / line_squared).sqrt();
            vec![nearest - rise, nearest + rise]
        }
    };
    // Parallel planes, and a line that misses the shell, give no finite number.
    let real = steps.into_iter().filter(|steps| steps.is_finite());
    real.map(along).collect()
}

impl Locus {
    /// Negative for a centre that is too close to the surface.
    fn clearance(self, point: Point) -> f64 {
        match self {
            Self::Plane((normal, level)) => dot(normal, point) - level,
            Self::Shell { centre, reach } => distance_squared(point, centre).sqrt() - reach,
        }
    }

    /// A plane that holds all that this shares with a later locus.
    fn plane_with(self, later: Self) -> Plane {
        let power = |locus| match locus {
            Self::Shell { centre, reach } => (centre, dot(centre, centre) - reach * reach),
            Self::Plane(_) => unreachable!("the walls come before the spheres"),
        };
        match self {
            Self::Plane(plane) => plane,
            Self::Shell { .. } => {
                let (ours, theirs) = (power(self), power(later));
                (subtract(ours.0, theirs.0), 0.5 * (ours.1 - theirs.1))
            }
        }
    }
}

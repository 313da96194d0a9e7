//! The listed walls as the soft spheres feel them: each contact is kept as a plane until its sphere
//! has moved, so that a wall is asked seldom, whatever it costs to ask.

use wide::f32x4;

use super::bed::{centre_of, lanes, radius_of, site};
use crate::geometry::vector::dot;
use crate::local::lbfgs::Lanes;
use crate::model::{Boundary, Touch};
use crate::tuning::planes::*;

/// The measured cost of a plane's push, and of looking whether a sphere has moved.
const TICKS_PER_PLANE: u64 = 4;
const TICKS_PER_SPHERE: u64 = 2;

struct Plane {
    site: u32,
    /// With −1 for the radius, so that its product with a move is the gain in clearance.
    normal: f32x4,
    /// The centre, the free size and the distance when the wall was asked.
    centre: f32x4,
    size: f32,
    distance: f32,
    per_size: f32,
}

impl Plane {
    fn overlap(&self, sites: &[f32x4], size: f32) -> f32 {
        let gain = ((sites[self.site as usize] - self.centre) * self.normal).total() as f32;
        -(self.distance + gain + self.per_size * (size - self.size))
    }

    fn square(&self, sites: &[f32x4], size: f32) -> f64 {
        let overlap = f64::from(self.overlap(sites, size).max(0.0));
        overlap * overlap
    }
}

/// A site when the walls were last asked about it.
#[derive(Clone, Copy, Default)]
struct Asked {
    /// In a container that swells, its centre is taken over the free size.
    sphere: f32x4,
    /// How far it may move and grow before they are asked again.
    leeway: f32,
    is_near: bool,
    is_stale: bool,
}

#[derive(Default)]
pub(super) struct Planes {
    planes: Vec<Plane>,
    asked: Vec<Asked>,
    /// How far a sphere may slide along a plane.
    slide: f32,
    /// The free size when the walls were last asked about every sphere.
    size: f32,
    /// What renewed planes have added to Σ overlap² since this was last cleared.
    pub jumps: f64,
    found: Vec<Touch>,
}

impl Planes {
    pub fn new(slide: f64) -> Self {
        Self {
            slide: slide as f32,
            ..Self::default()
        }
    }

    /// Whether a wall may be within reach of a site.
    pub fn is_near(&self, index: usize) -> bool {
        self.asked[index].is_near
    }

    /// Asks the walls again about the spheres that have moved: those near them by a hair, if they are
    /// to be `exact`. Returns the ticks spent.
    pub fn refresh(&mut self, boundary: &Boundary, sites: &[f32x4], exact: bool) -> u64 {
        let (spheres, size) = (&sites[..sites.len() - 1], size_of(sites));
        let has_drifted = boundary.drifts() && (size - self.size).abs() > DRIFT * self.slide;
        if self.asked.len() != spheres.len() || has_drifted {
            self.size = size;
            self.jumps -= self
                .planes
                .iter()
                .filter(|_| self.asked.len() == spheres.len())
                .map(|plane| plane.square(sites, size))
                .sum::<f64>();
            self.planes.clear();
            self.asked.clear();
            self.asked.resize(spheres.len(), Asked::default());
        }
        let scale = if boundary.swells() { size } else { 1.0 };
        let scale = site([scale; 3], 1.0);
        let mut stale = 0;
        for (asked, &sphere) in self.asked.iter_mut().zip(spheres) {
            let [x, y, z, growth] = (sphere - asked.sphere * scale).to_array();
            let room = match exact && asked.is_near {
                true => EXACT_SLIDE.min(asked.leeway - growth),
                false => asked.leeway - growth.max(0.0),
            };
            asked.is_stale = x * x + y * y + z * z >= room * room.abs();
            stale += u64::from(asked.is_stale);
        }
        if stale > 0 {
            self.planes.retain(|plane| {
                let is_stale = self.asked[plane.site as usize].is_stale;
                if is_stale {
                    self.jumps -= plane.square(sites, size);
                }
                !is_stale
            });
            for (index, &sphere) in spheres.iter().enumerate() {
                if self.asked[index].is_stale {
                    self.ask(boundary, sites, index);
                    self.asked[index].sphere = sphere / scale;
                }
            }
        }
        TICKS_PER_SPHERE * spheres.len() as u64 + stale * boundary.ticks()
    }

    fn ask(&mut self, boundary: &Boundary, sites: &[f32x4], index: usize) {
        let (centre, radius) = (centre_of(sites[index]), radius_of(sites[index]));
        let (size, slide) = (size_of(sites), self.slide * radius.clamp(LEAST_RADIUS, 1.0));
        let reach = radius + SIGHT * slide;
        boundary.listed_touches(centre, reach.into(), size.into(), &mut self.found);
        (self.found).sort_by(|one, other| one.distance.total_cmp(&other.distance));
        let first = self.planes.len();
        let within = |touch: &&Touch| touch.distance < f64::from(radius + slide);
        for touch in self.found.iter().take_while(within) {
            let own = &self.planes[first..];
            let is_like = |plane: &Plane| dot(centre_of(plane.normal), touch.normal) > ALIKE;
            if own.len() < MOST_PLANES && !own.iter().any(is_like) {
                let plane = Plane {
                    site: index as u32,
                    normal: site(touch.normal.map(|part| part as f32), -1.0),
                    centre: lanes(centre),
                    size,
                    distance: touch.distance as f32,
                    per_size: touch.per_size as f32,
                };
                self.jumps += plane.square(sites, size);
                self.planes.push(plane);
            }
        }
        let nearest = (self.found.first()).map_or(reach, |touch| touch.distance as f32);
        self.asked[index].leeway = (nearest - radius).max(slide);
        self.asked[index].is_near = !self.found.is_empty();
    }

    /// Adds the walls' part of the gradient. Gives Σ overlap², their push on the free size, and the
    /// ticks spent.
    pub fn push(&self, sites: &[f32x4], gradient: &mut [f32x4]) -> (f64, f64, u64) {
        let (size, coordinates) = (size_of(sites), site([1.0; 3], 0.0));
        let (mut squares, mut on_size) = (0.0, 0.0);
        for plane in &self.planes {
            let overlap = plane.overlap(sites, size).max(0.0);
            gradient[plane.site as usize] -= plane.normal * coordinates * f32x4::splat(overlap);
            squares += f64::from(overlap * overlap);
            on_size += f64::from(overlap * plane.per_size);
        }
        (squares, on_size, TICKS_PER_PLANE * self.planes.len() as u64)
    }

    /// Each plane's site, and how far that enters it.
    pub fn overlaps(&self, sites: &[f32x4]) -> impl Iterator<Item = (usize, f32)> {
        (self.planes.iter())
            .map(|plane| (plane.site as usize, plane.overlap(sites, size_of(sites))))
    }
}

fn size_of(sites: &[f32x4]) -> f32 {
    sites[sites.len() - 1].to_array()[2]
}

//! The force field: what the container and the other spheres do to each soft sphere.

use wide::f32x4;

use super::Bed;
use super::bed::{centre_of, lanes, site};
use super::kernel::{BATCH, Batch, measure_overlaps, push_pairs, push_walls, select_touching};
use super::neighbours::{NeighbourList, Strays};
use super::planes::Planes;
use crate::local::decompression::stiffness;
use crate::local::lbfgs::Lanes;
use crate::model::{Axis, Boundary, Carton, Cell, Point, Problem};
use crate::tuning::dynamics::TALL;

pub(super) struct Field {
    pub boundary: Boundary,
    /// One along the axes of each kind.
    pub flat: f32x4,
    periodic: f32x4,
    growth: f32x4,
    slope: f32x4,
    /// The given sides, less their narrowing.
    base: f32x4,
    spheres_per_layer: f64,
    stiffness: f64,
    /// What a carton's limits are narrowed by, and how stiff they are.
    narrowing: f64,
    spheres_per_face: Point,
    /// The piston's force on each sphere under it, and so about the size of an overlap.
    pub pressure: f64,
    /// Whether the piston is held where it is.
    pub held: bool,
    /// The spheres' push on it at the last evaluation.
    on_piston: f64,
    pub neighbours: NeighbourList,
    pub planes: Planes,
    /// Σ overlap² at the last evaluation.
    pub squares: f64,
    touching: Vec<[u32; 2]>,
    batch: Box<Batch>,
    /// Spent since they were last taken.
    pub ticks: u64,
}

impl Field {
    pub fn new(problem: &Problem, skin: f64, slide: f64) -> Self {
        let boundary = &problem.boundary;
        Self {
            boundary: boundary.clone(),
            flat: lanes(boundary.along(Axis::Flat)),
            periodic: lanes(boundary.along(Axis::Periodic)),
            growth: lanes(boundary.growth),
            slope: lanes(boundary.slope),
            base: lanes(boundary.base),
            spheres_per_layer: problem.spheres_per_layer(),
            stiffness: stiffness(problem),
            narrowing: 0.0,
            spheres_per_face: problem.spheres_per_face(),
            pressure: 0.0,
            held: false,
            on_piston: 0.0,
            neighbours: NeighbourList::new(skin),
            planes: Planes::new(slide),
            squares: 0.0,
            touching: Vec::new(),
            batch: Box::new([Default::default(); BATCH]),
            ticks: 0,
        }
    }

    /// The piston's force, which turns sizes into energies.
    pub fn force(&self) -> f64 {
        self.pressure * self.spheres_per_layer
    }

    /// A piston as heavy as the spheres that it rests on answers as fast as they do.
    pub fn piston_masses(&self) -> Point {
        match self.boundary.carton {
            Some(_) => self.spheres_per_face,
            None => [
                f64::INFINITY,
                f64::INFINITY,
                self.spheres_per_layer.max(1.0),
            ],
        }
    }

    pub fn take_ticks(&mut self) -> u64 {
        std::mem::take(&mut self.ticks)
    }

    /// The overlaps' energy at the last evaluation, as a size.
    pub fn strain_size(&self) -> f64 {
        0.5 * self.squares / self.force()
    }

    /// Takes the given sides to be smaller by this share.
    pub fn narrow(&mut self, share: f64) {
        self.narrowing = share;
        self.base = lanes(self.boundary.base.map(|side| side * (1.0 - share)));
    }

    /// The bounding box.
    pub fn sides(&self, sites: &[f32x4]) -> f32x4 {
        let size = f32x4::splat(sites[sites.len() - 1].to_array()[2]);
        self.base + self.slope * size + Bed::widening(sites)
    }

    /// The least margin that the coordinates' precision can show.
    pub fn rounding(&self, sites: &[f32x4]) -> f64 {
        const ROUNDINGS: f64 = 4.0;
        let longest = centre_of(self.sides(sites)).into_iter().fold(0.0, f64::max);
        ROUNDINGS * longest * f64::from(f32::EPSILON)
    }

    /// A cell that is pushed through zero stays a collapsed one, which no search accepts.
    fn periods(&self, sites: &[f32x4]) -> f32x4 {
        self.sides(sites).fast_max(f32x4::splat(f32::EPSILON)) * self.periodic
    }

    /// Moves the sites that have left a periodic cell back into it.
    pub fn wrap(&mut self, bed: &mut Bed) {
        let cell = Cell(centre_of(self.periods(&bed.sites)));
        if cell.wraps() {
            let count = bed.count();
            for sphere in &mut bed.sites[..count] {
                *sphere -= lanes(cell.shifted([0.0; 3], cell.image_of(centre_of(*sphere))));
            }
            self.ticks += 6 * count as u64;
        }
    }

    /// Renews the list of pairs unless its `strays` are allowed.
    pub fn refresh(&mut self, sites: &[f32x4], strays: Strays) {
        self.ticks += self.neighbours.refresh(sites, self.periods(sites), strays);
        self.ask_walls(sites, false);
    }

    /// Renews the planes of the listed walls: those that may be off at all, if they are to be `exact`.
    pub fn ask_walls(&mut self, sites: &[f32x4], exact: bool) {
        if self.boundary.is_shaped() {
            self.ticks += self.planes.refresh(&self.boundary, sites, exact);
        }
    }

    /// Writes each listed pair's overlap; a gap is negative.
    pub fn measure_pairs(&mut self, sites: &[f32x4], overlaps: &mut [f32]) {
        let periods = self.periods(sites);
        let NeighbourList { pairs, images, .. } = &mut self.neighbours;
        measure_overlaps(images.extend(sites, periods), pairs, overlaps);
    }

    /// Writes the gradient and gives the energy, over the pairs now listed.
    pub fn evaluate(&mut self, sites: &[f32x4], gradient: &mut [f32x4]) -> f64 {
        let cell = (sites, self.periods(sites));
        let NeighbourList { pairs, images, .. } = &mut self.neighbours;
        let on_sides = images.push(cell, gradient, |sites, gradient| {
            self.squares = push_pairs(sites, pairs, &mut self.batch, gradient);
        });
        self.ticks += 5 * pairs.len() as u64 / 2;
        self.add_walls(sites, on_sides, gradient)
    }

    /// The same, and faster where most listed pairs are apart.
    pub fn evaluate_loose(&mut self, sites: &[f32x4], gradient: &mut [f32x4]) -> f64 {
        let (cell, piston) = ((sites, self.periods(sites)), sites.len() as u32 - 1);
        let NeighbourList { pairs, images, .. } = &mut self.neighbours;
        self.touching.resize(pairs.len() + 4, [0; 2]);
        let on_sides = images.push(cell, gradient, |sites, gradient| {
            let touching = select_touching(sites, pairs, piston, &mut self.touching);
            self.squares = push_pairs(sites, &self.touching[..touching], &mut self.batch, gradient);
            self.ticks += (3 * pairs.len() + 5 * touching) as u64 / 2;
        });
        self.add_walls(sites, on_sides, gradient)
    }

    fn add_walls(&mut self, sites: &[f32x4], on_periods: f32x4, gradient: &mut [f32x4]) -> f64 {
        let (piston, spheres) = sites.split_last().expect("there is a piston");
        let sides = self.sides(sites);
        let (squares, on_far_walls) = push_walls(spheres, (sides, self.flat), gradient);
        self.squares += squares;
        let mut on_piston = ((on_far_walls + on_periods) * self.slope).total();
        if let Some(wall) = self.boundary.curved {
            let [squares, pushes] = wall.push(spheres, sides.to_array()[0], gradient);
            self.squares += squares.total();
            // The wall moves half as far as the width grows.
            on_piston += 0.5 * self.boundary.slope[0] * pushes.total();
        }
        if self.boundary.is_shaped() {
            let (squares, on_size, ticks) = self.planes.push(sites, gradient);
            self.squares += squares;
            on_piston += on_size;
            self.ticks += ticks;
        }
        self.on_piston = on_piston;
        let slope = if self.held {
            0.0
        } else {
            self.force() - on_piston
        };
        gradient[spheres.len()] = site([0.0, 0.0, slope as f32], 0.0);
        self.ticks += 2 * spheres.len() as u64 + 30;
        let size = match self.boundary.carton {
            Some(carton) if !self.held => {
                let (size, slopes) = self.press_carton(&carton, centre_of(sides));
                gradient[spheres.len()] = lanes(slopes) - on_far_walls;
                size
            }
            _ => centre_of(*piston)[2],
        };
        0.5 * self.squares + self.force() * size
    }

    /// A carton's size, and the force inwards on each far wall: one pressure, and a spring at a limit.
    fn press_carton(&mut self, carton: &Carton, sides: Point) -> (f64, Point) {
        let area = self.boundary.area(0.0);
        let mut slopes = carton.areas(sides).map(|face| self.force() * face / area);
        for axis in 0..3 {
            let excess = (sides[axis] - carton.limits[axis] * (1.0 - self.narrowing)).max(0.0);
            slopes[axis] += self.spheres_per_face[axis] * excess;
            self.squares += self.spheres_per_face[axis] * excess * excess;
        }
        (carton.volume(sides) / area, slopes)
    }

    /// Stretches or squeezes a large bed as a whole, towards the stress that the piston asks for.
    pub fn even_out(&mut self, bed: &mut Bed, gradient: &[f32x4], temperature: f64) {
        if bed.size() < TALL || self.held || self.boundary.carton.is_some() {
            return;
        }
        let stress = self.stress(bed, gradient);
        let strain = self.strain_for(stress, bed.size(), bed.count(), temperature);
        bed.stretch(self.boundary.growth, strain);
    }

    /// The mean of force times length along the free axes, for a sphere, from the last evaluation.
    pub fn stress(&mut self, bed: &Bed, gradient: &[f32x4]) -> f64 {
        let spheres = bed.sites[..bed.count()].iter().zip(gradient);
        let moments = spheres.map(|(&site, &slope)| (site * slope * self.growth).total());
        self.ticks += 2 * bed.count() as u64;
        (self.on_piston * bed.size() - moments.sum::<f64>()) / bed.count() as f64
    }

    /// The strain that takes `count` spheres towards the stress that the piston asks for, and never
    /// beyond it.
    pub fn strain_for(&self, stress: f64, size: f64, count: usize, temperature: f64) -> f64 {
        let axes = self.boundary.free_axes();
        let excess = stress + axes * temperature - self.force() * size / count as f64;
        excess / self.stiffness
    }
}

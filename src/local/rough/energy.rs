//! The overlap energy with multipliers, as in `penalty.rs`, for a walled box in single precision.
//!
//! Spheres are numbered by a byte and their arrays have 256 places, so no index is ever checked.

use std::hint::black_box;

use wide::f32x4;

use crate::local::lbfgs::Lanes;
use crate::model::Problem;

const PLACES: usize = 256;
/// The last place is for the pairs that pad a block.
pub(super) const MOST_SPHERES: usize = PLACES - 1;
const PADDING: [u8; 2] = [MOST_SPHERES as u8; 2];
/// Pairs are listed while their gap is under this.
const SKIN: f32 = 0.4;
/// The list is renewed once a sphere has moved this far along an axis, and before each update of
/// the multipliers. In between, two that fly at each other may overlap unseen for a step or two.
const LEASH: f32 = 0.28;
/// The lid's move for each unit of its variable. It has many contacts, and would set the step.
const LID_SCALE: f32 = 0.5;
/// Keeps the division finite where centres coincide.
const TINY: f32 = 1e-12;
/// The measured costs.
const TICKS_PER_BLOCK: u64 = 7;
const TICKS_PER_SPHERE: u64 = 3;
const TICKS_PER_LISTED_PAIR: u64 = 5;
const PAIRS_PER_TICK: usize = 3;

/// Four pairs.
#[derive(Clone, Copy, Default)]
struct Block {
    pairs: [[u8; 2]; 4],
    /// The sum of the radii and the multiplier.
    reach: f32x4,
}

#[derive(Clone, Copy, Default)]
struct Sphere {
    /// In the three coordinates' lanes.
    radius: f32x4,
    /// The least centre and, from the far corner, the greatest that the walls do not push.
    free: [f32x4; 2],
    listed_at: f32x4,
}

/// The variables are a centre for each sphere, then the lid.
pub(super) struct Energy {
    /// The lid's force.
    pub force: f32,
    /// Heights count from here, which keeps the energy small enough to show small gains.
    pub height_origin: f32,
    /// Spent since the owner last took them.
    pub ticks: u64,
    base: f32x4,
    spheres: Vec<Sphere>,
    blocks: Vec<Block>,
    /// For each block, the pairs' separations, and the force for each unit of them.
    pushes: Vec<([f32x4; 4], f32x4)>,
    /// The sum of the radii and the multiplier for every two spheres, in a row for the later one.
    reaches: Vec<f32>,
    pairs: Vec<[u8; 2]>,
    /// Four centres in each, by coordinate.
    columns: Vec<[f32x4; 3]>,
    centres: Box<[f32x4; PLACES]>,
    gradient: Box<[f32x4; PLACES]>,
}

/// What an update of the multipliers found.
pub(super) struct Update {
    /// The largest overlap, or gap at a contact that was loaded.
    pub violation: f32,
    /// The height that hard spheres would have here, to first order in the overlaps.
    pub hard_height: f64,
}

impl Energy {
    pub fn new(problem: &Problem) -> Self {
        let [length, width, _] = problem.boundary.base.map(|side| side as f32);
        let sphere = |&radius: &f64| Sphere {
            radius: f32x4::from([radius as f32, radius as f32, radius as f32, 0.0]),
            ..Sphere::default()
        };
        let count = problem.count();
        Self {
            force: 0.0,
            height_origin: 0.0,
            ticks: 0,
            base: f32x4::from([length, width, 0.0, 0.0]),
            spheres: problem.radii.iter().map(sphere).collect(),
            blocks: Vec::new(),
            pushes: Vec::new(),
            reaches: vec![0.0; count * count.next_multiple_of(4)],
            pairs: Vec::new(),
            columns: vec![Default::default(); count.div_ceil(4)],
            centres: Box::new([f32x4::ZERO; PLACES]),
            gradient: Box::new([f32x4::ZERO; PLACES]),
        }
    }

    /// The lid's variable at a height.
    pub fn lid_at(height: f32) -> f32x4 {
        f32x4::from([0.0, 0.0, height / LID_SCALE, 0.0])
    }

    pub fn height(variables: &[f32x4]) -> f32 {
        LID_SCALE * variables[variables.len() - 1].as_array()[2]
    }

    /// Clears the multipliers.
    pub fn reset(&mut self, variables: &[f32x4], force: f32) {
        self.force = force;
        let row_length = self.row_length();
        for (later, row) in self.reaches.chunks_mut(row_length).enumerate() {
            let radius = self.spheres[later].radius.as_array()[0];
            for (reach, earlier) in row.iter_mut().zip(&self.spheres[..later]) {
                *reach = radius + earlier.radius.as_array()[0];
            }
        }
        for sphere in &mut self.spheres {
            sphere.free = [sphere.radius; 2];
        }
        self.list_pairs(variables);
    }

    /// Writes the gradient, and gives the energy.
    #[inline]
    pub fn evaluate(&mut self, variables: &[f32x4], gradient: &mut [f32x4]) -> f32 {
        let count = self.spheres.len();
        let lid = variables[count] * f32x4::splat(LID_SCALE);
        let far_corner = self.base + lid;
        // V8 builds a constant vector anew at each use, but keeps a variable in a register.
        let zero = black_box(f32x4::ZERO);
        let (mut squares, mut on_far_walls, mut moved) = (zero, zero, zero);
        let places = self.centres.iter_mut().zip(self.gradient.iter_mut());
        for ((sphere, &centre), (copy, gradient)) in self.spheres.iter().zip(variables).zip(places)
        {
            let near = (sphere.free[0] - centre).fast_max(zero);
            let far = (centre - far_corner + sphere.free[1]).fast_max(zero);
            squares += near * near + far * far;
            on_far_walls += far;
            let away = centre - sphere.listed_at;
            moved = moved.fast_max(away * away);
            (*copy, *gradient) = (centre, far - near);
        }
        if moved.simd_gt(f32x4::splat(LEASH * LEASH)).any() {
            self.list_pairs(variables);
        }
        squares += self.push_pairs();
        gradient[..count].copy_from_slice(&self.gradient[..count]);
        gradient[count] = f32x4::from([
            0.0,
            0.0,
            LID_SCALE * (self.force - on_far_walls.as_array()[2]),
            0.0,
        ]);
        self.ticks += TICKS_PER_BLOCK * self.blocks.len() as u64 + TICKS_PER_SPHERE * count as u64;
        0.5 * squares.total() as f32 + self.force * (lid.as_array()[2] - self.height_origin)
    }

    /// Adds the pairs' part of the gradient, and gives their overlaps squared.
    ///
    /// Two loops, because in a single one the additions would wait for each root and division.
    #[inline(always)]
    fn push_pairs(&mut self) -> f32x4 {
        let [zero, tiny] = black_box([f32x4::ZERO, f32x4::splat(TINY)]);
        let (centres, gradient) = (&*self.centres, &mut *self.gradient);
        let mut squares = zero;
        for (block, (apart, scales)) in self.blocks.iter().zip(&mut self.pushes) {
            *apart = separations(centres, block);
            let distance = lengths(*apart, tiny);
            let push = (block.reach - distance).fast_max(zero);
            squares += push * push;
            *scales = push / distance;
        }
        for (block, (apart, scales)) in self.blocks.iter().zip(&self.pushes) {
            for lane in 0..4 {
                let force = apart[lane] * f32x4::splat(scales.as_array()[lane]);
                gradient[usize::from(block.pairs[lane][0])] -= force;
                gradient[usize::from(block.pairs[lane][1])] += force;
            }
        }
        squares
    }

    /// Sets each multiplier to its contact's force, and then makes the spheres stiffer by a factor.
    pub fn update_multipliers(&mut self, variables: &[f32x4], stiffening: f32) -> Update {
        let count = self.spheres.len();
        self.centres[..count].copy_from_slice(&variables[..count]);
        self.list_pairs(variables);
        let lid = variables[count] * f32x4::splat(LID_SCALE);
        let (mut violation, mut stored) = (f32x4::ZERO, f32x4::ZERO);
        let share = f32x4::splat(1.0 / stiffening);
        let mut update = |reach: &mut f32x4, touching: f32x4, distance: f32x4| {
            let force = (*reach - distance).fast_max(f32x4::ZERO);
            violation = violation.fast_max((force - (*reach - touching)).abs());
            stored += force * (touching - distance);
            *reach = touching + force * share;
        };
        for (sphere, &centre) in self.spheres.iter_mut().zip(variables) {
            update(&mut sphere.free[0], sphere.radius, centre);
            update(&mut sphere.free[1], sphere.radius, self.base + lid - centre);
        }
        let row_length = self.row_length();
        let radius = |index: u8| {
            (self.spheres.get(usize::from(index))).map_or(0.0, |sphere| sphere.radius.as_array()[0])
        };
        for block in &mut self.blocks {
            let touching = block
                .pairs
                .map(|[later, earlier]| radius(later) + radius(earlier));
            let distance = lengths(separations(&self.centres, block), f32x4::splat(TINY));
            update(&mut block.reach, f32x4::from(touching), distance);
            for (pair, reach) in block.pairs.into_iter().zip(block.reach.to_array()) {
                if pair != PADDING {
                    self.reaches[usize::from(pair[0]) * row_length + usize::from(pair[1])] = reach;
                }
            }
        }
        let hard_height = f64::from(lid.as_array()[2]) + stored.total() / f64::from(self.force);
        self.force /= stiffening;
        Update {
            violation: violation.to_array().into_iter().fold(0.0, f32::max),
            hard_height,
        }
    }

    fn row_length(&self) -> usize {
        self.spheres.len().next_multiple_of(4)
    }

    /// Lists the pairs that push or soon may, by trying all of them, four at a time.
    #[inline(never)]
    fn list_pairs(&mut self, variables: &[f32x4]) {
        let (count, row_length) = (self.spheres.len(), self.row_length());
        let columns = &mut self.columns;
        for (column, first) in columns.iter_mut().zip((0..count).step_by(4)) {
            let centres = std::array::from_fn(|lane| variables[count.min(first + lane)]);
            let [x, y, z, _] = f32x4::transpose(centres);
            *column = [x, y, z];
        }
        let skin = f32x4::splat(SKIN);
        self.pairs.clear();
        for (later, row) in self.reaches.chunks(row_length).enumerate() {
            self.spheres[later].listed_at = variables[later];
            let [x, y, z, _] = variables[later].to_array().map(f32x4::splat);
            let row = &row.as_chunks::<4>().0[..later.div_ceil(4)];
            for (word, (reaches, columns)) in row.chunks(16).zip(columns.chunks(16)).enumerate() {
                let mut near = 0_u64;
                for (reach, column) in reaches.iter().zip(columns).rev() {
                    let [x, y, z] = [column[0] - x, column[1] - y, column[2] - z];
                    let range = f32x4::from(*reach) + skin;
                    near = near << 4
                        | u64::from((x * x + y * y + z * z).simd_lt(range * range).to_bitmask());
                }
                while near != 0 {
                    let earlier = 64 * word + near.trailing_zeros() as usize;
                    if earlier >= later {
                        break;
                    }
                    self.pairs.push([later as u8, earlier as u8]);
                    near &= near - 1;
                }
            }
        }
        // Pairs of one sphere go to different blocks, or each addition would wait for the last.
        let block_count = self.pairs.len().div_ceil(4);
        self.pairs.resize(4 * block_count, PADDING);
        self.blocks.clear();
        self.blocks.extend((0..block_count).map(|block| {
            let pairs: [[u8; 2]; 4] =
                std::array::from_fn(|lane| self.pairs[lane * block_count + block]);
            let reach = |[later, earlier]: [u8; 2]| {
                let place = usize::from(later) * row_length + usize::from(earlier);
                self.reaches.get(place).copied().unwrap_or_default()
            };
            Block {
                pairs,
                reach: f32x4::from(pairs.map(reach)),
            }
        }));
        self.pushes
            .resize(self.pushes.len().max(block_count), Default::default());
        self.ticks += TICKS_PER_LISTED_PAIR * self.pairs.len() as u64
            + (count * count / PAIRS_PER_TICK) as u64;
    }
}

#[inline(always)]
fn separations(centres: &[f32x4; PLACES], block: &Block) -> [f32x4; 4] {
    let apart = |lane: usize| {
        centres[usize::from(block.pairs[lane][0])] - centres[usize::from(block.pairs[lane][1])]
    };
    [apart(0), apart(1), apart(2), apart(3)]
}

#[inline(always)]
fn lengths(separations: [f32x4; 4], tiny: f32x4) -> f32x4 {
    let [x, y, z, _] = f32x4::transpose(separations);
    ((x * x + y * y) + (z * z + tiny)).sqrt()
}

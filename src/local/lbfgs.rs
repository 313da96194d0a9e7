//! Limited-memory BFGS, one iteration a call, for single and double precision alike.

use std::ops::{Add, Mul, Sub};

use wide::{f32x4, f64x4};

/// Four numbers that are worked on together: a sphere's three coordinates, and one to spare.
pub(crate) trait Lanes:
    Copy + Default + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    fn repeat(value: f64) -> Self;
    /// Adds the lanes in a fixed order, which a target's own reduction does not promise.
    fn total(self) -> f64;
}

impl Lanes for f32x4 {
    fn repeat(value: f64) -> Self {
        Self::splat(value as f32)
    }

    fn total(self) -> f64 {
        let [first, second, third, fourth] = self.to_array();
        f64::from((first + second) + (third + fourth))
    }
}

impl Lanes for f64x4 {
    fn repeat(value: f64) -> Self {
        Self::splat(value)
    }

    fn total(self) -> f64 {
        let [first, second, third, fourth] = self.to_array();
        (first + second) + (third + fourth)
    }
}

/// A step is taken if it gains this share of what its slope promised.
const SUFFICIENT_DECREASE: f64 = 1e-4;
/// A step that overshoots is cut to no less than this share of itself.
const SHORTEST_CUT: f64 = 0.1;
const MOST_CUTS: usize = 12;
/// The first step, as a multiple of the gradient: stable for contacts of unit stiffness.
const FIRST_SCALE: f64 = 0.25;
/// Where no curvature is met, as when the lid falls freely, the next step is this much longer.
const FREE_GROWTH: f64 = 3.0;

#[derive(Clone, Default)]
struct Memory<V> {
    step: Vec<V>,
    change: Vec<V>,
    inverse_curvature: f64,
    weight: f64,
}

/// The optimiser's memory. Allocates only when the number of variables grows.
#[derive(Clone)]
pub(crate) struct Lbfgs<V> {
    /// Oldest first.
    memories: Vec<Memory<V>>,
    remembered: usize,
    scale: f64,
    gradient: Vec<V>,
    next_gradient: Vec<V>,
    direction: Vec<V>,
    pub value: f64,
}

impl<V: Lanes> Lbfgs<V> {
    pub fn new(depth: usize) -> Self {
        Self {
            memories: vec![Memory::default(); depth],
            remembered: 0,
            scale: FIRST_SCALE,
            gradient: Vec::new(),
            next_gradient: Vec::new(),
            direction: Vec::new(),
            value: 0.0,
        }
    }

    /// Forgets the past and starts at `point`. `objective` writes the gradient and gives the value.
    pub fn start(&mut self, point: &[V], mut objective: impl FnMut(&[V], &mut [V]) -> f64) {
        let histories = self
            .memories
            .iter_mut()
            .flat_map(|memory| [&mut memory.step, &mut memory.change]);
        for vector in histories.chain([
            &mut self.gradient,
            &mut self.next_gradient,
            &mut self.direction,
        ]) {
            vector.resize(point.len(), V::default());
        }
        self.remembered = 0;
        self.scale = FIRST_SCALE;
        self.value = objective(point, &mut self.gradient);
    }

    pub fn gradient(&self) -> &[V] {
        &self.gradient
    }

    pub fn gradient_squared(&self) -> f64 {
        dot(&self.gradient, &self.gradient)
    }

    /// Moves `point` downhill by at most `longest`; false, and unmoved, where no step helps.
    pub fn iterate(
        &mut self,
        point: &mut [V],
        longest: f64,
        mut objective: impl FnMut(&[V], &mut [V]) -> f64,
    ) -> bool {
        self.choose_direction();
        let slope = -dot(&self.direction, &self.gradient);
        if slope >= 0.0 || slope.is_nan() {
            return self.forget();
        }
        let mut length = (longest / dot(&self.direction, &self.direction).sqrt()).min(1.0);
        let mut moved = 0.0;
        for _ in 0..MOST_CUTS {
            add_multiple(point, moved - length, &self.direction);
            moved = length;
            let value = objective(point, &mut self.next_gradient);
            let end_slope = -dot(&self.direction, &self.next_gradient);
            // Near the minimum, rounding hides the gain in the value, but the slopes still show it.
            if value - self.value <= SUFFICIENT_DECREASE * length * slope
                || (end_slope <= -0.5 * slope && self.is_level(value))
            {
                self.remember(length, length * (end_slope - slope));
                self.value = value;
                return true;
            }
            length *= (slope / (slope - end_slope)).clamp(SHORTEST_CUT, 0.5);
            if length.is_nan() {
                break;
            }
        }
        add_multiple(point, moved, &self.direction);
        self.forget()
    }

    fn is_level(&self, value: f64) -> bool {
        const ROUNDING: f64 = 1e-6;
        value - self.value <= ROUNDING * self.value.abs()
    }

    /// Falls back on steepest descent; false if that is what just failed.
    fn forget(&mut self) -> bool {
        self.scale = FIRST_SCALE;
        std::mem::take(&mut self.remembered) > 0
    }

    /// The two-loop recursion; the step is minus `direction`.
    fn choose_direction(&mut self) {
        self.direction.copy_from_slice(&self.gradient);
        let memories = &mut self.memories[..self.remembered];
        for memory in memories.iter_mut().rev() {
            memory.weight = memory.inverse_curvature * dot(&memory.step, &self.direction);
            add_multiple(&mut self.direction, -memory.weight, &memory.change);
        }
        let scale = V::repeat(self.scale);
        self.direction
            .iter_mut()
            .for_each(|value| *value = *value * scale);
        for memory in memories {
            let correction =
                memory.weight - memory.inverse_curvature * dot(&memory.change, &self.direction);
            add_multiple(&mut self.direction, correction, &memory.step);
        }
    }

    fn remember(&mut self, length: f64, curvature: f64) {
        std::mem::swap(&mut self.gradient, &mut self.next_gradient);
        if curvature <= 0.0 {
            self.scale *= if length == 1.0 { FREE_GROWTH } else { 1.0 };
            return;
        }
        if self.remembered == self.memories.len() {
            self.memories.rotate_left(1);
            self.remembered -= 1;
        }
        let memory = &mut self.memories[self.remembered];
        let multiple = V::repeat(-length);
        for (step, &direction) in memory.step.iter_mut().zip(&self.direction) {
            *step = direction * multiple;
        }
        for ((change, &new), &old) in memory
            .change
            .iter_mut()
            .zip(&self.gradient)
            .zip(&self.next_gradient)
        {
            *change = new - old;
        }
        let change_squared = dot(&memory.change, &memory.change);
        if change_squared > 0.0 {
            memory.inverse_curvature = 1.0 / curvature;
            self.scale = curvature / change_squared;
            self.remembered += 1;
        }
    }
}

/// Four running sums, so that the additions do not wait for each other.
fn dot<V: Lanes>(first: &[V], second: &[V]) -> f64 {
    let mut sums = [V::default(); 4];
    let (first_blocks, first_rest) = first.as_chunks::<4>();
    let (second_blocks, second_rest) = second.as_chunks::<4>();
    for (one, other) in first_blocks.iter().zip(second_blocks) {
        sums = std::array::from_fn(|lane| sums[lane] + one[lane] * other[lane]);
    }
    let rest = first_rest
        .iter()
        .zip(second_rest)
        .fold(sums[0], |sum, (&one, &other)| sum + one * other);
    ((rest + sums[1]) + (sums[2] + sums[3])).total()
}

fn add_multiple<V: Lanes>(target: &mut [V], multiple: f64, source: &[V]) {
    let multiple = V::repeat(multiple);
    for (target, &source) in target.iter_mut().zip(source) {
        *target = *target + source * multiple;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reaches_the_floor_of_rosenbrocks_valley_in_few_evaluations() {
        let mut evaluations = 0;
        let mut objective = |point: &[f64x4], gradient: &mut [f64x4]| {
            evaluations += 1;
            let [x, y, ..] = point[0].to_array();
            let bend = y - x * x;
            gradient[0] = f64x4::from([2.0 * (x - 1.0) - 400.0 * x * bend, 200.0 * bend, 0.0, 0.0]);
            (1.0 - x) * (1.0 - x) + 100.0 * bend * bend
        };
        let mut point = [f64x4::from([-1.2, 1.0, 0.0, 0.0])];
        let mut optimiser = Lbfgs::new(6);
        optimiser.start(&point, &mut objective);
        while optimiser.gradient_squared() > 1e-20
            && optimiser.iterate(&mut point, 1.0, &mut objective)
        {}
        let [x, y, ..] = point[0].to_array();
        assert!((x - 1.0).abs() < 1e-8 && (y - 1.0).abs() < 1e-8);
        assert!(evaluations < 150, "{evaluations}");
    }
}

//! Limited-memory BFGS in its compact form, for few variables.
//!
//! The two-loop recursion makes four passes for each remembered step, and each waits for the sum
//! of the last. Here it runs on a table of inner products, and an iteration is two passes in all.

use std::array::from_fn;

use wide::f32x4;

use crate::local::lbfgs::Lanes;

/// The steps that are remembered.
const DEPTH: usize = 4;
/// A step is taken if it gains this share of what its slope promised.
const SUFFICIENT_DECREASE: f32 = 1e-4;
/// A step that overshoots is cut to no less than this share of itself.
const SHORTEST_CUT: f32 = 0.1;
const MOST_CUTS: usize = 8;
/// The first step, as a multiple of the gradient: stable for contacts of unit stiffness.
const FIRST_SCALE: f32 = 0.25;
/// Where no curvature is met, as when the lid falls freely, the next step is this much longer.
const FREE_GROWTH: f32 = 3.0;

/// What is remembered of one variable, by slot.
#[derive(Clone, Copy, Default)]
struct Past {
    steps: [f32x4; DEPTH],
    /// Of the gradient, over each step.
    changes: [f32x4; DEPTH],
}

/// The inner products of the gradient.
#[derive(Clone, Copy, Default)]
struct Products {
    steps: [f32; DEPTH],
    changes: [f32; DEPTH],
    own: f32,
}

#[derive(Default)]
pub(super) struct Optimiser {
    past: Vec<Past>,
    gradient: Vec<f32x4>,
    next_gradient: Vec<f32x4>,
    products: Products,
    /// Each step with its own change and the later ones.
    step_change: [[f32; DEPTH]; DEPTH],
    change_change: [[f32; DEPTH]; DEPTH],
    /// Zero for a slot that holds nothing.
    inverse_curvatures: [f32; DEPTH],
    /// The slot of the oldest step, which the next one takes.
    oldest: usize,
    scale: f32,
    value: f32,
}

impl Optimiser {
    /// Forgets the past, and prepares for this many variables.
    pub fn reset(&mut self, count: usize) {
        self.past.clear();
        self.past.resize(count, Past::default());
        self.gradient.resize(count, f32x4::ZERO);
        self.next_gradient.resize(count, f32x4::ZERO);
        self.oldest = 0;
        self.forget();
    }

    /// Takes up a new objective, with the curvature of the last.
    /// `objective` writes the gradient and gives the value.
    pub fn start(
        &mut self,
        point: &[f32x4],
        mut objective: impl FnMut(&[f32x4], &mut [f32x4]) -> f32,
    ) {
        self.value = objective(point, &mut self.next_gradient);
        self.inverse_curvatures[self.oldest] = 0.0;
        self.products = self.measure().0;
        std::mem::swap(&mut self.gradient, &mut self.next_gradient);
    }

    pub fn gradient_squared(&self) -> f32 {
        self.products.own
    }

    /// Moves `point` downhill by at most `longest`; false, and unmoved, where no step helps.
    #[inline]
    pub fn iterate(
        &mut self,
        point: &mut [f32x4],
        longest: f32,
        mut objective: impl FnMut(&[f32x4], &mut [f32x4]) -> f32,
    ) -> bool {
        let (mut slope, length_squared) = self.step(point);
        let mut whole = length_squared <= longest * longest;
        if !whole {
            slope *= self.shorten(point, longest / length_squared.sqrt());
        }
        for _ in 0..MOST_CUTS {
            if slope >= 0.0 {
                break;
            }
            let value = objective(point, &mut self.next_gradient);
            let (products, change_squared) = self.measure();
            let end_slope = products.steps[self.oldest];
            // Near the minimum, rounding hides the gain in the value, but the slopes still show it.
            if value - self.value <= SUFFICIENT_DECREASE * slope || end_slope <= -0.5 * slope {
                self.remember(products, end_slope - slope, change_squared, whole);
                self.value = value;
                return true;
            }
            whole = false;
            slope *= self.shorten(point, (slope / (slope - end_slope)).max(SHORTEST_CUT));
        }
        self.shorten(point, 0.0);
        self.forget()
    }

    /// Falls back on steepest descent; false if that is what just failed.
    fn forget(&mut self) -> bool {
        self.scale = FIRST_SCALE;
        std::mem::take(&mut self.inverse_curvatures) != [0.0; DEPTH]
    }

    /// The two-loop recursion. Gives the multiples of the steps and of the changes in the next step.
    #[inline(always)]
    fn multiples(&self) -> [[f32; DEPTH]; 2] {
        let slots: [usize; DEPTH] = from_fn(|age| (self.oldest + age) % DEPTH);
        let mut weights = [0.0; DEPTH];
        for age in (0..DEPTH).rev() {
            let slot = slots[age];
            let mut left = self.products.steps[slot];
            for later in (age + 1..DEPTH).rev() {
                left -= weights[later] * self.step_change[slot][slots[later]];
            }
            weights[age] = left * self.inverse_curvatures[slot];
        }
        let mut corrections = [0.0; DEPTH];
        let [mut of_steps, mut of_changes] = [[0.0; DEPTH]; 2];
        for (age, &slot) in slots.iter().enumerate() {
            let mut along = self.products.changes[slot];
            for other in (0..DEPTH).rev() {
                along -= weights[other] * self.change_change[slot][slots[other]];
            }
            along *= self.scale;
            for earlier in 0..age {
                along += corrections[earlier] * self.step_change[slots[earlier]][slot];
            }
            corrections[age] = weights[age] - along * self.inverse_curvatures[slot];
            of_steps[slot] = -corrections[age];
            of_changes[slot] = self.scale * weights[age];
        }
        [of_steps, of_changes]
    }

    /// Takes the whole step and keeps it in the oldest slot. Gives its slope and its length squared.
    #[inline(always)]
    fn step(&mut self, point: &mut [f32x4]) -> (f32, f32) {
        let [of_steps, of_changes] = self.multiples().map(|row| row.map(f32x4::splat));
        let (of_gradient, oldest) = (f32x4::splat(-self.scale), self.oldest % DEPTH);
        let (mut slope, mut length_squared) = (f32x4::ZERO, f32x4::ZERO);
        for ((past, &gradient), at) in self.past.iter_mut().zip(&self.gradient).zip(point) {
            let mut step = gradient * of_gradient;
            for slot in 0..DEPTH {
                step += past.steps[slot] * of_steps[slot] + past.changes[slot] * of_changes[slot];
            }
            past.steps[oldest] = step;
            *at += step;
            slope += step * gradient;
            length_squared += step * step;
        }
        (slope.total() as f32, length_squared.total() as f32)
    }

    /// Takes back all but a share of the step, and gives that share.
    fn shorten(&mut self, point: &mut [f32x4], share: f32) -> f32 {
        for (past, at) in self.past.iter_mut().zip(point) {
            let step = &mut past.steps[self.oldest];
            let shorter = *step * f32x4::splat(share);
            *at += shorter - *step;
            *step = shorter;
        }
        share
    }

    /// Keeps the gradient's change in the oldest slot. Gives the next gradient's products, and
    /// the change squared.
    #[inline(always)]
    fn measure(&mut self) -> (Products, f32) {
        let oldest = self.oldest % DEPTH;
        let mut sums = Past::default();
        let (mut own, mut change_squared) = (f32x4::ZERO, f32x4::ZERO);
        for ((past, &old), &new) in
            (self.past.iter_mut().zip(&self.gradient)).zip(&self.next_gradient)
        {
            let change = new - old;
            past.changes[oldest] = change;
            for slot in 0..DEPTH {
                sums.steps[slot] += past.steps[slot] * new;
                sums.changes[slot] += past.changes[slot] * new;
            }
            own += new * new;
            change_squared += change * change;
        }
        let products = Products {
            steps: sums.steps.map(|sum| sum.total() as f32),
            changes: sums.changes.map(|sum| sum.total() as f32),
            own: own.total() as f32,
        };
        (products, change_squared.total() as f32)
    }

    #[inline(always)]
    fn remember(&mut self, products: Products, curvature: f32, change_squared: f32, whole: bool) {
        std::mem::swap(&mut self.gradient, &mut self.next_gradient);
        let before = std::mem::replace(&mut self.products, products);
        let newest = self.oldest % DEPTH;
        if curvature <= 0.0 || change_squared <= 0.0 {
            self.inverse_curvatures[newest] = 0.0;
            self.scale *= if whole { FREE_GROWTH } else { 1.0 };
            return;
        }
        // A product with the change is the difference of the products with the two gradients.
        for slot in 0..DEPTH {
            self.step_change[slot][newest] = products.steps[slot] - before.steps[slot];
            let product = products.changes[slot] - before.changes[slot];
            self.change_change[slot][newest] = product;
            self.change_change[newest][slot] = product;
        }
        self.change_change[newest][newest] = change_squared;
        self.inverse_curvatures[newest] = 1.0 / curvature;
        self.scale = curvature / change_squared;
        self.oldest = (newest + 1) % DEPTH;
    }
}

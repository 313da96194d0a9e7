//! From a mix and an amount to the radii that a fill places, in an order that may be cut anywhere.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use super::volume::volume_of;
use super::{InstanceError, MAX_SPHERES};

/// About the most of a container that spheres are found to fill, for refusing a fill early.
const LIKELY_DENSITY: f64 = 0.7;
/// A size that would fall a sphere behind within this many turns goes before all others.
const URGENT_TURNS: u64 = 64;

/// How many spheres of a mix go into a whole container.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Amount {
    /// As many as fit.
    Most,
    /// This many, at random and evenly.
    Count(usize),
    /// As many as leave this share of the container empty, at random and evenly.
    Porosity(f64),
}

/// The radii `placed`, then those of the mix. For [`Amount::Most`] they run past what can fit.
pub(super) fn sequence(
    placed: &[f64],
    volume: f64,
    gap: f64,
    mix: &[f64],
    amount: Amount,
) -> Result<Vec<f64>, InstanceError> {
    let mean = |grown: f64| {
        let volumes = mix.iter().map(|radius| volume_of(radius + grown));
        volumes.sum::<f64>() / mix.len() as f64
    };
    let check_count = |count: f64| match count.round() > MAX_SPHERES as f64 {
        true => Err(InstanceError::TooManyToFill { count }),
        false => Ok(()),
    };
    let mut turns = Turns::new(mix);
    // Going on from an earlier fill of this mix, the proportions hold for the whole.
    if !turns.by_ref().take(placed.len()).eq(placed.iter().copied()) {
        turns = Turns::new(mix);
    }
    let mut radii = placed.to_vec();
    let mut fill_up = |room: f64, grown: f64, share_of_last: f64| {
        let volumes = placed.iter().map(|radius| volume_of(radius + grown));
        let mut left = room - volumes.sum::<f64>();
        for radius in turns.by_ref() {
            let own = volume_of(radius + grown);
            if left < share_of_last * own && !radii.is_empty() {
                break;
            }
            left -= own;
            radii.push(radius);
        }
    };
    match amount {
        Amount::Most => {
            check_count(LIKELY_DENSITY * volume / mean(gap / 2.0))?;
            fill_up(volume, gap / 2.0, 0.0);
        }
        Amount::Porosity(porosity) => {
            if !(porosity > 0.0 && porosity < 1.0) {
                return Err(InstanceError::BadPorosity { porosity });
            }
            check_count((1.0 - porosity) * volume / mean(0.0))?;
            fill_up((1.0 - porosity) * volume, 0.0, 0.5);
            check_count(radii.len() as f64)?;
        }
        Amount::Count(count) => {
            let least = placed.len().max(1);
            if count < least {
                return Err(InstanceError::BadCount { count, least });
            }
            if count > MAX_SPHERES {
                return Err(InstanceError::TooManySpheres { count });
            }
            radii.extend(turns.take(count - placed.len()));
        }
    }
    Ok(radii)
}

/// A turn, the size that it is for, and how many of that size were out by then.
type Queue = BinaryHeap<Reverse<(u64, usize, u64)>>;

/// The sizes of a mix by turns, without end: Balinski and Young's quota method, so that none is
/// ever a sphere ahead or behind. Rare sizes take evenly spread turns within their quotas, since
/// a drawn distribution would otherwise give its tails last.
struct Turns {
    /// Each size, and its count in the mix.
    sizes: Vec<(f64, u64)>,
    total: u64,
    given: Vec<u64>,
    turn: u64,
    waiting: Queue,
    by_deadline: Queue,
    by_preference: Queue,
}

impl Turns {
    fn new(mix: &[f64]) -> Self {
        let mut sorted = mix.to_vec();
        sorted.sort_unstable_by(|one, other| other.total_cmp(one));
        let groups = sorted.chunk_by(|one, other| one == other);
        let sizes: Vec<_> = groups.map(|same| (same[0], same.len() as u64)).collect();
        Self {
            total: mix.len() as u64,
            given: vec![0; sizes.len()],
            turn: 0,
            waiting: (0..sizes.len()).map(|size| Reverse((0, size, 0))).collect(),
            by_deadline: Queue::new(),
            by_preference: Queue::new(),
            sizes,
        }
    }

    /// The turn by which so many spheres of a size are due.
    fn due(&self, size: usize, spheres: u64) -> u64 {
        spheres * self.total / self.sizes[size].1
    }

    fn release(&mut self) {
        const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
        while let Some(&Reverse((first, size, given))) = self.waiting.peek()
            && first <= self.turn
        {
            self.waiting.pop();
            let last = ((given + 1) * self.total).div_ceil(self.sizes[size].1);
            let phase = (0.5 + GOLDEN_RATIO * size as f64).fract();
            let preferred = first + (phase * (last - first) as f64) as u64;
            self.by_deadline.push(Reverse((last, size, given)));
            self.by_preference.push(Reverse((preferred, size, given)));
        }
    }
}

impl Iterator for Turns {
    type Item = f64;

    fn next(&mut self) -> Option<f64> {
        self.release();
        let front = |queue: &mut Queue| loop {
            let &Reverse((turn, size, given)) = queue.peek()?;
            if given == self.given[size] {
                return Some((turn, size));
            }
            queue.pop();
        };
        let (deadline, pressing) = front(&mut self.by_deadline)?;
        let (_, preferred) = front(&mut self.by_preference)?;
        let size = match deadline <= self.turn + URGENT_TURNS {
            true => pressing,
            false => preferred,
        };
        self.given[size] += 1;
        self.turn += 1;
        let given = self.given[size];
        (self.waiting).push(Reverse((self.due(size, given), size, given)));
        Some(self.sizes[size].0)
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::work::random_stream;

    #[test]
    fn every_beginning_is_within_one_sphere_of_each_size() {
        for seed in 0..60 {
            let random = &mut random_stream(seed, 0);
            let sizes = random.random_range(1..[4_u32, 12, 200][seed as usize % 3]);
            let most = [3_u32, 40][seed as usize % 2];
            let counts: Vec<u32> = (0..sizes).map(|_| random.random_range(1..most)).collect();
            let mix: Vec<f64> = (counts.iter().zip(0..))
                .flat_map(|(&count, size)| vec![f64::from(size); count as usize])
                .collect();
            let mut given = vec![0.0; counts.len()];
            for (size, turn) in Turns::new(&mix).zip(1..3000) {
                given[size as usize] += 1.0;
                for (given, &count) in given.iter().zip(&counts) {
                    let share = f64::from(turn * count) / mix.len() as f64;
                    assert!((given - share).abs() <= 1.0, "seed {seed}, turn {turn}");
                }
            }
        }
    }

    #[test]
    fn a_part_of_a_drawn_distribution_has_its_mean() {
        // Rounding gave the small sizes twins, and the large ones none.
        let mix: Vec<f64> = (1..=1000).chain(1..=500).map(f64::from).collect();
        let mean = |radii: &[f64]| radii.iter().sum::<f64>() / radii.len() as f64;
        for count in [100, 400, 1000] {
            let part: Vec<f64> = Turns::new(&mix).take(count).collect();
            assert!((mean(&part) / mean(&mix) - 1.0).abs() < 0.05, "{count}");
        }
    }
}

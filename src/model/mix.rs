//! From a mix and an amount to the radii that a fill places, in an order that may be cut anywhere.

use std::collections::VecDeque;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::volume::volume_of;
use super::{InstanceError, MAX_SPHERES};

/// About the most of a container that spheres are found to fill, for refusing a fill early.
const LIKELY_DENSITY: f64 = 0.7;
/// So many turns ahead, the dealing looks for more spheres being due than there are turns to spare.
const LOOK_AHEAD: usize = 64;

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
pub(crate) fn sequence(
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
    likely_count(placed, volume, gap, amount, LIKELY_DENSITY, mean)?;
    let dealt = deal(mix);
    let mut turns = dealt.iter().copied().cycle();
    // Going on from an earlier fill of this mix, the proportions hold for the whole.
    if !turns.by_ref().take(placed.len()).eq(placed.iter().copied()) {
        turns = dealt.iter().copied().cycle();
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
        Amount::Most => fill_up(volume, gap / 2.0, 0.0),
        Amount::Porosity(porosity) => {
            fill_up((1.0 - porosity) * volume, 0.0, 0.5);
            check_count(radii.len() as f64)?;
        }
        Amount::Count(count) => radii.extend(turns.take(count - placed.len())),
    }
    Ok(radii)
}

/// About how many spheres an amount adds to those `placed`, or why it is refused. As many as fit are
/// taken to fill the share `density` of what is empty. `mean` gives the mean volume of the new
/// spheres, with their radii grown by so much.
pub(crate) fn likely_count(
    placed: &[f64],
    volume: f64,
    gap: f64,
    amount: Amount,
    density: f64,
    mean: impl Fn(f64) -> f64,
) -> Result<f64, InstanceError> {
    let taken = |grown| {
        placed
            .iter()
            .map(|radius| volume_of(radius + grown))
            .sum::<f64>()
    };
    let least = placed.len().max(1);
    let added = match amount {
        Amount::Most => density * (volume - taken(gap / 2.0)) / mean(gap / 2.0),
        Amount::Porosity(porosity) if porosity > 0.0 && porosity < 1.0 => {
            ((1.0 - porosity) * volume - taken(0.0)) / mean(0.0)
        }
        Amount::Porosity(porosity) => return Err(InstanceError::BadPorosity { porosity }),
        Amount::Count(count) if count < least => {
            return Err(InstanceError::BadCount { count, least });
        }
        Amount::Count(count) if count > MAX_SPHERES => {
            return Err(InstanceError::TooManySpheres { count });
        }
        Amount::Count(count) => (count - placed.len()) as f64,
    };
    check_count(placed.len() as f64 + added)?;
    Ok(added.max(0.0))
}

fn check_count(count: f64) -> Result<(), InstanceError> {
    match count.round() > MAX_SPHERES as f64 {
        true => Err(InstanceError::TooManyToFill { count }),
        false => Ok(()),
    }
}

/// The turns in which one sphere of a mix may be dealt, so that its size is never a sphere ahead or behind.
struct Quota {
    radius: f64,
    turns: Range<usize>,
    preferred: f64,
}

/// The mix in an order of which every beginning follows it. Each size keeps its quota (Balinski and
/// Young), and within that neighbouring sizes prefer turns that lie far apart: so the small, the
/// middling and the large all come from the start, even where no two spheres are alike.
fn deal(mix: &[f64]) -> Vec<f64> {
    let mut pending = quotas(mix);
    // How many of the pending spheres must be out before each turn.
    let mut due = vec![0; mix.len() + 1];
    pending.iter().for_each(|quota| due[quota.turns.end] += 1);
    let next = |turn: usize| {
        let (mut ahead, mut owed) = ((turn + 1..=mix.len()).take(LOOK_AHEAD), 0);
        let crowded = ahead.find(|&end| {
            owed += due[end];
            owed >= end - turn
        });
        let may_go = |Quota { turns, .. }: &Quota| {
            turns.start <= turn && crowded.is_none_or(|end| turns.end <= end)
        };
        let place = pending.iter().position(may_go).unwrap_or(0);
        let quota = pending.remove(place).expect("each turn has a sphere");
        due[quota.turns.end] -= 1;
        quota.radius
    };
    (0..mix.len()).map(next).collect()
}

/// By their preferred turns.
fn quotas(mix: &[f64]) -> VecDeque<Quota> {
    const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
    let mut sorted = mix.to_vec();
    sorted.sort_unstable_by(|one, other| other.total_cmp(one));
    let (total, mut quotas) = (mix.len() as u64, Vec::new());
    for (size, same) in sorted.chunk_by(|one, other| one == other).enumerate() {
        let (count, phase) = (
            same.len() as u64,
            (0.5 + GOLDEN_RATIO * size as f64).fract(),
        );
        quotas.extend((0..count).map(|before| Quota {
            radius: same[0],
            turns: (before * total / count) as usize
                ..((before + 1) * total).div_ceil(count) as usize,
            preferred: (before as f64 + phase) / count as f64,
        }));
    }
    quotas.sort_by(|one, other| one.preferred.total_cmp(&other.preferred));
    quotas.into()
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
            for (size, turn) in deal(&mix).into_iter().cycle().zip(1..3000) {
                given[size as usize] += 1.0;
                for (given, &count) in given.iter().zip(&counts) {
                    let share = f64::from(turn * count) / mix.len() as f64;
                    assert!((given - share).abs() <= 1.0, "seed {seed}, turn {turn}");
                }
            }
        }
    }

    #[test]
    fn every_beginning_has_its_share_of_the_spheres_under_any_size() {
        let bell = (0..21_u32)
            .flat_map(|size| vec![f64::from(size); 1 + size.min(20 - size) as usize / 2]);
        let distinct = |count| Vec::from_iter((0..count).map(f64::from));
        for mix in [distinct(8), distinct(64), distinct(300), bell.collect()] {
            let dealt = deal(&mix);
            for &limit in &mix {
                let share =
                    mix.iter().filter(|&&size| size <= limit).count() as f64 / mix.len() as f64;
                let mut under = 0.0;
                for (&size, count) in dealt.iter().zip(1..) {
                    under += f64::from(size <= limit);
                    let excess = under - share * f64::from(count);
                    assert!(excess.abs() < 3.0, "{count} of {}: {excess}", mix.len());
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
            let part = &deal(&mix)[..count];
            assert!((mean(part) / mean(&mix) - 1.0).abs() < 0.05, "{count}");
        }
    }
}

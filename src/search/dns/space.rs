//! The space of sequences: each is the point of its radii in order, and distance is Euclidean.

use std::ops::Range;

use rand::RngExt;

use crate::work::{Meter, Random};

/// The spheres' indices in the order of placing. Equal spheres are interchangeable, so they always
/// come in the instance's order, and two sequences differ only if their radii do.
pub(super) type Sequence = Vec<usize>;

/// A draw ends after this many exchanges for each sphere have been tried.
const TRIES_PER_SPHERE: usize = 4;
/// The measured cost of trying one.
const TICKS_PER_TRY: u64 = 60;
const TICKS_PER_NEAR_TRY: u64 = 15;
/// A draw by few exchanges keeps up to this share of the centre, and goes on with this chance.
const MOST_KEPT: f64 = 0.3;
const ANOTHER_EXCHANGE: f64 = 0.65;

/// A sequence, and the memory in which the next one is drawn.
#[derive(Default)]
pub(super) struct Draw {
    pub sequence: Sequence,
    spare: Vec<usize>,
}

pub(super) struct Space {
    /// Ascending; a sphere's place here is its rank.
    radii: Vec<f64>,
    spheres_by_rank: Vec<usize>,
    ranks_by_sphere: Vec<usize>,
    /// For each rank, the ranks of the same radius.
    equals: Vec<Range<usize>>,
}

impl Space {
    pub fn new(radii: &[f64]) -> Self {
        let mut spheres_by_rank: Vec<usize> = (0..radii.len()).collect();
        spheres_by_rank.sort_by(|&one, &other| radii[one].total_cmp(&radii[other]));
        let radii: Vec<f64> = spheres_by_rank.iter().map(|&index| radii[index]).collect();
        let mut equals = Vec::with_capacity(radii.len());
        for run in radii.chunk_by(|one, other| one == other) {
            let ranks = equals.len()..equals.len() + run.len();
            equals.resize(ranks.end, ranks);
        }
        Self {
            radii,
            ranks_by_sphere: inverse(&spheres_by_rank),
            spheres_by_rank,
            equals,
        }
    }

    /// β: the distance from the ascending order to the descending one, which is the greatest.
    pub fn beta(&self) -> f64 {
        let pairs = self.radii.iter().zip(self.radii.iter().rev());
        norm(pairs.map(|(one, other)| one - other))
    }

    /// The least distance between different sequences: an exchange of the two closest radii.
    pub fn least_distance(&self) -> f64 {
        let distances = self.steps().map(|(_, distance)| distance);
        distances.fold(f64::INFINITY, f64::min)
    }

    /// About the radius at which a search ends: where so few exchanges are left that all their
    /// combinations cannot fill a sample of `lambda` without many repeats.
    pub fn last_radius(&self, lambda: u32) -> f64 {
        let mut steps = Vec::from_iter(self.steps());
        steps.sort_by(|one, other| one.1.total_cmp(&other.1));
        let mut exchanges = 0;
        let suffices = |&&(rank, _): &&(usize, f64)| {
            exchanges += self.equals[rank - 1].len() as u64 * self.equals[rank].len() as u64;
            exchanges >= u64::from(lambda.ilog2())
        };
        (steps.iter().find(suffices)).map_or(self.least_distance(), |step| step.1)
    }

    pub fn distance(&self, one: &Sequence, other: &Sequence) -> f64 {
        let radius = |sphere: usize| self.radii[self.ranks_by_sphere[sphere]];
        norm((one.iter().zip(other)).map(|(&one, &other)| radius(one) - radius(other)))
    }

    /// The sequence with the same radii as an order of the spheres.
    pub fn canonical(&self, order: Vec<usize>) -> Sequence {
        let mut draw = Draw {
            sequence: order,
            spare: Vec::new(),
        };
        self.make_canonical(&mut draw);
        draw.sequence
    }

    fn make_canonical(
        &self,
        Draw {
            sequence,
            spare: taken,
        }: &mut Draw,
    ) {
        taken.clear();
        taken.resize(sequence.len(), 0);
        for sphere in sequence {
            let first = self.equals[self.ranks_by_sphere[*sphere]].start;
            *sphere = self.spheres_by_rank[first + taken[first]];
            taken[first] += 1;
        }
    }

    /// Any sequence, each as likely as another.
    pub fn draw(&self, draw: &mut Draw, random: &mut Random) {
        draw.sequence.clone_from(&self.spheres_by_rank);
        for place in 1..draw.sequence.len() {
            draw.sequence.swap(place, below(place + 1, random));
        }
        self.make_canonical(draw);
    }

    /// A sequence other than `centre` within `radius` of it, which is at least the least distance.
    ///
    /// Uniform draws would all lie at the ball's rim, as it has n − 1 dimensions. So this picks a
    /// distance first, and exchanges pairs of spheres for as long as that brings it nearer.
    pub async fn draw_within(
        &self,
        draw: &mut Draw,
        (centre, radius): (&Sequence, f64),
        random: &mut Random,
        meter: &Meter,
    ) {
        let count = self.radii.len();
        // The rank now standing where each rank stands in the centre.
        let ranks = &mut draw.spare;
        ranks.clear();
        ranks.extend(0..count);
        let share: f64 = random.random();
        let mut left_squared = share * radius * radius;
        let mut moved = false;
        for _ in 0..TRIES_PER_SPHERE * count {
            meter.spend(TICKS_PER_TRY).await;
            let one = below(count, random);
            let Some(other) = self.partner(one, (0.5 * left_squared).sqrt(), random) else {
                continue;
            };
            let now_apart = self.radii[ranks[one]] - self.radii[ranks[other]];
            let gain = 2.0 * now_apart * (self.radii[one] - self.radii[other]);
            if gain > 0.0 && gain <= left_squared {
                ranks.swap(one, other);
                left_squared -= gain;
                moved = true;
            }
        }
        if !moved {
            let [one, other] = self.short_exchange(radius, random);
            ranks.swap(one, other);
        }
        let replace = |&sphere: &usize| self.spheres_by_rank[ranks[self.ranks_by_sphere[sphere]]];
        draw.sequence.clear();
        draw.sequence.extend(centre.iter().map(replace));
        self.make_canonical(draw);
    }

    /// The same within a random share of the radius, so that near distances are common too.
    pub async fn draw_spread(
        &self,
        draw: &mut Draw,
        (centre, radius): (&Sequence, f64),
        random: &mut Random,
        meter: &Meter,
    ) {
        let radius = (radius * random.random::<f64>()).max(self.least_distance());
        self.draw_within(draw, (centre, radius), random, meter)
            .await;
    }

    /// The same by only a few exchanges, and none at the very beginning: so that some of the
    /// centre's extreme point stays as it is.
    pub async fn draw_near(
        &self,
        draw: &mut Draw,
        (centre, radius): (&Sequence, f64),
        random: &mut Random,
        meter: &Meter,
    ) {
        let count = self.radii.len();
        let kept = (random.random::<f64>() * MOST_KEPT * count as f64) as usize;
        let size = |sphere: usize| self.radii[self.ranks_by_sphere[sphere]];
        let sequence = &mut draw.sequence;
        sequence.clone_from(centre);
        let mut left_squared = radius * radius;
        for _ in 0..TRIES_PER_SPHERE * count {
            meter.spend(TICKS_PER_NEAR_TRY).await;
            let [one, other] = [(); 2].map(|()| kept + below(count - kept, random));
            let now_apart = size(sequence[one]) - size(sequence[other]);
            let gain = 2.0 * now_apart * (size(centre[one]) - size(centre[other]));
            if gain > 0.0 && gain <= left_squared {
                sequence.swap(one, other);
                left_squared -= gain;
                if !random.random_bool(ANOTHER_EXCHANGE) {
                    break;
                }
            }
        }
        if sequence == centre {
            return self
                .draw_within(draw, (centre, radius), random, meter)
                .await;
        }
        self.make_canonical(draw);
    }

    /// A rank whose radius differs from this one's, by no more than `reach`.
    fn partner(&self, rank: usize, reach: f64, random: &mut Random) -> Option<usize> {
        let (radius, equals) = (self.radii[rank], &self.equals[rank]);
        let first = self.radii.partition_point(|&other| other < radius - reach);
        let end = self.radii.partition_point(|&other| other <= radius + reach);
        let choices = end - first - equals.len();
        let partner = first + (choices > 0).then(|| below(choices, random))?;
        Some(
            partner
                + if partner < equals.start {
                    0
                } else {
                    equals.len()
                },
        )
    }

    /// Two ranks of neighbouring sizes whose exchange stays within `radius`.
    fn short_exchange(&self, radius: f64, random: &mut Random) -> [usize; 2] {
        let steps = || self.steps().filter(|step| step.1 <= radius);
        let chosen = steps().nth(below(steps().count(), random));
        let (rank, _) = chosen.expect("the radius is at least the least distance");
        [rank - 1, rank].map(|rank| {
            let equals = &self.equals[rank];
            equals.start + below(equals.len(), random)
        })
    }

    /// Each rank that is larger than the one before, with the distance that their exchange makes.
    fn steps(&self) -> impl Iterator<Item = (usize, f64)> {
        let gaps =
            (1..self.radii.len()).map(|rank| (rank, self.radii[rank] - self.radii[rank - 1]));
        gaps.filter(|&(_, gap)| gap > 0.0)
            .map(|(rank, gap)| (rank, norm([gap, gap].into_iter())))
    }
}

fn norm(values: impl Iterator<Item = f64>) -> f64 {
    values.map(|value| value * value).sum::<f64>().sqrt()
}

fn inverse(permutation: &[usize]) -> Vec<usize> {
    let mut inverse = vec![0; permutation.len()];
    for (place, &value) in permutation.iter().enumerate() {
        inverse[value] = place;
    }
    inverse
}

/// Drawn in 32 bits, so that every target draws the same.
fn below(count: usize, random: &mut Random) -> usize {
    random.random_range(0..count as u32) as usize
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::work::random_stream;

    fn draws(space: &Space, radius: f64, count: u32) -> (Sequence, Vec<Sequence>) {
        let (meter, mut random) = (Meter::default(), random_stream(1, 0));
        let mut draw = Draw::default();
        space.draw(&mut draw, &mut random);
        let centre = draw.sequence.clone();
        let next = |_| {
            meter.run(space.draw_within(&mut draw, (&centre, radius), &mut random, &meter));
            draw.sequence.clone()
        };
        let drawn = (0..count).map(next).collect();
        (centre, drawn)
    }

    fn ladder(count: u32) -> Space {
        Space::new(&Vec::from_iter((1..=count).map(f64::from)))
    }

    #[test]
    fn beta_and_the_least_distance_are_those_of_the_definition() {
        let space = Space::new(&[2.0, 5.0, 1.5, 2.0]);
        assert_eq!(space.beta(), (2.0 * 3.5 * 3.5_f64).sqrt());
        assert_eq!(space.least_distance(), 0.5_f64.sqrt());
        assert_eq!(Space::new(&[3.0; 5]).beta(), 0.0);
    }

    #[test]
    fn every_draw_is_another_sequence_within_the_radius() {
        let mut random = random_stream(2, 0);
        let uneven = Space::new(&[(); 40].map(|()| random.random_range(0.001..1.0)));
        let few_sizes = Space::new(&[1.0, 1.0, 1.0, 0.9, 0.1].repeat(6));
        for space in [ladder(2), ladder(30), uneven, few_sizes] {
            let mut radius = space.least_distance();
            while radius <= space.beta() {
                let (centre, drawn) = draws(&space, radius, 40);
                for mut sequence in drawn {
                    let distance = space.distance(&centre, &sequence);
                    assert!(distance > 0.0 && distance <= radius * (1.0 + 1e-12));
                    sequence.sort_unstable();
                    assert!(sequence.into_iter().eq(0..centre.len()));
                }
                radius *= 1.5;
            }
        }
    }

    #[test]
    fn distances_spread_through_the_ball() {
        let space = ladder(50);
        for radius in [0.9, 0.5, 0.1].map(|share| share * space.beta()) {
            let (centre, drawn) = draws(&space, radius, 1000);
            let mut quarters = [0; 4];
            for sequence in &drawn {
                let share = space.distance(&centre, sequence) / radius;
                quarters[((4.0 * share) as usize).min(3)] += 1;
            }
            assert!(
                quarters.iter().all(|count| (30..500).contains(count)),
                "{quarters:?}"
            );
            assert!(quarters[2] + quarters[3] > 500, "{quarters:?}");
        }
    }

    #[test]
    fn exchanging_equal_spheres_makes_no_new_sequence() {
        let space = Space::new(&[1.0, 2.0, 1.0, 2.0, 1.0]);
        let (centre, drawn) = draws(&space, 2.0 * space.beta(), 1000);
        let different: BTreeSet<_> = drawn.into_iter().collect();
        // Two places out of five can be chosen in ten ways, and one is the centre.
        assert_eq!(different.len(), 9);
        assert!(!different.contains(&centre));
    }
}

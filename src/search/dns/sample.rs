//! A sample: λ sequences, each taken to an extreme point and perhaps to a local minimum.

use super::space::Sequence;

/// No method looks past this many of a sample's best.
pub(super) const LEADERS: usize = 10;

/// A sequence that has been tried.
#[derive(Clone)]
pub(super) struct Trial {
    pub sequence: Sequence,
    /// Of its local minimum if it was taken there, else its score.
    pub height: f64,
    /// The height that its sample was scored by.
    pub score: f64,
    /// Of its extreme point.
    pub fingerprint: u64,
}

#[derive(Default)]
pub(super) struct Sample {
    /// Its neighbourhood's.
    pub radius: Option<f64>,
    pub heights: Vec<f64>,
    pub distances: Vec<f64>,
    pub sequences: Vec<Sequence>,
    pub repeats: u32,
    pub mean: f64,
    pub sigma: f64,
    pub chi: f64,
    /// Lowest first.
    pub minima: Vec<f64>,
    /// The best few with different starting points, lowest first.
    pub leaders: Vec<Trial>,
}

impl Sample {
    pub fn best(&self) -> &Trial {
        &self.leaders[0]
    }

    /// Ranks a trial among the leaders.
    pub fn admit(&mut self, trial: Trial) {
        let leaders = &mut self.leaders;
        if leaders
            .iter()
            .all(|leader| leader.fingerprint != trial.fingerprint)
        {
            let rank = leaders.partition_point(|leader| leader.height <= trial.height);
            leaders.insert(rank, trial);
            leaders.truncate(LEADERS);
        }
    }

    /// χ = mean − τσ.
    pub fn score(&mut self, tau: f64) {
        let count = self.heights.len() as f64;
        self.mean = self.heights.iter().sum::<f64>() / count;
        let deviations = self.heights.iter().map(|height| height - self.mean);
        self.sigma = (deviations.map(|value| value * value).sum::<f64>() / count).sqrt();
        self.chi = self.mean - tau * self.sigma;
    }
}

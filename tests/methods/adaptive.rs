//! `dns-adaptive`, checked against the events that report it.

use spherebox::{Event, Method};

use crate::{ladder, run, settings};

struct Sample {
    radius: f64,
    size: usize,
    minima: usize,
}

/// The samples of each round after round 0.
fn rounds(work: u64) -> Vec<Vec<Sample>> {
    let mut settings = settings(Method::DnsAdaptive, 1, work);
    settings.trace = true;
    let mut rounds: Vec<Vec<Sample>> = Vec::new();
    for event in run(&ladder(14, 44.0), &settings, None).events {
        if let Event::Sample {
            round: round @ 1..,
            radius: Some(radius),
            distances,
            minima,
            ..
        } = event
        {
            assert!((distances.iter()).all(|&away| away > 0.0 && away <= radius * (1.0 + 1e-12)));
            rounds.resize_with(round as usize, Vec::new);
            rounds[round as usize - 1].push(Sample {
                radius,
                size: distances.len(),
                minima: minima.len(),
            });
        }
    }
    rounds
}

#[test]
fn neighbourhoods_differ_in_their_parameters_and_thin_out_as_any_budget_is_spent() {
    let [short, long] = [100_000, 300_000].map(rounds);
    assert!(long[0].len() > 2 * short[0].len());
    for rounds in [short, long] {
        let counts = Vec::from_iter(rounds.iter().map(Vec::len));
        assert!(
            counts.iter().rev().is_sorted() && counts[0] > 10,
            "{counts:?}"
        );
        assert_eq!(counts[counts.len() - 1], 2);
        let differ = |by: fn(&Sample) -> f64| {
            (rounds.iter()).any(|round| round.iter().any(|each| by(each) != by(&round[0])))
        };
        assert!(differ(|sample| sample.radius));
        assert!(differ(|sample| sample.size as f64));
        assert!(differ(|sample| sample.minima as f64 / sample.size as f64));
        assert!(rounds[rounds.len() - 1][0].radius < rounds[0][0].radius);
    }
}

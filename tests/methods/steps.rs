//! The paper's steps, checked against the events that report them.

use spherebox::{
    CentreReason, ConvergenceReason, DnsParameters, Event, Instance, Method, Search, Settings,
    Status, StopReason,
};

use crate::{DNS_METHODS, assert_close, ladder, run, settings};

const ROUNDING: f64 = 1e-12;
/// A minimum that may be the best is known to about five digits.
const SAME_MINIMUM: f64 = 1e-5;
const LAMBDA: usize = 12;
const MU: f64 = 0.7;
const TAU: f64 = 2.0;

#[derive(Default)]
struct Round {
    radius: f64,
    samples: Vec<Sample>,
    best: f64,
    improved: bool,
    next_radius: f64,
    centres: Vec<Centre>,
}

struct Sample {
    heights: Vec<f64>,
    distances: Vec<f64>,
    statistics: [f64; 3],
    repeats: u32,
    minima: Vec<f64>,
}

struct Centre {
    reason: CentreReason,
    height: f64,
    sequence: Vec<usize>,
}

/// The first search of a run.
struct Trace {
    rounds: Vec<Round>,
    reason: ConvergenceReason,
    best: f64,
}

fn traced(method: Method, work: u64) -> Settings {
    let mut settings = settings(method, 3, work);
    settings.trace = true;
    (settings.dns.lambda, settings.dns.mu, settings.dns.tau) = (LAMBDA as u32, MU, TAU);
    settings
}

fn first_search(instance: &Instance, settings: &Settings) -> Trace {
    let mut search = Search::new(instance, settings, 0, None).unwrap();
    let working = || (search.status() == Status::Working).then(|| search.step(0.0));
    let mut rounds: Vec<Round> = Vec::new();
    for event in std::iter::from_fn(working).flatten() {
        match (event, rounds.last_mut()) {
            (Event::Round { radius, round, .. }, _) => {
                assert_eq!(round as usize, rounds.len());
                rounds.push(Round {
                    radius,
                    ..Round::default()
                });
            }
            (
                Event::Sample {
                    heights,
                    distances,
                    mean,
                    sigma,
                    chi,
                    repeats,
                    minima,
                    ..
                },
                Some(round),
            ) => {
                let statistics = [mean, sigma, chi];
                round.samples.push(Sample {
                    heights,
                    distances,
                    statistics,
                    repeats,
                    minima,
                });
            }
            (
                Event::Shrink {
                    best,
                    improved,
                    radius,
                    ..
                },
                Some(round),
            ) => {
                (round.best, round.improved, round.next_radius) = (best, improved, radius);
            }
            (
                Event::Centre {
                    reason,
                    height,
                    sequence,
                    ..
                },
                Some(round),
            ) => {
                round.centres.push(Centre {
                    reason,
                    height,
                    sequence,
                });
            }
            (Event::Converged { reason, best, .. }, _) => {
                return Trace {
                    rounds,
                    reason,
                    best,
                };
            }
            _ => {}
        }
    }
    panic!("the search did not converge");
}

fn trace(method: Method) -> Trace {
    first_search(&ladder(12, 36.0), &traced(method, 5_000_000))
}

fn least(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::INFINITY, f64::min)
}

#[test]
fn samples_lie_in_their_neighbourhoods_and_are_scored_by_chi() {
    for (method, neighbourhoods) in DNS_METHODS.into_iter().zip([3, 3, 1]) {
        for (number, round) in trace(method).rounds.iter().enumerate() {
            assert_eq!(
                round.samples.len(),
                if number == 0 { 1 } else { neighbourhoods }
            );
            assert_eq!(round.centres.len(), neighbourhoods);
            for sample in &round.samples {
                assert_eq!(sample.heights.len(), LAMBDA);
                assert_eq!(sample.distances.len(), if number == 0 { 0 } else { LAMBDA });
                let within = |&away: &f64| away > 0.0 && away <= round.radius * (1.0 + ROUNDING);
                assert!(sample.distances.iter().all(within));
                let mean = sample.heights.iter().sum::<f64>() / LAMBDA as f64;
                let squares = sample.heights.iter().map(|height| (height - mean).powi(2));
                let sigma = (squares.sum::<f64>() / LAMBDA as f64).sqrt();
                for (found, expected) in
                    sample
                        .statistics
                        .into_iter()
                        .zip([mean, sigma, mean - TAU * sigma])
                {
                    assert!((found - expected).abs() < ROUNDING * mean);
                }
            }
        }
    }
}

#[test]
fn the_radius_falls_from_beta_by_mu_and_stays_after_an_improvement() {
    for method in DNS_METHODS {
        let Trace { rounds, reason, .. } = trace(method);
        // Twice the squares of 1, 3, … 11.
        assert_close(rounds[0].radius, 572_f64.sqrt(), ROUNDING);
        assert_close(rounds[1].radius, MU * rounds[0].radius, ROUNDING);
        for (earlier, round) in rounds.iter().zip(&rounds[1..]) {
            assert_eq!(round.radius, earlier.next_radius);
            assert!(round.best <= earlier.best);
            assert_eq!(
                round.improved,
                round.best < earlier.best * (1.0 - SAME_MINIMUM)
            );
            let factor = if round.improved { 1.0 } else { MU };
            assert_close(round.next_radius, factor * round.radius, ROUNDING);
        }
        assert!(rounds.iter().any(|round| round.improved), "{method}");
        let last = rounds.last().unwrap();
        assert_eq!(reason, ConvergenceReason::Radius);
        assert!((last.next_radius..=last.radius).contains(&2_f64.sqrt()));
    }
}

#[test]
fn the_centres_follow_the_three_rules() {
    for method in [Method::Dns, Method::DnsEconomy] {
        let rounds = trace(method).rounds;
        for (centre, minimum) in rounds[0].centres.iter().zip(&rounds[0].samples[0].minima) {
            assert_eq!(
                (centre.reason, centre.height),
                (CentreReason::FirstSample, *minimum)
            );
        }
        for (earlier, round) in rounds.iter().zip(&rounds[1..]) {
            let chi = |place: usize| round.samples[place].statistics[2];
            let winner = (0..3)
                .min_by(|&one, &other| chi(one).total_cmp(&chi(other)))
                .unwrap();
            let lowest = round.samples.iter().map(|sample| sample.minima[0]);
            assert_eq!(round.best, lowest.fold(earlier.best, f64::min));
            let [first, second, third] = &round.centres[..] else {
                panic!("there are not three centres");
            };
            assert_eq!(
                (first.reason, first.height),
                (CentreReason::BestSoFar, round.best)
            );
            let old_centre = &earlier.centres[winner].sequence;
            let stays = *old_centre != first.sequence;
            assert_eq!(second.reason == CentreReason::CentreOfLeastChi, stays);
            assert_eq!(second.sequence == *old_centre, stays);
            let sample_best = round.samples[winner].minima[0];
            if third.reason == CentreReason::BestOfLeastChi {
                assert_eq!(third.height, sample_best);
            } else {
                assert_eq!(third.reason, CentreReason::RunnerUpOfLeastChi);
                assert!(first.height == sample_best && third.height >= sample_best);
            }
            // A runner-up passes over no more than the three sequences that were chosen.
            if method == Method::Dns {
                let fourth = round.samples[winner]
                    .minima
                    .get(3)
                    .copied()
                    .unwrap_or(f64::INFINITY);
                let mut runners_up = round
                    .centres
                    .iter()
                    .filter(|centre| centre.reason == CentreReason::RunnerUpOfLeastChi);
                assert!(runners_up.all(|centre| centre.height <= fourth));
            }
            assert_ne!(first.sequence, second.sequence);
            assert!(third.sequence != first.sequence && third.sequence != second.sequence);
        }
    }
}

#[test]
fn each_method_minimises_what_the_paper_says_and_raises_nothing() {
    for method in DNS_METHODS {
        let Trace { rounds, best, .. } = trace(method);
        for sample in rounds.iter().flat_map(|round| &round.samples) {
            let different = LAMBDA - sample.repeats as usize;
            let expected = match method {
                Method::Dns => different,
                Method::DnsEconomy => different.min(2),
                _ => 0,
            };
            assert_eq!(sample.minima.len(), expected);
            assert!(
                sample
                    .minima
                    .first()
                    .is_none_or(|&lowest| lowest <= least(&sample.heights))
            );
        }
        // Only the 2003 method has its local minima still to find after the last round.
        assert_eq!(
            best < rounds.last().unwrap().best,
            method == Method::Dns2003
        );
    }
}

#[test]
fn more_than_twenty_repeats_end_a_search_and_another_begins() {
    let instance = Instance::new(3.9, 3.9, [vec![1.0; 7], vec![0.8]].concat()).unwrap();
    for method in DNS_METHODS {
        let mut settings = traced(method, 40_000);
        settings.dns = DnsParameters::default();
        let trace = first_search(&instance, &settings);
        assert_eq!(trace.reason, ConvergenceReason::Repeats);
        // There are eight sequences.
        assert!(trace.rounds[0].samples[0].repeats >= 42);
        let run = run(&instance, &settings, None);
        assert!(
            run.events
                .iter()
                .any(|event| matches!(event, Event::Search { search: 1, .. }))
        );
        assert_eq!(run.stopped, StopReason::Work);
    }
}

#[test]
fn twenty_repeats_do_not_end_a_search_and_twenty_one_do() {
    let instance = Instance::new(3.9, 3.9, [vec![1.0; 7], vec![0.8]].concat()).unwrap();
    let mut seen = Vec::new();
    for lambda in 21..=30 {
        let mut settings = traced(Method::Dns2003, 1_000_000);
        settings.dns.lambda = lambda;
        let Trace { rounds, reason, .. } = first_search(&instance, &settings);
        let repeats = rounds[0].samples[0].repeats;
        let ended_at_once = rounds.len() == 1 && reason == ConvergenceReason::Repeats;
        assert_eq!(ended_at_once, repeats > 20);
        seen.push(repeats);
    }
    assert!(seen.contains(&20) && seen.contains(&21), "{seen:?}");
}

#[test]
fn the_2003_method_keeps_the_end_of_a_short_budget_for_its_minima() {
    let mut settings = traced(Method::Dns2003, 150_000);
    settings.dns = DnsParameters::default();
    let trace = first_search(&ladder(30, 115.0), &settings);
    assert_eq!(trace.reason, ConvergenceReason::Budget);
    assert!(trace.best < trace.rounds.last().unwrap().best);
}

#[test]
fn equal_radii_get_a_note_and_still_a_good_packing() {
    // Fourteen spheres fit this cube as a face-centred cell, and no lower.
    let side = 2.0 + 2.0 * 2_f64.sqrt();
    let instance = Instance::new(side, side, vec![1.0; 14]).unwrap();
    for method in DNS_METHODS {
        let run = run(&instance, &settings(method, 1, 60_000), None);
        let is_note =
            |event: &&Event| matches!(event, Event::Note { text, .. } if text.contains("equal"));
        assert_eq!(run.events.iter().filter(is_note).count(), 1);
        assert_close(run.best.height, side, SAME_MINIMUM);
    }
}

#[test]
fn a_given_packing_is_settled_before_anything_else() {
    let instance = ladder(20, 70.0);
    let settled = run(&instance, &settings(Method::DnsEconomy, 1, 60_000), None).best;
    let mut lifted = spherebox::Packing::clone(&settled);
    lifted.spheres.iter_mut().for_each(|sphere| sphere.z += 0.5);
    lifted.height += 0.5;
    let lifted = spherebox::verify(&instance, lifted).unwrap();
    for method in DNS_METHODS {
        let resumed = run(&instance, &settings(method, 2, 8000), Some(&lifted));
        assert!(
            resumed.best.height <= settled.height * (1.0 + SAME_MINIMUM),
            "{method}"
        );
    }
}

#[test]
fn parameters_are_refused_only_where_they_make_no_sense() {
    let with = |lambda, mu, tau| {
        let mut settings = settings(Method::Dns, 1, 5000);
        (settings.dns.lambda, settings.dns.mu, settings.dns.tau) = (lambda, mu, tau);
        settings
    };
    for (settings, name) in [
        (with(2, 0.9, 1.5), "lambda"),
        (with(100_001, 0.9, 1.5), "lambda"),
        (with(50, 0.0, 1.5), "mu"),
        (with(50, 1.0, 1.5), "mu"),
        (with(50, f64::NAN, 1.5), "mu"),
        (with(50, 0.9, -0.1), "tau"),
        (with(50, 0.9, f64::INFINITY), "tau"),
    ] {
        assert_eq!(settings.check().unwrap_err().setting, name);
    }
    for mut settings in [with(3, 1e-9, 0.0), with(100_000, 0.999_999, 1e6)] {
        for method in DNS_METHODS {
            settings.method = method;
            assert_eq!(
                run(&ladder(10, 26.0), &settings, None).stopped,
                StopReason::Work
            );
        }
    }
}

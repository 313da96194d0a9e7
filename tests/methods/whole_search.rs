//! A search that runs to its own end, and one that a budget cuts short.

use spherebox::{Budget, Event, Instance, Method, Search, Settings, Status, StopReason};

use crate::{DNS_METHODS, ladder, run, settings};

fn whole(instance: &Instance, method: Method) -> (Search, Vec<Event>) {
    let mut settings = Settings::new(2, Budget::WholeSearch);
    (settings.method, settings.trace) = (method, true);
    (settings.dns.lambda, settings.dns.mu) = (12, 0.7);
    let mut search = Search::new(instance, &settings, 0, None).unwrap();
    // No time is too long for it.
    let working = || (search.status() == Status::Working).then(|| search.step(1e9));
    let events = std::iter::from_fn(working).flatten().collect();
    (search, events)
}

fn notes(events: &[Event]) -> Vec<&str> {
    let texts = events.iter().filter_map(|event| match event {
        Event::Note { text, .. } => Some(text.as_str()),
        _ => None,
    });
    texts.collect()
}

#[test]
fn one_search_is_made_and_certified_and_its_progress_rises_to_the_end() {
    for method in DNS_METHODS.into_iter().chain([Method::DnsAdaptive]) {
        let (search, events) = whole(&ladder(12, 36.0), method);
        assert_eq!(search.status(), Status::Stopped(StopReason::Converged));
        assert!(search.certificate().is_some(), "{method}");
        let ends = events
            .iter()
            .filter(|event| matches!(event, Event::Converged { .. }));
        assert_eq!(ends.count(), 1);
        let shares = Vec::from_iter(events.iter().filter_map(|event| match event {
            Event::Progress { share, .. } => Some(*share),
            _ => None,
        }));
        assert!(
            shares.is_sorted() && shares[0] < 0.3,
            "{method}: {shares:?}"
        );
        assert!(
            (0.85..=1.0).contains(&shares[shares.len() - 1]),
            "{method}: {shares:?}"
        );
        assert_eq!(notes(&events), [""; 0]);
    }
}

#[test]
fn equal_radii_and_two_spheres_have_an_end_too() {
    for radii in [
        vec![1.0; 9],
        vec![1.0, 0.9],
        [vec![1.0; 7], vec![0.8]].concat(),
    ] {
        let instance = Instance::new(3.9, 3.9, radii).unwrap();
        for method in DNS_METHODS.into_iter().chain([Method::DnsAdaptive]) {
            let status = whole(&instance, method).0.status();
            assert!(matches!(
                status,
                Status::Stopped(StopReason::Converged | StopReason::Optimal)
            ));
        }
    }
}

#[test]
fn auto_is_refused() {
    let refusal = Settings::new(1, Budget::WholeSearch).check().unwrap_err();
    assert_eq!(refusal.setting, "whole-search");
}

#[test]
fn a_run_that_is_cut_short_names_its_round() {
    for method in DNS_METHODS {
        let mut settings = settings(method, 1, 60_000);
        settings.trace = true;
        let events = run(&ladder(20, 70.0), &settings, None).events;
        let first_search = events
            .iter()
            .take_while(|event| !matches!(event, Event::Converged { .. }));
        let rounds = first_search.filter(|event| matches!(event, Event::Round { .. }));
        let words = format!("cut the search short in round {},", rounds.count() - 1);
        assert!(
            matches!(notes(&events)[..], [note] if note.contains(&words)),
            "{method}: {:?}",
            notes(&events)
        );
    }
}

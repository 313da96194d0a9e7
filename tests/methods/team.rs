//! Workers that share one of the paper's searches.

use spherebox::{Event, Listener, Method, Run};

use crate::{DNS_METHODS, ladder, settings};

/// The steps that are traced.
#[derive(Default)]
struct Steps(Vec<Event>);

impl Listener for Steps {
    fn events(&mut self, _worker: u32, events: &[Event]) {
        let is_step = |event: &&Event| {
            !matches!(
                event,
                Event::Improved { .. } | Event::Stopped { .. } | Event::Note { .. }
            )
        };
        self.0.extend(events.iter().filter(is_step).cloned());
    }
}

fn steps(method: Method, workers: u32, work: u64) -> Vec<Event> {
    let mut settings = settings(method, 5, work);
    (settings.workers, settings.trace) = (workers, true);
    (settings.dns.lambda, settings.dns.mu) = (20, 0.7);
    let mut steps = Steps::default();
    Run::new(&ladder(12, 36.0), &settings)
        .watch(&mut steps)
        .unwrap();
    steps.0
}

#[test]
fn a_team_makes_the_very_search_of_one_worker_for_the_same_work() {
    const WORK: u64 = 160_000;
    for method in DNS_METHODS {
        let alone = steps(method, 1, WORK);
        let ends = |event: &Event| matches!(event, Event::Converged { .. });
        let first_search = alone.iter().position(ends).unwrap() + 1;
        for workers in [2, 3] {
            let shared = steps(method, workers, WORK);
            assert_eq!(shared[..first_search], alone[..first_search], "{method}");
            // Each has a share of the work, so workers that all tried everything would get less far.
            assert!(3 * shared.len() > 2 * alone.len(), "{method}");
        }
    }
}

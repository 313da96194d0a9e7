//! What `solve`, `fit` and `fill` share: the settings, the search as the user sees it, and its record.

use std::collections::HashSet;
use std::path::Path;
use std::time::Instant;

use spherebox::formats::RunRecord;
use spherebox::{Budget, Event, Instance, Listener, Outcome, Run, Settings, Verified};

use crate::arguments::{MethodArguments, RunArguments};
use crate::console::{self, Progress, rounded};
use crate::failure::Failure;
use crate::input::is_standard;
use crate::interrupt;
use crate::output::resolved;
use crate::trace::Trace;

/// A search whose flags were checked.
pub(crate) struct Plan<'a> {
    pub(crate) settings: Settings,
    arguments: &'a RunArguments,
    start: Instant,
}

/// A search that has ended.
pub(crate) struct Searched {
    pub(crate) outcome: Outcome,
    pub(crate) record: RunRecord,
    trace: Option<Trace>,
}

/// A fresh seed has 32 bits, so that it is short to copy and exact in a link.
pub(crate) fn fresh_seed() -> Result<u32, Failure> {
    getrandom::u32().map_err(|cause| Failure::refused(format_args!("give a --seed: {cause}")))
}

impl<'a> Plan<'a> {
    pub(crate) fn new(
        arguments: &'a RunArguments,
        method: MethodArguments,
        target: Option<f64>,
        start: Instant,
    ) -> Result<Self, Failure> {
        let seed = (arguments.seed).map_or_else(|| fresh_seed().map(u64::from), Ok)?;
        let budget = match (method.whole_search, arguments.work) {
            (true, _) => Budget::WholeSearch,
            (false, Some(work)) => Budget::Work(work),
            (false, None) => Budget::Seconds(arguments.seconds),
        };
        let mut settings = Settings::new(seed, budget);
        settings.method = method.method;
        settings.target = target;
        settings.workers = arguments.threads;
        settings.trace = arguments.trace.is_some();
        let dns = &mut settings.dns;
        dns.lambda = method.lambda.unwrap_or(dns.lambda);
        dns.mu = method.mu.unwrap_or(dns.mu);
        dns.tau = method.tau.unwrap_or(dns.tau);
        settings.check()?;
        Ok(Self {
            settings,
            arguments,
            start,
        })
    }

    /// The packing may replace its input, to improve a file in place. Nothing else may replace a
    /// file of the same run, or share standard input or output.
    pub(crate) fn check_paths(
        &self,
        file: Option<&Path>,
        from: Option<&Path>,
        certificate: Option<&Path>,
    ) -> Result<(), Failure> {
        if file.is_some_and(is_standard) && from.is_some_and(is_standard) {
            return Err(Failure::refused(
                "FILE and --from cannot both be standard input",
            ));
        }
        let inputs = [file, from].into_iter().flatten();
        let inputs = inputs.filter(|path| !is_standard(path));
        let output = self.arguments.output.output.as_deref();
        let output = output.unwrap_or(Path::new("-"));
        let mut taken: Vec<_> = inputs.chain([output]).map(resolved).collect();
        let trace = self.arguments.trace.as_deref();
        for (flag, path) in [("--certificate", certificate), ("--trace", trace)] {
            let Some(path) = path else { continue };
            let file = resolved(path);
            if taken.contains(&file) && (file.is_file() || !file.exists()) {
                let path = path.display();
                return Err(Failure::refused(format_args!(
                    "{flag} {path}: this run uses it already"
                )));
            }
            taken.push(file);
        }
        Ok(())
    }

    pub(crate) fn search(
        &self,
        instance: &Instance,
        from: Option<&Verified>,
    ) -> Result<Searched, Failure> {
        let settings = &self.settings;
        let trace = self.arguments.trace.as_deref();
        let trace = trace.map(Trace::create).transpose()?;
        let interrupted = &interrupt::watch()
            .map_err(|cause| Failure::refused(format_args!("cannot listen for Ctrl-C: {cause}")))?;
        if self.arguments.seed.is_none() {
            console::note(format_args!("seed {}", settings.seed));
        }
        let run = Run::new(instance, settings).from(from);
        let run = run.since(self.start).until(interrupted);
        let mut watcher = Watcher {
            progress: Progress::new(),
            trace,
            size_name: instance.container().shape.free_size(),
            least_size: None,
            most_spheres: None,
            round: String::new(),
            said: HashSet::new(),
        };
        let outcome = run.watch(&mut watcher)?;

        let mut record = RunRecord::new(settings);
        record.amount = instance.amount();
        record.continued = from.is_some();
        record.work = outcome.work;
        record.seconds = self.start.elapsed().as_millis() as f64 / 1000.0;
        let reason = serde_json::json!(outcome.reason);
        record.stopped = reason.as_str().unwrap_or_default().to_owned();
        Ok(Searched {
            outcome,
            record,
            trace: watcher.trace,
        })
    }
}

impl Searched {
    /// Says how the run went, and then the `result`.
    pub(crate) fn summarise(&self, result: impl IntoIterator<Item = String>) {
        let RunRecord {
            method,
            seed,
            work,
            seconds,
            stopped,
            workers,
            ..
        } = &self.record;
        console::note(format_args!(
            "{method}, seed {seed}, work {work}, {seconds:.1} s, stopped: {stopped}"
        ));
        result.into_iter().for_each(console::note);
        if let (failed @ 1.., Some(all)) = (self.outcome.failed_workers, workers) {
            console::note(format_args!(
                "a fault in the solver ended {failed} of {all} threads early"
            ));
        }
    }

    /// Reports a trace that could not be written, once all else is.
    pub(crate) fn close(self) -> Result<(), Failure> {
        self.trace.map_or(Ok(()), Trace::close)
    }
}

/// Shows the run as it goes.
struct Watcher {
    progress: Progress,
    trace: Option<Trace>,
    size_name: &'static str,
    least_size: Option<f64>,
    /// Only a fill has one.
    most_spheres: Option<usize>,
    /// How far a whole search is.
    round: String,
    /// Every worker makes the same notes, and the user needs each once.
    said: HashSet<String>,
}

impl Listener for Watcher {
    fn events(&mut self, worker: u32, events: &[Event]) {
        if let Some(trace) = &mut self.trace {
            trace.record(worker, events);
        }
        for event in events {
            match event {
                Event::Improved { height, count, .. } => {
                    self.least_size = Some(height.min(self.least_size.unwrap_or(f64::INFINITY)));
                    self.most_spheres = self.most_spheres.max(*count);
                }
                Event::Progress {
                    round,
                    radius_over_beta,
                    ..
                } => {
                    self.round = format!(
                        ", round {round}, radius {:.1} % of β",
                        100.0 * radius_over_beta
                    );
                }
                Event::Note { text, .. } if self.said.insert(text.clone()) => {
                    self.progress.note(text)
                }
                _ => {}
            }
        }
    }

    fn progress(&mut self, share: f64) {
        let spheres = self.most_spheres.map(|count| format!("{count} spheres"));
        let size = |size| format!("{} {}", self.size_name, rounded(size));
        let best = spheres.or(self.least_size.map(size));
        self.progress
            .show(share, best.unwrap_or_default() + &self.round);
    }
}

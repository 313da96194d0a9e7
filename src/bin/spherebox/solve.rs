//! `spherebox solve`: check everything that can be refused, search, then write.

use std::collections::HashSet;
use std::path::Path;
use std::time::Instant;

use serde::Serialize;
use spherebox::formats::RunRecord;
use spherebox::{Budget, Certificate, Container, Event, Listener, Outcome, Run, Settings};

use crate::arguments::{SearchArguments, SolveArguments};
use crate::console::{self, Progress};
use crate::failure::Failure;
use crate::input::{self, is_standard};
use crate::output::{Destination, PackingOutput, resolved};
use crate::trace::Trace;
use crate::{interrupt, summary};

pub(crate) fn solve(arguments: &SolveArguments, start: Instant) -> Result<(), Failure> {
    let settings = settings(&arguments.search, arguments.trace.is_some())?;
    check_paths_differ(arguments)?;
    let output = PackingOutput::prepare(&arguments.output)?;
    let certificate_file = arguments
        .certificate
        .as_deref()
        .map(Destination::prepare)
        .transpose()?;
    let (instance, reading) = input::read_instance(&arguments.input)?;
    let from = arguments.search.from.as_deref();
    let from = from
        .map(|path| input::read_start(path, &instance))
        .transpose()?;
    let trace = arguments.trace.as_deref().map(Trace::create).transpose()?;

    let interrupted = &interrupt::watch()
        .map_err(|cause| Failure::refused(format_args!("cannot listen for Ctrl-C: {cause}")))?;
    if reading.packing.is_some() && from.is_none() {
        console::note("the input is a packing, taken only as an instance; --from goes on from it");
    }
    if arguments.search.seed.is_none() {
        console::note(format_args!("seed {}", settings.seed));
    }
    let run = Run::new(&instance, &settings).from(from.as_ref());
    let run = run.since(start).until(interrupted);
    let mut watcher = Watcher {
        progress: Progress::new(),
        trace,
        height: None,
        said: HashSet::new(),
    };
    let outcome = run.watch(&mut watcher)?;
    drop(watcher.progress);

    let record = run_record(&settings, &outcome, start);
    output.write_or_rescue(&outcome.best, reading.labels(), &record)?;
    let unit = reading.unit.as_deref();
    summary::lines(&instance, &settings, &outcome, &record, unit)
        .iter()
        .for_each(console::note);
    if let Some(file) = certificate_file {
        file.write(certificate_json(&outcome).as_bytes())?;
    }
    watcher.trace.map_or(Ok(()), Trace::close)
}

fn settings(arguments: &SearchArguments, trace: bool) -> Result<Settings, Failure> {
    // A fresh seed has 32 bits, so that it is short to copy and exact in a link.
    let seed = arguments
        .seed
        .map_or_else(|| getrandom::u32().map(u64::from), Ok);
    let seed = seed.map_err(|cause| Failure::refused(format_args!("give a --seed: {cause}")))?;
    let budget = arguments
        .work
        .map_or(Budget::Seconds(arguments.seconds), Budget::Work);
    let mut settings = Settings::new(seed, budget);
    settings.method = arguments.method;
    settings.target = arguments.target;
    settings.workers = arguments.threads;
    settings.trace = trace;
    let dns = &mut settings.dns;
    dns.lambda = arguments.lambda.unwrap_or(dns.lambda);
    dns.mu = arguments.mu.unwrap_or(dns.mu);
    dns.tau = arguments.tau.unwrap_or(dns.tau);
    settings.check()?;
    Ok(settings)
}

/// The packing may replace its input, to improve a file in place. Nothing else may replace a file
/// of the same run, or share standard input or output.
fn check_paths_differ(arguments: &SolveArguments) -> Result<(), Failure> {
    let (file, from) = (
        arguments.input.file.as_path(),
        arguments.search.from.as_deref(),
    );
    if is_standard(file) && from.is_some_and(is_standard) {
        return Err(Failure::refused(
            "FILE and --from cannot both be standard input",
        ));
    }
    let inputs = [Some(file), from]
        .into_iter()
        .flatten()
        .filter(|path| !is_standard(path));
    let output = arguments.output.output.as_deref().unwrap_or(Path::new("-"));
    let mut taken: Vec<_> = inputs.chain([output]).map(resolved).collect();
    for (flag, path) in [
        ("--certificate", &arguments.certificate),
        ("--trace", &arguments.trace),
    ] {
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

fn run_record(settings: &Settings, outcome: &Outcome, start: Instant) -> RunRecord {
    let reason = serde_json::json!(outcome.reason);
    let mut record = RunRecord::default();
    record.method = settings.method.to_string();
    record.seed = settings.seed;
    record.work = outcome.work;
    record.seconds = start.elapsed().as_millis() as f64 / 1000.0;
    record.stopped = reason.as_str().unwrap_or_default().to_owned();
    record.workers = Some(settings.workers);
    record
}

/// Written without a proof too, so that an earlier run's file is never taken for this one's.
fn certificate_json(outcome: &Outcome) -> String {
    #[derive(Serialize)]
    #[serde(untagged)]
    enum Holder {
        Plain { height: f64 },
        Any { container: Container, gap: f64 },
    }
    #[derive(Serialize)]
    struct CertificateFile<'a> {
        format: &'static str,
        version: u32,
        #[serde(flatten)]
        holder: Holder,
        certified: bool,
        #[serde(flatten)]
        certificate: Option<&'a Certificate>,
    }
    let best = &outcome.best;
    let (height, container, gap) = (best.height, best.container(), best.gap());
    let (version, holder) = match best.is_plain() {
        true => (1, Holder::Plain { height }),
        false => (2, Holder::Any { container, gap }),
    };
    let file = CertificateFile {
        format: "spherebox-certificate",
        version,
        holder,
        certified: outcome.certificate.is_some(),
        certificate: outcome.certificate.as_ref(),
    };
    serde_json::to_string(&file).expect("a certificate is plain data") + "\n"
}

/// Shows the run as it goes.
struct Watcher {
    progress: Progress,
    trace: Option<Trace>,
    height: Option<f64>,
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
                Event::Improved { height, .. } => {
                    self.height = Some(height.min(self.height.unwrap_or(f64::INFINITY)));
                }
                Event::Note { text, .. } if self.said.insert(text.clone()) => {
                    self.progress.note(text)
                }
                _ => {}
            }
        }
    }

    fn progress(&mut self, share: f64) {
        self.progress.show(share, self.height);
    }
}

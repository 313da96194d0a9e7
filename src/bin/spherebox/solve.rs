//! `spherebox solve`: check everything that can be refused, search, then write.

use std::time::Instant;

use serde::Serialize;
use spherebox::{Certificate, Container, Fit, Outcome, StopReason, judge_fit, lower_bound};

use crate::arguments::SolveArguments;
use crate::console::{self, in_full, rounded};
use crate::failure::Failure;
use crate::input;
use crate::output::{Destination, PackingOutput};
use crate::search::Plan;
use crate::start;
use crate::wording::Unit;

pub(crate) fn solve(arguments: &SolveArguments, start: Instant) -> Result<(), Failure> {
    let plan = Plan::new(&arguments.run, arguments.method, arguments.target, start)?;
    let (from, certificate) = (arguments.from.as_deref(), arguments.certificate.as_deref());
    plan.check_paths(Some(&arguments.input.file), from, certificate)?;
    let output = PackingOutput::prepare(&arguments.run.output)?;
    let certificate_file = certificate.map(Destination::prepare).transpose()?;
    let (instance, reading) = input::read_instance(&arguments.input)?;
    let from = from.map(|path| start::of_instance(path, &instance, &arguments.input));
    let from = from.transpose()?;
    if reading.has_centres() && from.is_none() {
        console::note("the input is a packing, taken only as an instance; --from goes on from it");
    }

    let searched = plan.search(&instance, from.as_ref())?;
    let (outcome, unit) = (&searched.outcome, Unit(reading.unit.as_deref()));
    output.write_or_rescue(&outcome.best, reading.labels(), &searched.record)?;
    let judge = |target| judge_fit(&instance, target, Some(outcome.best.height));
    let fit = arguments.target.map(judge);
    let on_target = (arguments.target.zip(fit))
        .map(|(target, fit)| format!("target {}{unit}: {}", in_full(target), verdict(fit)));
    let result = result(outcome, lower_bound(&instance).height, unit);
    searched.summarise([result].into_iter().chain(on_target));
    if let Some(file) = certificate_file {
        file.write(certificate_json(outcome).as_bytes())?;
    }
    searched.close()?;
    let is_met = matches!(fit, Some(Fit::Fits { .. }));
    Failure::if_missed(arguments.strict && !is_met, "the target was not met")
}

/// It claims only what was proved.
fn result(outcome: &Outcome, bound: f64, unit: Unit<'_>) -> String {
    let mut result = format!(
        "{} {}{unit}, density {:.4}, lower bound {}{unit}, verified",
        outcome.best.container().shape.free_size(),
        in_full(outcome.best.height),
        outcome.best.density(),
        rounded(bound),
    );
    if outcome.reason == StopReason::Optimal {
        result.push_str(", optimal");
    }
    if outcome.certificate.is_some() {
        result.push_str(", local minimum");
    }
    result
}

fn verdict(fit: Fit) -> &'static str {
    match fit {
        Fit::Fits { .. } => "met",
        Fit::Impossible { .. } => "cannot fit, as it is below the lower bound",
        _ => "not found; a longer search or another seed may still meet it",
    }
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

//! The words of a judgement: sentences for people, and short lines whose first words are for scripts.

use super::judgement::Shortfall;
use super::numbers::{grouped, per_cent, significant, spheres};
use super::{Judgement, Verdict};
use crate::formats::packing_file::number;
use crate::model::{BoundReason, Fit, Shape, Verified};
use crate::{Question, Request};

const LINE_DIGITS: usize = 7;
pub(super) const SENTENCE_DIGITS: usize = 6;
/// For room to spare, which a longer search changes anyway.
const ROUGH_DIGITS: usize = 3;
/// A mix of more sizes is not counted size by size.
const MOST_SIZES_LISTED: usize = 5;
const NO_CERTIFICATE: &str =
    "a local minimum is not proved in a vessel or a mesh, or among rods and obstacles";
pub(super) const TRY_AGAIN: &str = "a longer search or another seed may still";

pub(super) struct Wording<'a> {
    pub request: &'a Request,
    /// Why the run ended, as its record says.
    pub stopped: &'a str,
}

/// The argument behind a bound, to follow "since".
pub(super) fn argument(reason: BoundReason) -> &'static str {
    match reason {
        BoundReason::Diameter => "the container must take its largest sphere",
        BoundReason::Volume => "the container must hold the spheres' volume",
        BoundReason::Stacking => "spheres too large to lie side by side must be stacked",
        BoundReason::Spread => "so many centres cannot be spread far enough apart",
    }
}

pub(super) fn argued(reason: BoundReason) -> String {
    let (first, rest) = argument(reason).split_at(1);
    format!("{}{rest}.", first.to_ascii_uppercase())
}

pub(super) fn validity(packing: &Verified) -> String {
    let (free, size) = (
        packing.container().shape.free_size(),
        number(packing.height),
    );
    format!("valid, {free} {size}, density {:.4}", packing.density())
}

impl Wording<'_> {
    fn free_size(&self) -> &'static str {
        self.request.container.shape.free_size()
    }

    fn with_unit(&self, figure: String, space: char) -> String {
        match &self.request.unit {
            // All that is measured here of a carton is a volume.
            Some(unit) if self.request.container.shape == Shape::Carton => {
                format!("{figure}{space}{unit}³")
            }
            Some(unit) => format!("{figure}{space}{unit}"),
            None => figure,
        }
    }

    pub fn measure(&self, value: f64, digits: usize) -> String {
        self.with_unit(significant(value, digits), '\u{a0}')
    }

    pub fn rounded(&self, value: f64) -> String {
        self.with_unit(significant(value, LINE_DIGITS), ' ')
    }

    fn in_full(&self, value: f64) -> String {
        self.with_unit(number(value), ' ')
    }

    /// For the least container, with or without a target, and for a fit.
    pub fn of_size(
        &self,
        it: &mut Judgement,
        size: Option<f64>,
        fit: Option<Fit>,
        is_certified: bool,
    ) {
        let has_no_room = size.is_none() && self.request.container.top().is_some();
        if let Some(fit) = fit.filter(|_| self.request.question == Question::Fit || has_no_room) {
            return self.of_fit(it, size.unwrap_or_default(), fit);
        }
        let bound = it.bound.map_or(0.0, |bound| bound.height);
        if let Some((size, density)) = size.zip(it.density) {
            let (free, size, bound) = (self.free_size(), self.in_full(size), self.rounded(bound));
            let optimal = if it.is_optimal { ", optimal" } else { "" };
            let minimum = if is_certified { ", local minimum" } else { "" };
            it.summary.push(format!(
                "{free} {size}, density {density:.4}, lower bound {bound}, verified{optimal}{minimum}"
            ));
            if !self.request.container.is_bare() && !it.is_optimal {
                it.summary.push(format!("no certificate: {NO_CERTIFICATE}"));
                it.detail = format!("There is no certificate: {NO_CERTIFICATE}.");
            }
        }
        let Some(target) = self.request.target() else {
            return;
        };
        let [under, bound] = [target, bound].map(|size| self.measure(size, SENTENCE_DIGITS));
        let verdict;
        (verdict, it.sentence) = match it.verdict {
            Verdict::Fits => ("met".to_owned(), format!("They fit under {under}.")),
            Verdict::Impossible => (
                "cannot fit, as it is below the lower bound".to_owned(),
                format!("They cannot fit under {under}: the lower bound is {bound}."),
            ),
            _ => (
                format!("not found; {TRY_AGAIN} meet it"),
                format!("A fit under {under} was not found. One may still exist."),
            ),
        };
        it.summary
            .push(format!("target {}: {verdict}", self.in_full(target)));
    }

    fn of_fit(&self, it: &mut Judgement, size: f64, fit: Fit) {
        let free = self.free_size();
        let [taken, given] = [size, self.request.target().unwrap_or_default()]
            .map(|size| self.measure(size, SENTENCE_DIGITS));
        let taken = format!("They take a {free} of {taken}, of the {given} given.");
        let line;
        (line, it.sentence, it.detail) = match fit {
            Fit::Fits { spare: 0.0 } => (
                "yes: they just fit".into(),
                "Yes, they just fit.".into(),
                taken,
            ),
            Fit::Fits { spare } => (
                format!(
                    "yes: they fit, with at least {} of the {free} to spare",
                    self.rounded(spare)
                ),
                format!(
                    "Yes, they fit, with {} to spare.",
                    self.measure(spare, ROUGH_DIGITS)
                ),
                taken,
            ),
            Fit::Impossible {
                side,
                least,
                reason,
            } => (
                format!(
                    "no: they need a {side} of at least {}, since {}",
                    self.rounded(least),
                    argument(reason)
                ),
                "No, they cannot fit.".into(),
                format!(
                    "{} That takes a {side} of at least {}.",
                    argued(reason),
                    self.measure(least, SENTENCE_DIGITS)
                ),
            ),
            Fit::NotFound { excess: None } => (
                format!("not found; {TRY_AGAIN} find a fit"),
                "No fit was found.".into(),
                "One may still exist. A fill tells how many of them are sure to fit.".into(),
            ),
            Fit::NotFound {
                excess: Some(excess),
            } => (
                format!(
                    "not found: the least {free} found is {} too much; {TRY_AGAIN} find a fit",
                    self.rounded(excess)
                ),
                "No fit was found.".into(),
                format!(
                    "The least {free} found is {} too much. A fit may still exist.",
                    self.measure(excess, ROUGH_DIGITS)
                ),
            ),
        };
        it.summary.push(line);
    }

    /// `distance` is that of the spheres from their distribution.
    pub fn of_count(&self, it: &mut Judgement, packing: &Verified, distance: Option<f64>) {
        let count = packing.spheres.len();
        let found = format!(
            "{} {}",
            grouped(count),
            if count == 1 {
                "sphere fits"
            } else {
                "spheres fit"
            }
        );
        it.sentence = format!(
            "{found}{}.",
            match (it.is_optimal, self.request.random) {
                (true, _) => ", and no more",
                (false, true) => " at random",
                (false, false) => "",
            }
        );
        it.summary.push(self.filling(packing));
        let mut parts = Vec::from_iter(self.counts_by_size(packing));
        if let Some(most) = it.capacity {
            let (line, part) = match it.is_optimal {
                true => (
                    "optimal: no more fit".to_owned(),
                    format!("One more is proved not to. {}", argued(most.reason)),
                ),
                false => (
                    format!("upper bound {}", most.count),
                    format!("More than {} are proved not to.", grouped(most.count)),
                ),
            };
            it.summary
                .push(format!("{line}, since {}", argument(most.reason)));
            parts.push(part);
        }
        parts.extend(distance.map(closeness));
        it.summary.extend(distance.map(closeness));
        it.detail = parts.join(" ");
    }

    pub fn of_bed(
        &self,
        it: &mut Judgement,
        packing: &Verified,
        shortfall: Option<Shortfall>,
        distance: Option<f64>,
    ) {
        let count = packing.spheres.len();
        let porosity = per_cent(1.0 - packing.density());
        let bed = format!(
            "{} {} at {porosity} porosity",
            grouped(count),
            spheres(count)
        );
        let why = shortfall
            .as_ref()
            .map(|shortfall| self.why_short(shortfall));
        it.sentence = match shortfall {
            None => format!("A bed of {bed}."),
            Some(Shortfall::Spheres(_)) => format!("Only {bed}."),
            Some(_) => format!("Not the bed that was asked for: {bed}."),
        };
        let goal = match self.request.porosity {
            Some(porosity) => format!("porosity {}", number(porosity)),
            None => format!("count {}", self.request.count.unwrap_or_default()),
        };
        let verdict = why
            .as_ref()
            .map_or("met".to_owned(), |why| format!("not met. {why}"));
        it.summary = vec![self.filling(packing), format!("{goal}: {verdict}")];
        it.summary.extend(distance.map(closeness));
        let parts = why.or_else(|| self.counts_by_size(packing)).into_iter();
        it.detail = parts
            .chain(distance.map(closeness))
            .collect::<Vec<_>>()
            .join(" ");
    }

    fn why_short(&self, shortfall: &Shortfall) -> String {
        match *shortfall {
            Shortfall::Spheres(asked) => {
                let cause = match self.stopped {
                    "" | "interrupted" => {
                        "The run was cut short, and going on from here may place the rest"
                    }
                    _ => "That is the lowest porosity reached",
                };
                format!(
                    "{cause}. The bed asked for has {} {}.",
                    grouped(asked),
                    spheres(asked)
                )
            }
            Shortfall::Porosity(asked) => format!(
                "No number of these spheres leaves {} of this container empty, to within a point.",
                per_cent(asked)
            ),
            Shortfall::Distribution => "So few spheres cannot follow the distribution.".to_owned(),
        }
    }

    fn filling(&self, packing: &Verified) -> String {
        let (count, density) = (packing.spheres.len(), packing.density());
        let added =
            (self.request.from.as_ref()).map(|from| count.saturating_sub(from.radii().len()));
        let added = added.map_or(String::new(), |added| format!(" ({added} added)"));
        let (noun, porosity) = (spheres(count), 1.0 - density);
        format!("{count} {noun}{added}, porosity {porosity:.4}, density {density:.4}, verified")
    }

    /// "36 of radius 1.5 and 14 of radius 1.", for a mix of a few sizes.
    fn counts_by_size(&self, packing: &Verified) -> Option<String> {
        let mut radii = packing.radii();
        radii.sort_unstable_by(|one, other| other.total_cmp(one));
        let runs = radii
            .chunk_by(|one, other| one == other)
            .take(MOST_SIZES_LISTED + 1);
        let part = |run: &[f64]| {
            format!(
                "{} of radius {}",
                grouped(run.len()),
                self.measure(run[0], SENTENCE_DIGITS)
            )
        };
        let parts: Vec<String> = runs.map(part).collect();
        let (last, others) = parts.split_last()?;
        (2..=MOST_SIZES_LISTED)
            .contains(&parts.len())
            .then(|| format!("{} and {last}.", others.join(", ")))
    }

    /// Adds what every answer has: the argument of its bound, and how its run ended.
    pub fn conclude(&self, it: &mut Judgement) {
        let reason = (it.bound.map(|bound| bound.reason)).or(it.capacity.map(|most| most.reason));
        it.argument = reason.map(argued);
        let (free, question) = (self.free_size(), self.request.question);
        let lower = if free == "height" { "lower" } else { "smaller" };
        let outlook = match (self.stopped, it.verdict) {
            (_, Verdict::Valid) if it.is_optimal => {
                format!(" This {free} meets the lower bound, so none is {lower}.")
            }
            (_, Verdict::Fits) if !it.is_optimal => " Continue looks for more room.".to_owned(),
            ("at-rest", _) => " The bed is at rest.".to_owned(),
            (_, Verdict::Fits | Verdict::Impossible | Verdict::Bed) => String::new(),
            ("interrupted", _) => {
                it.ending = "Stopped. The best so far is kept.".to_owned();
                return;
            }
            ("time" | "work", Verdict::Valid) => format!(" A longer search may go {lower}."),
            ("time" | "work", Verdict::NotFound) => " A longer search may find a fit.".to_owned(),
            ("time" | "work", _) => " A longer search may place more.".to_owned(),
            ("exhausted", _) if question == Question::Pour => String::new(),
            ("converged", _) => " The search ran to its end.".to_owned(),
            ("exhausted", _) if question != Question::Bed && !self.request.random => {
                " The method has nothing left to try.".to_owned()
            }
            _ => String::new(),
        };
        it.ending = format!("Done.{outlook}");
    }
}

pub(super) fn closeness(points: f64) -> String {
    let points = number((10.0 * points).ceil() / 10.0);
    format!("The spheres follow their distribution to within {points} percentage points.")
}

//! Tells what a text is, has it read, and keeps of the other readings those that work.

use super::draft::{Draft, Fault};
use super::error::{ReadError, ReadErrorKind};
use super::grading::Grading;
use super::named::{self, json};
use super::options::{Alternative, ReadOptions};
use super::reading::Reading;
use super::source::Source;
use super::spelling::{NO_BREAK_SPACE, fold};
use super::table::{self, Preview};

const NO_SPHERES: &str = "this is a size distribution, not a list of spheres. Draw spheres from it \
    with `spherebox generate`, or fill a container with it by `spherebox fill`";

/// The answers to a second question that are tried, for each answer to the first.
const MOST_FURTHER: usize = 3;

/// What a text or a file holds.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is one for a whole file")]
#[non_exhaustive]
pub enum Input {
    /// Each sphere's size, and perhaps its centre.
    Spheres(Reading),
    /// Sizes by their shares, from which spheres can be drawn.
    Distribution(Grading),
}

/// What the caller has a use for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Spheres,
    Either,
}

/// A text that is ready for the reader of its kind.
struct Prepared {
    source: Source,
    plain: String,
    wanted: Wanted,
}

impl Input {
    /// The table or the list as it was read, unless the text is of a named format.
    pub fn preview(&self) -> Option<&Preview> {
        match self {
            Self::Spheres(reading) => reading.preview.as_deref(),
            Self::Distribution(grading) => grading.preview.as_deref(),
        }
    }

    pub(super) fn remarks(&mut self) -> (&mut Vec<String>, &mut Vec<Alternative>) {
        match self {
            Self::Spheres(reading) => (&mut reading.notes, &mut reading.alternatives),
            Self::Distribution(grading) => (&mut grading.notes, &mut grading.alternatives),
        }
    }

    pub(super) fn spheres(self) -> Result<Reading, ReadError> {
        match self {
            Self::Spheres(reading) => Ok(reading),
            Self::Distribution(_) => {
                Err(ReadError::of_kind(ReadErrorKind::Distribution, NO_SPHERES))
            }
        }
    }
}

pub(super) fn read(text: &str, options: &ReadOptions, wanted: Wanted) -> Result<Input, ReadError> {
    let prepared = Prepared::new(text, wanted)?;
    let mut outcome = prepared.read(options);
    // No other reading is under a limit that this one passes, and to try each would be slow.
    let is_past_limit = (outcome.as_ref()).is_err_and(|error| error.kind == ReadErrorKind::Limit);
    let mut untried = std::mem::take(offers_of(&mut outcome));
    untried.retain(|_| !is_past_limit);
    for (index, offer) in untried.iter().enumerate() {
        let working = match prepared.read(&offer.options) {
            Ok(_) => vec![offer.clone()],
            // Whether this reading works is not known here, so neither is what to offer.
            Err(fault) if named::IS_LEFT_OUT && fault.kind == ReadErrorKind::Unsupported => {
                return Err(fault);
            }
            Err(mut fault) => {
                // One answer may raise a second question, as a column does that has no unit.
                let is_new = |next: &Alternative| untried.iter().all(|it| it.label != next.label);
                let further = fault
                    .alternatives
                    .drain(..)
                    .filter(is_new)
                    .take(MOST_FURTHER);
                let further = further.filter(|next| prepared.read(&next.options).is_ok());
                let working = offer.followed_by(further.collect());
                // The likeliest column must not go missing from the choice without a word.
                if let (Err(error), 0, []) = (&mut outcome, index, &working[..])
                    && error.place != fault.place
                    && fault.place.is_some()
                {
                    error.cause += &format!(". The reading ‘{}’ fails at {fault}", offer.label);
                }
                working
            }
        };
        offers_of(&mut outcome).extend(working);
    }
    if let Err(error) = &mut outcome
        && error.kind == ReadErrorKind::Invalid
        && !error.alternatives.is_empty()
    {
        error.kind = ReadErrorKind::Question;
    }
    outcome
}

fn offers_of(outcome: &mut Result<Input, ReadError>) -> &mut Vec<Alternative> {
    match outcome {
        Ok(input) => input.remarks().1,
        Err(error) => &mut error.alternatives,
    }
}

impl Prepared {
    /// Clears the text without moving any character.
    fn new(text: &str, wanted: Wanted) -> Result<Self, ReadError> {
        if named::IS_LEFT_OUT && json::is_json(text) {
            return Err(ReadError::of_kind(
                ReadErrorKind::Unsupported,
                named::LEFT_OUT,
            ));
        }
        // Sound JSON is read as it stands, so that a name keeps every character.
        let is_folded =
            named::IS_LEFT_OUT || !(json::is_json(text) && json::check_syntax(text).is_ok());
        let source = Source {
            text: text.into(),
            is_folded,
        };
        let mut plain = if is_folded {
            fold(text)
        } else {
            text.to_owned()
        };
        if is_folded && let Some(bare) = json::without_wrapping(&plain) {
            if named::IS_LEFT_OUT {
                return Err(ReadError::of_kind(
                    ReadErrorKind::Unsupported,
                    named::LEFT_OUT,
                ));
            }
            // Python prints a dictionary with single quotes, and web pages indent with no-break spaces.
            let quote = if bare.contains('"') { "'" } else { "\"" };
            plain = (bare.replace('\'', quote)).replace(NO_BREAK_SPACE, "  ");
            json::check_syntax(&plain).map_err(|fault| placed(&source, fault))?;
        }
        Ok(Self {
            source,
            plain,
            wanted,
        })
    }

    fn read(&self, options: &ReadOptions) -> Result<Input, ReadError> {
        let mut draft = Draft::new(&self.plain, options);
        // A layout says what the lines are, whatever they look like.
        let is_named = options.layout.is_none() || json::is_json(&self.plain);
        let reader = named::reader_of(&self.plain)
            .filter(|_| is_named)
            .unwrap_or(table::read_text);
        let outcome = reader(&mut draft).and_then(|()| draft.settle_units());
        let outcome = outcome.and_then(|()| draft.check_options());
        let mut found = draft.finish();
        let mut error = match (outcome, found.distribution.take()) {
            _ if found.is_distribution && self.wanted == Wanted::Spheres => {
                ReadError::of_kind(ReadErrorKind::Distribution, NO_SPHERES)
            }
            (Err(fault), _) => placed(&self.source, fault),
            (Ok(()), Some(shares)) => {
                return Ok(Input::Distribution(Grading::new(shares, found, options)));
            }
            (Ok(()), None) => {
                return Reading::new(found, self.source.clone(), options).map(Input::Spheres);
            }
        };
        (error.alternatives, error.preview) = (found.alternatives, found.preview);
        Err(error)
    }
}

fn placed(source: &Source, fault: Fault) -> ReadError {
    let mut error = ReadError::new(fault.cause, fault.span.map(|span| source.place(span)));
    error.kind = fault.kind;
    error
}

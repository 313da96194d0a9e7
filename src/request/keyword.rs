//! A keyword: one field of a request, as a flag, a link's key, a page's field and a package's argument.

use super::meshes::MeshWords;
use super::{KEYWORDS, Question, Request};
use crate::formats::ReadOptions;

/// What a keyword is about. Each command takes the keywords of some topics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Topic {
    /// The container and the gap.
    Container,
    /// The question by its name, where no command asks it.
    Question,
    /// What a bed is to be like.
    Bed,
    /// Sizes in place of a text.
    Sizes,
    /// How a text is read.
    Reading,
    /// The packing to begin with.
    Start,
    /// How to search.
    Search,
}

/// The kind of value that a keyword takes. Each is given as text, but for a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Takes {
    /// None, or `1` or `0`.
    Switch,
    /// A number, perhaps with a unit: `2.5` or `2.5 cm`.
    Length,
    /// A number.
    Number,
    /// A whole number.
    Whole,
    /// One of its [choices](Keyword::choices).
    Choice,
    /// Any text.
    Text,
    /// Two numbers, parted by a comma.
    Two,
    /// Groups of numbers, such as sizes with their shares: `1:30,2.5:70`.
    Pairs,
    /// A file, or a packing.
    File,
}

/// One field of a request, under the name that every front end gives it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Keyword {
    /// The flag, without its dashes.
    pub name: &'static str,
    /// What it is about.
    pub topic: Topic,
    /// The names of its values in a line of help, parted by spaces.
    pub values: &'static str,
    /// That line.
    pub help: &'static str,
    /// The questions that it is for.
    pub questions: &'static [Question],
    pub(crate) slot: Slot,
}

/// The way between a keyword's text and its field.
#[derive(Debug)]
pub(crate) struct Slot {
    pub takes: Takes,
    /// What follows "must be" in a refusal.
    pub expected: &'static str,
    /// Gives nothing for a text that is not as expected.
    pub read: fn(&mut Draft, &str) -> Option<()>,
    /// Gives nothing for a field that has its default.
    pub write: fn(&Draft) -> Option<String>,
}

/// All that keywords set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    pub request: Request,
    pub reading: ReadOptions,
    pub mesh: MeshWords,
}

impl Keyword {
    /// The keyword of this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        KEYWORDS.iter().find(|keyword| keyword.name == name)
    }

    /// The kind of its value.
    pub fn takes(&self) -> Takes {
        self.slot.takes
    }

    /// Whether it may be given several times, each for one more of its kind.
    pub fn is_repeated(&self) -> bool {
        matches!(self.name, "rod" | "obstacle")
    }

    /// The words that it takes, if it is a choice.
    pub fn choices(&self) -> Vec<&'static str> {
        let words = self.slot.expected.split([',', ' ']);
        let is_choice = |word: &&str| self.takes() == Takes::Choice && !matches!(*word, "" | "or");
        words.filter(is_choice).collect()
    }

    /// Whether a command that asks a question, such as `fill`, takes it.
    pub fn is_for(&self, verb: &str) -> bool {
        let mut questions = self.questions.iter();
        self.topic != Topic::Question && questions.any(|question| question.verb() == verb)
    }

    /// As it is typed into a shell.
    pub(crate) fn flag(&self, text: &str) -> String {
        let value = match self.takes() {
            Takes::Switch => String::new(),
            _ if text.chars().all(char::is_alphanumeric) => format!(" {text}"),
            _ => format!(" '{}'", text.replace('\'', r"'\''")),
        };
        format!("--{}{value}", self.name)
    }
}

impl Draft {
    /// The keywords of these topics that differ from their defaults, each with its text.
    pub fn words(&self, topics: &[Topic]) -> Vec<(&'static Keyword, String)> {
        let keywords = KEYWORDS.iter().filter(|it| topics.contains(&it.topic));
        let word = |keyword: &'static Keyword| Some((keyword, (keyword.slot.write)(self)?));
        keywords.filter_map(word).collect()
    }
}

impl From<&Request> for Draft {
    fn from(request: &Request) -> Self {
        let mut draft = Self::default();
        draft.request.clone_from(request);
        draft.reading.unit.clone_from(&request.unit);
        draft
    }
}

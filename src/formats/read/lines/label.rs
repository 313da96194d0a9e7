//! The name in front of numbers: `radii =`, `Length:`, `double r[3] =`, or a row's first cell.

use super::cells::is_padding;
use crate::formats::read::spelling::{
    Meaning, TIMES, is_numeric, is_summary, names_the_base, starts_number, unit_named,
};

const LONGEST_LABEL: usize = 120;

#[derive(Clone, Copy)]
pub struct Label<'a> {
    pub name: &'a str,
    /// Whether `=`, `:` or `<-` follows the name.
    pub is_signed: bool,
    pub rest: &'a str,
}

impl<'a> Label<'a> {
    pub fn new(name: &'a str, is_signed: bool, rest: &'a str) -> Self {
        Self {
            name,
            is_signed,
            rest,
        }
    }

    /// The label that a line starts with. Without a sign, only numbers may follow it.
    pub fn of(line: &'a str) -> Option<Self> {
        let line = line.trim_start_matches(|c| is_padding(c) || c == '\'');
        Self::signed(line).or_else(|| Self::unsigned(line))
    }

    pub fn signed(text: &'a str) -> Option<Self> {
        if !text.starts_with(|c: char| c.is_alphabetic() || "_$@".contains(c)) {
            return None;
        }
        let (mut depth, mut found) = (0, None);
        for (at, character) in text.char_indices().take(LONGEST_LABEL) {
            let (name, tail) = text.split_at(at);
            match character {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' if depth > 0 => depth -= 1,
                _ if depth > 0 => {}
                ')' | ']' | '}' | ',' | ';' | '\t' | '|' => break,
                ':' if name.ends_with(':') || tail.starts_with("::") => {}
                '=' | ':' | '<' => {
                    let signs = ["<-", ":=", "==>", "=>", "=", ":"];
                    let Some(rest) = signs.iter().find_map(|sign| tail.strip_prefix(sign)) else {
                        continue;
                    };
                    let name = found.map_or(name.trim_end(), |first: Self| first.name);
                    found = Some(Self::new(name, true, rest));
                    // In `let r: [f64; 3] = …` a type follows the colon, and the value comes later.
                    let value = rest.trim_start_matches([' ', '[', '&']);
                    if character != ':' || !value.starts_with(char::is_alphabetic) {
                        break;
                    }
                }
                _ => {}
            }
        }
        found
    }

    fn unsigned(line: &'a str) -> Option<Self> {
        let mut starts = line.char_indices().take(LONGEST_LABEL).map(|(at, _)| at);
        let at = starts.find(|&at| {
            starts_number(&line[at..]) && line[..at].ends_with(|c| is_padding(c) || c == 'Ø')
        })?;
        let (name, rest) = (line[..at].trim_end_matches(is_padding), &line[at..]);
        let mut words = rest.split(is_padding);
        let first_word = words.find(|word| word.starts_with(char::is_alphabetic));
        let is_prose = first_word.is_some_and(|word| !is_list_word(word));
        (name.starts_with(char::is_alphabetic) && !is_prose).then_some(Self::new(name, false, rest))
    }

    /// Whether a line starts with a label for sizes.
    pub fn names_sizes(line: &str) -> bool {
        Label::of(line).is_some_and(|label| label.role().is_size())
    }

    pub fn role(self) -> Meaning {
        match self.is_summary() {
            true => Meaning::OtherMeasure,
            false => Meaning::of(self.name),
        }
    }

    pub fn is_summary(self) -> bool {
        is_summary(self.name)
    }

    /// Whether prose follows it: "Source: the lab's book".
    pub fn is_remark(self) -> bool {
        let is_word = |word: &&str| word.chars().all(char::is_alphabetic) && !is_list_word(word);
        let words = self.rest.split_whitespace().take(2).filter(is_word);
        self.is_signed && words.count() == 2 && !self.rest.contains(['=', ':', '[', '{'])
    }

    /// The side of the base that it names.
    pub fn side(self) -> Option<&'static str> {
        match self.role() {
            Meaning::Length if names_the_base(self.name) => Some("length"),
            Meaning::Width if names_the_base(self.name) => Some("width"),
            _ => None,
        }
    }
}

/// A word that may stand among the numbers of a list.
fn is_list_word(word: &str) -> bool {
    let word = word.trim_end_matches(|c: char| !c.is_alphabetic());
    matches!(word, "x" | "X" | "Ø" | "and" | "NaN" | "nan" | "NA") || unit_named(word).is_some()
}

/// Whether a line starts with a number and holds no prose.
pub fn is_numbers(line: &str) -> bool {
    let line = line.trim_start_matches(|c| is_padding(c) || "'•".contains(c));
    let line = (line.strip_prefix("- ").or(line.strip_prefix("* "))).unwrap_or(line);
    let mut words = line.split(is_padding);
    let first = words.next().unwrap_or("").split(TIMES).next();
    let first = first.and_then(|first| first.split("..").next());
    first.is_some_and(is_numeric)
        && words.all(|word| !word.starts_with(char::is_alphabetic) || is_list_word(word))
}

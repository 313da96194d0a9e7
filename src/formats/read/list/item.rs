//! Spells out one item of a list: a number, a repeat or a range.

use super::entries::Entry;
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::lines::{code::CLOSING, is_padding};
use crate::formats::read::options::Mark;
use crate::formats::read::spelling::{
    Quantity, SPACES, Style, TIMES, scan, split_digits, starts_number, starts_with_digit,
};

/// How numbers are spelled at one place of a list.
pub struct Speller {
    pub style: Style,
    pub in_quotes: bool,
}

pub fn is_separator(character: char) -> bool {
    is_padding(character) || matches!(character, '\'' | '\\' | '&')
}

/// The word that `text` starts with, for a message.
pub fn first_word(text: &str) -> &str {
    let ends = |&(at, c): &(usize, char)| {
        let is_decimal_comma = c == ','
            && text[..at].ends_with(|c: char| c.is_ascii_digit())
            && !text[..at].contains([',', '.'])
            && starts_with_digit(&text[at + 1..]);
        at > 0 && !is_decimal_comma && (is_padding(c) || c == '\'' || CLOSING.contains(&c))
    };
    let end = text.char_indices().find(ends);
    &text[..end.map_or(text.len(), |(at, _)| at)]
}

impl Speller {
    /// A quantity, whether it is written as a count could be, and what follows it.
    fn quantity<'a>(&self, text: &'a str) -> Option<(Quantity, bool, &'a str)> {
        let (mut quantity, mut rest) = scan(text, self.style)?;
        if rest.starts_with('"') && !self.in_quotes && quantity.unit.is_none() {
            (quantity.unit, rest) = (Some("in"), &rest[1..]);
        }
        let could_count = quantity.is_count() && !text[..text.len() - rest.len()].contains('.');
        Some((quantity, could_count, rest))
    }

    /// The entry that `text` starts with, and what follows it.
    pub fn entry<'a>(&self, draft: &Draft, text: &'a str) -> Result<(Entry, &'a str), Fault> {
        let stray = || draft.no_number(first_word(text));
        let (first, left, rest) = self.quantity(text).ok_or_else(stray)?;
        let sign = rest.trim_start_matches(SPACES);
        let range = sign.strip_prefix("..=").or(sign.strip_prefix(".."));
        let range = range.filter(|to| !to.starts_with('.'));
        let (entry, rest) = match range.or(sign.strip_prefix(TIMES)).map(str::trim_start) {
            Some(other) if range.is_none() && other.starts_with('Ø') => {
                let size = other.trim_start_matches(['Ø', ' ']);
                let (second, _, after) = self.quantity(size).filter(|_| left).ok_or_else(stray)?;
                (Entry::Repeat([first, second], [true, false]), after)
            }
            Some(other) if starts_number(other) => {
                let (second, right, after) = self.quantity(other).ok_or_else(stray)?;
                match range {
                    Some(_) => (Entry::Range(first, second), after),
                    None => (Entry::Repeat([first, second], [left, right]), after),
                }
            }
            _ => (Entry::One(first), rest),
        };
        self.check_end(draft, text, rest).map(|()| (entry, rest))
    }

    /// Refuses an item that runs into something else.
    fn check_end(&self, draft: &Draft, text: &str, rest: &str) -> Result<(), Fault> {
        let place = &text[..text.len() - rest.len()];
        let is_whole = |text: &str| split_digits(text).1.is_empty();
        let (top, bar) = rest.strip_prefix(' ').map_or(("", ""), split_digits);
        if is_whole(place) && !top.is_empty() && bar.starts_with('/') {
            let both = &text[..place.len() + 1 + first_word(&rest[1..]).len()];
            let cause = " may be one size or two. Write a decimal, or put a comma between";
            return draft.refuse(both, quoted(both) + cause);
        }
        let has_second_comma = rest.strip_prefix(',').is_some_and(starts_number);
        let ends = |c: char| is_separator(c) || CLOSING.contains(&c);
        let is_end = matches!(rest, "" | ".") || rest.starts_with(ends) || rest.starts_with("/)");
        if is_end && !(has_second_comma && self.style.comma == Mark::Decimal) {
            return Ok(());
        }
        let mut fault = draft.no_number(&text[..place.len() + first_word(rest).len()]);
        let to = rest.strip_prefix(['-', ':']);
        if is_whole(place) && to.is_some_and(|to| is_whole(first_word(to))) {
            fault.cause.push_str(". For a range, write 1..30");
        }
        Err(fault)
    }
}

//! Walks the lines of a list, through its bullets, labels and brackets.

use super::entries::{Entry, Item};
use super::item::{Speller, first_word, is_separator};
use super::sections::{self, Section};
use crate::formats::read::draft::{Draft, Fault, TOO_MANY, quoted};
use crate::formats::read::lines::code::{self, OPENING};
use crate::formats::read::lines::{Label, is_padding};
use crate::formats::read::marks::style_of_list;
use crate::formats::read::options::{Mark, NO_COUNTS};
use crate::formats::read::spelling::{Meaning, Style, is_missing, starts_number, unit_named};
use crate::model::MAX_SPHERES;

/// Room for a count and two words beside each size.
const MOST_ITEMS: usize = 4 * MAX_SPHERES;
const DEEPEST: usize = 32;
const BULLETS: [&str; 5] = ["- ", "* ", "•", "· ", "◦"];

struct Scanner<'a, 'd, 't> {
    draft: &'d mut Draft<'t>,
    style: Style,
    sections: Vec<Section<'a>>,
    items: usize,
    /// The brackets that are open, each with the name before it.
    brackets: Vec<(&'a str, &'a str)>,
    /// Changes at every bracket.
    group: usize,
    /// Whether a line names the sizes, so that lines with other names can be left out.
    has_named_sizes: bool,
    has_bullets: bool,
    in_quotes: bool,
    /// Whether it is a row of CSV, where only a comma in quotes belongs to a number.
    is_quoted_row: bool,
}

pub fn read(draft: &mut Draft, lines: &[&str]) -> Result<(), Fault> {
    let has_quoted_cell = |line: &&str| line.contains("\",") || line.contains(",\"");
    let mut scanner = Scanner {
        style: style_of_list(draft, &lines.join("\n")),
        draft,
        sections: vec![Section::default()],
        items: 0,
        brackets: Vec::new(),
        group: 0,
        has_named_sizes: lines.iter().copied().any(Label::names_sizes),
        has_bullets: false,
        in_quotes: false,
        is_quoted_row: lines.iter().any(has_quoted_cell),
    };
    lines.iter().try_for_each(|line| scanner.line(line))?;
    if let Some((_, bracket)) = scanner.brackets.last() {
        let cause = "this bracket is never closed. Was the list cut short?";
        return scanner.draft.refuse(bracket, cause);
    }
    count_marked_sizes(scanner.draft, &mut scanner.sections);
    sections::read(scanner.draft, &scanner.sections)
}

/// Where each Ø has two numbers, as in `Ø10 3` above `Ø20 5`, the second counts the first.
fn count_marked_sizes(draft: &mut Draft, sections: &mut [Section]) {
    let repeat = |section: &Section| match (section.label?.name, &section.items[..]) {
        ("Ø", [first, second]) => match (first.entry, second.entry) {
            (Entry::One(size), Entry::One(count)) if count.is_count() => {
                Some(Entry::Repeat([size, count], [false, true]))
            }
            _ => None,
        },
        _ => None,
    };
    let mut filled = sections.iter().filter(|section| !section.items.is_empty());
    let is_refused = draft.options.counts.as_deref() == Some(NO_COUNTS);
    if filled.clone().count() < 2 || !filled.all(|it| repeat(it).is_some()) {
        return;
    } else if is_refused {
        return draft.apply("counts");
    }
    draft.note("Took the number after each Ø size for its count.");
    draft.offer_counts("Take every number as a size", NO_COUNTS);
    for section in sections {
        if let Some(entry) = repeat(section) {
            section.items.truncate(1);
            section.items[0].entry = entry;
        }
    }
}

impl<'a> Scanner<'a, '_, '_> {
    fn line(&mut self, line: &'a str) -> Result<(), Fault> {
        if let Some(exponent) = code::common_exponent(line) {
            self.style.exponent = exponent;
            let power = quoted(line);
            (self.draft).note(format!("Multiplied the numbers below {power} by it."));
            return Ok(());
        }
        self.in_quotes = false;
        let mut rest = self.start_of_line(line.trim_start())?;
        loop {
            let next = rest.trim_start_matches(is_separator);
            let skipped = &rest[..rest.len() - next.len()];
            self.in_quotes ^= skipped.matches('"').count() % 2 == 1;
            if skipped.contains(';') && self.is_in_rust_list() {
                return self.draft.refuse(skipped, "for a repeat, write 3 x 1.5");
            }
            rest = match next.chars().next() {
                None => return Ok(()),
                Some(_) if starts_number(next) => self.item(next)?,
                Some('/' | '(') if next[1..].starts_with('*') => {
                    code::skip_comment(next).ok_or_else(|| self.stray(next))?
                }
                Some('.') if next == "..." && self.is_assigning() => {
                    (self.draft).leave_out(next, "MATLAB's sign that a line goes on");
                    ""
                }
                Some('(' | '[' | '{') => self.open(&next[..0], next)?,
                Some(')' | ']' | '}') => self.close(next)?,
                Some('/') if next.starts_with("/)") => &next[1..],
                Some(_) => self.word(next)?,
            };
        }
    }

    /// There `[1.5; 3]` is a repeat, and in MATLAB two sizes.
    fn is_in_rust_list(&mut self) -> bool {
        let is_let = (self.section().label).is_some_and(|label| label.name.starts_with("let "));
        (self.brackets.last()).is_some_and(|(name, _)| *name == "vec!" || is_let)
    }

    /// Whether the scanner is within the brackets of `r = […]`.
    fn is_assigning(&mut self) -> bool {
        !self.brackets.is_empty() && self.section().label.is_some_and(|label| label.is_signed)
    }

    /// Passes a bullet, a position or a label.
    fn start_of_line(&mut self, line: &'a str) -> Result<&'a str, Fault> {
        // A dash further down a list that has no bullets is a minus sign.
        if let Some(rest) = BULLETS.iter().find_map(|bullet| line.strip_prefix(bullet))
            && (self.has_bullets || self.section().items.is_empty())
        {
            self.has_bullets = true;
            return Ok(rest);
        }
        if let Some(rest) = code::skip_position(line) {
            return Ok(rest);
        }
        if !self.brackets.is_empty() || starts_number(line) || code::opens_list(line) {
            return Ok(line);
        }
        let label = Label::of(line);
        let role = label.map_or(Meaning::Unknown, Label::role);
        let is_wanted = matches!(
            role,
            Meaning::Size(..) | Meaning::Count | Meaning::CountOrIndex
        );
        let mut words = line.split(is_padding).filter(|word| !word.is_empty());
        let is_worded = words
            .next()
            .is_some_and(|word| word.starts_with(char::is_alphabetic));
        let is_other_row = self.has_named_sizes && is_worded && words.next().is_some();
        let has_more_labels = label.is_some_and(|label| label.rest.contains(['=', ':']));
        let is_aside = label.is_some_and(|label| label.is_summary() || label.is_remark());
        match label {
            Some(label) if is_wanted || label.side().is_some() => {
                let name = &line[..line.len() - label.rest.len()];
                self.in_quotes = name.matches('"').count() % 2 == 1;
                self.begin(label)
            }
            _ if is_aside || (is_other_row && !has_more_labels) => {
                self.draft.leave_out(line, "not the sizes");
                Ok("")
            }
            _ => Ok(line),
        }
    }

    /// Adds the item that `text` starts with, and gives what follows it.
    fn item(&mut self, text: &'a str) -> Result<&'a str, Fault> {
        let (mut style, in_quotes) = (self.style, self.in_quotes);
        if self.is_quoted_row && !in_quotes {
            style.comma = Mark::Separator;
        }
        let (mut entry, rest) = Speller { style, in_quotes }.entry(self.draft, text)?;
        let is_marked = self.section().label.is_some_and(|it| it.name == "Ø")
            && self.section().items.is_empty();
        if let (Entry::Repeat(_, could_count), true) = (&mut entry, is_marked) {
            *could_count = [false, true];
        }
        let place = &text[..text.len() - rest.len()];
        self.make_room(place)?;
        if place.contains('Ø') {
            self.draft.take_hints("Ø");
        }
        let (group, is_bare) = (self.group, self.brackets.is_empty());
        let section = self.section();
        if is_bare && !section.items.is_empty() && !section.has_bare_numbers {
            return (self.draft).refuse(place, "this number is outside the list's brackets");
        }
        section.has_bare_numbers |= is_bare;
        section.items.push(Item {
            entry,
            place,
            group,
        });
        // A side is one number, and what follows is sizes again.
        if section.side.is_some() {
            self.sections.push(Section::default());
        }
        Ok(rest)
    }

    fn section(&mut self) -> &mut Section<'a> {
        let last = self.sections.len() - 1;
        &mut self.sections[last]
    }

    fn begin(&mut self, label: Label<'a>) -> Result<&'a str, Fault> {
        self.make_room(label.name)?;
        self.style.exponent = 0;
        self.sections.push(Section::default());
        (self.section().label, self.section().side) = (Some(label), label.side());
        Ok(label.rest)
    }

    fn make_room(&mut self, place: &str) -> Result<(), Fault> {
        self.items += 1;
        match self.items > MOST_ITEMS {
            true => self.draft.past_limit(place, TOO_MANY),
            false => Ok(()),
        }
    }

    fn stray(&self, text: &str) -> Fault {
        self.draft.no_number(first_word(text))
    }

    fn open(&mut self, name: &'a str, text: &'a str) -> Result<&'a str, Fault> {
        if let Some(rest) = code::skip_length(text) {
            return Ok(rest);
        }
        // "1.5 (3)" may be a count or an uncertainty, but is not two sizes.
        let follows_number = self.brackets.is_empty() && self.section().has_bare_numbers;
        if self.brackets.len() == DEEPEST {
            let cause = format!("brackets are nested past the limit of {DEEPEST}");
            return self.draft.past_limit(&text[..1], cause);
        }
        if follows_number {
            let cause = "a bracket among plain numbers cannot be read. For a repeat, write 3 x 1.5";
            return self.draft.refuse(first_word(text), cause);
        }
        self.brackets.push((name, &text[..1]));
        self.group += 1;
        Ok(text.strip_prefix("(/").unwrap_or(&text[1..]))
    }

    fn close(&mut self, text: &'a str) -> Result<&'a str, Fault> {
        let (bracket, rest) = text.split_at(1);
        if self.brackets.pop().is_none() {
            let cause = "this bracket was never opened. Is the start of the list missing?";
            return self.draft.refuse(bracket, cause);
        }
        self.group += 1;
        let rest = rest.strip_prefix('>').unwrap_or(rest);
        // Python joins lists with a plus.
        let joined = rest.trim_start().strip_prefix('+');
        let joined = joined.filter(|next| next.trim_start().starts_with('['));
        Ok(joined.unwrap_or(rest))
    }

    fn word(&mut self, text: &'a str) -> Result<&'a str, Fault> {
        if let Some(label) = Label::signed(text) {
            let Some(rest) = code::skip_storage(label).filter(|_| !self.brackets.is_empty()) else {
                return self.begin(label);
            };
            if label.name == "name" {
                (self.draft).take_hints(&label.rest[..label.rest.len() - rest.len()]);
            }
            return Ok(rest);
        }
        if let Some(rest) = text.strip_prefix('Ø') {
            return self.begin(Label::new(&text[..'Ø'.len_utf8()], false, rest));
        }
        let (name, rest) = code::split_name(text);
        self.make_room(name)?;
        if code::is_call(name, rest) {
            if code::is_container(name) {
                return self.open(name, rest);
            }
            let (call, advice) = (quoted(&text[..=name.len()]), "or write 1..30 or 20 x 0.5");
            let cause = format!("{call} is not worked out here. Paste its numbers, {advice}");
            return self.draft.refuse(name, cause);
        }
        if !name.is_empty() && !is_missing(name) && code::is_declaration(text) {
            if self.brackets.is_empty() {
                self.draft.take_hints(name);
            }
            return match rest.starts_with(OPENING) {
                true => self.open(name, rest),
                false => Ok(rest),
            };
        }
        match unit_named(name.trim_end_matches('>')) {
            Some(unit) => self.draft.use_unit(Some(unit), name)?,
            None if name == "and" || (name == "." && rest.is_empty()) => {}
            None if self.is_type(name, rest) => {}
            None => return Err(self.stray(text)),
        }
        Ok(rest)
    }

    /// Whether a word gives the list's type: `array('d', […])`, `array([…], np.float32)`.
    fn is_type(&self, name: &str, rest: &str) -> bool {
        matches!(self.brackets.last(), Some((_, "(")))
            && (rest.starts_with("', [") || (rest.starts_with(')') && code::is_container(name)))
    }
}

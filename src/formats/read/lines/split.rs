//! The lines that say something: no empty rows, comments, rules or remarks of a console.

use super::cells::{is_padding, quoted_length};
use super::code::{opens_list, skip_position};
use super::console;
use super::label::{Label, is_numbers};
use crate::formats::read::draft::{Draft, Fault, TOO_MANY};
use crate::formats::read::spelling::*;
use crate::model::MAX_SPHERES;

/// Room for titles, brackets and totals beside a line for each sphere.
const MOST_LINES: usize = MAX_SPHERES + 1000;
/// Room for a comment and a rule beside each.
const MOST_LINES_OF_ANY_KIND: usize = 3 * MAX_SPHERES;
/// A longer comment is more than a heading, and not worth a look at the vocabulary.
const LONGEST_TERSE_COMMENT: usize = 40;
const MOST_COMMENTS: usize = 100;
/// The vocabulary is slow, so past this many short comments, each is noted without a look at it.
const MOST_COMMENTS_LOOKED_UP: usize = 10_000;
/// Room in one line for every size, each with a name, a count, a fraction and an exponent.
const MOST_NUMBERS_IN_LINE: usize = 8 * MAX_SPHERES;

#[derive(Default)]
pub struct Lines<'a> {
    /// A line goes on past a line end that is inside a cell's quotes.
    pub filled: Vec<&'a str>,
    /// The comments above the first line with a digit, without their signs.
    pub comments: Vec<&'a str>,
    /// The name under a pandas series, which may be empty.
    pub series: Option<&'a str>,
    /// Which of the filled lines are whole commands, typed at a prompt.
    commands: Vec<usize>,
    /// How many lines were not empty.
    seen: usize,
    /// How many comments below the first filled line might have been headings.
    looked_up: usize,
    has_digit: bool,
}

pub fn split<'a>(draft: &mut Draft<'a>) -> Result<Lines<'a>, Fault> {
    let mut lines = Lines::default();
    let (mut rest, mut has_numbers) = (draft.text, false);
    let (start_rows, mut after_comment) = (hashes_start_rows(rest), false);
    while !rest.is_empty() {
        if let Some(after) = skip_empty_rows(rest) {
            (rest, after_comment) = (after, false);
            continue;
        }
        let is_comment = |line: &str| opens_comment_line(line, start_rows, after_comment);
        let (line, comment, after) = next_line(console::uncommented(rest), is_comment);
        if lines.seen == MOST_LINES_OF_ANY_KIND {
            let cause = "this is past the limit of 300,000 lines, with comments and rules";
            return draft.past_limit(line, cause);
        }
        (rest, lines.seen) = (after, lines.seen + 1);
        let line = line.trim_matches(' ');
        after_comment = line.is_empty() && !comment.is_empty();
        let command = console::command(line);
        let line = command.unwrap_or_else(|| console::answer(line));
        // A table of one column writes an empty cell so.
        let is_in_column = |above: &&str| has_numbers || Meaning::of(above).is_terse_size();
        if line == "\"\"" && lines.filled.last().is_some_and(is_in_column) {
            return draft.refuse(line, "this cell is empty. Fill it in or remove the row");
        } else if line.chars().all(is_padding) {
            lines.add_comment(draft, comment);
        } else if console::is_rule(line) {
            // Dashes in a column of numbers may stand for a missing one.
            if has_numbers && !line.contains(['|', '+']) {
                draft.leave_out(line, "a rule");
            }
        } else if let Some(name) = console::series_name(line) {
            draft.take_hints(name);
            lines.series = Some(name);
        } else if !console::is_remark(line, rest) {
            if command.is_some_and(console::is_complete) {
                lines.commands.push(lines.filled.len());
            }
            has_numbers |= starts_number(line);
            lines.add_filled(draft, line, comment)?;
        }
    }
    lines.drop_answered(draft)?;
    Ok(lines)
}

/// What follows the empty rows that `text` starts with. A spreadsheet may save a million.
fn skip_empty_rows(text: &str) -> Option<&str> {
    let is_blank = |byte: &u8| matches!(byte, b'\n' | b' ' | b'\t' | b',' | b';');
    let blank = &text[..text.bytes().take_while(is_blank).count()];
    Some(&text[blank.rfind('\n')? + 1..])
}

impl<'a> Lines<'a> {
    fn add_comment(&mut self, draft: &mut Draft, comment: &'a str) {
        if comment.is_empty() {
            return;
        }
        if is_numbers(comment) || (self.has_digit && self.might_matter(comment)) {
            draft.leave_out(comment, "a comment");
        } else if !self.has_digit && self.comments.len() < MOST_COMMENTS {
            self.comments.push(comment.trim());
        }
    }

    /// Whether a comment among the data may be a row or a heading.
    fn might_matter(&mut self, comment: &str) -> bool {
        let is_short = comment.len() <= LONGEST_TERSE_COMMENT;
        self.looked_up += usize::from(is_short);
        let may_head =
            || self.looked_up > MOST_COMMENTS_LOOKED_UP || Meaning::of(comment).is_terse_size();
        is_like_a_row(comment) || (is_short && may_head())
    }

    fn add_filled(&mut self, draft: &mut Draft, line: &'a str, comment: &str) -> Result<(), Fault> {
        let is_heading = || Meaning::of(comment).is_terse_size() || is_unit_or_type(comment);
        if self.filled.is_empty() && is_heading() {
            draft.take_remark(comment);
        }
        let pairs = line.as_bytes().windows(2);
        let mut number_ends =
            pairs.filter(|pair| pair[0].is_ascii_digit() && !pair[1].is_ascii_digit());
        if self.filled.len() == MOST_LINES || number_ends.nth(MOST_NUMBERS_IN_LINE).is_some() {
            return draft.past_limit(line, TOO_MANY);
        }
        self.has_digit = self.has_digit || line.contains(|c: char| c.is_ascii_digit());
        self.filled.push(line);
        Ok(())
    }

    /// Where a console's answer follows the commands, their numbers would count twice.
    fn drop_answered(&mut self, draft: &mut Draft) -> Result<(), Fault> {
        let Some(&last) = self.commands.last() else {
            return Ok(());
        };
        let is_answer =
            |&line: &usize| is_numbers(self.filled[line]) || opens_list(self.filled[line]);
        let Some(answer) = (last + 1..self.filled.len()).find(is_answer) else {
            return Ok(());
        };
        if let [only] = self.filled[answer..]
            && parse(skip_position(only).unwrap_or(only).trim(), Style::PLAIN).is_some()
        {
            let cause =
                "this answer is one number, perhaps a count or a mean. Paste only the sizes";
            return draft.refuse(only, cause);
        }
        // A variable's name says what the answer holds only if nothing was computed from it.
        let mut commands = self.commands.iter().rev();
        if let Some((line, label)) =
            commands.find_map(|&line| Some((line, Label::signed(self.filled[line])?)))
            && (self.filled[line + 1..answer].iter()).all(|next| console::prints(next, label.name))
        {
            draft.take_hints(label.name);
        }
        for &command in &self.commands {
            draft.leave_out(std::mem::take(&mut self.filled[command]), "a command");
        }
        self.filled.retain(|line| !line.is_empty());
        Ok(())
    }
}

/// Whether the only lines with numbers are rows such as `#1,1.5` or `#ff0000;2`.
fn hashes_start_rows(text: &str) -> bool {
    let (mut rest, mut has_rows) = (text, false);
    // So do sieves that are known by their numbers.
    let mut lines = text.lines().skip_while(|line| line.starts_with("# "));
    if lines.next().is_some_and(|it| Heading::of(it).is_sieve())
        && lines.all(|it| !it.starts_with("# "))
    {
        return true;
    }
    while let Some(digit) = rest.bytes().position(|byte| byte.is_ascii_digit()) {
        let onward = &rest[rest[..digit].rfind('\n').map_or(0, |end| end + 1)..];
        let (line, after) = onward.split_once('\n').unwrap_or((onward, ""));
        if !line.strip_prefix('#').is_some_and(is_like_a_row) {
            return false;
        }
        (rest, has_rows) = (after, true);
    }
    has_rows
}

fn is_like_a_row(comment: &str) -> bool {
    let (first, rest) = first_word(comment);
    !first.is_empty() && rest.split(is_padding).any(starts_number)
}

/// The first line without its comment, the comment, and the text after both.
fn next_line(text: &str, is_comment: impl Fn(&str) -> bool) -> (&str, &str, &str) {
    let bytes = text.as_bytes();
    let (mut at, mut is_blank, mut has_data) = (0, true, false);
    while at < bytes.len() && bytes[at] != b'\n' {
        let previous = at.checked_sub(1).map_or(b' ', |before| bytes[before]);
        let starts_comment = match bytes[at] {
            b'"' if b" \t,;|".contains(&previous) => {
                at += quoted_length(&text[at..]).map_or(0, |length| length - 1);
                has_data = true;
                false
            }
            b'#' if is_blank => is_comment(&text[at..]),
            b'#' => has_data && opens_comment_after(previous, &text[at..]),
            b'/' => text[at..].starts_with("//") && previous.is_ascii_whitespace(),
            b'%' => {
                let is_remark = has_data
                    && previous == b' '
                    && !bytes[at - 2].is_ascii_alphabetic()
                    && is_remark_after(&text[at + 1..]);
                ((is_blank && previous != b'\t') || is_remark) && !heads_shares(&text[at + 1..])
            }
            _ => false,
        };
        if starts_comment {
            let (comment, after) = text[at..].split_once('\n').unwrap_or((&text[at..], ""));
            let comment = comment.trim_start_matches(['#', '/', '%']);
            return (&text[..at], comment, after);
        }
        is_blank &= bytes[at].is_ascii_whitespace();
        has_data |= bytes[at].is_ascii_digit() || bytes[at] == b'[';
        at += 1;
    }
    (&text[..at], "", text.get(at + 1..).unwrap_or(""))
}

/// Splits off what could be a spreadsheet's error cell, and those are short.
fn first_word(text: &str) -> (&str, &str) {
    const LONGEST: usize = 40;
    let ends = |&(at, c): &(usize, char)| at > LONGEST || is_padding(c) || "])".contains(c);
    let end = text.char_indices().find(ends);
    text.split_at(end.map_or(text.len(), |(at, _)| at))
}

/// Not so in `#N/A`, in the `####` of a narrow column, or where `#` heads a column.
fn opens_comment_line(text: &str, hashes_start_rows: bool, after_comment: bool) -> bool {
    let (word, after) = first_word(text);
    let next = (after.strip_prefix("\n#")).and_then(|next| next.lines().next());
    let is_banner = || after_comment || next.is_some_and(|next| next.contains(char::is_lowercase));
    match word {
        "#" => !after.starts_with([',', ';', '\t']) && !after.starts_with(" |"),
        _ if word.bytes().all(|byte| byte == b'#') => {
            after.starts_with('#') || is_remark_after(after) || is_banner()
        }
        _ => !is_error_cell(word) && !hashes_start_rows,
    }
}

/// Not so in `bead #3`, in a cell `#ff0000` or in an error cell.
fn opens_comment_after(previous: u8, text: &str) -> bool {
    let (word, after) = first_word(text);
    match previous {
        _ if word == "#" => after.starts_with(' ') || after.starts_with('\n'),
        b' ' | b'0'..=b'9' => !is_error_cell(word) && !starts_with_digit(&text[1..]),
        _ => false,
    }
}

/// Whether what follows a per cent sign makes it a heading: `% passing`, but not `% beads`.
fn heads_shares(text: &str) -> bool {
    let word = first_word(text.trim_start_matches(' ')).0;
    text.starts_with(['\t', ';', ','])
        || matches!(word, "<" | ">")
        || Heading::of(word).names_shares()
}

fn is_remark_after(text: &str) -> bool {
    (text.strip_prefix(' ')).is_some_and(|words| words.starts_with(char::is_alphabetic))
}

//! Decides what the commas, points and spaces between digits mean, once for a whole text.

mod survey;

use super::draft::Draft;
use super::error::quoted;
use super::options::Mark;
use super::spelling::{NO_BREAK_SPACE, SPACES, Style, split_digits};
use survey::Survey;

/// What surrounds the numbers, which makes one meaning of a comma likelier than another.
#[derive(Clone, Copy, PartialEq)]
enum Setting {
    /// Each is alone in a cell or in quotes, so its commas part nothing.
    Cells { comma_delimited: bool },
    /// Semicolons or tabs part them.
    Delimited,
    /// Each has a line of its own.
    Column,
    /// Spaces or line ends part at least some.
    Spaced,
    /// Nothing but commas could part them.
    Unbroken,
    /// A program's list.
    Code,
}

/// The style of a table's column.
pub(super) fn style_of_cells<'a>(
    draft: &mut Draft,
    cells: impl Iterator<Item = &'a str>,
    comma_delimited: bool,
) -> Style {
    let mut survey = Survey::default();
    cells.for_each(|cell| survey.add(cell));
    survey.style(draft, Setting::Cells { comma_delimited }, Mark::Thousands)
}

/// The style of a free list.
pub(super) fn style_of_list(draft: &mut Draft, text: &str) -> Style {
    let mut in_quotes = Survey::default();
    (text.split('"').skip(1).step_by(2)).for_each(|quoted| in_quotes.add(quoted));
    if in_quotes.comma.is_some() && !(in_quotes.not_decimal && in_quotes.not_thousands) {
        let comma_delimited = true;
        return in_quotes.style(draft, Setting::Cells { comma_delimited }, Mark::Separator);
    }
    let mut survey = Survey::default();
    survey.add(text);
    let text = text.trim().trim_end_matches(';');
    let is_headed = draft.found.sizes.is_some();
    let setting = match () {
        () if text.contains([';', '|']) => Setting::Delimited,
        () if text.ends_with([']', ')', '}']) && !survey.must_join => Setting::Code,
        () if text.contains('\t') => Setting::Delimited,
        () if survey.numbers == text.lines().count() && (survey.numbers > 1 || is_headed) => {
            Setting::Column
        }
        () if survey.numbers > 1 && text.contains(char::is_whitespace) => Setting::Spaced,
        () if survey.numbers == 1 && text.ends_with(char::is_alphabetic) => Setting::Spaced,
        () => Setting::Unbroken,
    };
    let space = decide_space(draft, text, setting);
    survey.style(draft, setting, space)
}

impl Survey<'_> {
    fn style(&self, draft: &mut Draft, setting: Setting, space: Mark) -> Style {
        ["comma", "point", "space"]
            .into_iter()
            .for_each(|option| draft.apply(option));
        let comma = draft
            .options
            .comma
            .unwrap_or_else(|| self.decide_comma(draft, setting));
        // A workbook's cell holds a number and not its spelling, so no point groups thousands.
        let in_sheet = draft.options.sheet.as_ref().map(|_| Mark::Decimal);
        let point = (draft.options.point.or(in_sheet))
            .unwrap_or_else(|| self.decide_point(draft, comma, setting));
        Style {
            comma,
            point,
            space,
            exponent: 0,
        }
    }

    fn decide_comma(&self, draft: &mut Draft, setting: Setting) -> Mark {
        let Some(example) = self.comma.filter(|_| setting != Setting::Code) else {
            return Mark::Separator;
        };
        let has_points = self.point.is_some() || self.decimal_point;
        let may_separate = match setting {
            Setting::Cells { .. } => false,
            Setting::Delimited => self.several_commas && !self.must_join,
            _ => !self.must_join,
        };
        let likelier_separator = match setting {
            Setting::Unbroken => true,
            // "1.250,5" is a size and a count only if every line has both.
            Setting::Column if self.not_thousands => {
                !(self.comma_alone
                    || (self.point_then_comma && (self.point.is_some() || self.hundreds)))
            }
            Setting::Spaced if self.not_thousands => self.decimal_point || self.point_then_comma,
            _ => self.several_commas && !has_points,
        };
        let likelier_thousands = self.decimal_point
            || setting
                == (Setting::Cells {
                    comma_delimited: true,
                })
            || (self.hundreds && self.point.is_none());
        let mut possible = vec![Mark::Decimal, Mark::Thousands, Mark::Separator];
        possible.retain(|mark| match mark {
            Mark::Decimal => !self.not_decimal,
            Mark::Thousands => !self.not_thousands,
            Mark::Separator => may_separate,
        });
        possible.sort_by_key(|mark| match mark {
            Mark::Separator if likelier_separator => 0,
            Mark::Thousands if likelier_thousands => 1,
            _ => 2,
        });
        // One slip in a list of decimal commas must not split all the others unremarked.
        if possible == [Mark::Separator] && self.decimal_lead > 0 {
            possible.push(Mark::Decimal);
        }
        match possible.first() {
            Some(_) => choose(draft, example, ',', &possible),
            // The number that fits no style is refused in its place.
            None if matches!(setting, Setting::Cells { .. }) => Mark::Decimal,
            None => Mark::Separator,
        }
    }

    fn decide_point(&self, draft: &mut Draft, comma: Mark, setting: Setting) -> Mark {
        // Where commas part nothing, the text may be from a country whose points group thousands.
        let is_spreadsheet = matches!(
            setting,
            Setting::Delimited
                | Setting::Cells {
                    comma_delimited: false
                }
        );
        let beside_decimal_commas = comma == Mark::Decimal && self.comma.is_some();
        if beside_decimal_commas && self.point_then_comma {
            return Mark::Thousands;
        }
        match self
            .point
            .filter(|_| !self.decimal_point && setting != Setting::Code)
        {
            Some(example) if beside_decimal_commas => {
                choose(draft, example, '.', &[Mark::Thousands, Mark::Decimal])
            }
            Some(example) if self.hundreds || (is_spreadsheet && self.numbers > 1) => {
                choose(draft, example, '.', &[Mark::Decimal, Mark::Thousands])
            }
            _ => Mark::Decimal,
        }
    }
}

/// Spaces group thousands only if every space between two digits could.
fn decide_space(draft: &mut Draft, text: &str, setting: Setting) -> Mark {
    if let Some(chosen) = draft.options.space {
        return chosen;
    }
    let is_no_break = text.contains(NO_BREAK_SPACE);
    let space = if is_no_break { NO_BREAK_SPACE } else { ' ' };
    let (mut example, mut leading_zero, mut joins, mut hundreds_first) = (None, false, 0, false);
    for (at, _) in text.match_indices(space) {
        let (before, after) = (&text[..at], &text[at + space.len_utf8()..]);
        let ahead = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let (first, group) = (&before[ahead.len()..], split_digits(after).0);
        if first.is_empty() || group.is_empty() {
            continue;
        }
        let is_fraction = ahead.ends_with('.') || ahead.ends_with(',');
        if first.len() > 3 || first.starts_with('0') || group.len() != 3 || is_fraction {
            return Mark::Separator;
        }
        example.get_or_insert(&text[ahead.len()..text.len() - after.len() + group.len()]);
        leading_zero |= group.starts_with('0');
        hundreds_first |= first.len() == 3;
        joins += 1;
    }
    let lines = text.lines().filter(|line| !line.trim().is_empty()).count();
    let is_likely = leading_zero
        || (!hundreds_first && (is_no_break || setting == Setting::Delimited || joins < lines));
    match example {
        Some(example) if is_likely => {
            choose(draft, example, ' ', &[Mark::Thousands, Mark::Separator])
        }
        Some(example) if !hundreds_first && lines > 1 => {
            choose(draft, example, ' ', &[Mark::Separator, Mark::Thousands])
        }
        _ => Mark::Separator,
    }
}

/// Takes the first of the possible meanings; where there are more, says so and offers them.
fn choose(draft: &mut Draft, example: &str, sign: char, possible: &[Mark]) -> Mark {
    let signs: &[char] = if sign == ' ' { &SPACES } else { &[sign] };
    let read_as = |meaning| {
        let stand_in = match meaning {
            Mark::Decimal => ".",
            Mark::Thousands => "",
            Mark::Separator => " and ",
        };
        // Beside a decimal comma, a point groups thousands.
        let digits = match (sign, meaning) {
            (',', Mark::Decimal) => &example.replace('.', ""),
            _ => example,
        };
        let spelled = quoted(&digits.replace(signs, stand_in));
        format!(
            "{} as {}",
            quoted(example),
            spelled.trim_matches(['“', '”'])
        )
    };
    if possible.len() > 1 {
        draft.note(format!("Read {}.", read_as(possible[0])));
    }
    for &other in &possible[1..] {
        draft.offer(format!("Read {}", read_as(other)), |options| match sign {
            ',' => options.comma = Some(other),
            '.' => options.point = Some(other),
            _ => options.space = Some(other),
        });
    }
    possible[0]
}

//! Free text that is no size distribution: titles, then a table or a list.

use super::draft::{Draft, Fault, quoted};
use super::lines::{self, Label, is_padding};
use super::list;
use super::options::{ALL_COLUMNS, Sizes};
use super::spelling::{Role, Style, is_summary, names_gap_or_wrapping, parse};
use super::table::{bare, headed, header, series, totals};

pub(super) fn read(draft: &mut Draft) -> Result<(), Fault> {
    let lines = lines::split(draft)?;
    for comment in &lines.comments {
        draft.take_remark(comment);
        if names_gap_or_wrapping(comment) {
            draft.leave_out(comment, "a comment, which sets no gap and no periodic side");
        }
    }
    let filled = &lines.filled[..];
    match lines.series.zip(series::start(draft, filled)) {
        Some((name, start)) => {
            read_titles(draft, &filled[..start])?;
            series::read(draft, &filled[start..], name)?;
        }
        None => read_lines(draft, filled, lines.comments.last().copied())?,
    }
    totals::note_last_size(draft);
    Ok(())
}

fn read_lines(draft: &mut Draft, filled: &[&str], comment: Option<&str>) -> Result<(), Fault> {
    let has_digit = |line: &&str| line.contains(|c: char| c.is_ascii_digit());
    if let [.., last] = filled[..]
        && !filled.iter().any(has_digit)
        && Role::of(last).is_size()
    {
        return draft.refuse(last, format!("there are no sizes under {}", quoted(last)));
    }
    let (above, body) = filled.split_at(header::start_of_data(filled));
    let heading = header::heading_among(above);
    let header = match heading {
        Some(line) => header::over(draft, above[line], &filled[line + 1..]),
        None => comment.and_then(|comment| header::in_comment(draft, comment, body)),
    };
    if let Some(header) = header {
        read_titles(draft, &filled[..heading.unwrap_or(0)])?;
        return headed::read(draft, header, &filled[heading.map_or(0, |line| line + 1)..]);
    }
    read_titles(draft, above)?;
    heading.map_or(Ok(()), |line| check_measure(draft, above[line]))?;
    match bare::read(draft, body)? {
        Some(rows) => list::read(draft, &body[..rows]),
        None => Ok(()),
    }
}

/// Takes what the lines above the data say of the sizes and the base, and names the others.
fn read_titles(draft: &mut Draft, titles: &[&str]) -> Result<(), Fault> {
    for title in titles {
        let label = Label::of(title);
        let value =
            label.and_then(|label| parse(label.rest.trim_matches(is_padding), Style::PLAIN));
        if let Some((side, value)) = label.and_then(Label::side).zip(value) {
            draft.set_side(side, value, title)?;
            continue;
        }
        let has_number = title.contains(|c: char| c.is_ascii_digit());
        // "Mean diameter: 3" and "D50 = 3" are about the sizes, and do not say how they are given.
        if !(has_number && (is_summary(title) || label.is_some())) {
            draft.take_remark(title);
        }
        if has_number || !Role::of(title).is_size() {
            draft.leave_out(title.trim_matches(is_padding), "a title or a heading");
        }
    }
    Ok(())
}

/// A column of masses or volumes is no column of radii, unless the user says so.
fn check_measure(draft: &mut Draft, heading: &str) -> Result<(), Fault> {
    let (role, words) = (Role::of(heading), heading.split_whitespace());
    let is_title = words
        .filter(|word| word.starts_with(char::is_alphabetic))
        .count()
        > 2;
    let options = draft.options;
    let is_chosen = options.column.is_some() || options.equivalent.is_some();
    if role.is_extent() && !is_title && options.sizes.or(draft.found.sizes).is_none() {
        draft.offer("Read as diameters", |with| {
            with.sizes = Some(Sizes::Diameters)
        });
        draft.offer("Read as radii", |with| with.sizes = Some(Sizes::Radii));
        let cause = " may be measured across each sphere, or from its centre. Choose which";
        return draft.refuse(heading, quoted(heading) + cause);
    } else if !role.is_no_length() || is_title || is_chosen {
        draft.take_unit(heading, role);
        return Ok(());
    }
    draft.offer_equivalent(role, &quoted(heading), None);
    draft.offer_column("Read as sizes all the same", ALL_COLUMNS);
    let name = quoted(heading);
    draft.refuse(
        heading,
        format!("the column {name} holds neither radii nor diameters"),
    )
}

//! Totals, statistics, counts and remarks, which stand among a table's rows and are no spheres.

use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::lines::is_padding;
use crate::formats::read::spelling::*;
use crate::formats::read::table::grid::{Grid, Row, SAMPLE_ROWS, most};
use crate::formats::read::table::layout::Layout;

/// A total is shown rounded, so it may differ from the sum by this share.
const ROUNDING: f64 = 1e-3;
/// Of fewer sizes, one is too often their sum or their count by chance to ask about it.
const FEWEST_DOUBTED: usize = 5;
/// So many sizes are never counted by chance, even if they are whole numbers too.
const SURELY_COUNTED: usize = 20;
const LONGEST_SUBTOTAL_LABEL: usize = 20;

/// Ends the block above its footer, and skips the totals and the repeated headings within it.
pub fn leave_out(grid: &Grid, layout: &mut Layout) {
    let rows = Vec::from_iter(grid.body(layout).filter(|_| grid.names.is_empty()));
    let sample = &rows[..rows.len().min(SAMPLE_ROWS)];
    // A few rows may have more statistics than that under them.
    let starts_so = |rows| most(rows, |row: &&Row| starts_number(row.label()));
    let is_numbered = starts_so(sample) || starts_so(&sample[..sample.len().div_ceil(2)]);
    let is_wide = most(sample, |row| row.cells.len() > 1);
    let is_worded = |row: &Row| !starts_number(row.label()) && !is_ellipsis(row.label());
    // Among names, "Max" may be one more.
    let is_total = |row: &Row| {
        let label = row.label();
        let says_total =
            || label.len() < LONGEST_SUBTOTAL_LABEL && label.to_lowercase().contains("total");
        // One word only: "n/a" and "No. 4" start as a count's heading does.
        let is_count =
            || label.chars().all(char::is_alphabetic) && Meaning::of(label) == Meaning::Count;
        let is_statistic = || is_summary(label) || matches!(label, "n" | "N" | "All") || is_count();
        is_worded(row) && (says_total() || (is_numbered && row.cells.len() > 1 && is_statistic()))
    };
    let is_footer = |row: &Row| {
        let is_remark = is_wide
            && (row.cells.len() == 1 || grid.is_spaced() && !row.has_value())
            && row.line.trim().contains(' ');
        // ImageJ goes on numbering the rows of its summary, and names them in the next column.
        let is_statistic =
            row.cells.len() > 2 && row.cell(0).parse::<u32>().is_ok() && is_summary(row.cell(1));
        is_statistic || (is_worded(row) && (is_remark || is_summary(row.label())))
    };
    let mut end = rows
        .iter()
        .rposition(|row| !is_footer(row))
        .map_or(rows.len(), |last| last + 1);
    if is_numbered {
        // Whatever follows a statistic is another, even of an unknown name.
        let worded = rows
            .iter()
            .rposition(|row| !is_worded(row))
            .map_or(rows.len(), |last| last + 1);
        end = (worded..end).find(|&at| is_total(rows[at])).unwrap_or(end);
    }
    let heading = grid.within(&layout.head);
    let is_skipped = |row: &&&Row| is_total(row) || heading.iter().any(|it| it.cells == row.cells);
    layout.skip = rows[..end]
        .iter()
        .filter(is_skipped)
        .map(|row| row.number)
        .collect();
    // Alone, "Max" is likelier a name.
    if end < rows.len() && !matches!(rows[end..], [only] if only.cell(1) == "Max") {
        layout.rows.end = rows[end - 1].number + 1;
    }
}

/// Looks at the sizes that a proposed layout gave. The first may be their count and the last their
/// sum or their mean, with nothing to say so.
pub fn review(draft: &mut Draft, grid: &Grid, layout: &mut Layout) -> Result<(), Fault> {
    let (values, spans) = (&draft.found.values[..], &draft.found.spans[..]);
    let rows = Vec::from_iter(grid.body(layout));
    let ([others @ .., size], [first, named @ .., last], None) =
        (values, &rows[..], &draft.options.layout)
    else {
        return Ok(());
    };
    let (sum, count) = (others.iter().sum::<f64>(), others.len());
    let is_about = |exact: f64| (size - exact).abs() <= ROUNDING * exact;
    let is_unnamed = count == rows.len() - 1
        && last.cell(0).is_empty()
        && named.iter().chain([first]).all(|it| !it.cell(0).is_empty());
    // One more of several equal sizes is their mean, and a sphere.
    if is_unnamed
        && count > 1
        && !others.contains(size)
        && (is_about(sum) || is_about(sum / count as f64))
    {
        draft.keep_first(count);
        draft.leave_out(last.line.trim_matches(is_padding), "a total or a mean");
        layout.leave_out(last.number);
        return Ok(());
    }
    let is_alone =
        |row: &Row, at: usize| row.line.trim_matches(is_padding) == &draft.text[spans[at].clone()];
    let fractions = values.iter().filter(|it| it.fract() != 0.0).count();
    let is_telling = (count > 2 && fractions == count)
        || (count >= FEWEST_DOUBTED && fractions > 0)
        || count >= SURELY_COUNTED;
    let has_own_line = count > 2
        && spans[count - 1].end <= draft.span(last.line).start
        && (grid.cut.is_some() || layout.list.is_some());
    let (row, guess) = match () {
        () if values[0] == count as f64 && is_telling && is_alone(first, 0) => (*first, "count"),
        () if has_own_line && is_about(sum) => (*last, "total"),
        () => return Ok(()),
    };
    let line = row.line.trim_matches(is_padding);
    if guess == "total" && count < FEWEST_DOUBTED {
        draft.note(format!(
            "Took {} as a size. If it is the total of the others, remove it.",
            quoted(line)
        ));
        return Ok(());
    }
    let mut without = layout.clone();
    without.leave_out(row.number);
    draft.found.alternatives.clear();
    draft.offer_layout(format!("Leave out {}", quoted(line)), &without);
    draft.offer_layout(format!("Take {} as a size", quoted(line)), layout);
    draft.refuse(
        line,
        format!(
            "{} may be a size, or the {guess} of the others. Choose which",
            quoted(line)
        ),
    )
}

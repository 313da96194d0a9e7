//! Totals, statistics and remarks, which stand among a table's rows and are no spheres.

use super::grid::{Row, Table, most};
use crate::formats::read::draft::{Draft, quoted};
use crate::formats::read::lines::is_padding;
use crate::formats::read::spelling::{Role, is_ellipsis, is_summary, starts_number};

/// A total is shown rounded, so it may differ from the sum by this share.
const ROUNDING: f64 = 1e-3;
/// Of fewer sizes, the next is too often their sum by chance.
const FEWEST_SUMMED: usize = 3;
const LONGEST_SUBTOTAL_LABEL: usize = 20;

/// Whether the rows start with numbers, so that one that starts with a word stands out.
pub fn has_numbered_rows(table: &Table) -> bool {
    let rows = table.sample();
    // A few rows may have more statistics than that under them.
    let is_numbered = |rows| most(rows, |row: &Row| starts_number(row.label()));
    is_numbered(rows) || is_numbered(&rows[..rows.len().div_ceil(2)])
}

/// Whether a row sums up others, wherever it stands. Among names, "Max" may be one more.
pub fn is_total(row: &Row, among_numbered: bool) -> bool {
    let label = row.label();
    let says_total =
        || label.len() < LONGEST_SUBTOTAL_LABEL && label.to_lowercase().contains("total");
    // One word only: "n/a" and "No. 4" start as a count's heading does.
    let is_count = || label.chars().all(char::is_alphabetic) && Role::of(label) == Role::Count;
    let is_statistic = || is_summary(label) || matches!(label, "n" | "N" | "All") || is_count();
    !starts_number(label)
        && (says_total() || (among_numbered && row.cells.len() > 1 && is_statistic()))
}

/// Takes away the totals and remarks under the last row.
pub fn drop_footer(draft: &mut Draft, table: &mut Table) {
    let is_wide = most(table.sample(), |row| row.cells.len() > 1);
    let is_worded = |row: &Row| !starts_number(row.label()) && !is_ellipsis(row.label());
    let is_footer = |row: &Row| {
        let is_remark = is_wide && row.cells.len() == 1 && row.label().contains(' ');
        is_worded(row) && (is_remark || is_summary(row.label()))
    };
    let rows = &table.rows;
    let end_of = |last: Option<usize>| last.map_or(rows.len(), |last| last + 1);
    let mut end = end_of(rows.iter().rposition(|row| !is_footer(row)));
    // Under numbered rows, whatever follows a statistic is another, even of an unknown name.
    if has_numbered_rows(table) {
        let worded = end_of(rows.iter().rposition(|row| !is_worded(row)));
        let first_total = (worded..end).find(|&row| is_total(&rows[row], true));
        end = first_total.unwrap_or(end);
    }
    for row in table
        .rows
        .split_off(start_of_numbered_statistics(&table.rows[..end]))
    {
        draft.leave_out(row.line.trim_matches(is_padding), "a total or a remark");
    }
}

/// ImageJ goes on numbering the rows of its summary, and names them in the next column.
fn start_of_numbered_statistics(rows: &[Row]) -> usize {
    let is_statistic = |row: &Row| {
        row.cells.len() > 2 && row.cell(0).parse::<u32>().is_ok() && is_summary(row.cell(1))
    };
    let last = rows.iter().rposition(|row| !is_statistic(row));
    match last.map(|last| (last, &rows[last + 1..])) {
        // Alone, that is likelier a name.
        Some((_, [only])) if only.cell(1) == "Max" => rows.len(),
        Some((last, _)) => last + 1,
        None => rows.len(),
    }
}

/// Takes back the last size if it is the sum or the mean of the others, in the only row with no name.
pub fn drop_unnamed(draft: &mut Draft, table: &Table) {
    let ([named @ .., last], [others @ .., size]) = (&table.rows[..], &draft.found.values[..])
    else {
        return;
    };
    let sum: f64 = others.iter().sum();
    // One more of several equal sizes is their mean, and a sphere.
    if others.len() > 1
        && !others.contains(size)
        && others.len() == named.len()
        && last.cell(0).is_empty()
        && named.iter().all(|row| !row.cell(0).is_empty())
        && (is_about(*size, sum) || is_about(*size, sum / others.len() as f64))
    {
        draft.keep_first(named.len());
        draft.leave_out(last.line.trim_matches(is_padding), "a total or a mean");
    }
}

/// A column's last number may be its total, with nothing to say so.
pub fn note_last_size(draft: &mut Draft) {
    let ([others @ .., size], [.., above, last]) =
        (&draft.found.values[..], &draft.found.spans[..])
    else {
        return;
    };
    let has_own_line =
        (draft.text.get(above.end..last.start)).is_some_and(|gap| gap.contains('\n'));
    if has_own_line && others.len() >= FEWEST_SUMMED && is_about(*size, others.iter().sum()) {
        let size = quoted(&draft.text[last.clone()]);
        draft.note(format!(
            "Took the last number, {size}, as a size. If it is the total of the others, remove it."
        ));
    }
}

fn is_about(shown: f64, exact: f64) -> bool {
    (shown - exact).abs() <= ROUNDING * exact
}

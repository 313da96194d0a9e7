//! A pandas series, whose index is no size, whatever it holds.

use super::rows::{self, Choice};
use crate::formats::read::draft::{Draft, Fault};
use crate::formats::read::lines::Delimiter;
use crate::formats::read::spelling::{Role, is_numeric, is_summary};

/// The line from which each is an index and a value, unless the user has chosen a column.
pub fn start(draft: &Draft, lines: &[&str]) -> Option<usize> {
    let is_pair = |line: &&str| Delimiter::Gap.sample(line).len() == 2;
    let start = lines.iter().position(is_pair)?;
    (draft.options.column.is_none() && lines[start..].iter().all(is_pair)).then_some(start)
}

/// Reads the rows above `Name: …, dtype: …`.
pub fn read(draft: &mut Draft, lines: &[&str], name: &str) -> Result<(), Fault> {
    let table = rows::split(draft, lines, Delimiter::Gap)?;
    if let Some(statistic) = table.column(0).find(|index| is_summary(index)) {
        let cause = "this series holds statistics of the sizes. Paste the sizes themselves";
        return draft.refuse(statistic, cause);
    }
    let is_fraction = |index: &str| is_numeric(index) && index.contains('.');
    draft.take_hints(name);
    match Role::of(name) {
        // `value_counts()` has the sizes for its index.
        Role::Count => {
            draft.note("Each size in column 1 is repeated by its count in column 2.");
            table.read(draft, &Choice::new(vec![0], Some(1)))
        }
        // Older versions of pandas name the counts after the sizes.
        _ if table.column(0).any(is_fraction) => table.ask(draft, &[0, 1]),
        role if role.is_no_length() => table.ask(draft, &[1]),
        _ => {
            draft.note("Took column 2 for the sizes, and column 1 for the series' index.");
            table.read(draft, &Choice::new(vec![1], None))
        }
    }
}

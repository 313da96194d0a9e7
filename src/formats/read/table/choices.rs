//! The columns that the user has chosen, and those that are offered where the table does not say.

use super::grid::Table;
use crate::formats::read::draft::{Draft, Fault, Preview, quoted};
use crate::formats::read::options::{ALL_COLUMNS, NO_COUNTS, Sizes};
use crate::formats::read::spelling::{Role, is_numeric};

/// Each offer is tried, which costs a reading.
const MOST_OFFERED: usize = 10;

impl Table<'_> {
    /// The column that an option names, by its number, its heading or its heading's first word.
    fn find(&self, name: &str) -> Result<usize, Fault> {
        let name = name.trim().to_lowercase();
        let mut headings = self.headings.iter().map(|heading| heading.to_lowercase());
        let starts_so = |heading: String| heading.split([' ', '(', '[']).next() == Some(&name);
        let numbered = name
            .parse()
            .ok()
            .filter(|number| (1..=self.width()).contains(number));
        (numbered.map(|number: usize| number - 1))
            .or_else(|| headings.clone().position(|heading| heading == name))
            .or_else(|| headings.position(starts_so))
            .ok_or_else(|| Fault::anywhere(format!("the table has no column {}", quoted(&name))))
    }

    /// The columns of sizes that the options name.
    pub fn chosen_sizes(&self, draft: &Draft) -> Result<Option<Vec<usize>>, Fault> {
        let numeric = (0..self.width()).filter(|&column| self.holds(column, is_numeric));
        Ok(match draft.options.column.as_deref() {
            None => None,
            Some(ALL_COLUMNS) if self.headings.is_empty() => Some(numeric.collect()),
            Some(ALL_COLUMNS) => Some(self.measures()),
            Some(name) => Some(vec![self.find(name)?]),
        })
    }

    /// The column of counts that the options name.
    pub fn chosen_count(&self, draft: &Draft) -> Result<Option<usize>, Fault> {
        let name = draft
            .options
            .counts
            .as_deref()
            .filter(|&name| name != NO_COUNTS);
        name.map(|name| self.find(name)).transpose()
    }

    /// Offers each of these columns for the sizes, in the way that its heading suggests.
    pub fn offer_columns(&self, draft: &mut Draft, columns: &[usize]) {
        let number = |column: usize| Some((column + 1).to_string());
        let role = |column: usize| self.heading(column).map_or(Role::Unknown, Role::of);
        for (&size, &count) in columns.iter().zip(columns.iter().rev()) {
            let may_count = role(count) == Role::Unknown && self.is_whole(count);
            if columns.len() == 2 && may_count && !role(size).is_no_length() {
                let (sizes, counts) = (self.name(size), self.name(count));
                draft.offer(format!("Sizes in {sizes}, counts in {counts}"), |options| {
                    (options.column, options.counts) = (number(size), number(count))
                });
            }
        }
        for &column in columns.iter().take(MOST_OFFERED) {
            let name = self.name(column);
            match role(column) {
                role @ Role::Bulk(_) => draft.offer_equivalent(role, &name, number(column)),
                role if role.is_extent() => {
                    draft.offer(format!("Diameters in {name}"), |options| {
                        (options.column, options.sizes) = (number(column), Some(Sizes::Diameters))
                    })
                }
                _ => draft.offer_column(format!("Take {name}"), column + 1),
            }
        }
        let rows = self.rows.iter().map(|row| &row.cells[..]);
        draft.found.preview = Some(Preview::of(&self.headings, rows));
    }

    /// The refusal of a table whose sizes could be in any of these columns.
    pub fn ask<T>(&self, draft: &mut Draft, columns: &[usize]) -> Result<T, Fault> {
        self.offer_columns(draft, columns);
        let kinds = columns
            .iter()
            .map(|&column| self.heading(column).map(Role::of));
        if columns.len() > 1
            && kinds
                .flatten()
                .all(|role| role == Role::Unknown || role.is_size())
        {
            draft.offer_all_columns();
        }
        let cause = "there is no telling which column holds the sizes. Choose one, or head it “radius” or “diameter”";
        let heading = columns.first().and_then(|&column| self.heading(column));
        let place = heading.or(self.rows.first().map(|row| row.line));
        Err(place.map_or(Fault::anywhere(cause), |place| draft.fault(place, cause)))
    }
}

//! Tells apart the labelled parts of a list: sizes, counts, shares and the base.

use super::entries::{Entry, Item, read_items};
use crate::formats::read::distribution::{self, Column};
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::lines::{Delimiter, Label};
use crate::formats::read::options::{ALL_COLUMNS, NO_COUNTS, Sizes};
use crate::formats::read::spelling::{Role, are_names_of_spheres, names_particles, unit_in};
use crate::formats::read::table::bare;
use crate::formats::read::table::grid::{Row, Table, is_numbering};

/// The items from one label to the next.
#[derive(Default)]
pub struct Section<'a> {
    pub label: Option<Label<'a>>,
    /// The side of the base that the label names. Looking that up for each item would be slow.
    pub side: Option<&'static str>,
    pub items: Vec<Item<'a>>,
    /// Whether any stands outside all brackets.
    pub has_bare_numbers: bool,
}

impl<'a> Section<'a> {
    fn name(&self) -> &'a str {
        self.label.map_or("", |label| label.name)
    }

    fn places(&self) -> impl Iterator<Item = &'a str> {
        self.items.iter().map(|item| item.place)
    }
}

pub fn read(draft: &mut Draft, sections: &[Section]) -> Result<(), Fault> {
    let lists = sections.iter().filter(|list| list.items.len() > 1);
    if distribution::read_columns(
        draft,
        lists.map(|list| Column::new(list.name(), list.places())),
    )? {
        return Ok(());
    }
    let (mut sizes, mut counts, mut unknown) = (Vec::new(), Vec::new(), Vec::new());
    for section in sections {
        let (name, items) = (section.name(), &section.items[..]);
        let numbers_sizes = || name != "n" && items.len() > 1 && is_numbering(section.places());
        match (section.label.map(Label::role), section.side, items) {
            (Some(Role::Size(..)), ..) | (None, _, [_, ..]) => sizes.push(section),
            (.., []) => {}
            (
                _,
                Some(side),
                [
                    Item {
                        entry: Entry::One(value),
                        ..
                    },
                ],
            ) => draft.set_side(side, *value, name)?,
            (Some(Role::CountOrIndex), ..) if numbers_sizes() => {
                draft.leave_out(name, "the sizes' numbers")
            }
            (Some(Role::Count | Role::CountOrIndex), ..) => counts.extend(items),
            (Some(Role::Unknown | Role::Coordinate(_)), ..) => unknown.push(section),
            _ => draft.leave_out(name, "not the sizes"),
        }
    }
    if sizes.is_empty() {
        sizes = choose_unknown(draft, unknown)?;
    } else {
        (unknown.iter()).for_each(|other| draft.leave_out(other.name(), "not the sizes"));
    }
    take_labels(draft, &sizes)?;
    let items: Vec<Item> = sizes.iter().flat_map(|list| list.items.clone()).collect();
    if !counts.is_empty() && draft.options.counts.as_deref() != Some(NO_COUNTS) {
        return read_counted(draft, &items, &counts);
    }
    if let Some(table) = as_table(&items)
        && let Some(choice) = bare::choose(draft, &table)?
    {
        return table.read(draft, &choice);
    }
    read_items(draft, &items)
}

/// Where no label names the sizes: the only list, the one chosen, or a number to each name.
fn choose_unknown<'s, 'a>(
    draft: &mut Draft,
    mut lists: Vec<&'s Section<'a>>,
) -> Result<Vec<&'s Section<'a>>, Fault> {
    const MOST_OFFERED: usize = 5;
    let names: Vec<&str> = lists.iter().map(|list| list.name()).collect();
    let column = draft.options.column.as_deref().unwrap_or("");
    let are_single = lists.iter().all(|list| list.items.len() == 1);
    if lists.len() < 2 || column == ALL_COLUMNS {
        return Ok(lists);
    } else if are_single && are_names_of_spheres(&names) {
        draft.note("Took the number after each name as a size.");
        return Ok(lists);
    }
    let is_chosen = |&at: &usize| column.parse() == Ok(at + 1) || names[at] == column;
    if let Some(chosen) = (0..lists.len()).find(is_chosen) {
        return Ok(vec![lists.swap_remove(chosen)]);
    }
    for (number, name) in (1..=MOST_OFFERED).zip(&names).filter(|_| !are_single) {
        draft.offer_column(format!("Take {}", quoted(name)), number);
    }
    draft.offer_all_columns();
    let cause = "there is no telling which list holds the sizes. Choose one, or name it “radii”";
    draft.refuse(names[1], cause)
}

/// The labels of sizes must agree in what they measure, and of what.
fn take_labels(draft: &mut Draft, lists: &[&Section]) -> Result<(), Fault> {
    let kind = |role| {
        if let Role::Size(sizes, _) = role {
            sizes
        } else {
            None
        }
    };
    let mut names = lists
        .iter()
        .filter_map(|list| Some(list.label?.name))
        .peekable();
    let first = names.peek().copied().unwrap_or("");
    let (first_role, of_particles) = (Role::of(first), names_particles(first));
    draft.take_hints(first);
    for name in names {
        let role = Role::of(name);
        let is_after_bare = lists[0].label.is_none() && kind(role) == Some(Sizes::Diameters);
        if kind(role) != kind(first_role) || is_after_bare {
            return draft.refuse(name, "radii and diameters are mixed. Keep one kind");
        }
        // Beside "ball diameter" or `d`, "mill diameter" or `D` is some other thing's.
        let (other, other_role) = if of_particles {
            (name, role)
        } else {
            (first, first_role)
        };
        let is_foreign =
            role.is_size() && !other_role.is_terse_size() && of_particles != names_particles(name);
        if is_foreign || (name.len() == 1 && name != first && name.eq_ignore_ascii_case(first)) {
            let cause = " may be the size of something else. Keep only the spheres' sizes";
            return draft.refuse(other, quoted(other) + cause);
        }
        draft.use_unit(unit_in(name).filter(|_| role.is_size()), name)?;
    }
    Ok(())
}

/// Sizes with a list of counts beside them, or with one number that says how many they are.
fn read_counted(draft: &mut Draft, sizes: &[Item], counts: &[Item]) -> Result<(), Fault> {
    let single = |draft: &Draft, item: &Item| match item.entry {
        Entry::One(quantity) => Ok(quantity),
        _ => draft.refuse(item.place, "beside counts, write each number out"),
    };
    let (given, listed, total) = (counts.len(), sizes.len(), counts[0].place);
    if given != listed {
        read_items(draft, sizes)?;
    }
    let found = draft.found.values.len();
    if given == 1 && listed != 1 && single(draft, &counts[0])?.value == found as f64 {
        return Ok(());
    }
    draft.offer_counts("Take each size once", NO_COUNTS);
    if given == 1 && listed != 1 {
        return draft.refuse(
            total,
            format!("{total} spheres are announced, but {found} are given"),
        );
    } else if given != listed {
        return draft.refuse(
            total,
            format!("there are {given} counts for {listed} sizes"),
        );
    }
    draft.note("Each size is repeated by its count.");
    sizes.iter().zip(counts).try_for_each(|(size, count)| {
        let count = draft.count(single(draft, count)?, count.place)?;
        draft.push(single(draft, size)?, count, size.place)
    })
}

/// Lists within a list are the rows of a table: `[(1, 1.5), (2, 2.0)]`.
fn as_table<'a>(items: &[Item<'a>]) -> Option<Table<'a>> {
    let groups = items.chunk_by(|first, second| first.group == second.group);
    let is_plain = items.iter().all(|item| matches!(item.entry, Entry::One(_)));
    let is_table =
        is_plain && groups.clone().count() > 1 && groups.clone().any(|row| row.len() > 1);
    let row = |group: &[Item<'a>]| Row {
        line: group[0].place,
        cells: group.iter().map(|item| item.place).collect(),
    };
    is_table.then(|| Table::new(groups.map(row).collect(), Delimiter::Space))
}

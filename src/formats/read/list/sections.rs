//! Tells apart the labelled parts of a list: sizes, the base, and lists that stand side by side.

use super::entries::{Entry, Item, read_items};
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::lines::Label;
use crate::formats::read::options::{ALL_COLUMNS, NO_COUNTS, Sizes};
use crate::formats::read::spelling::{Meaning, are_names_of_spheres, names_particles, unit_in};
use crate::formats::read::table::{self, Grid, is_numbering};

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
}

fn places<'a>(items: &[Item<'a>]) -> Vec<&'a str> {
    items.iter().map(|item| item.place).collect()
}

fn is_plain(items: &[Item]) -> bool {
    items.iter().all(|item| matches!(item.entry, Entry::One(_)))
}

pub fn read(draft: &mut Draft, sections: &[Section]) -> Result<(), Fault> {
    let (mut sizes, mut counts, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for section in sections {
        match (
            section.label.map(Label::role),
            section.side,
            &section.items[..],
        ) {
            (Some(Meaning::Size(..)), ..) | (None, _, [_, ..]) => sizes.push(section),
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
            ) => draft.set_side(side, *value, section.name())?,
            (Some(Meaning::CountOrIndex), _, items @ [_, _, ..])
                if section.name() != "n" && is_numbering(places(items).into_iter()) =>
            {
                draft.leave_out(section.name(), "the sizes' numbers")
            }
            (Some(Meaning::Count | Meaning::CountOrIndex), ..) => counts.push(section),
            _ => others.push(section),
        }
    }
    let is_unknown = |it: &&Section| {
        matches!(
            it.label.map(Label::role),
            Some(Meaning::Unknown | Meaning::Coordinate(_))
        )
    };
    let unknown = Vec::from_iter(others.iter().copied().filter(is_unknown));
    let are_single = unknown.iter().all(|it| it.items.len() == 1);
    if sizes.is_empty() && (unknown.len() == 1 || are_single) {
        sizes = take_named(draft, unknown)?;
        others.retain(|it| !is_unknown(it));
    }
    take_labels(draft, &sizes)?;
    let items = Vec::from_iter(sizes.iter().flat_map(|list| list.items.clone()));
    let counted = Vec::from_iter(counts.iter().flat_map(|list| list.items.clone()));
    let is_total = counted.len() == 1 && items.len() != 1;
    let name = |lists: &[&Section], usual: &str| {
        lists
            .first()
            .map(|it| it.name())
            .filter(|it| !it.is_empty())
            .unwrap_or(usual)
            .to_owned()
    };
    let mut lists = vec![
        (name(&sizes, "radii"), places(&items)),
        (
            name(&counts, ""),
            if is_total {
                Vec::new()
            } else {
                places(&counted)
            },
        ),
    ];
    lists.extend(
        others
            .iter()
            .filter(|it| it.items.len() > 1)
            .map(|it| (it.name().to_owned(), places(&it.items))),
    );
    lists.retain(|(_, cells)| !cells.is_empty());
    // The labels of a distribution's two edges, or of two samples' sizes, are columns of their own.
    let each = sections
        .iter()
        .filter(|it| it.items.len() > 1)
        .map(|it| (it.name().to_owned(), places(&it.items)));
    if table::read_lists(draft, each.collect(), false)? {
        return Ok(());
    }
    let is_table = lists.len() > 1
        && (items.is_empty() || is_plain(&items) || !counted.is_empty() && !is_total);
    for other in others.iter().filter(|it| !is_table || it.items.len() == 1) {
        draft.leave_out(other.name(), "not the sizes");
    }
    // Lists within a list are the rows of a table: `[(1, 1.5), (2, 2.0)]`.
    let rows = items.chunk_by(|first, second| first.group == second.group);
    let has_rows =
        is_plain(&items) && rows.clone().count() > 1 && rows.clone().any(|row| row.len() > 1);
    let grid = || {
        Grid::of_records(
            Vec::new(),
            rows.map(|row| (row[0].place, places(row))).collect(),
        )
    };
    let is_read = match is_table {
        true => table::read_lists(draft, lists, true)?,
        false => has_rows && table::read_values(draft, &grid(), true)?,
    };
    if !is_read {
        read_items(draft, &items)?;
    }
    let (found, is_ignored) = (
        draft.found.values.len(),
        draft.options.counts.as_deref() == Some(NO_COUNTS),
    );
    match counted.first().filter(|_| is_total) {
        Some(Item {
            entry: Entry::One(total),
            ..
        }) if total.value == found as f64 => Ok(()),
        Some(Item { place, .. }) if !is_ignored => {
            draft.offer_counts("Take each size once", NO_COUNTS);
            draft.refuse(
                place,
                format!("{place} spheres are announced, but {found} are given"),
            )
        }
        Some(_) => {
            draft.apply("counts");
            Ok(())
        }
        None => Ok(()),
    }
}

/// Where no label names the sizes: the only list, or a number to each name.
fn take_named<'s, 'a>(
    draft: &mut Draft,
    mut lists: Vec<&'s Section<'a>>,
) -> Result<Vec<&'s Section<'a>>, Fault> {
    let names = Vec::from_iter(lists.iter().map(|list| list.name()));
    let column = draft.options.column.as_deref();
    if let Some(chosen) = column.and_then(|name| draft.chosen("column", name, &names)) {
        return Ok(vec![lists.swap_remove(chosen)]);
    } else if lists.len() > 1 && column != Some(ALL_COLUMNS) {
        if !are_names_of_spheres(&names) {
            draft.offer_all_columns();
            let cause = "there is no telling which number is a size. Take them all, or name the sizes “radii”";
            return draft.refuse(names[1], cause);
        }
        draft.note("Took the number after each name as a size.");
    }
    Ok(lists)
}

/// The labels of sizes must agree in what they measure, and of what.
fn take_labels(draft: &mut Draft, lists: &[&Section]) -> Result<(), Fault> {
    let kind = |role| {
        if let Meaning::Size(sizes, _) = role {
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
    let (first_role, of_particles) = (Meaning::of(first), names_particles(first));
    draft.take_hints(first);
    for name in names {
        let role = Meaning::of(name);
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

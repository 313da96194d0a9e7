//! Chooses a table's columns by their headings.

use super::grid::{Row, SAMPLE_ROWS, Table, is_numbering};
use super::header::Header;
use super::rows::{self, Choice};
use crate::formats::read::draft::{Draft, Fault};
use crate::formats::read::lines::{COMMA, Delimiter};
use crate::formats::read::named::take_container;
use crate::formats::read::options::{Mark, NO_COUNTS};
use crate::formats::read::spelling::{
    Role, is_numeric, is_ordinal, is_unit_or_type, names_unit, rank_as_centre, split_count_of,
    starts_number, unit_in,
};

/// A note names this many columns that were not used, and counts the rest.
const MOST_NAMED: usize = 4;

pub fn read(draft: &mut Draft, header: Header, lines: &[&str]) -> Result<(), Fault> {
    let mut table = rows::split(draft, lines, header.delimiter)?;
    table.headings = header.headings;
    head_index(&mut table);
    head_pivot(draft, &mut table);
    let roles = roles_of(&table);
    // Under "Radii, March", the rows `1,5` and `2,5` may be one column.
    let is_open = table.delimiter == COMMA && roles.len() == 2 && roles.contains(&Role::Unknown);
    if is_open && table.sample().iter().all(|row| is_numeric(row.line)) {
        draft.note("Read the commas as parting two columns.");
        draft.offer("Read decimal commas", |with| {
            with.comma = Some(Mark::Decimal)
        });
    }
    let sizes = match table.chosen_sizes(draft)? {
        Some(chosen) => chosen,
        None => vec![named_size(draft, &table, &roles)?],
    };
    take_headings(draft, &table, &sizes)?;
    let count = match (&draft.options.counts, &sizes[..]) {
        (None, &[size, ..]) => named_count(draft, &table, &roles, size),
        _ => table.chosen_count(draft)?,
    };
    let mut choice = Choice::new(sizes, count);
    if count.is_none() && choice.sizes.len() == 1 {
        choice.centre = centre_columns(draft, &table);
    }
    choice.unit = unit_column(&table, &choice);
    note_unused(draft, &table, &roles, &choice);
    let container = table.headings.iter().position(|&name| name == "container");
    let words =
        container.and_then(|at| table.column(at).find(|cell| cell.starts_with("container=")));
    words.map_or(Ok(()), |words| take_container(draft, words))?;
    table.read(draft, &choice).map_err(|mut fault| {
        if let ([column], None) = (&choice.sizes[..], &draft.options.column)
            && roles[*column] == Role::Unknown
        {
            let name = table.name(*column);
            fault.cause += &format!(". No heading names the sizes, and only {name} has numbers");
        }
        fault
    })
}

/// In a pivot table, "Count of diameter" heads the counts and says what the first column holds.
fn head_pivot(draft: &Draft, table: &mut Table) {
    if let [first, second] = &mut table.headings[..]
        && let Some((count, counted)) = split_count_of(second)
        && Role::of(counted).is_size()
        && draft.options.column.is_none()
    {
        *second = count;
        if !Role::of(first).is_size() {
            *first = counted;
        }
    }
}

/// The columns of x, y and z. Where the table has several sets, a note says which was taken.
fn centre_columns(draft: &mut Draft, table: &Table) -> Option<[usize; 3]> {
    let ranked = |axis| {
        let rank = move |column| Some((rank_as_centre(table.heading(column)?, axis)?, column));
        (0..table.width()).rev().filter_map(rank)
    };
    let [x, y, z] = [0, 1, 2].map(|axis| Some(ranked(axis).max_by_key(|it| it.0)?.1));
    let centre = [x?, y?, z?];
    if ranked(0).count() > 1 {
        let names = centre.map(|column| table.name(column)).join(", ");
        draft.note(format!("The centres are from {names}."));
    }
    Some(centre)
}

/// The column that gives each row's unit. Of several, that is the first after the sizes.
fn unit_column(table: &Table, choice: &Choice) -> Option<usize> {
    let is_unit = |cell: &str| !starts_number(cell) && unit_in(cell).is_some();
    let holds_units = |&column: &usize| {
        table.heading(column).is_some_and(names_unit)
            && !choice.sizes.contains(&column)
            && !table.holds(column, is_numeric)
            && table.column(column).take(SAMPLE_ROWS).any(is_unit)
    };
    let size = choice.sizes.first().copied().unwrap_or(0);
    (size..table.width()).chain(0..size).find(holds_units)
}

/// R and pandas print row numbers with no heading above them.
fn head_index(table: &mut Table) {
    let is_data = |row: &&Row| !row.cells.iter().all(|cell| is_unit_or_type(cell));
    let rows = table.sample().iter().filter(is_data);
    let is_wider = (rows.clone()).all(|row| row.cells.len() == table.headings.len() + 1);
    if is_wider && table.delimiter != COMMA && is_numbering(rows.map(|row| row.cell(0))) {
        table.headings.insert(0, &table.headings[0][..0]);
    }
}

/// What each heading says, in the light of the others.
fn roles_of(table: &Table) -> Vec<Role> {
    let mut roles: Vec<Role> = table.headings.iter().copied().map(Role::of).collect();
    let colours = |names: &[&str]| names.concat().eq_ignore_ascii_case("rgb");
    if let Some(red) = table.headings.windows(3).position(colours) {
        roles[red] = Role::OtherMeasure;
    }
    roles.resize(table.width(), Role::Unknown);
    let has_y = roles.contains(&Role::Coordinate(1));
    for (column, role) in roles.iter_mut().enumerate() {
        // Away from the left edge, "#" counts as often as it numbers.
        let is_hash = column > 0 && table.heading(column) == Some("#");
        if is_hash && !is_numbering(table.column(column)) {
            *role = Role::CountOrIndex;
        } else if matches!(role, Role::Coordinate(_)) && !has_y {
            // R heads any lone vector "x".
            *role = Role::Unknown;
        }
    }
    roles
}

/// The one column whose heading names sizes best, or else the only one that measures anything.
fn named_size(draft: &mut Draft, table: &Table, roles: &[Role]) -> Result<usize, Fault> {
    // A column "Size" of S, M and L gives way to any with numbers.
    let rank = |column: usize| match (roles[column], || table.column(column).any(is_numeric)) {
        (Role::Size(_, rank), has_numbers) if has_numbers() => Some((true, rank)),
        (Role::Size(Some(_), rank), _) => Some((false, rank)),
        _ => None,
    };
    let ranks: Vec<_> = (0..roles.len()).map(rank).collect();
    let best = ranks.iter().max().filter(|best| best.is_some());
    let mut columns: Vec<_> = (0..roles.len())
        .filter(|&at| ranks.get(at) == best)
        .collect();
    if best.is_none() {
        columns = table.measures();
        columns.retain(|&at| !matches!(roles[at], Role::Index | Role::Count | Role::CountOrIndex));
    }
    match columns[..] {
        [column] if best.is_some() => return Ok(column),
        [column] if roles[column] == Role::Unknown => {
            let name = table.name(column);
            draft.note(format!("No heading names the sizes. Took {name}."));
            draft.offer_all_columns();
            return Ok(column);
        }
        _ => {}
    }
    let order = |&column: &usize| match roles[column] {
        role if role.is_size() || role.is_extent() => Some(0),
        Role::Unknown if table.heading(column).and_then(unit_in).is_some() => Some(0),
        Role::Bulk(_) => Some(1),
        Role::Unknown if column == 0 && table.heading(0).is_none() => None,
        role => (role == Role::Unknown).then_some(2),
    };
    columns.retain(|column| order(column).is_some());
    columns.sort_by_key(order);
    table.ask(draft, &columns)
}

/// Columns that are read together must agree in what they measure, and in their unit.
fn take_headings(draft: &mut Draft, table: &Table, columns: &[usize]) -> Result<(), Fault> {
    let mut first = None;
    for heading in columns.iter().filter_map(|&column| table.heading(column)) {
        let role = Role::of(heading);
        draft.take_hints(heading);
        draft.take_unit(heading, Role::Extent);
        draft.names_sizes |= role.is_extent();
        let own = (draft.found.sizes, draft.found.unit.clone());
        if *first.get_or_insert(own.clone()) != own {
            let cause = "these columns differ in their unit or measure. Choose one";
            return draft.refuse(heading, cause);
        }
    }
    Ok(())
}

fn named_count(draft: &mut Draft, table: &Table, roles: &[Role], size: usize) -> Option<usize> {
    let is = |column: usize, role| column != size && roles[column] == role;
    let is_whole = |cell: &str| cell.parse().is_ok_and(|number: f64| number.fract() == 0.0);
    let may_count =
        |&column: &usize| is(column, Role::CountOrIndex) && table.holds(column, is_whole);
    let named = (0..roles.len()).find(|&column| is(column, Role::Count));
    let column = named.or_else(|| (0..roles.len()).rfind(may_count))?;
    let numbers: Vec<u64> = table.column(column).flat_map(str::parse).collect();
    let ascends = numbers.is_sorted_by(|first, second| first < second);
    let numbers_rows = numbers.first().is_some_and(|&first| first <= 1)
        || is_numbering(table.column(column))
        || table.heading(column).is_some_and(is_ordinal);
    let name = table.name(column);
    if named.is_some() {
        draft.note(format!("Each size is repeated by its count in {name}."));
    } else if column < size && ascends && numbers_rows {
        draft.note(format!(
            "Took {name} for the rows' numbers, not for counts."
        ));
        draft.offer_counts(format!("Counts in {name}"), column + 1);
        return None;
    } else {
        draft.note(format!(
            "Took {name} for counts, not for the rows' numbers."
        ));
    }
    draft.offer_counts("Take each row once", NO_COUNTS);
    Some(column)
}

/// Names the columns of numbers that might have mattered.
fn note_unused(draft: &mut Draft, table: &Table, roles: &[Role], choice: &Choice) {
    let is_unused = |column: usize| !choice.sizes.contains(&column) && choice.count != Some(column);
    // Numbers that only their alignment shows to be an index may be sizes under an indented title.
    let is_unheaded = table.delimiter == Delimiter::Space && table.heading(0).is_none();
    let index = table.column(0).filter(|cell| is_numeric(cell));
    if is_unheaded && is_unused(0) && table.holds(0, is_numeric) && !is_numbering(index) {
        draft.note("Took column 1 for the rows' index.");
        draft.offer_all_columns();
    }
    let mut unused = table.measures();
    // Data frames leave the heading above their row numbers empty.
    unused.retain(|&column| is_unused(column) && (column > 0 || table.heading(0).is_some()));
    let is_length = |role: Role| role.is_size() || role == Role::Extent;
    unused.retain(|&at| {
        is_length(roles[at]) || matches!(roles[at], Role::Count | Role::Share | Role::Unknown)
    });
    let (Some(&size), false) = (choice.sizes.first(), unused.is_empty()) else {
        return;
    };
    let more = unused.split_off(unused.len().min(MOST_NAMED)).len();
    let mut names: Vec<String> = unused.iter().map(|&column| table.name(column)).collect();
    names.extend((more > 0).then(|| format!("{more} more")));
    let (size, names) = (table.name(size), names.join(", "));
    draft.note(format!("The sizes are from {size}. Not used: {names}."));
    for column in unused {
        if is_length(roles[column]) {
            table.offer_columns(draft, &[column]);
        } else if roles[column] != Role::Share && table.is_whole(column) {
            draft.offer_counts(format!("Counts in {}", table.name(column)), column + 1);
        }
    }
}

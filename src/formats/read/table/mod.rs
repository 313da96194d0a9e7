//! Free text and lists of values: one grid, one layout, one strict pass.
//!
//! A text is cut into a `grid`. Its `layout` is given by the user, or else `detect` proposes one,
//! or asks. `interpret` makes sizes of the two, and guesses nothing. A `preview` shows the result.

mod detect;
mod grid;
mod interpret;
mod layout;
mod preview;
mod rest;

pub(super) use grid::{Grid, is_numbering};
pub(super) use interpret::{basis, to_radius};
pub use preview::Preview;

use super::draft::{Draft, Fault};
use super::error::ReadErrorKind;
use super::lines::{self, COMMA};
use super::named::IS_LEFT_OUT;
use super::options::NO_COUNTS;
use super::spelling::Meaning;
use super::{list, statistics};
use detect::Proposal;
use grid::likeliest_cut;
use layout::Layout;

/// Columns past these are neither chosen nor offered.
const MOST_COLUMNS: usize = 1000;

/// The words that a list may have and still be read by the page's first module.
const WORDS_OF_LISTS: [&str; 9] = ["", "x", "e", "m", "cm", "mm", "um", "µm", "nm"];

/// That module is spared tables and distributions, to stay small, and passes them on.
fn passed_on<T>() -> Result<T, Fault> {
    Err(Fault::anywhere(crate::mesh::NEEDS_FILES).of_kind(ReadErrorKind::Unsupported))
}

/// Whether a text has no name and no per cent, which a statistic or a heading would need.
fn is_bare(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_alphabetic());
    !text.contains('%') && words.all(|word| WORDS_OF_LISTS.contains(&word))
}

fn given_layout(draft: &mut Draft) -> Result<Option<Layout>, Fault> {
    let words = draft.options.layout.as_deref();
    draft.apply("layout");
    let layout = words.map(Layout::parse).transpose();
    layout.map_err(Fault::anywhere)
}

/// Reads a text that is of no named format.
pub(super) fn read_text(draft: &mut Draft) -> Result<(), Fault> {
    let (given, lines) = (given_layout(draft)?, lines::split(draft)?);
    let cut = given.as_ref().and_then(|layout| layout.cut);
    let has_digit = draft.text.contains(|c: char| c.is_ascii_digit());
    let cut = cut.or_else(|| {
        has_digit
            .then(|| likeliest_cut(&lines.filled, None))
            .flatten()
    });
    let has_rows = cut.is_some() && lines.filled.len() > 1;
    if IS_LEFT_OUT && (has_rows || given.is_some() || !is_bare(draft.text)) {
        return passed_on();
    }
    let grid = Grid::of_lines(draft, &lines, cut)?;
    let blocks = match given {
        Some(_) => Vec::new(),
        None => detect::blocks(draft.text, &grid),
    };
    let mut found = given.map(Proposal::from);
    if found.is_none() && !IS_LEFT_OUT {
        found = detect::classes(draft, &grid, &blocks, false);
    }
    if found.is_none() && !IS_LEFT_OUT {
        match (statistics::read(draft), blocks.first()) {
            // The user may know better what the columns are.
            (Err(fault), Some(block)) if block.width > 1 => {
                let (layout, question) = (block.layout.clone(), Some(fault));
                found = Some(Proposal { layout, question });
            }
            (Ok(false), _) => found = detect::classes(draft, &grid, &blocks, true),
            (outcome, _) => return outcome.map(drop),
        }
    }
    let other_grid;
    let (grid, proposal) = match found {
        Some(proposal) => (&grid, proposal),
        None if detect::has_decimal_commas(draft, &grid, &blocks) => {
            other_grid = Grid::of_lines(draft, &lines, likeliest_cut(&lines.filled, Some(COMMA)))?;
            let blocks = detect::blocks(draft.text, &other_grid);
            (
                &other_grid,
                detect::spheres(draft, &other_grid, &blocks, lines.series),
            )
        }
        None => (&grid, detect::spheres(draft, &grid, &blocks, lines.series)),
    };
    if !proposal.layout.is_distribution() {
        rest::take_comments(draft, &lines.comments);
    }
    match proposal.layout.list {
        Some(_) => read_list(draft, grid, proposal),
        None if IS_LEFT_OUT => passed_on(),
        None => read_table(draft, grid, proposal),
    }
}

/// Reads named lists as the columns of a table, in the way of [`read_values`].
pub(super) fn read_lists(
    draft: &mut Draft,
    mut lists: Vec<(String, Vec<&str>)>,
    are_spheres: bool,
) -> Result<bool, Fault> {
    let meanings = Vec::from_iter(lists.iter().take(MOST_COLUMNS).map(|it| Meaning::of(&it.0)));
    let rank = |at: usize| {
        if let Meaning::Size(_, rank) = meanings[at] {
            Some(rank)
        } else {
            None
        }
    };
    let sizes = (0..meanings.len())
        .rev()
        .max_by_key(|&at| rank(at))
        .unwrap_or(0);
    let length = lists.get(sizes).map_or(0, |it| it.1.len());
    let is_uneven = |it: &(String, Vec<&str>)| it.1.len() != length;
    if length == 0 || !are_spheres && (lists.len() < 2 || lists.iter().any(is_uneven)) {
        return Ok(false);
    }
    let counts = lists
        .iter()
        .zip(&meanings)
        .find(|it| matches!(it.1, Meaning::Count | Meaning::CountOrIndex) && is_uneven(it.0));
    if let (Some(((_, counts), _)), None) = (counts, &draft.options.counts) {
        draft.offer_counts("Take each size once", NO_COUNTS);
        return draft.refuse(
            counts[0],
            format!("there are {} counts for {length} sizes", counts.len()),
        );
    }
    let names = Vec::from_iter(lists.iter().map(|it| it.0.as_str()));
    let chosen = draft
        .options
        .column
        .as_ref()
        .and_then(|name| draft.chosen("column", name, &names));
    // A longer list beside the sizes is of something else.
    if let Some(sizes) = chosen.or(rank(sizes).map(|_| sizes)) {
        let length = lists[sizes].1.len();
        lists.iter_mut().for_each(|it| it.1.truncate(length));
    }
    let (names, cells): (Vec<String>, Vec<Vec<&str>>) =
        lists.into_iter().take(MOST_COLUMNS).unzip();
    let grid = Grid::of_lists(names, &Vec::from_iter(cells.iter().map(Vec::as_slice)));
    read_values(draft, &grid, are_spheres)
}

/// Reads a grid of lists or of records, if it is a size distribution or
/// `are_spheres`. Says whether it did.
pub(super) fn read_values(
    draft: &mut Draft,
    grid: &Grid,
    are_spheres: bool,
) -> Result<bool, Fault> {
    if IS_LEFT_OUT {
        return passed_on();
    }
    let blocks = detect::blocks(draft.text, grid);
    let proposal = match given_layout(draft)?.filter(|it| !it.columns.is_empty()) {
        Some(layout) => Proposal::from(Layout {
            list: None,
            ..layout
        }),
        None => match detect::classes(draft, grid, &blocks, false)
            .or_else(|| are_spheres.then(|| detect::classes(draft, grid, &blocks, true))?)
        {
            Some(proposal) => proposal,
            None if are_spheres => detect::spheres(draft, grid, &blocks, None),
            None => return Ok(false),
        },
    };
    if proposal.layout.list.is_some() {
        return Ok(false);
    }
    read_table(draft, grid, proposal).map(|()| true)
}

fn read_list(draft: &mut Draft, grid: &Grid, proposal: Proposal) -> Result<(), Fault> {
    let Proposal { layout, question } = proposal;
    rest::account(draft, grid, &layout)?;
    draft.found.sizes = layout.sizes.or(draft.found.sizes);
    let lines = Vec::from_iter(grid.body(&layout).map(|row| row.line));
    let outcome = question.map_or_else(|| list::read(draft, &lines), Err);
    draft.take_file_name();
    let (list, skip) = (layout.list, layout.skip);
    let mut own = Layout {
        list,
        skip,
        ..Layout::default()
    };
    let outcome = outcome.and_then(|()| detect::review(draft, grid, &mut own));
    // Lists within it may have been read as a table, which has words of its own.
    let preview = draft.found.preview.get_or_insert_default();
    preview.layout = format!("{own} {}", preview.layout).trim().to_owned();
    outcome
}

fn read_table(draft: &mut Draft, grid: &Grid, proposal: Proposal) -> Result<(), Fault> {
    let Proposal {
        mut layout,
        question,
    } = proposal;
    let turned = layout.is_across.then(|| grid.turned());
    layout.cut = grid.cut;
    let grid = turned.as_ref().unwrap_or(grid);
    let headings = grid.headings(draft.text, &layout);
    draft.found.is_distribution |= layout.is_distribution() && question.is_none();
    let outcome = rest::account(draft, grid, &layout).and_then(|()| {
        rest::complete(draft, &headings, &mut layout)?;
        question.map_or_else(|| interpret::read(draft, grid, &headings, &layout), Err)?;
        detect::review(draft, grid, &mut layout)
    });
    layout.sizes = draft.options.sizes.or(layout.sizes);
    let fault = outcome
        .as_ref()
        .err()
        .and_then(|it| Some(it.span.as_ref()?.start));
    draft.found.preview = Some(Preview::of(draft, grid, &headings, &layout, fault));
    outcome
}

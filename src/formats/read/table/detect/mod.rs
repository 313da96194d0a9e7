//! Proposes a layout for a grid, or asks for one. Nothing here makes a size.
//!
//! A layout is taken only if it is the one that explains the text. Every other that might is
//! offered, and a row that none explains is a question.

mod bare;
mod blocks;
mod classes;
mod headed;
mod list;
mod sideways;
mod totals;

pub use blocks::blocks;
pub use classes::propose as classes;
pub use totals::review;

use super::grid::{Grid, SAMPLE_ROWS, most};
use super::layout::{Layout, OPEN};
use crate::formats::read::draft::{Draft, Fault};
use crate::formats::read::lines::COMMA;
use crate::formats::read::marks::style_of_list;
use crate::formats::read::named::IS_LEFT_OUT;
use crate::formats::read::options::Mark;
use crate::formats::read::spelling::is_numeric;
use blocks::Block;

/// After this many rows that fit a heading, no later one takes its place.
const SURE_ROWS: usize = 3;
const MOST_BLOCKS_OFFERED: usize = 4;

/// With a question, the layout holds only what is known so far.
pub struct Proposal {
    pub layout: Layout,
    pub question: Option<Fault>,
}

impl From<Layout> for Proposal {
    fn from(layout: Layout) -> Self {
        let question = None;
        Self { layout, question }
    }
}

/// Whether the commas that seemed to part columns belong to numbers, as in `1,5` above `2,5`.
pub fn has_decimal_commas(draft: &Draft, grid: &Grid, blocks: &[Block]) -> bool {
    let Some(block) = main_block(blocks).filter(|_| grid.cut == Some(COMMA)) else {
        return false;
    };
    if !block.names.is_empty() {
        return draft.options.comma == Some(Mark::Decimal) && block.known() < 2;
    }
    let lines = Vec::from_iter(
        grid.within(&(block.layout.rows.start..OPEN))
            .iter()
            .take(SAMPLE_ROWS)
            .map(|row| row.line),
    );
    let text = lines.join("\n");
    let style = style_of_list(&mut Draft::new(&text, draft.options), &text);
    let has_number = |line: &&str| {
        line.split([' ', '\u{a0}'])
            .any(|it| is_numeric(it.trim_end_matches(',')))
    };
    style.comma != Mark::Separator && !text.contains('"') && most(&lines, has_number)
}

/// The block at which the spheres start: the first that is headed so, or else the longest. Where
/// rows like its own stand above, it is theirs.
fn main_block<'b, 'a>(blocks: &'b [Block<'a>]) -> Option<&'b Block<'a>> {
    let named = blocks.iter().filter(|it| it.size_rank().is_some());
    let is_better = |next: &Block, best: &Block| {
        best.rows.len() < SURE_ROWS && next.size_rank() > best.size_rank()
    };
    let named = named.reduce(|best, next| if is_better(next, best) { next } else { best });
    let main = named.or(blocks.iter().rev().max_by_key(|it| it.rows.len()))?;
    let is_same_table = |it: &&Block| {
        let is_adjacent = it.rows[it.rows.len() - 1].number + 2 >= main.rows[0].number;
        let is_interrupted = is_adjacent && main.known() == 0;
        it.shape() == main.shape() && (!it.shape().1 || is_interrupted)
    };
    let earlier = blocks
        .iter()
        .take_while(|it| it.layout.rows != main.layout.rows);
    earlier.chain([main]).find(is_same_table).or(Some(main))
}

/// The layout of spheres: a table, upright or on its side, or else a list. `series` is the name
/// under a pandas series.
pub fn spheres(draft: &mut Draft, grid: &Grid, blocks: &[Block], series: Option<&str>) -> Proposal {
    let Some(main) = main_block(blocks) else {
        return list::propose(draft, grid);
    };
    // A line of names under a line of sizes is no heading.
    let above = grid.within(&(0..main.layout.head.start)).last();
    let is_under = above.is_some_and(|row| row.has_value() && row.cells.len() == main.width);
    if let Some(proposal) = sideways::spheres(draft, grid, main.size_rank().is_some() && !is_under)
    {
        return proposal;
    }
    // The table runs to the end of the text, so that no row below it goes unread.
    let rows = main.layout.rows.start..OPEN;
    let mut layout = Layout {
        rows,
        ..main.layout.clone()
    };
    totals::leave_out(grid, &mut layout);
    let mut block = Block::new(draft.text, grid, layout);
    let Some(question) = roles(draft, &mut block, series) else {
        return list::propose(draft, grid);
    };
    if blocks.len() > 1 && block.rows.iter().any(|row| !row.has_value()) {
        let parts = blocks
            .iter()
            .filter(|it| it.rows.len() > 1 && it.rows.len() < block.rows.len());
        for part in parts.take(MOST_BLOCKS_OFFERED) {
            let mut part = Block::new(draft.text, grid, part.layout.clone());
            if let Some(Ok(())) = roles(&mut Draft::new(draft.text, draft.options), &mut part, None)
            {
                draft.offer_layout(format!("Read only {}", part.lines()), &part.layout);
            }
        }
    }
    let question = question
        .and_then(|()| bare::check_above(draft, &block))
        .err();
    Proposal {
        layout: block.layout,
        question,
    }
}

/// Gives the block's columns their roles, or nothing if it is a list.
fn roles(draft: &mut Draft, block: &mut Block, series: Option<&str>) -> Option<Result<(), Fault>> {
    match series.filter(|_| block.width == 2 && draft.options.column.is_none()) {
        Some(name) => Some(headed::series(draft, block, name)),
        None if block.size_rank().is_none() && list::is_list(block) => None,
        None if block.names.is_empty() => bare::propose(draft, block).transpose(),
        None if IS_LEFT_OUT => Some(super::passed_on()),
        None => Some(headed::propose(draft, block)),
    }
}

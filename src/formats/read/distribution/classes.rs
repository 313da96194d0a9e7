//! Tells whether columns are sizes with their shares, and which sample of them to take.

use std::ops::Range;

use super::column::{
    Column, MOST_ROWS, TOO_MANY_ROWS, class, is_monotone, refuse, share, sizes_of,
};
use super::curve;
use super::headings::Heading;
use super::series::Series;
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::spelling::{Role, names_unit, unit_named};

/// Rounded shares add up to the whole within this share of it.
const ROUNDING: f64 = 0.005;
/// Fewer numbers than this add up, or rise, by chance.
const FEWEST_CLASSES: usize = 3;
/// A table of more rows than this is a mix only if its numbers show it.
const MOST_IN_A_MIX: usize = 30;
const MOST_COLUMNS: usize = 1000;
const MOST_OFFERED: usize = 8;

/// The shares of one sample in one column.
struct Candidate {
    name: String,
    column: usize,
    rows: Range<usize>,
    /// How surely these are the shares to take.
    rank: u8,
}

/// Reads the columns if they are a size distribution, and says whether they are.
pub fn read<'a>(
    draft: &mut Draft,
    columns: impl Iterator<Item = Column<'a>>,
) -> Result<bool, Fault> {
    let columns: Vec<Column> = columns.take(MOST_COLUMNS).collect();
    let is_even = |column: &Column| column.cells.len() == columns[0].cells.len();
    if columns.len() < 2 || !columns.iter().all(is_even) || draft.options.column.is_some() {
        return Ok(false);
    }
    let headings: Vec<Heading> = columns
        .iter()
        .map(|column| Heading::of(&column.heading))
        .collect();
    let table = Table { columns, headings };
    let has_sieves = table.headings.iter().any(Heading::is_sieve);
    let has_sieve_shares = table.valued().any(|at| {
        table.headings[at].is_passing()
            || table.headings[at].is_retained()
            || (has_sieves && table.headings[at].names_shares() && !table.headings[at].is_sieve())
    });
    let Some(size) = table.size_column() else {
        if has_sieve_shares && table.headings.iter().any(Heading::names_sizes) {
            return refuse(
                draft,
                None,
                "no column gives the openings as lengths. Add one, such as “Opening (mm)”",
            );
        }
        return Ok(false);
    };
    let other_edge = table.valued().find(|&at| table.is_other_edge(size, at));
    let candidates = table.candidates(size, other_edge, draft.options.sample.is_some());
    if candidates.is_empty() {
        if table.headings[size].is_sieve() && table.valued().count() > 1 {
            return refuse(
                draft,
                None,
                "no column gives the sieves' shares. Head one “Retained” or “Passing”",
            );
        }
        return Ok(false);
    }
    draft.found.is_distribution = true;
    draft.offer_column("Take each row as one sphere", size + 1);
    if table.columns[size].cells.len() > MOST_ROWS {
        return refuse(draft, None, TOO_MANY_ROWS);
    }
    let units = table.unit_column();
    let series = |candidate: &Candidate| {
        let cells = |at: usize| &table.columns[at].cells[candidate.rows.clone()];
        Series {
            sizes: (&table.headings[size], cells(size)),
            other_edges: other_edge.map(cells),
            units: units.map(cells),
            shares: (&table.headings[candidate.column], cells(candidate.column)),
        }
    };
    let like = Draft::new(draft.text, draft.options);
    let chosen = choose(draft, &candidates, |one, other| {
        curve::agree(&like, &series(one), &series(other))
    })?;
    if candidates.len() > 1 {
        draft.note(format!("The shares are from {}.", quoted(&chosen.name)));
    }
    curve::read(draft, &series(chosen)).map(|()| true)
}

/// The sample that the options name, or the best if no other as good says something else.
fn choose<'c>(
    draft: &mut Draft,
    candidates: &'c [Candidate],
    agree: impl Fn(&Candidate, &Candidate) -> bool,
) -> Result<&'c Candidate, Fault> {
    if let Some(name) = &draft.options.sample {
        let numbered = name
            .parse()
            .ok()
            .and_then(|number: usize| candidates.get(number.checked_sub(1)?));
        let chosen = numbered.or(candidates
            .iter()
            .find(|other| other.name.eq_ignore_ascii_case(name)));
        return chosen.map_or_else(
            || refuse(draft, None, &format!("it has no sample {}", quoted(name))),
            Ok,
        );
    }
    let best = candidates
        .iter()
        .rev()
        .max_by_key(|other| other.rank)
        .unwrap_or(&candidates[0]);
    let rivals: Vec<_> = (1..)
        .zip(candidates)
        .filter(|(_, other)| !std::ptr::eq(*other, best) && !agree(best, other))
        .collect();
    let is_open = rivals.iter().any(|(_, other)| other.rank == best.rank);
    let offered = if is_open {
        (1..).zip(candidates).collect()
    } else {
        rivals
    };
    for (number, other) in offered.iter().take(MOST_OFFERED) {
        draft.offer(format!("Take {}", quoted(&other.name)), |with| {
            with.sample = Some(format!("{number}"))
        });
    }
    match is_open {
        true => refuse(
            draft,
            None,
            &format!("it has {} samples. Choose one", candidates.len()),
        ),
        false => Ok(best),
    }
}

struct Table<'a> {
    columns: Vec<Column<'a>>,
    headings: Vec<Heading>,
}

impl Table<'_> {
    fn valued(&self) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(|&at| self.columns[at].has_values())
    }

    fn sizes(&self, column: usize, rows: Range<usize>) -> Vec<f64> {
        sizes_of(&self.columns[column].cells[rows])
    }

    fn all_rows(&self) -> Range<usize> {
        0..self.columns[0].cells.len()
    }

    /// The column that is headed as sizes, or else the first if its heading says nothing.
    fn size_column(&self) -> Option<usize> {
        let is_named =
            |&at: &usize| self.headings[at].names_sizes() && !self.headings[at].is_no_size();
        let named: Vec<usize> = self.valued().filter(is_named).collect();
        let surest = (named.into_iter().rev()).max_by_key(|&at| self.headings[at].sureness());
        let is_plain = |&at: &usize| {
            let heading = &self.headings[at];
            let says_nothing = matches!(
                heading.role,
                Role::Unknown | Role::Coordinate(0) | Role::Index
            );
            says_nothing
                && !heading.is_no_size()
                && !heading.names_shares()
                && !is_numbering(&self.sizes(at, self.all_rows()))
        };
        let are_lengths = |&at: &usize| {
            let classes = self.columns[at].cells.iter().filter_map(|cell| class(cell));
            classes
                .filter(|it| it.unit.is_some() && it.low < it.high)
                .count()
                > 1
        };
        surest.or_else(|| {
            self.valued()
                .next()
                .filter(|at| is_plain(at) || are_lengths(at))
        })
    }

    /// The column that gives each class its unit.
    fn unit_column(&self) -> Option<usize> {
        self.columns.iter().position(|column| {
            names_unit(&column.heading)
                && column.cells.iter().any(|cell| unit_named(cell).is_some())
        })
    }

    /// Whether a column has, for each class, the edge that the column of sizes has for the next.
    fn is_other_edge(&self, size: usize, other: usize) -> bool {
        let (one, two) = (&self.headings[size], &self.headings[other]);
        let is_named = (one.is_lower() && two.is_upper()) || (one.is_upper() && two.is_lower());
        let [one, two] = [size, other].map(|at| self.sizes(at, self.all_rows()));
        let follows = |one: &[f64], two: &[f64]| {
            one.len() >= FEWEST_CLASSES
                && one.len() == two.len()
                && one[1..] == two[..two.len() - 1]
        };
        other != size
            && is_monotone(&one)
            && (is_named || follows(&one, &two) || follows(&two, &one))
    }

    /// Samples one below the other: each has a name of its own in some column, or starts anew.
    fn samples(&self, size: usize) -> Vec<(&str, Range<usize>)> {
        let rows = self.all_rows();
        let starts_of = |at: usize| -> Vec<usize> {
            let cells = &self.columns[at].cells;
            rows.clone()
                .filter(|&row| row == 0 || (cells[row] != cells[row - 1] && !cells[row].is_empty()))
                .collect()
        };
        let parts_samples = |starts: &Vec<usize>| {
            starts.len() > 1
                && starts.windows(2).all(|pair| pair[1] > pair[0] + 1)
                && starts[starts.len() - 1] + 1 < rows.end
        };
        let is_one = is_monotone(&self.sizes(size, rows.clone()));
        let units = self.unit_column();
        let may_name = |&at: &usize| {
            !is_one && at != size && Some(at) != units && !self.headings[at].names_shares()
        };
        let mut named = (0..self.columns.len())
            .filter(may_name)
            .map(|at| (at, starts_of(at)));
        let Some((names, starts)) = named.find(|(_, starts)| parts_samples(starts)) else {
            return vec![("", rows)];
        };
        let ends = starts.iter().skip(1).copied().chain([rows.end]);
        (starts.iter().zip(ends))
            .map(|(&start, end)| (self.columns[names].cells[start], start..end))
            .collect()
    }

    /// Every sample's every column of shares, where headings or numbers show them to be such.
    fn candidates(
        &self,
        size: usize,
        other_edge: Option<usize>,
        is_forced: bool,
    ) -> Vec<Candidate> {
        let is_free = |&at: &usize| {
            at != size
                && Some(at) != other_edge
                && (self.headings[at].names_shares() && !self.headings[at].is_sieve()
                    || !self.headings[at].names_sizes()
                    || self.headings[at].is_retained()
                    || self.headings[at].is_passing())
        };
        let is_measure = |&at: &usize| {
            self.headings[at].names_shares()
                || matches!(
                    self.headings[at].role,
                    Role::Unknown | Role::Index | Role::Coordinate(1) | Role::OtherMeasure
                )
        };
        let others: Vec<usize> = self.valued().filter(is_free).collect();
        let has_ranges = self.columns[size]
            .cells
            .iter()
            .filter_map(|cell| class(cell))
            .filter(|class| class.low > 0.0 && class.low < class.high && class.high.is_finite())
            .count()
            > 1;
        let are_classes = self.headings[size].names_classes() || other_edge.is_some() || has_ranges;
        let are_channels = is_geometric(&self.sizes(size, self.all_rows()));
        let samples = self.samples(size);
        let mut candidates = Vec::new();
        for (sample, rows) in samples.iter().take(MOST_COLUMNS / others.len().max(1)) {
            let sizes = self.sizes(size, rows.clone());
            let is_ordered = sizes.len() >= FEWEST_CLASSES && is_monotone(&sizes);
            let mut found = Vec::new();
            for column in others.iter().copied().filter(is_measure) {
                let shares: Vec<f64> = self.columns[column].cells[rows.clone()]
                    .iter()
                    .filter_map(|cell| share(cell))
                    .collect();
                let evidence = Evidence {
                    are_classes: are_classes
                        || (are_channels && self.headings[column].role == Role::Unknown),
                    is_ordered,
                    is_small: others.len() <= 2 && rows.len() <= MOST_IN_A_MIX,
                    is_size_named: self.headings[size].names_sizes(),
                };
                let rank = evidence
                    .rank(&self.headings[column], &sizes, &shares)
                    .or(is_forced.then_some(0));
                let heading = match self.columns[column].heading.as_str() {
                    "" => format!("column {}", column + 1),
                    heading => heading.to_owned(),
                };
                let name = if others.len() > 1 || sample.is_empty() {
                    format!("{sample} {heading}")
                } else {
                    (*sample).to_owned()
                };
                found.extend(rank.map(|rank| Candidate {
                    name: name.trim().to_owned(),
                    column,
                    rows: rows.clone(),
                    rank,
                }));
            }
            // Of many columns, one may add up by chance.
            let is_chance = found.iter().all(|one| one.rank == 0) && 2 * found.len() < others.len();
            let is_grid = self.headings.iter().all(Heading::is_empty) && found.len() < others.len();
            if is_forced || !(is_chance || is_grid) {
                candidates.extend(found);
            }
        }
        candidates
    }
}

/// What the table as a whole shows.
struct Evidence {
    are_classes: bool,
    is_ordered: bool,
    is_small: bool,
    is_size_named: bool,
}

impl Evidence {
    /// How surely a column holds shares; none if nothing shows that it does.
    fn rank(&self, heading: &Heading, sizes: &[f64], shares: &[f64]) -> Option<u8> {
        let is_whole = |total: f64| {
            [1.0, 100.0]
                .iter()
                .any(|whole| (total - whole).abs() <= ROUNDING * whole)
        };
        let adds_up = shares.len() > 1 && is_whole(shares.iter().sum());
        let are_counts = shares.iter().all(|share| share.fract() == 0.0)
            && matches!(heading.role, Role::Count | Role::CountOrIndex);
        let rises = shares.is_sorted() || shares.iter().rev().is_sorted();
        let most = shares.iter().copied().fold(0.0, f64::max);
        let is_curve = rises && is_whole(most) && shares.iter().any(|&share| 2.0 * share < most);
        let is_borne_out = self.are_classes || self.is_ordered || adds_up;
        // `1,25` above `2,75` is likelier two sizes with decimal commas.
        let is_commas = heading.is_empty()
            && !self.is_size_named
            && sizes.iter().chain(shares).all(|value| value.fract() == 0.0)
            && adds_up;
        match () {
            () if shares.len() < 2 || (is_numbering(shares) && shares.len() >= FEWEST_CLASSES) => {
                None
            }
            () if heading.is_passing() && (is_borne_out || self.is_size_named) => Some(5),
            () if heading.is_cumulative() && is_borne_out => Some(4),
            () if heading.is_retained() => Some(3),
            () if are_counts && !self.are_classes => None,
            () if heading.is_share() && (self.are_classes || adds_up) => Some(3),
            () if heading.is_share()
                && self.is_size_named
                && self.is_small
                && heading.is_terse() =>
            {
                Some(3)
            }
            () if heading.is_share() && self.is_ordered && heading.is_terse() => Some(3),
            () if self.are_classes && heading.is_amount() => Some(2),
            () if self.are_classes
                && (self.is_ordered || adds_up)
                && heading.role != Role::OtherMeasure =>
            {
                Some(1)
            }
            () if shares.len() < FEWEST_CLASSES || is_commas => None,
            () => ((self.is_ordered && (adds_up || is_curve))
                || (self.is_small && (shares.iter().sum::<f64>() - 1.0).abs() < 1e-9))
                .then_some(0),
        }
    }
}

/// Whether the sizes step by one factor, as an instrument's channels do and no real particles.
fn is_geometric(sizes: &[f64]) -> bool {
    const FEWEST: usize = 10;
    /// Rounding moves a step's logarithm by this share.
    const SLACK: f64 = 0.1;
    /// Over a shorter range of sizes, equal steps look the same.
    const LEAST_RANGE: f64 = 4.0;
    let [first, .., last] = sizes else {
        return false;
    };
    let step = libm::log(last / first) / (sizes.len() - 1) as f64;
    let is_step = |pair: &[f64]| (libm::log(pair[1] / pair[0]) / step - 1.0).abs() <= SLACK;
    sizes.len() >= FEWEST
        && (last / first).max(first / last) > LEAST_RANGE
        && sizes.windows(2).all(is_step)
}

fn is_numbering(values: &[f64]) -> bool {
    values.first().is_some_and(|&first| first <= 1.0)
        && values.windows(2).all(|pair| pair[0] + 1.0 == pair[1])
}

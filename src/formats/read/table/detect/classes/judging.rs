//! Decides what a sample's sizes and shares mean.

use super::numbers::{cells, is_geometric, is_sorted, is_whole, look_like_shares, shares_in};
use super::{
    FEWEST_CLASSES, FINEST_PHI, MOST_IN_A_MIX, MOST_KINDS, MOST_SAMPLES, ROUNDING, Sample,
};
use crate::formats::Basis;
use crate::formats::read::draft::Draft;
use crate::formats::read::spelling::*;
use crate::formats::read::table::grid::is_numbering;
use crate::formats::read::table::layout::{AMOUNT, PER_CENT, PHI, Role};

impl Sample<'_> {
    /// Gives the columns their roles and the sample its rank, unless nothing shows that it is one.
    pub(super) fn judge(
        &mut self,
        draft: &Draft,
        (size, edge, at): (usize, Option<usize>, usize),
        are_classes: bool,
        columns: usize,
    ) -> Option<()> {
        let (rows, over_sizes, unnamed) = (self.rows, &self.block.headings[size], Heading::of(""));
        // Beside others, a letter is a sample's name.
        let heading = Some(&self.block.headings[at])
            .filter(|it| columns == 1 || !it.is_letter())
            .unwrap_or(&unnamed);
        let (sizes, shares) = (sizes_of(&cells(rows, size)), shares_in(rows, at));
        let (sum, most) = (
            shares.iter().sum::<f64>(),
            shares.iter().copied().fold(0.0, f64::max),
        );
        let is_ordered = sizes.len() >= FEWEST_CLASSES && is_monotone(&sizes);
        let are_classes =
            are_classes || (is_geometric(&sizes) && heading.meaning == Meaning::Unknown);
        let (adds_up, is_small) = (is_whole(sum), columns <= 2 && rows.len() <= MOST_IN_A_MIX);
        let (is_borne_out, is_named) = (
            are_classes || is_ordered || adds_up,
            over_sizes.names_sizes(),
        );
        let are_whole = |all: &[f64]| all.iter().all(|it| it.fract() == 0.0);
        let are_counts =
            are_whole(&shares) && matches!(heading.meaning, Meaning::Count | Meaning::CountOrIndex);
        // `1,25` above `2,75` is likelier two sizes with decimal commas.
        let is_commas = heading.is_empty()
            && !is_named
            && are_whole(&sizes)
            && are_whole(&shares)
            && adds_up
            && !self.block.layout.is_across
            && columns == 1;
        let is_in_order = self.block.known() == 0
            && is_sorted(&Vec::from_iter(
                sizes.iter().zip(&shares).flat_map(|it| [*it.0, *it.1]),
            ));
        let is_list = is_in_order
            || (self.block.layout.is_across
                && self.block.layout.rows.start == 1
                && is_sorted(&[&sizes[..], &shares].concat()));
        let rank = match () {
            () if shares.len() < 2
                || (shares.len() >= FEWEST_CLASSES
                    && shares[0] <= 1.0
                    && is_numbering(cells(rows, at).into_iter())) =>
            {
                return None;
            }
            () if heading.is_passing() && (is_borne_out || is_named) => Some(6),
            () if heading.is_cumulative() && is_borne_out => Some(5),
            () if heading.is_retained() => Some(4),
            () if are_counts && !are_classes => None,
            () if heading.is_share() && (are_classes || adds_up) => Some(4),
            () if heading.is_share()
                && heading.is_terse()
                && (is_ordered || (is_named && is_small)) =>
            {
                Some(4)
            }
            () if are_classes && heading.is_amount() => Some(3),
            () if shares.len() >= FEWEST_CLASSES
                && is_ordered
                && look_like_shares(&shares)
                && !is_commas
                && !is_list =>
            {
                Some(2)
            }
            () if are_classes
                && (is_ordered || adds_up)
                && heading.meaning != Meaning::OtherMeasure =>
            {
                Some(1)
            }
            () => {
                (shares.len() >= FEWEST_CLASSES && is_small && (sum - 1.0).abs() < 1e-9 && !is_list)
                    .then_some(1)
            }
        };
        self.rank.1 = rank.unwrap_or(0);

        let whole = if most <= 1.0 + ROUNDING { 1.0 } else { 100.0 };
        // Shares of classes could not add up to more than the whole.
        let is_summed = is_sorted(&shares)
            && most <= whole * (1.0 + ROUNDING)
            && sum > whole * 1.1
            && (!heading.is_amount() || is_whole(most));
        let is_phi = over_sizes.is_phi();
        let rises = (shares.first() <= shares.last())
            == ((sizes.first() <= sizes.last()) != is_phi)
            || shares.first() == shares.last();
        let role = match () {
            () if heading.is_per_width() => Role::PerWidth,
            () if heading.is_passing() && !is_phi => Role::Passing,
            () if (heading.is_cumulative() || is_summed) && heading.is_retained() && !is_phi => {
                Role::Coarser
            }
            () if (heading.is_cumulative() || is_summed) && rises => Role::Passing,
            () if heading.is_cumulative() || is_summed => Role::Coarser,
            () => Role::Share,
        };
        let is_amount = if role.is_cumulative() {
            heading.is_weighed()
        } else {
            heading.is_amount()
        };
        let classes = Vec::from_iter(
            rows.iter()
                .take(MOST_SAMPLES)
                .filter(|row| !is_blank(row.cell(size)) || !is_blank(row.cell(at)))
                .map(|row| (class(row.cell(size)), is_class(row.cell(at)))),
        );
        let (mut finest, mut coarsest) = (*classes.first()?, *classes.last()?);
        if (sizes.first() > sizes.last()) != is_phi {
            (finest, coarsest) = (coarsest, finest);
        }
        let are_single = classes.iter().all(|(class, has_share)| {
            *has_share && class.is_some_and(|it| it.low == it.high && it.low > 0.0)
        });
        let is_from_nothing = !is_phi && finest.0.is_none_or(|it| it.low == 0.0);
        let is_lower = heading.is_retained()
            || over_sizes.is_sieve()
            || over_sizes.is_lower()
            || is_from_nothing
            || (!coarsest.1 && finest.1);
        let is_upper = over_sizes.is_upper()
            || (!finest.1 && coarsest.1)
            || (!is_lower && coarsest.0.is_some_and(|it| it.high.is_infinite()));
        let unit = if is_phi { Some(PHI) } else { over_sizes.unit };
        let is_mix = are_single
            && self.kinds <= MOST_KINDS
            && !shares.contains(&0.0)
            && (is_named || !self.block.layout.is_across)
            && !over_sizes.names_classes()
            && !heading.is_retained()
            && role == Role::Share
            && !is_phi;
        let is_below_edge =
            edge.is_some_and(|edge| sizes.get(1) < sizes_of(&cells(rows, edge)).get(1));
        let own = match () {
            () if is_below_edge => Role::Lower,
            () if edge.is_some() => Role::Upper,
            () if is_mix || role.is_cumulative() => Role::Size,
            () if is_upper => Role::Upper,
            () if is_lower => Role::Lower,
            () => Role::Class,
        };
        let layout = &mut self.layout;
        layout.set(size, own, unit);
        edge.inspect(|&edge| {
            layout.set(
                edge,
                if is_below_edge {
                    Role::Upper
                } else {
                    Role::Lower
                },
                self.block.headings[edge].unit.or(unit),
            )
        });
        layout.set(
            at,
            role,
            is_amount
                .then_some(AMOUNT)
                .or(heading.is_per_cent().then_some(PER_CENT)),
        );
        (layout.sizes, layout.basis) = (
            over_sizes.sizes(),
            heading
                .basis()
                .or(over_sizes.is_sieve().then_some(Basis::Mass)),
        );
        let named = [
            heading.is_passing(),
            heading.is_retained(),
            heading.is_amount(),
            layout.basis == Some(Basis::Mass),
        ];
        self.kind = heading.names_shares().then_some((role, named));

        let has_unit = unit.is_some()
            || draft.options.unit.is_some()
            || layout.with(Role::Unit).is_some()
            || classes
                .iter()
                .any(|it| it.0.is_some_and(|it| it.unit.is_some()));
        let is_even = sizes
            .windows(3)
            .all(|it| (it[2] + it[0] - 2.0 * it[1]).abs() < 1e-6)
            && sizes.iter().all(|&it| it <= FINEST_PHI);
        self.may_be_phi = !has_unit
            && (sizes.iter().any(|&it| it < 0.0) && is_ordered
                || (is_even && !is_named && layout.is_across));
        if over_sizes.is_sieve() && !is_monotone(&sizes) && !has_unit {
            self.notes
                .push("The sieves are out of order, and were sorted. Are they all in one unit?");
        }
        if over_sizes.is_sieve() && !has_unit && are_whole(&sizes) {
            self.notes
                .push("Took the sieves for openings. If they are mesh numbers, give the openings.");
        }
        Some(())
    }
}

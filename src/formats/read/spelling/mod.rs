//! How people spell numbers, units and headings. It knows nothing of lists, tables or formats.

mod characters;
mod number;
mod roles;
mod units;
mod vocabulary;

pub(super) use characters::{NO_BREAK_SPACE, fold, locate, unfold};
pub(super) use number::{
    Quantity, SPACES, Style, TIMES, is_date_or_time, is_ellipsis, is_numeric, not_a_number, parse,
    scan, split_digits, starts_number, starts_with_digit,
};
pub(super) use roles::{
    Role, are_names_of_spheres, heads_sizes, is_ordinal, is_setting, is_summary, measures_other,
    names_gap_or_wrapping, names_particles, names_the_base, names_unit, rank_as_centre,
    sizes_named, split_count_of,
};
pub(crate) use units::{in_unit, likely_units, which_unit};
pub(super) use units::{is_scaled, is_unit_or_type, unit_in, unit_named};
pub(super) use vocabulary::{contains, is_error_cell, is_missing, words};

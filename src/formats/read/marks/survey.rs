//! Gathers what the numbers of a text show of its commas and points.

use crate::formats::read::spelling::{SPACES, TIMES, split_digits, starts_with_digit};

/// What the numbers of a text show of its habits. Each `&str` is the first example met.
#[derive(Default)]
pub(super) struct Survey<'a> {
    pub comma: Option<&'a str>,
    /// Some comma cannot be a decimal mark, or cannot group thousands.
    pub not_decimal: bool,
    pub not_thousands: bool,
    /// Some comma would leave a zero, or a leading zero, if it parted two numbers.
    pub must_join: bool,
    /// Some number has two commas, or a comma and a point.
    pub several_commas: bool,
    pub point_then_comma: bool,
    /// Some number has a comma and no point.
    pub comma_alone: bool,
    /// How many more numbers could have a decimal comma than have another.
    pub decimal_lead: isize,
    pub point: Option<&'a str>,
    /// Some point cannot group thousands.
    pub decimal_point: bool,
    /// A whole number of three digits, as would stand beside grouped thousands.
    pub hundreds: bool,
    pub numbers: usize,
}

impl<'a> Survey<'a> {
    pub(super) fn add(&mut self, text: &'a str) {
        let mut rest = text;
        while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
            let before = &text[..text.len() - rest.len() + start];
            let mut after = split_digits(&rest[start..]).1;
            while after.starts_with([',', '.']) && starts_with_digit(&after[1..]) {
                after = split_digits(&after[1..]).1;
            }
            self.add_run(before, &rest[start..rest.len() - after.len()], after);
            rest = after;
        }
    }

    /// `run` is digits with single commas or points among them.
    fn add_run(&mut self, before: &str, run: &'a str, after: &str) {
        self.numbers += 1;
        let Some((head, tail)) = run.split_once(',') else {
            self.hundreds |= run.len() == 3 && !run.contains('.');
            if run.contains('.') {
                self.point.get_or_insert(run);
                self.decimal_point |= !is_grouped(run, '.');
            }
            return;
        };
        self.comma.get_or_insert(run);
        let (whole, fraction) = run.split_once('.').unwrap_or((run, ""));
        let is_decimal =
            !tail.contains([',', '.']) && (!head.contains('.') || is_grouped(head, '.'));
        let is_thousands = is_grouped(whole, ',') && !fraction.contains([',', '.']);
        let parts_items = before.ends_with('.')
            || after.starts_with("..")
            || before.trim_end_matches(['+', '-']).ends_with(['e', 'E'])
            || (before.trim_end_matches(SPACES).ends_with(TIMES)
                && after.trim_start_matches(SPACES).starts_with(TIMES));
        self.decimal_lead += if is_decimal && !parts_items { 1 } else { -1 };
        self.not_decimal |= parts_items || !is_decimal;
        self.not_thousands |= parts_items || !is_thousands;
        self.must_join |= head == "0"
            || (tail.split(',')).any(|part| part.starts_with('0') && !part.starts_with("0."));
        self.several_commas |= tail.contains(',');
        self.point_then_comma |= is_decimal && head.contains('.');
        self.comma_alone |= !run.contains('.');
        self.decimal_point |= is_thousands && !fraction.is_empty();
    }
}

/// `1,234,567`, given the comma.
fn is_grouped(run: &str, mark: char) -> bool {
    let mut groups = run.split(mark);
    let first = groups.next().unwrap_or("");
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && run.contains(mark)
        && groups.all(|group| group.len() == 3)
}

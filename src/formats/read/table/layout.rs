//! What a table means, as plain data, and the words that spell it.

use std::fmt;
use std::ops::Range;

use crate::formats::Basis;
use crate::formats::read::error::quoted;
use crate::formats::read::lines::{CUTS, Delimiter};
use crate::formats::read::options::{Equivalent, Sizes};
use crate::formats::read::spelling::unit_named;

/// The unit of sizes on the phi scale: a diameter of 2^-phi millimetres.
pub const PHI: &str = "phi";
pub const PER_CENT: &str = "%";
/// The unit of shares that were weighed or counted, and so have no fixed whole.
pub const AMOUNT: &str = "amount";
/// The end of a block that goes on to the end of the text.
pub const OPEN: usize = usize::MAX;
const WORDS: &str = "cut, across, list, head, rows, skip, sizes, by, take, or a role: radius, \
    diameter, size, area, surface, volume, count, x, y, z, material, unit, sample, lower, upper, \
    class, share, per-width, passing or coarser";

/// What a column's cells are. A column that has no role is unused.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// Of a sphere, of a kind in a mix, or of a point on a cumulative curve.
    Size,
    Count,
    /// With its axis, from 0 for x.
    Centre(usize),
    Material,
    Unit,
    Sample,
    /// The edges of a class of sizes.
    Lower,
    Upper,
    /// A class as its range, `1 - 2`, or as its middle.
    Class,
    Share,
    /// A share divided by the width of its class.
    PerWidth,
    /// The cumulative shares: of all that is finer, and of all that is coarser.
    Passing,
    Coarser,
}

const ROLES: [(&str, Role); 15] = [
    ("size", Role::Size),
    ("count", Role::Count),
    ("x", Role::Centre(0)),
    ("y", Role::Centre(1)),
    ("z", Role::Centre(2)),
    ("material", Role::Material),
    ("unit", Role::Unit),
    ("sample", Role::Sample),
    ("lower", Role::Lower),
    ("upper", Role::Upper),
    ("class", Role::Class),
    ("share", Role::Share),
    ("per-width", Role::PerWidth),
    ("passing", Role::Passing),
    ("coarser", Role::Coarser),
];

impl Role {
    pub fn is_size(self) -> bool {
        matches!(self, Self::Size | Self::Lower | Self::Upper | Self::Class)
    }

    pub fn is_share(self) -> bool {
        matches!(self, Self::Share | Self::PerWidth) || self.is_cumulative()
    }

    pub fn is_cumulative(self) -> bool {
        matches!(self, Self::Passing | Self::Coarser)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Column {
    /// From 0.
    pub at: usize,
    pub role: Role,
    pub unit: Option<&'static str>,
}

/// Rows are known by their numbers, which in a text are those of its lines.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub cut: Option<Delimiter>,
    /// Whether the table lies on its side, so that its lines are the columns.
    pub is_across: bool,
    /// The lines that are a list and no table. The other words are then of the lists within it.
    pub list: Option<Range<usize>>,
    pub head: Range<usize>,
    pub rows: Range<usize>,
    /// The rows within the block that are left out, in order.
    pub skip: Vec<usize>,
    pub columns: Vec<Column>,
    pub sizes: Option<Sizes>,
    pub equivalent: Option<Equivalent>,
    pub basis: Option<Basis>,
    /// Which of the samples in the column of that role, from 1.
    pub take: Option<usize>,
}

impl Layout {
    /// Gives a column its role, in place of any that it had.
    pub fn set(&mut self, at: usize, role: Role, unit: Option<&'static str>) {
        self.columns.retain(|column| column.at != at);
        self.columns.push(Column { at, role, unit });
    }

    pub fn find(&self, test: impl Fn(Role) -> bool) -> Option<Column> {
        self.columns.iter().copied().find(|it| test(it.role))
    }

    pub fn with(&self, role: Role) -> Option<Column> {
        self.find(|other| other == role)
    }

    pub fn column(&self, at: usize) -> Option<Column> {
        self.columns.iter().copied().find(|it| it.at == at)
    }

    pub fn leave_out(&mut self, row: usize) {
        if let Err(at) = self.skip.binary_search(&row) {
            self.skip.insert(at, row);
        }
    }

    pub fn has_row(&self, row: usize) -> bool {
        let block = self.list.as_ref().unwrap_or(&self.rows);
        block.contains(&row) && self.skip.binary_search(&row).is_err()
    }

    /// Whether its rows are classes or kinds with their shares, and no spheres.
    pub fn is_distribution(&self) -> bool {
        let is_class = |role: Role| role.is_size() && role != Role::Size;
        self.find(|role| role.is_share() || is_class(role))
            .is_some()
    }

    /// The word for a role. That of a size also says what it measures.
    pub fn word(&self, role: Role) -> &'static str {
        match (role, self.equivalent, self.sizes) {
            (Role::Size, Some(measure), _) => measure.name(),
            (Role::Size, _, Some(Sizes::Radii)) => "radius",
            (Role::Size, _, Some(Sizes::Diameters)) => "diameter",
            _ => ROLES.iter().find(|it| it.1 == role).map_or("", |it| it.0),
        }
    }

    /// Reads words such as `head=1 rows=2- diameter=3:mm count=4`. Without `rows`, the block is
    /// all that follows the heading.
    pub fn parse(words: &str) -> Result<Self, String> {
        let mut layout = Self::default();
        for word in words.split_whitespace() {
            let (key, value) = word.split_once('=').unwrap_or((word, ""));
            let Some(()) = layout.take_word(key, value) else {
                let (word, example) = (quoted(word), "head=1 rows=2-40 diameter=3:mm count=4");
                return Err(format!(
                    "the layout has {word}, which is not as in “{example}”. Its words are {WORDS}"
                ));
            };
        }
        if layout.rows.is_empty() {
            layout.rows = layout.head.end.max(1)..OPEN;
        }
        Ok(layout)
    }

    fn take_word(&mut self, key: &str, value: &str) -> Option<()> {
        let number = |digits: &str| {
            digits
                .parse::<u32>()
                .ok()
                .filter(|&it| it > 0 && it < u32::MAX)
        };
        let number = |digits: &str| number(digits).map(|it| it as usize);
        let span = || match value.split_once('-').unwrap_or((value, value)) {
            (first, "") => Some(number(first)?..OPEN),
            (first, last) => Some(number(first)?..number(last)? + 1).filter(|it| !it.is_empty()),
        };
        match key {
            "cut" => self.cut = Some(CUTS.iter().find(|it| it.0 == value)?.1),
            "across" if value.is_empty() => self.is_across = true,
            "list" => self.list = Some(if value.is_empty() { 1..OPEN } else { span()? }),
            "head" => self.head = span()?,
            "rows" => self.rows = span()?,
            "skip" => {
                (value.split(',')).try_for_each(|row| number(row).map(|it| self.leave_out(it)))?
            }
            "sizes" => self.sizes = Some(value.parse().ok()?),
            "by" if value == "mass" => self.basis = Some(Basis::Mass),
            "by" if value == "number" => self.basis = Some(Basis::Number),
            "take" => self.take = Some(number(value)?),
            _ => {
                let role = self.take_role(key)?;
                let (columns, unit) = match value.split_once(':') {
                    Some((columns, unit)) => {
                        let own = [PHI, PER_CENT, AMOUNT].into_iter().find(|&it| it == unit);
                        (columns, Some(own.or(unit_named(unit))?))
                    }
                    None => (value, None),
                };
                for column in columns.split(',') {
                    self.set(
                        number(column).filter(|&it| it <= super::MOST_COLUMNS)? - 1,
                        role,
                        unit,
                    );
                }
            }
        }
        Some(())
    }

    /// Nothing for a word that is no role, or that disagrees with an earlier size.
    fn take_role(&mut self, word: &str) -> Option<Role> {
        let earlier = self.with(Role::Size).map(|_| self.word(Role::Size));
        match (word, word.parse()) {
            ("radius", _) => self.sizes = Some(Sizes::Radii),
            ("diameter", _) => self.sizes = Some(Sizes::Diameters),
            (_, Ok(measure)) => self.equivalent = Some(measure),
            _ => return Some(ROLES.iter().find(|it| it.0 == word)?.1),
        }
        earlier.is_none_or(|it| it == word).then_some(Role::Size)
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let cut = CUTS.iter().find(|it| Some(it.1) == self.cut);
        let mut words = Vec::from_iter(cut.map(|it| format!("cut={}", it.0)));
        words.extend(self.is_across.then(|| "across".to_owned()));
        let list = self.list.clone().unwrap_or_default();
        for (key, rows) in [("list", &list), ("head", &self.head), ("rows", &self.rows)] {
            match rows.len() {
                0 => {}
                1 => words.push(format!("{key}={}", rows.start)),
                _ if rows.end == OPEN => words.push(format!("{key}={}-", rows.start)),
                _ => words.push(format!("{key}={}-{}", rows.start, rows.end - 1)),
            }
        }
        let skip = Vec::from_iter(self.skip.iter().map(usize::to_string));
        words.extend(skip.first().map(|_| format!("skip={}", skip.join(","))));
        for Column { at, role, unit } in &self.columns {
            let unit = unit.map_or(String::new(), |unit| format!(":{unit}"));
            words.push(format!("{}={}{unit}", self.word(*role), at + 1));
        }
        let sizes = self.sizes.filter(|_| self.with(Role::Size).is_none());
        words.extend(sizes.map(|sizes| format!("sizes={sizes}")));
        words.extend(self.basis.map(|basis| basis.name().replace(' ', "=")));
        words.extend(self.take.map(|sample| format!("take={sample}")));
        out.write_str(&words.join(" "))
    }
}

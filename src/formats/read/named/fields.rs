//! Lines of fields between spaces, with numbers as programs write them.

use crate::formats::read::draft::{Draft, Fault, TOO_MANY, quoted};
use crate::formats::read::spelling::Quantity;
use crate::model::MAX_SPHERES;

/// Programs write a few dozen at most, and each costs a look at the vocabulary.
pub const MOST_PROPERTIES: usize = 1000;
pub const TOO_MANY_PROPERTIES: &str = "there are more than the limit of 1,000 properties";
/// Each is a line to look at, and files of this many hold next to no spheres.
pub const MOST_FRAMES: usize = 100_000;
pub const TOO_MANY_FRAMES: &str = "there are more than the limit of 100,000 frames";
pub const MORE_FOLLOWS: &str = "more follows the spheres announced";

/// Which fields of a row are its size and its centre.
#[derive(Clone, Copy)]
pub struct Layout {
    pub size: usize,
    pub centre: Option<[usize; 3]>,
}

impl Layout {
    /// With the centre in three fields from `x` on.
    pub fn new(size: usize, x: usize) -> Self {
        let centre = Some([x, x + 1, x + 2]);
        Self { size, centre }
    }

    /// Reads as many rows as `stated` announces.
    pub fn read<'a>(
        self,
        draft: &mut Draft,
        stated: &str,
        rows: impl Iterator<Item = &'a str>,
    ) -> Result<(), Fault> {
        let count = count(draft, stated)?;
        rows.take(count)
            .try_for_each(|row| self.read_row(draft, row))?;
        let found = draft.found.values.len();
        if found < count {
            let cause = format!("{count} spheres are announced, but {found} follow");
            return draft.refuse(stated, cause + ". Was the file cut short?");
        }
        Ok(())
    }

    /// The same, where no row may follow those.
    pub fn read_all<'a>(
        self,
        draft: &mut Draft,
        stated: &str,
        mut rows: impl Iterator<Item = &'a str>,
    ) -> Result<(), Fault> {
        self.read(draft, stated, &mut rows)?;
        rows.next()
            .map_or(Ok(()), |more| draft.refuse(more, MORE_FOLLOWS))
    }

    pub fn read_row(self, draft: &mut Draft, row: &str) -> Result<(), Fault> {
        let field =
            |at| (fields(row).nth(at)).ok_or_else(|| draft.fault(row, "this row is too short"));
        let (place, mut centre) = (field(self.size)?, None);
        if let Some(positions) = self.centre {
            let [x, y, z] = positions.map(|at| number(draft, field(at)?));
            centre = Some([x?, y?, z?]);
        }
        draft.found.centres.extend(centre);
        draft.push(Quantity::bare(number(draft, place)?), 1.0, place)
    }
}

pub fn filled_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    (text.trim().lines().map(str::trim)).filter(|line| !line.is_empty())
}

pub fn fields(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split([' ', '\t', ','])
        .filter(|field| !field.is_empty())
}

pub fn number(draft: &Draft, field: &str) -> Result<f64, Fault> {
    let value = field.parse().ok().filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| draft.no_number(field))
}

/// The first `N` fields of a line.
pub fn numbers<const N: usize>(draft: &Draft, line: &str) -> Result<[f64; N], Fault> {
    let (mut values, mut fields) = ([0.0; N], fields(line));
    for value in &mut values {
        let field = fields
            .next()
            .ok_or_else(|| draft.fault(line, "this line is too short"))?;
        *value = number(draft, field)?;
    }
    Ok(values)
}

/// The number of spheres that a file announces.
pub fn count(draft: &Draft, stated: &str) -> Result<usize, Fault> {
    match stated.parse::<u64>() {
        Ok(count) if count <= MAX_SPHERES as u64 => Ok(count as usize),
        Ok(_) => draft.past_limit(stated, TOO_MANY),
        Err(_) => draft.refuse(stated, format!("{} is no count of spheres", quoted(stated))),
    }
}

/// The value in `key=value`, `key = "a b"` or `key=[[a], [b]]`. A key is a whole word, in any case.
pub fn value_of<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let mut signs = line.match_indices('=').map(|(at, _)| line.split_at(at));
    let (_, value) = signs.find(|(before, _)| {
        let before = before.trim_end().as_bytes();
        let (rest, word) = before.split_at(before.len().saturating_sub(key.len()));
        word.eq_ignore_ascii_case(key.as_bytes())
            && rest.last().is_none_or(|byte| b" \t,".contains(byte))
    })?;
    let value = value[1..].trim_start();
    match value.as_bytes().first()? {
        b'"' | b'\'' => value[1..].split(['"', '\'']).next(),
        b'[' if value.starts_with("[[") => value.split("]]").next(),
        b'[' | b'{' => value.split([']', '}']).next(),
        _ => value.split_whitespace().next(),
    }
}

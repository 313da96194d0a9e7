//! What a heading, a label or a remark says that its numbers are.

use super::units::unit_named;
use super::vocabulary::*;
use crate::formats::read::options::{Equivalent, Sizes};

/// A remark of more words than this is a sentence, which may speak of any diameter.
const MOST_HEADING_WORDS: usize = 4;

/// What a heading says that its numbers are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    /// With how surely: the higher, the more a column is preferred.
    Size(Option<Sizes>, u8),
    Count,
    CountOrIndex,
    Index,
    Unit,
    Length,
    Width,
    /// Some other length across a particle.
    Extent,
    /// An area or a volume, which has an equivalent sphere.
    Bulk(Equivalent),
    /// With its axis, from 0 for x.
    Coordinate(usize),
    Share,
    OtherMeasure,
    Unknown,
}

impl Meaning {
    pub fn of(heading: &str) -> Self {
        if heading.is_empty() {
            return Self::Unknown;
        }
        let mut words = words(heading);
        let counts_other = words.iter().any(|word| contains(NOT_SPHERES, word));
        words.retain(|word| unit_named(word).is_none());
        if matches!(&words[..], [letter, index] if contains("r d", letter) && contains(SUBSCRIPTS, index))
        {
            words.pop();
        }
        let starts = |list| words.first().is_some_and(|first| contains(list, first));
        let formula = heading.trim_start().split([' ', '(', '[']).next();
        let formula = formula.unwrap_or("");
        let has = |list| words.iter().any(|word| contains(list, word));
        let is = |list| words.len() == 1 && has(list);
        let size = |sizes, rank: u8| Self::Size(sizes, 2 * rank + u8::from(words.len() == 1));
        let axis = ["x", "y", "z"].into_iter().position(has);
        match () {
            () if has(ABOUT_A_SIZE) || is_of_vessel(&words) => Self::OtherMeasure,
            () if matches!(formula, "2r" | "2R" | "2*r" | "2*R") => size(Some(Sizes::Diameters), 1),
            () if matches!(formula, "d/2" | "D/2") => size(Some(Sizes::Radii), 2),
            () if has(DIAMETER) && starts("semi half") => size(Some(Sizes::Radii), 4),
            () if has(RADIUS) && has(DIAMETER) => size(None, 1),
            // A plain "diameter" is surer than a "contact radius".
            () if is(RADIUS) || (has(RADIUS) && has(PARTICLE)) => size(Some(Sizes::Radii), 5),
            () if is(DIAMETER) => size(Some(Sizes::Diameters), 4),
            () if has(RADIUS) => size(Some(Sizes::Radii), 4),
            () if has(DIAMETER) => size(Some(Sizes::Diameters), 3),
            () if is("r rs rad ri") => size(Some(Sizes::Radii), 2),
            () if is("d ds dp deq od ecd esd eqpc feret") => size(Some(Sizes::Diameters), 1),
            () if has(SHARE) => Self::Share,
            () if counts_other && (has(COUNT) || has(NUMBER)) => Self::OtherMeasure,
            () if has(COUNT) || has("many") || formula == "#" && starts("of") => Self::Count,
            () if has(INDEX) || is("i") || heading.trim() == "#" => Self::Index,
            () if has(SIZE) => size(None, 0),
            () if is(NUMBER) || (starts(ORDINAL) && !has("of de")) => Self::CountOrIndex,
            // "Number of beads" counts, and "batch number" does not.
            () if starts(NUMBER) => Self::Count,
            () if is(UNIT) => Self::Unit,
            () if has(LENGTH) => Self::Length,
            () if has(WIDTH) => Self::Width,
            () if has(OTHER_MEASURE) || is(OTHER_ALONE) => Self::OtherMeasure,
            () if has(AREA) && has("surface") => Self::Bulk(Equivalent::Surface),
            () if has(AREA) => Self::Bulk(Equivalent::Area),
            () if has(VOLUME) => Self::Bulk(Equivalent::Volume),
            () if has(EXTENT) => axis.map_or(Self::Extent, |_| Self::OtherMeasure),
            () => axis.map_or(Self::Unknown, Self::Coordinate),
        }
    }

    /// Whether the heading is one word for a size, with a unit at most.
    pub fn is_terse_size(self) -> bool {
        matches!(self, Self::Size(_, rank) if rank % 2 == 1)
    }

    pub fn is_size(self) -> bool {
        matches!(self, Self::Size(..))
    }

    /// Whether the numbers measure something, but surely no length.
    pub fn is_no_length(self) -> bool {
        matches!(self, Self::OtherMeasure | Self::Share | Self::Bulk(_))
    }

    /// Whether the numbers run across a particle, as a diameter does.
    pub fn is_extent(self) -> bool {
        matches!(self, Self::Length | Self::Width | Self::Extent)
    }
}

fn is_size_word(word: &str) -> bool {
    [RADIUS, DIAMETER, SIZE]
        .iter()
        .any(|list| contains(list, word))
}

/// `jar diameter`, `inner diameter of the tube`, `R_cyl` or `Rohrdurchmesser`.
fn is_of_vessel(words: &[String]) -> bool {
    let is_size = |word: &String| is_size_word(word) || contains("r d", word);
    let Some(at) = words.iter().position(is_size) else {
        return false;
    };
    let is_telling = |word: &&String| !contains("inner outer internal inside of the a", word);
    let before = words[..at].iter().rfind(is_telling);
    let after = words[at + 1..].iter().find(is_telling);
    let joined = words[at].strip_suffix("durchmesser");
    // A "diameter column" is a table's, and "glass radii" are those of beads.
    let is_vessel = |word: &str| word != "glass" && contains(VESSEL, word);
    let is_table = words.get(at + 1).is_some_and(|next| next == "column");
    let of_particles = |word: Option<&String>| word.is_some_and(|word| contains(PARTICLE, word));
    let owners = [
        before.map(String::as_str),
        joined,
        after.filter(|_| !is_table).map(String::as_str),
    ];
    !of_particles(before) && !of_particles(after) && owners.into_iter().flatten().any(is_vessel)
}

/// Whether a comment or a title says what the numbers below it are, and does not merely speak
/// of some size: "Bead diameters", but not "for the 20 mm diameter column".
pub fn heads_sizes(remark: &str) -> bool {
    let mut words = words(remark);
    words.retain(|word| unit_named(word).is_none());
    let Some(at) = words.iter().position(|word| is_size_word(word)) else {
        return true;
    };
    let is_plural = words[at].ends_with(['s', 'i', 'n']) && !words[at].ends_with("us");
    let is_derived = words[..at]
        .iter()
        .any(|word| contains("from half not than", word));
    let is_beside = |word: &String| contains(PARTICLE, word);
    let is_plain = at == 0 || words.len() <= MOST_HEADING_WORDS || is_beside(&words[at - 1]);
    // A number beside the word is the one size that it speaks of.
    let mut pieces = remark.split(|c: char| c.is_whitespace() || "=:".contains(c));
    let has_value = pieces.any(|piece| piece.starts_with(|c: char| c.is_ascii_digit()));
    let is_numbered = words
        .iter()
        .any(|word| contains("batch sample run lot", word));
    !is_derived && (is_plural || (is_plain && (!has_value || is_numbered)))
}

/// Whether a label has a word for what is packed.
pub fn names_particles(label: &str) -> bool {
    let is_telling = |word: &String| contains(PARTICLE, word) || contains(QUALITY, word);
    words(label).iter().any(is_telling)
}

/// Whether a name is that of a program's setting or of a measure, and so not of a sphere.
pub fn is_setting(name: &str) -> bool {
    let role = Meaning::of(name);
    (role.is_no_length() && !is_summary(name))
        || role.is_extent()
        || contains(SETTING, &name.to_lowercase())
}

/// Whether these could each name a sphere: `a, b, c`, `s1, s2`, or `small, large`.
pub fn are_names_of_spheres(names: &[&str]) -> bool {
    let stem = |name: &str| name.replace(|c: char| c.is_ascii_digit(), "");
    let follows = |pair: &[&str]| match (pair[0].as_bytes(), pair[1].as_bytes()) {
        ([first], [second]) if !b"xyXY".contains(first) => first + 1 == *second,
        _ => stem(pair[0]) == stem(pair[1]),
    };
    names.windows(2).all(follows) || names.iter().all(|name| names_particles(name))
}

/// Whether any line has a whole word for a size.
pub fn sizes_named(text: &str) -> bool {
    // A single letter is what a wrong code page makes by chance.
    (text.lines().flat_map(words)).any(|word| word.chars().count() > 1 && is_size_word(&word))
}

/// A pivot table's "Count of diameter", as its word for the count and the heading that it counts.
pub fn split_count_of(heading: &str) -> Option<(&str, &str)> {
    let (count, rest) = heading.split_once(' ')?;
    let (link, counted) = rest.split_once(' ')?;
    let counts = matches!(Meaning::of(count), Meaning::Count | Meaning::CountOrIndex);
    (counts && contains("of von de di van", link)).then_some((count, counted))
}

/// How surely a heading is that of a centre's coordinate on this axis, and not of a velocity's.
pub fn rank_as_centre(heading: &str, axis: usize) -> Option<u8> {
    let mut words = words(heading);
    words.retain(|word| unit_named(word).is_none());
    let digit = heading.chars().find_map(|character| character.to_digit(10));
    let names_place = |word: &String| contains("pos position center centre centroid coord", word);
    match Meaning::of(heading) == Meaning::Coordinate(axis) {
        true if words.len() == 1 && digit.is_none() => Some(2),
        true => Some(words.iter().any(names_place).into()),
        // ParaView numbers the axes.
        false => (words == ["points"] && digit == Some(axis as u32)).then_some(1),
    }
}

/// Whether a key or a remark speaks of what changes the container.
pub fn names_gap_or_wrapping(text: &str) -> bool {
    (words(text).iter()).any(|word| contains("gap clearance periodic pbc", word))
}

/// Whether a statistic is of something else than the size: "mean density", but not "mass median".
pub fn measures_other(name: &str) -> bool {
    let words = words(name);
    let is_other = |word: &String| contains(OTHER_MEASURE, word) || contains(AREA, word);
    let is_basis = words
        .first()
        .is_some_and(|first| contains("mass weight", first));
    words.iter().any(is_other) && !is_basis && !words.iter().any(|word| is_size_word(word))
}

/// Whether a heading is one of the words for "number" that seldom mean "how many".
pub fn is_ordinal(heading: &str) -> bool {
    words(heading).iter().any(|word| contains(ORDINAL, word))
}

/// Whether a length or a width is that of the base, and not of an image or a pore.
pub fn names_the_base(label: &str) -> bool {
    let is_known = |word: &String| {
        unit_named(word).is_some()
            || [LENGTH, WIDTH, BASE]
                .iter()
                .any(|list| contains(list, word))
    };
    words(label).iter().all(is_known)
}

/// Whether a row that starts so sums up the others.
pub fn is_summary(label: &str) -> bool {
    let words = words(label);
    // Alone, "media" is the mean in Spanish and Italian. "Milling media" are balls.
    label.trim() == "∑"
        || words == ["media"]
        || (words.len() <= 3 && words.iter().any(|word| contains(SUMMARY, word)))
}

//! All that a heading says of its column.

use super::meanings::Meaning;
use super::units::{is_unit_or_type, unit_in};
use super::vocabulary::{COUNT, UNIT, contains, words};
use crate::formats::Basis;
use crate::formats::read::options::Sizes;

const SIEVE: &str = "sieve sieves opening openings aperture mesh screen sieb siebweite maschenweite \
    sieboffnung tamis tamiz peneira abertura setaccio zeef сито 筛孔";
const CLASS: &str =
    "bin bins class classes channel interval klasse kornklasse classe clase edge edges";
const LOWER: &str = "lower low from min left von";
const UPPER: &str = "upper high to max right bis";
const NUMBERING: &str = "no nr number num id index";
const PASSING: &str =
    "passing pass passed finer undersize under durchgang passant tamisat pasa passante";
const RETAINED: &str = "retained retain ret oversize coarser ruckstand refus retenido retido";
const CUMULATIVE: &str = "cumulative cum cumul cumulated cdf summe acumulado cumule";
const SHARE: &str = "% percent percentage pct proportion proportions share shares fraction fractions \
    probability probabilities prob pdf anteil porcentaje pourcentage frequency freq weights q p";
const MASS: &str = "mass masses weight wt masse gewicht peso volume vol g kg";
const NUMBER: &str = "number num count counts n frequency freq probability anzahl";
const MATERIAL: &str = "material materials materiau materiale werkstoff материал 材料 材质";
/// What instruments call the setting that says what the shares are of.
const BASIS: [&str; 6] = [
    "distribution base",
    "distribution basis",
    "distribution type",
    "result transform",
    "basis",
    "weighting",
];

pub fn names_basis(cell: &str) -> bool {
    let starts = |name: &&str| {
        cell.get(..name.len())
            .is_some_and(|it| it.eq_ignore_ascii_case(name))
    };
    BASIS.iter().any(starts)
}

#[derive(Clone)]
pub struct Heading {
    words: Vec<String>,
    pub meaning: Meaning,
    pub unit: Option<&'static str>,
    is_only_unit: bool,
    /// The signs `<` and `>` beside a per cent sign, and a length that the shares are divided by.
    is_below: bool,
    is_above: bool,
    is_per_length: bool,
    /// As in "Sieve #". At the start, the sign opens a comment.
    has_number_sign: bool,
    /// As ISO 9276 has it: `Q` is cumulative and `q` is not; 0 is by number and 3 by volume.
    symbol: Option<(u8, u8)>,
}

impl Heading {
    pub fn of(text: &str) -> Self {
        let mut words = words(text);
        // In "Fraction N" the letter is a sample's name.
        if matches!(text.as_bytes(), [.., b' ', b'A'..=b'Z'])
            && words.iter().filter(|it| *it != "%").count() > 1
        {
            words.pop();
        }
        Self {
            words,
            meaning: Meaning::of(text),
            unit: unit_in(text),
            is_only_unit: is_unit_or_type(text),
            is_below: text.contains('%') && text.trim_end_matches([' ', '%']).ends_with('<'),
            is_above: text.contains('%') && text.trim_end_matches([' ', '%']).ends_with('>'),
            is_per_length: ["%/", "1/", "% /"]
                .iter()
                .any(|it| text.split_once(it).and_then(|it| unit_in(it.1)).is_some()),
            has_number_sign: text.contains('№') || text.trim_start_matches('#').contains('#'),
            symbol: match text.trim_start_matches("1-").as_bytes() {
                &[letter @ (b'Q' | b'q' | b'p'), order @ (b'0' | b'3'), ..] => {
                    Some((letter, order))
                }
                _ => None,
            },
        }
    }

    fn has(&self, list: &str) -> bool {
        self.words.iter().any(|word| contains(list, word))
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn is_terse(&self) -> bool {
        self.words.iter().all(|word| {
            [SHARE, MASS, NUMBER, "by of"]
                .iter()
                .any(|list| contains(list, word))
        })
    }

    pub fn is_sieve(&self) -> bool {
        self.has(SIEVE)
    }

    /// How surely it heads lengths, where "Sieve" beside it may head the sieves' numbers.
    pub fn sureness(&self) -> [bool; 5] {
        let is_opening = self.has("opening openings aperture abertura maschenweite siebweite");
        let is_surely = is_opening || !self.is_letter();
        [
            self.unit.is_some(),
            is_surely,
            !self.is_phi(),
            is_opening,
            self.meaning.is_size(),
        ]
    }

    /// Whether it says that the rows are classes, and no spheres.
    pub fn names_classes(&self) -> bool {
        self.is_sieve()
            || (self.has(CLASS)
                && (self.meaning.is_size()
                    || self.words.len() > 1
                    || !self.has("class classe clase")))
            || self.is_lower() && self.has("bound limit")
    }

    /// Whether the numbers under it are a sieve's or a class's number, or a mass.
    pub fn is_no_size(&self) -> bool {
        let is_numbering = self.has(NUMBERING) || self.has("mesh") || self.has_number_sign;
        (is_numbering && self.unit.is_none()) || self.has(MASS)
    }

    pub fn names_sizes(&self) -> bool {
        let is_edge = self.words.len() <= 2 && self.has("lower upper from to");
        let is_named = self.meaning.is_size()
            || self.names_classes()
            || self.is_only_unit
            || is_edge
            || self.is_phi();
        is_named
            && !self.has("%")
            && !self.is_per_length
            && !self.is_passing()
            && !self.is_retained()
    }

    pub fn sizes(&self) -> Option<Sizes> {
        match self.meaning {
            Meaning::Size(Some(sizes), _) => Some(sizes),
            _ => self.is_sieve().then_some(Sizes::Diameters),
        }
    }

    pub fn is_lower(&self) -> bool {
        self.has(LOWER)
    }

    pub fn is_upper(&self) -> bool {
        self.has(UPPER)
    }

    pub fn is_passing(&self) -> bool {
        self.has(PASSING) || self.is_below
    }

    pub fn is_retained(&self) -> bool {
        self.has(RETAINED) || self.is_above
    }

    pub fn is_cumulative(&self) -> bool {
        self.is_passing()
            || self.has(CUMULATIVE)
            || self.has("oversize coarser")
            || self.is_above
            || matches!(self.symbol, Some((b'Q', _)))
    }

    pub fn is_share(&self) -> bool {
        self.has(SHARE) || self.is_per_length
    }

    pub fn is_per_cent(&self) -> bool {
        self.has("% percent percentage pct")
    }

    /// Whether it is a mass or a count as weighed or counted, and no share of the whole.
    pub fn is_amount(&self) -> bool {
        (self.has(MASS) || self.has(NUMBER) || self.meaning == Meaning::Count)
            && !self.is_per_cent()
    }

    /// Whether its numbers are grams or pieces.
    pub fn is_weighed(&self) -> bool {
        self.has("g kg count counts") && !self.is_per_cent()
    }

    /// Whether it is one letter, as a sample's name may be as well as a symbol.
    pub fn is_letter(&self) -> bool {
        matches!(&self.words[..], [word] if word.len() == 1 && word != "%")
            && self.symbol.is_none()
            && self.unit.is_none()
    }

    pub fn is_phi(&self) -> bool {
        self.has("phi") && self.unit.is_none()
    }

    pub fn is_per_width(&self) -> bool {
        self.is_per_length
    }

    pub fn is_material(&self) -> bool {
        self.words.len() <= 2 && self.has(MATERIAL)
    }

    pub fn names_unit(&self) -> bool {
        self.has(UNIT)
    }

    pub fn names_count(&self) -> bool {
        self.has(COUNT)
    }

    /// The basis that a setting's value states. Intensity, area and length are none of ours.
    pub fn stated_basis(&self) -> Option<Option<Basis>> {
        match self.has("intensity area surface length") {
            true => Some(None),
            false if self.has("volume mass weight") => Some(Some(Basis::Mass)),
            false => self.has("number count").then_some(Some(Basis::Number)),
        }
    }

    pub fn names_shares(&self) -> bool {
        self.is_cumulative() || self.is_retained() || self.is_share() || self.is_amount()
    }

    pub fn basis(&self) -> Option<Basis> {
        match self.symbol {
            Some((_, b'0')) => Some(Basis::Number),
            Some(_) => Some(Basis::Mass),
            None if self.has(MASS) => Some(Basis::Mass),
            None if self.has("number num count counts n anzahl") => Some(Basis::Number),
            None => (self.is_retained() || self.has("passing durchgang passant pasa"))
                .then_some(Basis::Mass),
        }
    }
}

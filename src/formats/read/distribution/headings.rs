//! What a heading says of a column of a size distribution.

use crate::formats::Basis;
use crate::formats::read::options::Sizes;
use crate::formats::read::spelling::{Role, contains, is_unit_or_type, unit_in, words};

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

pub struct Heading {
    words: Vec<String>,
    pub role: Role,
    pub unit: Option<&'static str>,
    is_only_unit: bool,
    /// As in "Sieve #". At the start, the sign opens a comment.
    has_number_sign: bool,
    /// As ISO 9276 has it: `Q` is cumulative and `q` is not; 0 is by number and 3 by volume.
    symbol: Option<(u8, u8)>,
}

impl Heading {
    pub fn of(text: &str) -> Self {
        Self {
            words: words(text),
            role: Role::of(text),
            unit: unit_in(text),
            is_only_unit: is_unit_or_type(text),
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
    pub fn sureness(&self) -> (bool, bool, bool) {
        let is_opening = self.has("opening openings aperture abertura maschenweite siebweite");
        (self.unit.is_some(), is_opening, self.role.is_size())
    }

    /// Whether it says that the rows are classes, and no spheres.
    pub fn names_classes(&self) -> bool {
        self.is_sieve()
            || (self.has(CLASS)
                && (self.role.is_size() || self.words.len() > 1 || !self.has("class classe clase")))
            || self.is_lower() && self.has("bound limit")
    }

    /// Whether the numbers under it are a sieve's or a class's number, or on the phi scale.
    pub fn is_no_size(&self) -> bool {
        let is_numbering = self.has(NUMBERING) || self.has("mesh") || self.has_number_sign;
        (is_numbering && self.unit.is_none()) || self.has("phi") || self.has(MASS)
    }

    pub fn names_sizes(&self) -> bool {
        let is_edge = self.words.len() <= 2 && self.has("lower upper from to");
        let is_named = self.role.is_size() || self.names_classes() || self.is_only_unit || is_edge;
        is_named && !self.has("%") && !self.is_passing() && !self.is_retained()
    }

    pub fn sizes(&self) -> Option<Sizes> {
        match self.role {
            Role::Size(Some(sizes), _) => Some(sizes),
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
        self.has(PASSING)
    }

    pub fn is_retained(&self) -> bool {
        self.has(RETAINED)
    }

    pub fn is_cumulative(&self) -> bool {
        self.is_passing()
            || self.has(CUMULATIVE)
            || self.has("oversize coarser")
            || matches!(self.symbol, Some((b'Q', _)))
    }

    pub fn is_share(&self) -> bool {
        self.has(SHARE)
    }

    pub fn is_per_cent(&self) -> bool {
        self.has("% percent percentage pct")
    }

    /// Whether it is a mass or a count as weighed or counted, and no share of the whole.
    pub fn is_amount(&self) -> bool {
        (self.has(MASS) || self.has(NUMBER) || self.role == Role::Count) && !self.is_per_cent()
    }

    /// Whether its numbers are grams or pieces.
    pub fn is_weighed(&self) -> bool {
        self.has("g kg count counts") && !self.is_per_cent()
    }

    /// Whether two headings differ in nothing but a sample's name or number.
    pub fn is_like(&self, other: &Self) -> bool {
        let kind = |it: &Self| {
            (
                it.is_passing(),
                it.is_cumulative(),
                it.is_retained(),
                it.is_amount(),
                it.symbol,
            )
        };
        kind(self) == kind(other)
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

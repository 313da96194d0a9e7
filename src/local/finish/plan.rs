//! Which press comes next: a longer one, the same again, or one of another kind.

/// While the limits on moves are what holds the lid, the reach grows by this factor.
const REACH_GROWTH: f64 = 30.0;
const LONGEST_REACH: f64 = 0.25;
/// A fall by this share of the size is more than rounding.
const REAL_FALL: f64 = 1e-14;
/// The finish gives up after this many rounds of all attempts without a fall.
const ROUNDS: usize = 3;

/// One way to look for the contacts. Lengths are in working units.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    /// How far a sphere may move.
    pub reach: f64,
    /// Gaps much finer than this look closed.
    pub blur: f64,
    /// If the closed gaps prove nothing, those up to this wide are tried as contacts too.
    pub play: f64,
}

const USUAL: Attempt = Attempt {
    reach: 1e-4,
    blur: 1e-9,
    play: 1e-7,
};
/// Feels the faint forces that hold a crystal from the side, and follows them off its saddles.
const SHARP: Attempt = Attempt {
    reach: 1e-2,
    blur: 1e-11,
    play: 0.0,
};
/// Takes a crystal's play for contact.
const BLURRED: Attempt = Attempt {
    reach: 1e-2,
    blur: 1e-7,
    play: 1e-6,
};
/// Spreads the spheres through their play, so that the next round starts somewhere else.
const STIRRING: Attempt = Attempt {
    reach: 1e-2,
    blur: 1e-5,
    play: 0.0,
};

/// The first serves nearly always. The others are for crystals whose base was rounded.
const ROUND: [Attempt; 10] = [
    USUAL,
    SHARP,
    SHARP,
    SHARP,
    Attempt {
        blur: 1e-9,
        play: 1e-8,
        ..BLURRED
    },
    Attempt {
        blur: 1e-8,
        play: 1e-6,
        ..USUAL
    },
    BLURRED,
    BLURRED,
    STIRRING,
    STIRRING,
];

pub(super) struct Plan {
    /// The attempts that have failed since the lid last fell.
    failures: usize,
    reach: f64,
    lowest: f64,
}

impl Default for Plan {
    fn default() -> Self {
        Self {
            failures: 0,
            reach: USUAL.reach,
            lowest: f64::INFINITY,
        }
    }
}

impl Plan {
    /// The next press, unless it is time to give up.
    pub fn attempt(&self) -> Option<Attempt> {
        let attempt = Attempt {
            reach: self.reach,
            ..ROUND[self.failures % ROUND.len()]
        };
        (self.failures < ROUNDS * ROUND.len()).then_some(attempt)
    }

    /// Takes note of a press that gave no proof; `limited` if a longer reach would have gone lower.
    pub fn advance(&mut self, size: f64, limited: bool) {
        if limited && self.reach < LONGEST_REACH {
            self.reach = (self.reach * REACH_GROWTH).min(LONGEST_REACH);
        } else if size < self.lowest * (1.0 - REAL_FALL) {
            self.failures = 0;
        } else {
            self.failures += 1;
            self.reach = ROUND[self.failures % ROUND.len()].reach;
        }
        self.lowest = self.lowest.min(size);
    }
}

//! All that was tuned in `auto`, in the order in which a round meets it. Lengths are in typical radii.
//!
//! Measured costs and limits of precision stay beside the code that they describe.
//! docs/auto.md says how to judge a change.

/// How the budget is shared out.
pub(crate) mod budget {
    /// Going on from a packing, this share of the budget stays near it before fresh rounds begin.
    pub const CONTINUED_SHARE: f64 = 0.4;
    /// Where the spheres can be sieved in two ways, each is tried with this share of the budget.
    pub const TRIAL_SHARE: f64 = 0.06;
    /// After this share a large bed no longer begins again with a finer sieve.
    pub const LAST_SIEVING: f64 = 0.6;
    /// Several workers share their best at this point, and all spend the rest on it.
    pub const TRADE_AT: f64 = 0.88;
    /// Closing a large bed's gaps takes this many ticks for each sphere. It gets up to this share of
    /// the budget, if that is the first of these shares of them; going on from a packing, it gets all
    /// the budget, if that is the second.
    pub const CLOSING_TICKS: f64 = 1e6;
    pub const MOST_CLOSING_SHARE: f64 = 0.35;
    pub const HASTIEST_CLOSING: [f64; 2] = [0.7, 0.3];
    /// What the last round leaves, so that its result is not lost to a slow step.
    pub const END: f64 = 0.995;
}

/// How long the rounds are, and what the container's proportions change.
pub(crate) mod rounds {
    /// Beyond this many typical radii, single precision no longer shows an overlap.
    pub const LONGEST_SIDE: f64 = 4000.0;
    /// A box narrower than this many typical radii, and this many times as long or high, is a tube or a
    /// slot. Soft spheres fit across it in rows where hard ones cannot, so it gets a share of the pressure.
    pub const NARROW: f64 = 8.0;
    pub const SLENDER: f64 = 2.0;
    pub const NARROW_SOFTNESS: f64 = 0.4;
    /// A grading is wide under this coarseness.
    pub const WIDE: f64 = 0.6;
    /// Spheres cannot pass each other in a container under so many of their radii wide.
    pub const PASSING: f64 = 4.0;
    /// Each round is this many times as long as all before it, so that early stops have good answers.
    pub const ROUND_GROWTH: f64 = 20.0;
    /// A large bed's rounds go on from each other, so they can grow more slowly at little cost.
    pub const LARGE_ROUND_GROWTH: f64 = 3.0;
    /// A team shares the annealing but not the hardening, so it does better with fewer rounds.
    pub const SHARED_ROUND_GROWTH: f64 = 6.0;
    /// A shorter round, in cycles of the dynamics, is not worth beginning.
    pub const FEWEST_CYCLES: f64 = 30.0;
    /// The longest round grows with this power of the number of spheres.
    pub const ROUND_POWER: f64 = 4.0;
    /// Hopping's share of a round falls with the square of that number, but not below this.
    pub const LEAST_HOPPING: f64 = 0.1;
}

/// Which spheres carry the load, which fill its holes, and which are dust.
pub(crate) mod fractions {
    /// A graded bed of more spheres gains more from a deep freeze than from fillers and hopping.
    pub const MOST_GRADED_HOPPING: usize = 110;
    /// Spheres far smaller than the rest fit the holes up to this share of the whole volume...
    pub const HOLE_VOLUME: f64 = 0.35;
    /// ...and that share falls by e each time their radius grows by this share of the mean.
    pub const HOLE_RADIUS: f64 = 0.16;
    /// Fillers and dust may take this much of the holes' room. Fillers can push others aside.
    pub const FILLER_ROOM: f64 = 1.15;
    /// Dust cannot, so it must be sure of a place.
    pub const DUST_ROOM: f64 = 0.04;
    /// In a large bed all that is not dust carries load, so the dust may take more.
    pub const LARGE_BED_DUST_ROOM: f64 = 0.2;
    /// But it is under this share of the typical radius of the rest.
    pub const LARGE_BED_DUST: f64 = 0.2;
    /// Dust that found no room is sieved again, at this share of its largest radius.
    pub const FINER_DUST: f64 = 0.6;
    /// Shares of the mean radius.
    pub const LARGEST_FILLER: f64 = 0.55;
    pub const LARGEST_DUST: f64 = 0.25;
    /// A radius under this share of the next larger one leaves a gap in the sizes.
    pub const GAP: f64 = 0.75;
    /// With more of the volume below a gap, fillers lost on every bed that was tried.
    pub const MOST_BELOW_GAP: f64 = 0.45;
    /// Spheres are scattered and poured by classes, whose radii are within this ratio.
    pub const SIZE_CLASS: f64 = 3.0;
}

/// The kinds of bed, and the cooling and hopping that suit each.
pub(crate) mod kinds {
    /// Where the beds of a round come from.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub enum Start {
        Scattered,
        /// Scattered, and too cold to melt.
        Quenched,
        Lattice,
        /// The lowest of many faulted or tilted crystals.
        Stacking,
        /// The best packing so far.
        Best,
        /// The same, heated until it flows.
        Melted,
    }

    /// How a core is annealed.
    pub struct Cooling {
        /// The coldness PV/NkT at which it is still fluid...
        pub fluid: f64,
        /// ...and at which it has set.
        pub set: f64,
        /// Its rounds begin in each of these ways by turns.
        pub starts: &'static [Start],
    }

    /// How a bed hops, and for how long.
    pub struct Hopping {
        /// Past some length, several rounds beat one long one. That is a second at this many spheres.
        pub round_spheres: f64,
        /// Hopping gets half of a round at this many spheres.
        pub half_spheres: f64,
        /// The share of moves that shake every sphere.
        pub shakes: f64,
        /// The share of the others that put a sphere into a hole; the rest are exchanges.
        pub leaps: f64,
        /// Whether the spheres that leap are those that are hard pressed.
        pub pressed_leap: bool,
        /// A multiple of the rise that is usually accepted.
        pub boldness: f64,
    }

    /// Radii that spread by less than this share of their mean can crystallise.
    pub const CRYSTAL_SPREAD: f64 = 0.05;
    /// Radii this close, in typical radii, still change places in a dense bed.
    pub const CLOSE_RADII: f64 = 0.1;
    /// Fillers for each sphere of the core.
    pub const MANY_FILLERS: f64 = 0.25;
    /// The largest hole of a close packing takes a sphere of this share of its spheres' radius.
    pub const CRYSTAL_HOLE: f64 = std::f64::consts::SQRT_2 - 1.0;

    /// The crystal that a fluid prefers is not always the lowest, so it has other starts too.
    pub const CRYSTAL_COOLING: Cooling = Cooling {
        fluid: 9.0,
        set: 50.0,
        starts: &[
            Start::Stacking,
            Start::Quenched,
            Start::Stacking,
            Start::Lattice,
            Start::Scattered,
        ],
    };

    pub const CLASSES_COOLING: Cooling = Cooling {
        fluid: 16.0,
        set: 60.0,
        starts: &[Start::Scattered],
    };

    pub const GRADED_COOLING: Cooling = Cooling {
        fluid: 25.0,
        set: 100.0,
        starts: &[Start::Scattered],
    };

    /// Much depends on the first lucky pattern, and equal spheres have no small moves.
    pub const CRYSTAL_HOPPING: Hopping = Hopping {
        round_spheres: 140.0,
        half_spheres: 80.0,
        shakes: 0.5,
        leaps: 0.65,
        pressed_leap: false,
        boldness: 3.0,
    };

    /// Annealing cannot sort the sizes, so hopping does more.
    pub const CLASSES_HOPPING: Hopping = Hopping {
        round_spheres: 22.0,
        half_spheres: 25.0,
        shakes: 0.0,
        leaps: 0.65,
        pressed_leap: false,
        boldness: 1.0,
    };

    /// Exchanges are small moves, and annealing makes them more cheaply.
    pub const GRADED_HOPPING: Hopping = Hopping {
        round_spheres: 22.0,
        half_spheres: 25.0,
        shakes: 0.0,
        leaps: 0.1,
        pressed_leap: false,
        boldness: 1.0,
    };

    /// Annealing never sees the fillers, so most of the work is to find them better holes.
    pub const FILLED_HOPPING: Hopping = Hopping {
        round_spheres: 140.0,
        half_spheres: 200.0,
        shakes: 0.1,
        leaps: 0.95,
        pressed_leap: true,
        boldness: 1.0,
    };
}

/// Population annealing.
pub(crate) mod anneal {
    /// The lid's pressure falls between these. Softer spheres move faster, but from about 0.03 they
    /// settle where hard ones cannot.
    pub const FIRST_PRESSURE: f64 = 0.016;
    pub const LAST_PRESSURE: f64 = 0.004;
    /// A large bed is too slow to close its thermal gaps in a quench. So it ends with a share of its
    /// time in which it gets this many times colder.
    pub const FREEZING_SHARE: f64 = 0.15;
    pub const FROST: f64 = 5.0;
    /// With no hopping to follow, many sizes gain from exchanges down to this coldness.
    pub const LARGE_GRADED_SET: f64 = 160.0;
    /// A bed that must not melt joins the cooling this far along.
    pub const REHEATED: f64 = 0.55;
    pub const MELTED: f64 = 0.1;
    /// A bed's turn, in cycles of the dynamics: enough to tell its height from the thermal noise.
    pub const TURN: f64 = 65.0;
    /// A short round has shorter turns, so as to cool in at least this many steps.
    pub const FEWEST_TURNS: f64 = 40.0;
    /// The population is the root of the round's cycles over this multiple of the number of spheres.
    pub const CYCLES_PER_SPHERE: f64 = 25.0;
    pub const LARGEST_POPULATION: f64 = 200.0;
    /// The share of the population replaced after each turn...
    pub const CULL: f64 = 0.07;
    /// ...by copies from this share at the top.
    pub const ELITE: f64 = 0.33;
    /// Scattered spheres start in this multiple of the volume that they will end in.
    pub const LOOSENESS: f64 = 1.15;
    /// A large bed of equal spheres starts at this density, and no mix above the second.
    pub const START_DENSITY: f64 = 0.59;
    pub const DENSEST_START: f64 = 0.72;
    /// The larger classes of size get this share of their least radius as a margin, and while they overlap, this multiple of the volume.
    pub const CLEARANCE: f64 = 0.07;
    pub const WIDENING: f64 = 1.05;
    pub const MOST_WIDENINGS: usize = 6;
    /// Enough to clear the deep overlaps of a start, which would overheat the dynamics.
    pub const FIRST_ITERATIONS: usize = 60;
}

/// The molecular dynamics within it, with its exchanges and leaps.
pub(crate) mod dynamics {
    /// How far a sphere may move before the list of pairs misses its contacts.
    pub const SKIN: f64 = 0.25;
    /// Near the longest that is stable for contacts of unit stiffness.
    pub const TIME_STEP: f64 = 0.5;
    /// Pairs of steps between sweeps of exchanges. The list of pairs is checked after each pair:
    /// less often, and the contacts that it misses heat the bed without end.
    pub const STEP_PAIRS: usize = 4;
    /// The share of sites that may leave their skin before the list is renewed.
    pub const STRAYS: f64 = 0.02;
    /// None may move more than this many skins. It would sink into spheres that it is not listed
    /// with, and once they are found, the burst would send others astray and keep a cold bed hot.
    pub const FURTHEST_STRAY: f64 = 2.0;
    /// The share of its velocity that a sphere keeps from one cycle to the next.
    pub const INERTIA: f64 = 0.88;
    /// The kinetic energy is cut back to this multiple of what the temperature gives.
    pub const HOTTEST: f64 = 1.3;
    /// Above this size the piston's push takes too long to cross the bed from sphere to sphere.
    pub const TALL: f64 = 30.0;
    /// Radii are exchanged within this multiple of a typical gap and overlap.
    pub const WINDOW: f64 = 1.2;
    /// Probes for a hole in each cycle, for one of the smallest spheres.
    pub const PROBES: usize = 3;
    /// A hole is taken if its overlaps cost less than this multiple of the temperature.
    pub const LEAP_ENERGY: f64 = 2.5;
    /// The share of the spheres that count as the smallest.
    pub const LEAP_RANKS: f64 = 0.08;
    /// Tries for each sphere in one sweep.
    pub const TRIES: f64 = 2.5;
    /// Pushes that take a probe from a random point to the middle of a hole.
    pub const PUSHES: usize = 5;
    /// A push moves the probe by this share of the force on it.
    pub const GIVE: f32 = 0.8;
}

/// Basin hopping.
pub(crate) mod hop {
    /// The lid's pressure falls between these, so that the last choices are nearly those of hard spheres.
    pub const FIRST_HOP_PRESSURE: f64 = 0.002;
    pub const LAST_HOP_PRESSURE: f64 = 0.0005;
    /// The rise that is usually accepted, in heights for each sphere.
    pub const FIRST_RISE: f64 = 0.03;
    pub const LAST_RISE: f64 = 0.005;
    /// The pressure changes in this many steps, since each makes the heights incomparable.
    pub const STAGES: f64 = 12.0;
    /// How far a shake moves the spheres, in radii.
    pub const LEAST_SHAKE: f64 = 0.4;
    pub const MOST_SHAKE: f64 = 1.5;
    /// Random tries for a leap's hole.
    pub const PROBES: usize = 15;
    /// A pressed sphere is chosen among this many pairs. The most pressed of all would repeat itself.
    pub const PAIRS_DRAWN: usize = 40;
    /// The chance of passing over each next smaller sphere, in the search for a partner.
    pub const PASS_OVER: f64 = 0.4;
    /// Enough for nearly every relaxation; most are dropped far sooner.
    pub const ITERATIONS: usize = 500;
}

/// Relaxing soft spheres to rest.
pub(crate) mod quench {
    /// Thinner than that of the dynamics, since spheres near rest move little.
    pub const SKIN: f64 = 0.12;
    /// The share of sites that may leave it before the list is renewed; a large bed always has some.
    /// Clearing a start's deep overlaps needs less care still.
    pub const STRAYS: f64 = 0.005;
    pub const LOOSENING_STRAYS: f64 = 0.5;
    /// The steps that L-BFGS remembers; more cost more than they gain.
    pub const MEMORY: usize = 4;
    /// Soft spheres fit a base that hard ones do not. Narrowing it by this multiple of the pressure
    /// takes that gain back.
    pub const NARROWING: f64 = 0.4;
    /// At rest, the force left on a sphere is this share of the pressure.
    pub const REST: f64 = 0.003;
    /// A relaxation seldom gains more than this multiple of its squared gradient.
    pub const PATIENCE: f64 = 100.0;
    /// The longest step of a typical sphere; longer ones carry spheres through each other.
    pub const LONGEST_STEP: f64 = 0.1;
}

/// From a soft bed to a packing.
pub(crate) mod harden {
    /// The share of a round kept for hardening a large bed.
    pub const HARDENING_SHARE: f64 = 0.17;
    /// Packings on the way take about this share of the work.
    pub const SNAPSHOT_SHARE: f64 = 0.04;
    /// Each is parted with this share of the work so far.
    pub const SNAPSHOT_PARTING: f64 = 0.002;
    /// The shares of a hardening that parting gets.
    pub const PARTING_BEFORE_DESCENT: f64 = 0.1;
    pub const PARTING_ALONE: f64 = 0.8;
    /// The share of a closing that single precision does.
    pub const SINGLE_CLOSING: f64 = 0.2;
    /// Dust hurries after this share of the budget, or its usual time if that is more.
    pub const POURING_SHARE: f64 = 0.05;
    /// But at the latest after this share of what is left, since a packing that comes late is lost.
    pub const MOST_POURING: f64 = 0.35;
    /// A round keeps this multiple of the longest that a packing has come after its parting was due.
    pub const TAIL_RESERVE: f64 = 1.5;
    /// Dust that raises the size by more than this share is too coarse to be dust.
    pub const DUST_COST: f64 = 0.01;
    /// Up to this many spheres a descent is always affordable.
    pub const ALWAYS_EXACT: usize = 40;
    /// Low enough to keep a descent in the basin that it starts in.
    pub const DESCENT_PRESSURE: f64 = 0.0005;
    /// Only this many beds of a population get their fillers.
    pub const FINALISTS: usize = 6;
    /// Probes for a filler's hole, for each sphere of the core.
    pub const FILLER_PROBES: usize = 4;
    pub const FINALIST_ITERATIONS: usize = 400;
    /// The hard height is seldom below its estimate by more than this share.
    pub const ESTIMATE_ERROR: f64 = 0.002;
    /// A lattice to start from may be made for spheres smaller by up to this share: in a small bed,
    /// and in a large one, which the strain would break up.
    pub const LATTICE_SQUEEZE: [f64; 2] = [0.045, 0.02];
}

/// Parting soft spheres in linear time.
pub(crate) mod parting {
    pub const FEWEST_ITERATIONS: f64 = 100.0;
    pub const MOST_ITERATIONS: f64 = 20_000.0;
    /// Where time allows, it takes up to this multiple of the iterations that it planned.
    pub const MOST_OVER_PLAN: f64 = 2.0;
    /// The margin that one iteration could clear.
    pub const MARGIN_ITERATIONS: f64 = 0.22;
    /// The pressure falls from this to a share of the margin, in a share of the iterations.
    pub const FIRST_PRESSURE: f64 = 0.004;
    pub const LAST_PRESSURE: f64 = 0.5;
    pub const DECOMPRESSION_SHARE: f64 = 0.6;
    /// The iterations between two moves of the piston.
    pub const LEG: f64 = 12.0;
    /// Each stage divides the pressure by this.
    pub const EASING: f64 = 1.8;
    /// The stages that the ticks are meant for, and those after which it gives up.
    pub const USUAL_STAGES: f64 = 6.0;
    pub const MOST_STAGES: usize = 30;
    /// A margin widens by this share of the overlap that it failed to cover, or of the first margin if that is less.
    pub const WIDENING: f64 = 0.3;
    /// From this share of the usual stages on, the bed is stretched by a growing number of margins a stage.
    pub const HURRY_FROM: f64 = 0.7;
    pub const STRETCH: f64 = 1.0;
    /// In time, and late.
    pub const STRETCH_GROWTH: [f64; 2] = [1.6, 2.5];
}

/// Closing the gaps that parting leaves, in double precision.
pub(crate) mod closing {
    /// Each sphere's margin, as a share of its radius.
    pub const MARGIN: f64 = 2e-6;
    /// The pressure falls between these.
    pub const FIRST_PRESSURE: f64 = 4e-5;
    pub const LAST_PRESSURE: f64 = 4e-7;
    /// The iterations between two moves of the piston.
    pub const LEG: usize = 100;
    /// The share of the time in which the pressure is to fall, and how it goes on falling in a leg.
    pub const DECOMPRESSION_SHARE: f64 = 0.75;
    pub const EASING: f64 = 1.15;
}

/// Packing the coarse spheres alone.
pub(crate) mod skeleton {
    /// Fines are under this share of the next larger radius, and of the volume.
    pub const WIDE_GAP: f64 = 0.45;
    pub const MOST_FINES: f64 = 0.4;
    /// The shares of the budget after which the fines are poured in.
    pub const STAGES: [f64; 3] = [0.05, 0.25, 1.0];
    /// Fines that would take more than this multiple of the holes' room are not tried in them.
    pub const MOST_ROOM: f64 = 4.5;
    /// A pouring hurries after this share of the budget.
    pub const POURING_SHARE: f64 = 0.12;
    /// The last stage leaves this multiple of what the pouring before it took.
    pub const POURING_RESERVE: f64 = 2.0;
    /// Fines that raise the size by more than this share carry load.
    pub const NO_COST: f64 = 0.002;
}

/// Pouring fines into the pores.
pub(crate) mod pour {
    /// Fines that fill more than this share of the pores must make room for each other.
    pub const CROWDED: f64 = 0.1;
    /// Up to this many are first dropped one by one, which finds the holes that they only just fit.
    pub const MOST_DROPPED: usize = 2000;
    /// Their margin, in their typical radii, and the iterations in which they spread.
    pub const MARGIN: f64 = 0.03;
    pub const ITERATIONS: usize = 30;
    /// This share of those that still overlap leap to other pores, or all of so few.
    pub const LEAPING: f64 = 0.15;
    pub const FEW: usize = 30;
    /// Where this share of them go on overlapping, the container grows, and by more each time.
    pub const STUCK: f64 = 0.85;
    pub const HURRIED_STUCK: f64 = 0.3;
    /// A late pouring grows the container again after each such share of its time.
    pub const RESPITE: f64 = 0.25;
    pub const FIRST_STRAIN: f64 = 0.004;
    pub const STRAIN_GROWTH: f64 = 1.7;
}

/// Sharing a large bed among workers.
pub(crate) mod slabs {
    /// A slab is at least this thick, this many largest radii, and has this many spheres.
    pub const THINNEST: f64 = 10.0;
    pub const LARGEST_RADII: f64 = 4.0;
    pub const FEWEST_SPHERES: usize = 1000;
    /// A sphere this near a cut is held, since it could drift across in a turn.
    pub const DRIFT: f64 = 0.15;
    /// The cycles of a turn, and the turns of a round where it is long enough.
    pub const SHORTEST_TURN: f64 = 8.0;
    pub const LONGEST_TURN: f64 = 20.0;
    pub const FEWEST_TURNS: f64 = 100.0;
    /// A slab has relaxed by the end of its turn, so it is this many times softer than one that is
    /// strained at once; and softer still by the second figure over its pressure and its coldness.
    pub const GAIN: [f64; 2] = [2.0, 2.0];
    pub const MOST_STRAIN: f64 = 0.03;
}

/// Choosing the base of a large bed's carton.
pub(crate) mod carton {
    /// Each base is tried with this share of the budget.
    pub const TRIAL_SHARE: f64 = 0.06;
    /// The largest base allowed is tried too if the last limit is under this multiple of the likely height.
    pub const TIGHT_LIMIT: f64 = 1.25;
    /// Spheres whose radii are over this share of a cube's side decide the shape, if they have this
    /// share of the volume. So many of them are packed alone to find it.
    pub const BOULDER: f64 = 0.1;
    pub const BOULDERS_SHARE: f64 = 0.5;
    pub const MOST_BOULDERS: usize = super::fractions::MOST_GRADED_HOPPING;
}

/// Faulted and tilted crystals to start from.
pub(crate) mod stacking {
    /// The share of a round in which they are tried.
    pub const TRIAL_SHARE: f64 = 0.4;
    pub const ITERATIONS: usize = 80;
    pub const PRESSURE: f64 = 0.004;
    /// They are squeezed by up to this share along each axis, and cut to a size that is up to this
    /// share under the best.
    pub const SQUEEZE: f64 = 0.02;
    pub const AMBITION: f64 = 0.04;
    /// How often a cut is moved to where the walls push it.
    pub const CENTRINGS: usize = 3;
    /// A stacking has up to this many faults and twins, with this share of faults.
    pub const MOST_FAULTS: u32 = 2;
    pub const FAULTS: f64 = 0.5;
    /// Up to these shares lie square, turned and flat; the rest lie at any tilt.
    pub const SQUARE_SHARE: f64 = 0.5;
    pub const TURNED_SHARE: f64 = 0.65;
    pub const FLAT_SHARE: f64 = 0.85;
    /// In a longer container, tilted layers cost more to cut than they can gain.
    pub const MOST_SLENDER: f64 = 4.0;
}

/// The planes that stand in for listed walls among soft spheres. Lengths are in radii.
pub(crate) mod planes {
    /// How far a sphere slides along one. A plane is then off by the square of this over the
    /// diameter of the wall's curve: well under the overlaps of the dynamics, and of a quench.
    pub const DYNAMICS_SLIDE: f64 = 0.25;
    pub const QUENCH_SLIDE: f64 = 0.12;
    /// The same when a quench begins.
    pub const EXACT_SLIDE: f32 = 0.003;
    /// Walls are looked for so many slides away, so that a sphere far from them is seldom asked about.
    pub const SIGHT: f32 = 3.0;
    /// Smaller spheres slide as far as one of this radius.
    pub const LEAST_RADIUS: f32 = 0.3;
    /// Walls that the free size carries along may move by this share of a slide.
    pub const DRIFT: f32 = 0.25;
    /// Normals within a degree are one plane, and a sphere has at most so many, or a fine mesh would
    /// be too stiff for the time step.
    pub const ALIKE: f64 = 0.999_85;
    pub const MOST_PLANES: usize = 14;
}

/// Lattices that are carved to a container of any shape.
pub(crate) mod carving {
    /// The first guess at the size takes this density. After so many guesses the least is kept.
    pub const FIRST_DENSITY: f64 = 0.6;
    pub const GUESSES: usize = 6;
    /// A guess that was too small is followed by one with this much more room than it lacked.
    pub const EXTRA_ROOM: f64 = 1.01;
    /// A container that fills this share of its bounding box takes the lattices of a box.
    pub const BOXY: f64 = 0.9;
    /// How often a lattice is laid against the first face along x, y and z.
    pub const RESTING: [f64; 3] = [0.2, 0.2, 0.5];
    /// This share of the tries moves the best lattice, by up to so many radii.
    pub const MOVED_SHARE: f64 = 0.5;
    pub const MOST_MOVE: f64 = 0.4;
    /// No lattice is laid through a box with more sites, nor tilted in a longer one.
    pub const MOST_SITES: f64 = 1e6;
    pub const LONGEST_SIDE: f64 = 300.0;
}

/// The discrete elements of a pour.
pub(crate) mod granular {
    /// A contact's stiffness, in weights of a sphere for each radius of overlap.
    pub const STIFFNESS: f64 = 6000.0;
    /// The time step times √(stiffness / mass). A dense bed is unstable from about 0.45.
    pub const STEP_PHASE: f64 = 0.35;
    /// The share of critical damping, which gives a restitution of 0.6.
    pub const DAMPING_RATIO: f64 = 0.16;
    /// Spheres push each other from this gap, in radii: about their mean overlap, which it makes up for.
    pub const COAT: f64 = 0.003;
    /// No time step is shorter than spheres of this radius need.
    pub const FINEST_RADIUS: f64 = 0.3;
    /// Nothing falls faster than from this speed's height: 12 diameters.
    pub const TERMINAL_SPEED: f64 = 7.0;
    /// In the finest radius.
    pub const SKIN: f64 = 0.25;
    /// Nearly all fast spheres meet slow ones, so each may use most of both skins.
    pub const FURTHEST_STRAY: f64 = 1.6;
    pub const STEPS_PER_LOOK: usize = 2;
}

/// Lifting a poured bed out of its overlaps.
pub(crate) mod hardening {
    /// A contact's multiplier begins as this multiple of its overlap.
    pub const LOAD: f64 = 1000.0;
    /// Each overlap counts as this much deeper, in radii, or a bed that shrinks would leave its top behind.
    pub const LEAST_OVERLAP: f64 = 5e-4;
    /// The step of the ascent, in contact stiffnesses, and the share of the spheres' last move that it looks ahead.
    pub const GAIN: f64 = 2.2;
    pub const FORESIGHT: f64 = 0.25;
    /// The time between two looks at the bed, in the scales of its discrete elements.
    pub const LEG: f64 = 0.35;
    /// The momentum loses this share in that time; at first more, as in Nesterov's method.
    pub const LOSS: f64 = 1.2;
    pub const FIRST_LOSS: f64 = 3.0;
    /// The gap that contacts keep, in radii, and the legs after which it widens by a factor in each.
    pub const MARGIN: f64 = 4e-6;
    pub const PATIENT_LEGS: usize = 24;
    pub const WIDENING: f64 = 1.5;
    pub const MOST_LEGS: usize = 120;
    /// Once the spheres are apart, their gaps get so many more legs to close.
    pub const CLOSING_LEGS: usize = 2;
    /// A bed that is needed at once begins with this margin.
    pub const HASTY_MARGIN: f64 = 5e-4;
    /// The bed is stuck if its deepest overlap stays within this ratio for so many legs.
    pub const LEGS_PER_CHECK: usize = 3;
    pub const STUCK: f64 = 0.85;
    /// Spheres with this share of that overlap are wedged. A share of them is raised, by the root of
    /// a multiple of it, up to a limit.
    pub const WEDGED: f64 = 0.2;
    pub const RAISED_SHARE: f64 = 0.35;
    pub const SHIM: f64 = 20.0;
    pub const MOST_BUCKLINGS: usize = 3;
    pub const THICKEST_SHIM: f64 = 0.1;
}

/// A pour's course. Lengths, times and speeds are in the scales of its discrete elements.
pub(crate) mod pouring {
    /// The time between two looks at the bed.
    pub const LEG: f64 = 0.5;
    /// The share of the rain that is solid, and how far above the bed it begins.
    pub const RAIN_DENSITY: f64 = 0.2;
    pub const HEADROOM: f64 = 8.0;
    /// The bed grows by this much before it comes to rest, and then all but its top is pinned.
    pub const SCOOP: f64 = 44.0;
    pub const UNPINNED: f64 = 8.0;
    /// A last scoop of under this share of one is poured with the one before.
    pub const LEAST_SCOOP: f64 = 0.2;
    /// A container is full once waiting for the rain to land makes room for no more than this share.
    pub const LEAST_TOP_UP: f64 = 0.001;
    /// A sphere has landed if it is slower than this, and within this share of its radius of another or a wall.
    pub const LANDED_SPEED: f64 = 1.0;
    pub const LANDED_GAP: f64 = 0.01;
    /// The drag sets in once the mean speed is under this, or after so many legs.
    pub const CALM_SPEED: f64 = 0.1;
    pub const MOST_LANDING_LEGS: usize = 20;
    pub const DRAG: f64 = 1.0;
    /// A bed is at rest once no more than this share of its spheres are loose, or faster than this.
    pub const ROLLING_SHARE: f64 = 0.001;
    pub const ROLLING_SPEED: f64 = 0.2;
    /// A bed without friction creeps on for long. The share that may pass this speed grows with each leg, up to a limit.
    pub const CREEPING_SPEED: f64 = 0.05;
    pub const CREEPING_GROWTH: f64 = 0.0005;
    pub const MOST_CREEPING: f64 = 0.02;
    pub const MOST_RESTING_LEGS: usize = 600;
    /// A tap throws the top of the bed up by this share of its height, and jolts each sphere by up
    /// to this speed. Contacts slip freely for so many legs.
    pub const THROW: f64 = 0.02;
    pub const JOLT: f64 = 0.2;
    pub const SLIPPING_LEGS: usize = 6;
    /// A pour that is watched takes this much time in a second, unless it would then last
    /// longer than so many seconds. It comes to rest this much faster.
    pub const PACE: f64 = 2.5;
    pub const LONGEST_SHOW: f64 = 10.0;
    pub const HURRY: f64 = 5.0;
    /// So that Stop has a bed to keep, one is made valid at this count, and then whenever the count
    /// has grown by the first factor in the rain, or by the second at rest.
    pub const FIRST_STOPGAP: f64 = 50.0;
    pub const STOPGAP_GROWTH: [f64; 2] = [2.5, 1.1];
}

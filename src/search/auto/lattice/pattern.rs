//! The close packings, each in the ways that it can lie square to the axes.

/// A lattice as points of a grid whose planes can be spaced freely along each axis.
#[derive(Clone, Copy)]
pub(super) struct Pattern {
    /// The planes after which it repeats.
    period: [i32; 3],
    /// The squares of the planes' spacings when spheres of radius one touch.
    natural: [f64; 3],
    points: &'static [[i32; 3]],
    /// Which of the pattern's own axes lie along x, y and z.
    axes: [usize; 3],
}

const fn pattern(period: [i32; 3], natural: [f64; 3], points: &'static [[i32; 3]]) -> Pattern {
    Pattern {
        period,
        natural,
        points,
        axes: [0, 1, 2],
    }
}

pub(super) const PATTERNS: [Pattern; 4] = [
    // Face-centred cubic, square to the walls.
    pattern(
        [2, 2, 2],
        [2.0, 2.0, 2.0],
        &[[0, 0, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1]],
    ),
    // The same, turned by 45°: square layers, each in the hollows of the last.
    pattern([2, 2, 2], [1.0, 1.0, 2.0], &[[0, 0, 0], [1, 1, 1]]),
    // Hexagonal layers, in two positions by turns, and in three.
    pattern(
        [2, 6, 2],
        [1.0, 1.0 / 3.0, 8.0 / 3.0],
        &[[0, 0, 0], [1, 3, 0], [1, 1, 1], [0, 4, 1]],
    ),
    pattern(
        [2, 6, 3],
        [1.0, 1.0 / 3.0, 8.0 / 3.0],
        &[
            [0, 0, 0],
            [1, 3, 0],
            [1, 1, 1],
            [0, 4, 1],
            [0, 2, 2],
            [1, 5, 2],
        ],
    ),
];
/// Face-centred cubic, squeezed along x until its rows touch. It is less dense, but wastes less at
/// the walls of a slender box.
const TETRAGONAL: Pattern = Pattern {
    natural: [1.0, 3.0, 3.0],
    ..PATTERNS[0]
};
const TURNS: [[usize; 3]; 6] = [
    [0, 1, 2],
    [1, 0, 2],
    [0, 2, 1],
    [2, 0, 1],
    [1, 2, 0],
    [2, 1, 0],
];

/// Every pattern in every turn.
pub(super) fn turned() -> impl Iterator<Item = Pattern> {
    PATTERNS.into_iter().flat_map(in_every_turn)
}

/// The same, and the one stretched pattern that can stretch no further.
pub(super) fn turned_and_stretched() -> impl Iterator<Item = Pattern> {
    turned().chain(in_every_turn(TETRAGONAL))
}

fn in_every_turn(pattern: Pattern) -> [Pattern; 6] {
    TURNS.map(|axes| Pattern { axes, ..pattern })
}

impl Pattern {
    pub fn period(&self) -> [i32; 3] {
        self.axes.map(|axis| self.period[axis])
    }

    /// The planes' spacings when spheres of radius one touch.
    pub fn spacing(&self) -> [f64; 3] {
        self.axes.map(|axis| self.natural[axis].sqrt())
    }

    pub fn points(&self) -> impl Iterator<Item = [i32; 3]> {
        self.points
            .iter()
            .map(|point| self.axes.map(|axis| point[axis]))
    }

    /// Every choice of the first plane along each axis.
    pub fn offsets(&self) -> impl Iterator<Item = [i32; 3]> {
        nodes(self.period())
    }

    /// The planes between two points, for each pair and its nearest image.
    pub fn separations(&self) -> impl Iterator<Item = [i32; 3]> {
        let period = self.period();
        let own_images = [[period[0], 0, 0], [0, period[1], 0], [0, 0, period[2]]];
        let pairs = self
            .points()
            .enumerate()
            .flat_map(|(index, one)| self.points().take(index).map(move |other| (one, other)));
        let nearest = pairs.map(move |(one, other)| {
            std::array::from_fn(|axis| {
                (one[axis] - other[axis])
                    .abs()
                    .min(period[axis] - (one[axis] - other[axis]).abs())
            })
        });
        nearest.chain(own_images)
    }

    /// Each point's first plane along each axis, counted from `offset`.
    pub fn firsts(&self, offset: [i32; 3]) -> impl Iterator<Item = [i32; 3]> {
        let period = self.period();
        (self.points()).map(move |point| {
            [0, 1, 2].map(|axis| (point[axis] - offset[axis]).rem_euclid(period[axis]))
        })
    }

    /// How often a point comes in so many planes along an axis.
    pub fn repeats(&self, axis: usize, first: i32, planes: i32) -> u64 {
        let period = self.period()[axis];
        ((planes - first + period - 1) / period) as u64
    }

    /// How many nodes of a block of planes are occupied.
    pub fn count(&self, offset: [i32; 3], planes: [i32; 3]) -> u64 {
        let repeats =
            |first: [i32; 3]| (0..3).map(move |axis| self.repeats(axis, first[axis], planes[axis]));
        self.firsts(offset)
            .map(|first| repeats(first).product::<u64>())
            .sum()
    }

    /// The occupied nodes of a block of planes, from the bottom up.
    pub fn places(self, offset: [i32; 3], planes: [i32; 3]) -> impl Iterator<Item = [i32; 3]> {
        let period = self.period();
        nodes(planes).filter(move |node| {
            let in_cell = [0, 1, 2].map(|axis| (node[axis] + offset[axis]) % period[axis]);
            self.points().any(|point| point == in_cell)
        })
    }
}

/// The nodes of a grid, with x running fastest.
pub(super) fn nodes([columns, rows, layers]: [i32; 3]) -> impl Iterator<Item = [i32; 3]> {
    (0..layers).flat_map(move |z| (0..rows).flat_map(move |y| (0..columns).map(move |x| [x, y, z])))
}
